/* Dots in time. A strip takes new targets only when its common is scanned, and between two such
 * instants each level is a function of time alone; so nothing depends on when anyone looks. */
#include "lib/glass/strip.h"

/* With a blinking cursor, a long silence would cost one step a blink. So at every multiple of an
 * epoch after the last access, the fade restarts from rest a little earlier, however it got there.
 */
#define FADE_EPOCH_NS (64 * DG_SECOND)
#define FADE_RUN_UP_NS (32 * DG_SECOND)

/* What the controller now puts on a strip. */
typedef struct fade_target {
    glass_drive drive;
    uint8_t lit[DG_MAX_WIDTH + DG_MAX_TILE_WIDTH];
} fade_target;

/* The rows that one chip scans within some time, counted from time 0. */
typedef struct fade_window {
    uint64_t first_row, rows;
    uint32_t first_common;
} fade_window;

size_t dg_glass_fade_size(const dg_lcd *lcd) {
    const size_t strip_size = sizeof(uint64_t) + sizeof(glass_drive);
    return dg_align(lcd->panel.strips * strip_size + fade_dots(lcd) * (sizeof(uint16_t) + 1) +
                    lcd->panel.runs);
}

void dg_glass_fade_init(glass_fade *fade, const dg_lcd *lcd, uint8_t *memory) {
    fade->since_ns = (void *)memory;
    fade->drive = (void *)(fade->since_ns + lcd->panel.strips);
    fade->level = (void *)(fade->drive + lcd->panel.strips);
    fade->lit = (void *)(fade->level + fade_dots(lcd));
    fade->stale = fade->lit + fade_dots(lcd);
}

static void fade_find_target(dg_glass *glass, const fade_strip *strip, const dg_outputs *outputs,
                             fade_target *target) {
    const dg_run *run = strip->run;
    const dg_chip *chip = glass->lcd->board.chips[run->chip];
    target->drive = dg_glass_drive(glass, run->chip, &chip->scan, strip->common);
    dg_run_row(run, chip, outputs, strip->common % DG_BAND_HEIGHT, target->lit);
}

static bool fade_has_target(const glass_fade *fade, const fade_strip *strip,
                            const fade_target *target) {
    const glass_drive had = fade->drive[strip->index];
    return had.on == target->drive.on && had.off == target->drive.off &&
           memcmp(fade->lit + strip->first_dot, target->lit, strip->run->width) == 0;
}

static void fade_take_target(glass_fade *fade, const fade_strip *strip, const fade_target *target,
                             uint64_t now_ns) {
    memcpy(fade->lit + strip->first_dot, target->lit, strip->run->width);
    fade->drive[strip->index] = target->drive;
    fade->since_ns[strip->index] = now_ns;
    if (now_ns > fade->changed_ns) fade->changed_ns = now_ns;
}

static void fade_retarget(const dg_glass *glass, glass_fade *fade, const fade_strip *strip,
                          const fade_target *target, uint64_t now_ns) {
    uint16_t levels[DG_MAX_WIDTH];
    fade_levels(fade, strip, fade_factors_at(glass, fade->since_ns[strip->index], now_ns), levels);
    memcpy(fade->level + strip->first_dot, levels, strip->run->width * sizeof *levels);
    fade_take_target(fade, strip, target, now_ns);
}

static void fade_fetch(const dg_lcd *lcd, const glass_fade *fade, const dg_run *run,
                       dg_outputs *outputs) {
    dg_run_fetch(run, lcd->board.chips[run->chip], fade->blink, outputs);
}

/* Returns the end of the phase in which the fade now is. */
static uint64_t fade_follow_blink(const dg_lcd *lcd, glass_fade *fade) {
    const dg_blink blink = dg_lcd_blink(lcd, fade->now_ns);
    if (blink.on != fade->blink) memset(fade->stale, UINT8_MAX, lcd->panel.runs);
    fade->blink = blink.on;
    return dg_blink_end_ns(blink);
}

static void fade_rest(dg_glass *glass, glass_fade *fade, uint64_t now_ns) {
    const dg_lcd *lcd = glass->lcd;
    fade->now_ns = now_ns;
    fade->changed_ns = 0;
    glass->shaded = false;
    (void)fade_follow_blink(lcd, fade);
    memset(fade->stale, 0, lcd->panel.runs);

    dg_outputs outputs;
    for (fade_strip strip = {0}; fade_next_strip(lcd, &strip);) {
        fade_target target;
        if (strip.common % DG_BAND_HEIGHT == 0) fade_fetch(lcd, fade, strip.run, &outputs);
        fade_find_target(glass, &strip, &outputs, &target);
        fade_take_target(fade, &strip, &target, 0);

        for (size_t i = 0; i < strip.run->width; i++)
            fade->level[strip.first_dot + i] =
                (uint16_t)((target.lit[i] ? target.drive.on : target.drive.off) * 256);
    }
}

