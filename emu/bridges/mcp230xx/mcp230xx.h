/* Microchip MCP23008 and MCP23017: I2C port expanders with registers, and one port or two.
 *
 * Rests on their datasheets (DS20001919F, DS20001952C). Not modelled: the RESET and INT pins, which
 * no LCD board brings out, and the port's 500 ns delay. */
#ifndef DG_EMU_MCP230XX_H
#define DG_EMU_MCP230XX_H

#include "emu/chip/bridge.h"

extern const dg_bridge_part dg_mcp23008_part, dg_mcp23017_part;

#endif
