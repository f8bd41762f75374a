/* Epson SED1520, also sold as SBN1661G and AiP31520: 80 columns by 4 pages, of which 61 columns
 * have outputs. A master and a slave together drive 32 rows.
 *
 *   A0, D7..D0
 *   E, R/W        68 style, while RES rests high
 *   /RD, /WR      80 style on the same two pins, while RES rests low
 *   /CS, CL       type AA only, which has no oscillator
 *   RES           either edge resets
 *
 * Rests on the S-MOS SED1520/21 datasheet 1.0, and on Avant's SBN1661G where that is unclear.
 * Not modelled: the other bus while RES rests at the wrong level (all is then lost), the wait for
 * the next frame before a start line shows, and the outside panel voltage. */
#ifndef DG_EMU_SED1520_H
#define DG_EMU_SED1520_H

#include "emu/chip/chip.h"

extern const dg_part dg_sed1520_part, dg_sed1520aa_part;

#endif
