/* The uPD7228. No datasheet is known: docs/accuracy.md says what these values rest on. */
#include "tests/support/rig.h"

#define MODULE "EA-N20025AR"

static uint8_t read_byte(void) {
    const uint8_t upper = get(0);
    return upper << 4 | get(0);
}

TEST(write_or_and_modes) {
    start(MODULE, NULL);
    cmd("64 80");
    data("0F 0F 0F");
    cmd("69 81");
    data("30 81");
    cmd("6F 82");
    data("3C 0C");
    assert_true(ram(0, 0) == 0x8F && ram(0, 1) == 0x3F && ram(0, 2) == 0x0C);
    assert_int_equal(address(), 2);
    assert_int_equal(column_byte(49, 0), 0x8F);
    assert_quiet();
    cmd("66");
    data("01");
    assert_int_equal(address(), 3);
    assert_reported(ASSUMED_BEHAVIOUR, 1);
}

TEST(bit_commands) {
    start(MODULE, NULL);
    cmd("C5 5F 40 5D 23");
    assert_int_equal(ram(0, 0x45), 0x80);
    assert_int_equal(ram(0, 0x46), 0x80);
    text("H");
    assert_int_equal(address(), 0x40);
}

TEST(reads_prefetch) {
    start(MODULE, NULL);
    cmd("64 80");
    data("12 34 56");
    cmd("80 60");
    assert_int_equal(address(), 1);
    assert_int_equal(read_byte(), 0x12);
    assert_int_equal(read_byte(), 0x34);
    cmd("82");
    assert_int_equal(read_byte(), 0x56);
    assert_quiet();
    cmd("64");
    assert_int_equal(get(0), 0);
    assert_reported(STALE_READ, 1);
}

TEST(character_modes_and_cursor) {
    start(MODULE, NULL);
    cmd("7D B1");
    text("LH");
    assert_cell(0, 0, "10 10 10 10 10 10 1F 1F");
    assert_int_equal(address(), 0x31 - 10);
    cmd("72 C0");
    text("L");
    assert_cell(1, 9, "10 10 10 10 10 10 1F 00");
    cmd("AD 7C");
    assert_cell(0, 0, "10 10 10 10 10 10 1F 00");
    assert_row(0, "LH");
    assert_quiet();
    cmd("64 7D 15 B1");
    assert_reported(UNDEFINED_COMMAND, 2);
    data("55");
    assert_row(0, "\xEF\xBF\xBDH");
}

TEST(the_pointer_wraps_through_addresses_without_ram) {
    start(MODULE, NULL);
    cmd("64 FF");
    data("FF 01");
    assert_int_equal(lit_dots(), 1);
    assert_int_equal(address(), 1);
    assert_reported(INVALID_ADDRESS, 2);
}

TEST(display_multiplex_and_stop) {
    uint8_t codes[20];
    start(MODULE, NULL);
    text("A");
    cmd("F1");
    text("B");
    cmd("19");
    assert_row(0, "B");
    assert_row(1, "");
    cmd("1A");
    assert_row(0, "A");
    cmd("1F");
    assert_row(0, "");
    cmd("1E 14 08");
    assert_int_equal(reg("SFF"), 4);
    assert_int_equal(lit_dots(), 0);
    (void)dg_row_codes(lcd, 1, codes, sizeof codes);
    assert_int_equal(codes[0], 'B');
    cmd("09 01");
    assert_int_equal(lit_dots(), 0);
    assert_true(dg_select(lcd, 0));
    assert_row(1, "B");
    (void)pin(MS, DG_PIN_RESET, DG_PIN_RESET);
    assert_false(reg("DISP") || reg("POINTER") || reg("MODE") || reg("SMM"));
}

static uint8_t strobe(bool command, uint8_t at_fall, uint8_t at_rise) {
    (void)pin(US, DG_PIN_CD | 0x0F, (command ? DG_PIN_CD : 0) | at_fall);
    const uint8_t levels = pin(US, DG_PIN_STB, 0) & 0x0F;
    (void)pin(US, 0x0F, at_rise);
    (void)pin(US, DG_PIN_STB, DG_PIN_STB);
    return levels;
}

