/* The runs: which module, with which settings, driven how. All follow from the release. */
#ifndef COMPAT_PLAN_H
#define COMPAT_PLAN_H

#include "common.h"
#include "library.h"

typedef struct run {
    uint32_t number;
    uint64_t seed; /* of the whole plan */
    dice dice;
    char module[NAME_SIZE];
    char settings[LINE_SIZE];
    bool pin_level;       /* else strobes, or I2C bytes */
    const char *snapshot; /* a stored one to start from, or NULL */
} run;

typedef struct plan {
    const library *release;
    uint64_t seed;
    run *runs;
    uint32_t count;
} plan;

/* Every module of the catalogue and some odd geometries, on each interface, at both levels. */
void plan_modules(plan *plan);

/* Runs that go on from a snapshot file of format 1. */
void plan_snapshot(plan *plan, const char *path);

/* The caller frees the result. Gives up on failure. */
uint8_t *read_file(const char *path, size_t *size);

#endif
