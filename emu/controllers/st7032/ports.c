/* The ST7036's pins: a 6800 bus with a select, or four-wire serial; and XRESET. */
#include "emu/bus/bus6800.h"
#include "emu/controllers/st7032/st7032.h"

enum { ST7032_RESET_NS = 100000 };

static void st7032_follow_reset(dg_chip *chip, uint64_t now_ns, dg_pins pins) {
    dg_chip_follow_reset(chip, now_ns, !(pins & DG_PIN_RESET), ST7032_RESET_NS, dg_st7032_reset);
}

static dg_pins st7032_drive_parallel(dg_gate *gate, uint64_t now_ns, dg_pins pins) {
    st7032_follow_reset((dg_chip *)gate, now_ns, pins);
    return dg_bus6800_drive_selected(gate, now_ns, pins);
}

DG_NOINLINE static dg_pins st7032_follow_serial(dg_gate *gate, uint64_t now_ns, dg_pins pins) {
    st7032_follow_reset((dg_chip *)gate, now_ns, pins);
    return dg_fourwire_follow_all((dg_device *)gate, now_ns, pins, &((dg_st7032 *)gate)->wire);
}

static dg_pins st7032_drive_serial(dg_gate *gate, uint64_t now_ns, dg_pins pins) {
    return dg_fourwire_drive(gate, now_ns, pins, &((dg_st7032 *)gate)->wire, st7032_follow_serial);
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

const dg_port dg_st7032_serial = {DG_FOURWIRE_PORT, .labels = st7032_serial_labels,
                                  .drive = st7032_drive_serial};
