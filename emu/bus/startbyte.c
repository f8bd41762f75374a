#include "emu/bus/startbyte.h"

enum {
    STARTBYTE_ONES = 5,
    STARTBYTE_SELECT_BITS = 2,
    STARTBYTE_BITS = 8,
    STARTBYTE_WRITE_BITS = 16,
    STARTBYTE_PADDING = 0xF0F0
};

/* After the ones: R/W and RS, then a 0. */
static void startbyte_take_select(dg_startbyte *serial, uint64_t now_ns, bool si) {
    if (si || serial->bits < STARTBYTE_SELECT_BITS) {
        serial->shifter = (uint16_t)((serial->shifter << 1 | si) & 3);
        if (serial->bits < STARTBYTE_SELECT_BITS) serial->bits++;
        return;
    }

    serial->phase = serial->shifter & 2 ? DG_STARTBYTE_READ : DG_STARTBYTE_WRITE;
    serial->rs = serial->shifter & 1;
    serial->bits = 0;
    serial->shifter = 0;
    serial->fresh = true;
    serial->started_ns = now_ns;
}

DG_NOINLINE static dg_pins startbyte_deliver(dg_device *device, uint64_t now_ns,
                                             dg_startbyte *serial) {
    const uint16_t word = serial->shifter;
    const uint8_t byte = (uint8_t)((word & 0x0F) | (word >> 4 & 0xF0));
    serial->bits = 0;
    if (word & STARTBYTE_PADDING)
        DG_REPORT(device, DG_DIAG_ASSUMED_BEHAVIOUR, now_ns, "padding",
                  "the four bits after each nibble should be 0");

    device->gate.write(&device->gate, now_ns, serial->rs,
                       serial->high_bit_first ? (uint8_t)dg_flip_bytes(byte) : byte);
    return device->bus.pins;
}

/* Any clock but one within a written byte. A chip with no output makes nothing of a read. */
DG_NOINLINE static dg_pins startbyte_frame(dg_device *device, uint64_t now_ns, dg_pins held,
                                           dg_startbyte *serial) {
    if (serial->phase == DG_STARTBYTE_START) {
        serial->ones = 0;
        startbyte_take_select(serial, now_ns, held & DG_PIN_SI);
    } else if (serial->ones == STARTBYTE_ONES) {
        serial->phase = DG_STARTBYTE_START;
        serial->ones = serial->bits = 0;
    } else if (serial->phase == DG_STARTBYTE_READ && ++serial->bits >= STARTBYTE_BITS) {
        /* Of a recorded answer, only the last bit is at hand. */
        serial->bits = 0;
        if (device->port->pins & DG_PIN_SO)
            dg_bus_end_read(device, now_ns, serial->rs,
                            (uint8_t)(((held & DG_PIN_SO) != 0) << (STARTBYTE_BITS - 1)));
        else (void)device->gate.read(&device->gate, now_ns, serial->rs);
    }
    return device->bus.pins;
}

dg_pins dg_startbyte_clock(dg_device *device, uint64_t now_ns, dg_pins held, dg_startbyte *serial) {
    const unsigned si = (held & DG_PIN_SI) / DG_PIN_SI;
    serial->ones = (uint8_t)((serial->ones + 1U) * si);
    if (serial->phase != DG_STARTBYTE_WRITE || serial->ones == STARTBYTE_ONES)
        return startbyte_frame(device, now_ns, held, serial);

    serial->shifter = (uint16_t)(serial->shifter >> 1U | si << (STARTBYTE_WRITE_BITS - 1));
    return ++serial->bits < STARTBYTE_WRITE_BITS ? device->bus.pins
                                                 : startbyte_deliver(device, now_ns, serial);
}

static void startbyte_clock_rises(dg_device *device, void *state, uint64_t now_ns, dg_pins held) {
    (void)dg_startbyte_clock(device, now_ns, held, state);
}

static void startbyte_clock_falls(dg_device *device, void *state, uint64_t now_ns) {
    static const dg_limit pause = {DG_DIAG_CYCLE_TIME,
                                   "pause between a start byte and the data read"};
    dg_startbyte *serial = state;
    if (serial->phase != DG_STARTBYTE_READ || !(device->port->pins & DG_PIN_SO)) return;

    if (serial->fresh && serial->rs)
        dg_bus_at_least(device, now_ns, &pause, serial->started_ns, serial->fetch_ns);
    serial->fresh = false;

    if (serial->bits == 0) serial->shifter = device->port->peek(device, now_ns, serial->rs);
    serial->so = serial->shifter >> serial->bits & 1;
}

static bool startbyte_within_byte(const void *state) {
    return ((const dg_startbyte *)state)->bits % STARTBYTE_BITS != 0;
}

dg_pins dg_startbyte_drive(dg_device *device, dg_startbyte *serial, uint64_t now_ns, dg_pins pins) {
    static const dg_serial_framing framing = {startbyte_clock_falls, startbyte_clock_rises,
                                              startbyte_within_byte};
    const dg_pins held = device->bus.pins;
    device->bus.pins = pins;

    if (dg_serial_drive(device, now_ns, held, pins, &framing, serial)) {
        serial->phase = DG_STARTBYTE_IDLE;
        serial->ones = serial->bits = 0;
    }

    const dg_pins driven = serial->phase == DG_STARTBYTE_READ ? device->port->pins & DG_PIN_SO : 0;
    return dg_gate_steady(&device->gate, pins,
                          dg_pins_with(pins, driven, serial->so ? DG_PIN_SO : 0));
}

void dg_startbyte_draw(dg_pen *pen, const dg_device *device, const dg_access *access) {
    const uint32_t reading = access->kind == DG_ACCESS_READ;
    const uint32_t ones = (1U << STARTBYTE_ONES) - 1;
    const uint32_t start =
        ones | reading << STARTBYTE_ONES | (uint32_t)access->select << (STARTBYTE_ONES + 1);
    const uint32_t padded = (access->data & 0x0FU) | (access->data & 0xF0U) << 4;
    /* A read has eight clocks fewer, and must end as far from its start as a write does. */
    const uint64_t lead_ns = reading ? STARTBYTE_BITS * UINT64_C(2) * DG_DRAWN_PULSE_NS : 0;
    const dg_pins selected = device->port->selected;

    pen->set(pen, DG_PIN_CS, selected, DG_DRAWN_SETUP_NS + lead_ns);
    dg_serial_draw(pen, start, 0, STARTBYTE_BITS);
    if (reading) dg_serial_draw(pen, 0, access->data, STARTBYTE_BITS);
    else dg_serial_draw(pen, padded, 0, STARTBYTE_WRITE_BITS);
    pen->set(pen, DG_PIN_CS, ~selected, DG_DRAWN_SETUP_NS);
}
