/* The capture readers, on one short bus written in each tool's dialect. */
#include "tests/support/rig.h"

#include <zip.h>

/* RS in bit 0, E in bit 1, D4 to D7 in bits 2 to 5; a sample every 50 us. */
enum { PERIOD_US = 50, MAX_SAMPLES = 400 };
static uint8_t samples[MAX_SAMPLES];
static size_t sample_count;
static char content[1 << 16];

#define ADD(...)                                                                                   \
    (void)snprintf(content + strlen(content), sizeof content - strlen(content), __VA_ARGS__)
#define assert_plays(status)                                                                       \
    do {                                                                                           \
        if ((status) != DG_OK) fail_msg("%s", error.message);                                      \
        assert_row(0, "Hi");                                                                       \
        assert_quiet();                                                                            \
    } while (0)

enum { CHANNEL_LIST_SIZE = 128 };

static void make_bus(const char *commands) {
    content[0] = '\0';
    sample_count = 1;
    for (size_t i = 0; i < strlen(commands) + 4; i++) {
        const bool rs = i >= strlen(commands);
        const uint8_t levels =
            (uint8_t)(strtoul((char[]){rs ? "4869"[i - strlen(commands)] : commands[i], 0}, NULL,
                              16)
                          << 2 |
                      rs);
        samples[sample_count++] = levels;
        samples[sample_count++] = levels | 2;
        samples[sample_count++] = levels;
    }
}

/* Wires have the identifiers # $ b 0 1 and ab. */
static void make_vcd(const char *header, uint64_t ticks_per_sample, bool vector) {
    make_bus("33322C0C");
    ADD("%s", header);
    for (size_t i = 0; i < sample_count; i++) {
        const unsigned s = samples[i];
        ADD("#%llu %u# %u$\n", (unsigned long long)(i * ticks_per_sample), s & 1, s >> 1 & 1);
        if (!vector) ADD("%ub %u0 %u1 %uab\r\n", s >> 2 & 1, s >> 3 & 1, s >> 4 & 1, s >> 5);
        for (int bit = 5, started = 0; vector && bit >= 2; bit--) {
            if (started || bit == 2 || s >> bit & 1) ADD(started++ ? "%u" : "b%u", s >> bit & 1);
        }
        if (vector) ADD(" b\n");
    }
}

#define WIRES(rs, e, d4, d5, d6, d7)                                                               \
    "$var wire 1 # " rs " $end $var wire 1 $ " e " $end $var wire 1 b " d4                         \
    " $end $var wire 1 0 " d5 " $end $var wire 1 1 " d6 " $end $var wire 1 ab " d7 " $end "
#define USUAL WIRES("RS", "E", "D4", "D5", "D6", "D7")
#define HEAD(wires)                                                                                \
    "$timescale 1us $end $scope module top $end " wires " $upscope $end $enddefinitions $end\n"

static dg_status play_mapped(const char *map) {
    write_text("input", content);
    return play_file("input", (dg_player_options){.map = map, .module = "16x2"}, DG_NEVER);
}

TEST(vcd_dialects) {
    make_vcd("META samplerate: 20000\n$date x $end $comment\n Acquisition with 6/8 channels at 20 "
             "kHz\n$end " HEAD(USUAL),
             PERIOD_US, false);
    assert_plays(play(content));
    assert_int_equal(now, (sample_count - 1) * PERIOD_US * US);
    make_vcd("$timescale\n 1 fs\n$end $scope module standard $end $upscope $end $scope module tb "
             "$end $var reg 1 # lcd_rs $end $var reg 1 $ lcd_en $end "
             "$var reg 4 b lcd_data[7:4] $end $var real 64 r volts $end $var parameter 80 p e $end "
             "$scope task dut $end $var reg 1 q rs $end $var wire 1 $ lcd_en $end "
             "$var reg 1 z lcd_rs $end $upscope $end $upscope $end $enddefinitions $end $comment "
             "hi $end $dumpall b1010 p $end r1.5 r Uq\n",
             PERIOD_US * SECOND, true);
    assert_plays(play(content));
    assert_contains(notices, "--map RS=lcd_rs,E=lcd_en,D=lcd_data");
    make_vcd("$timescale 10ns $end " WIRES("LCD RS", "o_lcd_E", "LCDData0", "LCDData1", "LCDData2",
                                           "LCDData3") "$var wire 1 w rw $end $enddefinitions $end "
                                                       "$dumpvars x# X$ xb z0 x1 xab 1w $end\n",
             UINT64_C(100) * PERIOD_US, false);
    assert_plays(play(content));
    make_vcd(HEAD(WIRES("rs", "Enable", "db [4]", "db [5]", "DB6", "d_7")), PERIOD_US, false);
    ADD("#9000 $dumpoff x# x$ $end #9100 $dumpon 1# 0$ $end");
    assert_plays(play(content));
}

