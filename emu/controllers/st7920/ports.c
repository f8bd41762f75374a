/* The ST7920's pins, and what it makes of strobes before the HD44780's interface has them. */
#include "emu/bus/bus6800.h"
#include "emu/controllers/st7920/st7920.h"

enum { ST7920_RESET_NS = 10000 };

DG_NOINLINE static void st7920_write_early(dg_gate *gate, uint64_t now_ns, bool rs, uint8_t data) {
    dg_st7920 *st = (dg_st7920 *)gate;
    dg_chip *chip = &st->hd.chip;
    const uint64_t waited_ns = now_ns - chip->busy_since_ns;
    const bool surely_early =
        chip->busy.for_ns > 0 && waited_ns + chip->device.context->busy_slack_ns < st->sheet_ns;

    if (surely_early && !dg_chip_busy(chip, now_ns) && !st->told_pace) {
        st->told_pace = true;
        DG_REPORT(&chip->device, DG_DIAG_ASSUMED_BEHAVIOUR, now_ns, "pace",
                  "a byte came %T after the last, where the datasheet asks for %T; it is taken, as "
                  "Marlin, Klipper and u8g2 work at 11 to 20 us. pace=datasheet holds a driver to "
                  "the sheet",
                  waited_ns, (uint64_t)st->sheet_ns);
    }
    if (st->told_pace) gate->write = st->write;
    st->write(gate, now_ns, rs, data);
}

static void st7920_write_paced(dg_gate *gate, uint64_t now_ns, bool rs, uint8_t data) {
    const dg_st7920 *st = (const dg_st7920 *)gate;
    if (now_ns - st->hd.chip.busy_since_ns < st->sheet_ns)
        st7920_write_early(gate, now_ns, rs, data);
    else st->write(gate, now_ns, rs, data);
}

/* The sheet's 4-bit start-up sends the pair 2, 0 to a chip in 8-bit mode, and stays in step. */
static void st7920_write_narrowed(dg_gate *gate, uint64_t now_ns, bool rs, uint8_t data) {
    dg_st7920 *st = (dg_st7920 *)gate;
    const bool spare_nibble = st->just_narrowed && !rs && (data & DG_PINS_HIGH_NIBBLE) == 0;
    st->just_narrowed = false;

    dg_chip_refresh(&st->hd.chip);
    if (!spare_nibble) gate->write(gate, now_ns, rs, data);
}

/* A host that polls is as slow as any chip needs. */
static uint8_t st7920_read_watched(dg_gate *gate, uint64_t now_ns, bool rs) {
    dg_st7920 *st = (dg_st7920 *)gate;
    st->just_narrowed = false;
    st->told_pace |= !rs;
    return st->read(gate, now_ns, rs);
}

void dg_st7920_choose_gate(dg_st7920 *st) {
    dg_device *device = &st->hd.chip.device;
    dg_hd44780_choose_bus_width(&st->hd);
    st->sheet_ns = dg_chip_sheet_ns(&st->hd.chip);
    st->write = device->gate.write;
    st->read = device->gate.read;
    if (!st->just_narrowed && (st->told_pace || device->context->sheet_pace)) return;

    device->gate.write = st->just_narrowed ? st7920_write_narrowed : st7920_write_paced;
    device->gate.read = st7920_read_watched;
    device->bus.heeded_reads = DG_PIN_RW;
}

static void st7920_follow_reset(dg_chip *chip, uint64_t now_ns, dg_pins pins) {
    dg_chip_follow_reset(chip, now_ns, !(pins & DG_PIN_RESET), ST7920_RESET_NS, dg_st7920_reset);
}

static dg_pins st7920_drive_parallel(dg_gate *gate, uint64_t now_ns, dg_pins pins) {
    st7920_follow_reset((dg_chip *)gate, now_ns, pins);
    return dg_bus6800_drive(gate, now_ns, pins);
}

DG_NOINLINE static dg_pins st7920_follow_serial(dg_gate *gate, uint64_t now_ns, dg_pins pins) {
    st7920_follow_reset((dg_chip *)gate, now_ns, pins);
    return dg_gate_unsteady(
        gate, dg_startbyte_drive((dg_device *)gate, &((dg_st7920 *)gate)->serial, now_ns, pins));
}

static dg_pins st7920_drive_serial(dg_gate *gate, uint64_t now_ns, dg_pins pins) {
    dg_device *device = (dg_device *)gate;
    const dg_pins held = device->bus.pins;
    if (!dg_serial_is_calm(device, now_ns, pins, DG_PIN_CS))
        return st7920_follow_serial(gate, now_ns, pins);

    return dg_serial_follow_calmly(&device->bus, now_ns, pins)
               ? dg_startbyte_clock(device, now_ns, held, &((dg_st7920 *)gate)->serial)
               : pins;
}

static void st7920_draw_serial(dg_pen *pen, const dg_device *device, const dg_access *access) {
    dg_access turned = *access;
    turned.data = (uint8_t)dg_flip_bytes(access->data);
    if (access->kind == DG_ACCESS_WRITE) dg_startbyte_draw(pen, device, &turned);
}

static const dg_pin_label st7920_parallel_labels[] = {
    DG_DATA_LABELS,           {"RS", DG_PIN_RS}, {"RW", DG_PIN_RW}, {"E", DG_PIN_E},
    {"XRESET", DG_PIN_RESET}, {"DI", DG_PIN_RS}, {NULL, 0}};

const dg_port dg_st7920_parallel = {
    DG_BUS6800_PINS(DG_PIN_RESET),  .labels = st7920_parallel_labels,
    .drive = st7920_drive_parallel, .peek = dg_hd44780_peek,
    .answer = dg_hd44780_answer,    .overhear = dg_hd44780_overhear};

/* The serial bus borrows the parallel one's pins, and people use either name. */
static const dg_pin_label st7920_serial_labels[] = {
    {"CS", DG_PIN_CS},   {"SID", DG_PIN_SI}, {"SCLK", DG_PIN_SCK}, {"XRESET", DG_PIN_RESET},
    {"RS", DG_PIN_CS},   {"RW", DG_PIN_SI},  {"E", DG_PIN_SCK},    {"EN", DG_PIN_SCK},
    {"CLK", DG_PIN_SCK}, {NULL, 0}};

const dg_port dg_st7920_serial = {
    .kind = DG_BUS_START_BYTE,
    .pins = DG_PIN_CS | DG_PIN_SCK | DG_PIN_SI | DG_PIN_RESET,
    .needed = DG_PIN_SCK | DG_PIN_SI,
    .idle = DG_PIN_SCK | DG_PIN_RESET,
    .selected = DG_PIN_CS,
    .pulled_up = DG_PIN_CS | DG_PIN_SI,
    .latch_rising = DG_PIN_SCK,
    .labels = st7920_serial_labels,
    .drive = st7920_drive_serial,
    .draw = st7920_draw_serial,
};
