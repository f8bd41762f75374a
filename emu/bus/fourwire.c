#include "emu/bus/fourwire.h"

#define FOURWIRE_LONG_REST_NS DG_MS

static const dg_limit fourwire_rs_setup = {DG_DIAG_ADDRESS_SETUP,
                                           "RS set-up before the eighth clock"};
static const dg_limit fourwire_rs_hold = {DG_DIAG_ADDRESS_HOLD, "RS hold after the eighth clock"};
static const dg_limit fourwire_gap = {DG_DIAG_PULSE_WIDTH, "/CS high"};
static const dg_limit fourwire_recovery = {DG_DIAG_ADDRESS_SETUP, "SCLK rising to /CS falling"};

void dg_fourwire_start(dg_fourwire *wire) {
    *wire = (dg_fourwire){
        .rs_ns = DG_LONG_AGO, .deselected_ns = DG_LONG_AGO, .foreign_rise_ns = DG_LONG_AGO};
}

static void fourwire_check_selection(const dg_device *device, uint64_t now_ns,
                                     const dg_fourwire *wire) {
    const dg_ac *ac = device->ac;
    dg_bus_at_least(device, now_ns, &fourwire_gap, wire->deselected_ns, ac->select_gap_ns);
    dg_bus_at_least(device, now_ns, &fourwire_recovery, wire->foreign_rise_ns,
                    ac->select_recovery_ns);
}

static void fourwire_write(dg_device *device, uint64_t now_ns, dg_pins held,
                           const dg_fourwire *wire) {
    device->gate.write(&device->gate, now_ns, held & DG_PIN_RS, wire->shifter.in);
}

dg_pins dg_fourwire_deliver(dg_device *device, uint64_t now_ns, const dg_fourwire *wire) {
    fourwire_write(device, now_ns, device->bus.pins, wire);
    return device->bus.pins;
}

dg_pins dg_fourwire_follow_all(dg_device *device, uint64_t now_ns, dg_pins pins,
                               dg_fourwire *wire) {
    const dg_pins held = device->bus.pins;
    const dg_pins moved = held ^ pins;
    device->bus.pins = pins;

    if (moved & held & DG_PIN_CS) fourwire_check_selection(device, now_ns, wire);
    if ((moved & pins & DG_PIN_SCK) && (held & DG_PIN_CS)) wire->foreign_rise_ns = now_ns;
    if (dg_serial_drive(device, now_ns, held, pins, &dg_serial_bytes, &wire->shifter))
        wire->deselected_ns = now_ns;

    if (wire->shifter.full) {
        wire->shifter.full = false;
        dg_bus_at_least(device, now_ns, &fourwire_rs_setup, wire->rs_ns, device->ac->rs_setup_ns);
        fourwire_write(device, now_ns, held, wire);
    }

    if ((moved & DG_PIN_RS) && wire->shifter.bits == 0)
        dg_bus_at_least(device, now_ns, &fourwire_rs_hold, device->bus.end_ns,
                        device->ac->rs_hold_ns);
    if (moved & DG_PIN_RS) wire->rs_ns = now_ns;
    if (moved & (DG_PIN_CS | DG_PIN_RESET)) wire->shifter.bits = 0;
    return pins;
}

void dg_fourwire_review(const dg_device *device, uint64_t now_ns, dg_fourwire *wire) {
    const bool told = wire->told_leftover;
    wire->told_leftover =
        wire->shifter.bits != 0 && now_ns - device->bus.end_ns >= FOURWIRE_LONG_REST_NS;
    if (told || !wire->told_leftover) return;

    DG_REPORT(device, DG_DIAG_NIBBLE_ORDER, device->bus.end_ns, "serial bits",
              "the last byte has only %u of its 8 clocks: a stray or lost clock has put host and "
              "chip out of step, until the select or the reset pin moves",
              wire->shifter.bits);
}

void dg_fourwire_draw(dg_pen *pen, const dg_device *device, const dg_access *access) {
    (void)device;
    if (access->kind != DG_ACCESS_WRITE) return;

    pen->set(pen, DG_PIN_CS | DG_PIN_RS, access->select ? DG_PIN_RS : 0, DG_DRAWN_SETUP_NS);
    dg_serial_draw_byte(pen, access->data, 0);
    pen->set(pen, DG_PIN_CS, DG_PIN_CS, DG_DRAWN_SETUP_NS);
}
