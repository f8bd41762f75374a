/* A simavr MCU with a module on its pins. */
#ifndef DG_FRONT_MACHINE_H
#define DG_FRONT_MACHINE_H

#include "frontends/avr/adc.h"
#include "frontends/avr/extint.h"
#include "frontends/avr/inputs.h"
#include "frontends/avr/spi.h"
#include "frontends/avr/twi.h"
#include "frontends/avr/uart.h"

typedef struct machine_plan {
    const firmware *image;
    const wires *wiring;
    const inputs *world;
    typed *typing;
    const char *mcu;
    uint32_t hz;
    uint64_t start_ns; /* of the first instruction */
    bool quiet;        /* no UART output */
} machine_plan;

typedef struct machine {
    machine_plan plan;
    dg_lcd *lcd;
    mcu cpu;
    ports io;
    adc converter;
    extint interrupts;
    spi shifter;
    twi bus;
    uart serial;
    size_t next_input;
} machine;

/* `self` must not move. Call machine_stop whatever the result. */
dg_status machine_start(machine *self, const machine_plan *plan, dg_lcd *lcd, dg_error *error);
void machine_stop(machine *self);

/* Fails if the firmware crashes. */
dg_status machine_run(machine *self, uint64_t until_ns, dg_error *error);
bool machine_has_crashed(const machine *self);

void machine_apply(machine *self, const input_change *change);

#endif
