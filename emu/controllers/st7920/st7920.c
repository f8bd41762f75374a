/* The ST7920's instructions. */
#include "emu/controllers/st7920/st7920.h"

enum {
    ST7920_KEY_EXTENDED = DG_KEY_STATE,
    ST7920_KEY_DOTS = DG_KEY_STATE << 1,
    ST7920_KEY_GRAPHICS = DG_KEY_STATE << 2,
    ST7920_DDRAM_BIT_6 = 0x40
};

/* The counter moves at once, so a status read never shows an old one. */
static inline void st7920_count(dg_st7920 *st, unsigned address) {
    st->hd.ac = st->hd.ac_before = (uint8_t)address;
}

static inline unsigned st7920_beside(unsigned address, bool up, unsigned count) {
    return (address + (up ? 1 : count - 1)) % count;
}

static void st7920_derive_key(dg_st7920 *st) {
    static const uint32_t keys[] = {[ST7920_DDRAM] = 0,
                                    [ST7920_CGRAM] = ST7920_KEY_DOTS,
                                    [ST7920_GDRAM] = ST7920_KEY_DOTS | ST7920_KEY_GRAPHICS};
    dg_chip_set_key_state(&st->hd.chip,
                          keys[st->memory] | (st->extended ? ST7920_KEY_EXTENDED : 0U));
}

static void st7920_point(dg_st7920 *st, st7920_memory memory, unsigned address) {
    st->memory = (uint8_t)memory;
    st->low_byte = false;
    st7920_count(st, address % (memory == ST7920_GDRAM ? ST7920_LINE_WORDS : ST7920_WORDS));

    st->hd.chip.touched |= DG_TOUCH_CURSOR;
    st7920_derive_key(st);
}

static void st7920_return_home(dg_chip *chip, uint8_t code) {
    dg_st7920 *st = (dg_st7920 *)chip;
    (void)code;
    st->shift = 0;
    st7920_point(st, ST7920_DDRAM, 0);
}

static void st7920_display_clear(dg_chip *chip, uint8_t code) {
    dg_st7920 *st = (dg_st7920 *)chip;
    memset(st->ram.text, HD44780_BLANK, sizeof st->ram.text);
    memset(st->unwritten.text, 0, sizeof st->unwritten.text);
    st->hd.increment = true;
    st7920_return_home(chip, code);
}

static void st7920_cursor_shift(dg_chip *chip, uint8_t code) {
    dg_st7920 *st = (dg_st7920 *)chip;
    st7920_point(st, ST7920_DDRAM, st7920_beside(st->hd.ac, code & HD44780_R_L, ST7920_WORDS));
}

static void st7920_shift(dg_st7920 *st, bool left) {
    st->shift = (uint8_t)st7920_beside(st->shift, left, ST7920_LINE_WORDS);
    st->hd.chip.touched = DG_TOUCH_ALL;
}

static void st7920_display_shift(dg_chip *chip, uint8_t code) {
    st7920_shift((dg_st7920 *)chip, !(code & HD44780_R_L));
}

/* One Function Set changes one thing: DL, else RE, else G. */
static void st7920_function_set(dg_chip *chip, uint8_t code) {
    dg_st7920 *st = (dg_st7920 *)chip;
    const bool eight_bit = code & HD44780_DL;
    const bool extended = code & ST7920_RE;

    if (eight_bit != st->hd.eight_bit && !chip->device.context->serial) {
        dg_hd44780_set_width(&st->hd, eight_bit);
        st->just_narrowed = !eight_bit;
    } else if (extended != st->extended) {
        st->extended = extended;
    } else if (extended) {
        st->graphics = code & ST7920_G;
    }
}

static void st7920_set_cgram_address(dg_chip *chip, uint8_t code) {
    dg_st7920 *st = (dg_st7920 *)chip;
    if (st->scroll_select)
        DG_COMPLAIN(chip, DG_DIAG_ASSUMED_BEHAVIOUR, "SR",
                    "Set CGRAM Address needs SR = 0; it is taken to work all the same");
    st7920_point(st, ST7920_CGRAM, code);
}

