/* The script language. */
#include "tests/support/rig.h"

#include <iconv.h>

#define assert_plays(content)                                                                      \
    do {                                                                                           \
        if (play(content) != DG_OK) fail_msg("%s", error.message);                                 \
        assert_int_equal(playback->failures, 0);                                                   \
    } while (0)

TEST(bytes_in_every_spelling) {
    assert_plays("init\ndata 41 0x42 $43 44h 0X45, 4a*2 20*0 # comment\ntext \"#\\x21\\\"\" # "
                 "\"\nexpect row 0 \"ABCDEJJ#!\\\"\"");
    assert_row(0, "ABCDEJJ#!\"");
}

TEST(the_clock) {
    assert_plays("cmd 38 01");
    assert_int_equal(now, 37038);
    assert_plays("cmd 01\nwait ready\nwrite 0 0C\nread 0\npins E=0\nwait 1.5 µs\nwait 2ms\nWAIT "
                 "1s\nwait 3ns");
    assert_int_equal(now, 1518519 + 1500 + 2 * MS + SECOND + 3);
    assert_int_equal(playback->reads[0], 0x80);
}

TEST(playing_stops_within_a_statement) {
    write_text("in.lcd", "cmd 38 0C\ntext \"ABC\"\nexpect row 0 \"wrong\"\n");
    assert_int_equal(play_file("in.lcd", (dg_player_options){0}, 3 * 37038 - 1), DG_OK);
    assert_row(0, "A");
    assert_int_equal(play_file("in.lcd", (dg_player_options){0}, UINT64_C(3) * 37038), DG_OK);
    assert_row(0, "AB");
    assert_true(!playback->finished && playback->failures == 0);
    write_text("in.lcd", "init\n");
    assert_int_equal(play_file("in.lcd", (dg_player_options){0}, 4 * MS), DG_OK);
    assert_false(reg("N") || reg("D"));
}

TEST(module_and_settings_can_be_overridden) {
    write_text("in.lcd", "module EA DIP204-4 # four rows\nset osc 190 kHz\nset rom=a02\n");
    assert_int_equal(play_file("in.lcd", (dg_player_options){0}, DG_NEVER), DG_OK);
    assert_true(dg_module_of(lcd)->rows == 4 && dg_module_of(lcd)->clock_hz == 190000);
    assert_int_equal(play_file("in.lcd",
                               (dg_player_options){.module = "8x1", .settings = "osc=350kHz"},
                               DG_NEVER),
                     DG_OK);
    assert_true(dg_module_of(lcd)->rows == 1 && dg_module_of(lcd)->clock_hz == 350000);
    assert_string_equal(dg_module_of(lcd)->rom, "a02");
}

TEST(pins_chips_and_goto) {
    assert_plays("module 40x4\ninit 4\nchip 1\ntext \"x\"\ngoto 1 38\ntext \"yz\"\nwait 1ms\npins "
                 "RS=1 D=4F\nwait 1us\npins e2=1\nwait 1us\npins E2=0\nwait 1us\n"
                 "pins DB7=1 D6=0\nwait 1us\npins E2=1\nwait 1us\npins E2=0\nexpect row 2 \"xH\"");
    assert_int_equal(ram(0, 0x67), 'z');
    assert_quiet();
}

TEST(failed_checks_are_counted_and_told) {
    assert_int_equal(
        play("init\ntext \"20°\"\nexpect row 0 \"20°  \"\nexpect row 0 \"20\\xDF\"\nexpect row 0 "
             "\"21€\"\nread 0\nexpect read 80/80\nexpect read 03\n"
             "write 1 41\nexpect diagnostic write-while-busy\nexpect diagnostic "
             "write-while-busy\nexpect read 00/80"),
        DG_OK);
    assert_int_equal(playback->failures, 4);
    assert_contains(notices, "input:5: row 0 differs\n  expected \"21€\"\n       got \"20ﾟ ");
    assert_contains(notices, "input:8: expected the read to give 03, got 82");
    assert_contains(notices, "input:11: expected the diagnostic write-while-busy");
}

