/* Text as people save it, read in a window that does not grow with the file.
 * UTF-16 and UTF-32 become UTF-8, and a byte-order mark is dropped, before any reader sees them. */
#ifndef DG_IO_SOURCE_H
#define DG_IO_SOURCE_H

#include "lib/io/support.h"

#include <iconv.h>

enum { DG_MAX_LINE = 1 << 20, DG_SOURCE_CHUNK = 1 << 16 };

typedef struct dg_source {
    const char *name;
    FILE *stream;     /* NULL if it is fed */
    dg_string window; /* text from `at` on is unread */
    dg_string raw;    /* bytes that wait to be decoded */
    dg_string recoded;
    size_t at;
    iconv_t decoder;
    uint64_t line;       /* of the last line given */
    uint64_t size, done; /* bytes of the file; size is 0 if unknown */
    bool sniffed, decoding, ended, after_cr;
    bool legacy; /* a line was read as Windows-1252 */
    void (*on_progress)(void *user, uint32_t permille);
    void *user;
} dg_source;

/* "-" is standard input. Reads the first chunk. `path` must outlast the source. */
dg_status dg_source_open(dg_source *source, const char *path, dg_error *error);
void dg_source_close(dg_source *source);

/* Adds bytes; none ends the input. */
dg_status dg_source_feed(dg_source *source, const void *bytes, size_t size, dg_error *error);

/* Drops what was read and adds a chunk of the file. Pointers into the window go stale. */
dg_status dg_source_fill(dg_source *source, dg_error *error);

/* The next line in UTF-8, without its end, which the caller may change. NULL if there is none, or
 * none yet. */
dg_status dg_source_line(dg_source *source, char **line, dg_error *error);

void dg_source_progress(const dg_source *source, uint64_t done, uint64_t size);

#endif
