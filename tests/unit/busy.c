/* Each busy time, one nanosecond before its deadline and at it: the datasheet's clocks over its
 * frequency, rounded up. */
#include "tests/support/rig.h"

typedef struct busy_time {
    const char *module, *settings, *commands, *data;
    uint64_t ns;
} busy_time;

#define FAMILY(chip, short_ns, data_ns, long_ns)                                                   \
    {"16x2", "chip=" chip, "01", "", long_ns}, {"16x2", "chip=" chip, "02", "", long_ns},          \
        {"16x2", "chip=" chip, "06", "", short_ns}, {"16x2", "chip=" chip, "0C", "", short_ns},    \
        {"16x2", "chip=" chip, "14", "", short_ns}, {"16x2", "chip=" chip, "18", "", short_ns},    \
        {"16x2", "chip=" chip, "38", "", short_ns}, {"16x2", "chip=" chip, "40", "", short_ns},    \
        {"16x2", "chip=" chip, "80", "", short_ns}, {"16x2", "chip=" chip, "", "41", data_ns},     \
        {"16x2", "chip=" chip, "", "41 42 43", data_ns}, {                                         \
        "16x2", "chip=" chip, "40", "1F", data_ns                                                  \
    }

static const busy_time times[] = {
    FAMILY("hd44780u", 37038, 37038, 1518519),
    FAMILY("hd44780", 40000, 40000, 1640000),
    FAMILY("sed1278", 37038, 37038, 1518519),
    FAMILY("ks0066", 37038, 40741, 1518519),
    FAMILY("st7066u", 37038, 37038, 1518519),
    FAMILY("splc780d", 37038, 37038, 1518519),
    {"16x2", "osc=190kHz", "01", "", 2157895},
    {"16x2", "osc=350kHz", "", "41", 28572},
    {"DIP204-4", NULL, "01", "", 1529630},
    {"DIP204-4", NULL, "02", "", 1529630},
    {"DIP204-4", NULL, "0C", "", 38889},
    {"DIP204-4", NULL, "", "41", 42963},
    {"DIP204-4", NULL, "34 02", "", 38889},
    {"DIP204-4", NULL, "34 0D 30", "", 46667},
    {"DIP204-4", "interface=serial", "", "41", 42963},
    {"EA-C20017AR", NULL, "0D", "", 8000},
    {"EA-C20017AR", NULL, "", "41", 8000},
    {"EA-C20017AR", "clock=3.2MHz", "10", "", 5000},
    {"EA-X16027AR", NULL, "0D", "", 26000},
    {"EA-X16027AR", "clock=2MHz", "", "41", 13000},
    {"EA-X16027AR", NULL, "01", "", 2080000},
    {"EG7504C", NULL, "5C", "FF", 1300},
    {"EA-N16025AR", NULL, "09", "", 256000},
    {"EA-N16025AR", "clock=1MHz", "", "41", 64000},
};

static void run_up(const busy_time *time) {
    start(time->module, time->settings);
    cmd(time->commands);
    data(time->data);
}

TEST(busy_ends_on_the_nanosecond) {
    for (const busy_time *time = times; time < times + COUNT(times); time++) {
        run_up(time);
        assert_int_equal(dg_ready_at(lcd, now), now + time->ns);
        assert_true(dg_busy(lcd, now + time->ns - 1, 0));
        assert_false(dg_busy(lcd, now + time->ns, 0));
        dg_write(lcd, now + time->ns - 1, 1, 0x41);
        assert_reported(WRITE_WHILE_BUSY, 1);
        assert_int_equal(report.measured_ns, time->ns - 1);
        assert_int_equal(report.required_ns, time->ns);
        dg_write(lcd, now + time->ns, 1, 0x41);
        assert_reported(WRITE_WHILE_BUSY, 1);
    }
}

TEST(the_flag_follows) {
    for (const busy_time *time = times; time < times + COUNT(times); time++) {
        run_up(time);
        const dg_module *module = dg_module_of(lcd);
        const uint8_t flag = module->bus == DG_BUS_8080_4BIT ? 0x08 : 0x80;
        const uint8_t busy = module->columns == 0 ? 0 : flag;
        if (module->bus == DG_BUS_NEC_4BIT) continue;
        assert_int_equal(dg_read(lcd, now + time->ns - 1, 0) & flag, busy);
        assert_int_equal(dg_read(lcd, now + time->ns, 0) & flag, busy ^ flag);
    }
}

TEST(a_data_read_is_busy_too) {
    start("16x2", NULL);
    cmd("80");
    (void)get(1);
    assert_int_equal(dg_ready_at(lcd, now), now + 37038);
}

