/* Philips PCD8544, of the Nokia 5110 and 3310: 84 columns by 6 pages, with its own panel voltage.
 *
 *   SCE, SCLK, SDIN, D/C   four-wire serial, write only
 *   RES
 *
 * Rests on the product specification of 1999-04-12. Some modules hold an ST7576, which is taken to
 * differ only in its voltage steps.
 * Not modelled: the temperature coefficient, which is stored; an outside clock on OSC. */
#ifndef DG_EMU_PCD8544_H
#define DG_EMU_PCD8544_H

#include "emu/chip/chip.h"

extern const dg_part dg_pcd8544_part, dg_st7576_part;

#endif
