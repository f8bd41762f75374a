/* The glass: drive, response and pixels. Figures are the EA-D's: 100 ms at 25 C, 400 at 0 C. */
#include "tests/support/rig.h"

enum { WIDTH = 300, HEIGHT = 120, SIZE = WIDTH * HEIGHT * 4 };

#define FRAME_NS UINT64_C(11851852) /* 3,200 clocks at 270 kHz */

static dg_glass *glass;

static void fit(const char *settings) {
    dg_glass_free(glass);
    glass = dg_glass_new(lcd, settings, &error);
    if (glass == NULL) fail_msg("%s", error.message);
}

static int settled(uint16_t x, uint16_t y) {
    return dg_glass_darkness(glass, now + 20 * SECOND, x, y);
}

static void render(uint64_t time_ns, uint8_t *pixels) {
    dg_glass_render(glass, time_ns, &(dg_image){pixels, WIDTH, HEIGHT, (ptrdiff_t)WIDTH * 4});
}

/* Of the full voltage: lit 0.316 and unlit 0.245 at 1/16; unlit 0.263 at 1/11 and 0.283 at 1/8; a
 * row that is never scanned 0.200. */
TEST(dark_boxes_come_from_the_duty) {
    power("20x4", NULL);
    fit(NULL);
    const int box = settled(0, 0);
    assert_true(box == settled(99, 23) && settled(0, 8) == 0 && settled(0, 24) == 0);
    cmd("34");
    const int faint_box = settled(0, 0);
    cmd("38 0C");
    data("FF");
    assert_true(settled(5, 0) > 0 && settled(5, 0) < 26);
    assert_true(settled(5, 0) + 40 < faint_box && faint_box + 40 < box &&
                box + 40 < settled(0, 0) && settled(0, 0) > 230);
    power("8x1", NULL);
    fit(NULL);
    assert_true(settled(0, 0) < 26);
}

TEST(contrast_washes_out_or_overdrives) {
    start("16x2", NULL);
    data("FF");
    fit("contrast=15");
    assert_true(settled(0, 0) < 64 && settled(5, 0) == 0);
    fit("contrast=100");
    assert_true(settled(5, 0) > 230);
}

TEST(the_volume_register_is_the_contrast) {
    start("EG7504C", NULL);
    fit(NULL);
    cmd("5C");
    data("01");
    const int usual = settled(0, 0);
    assert_true(usual > 230 && settled(1, 0) < 26);
    cmd("C6");
    data("00");
    assert_true(settled(0, 0) < 100);
    cmd("C6");
    data("1F");
    assert_true(settled(1, 0) > 200);
    cmd("AE");
    assert_int_equal(settled(0, 0), 0);
}

/* The share of its way, in percent, that the top left dot has gone after its row was scanned. */
static int percent_after(uint64_t wait_ns, uint64_t frame_ns) {
    const uint64_t scanned_ns = (now / frame_ns + 1) * frame_ns;
    const int from = dg_glass_darkness(glass, scanned_ns - US, 0, 0);
    return (dg_glass_darkness(glass, scanned_ns + wait_ns, 0, 0) - from) * 100 /
           (settled(0, 0) - from);
}

TEST(response_times) {
    static const struct {
        const char *module, *settings, *solid;
        uint64_t rise_ms, fall_ms, frame_ns;
    } fluids[] = {{"EA-D16025AR", "", "FF", 100, 100, FRAME_NS},
                  {"EA-D16025AR", "temperature=0", "FF", 400, 400, FRAME_NS},
                  {"EA-C20017AR", "", "7F", 170, 150, 16 * MS},
                  {"EA-C20017AR", "temperature=0", "7F", 500, 350, 16 * MS},
                  {"EA-D16025AR", "temperature=50", "FF", 25, 25, FRAME_NS}};
    for (size_t i = 0; i < COUNT(fluids); i++) {
        start(fluids[i].module, NULL);
        fit(fluids[i].settings);
        data(fluids[i].solid);
        assert_in_range(percent_after(fluids[i].rise_ms * MS, fluids[i].frame_ns), 89, 91);
        now += 20 * SECOND;
        cmd("80");
        text(" ");
        assert_in_range(percent_after(fluids[i].fall_ms * MS, fluids[i].frame_ns), 89, 91);
    }
}

