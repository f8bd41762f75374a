/* An MCU's serial output, on standard error. */
#ifndef DG_FRONT_UART_H
#define DG_FRONT_UART_H

#include "frontends/avr/mcu.h"

typedef struct uart {
    bool quiet, mid_line;
} uart;

/* `serial` must not move. */
void uart_connect(uart *serial, mcu *cpu, bool quiet);

/* Ends a line that the firmware left open, before other output. */
void uart_end_line(uart *serial);

#endif
