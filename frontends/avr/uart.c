#include "frontends/avr/uart.h"

#include <avr_uart.h>
#include <sim_avr.h>
#include <unistd.h>

enum {
    UART_UCSRC_SELECT = 0x80,
    UART_UCSRC_RESET = 0x06,
    UART_PARITY = 0x20,
    UART_TWO_STOPS = 0x08,
    UART_PLAIN_FRAME_BITS = 10,
    UART_LOOK_NS = 100000
};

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
static bool uart_shares_ubrr(const avr_uart_t *unit) {
    return unit->r_ucsrc == unit->ubrrh.reg;
}

/* simavr counts a parity bit in any case, and misses a U2X that is set after the rate. */
static void uart_pace(avr_uart_t *unit) {
    avr_t *avr = unit->io.avr;
    const uint8_t format = avr->data[unit->r_ucsrc];
    const bool holds_format =
        !uart_shares_ubrr(unit) || (format & UART_UCSRC_SELECT) || format == UART_UCSRC_RESET;
    const uint32_t high =
        uart_shares_ubrr(unit) && holds_format ? 0 : avr_regbit_get(avr, unit->ubrrh);
    const uint32_t bit_cycles = ((high << 8 | avr_regbit_get(avr, unit->ubrrl)) + 1U) *
                                (avr_regbit_get(avr, unit->u2x) ? 8U : 16U);

    const bool parity = holds_format && (format & UART_PARITY);
    const bool two_stops = holds_format && (format & UART_TWO_STOPS);
    unit->cycles_per_byte =
        (uint64_t)bit_cycles * (UART_PLAIN_FRAME_BITS + (unsigned)parity + two_stops);
}

static void uart_on_shared_ubrr(avr_t *avr, avr_io_addr_t address, uint8_t low, void *user) {
    (void)avr;
    (void)address;
    (void)low;
    uart_pace(user);
}

static avr_uart_t *uart_find_listener(const uart *serial) {
    avr_uart_t *first = NULL;
    for (avr_uart_t *unit = NULL; (unit = mcu_find_unit(serial->cpu, "uart", unit)) != NULL;) {
        if (avr_regbit_get(unit->io.avr, unit->rxen) && (first == NULL || unit->name < first->name))
            first = unit;
    }
    return first;
}

/* Input begins a moment after the receiver is on, as the rate may be set later. */
static avr_cycle_count_t uart_on_turn(avr_t *avr, avr_cycle_count_t when, void *user) {
    uart *serial = user;
    avr_uart_t *unit = uart_find_listener(serial);
    const bool ready = unit != NULL && serial->listened;
    uint8_t byte;
    (void)avr;

    serial->listened |= unit != NULL;
    if (typed_is_over(serial->source, &serial->place)) return 0;
    if (!ready || !typed_next(serial->source, &serial->place, mcu_now_ns(serial->cpu), &byte))
        return when + mcu_cycle_at(serial->cpu, UART_LOOK_NS);

    uart_pace(unit);
    avr_raise_irq(unit->io.irq + UART_IRQ_INPUT, byte);
    return when + unit->cycles_per_byte;
}

void uart_after_reset(uart *serial) {
    avr_cycle_timer_register(serial->cpu->avr, 1, uart_on_turn, serial);
}

void uart_connect(uart *serial, mcu *cpu, typed *source, bool quiet) {
    *serial = (uart){.cpu = cpu, .source = source, .quiet = quiet};
    for (int name = '0'; name <= '3'; name++) {
        uint32_t flags = 0;
        if (avr_ioctl(cpu->avr, (uint32_t)AVR_IOCTL_UART_SET_FLAGS(name), &flags) != 0) continue;
        avr_irq_register_notify(
            avr_io_getirq(cpu->avr, (uint32_t)AVR_IOCTL_UART_GETIRQ(name), UART_IRQ_OUTPUT),
            uart_on_byte, serial);
    }

    for (avr_uart_t *unit = NULL; (unit = mcu_find_unit(cpu, "uart", unit)) != NULL;) {
        if (uart_shares_ubrr(unit))
            avr_register_io_write(cpu->avr, unit->ubrrl.reg, uart_on_shared_ubrr, unit);
    }
}

void uart_end_line(uart *serial) {
    if (serial->mid_line) (void)fputc('\n', stderr);
    serial->mid_line = false;
}
