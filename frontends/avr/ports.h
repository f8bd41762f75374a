/* An MCU's port pins: the wires to the module, and switches. */
#ifndef DG_FRONT_PORTS_H
#define DG_FRONT_PORTS_H

#include "frontends/avr/board.h"
#include "frontends/avr/mcu.h"

typedef struct ports {
    mcu *cpu;
    dg_lcd *lcd;
    const board_wiring *wiring;
    dg_pins rest; /* the levels of pins with no wire */
    uint8_t held_mask[BOARD_PORTS], held_levels[BOARD_PORTS];
    bool moved, polling; /* either asks for ports_follow() */
} ports;

/* `io` must not move. */
dg_status ports_connect(ports *io, mcu *cpu, const board_wiring *wiring, dg_lcd *lcd,
                        dg_error *error);

/* Gives the module the levels, and the MCU its answer. */
void ports_follow(ports *io);
void ports_after_reset(ports *io);

/* Holds an input pin at a level, as a switch would. */
void ports_hold(ports *io, board_pin pin, bool level);

#endif
