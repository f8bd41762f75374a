/* The deliberate differences that corrections.txt lists. */
#ifndef COMPAT_CORRECTIONS_H
#define COMPAT_CORRECTIONS_H

#include "common.h"

enum { MAX_CORRECTIONS = 128 };

typedef struct patterns {
    const char *globs[MAX_CORRECTIONS];
    size_t count;
} patterns;

/* What the corrections say about one run. */
typedef struct exemptions {
    patterns ignored;  /* observations that are not compared */
    patterns stops;    /* observations of the release that end the run */
    patterns commands; /* bytes, in hex, that are not sent as commands */
} exemptions;

/* Gives up on a malformed line. */
void corrections_read(const char *path);

void corrections_for(const char *controller, const char *module, const char *settings,
                     exemptions *exemptions);

bool patterns_match(const patterns *patterns, const char *name);
bool command_is_left_out(const exemptions *exemptions, uint8_t code);

#endif
