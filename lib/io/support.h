/* Errors, growing text and growing arrays, for all of dotglass::io. */
#ifndef DG_IO_SUPPORT_H
#define DG_IO_SUPPORT_H

#include "emu/clock.h"
#include "emu/portable.h"
#include "lib/text/names.h"

#include <dotglass/io.h>

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#if defined(__GNUC__)
#define DG_PRINTF(at) __attribute__((format(printf, at, (at) + 1)))
#else
#define DG_PRINTF(at)
#endif

/* Each fills `error`, if there is one, with printable text, and returns the status. */
DG_PRINTF(3) dg_status dg_io_fail(dg_error *error, dg_status status, const char *format, ...);
DG_PRINTF(4)
dg_status dg_io_fail_at(dg_error *error, const char *file, uint64_t line, const char *format, ...);
dg_status dg_io_fail_errno(dg_error *error, const char *path, const char *doing);
dg_status dg_io_no_memory(dg_error *error);

/* Puts the file, and the line unless it is 0, before the message that `error` has. */
dg_status dg_io_locate(dg_error *error, dg_status status, const char *file, uint64_t line);

/* Starts zeroed. After a failed allocation it takes no more, and says so in `failed`. */
typedef struct dg_string {
    char *bytes;
    size_t length, capacity;
    bool failed;
} dg_string;

void dg_string_bytes(dg_string *string, const void *bytes, size_t count);
DG_PRINTF(2) void dg_string_add(dg_string *string, const char *format, ...);
void dg_string_cut(dg_string *string, size_t length);
void dg_string_free(dg_string *string);

static inline const char *dg_string_text(const dg_string *string) {
    return string->bytes != NULL ? string->bytes : "";
}

/* Hands the text, made printable, to the callback if there is one; then frees it. */
void dg_notify(dg_notice_fn callback, void *user, dg_notice_kind kind, dg_string *text);

/* Room for one more item. NULL, with the array as it was, if memory ran out. */
void *dg_grow(void *items, size_t count, size_t *capacity, size_t item_size);

/* Copies as much of a caller's options as both sides know, over zeroes. */
dg_status dg_copy_options(void *to, size_t to_size, const void *from, dg_error *error);

bool dg_has_suffix(const char *text, const char *suffix); /* in any letter case */
bool dg_has_prefix(const char *text, const char *prefix);
const char *dg_find_text(const char *text, const char *part);
char *dg_trim(char *text);

/* `path` as seen from the folder of `file`. */
void dg_path_beside(dg_string *result, const char *file, const char *path);

#endif
