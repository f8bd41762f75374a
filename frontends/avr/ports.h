/* An MCU's port pins: the wires to the module, and the voltages that the world puts on them. */
#ifndef DG_FRONT_PORTS_H
#define DG_FRONT_PORTS_H

#include "frontends/avr/mcu.h"
#include "frontends/avr/wires.h"

typedef struct port {
    struct avr_ioport_t *unit; /* NULL if the MCU lacks it */
    uint8_t held;              /* pins with a voltage from outside */
    uint16_t held_mv[BOARD_PORT_BITS];
    uint8_t taken, taken_levels; /* pins whose level a unit gives, in place of the port register */
    uint8_t released;            /* pins that a unit keeps as inputs */
} port;

/* Pins as the module sees them. */
typedef struct ports_levels {
    dg_pins pins, undriven, weak;
} ports_levels;

typedef struct ports {
    mcu *cpu;
    dg_lcd *lcd;
    const wires *wiring;
    port all[BOARD_PORTS];
    ports_levels last;
    bool open_drain;
    bool polling; /* the module's outputs may change with time alone */
    bool due;     /* ports_follow() is */

    /* Optional: is told of each ports_follow(), and then all ports are watched. */
    void (*on_follow)(void *user, const struct ports *io, uint64_t now_ns);
    void *user;
} ports;

/* `io` must not move. */
dg_status ports_connect(ports *io, mcu *cpu, const wires *wiring, dg_lcd *lcd, dg_error *error);
dg_status ports_check_pin(const ports *io, board_pin pin, dg_error *error);
void ports_watch_all(ports *io);

/* Gives the module the levels as of that cycle, and the MCU its answer. */
void ports_follow(ports *io, uint64_t cycle);
void ports_after_reset(ports *io);

/* Puts a voltage on an input pin. */
void ports_hold(ports *io, board_pin pin, uint16_t level_mv);

/* For a unit: gives a pin's level, or hands it back. */
void ports_take(ports *io, board_pin pin, bool taken, bool level);

/* A port's pins that are outputs, and the levels that its outputs and pull-ups have. */
uint8_t ports_outputs(const ports *io, uint8_t number);
uint8_t ports_set(const ports *io, uint8_t number);

bool ports_level(const ports *io, board_pin pin);
uint16_t ports_voltage_mv(const ports *io, board_pin pin);

#endif
