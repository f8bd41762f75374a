/* A bitmap as the steps that send it. It is all here, as both libraries need it. */
#ifndef DG_CORE_BITMAP_H
#define DG_CORE_BITMAP_H

#include "lib/core/lcd.h"

typedef struct dg_bitmap {
    const uint8_t *dots; /* a byte each, row by row */
    dg_rect place;
    void (*send)(void *user, dg_step step);
    void *user;
} dg_bitmap;

static inline bool dg_bitmap_lit(const dg_bitmap *bitmap, uint32_t x, uint32_t y) {
    const dg_rect *place = &bitmap->place;
    x -= place->x;
    y -= place->y;
    return x < place->width && y < place->height && bitmap->dots[y * place->width + x] != 0;
}

static inline void dg_bitmap_send_all(const dg_bitmap *bitmap, dg_aim aim) {
    for (const dg_step *step = aim.steps; step->kind != DG_STEP_END; step++)
        bitmap->send(bitmap->user, *step);
}

/* The run's dots from `left` up to `right`, a byte a column. */
static inline void dg_bitmap_send_columns(const dg_bitmap *bitmap, const dg_chip *chip,
                                          const dg_run *run, uint32_t left, uint32_t right) {
    const uint32_t from_first = run->reversed ? run->count - 1U - (left - run->x) : left - run->x;
    dg_bitmap_send_all(bitmap, chip->ops->aim_bitmap(chip, (uint16_t)(run->band * DG_BAND_HEIGHT),
                                                     (uint16_t)(run->first + from_first)));

    for (uint32_t x = left; x < right; x++) {
        uint32_t byte = 0;
        for (uint32_t bit = 0; bit < DG_BAND_HEIGHT; bit++)
            byte |= (uint32_t)dg_bitmap_lit(bitmap, x, run->y + bit) << bit;
        bitmap->send(bitmap->user, (dg_step){DG_STEP_DATA, (uint16_t)byte, 1});
    }
}

/* The same for one row, in words of two tiles. */
static inline void dg_bitmap_send_row(const dg_bitmap *bitmap, const dg_chip *chip,
                                      const dg_run *run, uint32_t left, uint32_t right,
                                      uint32_t y) {
    left -= left % DG_LARGE_SIDE;
    right += (DG_LARGE_SIDE - right % DG_LARGE_SIDE) % DG_LARGE_SIDE;
    dg_bitmap_send_all(bitmap,
                       chip->ops->aim_bitmap(
                           chip, (uint16_t)(run->band * (uint32_t)DG_BAND_HEIGHT + y - run->y),
                           (uint16_t)(run->first * (uint32_t)DG_MAX_TILE_WIDTH + left - run->x)));

    for (uint32_t x = left; x < right; x += DG_MAX_TILE_WIDTH) {
        uint32_t byte = 0;
        for (uint32_t dot = 0; dot < DG_MAX_TILE_WIDTH; dot++)
            byte = byte << 1 | dg_bitmap_lit(bitmap, x + dot, y);
        bitmap->send(bitmap->user, (dg_step){DG_STEP_DATA, (uint16_t)byte, 1});
    }
}

static inline void dg_bitmap_send_run(const dg_bitmap *bitmap, const dg_chip *chip,
                                      const dg_run *run) {
    const dg_rect part =
        dg_rect_overlap(bitmap->place, (dg_rect){run->x, run->y, run->width, run->height});
    const uint32_t right = (uint32_t)part.x + part.width;
    if (part.width == 0) return;

    if (chip->ops->tiles == NULL) dg_bitmap_send_columns(bitmap, chip, run, part.x, right);
    for (uint32_t y = part.y; chip->ops->tiles != NULL && y < (uint32_t)part.y + part.height; y++)
        dg_bitmap_send_row(bitmap, chip, run, part.x, right, y);
}

/* Needs a graphic module, and a place on it. The selected chip ends as it was. */
static inline void dg_bitmap_send(const dg_bitmap *bitmap, const dg_lcd *lcd) {
    const uint8_t selected = lcd->board.selected;
    const bool several = lcd->board.chip_count > 1;

    for (uint8_t i = 0; i < lcd->board.chip_count; i++) {
        const dg_chip *chip = lcd->board.chips[i];
        if (several) bitmap->send(bitmap->user, (dg_step){DG_STEP_SELECT, i, 1});
        dg_bitmap_send_all(bitmap, chip->ops->begin_bitmap(chip));

        for (const dg_run *run = lcd->runs; run < lcd->runs + lcd->panel.runs; run++) {
            if (run->chip == i) dg_bitmap_send_run(bitmap, chip, run);
        }
        if (chip->ops->end_bitmap != NULL) dg_bitmap_send_all(bitmap, chip->ops->end_bitmap(chip));
    }
    if (several) bitmap->send(bitmap->user, (dg_step){DG_STEP_SELECT, selected, 1});
}

#endif
