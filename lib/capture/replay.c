/* Plays a capture: chooses the bus, looks ahead, then drives the pins sample by sample. */
#include "lib/capture/replay.h"

#include "lib/capture/capture.h"
#include "lib/core/lcd.h"

struct dg_replay {
    dg_input *input;
    dg_capture capture;
    dg_wiring wiring;
    dg_preview preview;
    size_t played; /* of the preview */
    dg_pins pins, open_levels;
    dg_levels next;
    bool has_next;
    dg_error late_error; /* met while looking ahead; due when playing gets there */
};

/* An unknown level keeps the last one, so that x to 0 is no edge; a released pin floats. */
static dg_status replay_read(dg_replay *replay, dg_levels *levels, bool *got, dg_error *error) {
    const dg_wiring *wiring = &replay->wiring;
    dg_sample sample;
    const dg_status status = replay->capture.next(&replay->capture, &sample, got, error);
    if (status != DG_OK || !*got) return status;
    const dg_pins driven = wiring->recorded & ~sample.unknown & ~sample.floating;
    dg_pins pins = ((sample.high ^ wiring->inverted) & driven) | (replay->pins & sample.unknown) |
                   (replay->open_levels & sample.floating) | (wiring->rest & ~wiring->recorded);
    /* No chip answered, so nothing here says ready. */
    if (pins & DG_PIN_RW) pins |= sample.floating & DG_PIN_DATA;
    *levels = (dg_levels){sample.time_ns, replay->pins = pins};
    return DG_OK;
}

static dg_status replay_look_ahead(dg_replay *replay, dg_error *error) {
    dg_preview *preview = &replay->preview;
    const dg_capture *capture = &replay->capture;
    size_t capacity = 0;
    for (bool got = true; got && preview->count < DG_PREVIEW_SAMPLES; preview->count += got) {
        dg_levels *levels = dg_grow(preview->levels, preview->count, &capacity, sizeof *levels);
        if (levels == NULL) return dg_io_no_memory(error);
        preview->levels = levels;
        if (replay_read(replay, &levels[preview->count], &got, &replay->late_error) != DG_OK)
            got = false;
    }
    if (preview->count == 0)
        return dg_io_fail(error, replay->late_error.status, "%s", replay->late_error.message);
    uint64_t period_ns = capture->period_ns;
    if (capture->rate_hz != 0) {
        const uint64_t sample_ns = (DG_SECOND + capture->rate_hz - 1) / capture->rate_hz;
        /* Stamps that are rounded to another step add that step's doubt. */
        period_ns =
            DG_SECOND % capture->rate_hz == 0 && (period_ns == 0 || sample_ns % period_ns == 0)
                ? sample_ns
                : sample_ns + period_ns + 1;
    } else if (period_ns == 0) {
        period_ns = dg_preview_period(preview);
    }
    preview->period_ns = (uint32_t)(period_ns < UINT32_MAX ? period_ns : UINT32_MAX);
    return DG_OK;
}

/* Tries the bus that the settings give, then those that they leave open. On success `settings`
 * names the bus; on failure the error is that of the bus that came closest. */
static dg_status replay_choose_bus(dg_replay *replay, const char *module, dg_string *settings,
                                   dg_error *error) {
    static const char *const buses[] = {"", " interface=i2c", " interface=serial"};
    const size_t tries = dg_find_text(settings->bytes, "interface") != NULL ? 1 : DG_COUNT(buses);
    const size_t length = settings->length;
    dg_error closest = {0};
    size_t most_found = 0;
    for (size_t i = 0; i < tries; i++) {
        dg_error cause;
        dg_string_cut(settings, length);
        dg_string_add(settings, "%s", buses[i]);
        if (settings->failed) return dg_io_no_memory(error);
        dg_lcd *lcd = dg_open(module, settings->bytes, &cause);
        if (lcd == NULL && (i == 0 || cause.status == DG_ERROR_MEMORY))
            return dg_io_fail(error, cause.status, "%s", cause.message);
        if (lcd == NULL) continue;
        dg_wiring_free(&replay->wiring);
        const dg_status status = dg_wire_capture(&replay->capture, lcd, replay->input->options.map,
                                                 &replay->wiring, &cause);
        replay->pins = dg_idle_pins(lcd);
        replay->open_levels = dg_idle_pins(lcd) | lcd->board.port->pulled_up;
        dg_free(lcd);
        /* Stray I2C wires beside most of a parallel bus are someone else's. */
        if (status == DG_OK && replay->wiring.found >= most_found) return DG_OK;
        if (status != DG_OK && (i == 0 || replay->wiring.found > most_found)) {
            closest = cause;
            most_found = replay->wiring.found;
        }
    }
    return dg_io_fail(error, closest.status, "%s", closest.message);
}

