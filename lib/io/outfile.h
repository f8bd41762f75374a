/* A file that appears whole or not at all, and only in place of one of its own kind.
 *
 * It is written to a draft that has no name, so that a program which is killed leaves nothing. */
#ifndef DG_IO_OUTFILE_H
#define DG_IO_OUTFILE_H

#include "lib/io/support.h"

typedef enum dg_output_kind {
    DG_OUTPUT_ANY,
    DG_OUTPUT_PNG,
    DG_OUTPUT_GIF,
    DG_OUTPUT_SCRIPT, /* each of these three as a recording has it */
    DG_OUTPUT_VCD,
    DG_OUTPUT_FONT
} dg_output_kind;

typedef struct dg_outfile {
    FILE *stream; /* the draft, which can be read back */
    dg_string path;
    dg_output_kind kind;
} dg_outfile;

/* Fails if `path` is a file that holds something else. */
dg_status dg_outfile_may_replace(const char *path, dg_output_kind kind, dg_error *error);

dg_status dg_outfile_open(dg_outfile *file, const char *path, dg_output_kind kind, dg_error *error);

/* Each closes the file; a second call does nothing. Commit finds any earlier write error. */
dg_status dg_outfile_commit(dg_outfile *file, dg_error *error);
void dg_outfile_discard(dg_outfile *file);

/* Makes a folder and those above it; or the folder in which `path` lies. */
dg_status dg_make_folder(const char *path, dg_error *error);
dg_status dg_make_folder_for(const char *path, dg_error *error);

#endif
