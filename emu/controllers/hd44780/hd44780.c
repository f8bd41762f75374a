/* The HD44780's instruction set. */
#include "emu/controllers/hd44780/hd44780.h"

#include "emu/bus/bus.h"

/* Measured: with two lines, a counter whose bits 5 and 3 are both set jumps to the other line. */
static void hd44780_leave_gap(dg_hd44780 *hd) {
    if (hd->two_lines && !hd->in_cgram && (hd->ac & 0x28) == 0x28)
        hd->ac = ~hd->ac & HD44780_LINE_2;
}

static uint8_t *hd44780_byte(dg_hd44780 *hd) {
    if (hd->in_cgram) return &hd->cgram[hd->ac % HD44780_CGRAM_SIZE];
    const int16_t offset = dg_hd44780_offset_of(hd->ac, hd->two_lines);
    return offset < 0 ? NULL : &hd->ddram[offset];
}

static void hd44780_step(dg_hd44780 *hd, bool up) {
    if (hd->in_cgram) {
        hd->ac = (hd->ac + (up ? 1U : HD44780_CGRAM_SIZE - 1U)) % HD44780_CGRAM_SIZE;
    } else {
        hd->ac = dg_hd44780_next_address(hd->ac, hd->two_lines, up);
        hd44780_leave_gap(hd);
    }
}

static void hd44780_shift(dg_hd44780 *hd, bool left) {
    dg_hd44780_chip *self = (dg_hd44780_chip *)hd;
    self->shift =
        (uint8_t)((self->shift + (left ? 1U : HD44780_DDRAM_SIZE - 1U)) % HD44780_DDRAM_SIZE);
    hd->chip.touched = DG_TOUCH_ALL;
}

static void hd44780_return_home(dg_chip *chip, uint8_t code) {
    dg_hd44780_chip *self = (dg_hd44780_chip *)chip;
    (void)code;
    dg_hd44780_home(&self->hd);
    if (self->shift != 0) chip->touched = DG_TOUCH_ALL;
    self->shift = 0;
}

static void hd44780_clear_display(dg_chip *chip, uint8_t code) {
    dg_hd44780_clear((dg_hd44780 *)chip);
    hd44780_return_home(chip, code);
}

static void hd44780_function_set(dg_chip *chip, uint8_t code) {
    dg_hd44780_chip *self = (dg_hd44780_chip *)chip;
    dg_hd44780 *hd = &self->hd;
    const bool eight_bit = code & 0x10;
    const bool two_lines = code & 0x08;
    const bool tall_font = (code & 0x04) && !two_lines;
    self->function_late |= two_lines != hd->two_lines || tall_font != self->tall_font;
    if (self->function_sets < 3) self->function_sets++;
    /* A change of width, or the three in a row of a reset by instruction, is a fresh start. */
    if (eight_bit != hd->eight_bit || self->function_sets == 3) self->function_fixed = false;
    self->function_late &= self->function_fixed;
    hd->eight_bit = eight_bit;
    hd->two_lines = two_lines;
    self->tall_font = tall_font;
    hd44780_leave_gap(hd);
    dg_hd44780_mpu_refresh(hd);
    chip->touched = DG_TOUCH_ALL;
}

static void hd44780_set_ddram_address(dg_chip *chip, uint8_t code) {
    dg_hd44780 *hd = (dg_hd44780 *)chip;
    hd->ac = code & 0x7F;
    hd->in_cgram = false;
    if (dg_hd44780_offset_of(hd->ac, hd->two_lines) < 0) {
        DG_COMPLAIN(chip, DG_DIAG_INVALID_ADDRESS, "DDRAM", "no DDRAM at %X: %s", hd->ac,
                    hd->two_lines ? "two lines have 00-27 and 40-67" : "one line has 00-4F");
        hd44780_leave_gap(hd);
    }
    dg_hd44780_load_dr(hd);
}

/* With these, a change at one address can show anywhere. */
static uint64_t hd44780_side_touches(const dg_hd44780_chip *self) {
    const dg_hd44780 *hd = &self->hd;
    return hd->in_cgram || hd->cursor || hd->blink || self->tall_font || self->shift != 0
               ? DG_TOUCH_ALL
               : 0;
}

static void hd44780_write_data(dg_chip *chip, uint8_t code) {
    const dg_hd44780_chip *self = (dg_hd44780_chip *)chip;
    chip->touched |= DG_TOUCH_TILE(0U, self->hd.ac) | hd44780_side_touches(self);
    dg_hd44780_write_data(chip, code);
}

static void hd44780_read_data(dg_chip *chip, uint8_t code) {
    dg_hd44780_chip *self = (dg_hd44780_chip *)chip;
    self->stream_end = 0;
    chip->touched |= hd44780_side_touches(self);
    dg_hd44780_read_data(chip, code);
}

#define HD44780_DATA (DG_KEY_DATA | DG_KEY_READ | HD44780_KEY_CGRAM)
#define HD44780_CODE(mask, match, pace)                                                            \
    DG_KEY_DATA | (mask), match, DG_EVENT_COMMAND, DG_PACE_##pace

