/* A controller and a module that the library has never heard of: three chips with cells of 8x16
 * dots, made from the tables that a new folder and a new row would hold, and nothing else. */
#include "emu/bus/bus6800.h"
#include "lib/core/lcd.h"
#include "tests/support/rig.h"

enum { CELLS = 2, CELL_WIDTH = 8, BUSY_NS = 10000 };

typedef struct toy {
    dg_chip chip;
    uint8_t ram[CELLS];
    uint8_t address;
} toy;

static void toy_set_address(dg_chip *chip, uint8_t code) {
    ((toy *)chip)->address = code % CELLS;
}

static void toy_write(dg_chip *chip, uint8_t code) {
    toy *self = (toy *)chip;
    self->ram[self->address] = code;
    self->address = (self->address + 1U) % CELLS;
    chip->touched = DG_TOUCH_ALL;
}

static void toy_power_on(dg_chip *chip) {
    toy_set_address(chip, 0);
}

static void toy_refresh(dg_chip *chip) {
    chip->scan = (dg_scan){.hz = 100000, .row_clocks = 100, .duty = 16, .driven = true};
}

/* A cell shows its byte on every row of the upper band, and inverted on the lower. */
static void toy_tiles(const dg_chip *chip, bool blink, uint8_t band, uint16_t first, uint16_t count,
                      dg_tile *out) {
    (void)blink;
    for (size_t i = 0; i < count; i++) {
        const uint8_t byte = ((const toy *)chip)->ram[first + i];
        out[i].rows = (band == 0 ? byte : (uint8_t)~byte) * DG_EACH_BYTE;
    }
}

static dg_aim toy_aim(const dg_chip *chip, uint8_t band, uint16_t position) {
    (void)chip;
    (void)band;
    return dg_aim_by_command(position);
}

static const dg_instruction toy_instructions[] = {
    {DG_DATA(0, 0, DATA, SHORT), toy_write, "Write", "{7-0}"},
    {DG_COMMAND(0xFE, 0x00, SHORT, KEEPS), toy_set_address, "Set Address", "{0#0}"},
    DG_UNDEFINED(NONE),
};

static const dg_field toy_fields[] = {DG_FIELD(toy, "ADDRESS", address, CELLS - 1),
                                      DG_ARRAY(toy, ram, 0)};
static const dg_port toy_port = {DG_BUS6800_PORT(0), .drive = dg_bus6800_drive};
static const dg_chip_ops toy_ops = {.size = sizeof(toy),
                                    .parallel = &toy_port,
                                    .instructions = toy_instructions,
                                    .fields = {DG_FIELDS(toy_fields)},
                                    .power_on = toy_power_on,
                                    .refresh = toy_refresh,
                                    .tile_width = CELL_WIDTH,
                                    .tiles = toy_tiles,
                                    .aim = toy_aim};
static const dg_part toy_part = {.name = "TOY",
                                 .ops = &toy_ops,
                                 .osc = {100000, 100000, 100000},
                                 .deciclocks = {[DG_PACE_SHORT] = 10}};

/* The third chip has its E on ENB, and is mounted end for end. */
static const dg_patch patches[] = {{0, 0, 16, 16, 0, 0, 0, false},
                                   {16, 0, 16, 16, 1, 0, 0, false},
                                   {32, 0, 16, 16, 2, 0, 0, true},
                                   {0}};
static const dg_fluid fluid = {100, 100, 400, 400, 10};
static const dg_series series = {
    .part = &toy_part, .rom = DG_ROM_NONE, .fluid = &fluid, .pinout = "?"};
static const dg_model model = {.stem = "toy",
                               .series = &series,
                               .panel = {6, 1, CELL_WIDTH, 16, patches},
                               .cell = {4000, 8000},
                               .variants = {{.suffix = ""}}};

static void power_toy(void) {
    dg_design design;
    dg_design_from(&design, &model, 0);

    const size_t size = dg_design_size(&design, NULL, NULL);
    lcd = dg_design_init(malloc(size), size, &design, NULL, NULL);
    assert_non_null(lcd);
    now = 0;
}

static uint8_t dots_at(size_t column, size_t y) {
    const dg_frame *frame = dg_frame_at(lcd, now);
    uint8_t byte = 0;
    for (size_t x = 0; x < CELL_WIDTH; x++)
        byte = (uint8_t)(byte << 1 | frame->dots[y * frame->width + column * CELL_WIDTH + x]);
    return byte;
}

TEST(each_cell_is_where_the_row_says) {
    power_toy();
    assert_int_equal(dg_module_of(lcd)->chips, 3);
    assert_int_equal(dg_module_of(lcd)->width, 48);

    for (uint16_t column = 0; column < 6; column++) {
        assert_int_equal(dg_host_goto(lcd, &now, 0, column, NULL), DG_OK);
        dg_host_data(lcd, &now, (uint8_t)(0x81 + 2 * column));
    }
    for (size_t column = 0; column < 6; column++) {
        assert_int_equal(dots_at(column, 7), 0x81 + 2 * column);
        assert_int_equal(dots_at(column, 8), 0x7E - 2 * column);
    }
}

TEST(pins_reach_the_third_chip_with_its_busy_time) {
    power_toy();
    for (uint64_t i = 0; i < 2; i++) {
        (void)dg_drive(lcd, now += US, DG_PIN_RS | DG_PIN_ENB | 0xC3);
        (void)dg_drive(lcd, now += US, DG_PIN_RS | 0xC3);
    }

    assert_int_equal(dots_at(5, 0), 0xC3);
    assert_int_equal(dots_at(4, 0) | dots_at(2, 0) | dots_at(0, 0), 0);
    assert_reported(WRITE_WHILE_BUSY, 1);
    assert_true(dg_busy(lcd, 2 * US + BUSY_NS - 1, 2));
    assert_false(dg_busy(lcd, 2 * US + BUSY_NS, 2));
}

TEST(snapshots_and_the_glass_follow) {
    static uint8_t saved[8192];
    power_toy();
    dg_glass *glass = dg_glass_new(lcd, NULL, NULL);
    assert_true(dg_select(lcd, 1));
    dg_host_data(lcd, &now, 0x80);
    assert_int_equal(dg_snapshot_save(lcd, saved, sizeof saved, NULL), DG_OK);

    dg_host_data(lcd, &now, 0xFF);
    assert_int_equal(dg_snapshot_load(lcd, saved, sizeof saved, NULL), DG_OK);
    assert_int_equal(dots_at(3, 0), 0);
    assert_in_range(dg_glass_darkness(glass, SECOND, 16, 0), 200, 255);
    assert_in_range(dg_glass_darkness(glass, SECOND, 17, 0), 0, 50);
    dg_glass_free(glass);
}

RUN_TESTS(CASE(each_cell_is_where_the_row_says), CASE(pins_reach_the_third_chip_with_its_busy_time),
          CASE(snapshots_and_the_glass_follow))
