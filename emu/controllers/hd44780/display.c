/* What the HD44780 puts on its commons and segments. */
#include "emu/controllers/hd44780/hd44780.h"

enum {
    HD44780_BLINK_CLOCKS = 102400,
    HD44780_ROW_CLOCKS = 200, /* with two lines; twice that with one */
    HD44780_TAIL_ROWS = 3     /* COM9 to COM11, with the 5x10 font */
};

#define HD44780_GLYPH_DOTS (DG_GLYPH_ROW * DG_EACH_BYTE)

/* The DDRAM offset shown on a tile, or -1. */
static int16_t hd44780_shown_offset(const dg_hd44780_chip *self, uint8_t band, uint16_t tile) {
    const unsigned column = (unsigned)tile + self->shift;
    if (self->hd.two_lines)
        return (int16_t)(band * (unsigned)HD44780_LINE_SIZE + column % HD44780_LINE_SIZE);
    return (int16_t)(band == 0 || self->tall_font ? (int)(column % HD44780_DDRAM_SIZE) : -1);
}

/* A tall user glyph takes two places in CGRAM, and bit 0 of its code does not count. */
static dg_tile hd44780_tall_glyph(const dg_hd44780 *hd, uint8_t code, uint8_t band) {
    const dg_font *rom = hd->chip.device.context->font;
    dg_tile tile = {0};

    if (code < HD44780_USER_CODES) {
        memcpy(tile.row, dg_hd44780_user_glyph(hd, (code & ~1U) + band),
               band == 0 ? DG_BAND_HEIGHT : HD44780_TAIL_ROWS);
        tile.rows &= HD44780_GLYPH_DOTS;
    } else if (band == 0) {
        tile = rom->top[code];
    } else {
        memcpy(tile.row, rom->tail[code], DG_GLYPH_TAIL_ROWS);
    }
    return tile;
}

static void hd44780_glyphs(const dg_hd44780 *hd, const uint8_t *codes, size_t count, dg_tile *out) {
    const dg_tile *rom = hd->chip.device.context->font->top;
    for (size_t i = 0; i < count; i++) {
        const size_t code = codes[i];
        if (code >= HD44780_USER_CODES) {
            out[i] = rom[code];
        } else {
            memcpy(out[i].row, dg_hd44780_user_glyph(hd, code), DG_BAND_HEIGHT);
            out[i].rows &= HD44780_GLYPH_DOTS;
        }
    }
}

/* Each line is a ring, which glass longer than the line shows more than once. */
static void hd44780_line(const dg_hd44780 *hd, uint8_t band, size_t start, size_t count,
                         dg_tile *out) {
    const size_t ring = hd->text_map->line_size;
    const uint8_t *line = &hd->ram[band * ring];

    for (size_t done = 0, at = start - band * ring; done < count; at = 0) {
        const size_t piece = count - done < ring - at ? count - done : ring - at;
        hd44780_glyphs(hd, line + at, piece, out + done);
        done += piece;
    }
}

static void hd44780_draw_cursor(const dg_hd44780_chip *self, bool blink, uint8_t band,
                                dg_tile *tile) {
    const size_t rows = self->tall_font && band == 1 ? HD44780_TAIL_ROWS : DG_BAND_HEIGHT;
    const bool has_cursor_row = !self->tall_font || band == 1;

    if (self->hd.blink && blink) memset(tile->row, DG_GLYPH_ROW, rows);
    if (self->hd.cursor && has_cursor_row) tile->row[rows - 1] = DG_GLYPH_ROW;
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
            out[i] = hd44780_tall_glyph(hd, hd->ram[(start + i) % HD44780_DDRAM_SIZE], band);
    } else {
        hd44780_line(hd, band, (size_t)start, count, out);
    }
    if (!hd->cursor && !hd->blink) return;

    const uint8_t cursor = hd->text_map->offset[hd->ac];
    for (uint16_t i = 0; i < count; i++) {
        if (hd44780_shown_offset(self, band, (uint16_t)(first + i)) == cursor)
            hd44780_draw_cursor(self, blink, band, &out[i]);
    }
}

dg_cell dg_hd44780_cell(const dg_chip *chip, uint8_t band, uint16_t tile) {
    const dg_hd44780_chip *self = (const dg_hd44780_chip *)chip;
    if (band > 0 && !self->hd.two_lines) return (dg_cell){-1, HD44780_BLANK, false, 0};

    const int16_t offset = hd44780_shown_offset(self, band, tile);
    return (dg_cell){offset, self->hd.ram[offset], self->hd.display, 0};
}

/* The DDRAM behind those tiles while nothing is shifted, with one line or two; and all of CGRAM. */
uint64_t dg_hd44780_zones(uint8_t band, uint16_t first, uint16_t count) {
    uint64_t zones = DG_TOUCH(HD44780_ICON_RAM_AT / HD44780_ZONE_SIZE) -
                     DG_TOUCH(HD44780_CGRAM_AT / HD44780_ZONE_SIZE);
    for (unsigned tile = first; tile < (unsigned)first + count; tile++) {
        zones |= DG_TOUCH((band * (unsigned)HD44780_LINE_SIZE + tile % HD44780_LINE_SIZE) /
                          HD44780_ZONE_SIZE);
        if (band == 0) zones |= DG_TOUCH(tile / HD44780_ZONE_SIZE);
    }
    return zones;
}

dg_scan dg_hd44780_scan(const dg_hd44780_chip *self) {
    const dg_hd44780 *hd = &self->hd;
    const uint16_t one_line_duty = DG_BAND_HEIGHT + (self->tall_font ? HD44780_TAIL_ROWS : 0);
    return (dg_scan){.hz = hd->chip.device.context->osc_hz,
                     .row_clocks = hd->two_lines ? HD44780_ROW_CLOCKS : 2 * HD44780_ROW_CLOCKS,
                     .blink_clocks = hd->display && hd->blink ? HD44780_BLINK_CLOCKS : 0,
                     .duty = hd->two_lines ? 2 * DG_BAND_HEIGHT : one_line_duty,
                     .segments = (uint16_t)(hd->text_map->line_size * DG_GLYPH_WIDTH),
                     .driven = true};
}
