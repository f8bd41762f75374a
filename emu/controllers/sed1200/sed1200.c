#include "emu/controllers/sed1200/sed1200.h"

#include "emu/bus/bus8080.h"
#include "emu/controllers/epson/cursor.h"

enum {
    SED1200_LINE_SIZE = 10,
    SED1200_USER_GLYPHS = 4,
    SED1200_CGRAM_SIZE = 32,
    SED1200_BUSY_FLAG = 0x08
};

typedef struct dg_sed1200 {
    dg_epson sed;
    uint8_t cgram[SED1200_CGRAM_SIZE];
    uint8_t cgram_unwritten[SED1200_CGRAM_SIZE];
    uint8_t cgram_pointer;
    uint8_t high_nibble;
    bool low_nibble; /* the next write is the second of a pair */
    bool two_lines;
    bool unreset; /* since a cold start */
} dg_sed1200;

static void sed1200_system_reset(dg_chip *chip, uint8_t code) {
    dg_sed1200 *self = (dg_sed1200 *)chip;
    (void)code;
    dg_epson_system_reset(&self->sed);
    self->two_lines = self->unreset = false;
}

static void sed1200_line_select(dg_chip *chip, uint8_t code) {
    ((dg_sed1200 *)chip)->two_lines = code & 1;
}

/* The chip has no reset of its own. */
static void sed1200_display_on_off(dg_chip *chip, uint8_t code) {
    dg_sed1200 *self = (dg_sed1200 *)chip;
    dg_epson_display_on_off(chip, code);
    if (!self->sed.display || !self->unreset) return;

    self->unreset = false;
    DG_COMPLAIN(chip, DG_DIAG_POWER_SEQUENCE, "System Reset",
                "the display is on with no System Reset since power-on: send 10 first");
}

static void sed1200_set_cgram_address(dg_chip *chip, uint8_t code) {
    ((dg_sed1200 *)chip)->cgram_pointer = (uint8_t)(code % SED1200_USER_GLYPHS * DG_BAND_HEIGHT);
}

static void sed1200_set_cgram_data(dg_chip *chip, uint8_t code) {
    dg_sed1200 *self = (dg_sed1200 *)chip;
    const size_t row = self->cgram_pointer;

    self->cgram_pointer = (uint8_t)((row + 1) % SED1200_CGRAM_SIZE);
    self->cgram[row] = code & DG_GLYPH_ROW;
    self->cgram_unwritten[row] = 0;
    chip->touched = DG_TOUCH_ALL;
}

// clang-format off
static const dg_instruction sed1200_instructions[] = {
    {DG_COMMAND(0xE0, 0x40, SHORT, KEEPS), sed1200_set_cgram_data, "Set CGRAM Data", "{4?#:.}{3?#:.}{2?#:.}{1?#:.}{0?#:.}"},
    {EPSON_CODE(0xFE, 0x0C), sed1200_display_on_off,    "Display On/Off", "{0?on:off}"},
    EPSON_SHARED_INSTRUCTIONS,
    {EPSON_CODE(0xFF, 0x10), sed1200_system_reset,      "System Reset", ""},
    {EPSON_CODE(0xFE, 0x12), sed1200_line_select,       "Line Select", "{0?2 lines:1 line}"},
    {EPSON_CODE(0xF0, 0x20), sed1200_set_cgram_address, "Set CGRAM Address", "glyph {1#0}"},
    DG_UNDEFINED(SHORT),
};
// clang-format on

static void sed1200_power_on(dg_chip *chip) {
    dg_sed1200 *self = (dg_sed1200 *)chip;
    dg_epson_power_on(&self->sed, SED1200_LINE_SIZE);
    memset(self->cgram_unwritten, DG_GLYPH_ROW, sizeof self->cgram_unwritten);
    self->unreset = chip->device.context->cold;
}

/* A0 counts on the second nibble alone. */
static void sed1200_latch_nibble(dg_chip *chip, uint64_t now_ns, bool a0, uint8_t data) {
    dg_sed1200 *self = (dg_sed1200 *)chip;
    const uint8_t nibble = data & DG_PINS_LOW_NIBBLE;

    self->low_nibble = !self->low_nibble;
    if (self->low_nibble) self->high_nibble = nibble;
    else dg_chip_take(chip, now_ns, a0, (uint8_t)(self->high_nibble << 4 | nibble));
}

