#include "frontends/avr/probe.h"

#include "frontends/common/run.h"

#include <unistd.h>

enum { PROBE_SETTINGS_SIZE = 1024, PROBE_SERIAL_CHANNELS = 7, PROBE_SERIAL_LINES = 4 };

static bool probe_high(const probe_sample *sample, board_pin pin) {
    return sample->high[pin.port] >> pin.bit & 1;
}

static void probe_on_follow(void *user, const ports *io, uint64_t now_ns) {
    probe *trace = user;
    probe_sample sample = {.time_ns = now_ns};
    for (uint8_t number = 0; number < (uint8_t)BOARD_PORTS; number++) {
        const uint8_t pulled_up = io->open_drain ? (uint8_t)~ports_outputs(io, number) : 0;
        sample.high[number] = (ports_set(io, number) & ports_outputs(io, number)) | pulled_up;
    }

    const bool same = trace->count > 0 && memcmp(sample.high, trace->samples[trace->count - 1].high,
                                                 sizeof sample.high) == 0;
    if (!same && trace->count < PROBE_SAMPLES) trace->samples[trace->count++] = sample;
}

void probe_attach(probe *trace, ports *io) {
    trace->count = 0;
    io->on_follow = probe_on_follow;
    io->user = trace;
    ports_watch_all(io);
}

static void probe_drop_stillest(probe *trace) {
    size_t stillest = 0;
    for (size_t i = 1; i < trace->channel_count; i++) {
        if (trace->channels[i].moves < trace->channels[stillest].moves) stillest = i;
    }
    memmove(&trace->channels[stillest], &trace->channels[stillest + 1],
            (--trace->channel_count - stillest) * sizeof trace->channels[0]);
}

void probe_find_channels(probe *trace) {
    trace->channel_count = 0;
    for (unsigned number = 0; number < BOARD_PORTS * BOARD_PORT_BITS; number++) {
        struct probe_channel channel = {
            {(uint8_t)(number / BOARD_PORT_BITS), number % BOARD_PORT_BITS}, 0};
        for (size_t i = 1; i < trace->count; i++)
            channel.moves += probe_high(&trace->samples[i - 1], channel.pin) !=
                             probe_high(&trace->samples[i], channel.pin);
        if (channel.moves == 0) continue;

        if (trace->channel_count == PROBE_CHANNELS) probe_drop_stillest(trace);
        trace->channels[trace->channel_count++] = channel;
    }
}

/* How well the traffic suits a wiring; 0 if nothing shows. */
static uint64_t probe_merit(const probe *trace, const dg_lcd *like, const wires *wiring) {
    char settings[PROBE_SETTINGS_SIZE];
    (void)dg_settings_text(like, settings, sizeof settings);
    dg_lcd *lcd = dg_new(dg_module_of(like)->name, settings);
    if (lcd == NULL) return 0;

    for (const probe_sample *sample = trace->samples; sample < trace->samples + trace->count;
         sample++) {
        dg_pins pins = wiring->rest;
        for (const wire *each = wiring->items; each < wiring->items + wiring->count; each++)
            pins = (pins & ~each->lcd_pin) | (probe_high(sample, each->pin) ? each->lcd_pin : 0);
        if (sample == trace->samples) dg_assume_recorded(lcd, pins, 0, false);
        else (void)dg_drive(lcd, sample->time_ns, pins);
    }

    uint64_t faults = 0;
    for (dg_diagnostic_id id = 0; dg_diagnostic_name(id) != NULL; id++)
        faults += dg_diagnostic_count(lcd, id);
    const bool blank = run_is_blank(lcd, dg_bus_time(lcd));
    dg_free(lcd);
    return blank ? 0
                 : (UINT32_MAX - tool_earlier(faults, UINT32_MAX - 1)) * WIRES_MAX + wiring->count;
}

static int probe_by_moves(const void *a, const void *b) {
    const uint32_t first = ((const struct probe_channel *)a)->moves;
    const uint32_t second = ((const struct probe_channel *)b)->moves;
    return (first < second) - (first > second);
}

