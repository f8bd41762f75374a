/* What the capture readers share. */
#include "lib/capture/capture.h"

#define CAPTURE_MAX_RATE_HZ (10 * DG_SECOND)

dg_status dg_capture_add(dg_capture *capture, const char *name, size_t leaf_at, dg_channel channel,
                         dg_error *error) {
    const dg_source *source = capture->source;
    if (capture->channel_count == DG_MAX_CHANNELS)
        return dg_io_fail_at(error, source->name, source->line, "more than the limit of %d signals",
                             DG_MAX_CHANNELS);
    if (strlen(name) > DG_MAX_NAME)
        return dg_io_fail_at(error, source->name, source->line,
                             "a signal's name is longer than the limit of %d bytes", DG_MAX_NAME);
    dg_channel *channels = dg_grow(capture->channels, capture->channel_count,
                                   &capture->channel_capacity, sizeof channel);
    if (channels == NULL) return dg_io_no_memory(error);
    capture->channels = channels;
    channel.name = strdup(name);
    if (channel.name == NULL) return dg_io_no_memory(error);
    channel.leaf = channel.name + leaf_at;
    channels[capture->channel_count++] = channel;
    return DG_OK;
}

void dg_add_shell_word(dg_string *text, const char *word) {
    const bool plain = word[strcspn(word, " \t\n'\"\\$`&|;<>()*?[]{}#~!")] == '\0';
    const char *quote = plain ? "" : "'";

    dg_string_add(text, "%s", quote);
    for (; *word != '\0'; word++) dg_string_add(text, *word == '\'' ? "'\\''" : "%c", *word);
    dg_string_add(text, "%s", quote);
}

uint64_t dg_capture_rate(const char *text) {
    char rate[40];
    uint64_t hz = 0;
    text += strspn(text, " \t");
    size_t length = strspn(text, "0123456789.,");
    length += strspn(text + length, " ");
    length += strspn(text + length, "kKmMgGhHzZ");
    (void)snprintf(rate, sizeof rate, "%.*s", (int)(length < sizeof rate ? length : 0), text);
    char *comma = strchr(rate, ',');
    if (comma != NULL) *comma = dg_is_digit(comma[1]) ? '.' : '\0';
    return dg_parse_frequency(rate, &hz) && hz <= CAPTURE_MAX_RATE_HZ ? hz : 0;
}

bool dg_capture_time(uint64_t samples, uint64_t rate_hz, uint64_t *time_ns) {
    if (rate_hz > CAPTURE_MAX_RATE_HZ || samples / rate_hz >= DG_NEVER / DG_SECOND) return false;
    *time_ns = samples / rate_hz * DG_SECOND + samples % rate_hz * DG_SECOND / rate_hz;
    return true;
}
