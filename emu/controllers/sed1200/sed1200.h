/* Epson SED1200: two lines of ten characters, on a nibble bus.
 *
 *   A0         0 command, 1 character; it counts on the second nibble
 *   /CS        high restarts the nibble order
 *   /WR, /RD   strobes
 *   D3..D0     upper nibble first; a read gives the busy flag on D3
 *   CLOCK      the command clock, given as a setting
 *
 * Rests on the SED1200 technical manual and sections 6 and 9 of the EA-C20017AR specification.
 * Not modelled: edge rates, output delay, and what undefined commands disturb. */
#ifndef DG_EMU_SED1200_H
#define DG_EMU_SED1200_H

#include "emu/chip/chip.h"

extern const dg_part dg_sed1200_part;

#endif
