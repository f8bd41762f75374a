/* The user's program, with the library in front of it. */
#ifndef DG_FRONT_I2C_PROGRAM_H
#define DG_FRONT_I2C_PROGRAM_H

#include "frontends/common/tool.h"

#include <sys/types.h>

/* In the server's folder, whose name LD_PRELOAD can take. */
#define PROGRAM_LIBRARY_LINK "/library.so"

typedef struct program_plan {
    char **words; /* ends with NULL */
    const char *folder;
    uint32_t bus;
    bool by_sleeps;
} program_plan;

typedef struct program {
    pid_t id;
    bool own_group;
    bool running;
    int status; /* as wait() gives it */
} program;

dg_status program_start(program *child, const program_plan *plan, dg_error *error);

/* Takes note if it has ended. */
bool program_is_running(program *child);

/* Sends a signal to it, and to its children where it can. */
void program_signal(const program *child, int number);

/* If it ended badly, says how, and is true. */
bool program_explain_failure(const program *child, const char *name);

#endif
