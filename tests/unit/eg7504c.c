/* The EG7504C-RS, by sections 4.2 and 4.4 of its specification. */
#include "tests/support/rig.h"

#define MODULE "EG7504C-RS"
#define assert_at(page, column) assert_int_equal(address(), (page)*1024 + (column))

static void set(const char *command, const char *parameters) {
    cmd(command);
    data(parameters);
}

TEST(reset_defaults) {
    start(MODULE, NULL);
    set("5C", "FF");
    set("6B 5B 4A A7 CA", "03");
    (void)pin(MS, DG_PIN_RESET, 0);
    (void)pin(MS, DG_PIN_RESET, DG_PIN_RESET);
    assert_int_equal(get(0), 0xFF);
    assert_int_equal(reg("DT"), 240 / 4 - 1);
    assert_int_equal(reg("LN"), 10);
    assert_false(reg("PT") || reg("VC") || reg("CK") || address());
    assert_int_equal(lit_dots(), 0);
}

TEST(status_byte) {
    static const struct {
        const char *command;
        uint8_t status;
    } steps[] = {{"25", 0xF3}, {"6B", 0xB3}, {"5B", 0x93}, {"4A", 0x83},
                 {"A7", 0x81}, {"AE", 0x89}, {"95", 0x8D}, {"6A 5A 4B A6 44", 0xFF}};
    start(MODULE, NULL);
    for (size_t i = 0; i < COUNT(steps); i++) {
        cmd(steps[i].command);
        assert_int_equal(get(0), steps[i].status);
    }
    assert_int_equal(reports, 1);
    assert_reported(ASSUMED_BEHAVIOUR, 1);
}

TEST(power_on_flow) {
    power(MODULE, NULL);
    set("A8", "31");
    cmd("6B 4A 94");
    const uint64_t woke_ns = now;
    for (int column = 0; column < 320; column++) {
        cmd("5C");
        for (int page = 0; page < 25; page++) put(1, page == 0 ? 0x01 : 0xFF);
        cmd("BE");
    }
    now = woke_ns + 40 * MS;
    cmd("AF");
    assert_int_equal(lit_dots(), 320 * 193);
    assert_int_equal(column_byte(319, 0), 0xFF);
    assert_int_equal(column_byte(319, 192), 0x80);
    dg_review(lcd, now, true);
    assert_int_equal(reports, 1);
    assert_reported(ASSUMED_BEHAVIOUR, 1);
}

TEST(partial_rewrite_and_power_off_flows) {
    start(MODULE, NULL);
    set("75", "03");
    set("15", "04 03");
    for (int line = 0; line < 2; line++) {
        set("5C", "81 42");
        cmd("BE");
    }
    assert_int_equal(column_byte(100, 24), 0x81);
    assert_int_equal(column_byte(101, 32), 0x42);
    assert_int_equal(lit_dots(), 8);
    assert_at(5, 100);
    cmd("AE 95");
    assert_int_equal(lit_dots(), 0);
    assert_quiet();
}

TEST(a_column_address_cut_short) {
    start(MODULE, NULL);
    set("15", "01 02");
    set("15", "1F");
    cmd("25");
    assert_at(0, 65);
    assert_int_equal(reg("COLUMN-REG"), 95);
    cmd("05");
    assert_at(0, 95);
}

TEST(initialize_forms) {
    start(MODULE, NULL);
    set("75", "02");
    set("15", "07 00");
    set("5C", "00 00");
    set("4A 5C", "00");
    assert_at(3, 9);
    cmd("0A");
    assert_at(2, 9);
    cmd("05");
    assert_at(2, 7);
    cmd("56 0A 05");
    assert_at(0, 0);
}

TEST(counter_stops) {
    start(MODULE, NULL);
    set("15", "01 00");
    set("5B 5C", "01 02 04");
    assert_at(0, 0);
    assert_int_equal(column_byte(0, 0), 0x04);
    set("75", "1C");
    set("4A 5C", "01 02 04");
    assert_at(29, 0);
    assert_int_equal(ram(0, 29 * 1024), 0x04);
    assert_int_equal(lit_dots(), 2);
    assert_quiet();
    set("4B 5A 15", "1E 13");
    set("5C", "FF FF FF");
    assert_at(29, 639);
    set("75", "1E");
    assert_reported(INVALID_ADDRESS, 5);
}

