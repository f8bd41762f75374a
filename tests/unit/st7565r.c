/* The ST7565R, against its datasheet; then what a driver for other glass does. */
#include "tests/support/wires.h"

#define MODULE "st7565r-128x64"
#define EA_START_UP "40 A1 C0 A6 A2 2F F8 00 27 81 16 AC 00 AF"

/* 128 columns from `first` on every page, with one dot at the top of the first. */
static void send_corner(uint8_t first) {
    for (uint8_t page = 0; page < 8; page++) {
        dg_host_command(lcd, &now, 0xB0 + page);
        dg_host_command(lcd, &now, 0x10);
        dg_host_command(lcd, &now, first);
        dg_host_data(lcd, &now, page == 0);
        repeat_data(0, 127);
    }
}

TEST(each_glass_is_upright_with_its_makers_codes) {
    static const struct {
        const char *module, *codes;
        uint8_t first;
    } glasses[] = {{"EA DOGM128-6", EA_START_UP, 0},
                   {"NHD-C12864", "A1 C0 A2 25 2F AF", 4},
                   {"LM6059BCW", "A0 C8 A3 27 81 18 2F AF", 0},
                   {"ERC12864", "A0 C8 A2 27 81 05 2F AF", 0},
                   {"adafruit-st7565", "A0 C8 60 A3 27 81 18 2F AF", 1}};

    for (size_t i = 0; i < COUNT(glasses); i++) {
        power(glasses[i].module, "ram=random");
        cmd(glasses[i].codes);
        send_corner(glasses[i].first);
        review();
        assert_true(lit_dots() == 1 && column_byte(0, 0) == 0x01);
        assert_quiet();
    }
}

TEST(half_a_turn_needs_columns_4_to_131_and_is_no_fault) {
    power(MODULE, NULL);
    cmd(EA_START_UP " A0 C8");
    send_corner(4);
    review();
    assert_int_equal(column_byte(127, 56), 0x80);
    assert_quiet();
}

TEST(all_three_buses_by_pins) {
    start(MODULE, NULL);
    pin(US, DG_PIN_CS, 0);
    clock_bytes(1, "93");
    assert_int_equal(column_byte(0, 0), 0x93);

    for (size_t i = 0; i < 2; i++) {
        start(MODULE, i == 0 ? "interface=8080" : "interface=6800");
        strobe_byte(i == 0 ? DG_PIN_WR : DG_PIN_E, 1, 0xFF);
        pin(US, DG_PIN_CS, 0);
        strobe_byte(i == 0 ? DG_PIN_WR : DG_PIN_E, 1, 0x93);
        assert_true(column_byte(0, 0) == 0x93 && reports == 0);
    }
    assert_int_equal(dg_size("EA DOGM128-6", "interface=8080", NULL), 0);
}

TEST(the_select_may_be_the_strobe) {
    start(MODULE, "interface=6800");
    pin(US, DG_PIN_E, DG_PIN_E);
    strobe_byte(DG_PIN_CS, 1, 0x66);
    assert_true(column_byte(0, 0) == 0x66 && reports == 0);
}

TEST(the_column_stops_at_131_and_page_8_has_one_bit) {
    start(MODULE, NULL);
    cmd("18 02");
    data("01 02 03");
    assert_true(ram(0, 131) == 0x03 && reg("COLUMN") == 131 && reg("PAGE") == 0);

    cmd("B8 10 00");
    data("FF");
    assert_int_equal(ram(0, 8 * 256), 0x01);
    assert_int_equal(lit_dots(), 0);
}

TEST(reads_need_a_dummy_and_stand_still_in_read_modify_write) {
    start(MODULE, "interface=8080");
    data("11 22");
    assert_int_equal(get(1), 0x22);

    cmd("10 00 E0");
    (void)get(1);
    assert_int_equal(get(1), 0x11);
    put(1, 0x91);
    assert_int_equal(reg("COLUMN"), 1);
    cmd("EE");
    assert_int_equal(reg("COLUMN"), 0);
    assert_int_equal(get(0), 0x40);
}

