/* The true cause of a garbled or blank display; and silence where there is none. */
#include "tests/support/rig.h"

#define START_UP                                                                                   \
    "333228080106"                                                                                 \
    "0C"

/* A host on four wires: a hex digit a strobe, `gap_ns` within each pair, and `order` as its wiring.
 */
static void nibbles(bool rs, const char *digits, uint64_t gap_ns, const uint8_t *order) {
    for (size_t i = 0; digits[i] != '\0'; i++) {
        const unsigned long nibble = strtoul((char[]){digits[i], 0}, NULL, 16);
        unsigned levels = 0x0F;
        for (unsigned bit = 0; bit < 4; bit++)
            levels |= (unsigned)(nibble >> bit & 1) << (4 + (order != NULL ? order[bit] : bit));
        dg_write(lcd, now += i % 2 ? gap_ns : 5 * MS, rs, (uint8_t)levels);
    }
}

static void bytes(bool rs, const char *codes) {
    for (; *codes != '\0'; codes++) dg_write(lcd, now += 2 * MS, rs, (uint8_t)*codes);
}

TEST(a_host_on_four_wires_and_a_chip_on_eight) {
    static const char *const modules[] = {"16x2", "DIP204-4"};
    for (size_t i = 0; i < COUNT(modules); i++) {
        power(modules[i], NULL);
        nibbles(0, "80", 100 * US, NULL);
        nibbles(1, "4869", 100 * US, NULL);
        assert_reported(BUS_WIDTH, 1);

        power(modules[i], NULL);
        nibbles(0, START_UP, 100 * US, NULL);
        nibbles(1, "4869", 2 * US, NULL);
        assert_quiet();
        nibbles(0, "3880", 2 * US, NULL);
        nibbles(1, "4869", 2 * US, NULL);
        assert_reported(BUS_WIDTH, 1);
    }
}

TEST(a_host_on_eight_wires_and_a_chip_on_four) {
    power("16x2", NULL);
    bytes(0, "\x28\x0C\x01\x06\x14");
    bytes(1, "Hello");
    assert_reported(BUS_WIDTH, 1);
}

TEST(junk_on_the_spare_pins_is_no_disagreement) {
    power("16x2", NULL);
    dg_host_init(lcd, &now, DG_WIDTH_4BIT);
    for (const char *code = "Quick brown fox"; *code != '\0'; code++)
        bytes(1, (char[]){*code, (char)(*code << 4 | *code >> 4), 0});
    assert_row(0, "Quick brown fox");
    assert_quiet();

    start("16x2", NULL);
    text("0 0 P0@ ");
    assert_quiet();
}

TEST(a_slip_that_shows_as_a_lost_write) {
    power("16x2", NULL);
    for (size_t run = 0; run < 2; run++) {
        assert_quiet();
        nibbles(0, "2", 0, NULL);
        nibbles(0, "280C0106", 2 * US, NULL);
    }
    assert_reported(NIBBLE_ORDER, 1);

    /* In step, with its wait in the wrong place. */
    power("16x2", NULL);
    nibbles(0, "2", 0, NULL);
    nibbles(0, "28", 200 * US, NULL);
    dg_write(lcd, now + 2 * US, 0, 0x0F);
    assert_reported(WRITE_WHILE_BUSY, 1);
    assert_reported(NIBBLE_ORDER, 0);
}

static void keep_order(void *kept, const uint8_t order[8], char *words, size_t size) {
    memcpy(kept, order, 8);
    (void)snprintf(words, size, "mend it");
}

TEST(every_order_of_four_wires_is_found) {
    for (unsigned i = 0; i < 256; i++) {
        const uint8_t order[] = {i & 3, i >> 2 & 3, i >> 4 & 3, (uint8_t)(i >> 6)};
        uint8_t found[8] = {0, 1, 2, 3, 4, 5, 6, 7};
        if ((1 << order[0] | 1 << order[1] | 1 << order[2] | 1 << order[3]) != 0x0F) continue;

        power("16x2", "timing=off");
        dg_on_wire_order(lcd, keep_order, found);
        nibbles(0, START_UP, US, order);
        nibbles(1, "48", US, order);
        for (size_t bit = 0; bit < 4; bit++) assert_int_equal(found[4 + bit], 4 + order[bit]);
    }
}

TEST(eight_wires_turned_over) {
    power("16x2", NULL);
    bytes(0, "\x1C\x30\x80\x60");
    bytes(1, "\x12");
    assert_contains(report.message, "D0 arrives on D7");
}

TEST(a_loose_pin_counts_at_a_latching_edge_alone) {
    assert_int_equal(
        play("init\npins RS=Z RW=X D=Z\nwait 1ms\npins RS=1 RW=0 D=41\nwait 1us\npins E=1\n"
             "wait 1us\npins E=0\n"),
        DG_OK);
    assert_row(0, "A");
    assert_quiet();

    /* The pull-up makes a read of it. */
    assert_int_equal(play("init\npins RS=0 RW=Z D=0F\nwait 1us\npins E=1\nwait 1us\npins E=0\n"),
                     DG_OK);
    assert_reported(UNKNOWN_LEVEL, 1);
    assert_contains(report.message, "RW is undriven");
    assert_int_equal(reg("C"), 0);

    assert_int_equal(play("module EA-X16027AR\ninit\npins CS=0 A0=1 D=X\nwait 1us\npins WR=0\nwait "
                          "1us\npins WR=1\n"),
                     DG_OK);
    assert_reported(UNKNOWN_LEVEL, 1);
}

