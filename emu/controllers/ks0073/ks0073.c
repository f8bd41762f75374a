/* The KS0073's own instructions, its table of them, and its start-up. */
#include "emu/controllers/ks0073/ks0073.h"

enum {
    KS0073_KEY_RE = HD44780_KEY_CGRAM << 1,
    KS0073_KEY_DH = HD44780_KEY_CGRAM << 2,
    KS0073_MAX_SCROLL_DOTS = 48
};

/* Bits of the instructions, as the datasheet names them. */
enum {
    KS0073_PD = 0x01,  /* Power Down Mode */
    KS0073_BID = 0x01, /* Entry Mode Set */
    KS0073_FW = 0x04,
    KS0073_B_W = 0x02,
    KS0073_NW = 0x01,    /* Extended Function Set */
    KS0073_LINES = 0x0F, /* Shift Enable and Scroll Enable */
    KS0073_RE = 0x04,
    KS0073_DH = 0x02,
    KS0073_REV = 0x01, /* Function Set */
    KS0073_BE = 0x02,
    KS0073_LP = 0x01, /* ...with RE = 1 */
    KS0073_SQ = 0x3F  /* Set Scroll Quantity */
};

static const dg_address_map ks0073_two_lines =
    DG_LINES_MAP(HD44780_LINE_SIZE, HD44780_LINE_2, DG_STAYS, "two lines have 00-27 and 40-67");
static const dg_address_map ks0073_four_lines = DG_LINES_MAP(
    KS0073_LINE_SIZE, KS0073_LINE_STEP, DG_STAYS, "four lines have 00-13, 20-33, 40-53 and 60-73");
static const dg_address_map ks0073_segram = DG_RING_MAP(HD44780_ICON_RAM_AT, HD44780_ICON_RAM_SIZE);

DG_NOINLINE static void ks0073_report_no_shift(dg_chip *chip) {
    DG_COMPLAIN(chip, DG_DIAG_ASSUMED_BEHAVIOUR, "display shift",
                "display shift moved nothing: Shift Enable has named no line");
}

/* All four lines at once, a byte each: none can carry into the next. */
static void ks0073_shift(dg_hd44780 *hd, bool left) {
    const uint32_t each_line = (uint32_t)DG_EACH_BYTE;
    dg_ks0073 *ks = (dg_ks0073 *)hd;
    uint32_t cells;
    uint32_t enabled;
    memcpy(&cells, ks->shift, sizeof cells);
    memcpy(&enabled, ks->shifting, sizeof enabled);

    cells += left ? enabled : enabled * (HD44780_DDRAM_SIZE - 1);
    const uint32_t wrapped = (cells + each_line * (0x80 - HD44780_DDRAM_SIZE)) >> 7 & each_line;
    cells -= wrapped * HD44780_DDRAM_SIZE;
    memcpy(ks->shift, &cells, sizeof cells);

    hd->chip.touched = DG_TOUCH_ALL;
    if (enabled == 0) ks0073_report_no_shift(&hd->chip);
}

static void ks0073_unshift(dg_hd44780 *hd) {
    dg_ks0073 *ks = (dg_ks0073 *)hd;
    memset(ks->shift, 0, sizeof ks->shift);
}

static void ks0073_power_down_mode(dg_chip *chip, uint8_t code) {
    ((dg_ks0073 *)chip)->power_down = code & KS0073_PD;
}

static void ks0073_segment_direction(dg_chip *chip, uint8_t code) {
    ((dg_ks0073 *)chip)->mirror = code & KS0073_BID;
}

static void ks0073_extended_function_set(dg_chip *chip, uint8_t code) {
    dg_ks0073 *ks = (dg_ks0073 *)chip;
    ks->wide_font = code & KS0073_FW;
    ks->inverting_cursor = code & KS0073_B_W;
    ks->four_lines = code & KS0073_NW;
    dg_chip_retime(chip);
}