static dg_status replay_tell(const dg_replay *replay, const dg_lcd *lcd, bool guessed_backpack,
                             dg_error *error) {
    const dg_input *input = replay->input;
    const dg_module *module = dg_module_of(lcd);
    dg_string text = {0};
    bool lacks_start_up = false;
    if (input->options.on_notice == NULL) return DG_OK;
    if (input->state.module_assumed) {
        dg_string_add(&text, "no module was named, so this is a %s; choose another with -m",
                      module->name);
        dg_input_notify(input, DG_NOTICE_NOTE, &text);
    }
    if (replay->capture.remark != NULL) {
        dg_string_add(&text, "%s", replay->capture.remark);
        dg_input_notify(input, DG_NOTICE_NOTE, &text);
    }
    if (replay->wiring.counted.length > 0) {
        dg_string_add(&text, "chN counts the file's channels from 0, so %s",
                      replay->wiring.counted.bytes);
        dg_input_notify(input, DG_NOTICE_NOTE, &text);
    }
    if (replay->wiring.guesses.length > 0) {
        dg_string_add(&text, "wiring guessed from the names: --map %s",
                      replay->wiring.guesses.bytes);
        dg_input_notify(input, DG_NOTICE_NOTE, &text);
    }
    if (module->bus == DG_BUS_I2C) {
        char settings[256];
        (void)dg_settings_text(lcd, settings, sizeof settings);
        if (guessed_backpack)
            dg_string_add(&text, "a %s backpack at address %02X (%s)", module->bridge,
                          module->i2c_address, settings);
        else
            dg_string_add(&text,
                          "no LCD traffic was found early on; address %02X is taken, and --set "
                          "i2c-address=NN chooses another",
                          module->i2c_address);
        dg_input_notify(input, DG_NOTICE_NOTE, &text);
    }
    const dg_status status =
        dg_preview_lacks_start_up(&replay->preview, lcd, &lacks_start_up, error);
    if (lacks_start_up) {
        const bool eight = (replay->wiring.recorded & DG_PIN_DATA) == DG_PIN_DATA;
        dg_string_add(
            &text,
            "the capture has no start-up; if the display was running already, add --assume-init %s",
            eight ? "8" : "4 (4-odd if it starts between two nibbles)");
        dg_input_notify(input, DG_NOTICE_NOTE, &text);
    }
    return status;
}

static dg_status replay_make_lcd(dg_replay *replay, const char *module, const char *settings,
                                 dg_error *error) {
    dg_input *input = replay->input;
    const dg_pins recorded = replay->wiring.recorded;
    dg_string all = {0};
    dg_error cause;
    dg_status status = recorded & DG_PIN_SCL
                           ? dg_preview_backpack(&replay->preview, module, settings, &all, error)
                           : DG_OK;
    const bool guessed_backpack = all.length > 0;
    dg_string_add(&all, " %s", settings);
    dg_lcd *lcd = status == DG_OK && !all.failed ? dg_open(module, all.bytes, &cause) : NULL;
    if (status == DG_OK && lcd == NULL)
        status = all.failed ? dg_io_no_memory(error)
                            : dg_io_fail(error, cause.status, "%s", cause.message);
    dg_string_free(&all);
    if (lcd == NULL) return status;
    input->state.write_only = !(recorded & (DG_PIN_RW | DG_PIN_RD | DG_PIN_BUSY | DG_PIN_SO));
    dg_assume_recorded(lcd, replay->preview.levels[0].pins, replay->preview.period_ns,
                       !input->state.write_only || (recorded & DG_PIN_SDA));
    replay->played = 1;
    input->state.lcd = lcd;
    status = replay_tell(replay, lcd, guessed_backpack, error);
    return status == DG_OK ? dg_input_adopt(input, lcd, error) : status;
}

