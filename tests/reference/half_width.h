/* The ST7920's half-width ROM, which dg_get_glyph() cannot give. */
#ifndef REFERENCE_HALF_WIDTH_H
#define REFERENCE_HALF_WIDTH_H

#include <stdint.h>

enum { HALF_WIDTH_CODES = 128, HALF_WIDTH_ROWS = 16 };

typedef struct half_width_font {
    uint8_t rows[HALF_WIDTH_CODES][HALF_WIDTH_ROWS]; /* top first; bit 7 is the leftmost dot */
} half_width_font;

/* Reads fonts/st7920.font, and aborts unless codes 01-7F are all there in full. */
void half_width_load(half_width_font *font);

#endif
