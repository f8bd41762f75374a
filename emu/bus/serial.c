#include "emu/bus/serial.h"

enum { SERIAL_FIRST_BIT = 0x80 };

static const dg_limit serial_high = {DG_DIAG_PULSE_WIDTH, "SCLK high"};
static const dg_limit serial_low = {DG_DIAG_PULSE_WIDTH, "SCLK low"};
static const dg_limit serial_period = {DG_DIAG_CYCLE_TIME, "SCLK period"};
static const dg_limit serial_setup = {DG_DIAG_ADDRESS_SETUP, "/CS set-up before SCLK"};
static const dg_limit serial_lead = {DG_DIAG_ADDRESS_SETUP, "select set-up before SCLK rises"};
static const dg_limit serial_hold = {DG_DIAG_ADDRESS_HOLD, "/CS hold after SCLK"};

static void serial_clock_falls(dg_device *device, uint64_t now_ns) {
    dg_bus *bus = &device->bus;
    dg_bus_at_least(device, now_ns, &serial_setup, bus->select_ns, device->ac->address_setup_ns);
    dg_bus_at_least(device, now_ns, &serial_high, bus->end_ns, device->ac->gap_ns);
    bus->start_ns = now_ns;
}

static void serial_clock_rises(dg_device *device, uint64_t now_ns, bool within_byte) {
    dg_bus *bus = &device->bus;
    const dg_ac *ac = device->ac;
    dg_bus_at_least(device, now_ns, &serial_low, bus->start_ns, ac->pulse_ns);
    dg_bus_at_least(device, now_ns, &serial_period, bus->end_ns, ac->cycle_ns);
    dg_bus_at_least(device, now_ns, &dg_limit_data_setup, bus->data_ns, ac->data_setup_ns);
    dg_bus_at_least(device, now_ns, &serial_lead, bus->select_ns, ac->select_lead_ns);
    if (within_byte) dg_bus_at_most(device, now_ns, &serial_period, bus->end_ns, ac->max_cycle_ns);
    bus->end_ns = now_ns;
}

bool dg_serial_drive(dg_device *device, uint64_t now_ns, dg_pins held, dg_pins pins,
                     const dg_serial_framing *framing, void *state) {
    dg_bus *bus = &device->bus;
    bus->latest_ns = now_ns;
    held ^= device->port->selected;
    pins ^= device->port->selected;

    const dg_pins fell = held & ~pins;
    const dg_pins rose = pins & ~held;
    if (fell & DG_PIN_CS) bus->select_ns = now_ns;

    /* A falling edge counts if /CS falls with it, a rising one if /CS rises with it. */
    if ((fell & DG_PIN_SCK) && !(pins & DG_PIN_CS)) {
        serial_clock_falls(device, now_ns);
        framing->falls(device, state, now_ns);
    } else if ((rose & DG_PIN_SCK) && !(held & DG_PIN_CS)) {
        serial_clock_rises(device, now_ns, framing->within_byte(state));
        framing->rises(device, state, now_ns, held);
    }

    if ((fell | rose) & DG_PIN_SI) {
        dg_bus_at_least(device, now_ns, &dg_limit_data_hold, bus->end_ns, device->ac->data_hold_ns);
        bus->data_ns = now_ns;
    }
    if (!(rose & DG_PIN_CS)) return false;

    dg_bus_at_least(device, now_ns, &serial_hold, bus->end_ns, device->ac->address_hold_ns);
    return true;
}

static void serial_present_bit(dg_device *device, void *state, uint64_t now_ns) {
    dg_shifter *shifter = state;
    (void)device;
    (void)now_ns;
    shifter->so = shifter->out << shifter->bits & SERIAL_FIRST_BIT;
}

static void serial_take_bit(dg_device *device, void *state, uint64_t now_ns, dg_pins held) {
    dg_shifter *shifter = state;
    (void)device;
    (void)now_ns;
    shifter->full = dg_shifter_take(shifter, held);
}

static bool serial_within_byte(const void *state) {
    return ((const dg_shifter *)state)->bits != 0;
}

const dg_serial_framing dg_serial_bytes = {serial_present_bit, serial_take_bit, serial_within_byte};

void dg_serial_draw(dg_pen *pen, uint32_t si_bits, uint32_t so_bits, uint32_t count) {
    for (uint32_t bit = 0; bit < count; bit++) {
        const dg_pins levels =
            (si_bits >> bit & 1 ? DG_PIN_SI : 0) | (so_bits >> bit & 1 ? DG_PIN_SO : 0);
        pen->set(pen, DG_PIN_SCK | DG_PIN_SI | DG_PIN_SO, levels, DG_DRAWN_PULSE_NS);
        pen->set(pen, DG_PIN_SCK, DG_PIN_SCK, DG_DRAWN_PULSE_NS);
    }
}

void dg_serial_draw_byte(dg_pen *pen, uint8_t si, uint8_t so) {
    for (uint32_t bit = DG_SERIAL_BYTE_BITS; bit-- > 0;)
        dg_serial_draw(pen, (uint32_t)si >> bit, (uint32_t)so >> bit, 1);
}
