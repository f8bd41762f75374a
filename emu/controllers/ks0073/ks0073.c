/* The KS0073's instruction set and parallel bus. */
#include "emu/controllers/ks0073/ks0073.h"

#include "emu/bus/bus.h"

enum {
    KS0073_KEY_RE = HD44780_KEY_CGRAM << 1,
    KS0073_KEY_DH = HD44780_KEY_CGRAM << 2,
    KS0073_RESET_NS = 10000000
};

int16_t dg_ks0073_offset_of(const dg_ks0073 *ks, uint8_t address) {
    if (!ks->four_lines) return dg_hd44780_offset_of(address, ks->hd.two_lines);
    const uint8_t column = address % KS0073_LINE_STEP;
    return (int16_t)(column < KS0073_LINE_SIZE
                         ? address / KS0073_LINE_STEP * KS0073_LINE_SIZE + column
                         : -1);
}

static uint8_t ks0073_address_of(const dg_ks0073 *ks, uint16_t offset) {
    if (!ks->four_lines) return dg_hd44780_address_of(offset, ks->hd.two_lines);
    return (uint8_t)(offset / KS0073_LINE_SIZE * KS0073_LINE_STEP + offset % KS0073_LINE_SIZE);
}

static uint8_t *ks0073_byte(dg_hd44780 *hd) {
    dg_ks0073 *ks = (dg_ks0073 *)hd;
    if (hd->in_cgram)
        return ks->in_segram ? &ks->segram[hd->ac % KS0073_SEGRAM_SIZE]
                             : &hd->cgram[hd->ac % HD44780_CGRAM_SIZE];
    const int16_t offset = dg_ks0073_offset_of(ks, hd->ac);
    return offset < 0 ? NULL : &hd->ddram[offset];
}

static void ks0073_step(dg_hd44780 *hd, bool up) {
    const dg_ks0073 *ks = (dg_ks0073 *)hd;
    const int16_t offset = dg_ks0073_offset_of(ks, hd->ac);
    if (hd->in_cgram || offset < 0) {
        const unsigned pattern_size = ks->in_segram ? KS0073_SEGRAM_SIZE : HD44780_CGRAM_SIZE;
        hd->ac = (uint8_t)((hd->ac + (up ? 1U : 0x7FU)) % (hd->in_cgram ? pattern_size : 0x80));
    } else {
        hd->ac = ks0073_address_of(
            ks, (uint16_t)((offset + (up ? 1 : HD44780_DDRAM_SIZE - 1)) % HD44780_DDRAM_SIZE));
    }
}

static void ks0073_shift(dg_hd44780 *hd, bool left) {
    dg_ks0073 *ks = (dg_ks0073 *)hd;
    if (ks->shift_bands == 0) {
        DG_COMPLAIN(&hd->chip, DG_DIAG_ASSUMED_BEHAVIOUR, "display shift",
                    "display shift moved nothing: Shift Enable has named no line");
    }
    for (size_t band = 0; band < KS0073_BANDS; band++) {
        if (ks->shift_bands >> band & 1) {
            ks->shift[band] = (uint8_t)((ks->shift[band] + (left ? 1U : HD44780_DDRAM_SIZE - 1U)) %
                                        HD44780_DDRAM_SIZE);
        }
    }
}

static void ks0073_refresh(dg_chip *chip) {
    static const dg_hd44780_map map = {ks0073_byte, ks0073_step, ks0073_shift};
    dg_ks0073 *ks = (dg_ks0073 *)chip;
    ks->hd.map = &map;
    ks->hd.key_state =
        (ks->extended ? KS0073_KEY_RE : 0U) | (ks->shift_enable ? KS0073_KEY_DH : 0U);
    /* Six-dot cells stretch every time by 6/5. */
    for (size_t pace = 0; pace < DG_PACES && chip->board->timed; pace++) {
        chip->pace_ns[pace] = dg_deciclocks_ns(
            chip->part->deciclocks[pace] * (ks->wide_font ? 6U : 5U), chip->board->osc_hz * 5);
    }
    dg_hd44780_mpu_refresh(&ks->hd);
}

static void ks0073_return_home(dg_chip *chip, uint8_t code) {
    dg_ks0073 *ks = (dg_ks0073 *)chip;
    (void)code;
    dg_hd44780_home(&ks->hd);
    memset(ks->shift, 0, sizeof ks->shift);
}

static void ks0073_clear_display(dg_chip *chip, uint8_t code) {
    dg_hd44780_clear((dg_hd44780 *)chip);
    ks0073_return_home(chip, code);
}