/* A row is 200 clocks, 0.74 ms. */
TEST(a_row_waits_for_its_scan) {
    start("16x2", NULL);
    fit("temperature=70");
    const int unlit = settled(0, 0);
    now = 10 * FRAME_NS + 1600 * US;
    data("FF");
    assert_true(dg_glass_darkness(glass, 10 * FRAME_NS + 2900 * US, 0, 3) > unlit);
    assert_int_equal(dg_glass_darkness(glass, 10 * FRAME_NS + 2900 * US, 0, 4), unlit);
    assert_int_equal(dg_glass_darkness(glass, 11 * FRAME_NS - US, 0, 0), unlit);
    assert_int_equal(dg_glass_darkness(glass, now, 80, 0), 0);
}

TEST(a_clear_and_redraw_loop_looks_dim) {
    start("16x2", NULL);
    fit(NULL);
    int sum = 0;
    for (int i = 0; i < 1000; i++) {
        cmd("01");
        data("FF");
        now += 1520 * US;
        sum += i >= 500 ? dg_glass_darkness(glass, now, 0, 0) : 0;
    }
    assert_in_range(sum / 500, 110, 150);
}

static void scroll_and_blink(uint64_t period_ns, uint64_t end_ns, uint8_t *pixels) {
    uint8_t small[4 * 4 * 4];
    start("16x2", NULL);
    fit("temperature=-20");
    text("Scrolling");
    cmd("0F");
    for (uint64_t look_ns = 0, shifts = 1; look_ns < end_ns; look_ns += period_ns) {
        for (; shifts <= 5 && shifts * 130 * MS < look_ns + period_ns; shifts++)
            dg_write(lcd, shifts * 130 * MS, 0, 0x18);
        dg_glass_render(glass, look_ns + period_ns < SECOND ? look_ns + period_ns : look_ns,
                        &(dg_image){small, 4, 4, 16});
    }
    render(end_ns, pixels);
}

TEST(the_picture_does_not_depend_on_the_frame_rate) {
    static uint8_t once[SIZE];
    static uint8_t often[SIZE];
    scroll_and_blink(DG_NEVER / 2, 700 * MS, once);
    scroll_and_blink(SECOND / 30, 700 * MS, often);
    assert_memory_equal(once, often, SIZE);
    scroll_and_blink(MS, 700 * MS, often);
    assert_memory_equal(once, often, SIZE);
    scroll_and_blink(DG_NEVER / 2, 200 * SECOND, once);
    assert_memory_not_equal(once, often, SIZE);
    scroll_and_blink(SECOND / 3, 200 * SECOND, often);
    assert_memory_equal(once, often, SIZE);
    /* This would take hours if each blink cost a step. */
    render(SECOND * 86400 * 365 * 100, once);
}

TEST(a_still_screen_says_so) {
    static uint8_t before[SIZE];
    static uint8_t after[SIZE];
    start("16x2", "interface=i2c");
    fit(NULL);
    assert_int_equal(dg_glass_next_change(glass, now), now);
    render(now, before);
    assert_int_equal(dg_glass_next_change(glass, now), DG_NEVER);
    text("H");
    for (; dg_glass_next_change(glass, now) == now; now += 10 * MS) render(now, before);
    assert_in_range(now, 200 * MS, 400 * MS);
    render(now + SECOND, after);
    assert_memory_equal(before, after, SIZE);
    now += SECOND;
    assert_true(dg_i2c_write(lcd, now, 0x27, 0x00));
    assert_int_equal(dg_glass_next_change(glass, now), now);
    render(now, after);
    assert_true(after[SIZE / 2 + WIDTH * 2 + 1] + 20 < before[SIZE / 2 + WIDTH * 2 + 1]);
}

static void set_battery_icon(const char *segments) {
    cmd("36 4F");
    data(segments);
    cmd("30 80");
    now += SECOND;
}

TEST(an_icon_comes_and_goes_above_the_text) {
    static uint8_t without[SIZE];
    static uint8_t with[SIZE];
    static uint8_t updated[SIZE];
    dg_surface surface = {.image = {updated, WIDTH, HEIGHT, (ptrdiff_t)WIDTH * 4}};
    start("EA DIP204J-6NLW", NULL);
    fit(NULL);
    set_battery_icon("00");
    render(now, without);

    set_battery_icon("1F");
    assert_int_equal(dg_glass_next_change(glass, now), now);
    render(now, with);
    assert_memory_not_equal(with, without, SIZE / 3);
    assert_memory_equal(with + SIZE / 3, without + SIZE / 3, SIZE - SIZE / 3);

    (void)dg_glass_update(glass, now, &surface);
    assert_memory_equal(updated, with, SIZE);
    set_battery_icon("00");
    (void)dg_glass_update(glass, now, &surface);
    assert_memory_equal(updated, without, SIZE);
}

