/* From a sketch or a PlatformIO project to the firmware that its tools left there. */
#ifndef DG_FRONT_SKETCH_H
#define DG_FRONT_SKETCH_H

#include "frontends/avr/board.h"

#include <limits.h>

typedef struct sketch {
    char firmware[PATH_MAX];
    const board_kind *board; /* that it was built for, if its place says; or NULL */
    uint64_t written_ns;
} sketch;

/* `path` is firmware, a .ino, a platformio.ini, or the folder of either. Warns if the firmware is
 * older than the source. `wanted` is the user's board, or NULL. */
dg_status sketch_find(sketch *found, const char *path, const board_kind *wanted, dg_error *error);

/* When what sketch_find() would take was written, or 0 if there is none. It prints nothing. */
uint64_t sketch_built_ns(const char *path, const board_kind *wanted);

#endif
