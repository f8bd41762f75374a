/* What a whole machine asks of its module. */
#include "tests/support/rig.h"

#define PSION "cells=00-03,08-0F,18-1F/40-43,48-4F,58-5F/04-07,10-17,20-27/44-47,50-57,60-67"

static uint8_t saved[1 << 18];

TEST(power_off_fades_and_on_is_a_cold_start) {
    start("16x2", NULL);
    text("H");
    dg_glass *glass = dg_glass_new(lcd, NULL, NULL);
    const uint32_t changes = dg_frame_at(lcd, now)->changes;

    dg_power(lcd, now = 5 * SECOND, false);
    assert_true(dg_glass_darkness(glass, now + MS, 0, 0) > 200 &&
                dg_glass_darkness(glass, now + SECOND, 0, 0) < 5);
    assert_int_equal(dg_frame_at(lcd, now)->changes, changes + 1);
    assert_false(dg_backlight(lcd));
    dg_write(lcd, now, 0, 0x0C);
    assert_reported(POWER_SEQUENCE, 1);

    dg_power(lcd, now += SECOND, true);
    assert_true(dg_busy(lcd, now + 10 * MS - 1, 0) && !dg_busy(lcd, now + 10 * MS, 0));
    assert_int_equal(reg("D"), 0);
    dg_host_init(lcd, &now, DG_WIDTH_4BIT);
    text("again");
    assert_row(0, "again");
    assert_int_equal(reports, 1);
    dg_glass_free(glass);
}

TEST(a_script_switches_and_sets) {
    assert_int_equal(
        play("init\ntext \"a\"\npower off\nwait 1s\npower on\ninit\nset busy 50%\ntext \"b\"\n"),
        DG_OK);
    assert_row(0, "b");
    assert_int_equal(dg_ready_at(lcd, now) - now, 18519);
    assert_int_not_equal(play("init\nset rom a02\n"), DG_OK);
    assert_contains(error.message, ":2: rom must come before");
}

TEST(a_rebased_clock_keeps_busy_time_and_blink) {
    start("16x2", NULL);
    now = 60 * SECOND;
    cmd("0D");
    const uint64_t blink_ns = dg_next_change(lcd, now) - now;

    dg_rebase(lcd, now + 7 * US, 0);
    assert_int_equal(dg_ready_at(lcd, 0), 37038 - 7 * US);
    assert_int_equal(dg_next_change(lcd, 0), blink_ns - 7 * US);
    dg_write(lcd, 40 * US, 1, 'A');
    assert_quiet();
    dg_write(lcd, 0, 1, 'B');
    assert_reported(TIME_BACKWARDS, 1);
}

TEST(glass_wired_its_own_way) {
    char settings[128];
    start("20x4", PSION);
    text("0123abcd456789ABefghijklCDEFGHIJmnopqrst");
    assert_row(0, "0123456789ABCDEFGHIJ");
    assert_row(2, "abcdefghijklmnopqrst");
    assert_int_equal(dg_host_print(lcd, &now, 3, 2, "H across a seam", NULL), DG_OK);
    assert_row(3, "  H across a seam");
    assert_cell(3, 2, LETTER_H);
    (void)dg_settings_text(lcd, settings, sizeof settings);
    assert_string_equal(settings, PSION);

    start("4x1", "cells=03-00");
    text("FL");
    assert_row(0, "  LF");
    assert_cell(0, 2, "10 10 10 10 10 10 1F 00");
    assert_int_equal(dg_host_print(lcd, &now, 0, 0, "abcd", NULL), DG_OK);
    assert_row(0, "abcd");

    static const char *const wrong[] = {"cells=00-02", "cells=00-03/40-43", "cells=00-02,70",
                                        "cells=0-3x", "cells="};
    for (size_t i = 0; i < COUNT(wrong); i++) assert_int_equal(dg_size("4x1", wrong[i], NULL), 0);
}

TEST(each_output_has_its_state) {
    uint8_t lit[200];
    start("8x1", NULL);
    cmd("38 E7");
    text("L");
    assert_int_equal(dg_segments(lcd, now, 0, 8, lit, sizeof lit), 200);
    assert_memory_equal(lit + 194, "\0\1\0\0\0\0", 6);
    assert_int_equal(dg_segments(lcd, now, 0, 16, lit, sizeof lit), 0);
}

TEST(four_wires_leave_the_others_open) {
    power("16x2", "data-pins=4");
    put(0, 0x30);
    assert_int_equal(reg("N"), 1);

    power("16x2", "data-pins=4 open-pins=low");
    (void)pin(US, DG_PIN_DATA, 0x3F);
    (void)pin(US, DG_PIN_E, DG_PIN_E);
    (void)pin(US, DG_PIN_E, 0);
    assert_int_equal(reg("N"), 0);

    start("16x2", "data-pins=4");
    text("ok");
    assert_row(0, "ok");
}

