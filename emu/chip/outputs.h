/* A controller's commons and segments, as the glass sees them. A band is eight commons, and a tile
 * is up to eight segments of one band. */
#ifndef DG_EMU_CHIP_OUTPUTS_H
#define DG_EMU_CHIP_OUTPUTS_H

#include "emu/portable.h"

enum { DG_BAND_HEIGHT = 8, DG_MAX_TILE_WIDTH = 8 };

typedef union dg_tile {
    uint8_t row[DG_BAND_HEIGHT]; /* the last segment is bit 0, and unused bits are 0 */
    uint64_t rows;
} dg_tile;

/* A ROM of the glyphs that font files describe. */
enum { DG_GLYPH_WIDTH = 5, DG_GLYPH_ROW = 0x1F, DG_GLYPH_TAIL_ROWS = 2, DG_CODES = 256 };

typedef struct dg_font {
    dg_tile top[DG_CODES];
    uint8_t tail[DG_CODES][DG_GLYPH_TAIL_ROWS]; /* rows 8 and 9 of a tall glyph */
    uint32_t unicode[DG_CODES];
    uint16_t unicode_second[DG_CODES];
    const dg_tile *lower; /* in a ROM of 8 by 16 dots, the lower halves; else NULL */
} dg_font;

/* Glyphs of 16 by 16 dots, with codes of two bytes. */
enum {
    DG_LARGE_SIDE = 16,
    DG_LARGE_FIRST_HIGH = 0xA1,
    DG_LARGE_FIRST_LOW = 0x40,
    DG_LARGE_LOWS = DG_CODES - DG_LARGE_FIRST_LOW,
    DG_LARGE_CODES = (DG_CODES - DG_LARGE_FIRST_HIGH) * DG_LARGE_LOWS
};

typedef struct dg_large_font {
    uint16_t unicode[DG_LARGE_CODES];
    bool drawn[DG_LARGE_CODES];
    uint16_t rows[DG_LARGE_CODES][DG_LARGE_SIDE];
} dg_large_font;

/* A code's place in those tables; DG_LARGE_CODES if it has none. */
static inline size_t dg_large_index(uint32_t code) {
    const size_t high = code / DG_CODES;
    const size_t low = code % DG_CODES;
    if (high < DG_LARGE_FIRST_HIGH || high >= DG_CODES || low < DG_LARGE_FIRST_LOW)
        return DG_LARGE_CODES;
    return (high - DG_LARGE_FIRST_HIGH) * DG_LARGE_LOWS + low - DG_LARGE_FIRST_LOW;
}

static inline uint16_t dg_large_code(size_t index) {
    return (uint16_t)((index / DG_LARGE_LOWS + DG_LARGE_FIRST_HIGH) * DG_CODES +
                      index % DG_LARGE_LOWS + DG_LARGE_FIRST_LOW);
}

/* Turns `count` items of `size` bytes end for end. */
static inline void dg_reverse(uint8_t *bytes, size_t count, size_t size) {
    for (uint8_t *last = bytes + (count - 1) * size; bytes < last; last -= 2 * size) {
        for (size_t i = 0; i < size; i++, bytes++, last++) {
            const uint8_t kept = *bytes;
            *bytes = *last;
            *last = kept;
        }
    }
}

static inline void dg_flip_columns(uint8_t *columns, size_t count) {
    size_t i = 0;
    for (; i + sizeof(uint64_t) <= count; i += sizeof(uint64_t))
        dg_store_word(columns + i, dg_flip_bytes(dg_load_word(columns + i)));
    for (; i < count; i++) columns[i] = (uint8_t)dg_flip_bytes(columns[i]);
}

typedef struct dg_scan {
    uint32_t hz, row_clocks;
    uint32_t blink_clocks; /* half a period; 0 while nothing blinks */
    uint16_t duty;
    uint16_t segments;        /* with those of extension drivers */
    int16_t voltage_permille; /* by how much the chip itself raises the drive voltage */
    bool driven;
} dg_scan;

/* The character on a tile. */
typedef struct dg_cell {
    int16_t offset; /* in display memory; -1 if no common scans it */
    uint8_t code;
    bool shown;
    uint8_t half; /* 1 or 2, in a character that takes two cells */
} dg_cell;

/* Where a byte of a bitmap shows. */
typedef struct dg_spot {
    uint8_t band;
    uint16_t segment;
} dg_spot;

/* A chip notes which outputs may have changed, a bit for each zone. Its zones are its bands, unless
 * it has finer ones. */
#define DG_TOUCH_ALL UINT64_MAX
#define DG_TOUCH(zone) (UINT64_C(1) << (zone))
#define DG_TOUCH_CURSOR DG_TOUCH(63) /* in no zone: it counts only where touches spread */

#endif
