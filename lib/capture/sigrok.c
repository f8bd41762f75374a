/* sigrok sessions: a zip with an INI file and raw samples, inflated as a stream. */
#include "lib/capture/archive.h"
#include "lib/capture/capture.h"

enum {
    SIGROK_MAX_METADATA = 1 << 20,
    SIGROK_MAX_UNIT = 64,
    SIGROK_BUFFER = 1 << 17,
    SIGROK_NAME_SIZE = 128
};

#define SIGROK_MAX_INFLATED (UINT64_C(1) << 36)

typedef struct sigrok_reader {
    dg_archive *zip;
    bool in_chunk;
    char base[SIGROK_NAME_SIZE];
    uint32_t chunk, chunks; /* no chunks: one member with the plain name */
    uint64_t size, inflated;
    size_t unit;
    uint64_t first_sample; /* of the buffer */
    size_t at, filled;     /* bytes; the sample before `at` is the last one seen */
    bool started;
    uint8_t mask[SIGROK_MAX_UNIT * 8 + 8]; /* of the wired bits, repeated */
    uint8_t buffer[SIGROK_MAX_UNIT + SIGROK_BUFFER];
} sigrok_reader;

#define SIGROK_FAIL(capture, ...) dg_io_fail_at(error, (capture)->source->name, 0, __VA_ARGS__)

/* Feeds a small member to a source of its own. */
static dg_status sigrok_read_text(dg_capture *capture, const char *name, dg_source *text,
                                  dg_error *error) {
    sigrok_reader *reader = capture->reader;
    dg_status status = dg_archive_start(reader->zip, name, error);
    for (uint64_t total = 0; status == DG_OK && !text->ended;) {
        size_t count;
        status = dg_archive_read(reader->zip, reader->buffer, SIGROK_BUFFER, &count, error);
        if ((total += count) > SIGROK_MAX_METADATA)
            return SIGROK_FAIL(capture, "its %s is larger than the limit of 1 MiB", name);
        if (status == DG_OK) status = dg_source_feed(text, reader->buffer, count, error);
    }
    return status;
}

static dg_status sigrok_key(dg_capture *capture, const char *key, const char *value,
                            dg_error *error) {
    sigrok_reader *reader = capture->reader;
    if (dg_same_name(key, "capturefile"))
        (void)snprintf(reader->base, sizeof reader->base, "%s", value);
    if (dg_same_name(key, "unitsize")) reader->unit = strtoul(value, NULL, 10);
    if (dg_same_name(key, "samplerate") && capture->rate_hz == 0)
        capture->rate_hz = dg_capture_rate(value);
    if (!dg_has_prefix(key, "probe") || !dg_is_digit(key[5])) return DG_OK;
    const unsigned long probe = strtoul(key + 5, NULL, 10);
    if (probe < 1 || probe > SIGROK_MAX_UNIT * 8UL)
        return SIGROK_FAIL(capture, "its metadata has '%.40s'; probes count from 1 to %d", key,
                           SIGROK_MAX_UNIT * 8);
    return dg_capture_add(capture, value, 0,
                          (dg_channel){.signal = (uint32_t)probe - 1, .width = 1}, error);
}

/* The metadata is a GLib key file. A line break would spoil messages, so it becomes a space. */
static char *sigrok_unescape(char *value) {
    char *to = value;
    for (const char *at = value; *at != '\0'; at++) {
        const bool escape = at[0] == '\\' && at[1] != '\0' && strchr("stnr\\", at[1]) != NULL;
        at += escape;
        *to++ = escape && *at != '\\' ? ' ' : *at;
    }
    *to = '\0';
    return dg_trim(value);
}

static dg_status sigrok_metadata(dg_capture *capture, dg_error *error) {
    dg_source version = {.name = capture->source->name};
    dg_source text = {.name = capture->source->name};
    dg_status status = sigrok_read_text(capture, "version", &version, error);
    const long number = strtol(dg_string_text(&version.window), NULL, 10);
    if (status == DG_OK && number != 1 && number != 2)
        status = SIGROK_FAIL(capture, "it is a sigrok session of version %ld; 1 and 2 can be read",
                             number);
    if (status == DG_OK) status = sigrok_read_text(capture, "metadata", &text, error);
    for (size_t devices = 0; status == DG_OK && devices < 2;) {
        char *line;
        status = dg_source_line(&text, &line, error);
        if (status != DG_OK || line == NULL) break;
        char *equals = strchr(line, '=');
        devices += dg_has_prefix(dg_trim(line), "[device");
        if (equals == NULL) continue;
        *equals = '\0';
        status = sigrok_key(capture, dg_trim(line), sigrok_unescape(equals + 1), error);
    }
    dg_source_close(&version);
    dg_source_close(&text);
    return status;
}

