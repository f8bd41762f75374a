/* NXP PCA9633, which dims four LEDs over I2C.
 *
 * Rests on its datasheet, revision 05. Not modelled: the 500 us that it takes to wake, the time-out
 * of its bus, and the OE pin of the 16-pin part. */
#ifndef DG_EMU_PCA9633_H
#define DG_EMU_PCA9633_H

#include "emu/chip/bridge.h"

extern const dg_bridge_part dg_pca9633_part;

#endif
