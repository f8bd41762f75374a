/* The flat style. Goldens depend on every pixel of it, so it never changes.
 *
 * Each row of dots becomes a line of inks, gaps included. Each ink's stamp then goes to several
 * pixel rows at once, in pieces whose fixed size makes each a single store. */
#include "lib/core/lcd.h"
#include "lib/glass/pixel.h"

enum {
    FLAT_PIECE = 16,
    FLAT_ROWS_AT_ONCE = 4,
    FLAT_WORD = sizeof(uint64_t),
    FLAT_PART = 400, /* dots; a longer row is drawn in parts */
    FLAT_INKS = 3
};

/* An ink is the place of its stamp, in words; so a dot times FLAT_LIT is its ink. */
enum { FLAT_LIT = FLAT_PIECE / FLAT_WORD, FLAT_GAP = 2 * FLAT_LIT };

#define FLAT_GOLDEN_COLOURS                                                                        \
    { 0xDDDDDD, 0x000000, 0xFFFFFF }

typedef struct flat_job {
    size_t cell_width; /* in dots; a graphic panel is one cell with no gaps */
    size_t part;
    bool gaps;
    uint8_t stamps[FLAT_INKS * FLAT_PIECE]; /* unlit, lit and gap, each pixel repeated */
    size_t pixel_size;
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
        memcpy(piece, kept.stamps + (size_t)inks[i] * FLAT_WORD, sizeof piece);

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

    for (size_t byte = whole * size; byte < count * size; byte += sizeof(uint16_t)) {
        const uint8_t *pixel =
            job->stamps + (size_t)inks[byte / size] * FLAT_WORD + byte % job->pixel_size;
        for (size_t row = 0; row < FLAT_ROWS_AT_ONCE; row++)
            memcpy(at + byte + job->rows[row], pixel, sizeof(uint16_t));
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

/* The dots from column `left` up to `right`, which lie between cells. */
static void flat_row(const flat_job *job, const uint8_t *row, size_t left, size_t right,
                     uint8_t *at) {
    for (size_t x = left; x < right; x += job->part) {
        uint8_t inks[2 * FLAT_PART + 1 + FLAT_WORD];
        const size_t dots = right - x < job->part ? right - x : job->part;
        inks[0] = FLAT_GAP;
        const size_t count =
            (size_t)(flat_ink(job, row, x, dots, inks + (job->gaps && x == left)) - inks);

        flat_stamp(job, inks, count, at);
        at += count * job->dot_size;
    }
}

static flat_job flat_plan(const dg_frame *frame, const dg_surface *surface, uint32_t scale) {
    flat_job job = {.cell_width = frame->columns > 0 ? frame->cell_width : FLAT_PART,
                    .gaps = frame->columns > 0,
                    .pixel_size = dg_pixel_size(surface->format)};
    job.dot_size = scale * job.pixel_size;
    job.part = job.cell_width <= FLAT_PART ? FLAT_PART - FLAT_PART % job.cell_width : 1;
    job.spill = (FLAT_PIECE - 1) / job.dot_size;
    for (uint32_t row = 0; row < FLAT_ROWS_AT_ONCE && row < scale; row++)
        job.rows[row] = (ptrdiff_t)row * surface->image.stride;

    const uint32_t golden[FLAT_INKS] = FLAT_GOLDEN_COLOURS;
    const uint32_t own[FLAT_INKS] = {surface->paper, surface->ink, surface->paper};
    for (size_t ink = 0; ink < FLAT_INKS; ink++) {
        const uint32_t colour = surface->ink == surface->paper ? golden[ink] : own[ink];
        const uint8_t rgb[] = {(uint8_t)(colour >> 16), (uint8_t)(colour >> 8), (uint8_t)colour};
        for (size_t at = 0; at < FLAT_PIECE; at += job.pixel_size)
            dg_pixel_pack(surface->format, rgb, job.stamps + ink * FLAT_PIECE + at);
    }
    return job;
}

/* Copies one row of pixels to those below it, from number `from` on. */
static void flat_repeat_row(const uint8_t *row, uint8_t *first, ptrdiff_t stride, size_t size,
                            uint32_t from, uint32_t scale) {
    for (uint32_t i = from; i < scale; i++) memcpy(first + (ptrdiff_t)i * stride, row, size);
}

/* Where a dot's cell, with the gap before it, starts in the picture at scale 1. */
static uint32_t flat_place(uint32_t dot, uint32_t cell_dots) {
    return cell_dots > 0 ? dot + dot / cell_dots : dot;
}

/* Whole cells round `dots`, with their gaps. Returns those pixels. */
static dg_rect flat_draw(const dg_frame *frame, const dg_surface *surface, uint32_t scale,
                         dg_rect dots) {
    const flat_job job = flat_plan(frame, surface, scale);
    const uint32_t across = job.gaps ? frame->cell_width : 1;
    const uint32_t down = frame->rows > 0 ? frame->cell_height : 1;
    const uint32_t left = dots.x / across * across;
    const uint32_t right = (dots.x + dots.width + across - 1U) / across * across;
    const uint32_t top = dots.y / down * down;
    const uint32_t bottom = (dots.y + dots.height + down - 1U) / down * down;

    const uint32_t x = flat_place(left, job.gaps ? across : 0);
    const uint32_t width = flat_place(right, job.gaps ? across : 0) + job.gaps - x;
    const uint32_t y = flat_place(top, frame->rows > 0 ? down : 0);
    const uint32_t height = flat_place(bottom, frame->rows > 0 ? down : 0) + (frame->rows > 0) - y;

    const ptrdiff_t stride = surface->image.stride;
    const size_t row_size = width * job.dot_size;
    uint8_t *const corner =
        surface->image.pixels + (ptrdiff_t)y * (ptrdiff_t)scale * stride + x * job.dot_size;
    const uint8_t *row = frame->dots + (size_t)top * frame->width;
    if (frame->rows > 0) {
        memcpy(corner, job.stamps + (size_t)FLAT_GAP * FLAT_WORD, job.pixel_size);
        dg_pixel_spread(corner, job.pixel_size, row_size);
    }

    for (uint32_t line = 0; line < height; line++) {
        uint8_t *first = corner + (ptrdiff_t)line * (ptrdiff_t)scale * stride;
        if (frame->rows > 0 && line % (down + 1) == 0) {
            flat_repeat_row(corner, first, stride, row_size, line == 0, scale);
            continue;
        }
        flat_row(&job, row, left, right, first);
        flat_repeat_row(first, first, stride, row_size, FLAT_ROWS_AT_ONCE, scale);
        row += frame->width;
    }
    return (dg_rect){(uint16_t)(x * scale), (uint16_t)(y * scale), (uint16_t)(width * scale),
                     (uint16_t)(height * scale)};
}

static bool flat_fits(const dg_frame *frame, uint32_t scale, const dg_image *image) {
    uint32_t width;
    uint32_t height;
    dg_flat_extent(frame, scale, &width, &height);
    return scale >= 1 && scale <= DG_MAX_SCALE && image->width >= width && image->height >= height;
}

bool dg_flat_render(const dg_frame *frame, uint32_t scale, const dg_image *image) {
    if (!flat_fits(frame, scale, image)) return false;

    (void)flat_draw(frame, &(dg_surface){.image = *image}, scale,
                    (dg_rect){0, 0, frame->width, frame->height});
    return true;
}

dg_rect dg_flat_update(dg_lcd *lcd, uint64_t now_ns, dg_surface *surface) {
    dg_canvas *canvas = &lcd->canvas;
    const dg_frame *frame = dg_frame_at(lcd, now_ns);
    const uint32_t scale = surface->scale > 0 ? surface->scale : 1;
    if ((surface->drawn && surface->mark == frame->changes) ||
        !flat_fits(frame, scale, &surface->image))
        return (dg_rect){0};

    const bool kept = surface->drawn && surface->mark == canvas->painted_changes;
    const dg_rect dots = kept ? canvas->unpainted : (dg_rect){0, 0, frame->width, frame->height};
    canvas->unpainted = (dg_rect){0};
    surface->mark = canvas->painted_changes = frame->changes;
    surface->drawn = true;
    return flat_draw(frame, surface, scale, dots);
}
