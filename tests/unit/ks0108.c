/* The KS0108, against its datasheet; then the ways in which its modules are known to fail. */
#include "tests/support/wires.h"

#define SELECTS (DG_PIN_CS | DG_PIN_CS2 | DG_PIN_CS3)

TEST(each_chip_has_its_own_counters_and_the_column_wraps_on_its_page) {
    start("ks0108-192x64", NULL);
    assert_true(dg_select(lcd, 2));
    cmd("BA 7F");
    data("81 42");
    assert_int_equal(column_byte(191, 16), 0x81);
    assert_int_equal(column_byte(128, 16), 0x42);
    assert_int_equal(address(), 2 * 256 + 1);
    assert_int_equal(dg_address(lcd, 0), 0);
    assert_quiet();
}

TEST(the_start_line_scrolls_one_chip_round_its_ram) {
    start("ks0108-128x64", NULL);
    data("03");
    cmd("C1");
    assert_int_equal(column_byte(0, 0), 0x01);
    assert_int_equal(column_byte(0, 56), 0x80);
}

TEST(the_first_read_is_a_dummy_that_steps) {
    start("ks0108-128x64", NULL);
    data("11 22");
    cmd("40");
    (void)get(1);
    assert_int_equal(get(1), 0x11);
    assert_int_equal(get(1), 0x22);
    assert_int_equal(reg("COLUMN"), 3);
}

TEST(status_and_busy_time) {
    power("ks0108-128x64", "osc=50kHz");
    assert_int_equal(dg_read(lcd, 0, 0), 0x20);
    dg_write(lcd, 0, 0, 0x3F);
    assert_int_equal(dg_read(lcd, 60 * US - 1, 0), 0x80);
    assert_int_equal(dg_read(lcd, 60 * US, 0), 0x00);

    now = 60 * US;
    cmd("C5");
    pin(MS, DG_PIN_RESET, 0);
    assert_int_equal(dg_read(lcd, now, 0), 0x30);
    assert_int_equal(reg("START"), 0);
}

TEST(each_wiring_of_the_selects) {
    static const struct {
        const char *settings;
        dg_pins levels[3];
    } wirings[] = {{"", {SELECTS ^ DG_PIN_CS, SELECTS ^ DG_PIN_CS2, SELECTS ^ DG_PIN_CS3}},
                   {"chip-select=high", {DG_PIN_CS, DG_PIN_CS2, DG_PIN_CS3}},
                   {"chip-select=decoded", {0, DG_PIN_CS, DG_PIN_CS2}},
                   {"chip-select=decoded-swapped", {0, DG_PIN_CS2, DG_PIN_CS}}};

    for (size_t i = 0; i < COUNT(wirings); i++) {
        start("ks0108-192x64", wirings[i].settings);
        strobe_byte(DG_PIN_E, 1, 0xFF);
        for (uint8_t chip = 0; chip < 3; chip++) {
            pin(US, SELECTS, wirings[i].levels[chip]);
            strobe_byte(DG_PIN_E, 1, 1U << chip);
        }

        assert_int_equal(lit_dots(), 3);
        for (uint8_t chip = 0; chip < 3; chip++)
            assert_int_equal(column_byte(64 * chip, 0), 1U << chip);
        review();
        assert_quiet();
    }
}

TEST(a_select_needs_140_ns_before_e_and_10_after) {
    for (uint64_t late_ns = 0; late_ns < 2; late_ns++) {
        start("ks0108-128x64", NULL);
        pin(MS, DG_PIN_CS | DG_PIN_DATA, DG_PIN_CS | 0x40);
        pin(140 - late_ns, DG_PIN_E, DG_PIN_E);
        pin(450 - late_ns, DG_PIN_E, 0);
        pin(10 - late_ns, DG_PIN_CS, 0);
        assert_reported(ADDRESS_SETUP, late_ns);
        assert_reported(PULSE_WIDTH, late_ns);
        assert_reported(ADDRESS_HOLD, late_ns);
    }
}

