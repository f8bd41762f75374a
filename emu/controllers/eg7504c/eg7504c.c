#include "emu/controllers/eg7504c/eg7504c.h"

static void eg7504c_check_duty(dg_eg7504c *eg) {
    if (eg->display && eg7504c_duty_lines(eg) != EG7504C_LINES) {
        DG_COMPLAIN(&eg->chip, DG_DIAG_POWER_SEQUENCE, "duty",
                    "the display is on at 1/%u duty, but the panel has 200 lines: send A8 31",
                    eg7504c_duty_lines(eg));
    }
}

static void eg7504c_check_awake(const dg_eg7504c *eg) {
    const dg_chip *chip = &eg->chip;
    const dg_context *context = chip->device.context;
    const uint64_t awake_ns = chip->busy_since_ns - eg->woke_ns;
    const bool too_soon =
        awake_ns < EG7504C_WAKE_NS && awake_ns + context->busy_slack_ns < EG7504C_WAKE_NS;

    if (eg->sleep) {
        DG_COMPLAIN(chip, DG_DIAG_POWER_SEQUENCE, "Display On asleep",
                    "Display On during sleep: send Sleep Off, then wait 40 ms");
    } else if (context->timed && too_soon) {
        const dg_diagnostic found = {.id = DG_DIAG_POWER_SEQUENCE,
                                     .time_ns = chip->busy_since_ns,
                                     .measured_ns = awake_ns,
                                     .required_ns = EG7504C_WAKE_NS,
                                     .subject = "Sleep Off"};
        dg_report(&chip->device, found, "Display On came %T after Sleep Off; the supply needs %T",
                  awake_ns, found.required_ns);
    }
}

static void eg7504c_display_on_off(dg_chip *chip, uint8_t code) {
    dg_eg7504c *eg = (dg_eg7504c *)chip;
    eg->display = code & 1;
    if (eg->display) eg7504c_check_awake(eg);
    eg7504c_check_duty(eg);
}

static void eg7504c_sleep_on_off(dg_chip *chip, uint8_t code) {
    dg_eg7504c *eg = (dg_eg7504c *)chip;
    const bool sleep = code & 1;
    if (sleep && eg->display)
        DG_COMPLAIN(chip, DG_DIAG_POWER_SEQUENCE, "Sleep On",
                    "Sleep On with the display on: send Display Off first");
    if (eg->sleep && !sleep) eg->woke_ns = chip->busy_since_ns;
    eg->sleep = sleep;
}

static void eg7504c_expect(dg_chip *chip, uint8_t code) {
    ((dg_eg7504c *)chip)->expecting = code;
}

static void eg7504c_page_address(dg_chip *chip, uint8_t value) {
    dg_eg7504c *eg = (dg_eg7504c *)chip;
    eg->page = eg->page_register = value & 0x1F;
    if (eg->page >= EG7504C_PAGES)
        DG_COMPLAIN(chip, DG_DIAG_INVALID_ADDRESS, "page", "no page %u: RAM has 0 to 29", eg->page);
}

static void eg7504c_column_low(dg_chip *chip, uint8_t value) {
    dg_eg7504c *eg = (dg_eg7504c *)chip;
    eg->column_register = (uint16_t)((eg->column_register & 0x3E0) | (value & 0x1F));
    eg->expecting = EG7504C_COLUMN_HIGH;
}

static void eg7504c_column_high(dg_chip *chip, uint8_t value) {
    dg_eg7504c *eg = (dg_eg7504c *)chip;
    eg->column = eg->column_register =
        (uint16_t)((eg->column_register & 0x1F) | (value & 0x1F) << 5);
    if (eg->column >= EG7504C_COLUMNS)
        DG_COMPLAIN(chip, DG_DIAG_INVALID_ADDRESS, "column",
                    "no column %u: the module has 0 to 319", eg->column);
}

static void eg7504c_page_direction(dg_chip *chip, uint8_t code) {
    ((dg_eg7504c *)chip)->page_reversed = code & 1;
    if (code & 1)
        DG_COMPLAIN(chip, DG_DIAG_ASSUMED_BEHAVIOUR, "reversed pages",
                    "reversed pages are taken to turn the glass's 200 lines upside down");
}

