/* --view: holds the MCU to real time, gives it keys, and loads its firmware anew when that changes.
 */
#ifndef DG_FRONT_AVR_VIEW_H
#define DG_FRONT_AVR_VIEW_H

#include "frontends/avr/setup.h"

typedef struct avr_view {
    setup *given;
    machine *sim;
    uint64_t loaded_ns,
        seen_ns; /* when the file was written: that which runs, and at the last look */
    bool down[INPUTS_MAX_KEYS];
    bool closed;
} avr_view;

dg_status avr_view_open(avr_view *view, setup *given, machine *sim, dg_glass *glass,
                        dg_error *error);

/* Call it for each LIVE_FRAME_NS. */
dg_status avr_view_update(avr_view *view, uint64_t now_ns, dg_error *error);

#endif
