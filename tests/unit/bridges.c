/* The MCP23008, MCP23017, 74HC595 and PCA9633, driven as their makers' drivers do. */
#include "tests/support/i2c_host.h"

enum { MCP = 0x20, GROVE_LIGHT = 0x62, ALL_CALL = 0x70, SOFTWARE_RESET = 0x03 };
enum { GPIO = 0x09, GPIOB = 0x13 };

/* The port bits of a board. */
typedef struct wires {
    uint8_t rs, e, data[4];
    void (*set_port)(uint8_t levels);
} wires;

static void send_nibble(const wires *board, bool select, uint8_t nibble) {
    uint32_t levels = select ? board->rs : 0;
    for (size_t bit = 0; bit < COUNT(board->data); bit++)
        levels |= nibble >> bit & 1 ? board->data[bit] : 0;

    board->set_port((uint8_t)levels);
    board->set_port((uint8_t)(levels | board->e));
    board->set_port((uint8_t)levels);
}

static void say_hi(const wires *board) {
    static const uint8_t opening[] = {3, 3, 3, 2, 2, 8, 0, 0xC, 0, 6, 0, 1};
    static const uint8_t hi[] = {4, 8, 6, 9};
    now = 50 * MS;

    for (size_t i = 0; i < COUNT(opening); i++, now += 5 * MS)
        send_nibble(board, false, opening[i]);
    for (size_t i = 0; i < COUNT(hi); i++, now += 100 * US) send_nibble(board, true, hi[i]);

    assert_row(0, "Hi");
    assert_quiet();
}

static void set_gpio(uint8_t levels) {
    assert_true(I2C_WRITE(MCP, GPIO, levels).complete);
}

static void set_gpiob(uint8_t levels) {
    assert_true(I2C_WRITE(MCP, GPIOB, levels).complete);
}

static dg_pins pin_named(const char *name) {
    for (dg_pins bit = 1; bit != 0; bit <<= 1) {
        if (dg_pin_name(lcd, bit) != NULL && strcmp(dg_pin_name(lcd, bit), name) == 0) return bit;
    }
    fail_msg("no pin %s", name);
    return 0;
}

static void pulse(const char *name) {
    const dg_pins mask = pin_named(name);
    (void)pin(US, mask, mask);
    (void)pin(US, mask, 0);
}

static void shift_and_latch(uint8_t levels) {
    const dg_pins dat = pin_named("DAT");
    for (uint32_t bit = 0x80; bit != 0; bit >>= 1) {
        (void)pin(US, dat, levels & bit ? dat : 0);
        pulse("CLK");
    }
    pulse("LAT");
}

static void assert_light(uint8_t red, uint8_t green, uint8_t blue) {
    const uint8_t wanted[] = {red, green, blue};
    uint8_t rgb[3];
    assert_true(dg_backlight_rgb(lcd, now, rgb));
    for (size_t i = 0; i < COUNT(rgb); i++)
        assert_in_range(rgb[i], wanted[i] > 0 ? wanted[i] - 1U : 0, wanted[i]);
}

static uint8_t probe_expander(uint8_t address) {
    (void)I2C_WRITE(address, 0x00, 0xFF);
    (void)I2C_WRITE(address, 0x00);
    return i2c_read(address);
}

TEST(the_probe_tells_an_mcp23008_from_a_pcf8574) {
    power("16x2", "interface=i2c backpack=adafruit");
    assert_int_equal(probe_expander(MCP), 0xFF);

    power("16x2", "interface=i2c");
    assert_int_equal(probe_expander(0x27), 0x00);
}

TEST(the_backpack_is_known_by_its_pull_ups) {
    power("16x2", "interface=i2c backpack=adafruit");
    (void)I2C_WRITE(MCP, 0x06, 0x7F);
    assert_int_equal(i2c_register(MCP, GPIO), 0x7F);
}

