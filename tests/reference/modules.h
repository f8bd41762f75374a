/* The modules under test, each with wiring of its own. */
#ifndef REFERENCE_MODULES_H
#define REFERENCE_MODULES_H

#include "model.h"

enum { MAX_CHIPS = 3, MAX_PATCHES = 3, MAX_DOTS = 320 * 200 };

/* Output numbers rise to the right and downwards, but for those that fall. */
typedef enum output_order { STRAIGHT, SEGMENTS_FALL, COMMONS_FALL } output_order;

/* A rectangle of glass that consecutive commons and segments of one chip drive. */
typedef struct patch {
    uint16_t x, y, width, height;
    uint8_t chip;
    uint16_t com, seg; /* at its top left */
    output_order order;
} patch;

typedef struct module {
    const char *name;
    const model *controller;
    uint16_t columns, rows, width, height;
    uint8_t chips;
    hd44780_part part;
    uint32_t osc_hz, clock_hz; /* the defaults; 0 where there is no such setting */
    patch patches[MAX_PATCHES];
} module;

extern const module modules[];
extern const size_t module_count;

/* Fills width * height dots from scratch. */
void module_draw(const module *glass, void *const chips[MAX_CHIPS], uint8_t *dots);

#endif
