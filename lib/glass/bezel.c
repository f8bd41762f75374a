/* What surrounds the viewing area: a pressed metal frame on a green board, lit from the top left.
 */
#include "lib/glass/glass.h"

enum { BEZEL_BEVEL_UM = 550, BEZEL_CORNER_UM = 900, BEZEL_SHADOW_UM = 1300, BEZEL_GLOW_UM = 700 };

typedef struct bezel_colour {
    int32_t red, green, blue;
} bezel_colour;

typedef struct bezel_job {
    const glass_stage *stage;
    int32_t bevel, corner, shadow, glow; /* in 1/256 pixel */
    bezel_colour spill;
} bezel_job;

/* `share` of 256 from b. */
static bezel_colour bezel_mix(bezel_colour a, bezel_colour b, int32_t share) {
    share = share < 0 ? 0 : (share > 256 ? 256 : share);
    return (bezel_colour){a.red + (b.red - a.red) * share / 256,
                          a.green + (b.green - a.green) * share / 256,
                          a.blue + (b.blue - a.blue) * share / 256};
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
static int32_t bezel_distance(const glass_box *box, int32_t radius, int32_t x, int32_t y,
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
    return (int32_t)dg_glass_sqrt((uint64_t)((int64_t)dx * dx + (int64_t)dy * dy)) - radius;
}

static void bezel_pixel(const bezel_job *job, int32_t column, int32_t row, uint8_t *pixel) {
    static const bezel_colour black = {4, 5, 5};
    static const bezel_colour shine = {150, 154, 158};
    const glass_stage *stage = job->stage;
    const int32_t x = column * 256 + 128;
    const int32_t y = row * 256 + 128;
    const int32_t down = row * 256 / (int32_t)stage->image->height;
    int32_t facing;
    int32_t unused;
    const int32_t outside = bezel_distance(&stage->frame, job->corner, x, y, &facing);
    bezel_colour colour = bezel_mix((bezel_colour){22, 104, 62}, (bezel_colour){13, 78, 46}, down);
    if (outside < 2 * job->shadow && outside > -128) {
        const int32_t shaded = bezel_distance(&stage->frame, job->corner, x - job->shadow / 5,
                                              y - job->shadow / 3, &unused);
        colour = bezel_mix(colour, black, bezel_falloff(shaded, job->shadow) * 3 / 4);
    }
    if (outside < 128) {
        bezel_colour metal =
            bezel_mix((bezel_colour){46, 48, 51}, (bezel_colour){24, 25, 27}, down);
        metal =
            bezel_mix(metal, facing > 0 ? shine : black,
                      bezel_falloff(-outside, job->bevel) * (facing > 0 ? facing : -facing) / 330);
        const int32_t from_view = bezel_distance(&stage->view, 0, x, y, &facing);
        metal =
            bezel_mix(metal, facing < 0 ? shine : black,
                      bezel_falloff(from_view, job->bevel) * (facing > 0 ? facing : -facing) / 400);
        metal = bezel_mix(metal, job->spill, bezel_falloff(from_view, job->glow) / 4);
        colour = bezel_mix(colour, metal, 128 - outside);
    }
    pixel[0] = (uint8_t)colour.red;
    pixel[1] = (uint8_t)colour.green;
    pixel[2] = (uint8_t)colour.blue;
    pixel[3] = 255;
}

/* Between the edges a row has one colour, so it is worked out once. */
static void bezel_span(const bezel_job *job, int32_t row, int32_t from, int32_t to) {
    const glass_stage *stage = job->stage;
    const int32_t near = (2 * job->shadow + job->corner) / 256 + 2;
    const int32_t edges[] = {stage->frame.left, stage->view.left, stage->view.right,
                             stage->frame.right, INT32_MAX / 2};
    uint8_t *pixel = dg_glass_pixel(stage->image, from, row);
    size_t edge = 0;
    for (int32_t column = from; column < to;) {
        while (column >= edges[edge] + near) edge++;
        uint8_t colour[4];
        bezel_pixel(job, column, row, colour);
        do {
            memcpy(pixel, colour, 4);
            pixel += 4;
        } while (++column < to && column < edges[edge] - near);
    }
}

void dg_glass_paint_bezel(const dg_glass *glass, const glass_stage *stage) {
    const uint8_t *paper =
        glass->palette[glass->options.look == DG_LOOK_BLUE ? GLASS_NEGATIVE_PAPER : GLASS_BRIGHT];
    const bezel_job job = {.stage = stage,
                           .bevel = dg_glass_subpixels(stage, BEZEL_BEVEL_UM) + 128,
                           .corner = dg_glass_subpixels(stage, BEZEL_CORNER_UM),
                           .shadow = dg_glass_subpixels(stage, BEZEL_SHADOW_UM) + 1,
                           .glow =
                               dg_glass_lit(glass) ? dg_glass_subpixels(stage, BEZEL_GLOW_UM) : 0,
                           .spill = {paper[0], paper[1], paper[2]}};
    const int32_t width = (int32_t)stage->image->width;
    for (int32_t row = 0; row < (int32_t)stage->image->height; row++) {
        const bool beside = row >= stage->view.top && row < stage->view.bottom;
        bezel_span(&job, row, 0, beside ? stage->view.left : width);
        if (beside) bezel_span(&job, row, stage->view.right, width);
    }
}
