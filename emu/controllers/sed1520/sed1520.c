#include "emu/controllers/sed1520/sed1520.h"

#include "emu/bus/bus6800.h"
#include "emu/bus/bus8080.h"
#include "emu/controllers/paged/voltage.h"

enum {
    SED1520_COLUMNS = 80,
    SED1520_SEGMENTS = 61,
    SED1520_PAGES = 4,
    SED1520_LINES = 32,
    SED1520_OSC_PER_ROW = 9, /* 18 kHz, for the 2 kHz of type AA */
    SED1520_SLOWEST_CYCLE_NS = 2000
};

enum {
    SED1520_ADC_FORWARD = 0xA0,
    SED1520_STATIC_OFF = 0xA4,
    SED1520_DUTY_32 = 0xA9,
    SED1520_DISPLAY_ON = 0xAF,
    SED1520_SET_PAGE = 0xB8,
    SED1520_START_LINE = 0xC0,
    SED1520_END = 0xEE
};

typedef struct dg_sed1520 {
    dg_paged paged;
    bool duty_32;
    uint8_t ram[SED1520_PAGES * SED1520_COLUMNS], unwritten[SED1520_PAGES * SED1520_COLUMNS];
} dg_sed1520;

static void sed1520_set_column_address(dg_chip *chip, uint8_t code) {
    dg_paged *paged = (dg_paged *)chip;
    if (paged->modifying)
        DG_COMPLAIN(chip, DG_DIAG_UNDEFINED_COMMAND, "column",
                    "the column may not be set during Read-Modify-Write; send EE first");
    paged->column = code;
}

static void sed1520_set_page_address(dg_chip *chip, uint8_t code) {
    ((dg_paged *)chip)->page = code % SED1520_PAGES;
}

static void sed1520_display_start_line(dg_chip *chip, uint8_t code) {
    ((dg_paged *)chip)->start_line = code % SED1520_LINES;
}

static void sed1520_select_duty(dg_chip *chip, uint8_t code) {
    ((dg_sed1520 *)chip)->duty_32 = code & 1;
}

static void sed1520_reset_instruction(dg_chip *chip, uint8_t code) {
    dg_paged *paged = (dg_paged *)chip;
    (void)code;
    paged->start_line = paged->column = 0;
    paged->page = SED1520_PAGES - 1;
    paged->modifying = false;
}

static void sed1520_write_display_data(dg_chip *chip, uint8_t value) {
    dg_sed1520 *sed = (dg_sed1520 *)chip;
    dg_paged *paged = &sed->paged;
    paged->held = value;
    if (paged->column >= SED1520_COLUMNS) {
        dg_paged_report_stray(chip, value);
        return;
    }

    dg_paged_store(paged, sed->ram, sed->unwritten, SED1520_COLUMNS, value);
    paged->column++;
}

static void sed1520_read_display_data(dg_chip *chip, uint8_t value) {
    dg_paged *paged = (dg_paged *)chip;
    (void)value;
    dg_paged_fetch(paged);
    if (!paged->modifying && paged->column < SED1520_COLUMNS) paged->column++;
}

// clang-format off
static const dg_instruction sed1520_instructions[] = {
    {DG_DATA(0, 0, DATA, NONE),           sed1520_write_display_data, "Write Display Data", "{7-0}"},
    {DG_DATA_READ(NONE),                  sed1520_read_display_data,  "Read Display Data", "{7-0}"},
    {DG_COMMAND(0xC0, 0x00, NONE, KEEPS), sed1520_set_column_address, "Set Column Address", "{6#0}"},
    {DG_COMMAND(0xF0, 0x40, NONE, KEEPS), sed1520_set_column_address, "Set Column Address", "{6#0}"},
    {DG_COMMAND(0xFC, 0xB8, NONE, KEEPS), sed1520_set_page_address,   "Set Page Address", "{1#0}"},
    {DG_COMMAND(0xE0, 0xC0, NONE, SETS),  sed1520_display_start_line, "Display Start Line", "{4#0}"},
    {DG_COMMAND(0xFE, 0xAE, NONE, SETS),  dg_paged_display_on_off,    "Display On/Off", "{0?on:off}"},
    {DG_COMMAND(0xFE, 0xA0, NONE, SETS),  dg_paged_select_adc,        "Select ADC", "{0?reversed:forward}"},
    {DG_COMMAND(0xFE, 0xA4, NONE, SETS),  dg_paged_all_points,        "Static Drive On/Off", "{0?on:off}"},
    {DG_COMMAND(0xFE, 0xA8, NONE, SETS),  sed1520_select_duty,        "Select Duty", "1/{0?32:16}"},
    {DG_COMMAND(0xFF, 0xE0, NONE, KEEPS), dg_paged_read_modify_write, "Read-Modify-Write", ""},
    {DG_COMMAND(0xFF, 0xEE, NONE, KEEPS), dg_paged_end,               "End", ""},
    {DG_COMMAND(0xFF, 0xE2, NONE, SETS),  sed1520_reset_instruction,  "Reset", ""},
    DG_UNDEFINED(NONE),
};
// clang-format on