static void ks0073_power_down_mode(dg_chip *chip, uint8_t code) {
    ((dg_ks0073 *)chip)->power_down = code & 0x01;
}

static void ks0073_segment_direction(dg_chip *chip, uint8_t code) {
    ((dg_ks0073 *)chip)->mirror = code & 0x01;
}

static void ks0073_extended_function_set(dg_chip *chip, uint8_t code) {
    dg_ks0073 *ks = (dg_ks0073 *)chip;
    ks->wide_font = code & 0x04;
    ks->inverting_cursor = code & 0x02;
    ks->four_lines = code & 0x01;
    ks0073_refresh(chip);
}

static void ks0073_shift_enable(dg_chip *chip, uint8_t code) {
    ((dg_ks0073 *)chip)->shift_bands = code & 0x0F;
}

static void ks0073_scroll_enable(dg_chip *chip, uint8_t code) {
    ((dg_ks0073 *)chip)->scroll_bands = code & 0x0F;
}

static void ks0073_function_set(dg_chip *chip, uint8_t code) {
    dg_ks0073 *ks = (dg_ks0073 *)chip;
    ks->hd.eight_bit = code & 0x10;
    ks->hd.two_lines = code & 0x08;
    ks->extended = code & 0x04;
    if (ks->extended) {
        ks->pattern_blink = code & 0x02;
        ks->low_power = code & 0x01;
    } else {
        ks->shift_enable = code & 0x02;
        ks->reverse = code & 0x01;
    }
    ks0073_refresh(chip);
}

static void ks0073_set_cgram_address(dg_chip *chip, uint8_t code) {
    ((dg_ks0073 *)chip)->in_segram = false;
    dg_hd44780_set_cgram_address(chip, code);
}

static void ks0073_set_segram_address(dg_chip *chip, uint8_t code) {
    ((dg_ks0073 *)chip)->in_segram = true;
    dg_hd44780_set_cgram_address(chip, code % KS0073_SEGRAM_SIZE);
}

static void ks0073_set_ddram_address(dg_chip *chip, uint8_t code) {
    dg_ks0073 *ks = (dg_ks0073 *)chip;
    ks->hd.ac = code & 0x7F;
    ks->hd.in_cgram = false;
    if (dg_ks0073_offset_of(ks, ks->hd.ac) < 0) {
        const char *others =
            ks->hd.two_lines ? "two lines have 00-27 and 40-67" : "one line has 00-4F";
        DG_COMPLAIN(chip, DG_DIAG_INVALID_ADDRESS, "DDRAM", "no DDRAM at %X: %s", ks->hd.ac,
                    ks->four_lines ? "four lines have 00-13, 20-33, 40-53 and 60-73" : others);
    }
    dg_hd44780_load_dr(&ks->hd);
}

static void ks0073_set_scroll_quantity(dg_chip *chip, uint8_t code) {
    const uint8_t dots = code & 0x3F;
    ((dg_ks0073 *)chip)->scroll_dots = dots < 48 ? dots : 48;
}

#define KS0073_ANY(mask, match, pace) DG_KEY_DATA | (mask), match, DG_EVENT_COMMAND, DG_PACE_##pace
#define KS0073_RE0(mask, match, pace) KS0073_ANY(KS0073_KEY_RE | (mask), match, pace)
#define KS0073_RE1(mask, match) KS0073_RE0(mask, KS0073_KEY_RE | (match), SHORT)

