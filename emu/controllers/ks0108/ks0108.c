#include "emu/controllers/ks0108/ks0108.h"

#include "emu/bus/bus6800.h"
#include "emu/controllers/paged/paged.h"

enum {
    KS0108_COLUMNS = 64,
    KS0108_PAGES = 8,
    KS0108_LINES = 64,
    KS0108_ROW_CLOCKS = 48,
    KS0108_RESET_NS = 1000
};

enum {
    KS0108_DISPLAY_ON = 0x3F,
    KS0108_SET_ADDRESS = 0x40,
    KS0108_SET_PAGE = 0xB8,
    KS0108_START_LINE = 0xC0
};

typedef struct dg_ks0108 {
    dg_paged paged;
    uint8_t ram[KS0108_PAGES * KS0108_COLUMNS], unwritten[KS0108_PAGES * KS0108_COLUMNS];
} dg_ks0108;

static void ks0108_set_address(dg_chip *chip, uint8_t code) {
    ((dg_paged *)chip)->column = code % KS0108_COLUMNS;
}

static void ks0108_set_page(dg_chip *chip, uint8_t code) {
    ((dg_paged *)chip)->page = code % KS0108_PAGES;
}

static void ks0108_display_start_line(dg_chip *chip, uint8_t code) {
    ((dg_paged *)chip)->start_line = code % KS0108_LINES;
}

static inline void ks0108_step(dg_paged *paged) {
    paged->column = (paged->column + 1U) % KS0108_COLUMNS;
}

static void ks0108_write_display_data(dg_chip *chip, uint8_t value) {
    dg_ks0108 *ks = (dg_ks0108 *)chip;
    dg_paged_store(&ks->paged, ks->ram, ks->unwritten, KS0108_COLUMNS, value);
    ks0108_step(&ks->paged);
}

static void ks0108_read_display_data(dg_chip *chip, uint8_t value) {
    (void)value;
    dg_paged_fetch((dg_paged *)chip);
    ks0108_step((dg_paged *)chip);
}

// clang-format off
static const dg_instruction ks0108_instructions[] = {
    {DG_DATA(0, 0, DATA, DATA),            ks0108_write_display_data, "Write Display Data", "{7-0}"},
    {DG_DATA_READ(DATA),                   ks0108_read_display_data,  "Read Display Data", "{7-0}"},
    {DG_COMMAND(0xC0, 0x40, SHORT, KEEPS), ks0108_set_address,        "Set Address", "column {5#0}"},
    {DG_COMMAND(0xF8, 0xB8, SHORT, KEEPS), ks0108_set_page,           "Set Page", "{2#0}"},
    {DG_COMMAND(0xC0, 0xC0, SHORT, SETS),  ks0108_display_start_line, "Display Start Line", "{5#0}"},
    {DG_COMMAND(0xFE, 0x3E, SHORT, SETS),  dg_paged_display_on_off,   "Display On/Off", "{0?on:off}"},
    DG_UNDEFINED(SHORT),
};
// clang-format on

static void ks0108_reset(dg_chip *chip) {
    dg_paged *paged = (dg_paged *)chip;
    paged->display = false;
    paged->start_line = paged->page = paged->column = 0;
}

static void ks0108_refresh(dg_chip *chip) {
    dg_paged_refresh((dg_paged *)chip, KS0108_LINES,
                     (dg_scan){.hz = chip->device.context->osc_hz,
                               .row_clocks = KS0108_ROW_CLOCKS,
                               .duty = KS0108_LINES,
                               .segments = KS0108_COLUMNS,
                               .driven = true});
}

static uint8_t ks0108_peek(const dg_device *device, uint64_t now_ns, bool rs) {
    return dg_paged_peek((const dg_paged *)device, now_ns, rs, false);
}

static dg_pins ks0108_drive(dg_gate *gate, uint64_t now_ns, dg_pins pins) {
    dg_paged_follow_reset((dg_chip *)gate, now_ns, pins, KS0108_RESET_NS, ks0108_reset);
    return dg_bus6800_drive_selected(gate, now_ns, pins);
}

