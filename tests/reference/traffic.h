/* Seeded random hosts, from careful to reckless. */
#ifndef REFERENCE_TRAFFIC_H
#define REFERENCE_TRAFFIC_H

#include "rig.h"

/* Opens a zeroed rig on the module and settings that `seed` stands for, drives it for `operations`
 * or to its first disagreement, and closes it. Consecutive seeds take the modules in turn. */
void traffic_run(rig *r, uint64_t seed, uint64_t operations);

#endif
