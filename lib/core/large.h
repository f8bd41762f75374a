/* Characters that take two cells, and have a code of two bytes. Both libraries need this. */
#ifndef DG_CORE_LARGE_H
#define DG_CORE_LARGE_H

#include "lib/core/lcd.h"
#include "lib/text/utf8.h"

enum { DG_SUBSCRIPT_ZERO = 0x2080, DG_REPLACEMENT = 0xFFFD, DG_LARGE_USER_GLYPHS = 4 };

static inline bool dg_lcd_has_large(const dg_lcd *lcd) {
    return lcd->context.font != NULL && lcd->context.font->lower != NULL;
}

static inline uint32_t dg_large_decode(const dg_lcd *lcd, uint32_t code) {
    const dg_large_font *font = lcd->context.large_font;
    const size_t index = dg_large_index(code);
    if (code / 2 < DG_LARGE_USER_GLYPHS) return DG_SUBSCRIPT_ZERO + code / 2;

    const bool known = font != NULL && index < DG_LARGE_CODES && font->unicode[index] != 0;
    return known ? font->unicode[index] : DG_REPLACEMENT;
}

/* For the first character of `text`, where dg_encode() has none. Returns the bytes used, or 0. */
static inline size_t dg_large_encode(const dg_lcd *lcd, const char *text, uint8_t codes[2]) {
    const dg_large_font *font = lcd->context.large_font;
    uint32_t character = 0;
    const size_t length = dg_lcd_has_large(lcd) ? dg_utf8_next(text, &character) : 0;
    if (length == 0 || character == 0) return 0;

    uint32_t code = 2 * (character - DG_SUBSCRIPT_ZERO);
    if (character - DG_SUBSCRIPT_ZERO >= DG_LARGE_USER_GLYPHS) {
        size_t index = font != NULL ? 0 : DG_LARGE_CODES;
        while (index < DG_LARGE_CODES && font->unicode[index] != character) index++;
        if (index == DG_LARGE_CODES) return 0;
        code = dg_large_code(index);
    }

    codes[0] = (uint8_t)(code / DG_CODES);
    codes[1] = (uint8_t)code;
    return length;
}

/* The codes of the first character of `text`, small or large. Returns the bytes used, or 0. */
static inline size_t dg_encode_cells(const dg_lcd *lcd, const char *text, uint8_t codes[2],
                                     size_t *cells, dg_error *error) {
    const size_t length = dg_encode(lcd, text, codes, NULL);
    *cells = length > 0 ? 1 : 2;
    if (length > 0) return length;

    const size_t large_length = dg_large_encode(lcd, text, codes);
    return large_length > 0 ? large_length : dg_encode(lcd, text, codes, error);
}

#endif