static void eg7504c_column_direction(dg_chip *chip, uint8_t code) {
    ((dg_eg7504c *)chip)->column_decrement = code & 1;
}

static void eg7504c_scan_direction(dg_chip *chip, uint8_t code) {
    ((dg_eg7504c *)chip)->page_scan = !(code & 1);
}

static void eg7504c_normal_invert(dg_chip *chip, uint8_t code) {
    ((dg_eg7504c *)chip)->inverted = code & 1;
}

static void eg7504c_duty(dg_chip *chip, uint8_t value) {
    dg_eg7504c *eg = (dg_eg7504c *)chip;
    eg->duty = value & 0x3F;
    eg7504c_check_duty(eg);
}

static void eg7504c_line_invert(dg_chip *chip, uint8_t value) {
    ((dg_eg7504c *)chip)->line_invert = value & 0x0F;
}

static void eg7504c_pattern(dg_chip *chip, uint8_t value) {
    ((dg_eg7504c *)chip)->pattern = value & 0x03;
}

static void eg7504c_individual_doff(dg_chip *chip, uint8_t value) {
    ((dg_eg7504c *)chip)->drivers_on = value & 0x0F;
}

static void eg7504c_clock_divide(dg_chip *chip, uint8_t value) {
    ((dg_eg7504c *)chip)->divider = value & 0x03;
}

static void eg7504c_volume(dg_chip *chip, uint8_t value) {
    ((dg_eg7504c *)chip)->volume = value & 0x1F;
}

static void eg7504c_counter_clear(dg_chip *chip, uint8_t code) {
    dg_eg7504c *eg = (dg_eg7504c *)chip;
    (void)code;
    eg->column = eg->column_register = 0;
    eg->page = eg->page_register = 0;
}

static void eg7504c_page_counter_clear(dg_chip *chip, uint8_t code) {
    dg_eg7504c *eg = (dg_eg7504c *)chip;
    (void)code;
    eg->page = eg->page_register;
}

static void eg7504c_column_counter_clear(dg_chip *chip, uint8_t code) {
    dg_eg7504c *eg = (dg_eg7504c *)chip;
    (void)code;
    eg->column = eg->column_register;
}

static void eg7504c_next_page(dg_eg7504c *eg) {
    if (eg->page < EG7504C_PAGES - 1) eg->page++;
}

static void eg7504c_next_column(dg_eg7504c *eg) {
    if (eg->column < EG7504C_LAST_COLUMN) eg->column++;
}

static void eg7504c_return(dg_chip *chip, uint8_t code) {
    dg_eg7504c *eg = (dg_eg7504c *)chip;
    if (eg->page_scan) {
        eg7504c_page_counter_clear(chip, code);
        eg7504c_next_column(eg);
    } else {
        eg7504c_column_counter_clear(chip, code);
        eg7504c_next_page(eg);
    }
}

static unsigned eg7504c_ram_page(const dg_eg7504c *eg, unsigned page) {
    return eg->page_reversed && page < EG7504C_SHOWN_PAGES ? EG7504C_SHOWN_PAGES - 1 - page : page;
}

DG_NOINLINE static void eg7504c_report_stray(dg_chip *chip, uint8_t value, uint8_t page,
                                             uint16_t column) {
    DG_COMPLAIN(chip, DG_DIAG_INVALID_ADDRESS, "data",
                "data %X went nowhere: no RAM at page %u, column %u", value, page, column);
}

static void eg7504c_display_data(dg_chip *chip, uint8_t value) {
    dg_eg7504c *eg = (dg_eg7504c *)chip;
    const uint8_t page = eg->page;
    const uint16_t column = eg->column;

    if (eg->page_scan) eg7504c_next_page(eg);
    else if (!eg->column_decrement) eg7504c_next_column(eg);
    else if (column > 0) eg->column--;

    if (page >= EG7504C_PAGES || column >= EG7504C_COLUMNS) {
        eg7504c_report_stray(chip, value, page, column);
        return;
    }
    const unsigned ram_page = eg7504c_ram_page(eg, page);
    chip->touched |= DG_TOUCH(ram_page);
    eg->ram[ram_page * EG7504C_COLUMNS + column] =
        eg->page_reversed ? (uint8_t)dg_flip_bytes(value) : value;
    eg->unwritten[ram_page * EG7504C_COLUMNS + column] = 0;
}

