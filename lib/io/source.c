#include "lib/io/source.h"

#include "lib/io/system.h"
#include "lib/text/utf8.h"

#include <errno.h>

static bool source_decoder(iconv_t *decoder, const char *encoding) {
    *decoder = iconv_open("UTF-8", encoding);
    return (intptr_t)*decoder != -1;
}

/* Appends what decodes, and returns the bytes used; errno is EILSEQ after a malformed one. */
static size_t source_decode(iconv_t decoder, char *bytes, size_t size, dg_string *out) {
    size_t left = size;
    do {
        char piece[4096];
        char *to = piece;
        size_t room = sizeof piece;
        const int cause = iconv(decoder, &bytes, &left, &to, &room) == (size_t)-1 ? errno : 0;
        dg_string_bytes(out, piece, sizeof piece - room);
        errno = cause;
    } while (errno == E2BIG);
    return size - left;
}

/* By its mark or, failing that, by the zero bytes that ASCII has in UTF-16. */
static const char *source_encoding(const dg_string *raw, size_t *mark_size) {
    static const struct {
        const char *mark;
        size_t size;
        const char *encoding;
    } marks[] = {{"\xEF\xBB\xBF", 3, NULL},
                 {"\xFF\xFE\0\0", 4, "UTF-32LE"},
                 {"\0\0\xFE\xFF", 4, "UTF-32BE"},
                 {"\xFF\xFE", 2, "UTF-16LE"},
                 {"\xFE\xFF", 2, "UTF-16BE"}};
    const char *bytes = raw->bytes;
    for (size_t i = 0; i < DG_COUNT(marks); i++) {
        *mark_size = marks[i].size;
        if (raw->length >= marks[i].size && memcmp(bytes, marks[i].mark, marks[i].size) == 0)
            return marks[i].encoding;
    }
    *mark_size = 0;
    if (raw->length < 4) return NULL;
    if (bytes[0] != 0 && bytes[1] == 0 && bytes[2] != 0 && bytes[3] == 0) return "UTF-16LE";
    return bytes[0] == 0 && bytes[1] != 0 && bytes[2] == 0 && bytes[3] != 0 ? "UTF-16BE" : NULL;
}

static void source_drop(dg_string *string, size_t count) {
    if (count == 0 || string->bytes == NULL) return;
    memmove(string->bytes, string->bytes + count, string->length - count);
    dg_string_cut(string, string->length - count);
}

dg_status dg_source_feed(dg_source *source, const void *bytes, size_t size, dg_error *error) {
    source_drop(&source->window, source->at);
    source->at = 0;
    source->ended = size == 0;
    const bool plain = source->sniffed && !source->decoding;
    dg_string_bytes(plain ? &source->window : &source->raw, size > 0 ? bytes : "", size);
    if (!source->sniffed && !source->raw.failed && (source->raw.length >= 4 || source->ended)) {
        size_t mark_size;
        const char *encoding = source_encoding(&source->raw, &mark_size);
        source->sniffed = true;
        source_drop(&source->raw, mark_size);
        source->decoding = encoding != NULL && source_decoder(&source->decoder, encoding);
        if (encoding != NULL && !source->decoding)
            return dg_io_fail_at(error, source->name, 0,
                                 "this system cannot decode %s; save the file as UTF-8", encoding);
        if (encoding == NULL)
            dg_string_bytes(&source->window, source->raw.bytes, source->raw.length);
    }
    if (source->decoding && !source->raw.failed) {
        const size_t used =
            source_decode(source->decoder, source->raw.bytes, source->raw.length, &source->window);
        if (errno == EILSEQ || (source->ended && used < source->raw.length)) {
            return dg_io_fail_at(
                error, source->name, 0,
                "its UTF-16 or UTF-32 text is damaged or cut off, after line %" PRIu64,
                source->line);
        }
        source_drop(&source->raw, used);
    }
    return source->window.failed || source->raw.failed ? dg_io_no_memory(error) : DG_OK;
}