TEST(vcd_keeps_order_within_a_nanosecond) {
    content[0] = '\0';
    ADD("$timescale 1ps $end $var wire 1 r RS $end $var wire 1 e E $end $var wire 8 d data [0:7] "
        "$end $enddefinitions $end "
        "#0 0r 0e b00110000 d #1000000 1e #2000000 0e #90000000 1r b00010010 d #91000001 1e "
        "#91000002 0e #91000003 b0 d");
    assert_int_equal(play(content), DG_OK);
    assert_row(0, "H");
    assert_true(dg_diagnostic_count(lcd, DG_DIAG_PULSE_WIDTH) == 1 &&
                dg_diagnostic_count(lcd, DG_DIAG_DATA_HOLD) == 1);
}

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
    write_text("input", content);

    const dg_player_options options = {.map = "E=three", .on_channel = note_channel, .user = names};
    assert_int_equal(play_file("input", options, DG_NEVER), DG_ERROR_FORMAT);
    assert_string_equal(names, "one;two;port[2];port[3];port[4];port[5];");
}

TEST(active_low_spellings) {
    static const char *const names[][2] = {
        {"nCS", "nWR"}, {"cs_n", "WR_B"}, {"/CS", "~WR"}, {"CS#", "lcd_wrn"}};
    for (size_t i = 0; i < COUNT(names); i++) {
        content[0] = '\0';
        ADD("$timescale 1us $end $var wire 1 c %s $end $var wire 1 w %s $end $var wire 1 a A0 $end "
            "$var wire 8 d DB $end $enddefinitions $end "
            "#0 0c 1w 0a b1101 d #1 0w #2 1w #50 1a b1001000 d #51 0w #52 1w #99 1c #100 0w #101 "
            "1w",
            names[i][0], names[i][1]);
        write_text("input", content);
        assert_int_equal(play_file("input", (dg_player_options){.module = "EA-X16017AR"}, DG_NEVER),
                         DG_OK);
        assert_row(0, "H");
    }
}

static void make_csv(const char *header, char separator, const char *time_format, double first,
                     double step) {
    make_bus("33322C0C");
    ADD("%s", header);
    for (size_t i = 0; i < sample_count; i++) {
        if (time_format != NULL) ADD(time_format, first + step * (double)i);
        char *point = separator == ';' ? strchr(strrchr(content, '\n'), '.') : NULL;
        if (point != NULL) *point = ',';
        for (int bit = 0; bit < 6; bit++)
            ADD("%.*s%d", bit > 0 || time_format != NULL, &separator, samples[i] >> bit & 1);
        ADD("\r\n");
    }
}

#define SIGROK                                                                                     \
    "; CSV generated by libsigrok 0.5.2\n; Channels (6/8): RS, E, D4, D5, D6, D7\n; Samplerate: "  \
    "20 kHz\n"

