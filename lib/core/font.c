/* Character codes to and from Unicode. */
#include "lib/core/large.h"

/* Characters that one glyph serves; each stands in for the other. */
static const uint16_t font_look_alikes[][2] = {
    /* Cyrillic and Greek letters with a Latin shape */
    {0x0410, 'A'},
    {0x0412, 'B'},
    {0x0415, 'E'},
    {0x041A, 'K'},
    {0x041C, 'M'},
    {0x041D, 'H'},
    {0x041E, 'O'},
    {0x0420, 'P'},
    {0x0421, 'C'},
    {0x0422, 'T'},
    {0x0425, 'X'},
    {0x042C, 'b'},
    {0x0430, 'a'},
    {0x0435, 'e'},
    {0x043E, 'o'},
    {0x0440, 'p'},
    {0x0441, 'c'},
    {0x0443, 'y'},
    {0x0445, 'x'},
    {0x0391, 'A'},
    {0x0392, 'B'},
    {0x0395, 'E'},
    {0x0396, 'Z'},
    {0x0397, 'H'},
    {0x0399, 'I'},
    {0x039A, 'K'},
    {0x039C, 'M'},
    {0x039D, 'N'},
    {0x039F, 'O'},
    {0x03A1, 'P'},
    {0x03A4, 'T'},
    {0x03A7, 'X'},
    {0x03BF, 'o'},
    {0x0413, 0x0393},
    {0x041F, 0x03A0},
    /* micro, ohm, degree, sharp s, middle dot, bars, no-break space, minus, apostrophe */
    {0x00B5, 0x03BC},
    {0x2126, 0x03A9},
    {0x00B0, 0xFF9F},
    {0x00DF, 0x03B2},
    {0x00B7, 0xFF65},
    {0x00A6, '|'},
    {0x00A0, ' '},
    {0x2212, '-'},
    {0x2019, '\''},
};

bool dg_get_glyph(const dg_lcd *lcd, uint8_t code, dg_glyph *glyph) {
    const dg_font *font = lcd->context.font;
    if (font == NULL || dg_lcd_has_large(lcd)) return false;
    memcpy(glyph->rows, font->top[code].row, DG_BAND_HEIGHT);
    memcpy(glyph->rows + DG_BAND_HEIGHT, font->tail[code], 2);
    glyph->unicode[0] = font->unicode[code];
    glyph->unicode[1] = font->unicode_second[code];
    return true;
}

bool dg_set_glyph(dg_lcd *lcd, uint8_t code, const dg_glyph *glyph) {
    dg_font *font = lcd->custom_font;
    if (font == NULL) return false;
    for (size_t row = 0; row < DG_COUNT(glyph->rows); row++) {
        *(row < DG_BAND_HEIGHT ? &font->top[code].row[row]
                               : &font->tail[code][row - DG_BAND_HEIGHT]) =
            glyph->rows[row] & DG_GLYPH_ROW;
    }
    font->unicode[code] = dg_is_printable(glyph->unicode[0]) ? glyph->unicode[0] : 0;
    font->unicode_second[code] =
        (uint16_t)(glyph->unicode[1] <= UINT16_MAX && dg_is_printable(glyph->unicode[1])
                       ? glyph->unicode[1]
                       : 0);
    lcd->board.chips[0]->touched = DG_TOUCH_ALL;
    return true;
}

/* ASCII's own codes come first. -1 if the ROM has no such glyph. */
static int font_search(const dg_font *font, uint32_t first, uint32_t second) {
    if (first < 0x80 && font->unicode[first] == first && font->unicode_second[first] == second)
        return (int)first;
    for (unsigned i = 0; i < 256; i++) {
        const unsigned code = (i + 0x20) % 256;
        if (font->unicode[code] == first && font->unicode_second[code] == second) return (int)code;
    }
    return -1;
}

static int font_find(const dg_lcd *lcd, uint32_t character) {
    const uint32_t glyph = character - DG_SUBSCRIPT_ZERO;
    if (glyph < 8 && glyph < lcd->board.chips[0]->ops->user_codes) return (int)glyph;
    int code = font_search(lcd->context.font, character, 0);
    for (size_t i = 0; i < DG_COUNT(font_look_alikes) * 2 && code < 0; i++) {
        if (font_look_alikes[i / 2][i % 2] == character)
            code = font_search(lcd->context.font, font_look_alikes[i / 2][1 - i % 2], 0);
    }
    return code;
}

size_t dg_encode(const dg_lcd *lcd, const char *text, uint8_t *code, dg_error *error) {
    uint32_t first;
    uint32_t second;
    size_t length = dg_utf8_next(text, &first);
    if (lcd->context.font == NULL) {
        (void)dg_fail(error, DG_ERROR_CHARACTER, "the %s has no character ROM", lcd->name);
        return 0;
    }
    if (length == 0 || first == 0) {
        (void)dg_fail(error, DG_ERROR_CHARACTER,
                      length == 0 ? "the text is not UTF-8" : "the text is empty");
        return 0;
    }
    const size_t more = dg_utf8_next(text + length, &second);
    int found = more > 1 ? font_search(lcd->context.font, first, second) : -1;
    if (found >= 0) length += more;
    else found = font_find(lcd, first);
    if (found < 0) {
        char character[5] = "";
        memcpy(character, text, length);
        (void)dg_fail(error, DG_ERROR_CHARACTER, "ROM %s has no '%q' (U+%X%X)", lcd->module.rom,
                      character, (unsigned)(first >> 8), (unsigned)(first & 0xFF));
        return 0;
    }
    *code = (uint8_t)found;
    return length;
}

size_t dg_decode(const dg_lcd *lcd, uint8_t code, char *text, size_t size) {
    const dg_font *font = lcd->context.font;
    dg_text out = dg_text_on(text, size);
    if (font == NULL) return 0;
    if (code < lcd->board.chips[0]->ops->user_codes) {
        dg_text_unicode(&out, DG_SUBSCRIPT_ZERO + code % 8U);
    } else if (font->unicode[code] == 0) {
        dg_text_unicode(&out, font->top[code].rows == 0 ? ' ' : DG_REPLACEMENT);
    } else {
        dg_text_unicode(&out, font->unicode[code]);
        if (font->unicode_second[code] != 0) dg_text_unicode(&out, font->unicode_second[code]);
    }
    return out.length;
}
