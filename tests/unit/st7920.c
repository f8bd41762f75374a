/* The ST7920, against its datasheet and three drivers; then the ways in which it fails. */
#include "tests/support/wires.h"

#define MODULE "st7920-128x64"
#define SERIAL "interface=serial"

static void clock_byte(uint8_t byte, uint64_t half_ns) {
    clock_bits((byte & 0xF0U) << 8 | (byte & 0x0FU) << 4, 16, half_ns);
}

static void clock_frame(bool rs, const char *bytes, uint64_t half_ns) {
    clock_bits(rs ? 0xFA : 0xF8, 8, half_ns);
    for (char *end; *bytes != '\0'; bytes = end)
        clock_byte((uint8_t)strtoul(bytes, &end, 16), half_ns);
}

static void start_serial_graphics(const char *settings) {
    start(MODULE, settings);
    pin(MS, DG_PIN_CS, DG_PIN_CS);
    clock_frame(0, "24 26 80 80", 3 * US);
}

TEST(text_runs_from_row_0_into_row_2) {
    start(MODULE, NULL);
    text("0123456789ABCDEFthird");
    cmd("90");
    text("second");
    cmd("98");
    text("fourth");
    assert_row(0, "0123456789ABCDEF");
    assert_row(1, "second");
    assert_row(2, "third");
    assert_row(3, "fourth");

    assert_int_equal(dg_host_print(lcd, &now, 1, 3, "♥", NULL), DG_OK);
    assert_row(1, "sec♥nd");
    review();
    assert_quiet();
}

TEST(the_bitmap_is_folded_and_y_never_steps) {
    start(MODULE, NULL);
    cmd("34 36 85 8F");
    data("80 01 C0");
    assert_true(row_byte(112, 37) == 0x80 && row_byte(120, 37) == 0x01 && row_byte(0, 5) == 0xC0);

    cmd("30 01");
    assert_int_equal(lit_dots(), 4);
}

TEST(one_function_set_cannot_change_g_with_re) {
    start(MODULE, NULL);
    cmd("36");
    assert_true(reg("RE") == 1 && reg("G") == 0);
    cmd("36 32");
    assert_true(reg("RE") == 0 && reg("G") == 1);
}

TEST(a_user_glyph_and_the_bitmap_combine_by_xor) {
    start(MODULE, NULL);
    cmd("50");
    data("FF 00");
    repeat_data(0, 30);
    cmd("80");
    data("00 02");
    assert_row(0, "₁");

    cmd("34 36 80 80");
    data("0F 0F");
    assert_true(row_byte(0, 0) == 0xF0 && row_byte(8, 0) == 0x0F);
}

TEST(inverting_line_0_inverts_rows_0_and_2) {
    start(MODULE, NULL);
    cmd("34 04");
    assert_true(lit_dots() == (size_t)2 * 128 * 16 && row_byte(0, 32) == 0xFF);
    cmd("01");
    assert_int_equal(lit_dots(), 0);
    cmd("04");
    assert_true(reg("STANDBY") == 0 && lit_dots() == 0);
}

TEST(shift_scroll_cursor_and_reads) {
    start(MODULE, NULL);
    text("ABCD");
    cmd("18");
    assert_row(0, "CD");
    cmd("02 81");
    (void)get(1);
    assert_int_equal(get(1), 'C');
    assert_int_equal(get(1), 'D');

    cmd("01 0E 91");
    assert_true(lit_dots() == 16 && row_byte(16, 31) == 0xFF);
    cmd("34 03 50");
    assert_int_equal(row_byte(16, 15), 0xFF);
}

TEST(both_4_bit_start_ups_stay_in_step) {
    static const char *const flows[] = {"20200C0106", "3332200C0106"};
    for (size_t i = 0; i < COUNT(flows); i++) {
        power(MODULE, "data-pins=4");
        for (const char *digit = flows[i]; *digit != '\0'; digit++)
            dg_write(lcd, now += 2 * MS, 0,
                     (uint8_t)(strtoul((char[]){*digit, '\0'}, NULL, 16) << 4));
        text("Hi");
        assert_row(0, "Hi");
        assert_quiet();
    }
}

TEST(a_large_glyph_is_a_placeholder_with_its_character) {
    start(MODULE, NULL);
    data("D6 D0 CE C4 41");
    assert_row(0, "中文A");
    assert_true(row_byte(0, 1) == 0x7F && row_byte(8, 1) == 0xFE);
    assert_int_equal(dg_host_print(lcd, &now, 1, 1, "中", &error), DG_ERROR_ARGUMENT);

    start(MODULE, "charset=big5");
    assert_int_equal(dg_host_print(lcd, &now, 0, 0, "中", NULL), DG_OK);
    assert_int_equal(ram(0, 0), 0xA4);
}

