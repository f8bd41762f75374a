#include "emu/controllers/epson/cursor.h"

enum { EPSON_FRAME_CLOCKS = 1600, EPSON_BLINK_FRAMES = 32, EPSON_SET_CURSOR_ADDRESS = 0x80 };

const dg_field dg_epson_fields[] = {
    DG_FIELD(dg_epson, "LINE", line, 1),        DG_FIELD(dg_epson, "D/I", decrement, 1),
    DG_FIELD(dg_epson, "A/U", block_cursor, 1), DG_FIELD(dg_epson, "BLINK", blink, 1),
    DG_FIELD(dg_epson, "DISPLAY", display, 1),  DG_FIELD(dg_epson, "CURSOR", cursor, 1),
    DG_FIELD(dg_epson, NULL, stopped, 1),
};

void dg_epson_place_cursor(dg_epson *sed, uint8_t line, uint8_t position) {
    sed->line = line;
    sed->position = position;
    sed->stopped = false;
    sed->chip.touched = DG_TOUCH_ALL;
}

void dg_epson_power_on(dg_epson *sed, uint8_t line_size) {
    sed->line_size = line_size;
    memset(sed->ddram, EPSON_BLANK, sizeof sed->ddram);
    memset(sed->unwritten, UINT8_MAX, sizeof sed->unwritten);
}

void dg_epson_system_reset(dg_epson *sed) {
    sed->decrement = sed->block_cursor = sed->blink = sed->display = sed->cursor = false;
    dg_epson_place_cursor(sed, 0, 0);
}

/* False at the end of the line. */
static inline bool epson_move(dg_epson *sed, bool down) {
    if (sed->position == (down ? 0 : sed->line_size - 1)) return false;

    dg_epson_place_cursor(sed, sed->line, (uint8_t)(sed->position + (down ? -1 : 1)));
    return true;
}

DG_NOINLINE static void epson_report_line_end(dg_chip *chip) {
    DG_COMPLAIN(
        chip, DG_DIAG_ASSUMED_BEHAVIOUR, "line end",
        "the cursor is taken to stop at the end of its line; only Set Cursor Address changes line");
}

void dg_epson_set_cursor_direction(dg_chip *chip, uint8_t code) {
    ((dg_epson *)chip)->decrement = code & 1;
}

void dg_epson_cursor_inc_dec(dg_chip *chip, uint8_t code) {
    if (!epson_move((dg_epson *)chip, code & 1)) epson_report_line_end(chip);
}

void dg_epson_cursor_font_select(dg_chip *chip, uint8_t code) {
    ((dg_epson *)chip)->block_cursor = code & 1;
}

void dg_epson_cursor_blink(dg_chip *chip, uint8_t code) {
    ((dg_epson *)chip)->blink = code & 1;
}

void dg_epson_display_on_off(dg_chip *chip, uint8_t code) {
    ((dg_epson *)chip)->display = code & 1;
}

void dg_epson_cursor_on_off(dg_chip *chip, uint8_t code) {
    ((dg_epson *)chip)->cursor = code & 1;
}

void dg_epson_set_cursor_address(dg_chip *chip, uint8_t code) {
    dg_epson *sed = (dg_epson *)chip;
    uint8_t position = code % EPSON_LINE_2;
    if (position >= sed->line_size) {
        DG_COMPLAIN(chip, DG_DIAG_INVALID_ADDRESS, "cursor address",
                    "no position %u: a line has 0 to %u", position, sed->line_size - 1U);
        position = (uint8_t)(sed->line_size - 1);
    }
    dg_epson_place_cursor(sed, (code & EPSON_LINE_2) != 0, position);
}

void dg_epson_set_character(dg_chip *chip, uint8_t code) {
    dg_epson *sed = (dg_epson *)chip;
    const bool was_stopped = sed->stopped;
    const size_t offset = (size_t)sed->line * sed->line_size + sed->position;

    sed->ddram[offset] = code;
    sed->unwritten[offset] = 0;
    chip->touched = DG_TOUCH_ALL;
    sed->stopped = !epson_move(sed, sed->decrement);

    /* Filling the last cell is ordinary; writing on over it is not. */
    if (was_stopped) epson_report_line_end(chip);
}

void dg_epson_draw_cursor(const dg_epson *sed, bool blink, uint8_t band, uint16_t position,
                          size_t block_rows, dg_tile *tile) {
    if (!sed->cursor || band != sed->line || position != sed->position) return;
    if (sed->block_cursor) memset(tile->row, DG_GLYPH_ROW, blink ? block_rows : 0);
    else if (blink || !sed->blink) tile->row[DG_BAND_HEIGHT - 1] = DG_GLYPH_ROW;
}

dg_cell dg_epson_cell(const dg_epson *sed, uint8_t lines, uint8_t band, uint16_t position) {
    const int16_t offset = (int16_t)(band * sed->line_size + position);
    return (dg_cell){(int16_t)(band < lines ? offset : -1), sed->ddram[offset],
                     sed->display && band < lines, 0};
}

dg_scan dg_epson_scan(const dg_epson *sed, uint8_t lines) {
    const bool blinking = sed->display && sed->cursor && (sed->block_cursor || sed->blink);
    const uint16_t duty = (uint16_t)(lines * DG_BAND_HEIGHT);
    return (dg_scan){.hz = sed->chip.device.context->osc_hz,
                     .row_clocks = (uint32_t)EPSON_FRAME_CLOCKS / duty,
                     .blink_clocks = blinking ? EPSON_FRAME_CLOCKS * EPSON_BLINK_FRAMES : 0,
                     .duty = duty,
                     .segments = (uint16_t)(sed->line_size * DG_GLYPH_WIDTH),
                     .driven = true};
}

uint32_t dg_epson_address(const dg_chip *chip) {
    const dg_epson *sed = (const dg_epson *)chip;
    return sed->line * (uint32_t)EPSON_LINE_2 + sed->position;
}

void dg_epson_locate(const dg_chip *chip, size_t ram, uint16_t offset, dg_byte *byte) {
    const uint32_t line_size = ((const dg_epson *)chip)->line_size;
    (void)ram;
    byte->address = offset / line_size * EPSON_LINE_2 + offset % line_size;
    byte->pointed = byte->address == dg_epson_address(chip);
}

dg_aim dg_epson_aim(const dg_chip *chip, uint8_t band, uint16_t position) {
    (void)chip;
    return dg_aim_by_command(EPSON_SET_CURSOR_ADDRESS + band * (uint32_t)EPSON_LINE_2 + position);
}