// clang-format off
static const dg_instruction hd44780_instructions[] = {
    {HD44780_DATA, DG_KEY_DATA, DG_EVENT_CHARACTER, DG_PACE_DATA, hd44780_write_data, "Write Data", "{7-0}"},
    {HD44780_CODE(0x80, 0x80, SHORT), hd44780_set_ddram_address,    "Set DDRAM Address", "{6-0}"},
    {HD44780_CODE(0xC0, 0x40, SHORT), dg_hd44780_set_cgram_address, "Set CGRAM Address", "{5-0}"},
    {HD44780_CODE(0xE0, 0x20, SHORT), hd44780_function_set,         "Function Set", "{4?8:4}-bit, {3?2 lines:1 line}, F={2#2}"},
    {HD44780_CODE(0xF8, 0x18, SHORT), dg_hd44780_display_shift,     "Display Shift", "{2?right:left}"},
    {HD44780_CODE(0xF8, 0x10, SHORT), dg_hd44780_cursor_shift,      "Cursor Shift", "{2?right:left}"},
    {HD44780_CODE(0xF8, 0x08, SHORT), dg_hd44780_display_control,   "Display On/Off Control", "display {2?on:off}, cursor {1?on:off}, blink {0?on:off}"},
    {HD44780_CODE(0xFC, 0x04, SHORT), dg_hd44780_entry_mode_set,    "Entry Mode Set", "{1?increment:decrement}, {0?shift:no shift}"},
    {HD44780_CODE(0xFE, 0x02, LONG),  hd44780_return_home,          "Return Home", ""},
    {HD44780_CODE(0xFF, 0x01, LONG),  hd44780_clear_display,        "Clear Display", ""},
    {DG_KEY_READ, DG_KEY_READ, DG_EVENT_READ, DG_PACE_DATA, hd44780_read_data, "Read Data", "{7-0}"},
    {DG_KEY_DATA, DG_KEY_DATA, DG_EVENT_DATA, DG_PACE_DATA, hd44780_write_data, "Write Data to CGRAM", "{7-0}"},
    {0, 0, DG_EVENT_COMMAND, DG_PACE_NONE, dg_chip_undefined, "Undefined", ""},
};
// clang-format on

/* Any other transfer ends a run of Function Sets, and shows that it was no reset by instruction. */
static void hd44780_fix_function(dg_hd44780_chip *self) {
    if (self->function_late) {
        DG_COMPLAIN(
            &self->hd.chip, DG_DIAG_LATE_FUNCTION_SET, "Function Set",
            "the lines or the font were changed after start-up, which the datasheet forbids");
    }
    self->function_sets = 0;
    self->function_fixed = true;
    self->function_late = false;
}

DG_NOINLINE static void hd44780_write_any(dg_chip *chip, uint64_t now_ns, bool rs, uint8_t data) {
    dg_hd44780_chip *self = (dg_hd44780_chip *)chip;
    const dg_hd44780 *hd = &self->hd;
    dg_hd44780_write(chip, now_ns, rs, data);
    const uint32_t key = chip->busy_key;
    if (hd->cursor || hd->blink) chip->touched = DG_TOUCH_ALL;
    if ((key & (DG_KEY_DATA | 0xE0)) != 0x20 && key != DG_KEY_POWER_ON) hd44780_fix_function(self);
    self->stream_end = 0;
    self->side_touches = hd44780_side_touches(self);
    self->plain = hd->plain_status && hd->increment && !hd->entry_shift && !hd->in_cgram &&
                  self->function_fixed && self->function_sets == 0;
}

/* Nearly all traffic is addresses and characters. The next two functions are what the table above
 * comes to for those, on an 8-bit bus that nobody watches. */
DG_NOINLINE static void hd44780_write_plain(dg_chip *chip, uint64_t now_ns, bool rs, uint8_t data) {
    dg_hd44780_chip *self = (dg_hd44780_chip *)chip;
    dg_hd44780 *hd = &self->hd;
    const uint8_t address = rs ? hd->ac : data & 0x7F;
    const int16_t offset = dg_hd44780_offset_of(address, hd->two_lines);
    if (!self->plain || offset < 0 || (!rs && data < 0x80) || dg_chip_busy(chip, now_ns)) {
        hd44780_write_any(chip, now_ns, rs, data);
        return;
    }
    chip->busy_since_ns = now_ns;
    chip->busy_key = rs ? DG_KEY_DATA : data;
    chip->busy_for_ns = chip->pace_ns[rs ? DG_PACE_DATA : DG_PACE_SHORT];
    chip->touched |= self->side_touches;
    hd->ac_late_ns = chip->busy_for_ns + (rs ? hd->data_lag_ns : hd->address_lag_ns);
    hd->ac_before = hd->ac;
    hd->dr_stale = rs;
    if (!rs) {
        hd->ac = address;
        hd->dr = hd->ddram[offset];
        self->stream_end = 0;
        return;
    }
    const uint8_t next = (uint8_t)(offset < HD44780_DDRAM_SIZE - 1 ? offset + 1 : 0);
    const bool first_of_two = hd->two_lines && next < HD44780_LINE_SIZE;
    chip->touched |= DG_TOUCH_TILE(0U, address);
    hd->ddram[offset] = hd->dr = data;
    hd->ac = dg_hd44780_address_of(next, hd->two_lines);
    self->stream_bias = (uint8_t)(hd->ac - next);
    self->stream_end =
        (uint8_t)((first_of_two ? HD44780_LINE_SIZE : HD44780_DDRAM_SIZE + self->stream_bias) - 1);
    self->stream_touches = self->side_touches |
                           ((DG_TOUCH_TILE(0U, self->stream_end) << 1) - DG_TOUCH_TILE(0U, hd->ac));
}

