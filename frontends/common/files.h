/* A set of files, each known by what it is and not by one of its names. */
#ifndef DG_FRONT_FILES_H
#define DG_FRONT_FILES_H

#include "frontends/common/tool.h"

/* Starts zeroed. */
typedef struct tool_files {
    struct files_entry *entries;
    size_t count, capacity;
    bool failed; /* memory ran out, so any file may be among them */
} tool_files;

/* A file that does not exist is left out. */
void files_add(tool_files *files, const char *path);
void files_add_all(tool_files *files, const tool_files *more);
bool files_have(const tool_files *files, const char *path);
void files_free(tool_files *files);

/* Fails if `path`, which may be NULL, is among the files that the run reads. */
dg_status files_guard(const tool_files *read, const char *path, dg_error *error);

/* Also for two names of a file that does not exist yet, if its folder does. */
bool files_same(const char *a, const char *b);

#endif
