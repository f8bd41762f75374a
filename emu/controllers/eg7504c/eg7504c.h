/* The two unnamed drivers of Epson's EG7504C-RS, as one controller: 30 pages of 320 columns.
 *
 *   A0         0 command or status, 1 parameter, data or volume
 *   /CS, /WR, /RD, /RESET
 *   DB7..DB0
 *
 * Rests on sections 3.3 and 4 of the module's specification, the only source known.
 * Not modelled: edge rates, output delay, and the flicker that n-line inversion and the pattern
 * register tune; both are stored. */
#ifndef DG_EMU_EG7504C_H
#define DG_EMU_EG7504C_H

#include "emu/chip/chip.h"

extern const dg_part dg_eg7504c_part;

#endif
