/* What the KS0073 puts on its commons and segments. Dot scroll and six-dot cells ignore tile
 * borders, so each segment is traced to its character. */
#include "emu/controllers/ks0073/ks0073.h"

enum { KS0073_SEGMENTS = 100, KS0073_OWN_SEGMENTS = 60, KS0073_BLINK_CLOCKS = 100000 };

/* B1 and B0 of a pattern byte. */
enum { KS0073_BLINK_ROW = 0x80, KS0073_BLINK_FIRST_DOT = 0x40 };

/* The DDRAM offset that a segment shows, or -1; and which dot of it, as a bit of the pattern. */
static int16_t ks0073_trace(const dg_ks0073 *ks, uint8_t band, unsigned segment, unsigned *bit) {
    const unsigned width = dg_ks0073_cell_width(ks);
    const unsigned dot = (ks->mirror ? KS0073_SEGMENTS - 1 - segment : segment) +
                         (ks->scroll_bands >> band & 1 ? ks->scroll_dots : 0U);
    const unsigned cell = dot / width + ks->shift[band];
    *bit = width - 1 - dot % width;
    if (ks->four_lines) return (int16_t)(band * KS0073_LINE_SIZE + cell % KS0073_LINE_SIZE);

    /* A line spans two bands; the second starts where the chip's own segments end. */
    const unsigned column = cell + band % 2 * (KS0073_OWN_SEGMENTS / width);
    if (ks->hd.two_lines)
        return (int16_t)(band / 2U * HD44780_LINE_SIZE + column % HD44780_LINE_SIZE);
    return (int16_t)(band < 2 ? (int)(column % HD44780_DDRAM_SIZE) : -1);
}

static uint8_t ks0073_blinked(const dg_ks0073 *ks, bool blink, uint8_t byte) {
    if (!ks->pattern_blink || !blink || !(byte & (KS0073_BLINK_ROW | KS0073_BLINK_FIRST_DOT)))
        return byte;
    return byte & KS0073_BLINK_ROW ? 0 : (uint8_t)(byte & ~(1U << (dg_ks0073_cell_width(ks) - 1)));
}

static uint8_t ks0073_pattern_row(const dg_ks0073 *ks, bool blink, uint8_t code, size_t row) {
    if (code >= HD44780_USER_CODES) return ks->hd.chip.device.context->font->top[code].row[row];
    return ks0073_blinked(ks, blink, dg_hd44780_user_glyph(&ks->hd, code)[row]);
}

static uint8_t ks0073_cell_row(const dg_ks0073 *ks, bool blink, int16_t offset, size_t row) {
    const dg_hd44780 *hd = &ks->hd;
    uint8_t dots = ks0073_pattern_row(ks, blink, hd->ram[offset], row);
    if (offset == hd->text_map->offset[hd->ac]) {
        if (ks->inverting_cursor) dots = blink ? (uint8_t)~dots : dots;
        else if ((hd->blink && blink) || (hd->cursor && row == DG_BAND_HEIGHT - 1)) dots = 0xFF;
    }
    return ks->reverse ? (uint8_t)~dots : dots;
}

static bool ks0073_showing(const dg_ks0073 *ks) {
    return ks->hd.display && !ks->power_down;
}

void dg_ks0073_tiles(const dg_chip *chip, bool blink, uint8_t band, uint16_t first, uint16_t count,
                     dg_tile *out) {
    const dg_ks0073 *ks = (const dg_ks0073 *)chip;
    memset(out, 0, count * sizeof *out);

    dg_tile cell = {0};
    int16_t cached = -1;
    for (unsigned i = 0; i < count * (unsigned)DG_GLYPH_WIDTH && ks0073_showing(ks); i++) {
        unsigned bit;
        const int16_t offset = ks0073_trace(ks, band, first * (unsigned)DG_GLYPH_WIDTH + i, &bit);
        if (offset < 0) return;

        for (size_t row = 0; row < DG_BAND_HEIGHT && offset != cached; row++)
            cell.row[row] = ks0073_cell_row(ks, blink, offset, row);
        cached = offset;
        out[i / DG_GLYPH_WIDTH].rows |= (cell.rows >> bit & DG_EACH_BYTE)
                                        << (DG_GLYPH_WIDTH - 1 - i % DG_GLYPH_WIDTH);
    }
}

dg_cell dg_ks0073_cell(const dg_chip *chip, uint8_t band, uint16_t tile) {
    const dg_ks0073 *ks = (const dg_ks0073 *)chip;
    unsigned bit;
    const int16_t offset =
        ks0073_trace(ks, band, tile * (unsigned)DG_GLYPH_WIDTH + DG_GLYPH_WIDTH / 2, &bit);
    if (offset < 0) return (dg_cell){-1, HD44780_BLANK, false, 0};
    return (dg_cell){offset, ks->hd.ram[offset], ks0073_showing(ks), 0};
}

uint8_t dg_ks0073_icon(const dg_chip *chip, bool blink, size_t number) {
    const dg_ks0073 *ks = (const dg_ks0073 *)chip;
    const unsigned segments = (1U << dg_ks0073_cell_width(ks)) - 1;
    const uint8_t byte = ks0073_blinked(ks, blink, ks->hd.ram[HD44780_ICON_RAM_AT + number]);
    return ks0073_showing(ks) ? (uint8_t)(byte & segments) : 0;
}

dg_scan dg_ks0073_scan(const dg_ks0073 *ks) {
    const bool one_line = !ks->four_lines && !ks->hd.two_lines;
    const bool blinking =
        ks0073_showing(ks) && (ks->hd.blink || ks->inverting_cursor || ks->pattern_blink);
    return (dg_scan){.hz = ks->hd.chip.device.context->osc_hz,
                     .row_clocks = (one_line ? 40 : 20) * dg_ks0073_cell_width(ks),
                     .blink_clocks = blinking ? KS0073_BLINK_CLOCKS : 0,
                     .duty = one_line ? 17 : 33,
                     .segments = KS0073_SEGMENTS,
                     .driven = !ks->power_down};
}
