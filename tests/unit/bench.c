/* Settings that a module was not made for, and accepting a known fault. */
#include "tests/support/rig.h"

TEST(an_allowed_id_is_neither_counted_nor_told) {
    char settings[64];
    start("16x2", "allow=stale-read, write-while-busy osc=300kHz allow=off-glass");
    dg_write(lcd, now, 0, 0x01);
    dg_write(lcd, now, 1, 'A');
    assert_reported(WRITE_WHILE_BUSY, 0);
    assert_quiet();
    assert_row(0, "");

    cmd("FF");
    assert_reported(INVALID_ADDRESS, 1);
    (void)dg_settings_text(lcd, settings, sizeof settings);
    assert_string_equal(settings, "osc=300000Hz allow=write-while-busy,stale-read,off-glass");
    assert_int_equal(dg_size("16x2", "allow=stale-read,nonsense", &error), 0);
    assert_contains(error.message, "'nonsense'");
}

TEST(what_is_out_of_range_is_reported_once_and_done) {
    static const struct {
        const char *module, *settings;
        dg_diagnostic_id id;
        uint32_t times;
    } cases[] = {{"16x2", "osc=189kHz", DG_DIAG_CLOCK_RANGE, 1},
                 {"16x2", "osc=190kHz", DG_DIAG_CLOCK_RANGE, 0},
                 {"16x2", "osc=351kHz", DG_DIAG_CLOCK_RANGE, 1},
                 {"EG7504C", "supply=5V", DG_DIAG_POWER_SEQUENCE, 1},
                 {"EG7504C", "supply=3.3V", DG_DIAG_POWER_SEQUENCE, 0},
                 {"EG7504C", "", DG_DIAG_POWER_SEQUENCE, 0},
                 {"EA-D16025AR", "supply=3.3V", DG_DIAG_POWER_SEQUENCE, 1},
                 {"EA-X16027AR", "supply=3.3V", DG_DIAG_POWER_SEQUENCE, 1},
                 {"EA P204-3NLED", "interface=serial", DG_DIAG_ABSENT_PIN, 1}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        start(cases[i].module, cases[i].settings);
        assert_int_equal(dg_diagnostic_count(lcd, cases[i].id), cases[i].times);
        assert_int_equal(reports, cases[i].times);
    }
}

TEST(a_pin_that_the_connector_lacks_does_nothing) {
    start("EA P204-3NLED", NULL);
    text("stays");
    (void)pin(MS, DG_PIN_RESET, 0);
    (void)pin(11 * MS, DG_PIN_RESET, DG_PIN_RESET);
    assert_row(0, "stays");
    assert_reported(ABSENT_PIN, 1);
}

TEST(epson_part_numbers_name_their_options) {
    start("ea d16025 bz-b", NULL);
    assert_string_equal(dg_module_of(lcd)->name, "EA-D16025BZ-B");
    assert_string_equal(dg_module_of(lcd)->backlight, "blue-green");
    assert_string_equal(dg_module_of(lcd)->look, "blue");
    assert_int_equal(dg_size("EA-D16025CR", NULL, NULL), 0);
}

RUN_TESTS(CASE(an_allowed_id_is_neither_counted_nor_told),
          CASE(what_is_out_of_range_is_reported_once_and_done),
          CASE(a_pin_that_the_connector_lacks_does_nothing),
          CASE(epson_part_numbers_name_their_options))
