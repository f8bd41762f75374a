/* The ST7565R's instructions. */
#include "emu/controllers/st7565r/st7565r.h"

enum {
    ST7565R_NIBBLE = 0x0F,
    ST7565R_TWO_BITS = 0x03,
    ST7565R_RESET_VOLUME = 32,
    ST7565R_ROW_CLOCKS = 4,
    ST7565R_SLOWEST_CYCLE_NS = 400
};

static void st7565r_column_address_low(dg_chip *chip, uint8_t code) {
    dg_paged *paged = (dg_paged *)chip;
    paged->column = (uint8_t)((paged->column & ~ST7565R_NIBBLE) | (code & ST7565R_NIBBLE));
}

static void st7565r_column_address_high(dg_chip *chip, uint8_t code) {
    dg_paged *paged = (dg_paged *)chip;
    paged->column = (uint8_t)(code << 4 | (paged->column & ST7565R_NIBBLE));
}

static void st7565r_page_address_set(dg_chip *chip, uint8_t code) {
    ((dg_paged *)chip)->page = code & ST7565R_NIBBLE;
}

static void st7565r_display_start_line_set(dg_chip *chip, uint8_t code) {
    ((dg_paged *)chip)->start_line = code % ST7565R_LINES;
}

static void st7565r_display_normal_reverse(dg_chip *chip, uint8_t code) {
    ((dg_paged *)chip)->inverse = code & 1;
}

static void st7565r_common_output_mode_select(dg_chip *chip, uint8_t code) {
    ((dg_paged *)chip)->upside_down = code & ST7565R_COM_REVERSE;
}

static void st7565r_lcd_bias_set(dg_chip *chip, uint8_t code) {
    ((dg_st7565r *)chip)->set.seventh_bias = code & 1;
}

static void st7565r_power_controller_set(dg_chip *chip, uint8_t code) {
    ((dg_st7565r *)chip)->power = code & ST7565R_POWER;
}

static void st7565r_resistor_ratio_set(dg_chip *chip, uint8_t code) {
    ((dg_st7565r *)chip)->set.ratio = code & ST7565R_RATIO;
}

static void st7565r_expect(dg_chip *chip, uint8_t code) {
    ((dg_st7565r *)chip)->expecting = code;
}

static void st7565r_static_indicator_off(dg_chip *chip, uint8_t code) {
    (void)code;
    ((dg_st7565r *)chip)->indicator = 0;
}

static void st7565r_second_byte(dg_chip *chip, uint8_t value) {
    dg_st7565r *st = (dg_st7565r *)chip;
    if (st->expecting == ST7565R_VOLUME_SET) st->set.volume = value & ST7565R_VOLUME;
    else if (st->expecting == ST7565R_BOOSTER_SET) st->booster = value & ST7565R_TWO_BITS;
    else st->indicator = value & ST7565R_TWO_BITS;
    st->expecting = 0;
}

static void st7565r_reset_instruction(dg_chip *chip, uint8_t code) {
    dg_st7565r *st = (dg_st7565r *)chip;
    dg_paged *paged = &st->paged;
    (void)code;

    paged->column = paged->page = paged->start_line = st->indicator = st->set.ratio = 0;
    paged->upside_down = paged->modifying = false;
    st->set.volume = ST7565R_RESET_VOLUME;
}

static void st7565r_test(dg_chip *chip, uint8_t code) {
    DG_COMPLAIN(chip, DG_DIAG_UNDEFINED_COMMAND, "test",
                "%X starts the maker's test mode, which E3 ends; it is taken to do nothing", code);
}

static inline void st7565r_step(dg_paged *paged) {
    if (paged->column < ST7565R_COLUMNS - 1) paged->column++;
}

static void st7565r_display_data_write(dg_chip *chip, uint8_t value) {
    dg_st7565r *st = (dg_st7565r *)chip;
    dg_paged *paged = &st->paged;
    paged->held = value;

    if (paged->page >= ST7565R_PAGES || paged->column >= ST7565R_COLUMNS)
        dg_paged_report_stray(chip, value);
    else
        dg_paged_store(paged, st->ram, st->unwritten, ST7565R_COLUMNS,
                       paged->page == ST7565R_ICON_PAGE ? value & 1 : value);
    st7565r_step(paged);
}

static void st7565r_display_data_read(dg_chip *chip, uint8_t value) {
    dg_paged *paged = (dg_paged *)chip;
    (void)value;
    dg_paged_fetch(paged);
    if (!paged->modifying) st7565r_step(paged);
}

#define ST7565R_CODE(mask, match, effect) DG_COMMAND(mask, match, NONE, effect)
#define ST7565R_AFTER(command)                                                                     \
    DG_COMMAND(UINT8_MAX *DG_KEY_STATE, (command)*DG_KEY_STATE, NONE, SETS)

