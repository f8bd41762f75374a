/* What differs, in words and dots for a log, and as a picture. */
#include "lib/golden/golden.h"

enum { ACCOUNT_CELLS = 16, ACCOUNT_ART_WIDTH = 40, ACCOUNT_ART_HEIGHT = 16, ACCOUNT_ROW_SIZE = 11 };

static size_t account_dot(const dg_frame *frame, size_t row, size_t column, size_t x, size_t y) {
    return (row * frame->cell_height + y) * frame->width + column * frame->cell_width + x;
}

/* The golden's dots of a cell, and whether any of them differs. */
static bool account_cell(const golden_comparison *comparison, size_t row, size_t column,
                         uint8_t *rows) {
    const dg_frame *frame = comparison->frame;
    bool differs = false;
    memset(rows, 0, ACCOUNT_ROW_SIZE);
    for (size_t y = 0; y < frame->cell_height; y++) {
        for (size_t x = 0; x < frame->cell_width; x++) {
            const uint8_t flags = comparison->dots[account_dot(frame, row, column, x, y)];
            rows[y] = (uint8_t)(rows[y] << 1 | (flags & GOLDEN_EXPECTED));
            differs |= (flags & GOLDEN_DIFFERS) != 0;
        }
    }
    return differs;
}

/* A golden holds no codes, so its dots are looked up in the ROM: whole, then without the cursor. */
static void account_expected_character(const dg_lcd *lcd, const uint8_t *rows, dg_string *text) {
    char character[9] = "\xEF\xBF\xBD";
    for (unsigned i = 0; i < 2 * 256; i++) {
        const uint8_t code = (uint8_t)(i + 0x20);
        dg_glyph glyph;
        if (!dg_get_glyph(lcd, code, &glyph) || memcmp(glyph.rows, rows, i < 256 ? 8 : 7) != 0)
            continue;
        (void)dg_decode(lcd, code, character, sizeof character);
        break;
    }
    dg_string_add(text, "%s", character);
}

static void account_row(const golden_comparison *comparison, uint16_t row, dg_string *text) {
    char shown[DG_ROW_TEXT_SIZE];
    char marks[DG_MAX_COLUMNS + 1] = "";
    uint8_t codes[DG_MAX_COLUMNS];
    size_t marks_length = 0;
    dg_string expected = {0};
    (void)dg_row_text(comparison->lcd, row, shown, sizeof shown);
    (void)dg_row_codes(comparison->lcd, row, codes, sizeof codes);
    for (size_t column = 0; column < comparison->frame->columns; column++) {
        uint8_t rows[ACCOUNT_ROW_SIZE];
        char character[9];
        const bool differs = account_cell(comparison, row, column, rows);
        marks[column] = differs ? '^' : ' ';
        if (differs) marks_length = column + 1;
        if (!differs && codes[column] < 0x10 &&
            dg_decode(comparison->lcd, codes[column], character, sizeof character) > 0)
            dg_string_add(&expected, "%s", character);
        else account_expected_character(comparison->lcd, rows, &expected);
    }
    if (marks_length > 0)
        dg_string_add(text,
                      "\n  row %u expected |%s|\n             got |%s|\n                  %.*s",
                      row, dg_string_text(&expected), shown, (int)marks_length, marks);
    dg_string_free(&expected);
}

static void account_cells(const golden_comparison *comparison, dg_string *text) {
    const dg_frame *frame = comparison->frame;
    size_t count = 0;
    for (uint16_t row = 0; row < frame->rows; row++) account_row(comparison, row, text);
    for (size_t cell = 0; cell < (size_t)frame->rows * frame->columns; cell++) {
        uint8_t rows[ACCOUNT_ROW_SIZE];
        if (!account_cell(comparison, cell / frame->columns, cell % frame->columns, rows) ||
            count++ >= ACCOUNT_CELLS)
            continue;
        dg_string_add(text, "%s %zu,%zu", count == 1 ? "\n  cells (row,column):" : "",
                      cell / frame->columns, cell % frame->columns);
    }
    if (count > ACCOUNT_CELLS) dg_string_add(text, " and %zu more", count - ACCOUNT_CELLS);
}

