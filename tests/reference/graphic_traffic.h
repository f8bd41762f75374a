/* Seeded random hosts for the graphic modules. */
#ifndef REFERENCE_GRAPHIC_TRAFFIC_H
#define REFERENCE_GRAPHIC_TRAFFIC_H

#include "graphic_modules.h"
#include "rig.h"

/* As traffic_run(). */
void graphic_traffic_run(rig *r, const graphic_module *entry, uint64_t seed, uint64_t operations);

#endif
