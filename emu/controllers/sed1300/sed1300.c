#include "emu/controllers/sed1300/sed1300.h"

#include "emu/bus/bus.h"
#include "emu/controllers/epson/cursor.h"

enum {
    SED1300_BUSY_FLAG = 0x80,
    SED1300_BLOCK_ROWS = 7,
    SED1300_MAX_STROBE_CLOCKS = 25,
    SED1300_RESET_NS = 5000000,
    SED1300_ENB_MIN_PERIOD_NS = 500,
    SED1300_ENB_MAX_PERIOD_NS = 2000,
    SED1300_ENB_MIN_WIDTH_NS = 220,
    SED1300_ENB_MAX_WIDTH_NS = 1050,
    SED1300_ENB_MIN_DUTY_PERCENT = 45
};

typedef struct dg_sed1300 {
    dg_epson sed;
    uint64_t enb_edge_ns[2]; /* the latest edge, and the one before */
    bool suppress;
} dg_sed1300;

static void sed1300_system_reset(dg_chip *chip, uint8_t code) {
    dg_sed1300 *self = (dg_sed1300 *)chip;
    (void)code;
    dg_epson_system_reset(&self->sed);
    self->suppress = false;
}

static void sed1300_cursor_at_home(dg_chip *chip, uint8_t code) {
    (void)code;
    dg_epson_place_cursor((dg_epson *)chip, 0, 0);
}

static void sed1300_clear_display_data(dg_chip *chip, uint8_t code) {
    dg_epson *sed = (dg_epson *)chip;
    memset(sed->ddram, EPSON_BLANK, sizeof sed->ddram);
    sed1300_cursor_at_home(chip, code);
}

static void sed1300_cursor_return(dg_chip *chip, uint8_t code) {
    dg_epson *sed = (dg_epson *)chip;
    (void)code;
    dg_epson_place_cursor(sed, sed->line, 0);
}

static void sed1300_display_suppress(dg_chip *chip, uint8_t code) {
    const bool on = code & 0x40;
    if (chip->board->lines == 1) ((dg_sed1300 *)chip)->suppress = on;
    else if (on)
        DG_COMPLAIN(chip, DG_DIAG_UNDEFINED_COMMAND, "suppress",
                    "Display Suppress is for one-line modules only");
}

// clang-format off
static const dg_instruction sed1300_instructions[] = {
    EPSON_SHARED_INSTRUCTIONS,
    {0xFF, 0x01, DG_EVENT_COMMAND, DG_PACE_LONG, sed1300_clear_display_data, "Clear Display Data", ""},
    {EPSON_CODE(0xFF, 0x02), sed1300_cursor_at_home,   "Cursor At Home", ""},
    {EPSON_CODE(0xFF, 0x03), sed1300_cursor_return,    "Cursor Return", ""},
    {EPSON_CODE(0xFF, 0x10), sed1300_system_reset,     "System Reset", ""},
    {EPSON_CODE(0xBF, 0x20), sed1300_display_suppress, "Display Suppress On/Off", "{6?on:off}"},
    {0, 0, DG_EVENT_COMMAND, DG_PACE_SHORT, dg_chip_undefined, "Undefined", ""},
};
// clang-format on

static void sed1300_power_on(dg_chip *chip) {
    dg_sed1300 *self = (dg_sed1300 *)chip;
    self->sed.line_size = EPSON_MAX_LINE_SIZE;
    self->enb_edge_ns[0] = self->enb_edge_ns[1] = DG_LONG_AGO;
    sed1300_clear_display_data(chip, 0);
}

static void sed1300_write(dg_chip *chip, uint64_t now_ns, bool a0, uint8_t data) {
    const uint32_t key = (a0 ? DG_KEY_DATA : 0U) | data;
    if (!dg_chip_accepts(chip, now_ns, key, false)) return;
    chip->touched = DG_TOUCH_ALL;
    dg_chip_execute(chip, now_ns, key);
}

static uint8_t sed1300_peek(const dg_chip *chip, uint64_t now_ns, bool a0) {
    (void)a0;
    return dg_chip_busy(chip, now_ns) ? SED1300_BUSY_FLAG : 0;
}

static bool sed1300_says_ready(const dg_chip *chip, bool a0, uint8_t levels) {
    (void)chip;
    (void)a0;
    return !(levels & SED1300_BUSY_FLAG);
}

static void sed1300_check_enb(dg_sed1300 *self, uint64_t now_ns) {
    dg_chip *chip = &self->sed.chip;
    const uint64_t edge_ns = self->enb_edge_ns[0];
    const uint64_t period_ns = now_ns - self->enb_edge_ns[1];
    uint32_t least_ns = SED1300_ENB_MIN_WIDTH_NS;
    if (period_ns >= SED1300_ENB_MIN_PERIOD_NS && period_ns <= SED1300_ENB_MAX_PERIOD_NS) {
        least_ns = (uint32_t)((period_ns * SED1300_ENB_MIN_DUTY_PERCENT + 99) / 100);
    }
    dg_bus_at_least(chip, now_ns, DG_LIMIT_ENB_WIDTH, edge_ns, least_ns);
    dg_bus_at_most(chip, now_ns, DG_LIMIT_ENB_WIDTH, edge_ns, SED1300_ENB_MAX_WIDTH_NS);
    dg_bus_at_least(chip, now_ns, DG_LIMIT_ENB_PERIOD, self->enb_edge_ns[1],
                    SED1300_ENB_MIN_PERIOD_NS);
    dg_bus_at_most(chip, now_ns, DG_LIMIT_ENB_PERIOD, self->enb_edge_ns[1],
                   SED1300_ENB_MAX_PERIOD_NS);
    self->enb_edge_ns[1] = edge_ns;
    self->enb_edge_ns[0] = now_ns;
}

