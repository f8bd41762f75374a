/* --wire: which of the MCU's pins goes to which of the module's. */
#ifndef DG_FRONT_WIRES_H
#define DG_FRONT_WIRES_H

#include "frontends/avr/board.h"

enum { WIRES_MAX = 24 };

typedef struct wire {
    dg_pins lcd_pin;
    board_pin pin;
} wire;

typedef struct wires {
    wire items[WIRES_MAX];
    size_t count;
    dg_pins named; /* wired, or tied to a level */
    dg_pins rest;  /* the levels of pins with no wire */
} wires;

void wires_start(wires *all, const dg_lcd *lcd);

/* Adds a list with commas. A `usual` one gives only what is not yet named, on pins not yet used. */
dg_status wires_add(wires *all, const board_kind *board, const dg_lcd *lcd, const char *list,
                    bool usual, dg_error *error);

/* The pins without which the module takes nothing. */
dg_pins wires_needed(const dg_lcd *lcd);
dg_status wires_check(const wires *all, const dg_lcd *lcd, dg_error *error);

/* As --wire takes them. `board` may be NULL. */
void wires_describe(const wires *all, const board_kind *board, const dg_lcd *lcd, char *text,
                    size_t size);

/* Whether the module works on four data wires. */
bool wires_may_be_four(const dg_lcd *lcd);

#endif