TEST(parallel_bus_addresses_a_chip) {
    start(MODULE, NULL);
    (void)pin(US, DG_PIN_CS, 0);
    (void)strobe(0, 1, 0x4);
    (void)strobe(0, 0, 0x8);
    assert_row(0, "          H");
    assert_false(pin(256 * US - 1, 0, 0) & DG_PIN_BUSY);
    assert_true(pin(1, 0, 0) & DG_PIN_BUSY);
    assert_true(dg_select(lcd, 1));
    cmd("B1 61");
    ready();
    assert_int_equal(strobe(0, 1, 0), 0x7);
    assert_int_equal(strobe(0, 0, 0), 0xF);
    assert_true(pin(US, DG_PIN_CS, DG_PIN_CS) & DG_PIN_BUSY);
    assert_quiet();
}

static uint8_t shift_byte(bool command, uint8_t byte) {
    uint8_t got = 0;
    while (!(pin(US, DG_PIN_CD, command ? DG_PIN_CD : 0) & DG_PIN_BUSY)) continue;
    for (int bit = 7; bit >= 0; bit--) {
        got = got << 1 |
              ((pin(US, DG_PIN_SCK | DG_PIN_SI, byte >> bit & 1 ? DG_PIN_SI : 0) & DG_PIN_SO) != 0);
        (void)pin(US, DG_PIN_SCK, DG_PIN_SCK);
    }
    return got;
}

TEST(serial_bus) {
    start(MODULE, "interface=serial");
    for (uint8_t chip = 0; chip < 3; chip++) {
        (void)pin(US, DG_PIN_CS, DG_PIN_CS);
        (void)pin(US, DG_PIN_CS, 0);
        (void)shift_byte(1, chip);
        (void)shift_byte(0, 'H' + chip);
    }
    assert_row(0, "H         I");
    (void)pin(US, DG_PIN_CS, DG_PIN_CS);
    (void)pin(US, DG_PIN_CS, 0);
    (void)shift_byte(1, 0);
    (void)shift_byte(1, 0xB1);
    (void)shift_byte(1, 0x61);
    assert_int_equal(shift_byte(0, 0), 0x7F);
    assert_int_equal(shift_byte(0, 0), 0x08);
    assert_int_equal(reports, 1);
    assert_contains(report.message, "no chip has the address 2");
}

/* As in Nokia's handsets. */
TEST(chips_may_have_other_addresses) {
    start(MODULE, "interface=serial chip-address=3,0");
    for (uint8_t chip = 0; chip <= 3; chip += 3) {
        (void)pin(US, DG_PIN_CS, DG_PIN_CS);
        (void)pin(US, DG_PIN_CS, 0);
        (void)shift_byte(1, chip);
        (void)shift_byte(0, '0' + chip);
    }
    assert_row(0, "3         0");
    assert_quiet();

    assert_int_equal(dg_size(MODULE, "chip-address=3", NULL), 0);
    assert_int_equal(dg_size(MODULE, "chip-address=1,1", NULL), 0);
    assert_int_equal(dg_size("16x2", "chip-address=0", NULL), 0);
}

/* As in the NEC PC-2001. */
TEST(chips_may_have_a_select_each_and_no_address) {
    start(MODULE, "interface=serial chip-address=none");
    (void)pin(US, DG_PIN_CS | DG_PIN_CS2, DG_PIN_CS2);
    (void)shift_byte(0, 'A');
    (void)pin(US, DG_PIN_CS | DG_PIN_CS2, DG_PIN_CS);
    (void)shift_byte(0, 'B');
    assert_row(0, "A         B");
    assert_quiet();
}

RUN_TESTS(CASE(write_or_and_modes), CASE(bit_commands), CASE(reads_prefetch),
          CASE(character_modes_and_cursor), CASE(the_pointer_wraps_through_addresses_without_ram),
          CASE(display_multiplex_and_stop), CASE(parallel_bus_addresses_a_chip), CASE(serial_bus),
          CASE(chips_may_have_other_addresses), CASE(chips_may_have_a_select_each_and_no_address))
