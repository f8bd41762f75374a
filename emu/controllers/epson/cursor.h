/* What the SED1200 and SED1300 have in common: two lines of codes, a cursor that stops at the end
 * of its line, and the commands 04 to 0F and 80 to FF. */
#ifndef DG_EMU_EPSON_CURSOR_H
#define DG_EMU_EPSON_CURSOR_H

#include "emu/chip/chip.h"

enum { EPSON_MAX_LINE_SIZE = 40, EPSON_BLANK = 0x20, EPSON_LINE_2 = 0x40 };

typedef struct dg_epson {
    dg_chip chip;
    uint8_t ddram[2 * EPSON_MAX_LINE_SIZE];
    uint8_t unwritten[2 * EPSON_MAX_LINE_SIZE];
    uint8_t line_size; /* a constant of the chip */
    uint8_t line, position;
    bool decrement, block_cursor, blink, display, cursor;
    bool stopped; /* the last character could not move the cursor on */
} dg_epson;

/* No reset clears the RAM. Blanks stand for what it holds. */
void dg_epson_power_on(dg_epson *sed, uint8_t line_size);
void dg_epson_system_reset(dg_epson *sed);
void dg_epson_place_cursor(dg_epson *sed, uint8_t line, uint8_t position);
void dg_epson_set_cursor_direction(dg_chip *chip, uint8_t code);
void dg_epson_cursor_inc_dec(dg_chip *chip, uint8_t code);
void dg_epson_cursor_font_select(dg_chip *chip, uint8_t code);
void dg_epson_cursor_blink(dg_chip *chip, uint8_t code);
void dg_epson_display_on_off(dg_chip *chip, uint8_t code);
void dg_epson_cursor_on_off(dg_chip *chip, uint8_t code);
void dg_epson_set_cursor_address(dg_chip *chip, uint8_t code);
void dg_epson_set_character(dg_chip *chip, uint8_t code);

/* `block_rows` is the height of the blinking block. */
void dg_epson_draw_cursor(const dg_epson *sed, bool blink, uint8_t band, uint16_t position,
                          size_t block_rows, dg_tile *tile);
dg_cell dg_epson_cell(const dg_epson *sed, uint8_t lines, uint8_t band, uint16_t position);
dg_scan dg_epson_scan(const dg_epson *sed, uint8_t lines);
uint32_t dg_epson_address(const dg_chip *chip);
void dg_epson_locate(const dg_chip *chip, size_t ram, uint16_t offset, dg_byte *byte);
dg_aim dg_epson_aim(const dg_chip *chip, uint8_t band, uint16_t position);

extern const dg_field dg_epson_fields[7];

#define EPSON_CODE(mask, match) DG_COMMAND(mask, match, SHORT, SETS)

// clang-format off
#define EPSON_SHARED_INSTRUCTIONS \
    {DG_DATA(0, 0, CHARACTER, SHORT), dg_epson_set_character, "Set Character Code", "{7-0}"}, \
    {DG_COMMAND(0x80, 0x80, SHORT, KEEPS), dg_epson_set_cursor_address, "Set Cursor Address", "line {6?2:1}, position {5#0}"}, \
    {EPSON_CODE(0xFE, 0x04), dg_epson_set_cursor_direction, "Set Cursor Direction", "{0?decrement:increment}"}, \
    {EPSON_CODE(0xFE, 0x06), dg_epson_cursor_inc_dec,       "Cursor Address -1/+1", "{0?-1:+1}"}, \
    {EPSON_CODE(0xFE, 0x08), dg_epson_cursor_font_select,   "Cursor Font Select", "{0?blinking block:underline}"}, \
    {EPSON_CODE(0xFE, 0x0A), dg_epson_cursor_blink,         "Cursor Blink On/Off", "{0?on:off}"}, \
    {EPSON_CODE(0xFE, 0x0C), dg_epson_display_on_off,       "Display On/Off", "{0?on:off}"}, \
    {EPSON_CODE(0xFE, 0x0E), dg_epson_cursor_on_off,        "Cursor On/Off", "{0?on:off}"}
// clang-format on

#endif
