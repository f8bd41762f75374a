/* Samsung KS0073, strapped as on Electronic Assembly's modules: full instruction set (IE = 1) and
 * an extension driver (EXT = 1), so 100 segments.
 *
 *   RS, R/W, E, DB7..DB0   as on the HD44780
 *   /CS, SID, SCLK, SOD    the same pins in serial mode
 *   /RES                   reset
 *
 * Rests on the KS0073 datasheet: instructions for IE = 1, interface with the MPU, AC tables.
 * Not modelled: IE = 0, and low-power mode (it needs EXT = 0). */
#ifndef DG_EMU_KS0073_H
#define DG_EMU_KS0073_H

#include "emu/bus/startbyte.h"
#include "emu/controllers/hd44780/family.h"

enum { KS0073_BANDS = 4, KS0073_LINE_SIZE = 20, KS0073_LINE_STEP = 0x20 };

typedef struct dg_ks0073 {
    dg_hd44780 hd;
    dg_startbyte serial;
    uint8_t shift[KS0073_BANDS]; /* cells that each band has moved left, modulo 80 */
    uint8_t scroll_bands, shift_bands, scroll_dots;
    bool in_segram; /* which pattern RAM, while hd.in_cgram */
    bool extended, wide_font, inverting_cursor, four_lines, shift_enable, reverse, mirror;
    bool pattern_blink, low_power, power_down;
    bool read_status;               /* since the last instruction, pin by pin */
    uint8_t shifting[KS0073_BANDS]; /* derived: 1 for each of shift_bands */
} dg_ks0073;

static inline uint32_t dg_ks0073_cell_width(const dg_ks0073 *ks) {
    return ks->wide_font ? DG_GLYPH_WIDTH + 1 : DG_GLYPH_WIDTH;
}

void dg_ks0073_reset(dg_chip *chip);

/* ports.c */
extern const dg_port dg_ks0073_parallel, dg_ks0073_serial;

/* display.c */
void dg_ks0073_tiles(const dg_chip *chip, bool blink, uint8_t band, uint16_t first, uint16_t count,
                     dg_tile *out);
dg_cell dg_ks0073_cell(const dg_chip *chip, uint8_t band, uint16_t tile);
uint8_t dg_ks0073_icon(const dg_chip *chip, bool blink, size_t number);
dg_scan dg_ks0073_scan(const dg_ks0073 *ks);

extern const dg_part dg_ks0073_part;

#endif
