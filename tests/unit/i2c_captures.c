/* A capture of SCL and SDA tells which chip listens, and how it is wired. */
#include "tests/support/i2c_host.h"

enum { MCP = 0x20, DISPLAY = 0x3E };

static dg_recorder *recorder;

static void begin_recording(const char *module, const char *settings) {
    power(module, settings);
    recorder = dg_recorder_start(lcd, "own.vcd", &error);
    assert_non_null(recorder);
    now = 50 * MS;
}

/* Without the header's comment, in which a recording names its module. */
static void replay_as_a_strangers(void) {
    assert_int_equal(dg_recorder_finish(recorder, now + MS, &error), DG_OK);
    size_t size = 0;
    const char *timescale = strstr(read_file("own.vcd", &size), "$timescale");
    assert_non_null(timescale);
    assert_null(strstr(timescale, "$comment"));
    write_text("bare.vcd", timescale);

    assert_int_equal(play_file("bare.vcd", (dg_player_options){0}, DG_NEVER), DG_OK);
    assert_row(0, "Hi");
}

static void send_slowly(const uint8_t *instructions, size_t count) {
    for (size_t i = 0; i < count; i++, now += 5 * MS)
        (void)I2C_WRITE(DISPLAY, 0x00, instructions[i]);
    (void)I2C_WRITE(DISPLAY, 0x40, 'H', 'i');
}

TEST(an_st7032_is_known_by_its_contrast) {
    static const uint8_t opening[] = {0x38, 0x39, 0x14, 0x70, 0x56, 0x6C, 0x38, 0x0C, 0x01};
    begin_recording("AQM1602", "");
    send_slowly(opening, sizeof opening);

    replay_as_a_strangers();
    assert_string_equal(dg_module_of(lcd)->name, "AQM1602");
}

TEST(an_aip31068_needs_none) {
    static const uint8_t opening[] = {0x28, 0x0C, 0x01, 0x06};
    begin_recording("grove-rgb", "");
    send_slowly(opening, sizeof opening);

    replay_as_a_strangers();
    assert_string_equal(dg_module_of(lcd)->controller, "AiP31068");
}

TEST(adafruits_backpack_is_found) {
    enum { RS = 0x02, E = 0x04, DATA_SHIFT = 3, OPENING_NIBBLES = 10 };
    static const uint8_t nibbles[] = {3, 3, 3, 2, 2, 8, 0, 0xC, 0, 1, 4, 8, 6, 9};
    begin_recording("16x2", "backpack=adafruit");
    (void)I2C_WRITE(MCP, 0x00, 0x00);
    (void)I2C_WRITE(MCP, 0x05, 0x20);
    for (size_t i = 0; i < COUNT(nibbles); i++, now += 5 * MS) {
        const uint8_t levels = (uint8_t)(nibbles[i] << DATA_SHIFT | (i < OPENING_NIBBLES ? 0 : RS));
        (void)I2C_WRITE(MCP, 0x09, levels, levels | E, levels);
    }

    replay_as_a_strangers();
    assert_string_equal(dg_module_of(lcd)->bridge, "MCP23008");
    assert_quiet();
}

TEST(a_script_presses_a_button) {
    assert_int_equal(play("set backpack adafruit-shield\ni2c write 20 0C 1F\npress left\n"
                          "i2c write 20 12\ni2c read 20\n"),
                     DG_OK);
    assert_int_equal(playback->reads[0] & 0x1F, 0x0F);
}

RUN_TESTS(CASE(an_st7032_is_known_by_its_contrast), CASE(an_aip31068_needs_none),
          CASE(adafruits_backpack_is_found), CASE(a_script_presses_a_button))
