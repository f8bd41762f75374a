/* Each AC limit of the parallel buses, at its figure and one nanosecond short of it. */
#include "tests/support/rig.h"

typedef enum limit {
    CYCLE,
    PULSE,
    GAP,
    ADDRESS_SETUP,
    ADDRESS_HOLD,
    DATA_SETUP,
    DATA_HOLD,
    READ_PULSE,
    READ_CYCLE,
    LIMITS
} limit;

static const dg_diagnostic_id ids[LIMITS] = {
    DG_DIAG_CYCLE_TIME,    DG_DIAG_PULSE_WIDTH,  DG_DIAG_PULSE_WIDTH,
    DG_DIAG_ADDRESS_SETUP, DG_DIAG_ADDRESS_HOLD, DG_DIAG_DATA_SETUP,
    DG_DIAG_DATA_HOLD,     DG_DIAG_PULSE_WIDTH,  DG_DIAG_CYCLE_TIME};

static const struct {
    const char *module, *settings;
    uint64_t ns[LIMITS];
} parts[] = {
    {"16x2", "chip=hd44780", {1000, 450, 0, 140, 10, 195, 10, 450, 1000}},
    {"16x2", "chip=hd44780u", {500, 230, 0, 40, 10, 80, 10, 230, 500}},
    {"16x2", "chip=hd44780u supply=3.3V", {1000, 450, 0, 60, 20, 195, 10, 450, 1000}},
    {"16x2", "chip=splc780d", {500, 230, 0, 40, 10, 80, 10, 230, 500}},
    {"16x2", "chip=splc780d supply=3.3V", {1000, 450, 0, 60, 20, 195, 10, 450, 1000}},
    {"16x2", "chip=ks0066", {500, 230, 0, 40, 10, 80, 10, 230, 500}},
    {"16x2", "chip=st7066u", {1200, 140, 0, 0, 10, 40, 10, 140, 1200}},
    {"16x2", "chip=st7066u supply=3.3V", {1200, 460, 0, 0, 10, 80, 10, 460, 1200}},
    {"16x2", "chip=sed1278", {500, 220, 0, 40, 10, 60, 10, 220, 500}},
    {"DIP204-4", NULL, {500, 230, 230, 40, 10, 60, 10, 230, 500}},
    {"DIP204-4", "supply=3.3V", {1000, 450, 450, 60, 20, 195, 10, 450, 1000}},
    {"EA-C20017AR", NULL, {0, 200, 200, 0, 20, 120, 20, 350, 0}},
    {"EA-C20017AR", "supply=3.3V allow=power-sequence", {0, 200, 200, 0, 0, 120, 100, 400, 0}},
    {"EA-X20027AR", NULL, {0, 350, 0, 0, 30, 0, 30, 350, 0}},
    {"EG7504C", NULL, {1300, 50, 600, 5, 5, 35, 5, 140, 300}},
};

static void plan_strobe(bool reading, uint64_t start_ns, uint64_t width_ns) {
    const bool motorola = dg_module_of(lcd)->bus == DG_BUS_6800;
    const dg_pins strobe = motorola ? DG_PIN_E : (reading ? DG_PIN_RD : DG_PIN_WR);
    plan(start_ns, strobe, motorola ? strobe : 0);
    plan(start_ns + width_ns, strobe, motorola ? 0 : strobe);
}

/* Two strobes that meet every limit with room to spare, but one, which gets `ns`. Where the chip
 * takes nibbles they make one command, so busy time does not come into it. */
static void strobe_twice(size_t part, limit tested, uint64_t ns) {
    uint64_t t[LIMITS] = {5000, 2000, 0, 1000, 1000, 1000, 1000, 2000, 5000};
    const bool reading = tested >= READ_PULSE;
    power(parts[part].module, parts[part].settings);
    const dg_bus_kind bus = dg_module_of(lcd)->bus;
    if (bus == DG_BUS_6800) cmd("20");
    t[tested] = ns;
    uint64_t width_ns = t[reading ? READ_PULSE : PULSE];
    uint64_t cycle_ns = t[reading ? READ_CYCLE : CYCLE];
    if (tested == CYCLE || tested == READ_CYCLE)
        width_ns = parts[part].ns[reading ? READ_PULSE : PULSE];
    if (tested == GAP) cycle_ns = width_ns + ns;
    if (bus == DG_BUS_8080 && dg_module_of(lcd)->columns > 0) cycle_ns = 100 * US;
    const uint64_t first_ns = MS;
    const uint64_t end_ns = first_ns + cycle_ns + width_ns;
    const uint8_t code = bus == DG_BUS_6800 ? 0x80 : (dg_module_of(lcd)->columns > 0 ? 0x08 : 0x25);
    plan(0, DG_PIN_RS | DG_PIN_CS | DG_PIN_DATA, DG_PIN_RS | code);
    plan(first_ns - t[ADDRESS_SETUP], DG_PIN_RS | DG_PIN_RW, reading ? DG_PIN_RW : 0);
    plan_strobe(reading, first_ns, width_ns);
    plan_strobe(reading, first_ns + cycle_ns, width_ns);
    if (tested == DATA_SETUP) {
        plan(first_ns + cycle_ns, DG_PIN_DATA, ~code);
        plan(end_ns - ns, DG_PIN_DATA, code);
    }
    plan(end_ns + t[ADDRESS_HOLD], DG_PIN_RS, DG_PIN_RS);
    plan(end_ns + t[DATA_HOLD], DG_PIN_DATA, ~code);
    play_plan();
}