static void ks0073_shift_enable(dg_chip *chip, uint8_t code) {
    ((dg_ks0073 *)chip)->shift_bands = code & KS0073_LINES;
}

static void ks0073_scroll_enable(dg_chip *chip, uint8_t code) {
    ((dg_ks0073 *)chip)->scroll_bands = code & KS0073_LINES;
}

static void ks0073_function_set(dg_chip *chip, uint8_t code) {
    dg_ks0073 *ks = (dg_ks0073 *)chip;
    dg_hd44780_set_width(&ks->hd, code & HD44780_DL);
    ks->hd.two_lines = code & HD44780_N;
    ks->extended = code & KS0073_RE;

    if (ks->extended) {
        ks->pattern_blink = code & KS0073_BE;
        ks->low_power = code & KS0073_LP;
    } else {
        ks->shift_enable = code & KS0073_DH;
        ks->reverse = code & KS0073_REV;
    }
}

static void ks0073_set_cgram_address(dg_chip *chip, uint8_t code) {
    ((dg_ks0073 *)chip)->in_segram = false;
    dg_hd44780_set_cgram_address(chip, code);
}

/* One owner's program has rows 2 and 4 just past the ends of rows 1 and 3. */
static void ks0073_set_ddram_address(dg_chip *chip, uint8_t code) {
    const unsigned address = code % HD44780_ADDRESSES;
    if (((dg_ks0073 *)chip)->four_lines && address % HD44780_LINE_2 == KS0073_LINE_SIZE) {
        code = (uint8_t)(code + KS0073_LINE_STEP - KS0073_LINE_SIZE);
        DG_COMPLAIN(chip, DG_DIAG_ASSUMED_BEHAVIOUR, "address past a line",
                    "the address %X is taken as %X, the next line's start, as one owner reports",
                    address, code % HD44780_ADDRESSES);
    }
    dg_hd44780_set_ddram_address(chip, code);
}

static void ks0073_set_segram_address(dg_chip *chip, uint8_t code) {
    dg_ks0073 *ks = (dg_ks0073 *)chip;
    ks->in_segram = true;
    dg_hd44780_address_patterns(&ks->hd, &ks0073_segram, code % HD44780_ICON_RAM_SIZE);
}

static void ks0073_set_scroll_quantity(dg_chip *chip, uint8_t code) {
    const uint8_t dots = code & KS0073_SQ;
    ((dg_ks0073 *)chip)->scroll_dots =
        dots < KS0073_MAX_SCROLL_DOTS ? dots : KS0073_MAX_SCROLL_DOTS;
}

#define KS0073_RE0(mask, match, pace, effect)                                                      \
    DG_COMMAND(KS0073_KEY_RE | (mask), match, pace, effect)
#define KS0073_RE1(mask, match) KS0073_RE0(mask, KS0073_KEY_RE | (match), SHORT, SETS)

