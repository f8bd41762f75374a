/* Samsung KS0108, also sold as HD61202 and NT7108: 64 columns by 8 pages. A KS0107 drives the rows.
 *
 *   RS (D/I), R/W, E, DB7..DB0   a 6800 bus of 8 bits
 *   CS1B, CS2B, CS3              here one select; the board decodes the connector's lines
 *   RSTB
 *
 * Rests on the KS0108B datasheet, edition 4.01.
 * Not modelled: the ADC strap, the phase of E against the clock (busy is its longest, 3 clocks),
 * the wait for the next frame before a start line shows, and the outside panel voltage. */
#ifndef DG_EMU_KS0108_H
#define DG_EMU_KS0108_H

#include "emu/chip/chip.h"

extern const dg_part dg_ks0108_part;

#endif
