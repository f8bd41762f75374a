/* Which bus a capture holds, and on which channels: by a map, by names, or by the traffic. */
#include "lib/capture/session.h"

#define CHOOSE_I2C " interface=i2c"

static void choose_rest_levels(dg_replay *replay, const dg_lcd *lcd) {
    replay->pins = dg_idle_pins(lcd);
    replay->open_levels = dg_idle_pins(lcd) | lcd->board.port->pulled_up;
}

typedef struct choose_attempt {
    dg_status status;
    dg_error cause;
    bool possible; /* the module has that bus */
    bool i2c, graphic;
} choose_attempt;

/* Wires the capture to the module with `bus` after the first `length` bytes of its settings. */
static choose_attempt choose_try_names(dg_replay *replay, const char *module, dg_string *settings,
                                       size_t length, const char *bus) {
    choose_attempt attempt = {0};
    dg_string_cut(settings, length);
    dg_string_add(settings, "%s", bus);
    if (settings->failed) (void)dg_io_no_memory(&attempt.cause);

    dg_lcd *lcd = settings->failed ? NULL : dg_open(module, settings->bytes, &attempt.cause);
    attempt.status = attempt.cause.status;
    if (lcd == NULL) return attempt;

    dg_wiring_free(&replay->wiring);
    attempt.status = dg_wire_capture(&replay->capture, lcd, replay->input->options.map,
                                     &replay->wiring, &attempt.cause);
    attempt.possible = true;
    attempt.i2c = lcd->module.bus == DG_BUS_I2C;
    attempt.graphic = lcd->module.graphic;
    choose_rest_levels(replay, lcd);
    dg_free(lcd);
    return attempt;
}

static const char *const choose_buses[] = {"",
                                           CHOOSE_I2C,
                                           " interface=serial",
                                           " interface=serial backpack=adafruit-spi",
                                           " interface=8080",
                                           " interface=6800",
                                           " chip-select=decoded"};

/* A graphic chip's serial bus has two of its data pins, so a parallel capture fits that too. */
static dg_status choose_fullest(dg_replay *replay, const char *module, dg_string *settings,
                                size_t length, size_t best, dg_error *error) {
    size_t most_found = replay->wiring.found;
    for (size_t i = best + 1; i < DG_COUNT(choose_buses); i++) {
        const choose_attempt attempt =
            choose_try_names(replay, module, settings, length, choose_buses[i]);
        if (attempt.status == DG_ERROR_MEMORY) return dg_io_no_memory(error);
        if (attempt.status != DG_OK || replay->wiring.found <= most_found) continue;

        best = i;
        most_found = replay->wiring.found;
    }
    return choose_try_names(replay, module, settings, length, choose_buses[best]).status == DG_OK
               ? DG_OK
               : dg_io_no_memory(error);
}

/* Tries the bus that the settings give, then those that they leave open. On success `settings`
 * names the bus; on failure the error is that of the bus that came closest. */
static dg_status choose_by_names(dg_replay *replay, const char *module, dg_string *settings,
                                 bool *clueless, dg_error *error) {
    const char *map = replay->input->options.map != NULL ? replay->input->options.map : "";
    const bool maps_i2c = dg_find_text(map, "scl=") != NULL || dg_find_text(map, "sda=") != NULL;
    const size_t tries =
        dg_find_text(settings->bytes, "interface") != NULL ? 1 : DG_COUNT(choose_buses);
    const size_t length = settings->length;
    dg_error closest = {0};
    size_t most_found = 0;
    bool has_selects = false;

    for (size_t i = 0; i < tries; i++) {
        const choose_attempt attempt =
            choose_try_names(replay, module, settings, length, choose_buses[i]);
        const bool asked_for = attempt.i2c && maps_i2c;
        if (!attempt.possible && (i == 0 || attempt.status == DG_ERROR_MEMORY))
            return dg_io_fail(error, attempt.status, "%s", attempt.cause.message);
        if (!attempt.possible) continue;

        /* Other wires beside most of a parallel bus are someone else's; mere data is no such bus.
         */
        const bool outranked =
            replay->wiring.found < most_found && (has_selects || !attempt.i2c) && !asked_for;
        if (attempt.status == DG_OK && !outranked)
            return attempt.graphic && tries > 1
                       ? choose_fullest(replay, module, settings, length, i, error)
                       : DG_OK;
        if (attempt.status != DG_OK && (i == 0 || replay->wiring.found > most_found || asked_for)) {
            closest = attempt.cause;
            most_found = replay->wiring.found;
            has_selects = (~replay->wiring.recorded & (DG_PIN_RS | DG_PIN_E)) == 0 ||
                          (replay->wiring.recorded & (DG_PIN_WR | DG_PIN_STB));
            *clueless =
                map[0] == '\0' && !replay->wiring.ambiguous && closest.status == DG_ERROR_FORMAT;
        }
    }

    dg_string_cut(settings, length);
    return dg_io_fail(error, closest.status, "%s", closest.message);
}

