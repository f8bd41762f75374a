/* Seeded random hosts, from careful to reckless. */
#ifndef REFERENCE_TRAFFIC_H
#define REFERENCE_TRAFFIC_H

#include "rig.h"

/* Opens a zeroed rig on `glass` with the settings that `seed` stands for, drives it for
 * `operations` or to its first disagreement, and closes it. */
void traffic_run(rig *r, const module *glass, uint64_t seed, uint64_t operations);

#endif
