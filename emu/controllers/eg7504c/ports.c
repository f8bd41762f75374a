/* The EG7504C's pins: the 8080 bus, what can be read over it, and /RESET. */
#include "emu/bus/bus8080.h"
#include "emu/controllers/eg7504c/eg7504c.h"

static uint8_t eg7504c_peek(const dg_device *device, uint64_t now_ns, bool a0) {
    const dg_eg7504c *eg = (const dg_eg7504c *)device;
    if (a0) return eg->expecting == EG7504C_VOLUME_READ ? eg->volume : 0;

    return (uint8_t)(!dg_chip_busy(&eg->chip, now_ns) << 7 | !eg->page_reversed << 6 |
                     !eg->column_decrement << 5 | !eg->page_scan << 4 | !eg->display << 3 |
                     eg->sleep << 2 | !eg->inverted << 1 | 1);
}

uint8_t dg_eg7504c_read(dg_gate *gate, uint64_t now_ns, bool a0) {
    dg_eg7504c *eg = (dg_eg7504c *)gate;
    dg_chip *chip = &eg->chip;
    if (!a0) return dg_chip_read_status(gate, now_ns, a0);

    const uint8_t value = eg7504c_peek(&chip->device, now_ns, a0);
    if (eg->expecting == EG7504C_VOLUME_READ)
        dg_chip_execute(chip, now_ns, DG_KEY_DATA | DG_KEY_READ | value);
    else
        DG_REPORT(&chip->device, DG_DIAG_STALE_READ, now_ns, "data read",
                  "nothing to read: RAM cannot be read, and the volume only after B6");
    return value;
}

static void eg7504c_overhear(dg_device *device, uint64_t now_ns, bool a0, uint8_t levels) {
    if (!a0 && (levels & EG7504C_READY)) dg_chip_end_busy((dg_chip *)device, now_ns);
}

static dg_pins eg7504c_drive(dg_gate *gate, uint64_t now_ns, dg_pins pins) {
    static const dg_bus8080 rules = {
        .select_mask = DG_PIN_CS | DG_PIN_A0, .output_mask = DG_PIN_DATA, .cs_strobes = true};
    dg_chip *chip = (dg_chip *)gate;
    if (~(pins & chip->device.bus.pins) & DG_PIN_RESET) ((dg_eg7504c *)chip)->unreset = false;

    dg_chip_follow_reset(chip, now_ns, !(pins & DG_PIN_RESET), 0, dg_eg7504c_reset);
    return dg_bus8080_drive(&chip->device, now_ns, pins, &rules);
}

const dg_port dg_eg7504c_port = {DG_BUS8080_PORT(DG_BUS_8080, DG_PIN_DATA, DG_PIN_RESET),
                                 .drive = eg7504c_drive, .peek = eg7504c_peek,
                                 .overhear = eg7504c_overhear};