// clang-format off
static const dg_instruction ks0073_instructions[] = {
    {KS0073_RE0(0x80, 0x80, SHORT, KEEPS), ks0073_set_ddram_address,   "Set DDRAM Address", "{6-0}"},
    {DG_DATA(HD44780_KEY_CGRAM, 0, CHARACTER, DATA), dg_hd44780_write_data, "Write Data", "{7-0}"},
    {DG_DATA_READ(DATA),                   dg_hd44780_read_data,       "Read Data", "{7-0}"},
    {DG_DATA(0, 0, DATA, DATA),            dg_hd44780_write_pattern,   "Write Data to CGRAM or SEGRAM", "{7-0}"},
    {DG_COMMAND(0xFF, 0x01, LONG, SETS),   dg_hd44780_clear_display,   "Clear Display", ""},
    {DG_COMMAND(0xE4, 0x20, SHORT, SETS),  ks0073_function_set,        "Function Set", "{4?8:4}-bit, {3?2 lines:1 line}, RE=0, DH={1#1}, REV={0#0}"},
    {DG_COMMAND(0xE4, 0x24, SHORT, SETS),  ks0073_function_set,        "Function Set", "{4?8:4}-bit, {3?2 lines:1 line}, RE=1, BE={1#1}, LP={0#0}"},
    {KS0073_RE0(0xFE, 0x02, LONG, SETS),   dg_hd44780_return_home,     "Return Home", ""},
    {KS0073_RE0(0xFC, 0x04, SHORT, SETS),  dg_hd44780_entry_mode_set,  "Entry Mode Set", "{1?increment:decrement}, {0?shift:no shift}"},
    {KS0073_RE0(0xF8, 0x08, SHORT, SETS),  dg_hd44780_display_control, "Display On/Off Control", "display {2?on:off}, cursor {1?on:off}, blink {0?on:off}"},
    {KS0073_RE0(0xF8, 0x10, SHORT, KEEPS), dg_hd44780_cursor_shift,    "Cursor Shift", "{2?right:left}"},
    {KS0073_RE0(0xF8, 0x18, SHORT, KEEPS), dg_hd44780_display_shift,   "Display Shift", "{2?right:left}"},
    {KS0073_RE0(0xC0, 0x40, SHORT, KEEPS), ks0073_set_cgram_address,   "Set CGRAM Address", "{5-0}"},
    {KS0073_RE1(0xFE, 0x02), ks0073_power_down_mode,                   "Power Down Mode", "{0?on:off}"},
    {KS0073_RE1(0xFE, 0x06), ks0073_segment_direction,                 "Entry Mode Set", "segments {0?reversed:normal}"},
    {KS0073_RE1(0xF8, 0x08), ks0073_extended_function_set,             "Extended Function Set", "{2?6:5}-dot font, {1?inverting:normal} cursor, {0?4 lines:1 or 2 lines}"},
    {KS0073_RE1(KS0073_KEY_DH | 0xF0, KS0073_KEY_DH | 0x10), ks0073_shift_enable, "Shift Enable", "lines {0?1:-}{1?2:-}{2?3:-}{3?4:-}"},
    {KS0073_RE1(0xF0, 0x10), ks0073_scroll_enable,                     "Scroll Enable", "lines {0?1:-}{1?2:-}{2?3:-}{3?4:-}"},
    {KS0073_RE1(0xC0, 0x40), ks0073_set_segram_address,                "Set SEGRAM Address", "{3-0}"},
    {KS0073_RE1(0x80, 0x80), ks0073_set_scroll_quantity,               "Set Scroll Quantity", "{5#0} dots"},
    DG_UNDEFINED(IGNORED),
};
// clang-format on

void dg_ks0073_reset(dg_chip *chip) {
    dg_ks0073 *ks = (dg_ks0073 *)chip;
    dg_hd44780_reset(&ks->hd);
    ks0073_unshift(&ks->hd);

    ks->hd.two_lines = true;
    ks->serial = (dg_startbyte){0};
    ks->scroll_bands = ks->shift_bands = ks->scroll_dots = 0;
    ks->extended = ks->wide_font = ks->inverting_cursor = ks->four_lines = ks->shift_enable = false;
    ks->reverse = ks->mirror = ks->pattern_blink = ks->low_power = ks->power_down = false;
}

static void ks0073_power_on(dg_chip *chip) {
    dg_hd44780_forget_patterns((dg_hd44780 *)chip);
    dg_ks0073_reset(chip);
}

static dg_condition ks0073_condition(const dg_chip *chip) {
    const dg_ks0073 *ks = (const dg_ks0073 *)chip;
    dg_condition condition = dg_hd44780_condition(chip);
    for (size_t band = 0; band < KS0073_BANDS; band++) condition.shifted |= ks->shift[band] != 0;
    condition.shifted |= ks->scroll_dots != 0 || ks->wide_font;
    return condition;
}

static const dg_address_map *ks0073_text_map(const dg_ks0073 *ks) {
    if (ks->four_lines) return &ks0073_four_lines;
    return ks->hd.two_lines ? &ks0073_two_lines : &dg_hd44780_one_line;
}