TEST(invert_halves_and_duty) {
    start(MODULE, NULL);
    cmd("A7");
    assert_int_equal(lit_dots(), 64000);
    set("B4", "02");
    assert_int_equal(column_byte(159, 0), 0xFF);
    assert_int_equal(column_byte(160, 0), 0x00);
    set("B4", "0D");
    assert_int_equal(column_byte(159, 0), 0x00);
    assert_int_equal(column_byte(160, 0), 0xFF);
    assert_quiet();
    set("A8", "18");
    assert_int_equal(lit_dots(), 160 * 100);
    assert_contains(report.message, "1/100 duty");
}

TEST(registers_and_volume_read_back) {
    start(MODULE, NULL);
    set("CA", "F5");
    set("CC", "FE");
    set("BF", "03");
    set("C6", "F6");
    assert_true(reg("LN") == 5 && reg("PT") == 2 && reg("CK") == 3);
    cmd("B6");
    assert_int_equal(get(1), 0x16);
    assert_quiet();
    (void)get(1);
    assert_reported(STALE_READ, 1);
    set("B6", "00");
    assert_int_equal(get(1), 0x16);
    set("5C 25", "FF");
    cmd("FF");
    assert_reported(UNDEFINED_COMMAND, 3);
    assert_int_equal(lit_dots(), 0);
}

TEST(sequencing_rules) {
    start(MODULE, NULL);
    cmd("95");
    assert_contains(report.message, "Display Off first");
    cmd("AF");
    assert_reported(POWER_SEQUENCE, 2);
    cmd("AE 94");
    dg_write(lcd, now + 40 * MS - 1, 0, 0xAF);
    assert_reported(POWER_SEQUENCE, 3);
    dg_write(lcd, now + 40 * MS, 0, 0xAF);
    assert_reported(POWER_SEQUENCE, 3);
    power(MODULE, NULL);
    cmd("94");
    now += 40 * MS;
    cmd("AF");
    assert_contains(report.message, "1/240 duty");
}

TEST(chip_select_can_be_the_strobe) {
    start(MODULE, NULL);
    (void)pin(US, DG_PIN_WR | DG_PIN_DATA, 0xA7);
    (void)pin(US, DG_PIN_CS, 0);
    (void)pin(50, DG_PIN_CS, DG_PIN_CS);
    (void)pin(US, DG_PIN_WR | DG_PIN_RD, DG_PIN_WR);
    assert_int_equal(pin(US, DG_PIN_CS, 0) & 0xFF, 0xF1);
    assert_quiet();
}

TEST(a_script_sends_a_picture) {
    static uint8_t pixels[9][2][4];
    memset(pixels, 0xFF, sizeof pixels);
    memset(pixels[0][0], 0x7F, 3);
    memset(pixels[8][1], 0x00, 3);
    memset(pixels[1][1], 0x80, 3);
    assert_int_equal(dg_save_png(&(dg_image){pixels[0][0], 2, 9, 8}, "two.png", NULL), DG_OK);
    assert_int_equal(play("module EG7504C\ninit\nimage two.png 300 2\n"), DG_OK);
    assert_true(column_byte(300, 16) == 1 && column_byte(301, 24) == 1 && lit_dots() == 2);
    assert_quiet();
    assert_int_equal(play("module EG7504C\nimage \"two.png\" 319 0\n"), DG_ERROR_FORMAT);
    assert_contains(error.message,
                    "input:2: two.png is 2 x 9 pixels, and there is room for 1 x 200");
}

RUN_TESTS(CASE(reset_defaults), CASE(status_byte), CASE(power_on_flow),
          CASE(partial_rewrite_and_power_off_flows), CASE(a_column_address_cut_short),
          CASE(initialize_forms), CASE(counter_stops), CASE(invert_halves_and_duty),
          CASE(registers_and_volume_read_back), CASE(sequencing_rules),
          CASE(chip_select_can_be_the_strobe), CASE(a_script_sends_a_picture))
