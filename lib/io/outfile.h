/* A file that appears whole or not at all. */
#ifndef DG_IO_OUTFILE_H
#define DG_IO_OUTFILE_H

#include "lib/io/support.h"

typedef struct dg_outfile {
    FILE *stream;
    dg_string path, temporary; /* no temporary for a device or a pipe, which is written in place */
} dg_outfile;

dg_status dg_outfile_open(dg_outfile *file, const char *path, dg_error *error);

/* Each closes the file; a second call does nothing. Commit finds any earlier write error. */
dg_status dg_outfile_commit(dg_outfile *file, dg_error *error);
void dg_outfile_discard(dg_outfile *file);

/* Makes a folder and those above it. */
dg_status dg_make_folder(const char *path, dg_error *error);

#endif
