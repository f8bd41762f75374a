#include "frontends/avr/ports.h"

#include <avr_ioport.h>
#include <sim_avr.h>

static avr_irq_t *ports_irq(const ports *io, uint8_t port, int index) {
    return avr_io_getirq(io->cpu->avr, (uint32_t)AVR_IOCTL_IOPORT_GETIRQ('A' + port), index);
}

void ports_hold(ports *io, board_pin pin, bool level) {
    const uint8_t mask = (uint8_t)(1U << pin.bit);
    io->held_mask[pin.port] |= mask;
    io->held_levels[pin.port] = (uint8_t)((io->held_levels[pin.port] & ~mask) | (level ? mask : 0));
    /* Without this, the next write to the port would let its pull-up win. */
    avr_ioport_external_t external = {.name = ('A' + pin.port) & 0x7FU,
                                      .mask = io->held_mask[pin.port],
                                      .value = io->held_levels[pin.port]};
    (void)avr_ioctl(io->cpu->avr, (uint32_t)AVR_IOCTL_IOPORT_SET_EXTERNAL('A' + pin.port),
                    &external);
    avr_raise_irq(ports_irq(io, pin.port, pin.bit), level);
}

/* After a whole instruction, so that the pins of one port move together. */
void ports_follow(ports *io) {
    const board_wiring *wiring = io->wiring;
    dg_pins pins = io->rest;
    dg_pins inputs = 0;
    dg_pins set = 0;
    for (size_t i = 0; i < wiring->wire_count; i++) {
        const board_pin pin = wiring->wires[i].pin;
        const dg_pins lcd_pin = wiring->wires[i].lcd_pin;
        avr_ioport_state_t state = {0};
        (void)avr_ioctl(io->cpu->avr, (uint32_t)AVR_IOCTL_IOPORT_GETSTATE('A' + pin.port), &state);
        if (!(state.ddr >> pin.bit & 1)) inputs |= lcd_pin;
        if (state.port >> pin.bit & 1) set |= lcd_pin;
        pins = (pins & ~lcd_pin) | (set & lcd_pin);
    }

    /* An input's own pull-up gives a level, but too weakly for any bus but I2C. */
    const dg_pins weak = dg_module_of(io->lcd)->bus == DG_BUS_I2C ? 0 : inputs & set;
    const dg_pins levels = dg_drive_loose(io->lcd, mcu_now_ns(io->cpu), pins, inputs & ~set, weak);
    for (size_t i = 0; i < wiring->wire_count; i++) {
        const dg_pins lcd_pin = wiring->wires[i].lcd_pin;
        if (inputs & lcd_pin)
            avr_raise_irq(ports_irq(io, wiring->wires[i].pin.port, wiring->wires[i].pin.bit),
                          (levels & lcd_pin) != 0);
    }
    /* A busy flag can fall with no pin moving. */
    pins |= inputs & dg_idle_pins(io->lcd);
    io->polling = ((levels ^ pins) & ~(DG_PIN_RS | DG_PIN_RW)) != 0;
    io->polling |= ((levels & DG_PIN_RW) && (levels & (DG_PIN_E | DG_PIN_E2))) ||
                   (~levels & dg_bus_pins(io->lcd) & DG_PIN_RD);
    io->moved = false;
}

static void ports_on_write(avr_irq_t *irq, uint32_t value, void *user) {
    (void)irq;
    (void)value;
    ((ports *)user)->moved = true;
}

/* A reset clears the port registers, but simavr goes on dropping levels that it has seen before. */
void ports_after_reset(ports *io) {
    for (uint8_t port = 0; port < (uint8_t)BOARD_PORTS; port++) {
        avr_irq_t *irqs = ports_irq(io, port, 0);
        if (irqs == NULL) continue;
        for (size_t i = 0; i < IOPORT_IRQ_COUNT; i++) irqs[i].flags |= IRQ_FLAG_INIT;
        for (size_t bit = 0; bit < 8; bit++) {
            if (io->held_mask[port] >> bit & 1)
                avr_raise_irq(irqs + bit, io->held_levels[port] >> bit & 1U);
        }
    }
    io->moved = io->wiring->wire_count > 0;
}

static dg_status ports_check_pin(const ports *io, board_pin pin, dg_error *error) {
    if (ports_irq(io, pin.port, 0) != NULL) return DG_OK;
    return tool_fail(error, DG_ERROR_ARGUMENT, "the %s has no port %c, so no pin P%c%u",
                     io->cpu->name, 'A' + pin.port, 'A' + pin.port, pin.bit);
}

static dg_status ports_check_pins(const ports *io, dg_error *error) {
    const board_wiring *wiring = io->wiring;
    dg_status status = DG_OK;
    for (size_t i = 0; i < wiring->input_count && status == DG_OK; i++)
        status = ports_check_pin(io, wiring->inputs[i].pin, error);
    for (size_t i = 0; i < wiring->key_count && status == DG_OK; i++)
        status = ports_check_pin(io, wiring->keys[i].pin, error);
    for (size_t i = 0; i < wiring->wire_count && status == DG_OK; i++)
        status = ports_check_pin(io, wiring->wires[i].pin, error);
    return status;
}

/* The whole --wire, with each data pin on the wire that carries its signal. */
static void ports_on_wire_order(void *user, const uint8_t order[8], char *text, size_t size) {
    const ports *io = user;
    const board_wiring *wiring = io->wiring;
    size_t length = 0;

    for (size_t i = 0; i < wiring->wire_count && length < size; i++) {
        dg_pins lcd_pin = wiring->wires[i].lcd_pin;
        for (unsigned pin = 0; pin < 8; pin++) {
            if (wiring->wires[i].lcd_pin == 1U << order[pin]) lcd_pin = 1U << pin;
        }

        const board_pin pin = wiring->wires[i].pin;
        length += (size_t)snprintf(text + length, size - length, "%s%s=P%c%u",
                                   i > 0 ? "," : "it works with --wire ",
                                   dg_pin_name(io->lcd, lcd_pin), 'A' + pin.port, pin.bit);
    }
}

dg_status ports_connect(ports *io, mcu *cpu, const board_wiring *wiring, dg_lcd *lcd,
                        dg_error *error) {
    const dg_pins idle = dg_idle_pins(lcd);
    *io = (ports){.cpu = cpu,
                  .lcd = lcd,
                  .wiring = wiring,
                  .rest = idle & ~DG_PIN_CS,

                  .moved = wiring->wire_count > 0};
    const dg_status status = ports_check_pins(io, error);
    if (status != DG_OK) return status;

    dg_on_wire_order(lcd, ports_on_wire_order, io);
    for (size_t i = 0; i < wiring->key_count; i++) ports_hold(io, wiring->keys[i].pin, true);
    for (size_t i = 0; i < wiring->wire_count; i++) {
        const uint8_t port = wiring->wires[i].pin.port;
        avr_irq_register_notify(ports_irq(io, port, IOPORT_IRQ_REG_PORT), ports_on_write, io);
        avr_irq_register_notify(ports_irq(io, port, IOPORT_IRQ_DIRECTION_ALL), ports_on_write, io);
    }
    return DG_OK;
}
