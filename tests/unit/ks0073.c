/* The KS0073, by Samsung's datasheet and the DIP204's. */
#include "tests/support/rig.h"

#define MODULE "EA DIP204-4NLED"
#define BLINK_NS 370370371 /* 100,000 clocks at 270 kHz */

TEST(reset_state_and_pin) {
    start(MODULE, NULL);
    text("H");
    cmd("34 07 0E 1F 85 33 0F");
    (void)pin(MS, DG_PIN_RESET, 0);
    dg_write(lcd, now, 1, 'X');
    assert_reported(WRITE_IN_RESET, 1);
    (void)dg_read(lcd, now, 0);
    (void)pin(10 * MS, DG_PIN_RESET, DG_PIN_RESET);
    assert_reported(PULSE_WIDTH, 0);
    assert_true(reg("DL") && reg("N") && reg("I/D"));
    assert_false(reg("RE") || reg("BE") || reg("LP") || reg("DH") || reg("REV") || reg("D") ||
                 reg("C") || reg("B") || reg("S") || reg("BID") || reg("FW") || reg("B/W") ||
                 reg("NW") || reg("HS") || reg("DS") || reg("SQ"));
    assert_int_equal(ram(0, 0), 0x20);
    (void)pin(MS, DG_PIN_RESET, 0);
    (void)pin(10 * MS - 1, DG_PIN_RESET, DG_PIN_RESET);
    assert_reported(PULSE_WIDTH, 1);
    power(MODULE, "power=cold");
    (void)pin(MS, DG_PIN_RESET, 0);
    (void)pin(MS, DG_PIN_RESET, DG_PIN_RESET);
    assert_quiet();
}

TEST(dip204_start_up) {
    power(MODULE, NULL);
    cmd("34 09 30 0F 01 06");
    for (int i = 0; i < 81; i++) put(1, i < 80 ? 'A' + i / 20 : 'Z');
    assert_row(0, "ZAAAAAAAAAAAAAAAAAAA");
    assert_row(3, "DDDDDDDDDDDDDDDDDDDD");
    assert_int_equal(ram(0, 0x33), 'B');
    cmd("A0 10");
    assert_int_equal(address(), 0x13);
    assert_quiet();
    cmd("94");
    assert_int_equal(address(), 0x20);
    cmd("D4");
    assert_int_equal(address(), 0x60);
    assert_reported(ASSUMED_BEHAVIOUR, 2);
    cmd("95");
    text("X");
    assert_int_equal(address(), 0x16);
    assert_contains(report.message, "four lines");
}

TEST(one_and_two_line_modes_span_two_bands) {
    power(MODULE, NULL);
    cmd("0C CC");
    text("H");
    assert_row(2, "            H");
    assert_row(3, "H");
    cmd("A8");
    assert_contains(report.message, "two lines");
    cmd("30 01 8C");
    text("H");
    assert_row(1, "H");
    assert_row(2, "");
    assert_int_equal(lit_dots(), 2 * 17);
    cmd("34 0C 30");
    assert_cell(1, 2, "02 02 02 03 02 02 02 00");
}

TEST(six_dot_cells) {
    start(MODULE, NULL);
    cmd("40");
    data("3F 20 01 00 00 00 00 00");
    cmd("34 0D 30 80");
    data("48 00");
    assert_int_equal(column_byte(0, 0), 0x00);
    assert_int_equal(column_byte(1, 0), 0x7F);
    assert_int_equal(column_byte(5, 0), 0x7F);
    assert_int_equal(column_byte(6, 0), 0x03);
    assert_int_equal(column_byte(11, 0), 0x05);
}

TEST(segram_is_a_third_memory) {
    start(MODULE, NULL);
    cmd("34 4F");
    data("15 0A");
    assert_int_equal(ram(2, 15), 0x15);
    assert_int_equal(ram(2, 0), 0x0A);
    cmd("7F");
    assert_int_equal(get(1), 0x15);
    cmd("30 4F");
    assert_int_equal(get(1), 0x00);
    assert_int_equal(lit_dots(), 0);
}

TEST(blink_bits) {
    start(MODULE, NULL);
    cmd("40");
    data("1F 5F 9F DF 00 00 00 00");
    cmd("80");
    data("00");
    assert_int_equal(dg_next_change(lcd, now), DG_NEVER);
    cmd("36 30");
    assert_cell(0, 0, "1F 1F 1F 1F 00 00 00 00");
    assert_int_equal(dg_next_change(lcd, now), BLINK_NS);
    now = BLINK_NS;
    assert_cell(0, 0, "1F 0F 00 00 00 00 00 00");
}

