/* The dots of one common, and their levels at any time. */
#ifndef DG_GLASS_STRIP_H
#define DG_GLASS_STRIP_H

#include "lib/glass/glass.h"

enum {
    FADE_HALF_LIVES = 9 /* after which less than half a shade is left */
};

typedef struct fade_factors {
    uint16_t rise, fall; /* what is left of the distance, in 1/65536 */
} fade_factors;

typedef struct fade_strip {
    const dg_run *run;
    size_t index, first_dot;
    unsigned common;
} fade_strip;

static inline size_t fade_dots(const dg_lcd *lcd) {
    return (size_t)lcd->module.width * lcd->module.height;
}

static inline fade_strip fade_strip_of(const dg_lcd *lcd, const dg_run *run, size_t row) {
    return (fade_strip){.run = run,
                        .index = run->strips_at + row,
                        .first_dot = (run->y + row) * lcd->module.width + run->x,
                        .common = (unsigned)(run->band * (size_t)DG_BAND_HEIGHT + row)};
}

/* Steps through all strips, from a zeroed one. */
static inline bool fade_next_strip(const dg_lcd *lcd, fade_strip *strip) {
    const dg_run *run = strip->run != NULL ? strip->run : lcd->runs;
    size_t row = strip->run != NULL ? strip->common % DG_BAND_HEIGHT + 1 : 0;
    if (row == run->height) {
        row = 0;
        if (++run == lcd->runs + lcd->panel.runs) return false;
    }

    *strip = fade_strip_of(lcd, run, row);
    return true;
}

static inline uint16_t fade_factor(uint64_t elapsed_ns, uint32_t half_life_us) {
    /* 2 to the power 15 - i/16. */
    static const int32_t powers[] = {32768, 31379, 30048, 28774, 27554, 26386, 25268, 24196, 23170,
                                     22188, 21247, 20347, 19484, 18658, 17867, 17109, 16384};
    const uint64_t half_life_ns = half_life_us * DG_US;
    if (elapsed_ns >= FADE_HALF_LIVES * half_life_ns) return 0;
    const uint64_t steps = elapsed_ns * 4096 / half_life_ns;
    const size_t i = (size_t)(steps / 256 % 16);
    return (
        uint16_t)((2 * (powers[i] - (powers[i] - powers[i + 1]) * (int32_t)(steps % 256) / 256) -
                   1) >>
                  steps / 4096);
}

static inline fade_factors fade_factors_at(const dg_glass *glass, uint64_t since_ns,
                                           uint64_t now_ns) {
    const uint64_t elapsed_ns = now_ns > since_ns ? now_ns - since_ns : 0;
    return (fade_factors){fade_factor(elapsed_ns, glass->rise_half_us),
                          fade_factor(elapsed_ns, glass->fall_half_us)};
}

/* In 16 bits and without a branch, for vector instructions. */
static inline uint16_t fade_level(uint16_t level, uint8_t lit, glass_drive drive,
                                  fade_factors factors) {
    const uint16_t target = (uint16_t)((drive.off + lit * (drive.on - drive.off)) * 256);
    const uint16_t higher = level > target ? level : target;
    const uint16_t above = dg_glass_times((uint16_t)(higher - target), factors.fall);
    const uint16_t below = dg_glass_times((uint16_t)(higher - level), factors.rise);
    return (uint16_t)(target + above - below);
}

static inline void fade_levels(const glass_fade *fade, const fade_strip *strip,
                               fade_factors factors, uint16_t *restrict levels) {
    const glass_drive drive = fade->drive[strip->index];
    const uint16_t *restrict from = fade->level + strip->first_dot;
    const uint8_t *restrict lit = fade->lit + strip->first_dot;
    const size_t width = strip->run->width;
    const size_t blocks = width / 16 * 16;
    for (size_t i = 0; i < blocks; i++) levels[i] = fade_level(from[i], lit[i], drive, factors);
    for (size_t i = blocks; i < width; i++) levels[i] = fade_level(from[i], lit[i], drive, factors);
}

/* No row was scanned between the last catching up and the latest access. */
static inline uint64_t fade_past_ns(const dg_glass *glass) {
    const uint64_t access_ns = glass->observer.access_ns;
    const uint64_t scan_ns = access_ns != 0 ? access_ns + glass->lcd->rebased_ns : 0;
    return scan_ns > glass->past.now_ns ? scan_ns : glass->past.now_ns;
}

#endif
