/* The graphic modules under test. */
#ifndef REFERENCE_GRAPHIC_MODULES_H
#define REFERENCE_GRAPHIC_MODULES_H

#include "modules.h"

/* The default comes first. */
typedef enum bus_choice {
    PARALLEL_ONLY,
    SERIAL_ONLY,
    PARALLEL_OR_SERIAL,
    SERIAL_8080_OR_6800
} bus_choice;

typedef struct graphic_module {
    module glass;
    bus_choice buses;
    contrast own_contrast;
} graphic_module;

extern const graphic_module graphic_modules[];
extern const size_t graphic_module_count;

#endif
