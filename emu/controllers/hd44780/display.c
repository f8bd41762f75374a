/* What the HD44780 puts on its commons and segments. */
#include "emu/controllers/hd44780/hd44780.h"

enum {
    HD44780_BLINK_CLOCKS = 102400,
    HD44780_TAIL_ROWS = 3 /* COM9 to COM11, with the 5x10 font */
};

/* The DDRAM offset shown on a tile, or -1. */
static int16_t hd44780_shown_offset(const dg_hd44780_chip *self, uint8_t band, uint16_t tile) {
    if (self->hd.two_lines)
        return (int16_t)(band * HD44780_LINE_SIZE + (tile + self->shift) % HD44780_LINE_SIZE);
    return (int16_t)(band == 0 || self->tall_font ? (tile + self->shift) % HD44780_DDRAM_SIZE : -1);
}

static dg_tile hd44780_tall_glyph(const dg_hd44780 *hd, uint8_t code, uint8_t band) {
    dg_tile tile = {0};
    if (code < 16) {
        memcpy(tile.row, &hd->cgram[(code >> 1 & 3) * 16 + band * 8],
               band == 0 ? DG_BAND_HEIGHT : HD44780_TAIL_ROWS);
        tile.rows &= DG_TILE_SOLID;
    } else if (band == 0) {
        tile = hd->chip.board->font->top[code];
    } else {
        memcpy(tile.row, hd->chip.board->font->tail[code], 2);
    }
    return tile;
}

static void hd44780_glyphs(const dg_hd44780 *hd, const uint8_t *codes, size_t count, dg_tile *out) {
    const dg_tile *rom = hd->chip.board->font->top;
    for (size_t i = 0; i < count; i++) {
        const size_t code = codes[i];
        if (code >= 16) {
            out[i] = rom[code];
        } else {
            memcpy(out[i].row, &hd->cgram[code % 8 * 8], DG_BAND_HEIGHT);
            out[i].rows &= DG_TILE_SOLID;
        }
    }
}

static void hd44780_draw_cursor(const dg_hd44780_chip *self, bool blink, uint8_t band,
                                dg_tile *tile) {
    const size_t rows = self->tall_font && band == 1 ? HD44780_TAIL_ROWS : DG_BAND_HEIGHT;
    if (self->hd.blink && blink) memset(tile->row, 0x1F, rows);
    if (self->hd.cursor && (!self->tall_font || band == 1)) tile->row[rows - 1] = 0x1F;
}

void dg_hd44780_tiles(const dg_chip *chip, bool blink, uint8_t band, uint16_t first, uint16_t count,
                      dg_tile *out) {
    const dg_hd44780_chip *self = (const dg_hd44780_chip *)chip;
    const dg_hd44780 *hd = &self->hd;
    const int16_t start = hd44780_shown_offset(self, band, first);
    if (!hd->display || start < 0) {
        memset(out, 0, count * sizeof *out);
        return;
    }
    if (self->tall_font) {
        for (uint16_t i = 0; i < count; i++)
            out[i] = hd44780_tall_glyph(hd, hd->ddram[(start + i) % HD44780_DDRAM_SIZE], band);
    } else {
        /* Each line is a ring, which glass longer than the line shows more than once. */
        const size_t ring = hd->two_lines ? HD44780_LINE_SIZE : HD44780_DDRAM_SIZE;
        const uint8_t *line = &hd->ddram[band * ring];
        for (size_t done = 0, at = (size_t)start - band * ring; done < count; at = 0) {
            const size_t piece = count - done < ring - at ? count - done : ring - at;
            hd44780_glyphs(hd, line + at, piece, out + done);
            done += piece;
        }
    }
    if (hd->cursor || hd->blink) {
        const int16_t cursor = dg_hd44780_offset_of(hd->ac, hd->two_lines);
        for (uint16_t i = 0; i < count; i++) {
            if (hd44780_shown_offset(self, band, (uint16_t)(first + i)) == cursor)
                hd44780_draw_cursor(self, blink, band, &out[i]);
        }
    }
}

dg_cell dg_hd44780_cell(const dg_chip *chip, uint8_t band, uint16_t tile) {
    const dg_hd44780_chip *self = (const dg_hd44780_chip *)chip;
    if (band > 0 && !self->hd.two_lines) return (dg_cell){-1, HD44780_BLANK, false};
    const int16_t offset = hd44780_shown_offset(self, band, tile);
    return (dg_cell){offset, self->hd.ddram[offset], self->hd.display};
}

dg_scan dg_hd44780_scan(const dg_chip *chip) {
    const dg_hd44780_chip *self = (const dg_hd44780_chip *)chip;
    const dg_hd44780 *hd = &self->hd;
    const uint16_t one_line_duty = self->tall_font ? 11 : 8;
    return (dg_scan){.hz = chip->board->osc_hz,
                     .row_clocks = hd->two_lines ? 200 : 400,
                     .blink_clocks = hd->display && hd->blink ? HD44780_BLINK_CLOCKS : 0,
                     .duty = hd->two_lines ? 16 : one_line_duty,
                     .driven = true};
}