TEST(csv_dialects) {
    static const struct {
        const char *header, *time_format;
        char separator;
        double first, step;
    } dialects[] = {
        {SIGROK "logic,logic,logic,logic,logic,logic\n", NULL, ',', 0, 0},
        {SIGROK, NULL, ',', 0, 0},
        {SIGROK, "%.0f", ',', 50, 50},
        {SIGROK "microseconds,logic,logic,logic,logic,logic,logic\n", "%.0f", ',', 50, 50},
        {SIGROK "Time;RS;E;D4;D5;D6;D7\n", "%.0f", ';', 50, 50},
        {"Time[s], RS, E, LCD Data 0, LCD Data 1, LCD Data 2, LCD Data 3\n", "%.15f", ',', -0.5,
         50e-6},
        {"Time [s],RS,E,D4,D5,D6,D7\n", "%.9f", '\t', 0, 50e-6},
        {"My capture;;;\n\n\"Time [s]\";\"RS\";\"E\";\"D4\";\"D5\";\"D6\";\"D7\"\n;;;;;;\n", "%.6f",
         ';', 0, 50e-6},
        {"TIME (MS),RS,E,D4,D5,D6,D7\n", "\"%.2f\"", ',', 0, 0.05},
        {"; DSView\n; Sample rate: 20 KHz\nTime(s), RS, E, D4, D5, D6, D7\n", "%g", ',', 0, 50e-6},
        {"Time,RS,E,D4,D5,D6,D7\n", "%g", ',', 0, 50e-6},
        {"Time,RS,E,D4,D5,D6,D7\nms,,,,,,\n", "%g", ',', 0, 0.05},
        {"# Samplerate: 20kHz\nSample,RS,E,D4,D5,D6,D7\n", "%.0f", ',', 0, 1},
        {"Time [s],RS,E,D4,D5,D6,D7\n", "2025-02-28T23:59:%09.6f+00:00", ',', 1, 50e-6},
    };
    for (size_t i = 0; i < COUNT(dialects); i++) {
        make_csv(dialects[i].header, dialects[i].separator, dialects[i].time_format,
                 dialects[i].first, dialects[i].step);
        assert_plays(play(content));
        assert_int_equal(now, (sample_count - 1) * PERIOD_US * US);
    }
    ADD("2025-03-01T00:00:00.5+00:00,X,X,X,X,X,X");
    assert_plays(play(content));
    assert_int_equal(now, 59500 * MS);
    make_csv("", ',', "%.6f", 0, 50e-6);
    assert_plays(play_mapped("RS=ch0,E=ch1,D4=ch2,D5=ch3,D6=ch4,D7=ch5"));
}

TEST(csv_as_a_spreadsheet_rearranged_it) {
    make_bus("33322C0C");
    ADD("RS;E;D4;D5;D6;D7;Time [us]\n");
    for (size_t i = 0; i < sample_count; i++) {
        for (unsigned bit = 0; bit < 6; bit++) ADD("%u,0;", samples[i] >> bit & 1U);
        ADD("%zu\n", i * PERIOD_US);
    }
    assert_plays(play(content));
    assert_int_equal(now, (sample_count - 1) * PERIOD_US * US);
    make_bus("33322C0C");
    ADD("# Samplerate: 20MHz\nRS;Sample;E;D4;D5;D6;D7\n");
    for (size_t i = 0; i < sample_count; i++) {
        ADD("%u;%zu\u00A0000", samples[i] & 1U, i);
        for (unsigned bit = 1; bit < 6; bit++) ADD(";%u", samples[i] >> bit & 1U);
        ADD("\n");
    }
    assert_plays(play(content));
    assert_int_equal(now, (sample_count - 1) * PERIOD_US * US);
}

/* With no stated rate, the stamps show it: here 32 MHz, so 94 ns may have been 125 but not 230. */
TEST(csv_period_comes_from_the_stamps) {
    assert_int_equal(play("Time[s],RS,E,D4,D5,D6,D7\n0,0,0,1,1,0,0\n0.000000500,0,1,1,1,0,0\n0."
                          "000000719,0,0,1,1,0,0\n0.000001031,0,0,0,1,0,0\n"),
                     DG_OK);
    assert_quiet();
    assert_int_equal(play("Time[s],RS,E,D4,D5,D6,D7\n0,0,0,1,1,0,0\n0.000000500,0,1,1,1,0,0\n0."
                          "000000656,0,0,1,1,0,0\n0.000001031,0,0,0,1,0,0\n"),
                     DG_OK);
    assert_reported(PULSE_WIDTH, 1);
}

