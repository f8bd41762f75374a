#include "emu/controllers/sed1300/sed1300.h"

#include "emu/bus/bus8080.h"
#include "emu/controllers/epson/cursor.h"

enum {
    SED1300_BUSY_FLAG = 0x80,
    SED1300_SUPPRESS_ON = 0x40,
    SED1300_BLOCK_ROWS = 7,
    SED1300_MAX_STROBE_CLOCKS = 25,
    SED1300_RESET_NS = 5000000,
    SED1300_ENB_MIN_PERIOD_NS = 500,
    SED1300_ENB_MAX_PERIOD_NS = 2000,
    SED1300_ENB_MIN_WIDTH_NS = 220,
    SED1300_ENB_MAX_WIDTH_NS = 1050,
    SED1300_ENB_MIN_DUTY_PERCENT = 45
};

static const dg_limit sed1300_enb_width = {DG_DIAG_PULSE_WIDTH, "ENB pulse"};
static const dg_limit sed1300_enb_period = {DG_DIAG_CYCLE_TIME, "ENB period"};

typedef struct dg_sed1300 {
    dg_epson sed;
    uint64_t enb_edge_ns[2]; /* the latest edge, and the one before */
    bool suppress;
    dg_bus8080 rules; /* derived */
} dg_sed1300;

static void sed1300_reset(dg_chip *chip) {
    dg_sed1300 *self = (dg_sed1300 *)chip;
    dg_epson_system_reset(&self->sed);
    self->suppress = false;
}

static void sed1300_system_reset(dg_chip *chip, uint8_t code) {
    (void)code;
    sed1300_reset(chip);
}

static void sed1300_cursor_at_home(dg_chip *chip, uint8_t code) {
    (void)code;
    dg_epson_place_cursor((dg_epson *)chip, 0, 0);
}

static void sed1300_clear_display_data(dg_chip *chip, uint8_t code) {
    dg_epson *sed = (dg_epson *)chip;
    memset(sed->ddram, EPSON_BLANK, sizeof sed->ddram);
    memset(sed->unwritten, 0, sizeof sed->unwritten);
    sed1300_cursor_at_home(chip, code);
}

static void sed1300_cursor_return(dg_chip *chip, uint8_t code) {
    dg_epson *sed = (dg_epson *)chip;
    (void)code;
    dg_epson_place_cursor(sed, sed->line, 0);
}

static void sed1300_display_suppress(dg_chip *chip, uint8_t code) {
    const bool on = code & SED1300_SUPPRESS_ON;
    if (chip->device.context->lines == 1) ((dg_sed1300 *)chip)->suppress = on;
    else if (on)
        DG_COMPLAIN(chip, DG_DIAG_UNDEFINED_COMMAND, "suppress",
                    "Display Suppress is for one-line modules only");
}

// clang-format off
static const dg_instruction sed1300_instructions[] = {
    EPSON_SHARED_INSTRUCTIONS,
    {DG_COMMAND(0xFF, 0x01, LONG, SETS), sed1300_clear_display_data, "Clear Display Data", ""},
    {EPSON_CODE(0xFF, 0x02), sed1300_cursor_at_home,   "Cursor At Home", ""},
    {EPSON_CODE(0xFF, 0x03), sed1300_cursor_return,    "Cursor Return", ""},
    {EPSON_CODE(0xFF, 0x10), sed1300_system_reset,     "System Reset", ""},
    {EPSON_CODE(0xBF, 0x20), sed1300_display_suppress, "Display Suppress On/Off", "{6?on:off}"},
    DG_UNDEFINED(SHORT),
};
// clang-format on

static void sed1300_power_on(dg_chip *chip) {
    dg_sed1300 *self = (dg_sed1300 *)chip;
    dg_epson_power_on(&self->sed, EPSON_MAX_LINE_SIZE);
    self->enb_edge_ns[0] = self->enb_edge_ns[1] = DG_LONG_AGO;
}

static uint8_t sed1300_peek(const dg_device *device, uint64_t now_ns, bool a0) {
    (void)a0;
    return dg_chip_busy((const dg_chip *)device, now_ns) ? SED1300_BUSY_FLAG : 0;
}

static void sed1300_overhear(dg_device *device, uint64_t now_ns, bool a0, uint8_t levels) {
    (void)a0;
    if (!(levels & SED1300_BUSY_FLAG)) dg_chip_end_busy((dg_chip *)device, now_ns);
}

static uint32_t sed1300_least_enb_width_ns(uint64_t period_ns) {
    const bool legal =
        period_ns >= SED1300_ENB_MIN_PERIOD_NS && period_ns <= SED1300_ENB_MAX_PERIOD_NS;
    return legal ? (uint32_t)((period_ns * SED1300_ENB_MIN_DUTY_PERCENT + 99) / 100)
                 : SED1300_ENB_MIN_WIDTH_NS;
}

