/* A run: how it starts, and the mix of its steps. */
#include "host.h"

#include <string.h>

enum { PAUSE_BITS = 30, LONG_PAUSE_BITS = 44, EARLY_BITS = 16, SAMPLE_PERIOD_BITS = 12 };
enum { POLL_NS = 20 * US, MAX_POLLS = 200, MAX_BURST = 24, MAX_READS = 4 };
enum { I2C_PIN_DISCOUNT = 5 };
enum { USER_CODES = 16, FIRST_LETTER = 0x20, LETTERS = 96 };

static const char *const texts[] = {"Hello", "21°C", "₀₁₇", "ｺﾝﾆﾁﾊ",         "Größe µ",
                                    "АБВ",   "x̄→",   "😀",   "across a seam", ""};

uint64_t host_call(host *host, call_kind kind, uint32_t a, uint32_t b) {
    return pair_call(host->pair, (call){kind, host->wires.now_ns, a, b, NULL});
}

uint64_t host_access(host *host, call_kind kind, uint32_t a, uint32_t b) {
    const uint64_t result = host_call(host, kind, a, b);
    if (!host->bus_only) aside_mid_transfer(host);
    return result;
}

void host_pause(host *host, uint64_t ns) {
    if (host->pace != PACE_FROZEN) host->wires.now_ns += ns;
}

/* The library's own host strobes past the backpack, and one VCD cannot hold that and I2C too. */
static bool is_recording_i2c(const host *host) {
    return host->bus_only && host->module.bus == DG_BUS_I2C;
}

uint32_t host_register(const host *host, const char *name, uint32_t otherwise) {
    const side *release = &host->pair->release;
    const uint8_t chip = host->wires.chip < host->module.chips ? host->wires.chip : 0;

    for (size_t i = 0;; i++) {
        uint32_t value;
        const char *found = release->api->dg_register(release->lcd, chip, i, &value);
        if (found == NULL) return otherwise;
        if (strcmp(found, name) == 0) return value;
    }
}

void host_wait_until_ready(host *host) {
    const side *release = &host->pair->release;
    uint64_t ready_ns = release->api->dg_ready_at(release->lcd, host->wires.now_ns);
    if (ready_ns == DG_NEVER) return;

    /* At pin level, the chip to be strobed need not be the selected one. */
    for (int i = 0; i < MAX_POLLS && host->wires.chip < host->module.chips &&
                    release->api->dg_busy(release->lcd, ready_ns, host->wires.chip);
         i++)
        ready_ns += POLL_NS;

    host_pause(host, ready_ns - host->wires.now_ns);
}

/* Mostly until the very nanosecond of readiness; at times a little less, or not at all. */
static void wait_roughly(host *host) {
    dice *dice = &host->dice;
    const uint64_t before_ns = host->wires.now_ns;
    if (one_in(dice, 40)) return;

    host_wait_until_ready(host);

    const uint64_t error_ns = 1 + any_magnitude(dice, EARLY_BITS);
    if (one_in(dice, 20) && host->wires.now_ns - before_ns >= error_ns)
        host->wires.now_ns -= error_ns;
    else if (one_in(dice, 3)) host_pause(host, error_ns);
}

void host_send(host *host, bool is_data, uint8_t byte) {
    if (!is_data && command_is_left_out(&host->pair->exemptions, byte)) return;

    wait_roughly(host);
    bus_transfer(host, false, is_data, byte);
}

static uint8_t pick_data(host *host) {
    dice *dice = &host->dice;
    if (one_in(dice, 6)) return (uint8_t)below(dice, USER_CODES);
    return (uint8_t)(one_in(dice, 2) ? FIRST_LETTER + below(dice, LETTERS) : roll(dice));
}

static void send_data(host *host) {
    uint32_t left = one_in(&host->dice, 8) ? 1 + below(&host->dice, MAX_BURST) : 1;
    while (left-- > 0) host_send(host, true, pick_data(host));
}

static void send_any_command(host *host) {
    host_send(host, false, (uint8_t)roll(&host->dice));
}

static void read_data(host *host) {
    for (uint32_t left = 1 + below(&host->dice, MAX_READS); left > 0; left--) {
        wait_roughly(host);
        bus_transfer(host, true, true, (uint8_t)roll(&host->dice));
    }
}