static void eg7504c_stray_data(dg_chip *chip, uint8_t value) {
    DG_COMPLAIN(chip, DG_DIAG_UNDEFINED_COMMAND, "data",
                "data %X ignored: no command expects it; display data follows 5C", value);
}

#define EG7504C_CODE(mask, match) DG_COMMAND(mask, match, NONE, SETS)
#define EG7504C_AFTER(command) ~(uint32_t)DG_KEY_BYTE, DG_KEY_DATA | (command)*DG_KEY_STATE
#define EG7504C_PARAMETER(command)                                                                 \
    EG7504C_AFTER(command), DG_EVENT_COMMAND, DG_PACE_NONE, DG_SETS_MODE

// clang-format off
static const dg_instruction eg7504c_instructions[] = {
    {EG7504C_AFTER(0x5C), DG_EVENT_DATA, DG_PACE_DATA, DG_KEEPS_MODE, eg7504c_display_data, "Display Data", "{7-0}"},
    {EG7504C_CODE(0xFE, 0xAE), eg7504c_display_on_off,       "Display On/Off Control", "{0?on:off}"},
    {EG7504C_CODE(0xFE, 0x94), eg7504c_sleep_on_off,         "Sleep On/Off Control", "{0?on:off}"},
    {EG7504C_CODE(0xFF, 0x75), eg7504c_expect,               "Page Address Set", ""},
    {EG7504C_PARAMETER(0x75),  eg7504c_page_address,         "Page Address", "{4#0}"},
    {EG7504C_CODE(0xFE, 0x6A), eg7504c_page_direction,       "Page Address Direction Control", "{0?reversed:normal}"},
    {EG7504C_CODE(0xFF, 0x15), eg7504c_expect,               "Column Address Set", ""},
    {EG7504C_PARAMETER(0x15),  eg7504c_column_low,           "Column Address", "{4#0}"},
    {EG7504C_PARAMETER(EG7504C_COLUMN_HIGH), eg7504c_column_high, "Column Address", "+ 32 * {4#0}"},
    {EG7504C_CODE(0xFE, 0x5A), eg7504c_column_direction,     "Column Address Direction Control", "{0?decrement:increment}"},
    {EG7504C_CODE(0xFE, 0x4A), eg7504c_scan_direction,       "Scan Direction Control", "{0?column:page} direction"},
    {EG7504C_CODE(0xFE, 0xA6), eg7504c_normal_invert,        "Display Normal/Invert", "{0?inverted:normal}"},
    {EG7504C_CODE(0xFF, 0xA8), eg7504c_expect,               "Duty Register Set", ""},
    {EG7504C_PARAMETER(0xA8),  eg7504c_duty,                 "Duty", "4 * ({5#0} + 1) lines"},
    {EG7504C_CODE(0xFF, 0xCA), eg7504c_expect,               "n-Line Invert Set", ""},
    {EG7504C_PARAMETER(0xCA),  eg7504c_line_invert,          "n-Line Invert", "{3#0} + 1 lines"},
    {EG7504C_CODE(0xFF, 0xCC), eg7504c_expect,               "Pattern Register Set", ""},
    {EG7504C_PARAMETER(0xCC),  eg7504c_pattern,              "Pattern", "{1#0}"},
    {EG7504C_CODE(0xFF, 0xB4), eg7504c_expect,               "Individual DOFF Set", ""},
    {EG7504C_PARAMETER(0xB4),  eg7504c_individual_doff,      "Individual DOFF", "left {1?on:off}, right {0?on:off}"},
    {EG7504C_CODE(0xFF, 0xBF), eg7504c_expect,               "Clock Divide Register Set", ""},
    {EG7504C_PARAMETER(0xBF),  eg7504c_clock_divide,         "Clock Divide", "{1#0}"},
    {EG7504C_CODE(0xFF, 0xC6), eg7504c_expect,               "Volume Control", ""},
    {EG7504C_PARAMETER(0xC6),  eg7504c_volume,               "Volume", "{4#0}"},
    {EG7504C_CODE(0xFF, 0xB6), eg7504c_expect,               "Volume Register Read", ""},
    {DG_KEY_READ, DG_KEY_READ, DG_EVENT_READ, DG_PACE_NONE, DG_SETS_MODE, dg_chip_nothing, "Read Volume", "{4#0}"},
    {EG7504C_CODE(0xFF, 0x56), eg7504c_counter_clear,        "Initialize", "counter clear"},
    {EG7504C_CODE(0xFF, 0x0A), eg7504c_page_counter_clear,   "Initialize", "page counter clear"},
    {EG7504C_CODE(0xFF, 0x05), eg7504c_column_counter_clear, "Initialize", "column counter clear"},
    {EG7504C_CODE(0xFF, 0xBE), eg7504c_return,               "Return", ""},
    {EG7504C_CODE(0xFF, 0x5C), eg7504c_expect,               "Display Data Write", ""},
    {EG7504C_CODE(0xFF, 0x25), dg_chip_nothing,              "NOP", ""},
    {EG7504C_CODE(0xFF, 0x44), dg_chip_nothing,              "NOP", ""},
    {DG_KEY_DATA, DG_KEY_DATA, DG_EVENT_DATA, DG_PACE_NONE, DG_SETS_MODE, eg7504c_stray_data, "Unexpected Data", "{7-0}"},
    {0, 0, DG_EVENT_COMMAND, DG_PACE_NONE, DG_SETS_MODE, dg_chip_undefined, "Undefined", ""},
};
// clang-format on

