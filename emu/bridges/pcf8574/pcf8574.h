/* TI PCF8574, the I2C port expander on LCD backpacks.
 *
 *   SCL, SDA   the bus
 *   P7..P0     weak high, strong low; all high at power-on
 *
 * Rests on the PCF8574 datasheet (SCPS068K). Each byte of a write sets the port, as working
 * drivers need. Not modelled: the interrupt pin, and the port's 4 us delay. */
#ifndef DG_EMU_PCF8574_H
#define DG_EMU_PCF8574_H

#include "emu/chip/bridge.h"

extern const dg_bridge_part dg_pcf8574_part;

#endif