static uint8_t sed1200_peek(const dg_device *device, uint64_t now_ns, bool a0) {
    (void)a0;
    return dg_chip_busy((const dg_chip *)device, now_ns) ? SED1200_BUSY_FLAG : 0;
}

static void sed1200_overhear(dg_device *device, uint64_t now_ns, bool a0, uint8_t levels) {
    (void)a0;
    if (!(levels & SED1200_BUSY_FLAG)) dg_chip_end_busy((dg_chip *)device, now_ns);
}

static void sed1200_deselect(dg_chip *chip, uint64_t now_ns) {
    dg_sed1200 *self = (dg_sed1200 *)chip;
    if (self->low_nibble)
        DG_REPORT(&chip->device, DG_DIAG_NIBBLE_ORDER, now_ns, "/CS",
                  "/CS rose between two nibbles, so the first is dropped");
    self->low_nibble = false;
}

/* Busy must be over when /WR falls, not only when it rises. */
static void sed1200_check_recovery(const dg_device *device, uint64_t now_ns) {
    const dg_chip *chip = (const dg_chip *)device;
    const uint64_t start_ns = device->bus.start_ns;
    if (!dg_chip_busy(chip, now_ns) && dg_chip_busy(chip, start_ns))
        dg_bus_too_short(device, now_ns, &dg_limit_recovery, start_ns - chip->busy_since_ns,
                         chip->busy.for_ns);
}

static dg_pins sed1200_drive(dg_gate *gate, uint64_t now_ns, dg_pins pins) {
    dg_chip *chip = (dg_chip *)gate;
    const dg_pins held = chip->device.bus.pins;
    const bool a0_counts = ((dg_sed1200 *)chip)->low_nibble || !(held & pins & DG_PIN_RD);
    const dg_bus8080 rules = {.select_mask = DG_PIN_CS | (a0_counts ? DG_PIN_A0 : 0),
                              .output_mask = SED1200_BUSY_FLAG,
                              .check_write = sed1200_check_recovery};

    const dg_pins levels = dg_bus8080_drive(&chip->device, now_ns, pins, &rules);
    if (~held & pins & DG_PIN_CS) sed1200_deselect(chip, now_ns);
    return levels;
}

static const dg_port sed1200_port = {DG_BUS8080_PORT(DG_BUS_8080_4BIT, DG_PINS_LOW_NIBBLE, 0),
                                     .drive = sed1200_drive, .peek = sed1200_peek,
                                     .overhear = sed1200_overhear};

static uint8_t sed1200_lines(const dg_chip *chip) {
    return ((const dg_sed1200 *)chip)->two_lines ? 2 : 1;
}

static dg_cell sed1200_cell(const dg_chip *chip, uint8_t band, uint16_t tile) {
    return dg_epson_cell((const dg_epson *)chip, sed1200_lines(chip), band, tile);
}

static void sed1200_tiles(const dg_chip *chip, bool blink, uint8_t band, uint16_t first,
                          uint16_t count, dg_tile *out) {
    const dg_sed1200 *self = (const dg_sed1200 *)chip;
    for (uint16_t position = first; position < first + count; position++, out++) {
        const dg_cell cell = sed1200_cell(chip, band, position);
        out->rows = 0;
        if (!cell.shown) continue;

        if (cell.code < SED1200_USER_GLYPHS)
            memcpy(out->row, &self->cgram[(size_t)cell.code * DG_BAND_HEIGHT], DG_BAND_HEIGHT);
        else *out = chip->device.context->font->top[cell.code];
        dg_epson_draw_cursor(&self->sed, blink, band, position, DG_BAND_HEIGHT, out);
    }
}

static void sed1200_refresh(dg_chip *chip) {
    dg_chip_set_latch(chip, DG_FRAMING_LOW_PINS, sed1200_latch_nibble);
    chip->device.bus.data_mask = DG_PINS_LOW_NIBBLE;
    chip->scan = dg_epson_scan((const dg_epson *)chip, sed1200_lines(chip));
}

static void sed1200_locate(const dg_chip *chip, size_t ram, uint16_t offset, dg_byte *byte) {
    if (ram == 0) {
        dg_epson_locate(chip, ram, offset, byte);
    } else {
        byte->address = offset;
        byte->pointed = offset == ((const dg_sed1200 *)chip)->cgram_pointer;
    }
}

