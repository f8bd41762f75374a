/* Value change dumps, read as tokens: tools lay them out on lines in every possible way. */
#include "lib/capture/capture.h"

enum { VCD_MAX_DEPTH = 256, VCD_MAX_COMMAND = 4096 };

typedef struct vcd_signal {
    size_t id_at, id_length; /* in `ids` */
    dg_pins pins;
} vcd_signal;

typedef struct vcd_reader {
    dg_string ids, scope, command, bits;
    size_t scope_ends[VCD_MAX_DEPTH];
    uint32_t depth;
    vcd_signal *signals;
    size_t signal_count, signal_capacity;
    uint32_t *slots; /* a hash table of signal numbers, from 1 */
    size_t slot_count;
    uint64_t tick_ns, ticks_per_ns; /* one of them is 1 */
    uint64_t ticks, max_ticks;
    dg_sample now, given;
    bool any_value, any_given, in_dump, ended;
} vcd_reader;

typedef struct vcd_token {
    const char *text;
    size_t length; /* 0 at the end of the file */
} vcd_token;

#define VCD_FAIL(capture, ...)                                                                     \
    dg_io_fail_at(error, (capture)->source->name, (capture)->source->line, __VA_ARGS__)
#define VCD_SHOWN(token) (int)((token).length < 40 ? (token).length : 40), (token).text

static inline dg_status vcd_next_token(dg_source *source, vcd_token *token, dg_error *error) {
    for (;;) {
        const char *bytes = source->window.bytes;
        const size_t size = source->window.length;
        size_t start = source->at;
        uint64_t lines = 0;
        for (; start < size && (uint8_t)bytes[start] <= ' '; start++) lines += bytes[start] == '\n';
        size_t end = start;
        while ((uint8_t)bytes[end] > ' ') end++;
        *token = (vcd_token){bytes + start, end - start};
        if (end > start || !source->ended) source->line += lines;
        source->at = end < size || source->ended ? end : start;
        if (end < size || source->ended) return DG_OK;
        if (end - start > DG_MAX_LINE)
            return dg_io_fail_at(error, source->name, source->line,
                                 "a word is longer than the limit of 1 MiB");
        const dg_status status = dg_source_fill(source, error);
        if (status != DG_OK) return status;
    }
}

static bool vcd_is(vcd_token token, const char *word) {
    return token.length == strlen(word) && dg_has_prefix(token.text, word);
}

/* The words up to $end, one space apart. Only the start of a long comment is kept. */
static dg_status vcd_read_command(dg_capture *capture, dg_error *error) {
    dg_string *command = &((vcd_reader *)capture->reader)->command;
    dg_string_cut(command, 0);
    dg_string_bytes(command, "", 0);
    for (;;) {
        vcd_token token;
        const dg_status status = vcd_next_token(capture->source, &token, error);
        if (status != DG_OK) return status;
        if (token.length == 0)
            return VCD_FAIL(capture, "the file is cut off: a command has no $end");
        if (vcd_is(token, "$end")) return command->failed ? dg_io_no_memory(error) : DG_OK;
        if (command->length > VCD_MAX_COMMAND) continue;
        dg_string_bytes(command, " ", command->length > 0);
        dg_string_bytes(command, token.text, token.length);
    }
}

static inline uint32_t *vcd_slot(const vcd_reader *reader, const char *id, size_t length) {
    size_t hash = 0;
    for (size_t i = 0; i < length; i++) hash = hash * 97 + (uint8_t)id[i];
    for (hash *= 40503;; hash++) {
        uint32_t *slot = &reader->slots[hash & (reader->slot_count - 1)];
        if (*slot == 0) return slot;
        const vcd_signal *signal = &reader->signals[*slot - 1];
        const char *known = reader->ids.bytes + signal->id_at;
        if (signal->id_length == length && *known == *id &&
            (length == 1 || memcmp(known, id, length) == 0))
            return slot;
    }
}

