#include "emu/bus/bus6800.h"

#define BUS6800_SELECT (DG_PIN_RS | DG_PIN_RW)

const dg_pin_label dg_bus6800_labels[] = {
    DG_DATA_LABELS,    {"RS", DG_PIN_RS},       {"RW", DG_PIN_RW}, {"E", DG_PIN_E},
    {"E2", DG_PIN_E2}, {"RESET", DG_PIN_RESET}, {NULL, 0}};

static const dg_limit bus6800_e_high = {DG_DIAG_PULSE_WIDTH, "E high"};
static const dg_limit bus6800_e_low = {DG_DIAG_PULSE_WIDTH, "E low"};
static const dg_limit bus6800_e_cycle = {DG_DIAG_CYCLE_TIME, "E cycle"};
static const dg_limit bus6800_setup = {DG_DIAG_ADDRESS_SETUP, "RS and R/W set-up before E rises"};
static const dg_limit bus6800_hold = {DG_DIAG_ADDRESS_HOLD, "RS and R/W hold after E falls"};
static const dg_limit bus6800_moved = {DG_DIAG_ADDRESS_SETUP, "RS or R/W changed while E was high"};

/* What the edges do. */

static inline void bus6800_take(dg_bus *bus, uint64_t now_ns, dg_pins pins) {
    bus->pins = pins;
    bus->latest_ns = now_ns;
}

static inline void bus6800_lines_move(dg_bus *bus, uint64_t now_ns, dg_pins moved) {
    if (moved & BUS6800_SELECT) bus->select_ns = now_ns;
    if (moved & bus->data_mask) bus->data_ns = now_ns;
}

static inline void bus6800_note_read(dg_bus *bus, uint64_t now_ns) {
    bus->end_ns = now_ns;
    bus->held = BUS6800_SELECT;
}

static inline void bus6800_end_read(dg_device *device, uint64_t now_ns, dg_pins held) {
    bus6800_note_read(&device->bus, now_ns);
    dg_bus_end_read(device, now_ns, (held & DG_PIN_RS) != 0, (uint8_t)held);
}

static inline void bus6800_end_write(dg_device *device, uint64_t now_ns, dg_pins held) {
    device->bus.end_ns = now_ns;
    device->bus.held = BUS6800_SELECT | device->bus.data_mask;
    device->gate.write(&device->gate, now_ns, (held & DG_PIN_RS) != 0, (uint8_t)held);
}

static inline void bus6800_e_falls(dg_device *device, uint64_t now_ns, dg_pins held) {
    if (held & DG_PIN_RW) bus6800_end_read(device, now_ns, held);
    else bus6800_end_write(device, now_ns, held);
}

static inline dg_pins bus6800_outputs(dg_device *device, uint64_t now_ns, dg_pins pins) {
    const bool reading = (pins & DG_PIN_E) && (pins & DG_PIN_RW);
    return reading ? device->port->answer(device, now_ns, pins)
                   : dg_gate_steady(&device->gate, pins, pins);
}

/* What they must keep to. */

static inline void bus6800_check_fall(const dg_device *device, uint64_t now_ns, dg_pins held) {
    const dg_bus *bus = &device->bus;
    const dg_ac *ac = device->ac;
    const bool own_read_limit = (held & DG_PIN_RW) && ac->read_pulse_ns != 0;

    dg_bus_at_least(device, now_ns, &bus6800_e_high, bus->start_ns,
                    own_read_limit ? ac->read_pulse_ns : ac->pulse_ns);
    if (!(held & DG_PIN_RW))
        dg_bus_at_least(device, now_ns, &dg_limit_data_setup, bus->data_ns,
                        device->ac->data_setup_ns);
}

static inline void bus6800_check_lines(const dg_device *device, uint64_t now_ns, dg_pins moved,
                                       bool during_strobe) {
    const dg_bus *bus = &device->bus;
    if ((moved & BUS6800_SELECT) && during_strobe) dg_bus_moved(device, now_ns, &bus6800_moved);
    else if ((moved & BUS6800_SELECT) && bus->held != 0)
        dg_bus_at_least(device, now_ns, &bus6800_hold, bus->end_ns, device->ac->address_hold_ns);

    if (moved & bus->held & DG_PIN_DATA)
        dg_bus_at_least(device, now_ns, &dg_limit_data_hold, bus->end_ns, device->ac->data_hold_ns);
}

static inline void bus6800_check_rise(const dg_device *device, uint64_t now_ns) {
    const dg_bus *bus = &device->bus;
    dg_bus_at_least(device, now_ns, &bus6800_setup, bus->select_ns, device->ac->address_setup_ns);
    dg_bus_at_least(device, now_ns, &bus6800_e_cycle, bus->start_ns, device->ac->cycle_ns);
    dg_bus_at_least(device, now_ns, &bus6800_e_low, bus->end_ns, device->ac->gap_ns);
}

/* E was high before the host took the pins. The stray transfer counts, but is nobody's fault. */
DG_NOINLINE static void bus6800_end_stray(dg_device *device, uint64_t now_ns, dg_pins held) {
    const bool muted = device->context->muted;
    const bool reached = device->context->reached;
    device->context->muted = true;
    bus6800_e_falls(device, now_ns, held);
    device->context->muted = muted;
    device->context->reached = reached;

    device->bus.inherited = false;
    device->bus.held = 0;
    dg_device_limit(device, device->ac);
}

