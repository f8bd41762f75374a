/* Dots in time. A strip takes new targets only when its common is scanned, and between two such
 * instants each level is a function of time alone; so nothing depends on when anyone looks. */
#include "lib/glass/glass.h"

enum {
    FADE_HALF_LIVES = 9 /* after which less than half a shade is left */
};

/* With a blinking cursor, a long silence would cost one step a blink. So at every multiple of an
 * epoch after the last access, the fade restarts from rest a little earlier, however it got there.
 */
#define FADE_EPOCH_NS (64 * DG_SECOND)
#define FADE_RUN_UP_NS (32 * DG_SECOND)

typedef struct fade_factors {
    uint16_t rise, fall; /* what is left of the distance, in 1/65536 */
} fade_factors;

typedef struct fade_strip {
    const dg_run *run;
    size_t index, first_dot;
    unsigned common;
} fade_strip;

size_t dg_glass_fade_size(size_t strips, size_t dots) {
    return dg_align(strips * (sizeof(uint64_t) + sizeof(glass_drive)) + dots * 3);
}

void dg_glass_fade_init(glass_fade *fade, size_t strips, size_t dots, uint8_t *memory) {
    fade->since_ns = (void *)memory;
    fade->drive = (void *)(fade->since_ns + strips);
    fade->level = (void *)(fade->drive + strips);
    fade->lit = (void *)(fade->level + dots);
}

/* Steps through all strips, from a zeroed one. */
static bool fade_next_strip(const dg_lcd *lcd, fade_strip *strip) {
    if (strip->run == NULL) {
        strip->run = lcd->runs;
    } else {
        strip->index++;
        if (++strip->common % DG_BAND_HEIGHT % strip->run->height != 0) {
            strip->first_dot += lcd->module.width;
            return true;
        }
        if (++strip->run == lcd->runs + lcd->run_count) return false;
    }
    strip->common = strip->run->band * (unsigned)DG_BAND_HEIGHT;
    strip->first_dot = (size_t)strip->run->y * lcd->module.width + strip->run->x;
    return true;
}