static void sed1300_check_enb(dg_sed1300 *self, uint64_t now_ns) {
    const dg_device *device = &self->sed.chip.device;
    const uint64_t edge_ns = self->enb_edge_ns[0];
    const uint64_t like_edge_ns = self->enb_edge_ns[1];

    dg_bus_at_least(device, now_ns, &sed1300_enb_width, edge_ns,
                    sed1300_least_enb_width_ns(now_ns - like_edge_ns));
    dg_bus_at_most(device, now_ns, &sed1300_enb_width, edge_ns, SED1300_ENB_MAX_WIDTH_NS);
    dg_bus_at_least(device, now_ns, &sed1300_enb_period, like_edge_ns, SED1300_ENB_MIN_PERIOD_NS);
    dg_bus_at_most(device, now_ns, &sed1300_enb_period, like_edge_ns, SED1300_ENB_MAX_PERIOD_NS);

    self->enb_edge_ns[1] = edge_ns;
    self->enb_edge_ns[0] = now_ns;
}

static dg_pins sed1300_drive(dg_gate *gate, uint64_t now_ns, dg_pins pins) {
    dg_sed1300 *self = (dg_sed1300 *)gate;
    dg_chip *chip = &self->sed.chip;

    if ((chip->device.bus.pins ^ pins) & DG_PIN_ENB) sed1300_check_enb(self, now_ns);
    dg_chip_follow_reset(chip, now_ns, !(pins & DG_PIN_RESET), SED1300_RESET_NS, sed1300_reset);
    return dg_bus8080_drive(&chip->device, now_ns, pins, &self->rules);
}

static const dg_port sed1300_port = {
    DG_BUS8080_PORT(DG_BUS_8080, DG_PIN_DATA, DG_PIN_RESET | DG_PIN_ENB), .drive = sed1300_drive,
    .peek = sed1300_peek, .overhear = sed1300_overhear};

static void sed1300_retime(dg_chip *chip) {
    ((dg_sed1300 *)chip)->rules = (dg_bus8080){
        .select_mask = DG_PIN_CS | DG_PIN_A0,
        .output_mask = SED1300_BUSY_FLAG,
        .max_pulse_ns = (uint32_t)(SED1300_MAX_STROBE_CLOCKS * DG_SECOND / dg_chip_clock_hz(chip))};
}

static dg_cell sed1300_cell(const dg_chip *chip, uint8_t band, uint16_t tile) {
    const dg_sed1300 *self = (const dg_sed1300 *)chip;
    const bool from_cursor_on =
        self->sed.decrement ? tile <= self->sed.position : tile >= self->sed.position;

    dg_cell cell = dg_epson_cell(&self->sed, chip->device.context->lines, band, tile);
    if (self->suppress && from_cursor_on) cell.shown = false;
    return cell;
}

static void sed1300_tiles(const dg_chip *chip, bool blink, uint8_t band, uint16_t first,
                          uint16_t count, dg_tile *out) {
    const dg_epson *sed = (const dg_epson *)chip;
    for (uint16_t position = first; position < first + count; position++, out++) {
        const dg_cell cell = sed1300_cell(chip, band, position);
        out->rows = cell.shown ? chip->device.context->font->top[cell.code].rows : 0;
        if (sed->display) dg_epson_draw_cursor(sed, blink, band, position, SED1300_BLOCK_ROWS, out);
    }
}

static void sed1300_refresh(dg_chip *chip) {
    chip->scan = dg_epson_scan((const dg_epson *)chip, chip->device.context->lines);
}

static dg_condition sed1300_condition(const dg_chip *chip) {
    return (dg_condition){.display_on = ((const dg_epson *)chip)->display};
}

static const dg_step *sed1300_start_up(const dg_chip *chip, uint16_t duty, bool four_bit,
                                       dg_step *room) {
    (void)room;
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

static const dg_field sed1300_added_fields[] = {DG_ARRAY(dg_epson, unwritten, 0)};

static const dg_chip_ops sed1300_ops = {
    .size = sizeof(dg_sed1300),
    .evidence =
        "fair: Epson's catalogue and one driver; clear time, line ends and blink are assumed",
    .parallel = &sed1300_port,
    .instructions = sed1300_instructions,
    .fields = {DG_FIELDS(dg_epson_fields), DG_FIELDS(sed1300_fields)},
    .added = DG_FIELDS(sed1300_added_fields),
    .rams = {{"DDRAM", offsetof(dg_epson, ddram), 2 * EPSON_MAX_LINE_SIZE, 20, 0,
              offsetof(dg_epson, unwritten)}},
    .power_on = sed1300_power_on,
    .refresh = sed1300_refresh,
    .retime = sed1300_retime,
    .tile_width = DG_GLYPH_WIDTH,
    .lines = {2, EPSON_MAX_LINE_SIZE, EPSON_LINE_2, 0},
    .tiles = sed1300_tiles,
    .cell = sed1300_cell,
    .address = dg_epson_address,
    .locate = dg_epson_locate,
    .condition = sed1300_condition,
    .start_up = sed1300_start_up,
    .aim = dg_epson_aim,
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