TEST(faults_name_file_line_and_cause) {
    static const char *const wrong[][2] = {
        {"init\n\ncmnd 01", "input:3: unknown statement 'cmnd'; did you mean `cmd`?"},
        {"frobnicate", "unknown statement 'frobnicate'"},
        {"cmd 100", ":1: '100' is over FF"},
        {"data 4G", "not a byte"},
        {"data", "a byte is missing"},
        {"data FF*1000001", "from 0 to 1000000"},
        {"data FF*600000 00*600000", "at most 1000000 bytes"},
        {"init\ntext \"€\"", "input:2: ROM a00 has no '€'"},
        {"text \"abc", "closing quote"},
        {"text abc", "double quotes"},
        {"text \"\\n\"", "unknown escape"},
        {"# x\nmodule 16y2\ninit", "input:2: unknown module '16y2'"},
        {"set osc 1MHz\nset chips 1\nset rom a02", "input:2: unknown setting 'chips'"},
        {"set", "name is missing"},
        {"set osc", "value is missing"},
        {"init\nset rom a02", "must come before"},
        {"module 8x1\nmodule 8x2", "line 1 has named"},
        {"init 5", "takes 4, 8 or nothing"},
        {"write 2 00", "from 0 to 1"},
        {"write 0 00 00", "unexpected '00'"},
        {"read", "missing"},
        {"wait 5", "not a time"},
        {"wait 18000000000s\nwait 18000000000s", ":2: the time would pass"},
        {"pins CS=0", "no pin 'CS'; it has RS RW E"},
        {"pins E", "NAME=LEVEL"},
        {"pins E=2", "from 0 to 1"},
        {"print \"a\"", "did you mean `text`"},
        {"chip 1", "must be 0, not '1'"},
        {"goto 2 0", "the row must be from 0 to 1"},
        {"expect row 2 \"\"", "from 0 to 1"},
        {"expect read 00", "needs a `read`"},
        {"expect diagnostic busy", "there are write-while-busy"},
        {"expect", "takes row, read"},
        {"expect image a.lcd", "ends in .png"},
        {"image a.png", "needs a graphic panel"},
        {"module EG7504C\nimage no.png", "input:2: no.png: cannot read"},
        {"module EG7504C\ngoto 0 0", "no rows"},
        {"module EG7504C\nexpect row 0 \"\"", "no rows"},
        {"i2c write 27 00", "set interface i2c"},
        {"set interface i2c\ni2c 27", "takes `write"},
        {"mask cells:0,15,2", "leaves the screen"},
        {"mask row", "neither"},
        {"\x1B[31m", "'\\x1B[31m'"},
        {"text \"\x81\"", "neither UTF-8 nor Windows-1252"},
        {"", "input: the file is empty"},
        {"set rom none.font", "input:1: none.font: cannot read"},
    };
    for (size_t i = 0; i < COUNT(wrong); i++) {
        assert_int_not_equal(play(wrong[i][0]), DG_OK);
        assert_contains(error.message, wrong[i][1]);
    }
}

TEST(a_line_past_the_limit_is_refused) {
    static char line[(1 << 20) + 70000];
    memset(line, '#', sizeof line - 1);
    assert_int_equal(play(line), DG_ERROR_FORMAT);
    assert_contains(error.message, "input:1: the line is longer than the limit");
}

static size_t encode(const char *encoding, const char *content, char *bytes, size_t room) {
    char copy[256];
    char *from = copy;
    char *to = bytes;
    size_t left = (size_t)snprintf(copy, sizeof copy, "%s", content);
    iconv_t encoder = iconv_open(encoding, "UTF-8");
    assert_int_equal(iconv(encoder, &from, &left, &to, &room), 0);
    assert_int_equal(iconv_close(encoder), 0);
    return (size_t)(to - bytes);
}

TEST(files_as_people_save_them) {
    static const char *const forms[][2] = {
        {"UTF-8", "\xEF\xBB\xBFINIT\r\n\r\n\tText\t\"ä µ\"\r\nwait\t40\tµs"},
        {"UTF-16LE", "\xEF\xBB\xBFinit\r\ntext \"ä µ\"\r\n"},
        {"UTF-16BE", "\xEF\xBB\xBFinit\ntext \"ä µ\""},
        {"UTF-16LE", "init\ntext \"ä µ\"\n"},
        {"UTF-16BE", "init\ntext \"ä µ\"\n"},
        {"UTF-32LE", "\xEF\xBB\xBFinit\ntext \"ä µ\"\n"},
        {"CP1252", "init\rtext\xC2\xA0“ä µ”\rwait 4µs\r\x1A"}};
    for (size_t i = 0; i < COUNT(forms); i++) {
        char bytes[1024];
        write_file("in.lcd", bytes, encode(forms[i][0], forms[i][1], bytes, sizeof bytes));
        if (play_file("in.lcd", (dg_player_options){0}, DG_NEVER) != DG_OK)
            fail_msg("%s: %s", forms[i][0], error.message);
        assert_row(0, "ä µ");
    }
    assert_contains(notices, "read as Windows-1252");
    write_file("in.lcd", "\xFF\xFEi\0n\0i", 7);
    assert_int_equal(play_file("in.lcd", (dg_player_options){0}, DG_NEVER), DG_ERROR_FORMAT);
    assert_contains(error.message, "cut off");
}

