/* What the readers ask of the operating system. system.c does it with POSIX. */
#ifndef DG_IO_SYSTEM_H
#define DG_IO_SYSTEM_H

#include "lib/io/support.h"

#include <limits.h>

/* "-" is standard input. `size` gets 0 if it is unknown. NULL, with errno set, on failure. */
FILE *dg_file_open(const char *path, uint64_t *size);

/* One that cannot be looked for is neither. */
bool dg_file_exists(const char *path);
bool dg_file_is_missing(const char *path);

/* Under any names. Files that do not exist are the same if their names are. */
bool dg_file_same(const char *a, const char *b);

/* The absolute path, with links followed. False if it does not exist. */
bool dg_file_resolve(const char *path, char resolved[PATH_MAX]);

#endif