static void keep_kind(void *kept, const dg_event *event) {
    *(dg_event_kind *)kept = event->kind;
}

TEST(a_poll_that_nobody_answers_is_not_ready) {
    dg_event_kind kind = DG_EVENT_READY;
    power("16x2", NULL);
    dg_assume_recorded(lcd, DG_PIN_RW, 1, true);
    dg_on_event(lcd, keep_kind, &kind);
    (void)dg_drive_loose(lcd, US, DG_PIN_RW | DG_PIN_E, DG_PIN_DATA, 0);
    (void)dg_drive_loose(lcd, 2 * US, DG_PIN_RW, DG_PIN_DATA, 0);
    assert_int_equal(kind, DG_EVENT_BUSY);
    assert_reported(UNKNOWN_LEVEL, 1);
}

TEST(ram_that_was_never_written) {
    static const struct {
        const char *script;
        uint32_t times;
    } cases[] = {{"init\ntext \"21\\x0D\\x0A\"\nexpect row 1 \"\"\n", 1},
                 {"init\ncmd 40\ndata 1F*7\ncmd 80\ndata 00\n", 1},
                 {"init\ncmd 40\ndata 1F*8\ncmd 80\ndata 00 08\n", 0},
                 {"init\ndata 00\ncmd 08\n", 0},
                 {"init\ndata 00\ncmd 40\ndata 00*8\n", 0},
                 {"set assume-init 8\ndata 00\n", 0},
                 {"module DIP204-4\ninit\ndata 03\n", 1},
                 {"module EA-C20017AR\ncmd 10 13 0D\n", 1},
                 {"module EA-X16027AR\ncmd 10 0D\n", 1},
                 {"module EA-X16027AR\ncmd 10 01 0D\n", 0},
                 {"module EA-N16015AR\ncmd 1F 71 A7\ndata 20*8\ncmd E7\ndata 20*8\ncmd 09\n", 1},
                 {"module EG7504C\ncmd A8\ndata 31\ncmd 94\nwait 40ms\ncmd AF\n", 1},
                 {"module EG7504C\ninit\n", 0}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        assert_int_equal(play(cases[i].script), DG_OK);
        assert_reported(UNWRITTEN_RAM, cases[i].times);
    }
}

TEST(text_off_the_glass_names_a_module) {
    static const char *const cases[][2] = {
        {"module 16x1\ncmd 30 0C 01 06\ntext \"0123456789ABCDEF\"\n", "a 16x1-linear would"},
        {"init\ntext \"eighteen letters..\"\n", "a 20x2 would"},
        {"init\ntext \"one\"\ncmd 94\ntext \"three\"\ncmd D4\ntext \"four\"\n", "a 20x4 would"},
        {"init\ntext \"one\"\ncmd D0\ntext \"four\"\n", "a 16x4 would"}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        assert_int_equal(play(cases[i][0]), DG_OK);
        assert_reported(OFF_GLASS, 1);
        assert_contains(report.message, cases[i][1]);
    }

    assert_int_equal(play("init\ntext \"a line that is to scroll\"\ncmd 18\n"), DG_OK);
    assert_quiet();
}

TEST(a_cold_start_needs_its_reset) {
    static const char *const cases[][2] = {{"EA-C20017AR", "13 0D"}, {"EG7504C", "A6"}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        power(cases[i][0], "power=cold");
        cmd(cases[i][1]);
        assert_reported(POWER_SEQUENCE, 1);
        start(cases[i][0], "power=cold");
        assert_quiet();
    }
}

TEST(i2c_transfers_in_a_script_do_not_overlap) {
    assert_int_equal(
        play("set interface i2c\ninit\ni2c write 27 49\ni2c write 27 4D\ni2c write 27 49\n"
             "i2c write 27 19\ni2c write 27 1D\ni2c write 27 19\n"),
        DG_OK);
    assert_row(0, "A");
    assert_quiet();

    assert_int_equal(
        play("module 16x2\nset interface i2c\ni2c write 27 08\nwait 90us\ni2c write 27 0C\n"),
        DG_OK);
    assert_int_equal(now, 90 * US);
}

RUN_TESTS(CASE(a_host_on_four_wires_and_a_chip_on_eight),
          CASE(a_host_on_eight_wires_and_a_chip_on_four),
          CASE(junk_on_the_spare_pins_is_no_disagreement), CASE(a_slip_that_shows_as_a_lost_write),
          CASE(every_order_of_four_wires_is_found), CASE(eight_wires_turned_over),
          CASE(a_loose_pin_counts_at_a_latching_edge_alone),
          CASE(a_poll_that_nobody_answers_is_not_ready), CASE(ram_that_was_never_written),
          CASE(text_off_the_glass_names_a_module), CASE(a_cold_start_needs_its_reset),
          CASE(i2c_transfers_in_a_script_do_not_overlap))