TEST(a_fed_script_acts_when_it_arrives) {
    static const char first[] = "module 8x1\r\ninit\r\nbogus\r\ntext \"A\"\r\nte";
    dg_player *player = dg_player_open_fed("pipe", NULL, &error);
    const dg_playback *fed = dg_player_state(player);
    assert_null(fed->lcd);
    for (size_t i = 0; i < sizeof first - 1; i++)
        assert_int_equal(dg_player_feed(player, 0, first + i, 1, &error), DG_OK);
    assert_int_equal(dg_player_run(player, SECOND, &error), DG_ERROR_FORMAT);
    assert_contains(error.message, "pipe:3:");
    assert_int_equal(dg_player_run(player, SECOND, &error), DG_OK);
    dg_assert_row(fed->lcd, 0, "A");
    assert_int_equal(dg_player_feed(player, 2 * SECOND, "xt \"B\"", 6, &error), DG_OK);
    assert_int_equal(dg_player_feed(player, 2 * SECOND, NULL, 0, &error), DG_OK);
    assert_int_equal(dg_player_run(player, DG_NEVER, &error), DG_OK);
    dg_assert_row(fed->lcd, 0, "AB");
    assert_true(fed->finished && dg_bus_time(fed->lcd) == 2 * SECOND);
    assert_int_equal(dg_player_feed(player, 0, "x", 1, &error), DG_ERROR_ARGUMENT);
    dg_player_close(player);
}

static dg_status watch_trial(void *corners, dg_lcd *made, dg_error *unused) {
    (void)unused;
    dg_corners_watch(corners, made);
    return DG_OK;
}

static dg_status trial(void *path, dg_corners *corners, const char *settings, dg_error *cause) {
    const dg_player_options options = {
        .size = sizeof options, .settings = settings, .on_lcd = watch_trial, .user = corners};
    dg_player *player = dg_player_open(path, &options, cause);
    const dg_status status =
        player != NULL ? dg_player_run(player, DG_NEVER, cause) : cause->status;
    dg_player_close(player);
    return status;
}

/* 410 clocks at 190 kHz are 2.158 ms. */
TEST(corners) {
    char path[] = "in.lcd";
    write_text(path, "init\nwrite 0 01\nwait 2ms\nwrite 1 41\nwait 100us\nwrite 1 42\n");
    dg_corners *found = dg_corners_run(trial, path, true, &error);
    for (size_t i = 0; i < 18; i++) assert_int_equal(dg_corner_at(found, i)->lost > 0, i % 3 == 0);
    assert_null(dg_corner_at(found, 18));
    const dg_margin *worst = dg_margin_at(found, 0);
    assert_string_equal(worst->subject, "Clear Display");
    assert_true(worst->measured_ns == 2 * MS && worst->required_ns == 2157895 &&
                worst->corner->clock_hz == 190000);
    dg_corners_free(found);

    write_text(path, "init\nwrite 0 01\nwait 2ms\nread 0\nwrite 1 41\ntext \"B\"\n");
    found = dg_corners_run(trial, path, true, &error);
    for (size_t i = 0; i < 18; i++) assert_int_equal(dg_corner_at(found, i)->lost, 0);
    dg_corners_free(found);

    write_text(path, "module EA-X16017AR\nwrite 0 0D\nwait 30us\nwrite 1 41\n");
    found = dg_corners_run(trial, path, true, &error);
    assert_true(dg_corner_at(found, 0)->lost == 1 && dg_corner_at(found, 1)->lost == 0 &&
                dg_corner_at(found, 3) == NULL);
    dg_corners_free(found);
    write_text(path, "bogus");
    assert_null(dg_corners_run(trial, path, true, &error));
}

RUN_TESTS(CASE(bytes_in_every_spelling), CASE(the_clock), CASE(playing_stops_within_a_statement),
          CASE(module_and_settings_can_be_overridden), CASE(pins_chips_and_goto),
          CASE(failed_checks_are_counted_and_told), CASE(faults_name_file_line_and_cause),
          CASE(a_line_past_the_limit_is_refused), CASE(files_as_people_save_them),
          CASE(a_fed_script_acts_when_it_arrives), CASE(corners))
