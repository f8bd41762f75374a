/* Plays a capture: looks ahead, then drives the pins sample by sample. */
#include "lib/capture/session.h"

static dg_pins replay_gather(const dg_replay *replay, dg_pins channels) {
    dg_pins pins = 0;
    for (size_t pin = 0; pin < DG_PIN_COUNT; pin++)
        pins |= replay->slots[pin] != DG_NO_SLOT ? (channels >> replay->slots[pin] & 1) << pin : 0;
    return pins;
}

/* An unknown level keeps the last one, so that x to 0 is no edge; a released pin floats. */
dg_levels dg_replay_levels(dg_replay *replay, dg_sample sample) {
    const dg_wiring *wiring = &replay->wiring;
    if (replay->numbered)
        sample = (dg_sample){sample.time_ns, replay_gather(replay, sample.high),
                             replay_gather(replay, sample.unknown),
                             replay_gather(replay, sample.floating)};

    const dg_pins driven = wiring->recorded & ~sample.unknown & ~sample.floating;
    replay->pins = ((sample.high ^ wiring->inverted) & driven) | (replay->pins & sample.unknown) |
                   (replay->open_levels & sample.floating) | (wiring->rest & ~wiring->recorded);
    return (dg_levels){sample.time_ns, replay->pins, sample.floating, sample.unknown};
}

static dg_status replay_read(dg_replay *replay, dg_levels *levels, bool *got, dg_error *error) {
    dg_sample sample;
    const dg_status status = replay->capture.next(&replay->capture, &sample, got, error);
    if (status == DG_OK && *got) *levels = dg_replay_levels(replay, sample);
    return status;
}

dg_status dg_replay_look_ahead(dg_replay *replay, dg_error *error) {
    dg_preview *preview = &replay->preview;
    dg_capture *capture = &replay->capture;
    if (capture->bind != NULL) capture->bind(capture);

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

static bool replay_takes_backpack(const char *module) {
    return dg_size(module, "interface=parallel", NULL) > 0;
}

static dg_status replay_make_lcd(dg_replay *replay, const char *module, const char *settings,
                                 dg_error *error) {
    dg_input *input = replay->input;
    const dg_pins recorded = replay->wiring.recorded;
    dg_string all = {0};
    dg_error cause;
    const char *own = input->state.module_assumed && (recorded & DG_PIN_SCL)
                          ? dg_preview_module(&replay->preview)
                          : NULL;
    if (own != NULL) module = own;

    dg_status status = (recorded & DG_PIN_SCL) && replay_takes_backpack(module)
                           ? dg_preview_backpack(&replay->preview, module, settings, &all,
                                                 &replay->other_address, error)
                           : DG_OK;
    replay->found_backpack = all.length > 0;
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
    const dg_levels *first = &replay->preview.levels[0];
    if ((first->undriven | first->unknown) != 0)
        (void)dg_drive_loose(lcd, 0, first->pins, first->undriven, first->unknown);
    replay->played = 1;
    input->state.lcd = lcd;
    status = dg_replay_tell(replay, lcd, error);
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
    if (status == DG_OK) status = dg_tell_channels(capture, &input->options, error);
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
                 : dg_replay_choose_bus(replay, module, &settings, error);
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
        dg_levels_drive(&replay->next, state->lcd);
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
    dg_string_free(&replay->map);
    free(replay->preview.levels);
    free(replay);
}