static void st7920_set_ddram_address(dg_chip *chip, uint8_t code) {
    if (code & ST7920_DDRAM_BIT_6)
        DG_COMPLAIN(chip, DG_DIAG_INVALID_ADDRESS, "DDRAM",
                    "no DDRAM at %X: the four rows begin with the instructions 80, 90, 88 and 98",
                    code - ST7920_SET_ADDRESS);
    st7920_point((dg_st7920 *)chip, ST7920_DDRAM, code);
}

static void st7920_standby(dg_chip *chip, uint8_t code) {
    (void)code;
    ((dg_st7920 *)chip)->standby = true;
}

static void st7920_scroll_select(dg_chip *chip, uint8_t code) {
    ((dg_st7920 *)chip)->scroll_select = code & 1;
}

static void st7920_reverse(dg_chip *chip, uint8_t code) {
    ((dg_st7920 *)chip)->inverted_lines ^= (uint8_t)(1U << code % ST7920_LINES);
}

static void st7920_set_scroll_address(dg_chip *chip, uint8_t code) {
    dg_st7920 *st = (dg_st7920 *)chip;
    if (st->scroll_select) st->scroll = code % ST7920_ROWS;
}

static void st7920_set_gdram_address(dg_chip *chip, uint8_t code) {
    dg_st7920 *st = (dg_st7920 *)chip;
    if (!st->row_given) st->row = code % ST7920_ROWS;

    st7920_point(st, ST7920_GDRAM, st->row_given ? code : st->hd.ac);
    st->row_given = !st->row_given;
}

/* Where the counter's byte lies in an st7920_ram. */
static inline size_t st7920_place(const dg_st7920 *st, st7920_memory memory) {
    const size_t in_row = (size_t)2 * st->hd.ac + st->low_byte;
    if (memory == ST7920_GDRAM)
        return offsetof(st7920_ram, graphics) + (size_t)st->row * ST7920_LINE_SIZE +
               in_row % ST7920_LINE_SIZE;
    return (memory == ST7920_CGRAM ? offsetof(st7920_ram, glyphs) : 0) +
           in_row % sizeof st->ram.text;
}

/* True after the second byte of a word. */
static inline bool st7920_step(dg_st7920 *st, st7920_memory memory) {
    st->low_byte = !st->low_byte;
    if (st->low_byte) return false;

    st7920_count(st, memory == ST7920_GDRAM
                         ? st7920_beside(st->hd.ac, true, ST7920_LINE_WORDS)
                         : st7920_beside(st->hd.ac, st->hd.increment, ST7920_WORDS));
    return true;
}

static inline bool st7920_store(dg_st7920 *st, st7920_memory memory, uint8_t value) {
    const size_t at = st7920_place(st, memory);
    st->hd.chip.touched = DG_TOUCH_ALL;
    ((uint8_t *)&st->ram)[at] = value;
    ((uint8_t *)&st->unwritten)[at] = 0;
    return st7920_step(st, memory);
}

static void st7920_write_text(dg_chip *chip, uint8_t value) {
    dg_st7920 *st = (dg_st7920 *)chip;
    if (st7920_store(st, ST7920_DDRAM, value) && st->hd.entry_shift)
        st7920_shift(st, st->hd.increment);
}

static void st7920_write_glyph(dg_chip *chip, uint8_t value) {
    (void)st7920_store((dg_st7920 *)chip, ST7920_CGRAM, value);
}

static void st7920_write_graphics(dg_chip *chip, uint8_t value) {
    (void)st7920_store((dg_st7920 *)chip, ST7920_GDRAM, value);
}

static void st7920_read_ram(dg_chip *chip, uint8_t value) {
    dg_st7920 *st = (dg_st7920 *)chip;
    const st7920_memory memory = (st7920_memory)st->memory;
    (void)value;

    st->hd.dr = ((const uint8_t *)&st->ram)[st7920_place(st, memory)];
    (void)st7920_step(st, memory);
    chip->touched |= DG_TOUCH_CURSOR;
}