static bool vcd_make_room(vcd_reader *reader) {
    vcd_signal *signals =
        dg_grow(reader->signals, reader->signal_count, &reader->signal_capacity, sizeof *signals);
    if (signals == NULL) return false;
    reader->signals = signals;
    if (reader->signal_count * 4 < reader->slot_count) return true;
    const size_t slot_count = reader->slot_count > 0 ? reader->slot_count * 4 : 256;
    uint32_t *slots = calloc(slot_count, sizeof *slots);
    if (slots == NULL) return false;
    free(reader->slots);
    reader->slots = slots;
    reader->slot_count = slot_count;
    for (size_t i = 0; i < reader->signal_count; i++)
        *vcd_slot(reader, reader->ids.bytes + signals[i].id_at, signals[i].id_length) =
            (uint32_t)i + 1;
    return true;
}

/* Takes "[7:0]" or "[3]" off the end of a name. */
static void vcd_take_range(char *name, dg_channel *channel) {
    char *open = strrchr(name, '[');
    char *end = NULL;
    channel->left_index = (int32_t)(channel->width - 1);
    if (open == NULL || open == name) return;
    const long left = strtol(open + 1, &end, 10);
    const long right = *end == ':' ? strtol(end + 1, &end, 10) : left;
    if (end == open + 1 || strcmp(end, "]") != 0 || left < -DG_MAX_LINE || left > DG_MAX_LINE ||
        right < -DG_MAX_LINE || right > DG_MAX_LINE ||
        labs(left - right) + 1 != (long)channel->width) {
        return;
    }
    *channel = (dg_channel){channel->name,  NULL,          channel->signal, channel->width,
                            channel->depth, (int32_t)left, (int32_t)right,  true};
    open[open[-1] == ' ' ? -1 : 0] = '\0';
}

static dg_status vcd_var(dg_capture *capture, dg_error *error) {
    vcd_reader *reader = capture->reader;
    char *rest = NULL;
    const char *type = strtok_r(reader->command.bytes, " ", &rest);
    const char *width = strtok_r(NULL, " ", &rest);
    const char *id = strtok_r(NULL, " ", &rest);
    char *name = strtok_r(NULL, "", &rest);
    if (name == NULL || !dg_is_digit(*width))
        return VCD_FAIL(capture, "a $var needs a type, a width, an identifier and a name");
    if (!vcd_make_room(reader)) return dg_io_no_memory(error);
    uint32_t *slot = vcd_slot(reader, id, strlen(id));
    if (*slot == 0) {
        reader->signals[reader->signal_count] = (vcd_signal){reader->ids.length, strlen(id), 0};
        dg_string_bytes(&reader->ids, id, strlen(id));
        if (reader->ids.failed) return dg_io_no_memory(error);
        *slot = (uint32_t)++reader->signal_count;
    }
    const unsigned long bits = strtoul(width, NULL, 10);
    /* A width of 0 keeps what is no wire from being taken for one. */
    const bool wire = !dg_has_prefix(type, "real") && !dg_has_prefix(type, "param") &&
                      !dg_has_prefix(type, "string") && bits <= DG_MAX_LINE;
    dg_channel channel = {
        .signal = *slot - 1, .width = wire ? (uint32_t)bits : 0, .depth = reader->depth};
    vcd_take_range(name, &channel);
    const size_t leaf_at = reader->scope.length;
    dg_string_add(&reader->scope, "%s", name);
    const dg_status status = reader->scope.failed ? dg_io_no_memory(error)
                                                  : dg_capture_add(capture, reader->scope.bytes,
                                                                   leaf_at, channel, error);
    dg_string_cut(&reader->scope, leaf_at);
    return status;
}

