/* The HD44780's own instructions, its table of them, and its start-up. */
#include "emu/controllers/hd44780/hd44780.h"

#include "emu/bus/bus6800.h"

enum { HD44780_FUNCTION_SET = 0x20, HD44780_FUNCTION_SET_MASK = 0xE0, HD44780_SETS_TO_RESET = 3 };

static void hd44780_shift(dg_hd44780 *hd, bool left) {
    dg_hd44780_chip *self = (dg_hd44780_chip *)hd;

    self->shift = dg_hd44780_shifted(self->shift, left);
    hd->chip.touched = DG_TOUCH_ALL;
    hd->chip.touches_spread = true;
}

static void hd44780_unshift(dg_hd44780 *hd) {
    ((dg_hd44780_chip *)hd)->shift = 0;
}

static const dg_address_map *hd44780_text_map(const dg_hd44780 *hd) {
    return hd->two_lines ? &dg_hd44780_two_lines : &dg_hd44780_one_line;
}

/* The lines and the font may be set only at start-up: after power-on, a change of width, or the
 * three Function Sets in a row of a reset by instruction. */
static void hd44780_note_function_set(dg_hd44780_chip *self, bool new_width, bool new_format) {
    if (self->function_sets < HD44780_SETS_TO_RESET) self->function_sets++;
    if (new_width || self->function_sets == HD44780_SETS_TO_RESET) self->function_fixed = false;
    self->function_late = self->function_fixed && (self->function_late || new_format);
}

static void hd44780_function_set(dg_chip *chip, uint8_t code) {
    dg_hd44780_chip *self = (dg_hd44780_chip *)chip;
    dg_hd44780 *hd = &self->hd;
    const bool eight_bit = code & HD44780_DL;
    const bool two_lines = code & HD44780_N;
    const bool tall_font = (code & HD44780_F) && !two_lines;

    hd44780_note_function_set(self, eight_bit != hd->eight_bit,
                              two_lines != hd->two_lines || tall_font != self->tall_font);
    dg_hd44780_set_width(hd, eight_bit);
    hd->two_lines = two_lines;
    self->tall_font = tall_font;

    if (!hd->in_cgram) hd->ac = hd44780_text_map(hd)->landing[hd->ac];
}

// clang-format off
static const dg_instruction hd44780_instructions[] = {
    {DG_COMMAND(0x80, 0x80, SHORT, KEEPS), dg_hd44780_set_ddram_address, "Set DDRAM Address", "{6-0}"},
    {DG_DATA(HD44780_KEY_CGRAM, 0, CHARACTER, DATA), dg_hd44780_write_data, "Write Data", "{7-0}"},
    {DG_DATA_READ(DATA),                   dg_hd44780_read_data,         "Read Data", "{7-0}"},
    {DG_DATA(0, 0, DATA, DATA),            dg_hd44780_write_pattern,     "Write Data to CGRAM", "{7-0}"},
    {DG_COMMAND(0xC0, 0x40, SHORT, KEEPS), dg_hd44780_set_cgram_address, "Set CGRAM Address", "{5-0}"},
    {DG_COMMAND(0xE0, 0x20, SHORT, SETS),  hd44780_function_set,         "Function Set", "{4?8:4}-bit, {3?2 lines:1 line}, F={2#2}"},
    {DG_COMMAND(0xF8, 0x18, SHORT, KEEPS), dg_hd44780_display_shift,     "Display Shift", "{2?right:left}"},
    {DG_COMMAND(0xF8, 0x10, SHORT, KEEPS), dg_hd44780_cursor_shift,      "Cursor Shift", "{2?right:left}"},
    {DG_COMMAND(0xF8, 0x08, SHORT, SETS),  dg_hd44780_display_control,   "Display On/Off Control", "display {2?on:off}, cursor {1?on:off}, blink {0?on:off}"},
    {DG_COMMAND(0xFC, 0x04, SHORT, SETS),  dg_hd44780_entry_mode_set,    "Entry Mode Set", "{1?increment:decrement}, {0?shift:no shift}"},
    {DG_COMMAND(0xFE, 0x02, LONG, SETS),   dg_hd44780_return_home,       "Return Home", ""},
    {DG_COMMAND(0xFF, 0x01, LONG, SETS),   dg_hd44780_clear_display,     "Clear Display", ""},
    DG_UNDEFINED(IGNORED),
};
// clang-format on

static bool hd44780_is_starting(const dg_hd44780_chip *self) {
    return !self->function_fixed || self->function_sets > 0 || self->function_late;
}

/* Any other transfer ends a run of Function Sets, and shows that it was no reset by instruction. */
static void hd44780_write_while_starting(dg_gate *gate, uint64_t now_ns, bool rs, uint8_t data) {
    dg_hd44780_chip *self = (dg_hd44780_chip *)gate;
    const dg_chip *chip = &self->hd.chip;
    self->write(gate, now_ns, rs, data);

    const uint32_t key = chip->busy.key;
    if ((key & (DG_KEY_DATA | HD44780_FUNCTION_SET_MASK)) == HD44780_FUNCTION_SET ||
        key == DG_KEY_POWER_ON)
        return;

    if (self->function_late) {
        DG_COMPLAIN(
            chip, DG_DIAG_LATE_FUNCTION_SET, "Function Set",
            "the lines or the font were changed after start-up, which the datasheet forbids");
    }
    self->function_sets = 0;
    self->function_fixed = true;
    self->function_late = false;
    gate->write = self->write;
}

