/* --input and --key: voltages on the MCU's pins, and the buttons of a shield. */
#ifndef DG_FRONT_INPUTS_H
#define DG_FRONT_INPUTS_H

#include "frontends/avr/board.h"

enum { INPUTS_MAX = 256, INPUTS_MAX_KEYS = 16 };

/* A voltage on a pin; or, with `on_module`, a button of the module's own board. */
typedef struct input_change {
    uint64_t time_ns;
    board_pin pin;
    uint16_t level_mv;
    bool on_module, down;
    dg_button button;
} input_change;

typedef struct input_key {
    char name[24];
    input_change down, up;
} input_key;

typedef struct inputs {
    const board_kind *board; /* or NULL */
    bool keypad;             /* the shield, whose keys are on A0 */
    bool module_has_buttons;
    input_change changes[INPUTS_MAX]; /* in order of time */
    input_key keys[INPUTS_MAX_KEYS];
    size_t change_count, key_count;
} inputs;

/* The first three members are set before. Each list has commas. */
dg_status inputs_parse(inputs *all, const char *changes, const char *keys, dg_error *error);

#endif
