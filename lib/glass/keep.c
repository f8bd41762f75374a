/* A glass in a snapshot, and its copy. A strip at rest takes no levels, and one that shows what
 * its controller puts out takes no dots. */
#include "lib/glass/strip.h"

enum { KEEP_LEVELS = 1, KEEP_DOTS = 2, KEEP_MAX_LEVEL = 255 * 256 };

static void keep_rest_levels(const glass_fade *fade, const fade_strip *strip, uint16_t *levels) {
    fade_levels(fade, strip, (fade_factors){0, 0}, levels);
}

static uint8_t keep_needs(const dg_glass *glass, const fade_strip *strip, const uint8_t *outputs,
                          uint64_t now_ns) {
    const glass_fade *fade = &glass->past;
    const size_t width = strip->run->width;
    const fade_factors factors = fade_factors_at(glass, fade->since_ns[strip->index], now_ns);
    uint16_t rest[DG_MAX_WIDTH];
    keep_rest_levels(fade, strip, rest);

    const bool moving = (factors.rise != 0 || factors.fall != 0) &&
                        memcmp(rest, fade->level + strip->first_dot, width * sizeof *rest) != 0;
    const bool behind = memcmp(outputs, fade->lit + strip->first_dot, width) != 0;
    return (uint8_t)((moving ? KEEP_LEVELS : 0) | (behind ? KEEP_DOTS : 0));
}

static void keep_walk_strip(dg_glass *glass, dg_walk *walk, const fade_strip *strip,
                            const dg_outputs *outputs, uint64_t now_ns) {
    glass_fade *fade = &glass->past;
    const dg_run *run = strip->run;
    uint8_t row[DG_MAX_WIDTH + DG_MAX_TILE_WIDTH];
    uint8_t parts = KEEP_LEVELS | KEEP_DOTS;
    if (outputs != NULL)
        dg_run_row(run, glass->lcd->board.chips[run->chip], outputs, strip->common % DG_BAND_HEIGHT,
                   row);

    if (walk->job == DG_WALK_SAVE && outputs != NULL) parts = keep_needs(glass, strip, row, now_ns);
    dg_walk_numbers(walk, &parts, 1, 1, KEEP_LEVELS | KEEP_DOTS);
    if (walk->job == DG_WALK_CHECK && !walk->bad) parts = walk->from[walk->at - 1];

    if (parts & KEEP_LEVELS)
        dg_walk_numbers(walk, fade->level + strip->first_dot, 2, run->width, KEEP_MAX_LEVEL);
    if (parts & KEEP_DOTS) dg_walk_numbers(walk, fade->lit + strip->first_dot, 1, run->width, 1);
    if (walk->job != DG_WALK_LOAD || outputs == NULL) return;

    if (!(parts & KEEP_DOTS)) memcpy(fade->lit + strip->first_dot, row, run->width);
    if (parts & KEEP_LEVELS) return;

    uint16_t rest[DG_MAX_WIDTH];
    keep_rest_levels(fade, strip, rest);
    memcpy(fade->level + strip->first_dot, rest, run->width * sizeof *rest);
}

static void keep_walk_strips(dg_glass *glass, dg_walk *walk, uint64_t now_ns) {
    const dg_lcd *lcd = glass->lcd;
    const bool needs_outputs = walk->job == DG_WALK_SAVE || walk->job == DG_WALK_LOAD;
    dg_outputs outputs;

    for (fade_strip strip = {0}; fade_next_strip(lcd, &strip);) {
        if (needs_outputs && strip.common % DG_BAND_HEIGHT == 0)
            dg_run_fetch(strip.run, lcd->board.chips[strip.run->chip], false, &outputs);
        keep_walk_strip(glass, walk, &strip, needs_outputs ? &outputs : NULL, now_ns);
    }
}

static void keep_resume(dg_glass *glass, uint64_t now_ns) {
    glass->past.now_ns = now_ns;
    glass->observer.access_ns = 0;
    dg_glass_forget(glass);
}

void dg_glass_walk(dg_observer *observer, dg_walk *walk) {
    dg_glass *glass = (dg_glass *)observer;
    glass_fade *fade = &glass->past;
    const size_t strips = glass->lcd->panel.strips;
    uint64_t now_ns = fade_past_ns(glass);

    dg_walk_numbers(walk, &now_ns, 8, 1, 0);
    dg_walk_numbers(walk, &fade->changed_ns, 8, 1, 0);
    dg_walk_numbers(walk, fade->since_ns, 8, strips, 0);
    dg_walk_numbers(walk, fade->drive, 1, 2 * strips, 0);

    if (walk->version > 1) {
        keep_walk_strips(glass, walk, now_ns);
    } else {
        dg_walk_numbers(walk, fade->level, 2, fade_dots(glass->lcd), KEEP_MAX_LEVEL);
        dg_walk_numbers(walk, fade->lit, 1, fade_dots(glass->lcd), 1);
    }
    if (walk->job == DG_WALK_LOAD) keep_resume(glass, now_ns);
}

void dg_glass_copy(dg_observer *observer, const dg_observer *from) {
    dg_glass *glass = (dg_glass *)observer;
    const dg_glass *original = (const dg_glass *)from;

    memcpy(glass->past.since_ns, original->past.since_ns, glass->fade_size);
    glass->past.changed_ns = original->past.changed_ns;
    keep_resume(glass, fade_past_ns(original));
}