static void hd44780_refresh(dg_chip *chip) {
    static const dg_hd44780_shifter shifter = {hd44780_shift, hd44780_unshift};
    dg_hd44780_chip *self = (dg_hd44780_chip *)chip;
    dg_hd44780 *hd = &self->hd;

    hd->shifter = &shifter;
    hd->text_map = hd44780_text_map(hd);
    dg_hd44780_use_map(hd, hd->in_cgram ? &dg_hd44780_cgram : hd->text_map);

    dg_hd44780_choose_bus_width(hd);
    self->write = chip->device.gate.write;
    if (hd44780_is_starting(self)) chip->device.gate.write = hd44780_write_while_starting;

    chip->scan = dg_hd44780_scan(self);
    chip->touches_spread = hd->cursor || hd->blink || self->tall_font || self->shift != 0;
}

static void hd44780_power_on(dg_chip *chip) {
    dg_hd44780_forget_patterns((dg_hd44780 *)chip);
    dg_hd44780_reset((dg_hd44780 *)chip);
}

static dg_condition hd44780_condition(const dg_chip *chip) {
    dg_condition condition = dg_hd44780_condition(chip);
    condition.shifted = ((const dg_hd44780_chip *)chip)->shift != 0;
    return condition;
}

/* Initialising by instruction, which recovers from any state. */
#define HD44780_START(power_ms, last_strobe, function)                                             \
    {                                                                                              \
        {DG_STEP_POWER, power_ms, 1}, {DG_STEP_STROBE, 0x30, 1}, {DG_STEP_PAUSE, 4100, 1},         \
            {DG_STEP_STROBE, 0x30, 1}, {DG_STEP_PAUSE, 100, 1}, {DG_STEP_STROBE, 0x30, 1},         \
            {DG_STEP_STROBE, 0x20, last_strobe}, {DG_STEP_COMMAND, function, 1},                   \
            {DG_STEP_COMMAND, 0x08, 1}, {DG_STEP_COMMAND, 0x01, 1}, {DG_STEP_COMMAND, 0x06, 1},    \
            {DG_STEP_COMMAND, 0x0C, 1}, {                                                          \
            DG_STEP_END, 0, 0                                                                      \
        }                                                                                          \
    }

static const dg_step *hd44780_start_up(const dg_chip *chip, uint16_t duty, bool four_bit,
                                       dg_step *room) {
    (void)room;
    /* 40 ms, the wait for 3 V, is enough at 5 V too. */
    static const dg_step steps[2][3][13] = {
        {HD44780_START(40, 0, 0x30), HD44780_START(40, 0, 0x34), HD44780_START(40, 0, 0x38)},
        {HD44780_START(40, 1, 0x20), HD44780_START(40, 1, 0x24), HD44780_START(40, 1, 0x28)},
    };
    (void)chip;
    return steps[four_bit][(duty > 8) + (duty > 11)];
}

static dg_aim hd44780_aim(const dg_chip *chip, uint8_t band, uint16_t tile) {
    (void)chip;
    return dg_aim_by_command(HD44780_SET_DDRAM_ADDRESS + band * (uint32_t)HD44780_LINE_2 + tile);
}

static const dg_field hd44780_fields[] = {
    DG_FIELD(dg_hd44780_chip, "F", tall_font, 1),
    DG_FIELD(dg_hd44780_chip, "SHIFT", shift, HD44780_DDRAM_SIZE - 1),
    DG_FIELD(dg_hd44780_chip, NULL, function_sets, HD44780_SETS_TO_RESET),
    DG_FIELD(dg_hd44780_chip, NULL, function_fixed, 1),
    DG_FIELD(dg_hd44780_chip, NULL, function_late, 1),
    HD44780_DDRAM_FIELD,
    HD44780_CGRAM_FIELD,
};

static const dg_port hd44780_port = {DG_BUS6800_PORT(0), .drive = dg_bus6800_drive,
                                     .peek = dg_hd44780_peek, .answer = dg_hd44780_answer,
                                     .overhear = dg_hd44780_overhear};

const dg_chip_ops dg_hd44780_ops = {
    .size = sizeof(dg_hd44780_chip),
    .evidence = "strong: makers' datasheets, published measurements and recordings of real buses",
    .parallel = &hd44780_port,
    .user_codes = HD44780_USER_CODES,
    .instructions = hd44780_instructions,
    .opening = "Function Set",
    .fields = {DG_FIELDS(dg_hd44780_fields), DG_FIELDS(hd44780_fields)},
    .added = DG_FIELDS(dg_hd44780_added_fields),
    .rams = {HD44780_DDRAM, HD44780_CGRAM},
    .power_on = hd44780_power_on,
    .refresh = hd44780_refresh,
    .retime = dg_hd44780_retime,
    .begin = dg_hd44780_begin,
    .tile_width = DG_GLYPH_WIDTH,
    .lines = {2, HD44780_LINE_SIZE, HD44780_LINE_2, HD44780_DDRAM_SIZE},
    .tiles = dg_hd44780_tiles,
    .cell = dg_hd44780_cell,
    .zones = dg_hd44780_zones,
    .address = dg_hd44780_address,
    .locate = dg_hd44780_locate,
    .condition = hd44780_condition,
    .lost = dg_hd44780_lost,
    .judge_opening = dg_hd44780_judge_opening,
    .start_up = hd44780_start_up,
    .aim = hd44780_aim,
};