/* tADD: 11.5 clocks at 270 kHz are 42,592.6 ns. On the SED1278, 15 after an address set. */
TEST(the_counter_moves_late) {
    start("16x2", NULL);
    text("AB");
    assert_int_equal(dg_read(lcd, now + 37037, 0), 0x81);
    dg_write(lcd, now + 38 * US, 0, 0x00);
    assert_int_equal(dg_read(lcd, now + 42592, 0), 0x01);
    assert_int_equal(dg_read(lcd, now + 42593, 0), 0x02);
    start("16x2", "chip=sed1278");
    text("A");
    assert_int_equal(get(0), 0x01);
    cmd("C5");
    assert_int_equal(dg_read(lcd, now + 55555, 0), 0x01);
    assert_int_equal(dg_read(lcd, now + 55556, 0), 0x45);
}

TEST(a_lost_write_is_put_into_words) {
    start("16x2", NULL);
    cmd("01");
    dg_write(lcd, now + 1200 * US, 1, 'H');
    assert_string_equal(report.message, "data 48 'H' lost: sent 1.20 ms after Clear Display, which "
                                        "takes 1.52 ms (410 clocks at 270 kHz)");
    assert_int_equal(report.severity, DG_SEVERITY_ERROR);
    assert_int_equal(report.time_ns, now + 1200 * US);
    assert_row(0, "");
    dg_write(lcd, now + 1518 * US, 0, 0x0F);
    assert_contains(report.message, "command 0F (Display On/Off Control) lost");
    assert_contains(report.message, "519 ns too early");
    start("DIP204-4", NULL);
    text("A");
    dg_write(lcd, now, 1, 0);
    assert_contains(report.message, "(11.6 clocks at 270 kHz)");
}

TEST(a_cold_start_is_busy) {
    static const busy_time colds[] = {{"16x2", "power=cold", "", "", 10 * MS},
                                      {"16x2", "power=cold chip=st7066u", "", "", 40 * MS},
                                      {"DIP204-4", "power=cold", "", "", 20 * MS}};
    for (size_t i = 0; i < COUNT(colds); i++) {
        power(colds[i].module, colds[i].settings);
        dg_write(lcd, colds[i].ns - 1, 0, 0x38);
        assert_reported(WRITE_WHILE_BUSY, 1);
        assert_reported(POWER_SEQUENCE, 1);
        assert_int_equal(dg_read(lcd, colds[i].ns - 1, 0), 0x80);
        assert_int_equal(dg_read(lcd, colds[i].ns, 0), 0x00);
        start(colds[i].module, colds[i].settings);
        assert_quiet();
    }
}

TEST(timing_off_is_never_busy) {
    power("16x2", "timing=off power=cold");
    static const uint8_t commands[] = {0x38, 0x0C, 0x01};
    for (size_t i = 0; i < COUNT(commands); i++) dg_write(lcd, 0, 0, commands[i]);
    (void)pin(0, DG_PIN_RS | DG_PIN_E | DG_PIN_DATA, DG_PIN_RS | DG_PIN_E | 'H');
    (void)pin(0, DG_PIN_RS | DG_PIN_E | DG_PIN_DATA, 0);
    assert_int_equal(dg_read(lcd, 0, 0), 0x01);
    assert_row(0, "H");
    assert_quiet();
}

TEST(time_that_runs_back_is_clamped) {
    start("16x2", "interface=i2c");
    cmd("80");
    const uint64_t latest_ns = now;
    uint8_t port;
    dg_write(lcd, 5, 0, 0);
    (void)dg_read(lcd, 5, 0);
    (void)dg_drive(lcd, 5, pins);
    assert_true(dg_i2c_read(lcd, 5, 0x27, &port));
    assert_reported(TIME_BACKWARDS, 4);
    assert_reported(WRITE_WHILE_BUSY, 1);
    (void)dg_frame_at(lcd, latest_ns + SECOND);
    assert_int_equal(dg_bus_time(lcd), latest_ns);
}

TEST(a_command_clock_outside_its_range_is_reported_once) {
    start("EA-C20017AR", "clock=4MHz");
    assert_reported(CLOCK_RANGE, 1);
    assert_contains(report.message, "1 MHz to 3.2 MHz");
}

RUN_TESTS(CASE(busy_ends_on_the_nanosecond), CASE(the_flag_follows), CASE(a_data_read_is_busy_too),
          CASE(the_counter_moves_late), CASE(a_lost_write_is_put_into_words),
          CASE(a_cold_start_is_busy), CASE(timing_off_is_never_busy),
          CASE(time_that_runs_back_is_clamped),
          CASE(a_command_clock_outside_its_range_is_reported_once))
