/* The character ROM, and its mapping to Unicode. */
#ifndef DOTGLASS_FONT_H
#define DOTGLASS_FONT_H

#include <dotglass/base.h>

DG_BEGIN_DECLS

/* Its layout is final. */
typedef struct dg_glyph {
    uint8_t rows[10];    /* top first; bit 4 is the leftmost dot */
    uint32_t unicode[2]; /* the character that it shows, 0 if none; a second for x̄ and the like */
} dg_glyph;

/* False if the module has no ROM, or as the ST7920, one of larger glyphs. */
DG_API bool dg_get_glyph(const dg_lcd *lcd, uint8_t code, dg_glyph *glyph);

/* Replaces a glyph. False unless the module has rom=custom, which starts empty. */
DG_API bool dg_set_glyph(dg_lcd *lcd, uint8_t code, const dg_glyph *glyph);

/* The code for the first character of UTF-8 `text`. Where the ROM lacks it, a look-alike serves
 * (Latin A for Cyrillic А). U+2080-2087 are the user glyphs. Returns the bytes used, or 0. */
DG_API size_t dg_encode(const dg_lcd *lcd, const char *text, uint8_t *code, dg_error *error);

/* The UTF-8 text of a code: 9 bytes hold any. */
DG_API size_t dg_decode(const dg_lcd *lcd, uint8_t code, char *text, size_t size);

DG_END_DECLS

#endif
