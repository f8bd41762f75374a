/* The screen as codes and as text. */
#include "lib/core/large.h"

enum { ROWS_UNKNOWN = 0x100, ROWS_CHARACTER_SIZE = 9 };

#define ROWS_UNKNOWN_TEXT "\xEF\xBF\xBD"

const dg_run *dg_lcd_find_cell(const dg_lcd *lcd, uint16_t row, uint16_t column,
                               uint16_t *position) {
    const unsigned x = (unsigned)column * lcd->module.cell_width;
    const unsigned y = (unsigned)row * lcd->module.cell_height;

    for (const dg_run *run = lcd->runs; run < lcd->runs + lcd->panel.runs && row < lcd->module.rows;
         run++) {
        if (run->y != y || x - run->x >= run->width) continue;

        const unsigned from_left = (x - run->x) / (run->width / run->count);
        *position =
            (uint16_t)(run->first + (run->reversed ? run->count - 1U - from_left : from_left));
        return run;
    }
    return NULL;
}

/* A bitmap chip keeps no codes, so its dots above the cursor row are looked up in the ROM. */
static unsigned rows_recognise(const dg_lcd *lcd, const uint8_t *columns) {
    dg_tile tile = {0};
    for (unsigned i = 0; i < 7 * DG_GLYPH_WIDTH; i++)
        tile.row[i / DG_GLYPH_WIDTH] |=
            (uint8_t)((columns[i % DG_GLYPH_WIDTH] >> i / DG_GLYPH_WIDTH & 1)
                      << i % DG_GLYPH_WIDTH);
    for (unsigned i = 0; i < 256; i++) {
        const unsigned code = (i + 0x20) % 256;
        if (memcmp(lcd->context.font->top[code].row, tile.row, 7) == 0) return code;
    }
    return ROWS_UNKNOWN;
}

static unsigned rows_code(const dg_lcd *lcd, uint16_t row, uint16_t column, bool as_shown) {
    uint16_t position = 0;
    const dg_run *run = dg_lcd_find_cell(lcd, row, column, &position);
    const dg_chip *chip = lcd->board.chips[run->chip];
    if (chip->ops->cell != NULL) {
        const dg_cell cell = chip->ops->cell(chip, run->band, position);
        return cell.shown || !as_shown ? cell.code : ' ';
    }
    const dg_ram *ram = &chip->ops->rams[0];
    const uint16_t first = (uint16_t)(position + 1 - DG_GLYPH_WIDTH);
    uint8_t columns[DG_GLYPH_WIDTH];
    if (as_shown) chip->ops->columns(chip, run->band, first, DG_GLYPH_WIDTH, columns);
    else
        memcpy(columns,
               (const uint8_t *)chip +
                   dg_ram_place(ram, (size_t)run->band * ram->row_length + first),
               DG_GLYPH_WIDTH);
    return rows_recognise(lcd, columns);
}

static uint16_t rows_length(const dg_lcd *lcd, uint16_t row) {
    return row < lcd->module.rows ? lcd->module.columns : 0;
}

size_t dg_row_codes(const dg_lcd *lcd, uint16_t row, uint8_t *codes, size_t size) {
    for (uint16_t column = 0; column < rows_length(lcd, row) && column < size; column++)
        codes[column] = (uint8_t)rows_code(lcd, row, column, false);
    return rows_length(lcd, row);
}

static size_t rows_character(const dg_lcd *lcd, unsigned code, char *character) {
    if (code != ROWS_UNKNOWN) return dg_decode(lcd, (uint8_t)code, character, ROWS_CHARACTER_SIZE);
    memcpy(character, ROWS_UNKNOWN_TEXT, sizeof ROWS_UNKNOWN_TEXT);
    return sizeof ROWS_UNKNOWN_TEXT - 1;
}

/* What a cell shows: in the second of a large character, nothing. */
static size_t rows_shown(const dg_lcd *lcd, uint16_t row, uint16_t column, char *character) {
    uint16_t position = 0;
    const dg_run *run = dg_lcd_find_cell(lcd, row, column, &position);
    const dg_chip *chip = lcd->board.chips[run->chip];
    const dg_cell cell =
        dg_lcd_has_large(lcd) ? chip->ops->cell(chip, run->band, position) : (dg_cell){0};
    if (cell.half == 0 || !cell.shown)
        return rows_character(lcd, rows_code(lcd, row, column, true), character);

    dg_text text = dg_text_on(character, ROWS_CHARACTER_SIZE);
    if (cell.half == 1)
        dg_text_unicode(
            &text, dg_large_decode(lcd, cell.code * (uint32_t)DG_CODES +
                                            chip->ops->cell(chip, run->band, position + 1U).code));
    return text.length;
}

size_t dg_row_text(const dg_lcd *lcd, uint16_t row, char *text, size_t size) {
    dg_text out = dg_text_on(text, size);
    for (uint16_t column = 0; column < rows_length(lcd, row); column++) {
        char character[ROWS_CHARACTER_SIZE];
        dg_text_bytes(&out, character, rows_shown(lcd, row, column, character));
    }
    return out.length;
}

static bool rows_starts_with(const char *text, const char *start) {
    while (*start != '\0' && *text == *start) {
        text++;
        start++;
    }
    return *start == '\0';
}

bool dg_row_shows(const dg_lcd *lcd, uint16_t row, const char *text) {
    for (uint16_t column = 0; column < rows_length(lcd, row); column++) {
        char shown[ROWS_CHARACTER_SIZE];
        size_t length = rows_shown(lcd, row, column, shown);
        if (*text == '\0' && shown[0] == ' ') continue;
        if (!rows_starts_with(text, shown)) {
            char wanted[ROWS_CHARACTER_SIZE];
            uint8_t code = 0;
            length = dg_encode(lcd, text, &code, NULL);
            if (length == 0 || rows_character(lcd, code, wanted) == 0 ||
                !rows_starts_with(wanted, shown))
                return false;
        }
        text += length;
    }
    while (*text == ' ') text++;
    return *text == '\0' && row < lcd->module.rows;
}