static uint16_t fade_factor(uint64_t elapsed_ns, uint32_t half_life_us) {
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

static fade_factors fade_factors_at(const dg_glass *glass, uint64_t since_ns, uint64_t now_ns) {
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

static void fade_levels(const glass_fade *fade, const fade_strip *strip, fade_factors factors,
                        uint16_t *restrict levels) {
    const glass_drive drive = fade->drive[strip->index];
    const uint16_t *restrict from = fade->level + strip->first_dot;
    const uint8_t *restrict lit = fade->lit + strip->first_dot;
    const size_t width = strip->run->width;
    const size_t blocks = width / 16 * 16;
    for (size_t i = 0; i < blocks; i++) levels[i] = fade_level(from[i], lit[i], drive, factors);
    for (size_t i = blocks; i < width; i++) levels[i] = fade_level(from[i], lit[i], drive, factors);
}

static bool fade_is_current(const dg_glass *glass, const glass_fade *fade, const fade_strip *strip,
                            glass_drive drive) {
    const glass_drive had = fade->drive[strip->index];
    return had.on == drive.on && had.off == drive.off &&
           memcmp(fade->lit + strip->first_dot, glass->canvas.dots + strip->first_dot,
                  strip->run->width) == 0;
}

static void fade_retarget(const dg_glass *glass, glass_fade *fade, const fade_strip *strip,
                          glass_drive drive, uint64_t now_ns) {
    const fade_factors factors = fade_factors_at(glass, fade->since_ns[strip->index], now_ns);
    uint16_t levels[DG_MAX_WIDTH];
    fade_levels(fade, strip, factors, levels);
    memcpy(fade->level + strip->first_dot, levels, strip->run->width * sizeof *levels);
    memcpy(fade->lit + strip->first_dot, glass->canvas.dots + strip->first_dot, strip->run->width);
    fade->drive[strip->index] = drive;
    fade->since_ns[strip->index] = now_ns;
    if (now_ns > fade->changed_ns) fade->changed_ns = now_ns;
}

static void fade_scans(const dg_lcd *lcd, dg_scan *scans) {
    for (size_t i = 0; i < DG_MAX_CHIPS; i++) scans[i] = lcd->chips[i]->ops->scan(lcd->chips[i]);
}

static void fade_rest(dg_glass *glass, glass_fade *fade, uint64_t now_ns) {
    dg_scan scans[DG_MAX_CHIPS];
    fade_scans(glass->lcd, scans);
    dg_canvas_update(&glass->canvas, glass->lcd, now_ns);
    for (fade_strip strip = {0}; fade_next_strip(glass->lcd, &strip);) {
        const glass_drive drive =
            dg_glass_drive(glass, strip.run->chip, &scans[strip.run->chip], strip.common);
        for (size_t dot = strip.first_dot; dot < strip.first_dot + strip.run->width; dot++) {
            fade->lit[dot] = glass->canvas.dots[dot];
            fade->level[dot] = (uint16_t)((fade->lit[dot] ? drive.on : drive.off) * 256);
        }
        fade->drive[strip.index] = drive;
        fade->since_ns[strip.index] = 0;
    }
    fade->now_ns = now_ns;
    fade->changed_ns = 0;
}

/* Takes the row scans up to until_ns, over which the picture stands still. */
static void fade_scan_until(dg_glass *glass, glass_fade *fade, uint64_t until_ns) {
    dg_scan scans[DG_MAX_CHIPS];
    uint64_t first_row[DG_MAX_CHIPS];
    uint64_t end_row[DG_MAX_CHIPS];
    bool any = false;
    fade_scans(glass->lcd, scans);
    for (size_t i = 0; i < DG_MAX_CHIPS; i++) {
        first_row[i] = dg_clocks_at(fade->now_ns, scans[i].hz) / scans[i].row_clocks + 1;
        end_row[i] = dg_clocks_at(until_ns, scans[i].hz) / scans[i].row_clocks + 1;
        any |= end_row[i] > first_row[i];
    }
    if (any) dg_canvas_update(&glass->canvas, glass->lcd, fade->now_ns);
    for (fade_strip strip = {0}; any && fade_next_strip(glass->lcd, &strip);) {
        const uint8_t chip = strip.run->chip;
        const dg_scan *scan = &scans[chip];
        const uint64_t row =
            first_row[chip] +
            (strip.common + scan->duty - first_row[chip] % scan->duty) % scan->duty;
        if (row >= end_row[chip]) continue;
        const glass_drive drive = dg_glass_drive(glass, chip, scan, strip.common);
        if (!fade_is_current(glass, fade, &strip, drive))
            fade_retarget(glass, fade, &strip, drive, dg_time_of(row * scan->row_clocks, scan->hz));
    }
    fade->now_ns = until_ns;
}

static void fade_advance(dg_glass *glass, glass_fade *fade, uint64_t now_ns) {
    if (now_ns <= fade->now_ns) return;
    const uint64_t epoch_ns = now_ns - (now_ns - fade->quiet_ns) % FADE_EPOCH_NS;
    if (now_ns > fade->quiet_ns && epoch_ns > fade->now_ns && epoch_ns > fade->quiet_ns)
        fade_rest(glass, fade, epoch_ns - FADE_RUN_UP_NS);
    while (fade->now_ns < now_ns) {
        const uint64_t blink_ns = dg_lcd_next_blink(glass->lcd, fade->now_ns);
        fade_scan_until(glass, fade, blink_ns < now_ns ? blink_ns : now_ns);
    }
}

void dg_glass_catch_up(dg_glass *glass, uint64_t now_ns) {
    fade_advance(glass, &glass->past, now_ns);
    glass->past.quiet_ns = glass->past.now_ns;
    glass->look_valid = false;
}

static const glass_fade *fade_look(dg_glass *glass, uint64_t now_ns) {
    glass_fade *look = &glass->look;
    if (!glass->look_valid || now_ns < look->now_ns) {
        memcpy(look->since_ns, glass->past.since_ns, glass->fade_size);
        look->now_ns = glass->past.now_ns;
        look->quiet_ns = glass->past.quiet_ns;
        look->changed_ns = glass->past.changed_ns;
        glass->look_valid = true;
    }
    fade_advance(glass, look, now_ns);
    return look;
}

void dg_glass_shade(dg_glass *glass, uint64_t now_ns) {
    const glass_fade *fade = fade_look(glass, now_ns);
    for (fade_strip strip = {0}; fade_next_strip(glass->lcd, &strip);) {
        const fade_factors factors =
            fade_factors_at(glass, fade->since_ns[strip.index], fade->now_ns);
        const size_t row = strip.first_dot / glass->lcd->module.width;
        uint8_t *lane = (uint8_t *)(glass->shade + row / GLASS_LANES * glass->lcd->module.width +
                                    strip.run->x) +
                        row % GLASS_LANES * sizeof(uint16_t);
        uint16_t levels[DG_MAX_WIDTH];
        fade_levels(fade, &strip, factors, levels);
        DG_UNROLL
        for (size_t i = 0, width = strip.run->width; i < width; i++) {
            const uint16_t shade = (uint16_t)((levels[i] + 128) / 256);
            memcpy(lane + i * sizeof(uint64_t), &shade, sizeof shade);
        }
    }
}

uint8_t dg_glass_darkness(dg_glass *glass, uint64_t now_ns, uint16_t x, uint16_t y) {
    const glass_fade *fade = fade_look(glass, now_ns);
    const size_t dot = (size_t)y * glass->lcd->module.width + x;
    for (fade_strip strip = {0};
         x < glass->lcd->module.width && fade_next_strip(glass->lcd, &strip);) {
        if (dot - strip.first_dot >= strip.run->width) continue;
        const fade_factors factors =
            fade_factors_at(glass, fade->since_ns[strip.index], fade->now_ns);
        return (uint8_t)((fade_level(fade->level[dot], fade->lit[dot], fade->drive[strip.index],
                                     factors) +
                          128) /
                         256);
    }
    return 0;
}

void dg_glass_settle(dg_glass *glass, uint64_t now_ns) {
    fade_rest(glass, &glass->past, dg_lcd_clamp(glass->lcd, now_ns));
    glass->past.quiet_ns = glass->past.now_ns;
    glass->look_valid = glass->painted = false;
}

uint64_t dg_glass_next_change(dg_glass *glass, uint64_t now_ns) {
    if (!glass->painted || now_ns < glass->painted_ns ||
        glass->painted_light != dg_glass_lit(glass))
        return now_ns;
    const glass_fade *fade = fade_look(glass, now_ns);
    const uint32_t slowest_us =
        glass->rise_half_us > glass->fall_half_us ? glass->rise_half_us : glass->fall_half_us;
    if (fade->changed_ns != 0 &&
        dg_later(fade->changed_ns, FADE_HALF_LIVES * DG_US * slowest_us) > glass->painted_ns)
        return now_ns;
    dg_scan scans[DG_MAX_CHIPS];
    fade_scans(glass->lcd, scans);
    dg_canvas_update(&glass->canvas, glass->lcd, fade->now_ns);
    for (fade_strip strip = {0}; fade_next_strip(glass->lcd, &strip);) {
        if (!fade_is_current(
                glass, fade, &strip,
                dg_glass_drive(glass, strip.run->chip, &scans[strip.run->chip], strip.common)))
            return now_ns;
    }
    return dg_lcd_next_blink(glass->lcd, fade->now_ns);
}

void dg_glass_walk(dg_walk *walk, dg_glass *glass) {
    glass_fade *fade = &glass->past;
    const size_t dots = (size_t)glass->lcd->module.width * glass->lcd->module.height;
    dg_walk_numbers(walk, &fade->now_ns, 8, 1, 0);
    dg_walk_numbers(walk, &fade->changed_ns, 8, 1, 0);
    dg_walk_numbers(walk, fade->since_ns, 8, glass->strips, 0);
    dg_walk_numbers(walk, fade->drive, 1, 2 * glass->strips, 0);
    dg_walk_numbers(walk, fade->level, 2, dots, UINT64_C(255) * 256);
    dg_walk_numbers(walk, fade->lit, 1, dots, 1);
    if (walk->job == DG_WALK_LOAD) {
        fade->quiet_ns = fade->now_ns;
        glass->look_valid = glass->painted = false;
    }
}