static void sigrok_member_name(const sigrok_reader *reader, uint32_t chunk, char *name,
                               size_t size) {
    (void)snprintf(name, size, chunk > 0 ? "%s-%" PRIu32 : "%s", reader->base, chunk);
}

static bool sigrok_has_later_chunk(const sigrok_reader *reader, uint32_t missing) {
    const size_t length = strlen(reader->base);
    const char *name;
    for (size_t i = 0; (name = dg_archive_name(reader->zip, i)) != NULL; i++) {
        if (strncmp(name, reader->base, length) == 0 && name[length] == '-' &&
            strtoull(name + length + 1, NULL, 10) > missing)
            return true;
    }
    return false;
}

/* Chunks count up from 1 until one is missing. */
static dg_status sigrok_measure(dg_capture *capture, dg_error *error) {
    sigrok_reader *reader = capture->reader;
    for (uint32_t chunk = 0;; chunk++) {
        char name[SIGROK_NAME_SIZE + 16];
        uint64_t size;
        sigrok_member_name(reader, chunk, name, sizeof name);
        if (!dg_archive_find(reader->zip, name, &size)) {
            if (chunk == 0) continue;
            if (sigrok_has_later_chunk(reader, chunk))
                return SIGROK_FAIL(capture, "the session is damaged: its chunk '%s' is missing",
                                   name);
            return chunk > 1 ? DG_OK
                             : SIGROK_FAIL(capture, "its samples, '%s', are missing", reader->base);
        }
        if (size > SIGROK_MAX_INFLATED - reader->size)
            return SIGROK_FAIL(capture, "its samples inflate to more than the limit of 64 GiB");
        reader->size += size;
        reader->chunks = chunk;
        if (chunk == 0) return DG_OK;
    }
}

/* Keeps the last whole sample, and any part of the next, in front of the new bytes. */
static dg_status sigrok_refill(dg_capture *capture, bool *more, dg_error *error) {
    sigrok_reader *reader = capture->reader;
    const size_t keep_from = reader->at >= reader->unit ? reader->at - reader->unit : 0;
    memmove(reader->buffer, reader->buffer + keep_from, reader->filled - keep_from);
    reader->first_sample += keep_from / reader->unit;
    reader->filled -= keep_from;
    reader->at -= keep_from;
    for (*more = false; !*more;) {
        if (!reader->in_chunk) {
            char name[SIGROK_NAME_SIZE + 16];
            if (reader->chunk >= (reader->chunks > 0 ? reader->chunks : 1)) return DG_OK;
            sigrok_member_name(reader, ++reader->chunk <= reader->chunks ? reader->chunk : 0, name,
                               sizeof name);
            const dg_status status = dg_archive_start(reader->zip, name, error);
            if (status != DG_OK) return status;
        }

        size_t count;
        const dg_status status =
            dg_archive_read(reader->zip, reader->buffer + reader->filled,
                            sizeof reader->buffer - reader->filled, &count, error);
        if (status != DG_OK) return status;
        reader->filled += count;
        reader->inflated += count;
        if (reader->inflated > reader->size)
            return SIGROK_FAIL(capture,
                               "the zip file is damaged: its samples are longer than it says");
        *more = reader->in_chunk = count > 0;
    }
    dg_source_progress(capture->source, reader->inflated, reader->size);
    return DG_OK;
}

/* The first byte from `at` on whose wired bits differ from the sample before, eight at a time. */
static size_t sigrok_find_change(const sigrok_reader *reader, size_t end) {
    const size_t unit = reader->unit;
    const uint8_t *bytes = reader->buffer;
    size_t at = reader->at;
    size_t phase = 0;
    for (; at + 8 <= end; at += 8) {
        uint64_t now;
        uint64_t before;
        uint64_t mask;
        memcpy(&now, bytes + at, 8);
        memcpy(&before, bytes + at - unit, 8);
        memcpy(&mask, reader->mask + phase, 8);
        if ((now ^ before) & mask) break;
        phase = phase + 8 == 8 * unit ? 0 : phase + 8;
    }
    while (at < end && !((bytes[at] ^ bytes[at - unit]) & reader->mask[phase++])) at++;
    return at;
}

