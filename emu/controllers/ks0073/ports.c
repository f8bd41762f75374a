/* The KS0073's pins: two standard buses, and /RES. */
#include "emu/bus/bus6800.h"
#include "emu/controllers/ks0073/ks0073.h"

enum { KS0073_RESET_NS = 10000000, KS0073_RECOVERY_DECICLOCKS = 5 };

/* False while the chip's own power-on reset makes it deaf to the pin. */
static bool ks0073_follow_reset(dg_chip *chip, uint64_t now_ns, dg_pins pins) {
    if ((chip->busy.key & DG_KEY_POWER_ON) && dg_chip_busy(chip, now_ns)) return false;

    dg_chip_follow_reset(chip, now_ns, !(pins & DG_PIN_RESET), KS0073_RESET_NS, dg_ks0073_reset);
    return true;
}

/* A host that polls must leave half a clock after the flag falls. */
static void ks0073_check_recovery(dg_ks0073 *ks, uint64_t now_ns, dg_pins held) {
    const dg_chip *chip = &ks->hd.chip;
    const bool status = (held & (DG_PIN_RS | DG_PIN_RW)) == DG_PIN_RW;
    const bool after_busy = chip->busy.for_ns > 0 && !dg_chip_busy(chip, now_ns);

    if (ks->read_status && !status && after_busy && !chip->device.answered) {
        const uint32_t recovery_ns =
            dg_deciclocks_ns(KS0073_RECOVERY_DECICLOCKS, chip->device.context->osc_hz);
        dg_bus_at_least(&chip->device, now_ns, &dg_limit_recovery, chip->busy_since_ns,
                        chip->busy.for_ns + recovery_ns);
    }
    ks->read_status = status;
}

static dg_pins ks0073_drive_parallel(dg_gate *gate, uint64_t now_ns, dg_pins pins) {
    dg_ks0073 *ks = (dg_ks0073 *)gate;
    const dg_pins held = ks->hd.chip.device.bus.pins;
    const bool heard_reset = ks0073_follow_reset(&ks->hd.chip, now_ns, pins);
    if (held & ~pins & DG_PIN_E) ks0073_check_recovery(ks, now_ns, held);

    pins = dg_bus6800_drive(gate, now_ns, pins);
    return heard_reset ? pins : dg_gate_unsteady(gate, pins);
}

static dg_pins ks0073_drive_serial(dg_gate *gate, uint64_t now_ns, dg_pins pins) {
    dg_ks0073 *ks = (dg_ks0073 *)gate;
    const bool heard_reset = ks0073_follow_reset(&ks->hd.chip, now_ns, pins);

    pins = dg_startbyte_drive((dg_device *)gate, &ks->serial, now_ns, pins);
    return heard_reset ? pins : dg_gate_unsteady(gate, pins);
}

const dg_port dg_ks0073_parallel = {DG_BUS6800_PORT(DG_PIN_RESET), .drive = ks0073_drive_parallel,
                                    .peek = dg_hd44780_peek, .answer = dg_hd44780_answer,
                                    .overhear = dg_hd44780_overhear};

/* The serial bus borrows the parallel one's pins, and people use either name. */
static const dg_pin_label ks0073_serial_labels[] = {
    {"CS", DG_PIN_CS},       {"SID", DG_PIN_SI}, {"SCLK", DG_PIN_SCK}, {"SOD", DG_PIN_SO},
    {"RESET", DG_PIN_RESET}, {"RS", DG_PIN_CS},  {"RW", DG_PIN_SI},    {"E", DG_PIN_SCK},
    {"D0", DG_PIN_SO},       {NULL, 0}};

const dg_port dg_ks0073_serial = {
    .kind = DG_BUS_KS0073_SERIAL,
    .pins = DG_PIN_CS | DG_PIN_SCK | DG_PIN_SI | DG_PIN_SO | DG_PIN_RESET,
    .needed = DG_PIN_SCK | DG_PIN_SI,
    .idle = DG_PIN_CS | DG_PIN_SCK | DG_PIN_RESET,
    .latch_rising = DG_PIN_SCK,
    .labels = ks0073_serial_labels,
    .drive = ks0073_drive_serial,
    .draw = dg_startbyte_draw,
    .peek = dg_hd44780_peek,
    .overhear = dg_hd44780_overhear,
};
