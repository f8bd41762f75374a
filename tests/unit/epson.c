/* The SED1200 and SED1300, by Epson's manual, specification and catalogue. */
#include "tests/support/rig.h"

#define SED1200 "EA-C20017AR"
#define BLINK_NS (512 * MS) /* assumed: 32 frames at 62.5 Hz */
#define UNDERLINED_H "11 11 11 1F 11 11 11 1F"

static const char *const both[] = {SED1200, "EA-X20027AR"};

TEST(cursor_direction_and_steps) {
    for (size_t i = 0; i < COUNT(both); i++) {
        start(both[i], NULL);
        cmd("84 05");
        text("ABC");
        assert_row(0, "  CBA");
        cmd("06 06");
        assert_int_equal(address(), 3);
        cmd("04 07");
        text("xy");
        assert_row(0, "  xyA");
        assert_quiet();
        cmd("80 07");
        assert_int_equal(address(), 0);
        assert_reported(ASSUMED_BEHAVIOUR, 1);
    }
}

TEST(cursor_fonts) {
    for (size_t i = 0; i < COUNT(both); i++) {
        start(both[i], NULL);
        text("H");
        cmd("80");
        assert_cell(0, 0, LETTER_H);
        cmd("0F");
        assert_cell(0, 0, UNDERLINED_H);
        assert_int_equal(dg_next_change(lcd, now), DG_NEVER);
        cmd("0B");
        assert_cell(0, 0, LETTER_H);
        now = BLINK_NS;
        assert_cell(0, 0, UNDERLINED_H);
        cmd("0A 09");
        assert_cell(0, 0, i == 0 ? SOLID : "1F 1F 1F 1F 1F 1F 1F 00");
        now = 2 * BLINK_NS;
        assert_cell(0, 0, LETTER_H);
        cmd("08 0E");
        assert_cell(0, 0, LETTER_H);
        cmd("0F 0C");
        assert_int_equal(lit_dots(), 0);
    }
}

TEST(system_reset_keeps_ram) {
    for (size_t i = 0; i < COUNT(both); i++) {
        start(both[i], NULL);
        text("H");
        cmd("05 09 0B 0F C3 10");
        assert_false(reg("D/I") || reg("A/U") || reg("BLINK") || reg("DISPLAY") || reg("CURSOR") ||
                     address());
        cmd("0D");
        assert_row(0, "H");
    }
}

TEST(undefined_commands) {
    static const char *const codes[] = {"00 01 02 03 11 14 1F 30 3F 60 7F",
                                        "00 11 12 13 1F 21 40 5F 61 7F 60"};
    for (size_t i = 0; i < COUNT(both); i++) {
        start(both[i], NULL);
        text("H");
        cmd(codes[i]);
        assert_reported(UNDEFINED_COMMAND, 11);
        assert_row(0, "H");
    }
}

TEST(sed1200_glass_is_two_lines_of_ten) {
    start(SED1200, NULL);
    text("0123456789");
    assert_quiet();
    text("X");
    assert_reported(ASSUMED_BEHAVIOUR, 1);
    cmd("C0");
    text("abcdefghij");
    assert_row(0, "012345678Xabcdefghij");
    cmd("12");
    assert_row(0, "012345678X");
    cmd("13 10 0D");
    assert_row(0, "012345678X");
    cmd("8A");
    assert_int_equal(address(), 9);
    assert_reported(INVALID_ADDRESS, 1);
}

/* The specification's example, then the run into the next glyph. */
TEST(sed1200_user_glyph) {
    start(SED1200, NULL);
    cmd("21 40 40 5F 48 4F 49 51 40 55");
    data("01 02 04");
    assert_cell(0, 0, "00 00 1F 08 0F 09 11 00");
    assert_cell(0, 1, "15 00 00 00 00 00 00 00");
    assert_cell(0, 2, BLANK);
    assert_row(0, "₁₂");
    cmd("2F 41 41 41 41 41 41 41 41 5F");
    assert_int_equal(ram(1, 24), 0x01);
    assert_int_equal(ram(1, 0), 0x1F);
}

TEST(sed1200_roms) {
    start(SED1200, NULL);
    data("5C 7F A2 B0");
    assert_row(0, "\\█¥°");
    start(SED1200, "rom=sed1200-0a");
    data("5C 7F B1");
    assert_row(0, "¥←ｱ");
}

static void write_pins(bool a0, uint8_t levels) {
    (void)pin(US, DG_PIN_CS | DG_PIN_A0 | DG_PIN_DATA, (a0 ? DG_PIN_A0 : 0) | levels);
    (void)pin(US, DG_PIN_WR, 0);
    (void)pin(US, DG_PIN_WR, DG_PIN_WR);
}

