/* A simavr MCU with a module on its port pins or its TWI bus. */
#ifndef DG_FRONT_MACHINE_H
#define DG_FRONT_MACHINE_H

#include "frontends/avr/board.h"
#include "frontends/avr/firmware.h"

typedef struct machine_plan {
    const firmware *image;
    const board_wiring *wiring;
    const char *mcu;
    uint32_t hz;
    bool twi, quiet; /* quiet: no UART output */
} machine_plan;

typedef struct machine {
    machine_plan plan;
    struct avr_t *avr;
    struct avr_twi_t *twi;
    dg_lcd *lcd;
    dg_pins rest, floating; /* the levels of pins with no wire, and of wires that nobody drives */
    size_t next_input;
    uint8_t held_mask[BOARD_PORTS], held_levels[BOARD_PORTS];
    uint8_t twi_address;
    uint32_t twi_cycles; /* of the byte that has just begun, or 0 */
    bool ports_moved, polling, twi_addressing, uart_mid_line;
    char fault[160];
} machine;

/* `cpu` must not move. Call machine_stop whatever the result. */
dg_status machine_start(machine *cpu, const machine_plan *plan, dg_lcd *lcd, dg_error *error);
void machine_stop(machine *cpu);

/* Fails if the firmware crashes. */
dg_status machine_run(machine *cpu, uint64_t until_ns, dg_error *error);
uint64_t machine_now_ns(const machine *cpu);

/* Ends a line that the UART left open, before other output. */
void machine_end_line(machine *cpu);

/* Holds an input pin at a level, as a switch would. */
void machine_hold(machine *cpu, board_pin pin, bool level);

#endif
