/* The SED1520, against its datasheets; then the ways in which its modules fail. */
#include "tests/support/wires.h"

#define MODULE "sed1520-122x32"

TEST(e1_and_e2_reach_61_columns_each) {
    start(MODULE, NULL);
    strobe_byte(DG_PIN_E, 0, 0x3C);
    strobe_byte(DG_PIN_E, 1, 0x0F);
    strobe_byte(dg_pin_find(lcd, "E2"), 1, 0xF0);
    assert_true(column_byte(60, 0) == 0x0F && column_byte(61, 0) == 0xF0);
    assert_quiet();
}

TEST(the_80_style_bus_has_a_select_a_chip_and_res_low) {
    start(MODULE, "interface=8080");
    assert_int_equal(pins & DG_PIN_RESET, 0);
    pin(US, DG_PIN_CS2, 0);
    strobe_byte(DG_PIN_WR, 1, 0x18);
    assert_int_equal(column_byte(61, 0), 0x18);

    pin(US, DG_PIN_A0, 0);
    assert_int_equal(pin(US, DG_PIN_RD, 0) & DG_PIN_DATA, 0x40);
    assert_quiet();
}

TEST(the_cycle_is_1_us_for_each_chip) {
    for (uint64_t early_ns = 0; early_ns < 2; early_ns++) {
        start(MODULE, NULL);
        pin(US, DG_PIN_DATA, 0);
        pin(MS, DG_PIN_E, DG_PIN_E);
        pin(80, DG_PIN_E | DG_PIN_E2, DG_PIN_E2);
        pin(80, DG_PIN_E2, 0);
        pin(840 - early_ns, DG_PIN_E, DG_PIN_E);
        assert_int_equal(reports, early_ns);
        assert_reported(CYCLE_TIME, early_ns);
    }
}

TEST(the_column_stops_at_80) {
    start(MODULE, NULL);
    cmd("4F");
    data("01 02");
    assert_true(ram(0, 79) == 0x01 && ram(0, 0) == 0 && reg("COLUMN") == 80);
    assert_reported(INVALID_ADDRESS, 1);
}

TEST(read_modify_write_returns_to_its_column) {
    start(MODULE, NULL);
    cmd("05");
    data("11 22");
    cmd("05 E0");
    for (uint8_t old = 0x11; old <= 0x22; old += 0x11) {
        (void)get(1);
        assert_int_equal(get(1), old);
        put(1, old | 0x80);
    }
    cmd("EE");
    assert_true(reg("COLUMN") == 5 && column_byte(5, 0) == 0x91 && column_byte(6, 0) == 0xA2);
}

TEST(start_line_static_drive_and_reset) {
    start(MODULE, NULL);
    data("01");
    cmd("C1");
    assert_int_equal(column_byte(0, 24), 0x80);
    cmd("A5");
    assert_int_equal(lit_dots(), 61 * 32);
    cmd("A4 E2");
    assert_true(column_byte(0, 0) == 0x01 && reg("PAGE") == 3 && reg("COLUMN") == 0);
}

TEST(res_at_the_wrong_level_chooses_the_other_bus) {
    power(MODULE, NULL);
    pin(US, DG_PIN_RESET, 0);
    strobe_byte(DG_PIN_E, 0, 0xAF);
    assert_int_equal(reg("DISPLAY"), 0);
    assert_contains(report.message, "chooses the 80-style bus");
}

TEST(type_aa_takes_data_without_its_clock_and_shows_none) {
    start("sed1520aa-122x32", "clock=off");
    data("FF");
    assert_true(ram(0, 0) == 0xFF && lit_dots() == 0);
    review();
    assert_reported(BLANK_GLASS, 1);
    assert_contains(report.message, "2 kHz on CL");

    assert_int_equal(dg_set(lcd, now, "clock=2kHz", NULL), DG_OK);
    assert_int_equal(lit_dots(), 8);
    assert_int_equal(dg_size("EA-C20017AR", "clock=off", NULL), 0);
}

TEST(a1_without_the_offset_hides_19_columns) {
    start(MODULE, NULL);
    cmd("A1");
    repeat_data(0x01, 61);
    assert_true(lit_dots() == 61 - 19 && column_byte(60, 0) == 0x01 && column_byte(18, 0) == 0);
    review();
    assert_reported(ORIENTATION, 1);
    assert_contains(report.message, "columns 0 to 18 hold dots");
}

TEST(an_instruction_to_one_chip_changes_half_the_glass) {
    start(MODULE, NULL);
    cmd("AE");
    review();
    assert_reported(CHIP_SELECT, 1);
    assert_contains(report.message, "on in chip 1 and off in chip 0");
}

RUN_TESTS(CASE(e1_and_e2_reach_61_columns_each),
          CASE(the_80_style_bus_has_a_select_a_chip_and_res_low),
          CASE(the_cycle_is_1_us_for_each_chip), CASE(the_column_stops_at_80),
          CASE(read_modify_write_returns_to_its_column), CASE(start_line_static_drive_and_reset),
          CASE(res_at_the_wrong_level_chooses_the_other_bus),
          CASE(type_aa_takes_data_without_its_clock_and_shows_none),
          CASE(a1_without_the_offset_hides_19_columns),
          CASE(an_instruction_to_one_chip_changes_half_the_glass))
