/* Bounded text building, in place of the snprintf that a freestanding target lacks. */
#ifndef DG_TEXT_TEXT_H
#define DG_TEXT_TEXT_H

#include <dotglass/base.h>

#include <stdarg.h>

#define DG_COUNT(array) (sizeof(array) / sizeof((array)[0]))

/* Even a freestanding compiler needs these, but it has no header for them. */
#if __STDC_HOSTED__
#include <string.h>
#else
void *memcpy(void *restrict to, const void *restrict from, size_t size);
void *memset(void *to, int value, size_t size);
int memcmp(const void *a, const void *b, size_t size);
#endif

/* Hints that keep rare paths out of common ones, and short loops in registers. */
#if defined(__GNUC__)
#define DG_NOINLINE __attribute__((noinline))
#define DG_UNROLL _Pragma("GCC unroll 8")
#else
#define DG_NOINLINE
#define DG_UNROLL
#endif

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

#endif
