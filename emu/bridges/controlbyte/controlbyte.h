/* The I2C front end of the ST7032i and AiP31068: a control byte says whether instructions or data
 * follow, and how many. It is part of the controller, but stands where a bridge does.
 *
 * Rests on their datasheets. It cannot be read, and acknowledges a byte even if that is lost. */
#ifndef DG_EMU_CONTROLBYTE_H
#define DG_EMU_CONTROLBYTE_H

#include "emu/chip/bridge.h"

extern const dg_bridge_part dg_controlbyte_part;

#endif