TEST(settings_change_on_a_running_module) {
    start("16x2", NULL);
    cmd("0D");
    const uint64_t blink_ns = dg_next_change(lcd, now);
    assert_int_equal(dg_set(lcd, now, "busy=0.5%", &error), DG_OK);
    assert_int_equal(dg_next_change(lcd, now), blink_ns);
    cmd("01");
    assert_int_equal(dg_ready_at(lcd, now) - now, 7593); /* 410 clocks at 270 kHz, over 200 */

    assert_int_equal(dg_set(lcd, now, "timing=off chip=ks0066", &error), DG_ERROR_SETTING);
    assert_true(dg_busy(lcd, now, 0));
    assert_int_equal(dg_set(lcd, now, "timing=off", &error), DG_OK);
    assert_false(dg_busy(lcd, now, 0));

    text("kept");
    assert_int_equal(dg_snapshot_save(lcd, saved, sizeof saved, NULL), DG_OK);
    power("16x2", "osc=190kHz supply=3.3V");
    assert_int_equal(dg_snapshot_load(lcd, saved, sizeof saved, NULL), DG_OK);
    assert_row(0, "kept");
}

/* The first bytes of Knuth's MMIX congruence, from the seeds 0 and 1. */
TEST(ram_wakes_as_asked) {
    power("16x2", "ram=random");
    assert_int_equal(ram(1, 0), 0x14);
    assert_int_equal(ram(0, 0), ' ');
    power("16x2", "ram=random:1");
    assert_int_equal(ram(1, 0), 0x6C);
    power("16x2", "ram=zero");
    assert_int_equal(ram(1, 0), 0);
}

TEST(a_glass_at_rest_adds_little_to_a_snapshot) {
    start("EG7504C", NULL);
    cmd("5C");
    data("55 AA");
    const size_t bare = dg_snapshot_size(lcd);
    dg_glass *glass = dg_glass_new(lcd, NULL, NULL);
    assert_int_equal(dg_snapshot_save(lcd, saved, sizeof saved, NULL), DG_OK);
    assert_in_range(dg_snapshot_length(saved), bare, bare + 2500);
    assert_int_equal(dg_snapshot_load(lcd, saved, dg_snapshot_length(saved), NULL), DG_OK);
    assert_true(dg_glass_darkness(glass, now, 0, 0) > dg_glass_darkness(glass, now, 0, 1) + 100);
    dg_glass_free(glass);

    dg_lcd *other = dg_new("16x2", NULL);
    assert_int_equal(dg_copy(other, lcd, &error), DG_ERROR_MISMATCH);
    dg_free(other);
}

TEST(a_surface_gets_its_format_and_only_what_changed) {
    static uint16_t words[19][97];
    static uint8_t bytes[19][97][4];
    start("16x2", NULL);
    dg_surface small = {.image = {(uint8_t *)words, 97, 19, sizeof words[0]},
                        .format = DG_PIXEL_RGB565,
                        .ink = 0xFF0000,
                        .paper = 0x0000FF};
    assert_int_equal(dg_flat_update(lcd, now, &small).width, 97);
    assert_int_equal(dg_flat_update(lcd, now, &small).width, 0);

    assert_int_equal(dg_host_print(lcd, &now, 1, 2, "H", NULL), DG_OK);
    assert_memory_equal((dg_rect[]){dg_flat_update(lcd, now, &small)},
                        ((dg_rect[]){{12, 9, 7, 10}}), sizeof(dg_rect));
    assert_true(words[10][13] == 0xF800 && words[10][14] == 0x001F && words[0][0] == 0x001F);

    dg_surface large = {
        .image = {bytes[0][0], 97, 19, sizeof bytes[0]}, .format = DG_PIXEL_BGRA, .ink = 0x010203};
    (void)dg_flat_update(lcd, now, &large);
    assert_memory_equal(bytes[10][13], "\3\2\1\xFF", 4);
}

RUN_TESTS(CASE(power_off_fades_and_on_is_a_cold_start), CASE(a_script_switches_and_sets),
          CASE(a_rebased_clock_keeps_busy_time_and_blink), CASE(glass_wired_its_own_way),
          CASE(each_output_has_its_state), CASE(four_wires_leave_the_others_open),
          CASE(settings_change_on_a_running_module), CASE(ram_wakes_as_asked),
          CASE(a_glass_at_rest_adds_little_to_a_snapshot),
          CASE(a_surface_gets_its_format_and_only_what_changed))
