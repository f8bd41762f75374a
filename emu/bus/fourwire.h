/* Four-wire serial, write only: /CS, a clock, SI, and RS, which counts at a byte's last rise.
 * Deselection and the reset pin clear the bit count. */
#ifndef DG_EMU_BUS_FOURWIRE_H
#define DG_EMU_BUS_FOURWIRE_H

#include "emu/bus/serial.h"

typedef struct dg_fourwire {
    dg_shifter shifter;
    uint64_t rs_ns, deselected_ns;
    uint64_t foreign_rise_ns; /* the last while it was not selected */
    bool told_leftover;
} dg_fourwire;

// NOLINTBEGIN(bugprone-macro-parentheses): a member designator cannot have them
#define DG_FOURWIRE_FIELDS(type, member)                                                           \
    DG_FIELD(type, NULL, member.shifter.in, 0), DG_FIELD(type, NULL, member.shifter.bits, 7),      \
        DG_FIELD(type, NULL, member.rs_ns, 0), DG_FIELD(type, NULL, member.deselected_ns, 0),      \
        DG_FIELD(type, NULL, member.foreign_rise_ns, 0),                                           \
        DG_FIELD(type, NULL, member.told_leftover, 1)
// NOLINTEND(bugprone-macro-parentheses)

void dg_fourwire_start(dg_fourwire *wire);

/* Any edges at all, each with its limits. */
dg_pins dg_fourwire_follow_all(dg_device *device, uint64_t now_ns, dg_pins pins, dg_fourwire *wire);

/* Writes the byte, and returns the pins. */
dg_pins dg_fourwire_deliver(dg_device *device, uint64_t now_ns, const dg_fourwire *wire);

/* A port's `drive`. `follow_all` follows the chip's reset pin, and calls the function above. */
static inline dg_pins dg_fourwire_drive(dg_gate *gate, uint64_t now_ns, dg_pins pins,
                                        dg_fourwire *wire,
                                        dg_pins (*follow_all)(dg_gate *, uint64_t, dg_pins)) {
    dg_device *device = (dg_device *)gate;
    const dg_pins held = device->bus.pins;
    if (!dg_serial_is_calm(device, now_ns, pins, 0)) return follow_all(gate, now_ns, pins);

    const bool whole = dg_serial_follow_calmly(&device->bus, now_ns, pins) &&
                       dg_shifter_take(&wire->shifter, held);
    return whole ? dg_fourwire_deliver(device, now_ns, wire) : pins;
}

/* Reports clocks that are left over long after the last of them. */
void dg_fourwire_review(const dg_device *device, uint64_t now_ns, dg_fourwire *wire);

void dg_fourwire_draw(dg_pen *pen, const dg_device *device, const dg_access *access);

/* The start of a dg_port. */
#define DG_FOURWIRE_PORT                                                                           \
    .kind = DG_BUS_SERIAL, .pins = DG_PIN_RS | DG_PIN_CS | DG_PIN_SI | DG_PIN_SCK | DG_PIN_RESET,  \
    .needed = DG_PIN_RS | DG_PIN_SI | DG_PIN_SCK, .idle = DG_PIN_CS | DG_PIN_SCK | DG_PIN_RESET,   \
    .latch_rising = DG_PIN_SCK, .draw = dg_fourwire_draw

#endif
