#include "frontends/avr/typed.h"

#include "lib/text/names.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

enum { TYPED_MAX_FILE = 1 << 24, TYPED_CHUNK = 4096 };

/* Returns the characters used, or 0 for an unknown escape. */
static size_t typed_decode(const char *text, const char *end, uint8_t *byte) {
    static const char letters[] = "nrte\\";
    static const char meanings[] = "\n\r\t\x1B\\";
    *byte = (uint8_t)*text;
    if (*text != '\\') return 1;

    if (end - text >= 4 && text[1] == 'x' && dg_hex_digit(text[2]) >= 0 &&
        dg_hex_digit(text[3]) >= 0) {
        *byte = (uint8_t)(dg_hex_digit(text[2]) * 16 + dg_hex_digit(text[3]));
        return 4;
    }

    const char *letter = end - text >= 2 ? strchr(letters, text[1]) : NULL;
    if (letter != NULL) *byte = (uint8_t)meanings[letter - letters];
    return letter != NULL ? 2 : 0;
}

static dg_status typed_add(typed *source, const char *argument, dg_error *error) {
    typed_text fresh = {.text = argument, .end = strrchr(argument, '@')};
    if (fresh.end == NULL || fresh.end == argument || !dg_parse_time(fresh.end + 1, &fresh.time_ns))
        return tool_fail(error, DG_ERROR_ARGUMENT,
                         "--uart takes TEXT@TIME, such as 'Hello\\n@500ms', not '%.80s'", argument);

    for (const char *at = argument; at < fresh.end;) {
        uint8_t byte;
        const size_t used = typed_decode(at, fresh.end, &byte);
        if (used == 0)
            return tool_fail(error, DG_ERROR_ARGUMENT,
                             "--uart has the unknown escape '%.2s'; there are \\n, \\r, \\t, \\e, "
                             "\\\\ and \\xNN",
                             at);
        at += used;
    }

    size_t at = source->count++;
    for (; at > 0 && source->texts[at - 1].time_ns > fresh.time_ns; at--)
        source->texts[at] = source->texts[at - 1];
    source->texts[at] = fresh;
    return DG_OK;
}

dg_status typed_open(typed *source, const tool_texts *texts, const char *path, bool live,
                     dg_error *error) {
    *source = (typed){.path = path, .file = -1};
    for (size_t i = 0; i < texts->count; i++) {
        if (typed_add(source, texts->items[i], error) != DG_OK) return error->status;
    }
    if (path == NULL) return DG_OK;

    source->file = strcmp(path, "-") == 0 ? dup(STDIN_FILENO) : open(path, O_RDONLY);
    source->failure = source->file < 0 ? errno : 0;
    source->patient = !live && source->file >= 0 && !isatty(source->file);
    return typed_check(source, error);
}

static void typed_end_file(typed *source, int failure) {
    if (source->file >= 0) (void)close(source->file);
    source->file = -1;
    source->failure = failure;
}

void typed_close(typed *source) {
    if (source->path != NULL) typed_end_file(source, 0);
    free(source->kept);
}

static void typed_read(typed *source) {
    struct pollfd waiting = {.fd = source->file, .events = POLLIN};
    if (source->file < 0 || (!source->patient && poll(&waiting, 1, 0) <= 0)) return;

    uint8_t *kept = source->kept_size <= TYPED_MAX_FILE
                        ? realloc(source->kept, source->kept_size + TYPED_CHUNK)
                        : NULL;
    if (kept == NULL) {
        typed_end_file(source, EFBIG);
        return;
    }

    source->kept = kept;
    const ssize_t count = read(source->file, kept + source->kept_size, TYPED_CHUNK);
    if (count > 0) source->kept_size += (size_t)count;
    else typed_end_file(source, count < 0 ? errno : 0);
}

bool typed_next(typed *source, typed_place *place, uint64_t now_ns, uint8_t *byte) {
    if (place->text < source->count && source->texts[place->text].time_ns <= now_ns) {
        const typed_text *due = &source->texts[place->text];
        place->in_text += typed_decode(due->text + place->in_text, due->end, byte);
        if (due->text + place->in_text == due->end)
            *place = (typed_place){place->text + 1, 0, place->in_file};
        return true;
    }

    if (place->in_file == source->kept_size) typed_read(source);
    if (place->in_file == source->kept_size) return false;

    *byte = source->kept[place->in_file++];
    return true;
}

bool typed_is_over(const typed *source, const typed_place *place) {
    return place->text == source->count && place->in_file == source->kept_size && source->file < 0;
}

dg_status typed_check(const typed *source, dg_error *error) {
    if (source->failure == 0) return DG_OK;
    return tool_fail(error, DG_ERROR_IO, "%s: cannot read: %s", source->path,
                     source->failure == EFBIG ? "it is over the limit of 16 MiB"
                                              : strerror(source->failure));
}
