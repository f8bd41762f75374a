#include "lib/core/panel.h"

#define PANEL_DOTS(n)                                                                              \
    (n) >> 7 & 1, (n) >> 6 & 1, (n) >> 5 & 1, (n) >> 4 & 1, (n) >> 3 & 1, (n) >> 2 & 1,            \
        (n) >> 1 & 1, (n)&1
#define PANEL_DOTS_4(n) PANEL_DOTS(n), PANEL_DOTS((n) + 1), PANEL_DOTS((n) + 2), PANEL_DOTS((n) + 3)
#define PANEL_DOTS_16(n)                                                                           \
    PANEL_DOTS_4(n), PANEL_DOTS_4((n) + 4), PANEL_DOTS_4((n) + 8), PANEL_DOTS_4((n) + 12)
#define PANEL_DOTS_64(n)                                                                           \
    PANEL_DOTS_16(n), PANEL_DOTS_16((n) + 16), PANEL_DOTS_16((n) + 32), PANEL_DOTS_16((n) + 48)

const uint8_t dg_byte_dots[] = {PANEL_DOTS_64(0), PANEL_DOTS_64(64), PANEL_DOTS_64(128),
                                PANEL_DOTS_64(192)};

/* The run of a patch that starts `top` dots down. */
static dg_run panel_run(const dg_patch *patch, const dg_chip_ops *ops, uint16_t top) {
    const uint16_t below = (uint16_t)(patch->height - top);
    const int bands = top / DG_BAND_HEIGHT;
    dg_run run = {.first = patch->first,
                  .count = ops->tiles != NULL ? patch->width / ops->tile_width : patch->width,
                  .x = patch->x,
                  .y = (uint16_t)(patch->y + top),
                  .width = patch->width,
                  .chip = patch->chip,
                  .band = (uint8_t)(patch->flipped ? patch->band - bands : patch->band + bands),
                  .height = (uint8_t)(below < DG_BAND_HEIGHT ? below : DG_BAND_HEIGHT),
                  .reversed = patch->reversed,
                  .flipped = patch->flipped};

    run.zones =
        ops->zones != NULL ? ops->zones(run.band, run.first, run.count) : DG_TOUCH(run.band);
    return run;
}

static void panel_insert(dg_run *runs, size_t count, dg_run run) {
    for (; count > 0; count--) {
        const dg_run *before = &runs[count - 1];
        if (before->y < run.y || (before->y == run.y && before->x < run.x)) break;
        runs[count] = *before;
    }
    runs[count] = run;
}

static void panel_add(dg_panel_total *total, const dg_run *run, const dg_chip_ops *ops) {
    const uint16_t commons = (uint16_t)(run->band * DG_BAND_HEIGHT + run->height);
    const size_t outputs_size = dg_align(run->count * (ops->tiles != NULL ? sizeof(dg_tile) : 1));

    total->runs++;
    total->outputs_size = (uint16_t)(total->outputs_size + outputs_size);
    total->strips = (uint16_t)(total->strips + run->height);
    if (commons > total->commons) total->commons = commons;
    if (run->chip >= total->chips) total->chips = run->chip + 1U;
}

dg_panel_total dg_panel_cut(const dg_patch *patches, const dg_chip_ops *ops, dg_run *runs) {
    dg_panel_total total = {0};
    for (const dg_patch *patch = patches; patch->width > 0; patch++) {
        for (uint16_t top = 0; top < patch->height; top += DG_BAND_HEIGHT) {
            const dg_run run = panel_run(patch, ops, top);
            if (runs != NULL) panel_insert(runs, total.runs, run);
            panel_add(&total, &run, ops);
        }
    }

    dg_panel_total before = {0};
    for (size_t i = 0; runs != NULL && i < total.runs; i++) {
        runs[i].outputs_at = before.outputs_size;
        runs[i].strips_at = before.strips;
        panel_add(&before, &runs[i], ops);
    }
    return total;
}

void dg_run_fetch(const dg_run *run, const dg_chip *chip, bool blink, dg_outputs *outputs) {
    const dg_chip_ops *ops = chip->ops;
    if (ops->tiles != NULL) {
        ops->tiles(chip, blink, run->band, run->first, run->count, outputs->tiles);
        if (run->reversed) dg_reverse((uint8_t *)outputs, run->count, sizeof(dg_tile));
    } else {
        ops->columns(chip, run->band, run->first, run->count, outputs->columns);
        if (run->reversed) dg_reverse(outputs->columns, run->count, 1);
        if (run->flipped) dg_flip_columns(outputs->columns, run->count);
    }
}

void dg_run_row(const dg_run *run, const dg_chip *chip, const dg_outputs *outputs, size_t row,
                uint8_t *dots) {
    const size_t count = run->count;
    if (chip->ops->tiles != NULL) {
        const size_t width = chip->ops->tile_width;
        const uint8_t *patterns = dg_tile_dots(width);
        for (size_t i = 0; i < count; i++, dots += width)
            memcpy(dots, patterns + (size_t)outputs->tiles[i].row[row] * DG_MAX_TILE_WIDTH,
                   DG_MAX_TILE_WIDTH);
        return;
    }

    size_t i = 0;
    DG_UNROLL
    for (; i + sizeof(uint64_t) <= count; i += sizeof(uint64_t)) {
        uint64_t eight;
        memcpy(&eight, outputs->columns + i, sizeof eight);
        eight = eight >> row & DG_EACH_BYTE;
        memcpy(dots + i, &eight, sizeof eight);
    }
    for (; i < count; i++) dots[i] = outputs->columns[i] >> row & 1;
}