/* Scans those stale strips of a run whose turn comes within the window. */
static void fade_scan_run(dg_glass *glass, glass_fade *fade, const dg_run *run,
                          const fade_window *window) {
    const dg_lcd *lcd = glass->lcd;
    const dg_scan *scan = &lcd->board.chips[run->chip]->scan;
    uint8_t *stale = &fade->stale[run - lcd->runs];
    uint32_t turn =
        (run->band * (uint32_t)DG_BAND_HEIGHT + scan->duty - window->first_common) % scan->duty;
    dg_outputs outputs;
    bool fetched = false;

    for (size_t row = 0; row < run->height; row++, turn = turn + 1 < scan->duty ? turn + 1 : 0) {
        if (turn >= window->rows || !(*stale >> row & 1)) continue;
        *stale &= (uint8_t) ~(1U << row);

        if (!fetched) fade_fetch(lcd, fade, run, &outputs);
        fetched = true;

        const fade_strip strip = fade_strip_of(lcd, run, row);
        fade_target target;
        fade_find_target(glass, &strip, &outputs, &target);
        if (!fade_has_target(fade, &strip, &target))
            fade_retarget(glass, fade, &strip, &target,
                          dg_time_of((window->first_row + turn) * scan->row_clocks, scan->hz));
    }
    *stale &= (uint8_t)((1U << run->height) - 1);
}

static uint64_t fade_next_row(const dg_scan *scan, uint64_t now_ns) {
    return dg_clocks_at(now_ns, scan->hz) / scan->row_clocks + 1;
}

/* Takes the row scans up to until_ns, over which the picture stands still. */
static void fade_scan_until(dg_glass *glass, glass_fade *fade, uint64_t until_ns) {
    const dg_lcd *lcd = glass->lcd;
    for (size_t chip = 0; chip < lcd->board.chip_count; chip++) {
        const dg_scan *scan = &lcd->board.chips[chip]->scan;
        const uint64_t first_row = fade_next_row(scan, fade->now_ns);
        const fade_window window = {first_row, fade_next_row(scan, until_ns) - first_row,
                                    (uint32_t)(first_row % scan->duty)};

        for (size_t i = 0; i < lcd->panel.runs && window.rows > 0; i++) {
            if (fade->stale[i] != 0 && lcd->runs[i].chip == chip)
                fade_scan_run(glass, fade, &lcd->runs[i], &window);
        }
    }
    fade->now_ns = until_ns;
}

static void fade_advance(dg_glass *glass, glass_fade *fade, uint64_t now_ns) {
    if (now_ns <= fade->now_ns) return;

    const uint64_t epoch_ns = now_ns - (now_ns - fade->quiet_ns) % FADE_EPOCH_NS;
    if (now_ns > fade->quiet_ns && epoch_ns > fade->now_ns && epoch_ns > fade->quiet_ns)
        fade_rest(glass, fade, epoch_ns - FADE_RUN_UP_NS);

    while (fade->now_ns < now_ns) {
        const uint64_t blink_ns = fade_follow_blink(glass->lcd, fade);
        fade_scan_until(glass, fade, blink_ns < now_ns ? blink_ns : now_ns);
    }
}

/* Brings `past` up to the latest access. */
static void fade_take_news(dg_glass *glass) {
    dg_lcd *lcd = glass->lcd;
    glass_fade *past = &glass->past;
    dg_lcd_gather_touches(lcd);

    const uint64_t touched = glass->observer.touched;
    for (size_t i = 0; touched != 0 && i < lcd->panel.runs; i++) {
        if (touched & lcd->runs[i].zones) past->stale[i] = UINT8_MAX;
    }
    glass->news |= touched != 0;
    if (touched != 0 || fade_past_ns(glass) != past->now_ns) glass->look_valid = false;

    past->quiet_ns = past->now_ns = fade_past_ns(glass);
    glass->observer.touched = glass->observer.access_ns = 0;
}

uint64_t dg_glass_catch_up(dg_observer *observer, uint64_t now_ns) {
    dg_glass *glass = (dg_glass *)observer;
    const dg_board *board = &glass->lcd->board;
    fade_take_news(glass);
    fade_advance(glass, &glass->past, dg_lcd_scan_time(glass->lcd, now_ns));
    glass->look_valid = false;

    uint64_t next_ns = DG_NEVER;
    for (size_t i = 0; i < board->chip_count; i++) {
        const dg_scan *scan = &board->chips[i]->scan;
        const uint64_t scan_ns =
            dg_time_of(fade_next_row(scan, glass->past.now_ns) * scan->row_clocks, scan->hz);
        if (scan_ns < next_ns) next_ns = scan_ns;
    }
    return dg_lcd_host_time(glass->lcd, next_ns);
}