// clang-format off
static const dg_instruction st7565r_instructions[] = {
    {DG_DATA(0, 0, DATA, NONE),          st7565r_display_data_write,        "Display Data Write", "{7-0}"},
    {DG_DATA_READ(NONE),                 st7565r_display_data_read,         "Display Data Read", "{7-0}"},
    {ST7565R_AFTER(ST7565R_VOLUME_SET),  st7565r_second_byte,               "Electronic Volume Register Set", "{5#0}"},
    {ST7565R_AFTER(ST7565R_BOOSTER_SET), st7565r_second_byte,               "Booster Ratio Register Set", "{1#0}"},
    {ST7565R_AFTER(ST7565R_INDICATOR_ON), st7565r_second_byte,              "Static Indicator Register Set", "{1#0}"},
    {ST7565R_CODE(0xF0, 0x00, KEEPS),    st7565r_column_address_low,        "Column Address Set", "low nibble {3#0}"},
    {ST7565R_CODE(0xF0, 0x10, KEEPS),    st7565r_column_address_high,       "Column Address Set", "high nibble {3#0}"},
    {ST7565R_CODE(0xF0, 0xB0, KEEPS),    st7565r_page_address_set,          "Page Address Set", "{3#0}"},
    {ST7565R_CODE(0xC0, 0x40, SETS),     st7565r_display_start_line_set,    "Display Start Line Set", "{5#0}"},
    {ST7565R_CODE(0xF8, 0x20, SETS),     st7565r_resistor_ratio_set,        "V0 Regulator Resistor Ratio Set", "3 + {2#0} / 2"},
    {ST7565R_CODE(0xF8, 0x28, SETS),     st7565r_power_controller_set,      "Power Controller Set", "booster {2?on:off}, regulator {1?on:off}, follower {0?on:off}"},
    {ST7565R_CODE(0xFF, 0x81, SETS),     st7565r_expect,                    "Electronic Volume Mode Set", ""},
    {ST7565R_CODE(0xFE, 0xA0, SETS),     dg_paged_select_adc,               "ADC Select", "{0?reverse:normal}"},
    {ST7565R_CODE(0xFE, 0xA2, SETS),     st7565r_lcd_bias_set,              "LCD Bias Set", "1/{0?7:9}"},
    {ST7565R_CODE(0xFE, 0xA4, SETS),     dg_paged_all_points,               "Display All Points On/Off", "{0?on:off}"},
    {ST7565R_CODE(0xFE, 0xA6, SETS),     st7565r_display_normal_reverse,    "Display Normal/Reverse", "{0?reverse:normal}"},
    {ST7565R_CODE(0xFF, 0xAC, KEEPS),    st7565r_static_indicator_off,      "Static Indicator Off", ""},
    {ST7565R_CODE(0xFF, 0xAD, SETS),     st7565r_expect,                    "Static Indicator On", ""},
    {ST7565R_CODE(0xFE, 0xAE, SETS),     dg_paged_display_on_off,           "Display On/Off", "{0?on:off}"},
    {ST7565R_CODE(0xF0, 0xC0, SETS),     st7565r_common_output_mode_select, "Common Output Mode Select", "{3?reverse:normal}"},
    {ST7565R_CODE(0xFF, 0xE0, KEEPS),    dg_paged_read_modify_write,        "Read-Modify-Write", ""},
    {ST7565R_CODE(0xFF, 0xEE, KEEPS),    dg_paged_end,                      "End", ""},
    {ST7565R_CODE(0xFF, 0xE2, SETS),     st7565r_reset_instruction,         "Reset", ""},
    {ST7565R_CODE(0xFF, 0xE3, KEEPS),    dg_chip_nothing,                   "NOP", ""},
    {ST7565R_CODE(0xFF, 0xF8, SETS),     st7565r_expect,                    "Booster Ratio Select Mode Set", ""},
    {ST7565R_CODE(0xF0, 0xF0, KEEPS),    st7565r_test,                      "Test", ""},
    DG_UNDEFINED(NONE),
};
// clang-format on

void dg_st7565r_reset(dg_chip *chip) {
    dg_st7565r *st = (dg_st7565r *)chip;
    dg_paged *paged = &st->paged;

    st7565r_reset_instruction(chip, 0);
    paged->display = paged->all_on = paged->inverse = paged->mirrored = st->set.seventh_bias =
        false;
    st->power = st->booster = st->expecting = 0;
}

static void st7565r_power_on(dg_chip *chip) {
    dg_paged_power_on(chip);
    dg_fourwire_start(&((dg_st7565r *)chip)->wire);
    dg_st7565r_reset(chip);
}