/* Wires each line but the clock to the channel that its digit of `choice` names, or to none. */
static bool probe_wire_lines(wires *wiring, const dg_lcd *lcd, const struct probe_channel *spare,
                             size_t count, size_t choice) {
    static const dg_pins lines[PROBE_SERIAL_LINES] = {DG_PIN_SI, DG_PIN_RS, DG_PIN_CS,
                                                      DG_PIN_RESET};
    uint32_t used = 0;
    for (size_t i = 0; i < PROBE_SERIAL_LINES; i++, choice /= count + 1) {
        const size_t channel = choice % (count + 1);
        if (channel == count && (wires_needed(lcd) & lines[i])) return false;
        if (channel == count) continue;
        if (!(dg_bus_pins(lcd) & lines[i]) || (used >> channel & 1)) return false;

        used |= 1U << channel;
        wiring->items[wiring->count++] = (wire){lines[i], spare[channel].pin};
    }
    return true;
}

/* The clock moves most. The other lines are tried every way. */
static bool probe_fit_serial(const probe *trace, const dg_lcd *lcd, wires *found) {
    struct probe_channel ranked[PROBE_CHANNELS];
    memcpy(ranked, trace->channels, sizeof ranked);
    qsort(ranked, trace->channel_count, sizeof ranked[0], probe_by_moves);

    const size_t spare = (size_t)tool_earlier(trace->channel_count, PROBE_SERIAL_CHANNELS) - 1;
    size_t choices = 1;
    for (size_t i = 0; i < PROBE_SERIAL_LINES; i++) choices *= spare + 1;

    uint64_t best = 0;
    for (size_t choice = 0; choice < choices; choice++) {
        wires wiring;
        wires_start(&wiring, lcd);
        wiring.items[wiring.count++] = (wire){DG_PIN_SCK, ranked[0].pin};

        const uint64_t merit = probe_wire_lines(&wiring, lcd, ranked + 1, spare, choice)
                                   ? probe_merit(trace, lcd, &wiring)
                                   : 0;
        if (merit <= best) continue;
        best = merit;
        *found = wiring;
    }
    return best > 0;
}

static bool probe_write_csv(const probe *trace, FILE *stream) {
    (void)fputs("time [ns]", stream);
    for (size_t i = 0; i < trace->channel_count; i++)
        (void)fprintf(stream, ",P%c%u", 'A' + trace->channels[i].pin.port,
                      trace->channels[i].pin.bit);

    for (const probe_sample *sample = trace->samples; sample < trace->samples + trace->count;
         sample++) {
        (void)fprintf(stream, "\n%" PRIu64, sample->time_ns);
        for (size_t i = 0; i < trace->channel_count; i++)
            (void)fprintf(stream, ",%d", probe_high(sample, trace->channels[i].pin));
    }
    return fputc('\n', stream) != EOF && fflush(stream) == 0;
}

/* The capture reader can tell such a bus from its traffic. Its map names the ports' pins. */
static bool probe_fit_as_capture(const probe *trace, const dg_lcd *lcd, wires *found) {
    FILE *stream = tmpfile();
    char path[32];
    char settings[PROBE_SETTINGS_SIZE];
    if (stream == NULL) return false;
    (void)snprintf(path, sizeof path, "/dev/fd/%d", fileno(stream));
    (void)dg_settings_text(lcd, settings, sizeof settings);

    const dg_player_options options = {
        .size = sizeof options, .module = dg_module_of(lcd)->name, .settings = settings};
    dg_player *player = probe_write_csv(trace, stream) && fseek(stream, 0, SEEK_SET) == 0
                            ? dg_player_open(path, &options, NULL)
                            : NULL;
    dg_error error;
    wires_start(found, lcd);
    const bool wired = player != NULL && wires_add(found, NULL, lcd, dg_player_state(player)->map,
                                                   false, &error) == DG_OK;

    dg_player_close(player);
    (void)fclose(stream);
    return wired && probe_merit(trace, lcd, found) > 0;
}

bool probe_fit(const probe *trace, const dg_lcd *lcd, wires *found) {
    if (trace->channel_count < 2) return false;
    return dg_bus_pins(lcd) & DG_PIN_SI ? probe_fit_serial(trace, lcd, found)
                                        : probe_fit_as_capture(trace, lcd, found);
}