/* After one character, the next ones on its line differ in nothing but their address. */
static void hd44780_write(dg_chip *chip, uint64_t now_ns, bool rs, uint8_t data) {
    dg_hd44780_chip *self = (dg_hd44780_chip *)chip;
    dg_hd44780 *hd = &self->hd;
    const size_t ac = hd->ac;
    if (!rs || ac >= self->stream_end || dg_chip_busy(chip, now_ns)) {
        hd44780_write_plain(chip, now_ns, rs, data);
        return;
    }
    chip->busy_since_ns = now_ns;
    chip->touched |= self->stream_touches;
    hd->ddram[ac - self->stream_bias] = hd->dr = data;
    hd->ac_before = (uint8_t)ac;
    hd->ac = (uint8_t)(ac + 1);
}

static void hd44780_refresh(dg_chip *chip) {
    static const dg_hd44780_map map = {hd44780_byte, hd44780_step, hd44780_shift};
    dg_hd44780_chip *self = (dg_hd44780_chip *)chip;
    self->hd.map = &map;
    self->plain = false;
    self->stream_end = 0;
    dg_hd44780_mpu_refresh(&self->hd);
}

static void hd44780_power_on(dg_chip *chip) {
    dg_hd44780_reset((dg_hd44780 *)chip);
}

static void hd44780_locate(const dg_chip *chip, size_t ram, uint16_t offset, dg_byte *byte) {
    const dg_hd44780 *hd = (const dg_hd44780 *)chip;
    byte->address = ram == 0 ? dg_hd44780_address_of(offset, hd->two_lines) : offset;
    byte->pointed = byte->address == hd->ac && hd->in_cgram == (ram == 1);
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

static const dg_step *hd44780_start_up(const dg_chip *chip, uint16_t duty, bool four_bit) {
    /* 40 ms, the wait for 3 V, is enough at 5 V too. */
    static const dg_step steps[2][3][13] = {
        {HD44780_START(40, 0, 0x30), HD44780_START(40, 0, 0x34), HD44780_START(40, 0, 0x38)},
        {HD44780_START(40, 1, 0x20), HD44780_START(40, 1, 0x24), HD44780_START(40, 1, 0x28)},
    };
    (void)chip;
    return steps[four_bit][(duty > 8) + (duty > 11)];
}

static uint8_t hd44780_address_command(uint8_t band, uint16_t tile) {
    return (uint8_t)(0x80 + band * HD44780_LINE_2 + tile);
}

static const dg_field hd44780_fields[] = {
    DG_FIELD(dg_hd44780_chip, "F", tall_font, 1),
    DG_FIELD(dg_hd44780_chip, "SHIFT", shift, HD44780_DDRAM_SIZE - 1),
    DG_FIELD(dg_hd44780_chip, NULL, function_sets, 3),
    DG_FIELD(dg_hd44780_chip, NULL, function_fixed, 1),
    DG_FIELD(dg_hd44780_chip, NULL, function_late, 1),
    DG_ARRAY(dg_hd44780, ddram, 0),
    DG_ARRAY(dg_hd44780, cgram, 0),
};

const dg_chip_ops dg_hd44780_ops = {
    .size = sizeof(dg_hd44780_chip),
    .evidence = "strong: makers' datasheets, published measurements and recordings of real buses",
    .bus = DG_BUS_6800,
    .serial_bus = DG_BUS_6800,
    .user_codes = 16,
    .instructions = hd44780_instructions,
    .fields = {DG_FIELDS(dg_hd44780_mpu_fields), DG_FIELDS(hd44780_fields)},
    .rams = {{"DDRAM", offsetof(dg_hd44780, ddram), HD44780_DDRAM_SIZE, 20},
             {"CGRAM", offsetof(dg_hd44780, cgram), HD44780_CGRAM_SIZE, 8}},
    .power_on = hd44780_power_on,
    .refresh = hd44780_refresh,
    .write = hd44780_write,
    .read = dg_hd44780_read,
    .peek = dg_hd44780_peek,
    .drive = dg_bus6800_drive,
    .says_ready = dg_hd44780_says_ready,
    .tiles = dg_hd44780_tiles,
    .cell = dg_hd44780_cell,
    .scan = dg_hd44780_scan,
    .address = dg_hd44780_address,
    .locate = hd44780_locate,
    .framing = dg_hd44780_framing,
    .start_up = hd44780_start_up,
    .address_command = hd44780_address_command,
};