TEST(any_size_and_stride) {
    static uint8_t plain[SIZE];
    static uint8_t padded[HEIGHT][WIDTH * 4 + 7];
    start("EG7504C", NULL);
    fit("look=blue ink=#FF0000 paper=0000ff backlight=on");
    render(now, plain);
    memset(padded, 0x5A, sizeof padded);
    dg_glass_render(glass, now,
                    &(dg_image){padded[HEIGHT - 1], WIDTH, HEIGHT, -(ptrdiff_t)sizeof padded[0]});
    for (size_t y = 0; y < HEIGHT; y++) {
        assert_memory_equal(padded[HEIGHT - 1 - y], plain + y * WIDTH * 4, (size_t)WIDTH * 4);
        assert_int_equal(padded[y][(size_t)WIDTH * 4], 0x5A);
    }
    assert_true(plain[SIZE / 2 + WIDTH * 2 + 1] == 0 && plain[SIZE / 2 + WIDTH * 2 + 2] > 200);
    static const uint32_t sides[] = {1, 2, 3, 17, 257, 3000};
    for (size_t i = 0; i < 2 * COUNT(sides) * (COUNT(sides) - 1); i++) {
        dg_image image;
        assert_int_equal(dg_glass_set(glass, i % 2 ? "bezel=off" : "bezel=on", NULL), DG_OK);
        assert_int_equal(
            dg_image_new(sides[i / 2 % COUNT(sides)], sides[i / 2 / COUNT(sides)], &image, NULL),
            DG_OK);
        memset(image.pixels, 0, (size_t)image.stride * image.height);
        dg_glass_render(glass, now, &image);
        for (size_t pixel = 0; pixel < (size_t)image.width * image.height; pixel++) {
            if (image.pixels[pixel * 4 + 3] != 255)
                fail_msg("a pixel of %u x %u was left out", image.width, image.height);
        }
        dg_image_free(&image);
    }
}

TEST(wrong_settings_change_nothing) {
    static const char *const wrong[] = {"contrast=101", "contrast=",  "temperature=-21",
                                        "look=red",     "ink=12345G", "paper=1234567",
                                        "shine=1"};
    start("16x2", NULL);
    fit(NULL);
    for (size_t i = 0; i < COUNT(wrong); i++)
        assert_int_equal(dg_glass_set(glass, wrong[i], &error), DG_ERROR_SETTING);
    assert_int_equal(dg_glass_set(glass, "contrast=100 look=", &error), DG_ERROR_SETTING);
    assert_true(settled(0, 0) < 26);
    assert_null(dg_glass_new(lcd, NULL, &error));
    assert_contains(error.message, "has a glass already");
}

/* As docs/golden.md specifies it. */
TEST(the_flat_style) {
    enum { SCALE = 3, SIDE_X = 13 * SCALE, SIDE_Y = 10 * SCALE };
    static const char *const expected[] = {
        "WWWWWWWWWWWWW", "W#...#W.....W", "W#...#W.....W", "W#...#W.....W", "W#####W.....W",
        "W#...#W.....W", "W#...#W.....W", "W#...#W.....W", "W.....W.....W", "WWWWWWWWWWWWW"};
    uint8_t pixels[SIDE_Y][SIDE_X][4];
    const dg_image image = {pixels[0][0], SIDE_X, SIDE_Y, sizeof pixels[0]};
    start("2x1", NULL);
    text("H");
    assert_false(dg_flat_render(dg_frame_at(lcd, now), SCALE + 1, &image));
    assert_true(dg_flat_render(dg_frame_at(lcd, now), SCALE, &image));
    for (size_t i = 0; i < (size_t)SIDE_X * SIDE_Y; i++) {
        const char kind = expected[i / SIDE_X / SCALE][i % SIDE_X / SCALE];
        assert_memory_equal(pixels[i / SIDE_X][i % SIDE_X],
                            kind == 'W' ? "\xFF\xFF\xFF\xFF"
                                        : (kind == '#' ? "\0\0\0\xFF" : "\xDD\xDD\xDD\xFF"),
                            4);
    }
}

RUN_TESTS(CASE(dark_boxes_come_from_the_duty), CASE(contrast_washes_out_or_overdrives),
          CASE(the_volume_register_is_the_contrast), CASE(response_times),
          CASE(a_row_waits_for_its_scan), CASE(a_clear_and_redraw_loop_looks_dim),
          CASE(the_picture_does_not_depend_on_the_frame_rate), CASE(a_still_screen_says_so),
          CASE(an_icon_comes_and_goes_above_the_text), CASE(any_size_and_stride),
          CASE(wrong_settings_change_nothing), CASE(the_flat_style))