#define ST7920_BASIC(mask, match, pace, effect)                                                    \
    DG_COMMAND(ST7920_KEY_EXTENDED | (mask), match, pace, effect)
#define ST7920_EXTENDED(mask, match, effect)                                                       \
    DG_COMMAND(ST7920_KEY_EXTENDED | (mask), ST7920_KEY_EXTENDED | (match), SHORT, effect)

// clang-format off
static const dg_instruction st7920_instructions[] = {
    {ST7920_EXTENDED(0x80, 0x80, KEEPS),     st7920_set_gdram_address,   "Set Graphic RAM Address", "{5#0}"},
    {DG_DATA(ST7920_KEY_GRAPHICS, ST7920_KEY_GRAPHICS, DATA, DATA), st7920_write_graphics, "Write GDRAM", "{7-0}"},
    {DG_DATA(ST7920_KEY_DOTS, 0, CHARACTER, DATA), st7920_write_text,    "Write DDRAM", "{7-0}"},
    {DG_DATA(0, 0, DATA, DATA),              st7920_write_glyph,         "Write CGRAM", "{7-0}"},
    {DG_DATA_READ(DATA),                     st7920_read_ram,            "Read RAM", "{7-0}"},
    {ST7920_BASIC(0x80, 0x80, SHORT, KEEPS), st7920_set_ddram_address,   "Set DDRAM Address", "{6-0}"},
    {ST7920_BASIC(0xC0, 0x40, SHORT, KEEPS), st7920_set_cgram_address,   "Set CGRAM Address", "{5-0}"},
    {DG_COMMAND(0xE0, 0x20, SHORT, SETS),    st7920_function_set,        "Function Set", "{4?8:4}-bit, {2?extended:basic}, G={1#1}"},
    {DG_COMMAND(0xF8, 0x08, SHORT, SETS),    dg_hd44780_display_control, "Display Control", "display {2?on:off}, cursor {1?on:off}, blink {0?on:off}"},
    {ST7920_BASIC(0xF8, 0x18, SHORT, KEEPS), st7920_display_shift,       "Display Shift", "{2?right:left}"},
    {ST7920_BASIC(0xF8, 0x10, SHORT, KEEPS), st7920_cursor_shift,        "Cursor Shift", "{2?right:left}"},
    {ST7920_BASIC(0xFC, 0x04, SHORT, SETS),  dg_hd44780_entry_mode_set,  "Entry Mode Set", "{1?increment:decrement}, {0?shift:no shift}"},
    {ST7920_BASIC(0xFE, 0x02, SHORT, SETS),  st7920_return_home,         "Return Home", ""},
    {ST7920_BASIC(0xFF, 0x01, LONG, SETS),   st7920_display_clear,       "Display Clear", ""},
    {ST7920_EXTENDED(0xC0, 0x40, SETS),      st7920_set_scroll_address,  "Set Scroll Address", "{5#0}"},
    {ST7920_EXTENDED(0xFC, 0x04, SETS),      st7920_reverse,             "Reverse", "line {1#0}"},
    {ST7920_EXTENDED(0xFE, 0x02, KEEPS),     st7920_scroll_select,       "Scroll or RAM Address Select", "SR={0#0}"},
    {ST7920_EXTENDED(0xFF, 0x01, SETS),      st7920_standby,             "Standby", ""},
    DG_UNDEFINED(SHORT),
};
// clang-format on

/* Any instruction ends standby, and all but its own second byte end a GDRAM address. */
static void st7920_begin(dg_chip *chip, uint32_t key) {
    static const dg_limit first = {DG_DIAG_POWER_SEQUENCE, "power-on to the first instruction"};
    const uint32_t address = ST7920_KEY_EXTENDED | ST7920_SET_ADDRESS;
    dg_st7920 *st = (dg_st7920 *)chip;
    if (st->fresh)
        dg_bus_at_least(&chip->device, chip->busy_since_ns, &first,
                        chip->device.context->powered_ns, ST7920_POWER_ON_MS * DG_MS);
    st->fresh = false;

    if ((key & (address | DG_KEY_DATA)) != address) st->row_given = false;
    if (!st->standby || (key & DG_KEY_DATA)) return;

    st->standby = false;
    dg_chip_refresh(chip);
}

