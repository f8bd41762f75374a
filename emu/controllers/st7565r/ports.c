/* The ST7565R's pins: three buses, and /RES. */
#include "emu/bus/bus6800.h"
#include "emu/bus/bus8080.h"
#include "emu/controllers/st7565r/st7565r.h"

enum { ST7565R_RESET_NS = 1000, ST7565R_RECOVERY_NS = 1000 };

/* The reset goes on for a while after the pin has risen. */
static void st7565r_follow_reset(dg_chip *chip, uint64_t now_ns, dg_pins pins) {
    const bool ends = chip->device.bus.in_reset && (pins & DG_PIN_RESET);
    if (ends) {
        chip->busy_since_ns = now_ns;
        chip->busy = (dg_work){.for_ns = dg_chip_scale_busy(chip, ST7565R_RECOVERY_NS),
                               .key = ST7565R_RESET};
    }
    dg_paged_follow_reset(chip, now_ns, pins, ST7565R_RESET_NS, dg_st7565r_reset);
}

static uint8_t st7565r_peek(const dg_device *device, uint64_t now_ns, bool a0) {
    const dg_paged *paged = (const dg_paged *)device;
    const bool recovering = !a0 && dg_chip_busy(&paged->chip, now_ns);
    return dg_paged_peek(paged, now_ns, a0, paged->mirrored) | (recovering ? PAGED_IN_RESET : 0);
}

static dg_pins st7565r_drive_8080(dg_gate *gate, uint64_t now_ns, dg_pins pins) {
    static const dg_bus8080 rules = {
        .select_mask = DG_PIN_CS | DG_PIN_A0, .output_mask = DG_PIN_DATA, .cs_strobes = true};
    st7565r_follow_reset((dg_chip *)gate, now_ns, pins);
    return dg_bus8080_drive((dg_device *)gate, now_ns, pins, &rules);
}

static dg_pins st7565r_drive_6800(dg_gate *gate, uint64_t now_ns, dg_pins pins) {
    st7565r_follow_reset((dg_chip *)gate, now_ns, pins);
    return dg_bus6800_drive_selected(gate, now_ns, pins);
}

DG_NOINLINE static dg_pins st7565r_follow_serial(dg_gate *gate, uint64_t now_ns, dg_pins pins) {
    st7565r_follow_reset((dg_chip *)gate, now_ns, pins);
    return dg_fourwire_follow_all((dg_device *)gate, now_ns, pins, &((dg_st7565r *)gate)->wire);
}

static dg_pins st7565r_drive_serial(dg_gate *gate, uint64_t now_ns, dg_pins pins) {
    return dg_fourwire_drive(gate, now_ns, pins, &((dg_st7565r *)gate)->wire,
                             st7565r_follow_serial);
}

#define ST7565R_LABELS                                                                             \
    {"A0", DG_PIN_A0}, {"CS1B", DG_PIN_CS}, {"RES", DG_PIN_RESET}, {"CS1", DG_PIN_CS}, {           \
        "CS", DG_PIN_CS                                                                            \
    }

static const dg_pin_label st7565r_parallel_labels[] = {
    ST7565R_LABELS,    DG_DATA_LABELS,  {"WR", DG_PIN_WR}, {"RD", DG_PIN_RD},
    {"RW", DG_PIN_RW}, {"E", DG_PIN_E}, {NULL, 0}};

static const dg_pin_label st7565r_serial_labels[] = {
    ST7565R_LABELS,     {"SI", DG_PIN_SI},  {"SCL", DG_PIN_SCK},
    {"SDA", DG_PIN_SI}, {"DIN", DG_PIN_SI}, {"CLK", DG_PIN_SCK},
    {"D7", DG_PIN_SI},  {"D6", DG_PIN_SCK}, {NULL, 0}};

#define ST7565R_PARALLEL                                                                           \
    .labels = st7565r_parallel_labels, .peek = st7565r_peek, .overhear = dg_paged_overhear

const dg_port dg_st7565r_serial = {DG_FOURWIRE_PORT, .labels = st7565r_serial_labels,
                                   .drive = st7565r_drive_serial};

const dg_port dg_st7565r_8080 = {
    DG_BUS8080_PINS(DG_BUS_8080, DG_PIN_DATA, DG_PIN_RESET, DG_PIN_RESET), ST7565R_PARALLEL,
    .drive = st7565r_drive_8080};

const dg_port dg_st7565r_6800 = {DG_BUS6800_BYTE_PORT(DG_PIN_CS), ST7565R_PARALLEL,
                                 .drive = st7565r_drive_6800};
