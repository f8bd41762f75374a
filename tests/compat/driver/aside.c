/* What a host does besides using the bus: it looks, renders, saves and restores. */
#include "host.h"

enum { LOOK_AHEAD_BITS = 31, READY_AHEAD_BITS = 18, MAX_EXTRA_PIXELS = 40 };
enum { LARGE_PANEL_DOTS = 10000, FLAT_PIXELS = 400000, GLASS_PIXELS = 40000 };

static const char *const glass_settings[] = {
    "",
    "look=tn",
    "look=silver backlight=on",
    "look=yellow-green contrast=35",
    "look=blue backlight=off",
    "look=ftn temperature=-20",
    "contrast=100 temperature=70",
    "contrast=0 bezel=off",
    "temperature=0 backlight=auto",
    "ink=102030 paper=F0E0A0 contrast=60",
};

static bool has_glass(const host *host) {
    return host->pair->release.glass != NULL;
}

void aside_attach_glass(host *host) {
    pair_call(host->pair, (call){CALL_GLASS_SET, 0, 0, 0, PICK(&host->dice, glass_settings)});
}

void aside_create(host *host) {
    host_call(host, CALL_CREATE, one_in(&host->dice, 2), 0);
    host_call(host, CALL_WATCH, host->callbacks, 0);
}

/* Mostly now, but the future and the past are allowed too. */
static void look_around(host *host, call_kind kind, uint32_t bits) {
    uint64_t time_ns = host->wires.now_ns;
    if (one_in(&host->dice, 3)) time_ns += any_magnitude(&host->dice, bits);
    else if (one_in(&host->dice, 16)) time_ns /= 2;

    pair_call(host->pair, (call){kind, time_ns, 0, 0, NULL});
}

/* Any scale at which the picture stays small enough to be quick. */
static uint32_t pick_scale(host *host, uint32_t pixels) {
    const uint32_t dots = (uint32_t)host->module.width * host->module.height;
    uint32_t largest = 1;
    while (largest < DG_MAX_SCALE && dots * (largest + 1) * (largest + 1) <= pixels) largest++;
    return 1 + below(&host->dice, largest);
}

static void render_flat(host *host) {
    const uint32_t scale = pick_scale(host, FLAT_PIXELS);
    host_call(host, CALL_LOOK_FLAT, scale, one_in(&host->dice, 4));
}

static void render_glass(host *host) {
    const uint32_t scale = pick_scale(host, GLASS_PIXELS);
    host_call(host, CALL_LOOK_GLASS, scale,
              one_in(&host->dice, 2) ? below(&host->dice, MAX_EXTRA_PIXELS) : 0);
}

static void save(host *host) {
    host_call(host, CALL_SAVE, 0, 0);
    host->saved = host->wires;
    host->has_snapshot = true;
}

/* Today's library mostly gets the release's snapshot, and at times its own. A new module shows
 * what the snapshot lacks; a used one, what loading leaves behind. */
static void restore(host *host) {
    if (one_in(&host->dice, 2)) {
        const bool had_glass = has_glass(host);
        aside_create(host);
        if (had_glass) aside_attach_glass(host);
    }

    host_call(host, CALL_LOAD, one_in(&host->dice, 4), 0);
    host->wires = host->saved;

    host_call(host, CALL_LOOK_STATE, 0, 0);
    host_call(host, CALL_LOOK_SCREEN, 0, 0);
}

void aside_mid_transfer(host *host) {
    dice *dice = &host->dice;

    /* Some buses take hundreds of calls for a byte. */
    const bool bitwise = host->pin_level && (host->bus_pins & (DG_PIN_SCK | DG_PIN_SCL)) != 0;
    const uint32_t rarity = bitwise ? 16 : host->pin_level ? 3 : 1;

    if (host->glances && one_in(dice, 8 * rarity))
        look_around(host, CALL_LOOK_STATE, READY_AHEAD_BITS);
    if (host->glances && one_in(dice, 32 * rarity))
        look_around(host, CALL_LOOK_SCREEN, LOOK_AHEAD_BITS);

    if (!one_in(dice, 200 * rarity)) return;
    save(host);
    if (!one_in(dice, 4)) restore(host);
}

static void use_glass(host *host, uint32_t rarity) {
    dice *dice = &host->dice;

    if (one_in(dice, 16 * rarity)) host_call(host, CALL_LOOK_DARKNESS, 0, 0);
    if (one_in(dice, 100 * rarity)) render_glass(host);
    if (one_in(dice, 150)) aside_attach_glass(host);
    if (one_in(dice, 300)) host_call(host, CALL_GLASS_SETTLE, 0, 0);
    if (one_in(dice, 1500)) host_call(host, CALL_GLASS_FREE, 0, 0);
}

void aside_between_steps(host *host) {
    dice *dice = &host->dice;
    const uint32_t rarity = host->module.width * host->module.height > LARGE_PANEL_DOTS ? 4 : 1;

    /* A host that seldom looks lets changes pile up between frames. */
    look_around(host, CALL_LOOK_STATE, READY_AHEAD_BITS);
    if (one_in(dice, host->glances ? 2 : 20)) look_around(host, CALL_LOOK_SCREEN, LOOK_AHEAD_BITS);
    if (one_in(dice, 16 * rarity)) host_call(host, CALL_LOOK_MEMORIES, 0, 0);
    if (one_in(dice, 200)) render_flat(host);

    if (has_glass(host)) use_glass(host, rarity);
    else if (one_in(dice, 3000)) aside_attach_glass(host);

    if (host->has_snapshot && one_in(dice, 300)) restore(host);
    if (one_in(dice, 500)) {
        host->callbacks = below(dice, WATCH_ALL + 1);
        host_call(host, CALL_WATCH, host->callbacks, 0);
    }
}

void aside_look_at_everything(host *host) {
    host_call(host, CALL_LOOK_FACTS, 0, 0);
    host_call(host, CALL_LOOK_FONT, 0, 0);
    host_call(host, CALL_LOOK_STATE, 0, 0);
    host_call(host, CALL_LOOK_MEMORIES, 0, 0);
    host_call(host, CALL_LOOK_SCREEN, 0, 0);
    render_flat(host);
    if (!has_glass(host)) return;

    host_call(host, CALL_LOOK_DARKNESS, 0, 0);
    render_glass(host);
}
