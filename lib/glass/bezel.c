/* What surrounds the viewing area: a pressed metal frame on a green board, lit from the top left.
 */
#include "lib/glass/glass.h"

enum { BEZEL_BEVEL_UM = 550, BEZEL_CORNER_UM = 900, BEZEL_SHADOW_UM = 1300, BEZEL_GLOW_UM = 700 };

typedef struct bezel_colour {
    uint32_t red, green, blue;
} bezel_colour;

typedef struct bezel_job {
    const glass_stage *stage;
    int32_t bevel, corner, shadow, glow; /* in 1/256 pixel */
    bezel_colour spill, board, metal;    /* the last two for the present row */
    int32_t outside, inside,
        around; /* in pixels: how far shading reaches from the frame and the view */
} bezel_job;

/* `share` of 256 from b. */
static inline bezel_colour bezel_mix(bezel_colour a, bezel_colour b, int32_t share) {
    if (share <= 0) return a;
    if (share >= 256) return b;
    const uint32_t of_b = (uint32_t)share;
    const uint32_t of_a = 256 - of_b;
    return (bezel_colour){(a.red * of_a + b.red * of_b) / 256,
                          (a.green * of_a + b.green * of_b) / 256,
                          (a.blue * of_a + b.blue * of_b) / 256};
}

/* 256 at distance 0, falling away to 0 at `reach`. */
static int32_t bezel_falloff(int32_t distance, int32_t reach) {
    const int32_t near =
        distance >= reach
            ? 0
            : (distance <= 0 ? 256 : (int32_t)((int64_t)(reach - distance) * 256 / reach));
    return near * near / 256;
}

/* The distance from a box with round corners, negative inside; and how much the nearest edge
 * faces the light, from -256 to 256. */
static inline int32_t bezel_distance(const glass_box *box, int32_t radius, int32_t x, int32_t y,
                                     int32_t *facing) {
    const int32_t left = box->left * 256 - x;
    const int32_t right = x - box->right * 256;
    const int32_t top = box->top * 256 - y;
    const int32_t bottom = y - box->bottom * 256;
    const int32_t dx = (left > right ? left : right) + radius;
    const int32_t dy = (top > bottom ? top : bottom) + radius;
    const int32_t side = left > right ? 130 : -130;
    const int32_t end = top > bottom ? 256 : -256;
    if (dx <= 0 || dy <= 0) {
        *facing = dx > dy ? side : end;
        return (dx > dy ? dx : dy) - radius;
    }
    *facing = (int32_t)(((int64_t)side * dx + (int64_t)end * dy) / (dx + dy));
    /* One step of Newton's square root, from a guess within 7 %. */
    const int64_t guess = dx > dy ? dx + dy * 3 / 8 : dy + dx * 3 / 8;
    return (int32_t)((guess + ((int64_t)dx * dx + (int64_t)dy * dy) / guess) / 2) - radius;
}

/* The light fades down the picture, in steps of about one level. */
static int32_t bezel_down(const glass_stage *stage, int32_t row) {
    return row * 24 / (int32_t)stage->image->height * 11;
}

static void bezel_pixel(const bezel_job *job, int32_t column, int32_t row, uint8_t *pixel) {
    static const bezel_colour black = {4, 5, 5};
    static const bezel_colour shine = {150, 154, 158};
    const glass_stage *stage = job->stage;
    const int32_t x = column * 256 + 128;
    const int32_t y = row * 256 + 128;
    int32_t facing;
    int32_t unused;
    const int32_t outside = bezel_distance(&stage->frame, job->corner, x, y, &facing);
    bezel_colour colour = job->board;
    if (outside < 2 * job->shadow && outside > -128) {
        const int32_t shaded = bezel_distance(&stage->frame, job->corner, x - job->shadow / 5,
                                              y - job->shadow / 3, &unused);
        colour = bezel_mix(colour, black, bezel_falloff(shaded, job->shadow) * 3 / 4);
    }
    if (outside < 128) {
        bezel_colour metal = job->metal;
        metal =
            bezel_mix(metal, facing > 0 ? shine : black,
                      bezel_falloff(-outside, job->bevel) * (facing > 0 ? facing : -facing) / 330);
        const bool near_view =
            column >= stage->view.left - job->around && column < stage->view.right + job->around &&
            row >= stage->view.top - job->around && row < stage->view.bottom + job->around;
        const int32_t from_view =
            near_view ? bezel_distance(&stage->view, 0, x, y, &facing) : INT32_MAX;
        metal =
            bezel_mix(metal, facing < 0 ? shine : black,
                      bezel_falloff(from_view, job->bevel) * (facing > 0 ? facing : -facing) / 400);
        metal = bezel_mix(metal, job->spill, bezel_falloff(from_view, job->glow) / 4);
        colour = bezel_mix(colour, metal, 128 - outside);
    }
    dg_pixel_pack(
        stage->format,
        (const uint8_t[]){(uint8_t)colour.red, (uint8_t)colour.green, (uint8_t)colour.blue}, pixel);
}

