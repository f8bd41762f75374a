#include "lib/io/support.h"

#include "lib/text/utf8.h"

#include <errno.h>
#include <stdarg.h>
#include <strings.h>

/* Users' bytes must not steer a terminal. `to` needs four bytes for each of `from`, or cuts it. */
static void support_printable(char *to, size_t size, const char *from) {
    size_t length = 0;
    while (*from != '\0' && length + 5 <= size) {
        uint32_t code_point;
        const size_t count = dg_utf8_next(from, &code_point);
        if (count == 0 || (dg_is_control(code_point) && code_point != '\n')) {
            length += (size_t)snprintf(to + length, 5, "\\x%02X", (uint8_t)*from++);
        } else {
            memcpy(to + length, from, count);
            length += count;
            from += count;
        }
    }
    to[length] = '\0';
}

dg_status dg_io_fail(dg_error *error, dg_status status, const char *format, ...) {
    if (error == NULL) return status;
    char raw[sizeof error->message];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(raw, sizeof raw, format, arguments);
    va_end(arguments);
    support_printable(error->message, sizeof error->message, raw);
    error->status = status;
    return status;
}

dg_status dg_io_locate(dg_error *error, dg_status status, const char *file, uint64_t line) {
    if (error == NULL || status == DG_OK) return status;
    /* The end of a very long path says more than its start, and the cause says most. */
    const size_t length = strlen(file);
    if (length > 400) file += length - 400;
    if (line == 0) return dg_io_fail(error, status, "%s: %s", file, error->message);
    return dg_io_fail(error, status, "%s:%" PRIu64 ": %s", file, line, error->message);
}

dg_status dg_io_fail_at(dg_error *error, const char *file, uint64_t line, const char *format, ...) {
    if (error == NULL) return DG_ERROR_FORMAT;
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(error->message, sizeof error->message, format, arguments);
    va_end(arguments);
    return dg_io_locate(error, DG_ERROR_FORMAT, file, line);
}

dg_status dg_io_fail_errno(dg_error *error, const char *path, const char *doing) {
    char cause[128] = "unknown error";
    const int number = errno;
    (void)strerror_r(number, cause, sizeof cause);
    return dg_io_locate(error,
                        dg_io_fail(error, number == ENOMEM ? DG_ERROR_MEMORY : DG_ERROR_IO,
                                   "cannot %s: %s", doing, cause),
                        path, 0);
}

dg_status dg_io_no_memory(dg_error *error) {
    return dg_io_fail(error, DG_ERROR_MEMORY, "out of memory");
}

static bool support_reserve(dg_string *string, size_t count) {
    if (!string->failed && string->length + count >= string->capacity) {
        const size_t capacity = 2 * (string->length + count) + 64;
        char *bytes = realloc(string->bytes, capacity);
        string->failed = bytes == NULL;
        if (bytes != NULL) {
            string->bytes = bytes;
            string->capacity = capacity;
        }
    }
    return !string->failed && string->bytes != NULL;
}

void dg_string_bytes(dg_string *string, const void *bytes, size_t count) {
    if (!support_reserve(string, count)) return;
    memcpy(string->bytes + string->length, bytes, count);
    string->length += count;
    string->bytes[string->length] = '\0';
}

void dg_string_add(dg_string *string, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const int count = vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);
    if (count < 0 || !support_reserve(string, (size_t)count)) return;
    va_start(arguments, format);
    string->length +=
        (size_t)vsnprintf(string->bytes + string->length, (size_t)count + 1, format, arguments);
    va_end(arguments);
}

void dg_string_cut(dg_string *string, size_t length) {
    if (length >= string->length) return;
    string->length = length;
    string->bytes[length] = '\0';
}

void dg_string_free(dg_string *string) {
    free(string->bytes);
    *string = (dg_string){0};
}

void dg_notify(dg_notice_fn callback, void *user, dg_notice_kind kind, dg_string *text) {
    if (callback != NULL) {
        const size_t size = 4 * text->length + 5;
        char *printable = text->failed ? NULL : malloc(size);
        if (printable != NULL) support_printable(printable, size, dg_string_text(text));
        callback(user, kind, printable != NULL ? printable : "(out of memory)");
        free(printable);
    }
    dg_string_free(text);
}

void *dg_grow(void *items, size_t count, size_t *capacity, size_t item_size) {
    if (count < *capacity) return items;
    const size_t more = 2 * count + 16;
    void *grown = realloc(items, more * item_size);
    if (grown != NULL) *capacity = more;
    return grown;
}

dg_status dg_copy_options(void *to, size_t to_size, const void *from, dg_error *error) {
    size_t size = 0;
    memset(to, 0, to_size);
    if (from != NULL) {
        memcpy(&size, from, sizeof size);
        memcpy(to, from, size < to_size ? size : to_size);
    }
    memcpy(to, &to_size, sizeof to_size);
    return from != NULL && size < sizeof size
               ? dg_io_fail(error, DG_ERROR_ARGUMENT, "set the options' `size` to their sizeof")
               : DG_OK;
}

bool dg_has_suffix(const char *text, const char *suffix) {
    const size_t length = strlen(text);
    return length >= strlen(suffix) && strcasecmp(text + length - strlen(suffix), suffix) == 0;
}

bool dg_has_prefix(const char *text, const char *prefix) {
    return strncasecmp(text, prefix, strlen(prefix)) == 0;
}

const char *dg_find_text(const char *text, const char *part) {
    for (; *text != '\0'; text++) {
        if (dg_lower(*text) == dg_lower(*part) && dg_has_prefix(text, part)) return text;
    }
    return NULL;
}

char *dg_trim(char *text) {
    text += strspn(text, " \t");
    size_t length = strlen(text);
    while (length > 0 && (text[length - 1] == ' ' || text[length - 1] == '\t')) length--;
    text[length] = '\0';
    return text;
}

void dg_path_beside(dg_string *result, const char *file, const char *path) {
    const char *slash = strrchr(file, '/');
    if (path[0] != '/' && slash != NULL) dg_string_bytes(result, file, (size_t)(slash + 1 - file));
    dg_string_add(result, "%s", path);
}