static void ks0073_refresh(dg_chip *chip) {
    static const dg_hd44780_shifter shifter = {ks0073_shift, ks0073_unshift};
    dg_ks0073 *ks = (dg_ks0073 *)chip;
    dg_hd44780 *hd = &ks->hd;
    const dg_address_map *patterns = ks->in_segram ? &ks0073_segram : &dg_hd44780_cgram;

    hd->shifter = &shifter;
    for (size_t band = 0; band < KS0073_BANDS; band++)
        ks->shifting[band] = ks->shift_bands >> band & 1;

    hd->text_map = ks0073_text_map(ks);
    dg_chip_set_key_state(chip, (ks->extended ? KS0073_KEY_RE : 0U) |
                                    (ks->shift_enable ? KS0073_KEY_DH : 0U));
    dg_hd44780_use_map(hd, hd->in_cgram ? patterns : hd->text_map);
    dg_hd44780_choose_bus_width(hd);

    chip->scan = dg_ks0073_scan(ks);
    chip->touches_spread = true;
}

/* Six-dot cells stretch every time by 6/5. */
static void ks0073_retime(dg_chip *chip) {
    dg_ks0073 *ks = (dg_ks0073 *)chip;
    const dg_context *context = chip->device.context;
    for (size_t pace = 0; pace < DG_PACES && context->timed; pace++) {
        chip->pace_ns[pace] =
            dg_deciclocks_ns(chip->part->deciclocks[pace] * dg_ks0073_cell_width(ks),
                             context->osc_hz * DG_GLYPH_WIDTH);
    }
    ks->serial.fetch_ns = dg_chip_scale_busy(chip, chip->pace_ns[DG_PACE_DATA]);
}

/* Electronic Assembly's sequence, behind the three strobes that bring nibbles into step. */
#define KS0073_START(last_strobe, width)                                                           \
    {                                                                                              \
        {DG_STEP_POWER, 20, 1}, {DG_STEP_STROBE, 0x30, 3}, {DG_STEP_STROBE, 0x20, last_strobe},    \
            {DG_STEP_COMMAND, 0x24 | (width), 1}, {DG_STEP_COMMAND, 0x09, 1},                      \
            {DG_STEP_COMMAND, 0x20 | (width), 1}, {DG_STEP_COMMAND, 0x0C, 1},                      \
            {DG_STEP_COMMAND, 0x01, 1}, {DG_STEP_COMMAND, 0x06, 1}, {                              \
            DG_STEP_END, 0, 0                                                                      \
        }                                                                                          \
    }

static const dg_step *ks0073_start_up(const dg_chip *chip, uint16_t duty, bool four_bit,
                                      dg_step *room) {
    (void)room;
    static const dg_step steps[2][10] = {KS0073_START(0, 0x10), KS0073_START(1, 0x00)};
    (void)duty;
    return steps[four_bit && !chip->device.context->serial];
}

static dg_aim ks0073_aim(const dg_chip *chip, uint8_t band, uint16_t tile) {
    (void)chip;
    return dg_aim_by_command(HD44780_SET_DDRAM_ADDRESS + band * (uint32_t)KS0073_LINE_STEP + tile);
}

