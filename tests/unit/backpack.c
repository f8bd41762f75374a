/* The PCF8574, a byte at a time and on SCL and SDA. */
#include "tests/support/rig.h"

typedef struct board {
    const char *settings;
    uint8_t rs, rw, e, shift, light, light_mask;
} board;

static const board boards[] = {
    {"interface=i2c", 0x01, 0x02, 0x04, 4, 0x08, 0x08},
    {"interface=i2c backpack=lcm1602", 0x01, 0x02, 0x04, 4, 0x00, 0x08},
    {"interface=i2c backpack=mjkdz", 0x40, 0x20, 0x10, 0, 0x00, 0x80},
    {"interface=i2c backpack=lcdxio", 0x10, 0x20, 0x40, 0, 0x00, 0x80},
    {"interface=i2c backpack=joy-it", 0x10, 0x20, 0x80, 0, 0x00, 0x00},
};

static void byte_level(uint8_t port) {
    assert_true(dg_i2c_write(lcd, now += 90 * US, 0x27, port));
}

static bool clock_bit(bool sda) {
    (void)pin(2500, DG_PIN_SCL, 0);
    (void)pin(2500, DG_PIN_SDA, sda ? DG_PIN_SDA : 0);
    return pin(5000, DG_PIN_SCL, DG_PIN_SCL) & DG_PIN_SDA;
}

/* Returns the nine bits that were on the wire. */
static unsigned clock_byte(uint8_t byte, bool ninth) {
    unsigned seen = 0;
    for (int bit = 7; bit >= -1; bit--)
        seen = seen << 1 | clock_bit(bit >= 0 ? byte >> bit & 1 : ninth);
    return seen;
}

static bool begin(uint8_t address, bool reading) {
    (void)clock_bit(1);
    (void)pin(5000, DG_PIN_SDA, 0);
    return !(clock_byte(address << 1 | reading, 1) & 1);
}

static void pin_level(uint8_t port) {
    assert_int_equal(clock_byte(port, 1), port << 1);
}

static void send(const board *wiring, void (*write)(uint8_t), bool rs, const char *nibbles) {
    for (; *nibbles != '\0'; nibbles++) {
        const uint8_t port = (uint8_t)(strtoul((char[]){*nibbles, 0}, NULL, 16) << wiring->shift) |
                             (rs ? wiring->rs : 0) | wiring->light;
        write(port);
        write(port | wiring->e);
        write(port);
    }
}

TEST(each_wiring_at_byte_level) {
    for (const board *wiring = boards; wiring < boards + COUNT(boards); wiring++) {
        power("16x2", wiring->settings);
        send(wiring, byte_level, 0, "3332280C80");
        send(wiring, byte_level, 1, "4869");
        assert_row(0, "Hi");
        assert_true(dg_backlight(lcd));
        byte_level(wiring->light ^ wiring->light_mask);
        assert_int_equal(dg_backlight(lcd), wiring->light_mask == 0);
        assert_false(dg_i2c_write(lcd, now, 0x26, 0xFF));

        uint8_t port = 0;
        const uint8_t reading = 0x0F << wiring->shift | wiring->rw | wiring->light;
        for (int nibble = 0; nibble < 2; nibble++) {
            byte_level(reading);
            byte_level(reading | wiring->e);
            assert_true(dg_i2c_read(lcd, now, 0x27, &port));
            assert_int_equal(port >> wiring->shift & 0x0F, nibble * 2);
            assert_int_equal(port & wiring->light_mask, 0);
        }
        assert_quiet();
    }
}

TEST(scl_and_sda) {
    power("16x2", "interface=i2c i2c-address=3F");
    assert_true(begin(0x3F, 0));
    send(boards, pin_level, 0, "3332280C80");
    assert_false(begin(0x27, 0));
    assert_int_equal(clock_byte(0x7E, 1), 0xFD);
    assert_true(begin(0x3F, 0));
    send(boards, pin_level, 1, "4869");
    send(boards, pin_level, 0, "80");
    pin_level(0xFB);
    pin_level(0xFF);
    assert_true(begin(0x3F, 1));
    assert_int_equal(clock_byte(0xFF, 0) >> 1, 0x47);
    assert_int_equal(clock_byte(0xFF, 1) >> 1, 0x47);
    assert_row(0, "Hi");

    /* This host is far faster than the 100 kHz of the datasheet. */
    assert_true(reports > 0);
    assert_int_equal(reports, dg_diagnostic_count(lcd, DG_DIAG_I2C_CLOCK));
}

TEST(rs_with_rising_e_has_no_set_up) {
    start("16x2", "interface=i2c");
    dg_assume_recorded(lcd, pins, 1000, true);
    byte_level(0x08);
    byte_level(0x4D);
    assert_reported(ADDRESS_SETUP, 1);
}

TEST(a_recorded_ready_is_believed) {
    for (int said_busy = 0; said_busy <= 1; said_busy++) {
        power("16x2", "interface=i2c assume-init=4");
        dg_assume_recorded(lcd, pins, 0, true);
        assert_true(begin(0x27, 0));
        send(boards, pin_level, 0, "01");
        pin_level(0xFA);
        pin_level(0xFE);
        assert_true(begin(0x27, 1));
        (void)clock_byte(said_busy ? 0x86 : 0x06, 1);
        assert_int_equal(dg_busy(lcd, now, 0), said_busy);
    }
}

TEST(script_statements) {
    assert_int_equal(play("set interface i2c\ninit\ni2c write 27 08 49 4D 49 89 8D 89\ni2c read "
                          "27\ni2c read 20\n"),
                     DG_OK);
    assert_int_equal(ram(0, 0), 'H');
    assert_memory_equal(playback->reads, "\x81\xFF", 2);
}

TEST(recorded_bytes_replay) {
    static const char *const paths[] = {"bus.lcd", "bus.vcd"};
    for (size_t i = 0; i < COUNT(paths); i++) {
        uint8_t port;
        power("16x2", "interface=i2c assume-init=4");
        dg_recorder *recorder = dg_recorder_start(lcd, paths[i], &error);
        send(&boards[0], byte_level, true, "4869");
        assert_true(dg_i2c_read(lcd, now += 90 * US, 0x27, &port));
        assert_int_equal(dg_recorder_finish(recorder, now, &error), DG_OK);
        assert_int_equal(play_file(paths[i], (dg_player_options){0}, DG_NEVER), DG_OK);
        assert_row(0, "Hi");
        if (i == 0) assert_true(playback->read_count == 1 && playback->reads[0] == port);
    }
}

RUN_TESTS(CASE(each_wiring_at_byte_level), CASE(scl_and_sda), CASE(rs_with_rising_e_has_no_set_up),
          CASE(a_recorded_ready_is_believed), CASE(script_statements), CASE(recorded_bytes_replay))
