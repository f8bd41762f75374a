/* The HD44780's instructions and edge cases. Values are the HD44780U datasheet's, but where marked.
 */
#include "tests/support/rig.h"

TEST(power_on_state) {
    power("16x2", NULL);
    assert_int_equal(dg_read(lcd, 0, 0), 0x00);
    assert_true(reg("DL") && reg("I/D"));
    assert_false(reg("N") || reg("F") || reg("D") || reg("C") || reg("B") || reg("S") ||
                 reg("SHIFT"));
    for (uint32_t i = 0; i < 80; i++) assert_int_equal(ram(0, i), 0x20);
    assert_int_equal(lit_dots(), 0);
}

TEST(clear_display) {
    start("16x2", NULL);
    text("Hello");
    cmd("18 05 48 01");
    assert_row(0, "");
    assert_int_equal(address(), 0);
    assert_false(reg("CGRAM") || reg("SHIFT"));
    assert_true(reg("I/D") && reg("S"));
}

TEST(return_home) {
    for (int code = 2; code <= 3; code++) {
        start("16x2", NULL);
        text("Hello");
        cmd("18 04 48");
        put(0, code);
        assert_row(0, "Hello");
        assert_int_equal(address(), 0);
        assert_false(reg("CGRAM") || reg("I/D"));
    }
}

TEST(entry_mode) {
    start("16x2", NULL);
    cmd("84 04");
    text("ABC");
    assert_row(0, "  CBA");
    cmd("01 07 90");
    text("AB");
    assert_row(0, "              AB");
    cmd("01 05");
    text("AB");
    assert_row(0, "  A");
    assert_row(1, " B");
}

TEST(only_ddram_writes_shift_the_display) {
    start("16x2", NULL);
    cmd("07 40");
    data("1F 1F");
    cmd("80");
    (void)get(1);
    assert_int_equal(reg("SHIFT"), 0);
    assert_int_equal(address(), 1);
}

TEST(display_off_keeps_ram_writable) {
    start("16x2", NULL);
    cmd("08");
    text("H");
    uint8_t codes[16];
    assert_row(0, "");
    assert_int_equal(lit_dots(), 0);
    assert_int_equal(dg_row_codes(lcd, 0, codes, sizeof codes), 16);
    assert_int_equal(codes[0], 'H');
    cmd("0C");
    assert_cell(0, 0, LETTER_H);
}

TEST(cursor_and_display_shift) {
    start("16x2", NULL);
    text("AB");
    cmd("10");
    assert_int_equal(address(), 1);
    cmd("14 17");
    assert_int_equal(address(), 3);
    cmd("0E 1C");
    assert_row(0, " AB");
    assert_int_equal(address(), 3);
    assert_cell(0, 4, "00 00 00 00 00 00 00 1F");
    cmd("18 1B");
    assert_row(0, "B");
}

TEST(each_line_is_a_ring) {
    start("16x2", NULL);
    cmd("A7");
    text("X");
    cmd("E7");
    text("Y");
    cmd("1C");
    assert_row(0, "X");
    assert_row(1, "Y");
    start("20x1", NULL);
    cmd("CF");
    text("Z");
    cmd("1C");
    assert_row(0, "Z");
}

TEST(address_wraps) {
    static const struct {
        const char *module, *commands;
        uint32_t address;
    } wraps[] = {{"16x2", "A7 14", 0x40}, {"16x2", "E7 14", 0x00}, {"16x2", "80 10", 0x67},
                 {"16x2", "C0 10", 0x27}, {"8x1", "CF 14", 0x00},  {"8x1", "80 10", 0x4F},
                 {"8x1", "A7 14", 0x28},  {"16x2", "7F 14", 0x00}, {"16x2", "40 10", 0x3F}};
    for (size_t i = 0; i < COUNT(wraps); i++) {
        start(wraps[i].module, NULL);
        cmd(wraps[i].commands);
        assert_int_equal(address(), wraps[i].address);
        assert_quiet();
    }
}

TEST(a_long_text_fills_both_lines_and_wraps) {
    start("40x2", NULL);
    for (int i = 0; i < 81; i++) put(1, '!' + i);
    assert_int_equal(ram(0, 0x27), '!' + 39);
    assert_int_equal(ram(0, 0x40), '!' + 40);
    assert_int_equal(ram(0, 0x67), '!' + 79);
    assert_int_equal(ram(0, 0x00), '!' + 80);
    assert_int_equal(address(), 1);
}