static void sed1520_reset(dg_chip *chip) {
    dg_sed1520 *sed = (dg_sed1520 *)chip;
    sed1520_reset_instruction(chip, 0);
    sed->paged.display = sed->paged.all_on = sed->paged.mirrored = false;
    sed->duty_32 = true;
}

static void sed1520_power_on(dg_chip *chip) {
    dg_paged_power_on(chip);
    sed1520_reset(chip);
}

static uint32_t sed1520_row_hz(const dg_context *context) {
    return context->osc_hz != 0 ? context->osc_hz / SED1520_OSC_PER_ROW : context->clock_hz;
}

static void sed1520_refresh(dg_chip *chip) {
    dg_sed1520 *sed = (dg_sed1520 *)chip;
    const uint32_t row_hz = sed1520_row_hz(chip->device.context);
    const bool power_save = sed->paged.all_on && !sed->paged.display;

    dg_paged_refresh(&sed->paged, SED1520_LINES,
                     (dg_scan){.hz = row_hz != 0 ? row_hz : chip->part->clock.typical_hz,
                               .row_clocks = 1,
                               .duty = SED1520_LINES,
                               .segments = SED1520_SEGMENTS,
                               .driven = row_hz != 0 && !power_save});
    if (!sed->duty_32) sed->paged.scanned = SED1520_LINES / 2;
    chip->touches_spread |= !sed->duty_32;
}

static void sed1520_review(dg_chip *chip, uint64_t now_ns) {
    dg_paged *paged = (dg_paged *)chip;
    const bool unclocked = sed1520_row_hz(chip->device.context) == 0;
    if (dg_paged_voltage_is_news(paged, unclocked) && chip->device.index == 0)
        DG_REPORT(&chip->device, DG_DIAG_BLANK_GLASS, now_ns, "CL",
                  "the glass is blank, as it is never scanned: type AA has no oscillator, and "
                  "needs 2 kHz on CL");

    const bool mirrored = paged->mirrored && paged->display;
    if (mirrored && !paged->told_orientation)
        DG_REPORT(&chip->device, DG_DIAG_ORIENTATION, now_ns, "ADC",
                  "this half is mirrored, and shows columns 79 down to 19: A1 is for glass that is "
                  "wired backwards; send A0");
    paged->told_orientation = mirrored;
}

static uint8_t sed1520_peek(const dg_device *device, uint64_t now_ns, bool a0) {
    const dg_paged *paged = (const dg_paged *)device;
    return dg_paged_peek(paged, now_ns, a0, !paged->mirrored);
}

static dg_pins sed1520_drive_68(dg_gate *gate, uint64_t now_ns, dg_pins pins) {
    dg_paged_follow_reset((dg_chip *)gate, now_ns, pins, 0, sed1520_reset);
    return dg_bus6800_drive(gate, now_ns, pins);
}

static dg_pins sed1520_drive_68_selected(dg_gate *gate, uint64_t now_ns, dg_pins pins) {
    dg_paged_follow_reset((dg_chip *)gate, now_ns, pins, 0, sed1520_reset);
    return dg_bus6800_drive_selected(gate, now_ns, pins);
}

static dg_pins sed1520_drive_80(dg_gate *gate, uint64_t now_ns, dg_pins pins) {
    static const dg_bus8080 rules = {.select_mask = DG_PIN_CS | DG_PIN_A0,
                                     .output_mask = DG_PIN_DATA};
    dg_paged_follow_reset((dg_chip *)gate, now_ns, pins, 0, sed1520_reset);
    return dg_bus8080_drive((dg_device *)gate, now_ns, pins, &rules);
}

#define SED1520_LABELS                                                                             \
    DG_DATA_LABELS, {"A0", DG_PIN_A0}, {"RW", DG_PIN_RW}, {"RES", DG_PIN_RESET}, {                 \
        "DI", DG_PIN_A0                                                                            \
    }

static const dg_pin_label sed1520_strobe_labels[] = {
    SED1520_LABELS, {"E1", DG_PIN_E}, {"E2", DG_PIN_E2}, {"E", DG_PIN_E}, {NULL, 0}};

static const dg_pin_label sed1520_select_labels[] = {
    SED1520_LABELS,     {"E", DG_PIN_E},     {"WR", DG_PIN_WR}, {"RD", DG_PIN_RD},
    {"CS1", DG_PIN_CS}, {"CS2", DG_PIN_CS2}, {NULL, 0}};

#define SED1520_READS .peek = sed1520_peek, .overhear = dg_paged_overhear
#define SED1520_RESTS_LOW "RES is low, and resting there chooses the 80-style bus; hold it high"

static const dg_port sed1520_port_68 = {DG_BUS6800_BYTE_PORT(0), SED1520_READS,
                                        .labels = sed1520_strobe_labels,
                                        .in_reset = SED1520_RESTS_LOW, .drive = sed1520_drive_68};