// clang-format off
static const dg_instruction ks0073_instructions[] = {
    {DG_KEY_READ, DG_KEY_READ, DG_EVENT_READ, DG_PACE_DATA, dg_hd44780_read_data, "Read Data", "{7-0}"},
    {DG_KEY_DATA | HD44780_KEY_CGRAM, DG_KEY_DATA, DG_EVENT_CHARACTER, DG_PACE_DATA, dg_hd44780_write_data, "Write Data", "{7-0}"},
    {DG_KEY_DATA, DG_KEY_DATA, DG_EVENT_DATA, DG_PACE_DATA, dg_hd44780_write_data, "Write Data to CGRAM or SEGRAM", "{7-0}"},
    {KS0073_ANY(0xFF, 0x01, LONG),  ks0073_clear_display,       "Clear Display", ""},
    {KS0073_ANY(0xE4, 0x20, SHORT), ks0073_function_set,        "Function Set", "{4?8:4}-bit, {3?2 lines:1 line}, RE=0, DH={1#1}, REV={0#0}"},
    {KS0073_ANY(0xE4, 0x24, SHORT), ks0073_function_set,        "Function Set", "{4?8:4}-bit, {3?2 lines:1 line}, RE=1, BE={1#1}, LP={0#0}"},
    {KS0073_RE0(0xFE, 0x02, LONG),  ks0073_return_home,         "Return Home", ""},
    {KS0073_RE0(0xFC, 0x04, SHORT), dg_hd44780_entry_mode_set,  "Entry Mode Set", "{1?increment:decrement}, {0?shift:no shift}"},
    {KS0073_RE0(0xF8, 0x08, SHORT), dg_hd44780_display_control, "Display On/Off Control", "display {2?on:off}, cursor {1?on:off}, blink {0?on:off}"},
    {KS0073_RE0(0xF8, 0x10, SHORT), dg_hd44780_cursor_shift,    "Cursor Shift", "{2?right:left}"},
    {KS0073_RE0(0xF8, 0x18, SHORT), dg_hd44780_display_shift,   "Display Shift", "{2?right:left}"},
    {KS0073_RE0(0xC0, 0x40, SHORT), ks0073_set_cgram_address,   "Set CGRAM Address", "{5-0}"},
    {KS0073_RE0(0x80, 0x80, SHORT), ks0073_set_ddram_address,   "Set DDRAM Address", "{6-0}"},
    {KS0073_RE1(0xFE, 0x02), ks0073_power_down_mode,            "Power Down Mode", "{0?on:off}"},
    {KS0073_RE1(0xFE, 0x06), ks0073_segment_direction,          "Entry Mode Set", "segments {0?reversed:normal}"},
    {KS0073_RE1(0xF8, 0x08), ks0073_extended_function_set,      "Extended Function Set", "{2?6:5}-dot font, {1?inverting:normal} cursor, {0?4 lines:1 or 2 lines}"},
    {KS0073_RE1(KS0073_KEY_DH | 0xF0, KS0073_KEY_DH | 0x10), ks0073_shift_enable, "Shift Enable", "lines {0?1:-}{1?2:-}{2?3:-}{3?4:-}"},
    {KS0073_RE1(0xF0, 0x10), ks0073_scroll_enable,              "Scroll Enable", "lines {0?1:-}{1?2:-}{2?3:-}{3?4:-}"},
    {KS0073_RE1(0xC0, 0x40), ks0073_set_segram_address,         "Set SEGRAM Address", "{3-0}"},
    {KS0073_RE1(0x80, 0x80), ks0073_set_scroll_quantity,        "Set Scroll Quantity", "{5#0} dots"},
    {0, 0, DG_EVENT_COMMAND, DG_PACE_NONE, dg_chip_undefined,   "Undefined", ""},
};
// clang-format on

static void ks0073_power_on(dg_chip *chip) {
    dg_ks0073 *ks = (dg_ks0073 *)chip;
    dg_hd44780_reset(&ks->hd);
    ks->hd.two_lines = true;
    memset(ks->shift, 0, sizeof ks->shift);
    memset(&ks->serial, 0, sizeof ks->serial);
    ks->scroll_bands = ks->shift_bands = ks->scroll_dots = 0;
    ks->extended = ks->wide_font = ks->inverting_cursor = ks->four_lines = ks->shift_enable = false;
    ks->reverse = ks->mirror = ks->pattern_blink = ks->low_power = ks->power_down = false;
}

void dg_ks0073_follow_reset(dg_ks0073 *ks, uint64_t now_ns, dg_pins pins) {
    dg_chip *chip = &ks->hd.chip;
    if ((chip->busy_key & DG_KEY_POWER_ON) && dg_chip_busy(chip, now_ns)) return;
    if (dg_bus_reset(chip, now_ns, !(pins & DG_PIN_RESET), KS0073_RESET_NS)) {
        ks0073_power_on(chip);
        dg_chip_refresh(chip);
    }
}

static void ks0073_write(dg_chip *chip, uint64_t now_ns, bool rs, uint8_t data) {
    chip->touched = DG_TOUCH_ALL;
    dg_hd44780_write(chip, now_ns, rs, data);
}

static uint8_t ks0073_read(dg_chip *chip, uint64_t now_ns, bool rs) {
    if (rs) chip->touched = DG_TOUCH_ALL;
    return dg_hd44780_read(chip, now_ns, rs);
}