TEST(cursors) {
    start(MODULE, NULL);
    text("H");
    cmd("80 0F");
    assert_cell(0, 0, "11 11 11 1F 11 11 11 1F");
    now = BLINK_NS;
    assert_cell(0, 0, SOLID);
    cmd("34 0B 30");
    assert_cell(0, 0, "0E 0E 0E 00 0E 0E 0E 1F");
    now = 2 * BLINK_NS;
    assert_cell(0, 0, LETTER_H);
}

TEST(reverse_mirror_and_power_down) {
    start(MODULE, NULL);
    text("L");
    cmd("31");
    assert_cell(0, 0, "0F 0F 0F 0F 0F 0F 00 1F");
    assert_cell(3, 19, SOLID);
    cmd("34 07 30");
    assert_cell(0, 19, "01 01 01 01 01 01 1F 00");
    cmd("01");
    assert_true(reg("BID"));
    text("L");
    cmd("34 03");
    assert_int_equal(lit_dots(), 0);
    assert_row(0, "");
    cmd("02");
    assert_row(0, "                   L");
    cmd("04");
    assert_reported(UNDEFINED_COMMAND, 1);
}

/* Samsung's example. */
TEST(shift_one_line) {
    start(MODULE, NULL);
    text("top");
    cmd("E0");
    text("bottom");
    cmd("18");
    assert_row(3, "bottom");
    assert_reported(ASSUMED_BEHAVIOUR, 1);
    cmd("3A 3C 18 3A 18 18");
    assert_row(0, "top");
    assert_row(3, "ttom              bo");
    cmd("1C 1C 1C");
    assert_row(3, " bottom");
    cmd("07");
    text("!");
    assert_row(3, "bottom!");
    cmd("18 02");
    assert_row(3, "bottom!");
}

TEST(dot_scroll) {
    start(MODULE, NULL);
    text("H         H");
    cmd("A0");
    text("H");
    cmd("34 11 81");
    assert_cell(0, 0, "02 02 02 1E 02 02 02 00");
    assert_cell(1, 0, LETTER_H);
    cmd("BF");
    assert_int_equal(reg("SQ"), 48);
    assert_int_equal(column_byte(2, 0), 0x7F);
}

TEST(a_polling_host_leaves_half_a_clock) {
    for (uint64_t margin_ns = 1851; margin_ns <= 1852; margin_ns++) {
        start(MODULE, NULL);
        cmd("80");
        plan(US, DG_PIN_RW, DG_PIN_RW);
        plan(38 * US, DG_PIN_E, DG_PIN_E);
        plan(39 * US, DG_PIN_E, 0);
        plan(39100, DG_PIN_RW | DG_PIN_DATA, 0x80);
        plan(40 * US, DG_PIN_E, DG_PIN_E);
        plan(38889 + margin_ns, DG_PIN_E, 0);
        play_plan();
        assert_reported(CYCLE_TIME, margin_ns == 1851);
    }
}

/* Least significant bit first. Returns what SOD gave. */
static uint32_t shift_bits(uint32_t bits, int count) {
    uint32_t got = 0;
    for (int i = 0; i < count; i++) {
        (void)pin(500, DG_PIN_SCK | DG_PIN_SI, bits >> i & 1 ? DG_PIN_SI : 0);
        got |= (uint32_t)((pin(500, DG_PIN_SCK, DG_PIN_SCK) & DG_PIN_SO) != 0) << i;
    }
    return got;
}

static void shift_byte(uint8_t byte) {
    (void)shift_bits((byte & 0x0F) | (byte & 0xF0) << 4, 16);
    now += 50 * US;
}

TEST(serial_writes_and_reads) {
    start(MODULE, "interface=serial");
    (void)shift_bits(0x5F, 8);
    shift_byte('X');
    (void)pin(US, DG_PIN_CS, 0);
    (void)shift_bits(0x5F, 8);
    shift_byte('O');
    shift_byte('K');
    assert_row(0, "OK");
    (void)shift_bits(0x3F, 8);
    assert_int_equal(shift_bits(0, 8), 0x02);
    (void)shift_bits(0x1F, 8);
    (void)shift_bits(0x0800, 16);
    (void)shift_bits(0x3F, 8);
    assert_int_equal(shift_bits(0, 8) & 0x80, 0x80);
    (void)shift_bits(0x7F, 8);
    now += 50 * US;
    assert_int_equal(shift_bits(0, 8), 'O');
    now += 50 * US;
    assert_int_equal(shift_bits(0, 8), 'K');
    assert_quiet();
    now += 50 * US;
    (void)shift_bits(0x7F, 8);
    (void)shift_bits(0, 8);
    assert_reported(CYCLE_TIME, 1);
}

