/* The ST7032's and ST7036's own instructions, their tables, and their start-ups. */
#include "emu/controllers/st7032/st7032.h"

enum {
    ST7032_KEY_TABLE_1 = HD44780_KEY_CGRAM << 1,
    ST7032_KEY_TABLE_2 = HD44780_KEY_CGRAM << 2,
    ST7032_KEY_TABLES = ST7032_KEY_TABLE_1 | ST7032_KEY_TABLE_2,
    ST7032_KEY_TRIMS = HD44780_KEY_CGRAM << 3, /* it is an ST7032 */
    ST7032_USUAL_TRIM = 4
};

/* Bits of the instructions, as the datasheets name them. */
enum {
    ST7032_DH = 0x04,
    ST7032_IS = 0x03,
    ST7032_BS = 0x08,
    ST7032_F = 0x07,
    ST7032_FX = 0x01,
    ST7032_UD = 0x08,
    ST7032_ION = 0x08,
    ST7032_BON = 0x04,
    ST7032_C_HIGH = 0x03,
    ST7032_FON = 0x08,
    ST7032_RAB = 0x07,
    ST7032_C_LOW = 0x0F
};

static const dg_address_map st7032_two_lines =
    DG_LINES_MAP(HD44780_LINE_SIZE, HD44780_LINE_2, DG_STAYS, "two lines have 00-27 and 40-67");
static const dg_address_map st7032_doubled_line =
    DG_LINES_MAP(HD44780_LINE_SIZE, HD44780_ADDRESSES, DG_STAYS, "a double-height line has 00-27");
static const dg_address_map st7032_three_lines =
    DG_LINES_MAP(3 * ST7032_THREE_LINE_SIZE, HD44780_ADDRESSES, DG_STAYS,
                 "three lines have 00-0F, 10-1F and 20-2F");
static const dg_address_map st7032_icon_ram =
    DG_RING_MAP(HD44780_ICON_RAM_AT, HD44780_ICON_RAM_SIZE);

static void st7032_shift(dg_hd44780 *hd, bool left) {
    dg_st7032 *st = (dg_st7032 *)hd;
    st->shift = dg_hd44780_shifted(st->shift, left);
    hd->chip.touched = DG_TOUCH_ALL;
}

static void st7032_unshift(dg_hd44780 *hd) {
    ((dg_st7032 *)hd)->shift = 0;
}

static void st7032_function_set(dg_chip *chip, uint8_t code) {
    dg_st7032 *st = (dg_st7032 *)chip;
    dg_hd44780_set_width(&st->hd, code & HD44780_DL);
    st->hd.two_lines = code & HD44780_N;
    st->double_height = code & ST7032_DH;
    st->table = code & (chip->part == &dg_st7032_part ? 1 : ST7032_IS);
}

static void st7032_set_cgram_address(dg_chip *chip, uint8_t code) {
    ((dg_st7032 *)chip)->in_icon_ram = false;
    dg_hd44780_set_cgram_address(chip, code);
}

static void st7032_internal_osc(dg_chip *chip, uint8_t code) {
    dg_st7032 *st = (dg_st7032 *)chip;
    st->quarter_bias = code & ST7032_BS;
    st->trim = code & ST7032_F;
    dg_chip_retime(chip);
}

static void st7032_bias_set(dg_chip *chip, uint8_t code) {
    dg_st7032 *st = (dg_st7032 *)chip;
    st->quarter_bias = code & ST7032_BS;
    st->fixed_bias = code & ST7032_FX;
    if (st->fixed_bias != dg_st7032_has_three_lines(st))
        DG_COMPLAIN(
            chip, DG_DIAG_ASSUMED_BEHAVIOUR, "FX",
            "FX must be 1 on three-line glass alone; the other value is taken to do no harm");
}

static void st7032_set_icon_address(dg_chip *chip, uint8_t code) {
    dg_st7032 *st = (dg_st7032 *)chip;
    st->in_icon_ram = true;
    dg_hd44780_address_patterns(&st->hd, &st7032_icon_ram, code % HD44780_ICON_RAM_SIZE);
}