static dg_status vcd_timescale(dg_capture *capture, dg_error *error) {
    static const char *const units[] = {"fs", "ps", "ns", "us", "ms", "s"};
    vcd_reader *reader = capture->reader;
    char *unit;
    uint64_t fs = strtoul(reader->command.bytes, &unit, 10);
    const bool sane = fs >= 1 && fs <= 1000;
    for (size_t i = 0; i < DG_COUNT(units) && sane; i++, fs *= 1000) {
        if (!dg_same_name(unit, units[i]) || (fs < DG_MS ? DG_MS % fs : fs % DG_MS) != 0) continue;
        reader->tick_ns = fs < DG_MS ? 1 : fs / DG_MS;
        reader->ticks_per_ns = fs < DG_MS ? DG_MS / fs : 1;
        return DG_OK;
    }
    return VCD_FAIL(capture, "'%.40s' is no timescale such as 1 ns or 10 ps",
                    reader->command.bytes);
}

static void vcd_comment(dg_capture *capture) {
    const char *text = ((vcd_reader *)capture->reader)->command.bytes;
    const char *rate = dg_find_text(text, "channels at ");
    if (rate != NULL && capture->rate_hz == 0)
        capture->rate_hz = dg_capture_rate(rate + strlen("channels at "));
    if (dg_has_prefix(text, "dotglass module ") && capture->module.length == 0)
        dg_string_add(&capture->module, "%s", text + strlen("dotglass module "));
    if (dg_has_prefix(text, "dotglass settings ") && capture->settings.length == 0)
        dg_string_add(&capture->settings, "%s", text + strlen("dotglass settings "));
}

typedef enum vcd_keyword {
    VCD_VAR,
    VCD_SCOPE,
    VCD_UPSCOPE,
    VCD_TIMESCALE,
    VCD_COMMENT,
    VCD_ENDDEFINITIONS,
    VCD_OTHER
} vcd_keyword;

static dg_status vcd_declaration(dg_capture *capture, vcd_keyword keyword, dg_error *error) {
    vcd_reader *reader = capture->reader;
    const char *name = strchr(reader->command.bytes, ' ');
    switch (keyword) {
    case VCD_VAR: return vcd_var(capture, error);
    case VCD_TIMESCALE: return vcd_timescale(capture, error);
    case VCD_COMMENT: vcd_comment(capture); break;
    case VCD_SCOPE:
        if (reader->depth == VCD_MAX_DEPTH)
            return VCD_FAIL(capture, "scopes nest deeper than the limit of %d", VCD_MAX_DEPTH);
        reader->scope_ends[reader->depth++] = reader->scope.length;
        dg_string_add(&reader->scope, "%s.", name != NULL ? name + 1 : "");
        break;
    case VCD_UPSCOPE:
        if (reader->depth > 0) dg_string_cut(&reader->scope, reader->scope_ends[--reader->depth]);
        break;
    default: break;
    }
    return DG_OK;
}

static dg_status vcd_header(dg_capture *capture, dg_error *error) {
    static const char *const keywords[] = {"$var",       "$scope",   "$upscope",
                                           "$timescale", "$comment", "$enddefinitions"};
    vcd_keyword keyword = VCD_OTHER;
    dg_status status = DG_OK;
    while (status == DG_OK && keyword != VCD_ENDDEFINITIONS) {
        vcd_token token;
        status = vcd_next_token(capture->source, &token, error);
        if (status != DG_OK) return status;
        if (token.length == 0)
            return VCD_FAIL(capture, "the file is cut off: its header has no $enddefinitions");
        if (token.text[0] != '$' || vcd_is(token, "$end")) continue;
        for (keyword = VCD_VAR; keyword < VCD_OTHER && !vcd_is(token, keywords[keyword]);)
            keyword++;
        status = vcd_read_command(capture, error);
        if (status == DG_OK) status = vcd_declaration(capture, keyword, error);
    }
    return status;
}

