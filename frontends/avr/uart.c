#include "frontends/avr/uart.h"

#include <avr_uart.h>
#include <sim_avr.h>
#include <unistd.h>

enum { UART_UCSRC_SELECT = 0x80, UART_UCSRC_RESET = 0x06 };

static void uart_on_byte(avr_irq_t *irq, uint32_t value, void *user) {
    uart *serial = user;
    const uint8_t byte = (uint8_t)value;
    (void)irq;
    if (serial->quiet || byte == '\r') return;
    /* A terminal gets nothing that it would obey. */
    const bool plain = byte == '\n' || byte == '\t' || (byte >= ' ' && byte < 0x7F) ||
                       (byte > 0x7F && !isatty(STDERR_FILENO));
    (void)fprintf(stderr, plain ? "%c" : "\\x%02X", byte);
    serial->mid_line = byte != '\n';
}

/* On the ATmega8, 16 and 32, UBRRH shares its address with UCSRC, and simavr takes the frame
 * format that it finds there for a baud rate. */
static void uart_on_shared_ubrr(avr_t *avr, avr_io_addr_t address, uint8_t low, void *user) {
    avr_uart_t *unit = user;
    const uint8_t shared = avr->data[unit->r_ucsrc];
    const uint32_t high =
        shared & UART_UCSRC_SELECT || shared == UART_UCSRC_RESET ? 0 : shared & 0x0FU;
    (void)address;
    unit->cycles_per_byte =
        ((high << 8 | low) + UINT64_C(1)) * (avr_regbit_get(avr, unit->u2x) ? 8 : 16) * 10;
}

void uart_connect(uart *serial, mcu *cpu, bool quiet) {
    *serial = (uart){.quiet = quiet};
    for (int name = '0'; name <= '3'; name++) {
        uint32_t flags = 0;
        if (avr_ioctl(cpu->avr, (uint32_t)AVR_IOCTL_UART_SET_FLAGS(name), &flags) != 0) continue;
        avr_irq_register_notify(
            avr_io_getirq(cpu->avr, (uint32_t)AVR_IOCTL_UART_GETIRQ(name), UART_IRQ_OUTPUT),
            uart_on_byte, serial);
    }

    for (avr_io_t *io = cpu->avr->io_port; io != NULL; io = io->next) {
        avr_uart_t *unit = strcmp(io->kind, "uart") == 0 ? (avr_uart_t *)io : NULL;
        if (unit != NULL && unit->r_ucsrc == unit->ubrrh.reg)
            avr_register_io_write(cpu->avr, unit->ubrrl.reg, uart_on_shared_ubrr, unit);
    }
}

void uart_end_line(uart *serial) {
    if (serial->mid_line) (void)fputc('\n', stderr);
    serial->mid_line = false;
}