void dg_eg7504c_reset(dg_chip *chip) {
    dg_eg7504c *eg = (dg_eg7504c *)chip;
    eg7504c_counter_clear(chip, 0);
    eg->woke_ns = DG_LONG_AGO;
    eg->expecting = EG7504C_NOTHING;
    eg->duty = 240 / 4 - 1;
    eg->line_invert = 10;
    eg->drivers_on = 0x0F;
    eg->pattern = eg->divider = eg->volume = 0;
    eg->sleep = true;
    eg->display = eg->inverted = eg->page_reversed = eg->column_decrement = eg->page_scan = false;
}

static void eg7504c_power_on(dg_chip *chip) {
    dg_eg7504c *eg = (dg_eg7504c *)chip;
    dg_eg7504c_reset(chip);
    memset(eg->unwritten, UINT8_MAX, sizeof eg->unwritten);
    eg->unreset = chip->device.context->cold;
}

/* Any command ends what the last one began. So does a parameter, but for data that streams. */
static void eg7504c_begin(dg_chip *chip, uint32_t key) {
    dg_eg7504c *eg = (dg_eg7504c *)chip;
    const bool data_write = (key & (DG_KEY_DATA | DG_KEY_READ)) == DG_KEY_DATA;
    const bool outlasts_it =
        eg->expecting == EG7504C_DATA_WRITE || eg->expecting == EG7504C_VOLUME_READ;
    if (!data_write || !outlasts_it) eg->expecting = EG7504C_NOTHING;

    if (eg->unreset)
        DG_COMPLAIN(chip, DG_DIAG_POWER_SEQUENCE, "reset",
                    "/RESET has not been low since power-on, and must be");
    eg->unreset = false;
}

/* RAM is busy for one write cycle, which no clock setting changes. */
static void eg7504c_retime(dg_chip *chip) {
    chip->pace_ns[DG_PACE_DATA] = chip->device.ac->cycle_ns;
}

static void eg7504c_refresh(dg_chip *chip) {
    static const uint8_t ratios[] = {2, 1, 4, 8};
    const dg_eg7504c *eg = (const dg_eg7504c *)chip;

    chip->device.gate.read = dg_eg7504c_read;
    dg_chip_set_key_state(chip, eg->expecting * (uint32_t)DG_KEY_STATE);
    chip->scan = (dg_scan){.hz = chip->device.context->osc_hz,
                           .row_clocks = ratios[eg->divider],
                           .duty = eg7504c_duty_lines(eg),
                           .voltage_permille = (int16_t)((eg->volume - EG7504C_MIDDLE_VOLUME) *
                                                         EG7504C_VOLUME_PERMILLE),
                           .segments = EG7504C_COLUMNS,
                           .driven = eg->display && !eg->sleep};
}

static uint32_t eg7504c_address(const dg_chip *chip) {
    const dg_eg7504c *eg = (const dg_eg7504c *)chip;
    return eg->page * 1024U + eg->column;
}

