/* Wuxi I-CORE AiP31068L: the HD44780's instructions behind an I2C front end, where DL does not
 * count.
 *
 * Rests on its datasheet, 2012-03-A1. Not modelled: its nine-bit serial bus, which no module here
 * brings out. */
#ifndef DG_EMU_AIP31068_H
#define DG_EMU_AIP31068_H

#include "emu/chip/chip.h"

extern const dg_part dg_aip31068_part;

#endif
