/* Sequences on which emulators and drivers are known to go wrong. */
#include "tests/support/rig.h"

static void start_4bit(void) {
    power("16x2", NULL);
    dg_host_init(lcd, &now, DG_WIDTH_4BIT);
}

TEST(polling_in_4bit_mode) {
    start_4bit();
    text("A");
    const uint64_t deadline_ns = now + 37038;
    for (bool busy = true; busy; now += US) {
        busy = dg_read(lcd, now, 0) & 0x80;
        (void)dg_read(lcd, now, 0);
        assert_int_equal(busy, now < deadline_ns);
    }
    text("B");
    assert_row(0, "AB");
    assert_int_equal(address(), 2);
    assert_quiet();
}

TEST(line_end) {
    start("16x2", NULL);
    cmd("A7");
    text("XY");
    assert_int_equal(ram(0, 0x27), 'X');
    assert_int_equal(ram(0, 0x40), 'Y');
}

TEST(counting_down) {
    start("16x2", NULL);
    cmd("04");
    text("A");
    assert_int_equal(address(), 0x67);
    cmd("C0");
    text("B");
    assert_int_equal(address(), 0x27);
    assert_quiet();
}

TEST(clear_restores_counting_up) {
    start("16x2", NULL);
    cmd("04 01");
    text("AB");
    assert_row(0, "AB");
    cmd("04 48 02");
    text("CD");
    assert_row(0, "CB");
}

TEST(n_and_f_both_set) {
    start("16x2", NULL);
    cmd("3C 48");
    data("01 02 03 04 05 06 07 08");
    cmd("80");
    data("01 09");
    assert_cell(0, 0, "01 02 03 04 05 06 07 08");
    assert_cell(0, 1, "01 02 03 04 05 06 07 08");
    assert_quiet();
}

TEST(scrolling) {
    start("16x2", NULL);
    text("AB");
    for (int shifts = 1; shifts <= 40; shifts++) {
        cmd("18");
        if (shifts == 1) assert_row(0, "B");
        if (shifts == 2) assert_row(0, "");
        if (shifts == 25) assert_row(0, "               A");
    }
    assert_row(0, "AB");
}

/* 102,400 clocks at 270 kHz are 379,259,259.3 ns. */
TEST(cursor) {
    start("16x2", NULL);
    text("H");
    cmd("80 0F");
    assert_int_equal(dg_next_change(lcd, now), 379259260);
    now = 379259259;
    assert_cell(0, 0, "11 11 11 1F 11 11 11 1F");
    now++;
    assert_cell(0, 0, SOLID);
    now = 758518518;
    assert_cell(0, 0, SOLID);
    now++;
    assert_cell(0, 0, "11 11 11 1F 11 11 11 1F");
    cmd("0E");
    assert_int_equal(dg_next_change(lcd, now), DG_NEVER);
}

/* Measured on one module. */
TEST(addresses_in_the_gap) {
    static const struct {
        uint8_t address;
        const char *row;
    } seen[] = {{0x27, "123456789"},  {0x28, "0123456789"}, {0x29, "0123456789"},
                {0x2F, "0123456789"}, {0x38, "0123456789"}, {0x39, "0123456789"},
                {0x30, "89"},         {0x31, "789"}};
    for (size_t i = 0; i < COUNT(seen); i++) {
        start("16x2", NULL);
        put(0, 0x80 + seen[i].address);
        text("0123456789");
        assert_row(1, seen[i].row);
        assert_reported(INVALID_ADDRESS, i > 0);
    }
}

TEST(text_after_a_glyph) {
    assert_int_equal(play("init\ncmd 48\ndata 1F*8\ndata 01\n"), DG_OK);
    assert_int_equal(lit_dots(), 0);
    assert_int_equal(ram(1, 0x10), 0x01);
    assert_contains(notices, "address in CGRAM");
    assert_int_equal(play("init\ncmd 48\ndata 1F*8\n"), DG_OK);
    assert_string_equal(notices, "");
}

TEST(one_strobe_poll_in_4bit_mode) {
    start_4bit();
    cmd("87");
    text("A");
    now += MS;
    for (int i = 0; i < 4; i++) assert_int_equal(dg_read(lcd, now, 0), i % 2 == 1 ? 0x80 : 0x00);
    (void)dg_read(lcd, now, 0);
    text("B");
    assert_reported(NIBBLE_ORDER, 1);
}

/* From 8-bit mode, from 4-bit mode in step, and with each upper nibble pending. */
TEST(lost_nibble_step) {
    for (int pending = -2; pending < 16; pending++) {
        if (pending == -2) start("16x2", NULL);
        else start_4bit();
        if (pending >= 0) put(0, pending << 4);
        put(0, 0x3F);
        now += 4100 * US;
        put(0, 0x3F);
        put(0, 0x3F);
        put(0, 0x2F);
        cmd("28 0C 01");
        text("OK");
        assert_row(0, "OK");
    }
    start_4bit();
    put(0, 0x80);
    cmd("28");
    text("OK");
    assert_false(dg_row_shows(lcd, 0, "OK"));
    assert_int_equal(reg("NIBBLE"), 1);
}

TEST(rw_and_e_raised_together) {
    start("16x2", NULL);
    (void)pin(US, DG_PIN_RW | DG_PIN_E, DG_PIN_RW | DG_PIN_E);
    assert_reported(ADDRESS_SETUP, 1);
    assert_int_equal(report.measured_ns, 0);
    assert_int_equal(report.required_ns, 40);
}

TEST(ks0073_driven_as_an_hd44780) {
    power("EA DIP204-4", NULL);
    put(0, 0x20);
    cmd("28 0C 01 06 80");
    text("ABCDEFGHIJKLMNOPQRST");
    assert_row(0, "ABCDEFGHIJKLMNOPQRST");
    assert_row(1, "MNOPQRST");
    cmd("24 09 20 01");
    for (int row = 0; row < 4; row++) {
        dg_host_command(lcd, &now, 0x80 + row * 0x20);
        text("H");
        assert_row(row, "H");
    }
}

RUN_TESTS(CASE(polling_in_4bit_mode), CASE(line_end), CASE(counting_down),
          CASE(clear_restores_counting_up), CASE(n_and_f_both_set), CASE(scrolling), CASE(cursor),
          CASE(addresses_in_the_gap), CASE(text_after_a_glyph), CASE(one_strobe_poll_in_4bit_mode),
          CASE(lost_nibble_step), CASE(rw_and_e_raised_together), CASE(ks0073_driven_as_an_hd44780))
