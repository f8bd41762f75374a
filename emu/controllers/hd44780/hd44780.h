/* Hitachi HD44780 and its clones.
 *
 *   RS, R/W, E   register select, direction, strobe
 *   DB7..DB0     data; DB7..DB4 alone in 4-bit mode
 *
 * Rests on the HD44780U datasheet: instructions, interfacing to the MPU, reset, and the bus timing
 * tables. Not modelled: edge rates, output delay, and a supply that rises too slowly for the reset.
 *
 * family.h has what its relatives share: the host interface, the address maps and most
 * instructions. hd44780.c has the rest and the instruction table; display.c the outputs; parts.c
 * the figures. */
#ifndef DG_EMU_HD44780_H
#define DG_EMU_HD44780_H

#include "emu/controllers/hd44780/family.h"

typedef struct dg_hd44780_chip {
    dg_hd44780 hd;
    bool tall_font;
    uint8_t shift;         /* cells that the display has moved left, modulo 80 */
    uint8_t function_sets; /* in a row, up to 3 */
    bool function_fixed; /* another instruction has come since power-on or the last change of DL */
    bool function_late;  /* ...and N or F has changed since */

    /* Derived: the gate's own write, while another stands in front of it. */
    void (*write)(dg_gate *gate, uint64_t now_ns, bool rs, uint8_t data);
} dg_hd44780_chip;

void dg_hd44780_tiles(const dg_chip *chip, bool blink, uint8_t band, uint16_t first, uint16_t count,
                      dg_tile *out);
dg_cell dg_hd44780_cell(const dg_chip *chip, uint8_t band, uint16_t tile);
uint64_t dg_hd44780_zones(uint8_t band, uint16_t first, uint16_t count);
dg_scan dg_hd44780_scan(const dg_hd44780_chip *self);

enum { DG_HD44780U, DG_HD44780, DG_SED1278, DG_KS0066, DG_ST7066U, DG_SPLC780D, DG_HD44780_PARTS };

extern const dg_chip_ops dg_hd44780_ops;
extern const dg_part dg_hd44780_parts[DG_HD44780_PARTS];

#endif
