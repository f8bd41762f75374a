/* An MCU's serial ports: their output goes to standard error, and the first that listens gets
 * input. */
#ifndef DG_FRONT_UART_H
#define DG_FRONT_UART_H

#include "frontends/avr/mcu.h"
#include "frontends/avr/typed.h"

typedef struct uart {
    mcu *cpu;
    typed *source;
    typed_place place;
    bool quiet, mid_line;
    bool listened; /* a receiver has been on */
} uart;

/* `serial` must not move. */
void uart_connect(uart *serial, mcu *cpu, typed *source, bool quiet);
void uart_after_reset(uart *serial);

/* Ends a line that the firmware left open, before other output. */
void uart_end_line(uart *serial);

#endif