void dg_st7920_reset(dg_chip *chip) {
    dg_st7920 *st = (dg_st7920 *)chip;
    dg_hd44780 *hd = &st->hd;

    hd->increment = hd->eight_bit = true;
    hd->entry_shift = hd->display = hd->cursor = hd->blink = hd->low_nibble = false;
    st->extended = st->graphics = st->scroll_select = st->standby = st->row_given =
        st->just_narrowed = false;
    st->scroll = st->inverted_lines = st->serial.ones = st->serial.bits = 0;
    st->serial.phase = DG_STARTBYTE_IDLE;

    st7920_return_home(chip, 0);
    dg_hd44780_start_watch(hd);
}

static void st7920_power_on(dg_chip *chip) {
    dg_st7920 *st = (dg_st7920 *)chip;
    memset(st->ram.text, HD44780_BLANK, sizeof st->ram.text);
    memset(&st->unwritten, UINT8_MAX, sizeof st->unwritten);
    st->serial.high_bit_first = true;
    st->fresh = chip->device.context->cold;
    dg_st7920_reset(chip);
}

static void st7920_refresh(dg_chip *chip) {
    dg_st7920 *st = (dg_st7920 *)chip;
    st7920_derive_key(st);
    dg_st7920_choose_gate(st);

    chip->scan = dg_st7920_scan(st);
    chip->touches_spread = st->hd.cursor || st->hd.blink;
}

static uint32_t st7920_address(const dg_chip *chip) {
    const dg_st7920 *st = (const dg_st7920 *)chip;
    return st->hd.ac + (st->memory == ST7920_GDRAM ? st->row * (uint32_t)ST7920_LINE_WORDS : 0);
}

static void st7920_locate(const dg_chip *chip, size_t ram, uint16_t offset, dg_byte *byte) {
    const dg_st7920 *st = (const dg_st7920 *)chip;
    byte->address = offset / 2U;
    byte->pointed =
        ram == st->memory && byte->address == st7920_address(chip) && offset % 2 == st->low_byte;
}

static dg_condition st7920_condition(const dg_chip *chip) {
    const dg_st7920 *st = (const dg_st7920 *)chip;
    return (dg_condition){.display_on = st->hd.display,
                          .shifted = st->shift != 0 || st->scroll != 0,
                          .half_byte = st->hd.low_nibble};
}

static const dg_field st7920_fields[] = {
    DG_FIELD(dg_hd44780, "AC", ac, ST7920_WORDS - 1),
    DG_FIELD(dg_st7920, "RAM", memory, ST7920_GDRAM),
    DG_FIELD(dg_st7920, "Y", row, ST7920_ROWS - 1),
    DG_FIELD(dg_st7920, "LOW-BYTE", low_byte, 1),
    DG_FIELD(dg_hd44780, "DR", dr, 0),
    DG_FIELD(dg_hd44780, "DL", eight_bit, 1),
    DG_FIELD(dg_st7920, "RE", extended, 1),
    DG_FIELD(dg_st7920, "G", graphics, 1),
    DG_FIELD(dg_hd44780, "D", display, 1),
    DG_FIELD(dg_hd44780, "C", cursor, 1),
    DG_FIELD(dg_hd44780, "B", blink, 1),
    DG_FIELD(dg_hd44780, "I/D", increment, 1),
    DG_FIELD(dg_hd44780, "S", entry_shift, 1),
    DG_FIELD(dg_st7920, "SHIFT", shift, ST7920_LINE_WORDS - 1),
    DG_FIELD(dg_st7920, "SR", scroll_select, 1),
    DG_FIELD(dg_st7920, "SCROLL", scroll, ST7920_ROWS - 1),
    DG_FIELD(dg_st7920, "REVERSE", inverted_lines, (1 << ST7920_LINES) - 1),
    DG_FIELD(dg_st7920, "STANDBY", standby, 1),
    DG_FIELD(dg_hd44780, "NIBBLE", low_nibble, 1),
    DG_FIELD(dg_hd44780, NULL, high_nibble, 0),
    DG_FIELD(dg_hd44780, NULL, pair_kind, 3),
    DG_FIELD(dg_hd44780, NULL, ac_before, ST7920_WORDS - 1),
    DG_FIELD(dg_st7920, NULL, row_given, 1),
    DG_FIELD(dg_st7920, NULL, just_narrowed, 1),
    DG_FIELD(dg_st7920, NULL, told_pace, 1),
    DG_FIELD(dg_st7920, NULL, fresh, 1),
    DG_STARTBYTE_FIELDS(dg_st7920, serial),
    DG_ARRAY(dg_st7920, ram.text, 0),
    DG_ARRAY(dg_st7920, ram.glyphs, 0),
    DG_ARRAY(dg_st7920, ram.graphics, 0),
    DG_ARRAY(dg_st7920, unwritten.text, 0),
    DG_ARRAY(dg_st7920, unwritten.glyphs, 0),
    DG_ARRAY(dg_st7920, unwritten.graphics, 0),
};