static dg_status choose_selects(dg_replay *replay, const char *module, dg_string *settings,
                                dg_error *error) {
    const bool ours = replay->capture.module.length > 0 && replay->input->options.module == NULL;
    if (ours || !(replay->wiring.recorded & DG_PIN_CS2) ||
        dg_find_text(settings->bytes, "chip-select=") != NULL)
        return DG_OK;

    dg_lcd *lcd = dg_open(module, settings->bytes, error);
    if (lcd == NULL) return DG_ERROR_MEMORY;

    replay->selects = dg_find_selects(&replay->preview, replay->capture.wires, lcd);
    if (replay->selects != NULL) dg_string_add(settings, " chip-select=%s", replay->selects);
    dg_free(lcd);
    return settings->failed ? dg_io_no_memory(error) : DG_OK;
}

/* Puts the first single wires on the pins from 0 up. */
static size_t choose_bind_channels(dg_replay *replay) {
    dg_capture *capture = &replay->capture;
    size_t count = 0;
    memset(capture->wires, 0, sizeof capture->wires);
    for (size_t i = 0; i < capture->channel_count && count < DG_MAX_SLOTS; i++) {
        if (capture->channels[i].width == 1)
            capture->wires[count++].channel = &capture->channels[i];
    }

    dg_wiring_free(&replay->wiring);
    replay->wiring = (dg_wiring){.recorded = (1U << count) - 1};
    replay->pins = replay->open_levels = 0;
    return count;
}

/* From here on, channels become pins as `slots` says; so do those in the preview. */
static void choose_adopt_slots(dg_replay *replay, const dg_lcd *lcd) {
    replay->numbered = true;
    replay->wiring = (dg_wiring){.rest = dg_idle_pins(lcd)};
    for (size_t pin = 0; pin < DG_PIN_COUNT; pin++)
        replay->wiring.recorded |= (dg_pins)(replay->slots[pin] != DG_NO_SLOT) << pin;
    choose_rest_levels(replay, lcd);

    for (dg_levels *levels = replay->preview.levels;
         levels < replay->preview.levels + replay->preview.count; levels++)
        *levels = dg_replay_levels(
            replay, (dg_sample){levels->time_ns, levels->pins, levels->unknown, levels->undriven});
}

static bool choose_try_traffic(dg_replay *replay, const char *module, const char *settings) {
    dg_lcd *lcd = dg_open(module, settings, NULL);
    const dg_bus_kind bus = lcd != NULL ? dg_module_of(lcd)->bus : DG_BUS_8080;
    const bool found =
        (bus == DG_BUS_I2C && dg_find_i2c(&replay->preview, replay->slots)) ||
        (bus == DG_BUS_6800 && dg_find_parallel(&replay->preview, lcd, replay->slots));

    if (found) choose_adopt_slots(replay, lcd);
    dg_free(lcd);
    return found;
}

static bool choose_by_traffic(dg_replay *replay, const char *module, dg_string *settings) {
    if (choose_bind_channels(replay) < 2 || dg_replay_look_ahead(replay, NULL) != DG_OK)
        return false;
    if (choose_try_traffic(replay, module, settings->bytes)) return true;
    if (dg_find_text(settings->bytes, "interface") != NULL) return false;

    dg_string_add(settings, CHOOSE_I2C);
    return !settings->failed && choose_try_traffic(replay, module, settings->bytes);
}

dg_status dg_replay_choose_bus(dg_replay *replay, const char *module, dg_string *settings,
                               dg_error *error) {
    bool clueless = false;
    dg_status status = choose_by_names(replay, module, settings, &clueless, error);
    if (status != DG_OK)
        return clueless && choose_by_traffic(replay, module, settings) ? DG_OK : status;

    status = dg_replay_look_ahead(replay, error);
    return status == DG_OK ? choose_selects(replay, module, settings, error) : status;
}
