/* The flat style. Goldens depend on every pixel of it, so it never changes. */
#include "lib/text/text.h"

#include <dotglass/render.h>

enum { FLAT_UNLIT, FLAT_LIT, FLAT_GAP };

static const uint8_t flat_colours[][4] = {[FLAT_UNLIT] = {0xDD, 0xDD, 0xDD, 0xFF},
                                          [FLAT_LIT] = {0x00, 0x00, 0x00, 0xFF},
                                          [FLAT_GAP] = {0xFF, 0xFF, 0xFF, 0xFF}};

/* Cells have one dot's space between and around them; a graphic panel has none. */
void dg_flat_extent(const dg_frame *frame, uint32_t scale, uint32_t *width, uint32_t *height) {
    *width = (frame->width + frame->columns + (frame->columns > 0 ? 1U : 0U)) * scale;
    *height = (frame->height + frame->rows + (frame->rows > 0 ? 1U : 0U)) * scale;
}

typedef struct flat_job {
    uint8_t runs[3][DG_MAX_SCALE * 4]; /* each colour, for a whole dot */
    size_t dot_size;
} flat_job;

/* Short dots are copied 16 bytes at once, where the next dots will cover the excess. */
static uint8_t *flat_dots(const flat_job *job, uint8_t *pixel, const uint8_t *end,
                          const uint8_t *dots, size_t count) {
    const size_t size = job->dot_size;
    size_t i = 0;
    for (; size <= 16 && i < count && end - pixel >= 16; i++, pixel += size)
        memcpy(pixel, job->runs[dots[i]], 16);
    for (; i < count; i++, pixel += size) memcpy(pixel, job->runs[dots[i]], size);
    return pixel;
}

static void flat_row(const flat_job *job, const dg_frame *frame, const uint8_t *dots,
                     uint8_t *pixel, const uint8_t *end) {
    static const uint8_t gap = FLAT_GAP;
    if (frame->columns == 0) pixel = flat_dots(job, pixel, end, dots, frame->width);
    for (size_t column = 0; column < frame->columns && dots != NULL; column++) {
        pixel = flat_dots(job, pixel, end, &gap, 1);
        pixel = flat_dots(job, pixel, end, dots + column * frame->cell_width, frame->cell_width);
    }
    memset(pixel, 0xFF, (size_t)(end - pixel));
}

bool dg_flat_render(const dg_frame *frame, uint32_t scale, const dg_image *image) {
    uint32_t width;
    uint32_t height;
    dg_flat_extent(frame, scale, &width, &height);
    if (scale < 1 || scale > DG_MAX_SCALE || image->width < width || image->height < height)
        return false;
    flat_job job = {.dot_size = (size_t)scale * 4};
    for (size_t i = 0; i < sizeof job.runs; i++)
        job.runs[i / sizeof job.runs[0]][i % sizeof job.runs[0]] =
            flat_colours[i / sizeof job.runs[0]][i % 4];
    const size_t row_size = (size_t)width * 4;
    const uint8_t *dots = frame->dots;
    for (uint32_t row = 0; row < height / scale; row++) {
        const bool gap = frame->rows > 0 && row % (frame->cell_height + 1U) == 0;
        uint8_t *first = image->pixels + (ptrdiff_t)row * (ptrdiff_t)scale * image->stride;
        flat_row(&job, frame, gap ? NULL : dots, first, first + row_size);
        for (ptrdiff_t copy = 1; copy < (ptrdiff_t)scale; copy++)
            memcpy(first + copy * image->stride, first, row_size);
        if (!gap) dots += frame->width;
    }
    return true;
}
