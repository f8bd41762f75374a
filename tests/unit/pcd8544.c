/* The PCD8544, against its datasheet; then the ways in which its modules fail. */
#include "tests/support/wires.h"

#define MODULE "pcd8544-84x48"

TEST(addresses_step_across_or_down_and_wrap) {
    start(MODULE, NULL);
    cmd("45 D3");
    data("01 02");
    assert_true(column_byte(83, 40) == 0x01 && column_byte(0, 0) == 0x02);

    cmd("22 45 81");
    data("04 08");
    assert_true(column_byte(1, 40) == 0x04 && column_byte(2, 0) == 0x08);
    assert_quiet();

    cmd("46 D4");
    assert_reported(INVALID_ADDRESS, 2);
}

TEST(the_four_display_modes_and_power_down) {
    static const struct {
        const char *codes;
        size_t lit;
    } modes[] = {{"08", 0}, {"09", 4032}, {"0D", 4031}, {"0C", 1}, {"24", 0}, {"20", 1}};
    start(MODULE, NULL);
    data("01");
    for (size_t i = 0; i < COUNT(modes); i++) {
        cmd(modes[i].codes);
        assert_int_equal(lit_dots(), modes[i].lit);
    }
}

TEST(sce_high_and_res_abandon_a_byte) {
    start(MODULE, NULL);
    pin(US, DG_PIN_CS, 0);
    clock_bits(7, 3, US);
    pin(US, DG_PIN_CS, DG_PIN_CS);
    clock_bits(7, 3, US);
    pin(US, DG_PIN_CS, 0);
    clock_bytes(1, "C1");
    assert_int_equal(column_byte(0, 0), 0xC1);

    clock_bits(7, 3, US);
    pin(US, DG_PIN_RESET, 0);
    pin(100, DG_PIN_RESET, DG_PIN_RESET);
    assert_true(reg("PD") == 1 && reg("VOP") == 0);
    clock_bytes(0, "21");
    assert_true(reg("PD") == 0 && reg("H") == 1);
    assert_quiet();
}

TEST(each_serial_limit_to_the_nanosecond) {
    for (uint64_t early_ns = 0; early_ns < 2; early_ns++) {
        start(MODULE, NULL);
        pin(MS, DG_PIN_SCK, 0);
        pin(US, DG_PIN_CS, 0);
        pin(60 - early_ns, DG_PIN_SCK, DG_PIN_SCK);
        assert_reported(ADDRESS_SETUP, early_ns);

        pin(100 - early_ns, DG_PIN_SCK, 0);
        pin(150, DG_PIN_SCK, DG_PIN_SCK);
        assert_reported(PULSE_WIDTH, early_ns);
        assert_reported(CYCLE_TIME, early_ns);

        clock_bits(0, 5, US);
        pin(US, DG_PIN_SCK | DG_PIN_RS | DG_PIN_SI, DG_PIN_RS | DG_PIN_SI);
        pin(100 - early_ns, DG_PIN_SCK, DG_PIN_SCK);
        assert_reported(DATA_SETUP, early_ns);
        assert_reported(ADDRESS_SETUP, 2 * early_ns);

        pin(100 - early_ns, DG_PIN_CS | DG_PIN_RS | DG_PIN_SI, DG_PIN_CS);
        assert_reported(DATA_HOLD, early_ns);
        assert_reported(ADDRESS_HOLD, 2 * early_ns);

        pin(100 - early_ns, DG_PIN_CS, 0);
        assert_reported(PULSE_WIDTH, 3 * early_ns);
    }
}

TEST(data_that_moves_with_the_rising_clock_has_no_hold_time) {
    start(MODULE, NULL);
    pin(MS, DG_PIN_CS | DG_PIN_SCK, 0);
    pin(MS, DG_PIN_SI | DG_PIN_SCK, DG_PIN_SI | DG_PIN_SCK);
    assert_reported(DATA_HOLD, 1);
}

TEST(a_cold_chip_needs_res_within_100_ms) {
    power(MODULE, "power=cold");
    cmd("20");
    assert_contains(report.message, "has not been low since power-on");

    power(MODULE, "power=cold");
    pin(100 * MS + 1, DG_PIN_RESET, 0);
    assert_contains(report.message, "needs at most 100 ms");
}

TEST(the_settings_of_working_drivers_show) {
    static const char *const settings[] = {"21 13 C0 20", "21 13 C2 20", "21 14 A8 20",
                                           "21 14 CB 20"};
    for (size_t i = 0; i < COUNT(settings); i++) {
        start(MODULE, NULL);
        cmd(settings[i]);
        data("FF");
        review();
        assert_true(lit_dots() == 8 && reports == 0);
    }
}

TEST(a_vop_for_another_sample_leaves_the_glass_blank_or_black) {
    start(MODULE, NULL);
    data("FF");
    cmd("21 90 20");
    review();
    assert_int_equal(lit_dots(), 0);
    assert_contains(report.message, "the glass is blank, as Vop 16 gives the PCD8544 4020 mV, at a "
                                    "bias of 1/8; send 21 13 C0 20");

    start(MODULE, NULL);
    dg_glass *glass = dg_glass_new(lcd, NULL, NULL);
    cmd("21 FF 20");
    review();
    assert_contains(report.message, "every dot is dark");
    assert_true(dg_glass_darkness(glass, now + 2 * SECOND, 5, 5) > 230);
    dg_glass_free(glass);
}

TEST(an_st7576_is_too_faint_at_the_usual_vop) {
    start("st7576-84x48", NULL);
    data("FF");
    cmd("21 C0 20");
    review();
    assert_int_equal(lit_dots(), 0);
    assert_contains(report.message, "Vop 64 gives the ST7576 4860 mV");
}

TEST(with_h_left_at_1_an_address_sets_vop) {
    start(MODULE, NULL);
    cmd("21 80");
    data("FF");
    review();
    assert_int_equal(lit_dots(), 0);
    assert_contains(report.message, "H was left at 1");
}

TEST(with_sce_tied_low_a_stray_clock_spoils_every_byte) {
    start(MODULE, NULL);
    pin(US, DG_PIN_CS, 0);
    clock_bits(0, 1, US);
    clock_bytes(1, "82 82");
    assert_true(column_byte(0, 0) == 0x41 && column_byte(1, 0) == 0x41);

    now += MS;
    review();
    assert_reported(NIBBLE_ORDER, 1);
    assert_contains(report.message, "a stray or lost clock");
}

TEST(the_last_byte_needs_nothing_after_it) {
    start(MODULE, NULL);
    repeat_data(0xFF, 504);
    assert_int_equal(lit_dots(), 84 * 48);
}

RUN_TESTS(CASE(addresses_step_across_or_down_and_wrap), CASE(the_four_display_modes_and_power_down),
          CASE(sce_high_and_res_abandon_a_byte), CASE(each_serial_limit_to_the_nanosecond),
          CASE(data_that_moves_with_the_rising_clock_has_no_hold_time),
          CASE(a_cold_chip_needs_res_within_100_ms), CASE(the_settings_of_working_drivers_show),
          CASE(a_vop_for_another_sample_leaves_the_glass_blank_or_black),
          CASE(an_st7576_is_too_faint_at_the_usual_vop), CASE(with_h_left_at_1_an_address_sets_vop),
          CASE(with_sce_tied_low_a_stray_clock_spoils_every_byte),
          CASE(the_last_byte_needs_nothing_after_it))
