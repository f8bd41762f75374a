/* The bitmap controllers' common instructions, reads and reset. */
#include "emu/controllers/paged/paged.h"

const dg_field dg_paged_fields[] = {
    DG_FIELD(dg_paged, "DISPLAY", display, 1),    DG_FIELD(dg_paged, NULL, held, 0),
    DG_FIELD(dg_paged, NULL, modified_column, 0), DG_FIELD(dg_paged, NULL, unreset, 1),
    DG_FIELD(dg_paged, NULL, told_voltage, 1),    DG_FIELD(dg_paged, NULL, told_orientation, 1),
};

void dg_paged_fetch(dg_paged *paged) {
    const dg_ram *ram = &paged->chip.ops->rams[0];
    const size_t at = (size_t)paged->page * ram->row_length + paged->column;
    const bool exists = paged->column < ram->row_length && at < ram->size;

    paged->held = exists ? ((const uint8_t *)paged)[ram->offset + at] : 0;
}

DG_NOINLINE void dg_paged_report_stray(dg_chip *chip, uint8_t value) {
    const dg_paged *paged = (const dg_paged *)chip;
    DG_COMPLAIN(chip, DG_DIAG_INVALID_ADDRESS, "data",
                "data %X went nowhere: no RAM at page %u, column %u", value, paged->page,
                paged->column);
}

void dg_paged_display_on_off(dg_chip *chip, uint8_t code) {
    ((dg_paged *)chip)->display = code & 1;
}

void dg_paged_select_adc(dg_chip *chip, uint8_t code) {
    ((dg_paged *)chip)->mirrored = code & 1;
}

void dg_paged_all_points(dg_chip *chip, uint8_t code) {
    ((dg_paged *)chip)->all_on = code & 1;
}

void dg_paged_read_modify_write(dg_chip *chip, uint8_t code) {
    dg_paged *paged = (dg_paged *)chip;
    (void)code;
    paged->modifying = true;
    paged->modified_column = paged->column;
}

void dg_paged_end(dg_chip *chip, uint8_t code) {
    dg_paged *paged = (dg_paged *)chip;
    (void)code;
    if (paged->modifying) paged->column = paged->modified_column;
    paged->modifying = false;
}

void dg_paged_power_on(dg_chip *chip) {
    const dg_ram *ram = &chip->ops->rams[0];
    memset((uint8_t *)chip + ram->unwritten_offset, UINT8_MAX, ram->size);
    ((dg_paged *)chip)->unreset = chip->device.context->cold;
}

uint8_t dg_paged_peek(const dg_paged *paged, uint64_t now_ns, bool data, bool adc) {
    if (data) return paged->held;

    return (uint8_t)((dg_chip_busy(&paged->chip, now_ns) ? PAGED_BUSY : 0) | (adc ? PAGED_ADC : 0) |
                     (paged->display ? 0 : PAGED_OFF) |
                     (paged->chip.device.bus.in_reset ? PAGED_IN_RESET : 0));
}

void dg_paged_overhear(dg_device *device, uint64_t now_ns, bool data, uint8_t levels) {
    if (!data && !(levels & PAGED_BUSY)) dg_chip_end_busy((dg_chip *)device, now_ns);
}

/* A read gives what the access before it left, so the first after an address is a dummy. */
static uint8_t paged_read(dg_gate *gate, uint64_t now_ns, bool data) {
    dg_paged *paged = (dg_paged *)gate;
    const uint32_t key = DG_KEY_DATA | DG_KEY_READ;
    const uint8_t value = paged->held;
    if (!data) return dg_chip_read_status(gate, now_ns, data);

    if (dg_chip_accepts(&paged->chip, now_ns, key, false))
        dg_chip_execute(&paged->chip, now_ns, key | value);
    return value;
}

void dg_paged_refresh(dg_paged *paged, uint8_t lines, dg_scan scan) {
    dg_chip *chip = &paged->chip;
    paged->lines = paged->scanned = lines;
    paged->visible = scan.driven;

    chip->scan = scan;
    chip->device.gate.read = paged_read;
    chip->touches_spread = paged->start_line != 0 || paged->upside_down;
}

void dg_paged_follow_reset(dg_chip *chip, uint64_t now_ns, dg_pins pins, uint32_t least_ns,
                           void (*reset)(dg_chip *chip)) {
    const dg_pins idle = chip->device.port->idle;
    const bool active = (pins ^ idle) & DG_PIN_RESET;
    const bool was_active = (chip->device.bus.pins ^ idle) & DG_PIN_RESET;

    if (active || was_active) ((dg_paged *)chip)->unreset = false;
    dg_chip_follow_reset(chip, now_ns, active, least_ns, reset);
}

void dg_paged_require_reset(dg_chip *chip, uint32_t key) {
    dg_paged *paged = (dg_paged *)chip;
    (void)key;
    if (paged->unreset)
        DG_COMPLAIN(
            chip, DG_DIAG_POWER_SEQUENCE, "reset",
            "the reset pin has not been low since power-on, and must be: the registers hold junk");
    paged->unreset = false;
}

dg_step *dg_paged_add_clear(const dg_chip *chip, dg_step *at,
                            dg_aim (*aim)(uint32_t page, uint32_t column)) {
    const dg_ram *ram = &chip->ops->rams[0];
    for (uint32_t page = 0; page < (uint32_t)ram->size / ram->row_length; page++) {
        at = dg_step_add_all(at, aim(page, 0).steps);
        at = dg_step_add(at, DG_STEP_DATA, 0, ram->row_length);
    }
    return dg_step_add_all(at, aim(0, 0).steps);
}