/* The first column or row from `at` on that is near enough to an edge, of the frame or the view,
 * to differ from the one before. */
static inline int32_t bezel_next_change(const bezel_job *job, int32_t at, const int32_t *edges) {
    const int32_t zones[][2] = {{edges[0] - job->outside * 5 / 8, edges[0] + job->inside},
                                {edges[1] - job->around, edges[1]},
                                {edges[2], edges[2] + job->around},
                                {edges[3] - job->inside, edges[3] + job->outside}};
    int32_t next = INT32_MAX;
    DG_UNROLL
    for (size_t i = 0; i < DG_COUNT(zones); i++) {
        if (at <= zones[i][1] && zones[i][0] < next) next = zones[i][0];
    }
    return next > at ? next : at;
}

static void bezel_span(const bezel_job *job, int32_t row, int32_t from, int32_t to, bool repeats) {
    const glass_stage *stage = job->stage;
    const int32_t edges[] = {stage->frame.left, stage->view.left, stage->view.right,
                             stage->frame.right};
    const size_t pixel_size = dg_pixel_size(stage->format);
    uint8_t *pixel = dg_glass_pixel(stage, from, row);
    if (repeats) memcpy(pixel, pixel - stage->image->stride, (size_t)(to - from) * pixel_size);
    for (int32_t column = from; column < to && !repeats;) {
        const int32_t next = bezel_next_change(job, column + 1, edges);
        const size_t size = (size_t)((next < to ? next : to) - column) * pixel_size;
        bezel_pixel(job, column, row, pixel);
        dg_pixel_spread(pixel, pixel_size, size);
        pixel += size;
        column = next;
    }
}

void dg_glass_paint_bezel(const dg_glass *glass, const glass_stage *stage) {
    const uint8_t *paper =
        glass->palette[glass->options.look == DG_LOOK_BLUE ? GLASS_NEGATIVE_PAPER : GLASS_BRIGHT];
    bezel_job job = {.stage = stage,
                     .bevel = dg_glass_subpixels(stage, BEZEL_BEVEL_UM) + 128,
                     .corner = dg_glass_subpixels(stage, BEZEL_CORNER_UM),
                     .shadow = dg_glass_subpixels(stage, BEZEL_SHADOW_UM) + 1,
                     .glow = dg_glass_lit(glass) ? dg_glass_subpixels(stage, BEZEL_GLOW_UM) : 0,
                     .spill = {paper[0], paper[1], paper[2]}};
    job.outside = job.shadow * 4 / 3 / 256 + 2;
    job.inside = (job.corner + job.shadow / 3) / 256 + 2;
    job.around = (job.glow > job.bevel ? job.glow : job.bevel) / 256 + 2;
    const int32_t width = (int32_t)stage->image->width;
    const int32_t edges[] = {stage->frame.top, stage->view.top, stage->view.bottom,
                             stage->frame.bottom};
    for (int32_t row = 0; row < (int32_t)stage->image->height; row++) {
        job.board = bezel_mix((bezel_colour){22, 104, 62}, (bezel_colour){13, 78, 46},
                              bezel_down(stage, row));
        job.metal = bezel_mix((bezel_colour){46, 48, 51}, (bezel_colour){24, 25, 27},
                              bezel_down(stage, row));
        const bool beside = row >= stage->view.top && row < stage->view.bottom;
        const bool repeats = row > 0 && bezel_next_change(&job, row, edges) > row &&
                             bezel_down(stage, row) == bezel_down(stage, row - 1);
        bezel_span(&job, row, 0, beside ? stage->view.left : width, repeats);
        if (beside) bezel_span(&job, row, stage->view.right, width, repeats);
    }
}
