/* Save states: refusals, and the fixtures that every release must load. */
#include "tests/support/rig.h"
#include "tests/support/traffic.h"

#include <zlib.h>

static uint8_t saved[1 << 18];
static uint8_t again[sizeof saved];

static size_t save(uint8_t *bytes) {
    assert_int_equal(dg_snapshot_save(lcd, bytes, sizeof saved, NULL), DG_OK);
    return dg_snapshot_size(lcd);
}

static void seal(uint8_t *bytes, size_t size) {
    const uLong crc = crc32(0, bytes, (uInt)size - 4);
    for (size_t i = 0; i < 4; i++) bytes[size - 4 + i] = (uint8_t)(crc >> 8 * i);
}

TEST(the_envelope_is_as_specified) {
    power("16x2", "chip=ks0066");
    dg_write(lcd, 0x0102030405, 0, 0x38);
    const size_t size = save(saved);
    assert_memory_equal(saved, "dotglass\2\0\0\0", 12);
    assert_int_equal(saved[12] | saved[13] << 8, size);
    assert_memory_equal(saved + 16, "16x2 chip=ks0066\0\5\4\3\2\1\0\0\0", 25);
    memcpy(again, saved, size);
    seal(again, size);
    assert_memory_equal(again, saved, size);
    assert_int_equal(dg_snapshot_save(lcd, saved, size - 1, &error), DG_ERROR_MEMORY);
}

TEST(a_refused_snapshot_changes_nothing) {
    static uint8_t before[sizeof saved];
    start("16x2", NULL);
    const size_t size = save(saved);
    text("later");
    (void)save(before);
    for (size_t i = 0; i < size; i++) {
        assert_int_equal(dg_snapshot_load(lcd, saved, i, &error), DG_ERROR_FORMAT);
        assert_contains(error.message, "cut short");
        saved[i] ^= 0x10;
        assert_int_not_equal(dg_snapshot_load(lcd, saved, size, &error), DG_OK);
        assert_contains(error.message,
                        i < 8 ? "not a dotglass snapshot"
                              : (i < 12 ? "newer" : (i < 16 ? "snapshot is" : "damaged")));
        saved[i] ^= 0x10;
    }
    (void)save(again);
    assert_memory_equal(before, again, size);
    power("16x2", "rom=a02");
    assert_int_equal(dg_snapshot_load(lcd, saved, size, &error), DG_ERROR_MISMATCH);
    assert_string_equal(error.message,
                        "the snapshot is of '16x2', and this module is '16x2 rom=a02'");
}

/* With a good checksum over any byte, the module either refuses it or stays within its bounds. */
TEST(no_accepted_snapshot_breaks_a_counter) {
    for (size_t b = 0; b < TRAFFIC_BENCHES; b++) {
        size_t refused = 0;
        start(traffic_benches[b].module, traffic_benches[b].settings);
        const size_t size = save(saved);
        const size_t most = size < 700 ? size - 4 : 300;
        for (size_t i = 16; i < most; i++) {
            traffic source = {.seed = i, .with_pins = true};
            memcpy(again, saved, size);
            again[i] = i % 2 ? 0xFF : 0x80;
            seal(again, size);
            refused += dg_snapshot_load(lcd, again, size, NULL) != DG_OK;
            source.now_ns = dg_bus_time(lcd);
            assert_true(dg_address(lcd, 0) < (dg_module_of(lcd)->graphic ? 0x8000 : 0x80));
            for (size_t step = 0; step < 8; step++) {
                const traffic_op op = traffic_next(&source, lcd);
                (void)traffic_apply(lcd, &op);
            }
            (void)dg_frame_at(lcd, source.now_ns);
        }
        assert_true(refused > 15);
    }
}

TEST(glass_and_font_travel_along) {
    start("16x2", "rom=custom");
    assert_true(dg_set_glyph(lcd, 'H', &(dg_glyph){{0x1F}, {0x20AC}}));
    text("H");
    const size_t bare_size = save(again);
    dg_glass *glass = dg_glass_new(lcd, NULL, NULL);
    const size_t size = save(saved);
    dg_glass_free(glass);
    power("16x2", "rom=custom");
    assert_int_equal(dg_snapshot_load(lcd, saved, size, NULL), DG_OK);
    assert_row(0, "€");
    power("16x2", "rom=custom");
    glass = dg_glass_new(lcd, NULL, NULL);
    assert_int_equal(dg_snapshot_load(lcd, again, bare_size, NULL), DG_OK);
    assert_true(dg_glass_darkness(glass, 0, 0, 0) > 230 && dg_glass_darkness(glass, 0, 0, 1) < 26);
    dg_glass_free(glass);
}

/* Each was taken after a start-up and "Saved", in the middle of the next transfer. `rest` is what
 * completes it. These files never change. */
TEST(version_1_fixtures) {
    static const struct {
        const char *file, *module, *settings;
        bool select;
        uint8_t rest;
    } fixtures[] = {
        {"hd44780", "16x2", NULL, 1, 0x10},        {"backpack", "16x2", "interface=i2c", 1, 0x10},
        {"ks0073", "DIP204-4", NULL, 1, 0x10},     {"sed1200", "EA-C20017AR", NULL, 1, 0x01},
        {"sed1300", "EA-X20027AR", NULL, 1, 0x21}, {"upd7228", "EA-N20025AR", NULL, 0, 0x01},
        {"eg7504c", "EG7504C", NULL, 1, 0x02},     {"glass", "16x2", NULL, 1, 0x10}};
    for (size_t i = 0; i < COUNT(fixtures); i++) {
        char path[4096];
        size_t size;
        (void)snprintf(path, sizeof path, "%s/golden/snapshots/v1-%s.snapshot", TESTS_DIR,
                       fixtures[i].file);
        const char *bytes = read_file(path, &size);
        power(fixtures[i].module, fixtures[i].settings);
        dg_glass *glass = dg_glass_new(lcd, NULL, NULL);
        if (dg_snapshot_load(lcd, bytes, size, &error) != DG_OK)
            fail_msg("%s: %s", path, error.message);
        now = dg_bus_time(lcd);
        if (strcmp(fixtures[i].file, "glass") == 0)
            assert_in_range(dg_glass_darkness(glass, now, 1, 0), 60, 220);
        put(fixtures[i].select, fixtures[i].rest);
        if (dg_module_of(lcd)->columns > 0) assert_row(0, "Saved!");
        else assert_true(address() == 65 && column_byte(0, 0) == 'S' && column_byte(4, 0) == 'd');
        assert_quiet();
        dg_glass_free(glass);
    }
}

RUN_TESTS(CASE(the_envelope_is_as_specified), CASE(a_refused_snapshot_changes_nothing),
          CASE(no_accepted_snapshot_breaks_a_counter), CASE(glass_and_font_travel_along),
          CASE(version_1_fixtures))