TEST(two_chips_fight_over_a_read) {
    start("ks0108-128x64", NULL);
    pin(MS, SELECTS | DG_PIN_RW, DG_PIN_CS | DG_PIN_CS2 | DG_PIN_RW);
    pin(US, DG_PIN_E, DG_PIN_E);
    pin(US, DG_PIN_E, DG_PIN_E);
    assert_reported(STALE_READ, 1);
    assert_contains(report.message, "fight");
}

TEST(a_fast_host_shifts_the_rest_of_a_page_left) {
    start("ks0108-128x64", NULL);
    data("01");
    dg_write(lcd, now + 450, 1, 0x02);
    data("04");
    assert_int_equal(column_byte(1, 0), 0x04);
    assert_reported(WRITE_WHILE_BUSY, 1);
    assert_contains(report.message, "12.0 us (3 clocks at 250 kHz)");
}

TEST(inverted_selects_make_two_thirds_alike) {
    static const dg_pins active_high[] = {DG_PIN_CS, DG_PIN_CS2, DG_PIN_CS3};
    start("ks0108-192x64", NULL);
    for (size_t chip = 0; chip < 3; chip++) {
        pin(US, SELECTS, active_high[chip]);
        strobe_byte(DG_PIN_E, 0, 0x40);
        strobe_byte(DG_PIN_E, 1, chip == 1 ? 0 : 0x55);
    }

    assert_true(column_byte(0, 0) == 0x55 && column_byte(64, 0) == 0x55 &&
                column_byte(128, 0) == 0);
    review();
    assert_reported(CHIP_SELECT, 1);
    assert_contains(report.message, "chips 0 and 1 show the same picture");
}

TEST(a_select_that_never_comes_leaves_its_half_blank) {
    power("ks0108-128x64", "allow=unwritten-ram");
    pin(US, DG_PIN_CS, DG_PIN_CS);
    strobe_byte(DG_PIN_E, 0, 0x3F);
    review();
    assert_contains(report.message, "nothing has reached chip 1");
}

TEST(an_open_rw_is_named) {
    start("ks0108-128x64", NULL);
    for (dg_pins e = 0, i = 0; i < 3; i++, e ^= DG_PIN_E)
        (void)dg_drive_loose(lcd, now += 20 * US, pins | DG_PIN_CS | DG_PIN_RS | e | 0x5A,
                             DG_PIN_RW, 0);
    assert_reported(UNKNOWN_LEVEL, 1);
    assert_contains(report.message, "RW is undriven");
}

TEST(a_slow_reset_loses_display_on) {
    start("ks0108-128x64", NULL);
    pin(US, DG_PIN_RESET | DG_PIN_CS, DG_PIN_CS);
    strobe_byte(DG_PIN_E, 0, 0x3F);
    pin(MS, DG_PIN_RESET, DG_PIN_RESET);
    strobe_byte(DG_PIN_E, 1, 0xFF);
    assert_int_equal(lit_dots(), 0);
    assert_reported(WRITE_IN_RESET, 1);
    assert_contains(report.message, "(Display On/Off) lost");
}

RUN_TESTS(CASE(each_chip_has_its_own_counters_and_the_column_wraps_on_its_page),
          CASE(the_start_line_scrolls_one_chip_round_its_ram),
          CASE(the_first_read_is_a_dummy_that_steps), CASE(status_and_busy_time),
          CASE(each_wiring_of_the_selects), CASE(a_select_needs_140_ns_before_e_and_10_after),
          CASE(two_chips_fight_over_a_read), CASE(a_fast_host_shifts_the_rest_of_a_page_left),
          CASE(inverted_selects_make_two_thirds_alike),
          CASE(a_select_that_never_comes_leaves_its_half_blank), CASE(an_open_rw_is_named),
          CASE(a_slow_reset_loses_display_on))