TEST(a_time_unit_is_read_or_refused) {
    static const struct {
        const char *label;
        double step;
    } units[] = {{"Time (usec)", 50},          {"Time us", 50},           {"Time/us", 50},
                 {"Time [ us ]", 50},          {"time_us", 50},           {"TimeUs", 50},
                 {"Time (micro seconds)", 50}, {"t [\xC2\xB5s]", 50},     {"usec time", 50},
                 {"Time in millisec", 0.05},   {"Time [10 ns]", 5000},    {"Time [ps]", 5e7},
                 {"Zeit [s]", 50e-6},          {"Time (rel) [ms]", 0.05}, {"Time (sec.)", 50e-6}};
    static const char *const unreadable[] = {"Time [ticks]", "Time [?s]",  "Time [62.5 ns]",
                                             "Time (m s)",   "Time [min]", "Time [s] x1e-6"};
    char header[64];
    for (size_t i = 0; i < COUNT(units); i++) {
        (void)snprintf(header, sizeof header, "%s,RS,E,D4,D5,D6,D7\n", units[i].label);
        make_csv(header, ',', "%.6f", 0, units[i].step);
        assert_plays(play(content));
        assert_int_equal(now, (sample_count - 1) * PERIOD_US * US);
    }

    for (size_t i = 0; i < COUNT(unreadable); i++) {
        (void)snprintf(header, sizeof header, "%s,RS,E,D4,D5,D6,D7\n", unreadable[i]);
        make_csv(header, ',', "%.1f", 0, 50);
        assert_int_equal(play(content), DG_ERROR_FORMAT);
        assert_contains(error.message, "cannot be read");
    }

    assert_int_equal(play("Time [s],RS,Time [s],E\n0.0,0,0.0,1\n"), DG_ERROR_FORMAT);
    assert_contains(error.message, "a time column for each channel");
}

TEST(a_csv_may_have_200_lines_above_its_samples) {
    static const char labels[] = "Time [us],RS,E,D4,D5,D6,D7\n";
    char header[1024];
    for (size_t lines = 200; lines <= 201; lines++) {
        for (size_t i = 0; i + 1 < lines; i++) memcpy(header + 2 * i, "#\n", 3);
        memcpy(header + 2 * (lines - 1), labels, sizeof labels);
        make_csv(header, ',', "%.0f", 0, 50);
        assert_int_equal(play(content), lines == 200 ? DG_OK : DG_ERROR_FORMAT);
    }
    assert_contains(error.message, "limit of 200 lines");
}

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
    write_text("input", content);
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

RUN_TESTS(CASE(vcd_dialects), CASE(vcd_keeps_order_within_a_nanosecond),
          CASE(wiring_is_never_guessed_silently_wrong),
          CASE(channels_are_told_even_where_no_wiring_fits), CASE(active_low_spellings),
          CASE(csv_dialects), CASE(csv_as_a_spreadsheet_rearranged_it),
          CASE(csv_period_comes_from_the_stamps), CASE(a_time_unit_is_read_or_refused),
          CASE(a_csv_may_have_200_lines_above_its_samples), CASE(sigrok_sessions),
          CASE(a_session_is_whole_and_its_names_are_unescaped),
          CASE(a_recording_has_the_coarsest_timescale_that_keeps_its_times),
          CASE(faults_name_file_line_and_cause), CASE(a_capture_that_starts_mid_stream),
          CASE(i2c_finds_its_address_and_board), CASE(a_serial_bus_is_chosen_by_its_names),
          CASE(pin_level_recordings_keep_their_faults_and_font))
