/* Captures of any format: faults, a late start, and our own recordings. */
#include "tests/support/short_bus.h"

TEST(a_recording_has_the_coarsest_timescale_that_keeps_its_times) {
    static const struct {
        uint64_t step_ns;
        const char *timescale;
    } cases[] = {{2 * MS, "1 ms"}, {30 * US, "10 us"}, {62500, "100 ns"}, {62562, "1 ns"}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        power("16x2", NULL);
        dg_recorder *recorder = dg_recorder_start(lcd, "bus.vcd", NULL);
        for (dg_pins step = 1; step <= 3; step++)
            (void)dg_drive(lcd, step * cases[i].step_ns,
                           DG_PIN_RS | 'H' | (step == 2 ? DG_PIN_E : 0));
        assert_int_equal(dg_recorder_finish(recorder, 4 * cases[i].step_ns, NULL), DG_OK);

        assert_contains(read_file("bus.vcd", NULL), cases[i].timescale);
        assert_int_equal(play_file("bus.vcd", (dg_player_options){0}, DG_NEVER), DG_OK);
        assert_int_equal(dg_bus_time(lcd), 3 * cases[i].step_ns);
        assert_int_equal(now, 4 * cases[i].step_ns);
    }
}

TEST(faults_name_file_line_and_cause) {
    static const char *const wrong[][2] = {
        {"$timescale 1us $end\n$var wire 1 ! RS", "input:2: the file is cut off"},
        {"$timescale 1us $end\n", "no $enddefinitions"},
        {HEAD(USUAL), "no values"},
        {HEAD(USUAL) "#0 0#\n#100\n#1", "input:4: time runs back"},
        {HEAD(USUAL) "#0 0#\n1", "input:3: the file is cut off"},
        {HEAD(USUAL) "#0 0# b10", "cut off"},
        {HEAD(USUAL) "#0 0# #", "cut off"},
        {HEAD(USUAL) "$dumpvars 0#", "$dump block"},
        {HEAD(USUAL) "#0 1a", "no $var has the identifier 'a'"},
        {HEAD(USUAL) "#0 ?#", "neither a time nor"},
        {HEAD(USUAL) "#0 b2 #", "not a binary"},
        {HEAD(USUAL) "#0 0# #99999999999999999", "64-bit limit"},
        {"$timescale 3 weeks $end", "no timescale such"},
        {"$var wire $end", "needs a type"},
        {USUAL "$enddefinitions $end", "no $timescale"},
        {"$timescale 1s $end $enddefinitions $end", "no signal"},
        {"Time [s],Value\n0.1,0x38\n", "input:2: this row holds no levels"},
        {"Time [s],RS,E\n", "no row of samples"},
        {"RS,E,D4,D5,D6,D7\n0,0,0,0,0,0\n", "--sample-rate"},
        {"Time,RS,E,D4,D5,D6,D7\n5,0,0,0,0,0,0\n", "no unit"},
        {"Time [s],RS,E,D4,D5,D6,D7\n0,0,0,0,0,0,0\n1,0,0", "input:3: the row ends before"},
        {"Time [s],RS,E,D4,D5,D6,D7\n2,0,0,0,0,0,0\n1,0,0,0,0,0,0", "input:3: time runs back"},
        {"Time [s],RS,E,D4,D5,D6,D7\n0,0,0,0,0,0,0\n1,0,2,0,0,0,0", "'2' in the column 'E'"},
        {"Time [s],RS,E,D4,D5,D6,D7\n0,0,0,0,0,0,0\nsoon,0,0,0,0,0,0", "'soon' is not a time"},
        {"Time [s],RS,E,D4,D5,D6,D7\nnan,0,0,0,0,0,0\n1,0,0,0,0,0,0",
         "input:2: 'nan' is not a time"},
        {"RS,E,D4,D5,D6,D7,Time [s]\n0,0,0,0,0,0,0\n0,0,0,0,0,0",
         "input:3: the row ends before its time"},
        {"<SALEAE>", "export the raw data"},
        {"\x7F\x01\x0A\x01"
         "Data save2",
         ".logicdata"},
        {"\x1F\x8B\x08", "zcat"},
    };
    for (size_t i = 0; i < COUNT(wrong); i++) {
        assert_int_equal(play(wrong[i][0]), DG_ERROR_FORMAT);
        assert_contains(error.message, wrong[i][1]);
    }
    write_file("in.bin", "ab\0\0\0cd", 7);
    assert_int_equal(play_file("in.bin", (dg_player_options){0}, DG_NEVER), DG_ERROR_FORMAT);
    assert_int_equal(play_file(".", (dg_player_options){0}, DG_NEVER), DG_ERROR_IO);
}

static void write_bus(const char *commands) {
    make_bus(commands);
    ADD("Time [us],RS,E,D4,D5,D6,D7\n");
    for (size_t i = 0; i < sample_count; i++) {
        const unsigned s = samples[i];
        ADD("%zu,%u,%u,%u,%u,%u,%u\n", i * PERIOD_US, s & 1, s >> 1 & 1, s >> 2 & 1, s >> 3 & 1,
            s >> 4 & 1, s >> 5);
    }
    write_text("input", capture);
}

TEST(a_capture_that_starts_mid_stream) {
    write_bus("80");
    assert_int_equal(play_file("input", (dg_player_options){0}, DG_NEVER), DG_OK);
    assert_contains(notices, "--assume-init 4");
    assert_plays(play_file("input", (dg_player_options){.settings = "assume-init=4"}, DG_NEVER));
    assert_null(strstr(notices, "--assume-init"));
    write_bus("0");
    assert_plays(
        play_file("input", (dg_player_options){.settings = "assume-init=4-odd"}, DG_NEVER));
}

TEST(pin_level_recordings_keep_their_faults_and_font) {
    static const char *const paths[] = {"bus.lcd", "bus.vcd"};
    write_text(
        "my.font",
        "dotglass-font 1\ncode 48 U+20AC\n#####\n.....\n.....\n.....\n.....\n.....\n#...#\n");
    for (size_t i = 0; i < COUNT(paths); i++) {
        power("16x2", "rom=my.font assume-init=8");
        dg_recorder *recorder = dg_recorder_start(lcd, paths[i], NULL);
        (void)pin(US, DG_PIN_RS | DG_PIN_DATA, DG_PIN_RS | 'H');
        (void)pin(US, DG_PIN_E, DG_PIN_E);
        (void)pin(229, DG_PIN_E, 0);
        assert_null(dg_recorder_start(lcd, "late.lcd", &error));
        assert_int_equal(dg_recorder_finish(recorder, now, NULL), DG_OK);
        assert_int_equal(play_file(paths[i], (dg_player_options){0}, DG_NEVER), DG_OK);
        assert_row(0, "€");
        assert_cell(0, 0, "1F 00 00 00 00 00 11 00");
        assert_true(reports == 1 && report.measured_ns == 229 && report.time_ns == 2229);
    }
}

RUN_TESTS(CASE(a_recording_has_the_coarsest_timescale_that_keeps_its_times),
          CASE(faults_name_file_line_and_cause), CASE(a_capture_that_starts_mid_stream),
          CASE(pin_level_recordings_keep_their_faults_and_font))