/* Any edges at all, in the order in which they act, each with its limits. */
DG_NOINLINE static dg_pins bus6800_follow_all(dg_device *device, uint64_t now_ns, dg_pins pins) {
    const dg_pins held = device->bus.pins;
    const dg_pins moved = held ^ pins;
    if (moved == 0) return bus6800_outputs(device, now_ns, pins);
    bus6800_take(&device->bus, now_ns, pins);
    if ((moved & held & DG_PIN_E) && device->bus.inherited) {
        bus6800_end_stray(device, now_ns, held);
    } else if (moved & held & DG_PIN_E) {
        bus6800_check_fall(device, now_ns, held);
        bus6800_e_falls(device, now_ns, held);
    }

    if (moved != DG_PIN_E) {
        bus6800_check_lines(device, now_ns, moved, (held & pins & DG_PIN_E) != 0);
        bus6800_lines_move(&device->bus, now_ns, moved);
    }

    if (moved & pins & DG_PIN_E) {
        bus6800_check_rise(device, now_ns);
        device->bus.start_ns = now_ns;
    }
    return bus6800_outputs(device, now_ns, pins);
}

/* Functions of their own, so that the other edges save no registers. */

DG_NOINLINE static dg_pins bus6800_follow_read(dg_device *device, uint64_t now_ns, dg_pins pins) {
    bus6800_end_read(device, now_ns, pins);
    return pins;
}

DG_NOINLINE static dg_pins bus6800_follow_write(dg_device *device, uint64_t now_ns, dg_pins pins) {
    bus6800_end_write(device, now_ns, pins);
    return pins;
}

/* After a calm, neither E alone nor the other lines while E is low can break a limit. */
dg_pins dg_bus6800_drive(dg_gate *gate, uint64_t now_ns, dg_pins pins) {
    dg_device *device = (dg_device *)gate;
    dg_bus *bus = &device->bus;
    if (now_ns - bus->latest_ns <= device->calm_ns) return bus6800_follow_all(device, now_ns, pins);

    const dg_pins moved = bus->pins ^ pins;
    if (moved != DG_PIN_E) {
        if ((moved | pins) & DG_PIN_E)
            return moved == 0 ? bus6800_outputs(device, now_ns, pins)
                              : bus6800_follow_all(device, now_ns, pins);

        bus6800_take(bus, now_ns, pins);
        bus6800_lines_move(bus, now_ns, moved);
        return dg_gate_steady(gate, pins, pins);
    }

    bus6800_take(bus, now_ns, pins);
    if (pins & DG_PIN_E) {
        bus->start_ns = now_ns;
        return bus6800_outputs(device, now_ns, pins);
    }

    (void)dg_gate_steady(gate, pins, pins);
    if (!(pins & DG_PIN_RW)) return bus6800_follow_write(device, now_ns, pins);
    if (pins & bus->heeded_reads) return bus6800_follow_read(device, now_ns, pins);

    bus6800_note_read(bus, now_ns);
    return pins;
}

/* While /CS is high, E does not count: so /CS may be the strobe, where its limits are 0. */
dg_pins dg_bus6800_drive_selected(dg_gate *gate, uint64_t now_ns, dg_pins pins) {
    static const dg_limit setup = {DG_DIAG_ADDRESS_SETUP, "select set-up before E rises"};
    static const dg_limit hold = {DG_DIAG_ADDRESS_HOLD, "select hold after E falls"};
    dg_device *device = (dg_device *)gate;
    dg_bus *bus = &device->bus;
    const dg_pins moved = bus->pins ^ pins;

    if (pins & DG_PIN_CS) {
        (void)dg_bus6800_drive(gate, now_ns, pins & ~DG_PIN_E);
        if ((moved & DG_PIN_CS) && bus->held != 0)
            dg_bus_at_least(device, now_ns, &hold, bus->end_ns, device->ac->address_hold_ns);
        return dg_gate_steady(gate, pins, pins);
    }

    if (moved & DG_PIN_CS) bus->selected_ns = now_ns;
    if (moved & pins & DG_PIN_E)
        dg_bus_at_least(device, now_ns, &setup, bus->selected_ns, device->ac->address_setup_ns);
    return dg_bus6800_drive(gate, now_ns, pins);
}

dg_pins dg_bus6800_answer(dg_device *device, uint64_t now_ns, dg_pins pins) {
    const uint8_t levels = device->port->peek(device, now_ns, pins & DG_PIN_RS);
    return dg_gate_unsteady(&device->gate, dg_pins_with(pins, device->bus.data_mask, levels));
}

void dg_bus6800_draw(dg_pen *pen, const dg_device *device, const dg_access *access) {
    const bool reading = access->kind == DG_ACCESS_READ;
    const dg_pins select = (access->select ? DG_PIN_RS : 0) | (reading ? DG_PIN_RW : 0);
    const dg_pins cs = device->port->idle & DG_PIN_CS;

    pen->set(pen, BUS6800_SELECT | cs | (reading ? 0 : DG_PIN_DATA), select | access->data,
             DG_DRAWN_SETUP_NS);
    pen->set(pen, DG_PIN_E | DG_PIN_DATA, DG_PIN_E | access->data, DG_DRAWN_PULSE_NS);
    pen->set(pen, DG_PIN_E, 0, DG_DRAWN_SETUP_NS);
    pen->set(pen, cs, cs, DG_DRAWN_REST_NS - DG_DRAWN_SETUP_NS);
}
