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
    for (size_t i = 0; i < wiring->wire_count; i++) {
        const board_pin pin = wiring->wires[i].pin;
        const dg_pins lcd_pin = wiring->wires[i].lcd_pin;
        avr_ioport_state_t state = {0};
        (void)avr_ioctl(io->cpu->avr, (uint32_t)AVR_IOCTL_IOPORT_GETSTATE('A' + pin.port), &state);
        if (!(state.ddr >> pin.bit & 1)) inputs |= lcd_pin;
        pins = (pins & ~lcd_pin) |
               (state.port >> pin.bit & 1 ? lcd_pin : inputs & io->floating & lcd_pin);
    }
    const dg_pins levels = dg_drive(io->lcd, mcu_now_ns(io->cpu), pins);
    for (size_t i = 0; i < wiring->wire_count; i++) {
        const dg_pins lcd_pin = wiring->wires[i].lcd_pin;
        if (inputs & lcd_pin)
            avr_raise_irq(ports_irq(io, wiring->wires[i].pin.port, wiring->wires[i].pin.bit),
                          (levels & lcd_pin) != 0);
    }
    /* A busy flag can fall with no pin moving. */
    io->polling = levels != pins || ((pins & DG_PIN_RW) && (pins & (DG_PIN_E | DG_PIN_E2))) ||
                  (~pins & dg_bus_pins(io->lcd) & DG_PIN_RD);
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

dg_status ports_connect(ports *io, mcu *cpu, const board_wiring *wiring, dg_lcd *lcd,
                        dg_error *error) {
    const dg_pins idle = dg_idle_pins(lcd);
    *io = (ports){.cpu = cpu,
                  .lcd = lcd,
                  .wiring = wiring,
                  .rest = idle & ~DG_PIN_CS,
                  .floating = idle,
                  .moved = wiring->wire_count > 0};
    const dg_status status = ports_check_pins(io, error);
    if (status != DG_OK) return status;

    for (size_t i = 0; i < wiring->key_count; i++) ports_hold(io, wiring->keys[i].pin, true);
    for (size_t i = 0; i < wiring->wire_count; i++) {
        const uint8_t port = wiring->wires[i].pin.port;
        avr_irq_register_notify(ports_irq(io, port, IOPORT_IRQ_REG_PORT), ports_on_write, io);
        avr_irq_register_notify(ports_irq(io, port, IOPORT_IRQ_DIRECTION_ALL), ports_on_write, io);
    }
    return DG_OK;
}