static dg_pins sed1300_drive(dg_chip *chip, uint64_t now_ns, dg_pins pins) {
    const dg_bus8080 rules = {
        .select_mask = DG_PIN_CS | DG_PIN_A0,
        .output_mask = SED1300_BUSY_FLAG,
        .max_pulse_ns = (uint32_t)(SED1300_MAX_STROBE_CLOCKS * DG_SECOND / chip->board->clock_hz)};
    if ((chip->bus.pins ^ pins) & DG_PIN_ENB) sed1300_check_enb((dg_sed1300 *)chip, now_ns);
    if (dg_bus_reset(chip, now_ns, !(pins & DG_PIN_RESET), SED1300_RESET_NS)) {
        sed1300_system_reset(chip, 0);
        chip->touched = DG_TOUCH_ALL;
    }
    return dg_bus8080_drive(chip, now_ns, pins, &rules);
}

static dg_cell sed1300_cell(const dg_chip *chip, uint8_t band, uint16_t tile) {
    const dg_sed1300 *self = (const dg_sed1300 *)chip;
    dg_cell cell = dg_epson_cell(&self->sed, chip->board->lines, band, tile);
    if (self->suppress &&
        (self->sed.decrement ? tile <= self->sed.position : tile >= self->sed.position))
        cell.shown = false;
    return cell;
}

static void sed1300_tiles(const dg_chip *chip, bool blink, uint8_t band, uint16_t first,
                          uint16_t count, dg_tile *out) {
    const dg_epson *sed = (const dg_epson *)chip;
    for (uint16_t position = first; position < first + count; position++, out++) {
        const dg_cell cell = sed1300_cell(chip, band, position);
        out->rows = cell.shown ? chip->board->font->top[cell.code].rows : 0;
        if (sed->display) dg_epson_draw_cursor(sed, blink, band, position, SED1300_BLOCK_ROWS, out);
    }
}

static dg_scan sed1300_scan(const dg_chip *chip) {
    return dg_epson_scan((const dg_epson *)chip, chip->board->lines);
}

static const dg_step *sed1300_start_up(const dg_chip *chip, uint16_t duty, bool four_bit) {
    static const dg_step steps[] = {{DG_STEP_POWER, 5, 1},
                                    {DG_STEP_COMMAND, 0x10, 1},
                                    {DG_STEP_COMMAND, 0x01, 1},
                                    {DG_STEP_COMMAND, 0x0D, 1},
                                    {DG_STEP_END, 0, 0}};
    (void)chip;
    (void)duty;
    (void)four_bit;
    return steps;
}

static const dg_field sed1300_fields[] = {
    DG_FIELD(dg_epson, "POSITION", position, EPSON_MAX_LINE_SIZE - 1),
    DG_FIELD(dg_sed1300, "SUPPRESS", suppress, 1),
    DG_ARRAY(dg_sed1300, enb_edge_ns, 0),
    DG_ARRAY(dg_epson, ddram, 0),
};

static const dg_chip_ops sed1300_ops = {
    .size = sizeof(dg_sed1300),
    .evidence =
        "fair: Epson's catalogue and one driver; clear time, line ends and blink are assumed",
    .bus = DG_BUS_8080,
    .serial_bus = DG_BUS_8080,
    .extra_pins = DG_PIN_RESET | DG_PIN_ENB,
    .instructions = sed1300_instructions,
    .fields = {DG_FIELDS(dg_epson_fields), DG_FIELDS(sed1300_fields)},
    .rams = {{"DDRAM", offsetof(dg_epson, ddram), 2 * EPSON_MAX_LINE_SIZE, 20}},
    .power_on = sed1300_power_on,
    .write = sed1300_write,
    .read = dg_chip_read_status,
    .peek = sed1300_peek,
    .drive = sed1300_drive,
    .says_ready = sed1300_says_ready,
    .tiles = sed1300_tiles,
    .cell = sed1300_cell,
    .scan = sed1300_scan,
    .address = dg_epson_address,
    .locate = dg_epson_locate,
    .start_up = sed1300_start_up,
    .address_command = dg_epson_address_command,
};

/* The catalogue has one column, for 5 V. */
#define SED1300_AC                                                                                 \
    { .pulse_ns = 350, .read_pulse_ns = 350, .address_hold_ns = 30, .data_hold_ns = 30 }

const dg_part dg_sed1300_part = {
    .name = "SED1300",
    .ops = &sed1300_ops,
    .osc = {100000, 100000, 100000},
    .clock = {500000, 1000000, 2000000},
    .deciclocks = {[DG_PACE_SHORT] = 260, [DG_PACE_LONG] = 20800},
    .power_on_ms = 5,
    .ac = {SED1300_AC, SED1300_AC},
};
