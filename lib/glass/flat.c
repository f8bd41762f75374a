/* The flat style. Goldens depend on every pixel of it, so it never changes.
 *
 * Each row of dots becomes a line of inks, gaps included. Each ink's stamp then goes to several
 * pixel rows at once, in pieces whose fixed size makes each a single store. */
#include "emu/portable.h"

#include <dotglass/render.h>

enum {
    FLAT_PIXEL_SIZE = 4,
    FLAT_PIECE = 16,
    FLAT_ROWS_AT_ONCE = 4,
    FLAT_WORD = sizeof(uint64_t),
    FLAT_PART = 400, /* dots; a longer row is drawn in parts */
    FLAT_WHITE = 0xFF
};

/* An ink is the place of its stamp, in words; so a dot times FLAT_LIT is its ink. */
enum { FLAT_LIT = FLAT_PIECE / FLAT_WORD, FLAT_GAP = 2 * FLAT_LIT };

#define FLAT_GREY(level) level, level, level, 0xFF
#define FLAT_STAMP(level) FLAT_GREY(level), FLAT_GREY(level), FLAT_GREY(level), FLAT_GREY(level)

static const uint8_t flat_stamps[] = {FLAT_STAMP(0xDD), FLAT_STAMP(0x00), FLAT_STAMP(FLAT_WHITE)};

typedef struct flat_job {
    size_t width, cell_width; /* in dots; a graphic panel is one cell with no gaps */
    size_t part;
    bool gaps;
    size_t dot_size;                   /* in bytes */
    size_t spill;                      /* how many dots after it a dot's piece reaches into */
    ptrdiff_t rows[FLAT_ROWS_AT_ONCE]; /* from the first; at a small scale, some are the same */
} flat_job;

/* Cells have one dot's space between and around them; a graphic panel has none. */
void dg_flat_extent(const dg_frame *frame, uint32_t scale, uint32_t *width, uint32_t *height) {
    *width = (frame->width + frame->columns + (frame->columns > 0 ? 1U : 0U)) * scale;
    *height = (frame->height + frame->rows + (frame->rows > 0 ? 1U : 0U)) * scale;
}

DG_NOINLINE static void flat_stamp_pieces(const flat_job *job, const uint8_t *inks, size_t count,
                                          uint8_t *at) {
    const flat_job kept = *job;
    DG_UNROLL
    for (size_t i = 0; i < count; i++, at += kept.dot_size) {
        uint8_t piece[FLAT_PIECE];
        memcpy(piece, flat_stamps + (size_t)inks[i] * FLAT_WORD, sizeof piece);

        memcpy(at, piece, sizeof piece);
        memcpy(at + kept.rows[1], piece, sizeof piece);
        memcpy(at + kept.rows[2], piece, sizeof piece);
        memcpy(at + kept.rows[3], piece, sizeof piece);
    }
}

/* A long dot takes several pieces. A short one's piece spills, so the last few go pixel by pixel.
 */
static void flat_stamp(const flat_job *job, const uint8_t *inks, size_t count, uint8_t *at) {
    const size_t size = job->dot_size;
    const size_t whole = count > job->spill ? count - job->spill : 0;
    for (size_t done = 0; done < size; done += FLAT_PIECE) {
        const bool last_of_several = done > 0 && size - done < FLAT_PIECE;
        flat_stamp_pieces(job, inks, whole, at + (last_of_several ? size - FLAT_PIECE : done));
    }

    for (size_t byte = whole * size; byte < count * size; byte += FLAT_PIXEL_SIZE) {
        const uint8_t *pixel = flat_stamps + (size_t)inks[byte / size] * FLAT_WORD;
        for (size_t row = 0; row < FLAT_ROWS_AT_ONCE; row++)
            memcpy(at + byte + job->rows[row], pixel, FLAT_PIXEL_SIZE);
    }
}

static inline void flat_ink_word(uint8_t *inks, const uint8_t *dots) {
    uint64_t eight;
    memcpy(&eight, dots, sizeof eight);
    eight *= FLAT_LIT;
    memcpy(inks, &eight, sizeof eight);
}

/* The inks of `count` dots from column x, with the gap after each cell. Returns where they end. */
static uint8_t *flat_ink(const flat_job *job, const uint8_t *row, size_t x, size_t count,
                         uint8_t *inks) {
    uint8_t dots[FLAT_PART + FLAT_WORD];
    memcpy(dots, row + x, count);
    memset(dots + count, 0, FLAT_WORD);

    const size_t step = job->cell_width < count ? job->cell_width : count;
    const size_t pitch = step + (job->gaps && (x + count) % job->cell_width == 0);
    for (const uint8_t *cell = dots; cell < dots + count; cell += step, inks += pitch) {
        flat_ink_word(inks, cell);
        for (size_t i = FLAT_WORD; i < step; i += FLAT_WORD) flat_ink_word(inks + i, cell + i);
        inks[step] = FLAT_GAP;
    }
    return inks;
}

static void flat_row(const flat_job *job, const uint8_t *row, uint8_t *at) {
    for (size_t x = 0; x < job->width; x += job->part) {
        uint8_t inks[2 * FLAT_PART + 1 + FLAT_WORD];
        const size_t dots = job->width - x < job->part ? job->width - x : job->part;
        inks[0] = FLAT_GAP;
        const size_t count =
            (size_t)(flat_ink(job, row, x, dots, inks + (job->gaps && x == 0)) - inks);

        flat_stamp(job, inks, count, at);
        at += count * job->dot_size;
    }
}

static flat_job flat_plan(const dg_frame *frame, uint32_t scale, ptrdiff_t stride) {
    flat_job job = {.width = frame->width,
                    .cell_width = FLAT_PART,
                    .gaps = frame->columns > 0,
                    .dot_size = (size_t)scale * FLAT_PIXEL_SIZE};
    if (job.gaps) job.cell_width = frame->cell_width;

    job.part = job.cell_width <= FLAT_PART ? FLAT_PART - FLAT_PART % job.cell_width : 1;
    job.spill = (FLAT_PIECE - 1) / job.dot_size;
    for (uint32_t row = 0; row < FLAT_ROWS_AT_ONCE && row < scale; row++)
        job.rows[row] = (ptrdiff_t)row * stride;
    return job;
}

bool dg_flat_render(const dg_frame *frame, uint32_t scale, const dg_image *image) {
    uint32_t width;
    uint32_t height;
    dg_flat_extent(frame, scale, &width, &height);
    if (scale < 1 || scale > DG_MAX_SCALE || image->width < width || image->height < height)
        return false;

    const flat_job job = flat_plan(frame, scale, image->stride);
    const size_t row_size = (size_t)width * FLAT_PIXEL_SIZE;
    const uint8_t *dots = frame->dots;
    for (uint32_t row = 0; row < height / scale; row++) {
        uint8_t *first = image->pixels + (ptrdiff_t)row * (ptrdiff_t)scale * image->stride;
        const bool gap = frame->rows > 0 && row % (frame->cell_height + 1U) == 0;

        if (gap) {
            for (ptrdiff_t i = 0; i < (ptrdiff_t)scale; i++)
                memset(first + i * image->stride, FLAT_WHITE, row_size);
        } else {
            flat_row(&job, dots, first);
            for (ptrdiff_t i = FLAT_ROWS_AT_ONCE; i < (ptrdiff_t)scale; i++)
                memcpy(first + i * image->stride, first, row_size);
            dots += frame->width;
        }
    }
    return true;
}
