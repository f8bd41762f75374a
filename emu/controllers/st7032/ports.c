/* The ST7036's pins: a 6800 bus with a select, or four-wire serial; and XRESET. */
#include "emu/bus/bus6800.h"
#include "emu/controllers/st7032/st7032.h"

enum { ST7032_RESET_NS = 100000 };

static const dg_limit st7032_rs_hold = {DG_DIAG_ADDRESS_HOLD, "RS hold after the eighth clock"};

static void st7032_follow_reset(dg_chip *chip, uint64_t now_ns, dg_pins pins) {
    dg_chip_follow_reset(chip, now_ns, !(pins & DG_PIN_RESET), ST7032_RESET_NS, dg_st7032_reset);
}

/* While CSB is high, E does not count. */
static dg_pins st7032_drive_parallel(dg_gate *gate, uint64_t now_ns, dg_pins pins) {
    st7032_follow_reset((dg_chip *)gate, now_ns, pins);
    if (!(pins & DG_PIN_CS)) return dg_bus6800_drive(gate, now_ns, pins);

    (void)dg_bus6800_drive(gate, now_ns, pins & ~DG_PIN_E);
    return dg_gate_steady(gate, pins, pins);
}

static dg_pins st7032_drive_serial(dg_gate *gate, uint64_t now_ns, dg_pins pins) {
    dg_st7032 *st = (dg_st7032 *)gate;
    dg_device *device = &st->hd.chip.device;
    const dg_pins held = device->bus.pins;
    device->bus.pins = pins;
    st7032_follow_reset(&st->hd.chip, now_ns, pins);

    if (held & ~pins & DG_PIN_CS) st->shifter.bits = 0;
    (void)dg_serial_drive(device, now_ns, held, pins, &dg_serial_bytes, &st->shifter);
    if (st->shifter.full) gate->write(gate, now_ns, held & DG_PIN_RS, st->shifter.in);
    st->shifter.full = false;

    if (((held ^ pins) & DG_PIN_RS) && st->shifter.bits == 0)
        dg_bus_at_least(device, now_ns, &st7032_rs_hold, device->bus.end_ns,
                        device->ac->read_pulse_ns);
    return dg_gate_steady(gate, pins, pins);
}

static void st7032_draw_serial(dg_pen *pen, const dg_device *device, const dg_access *access) {
    (void)device;
    if (access->kind != DG_ACCESS_WRITE) return;

    pen->set(pen, DG_PIN_CS | DG_PIN_RS, access->select ? DG_PIN_RS : 0, DG_DRAWN_SETUP_NS);
    dg_serial_draw_byte(pen, access->data, 0);
    pen->set(pen, DG_PIN_CS, DG_PIN_CS, DG_DRAWN_SETUP_NS);
}

static const dg_pin_label st7032_parallel_labels[] = {
    DG_DATA_LABELS,     {"RS", DG_PIN_RS}, {"RW", DG_PIN_RW},       {"E", DG_PIN_E},
    {"CSB", DG_PIN_CS}, {"CS", DG_PIN_CS}, {"RESET", DG_PIN_RESET}, {NULL, 0}};

/* Most boards tie CSB low, so that is its idle level. */
const dg_port dg_st7032_parallel = {.kind = DG_BUS_6800,
                                    .pins = DG_PIN_DATA | DG_PIN_RS | DG_PIN_RW | DG_PIN_E |
                                            DG_PIN_CS | DG_PIN_RESET,
                                    .needed = DG_PINS_HIGH_NIBBLE | DG_PIN_RS | DG_PIN_E,
                                    .idle = DG_PIN_RESET,
                                    .latch_falling = DG_PIN_E,
                                    .labels = st7032_parallel_labels,
                                    .drive = st7032_drive_parallel,
                                    .draw = dg_bus6800_draw,
                                    .peek = dg_hd44780_peek,
                                    .answer = dg_hd44780_answer,
                                    .overhear = dg_hd44780_overhear};

static const dg_pin_label st7032_serial_labels[] = {
    {"RS", DG_PIN_RS},       {"CSB", DG_PIN_CS}, {"SI", DG_PIN_SI},   {"SCL", DG_PIN_SCK},
    {"RESET", DG_PIN_RESET}, {"CS", DG_PIN_CS},  {"CLK", DG_PIN_SCK}, {"D7", DG_PIN_SI},
    {"D6", DG_PIN_SCK},      {NULL, 0}};

const dg_port dg_st7032_serial = {.kind = DG_BUS_SERIAL,
                                  .pins =
                                      DG_PIN_RS | DG_PIN_CS | DG_PIN_SI | DG_PIN_SCK | DG_PIN_RESET,
                                  .needed = DG_PIN_RS | DG_PIN_SI | DG_PIN_SCK,
                                  .idle = DG_PIN_CS | DG_PIN_SCK | DG_PIN_RESET,
                                  .latch_rising = DG_PIN_SCK,
                                  .labels = st7032_serial_labels,
                                  .drive = st7032_drive_serial,
                                  .draw = st7032_draw_serial};