TEST(serial_framing_restarts) {
    start(MODULE, "interface=serial");
    (void)pin(US, DG_PIN_CS, 0);
    (void)shift_bits(0x5F, 8);
    (void)shift_bits(0x01, 6);
    (void)pin(US, DG_PIN_CS, DG_PIN_CS);
    (void)pin(US, DG_PIN_CS, 0);
    shift_byte('X');
    (void)shift_bits(0x5F, 8);
    (void)shift_bits(0x01, 3);
    (void)shift_bits(0x5F, 8);
    shift_byte('A');
    assert_row(0, "A");
    (void)shift_bits(0x0422, 16);
    assert_row(0, "AB");
    assert_reported(ASSUMED_BEHAVIOUR, 1);
}

TEST(serial_limits) {
    enum { SETUP, LOW, HIGH, SID_SETUP, SID_HOLD, HOLD, PERIOD, LIMITS };
    static const uint64_t limits[2][LIMITS] = {{60, 200, 200, 100, 100, 20, 500},
                                               {60, 400, 400, 200, 200, 20, 1000}};
    static const dg_diagnostic_id ids[] = {
        DG_DIAG_ADDRESS_SETUP, DG_DIAG_PULSE_WIDTH,  DG_DIAG_PULSE_WIDTH, DG_DIAG_DATA_SETUP,
        DG_DIAG_DATA_HOLD,     DG_DIAG_ADDRESS_HOLD, DG_DIAG_CYCLE_TIME};
    for (size_t i = 0; i < (size_t)4 * LIMITS; i++) {
        const size_t tested = i / 4;
        uint64_t t[LIMITS] = {1000, 1000, 1000, 400, 400, 1000, 0};
        t[tested] = limits[i / 2 % 2][tested] - i % 2;
        if (tested == PERIOD) t[LOW] = t[PERIOD] - (t[HIGH] = t[PERIOD] / 2);
        if (tested == PERIOD) t[SID_SETUP] = t[SID_HOLD] = 200;
        power(MODULE, i / 2 % 2 ? "interface=serial supply=3.3V" : "interface=serial");
        plan(MS - t[SETUP], DG_PIN_CS, 0);
        plan(MS, DG_PIN_SCK, 0);
        plan(MS + 1000 - t[SID_SETUP], DG_PIN_SI, DG_PIN_SI);
        plan(MS + 1000, DG_PIN_SCK, DG_PIN_SCK);
        plan(MS + 1000 + t[SID_HOLD], DG_PIN_SI, 0);
        plan(MS + 1000 + t[HIGH], DG_PIN_SCK, 0);
        plan(MS + 1000 + t[HIGH] + t[LOW], DG_PIN_SCK, DG_PIN_SCK);
        plan(MS + 1000 + t[HIGH] + t[LOW] + t[HOLD], DG_PIN_CS, DG_PIN_CS);
        play_plan();
        assert_int_equal(reports, i % 2);
        assert_int_equal(dg_diagnostic_count(lcd, ids[tested]), i % 2);
    }
    for (uint64_t period_ns = 20000; period_ns <= 20001; period_ns++) {
        power(MODULE, "interface=serial");
        (void)pin(US, DG_PIN_CS, 0);
        (void)shift_bits(0x15F, 9);
        now += period_ns - 1000;
        (void)shift_bits(0, 1);
        assert_reported(CYCLE_TIME, period_ns > 20000);
    }
}

/* As the HC15C's firmware sets them. */
TEST(icons_light_and_blink) {
    uint8_t icons[DG_MAX_ICONS];
    start("EA DIP204J-6NLW", NULL);
    cmd("36 4E");
    data("50 1F");
    cmd("30 80");

    assert_int_equal(dg_icons(lcd, now, icons, sizeof icons), 16);
    assert_memory_equal(icons + 13, "\x00\x10\x1F", 3);
    (void)dg_icons(lcd, dg_next_change(lcd, now), icons, sizeof icons);
    assert_memory_equal(icons + 13, "\x00\x00\x1F", 3);
    dg_review(lcd, now, true);
    assert_quiet();
}

RUN_TESTS(CASE(reset_state_and_pin), CASE(dip204_start_up),
          CASE(one_and_two_line_modes_span_two_bands), CASE(six_dot_cells),
          CASE(segram_is_a_third_memory), CASE(blink_bits), CASE(cursors),
          CASE(reverse_mirror_and_power_down), CASE(shift_one_line), CASE(dot_scroll),
          CASE(a_polling_host_leaves_half_a_clock), CASE(serial_writes_and_reads),
          CASE(serial_framing_restarts), CASE(serial_limits), CASE(icons_light_and_blink))
