/* Interrupts on a low level. simavr polls such a pin on every cycle while it is low, enabled or
 * not; and the tutorial's wiring has two of them. Here it is polled only while enabled. */
#ifndef DG_FRONT_EXTINT_H
#define DG_FRONT_EXTINT_H

#include "frontends/avr/ports.h"

typedef struct extint {
    const ports *io;
    struct avr_extint_t *unit;
    bool polling;
} extint;

/* `lines` must not move. */
void extint_connect(extint *lines, const ports *io);
void extint_after_reset(extint *lines);

#endif