static dg_condition sed1200_condition(const dg_chip *chip) {
    const dg_sed1200 *self = (const dg_sed1200 *)chip;
    return (dg_condition){.display_on = self->sed.display, .half_byte = self->low_nibble};
}

/* There is no clear command. */
static const dg_step *sed1200_start_up(const dg_chip *chip, uint16_t duty, bool four_bit,
                                       dg_step *room) {
    (void)room;
    static const dg_step steps[] = {
        {DG_STEP_COMMAND, 0x10, 1},
        {DG_STEP_COMMAND, 0x13, 1},
        {DG_STEP_DATA, EPSON_BLANK, SED1200_LINE_SIZE},
        {DG_STEP_COMMAND, 0xC0, 1},
        {DG_STEP_DATA, EPSON_BLANK, SED1200_LINE_SIZE},
        {DG_STEP_COMMAND, 0x80, 1},
        {DG_STEP_COMMAND, 0x0D, 1},
        {DG_STEP_END, 0, 0},
    };
    (void)chip;
    (void)duty;
    (void)four_bit;
    return steps;
}

static const dg_field sed1200_fields[] = {
    DG_FIELD(dg_epson, "POSITION", position, SED1200_LINE_SIZE - 1),
    DG_FIELD(dg_sed1200, "2-LINE", two_lines, 1),
    DG_FIELD(dg_sed1200, "CGRAM-ROW", cgram_pointer, SED1200_CGRAM_SIZE - 1),
    DG_FIELD(dg_sed1200, "NIBBLE", low_nibble, 1),
    DG_FIELD(dg_sed1200, NULL, high_nibble, 0x0F),
    DG_SLICE(dg_epson, ddram, 0, 2 * SED1200_LINE_SIZE, 0),
    DG_ARRAY(dg_sed1200, cgram, 0x1F),
};

static const dg_field sed1200_added_fields[] = {
    DG_FIELD(dg_sed1200, NULL, unreset, 1),
    DG_SLICE(dg_epson, unwritten, 0, 2 * SED1200_LINE_SIZE, 0),
    DG_ARRAY(dg_sed1200, cgram_unwritten, 0),
};

static const dg_chip_ops sed1200_ops = {
    .size = sizeof(dg_sed1200),
    .evidence =
        "good: Epson's manual and the module's specification; line ends and blink are assumed",
    .parallel = &sed1200_port,
    .user_codes = SED1200_USER_GLYPHS,
    .instructions = sed1200_instructions,
    .fields = {DG_FIELDS(dg_epson_fields), DG_FIELDS(sed1200_fields)},
    .added = DG_FIELDS(sed1200_added_fields),
    .rams = {{"DDRAM", offsetof(dg_epson, ddram), 2 * SED1200_LINE_SIZE, SED1200_LINE_SIZE, 0,
              offsetof(dg_epson, unwritten)},
             {"CGRAM", offsetof(dg_sed1200, cgram), SED1200_CGRAM_SIZE, 8, 0,
              offsetof(dg_sed1200, cgram_unwritten)}},
    .power_on = sed1200_power_on,
    .refresh = sed1200_refresh,
    .deselect = sed1200_deselect,
    .tile_width = DG_GLYPH_WIDTH,
    .lines = {2, SED1200_LINE_SIZE, EPSON_LINE_2, 0},
    .tiles = sed1200_tiles,
    .cell = sed1200_cell,
    .address = dg_epson_address,
    .locate = sed1200_locate,
    .condition = sed1200_condition,
    .start_up = sed1200_start_up,
    .aim = dg_epson_aim,
};

const dg_part dg_sed1200_part = {
    .name = "SED1200",
    .ops = &sed1200_ops,
    .osc = {100000, 100000, 300000},
    .clock = {1000000, 2000000, 3200000},
    .deciclocks = {[DG_PACE_SHORT] = 160},
    .ac = {{.pulse_ns = 200,
            .read_pulse_ns = 350,
            .gap_ns = 200,
            .address_hold_ns = 20,
            .data_setup_ns = 120,
            .data_hold_ns = 20},
           {.pulse_ns = 200,
            .read_pulse_ns = 400,
            .gap_ns = 200,
            .data_setup_ns = 120,
            .data_hold_ns = 100}},
};