// clang-format off
static const dg_pin_label ks0108_labels[] = {
    DG_DATA_LABELS, {"RS", DG_PIN_RS}, {"RW", DG_PIN_RW}, {"E", DG_PIN_E}, {"RSTB", DG_PIN_RESET},
    {"CS1", DG_PIN_CS},  {"CSA", DG_PIN_CS},  {"CSL", DG_PIN_CS},
    {"CS2", DG_PIN_CS2}, {"CSB", DG_PIN_CS2}, {"CSR", DG_PIN_CS2},
    {"CS3", DG_PIN_CS3}, {"CSC", DG_PIN_CS3},
    {"DI", DG_PIN_RS}, {NULL, 0}};
// clang-format on

static const dg_port ks0108_port = {DG_BUS6800_BYTE_PORT(DG_PIN_CS), .labels = ks0108_labels,
                                    .drive = ks0108_drive, .peek = ks0108_peek,
                                    .overhear = dg_paged_overhear};

static dg_aim ks0108_aim(uint32_t page, uint32_t column) {
    return (dg_aim){{DG_SEND(KS0108_SET_PAGE + page), DG_SEND(KS0108_SET_ADDRESS + column)}};
}

static dg_aim ks0108_begin_bitmap(const dg_chip *chip) {
    (void)chip;
    return dg_aim_by_command(KS0108_START_LINE);
}

static dg_aim ks0108_aim_bitmap(const dg_chip *chip, uint16_t common, uint16_t segment) {
    (void)chip;
    return ks0108_aim(common / DG_BAND_HEIGHT, segment);
}

static const dg_step *ks0108_start_up(const dg_chip *chip, uint16_t duty, bool four_bit,
                                      dg_step *room) {
    (void)duty;
    (void)four_bit;

    dg_step *at = dg_step_add(room, DG_STEP_COMMAND, KS0108_START_LINE, 1);
    at = dg_paged_add_clear(chip, at, ks0108_aim);
    (void)dg_step_add(at, DG_STEP_COMMAND, KS0108_DISPLAY_ON, 1);
    return room;
}

static const dg_field ks0108_fields[] = {
    DG_FIELD(dg_paged, "PAGE", page, KS0108_PAGES - 1),
    DG_FIELD(dg_paged, "COLUMN", column, KS0108_COLUMNS - 1),
    DG_FIELD(dg_paged, "START", start_line, KS0108_LINES - 1),
    DG_ARRAY(dg_ks0108, ram, 0),
    DG_ARRAY(dg_ks0108, unwritten, 0),
};

static const dg_chip_ops ks0108_ops = {
    DG_PAGED_OPS,
    .size = sizeof(dg_ks0108),
    .evidence = "good: Samsung's datasheet and u8g2's traffic; no recording of a real bus",
    .parallel = &ks0108_port,
    .instructions = ks0108_instructions,
    .fields = {DG_FIELDS(ks0108_fields), DG_FIELDS(dg_paged_fields)},
    .rams = {DG_PAGED_RAM(dg_ks0108, KS0108_COLUMNS)},
    .power_on = dg_paged_power_on,
    .refresh = ks0108_refresh,
    .start_up = ks0108_start_up,
    .begin_bitmap = ks0108_begin_bitmap,
    .aim_bitmap = ks0108_aim_bitmap,
};

/* The sheet has one column, for 5 V. */
#define KS0108_AC                                                                                  \
    {                                                                                              \
        .cycle_ns = 1000, .pulse_ns = 450, .gap_ns = 450, .address_setup_ns = 140,                 \
        .address_hold_ns = 10, .data_setup_ns = 200, .data_hold_ns = 10                            \
    }

const dg_part dg_ks0108_part = {
    .name = "KS0108",
    .ops = &ks0108_ops,
    .osc = {50000, 250000, 400000},
    .deciclocks = {[DG_PACE_SHORT] = 30, [DG_PACE_DATA] = 30},
    .ac = {KS0108_AC, KS0108_AC},
};