TEST(an_mcp23008_drives_the_display_and_reads_back) {
    power("16x2", "interface=i2c backpack=adafruit");
    (void)I2C_WRITE(MCP, 0x00, 0x00);
    say_hi(&(wires){0x02, 0x04, {0x08, 0x10, 0x20, 0x40}, set_gpio});

    assert_int_equal(i2c_register(MCP, GPIO), 0x4A);
}

TEST(the_pointer_steps_unless_seqop_is_set) {
    power("16x2", "interface=i2c backpack=adafruit");
    (void)I2C_WRITE(MCP, 0x02, 0x11, 0x22);
    assert_int_equal(i2c_register(MCP, 0x03), 0x22);

    (void)I2C_WRITE(MCP, 0x05, 0x20);
    (void)I2C_WRITE(MCP, 0x02, 0x33, 0x44);
    assert_int_equal(i2c_register(MCP, 0x02), 0x44);
    assert_int_equal(i2c_register(MCP, 0x03), 0x22);
}

TEST(the_shield_has_a_display_colours_and_buttons) {
    power("16x2", "interface=i2c backpack=adafruit-shield");
    (void)I2C_WRITE(MCP, 0x00, 0x1F, 0x00);
    (void)I2C_WRITE(MCP, 0x0C, 0x1F);
    say_hi(&(wires){0x80, 0x20, {0x10, 0x08, 0x04, 0x02}, set_gpiob});

    (void)I2C_WRITE(MCP, 0x12, 0x80);
    assert_light(255, 0, 255);

    assert_true(dg_press(lcd, now, DG_BUTTON_UP, true));
    assert_int_equal(i2c_register(MCP, 0x12) & 0x1F, 0x17);
    assert_true(dg_press(lcd, now, DG_BUTTON_UP, false));
    assert_int_equal(i2c_register(MCP, 0x12) & 0x1F, 0x1F);
}

TEST(a_74hc595_drives_the_display) {
    power("16x2", "interface=serial backpack=adafruit-spi");
    say_hi(&(wires){0x02, 0x04, {0x40, 0x20, 0x10, 0x08}, shift_and_latch});
}

TEST(a_bridge_can_be_wired_any_way) {
    assert_null(dg_new("16x2", "interface=i2c backpack=pcf8574:RS=7,E=7,D4=1,D5=2,D6=3,D7=4"));
    assert_null(dg_new("16x2", "interface=i2c backpack=pcf8574:RS=7,D4=1,D5=2,D6=3,D7=4"));

    power("16x2", "interface=i2c backpack=mcp23008:RS=7,E=0,D4=1,D5=2,D6=3,D7=4");
    (void)I2C_WRITE(MCP, 0x00, 0x00);
    say_hi(&(wires){0x80, 0x01, {0x02, 0x04, 0x08, 0x10}, set_gpio});
}

TEST(one_wiring_in_any_order_opens_its_snapshot) {
    char settings[128];
    power("16x2", "interface=i2c backpack=pcf8574:nBL=5,RS=7,EN=0,D7=4,D6=3,D5=2,D4=1");
    (void)dg_settings_text(lcd, settings, sizeof settings);
    assert_contains(settings, "nBL=5");

    const size_t size = dg_snapshot_size(lcd);
    void *saved = test_malloc(size);
    assert_int_equal(dg_snapshot_save(lcd, saved, size, NULL), DG_OK);

    power("16x2", settings);
    assert_int_equal(dg_snapshot_load(lcd, saved, size, NULL), DG_OK);
    power("16x2", "interface=i2c backpack=pcf8574:RS=7,E=0,D4=1,D5=2,D6=3,D7=4,nBL=5");
    assert_int_equal(dg_snapshot_load(lcd, saved, size, NULL), DG_OK);
    power("16x2", "interface=i2c backpack=pcf8574:RS=6,E=0,D4=1,D5=2,D6=3,D7=4,nBL=5");
    assert_int_not_equal(dg_snapshot_load(lcd, saved, size, NULL), DG_OK);
    test_free(saved);
}

