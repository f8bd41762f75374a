/* The ST7032i, ST7036 and AiP31068. */
#include "tests/support/i2c_host.h"

enum { DISPLAY = 0x3E, INSTRUCTIONS = 0x00, CHARACTERS = 0x40, ONE_MORE = 0x80 };

static void open_aqm(uint8_t power_control, uint8_t follower) {
    power("AQM0802", "");
    now = 50 * MS;
    (void)I2C_WRITE(DISPLAY, INSTRUCTIONS, 0x38, 0x39, 0x14, 0x70, power_control, follower);
    now += 200 * MS;
    (void)I2C_WRITE(DISPLAY, INSTRUCTIONS, 0x38, 0x0C, 0x01);
    now += 2 * MS;
    (void)I2C_WRITE(DISPLAY, CHARACTERS, 'H', 'i');
}

TEST(the_makers_start_up_shows_text) {
    open_aqm(0x56, 0x6C);
    assert_row(0, "Hi");
    assert_quiet();
}

TEST(without_follower_or_booster_the_glass_is_blank) {
    static const uint8_t faults[][2] = {{0x56, 0x64}, {0x52, 0x6C}, {0x54, 0x68}};
    for (size_t i = 0; i < COUNT(faults); i++) {
        open_aqm(faults[i][0], faults[i][1]);
        assert_int_equal(lit_dots(), 0);
        assert_true(dg_diagnostic_count(lcd, DG_DIAG_BLANK_GLASS) > 0);
    }
}

TEST(a_control_byte_can_cover_one_byte) {
    open_aqm(0x56, 0x6C);
    (void)I2C_WRITE(DISPLAY, ONE_MORE, 0xC0, ONE_MORE | CHARACTERS, 'a', CHARACTERS, 'b', 'c');
    assert_row(1, "abc");
    assert_quiet();
}

TEST(a_byte_streamed_while_busy_is_acknowledged_and_lost) {
    static const uint8_t stream[] = {CHARACTERS, 'a', 'b', 'c', 'd'};
    open_aqm(0x56, 0x6C);

    /* 22.5 us a byte, against 26.3 us. */
    assert_int_equal(dg_set(lcd, now, "osc=380kHz", NULL), DG_OK);
    assert_true(i2c_send(DISPLAY, stream, sizeof stream, 400000).complete);
    assert_row(0, "Hiac");
    assert_reported(WRITE_WHILE_BUSY, 2);
}

TEST(each_module_starts_by_its_own_sequence) {
    static const char *const benches[][2] = {{"AQM0802", ""},
                                             {"AQM1602", ""},
                                             {"EA DOGM081", ""},
                                             {"EA DOGM162", ""},
                                             {"EA DOGM163", ""},
                                             {"EA DOGM162", "interface=serial"},
                                             {"EA DOGM162", "supply=5V"},
                                             {"grove-rgb", ""},
                                             {"dfrobot-rgb", ""},
                                             {"waveshare-rgb", ""}};
    for (size_t i = 0; i < COUNT(benches); i++) {
        start(benches[i][0], benches[i][1]);
        text("Hi");
        assert_row(0, "Hi");
        assert_quiet();
    }
}

TEST(three_lines_lie_sixteen_apart) {
    start("EA DOGM163", "");
    cmd("90");
    text("two");
    cmd("A0");
    text("three");
    assert_row(1, "two");
    assert_row(2, "three");
}

TEST(double_height_doubles_each_dot_row) {
    start("EA DOGM162", "");
    text("H");
    cmd("34");
    assert_cell(0, 0, "11 11 11 11 11 11 1F 1F");
    assert_cell(1, 0, "11 11 11 11 11 11 00 00");
}

TEST(icons_light_only_with_ion) {
    uint8_t icons[DG_MAX_ICONS];
    open_aqm(0x56, 0x6C);
    (void)I2C_WRITE(DISPLAY, INSTRUCTIONS, 0x39, 0x42);
    (void)I2C_WRITE(DISPLAY, CHARACTERS, 0x10, 0xFF);
    assert_int_equal(dg_icons(lcd, now, icons, sizeof icons), 16);
    assert_memory_equal(icons + 2, "\x00\x00", 2);

    (void)I2C_WRITE(DISPLAY, INSTRUCTIONS, 0x5E);
    (void)dg_icons(lcd, now, icons, sizeof icons);
    assert_memory_equal(icons + 2, "\x10\x1F", 2);
}

RUN_TESTS(CASE(the_makers_start_up_shows_text),
          CASE(without_follower_or_booster_the_glass_is_blank),
          CASE(a_control_byte_can_cover_one_byte),
          CASE(a_byte_streamed_while_busy_is_acknowledged_and_lost),
          CASE(each_module_starts_by_its_own_sequence), CASE(three_lines_lie_sixteen_apart),
          CASE(double_height_doubles_each_dot_row), CASE(icons_light_only_with_ion))