static const dg_port sed1520_port_68_selected = {
    DG_BUS6800_BYTE_PORT(DG_PIN_CS), SED1520_READS, .labels = sed1520_select_labels,
    .in_reset = SED1520_RESTS_LOW, .drive = sed1520_drive_68_selected};

static const dg_port sed1520_port_80 = {
    DG_BUS8080_PINS(DG_BUS_8080, DG_PIN_DATA, DG_PIN_RESET, 0), SED1520_READS,
    .labels = sed1520_select_labels,
    .in_reset = "RES is high, and resting there chooses the 68-style bus; hold it low",
    .drive = sed1520_drive_80};

static dg_aim sed1520_aim(uint32_t page, uint32_t column) {
    return (dg_aim){{DG_SEND(SED1520_SET_PAGE + page), DG_SEND(column)}};
}

static dg_aim sed1520_begin_bitmap(const dg_chip *chip) {
    (void)chip;
    return (dg_aim){
        {DG_SEND(SED1520_END), DG_SEND(SED1520_ADC_FORWARD), DG_SEND(SED1520_START_LINE)}};
}

static dg_aim sed1520_aim_bitmap(const dg_chip *chip, uint16_t common, uint16_t segment) {
    (void)chip;
    return sed1520_aim(common / DG_BAND_HEIGHT, segment);
}

static const dg_step *sed1520_start_up(const dg_chip *chip, uint16_t duty, bool four_bit,
                                       dg_step *room) {
    (void)duty;
    (void)four_bit;

    dg_step *at = dg_step_add_all(room, sed1520_begin_bitmap(chip).steps);
    at = dg_step_add(at, DG_STEP_COMMAND, SED1520_STATIC_OFF, 1);
    at = dg_step_add(at, DG_STEP_COMMAND, SED1520_DUTY_32, 1);
    at = dg_paged_add_clear(chip, at, sed1520_aim);
    (void)dg_step_add(at, DG_STEP_COMMAND, SED1520_DISPLAY_ON, 1);
    return room;
}

static const dg_field sed1520_fields[] = {
    DG_FIELD(dg_paged, "PAGE", page, SED1520_PAGES - 1),
    DG_FIELD(dg_paged, "COLUMN", column, SED1520_COLUMNS),
    DG_FIELD(dg_paged, "START", start_line, SED1520_LINES - 1),
    DG_FIELD(dg_paged, "ADC", mirrored, 1),
    DG_FIELD(dg_paged, "STATIC", all_on, 1),
    DG_FIELD(dg_paged, "RMW", modifying, 1),
    DG_FIELD(dg_sed1520, "DUTY", duty_32, 1),
    DG_ARRAY(dg_sed1520, ram, 0),
    DG_ARRAY(dg_sed1520, unwritten, 0),
};

#define SED1520_OPS(port_68)                                                                       \
    {                                                                                              \
        DG_PAGED_OPS,                                                                              \
            .size = sizeof(dg_sed1520),                                                            \
            .evidence =                                                                            \
                "good: two makers' datasheets, which differ on three points, and u8g2's traffic",  \
            .parallel = &(port_68), .second_parallel = &sed1520_port_80,                           \
            .write_cycle_ns = SED1520_SLOWEST_CYCLE_NS, .instructions = sed1520_instructions,      \
            .fields = {DG_FIELDS(sed1520_fields), DG_FIELDS(dg_paged_fields)},                     \
            .rams = {DG_PAGED_RAM(dg_sed1520, SED1520_COLUMNS)}, .power_on = sed1520_power_on,     \
            .refresh = sed1520_refresh, .review = sed1520_review, .start_up = sed1520_start_up,    \
            .begin_bitmap = sed1520_begin_bitmap, .aim_bitmap = sed1520_aim_bitmap                 \
    }

static const dg_chip_ops sed1520_ops = SED1520_OPS(sed1520_port_68);
static const dg_chip_ops sed1520aa_ops = SED1520_OPS(sed1520_port_68_selected);

/* The figures are for 5 V; at 3 V all take twice as long. */
#define SED1520_AC(times, write, read)                                                             \
    {                                                                                              \
        .cycle_ns = 1000 * (times), .read_cycle_ns = 1000 * (times),                               \
        .pulse_ns = (write) * (times), .read_pulse_ns = (read) * (times),                          \
        .address_setup_ns = 20 * (times), .address_hold_ns = 10 * (times),                         \
        .data_setup_ns = 80 * (times), .data_hold_ns = 10 * (times)                                \
    }

#define SED1520_LIMITS                                                                             \
    .ac = {SED1520_AC(1, 80, 100), SED1520_AC(2, 80, 100)},                                        \
    .second_ac = {SED1520_AC(1, 200, 200), SED1520_AC(2, 200, 200)}

const dg_part dg_sed1520_part = {
    .name = "SED1520", .ops = &sed1520_ops, .osc = {11000, 18000, 21000}, SED1520_LIMITS};
const dg_part dg_sed1520aa_part = {
    .name = "SED1520AA", .ops = &sed1520aa_ops, .clock = {0, 2000, 0}, SED1520_LIMITS};
