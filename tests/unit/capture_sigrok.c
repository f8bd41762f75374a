/* The reader of sigrok sessions. */
#include "tests/support/short_bus.h"

#include <zip.h>

static void add_member(zip_t *zip, const char *name, const void *bytes, size_t size) {
    assert_true(zip_file_add(zip, name, zip_source_buffer(zip, bytes, size, 0), 0) >= 0);
}

/* Probes start at the last byte of a sample, and the other bytes are noise. */
static dg_status play_session(const char *version, const char *metadata, size_t unit,
                              size_t chunk_size) {
    static uint8_t bytes[MAX_SAMPLES * 5];
    zip_t *zip = zip_open("in.sr", ZIP_CREATE | ZIP_TRUNCATE, NULL);
    const size_t size = sample_count * unit;
    for (size_t i = 0; i < size; i++)
        bytes[i] = i % unit == unit - 1 ? samples[i / unit] : (uint8_t)(i * 37);
    add_member(zip, version[0] == 'h' ? "header" : "version", version, 1);
    add_member(zip, "metadata", metadata, strlen(metadata));
    if (chunk_size == 0) add_member(zip, "logic-1", bytes, size);
    for (size_t at = 0; at < size && chunk_size > 0; at += chunk_size) {
        char name[32];
        (void)snprintf(name, sizeof name, "logic-1-%zu", at / chunk_size + 1);
        add_member(zip, name, bytes + at, size - at < chunk_size ? size - at : chunk_size);
    }
    assert_int_equal(zip_close(zip), 0);
    return play_file("in.sr", (dg_player_options){0}, DG_NEVER);
}

#define PROBES "probe1=RS\nprobe2=E\nprobe3=D4\nprobe4=D5\nprobe5=D6\nprobe6=D7\n"

TEST(sigrok_sessions) {
    make_bus("33322C0C");
    assert_plays(play_session(
        "1",
        "[global]\n[device 1]\ncapturefile = logic-1\nunitsize = 1\nsamplerate = 20 kHz\n" PROBES
        "probe9 = far\n",
        1, 0));
    assert_int_equal(now, sample_count * PERIOD_US * US);
    assert_plays(
        play_session("2",
                     "[device "
                     "1]\r\nsamplerate=0.02MHz\r\nprobe1=CS#\nprobe33=RS\nprobe34=E\nprobe35="
                     "D4\nprobe36=D5\nprobe37=D6\nprobe38=D7\ncapturefile=logic-1\nunitsize=5",
                     5, 13));
    static const char *const wrong[][3] = {
        {"3", "", "version 3"},
        {"2", "analog1=A", "no logic channels"},
        {"2", "capturefile=logic-1\nunitsize=0", "unitsize"},
        {"2", "capturefile=logic-1\nunitsize=1\n" PROBES, "--sample-rate"},
        {"2", "capturefile=x\nunitsize=1\nsamplerate=1 Hz", "'x', are missing"},
        {"2", "probe0=A", "count from 1"},
        {"h", "", "in DSView, export"}};
    for (size_t i = 0; i < COUNT(wrong); i++) {
        assert_int_equal(play_session(wrong[i][0], wrong[i][1], 1, 0), DG_ERROR_FORMAT);
        assert_contains(error.message, wrong[i][2]);
    }
    write_file("in.sr", read_file("in.sr", NULL), 60);
    assert_int_equal(play_file("in.sr", (dg_player_options){0}, DG_NEVER), DG_ERROR_FORMAT);
    assert_contains(error.message, "damaged or cut off");
}

TEST(a_session_is_whole_and_its_names_are_unescaped) {
    make_bus("33322C0C");
    assert_plays(play_session("2",
                              "capturefile=logic-1\nunitsize=1\nsamplerate=20 kHz\nprobe1=\\sRS\n"
                              "probe2=LCD\\tE\nprobe3=D4\nprobe4=D5\nprobe5=D6\nprobe6=D7\n",
                              1, 10));

    zip_t *zip = zip_open("in.sr", 0, NULL);
    assert_int_equal(zip_delete(zip, (zip_uint64_t)zip_name_locate(zip, "logic-1-2", 0)), 0);
    assert_int_equal(zip_close(zip), 0);
    assert_int_equal(play_file("in.sr", (dg_player_options){0}, DG_NEVER), DG_ERROR_FORMAT);
    assert_contains(error.message, "damaged: its chunk 'logic-1-2' is missing");
}

RUN_TESTS(CASE(sigrok_sessions), CASE(a_session_is_whole_and_its_names_are_unescaped))
