/* The window of --view, which holds the MCU to real time and gives it keys. */
#ifndef DG_FRONT_LIVE_H
#define DG_FRONT_LIVE_H

#include "frontends/avr/machine.h"

dg_status live_open(machine *sim, dg_glass *glass, const char *title, dg_error *error);

/* Waits until the wall clock has caught up. False once the window is closed. */
bool live_update(void);
void live_close(void);

#endif