static glass_fade *fade_look(dg_glass *glass, uint64_t now_ns) {
    glass_fade *look = &glass->look;
    fade_take_news(glass);
    now_ns = dg_lcd_scan_time(glass->lcd, now_ns);

    if (!glass->look_valid || now_ns < look->now_ns) {
        memcpy(look->since_ns, glass->past.since_ns, glass->fade_size);
        look->now_ns = glass->past.now_ns;
        look->quiet_ns = glass->past.quiet_ns;
        look->changed_ns = glass->past.changed_ns;
        look->blink = glass->past.blink;
        glass->look_valid = true;
    }
    fade_advance(glass, look, now_ns);
    return look;
}

static inline uint16_t fade_shade_of(uint16_t level) {
    return (uint16_t)((level + 128) / 256);
}

static inline bool fade_has_shade(const uint8_t *lane, size_t dot, const uint16_t *levels) {
    const uint16_t shade = fade_shade_of(levels[dot]);
    return memcmp(lane + dot * sizeof(uint64_t), &shade, sizeof shade) == 0;
}

/* Returns the dots whose shade is another now. */
static dg_rect fade_shade_strip(dg_glass *glass, const glass_fade *fade, const fade_strip *strip,
                                fade_factors factors) {
    const size_t row = strip->first_dot / glass->lcd->module.width;
    uint8_t *lane =
        (uint8_t *)(glass->shade + row / GLASS_LANES * glass->lcd->module.width + strip->run->x) +
        row % GLASS_LANES * sizeof(uint16_t);
    uint16_t levels[DG_MAX_WIDTH];
    fade_levels(fade, strip, factors, levels);

    size_t from = 0;
    size_t to = strip->run->width;
    while (from < to && fade_has_shade(lane, from, levels)) from++;
    while (from < to && fade_has_shade(lane, to - 1, levels)) to--;

    DG_UNROLL
    for (size_t i = from; i < to; i++) {
        /* NOLINTNEXTLINE(clang-analyzer-core.CallAndMessage): fade_levels() has filled the width */
        const uint16_t shade = fade_shade_of(levels[i]);
        memcpy(lane + i * sizeof(uint64_t), &shade, sizeof shade);
    }
    return (dg_rect){(uint16_t)(strip->run->x + from), (uint16_t)row, (uint16_t)(to - from), 1};
}

dg_rect dg_glass_shade(dg_glass *glass, uint64_t now_ns) {
    const glass_fade *fade = fade_look(glass, now_ns);
    dg_rect changed = {0};

    for (fade_strip strip = {0}; fade_next_strip(glass->lcd, &strip);) {
        const uint64_t since_ns = fade->since_ns[strip.index];
        const fade_factors factors = fade_factors_at(glass, since_ns, fade->now_ns);
        const uint64_t rest = factors.rise == 0 && factors.fall == 0 ? since_ns : DG_NEVER;
        if (glass->shaded && rest != DG_NEVER && rest == glass->shaded_rests[strip.index]) continue;

        glass->shaded_rests[strip.index] = rest;
        changed = dg_rect_union(changed, fade_shade_strip(glass, fade, &strip, factors));
    }
    glass->shaded = true;
    glass->news = false;
    return changed;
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
    fade_take_news(glass);
    fade_rest(glass, &glass->past, dg_lcd_scan_time(glass->lcd, now_ns));
    glass->lcd->context.next_scan_ns = 0;
    dg_glass_forget(glass);
}

/* Whether some strip will get new targets when it is next scanned. */
static bool fade_awaits_scan(dg_glass *glass, const glass_fade *fade) {
    const dg_lcd *lcd = glass->lcd;
    for (const dg_run *run = lcd->runs; run < lcd->runs + lcd->panel.runs; run++) {
        if (fade->stale[run - lcd->runs] == 0) continue;

        dg_outputs outputs;
        fade_fetch(lcd, fade, run, &outputs);
        for (size_t row = 0; row < run->height; row++) {
            const fade_strip strip = fade_strip_of(lcd, run, row);
            fade_target target;
            fade_find_target(glass, &strip, &outputs, &target);
            if (!fade_has_target(fade, &strip, &target)) return true;
        }
    }
    return false;
}

uint64_t dg_glass_next_change(dg_glass *glass, uint64_t now_ns) {
    if (!glass->painted || dg_lcd_scan_time(glass->lcd, now_ns) < glass->painted_ns ||
        glass->painted_light != dg_glass_light(glass, now_ns) ||
        dg_glass_icons_changed(glass, now_ns))
        return now_ns;

    glass_fade *fade = fade_look(glass, now_ns);
    const uint32_t slowest_us =
        glass->rise_half_us > glass->fall_half_us ? glass->rise_half_us : glass->fall_half_us;
    const uint64_t at_rest_ns = dg_later(fade->changed_ns, FADE_HALF_LIVES * DG_US * slowest_us);
    if (fade->changed_ns != 0 && at_rest_ns > glass->painted_ns) return now_ns;

    const uint64_t blink_ns = fade_follow_blink(glass->lcd, fade);
    return fade_awaits_scan(glass, fade) ? now_ns : dg_lcd_host_time(glass->lcd, blink_ns);
}
