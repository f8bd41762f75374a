/* Pins that are neither high nor low. */
#include "emu/bus/bus.h"
#include "lib/core/lcd.h"

enum { LOOSE_NAMES_SIZE = 96 };

static bool loose_is_read(const dg_device *device, dg_pins held) {
    return held & device->port->pins & DG_PIN_RW;
}

/* The pins that the device takes as they go from `held` to `pins`. */
static dg_pins loose_latched(const dg_device *device, dg_pins held, dg_pins pins) {
    const dg_port *port = device->port;
    const dg_pins edge = (~held & pins & port->latch_rising) | (held & ~pins & port->latch_falling);
    if (edge == 0 || !dg_port_selected(port, held) || device->bus.inherited) return 0;

    const dg_pins data = loose_is_read(device, held) ? 0 : device->bus.data_mask;
    return ((port->needed & ~DG_PIN_DATA) | DG_PIN_RW | DG_PIN_CS | data) & port->pins;
}

static void loose_report(const dg_device *device, uint64_t now_ns, dg_pins pins) {
    char names[LOOSE_NAMES_SIZE];
    dg_text text = dg_text_on(names, sizeof names);
    for (dg_pins pin = 1; pin <= pins; pin <<= 1) {
        if (pins & pin)
            dg_text_add(&text, text.length > 0 ? ", %s" : "%s", dg_port_label(device->port, pin));
    }

    const dg_pins control = pins & ~DG_PIN_DATA;
    DG_REPORT(device, DG_DIAG_UNKNOWN_LEVEL, now_ns,
              control != 0 ? dg_port_label(device->port, control & (0U - control)) : "data",
              "%s %s undriven or unknown at a latching edge; drive %s as an output, or tie it",
              names, pins & (pins - 1) ? "are" : "is", pins & (pins - 1) ? "each" : "it");
}

/* The masks are as this device has its pins: what was loose until now, and what is from now on. */
static void loose_check(dg_device *device, uint64_t now_ns, dg_pins pins, dg_pins was, dg_pins is) {
    const dg_port *port = device->port;
    const dg_pins held = device->bus.pins;
    const dg_pins latched = loose_latched(device, held, pins);
    dg_pins doubtful = latched & (was | (is & (port->latch_rising | port->latch_falling)));

    /* A host on four wires leaves the other four open on purpose. */
    const dg_pins spare = port->pins & DG_PIN_DATA & ~port->needed;
    if ((was & spare) == spare) doubtful &= ~spare;
    if (doubtful != 0) loose_report(device, now_ns, doubtful);

    const bool status_read =
        (latched != 0 && loose_is_read(device, held) && !(held & DG_PIN_RS)) ||
        (~held & pins & port->pins & DG_PIN_RD && !(held & (DG_PIN_CS | DG_PIN_A0)));
    const dg_pins data = port->pins & DG_PIN_DATA;
    const dg_pins flag = data & ~(data >> 1); /* the highest */
    device->unanswered = device->answered && status_read && (was & flag);
    if (device->unanswered)
        DG_REPORT(device, DG_DIAG_UNKNOWN_LEVEL, now_ns, "status",
                  "nothing answered this status read, so it does not say ready; a test bench needs "
                  "a model "
                  "of the chip, or a fixed wait");
}

/* Which of a chip's pins come from those of `mask`. */
static dg_pins loose_at_chip(const dg_board *board, size_t chip, dg_pins mask) {
    const dg_socket socket = dg_board_socket(board, chip);
    return (mask & ~socket.to) | (mask & socket.from ? socket.to : 0);
}

dg_pins dg_drive_loose(dg_lcd *lcd, uint64_t now_ns, dg_pins pins, dg_pins undriven,
                       dg_pins unknown) {
    dg_board *board = &lcd->board;
    const dg_pins was = lcd->loose;
    pins = dg_pins_with(pins, undriven, board->idle | board->port->pulled_up);

    /* To let go of an open-drain line is how it is set high. */
    const bool open_drain = board->port->kind == DG_BUS_I2C;
    lcd->loose = (unknown | (open_drain ? 0 : undriven)) & board->pins;
    if ((was | lcd->loose) == 0 || lcd->context.off) return dg_drive(lcd, now_ns, pins);

    for (size_t i = 0; i < board->bridge_count; i++)
        loose_check(&board->harnesses[i].bridge->device, now_ns, pins, was, lcd->loose);
    for (size_t i = 0; i < board->chip_count && board->bridge_count == 0; i++)
        loose_check(&board->chips[i]->device, now_ns, dg_board_chip_pins(board, i, pins),
                    loose_at_chip(board, i, was), loose_at_chip(board, i, lcd->loose));

    const dg_pins outputs = dg_drive(lcd, now_ns, pins);
    for (size_t i = 0; i < board->chip_count; i++) board->chips[i]->device.unanswered = false;
    return outputs;
}
