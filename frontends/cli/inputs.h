/* What `dotglass check` is to play: files as they are named, and all that lies in folders. */
#ifndef DG_FRONT_INPUTS_H
#define DG_FRONT_INPUTS_H

#include "frontends/common/files.h"

typedef struct check_input {
    char *path;
    char *golden;        /* NULL for standard input and for a folder */
    char *place;         /* of the golden, by a name that is the same however it was reached */
    const char *trouble; /* why it cannot be checked, or NULL */
    const char *rival;   /* another input that has the same golden, or NULL */
} check_input;

/* Starts zeroed. */
typedef struct check_inputs {
    check_input *items;
    size_t count, capacity;
    tool_files folders; /* each is read once, so that links may form a loop */
    bool failed;        /* memory ran out */
} check_inputs;

/* `golden` is NULL for each file's own. */
void inputs_collect(check_inputs *inputs, const tool_arguments *arguments, const char *golden);
void inputs_free(check_inputs *inputs);

#endif