static void eg7504c_locate(const dg_chip *chip, size_t ram, uint16_t offset, dg_byte *byte) {
    (void)ram;
    byte->address = eg7504c_ram_page((const dg_eg7504c *)chip, offset / EG7504C_COLUMNS) * 1024 +
                    offset % EG7504C_COLUMNS;
    byte->pointed = byte->address == eg7504c_address(chip);
}

static dg_condition eg7504c_condition(const dg_chip *chip) {
    return (dg_condition){.display_on = ((const dg_eg7504c *)chip)->display};
}

static const dg_field eg7504c_fields[] = {
    DG_FIELD(dg_eg7504c, "PAGE", page, 31),
    DG_FIELD(dg_eg7504c, "COLUMN", column, 1023),
    DG_FIELD(dg_eg7504c, "PAGE-REG", page_register, 31),
    DG_FIELD(dg_eg7504c, "COLUMN-REG", column_register, 1023),
    DG_FIELD(dg_eg7504c, "DISPLAY", display, 1),
    DG_FIELD(dg_eg7504c, "SLEEP", sleep, 1),
    DG_FIELD(dg_eg7504c, "INVERT", inverted, 1),
    DG_FIELD(dg_eg7504c, "PDINV", page_reversed, 1),
    DG_FIELD(dg_eg7504c, "CADEC", column_decrement, 1),
    DG_FIELD(dg_eg7504c, "PDIR", page_scan, 1),
    DG_FIELD(dg_eg7504c, "DT", duty, 63),
    DG_FIELD(dg_eg7504c, "LN", line_invert, 15),
    DG_FIELD(dg_eg7504c, "PT", pattern, 3),
    DG_FIELD(dg_eg7504c, "DV", drivers_on, 15),
    DG_FIELD(dg_eg7504c, "CK", divider, 3),
    DG_FIELD(dg_eg7504c, "VC", volume, 31),
    DG_FIELD(dg_eg7504c, NULL, expecting, 0),
    DG_FIELD(dg_eg7504c, NULL, woke_ns, 0),
    DG_ARRAY(dg_eg7504c, ram, 0),
};

static const dg_field eg7504c_added_fields[] = {DG_FIELD(dg_eg7504c, NULL, unreset, 1),
                                                DG_ARRAY(dg_eg7504c, unwritten, 0)};

static const dg_chip_ops eg7504c_ops = {
    .size = sizeof(dg_eg7504c),
    .evidence =
        "fair: the module's specification alone; bit order and column direction are assumed",
    .parallel = &dg_eg7504c_port,
    .write_cycle_ns = EG7504C_WRITE_CYCLE_NS,
    .instructions = eg7504c_instructions,
    .fields = {DG_FIELDS(eg7504c_fields)},
    .added = DG_FIELDS(eg7504c_added_fields),
    .rams = {{"RAM", offsetof(dg_eg7504c, ram), EG7504C_PAGES *EG7504C_COLUMNS, EG7504C_COLUMNS, 0,
              offsetof(dg_eg7504c, unwritten)}},
    .power_on = eg7504c_power_on,
    .refresh = eg7504c_refresh,
    .retime = eg7504c_retime,
    .begin = eg7504c_begin,
    .columns = dg_eg7504c_columns,
    .address = eg7504c_address,
    .locate = eg7504c_locate,
    .condition = eg7504c_condition,
    .start_up = dg_eg7504c_start_up,
    .begin_bitmap = dg_eg7504c_begin_bitmap,
    .aim_bitmap = dg_eg7504c_aim,
};

/* The sheet has one column, for 3.3 V. */
#define EG7504C_AC                                                                                 \
    {                                                                                              \
        .cycle_ns = EG7504C_WRITE_CYCLE_NS, .read_cycle_ns = 300, .pulse_ns = 50,                  \
        .read_pulse_ns = 140, .gap_ns = 600, .address_setup_ns = 5, .address_hold_ns = 5,          \
        .data_setup_ns = 35, .data_hold_ns = 5                                                     \
    }

const dg_part dg_eg7504c_part = {
    .name = "EG7504C",
    .ops = &eg7504c_ops,
    .osc = {24000, 24000, 24000}, /* 60 frames of 200 lines, with the divider at 2 */
    .ac = {EG7504C_AC, EG7504C_AC},
};