TEST(inverse_all_on_power_save_and_start_line) {
    static const struct {
        const char *codes;
        size_t lit;
    } modes[] = {{"A7", 8191}, {"A5", 8192}, {"AE", 0}, {"A4 AF A6", 1}};
    start(MODULE, NULL);
    data("01");
    for (size_t i = 0; i < COUNT(modes); i++) {
        cmd(modes[i].codes);
        assert_int_equal(lit_dots(), modes[i].lit);
    }
    cmd("43");
    assert_int_equal(column_byte(0, 56), 0x20);
}

TEST(e2_resets_less_than_res_which_lasts_1_us_longer) {
    start(MODULE, NULL);
    cmd("C8 45 E2");
    assert_true(reg("ADC") == 1 && reg("COM") == 0 && reg("START") == 0 && reg("VOLUME") == 32 &&
                reg("POWER") == 7);

    pin(US, DG_PIN_RESET, 0);
    pin(US, DG_PIN_RESET, DG_PIN_RESET);
    assert_true(reg("ADC") == 0 && reg("POWER") == 0 && reports == 0);
    assert_int_equal(dg_ready_at(lcd, now), now + US);
}

TEST(the_power_circuits_and_the_volume_drive_the_glass) {
    start(MODULE, NULL);
    dg_glass *glass = dg_glass_new(lcd, NULL, NULL);
    data("01");
    const uint8_t at_best = dg_glass_darkness(glass, now += 2 * SECOND, 0, 0);
    cmd("81 0A");
    assert_true(at_best > 230 && dg_glass_darkness(glass, now += 2 * SECOND, 0, 0) < at_best - 20);
    dg_glass_free(glass);

    cmd("2B");
    review();
    assert_int_equal(lit_dots(), 0);
    assert_contains(report.message, "send 2F");

    start(MODULE, NULL);
    cmd("22 81 25");
    review();
    assert_contains(report.message, "V0 is 7051 mV");
}

TEST(a_column_offset_leaves_a_strip_of_junk) {
    power(MODULE, "ram=random");
    cmd(EA_START_UP);
    send_corner(4);
    assert_int_equal(column_byte(4, 0), 0x01);
    cmd("B0 18 03");
    data("01");
    review();
    assert_reported(UNWRITTEN_RAM, 1);
    assert_reported(OFF_GLASS, 1);
    assert_contains(report.message, "another column offset");
}

TEST(a_driver_for_other_glass_is_mirrored_and_too_dark) {
    power(MODULE, NULL);
    cmd("A0 C0 A3 27 81 30 2F AF");
    send_corner(4);
    review();
    assert_int_equal(column_byte(127, 0), 0x01);
    assert_reported(BLANK_GLASS, 1);
    assert_contains(report.message, "mirrored from left to right, as with a driver for other "
                                    "glass; this one is upright with A1 C0 40");
}

TEST(a_start_line_for_other_glass_rolls_by_half) {
    power("adafruit-st7565", NULL);
    cmd("A0 C8 40 A3 27 81 18 2F AF");
    send_corner(1);
    review();
    assert_int_equal(column_byte(0, 32), 0x01);
    assert_contains(report.message, "rolled by half its height");
}

RUN_TESTS(CASE(each_glass_is_upright_with_its_makers_codes),
          CASE(half_a_turn_needs_columns_4_to_131_and_is_no_fault), CASE(all_three_buses_by_pins),
          CASE(the_select_may_be_the_strobe), CASE(the_column_stops_at_131_and_page_8_has_one_bit),
          CASE(reads_need_a_dummy_and_stand_still_in_read_modify_write),
          CASE(inverse_all_on_power_save_and_start_line),
          CASE(e2_resets_less_than_res_which_lasts_1_us_longer),
          CASE(the_power_circuits_and_the_volume_drive_the_glass),
          CASE(a_column_offset_leaves_a_strip_of_junk),
          CASE(a_driver_for_other_glass_is_mirrored_and_too_dark),
          CASE(a_start_line_for_other_glass_rolls_by_half))
