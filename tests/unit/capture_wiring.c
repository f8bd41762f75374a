/* Which channel of a capture is which pin, and on which bus. */
#include "tests/support/short_bus.h"

enum { CHANNEL_LIST_SIZE = 128 };

TEST(wiring_is_never_guessed_silently_wrong) {
    make_vcd(HEAD(WIRES("D0", "D1", "D2", "D3", "D4",
                        "D5") "$var wire 1 x D6 $end $var wire 1 y D7 $end"),
             PERIOD_US, false);
    assert_int_equal(play_mapped(NULL), DG_ERROR_FORMAT);
    assert_contains(error.message, "ch0 D0, ch1 D1");
    assert_contains(error.message, "RS=?,E=?");
    assert_int_equal(play_mapped("RS=D0,E=D1"), DG_ERROR_FORMAT);
    assert_contains(error.message, "D4=?");
    assert_plays(play_mapped("rs=ch0, E=top.D1,RW=low,D4=d2,D5=ch3,DB6=D4,D7=D5"));

    make_vcd(HEAD("$scope module a $end " USUAL
                  "$upscope $end $scope module b $end $var wire 1 x E $end $upscope $end"),
             PERIOD_US, false);
    assert_int_equal(play_mapped(NULL), DG_ERROR_FORMAT);
    assert_contains(error.message, "E could be top.a.E or top.b.E");
    assert_int_equal(play_mapped("E=E"), DG_ERROR_FORMAT);
    assert_plays(play_mapped("E=a.E"));

    make_vcd(HEAD("$var wire 1 # RS $end $var wire 1 $ E $end $var wire 4 b port [5:2] $end"),
             PERIOD_US, true);
    assert_plays(play_mapped("D=port"));
    assert_plays(play_mapped("D4=port[2],D5=port[3],D6=port[4],D7=port[5]"));
    static const char *const wrong[][2] = {
        {"D4=port", "has 4 bits"},         {"D=RS", "D takes 4 or 8"}, {"D=bus", "no such channel"},
        {"D4=port[6]", "no such channel"}, {"CS=RS", "lacks"},         {"RS", "PIN=CHANNEL"}};
    for (size_t i = 0; i < COUNT(wrong); i++) {
        assert_int_equal(play_mapped(wrong[i][0]), DG_ERROR_FORMAT);
        assert_contains(error.message, wrong[i][1]);
    }
    assert_int_equal(play_mapped("D=port,RS=!RS"), DG_OK);
    assert_row(0, "");
}

static void note_channel(void *user, const char *name) {
    char *names = user;
    (void)snprintf(names + strlen(names), CHANNEL_LIST_SIZE - strlen(names), "%s;", name);
}

TEST(channels_are_told_even_where_no_wiring_fits) {
    char names[CHANNEL_LIST_SIZE] = "";
    make_vcd(HEAD("$var wire 1 # one $end $var wire 1 $ two $end $var wire 4 b port [5:2] $end"),
             PERIOD_US, true);
    write_text("input", capture);

    const dg_player_options options = {.map = "E=three", .on_channel = note_channel, .user = names};
    assert_int_equal(play_file("input", options, DG_NEVER), DG_ERROR_FORMAT);
    assert_string_equal(names, "one;two;port[2];port[3];port[4];port[5];");
}

TEST(active_low_spellings) {
    static const char *const names[][2] = {
        {"nCS", "nWR"}, {"cs_n", "WR_B"}, {"/CS", "~WR"}, {"CS#", "lcd_wrn"}};
    for (size_t i = 0; i < COUNT(names); i++) {
        capture[0] = '\0';
        ADD("$timescale 1us $end $var wire 1 c %s $end $var wire 1 w %s $end $var wire 1 a A0 $end "
            "$var wire 8 d DB $end $enddefinitions $end "
            "#0 0c 1w 0a b1101 d #1 0w #2 1w #50 1a b1001000 d #51 0w #52 1w #99 1c #100 0w #101 "
            "1w",
            names[i][0], names[i][1]);
        write_text("input", capture);
        assert_int_equal(play_file("input", (dg_player_options){.module = "EA-X16017AR"}, DG_NEVER),
                         DG_OK);
        assert_row(0, "H");
    }
}

/* A recording of ours, without the comments that say what it is of. */
static void strip_own_comments(const char *path) {
    size_t size;
    static char copy[1 << 20];
    const char *bytes = read_file(path, &size);
    memcpy(copy, bytes, size + 1);
    for (char *at = copy; (at = strstr(at, "dotglass settings")) != NULL;) *at = 'x';
    write_file(path, copy, size);
}

TEST(i2c_finds_its_address_and_board) {
    power("16x2", "interface=i2c i2c-address=3E backpack=mjkdz");
    dg_recorder *recorder = dg_recorder_start(lcd, "bus.vcd", NULL);
    uint8_t port;
    make_bus("33322C0C80");
    for (size_t i = 0; i < sample_count; i++)
        assert_true(dg_i2c_write(lcd, now += 90 * US, 0x3E,
                                 samples[i] >> 2 | (samples[i] & 1) << 6 | (samples[i] & 2) << 3));
    assert_true(dg_i2c_read(lcd, now, 0x3E, &port));
    assert_int_equal(dg_recorder_finish(recorder, now, NULL), DG_OK);
    strip_own_comments("bus.vcd");
    assert_plays(play_file("bus.vcd", (dg_player_options){0}, DG_NEVER));
    assert_contains(notices, "address 3E (interface=i2c i2c-address=3E backpack=mjkdz)");
    assert_int_equal(
        play_file("bus.vcd", (dg_player_options){.settings = "i2c-address=27"}, DG_NEVER), DG_OK);
    assert_row(0, "");
    assert_contains(notices, "no LCD traffic");
}

TEST(a_serial_bus_is_chosen_by_its_names) {
    static const char *const modules[] = {"DIP204-4", "EA-N16015AR"};
    for (size_t i = 0; i < COUNT(modules); i++) {
        power(modules[i], "interface=serial");
        dg_recorder *recorder = dg_recorder_start(lcd, "bus.vcd", NULL);
        dg_host_init(lcd, &now, DG_WIDTH_FULL);
        text("Hi");
        assert_int_equal(dg_recorder_finish(recorder, now, NULL), DG_OK);
        strip_own_comments("bus.vcd");
        assert_plays(play_file("bus.vcd", (dg_player_options){0}, DG_NEVER));
    }
}

RUN_TESTS(CASE(wiring_is_never_guessed_silently_wrong),
          CASE(channels_are_told_even_where_no_wiring_fits), CASE(active_low_spellings),
          CASE(i2c_finds_its_address_and_board), CASE(a_serial_bus_is_chosen_by_its_names))
