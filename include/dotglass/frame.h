/* The picture, as dots and as text. Looking changes nothing on the bus; a time before the latest
 * bus access counts as the time of that access. */
#ifndef DOTGLASS_FRAME_H
#define DOTGLASS_FRAME_H

#include <dotglass/base.h>

DG_BEGIN_DECLS

typedef struct dg_rect {
    uint16_t x, y, width, height;
} dg_rect;

typedef struct dg_frame {
    const uint8_t *dots;    /* width * height bytes, row by row, 1 for a lit dot, else 0 */
    uint16_t width, height; /* without gaps: a 16x2 is 80 by 16 */
    uint16_t columns, rows; /* character cells; 0 on a graphic panel */
    uint16_t cell_width, cell_height;
    dg_rect changed;  /* covers every dot that differs from the previous call's; may be empty */
    uint32_t changes; /* goes up with each call that finds a difference */
} dg_frame;

/* The picture at now_ns. It belongs to the module, and holds until the next call. */
DG_API const dg_frame *dg_frame_at(dg_lcd *lcd, uint64_t now_ns);

/* The next time after now_ns at which the picture can change with no bus traffic, or DG_NEVER. */
DG_API uint64_t dg_next_change(const dg_lcd *lcd, uint64_t now_ns);

#define DG_MAX_COLUMNS 80
#define DG_ROW_TEXT_SIZE (DG_MAX_COLUMNS * 8 + 1) /* holds any row's text */

/* A row as the glass shows it, in UTF-8 at full width: blank where the display is off or the row
 * is not scanned, user glyphs as U+2080-2087, dots that match no character as U+FFFD. */
DG_API size_t dg_row_text(const dg_lcd *lcd, uint16_t row, char *text, size_t size);

/* A row's character codes, display on or off. Stores at most `size`; returns how many it has. */
DG_API size_t dg_row_codes(const dg_lcd *lcd, uint16_t row, uint8_t *codes, size_t size);

/* Whether a row shows `text`. Trailing blanks are ignored, and a character matches the one that
 * dg_encode() gives for it. */
DG_API bool dg_row_shows(const dg_lcd *lcd, uint16_t row, const char *text);

DG_END_DECLS

#endif