static void st7565r_refresh(dg_chip *chip) {
    dg_st7565r *st = (dg_st7565r *)chip;
    const dg_contrast contrast = dg_st7565r_contrast(st);
    const bool power_save = st->paged.all_on && !st->paged.display;

    st->legibility = contrast.legibility;
    dg_chip_set_key_state(chip, st->expecting * (uint32_t)DG_KEY_STATE);
    dg_paged_refresh(&st->paged, ST7565R_LINES,
                     (dg_scan){.hz = chip->device.context->osc_hz,
                               .row_clocks = ST7565R_ROW_CLOCKS,
                               .duty = ST7565R_DUTY,
                               .segments = ST7565R_COLUMNS,
                               .voltage_permille = contrast.voltage_permille,
                               .driven = !power_save && contrast.legibility != DG_TOO_FAINT});
}

static const dg_field st7565r_fields[] = {
    DG_FIELD(dg_paged, "PAGE", page, ST7565R_NIBBLE),
    DG_FIELD(dg_paged, "COLUMN", column, 0),
    DG_FIELD(dg_paged, "START", start_line, ST7565R_LINES - 1),
    DG_FIELD(dg_paged, "ADC", mirrored, 1),
    DG_FIELD(dg_paged, "COM", upside_down, 1),
    DG_FIELD(dg_paged, "ALL-ON", all_on, 1),
    DG_FIELD(dg_paged, "REVERSE", inverse, 1),
    DG_FIELD(dg_paged, "RMW", modifying, 1),
    DG_FIELD(dg_st7565r, "POWER", power, ST7565R_POWER),
    DG_FIELD(dg_st7565r, "BIAS", set.seventh_bias, 1),
    DG_FIELD(dg_st7565r, "RATIO", set.ratio, ST7565R_RATIO),
    DG_FIELD(dg_st7565r, "VOLUME", set.volume, ST7565R_VOLUME),
    DG_FIELD(dg_st7565r, "BOOSTER", booster, ST7565R_TWO_BITS),
    DG_FIELD(dg_st7565r, "INDICATOR", indicator, ST7565R_TWO_BITS),
    DG_FIELD(dg_st7565r, NULL, expecting, 0),
    DG_FOURWIRE_FIELDS(dg_st7565r, wire),
    DG_ARRAY(dg_st7565r, ram, 0),
    DG_ARRAY(dg_st7565r, unwritten, 0),
};

static const dg_chip_ops st7565r_ops = {
    DG_PAGED_OPS,
    .size = sizeof(dg_st7565r),
    .evidence = "good: Sitronix's datasheet, two module sheets and u8g2's traffic; no recording of "
                "a real bus",
    .parallel = &dg_st7565r_8080,
    .second_parallel = &dg_st7565r_6800,
    .serial = &dg_st7565r_serial,
    .write_cycle_ns = ST7565R_SLOWEST_CYCLE_NS,
    .instructions = st7565r_instructions,
    .fields = {DG_FIELDS(st7565r_fields), DG_FIELDS(dg_paged_fields)},
    .rams = {DG_PAGED_RAM(dg_st7565r, ST7565R_COLUMNS)},
    .power_on = st7565r_power_on,
    .refresh = st7565r_refresh,
    .begin = dg_paged_require_reset,
    .review = dg_st7565r_review,
    .start_up = dg_st7565r_start_up,
    .begin_bitmap = dg_st7565r_begin_bitmap,
    .aim_bitmap = dg_st7565r_aim_bitmap,
};

/* The sheet's columns for 3.3 V, the most that it takes. */
#define ST7565R_AC                                                                                 \
    {                                                                                              \
        .cycle_ns = 240, .read_cycle_ns = 240, .pulse_ns = 80, .read_pulse_ns = 140, .gap_ns = 80, \
        .data_setup_ns = 40                                                                        \
    }
#define ST7565R_SERIAL_AC                                                                          \
    {                                                                                              \
        .cycle_ns = 50, .pulse_ns = 25, .gap_ns = 25, .address_hold_ns = 40, .data_setup_ns = 20,  \
        .data_hold_ns = 10, .rs_setup_ns = 20, .rs_hold_ns = 10, .select_lead_ns = 20              \
    }

const dg_part dg_st7565r_part = {
    .name = "ST7565R",
    .ops = &st7565r_ops,
    .osc = {17000, 20000, 24000},
    .ac = {ST7565R_AC, ST7565R_AC},
    .second_ac = {ST7565R_AC, ST7565R_AC},
    .serial_ac = {ST7565R_SERIAL_AC, ST7565R_SERIAL_AC},
    .write_only = true,
};