/* On the uPD7228's pins a status read would be a command, but any call shows /BUSY. */
static void poll_status(host *host) {
    for (uint32_t left = 1 + below(&host->dice, MAX_READS); left > 0; left--) {
        if (host->pin_level && host->bus_pins & DG_PIN_BUSY) pins_set(host, 0, 0);
        else bus_transfer(host, true, false, (uint8_t)roll(&host->dice));

        if (one_in(&host->dice, 2)) wait_roughly(host);
        else host_pause(host, any_magnitude(&host->dice, EARLY_BITS));
    }
}

static void stray_strobe(host *host) {
    const bool read = one_in(&host->dice, 3);
    const bool select = one_in(&host->dice, 2);

    if (host->module.bus == DG_BUS_I2C && one_in(&host->dice, 2)) backpack_stray_byte(host);
    else bus_strobe(host, read, select, (uint8_t)roll(&host->dice));
}

/* At times a chip that is not there. */
static void select_chip(host *host) {
    const uint8_t chips = host->module.chips;
    if (!host->bus_only && one_in(&host->dice, 8)) {
        bus_select(host, chips);
        send_data(host);
    }

    bus_select(host, (uint8_t)below(&host->dice, chips));
}

static void let_time_pass(host *host) {
    const bool very_long = !host->bus_only && one_in(&host->dice, 8);
    host_pause(host, any_magnitude(&host->dice, very_long ? LONG_PAUSE_BITS : PAUSE_BITS));
}

/* Long enough for dots to turn, and for the cursor to blink. */
static void let_glass_move(host *host) {
    host_pause(host, below(&host->dice, SECOND / 4));
}

static void change_pace(host *host) {
    static const pace paces[] = {PACE_LEGAL,    PACE_LEGAL,    PACE_LEGAL,
                                 PACE_MARGINAL, PACE_MARGINAL, PACE_RECKLESS};
    if (host->pace != PACE_FROZEN) host->pace = PICK(&host->dice, paces);
}

static void call_host_function(host *host, call_kind kind, uint32_t a, uint32_t b) {
    const char *text = kind == CALL_HOST_PRINT ? PICK(&host->dice, texts) : NULL;
    host->wires.now_ns = pair_call(host->pair, (call){kind, host->wires.now_ns, a, b, text});
    host->wires.chip = host->pair->release.api->dg_selected(host->pair->release.lcd);
}

static void init_in_steps(host *host, uint32_t width) {
    for (uint32_t step = 0;; step++) {
        const uint64_t now_ns = host_call(host, CALL_HOST_INIT_STEP, width, step);
        if (now_ns == DG_NEVER) return;
        host->wires.now_ns = now_ns;
    }
}

/* The library's own host works by strobes, which must not be mixed with pins. */
static void start_up(host *host) {
    const uint32_t width = one_in(&host->dice, 2) ? DG_WIDTH_FULL : DG_WIDTH_4BIT;
    const bool by_hand = host->pin_level || is_recording_i2c(host);

    if (by_hand || one_in(&host->dice, 2)) dialect_start_up(host);
    else if (one_in(&host->dice, 2)) call_host_function(host, CALL_HOST_INIT, width, 0);
    else init_in_steps(host, width);
}

static void use_library_host(host *host) {
    if (is_recording_i2c(host)) return;

    dice *dice = &host->dice;
    const uint32_t row = below(dice, host->module.rows + 1U);
    const uint32_t column = below(dice, host->module.columns + 1U);
    const uint8_t byte = (uint8_t)roll(dice);
    const bool is_data = one_in(dice, 2) || command_is_left_out(&host->pair->exemptions, byte);

    if (one_in(dice, 8)) call_host_function(host, CALL_HOST_WAIT, 0, 0);
    else if (one_in(dice, 3)) call_host_function(host, CALL_HOST_SEND, is_data, byte);
    else call_host_function(host, one_in(dice, 2) ? CALL_HOST_GOTO : CALL_HOST_PRINT, row, column);
}

static void use_level(host *host) {
    if (!host->pin_level) use_library_host(host);
    else if (host->bus_pins & DG_PIN_RESET && one_in(&host->dice, 8)) pins_reset(host);
    else pins_wiggle(host);
}

static void set_glyph(host *host) {
    const uint8_t code = pick_data(host);
    host_call(host, CALL_SET_GLYPH, code, (uint32_t)roll(&host->dice));
}

static void do_unrecordable(host *host) {
    dice *dice = &host->dice;
    if (host->bus_only) return;

    if (one_in(dice, 3)) set_glyph(host);
    else if (one_in(dice, 2))
        host_call(host, CALL_ASSUME_READY, below(dice, host->module.chips), 0);
    else host->wires.now_ns -= any_magnitude(dice, EARLY_BITS) % (host->wires.now_ns + 1);
}

