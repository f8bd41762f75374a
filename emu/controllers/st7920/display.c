/* What the ST7920 puts on its commons and segments: text, and the bitmap XORed over it. */
#include "emu/controllers/st7920/st7920.h"

enum {
    ST7920_ROW_CLOCKS = 300,
    ST7920_DUTY = 33,
    ST7920_BLINK_FRAMES = 32,
    ST7920_LAST_USER_CODE = 0x07,
    ST7920_LAST_SMALL_CODE = 0x7F
};

/* A crossed box, for a large glyph whose dots are not known. */
static const uint16_t st7920_placeholder[DG_LARGE_SIDE] = {
    0x0000, 0x7FFE, 0x6006, 0x500A, 0x4812, 0x4422, 0x4242, 0x4182,
    0x4182, 0x4242, 0x4422, 0x4812, 0x500A, 0x6006, 0x7FFE, 0x0000};

static inline uint32_t st7920_word(const uint8_t *bytes, size_t address) {
    return (uint32_t)bytes[2 * address] << 8 | bytes[2 * address + 1];
}

static inline bool st7920_is_large(uint32_t code) {
    return code <= ST7920_LAST_USER_CODE || code / DG_CODES >= DG_LARGE_FIRST_HIGH;
}

static uint32_t st7920_small_row(const dg_font *font, uint32_t code, unsigned row) {
    if (code > ST7920_LAST_SMALL_CODE) return 0;
    return (row < DG_BAND_HEIGHT ? font->top : font->lower)[code].row[row % DG_BAND_HEIGHT];
}

static uint32_t st7920_glyph_row(const dg_st7920 *st, uint32_t code, unsigned row) {
    const dg_context *context = st->hd.chip.device.context;
    if (!st7920_is_large(code))
        return st7920_small_row(context->font, code / DG_CODES, row) << 8 |
               st7920_small_row(context->font, code % DG_CODES, row);
    if (code <= ST7920_LAST_USER_CODE)
        return st7920_word(st->ram.glyphs, code / 2 * DG_LARGE_SIDE + row);

    const size_t index = dg_large_index(code);
    const bool drawn =
        context->large_font != NULL && index < DG_LARGE_CODES && context->large_font->drawn[index];
    return drawn ? context->large_font->rows[index][row] : st7920_placeholder[row];
}

static bool st7920_showing(const dg_st7920 *st) {
    return st->hd.display && !st->standby;
}

static unsigned st7920_row_at(const dg_st7920 *st, unsigned common) {
    return (common + st->scroll) % ST7920_ROWS;
}

static unsigned st7920_address_at(const dg_st7920 *st, unsigned row, unsigned tile) {
    return row / DG_LARGE_SIDE * ST7920_LINE_WORDS + (tile / 2 + st->shift) % ST7920_LINE_WORDS;
}

static bool st7920_has_cursor(const dg_st7920 *st, unsigned address) {
    return (st->hd.cursor || st->hd.blink) && st->memory == ST7920_DDRAM && address == st->hd.ac;
}

static uint8_t st7920_text_row(const dg_st7920 *st, bool blink, unsigned row, unsigned tile) {
    const unsigned address = st7920_address_at(st, row, tile);
    uint32_t dots = st7920_glyph_row(st, st7920_word(st->ram.text, address), row % DG_LARGE_SIDE);

    if (st7920_has_cursor(st, address)) {
        if (st->hd.cursor && row % DG_LARGE_SIDE == DG_LARGE_SIDE - 1) dots = UINT16_MAX;
        if (st->hd.blink && blink) dots = ~dots;
    }
    if (st->inverted_lines >> row / DG_LARGE_SIDE & 1) dots = ~dots;
    return (uint8_t)(tile % 2 == 0 ? dots >> 8 : dots);
}

/* Whether a text line has nothing to show, as under most bitmaps. */
static bool st7920_line_is_bare(const dg_st7920 *st, unsigned line) {
    const uint8_t *text = &st->ram.text[(size_t)line * ST7920_LINE_SIZE];
    bool bare = !st->hd.cursor && !st->hd.blink && !(st->inverted_lines >> line & 1);
    for (size_t i = 0; i < ST7920_LINE_SIZE; i += sizeof(uint64_t))
        bare &= dg_load_word(text + i) == HD44780_BLANK * DG_EACH_BYTE;
    return bare;
}

void dg_st7920_tiles(const dg_chip *chip, bool blink, uint8_t band, uint16_t first, uint16_t count,
                     dg_tile *out) {
    const dg_st7920 *st = (const dg_st7920 *)chip;
    memset(out, 0, count * sizeof *out);
    if (!st7920_showing(st) || band * DG_BAND_HEIGHT >= ST7920_COMMONS) return;

    for (unsigned y = 0; y < DG_BAND_HEIGHT; y++) {
        const unsigned row = st7920_row_at(st, band * (unsigned)DG_BAND_HEIGHT + y);
        const uint8_t *bitmap = &st->ram.graphics[row * ST7920_LINE_SIZE + first];
        for (size_t i = 0; st->graphics && i < count; i++) out[i].row[y] = bitmap[i];
        if (st7920_line_is_bare(st, row / DG_LARGE_SIDE)) continue;

        for (unsigned i = 0; i < count; i++)
            out[i].row[y] ^= st7920_text_row(st, blink, row, first + i);
    }
}

/* A line of text stands on the upper of its two bands; scrolled, on that which has most of it. */
dg_cell dg_st7920_cell(const dg_chip *chip, uint8_t band, uint16_t tile) {
    const dg_st7920 *st = (const dg_st7920 *)chip;
    if (band % 2 != 0) return (dg_cell){-1, HD44780_BLANK, false, 0};

    const unsigned address =
        st7920_address_at(st, st7920_row_at(st, (band + 1U) * DG_BAND_HEIGHT), tile);
    const unsigned offset = 2 * address + tile % 2U;
    const bool large = st7920_is_large(st7920_word(st->ram.text, address));
    return (dg_cell){(int16_t)offset, st->ram.text[offset], st7920_showing(st),
                     large ? 1U + tile % 2U : 0};
}

dg_scan dg_st7920_scan(const dg_st7920 *st) {
    const bool blinking = st7920_showing(st) && st->hd.blink;
    return (dg_scan){.hz = st->hd.chip.device.context->osc_hz,
                     .row_clocks = ST7920_ROW_CLOCKS,
                     .blink_clocks =
                         blinking ? ST7920_BLINK_FRAMES * ST7920_DUTY * ST7920_ROW_CLOCKS : 0,
                     .duty = ST7920_DUTY,
                     .segments = ST7920_LINE_WORDS * DG_LARGE_SIDE,
                     .driven = !st->standby};
}
