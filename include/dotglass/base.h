/* Types, errors and units that every other header uses.
 *
 * Conventions of the whole API:
 * - The object comes first, then the time, then inputs, then outputs, and a dg_error last.
 * - A call that can fail returns a dg_status, or NULL or 0 in place of its result, and describes
 *   the cause in its dg_error. That argument may always be NULL; other pointers only where stated.
 * - A function that writes text takes a buffer and its size, always terminates it, and returns the
 *   length that the whole text needs, as snprintf does.
 * - Structs that the library hands out by pointer, and enums, may grow at their end. */
#ifndef DOTGLASS_BASE_H
#define DOTGLASS_BASE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define DG_VERSION "1.1.0"

#if defined(_WIN32) && defined(DG_BUILDING_SHARED)
#define DG_API __declspec(dllexport)
#elif defined(__GNUC__) && !defined(_WIN32)
#define DG_API __attribute__((visibility("default")))
#else
#define DG_API
#endif

#ifdef __cplusplus
#define DG_BEGIN_DECLS extern "C" {
#define DG_END_DECLS }
#else
#define DG_BEGIN_DECLS
#define DG_END_DECLS
#endif

DG_BEGIN_DECLS

/* One LCD module. Use it from one thread at a time; separate modules share nothing. */
typedef struct dg_lcd dg_lcd;

/* A time that never comes. */
#define DG_NEVER UINT64_MAX

typedef enum dg_status {
    DG_OK,
    DG_ERROR_MODULE,    /* no such module */
    DG_ERROR_SETTING,   /* no such setting, or a value that does not fit it */
    DG_ERROR_ARGUMENT,  /* a row, chip or the like that this module does not have */
    DG_ERROR_CHARACTER, /* a character that the ROM lacks */
    DG_ERROR_MEMORY,    /* a buffer is too small or misaligned, or an allocation failed */
    DG_ERROR_FORMAT,    /* malformed, damaged or over a limit */
    DG_ERROR_VERSION,   /* written by a newer release */
    DG_ERROR_MISMATCH,  /* a snapshot of another module, or a screen that differs from its golden */
    DG_ERROR_IO         /* a file or device failed */
} dg_status;

/* Filled only on failure. Its layout is final. */
typedef struct dg_error {
    dg_status status;
    char message[1020]; /* UTF-8, without control characters but newlines */
} dg_error;

/* The time of CPU cycle `cycles`, rounded down. Pass the running total: then nothing drifts.
 * Gives DG_NEVER past the 64-bit limit, or if hz is 0. */
DG_API uint64_t dg_cycles_to_ns(uint64_t cycles, uint32_t hz);

/* "40us", "1.52 ms", "2s". The unit (ns, us, µs, ms, s) is required. False if malformed. */
DG_API bool dg_parse_time(const char *text, uint64_t *ns);

/* "270kHz", "2 MHz", "32768". False if malformed. */
DG_API bool dg_parse_frequency(const char *text, uint64_t *hz);

/* Three significant digits and a unit: "1.52 ms". */
DG_API size_t dg_format_time(uint64_t ns, char *text, size_t size);

DG_END_DECLS

#endif