/* By symmetry with what was measured on the first line. */
TEST(addresses_without_ram) {
    start("16x2", NULL);
    cmd("E8");
    assert_int_equal(address(), 0);
    cmd("F6");
    assert_int_equal(get(1), 0x20);
    text("AB");
    assert_row(0, "B");
    assert_reported(INVALID_ADDRESS, 2);
    start("8x1", NULL);
    cmd("FF");
    text("AB");
    assert_row(0, "B");
    assert_contains(report.message, "no DDRAM at 7F");
}

TEST(function_set_chooses_the_scanned_rows) {
    start("16x2", NULL);
    cmd("C0");
    text("H");
    cmd("30 0C");
    assert_row(1, "");
    assert_int_equal(lit_dots(), 0);
    assert_int_equal(ram(0, 0x28), 'H');
    assert_reported(LATE_FUNCTION_SET, 1);
    cmd("38");
    assert_cell(1, 0, LETTER_H);
}

TEST(a_second_start_up_is_not_late) {
    power("16x2", NULL);
    cmd("30 30 30 30 0C 01 06 38 38 38 38 0C 01 06");
    dg_host_init(lcd, &now, DG_WIDTH_4BIT);
    dg_host_init(lcd, &now, DG_WIDTH_4BIT);
    assert_quiet();
}

TEST(code_00_does_nothing) {
    start("16x2", NULL);
    cmd("00");
    assert_int_equal(dg_read(lcd, now, 0), 0x00);
    assert_reported(UNDEFINED_COMMAND, 1);
}

/* The arrow of Electronic Assembly's catalogue. */
TEST(arrow_glyph) {
    start("20x4", NULL);
    cmd("40");
    data("04 04 04 04 15 0E 04 00");
    cmd("80");
    data("00 08");
    assert_cell(0, 0, "04 04 04 04 15 0E 04 00");
    assert_cell(0, 1, "04 04 04 04 15 0E 04 00");
    assert_row(0, "₀₀");
    cmd("47");
    data("FF");
    assert_cell(0, 0, "04 04 04 04 15 0E 04 1F");
    cmd("47");
    assert_int_equal(get(1), 0xFF);
}

TEST(tall_font) {
    start("EA-D24016AR", NULL);
    cmd("50");
    data("01 02 03 04 05 06 07 08 09 0A 0B 1F");
    cmd("80");
    data("02 0B FF 48");
    assert_cell(0, 0, "01 02 03 04 05 06 07 08 09 0A 0B");
    assert_cell(0, 1, "01 02 03 04 05 06 07 08 09 0A 0B");
    assert_cell(0, 2, SOLID " 1F 1F 00");
    cmd("83 0E");
    assert_cell(0, 3, LETTER_H " 00 00 1F");
    cmd("0D");
    now = dg_next_change(lcd, now);
    assert_cell(0, 3, SOLID " 1F 1F 1F");
    cmd("30 0C");
    assert_cell(0, 2, SOLID " 00 00 00");
}

TEST(reads_go_through_the_data_register) {
    start("16x2", NULL);
    text("abcd");
    cmd("81");
    assert_int_equal(get(1), 'b');
    assert_int_equal(get(1), 'c');
    cmd("10");
    assert_int_equal(get(1), 'c');
    assert_quiet();
    cmd("80");
    text("A");
    assert_int_equal(get(1), 'A');
    assert_int_equal(get(1), 'c');
    assert_reported(STALE_READ, 1);
    cmd("02");
    (void)get(1);
    cmd("01");
    (void)get(1);
    cmd("40 14");
    (void)get(1);
    assert_reported(STALE_READ, 4);
}

TEST(a_read_while_busy_changes_nothing) {
    start("16x2", NULL);
    cmd("80");
    (void)dg_read(lcd, now + US, 1);
    assert_int_equal(address(), 0);
    assert_reported(READ_WHILE_BUSY, 1);
}

TEST(the_cursor_shows_while_in_cgram) {
    start("16x2", NULL);
    cmd("0E 43");
    assert_cell(0, 3, "00 00 00 00 00 00 00 1F");
}

/* Both from Electronic Assembly's catalogue. */
TEST(start_up_examples) {
    static const uint8_t nibbles[] = {0x2, 0x2, 0x8, 0x0, 0xF, 0x0, 0x1, 0x0, 0x6};
    for (int four_bit = 0; four_bit <= 1; four_bit++) {
        power("EA P204-NLED", NULL);
        for (size_t i = 0; i < COUNT(nibbles) && four_bit; i++) put(0, nibbles[i] << 4 | 0x0F);
        if (!four_bit) cmd("38 0F 01 06");
        text("OK");
        assert_row(0, "OK");
        assert_int_equal(reg("DL"), !four_bit);
        assert_true(reg("N") && reg("C") && reg("B"));
        assert_quiet();
    }
}

