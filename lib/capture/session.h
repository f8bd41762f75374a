/* A capture being played: replay.c plays it, choose.c finds its bus, and tell.c says what was
 * guessed. */
#ifndef DG_CAPTURE_SESSION_H
#define DG_CAPTURE_SESSION_H

#include "lib/capture/capture.h"
#include "lib/capture/replay.h"
#include "lib/core/lcd.h"

struct dg_replay {
    dg_input *input;
    dg_capture capture;
    dg_wiring wiring;
    dg_string map; /* the same as text */
    dg_preview preview;
    size_t played; /* of the preview */
    dg_pins pins, open_levels;
    dg_levels next;
    bool has_next;
    dg_error late_error; /* met while looking ahead; due when playing gets there */

    /* Where the traffic gave the wiring, the reader goes on giving channels: each pin's own. */
    bool numbered;
    uint8_t slots[DG_PIN_COUNT];

    const char *selects; /* the `chip-select` that was found, or NULL */
    bool found_backpack;
    uint8_t other_address; /* of a second display, or 0 */
};

dg_status dg_replay_look_ahead(dg_replay *replay, dg_error *error);
dg_levels dg_replay_levels(dg_replay *replay, dg_sample sample);

/* Settles the wiring, adds the bus to `settings`, and fills the preview. */
dg_status dg_replay_choose_bus(dg_replay *replay, const char *module, dg_string *settings,
                               dg_error *error);

dg_status dg_replay_tell(dg_replay *replay, dg_lcd *lcd, dg_error *error);

#endif