/* A recording of ours names its font by a file beside it. */
static void replay_own_settings(const dg_replay *replay, dg_string *settings) {
    const char *recorded = dg_string_text(&replay->capture.settings);
    dg_string_add(settings, "%s", recorded);
    if (strstr(recorded, "rom=custom") != NULL)
        dg_string_add(settings, " rom=\"%s.font\"", replay->input->path);
}

dg_status dg_replay_open(dg_input *input, dg_format format, dg_replay **opened, dg_error *error) {
    dg_replay *replay = *opened = calloc(1, sizeof *replay);
    if (replay == NULL) return dg_io_no_memory(error);
    dg_capture *capture = &replay->capture;
    replay->input = input;
    input->state.capture = true;
    *capture = (dg_capture){.source = &input->source, .rate_hz = input->options.sample_rate_hz};
    dg_status (*const openers[])(dg_capture *, dg_error *) = {[DG_FORMAT_VCD] = dg_vcd_open,
                                                              [DG_FORMAT_CSV] = dg_csv_open,
                                                              [DG_FORMAT_ZIP] = dg_sigrok_open};
    dg_status status = openers[format](capture, error);
    if (status != DG_OK) return status;
    const char *module = dg_input_module(input, capture->module.bytes);
    input->state.module_assumed = input->options.module == NULL &&
                                  input->options.default_module == NULL &&
                                  capture->module.length == 0;
    dg_string settings = {0};
    replay_own_settings(replay, &settings);
    dg_string_add(&settings, " %s", input->options.settings != NULL ? input->options.settings : "");
    status = settings.failed || capture->module.failed || capture->settings.failed
                 ? dg_io_no_memory(error)
                 : replay_choose_bus(replay, module, &settings, error);
    if (status == DG_OK && capture->bind != NULL) capture->bind(capture);
    if (status == DG_OK) status = replay_look_ahead(replay, error);
    if (status == DG_OK) status = replay_make_lcd(replay, module, settings.bytes, error);
    dg_string_free(&settings);
    return status;
}

static dg_status replay_fetch(dg_replay *replay, dg_error *error) {
    if (replay->played < replay->preview.count) {
        replay->next = replay->preview.levels[replay->played++];
        replay->has_next = true;
        return DG_OK;
    }
    if (replay->late_error.status != DG_OK)
        return dg_io_fail(error, replay->late_error.status, "%s", replay->late_error.message);
    return replay_read(replay, &replay->next, &replay->has_next, error);
}

dg_status dg_replay_run(dg_replay *replay, uint64_t until_ns, dg_error *error) {
    dg_playback *state = &replay->input->state;
    dg_status status = DG_OK;
    for (;; replay->has_next = false) {
        if (!replay->has_next) status = replay_fetch(replay, error);
        if (status != DG_OK || !replay->has_next || replay->next.time_ns > until_ns) break;
        (void)dg_drive(state->lcd, replay->next.time_ns, replay->next.pins);
    }
    state->finished = status != DG_OK || (!replay->has_next && replay->capture.end_ns <= until_ns);
    state->time_ns =
        state->finished && replay->capture.end_ns < until_ns ? replay->capture.end_ns : until_ns;
    return status;
}

void dg_replay_close(dg_replay *replay) {
    if (replay == NULL) return;
    dg_capture *capture = &replay->capture;
    if (capture->reader != NULL) capture->close(capture->reader);
    for (size_t i = 0; i < capture->channel_count; i++) free(capture->channels[i].name);
    free(capture->channels);
    dg_string_free(&capture->module);
    dg_string_free(&capture->settings);
    dg_wiring_free(&replay->wiring);
    free(replay->preview.levels);
    free(replay);
}