static void st7032_power_icon_contrast(dg_chip *chip, uint8_t code) {
    dg_st7032 *st = (dg_st7032 *)chip;
    st->icons_on = code & ST7032_ION;
    st->booster = code & ST7032_BON;
    st->contrast = (uint8_t)((code & ST7032_C_HIGH) << 4 | (st->contrast & ST7032_C_LOW));
}

static void st7032_follower_control(dg_chip *chip, uint8_t code) {
    dg_st7032 *st = (dg_st7032 *)chip;
    st->follower = code & ST7032_FON;
    st->gain = code & ST7032_RAB;
}

static void st7032_contrast_set(dg_chip *chip, uint8_t code) {
    dg_st7032 *st = (dg_st7032 *)chip;
    st->contrast = (uint8_t)((st->contrast & ~ST7032_C_LOW) | (code & ST7032_C_LOW));
}

static void st7032_double_height_position(dg_chip *chip, uint8_t code) {
    ((dg_st7032 *)chip)->upper_doubled = code & ST7032_UD;
}

#define ST7032_TABLE_0(mask, match) DG_COMMAND(ST7032_KEY_TABLES | (mask), match, SHORT, KEEPS)
#define ST7032_TABLE(table, mask, match)                                                           \
    DG_COMMAND(ST7032_KEY_TABLES | (mask), ST7032_KEY_TABLE_##table | (match), SHORT, SETS)

// clang-format off
static const dg_instruction st7032_instructions[] = {
    {DG_COMMAND(0x80, 0x80, SHORT, KEEPS), dg_hd44780_set_ddram_address, "Set DDRAM Address", "{6-0}"},
    {DG_DATA(HD44780_KEY_CGRAM, 0, CHARACTER, DATA), dg_hd44780_write_data, "Write Data", "{7-0}"},
    {DG_DATA_READ(DATA),                   dg_hd44780_read_data,       "Read Data", "{7-0}"},
    {DG_DATA(0, 0, DATA, DATA),            dg_hd44780_write_pattern,   "Write Data to CGRAM or icon RAM", "{7-0}"},
    {DG_COMMAND(0xFF, 0x01, LONG, SETS),   dg_hd44780_clear_display,   "Clear Display", ""},
    {DG_COMMAND(0xFE, 0x02, LONG, SETS),   dg_hd44780_return_home,     "Return Home", ""},
    {DG_COMMAND(0xFC, 0x04, SHORT, SETS),  dg_hd44780_entry_mode_set,  "Entry Mode Set", "{1?increment:decrement}, {0?shift:no shift}"},
    {DG_COMMAND(0xF8, 0x08, SHORT, SETS),  dg_hd44780_display_control, "Display On/Off Control", "display {2?on:off}, cursor {1?on:off}, blink {0?on:off}"},
    {DG_COMMAND(0xE0, 0x20, SHORT, SETS),  st7032_function_set,        "Function Set", "{4?8:4}-bit, {3?2 lines:1 line}, DH={2#2}, table {1#0}"},
    {ST7032_TABLE_0(0xF8, 0x10),  dg_hd44780_cursor_shift,             "Cursor Shift", "{2?right:left}"},
    {ST7032_TABLE_0(0xF8, 0x18),  dg_hd44780_display_shift,            "Display Shift", "{2?right:left}"},
    {ST7032_TABLE_0(0xC0, 0x40),  st7032_set_cgram_address,            "Set CGRAM Address", "{5-0}"},
    {ST7032_TABLE(1, ST7032_KEY_TRIMS | 0xF0, ST7032_KEY_TRIMS | 0x10), st7032_internal_osc, "Internal OSC Frequency", "bias 1/{3?4:5}, F={2#0}"},
    {ST7032_TABLE(1, 0xF0, 0x10), st7032_bias_set,                     "Bias Set", "1/{3?4:5}, FX={0#0}"},
    {ST7032_TABLE(1, 0xF0, 0x40), st7032_set_icon_address,             "Set Icon Address", "{3-0}"},
    {ST7032_TABLE(1, 0xF0, 0x50), st7032_power_icon_contrast,          "Power/Icon/Contrast Set", "icons {3?on:off}, booster {2?on:off}, C5-C4={1#0}"},
    {ST7032_TABLE(1, 0xF0, 0x60), st7032_follower_control,             "Follower Control", "{3?on:off}, Rab={2#0}"},
    {ST7032_TABLE(1, 0xF0, 0x70), st7032_contrast_set,                 "Contrast Set", "C3-C0={3#0}"},
    {ST7032_TABLE(2, 0xF0, 0x10), st7032_double_height_position,       "Double Height Position Select", "{3?top:bottom}"},
    {DG_COMMAND(0xC0, 0x40, SHORT, KEEPS), dg_chip_undefined,          "Reserved", ""},
    DG_UNDEFINED(IGNORED),
};
// clang-format on

void dg_st7032_reset(dg_chip *chip) {
    dg_st7032 *st = (dg_st7032 *)chip;
    dg_hd44780_reset(&st->hd);

    st->hd.two_lines = st->double_height = st->upper_doubled = st->quarter_bias = false;
    st->icons_on = st->booster = st->follower = false;
    st->shift = st->table = 0;
    st->fixed_bias = dg_st7032_has_three_lines(st);
    st->trim = ST7032_USUAL_TRIM;
    st->contrast = 32;
    st->gain = 2;
}

static void st7032_power_on(dg_chip *chip) {
    dg_hd44780_forget_patterns((dg_hd44780 *)chip);
    dg_fourwire_start(&((dg_st7032 *)chip)->wire);
    dg_st7032_reset(chip);
}

/* The trim scales it as it does the sheet's frame rates, at 5 V and at 3 V. */
uint32_t dg_st7032_osc_hz(const dg_st7032 *st) {
    static const uint16_t rates_hz[][ST7032_F + 1] = {{120, 133, 149, 167, 192, 227, 277, 347},
                                                      {122, 131, 144, 161, 183, 221, 274, 347}};
    const dg_context *context = st->hd.chip.device.context;
    const uint16_t *rate_hz = rates_hz[context->low_supply];
    return (uint32_t)((uint64_t)context->osc_hz * rate_hz[st->trim] / rate_hz[ST7032_USUAL_TRIM]);
}

static void st7032_retime(dg_chip *chip) {
    for (size_t pace = 0; pace < DG_PACES && chip->device.context->timed; pace++)
        chip->pace_ns[pace] =
            dg_deciclocks_ns(chip->part->deciclocks[pace], dg_st7032_osc_hz((dg_st7032 *)chip));
}

static const dg_address_map *st7032_text_map(const dg_st7032 *st) {
    if (dg_st7032_has_three_lines(st)) return &st7032_three_lines;
    if (st->hd.two_lines) return &st7032_two_lines;
    return st->double_height ? &st7032_doubled_line : &dg_hd44780_one_line;
}

static void st7032_refresh(dg_chip *chip) {
    static const dg_hd44780_shifter shifter = {st7032_shift, st7032_unshift};
    static const uint32_t tables[] = {0, ST7032_KEY_TABLE_1, ST7032_KEY_TABLE_2,
                                      ST7032_KEY_TABLE_2};
    dg_st7032 *st = (dg_st7032 *)chip;
    dg_hd44780 *hd = &st->hd;
    const dg_address_map *patterns = st->in_icon_ram ? &st7032_icon_ram : &dg_hd44780_cgram;

    hd->shifter = &shifter;
    hd->text_map = st7032_text_map(st);
    dg_chip_set_key_state(chip, tables[st->table] |
                                    (chip->part == &dg_st7032_part ? ST7032_KEY_TRIMS : 0U));
    dg_hd44780_use_map(hd, hd->in_cgram ? patterns : hd->text_map);
    dg_hd44780_choose_bus_width(hd);

    st->visible = dg_st7032_is_visible(st);
    chip->scan = dg_st7032_scan(st);
    chip->touches_spread = true;
}

/* By its first character, a driver has set the contrast. */
static void st7032_begin(dg_chip *chip, uint32_t key) {
    dg_hd44780_begin(chip, key);
    if ((key & (DG_KEY_DATA | DG_KEY_READ | HD44780_KEY_CGRAM)) == DG_KEY_DATA)
        dg_st7032_review(chip, chip->busy_since_ns);
}

static dg_condition st7032_condition(const dg_chip *chip) {
    const dg_st7032 *st = (const dg_st7032 *)chip;
    dg_condition condition = dg_hd44780_condition(chip);
    condition.shifted = st->shift != 0 || st->double_height;
    return condition;
}

/* The makers' flow, behind the strobes that bring nibbles into step. It ends in table 0. */
static const dg_step *st7032_start_up(const dg_chip *chip, uint16_t duty, bool four_bit,
                                      dg_step *steps) {
    const bool narrow = four_bit && !chip->device.context->serial;
    const uint16_t function =
        (uint16_t)(0x20 | (narrow ? 0 : HD44780_DL) | (duty > DG_BAND_HEIGHT + 1 ? HD44780_N : 0));
    const uint8_t *codes = dg_st7032_maker_codes(chip);
    const dg_step flow[] = {{DG_STEP_POWER, 40, 1},         {DG_STEP_STROBE, 0x30, narrow ? 3 : 0},
                            {DG_STEP_STROBE, 0x20, narrow}, {DG_STEP_COMMAND, function | 1, 1},
                            {DG_STEP_COMMAND, codes[0], 1}, {DG_STEP_COMMAND, codes[1], 1},
                            {DG_STEP_COMMAND, codes[2], 1}, {DG_STEP_COMMAND, codes[3], 1},
                            {DG_STEP_PAUSE, 50000, 4},      {DG_STEP_COMMAND, function, 1},
                            {DG_STEP_COMMAND, 0x0C, 1},     {DG_STEP_COMMAND, 0x01, 1},
                            {DG_STEP_COMMAND, 0x06, 1},     {DG_STEP_END, 0, 0}};
    _Static_assert(DG_COUNT(flow) <= DG_MAX_MADE_STEPS, "the flow fits");
    return memcpy(steps, flow, sizeof flow);
}

static dg_aim st7032_aim(const dg_chip *chip, uint8_t band, uint16_t tile) {
    (void)chip;
    return dg_aim_by_command(HD44780_SET_DDRAM_ADDRESS + band * (uint32_t)HD44780_LINE_2 + tile);
}

static dg_aim st7032_aim_three_lines(const dg_chip *chip, uint8_t band, uint16_t tile) {
    (void)chip;
    return dg_aim_by_command(HD44780_SET_DDRAM_ADDRESS + band * (uint32_t)ST7032_THREE_LINE_SIZE +
                             tile);
}

static const dg_field st7032_fields[] = {
    DG_FIELD(dg_st7032, "IS", table, ST7032_IS),
    DG_FIELD(dg_st7032, "DH", double_height, 1),
    DG_FIELD(dg_st7032, "UD", upper_doubled, 1),
    DG_FIELD(dg_st7032, "BS", quarter_bias, 1),
    DG_FIELD(dg_st7032, "F", trim, ST7032_F),
    DG_FIELD(dg_st7032, "FX", fixed_bias, 1),
    DG_FIELD(dg_st7032, "ION", icons_on, 1),
    DG_FIELD(dg_st7032, "BON", booster, 1),
    DG_FIELD(dg_st7032, "FON", follower, 1),
    DG_FIELD(dg_st7032, "RAB", gain, ST7032_RAB),
    DG_FIELD(dg_st7032, "CONTRAST", contrast, 63),
    DG_FIELD(dg_st7032, "SHIFT", shift, HD44780_DDRAM_SIZE - 1),
    DG_FIELD(dg_st7032, "ICONRAM", in_icon_ram, 1),
    DG_FIELD(dg_st7032, NULL, told_blank, 1),
    DG_FOURWIRE_FIELDS(dg_st7032, wire),
    DG_SLICE(dg_hd44780, ram, 0, HD44780_NOWHERE, 0),
};

#define ST7032_OPS(aim_function, ...)                                                              \
    {                                                                                              \
        .size = sizeof(dg_st7032),                                                                 \
        .evidence = "good: Sitronix's datasheets and working drivers; no recording of a real bus", \
        .parallel = &dg_st7032_parallel, .serial = &dg_st7032_serial,                              \
        .icons = HD44780_ICON_RAM_SIZE, .user_codes = ST7032_USER_CODES,                           \
        .instructions = st7032_instructions, .opening = "Function Set",                            \
        .fields = {DG_FIELDS(dg_hd44780_fields), DG_FIELDS(st7032_fields)},                        \
        .added = DG_FIELDS(dg_hd44780_added_fields),                                               \
        .rams = {HD44780_DDRAM, HD44780_CGRAM, HD44780_ICON_RAM("ICONRAM")},                       \
        .power_on = st7032_power_on, .refresh = st7032_refresh, .retime = st7032_retime,           \
        .begin = st7032_begin, .tile_width = DG_GLYPH_WIDTH, .lines = {__VA_ARGS__},               \
        .tiles = dg_st7032_tiles, .cell = dg_st7032_cell, .address = dg_hd44780_address,           \
        .locate = dg_hd44780_locate, .condition = st7032_condition, .icon = dg_st7032_icon,        \
        .lost = dg_hd44780_lost, .review = dg_st7032_review,                                       \
        .judge_opening = dg_hd44780_judge_opening, .start_up = st7032_start_up,                    \
        .aim = (aim_function)                                                                      \
    }

static const dg_chip_ops st7032_ops =
    ST7032_OPS(st7032_aim, 2, HD44780_LINE_SIZE, HD44780_LINE_2, HD44780_DDRAM_SIZE);
static const dg_chip_ops st7032_three_line_ops =
    ST7032_OPS(st7032_aim_three_lines, 3, ST7032_THREE_LINE_SIZE, ST7032_THREE_LINE_SIZE, 0);

#define ST7032_AC(cycle, high, low, setup, hold)                                                   \
    {                                                                                              \
        .cycle_ns = (cycle), .pulse_ns = (high), .gap_ns = (low), .address_setup_ns = 20,          \
        .address_hold_ns = 20, .data_setup_ns = (setup), .data_hold_ns = (hold)                    \
    }

#define ST7032_SERIAL_AC(period, low, si_hold, rs_hold, csb_hold)                                  \
    {                                                                                              \
        .cycle_ns = (period), .pulse_ns = (low), .gap_ns = 20, .data_setup_ns = 10,                \
        .data_hold_ns = (si_hold), .rs_hold_ns = (rs_hold), .address_setup_ns = 20,                \
        .address_hold_ns = (csb_hold)                                                              \
    }

#define ST7032_PART(part_name, part_ops)                                                           \
    {                                                                                              \
        .name = (part_name), .ops = &(part_ops), .osc = {350000, 540000, 1100000},                 \
        .deciclocks = {[DG_PACE_SHORT] = 100, [DG_PACE_DATA] = 100, [DG_PACE_LONG] = 4100},        \
        .power_on_ms = 40,                                                                         \
        .ac = {ST7032_AC(280, 120, 130, 80, 20), ST7032_AC(400, 200, 150, 100, 40)},               \
        .serial_ac = {ST7032_SERIAL_AC(100, 120, 20, 150, 200),                                    \
                      ST7032_SERIAL_AC(200, 160, 10, 250, 350)},                                   \
        .write_only = true                                                                         \
    }

const dg_part dg_st7032_part = ST7032_PART("ST7032i", st7032_ops);
const dg_part dg_st7036_part = ST7032_PART("ST7036", st7032_ops);
const dg_part dg_st7036_three_line_part = ST7032_PART("ST7036", st7032_three_line_ops);
