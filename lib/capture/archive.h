/* A zip file, read one member at a time. archive.c does it with libzip. */
#ifndef DG_CAPTURE_ARCHIVE_H
#define DG_CAPTURE_ARCHIVE_H

#include "lib/io/source.h"

typedef struct dg_archive dg_archive;

/* Call dg_archive_close() whatever the result. `source` must outlast the archive. */
dg_status dg_archive_open(dg_source *source, dg_archive **opened, dg_error *error);
void dg_archive_close(dg_archive *archive);

/* NULL past the last. It lasts until the next call. */
const char *dg_archive_name(dg_archive *archive, size_t index);

/* False if there is no such member. `size` gets what it inflates to, or UINT64_MAX if unknown. */
bool dg_archive_find(dg_archive *archive, const char *name, uint64_t *size);

/* Makes this member the one that is read. At its end, `count` is 0. */
dg_status dg_archive_start(dg_archive *archive, const char *name, dg_error *error);
dg_status dg_archive_read(dg_archive *archive, uint8_t *bytes, size_t size, size_t *count,
                          dg_error *error);

#endif