TEST(sed1200_nibble_bus) {
    start(SED1200, NULL);
    write_pins(0, 0xF4);
    assert_int_equal(dg_read(lcd, now, 0), 0x00);
    write_pins(1, 0xF8);
    assert_row(0, "H");
    (void)pin(US, DG_PIN_DATA, 0x05);
    assert_int_equal(pin(US, DG_PIN_RD, 0) & 0x0F, 0x0D);
    assert_int_equal(pin(6 * US, 0, 0) & 0x0F, 0x05);
    (void)pin(US, DG_PIN_RD, DG_PIN_RD);
    assert_quiet();
    write_pins(1, 0x7);
    (void)pin(US, DG_PIN_CS, DG_PIN_CS);
    write_pins(1, 0x4);
    write_pins(1, 0x9);
    assert_row(0, "HI");
    assert_reported(NIBBLE_ORDER, 1);
}

TEST(sed1200_recovers_before_the_next_pulse) {
    for (uint64_t wait_ns = 7999; wait_ns <= 8000; wait_ns++) {
        start(SED1200, NULL);
        text("H");
        (void)pin(wait_ns, DG_PIN_CS | DG_PIN_WR, 0);
        (void)pin(US, DG_PIN_WR, DG_PIN_WR);
        assert_int_equal(reports, wait_ns == 7999);
        assert_reported(CYCLE_TIME, wait_ns == 7999);
    }
}

TEST(sed1300_clear_home_and_return) {
    start("EA-X40027AR", NULL);
    cmd("E7");
    text("Z");
    cmd("03");
    assert_int_equal(address(), 0x40);
    assert_int_equal(ram(0, 0x67), 'Z');
    cmd("02");
    text("A");
    assert_row(0, "A");
    cmd("C5 01");
    assert_int_equal(lit_dots(), 0);
    assert_int_equal(address(), 0);
    assert_int_equal(dg_read(lcd, now, 1), 0x80);
}

TEST(sed1300_suppress) {
    start("EA-X16017AR", NULL);
    text("0123456789ABCDEF");
    cmd("84 60");
    assert_row(0, "0123");
    cmd("05");
    assert_row(0, "     56789ABCDEF");
    assert_cell(0, 0, BLANK);
    cmd("20");
    assert_row(0, "0123456789ABCDEF");
    assert_quiet();
}

TEST(sed1300_reset_pin) {
    for (uint64_t width_ns = 5 * MS - 1; width_ns <= 5 * MS; width_ns++) {
        start("EA-X16027AR", NULL);
        write_pins(1, 'H');
        (void)pin(MS, DG_PIN_RESET, 0);
        (void)pin(width_ns, DG_PIN_RESET, DG_PIN_RESET);
        assert_int_equal(lit_dots(), 0);
        assert_int_equal(ram(0, 0), 'H');
        assert_reported(PULSE_WIDTH, width_ns < 5 * MS);
    }
}

TEST(sed1300_longest_strobe) {
    for (uint64_t i = 0; i < 4; i++) {
        const dg_pins strobe = i / 2 ? DG_PIN_RD : DG_PIN_WR;
        start("EA-X16027AR", NULL);
        (void)pin(US, DG_PIN_CS | DG_PIN_DATA | strobe, 0x0D);
        (void)pin(25 * US + i % 2, strobe, strobe);
        assert_reported(PULSE_WIDTH, i % 2);
    }
    assert_contains(report.message, "at most 25.0 us");
}

TEST(sed1300_enb_limits) {
    static const struct {
        uint64_t high_ns, low_ns;
        bool bad_width, bad_period;
    } clocks[] = {{250, 250, 0, 0}, {250, 249, 0, 1}, {1000, 1000, 0, 0}, {1000, 1001, 0, 1},
                  {450, 550, 0, 0}, {449, 551, 1, 0}, {1050, 950, 0, 0},  {1051, 949, 1, 0}};
    for (size_t i = 0; i < COUNT(clocks); i++) {
        power("EA-X16027AR", NULL);
        for (int cycle = 0; cycle < 3; cycle++) {
            (void)pin(clocks[i].low_ns, DG_PIN_ENB, DG_PIN_ENB);
            (void)pin(clocks[i].high_ns, DG_PIN_ENB, 0);
        }
        assert_int_equal(dg_diagnostic_count(lcd, DG_DIAG_PULSE_WIDTH) > 0, clocks[i].bad_width);
        assert_int_equal(dg_diagnostic_count(lcd, DG_DIAG_CYCLE_TIME) > 0, clocks[i].bad_period);
    }
}

RUN_TESTS(CASE(cursor_direction_and_steps), CASE(cursor_fonts), CASE(system_reset_keeps_ram),
          CASE(undefined_commands), CASE(sed1200_glass_is_two_lines_of_ten),
          CASE(sed1200_user_glyph), CASE(sed1200_roms), CASE(sed1200_nibble_bus),
          CASE(sed1200_recovers_before_the_next_pulse), CASE(sed1300_clear_home_and_return),
          CASE(sed1300_suppress), CASE(sed1300_reset_pin), CASE(sed1300_longest_strobe),
          CASE(sed1300_enb_limits))