static const dg_field ks0073_fields[] = {
    DG_FIELD(dg_ks0073, "SEGRAM", in_segram, 1),
    DG_FIELD(dg_ks0073, "RE", extended, 1),
    DG_FIELD(dg_ks0073, "NW", four_lines, 1),
    DG_FIELD(dg_ks0073, "FW", wide_font, 1),
    DG_FIELD(dg_ks0073, "B/W", inverting_cursor, 1),
    DG_FIELD(dg_ks0073, "DH", shift_enable, 1),
    DG_FIELD(dg_ks0073, "REV", reverse, 1),
    DG_FIELD(dg_ks0073, "BID", mirror, 1),
    DG_FIELD(dg_ks0073, "BE", pattern_blink, 1),
    DG_FIELD(dg_ks0073, "LP", low_power, 1),
    DG_FIELD(dg_ks0073, "PD", power_down, 1),
    DG_FIELD(dg_ks0073, "HS", scroll_bands, 15),
    DG_FIELD(dg_ks0073, "DS", shift_bands, 15),
    DG_FIELD(dg_ks0073, "SQ", scroll_dots, KS0073_MAX_SCROLL_DOTS),
    DG_ARRAY(dg_ks0073, shift, HD44780_DDRAM_SIZE - 1),
    DG_FIELD(dg_ks0073, NULL, read_status, 1),
    DG_STARTBYTE_FIELDS(dg_ks0073, serial),
    HD44780_DDRAM_FIELD,
    HD44780_CGRAM_FIELD,
    DG_SLICE(dg_hd44780, ram, HD44780_ICON_RAM_AT, HD44780_ICON_RAM_SIZE, 0),
};

static const dg_chip_ops ks0073_ops = {
    .size = sizeof(dg_ks0073),
    .evidence = "good: Samsung's datasheet and working drivers; no recording of a real bus",
    .parallel = &dg_ks0073_parallel,
    .serial = &dg_ks0073_serial,
    .icons = HD44780_ICON_RAM_SIZE,
    .user_codes = HD44780_USER_CODES,
    .instructions = ks0073_instructions,
    .opening = "Function Set",
    .fields = {DG_FIELDS(dg_hd44780_fields), DG_FIELDS(ks0073_fields)},
    .added = DG_FIELDS(dg_hd44780_added_fields),
    .rams = {HD44780_DDRAM, HD44780_CGRAM, HD44780_ICON_RAM("SEGRAM")},
    .power_on = ks0073_power_on,
    .refresh = ks0073_refresh,
    .retime = ks0073_retime,
    .begin = dg_hd44780_begin,
    .tile_width = DG_GLYPH_WIDTH,
    .lines = {KS0073_BANDS, KS0073_LINE_SIZE, KS0073_LINE_STEP, 0},
    .tiles = dg_ks0073_tiles,
    .cell = dg_ks0073_cell,
    .address = dg_hd44780_address,
    .locate = dg_hd44780_locate,
    .condition = ks0073_condition,
    .icon = dg_ks0073_icon,
    .lost = dg_hd44780_lost,
    .judge_opening = dg_hd44780_judge_opening,
    .start_up = ks0073_start_up,
    .aim = ks0073_aim,
};

#define KS0073_SERIAL_AC(period, width, sid)                                                       \
    {                                                                                              \
        .cycle_ns = (period), .max_cycle_ns = 20000, .pulse_ns = (width), .gap_ns = (width),       \
        .address_setup_ns = 60, .address_hold_ns = 20, .data_setup_ns = (sid),                     \
        .data_hold_ns = (sid)                                                                      \
    }

const dg_part dg_ks0073_part = {
    .name = "KS0073",
    .ops = &ks0073_ops,
    .osc = {190000, 270000, 350000},
    .deciclocks = {[DG_PACE_SHORT] = 105, [DG_PACE_DATA] = 116, [DG_PACE_LONG] = 4130},
    .power_on_ms = 20,
    .ac = {{.cycle_ns = 500,
            .pulse_ns = 230,
            .gap_ns = 230,
            .address_setup_ns = 40,
            .address_hold_ns = 10,
            .data_setup_ns = 60,
            .data_hold_ns = 10},
           {.cycle_ns = 1000,
            .pulse_ns = 450,
            .gap_ns = 450,
            .address_setup_ns = 60,
            .address_hold_ns = 20,
            .data_setup_ns = 195,
            .data_hold_ns = 10}},
    .serial_ac = {KS0073_SERIAL_AC(500, 200, 100), KS0073_SERIAL_AC(1000, 400, 200)},
};
