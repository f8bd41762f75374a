/* Bounded text building, in place of the snprintf that a freestanding target lacks. */
#ifndef DG_TEXT_TEXT_H
#define DG_TEXT_TEXT_H

#include "emu/portable.h"

#include <stdarg.h>

typedef struct dg_text {
    char *buffer;
    size_t size;
    size_t length; /* of the whole text, even where the buffer cut it */
} dg_text;

dg_text dg_text_on(char *buffer, size_t size);
void dg_text_bytes(dg_text *text, const char *bytes, size_t count);
void dg_text_char(dg_text *text, char character);
void dg_text_unicode(dg_text *text, uint32_t code_point);

/* %s string, %q the user's string made printable, %u unsigned, %U uint64_t, %X unsigned as two or
 * more hex digits, %T uint64_t nanoseconds, %F uint32_t hertz. */
void dg_text_add(dg_text *text, const char *format, ...);
void dg_text_vadd(dg_text *text, const char *format, va_list arguments);

/* Fills `error`, if there is one, and returns `status`. */
dg_status dg_fail(dg_error *error, dg_status status, const char *format, ...);

#endif
