/* What the ST7032 and ST7036 put on their commons and segments. */
#include "emu/controllers/st7032/st7032.h"

enum { ST7032_BLINK_FRAMES = 64, ST7032_SEGMENTS = 80, ST7036_SEGMENTS = 100 };

typedef enum st7032_part_of_line { ST7032_WHOLE, ST7032_TOP, ST7032_BOTTOM } st7032_part_of_line;

/* What a band shows. */
typedef struct st7032_view {
    uint8_t line;
    st7032_part_of_line part;
} st7032_view;

uint8_t dg_st7032_bands(const dg_st7032 *st) {
    if (dg_st7032_has_three_lines(st)) return 3;
    return st->hd.two_lines || st->double_height ? 2 : 1;
}

static st7032_view st7032_view_of(const dg_st7032 *st, uint8_t band) {
    static const st7032_view doubled[][3] = {
        {{0, ST7032_WHOLE}, {1, ST7032_TOP}, {1, ST7032_BOTTOM}},
        {{0, ST7032_TOP}, {0, ST7032_BOTTOM}, {1, ST7032_WHOLE}}};
    const bool three = dg_st7032_has_three_lines(st);
    if (!st->double_height || (st->hd.two_lines && !three))
        return (st7032_view){band, ST7032_WHOLE};
    return doubled[st->upper_doubled || !three][band];
}

static bool st7032_showing(const dg_st7032 *st) {
    return st->hd.display && st->visible;
}

static int16_t st7032_offset(const dg_st7032 *st, uint8_t band, uint16_t tile) {
    const unsigned ring =
        dg_st7032_has_three_lines(st) ? ST7032_THREE_LINE_SIZE : st->hd.text_map->line_size;
    if (band >= dg_st7032_bands(st)) return -1;
    return (int16_t)(st7032_view_of(st, band).line * ring + ((unsigned)tile + st->shift) % ring);
}

static dg_tile st7032_glyph(const dg_hd44780 *hd, bool blink, int16_t offset) {
    const uint8_t code = hd->ram[offset];
    dg_tile tile = hd->chip.device.context->font->top[code];
    if (code < ST7032_USER_CODES) memcpy(tile.row, dg_hd44780_user_glyph(hd, code), DG_BAND_HEIGHT);

    const bool at_cursor = offset == hd->text_map->offset[hd->ac];
    if (at_cursor && hd->blink && blink) tile.rows = UINT64_MAX;
    if (at_cursor && hd->cursor) tile.row[DG_BAND_HEIGHT - 1] = DG_GLYPH_ROW;
    tile.rows &= DG_GLYPH_ROW * DG_EACH_BYTE;
    return tile;
}

void dg_st7032_tiles(const dg_chip *chip, bool blink, uint8_t band, uint16_t first, uint16_t count,
                     dg_tile *out) {
    const dg_st7032 *st = (const dg_st7032 *)chip;
    memset(out, 0, count * sizeof *out);
    if (!st7032_showing(st) || band >= dg_st7032_bands(st)) return;

    const st7032_part_of_line part = st7032_view_of(st, band).part;
    for (uint16_t i = 0; i < count; i++) {
        const dg_tile glyph =
            st7032_glyph(&st->hd, blink, st7032_offset(st, band, (uint16_t)(first + i)));
        out[i] = glyph;
        for (size_t row = 0; row < DG_BAND_HEIGHT && part != ST7032_WHOLE; row++)
            out[i].row[row] = glyph.row[(row + (part == ST7032_BOTTOM ? DG_BAND_HEIGHT : 0)) / 2];
    }
}

/* As text, a doubled line stands on its upper row. */
dg_cell dg_st7032_cell(const dg_chip *chip, uint8_t band, uint16_t tile) {
    const dg_st7032 *st = (const dg_st7032 *)chip;
    const int16_t offset = st7032_offset(st, band, tile);
    if (offset < 0 || st7032_view_of(st, band).part == ST7032_BOTTOM)
        return (dg_cell){-1, HD44780_BLANK, false, 0};
    return (dg_cell){offset, st->hd.ram[offset], st7032_showing(st), 0};
}

uint8_t dg_st7032_icon(const dg_chip *chip, bool blink, size_t number) {
    const dg_st7032 *st = (const dg_st7032 *)chip;
    (void)blink;
    return st->icons_on && st7032_showing(st)
               ? st->hd.ram[HD44780_ICON_RAM_AT + number] & DG_GLYPH_ROW
               : 0;
}

dg_scan dg_st7032_scan(const dg_st7032 *st) {
    static const uint16_t row_clocks[] = {400, 200, 160};
    const uint8_t bands = dg_st7032_bands(st);
    const uint16_t duty = (uint16_t)(bands * DG_BAND_HEIGHT + 1);
    const uint32_t frame_clocks = (uint32_t)row_clocks[bands - 1] * duty;

    return (dg_scan){
        .hz = dg_st7032_osc_hz(st),
        .row_clocks = row_clocks[bands - 1],
        .blink_clocks = st7032_showing(st) && st->hd.blink ? ST7032_BLINK_FRAMES * frame_clocks : 0,
        .duty = duty,
        .segments = st->hd.chip.part == &dg_st7036_part ? ST7036_SEGMENTS : ST7032_SEGMENTS,
        .voltage_permille = dg_st7032_voltage_permille(st),
        .driven = st->follower};
}