TEST(four_bit_reads_come_upper_nibble_first) {
    power("16x2", NULL);
    dg_host_init(lcd, &now, DG_WIDTH_4BIT);
    text("Z");
    cmd("80");
    assert_int_equal(get(1), 0x50);
    assert_int_equal(get(1), 0xA0);
    cmd("C5");
    assert_int_equal(get(0), 0x40);
    assert_int_equal(get(0), 0x50);
    assert_quiet();
}

TEST(a_character_sent_during_clear_vanishes) {
    power("16x2", NULL);
    dg_host_init(lcd, &now, DG_WIDTH_4BIT);
    cmd("01");
    dg_write(lcd, now + 100 * US, 1, 0x40);
    dg_write(lcd, now + 101 * US, 1, 0x10);
    text("BC");
    assert_row(0, "BC");
    assert_contains(report.message, "data nibble 1 lost");
}

/* The address table of Electronic Assembly's catalogue. */
TEST(address_of_each_geometry) {
    static const struct {
        const char *module;
        uint8_t first[4];
    } panels[] = {{"8x1", {0}},
                  {"16x1-linear", {0}},
                  {"20x1", {0}},
                  {"40x1", {0}},
                  {"8x2", {0, 0x40}},
                  {"12x2", {0, 0x40}},
                  {"16x2", {0, 0x40}},
                  {"20x2", {0, 0x40}},
                  {"24x2", {0, 0x40}},
                  {"40x2", {0, 0x40}},
                  {"16x4", {0, 0x40, 0x10, 0x50}},
                  {"20x4", {0, 0x40, 0x14, 0x54}},
                  {"40x4", {0, 0x40, 0, 0x40}}};
    for (size_t i = 0; i < COUNT(panels); i++) {
        start(panels[i].module, NULL);
        const dg_module *module = dg_module_of(lcd);
        for (uint16_t row = 0; row < module->rows; row++) {
            assert_true(dg_select(lcd, module->chips > 1 ? row / 2 : 0));
            put(0, 0x80 + panels[i].first[row]);
            text("H");
            put(0, 0x80 + panels[i].first[row] + module->columns - 1);
            text("H");
            assert_cell(row, 0, LETTER_H);
            assert_cell(row, module->columns - 1, LETTER_H);
            assert_int_equal(lit_dots(), (row + 1) * 2 * 17);
        }
    }
    start("16x1", NULL);
    text("12345678X");
    cmd("C0");
    text("abcdefgh");
    assert_row(0, "12345678abcdefgh");
}

TEST(each_half_of_a_40x4_has_its_own_enable) {
    start("40x4", NULL);
    (void)pin(US, DG_PIN_RS | DG_PIN_DATA, DG_PIN_RS | 'H');
    (void)pin(US, DG_PIN_E2, DG_PIN_E2);
    (void)pin(US, DG_PIN_E2, 0);
    assert_row(0, "");
    assert_row(2, "H");
    (void)pin(US, DG_PIN_RS | DG_PIN_RW, DG_PIN_RW);
    assert_int_equal(pin(US, DG_PIN_E, DG_PIN_E) & 0xFF, 0x00);
    (void)pin(US, DG_PIN_E, 0);
    assert_int_equal(pin(US, DG_PIN_E2, DG_PIN_E2) & 0xFF, 0x80);
    assert_false(dg_select(lcd, 2));
    assert_quiet();
}

RUN_TESTS(CASE(power_on_state), CASE(clear_display), CASE(return_home), CASE(entry_mode),
          CASE(only_ddram_writes_shift_the_display), CASE(display_off_keeps_ram_writable),
          CASE(cursor_and_display_shift), CASE(each_line_is_a_ring), CASE(address_wraps),
          CASE(a_long_text_fills_both_lines_and_wraps), CASE(addresses_without_ram),
          CASE(function_set_chooses_the_scanned_rows), CASE(a_second_start_up_is_not_late),
          CASE(code_00_does_nothing), CASE(arrow_glyph), CASE(tall_font),
          CASE(reads_go_through_the_data_register), CASE(a_read_while_busy_changes_nothing),
          CASE(the_cursor_shows_while_in_cgram), CASE(start_up_examples),
          CASE(four_bit_reads_come_upper_nibble_first),
          CASE(a_character_sent_during_clear_vanishes), CASE(address_of_each_geometry),
          CASE(each_half_of_a_40x4_has_its_own_enable))