static inline bool vcd_set(dg_sample *sample, dg_pins pins, char value) {
    sample->high &= ~pins;
    sample->unknown &= ~pins;
    sample->floating &= ~pins;
    switch (value) {
    case '0':
    case 'l':
    case 'L': return true;
    case '1':
    case 'h':
    case 'H': sample->high |= pins; return true;
    case 'z':
    case 'Z': sample->floating |= pins; return true;
    case 'x':
    case 'X':
    case 'u':
    case 'U':
    case 'w':
    case 'W':
    case '-': sample->unknown |= pins; return true;
    default: return false;
    }
}

static inline dg_status vcd_find_pins(dg_capture *capture, const char *id, size_t length,
                                      dg_pins *pins, dg_error *error) {
    vcd_reader *reader = capture->reader;
    if (length == 0) return VCD_FAIL(capture, "the file is cut off: a value has no identifier");
    const uint32_t number = *vcd_slot(reader, id, length);
    if (number == 0)
        return VCD_FAIL(capture,
                        "no $var has the identifier '%.*s': the file is damaged or cut off",
                        VCD_SHOWN(((vcd_token){id, length})));
    *pins = reader->signals[number - 1].pins;
    reader->any_value = true;
    return DG_OK;
}

/* A short vector is extended with 0, unless it starts with x or z. */
static dg_status vcd_vector(dg_capture *capture, vcd_token value, dg_error *error) {
    vcd_reader *reader = capture->reader;
    const bool binary = dg_lower(value.text[0]) == 'b';
    const size_t length = value.length - 1;
    vcd_token id = {"", 0};
    dg_pins pins = 0;
    dg_string_cut(&reader->bits, 0);
    dg_string_bytes(&reader->bits, value.text + 1, length);
    dg_status status =
        reader->bits.failed ? dg_io_no_memory(error) : vcd_next_token(capture->source, &id, error);
    if (status == DG_OK) status = vcd_find_pins(capture, id.text, id.length, &pins, error);
    for (size_t pin = 0; status == DG_OK && binary && pins >> pin != 0; pin++) {
        if (!(pins >> pin & 1)) continue;
        const char *bits = reader->bits.bytes;
        const size_t bit = capture->wires[pin].bit;
        const char *digit =
            bit < length ? bits + length - 1 - bit : (strchr("1hH", bits[0]) != NULL ? "0" : bits);
        if (length == 0 || !vcd_set(&reader->now, 1U << pin, *digit))
            status = VCD_FAIL(capture, "'b%.40s' is not a binary value", bits);
    }
    return status;
}

static inline dg_status vcd_time(dg_capture *capture, vcd_token token, uint64_t *ticks,
                                 dg_error *error) {
    const vcd_reader *reader = capture->reader;
    uint64_t value = 0;
    size_t i = 1;
    for (; i < token.length && dg_is_digit(token.text[i]) && value < UINT64_MAX / 10; i++)
        value = value * 10 + (uint64_t)(token.text[i] - '0');
    *ticks = value;
    if (i == 1 || (i < token.length && !dg_is_digit(token.text[i])))
        return VCD_FAIL(capture, "'%.*s' is not a time: the file is damaged or cut off",
                        VCD_SHOWN(token));
    if (i < token.length || value > reader->max_ticks)
        return VCD_FAIL(capture, "the time '%.*s' is past the 64-bit limit", VCD_SHOWN(token));
    if (value < reader->ticks)
        return VCD_FAIL(capture,
                        "time runs back from #%" PRIu64 " to #%" PRIu64
                        ": the file is damaged or cut off",
                        reader->ticks, value);
    return DG_OK;
}

/* The instant before `ticks` is complete. Instants less than a nanosecond apart stay apart. */
static bool vcd_close_instant(dg_capture *capture, uint64_t ticks, dg_sample *sample) {
    vcd_reader *reader = capture->reader;
    const dg_sample *now = &reader->now;
    const bool news = reader->any_given ? now->high != reader->given.high ||
                                              now->unknown != reader->given.unknown ||
                                              now->floating != reader->given.floating
                                        : reader->any_value;
    if (news) *sample = reader->given = *now;
    reader->any_given |= news;
    reader->ticks = ticks;
    capture->end_ns = reader->now.time_ns =
        reader->ticks_per_ns > 1 ? ticks / reader->ticks_per_ns : ticks * reader->tick_ns;
    return news;
}

