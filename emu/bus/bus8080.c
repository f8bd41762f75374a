#include "emu/bus/bus8080.h"

enum { BUS8080_DRAWN_REST_NS = 650 };

typedef enum bus8080_strobe { BUS8080_IDLE, BUS8080_WRITE, BUS8080_READ } bus8080_strobe;

const dg_pin_label dg_bus8080_labels[] = {
    DG_DATA_LABELS,    {"A0", DG_PIN_A0},       {"CS", DG_PIN_CS},   {"WR", DG_PIN_WR},
    {"RD", DG_PIN_RD}, {"RESET", DG_PIN_RESET}, {"ENB", DG_PIN_ENB}, {NULL, 0}};

static const dg_limit bus8080_wr_low = {DG_DIAG_PULSE_WIDTH, "/WR low"};
static const dg_limit bus8080_rd_low = {DG_DIAG_PULSE_WIDTH, "/RD low"};
static const dg_limit bus8080_wr_high = {DG_DIAG_PULSE_WIDTH, "/WR high"};
static const dg_limit bus8080_write_cycle = {DG_DIAG_CYCLE_TIME, "write cycle"};
static const dg_limit bus8080_read_cycle = {DG_DIAG_CYCLE_TIME, "read cycle"};
static const dg_limit bus8080_setup = {DG_DIAG_ADDRESS_SETUP,
                                       "A0 and /CS set-up before the strobe"};
static const dg_limit bus8080_hold = {DG_DIAG_ADDRESS_HOLD, "A0 and /CS hold after the strobe"};
static const dg_limit bus8080_moved = {DG_DIAG_ADDRESS_SETUP,
                                       "A0 or /CS changed during the strobe"};

static bus8080_strobe bus8080_strobe_of(dg_pins pins) {
    if (pins & DG_PIN_CS) return BUS8080_IDLE;
    if (!(pins & DG_PIN_WR)) return BUS8080_WRITE;
    return pins & DG_PIN_RD ? BUS8080_IDLE : BUS8080_READ;
}

static void bus8080_start(dg_device *device, uint64_t now_ns, bus8080_strobe strobe) {
    dg_bus *bus = &device->bus;
    const dg_ac *ac = device->ac;

    dg_bus_at_least(device, now_ns, &bus8080_setup, bus->select_ns, ac->address_setup_ns);
    if (strobe == BUS8080_WRITE && bus->wrote) {
        dg_bus_at_least(device, now_ns, &bus8080_write_cycle, bus->start_ns, ac->cycle_ns);
        dg_bus_at_least(device, now_ns, &bus8080_wr_high, bus->end_ns, ac->gap_ns);
    } else {
        dg_bus_at_least(device, now_ns, &bus8080_read_cycle, bus->start_ns, ac->read_cycle_ns);
    }
    bus->start_ns = now_ns;
}

static void bus8080_end(dg_device *device, uint64_t now_ns, dg_pins held, const dg_bus8080 *rules) {
    dg_bus *bus = &device->bus;
    const dg_ac *ac = device->ac;
    const bool a0 = (held & DG_PIN_A0) != 0;
    bus->wrote = bus8080_strobe_of(held) == BUS8080_WRITE;
    bus->end_ns = now_ns;
    bus->held = rules->select_mask | (bus->wrote ? bus->data_mask : 0);

    const dg_limit *width = bus->wrote ? &bus8080_wr_low : &bus8080_rd_low;
    dg_bus_at_least(device, now_ns, width, bus->start_ns,
                    bus->wrote ? ac->pulse_ns : ac->read_pulse_ns);
    if (rules->max_pulse_ns != 0)
        dg_bus_at_most(device, now_ns, width, bus->start_ns, rules->max_pulse_ns);

    if (bus->wrote) {
        dg_bus_at_least(device, now_ns, &dg_limit_data_setup, bus->data_ns, ac->data_setup_ns);
        if (rules->check_write != NULL) rules->check_write(device, now_ns);
        device->gate.write(&device->gate, now_ns, a0, (uint8_t)held);
    } else {
        dg_bus_end_read(device, now_ns, a0, (uint8_t)held);
    }
    bus->inherited = false;
}

static void bus8080_lines_move(dg_device *device, uint64_t now_ns, dg_pins held,
                               const dg_bus8080 *rules) {
    dg_bus *bus = &device->bus;
    const bus8080_strobe strobe = bus8080_strobe_of(bus->pins);
    const bool inside_pulse = (~(held | bus->pins) & (DG_PIN_WR | DG_PIN_RD)) != 0;
    /* Where it may, /CS moving inside a pulse on /WR or /RD is the strobe itself. */
    const dg_pins moved = (held ^ bus->pins) & ~(inside_pulse && rules->cs_strobes ? DG_PIN_CS : 0);

    const bool select_moved_in_strobe =
        (moved & rules->select_mask) && strobe == bus8080_strobe_of(held);
    const bool cs_came_late = inside_pulse && (moved & DG_PIN_CS);
    if (strobe != BUS8080_IDLE && (select_moved_in_strobe || cs_came_late))
        dg_bus_moved(device, now_ns, &bus8080_moved);
    else if (moved & bus->held & ~DG_PIN_DATA)
        dg_bus_at_least(device, now_ns, &bus8080_hold, bus->end_ns, device->ac->address_hold_ns);
    if (moved & bus->held & DG_PIN_DATA)
        dg_bus_at_least(device, now_ns, &dg_limit_data_hold, bus->end_ns, device->ac->data_hold_ns);

    if (moved & rules->select_mask) bus->select_ns = now_ns;
    if (moved & bus->data_mask) bus->data_ns = now_ns;
}

dg_pins dg_bus8080_drive(dg_device *device, uint64_t now_ns, dg_pins pins,
                         const dg_bus8080 *rules) {
    const dg_pins held = device->bus.pins;
    const bus8080_strobe before = bus8080_strobe_of(held);
    const bus8080_strobe after = bus8080_strobe_of(pins);
    device->bus.pins = pins;

    if (before != BUS8080_IDLE && after != before) bus8080_end(device, now_ns, held, rules);
    if ((held ^ pins) & (DG_PIN_DATA | DG_PIN_A0 | DG_PIN_CS))
        bus8080_lines_move(device, now_ns, held, rules);
    if (after != BUS8080_IDLE && after != before) bus8080_start(device, now_ns, after);

    if (after != BUS8080_READ) return dg_gate_steady(&device->gate, pins, pins);

    const uint8_t levels = device->port->peek(device, now_ns, (pins & DG_PIN_A0) != 0);
    return dg_gate_unsteady(&device->gate, dg_pins_with(pins, rules->output_mask, levels));
}

void dg_bus8080_draw(dg_pen *pen, const dg_device *device, const dg_access *access) {
    const bool reading = access->kind == DG_ACCESS_READ;
    const dg_pins strobe = reading ? DG_PIN_RD : DG_PIN_WR;
    const dg_pins a0 = access->select ? DG_PIN_A0 : 0;
    (void)device;

    pen->set(pen, DG_PIN_A0 | DG_PIN_CS | (reading ? 0 : DG_PIN_DATA), a0 | access->data,
             DG_DRAWN_SETUP_NS);
    pen->set(pen, strobe | DG_PIN_DATA, access->data, DG_DRAWN_PULSE_NS);
    pen->set(pen, strobe, strobe, BUS8080_DRAWN_REST_NS);
}