/* The top left of the region, with a margin of whole cells or two dots. */
static void account_art(const golden_comparison *comparison, dg_string *text) {
    const dg_frame *frame = comparison->frame;
    const dg_rect *region = &comparison->region;
    const size_t across = frame->columns > 0 ? frame->cell_width : 8;
    const size_t down = frame->rows > 0 ? frame->cell_height : 8;
    const size_t left = region->x / across * across;
    const size_t top = region->y / down * down;
    const size_t right = (region->x + region->width + across - 1) / across * across;
    const size_t bottom = (region->y + region->height + down - 1) / down * down;
    dg_string_add(
        text, "\n  from x %zu, y %zu (+ lit by mistake, - missing, ? neither colour):", left, top);
    for (size_t y = top; y < bottom && y < top + ACCOUNT_ART_HEIGHT; y++) {
        dg_string_add(text, "\n   ");
        for (size_t x = left; x < right && x < left + ACCOUNT_ART_WIDTH; x++) {
            const uint8_t flags = comparison->dots[y * frame->width + x];
            const uint8_t lit = frame->dots[y * frame->width + x];
            const char *wrong = (flags & GOLDEN_EXPECTED) == lit ? "??" : "-+";
            dg_string_add(text, x == left || (frame->columns > 0 && x % across == 0) ? " %c" : "%c",
                          (flags & GOLDEN_DIFFERS ? wrong : ".#")[lit]);
        }
    }
}

void dg_golden_describe(const golden_comparison *comparison, dg_string *text) {
    if (comparison->differing_dots == 0) return;
    account_cells(comparison, text);
    account_art(comparison, text);
}

static void account_tint(const golden_comparison *comparison, size_t x, size_t y, uint8_t *pixel) {
    static const uint8_t extra[] = {0xE0, 0x10, 0x10};
    static const uint8_t missing[] = {0x10, 0x50, 0xF0};
    static const uint8_t masked[] = {0xF5, 0xE6, 0xA0};
    const ptrdiff_t dot =
        dg_golden_dot_at(comparison->frame, x / comparison->scale, y / comparison->scale);
    if (dot < 0) return;
    if (comparison->dots[dot] & GOLDEN_MASKED) memcpy(pixel, masked, 3);
    else if (comparison->dots[dot] & GOLDEN_DIFFERS)
        memcpy(pixel, comparison->frame->dots[dot] ? extra : missing, 3);
    else memset(pixel, comparison->frame->dots[dot] ? 0xA0 : 0xF0, 3);
}

dg_status dg_golden_save_difference(const golden_comparison *comparison, const char *path,
                                    dg_error *error) {
    const dg_image *actual = &comparison->actual;
    const size_t size = (size_t)actual->stride * actual->height;
    const size_t step = actual->height + 2 * (size_t)comparison->scale;
    dg_image picture;
    dg_status status =
        dg_image_new(actual->width, (uint32_t)(2 * step + actual->height), &picture, error);
    if (status != DG_OK) return status;
    memset(picture.pixels, 0x80, (size_t)picture.stride * picture.height);
    memcpy(picture.pixels, comparison->expected.pixels, size);
    memcpy(dg_pixel_at(&picture, 0, step), actual->pixels, size);
    memcpy(dg_pixel_at(&picture, 0, 2 * step), actual->pixels, size);
    for (size_t y = 0; y < actual->height; y++) {
        for (size_t x = 0; x < actual->width; x++)
            account_tint(comparison, x, y, dg_pixel_at(&picture, x, 2 * step + y));
    }
    status = dg_save_png(&picture, path, error);
    dg_image_free(&picture);
    return status;
}