static dg_status vcd_body_command(dg_capture *capture, vcd_token token, dg_error *error) {
    vcd_reader *reader = capture->reader;
    const bool opens = dg_has_prefix(token.text, "$dump");
    if (!opens && !vcd_is(token, "$end")) return vcd_read_command(capture, error);
    reader->in_dump = opens;
    return DG_OK;
}

static dg_status vcd_next(dg_capture *capture, dg_sample *sample, bool *got, dg_error *error) {
    vcd_reader *reader = capture->reader;
    dg_status status = DG_OK;
    *got = false;
    while (status == DG_OK && !*got && !reader->ended) {
        vcd_token token;
        uint64_t ticks;
        dg_pins pins = 0;
        status = vcd_next_token(capture->source, &token, error);
        if (status != DG_OK) break;
        if (token.length == 0) {
            reader->ended = true;
            if (reader->in_dump || !reader->any_value)
                return VCD_FAIL(capture, "the file is cut off: %s",
                                reader->in_dump ? "a $dump block has no $end" : "it has no values");
            *got = vcd_close_instant(capture, reader->ticks, sample);
            break;
        }
        switch (token.text[0]) {
        case '#':
            status = vcd_time(capture, token, &ticks, error);
            reader->in_dump = false;
            if (status == DG_OK && ticks > reader->ticks)
                *got = vcd_close_instant(capture, ticks, sample);
            break;
        case '$': status = vcd_body_command(capture, token, error); break;
        case 'b':
        case 'B':
        case 'r':
        case 'R':
        case 's':
        case 'S': status = vcd_vector(capture, token, error); break;
        default:
            if (!vcd_set(&reader->now, 0, token.text[0]))
                return VCD_FAIL(capture, "'%.*s' is neither a time nor a value", VCD_SHOWN(token));
            status = vcd_find_pins(capture, token.text + 1, token.length - 1, &pins, error);
            (void)vcd_set(&reader->now, pins, token.text[0]);
        }
    }
    return status;
}

static void vcd_bind(dg_capture *capture) {
    vcd_reader *reader = capture->reader;
    for (size_t pin = 0; pin < DG_PIN_COUNT; pin++) {
        if (capture->wires[pin].channel == NULL) continue;
        reader->signals[capture->wires[pin].channel->signal].pins |= 1U << pin;
        reader->now.unknown |= 1U << pin;
    }
}

static void vcd_close(void *state) {
    vcd_reader *reader = state;
    dg_string_free(&reader->ids);
    dg_string_free(&reader->scope);
    dg_string_free(&reader->command);
    dg_string_free(&reader->bits);
    free(reader->signals);
    free(reader->slots);
    free(reader);
}

dg_status dg_vcd_open(dg_capture *capture, dg_error *error) {
    vcd_reader *reader = capture->reader = calloc(1, sizeof *reader);
    if (reader == NULL) return dg_io_no_memory(error);
    capture->bind = vcd_bind;
    capture->next = vcd_next;
    capture->close = vcd_close;
    capture->source->line = 1;
    const dg_status status = vcd_header(capture, error);
    if (status != DG_OK) return status;
    if (reader->tick_ns == 0)
        return VCD_FAIL(capture, "the header has no $timescale, so its times have no unit");
    if (reader->signal_count == 0) return VCD_FAIL(capture, "the header declares no signal");
    reader->max_ticks = (DG_NEVER - 1) / reader->tick_ns;

    /* A recording of ours is exact, however coarse its timescale. */
    capture->period_ns = capture->module.length > 0 ? 1 : reader->tick_ns;
    return DG_OK;
}
