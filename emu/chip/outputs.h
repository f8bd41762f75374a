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
} dg_font;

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
} dg_cell;

/* A chip notes which outputs may have changed, a bit for each zone. Its zones are its bands, unless
 * it has finer ones. */
#define DG_TOUCH_ALL UINT64_MAX
#define DG_TOUCH(zone) (UINT64_C(1) << (zone))
#define DG_TOUCH_CURSOR DG_TOUCH(63) /* in no zone: it counts only where touches spread */

#endif