TEST(the_pca9633_gives_the_vendors_colours) {
    power("grove-rgb", "");
    assert_light(0, 0, 0);

    (void)I2C_WRITE(GROVE_LIGHT, 0x00, 0x00);
    (void)I2C_WRITE(GROVE_LIGHT, 0x08, 0xAA);
    (void)I2C_WRITE(GROVE_LIGHT, 0x82, 0x00, 0x40, 0x80);
    now += MS;
    assert_light(128, 64, 0);
    assert_int_equal(i2c_register(GROVE_LIGHT, 0x04), 0x80);

    (void)I2C_WRITE(SOFTWARE_RESET, 0xA5, 0x5A);
    assert_light(0, 0, 0);
}

TEST(the_pca9633_refuses_a_register_that_it_lacks) {
    power("grove-rgb", "");
    assert_true(i2c_send(ALL_CALL, NULL, 0, 0).complete);
    assert_int_equal(i2c_register(GROVE_LIGHT, 0x01), 0x05);

    const dg_i2c_result result = I2C_WRITE(GROVE_LIGHT, 0x0D, 0x00);
    assert_false(result.complete);
    assert_int_equal(result.acknowledged, 1);
}

TEST(a_transfer_takes_nine_clocks_a_byte) {
    power("16x2", "interface=i2c backpack=adafruit");
    assert_int_equal(I2C_WRITE(MCP, 0x02, 0x00).end_ns, (1 + 3 * 9 + 1) * (10 * US));
    assert_false(i2c_send(MCP + 1, NULL, 0, 0).complete);
    assert_quiet();
}

TEST(a_fast_clock_on_a_pcf8574_is_a_note) {
    power("16x2", "interface=i2c");
    assert_true(i2c_send(0x27, NULL, 0, 400000).complete);
    assert_reported(I2C_CLOCK, 1);
}

TEST(a_scripts_clock_is_held_to_each_chips_limit) {
    static const struct {
        const char *board, *transfer;
        unsigned most_khz;
    } chips[] = {{"set interface i2c", "read 27", 100},
                 {"set backpack adafruit", "write 20 00", 1700},
                 {"set backpack adafruit\nset supply 3.3V", "start 20", 400},
                 {"module AQM0802", "write 3E 40", 400},
                 {"module grove-rgb", "write 62 00", 1000}};

    for (size_t i = 0; i < 2 * COUNT(chips); i++) {
        const bool too_fast = i % 2 != 0;
        char script[128];
        (void)snprintf(script, sizeof script, "%s\ni2c clock %ukHz\ni2c %s\n", chips[i / 2].board,
                       chips[i / 2].most_khz + (too_fast ? 10 : 0), chips[i / 2].transfer);
        assert_int_equal(play(script), DG_OK);
        assert_int_equal(dg_diagnostic_count(lcd, DG_DIAG_I2C_CLOCK) +
                             dg_diagnostic_count(lcd, DG_DIAG_CYCLE_TIME),
                         too_fast);
    }
}

RUN_TESTS(CASE(a_scripts_clock_is_held_to_each_chips_limit),
          CASE(the_probe_tells_an_mcp23008_from_a_pcf8574),
          CASE(the_backpack_is_known_by_its_pull_ups),
          CASE(an_mcp23008_drives_the_display_and_reads_back),
          CASE(the_pointer_steps_unless_seqop_is_set),
          CASE(the_shield_has_a_display_colours_and_buttons), CASE(a_74hc595_drives_the_display),
          CASE(a_bridge_can_be_wired_any_way), CASE(one_wiring_in_any_order_opens_its_snapshot),
          CASE(the_pca9633_gives_the_vendors_colours),
          CASE(the_pca9633_refuses_a_register_that_it_lacks),
          CASE(a_transfer_takes_nine_clocks_a_byte), CASE(a_fast_clock_on_a_pcf8574_is_a_note))
