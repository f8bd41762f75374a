/* What all graphic modules share: names, bitmaps, and captures on any of their buses. */
#include "tests/support/wires.h"

static uint8_t picture[192 * 64];

static void draw(void) {
    const dg_module *module = dg_module_of(lcd);
    for (size_t i = 0; i < sizeof picture; i++) picture[i] = i * i / 11 % 3 == 0;
    assert_int_equal(
        dg_host_bitmap(lcd, &now, (dg_rect){0, 0, module->width, module->height}, picture, NULL),
        DG_OK);
}

/* Records a start-up and a picture, and blanks the comments that name module and settings. */
static char *record(const char *module, const char *settings) {
    static char vcd[1 << 22];
    power(module, settings);
    dg_recorder *recorder = dg_recorder_start(lcd, "bus.vcd", NULL);
    dg_host_init(lcd, &now, DG_WIDTH_FULL);
    draw();
    assert_int_equal(dg_recorder_finish(recorder, now + MS, NULL), DG_OK);

    (void)snprintf(vcd, sizeof vcd, "%s", read_file("bus.vcd", NULL));
    for (char *mark; (mark = strstr(vcd, "comment dotglass")) != NULL;)
        memset(mark + strlen("comment "), '-', strlen("dotglass"));
    return vcd;
}

static void assert_replays(const char *vcd, const char *module) {
    write_text("bus.vcd", vcd);
    if (play_file("bus.vcd", (dg_player_options){.module = module}, DG_NEVER) != DG_OK)
        fail_msg("%s", error.message);

    const dg_frame *frame = dg_frame_at(lcd, now);
    assert_memory_equal(frame->dots, picture, (size_t)frame->width * frame->height);
    review();
    if (reports > 0) fail_msg("%s: %s", module, report.message);
}

TEST(a_captures_channels_pick_the_bus_and_the_selects) {
    static const char *const benches[][2] = {{"ks0108-128x64", ""},
                                             {"ks0108-128x64", "chip-select=low"},
                                             {"ks0108-192x64", ""},
                                             {"ks0108-192x64", "chip-select=high"},
                                             {"ks0108-192x64", "chip-select=decoded"},
                                             {"st7920-128x64", ""},
                                             {"st7920-128x64", "interface=serial"},
                                             {"st7920-128x64", "data-pins=4"},
                                             {"st7565r-128x64", ""},
                                             {"st7565r-128x64", "interface=8080"},
                                             {"st7565r-128x64", "interface=6800"},
                                             {"nokia5110", ""},
                                             {"sed1520-122x32", ""},
                                             {"sed1520-122x32", "interface=8080"},
                                             {"sed1520aa-122x32", ""}};
    for (size_t i = 0; i < COUNT(benches); i++)
        assert_replays(record(benches[i][0], benches[i][1]), benches[i][0]);
}

TEST(a_mark_in_the_names_says_active_low) {
    static const char header[] =
        "time,RS,E,CS1B,/"
        "CS2,D0,D1,D2,D3,D4,D5,D6,D7\n0,0,0,0,0,0,0,0,0,0,0,0,0\n0.001,0,0,1,0,0,0,0,0,0,0,0,0\n";
    write_text("bus.csv", header);
    assert_int_equal(play_file("bus.csv", (dg_player_options){.module = "ks0108-128x64"}, DG_NEVER),
                     DG_OK);
    assert_contains(notices, "the selects are taken as active low");
}

TEST(a_size_in_dots_is_answered_with_names) {
    assert_int_equal(dg_size("128x64", NULL, &error), 0);
    assert_contains(error.message, "ks0108-128x64, st7920-128x64, EA DOGM128-6, st7565r-128x64");
}

TEST(a_bitmap_may_stand_anywhere_and_across_a_seam) {
    static const char *const modules[] = {"ks0108-128x64", "st7920-128x64", "adafruit-st7565",
                                          "NHD-C12864",    "nokia5110",     "sed1520-122x32",
                                          "EG7504C"};
    uint8_t block[10 * 6];
    memset(block, 1, sizeof block);

    for (size_t i = 0; i < COUNT(modules); i++) {
        start(modules[i], NULL);
        assert_int_equal(dg_host_bitmap(lcd, &now, (dg_rect){57, 21, 10, 6}, block, NULL), DG_OK);
        assert_true(lit_dots() == sizeof block && column_byte(57, 20) == 0x7E &&
                    column_byte(66, 20) == 0x7E);
        assert_int_equal(dg_selected(lcd), 0);
        assert_int_equal(dg_host_bitmap(lcd, &now, (dg_rect){315, 0, 10, 6}, block, NULL),
                         DG_ERROR_ARGUMENT);
    }

    start("16x2", NULL);
    assert_int_equal(dg_host_bitmap(lcd, &now, (dg_rect){0, 0, 10, 6}, block, NULL),
                     DG_ERROR_ARGUMENT);
}

static dg_status send_at_marlins_pace(void *user, dg_corners *corners, const char *settings,
                                      dg_error *cause) {
    dg_lcd *module = dg_open("st7920-128x64", settings, cause);
    (void)user;
    dg_corners_watch(corners, module);
    for (uint64_t i = 0; i < 8; i++) dg_write(module, i * 11 * US, 1, 'A');
    dg_free(module);
    return DG_OK;
}

TEST(the_datasheets_pace_is_a_corner_of_its_own) {
    dg_corners *corners = dg_corners_run(send_at_marlins_pace, NULL, true, NULL);
    for (size_t i = 0; i < 4; i++) {
        assert_int_equal(dg_corner_at(corners, i)->on_paper, i == 3);
        assert_int_equal(dg_corner_at(corners, i)->lost > 0, i == 3);
    }
    dg_corners_free(corners);
}

RUN_TESTS(CASE(a_captures_channels_pick_the_bus_and_the_selects),
          CASE(a_mark_in_the_names_says_active_low), CASE(a_size_in_dots_is_answered_with_names),
          CASE(a_bitmap_may_stand_anywhere_and_across_a_seam),
          CASE(the_datasheets_pace_is_a_corner_of_its_own))
