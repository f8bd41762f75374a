/* The 74HC595 shift register.
 *
 *   DAT, CLK   DS, taken as SH_CP rises
 *   LAT        ST_CP: the outputs take the stages as it rises
 *
 * Rests on Philips's datasheet of 2003. MR is tied high and OE low, as on LCD boards. */
#ifndef DG_EMU_HC595_H
#define DG_EMU_HC595_H

#include "emu/chip/bridge.h"

extern const dg_bridge_part dg_hc595_part;

#endif