static dg_status sigrok_next(dg_capture *capture, dg_sample *sample, bool *got, dg_error *error) {
    sigrok_reader *reader = capture->reader;
    const size_t unit = reader->unit;
    for (*got = true; *got;) {
        const size_t end = reader->filled - reader->filled % unit;
        if (reader->started) reader->at = sigrok_find_change(reader, end) / unit * unit;
        if (!dg_capture_time(reader->first_sample + reader->at / unit, capture->rate_hz,
                             &capture->end_ns))
            return SIGROK_FAIL(capture, "its length or its sample rate is past the limit");
        if (reader->at < end) break;
        const dg_status status = sigrok_refill(capture, got, error);
        if (status != DG_OK) return status;
    }
    if (!*got) return reader->started ? DG_OK : SIGROK_FAIL(capture, "it holds no samples");
    *sample = (dg_sample){.time_ns = capture->end_ns};
    for (size_t pin = 0; pin < DG_PIN_COUNT; pin++) {
        const dg_channel *channel = capture->wires[pin].channel;
        if (channel != NULL)
            sample->high |=
                (reader->buffer[reader->at + channel->signal / 8] >> channel->signal % 8 & 1U)
                << pin;
    }
    reader->at += unit;
    reader->started = true;
    return DG_OK;
}

static void sigrok_bind(dg_capture *capture) {
    sigrok_reader *reader = capture->reader;
    for (size_t pin = 0; pin < DG_PIN_COUNT; pin++) {
        const dg_channel *channel = capture->wires[pin].channel;
        if (channel == NULL) continue;
        for (size_t at = channel->signal / 8; at < sizeof reader->mask; at += reader->unit)
            reader->mask[at] |= (uint8_t)(1U << channel->signal % 8);
    }
}

static void sigrok_close(void *state) {
    sigrok_reader *reader = state;
    dg_archive_close(reader->zip);
    free(reader);
}

static dg_status sigrok_refuse_others(const dg_capture *capture, dg_error *error) {
    dg_archive *zip = ((sigrok_reader *)capture->reader)->zip;
    uint64_t size;
    if (dg_archive_find(zip, "metadata", &size) && dg_archive_find(zip, "version", &size))
        return DG_OK;
    if (dg_archive_find(zip, "header", &size) || dg_has_suffix(capture->source->name, ".dsl"))
        return SIGROK_FAIL(capture, "this is " DG_ADVICE_DSVIEW);
    if (dg_archive_find(zip, "meta.json", &size) || dg_has_suffix(capture->source->name, ".sal"))
        return SIGROK_FAIL(capture, "this is a Saleae Logic 2 session (.sal); " DG_ADVICE_SALEAE);
    return SIGROK_FAIL(
        capture, "this zip file is not a sigrok session; unpack it, or save a spreadsheet as CSV");
}

dg_status dg_sigrok_open(dg_capture *capture, dg_error *error) {
    sigrok_reader *reader = capture->reader = calloc(1, sizeof *reader);
    if (reader == NULL) return dg_io_no_memory(error);
    capture->bind = sigrok_bind;
    capture->next = sigrok_next;
    capture->close = sigrok_close;
    dg_status status = dg_archive_open(capture->source, &reader->zip, error);
    if (status == DG_OK) status = sigrok_refuse_others(capture, error);
    if (status == DG_OK) status = sigrok_metadata(capture, error);
    if (status != DG_OK) return status;
    if (reader->base[0] == '\0') return SIGROK_FAIL(capture, "it holds no logic channels");
    if (reader->unit < 1 || reader->unit > SIGROK_MAX_UNIT)
        return SIGROK_FAIL(capture, "its metadata needs a unitsize from 1 to %d", SIGROK_MAX_UNIT);
    if (capture->rate_hz == 0)
        return SIGROK_FAIL(capture, "it has no usable sample rate; give one with --sample-rate");
    /* A named probe may lie beyond the bytes that were kept. */
    for (size_t i = 0; i < capture->channel_count; i++)
        capture->channels[i].width = capture->channels[i].signal < reader->unit * 8;

    status = sigrok_measure(capture, error);
    if (status == DG_OK && reader->size % reader->unit != 0)
        return SIGROK_FAIL(capture, "the session is damaged: it ends within a sample");
    return status;
}
