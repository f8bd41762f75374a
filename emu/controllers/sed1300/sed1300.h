/* Epson SED1300, as on the EA-X modules: one or two lines of up to 40 characters.
 *
 *   A0         0 command, 1 character
 *   /CS, /WR, /RD, /RESET
 *   D7..D0     a read gives the busy flag on D7
 *   ENB        the free-running command clock, given as a setting
 *
 * Rests on the EA-X pages of Epson's module catalogue: display commands, and AC characteristics.
 * No chip datasheet is known. Not modelled: edge rates and output delay. */
#ifndef DG_EMU_SED1300_H
#define DG_EMU_SED1300_H

#include "emu/chip/chip.h"

extern const dg_part dg_sed1300_part;

#endif