static dg_pins ks0073_drive(dg_chip *chip, uint64_t now_ns, dg_pins pins) {
    dg_ks0073 *ks = (dg_ks0073 *)chip;
    const dg_pins held = chip->bus.pins;
    dg_ks0073_follow_reset(ks, now_ns, pins);
    if (held & ~pins & DG_PIN_E) {
        /* A host that polls must leave half a clock after the flag falls. */
        const bool status = (held & (DG_PIN_RS | DG_PIN_RW)) == DG_PIN_RW;
        if (ks->read_status && !status && !chip->board->answers && chip->busy_for_ns > 0 &&
            !dg_chip_busy(chip, now_ns)) {
            dg_bus_at_least(chip, now_ns, DG_LIMIT_RECOVERY, chip->busy_since_ns,
                            chip->busy_for_ns + dg_deciclocks_ns(5, chip->board->osc_hz));
        }
        ks->read_status = status;
    }
    return dg_bus6800_drive(chip, now_ns, pins);
}

static void ks0073_locate(const dg_chip *chip, size_t ram, uint16_t offset, dg_byte *byte) {
    const dg_ks0073 *ks = (const dg_ks0073 *)chip;
    const size_t addressed = ks->hd.in_cgram ? 1U + ks->in_segram : 0;
    byte->address = ram == 0 ? ks0073_address_of(ks, offset) : offset;
    byte->pointed = ram == addressed && byte->address == ks->hd.ac;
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

static const dg_step *ks0073_start_up(const dg_chip *chip, uint16_t duty, bool four_bit) {
    static const dg_step steps[2][10] = {KS0073_START(0, 0x10), KS0073_START(1, 0x00)};
    (void)duty;
    return steps[four_bit && !chip->board->serial];
}

static uint8_t ks0073_address_command(uint8_t band, uint16_t tile) {
    return (uint8_t)(0x80 + band * KS0073_LINE_STEP + tile);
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
    DG_FIELD(dg_ks0073, "SQ", scroll_dots, 48),
    DG_ARRAY(dg_ks0073, shift, HD44780_DDRAM_SIZE - 1),
    DG_FIELD(dg_ks0073, NULL, read_status, 1),
    DG_FIELD(dg_ks0073, NULL, serial.phase, KS0073_SERIAL_READ),
    DG_FIELD(dg_ks0073, NULL, serial.ones, 4),
    DG_FIELD(dg_ks0073, NULL, serial.bits, 15),
    DG_FIELD(dg_ks0073, NULL, serial.shifter, 0),
    DG_FIELD(dg_ks0073, NULL, serial.rs, 1),
    DG_FIELD(dg_ks0073, NULL, serial.sod, 1),
    DG_FIELD(dg_ks0073, NULL, serial.fresh, 1),
    DG_FIELD(dg_ks0073, NULL, serial.start_byte_ns, 0),
    DG_ARRAY(dg_hd44780, ddram, 0),
    DG_ARRAY(dg_hd44780, cgram, 0),
    DG_ARRAY(dg_ks0073, segram, 0),
};

static const dg_chip_ops ks0073_ops = {
    .size = sizeof(dg_ks0073),
    .evidence = "good: Samsung's datasheet and working drivers; no recording of a real bus",
    .bus = DG_BUS_6800,
    .serial_bus = DG_BUS_KS0073_SERIAL,
    .extra_pins = DG_PIN_RESET,
    .user_codes = 16,
    .instructions = ks0073_instructions,
    .fields = {DG_FIELDS(dg_hd44780_mpu_fields), DG_FIELDS(ks0073_fields)},
    .rams = {{"DDRAM", offsetof(dg_hd44780, ddram), HD44780_DDRAM_SIZE, 20},
             {"CGRAM", offsetof(dg_hd44780, cgram), HD44780_CGRAM_SIZE, 8},
             {"SEGRAM", offsetof(dg_ks0073, segram), KS0073_SEGRAM_SIZE, 16}},
    .power_on = ks0073_power_on,
    .refresh = ks0073_refresh,
    .write = ks0073_write,
    .read = ks0073_read,
    .peek = dg_hd44780_peek,
    .drive = ks0073_drive,
    .drive_serial = dg_ks0073_drive_serial,
    .says_ready = dg_hd44780_says_ready,
    .tiles = dg_ks0073_tiles,
    .cell = dg_ks0073_cell,
    .scan = dg_ks0073_scan,
    .address = dg_hd44780_address,
    .locate = ks0073_locate,
    .framing = dg_hd44780_framing,
    .start_up = ks0073_start_up,
    .address_command = ks0073_address_command,
};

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
};