#define ST7920_RAM(name, member)                                                                   \
    {                                                                                              \
        name, offsetof(dg_st7920, ram) + offsetof(st7920_ram, member),                             \
            sizeof DG_MEMBER(st7920_ram, member), ST7920_LINE_SIZE, 0,                             \
            offsetof(dg_st7920, unwritten) + offsetof(st7920_ram, member)                          \
    }

static const dg_chip_ops st7920_ops = {
    .size = sizeof(dg_st7920),
    .evidence = "fair: Sitronix's datasheet and three drivers, which show that its busy time is "
                "far too long; the true figure is not measured",
    .parallel = &dg_st7920_parallel,
    .serial = &dg_st7920_serial,
    .instructions = st7920_instructions,
    .opening = "Function Set",
    .fields = {DG_FIELDS(st7920_fields)},
    .added = DG_FIELDS(dg_hd44780_added_fields),
    .rams = {ST7920_RAM("DDRAM", text), ST7920_RAM("CGRAM", glyphs), ST7920_RAM("GDRAM", graphics)},
    .power_on = st7920_power_on,
    .refresh = st7920_refresh,
    .begin = st7920_begin,
    .tile_width = DG_MAX_TILE_WIDTH,
    .tiles = dg_st7920_tiles,
    .cell = dg_st7920_cell,
    .address = st7920_address,
    .locate = st7920_locate,
    .condition = st7920_condition,
    .lost = dg_hd44780_lost,
    .start_up = dg_st7920_start_up,
    .aim = dg_st7920_aim,
    .begin_bitmap = dg_st7920_begin_bitmap,
    .end_bitmap = dg_st7920_end_bitmap,
    .aim_bitmap = dg_st7920_aim_bitmap,
};

#define ST7920_AC(cycle, write, read)                                                              \
    {                                                                                              \
        .cycle_ns = (cycle), .pulse_ns = (write), .read_pulse_ns = (read), .address_setup_ns = 10, \
        .address_hold_ns = 20, .data_setup_ns = 40, .data_hold_ns = 20                             \
    }
#define ST7920_SERIAL_AC(half)                                                                     \
    {                                                                                              \
        .cycle_ns = 2 * (half), .pulse_ns = (half), .gap_ns = (half), .address_hold_ns = 60,       \
        .data_setup_ns = 40, .data_hold_ns = 40, .select_lead_ns = 60                              \
    }

const dg_part dg_st7920_part = {
    .name = "ST7920",
    .ops = &st7920_ops,
    .osc = {470000, 540000, 600000},
    .deciclocks = {[DG_PACE_SHORT] = 50, [DG_PACE_DATA] = 50, [DG_PACE_LONG] = 8640},
    .sheet_deciclocks = 390,
    .ac = {ST7920_AC(1200, 140, 140), ST7920_AC(1800, 160, 320)},
    .serial_ac = {ST7920_SERIAL_AC(200), ST7920_SERIAL_AC(300)},
    .write_only = true,
};