TEST(each_limit_on_both_sides) {
    for (size_t part = 0; part < COUNT(parts); part++) {
        for (limit tested = 0; tested < LIMITS; tested++) {
            const uint64_t ns = parts[part].ns[tested];
            if (ns == 0) continue;
            strobe_twice(part, tested, ns);
            if (reports > 0)
                fail_msg("%s %s, limit %d: %s", parts[part].module, parts[part].settings, tested,
                         report.message);
            strobe_twice(part, tested, ns - 1);
            if (reports == 0)
                fail_msg("%s %s, limit %d: no report", parts[part].module, parts[part].settings,
                         tested);
            assert_int_equal(reports, dg_diagnostic_count(lcd, ids[tested]));
            assert_int_equal(report.measured_ns, ns - 1);
            assert_int_equal(report.required_ns, ns);
            assert_int_equal(report.severity, DG_SEVERITY_WARNING);
        }
    }
}

TEST(an_edge_latches_the_levels_before_it) {
    start("16x2", NULL);
    (void)pin(US, DG_PIN_RS | DG_PIN_DATA, DG_PIN_RS | 'H');
    (void)pin(US, DG_PIN_E, DG_PIN_E);
    (void)pin(US, DG_PIN_E | DG_PIN_RS | DG_PIN_DATA, 0x01);
    assert_row(0, "H");
    assert_reported(DATA_HOLD, 1);
    assert_reported(ADDRESS_HOLD, 1);
}

TEST(a_select_that_moves_inside_a_strobe_is_reported) {
    start("16x2", NULL);
    (void)pin(US, DG_PIN_E, DG_PIN_E);
    (void)pin(US, DG_PIN_RS, DG_PIN_RS);
    assert_reported(ADDRESS_SETUP, 1);
    start("EA-X20027AR", NULL);
    (void)pin(US, DG_PIN_CS | DG_PIN_RD, 0);
    (void)pin(US, DG_PIN_A0, DG_PIN_A0);
    assert_reported(ADDRESS_SETUP, 1);
    (void)pin(US, DG_PIN_CS, DG_PIN_CS);
    assert_reported(ADDRESS_HOLD, 1);
    (void)pin(US, DG_PIN_CS, 0);
    assert_reported(ADDRESS_SETUP, 2);
}

TEST(the_lower_data_pins_do_not_count_in_4bit_mode) {
    power("16x2", NULL);
    dg_host_init(lcd, &now, DG_WIDTH_4BIT);
    (void)pin(US, DG_PIN_E, DG_PIN_E);
    (void)pin(US, 0x0F, 0x05);
    (void)pin(1, DG_PIN_E | 0x0F, 0x0A);
    (void)pin(US, DG_PIN_RW, DG_PIN_RW);
    assert_int_equal(pin(US, DG_PIN_E, DG_PIN_E) & 0xFF, 0x0A);
    assert_quiet();
}

TEST(the_flag_falls_while_e_stays_high) {
    start("16x2", NULL);
    cmd("C3");
    (void)pin(US, DG_PIN_RW, DG_PIN_RW);
    assert_int_equal(pin(US, DG_PIN_E, DG_PIN_E) & 0x80, 0x80);
    assert_int_equal(pin(40 * US, 0, 0) & 0xFF, 0x43);
    assert_int_equal(pin(US, DG_PIN_E, 0) & 0xFF, 0xFF);
}

/* 100 ns as sampled may have been anything below 100 + the period. */
TEST(sampling_leaves_doubt) {
    for (uint32_t period_ns = 130; period_ns <= 131; period_ns++) {
        power("16x2", NULL);
        dg_assume_recorded(lcd, pins, period_ns, false);
        (void)pin(US, DG_PIN_E, DG_PIN_E);
        (void)pin(100, DG_PIN_E, 0);
        assert_reported(PULSE_WIDTH, period_ns == 130);
    }
    for (uint32_t period_ns = 1038; period_ns <= 1039; period_ns++) {
        power("16x2", NULL);
        dg_assume_recorded(lcd, pins, period_ns, false);
        dg_write(lcd, 0, 0, 0x38);
        dg_write(lcd, 36 * US, 0, 0x0C);
        assert_int_equal(reg("D"), period_ns == 1039);
    }
}

TEST(a_real_chip_that_said_ready_is_believed) {
    static const struct {
        const char *module;
        dg_pins select, strobe, ready;
    } chips[] = {{"16x2", DG_PIN_RW, DG_PIN_E, 0x00},
                 {"EA-X20027AR", 0, DG_PIN_RD, 0x00},
                 {"EA-C20017AR", 0, DG_PIN_RD, 0x00},
                 {"EG7504C", 0, DG_PIN_RD, 0xFF}};
    for (size_t i = 0; i < 2 * COUNT(chips); i++) {
        const bool said_ready = i % 2;
        start(chips[i / 2].module, NULL);
        dg_assume_recorded(lcd, pins, 0, true);
        if (dg_module_of(lcd)->columns == 0) cmd("5C");
        data("41");
        (void)pin(100, DG_PIN_CS | DG_PIN_RW | DG_PIN_DATA,
                  chips[i / 2].select |
                      (said_ready ? chips[i / 2].ready : (uint8_t)~chips[i / 2].ready));
        (void)pin(300, chips[i / 2].strobe, ~pins);
        (void)pin(500, chips[i / 2].strobe, ~pins);
        assert_int_equal(dg_busy(lcd, now, 0), !said_ready);
    }
}

RUN_TESTS(CASE(each_limit_on_both_sides), CASE(an_edge_latches_the_levels_before_it),
          CASE(a_select_that_moves_inside_a_strobe_is_reported),
          CASE(the_lower_data_pins_do_not_count_in_4bit_mode),
          CASE(the_flag_falls_while_e_stays_high), CASE(sampling_leaves_doubt),
          CASE(a_real_chip_that_said_ready_is_believed))