static const struct {
    void (*take)(host *host);
    uint32_t weight;
} steps[] = {
    {send_data, 60},      {dialect_instruct, 50}, {send_any_command, 8}, {dialect_show, 6},
    {read_data, 12},      {poll_status, 12},      {stray_strobe, 4},     {select_chip, 6},
    {use_level, 10},      {let_time_pass, 8},     {let_glass_move, 8},   {change_pace, 10},
    {do_unrecordable, 4}, {start_up, 1},
};

static void take_step(host *host) {
    uint32_t total = 0;
    for (size_t i = 0; i < COUNT(steps); i++) total += steps[i].weight;

    size_t chosen = 0;
    for (uint32_t lot = below(&host->dice, total); lot >= steps[chosen].weight; chosen++)
        lot -= steps[chosen].weight;
    steps[chosen].take(host);
}

static bool has_setting(const host *host, const char *setting) {
    return strstr(host->pair->release.run->settings, setting) != NULL;
}

static void learn_module(host *host) {
    const side *release = &host->pair->release;

    host->module = *release->api->dg_module_of(release->lcd);
    host->bus_pins = release->api->dg_bus_pins(release->lcd);
    host->idle_pins = release->api->dg_idle_pins(release->lcd);
    host->wires.pins = host->idle_pins;
    host->backpack = backpack_of(release->run->settings);
    host->dialect = dialect_of(host->module.controller);
}

void host_open(host *host, pair *pair, bool bus_only) {
    const run *run = pair->release.run;
    dice *dice = &host->dice;
    *host = (struct host){
        .pair = pair, .dice = run->dice, .pin_level = run->pin_level, .bus_only = bus_only};

    host->callbacks = one_in(dice, 3) ? 0 : one_in(dice, 3) ? below(dice, WATCH_ALL) : WATCH_ALL;
    aside_create(host);
    learn_module(host);

    host->glances = !one_in(dice, 3);
    host->clocks_enb = host->bus_pins & DG_PIN_ENB && one_in(dice, 2);
    if (!bus_only && has_setting(host, "timing=off") && one_in(dice, 3)) host->pace = PACE_FROZEN;

    if (has_setting(host, "rom=custom"))
        for (uint32_t i = 0; i < BYTE_VALUES; i++) set_glyph(host);
}

static void assume_recorded(host *host) {
    dice *dice = &host->dice;
    if (one_in(dice, 2)) host->wires.pins ^= (dg_pins)roll(dice) & host->bus_pins & ~DG_PIN_RESET;

    const bool answers = one_in(dice, 2);
    const uint32_t period_ns = (uint32_t)any_magnitude(dice, SAMPLE_PERIOD_BITS);
    pair_call(host->pair, (call){CALL_ASSUME_RECORDED, answers, host->wires.pins, period_ns, NULL});
    pins_set(host, UINT32_MAX, host->idle_pins);
}

static void resume(host *host, const char *path) {
    const side *release = &host->pair->release;

    pair_call(host->pair, (call){CALL_READ_SNAPSHOT, 0, 0, 0, path});
    if (host_call(host, CALL_LOAD, false, 0) != DG_OK) give_up(path, "the release refuses it");
    host->wires.now_ns = release->api->dg_bus_time(release->lcd);
}

/* Of every two runs from a stored snapshot at a level, one has a glass. */
static void begin(host *host) {
    const run *run = host->pair->release.run;
    if (run->snapshot != NULL ? run->number / 2 % 2 != 0 : one_in(&host->dice, 3))
        aside_attach_glass(host);

    if (run->snapshot != NULL) resume(host, run->snapshot);
    else if (host->pin_level && one_in(&host->dice, 3)) assume_recorded(host);

    aside_look_at_everything(host);
}

void host_run(host *host, uint32_t step_count) {
    pair *pair = host->pair;
    if (!host->bus_only) begin(host);

    const bool started = pair->release.run->snapshot != NULL || has_setting(host, "assume-init");
    if (!started && !one_in(&host->dice, 8)) start_up(host);

    /* A byte takes some 500 calls there, and what lies behind the backpack has its own runs. */
    if (host->pin_level && host->module.bus == DG_BUS_I2C) step_count /= I2C_PIN_DISCOUNT;

    while (pair->step < step_count && pair->verdict == VERDICT_SAME) {
        pair->step++;
        take_step(host);
        if (!host->bus_only) aside_between_steps(host);
    }

    if (!host->bus_only) aside_look_at_everything(host);
}