void dg_source_progress(const dg_source *source, uint64_t done, uint64_t size) {
    if (source->on_progress != NULL && size > 0)
        source->on_progress(source->user, (uint32_t)(done >= size ? 1000 : done * 1000 / size));
}

dg_status dg_source_fill(dg_source *source, dg_error *error) {
    char chunk[DG_SOURCE_CHUNK];
    const size_t size = fread(chunk, 1, sizeof chunk, source->stream);
    if (ferror(source->stream)) return dg_io_fail_errno(error, source->name, "read");
    source->done += size;
    dg_source_progress(source, source->done, source->size);
    return dg_source_feed(source, chunk, size, error);
}

dg_status dg_source_open(dg_source *source, const char *path, dg_error *error) {
    *source = (dg_source){.name = strcmp(path, "-") == 0 ? "<stdin>" : path};
    source->stream = dg_file_open(path, &source->size);
    if (source->stream == NULL) return dg_io_fail_errno(error, path, "read");

    const dg_status status = dg_source_fill(source, error);
    return status == DG_OK && !source->sniffed ? dg_source_fill(source, error) : status;
}

void dg_source_close(dg_source *source) {
    if (source->stream != NULL && source->stream != stdin) (void)fclose(source->stream);
    if (source->decoding) (void)iconv_close(source->decoder);
    dg_string_free(&source->window);
    dg_string_free(&source->raw);
    dg_string_free(&source->recoded);
    *source = (dg_source){0};
}

static bool source_is_utf8(const char *text) {
    uint32_t code_point;
    for (size_t length = 1; *text != '\0'; text += length) {
        length = dg_utf8_next(text, &code_point);
        if (length == 0) return false;
    }
    return true;
}

static dg_status source_recode(dg_source *source, char **line, dg_error *error) {
    iconv_t decoder;
    const size_t length = strlen(*line);
    size_t used = 0;
    dg_string_cut(&source->recoded, 0);
    if (source_decoder(&decoder, "CP1252")) {
        used = source_decode(decoder, *line, length, &source->recoded);
        (void)iconv_close(decoder);
    }
    if (source->recoded.failed) return dg_io_no_memory(error);
    if (used < length)
        return dg_io_fail_at(error, source->name, source->line,
                             "this line is neither UTF-8 nor Windows-1252; save the file as UTF-8");
    source->legacy = true;
    *line = source->recoded.bytes;
    return DG_OK;
}

dg_status dg_source_line(dg_source *source, char **line, dg_error *error) {
    *line = NULL;
    for (;;) {
        const size_t unread = source->window.length - source->at;
        char *start = unread > 0 ? source->window.bytes + source->at : NULL;
        if (start != NULL && source->after_cr) {
            source->after_cr = false;
            source->at += *start == '\n';
            continue;
        }
        const size_t length = start != NULL ? strcspn(start, "\r\n") : 0;
        const bool zero = start != NULL && length < unread && start[length] == '\0';
        if (length > DG_MAX_LINE || zero) {
            source->at = source->window.length;
            return dg_io_fail_at(error, source->name, ++source->line,
                                 zero ? "a zero byte: this is not a text file"
                                      : "the line is longer than the limit of 1 MiB");
        }
        if (start != NULL && (length < unread || source->ended)) {
            source->after_cr = start[length] == '\r';
            source->at += length + (length < unread);
            source->line++;
            start[length] = '\0';
            /* Files joined end to end leave marks in the middle, and DOS editors one at the end. */
            *line = start + (strncmp(start, "\xEF\xBB\xBF", 3) == 0 ? 3 : *start == '\x1A');
            return source_is_utf8(*line) ? DG_OK : source_recode(source, line, error);
        }
        if (source->ended || source->stream == NULL) return DG_OK;
        const dg_status status = dg_source_fill(source, error);
        if (status != DG_OK) return status;
    }
}