TEST(a_font_file_gives_large_glyphs_their_dots) {
    char font[512] = "dotglass-font 1\ncode D6D0\n";
    for (size_t row = 0; row < 15; row++)
        (void)snprintf(font + strlen(font), 18, "#..............#\n");
    write_text("large.font", font);
    assert_null(dg_open(MODULE, "rom=large.font", &error));
    assert_contains(error.message, "large.font:2: code D6D0 has 15 rows");

    (void)snprintf(font + strlen(font), 18, "################\n");
    write_text("large.font", font);
    assert_int_equal(
        play("module st7920-128x64\nset rom large.font\ninit\ntext \"中\"\nexpect row 0 \"中\"\n"),
        DG_OK);
    assert_true(playback->failures == 0 && lit_dots() == 2 * 15 + 16);
}

TEST(marlins_pace_is_taken_with_one_note) {
    start_serial_graphics(SERIAL);
    clock_frame(1, "FF FF FF FF FF FF FF FF", 340);
    assert_int_equal(lit_dots(), 64);
    assert_true(reports == 1 && report.severity == DG_SEVERITY_NOTE);
    assert_contains(report.message, "pace=datasheet");

    start_serial_graphics(SERIAL " pace=datasheet");
    clock_frame(1, "FF FF FF FF FF FF FF FF", 340);
    assert_true(lit_dots() < 64 && report.required_ns == 72223);
}

TEST(clear_takes_1_6_ms_at_any_pace) {
    start(MODULE, NULL);
    cmd("01");
    assert_int_equal(dg_ready_at(lcd, now), now + 1600 * US);
}

TEST(marlin_with_too_short_a_clock_pulse) {
    start_serial_graphics(SERIAL);
    pin(MS, DG_PIN_SCK, 0);
    pin(US, DG_PIN_SCK, DG_PIN_SCK);
    pin(199, DG_PIN_SCK, 0);
    assert_contains(report.message, "SCLK high: 199 ns; the ST7920 needs at least 200 ns");
}

TEST(klipper_with_too_short_a_data_hold) {
    start_serial_graphics(SERIAL);
    pin(MS, DG_PIN_SCK, 0);
    pin(US, DG_PIN_SCK, DG_PIN_SCK);
    pin(39, DG_PIN_SI, ~pins);
    assert_reported(DATA_HOLD, 1);
}

TEST(a_clock_of_2_mhz_loses_bytes_and_moves_the_row_left) {
    start_serial_graphics(SERIAL);
    clock_frame(1, "81 42 24", 250);
    assert_true(row_byte(0, 0) == 0x81 && row_byte(8, 0) == 0x24);
    assert_reported(WRITE_WHILE_BUSY, 1);
}

TEST(a_lost_clock_spoils_bytes_up_to_the_next_start_byte) {
    start_serial_graphics(SERIAL);
    clock_frame(1, "", 3 * US);
    clock_bits(0x1020, 15, 3 * US);
    clock_byte(0x91, 3 * US);
    assert_int_equal(row_byte(0, 0), 0x24);
    assert_contains(report.message, "the four bits after each nibble");

    clock_frame(0, "81 80", 3 * US);
    clock_frame(1, "12", 3 * US);
    assert_int_equal(row_byte(0, 1), 0x12);
}

TEST(a_lost_address_byte_sends_a_row_elsewhere) {
    start(MODULE, NULL);
    cmd("34 36");
    dg_write(lcd, now + US, 0, 0x85);
    cmd("80");
    data("FF");
    assert_true(row_byte(0, 5) == 0 && row_byte(0, 0) == 0xFF);
    assert_contains(report.message, "(Set Graphic RAM Address) lost");
}

TEST(cs_is_active_high_and_ends_a_frame) {
    start_serial_graphics(SERIAL);
    clock_frame(1, "", 3 * US);
    pin(US, DG_PIN_CS, 0);
    clock_frame(1, "FF", 3 * US);
    pin(US, DG_PIN_CS, DG_PIN_CS);
    clock_byte(0xFF, 3 * US);
    assert_int_equal(lit_dots(), 0);
}

RUN_TESTS(CASE(text_runs_from_row_0_into_row_2), CASE(the_bitmap_is_folded_and_y_never_steps),
          CASE(one_function_set_cannot_change_g_with_re),
          CASE(a_user_glyph_and_the_bitmap_combine_by_xor),
          CASE(inverting_line_0_inverts_rows_0_and_2), CASE(shift_scroll_cursor_and_reads),
          CASE(both_4_bit_start_ups_stay_in_step),
          CASE(a_large_glyph_is_a_placeholder_with_its_character),
          CASE(a_font_file_gives_large_glyphs_their_dots),
          CASE(marlins_pace_is_taken_with_one_note), CASE(clear_takes_1_6_ms_at_any_pace),
          CASE(marlin_with_too_short_a_clock_pulse), CASE(klipper_with_too_short_a_data_hold),
          CASE(a_clock_of_2_mhz_loses_bytes_and_moves_the_row_left),
          CASE(a_lost_clock_spoils_bytes_up_to_the_next_start_byte),
          CASE(a_lost_address_byte_sends_a_row_elsewhere), CASE(cs_is_active_high_and_ends_a_frame))
