/* What must hold for any traffic, on every controller. Seeds are fixed. */
#include "tests/support/rig.h"
#include "tests/support/traffic.h"

enum { STEPS = 3000, MAX_SNAPSHOT = 1 << 18, MAX_DOTS = 64000 };

#define EACH_BENCH()                                                                               \
    for (const traffic_bench *bench = traffic_benches; bench < traffic_benches + TRAFFIC_BENCHES;  \
         bench++)

static dg_lcd *make(const traffic_bench *bench, traffic *source) {
    dg_lcd *made = dg_new(bench->module, bench->settings);
    uint64_t now_ns = 0;
    assert_non_null(made);
    dg_host_init(made, &now_ns, DG_WIDTH_FULL);
    source->seed = (uint64_t)(bench - traffic_benches) + 1;
    if (source->now_ns < now_ns) source->now_ns = now_ns;
    return made;
}

static void assert_same_picture(dg_lcd *a, dg_lcd *b, uint64_t now_ns) {
    const dg_frame *frame = dg_frame_at(a, now_ns);
    if (memcmp(frame->dots, dg_frame_at(b, now_ns)->dots, (size_t)frame->width * frame->height) !=
        0)
        fail_msg("%s differs", dg_module_of(a)->name);
    assert_int_equal(dg_address(a, 0), dg_address(b, 0));
}

static void assert_same_state(const dg_lcd *a, const dg_lcd *b) {
    static uint8_t saved[2][MAX_SNAPSHOT];
    assert_int_equal(dg_snapshot_save(a, saved[0], MAX_SNAPSHOT, NULL), DG_OK);
    assert_int_equal(dg_snapshot_save(b, saved[1], MAX_SNAPSHOT, NULL), DG_OK);
    if (memcmp(saved[0], saved[1], dg_snapshot_size(a)) != 0)
        fail_msg("%s differs", dg_module_of(a)->name);
}

static void copy_state(const dg_lcd *from, dg_lcd *to) {
    static uint8_t saved[MAX_SNAPSHOT];
    assert_int_equal(dg_snapshot_save(from, saved, sizeof saved, NULL), DG_OK);
    assert_int_equal(dg_snapshot_load(to, saved, dg_snapshot_size(from), NULL), DG_OK);
}

/* The uPD7228 has one strobe for both directions, and the data mode says which it is. */
static void fit_direction(const dg_lcd *module, traffic_op *op) {
    uint32_t mode = 0;
    const dg_bus_kind bus = dg_module_of(module)->bus;
    if ((bus != DG_BUS_NEC_4BIT && bus != DG_BUS_NEC_SERIAL) || op->kind >= TRAFFIC_SELECT) return;
    assert_string_equal(dg_register(module, dg_selected(module), 1, &mode), "MODE");
    op->kind = mode == 3 && !op->select ? TRAFFIC_READ : TRAFFIC_WRITE;
}

static uint32_t strobe_by_pins(dg_lcd *module, const traffic_op *op) {
    dg_pins levels[TRAFFIC_EDGES];
    traffic_edges(module, op, dg_idle_pins(module), levels);
    (void)dg_drive(module, op->time_ns - 3 * US, levels[0]);
    (void)dg_drive(module, op->time_ns - 2 * US, levels[1]);
    (void)dg_drive(module, op->time_ns - US, levels[2]);
    const dg_pins seen = dg_drive(module, op->time_ns, levels[2]);
    (void)dg_drive(module, op->time_ns, levels[3]);
    return op->kind == TRAFFIC_READ ? seen & DG_PIN_DATA : 0;
}

static bool is_parallel(const traffic_bench *bench) {
    power(bench->module, bench->settings);
    return (dg_bus_pins(lcd) & DG_PIN_DATA) != 0;
}

TEST(strobe_level_equals_pin_level) {
    EACH_BENCH() {
        if (!is_parallel(bench)) continue;
        traffic source = {.least_gap_ns = 4 * US};
        dg_lcd *strobed = make(bench, &source);
        dg_lcd *wired = make(bench, &source);
        for (size_t i = 0; i < STEPS; i++) {
            traffic_op op = traffic_next(&source, strobed);
            if (i == 0) op = (traffic_op){.kind = TRAFFIC_SELECT};
            fit_direction(strobed, &op);
            const uint32_t expected = traffic_apply(strobed, &op);
            assert_int_equal(op.kind == TRAFFIC_SELECT ? traffic_apply(wired, &op)
                                                       : strobe_by_pins(wired, &op),
                             expected);
            if (i % 16 == 0) assert_same_picture(strobed, wired, op.time_ns);
        }
        assert_int_equal(dg_diagnostic_count(strobed, DG_DIAG_WRITE_WHILE_BUSY),
                         dg_diagnostic_count(wired, DG_DIAG_WRITE_WHILE_BUSY));
        assert_int_equal(dg_diagnostic_count(wired, DG_DIAG_DATA_SETUP), 0);
        dg_free(strobed);
        dg_free(wired);
    }
}

TEST(four_bits_equal_eight) {
    static const char *const modules[] = {"20x4", "EA-D40016AR", "DIP204-4"};
    for (size_t m = 0; m < COUNT(modules); m++) {
        traffic source = {.seed = m};
        dg_lcd *wide = dg_new(modules[m], "assume-init=8");
        dg_lcd *narrow = dg_new(modules[m], "assume-init=4");
        for (size_t i = 0; i < STEPS; i++) {
            traffic_op op = traffic_next(&source, wide);
            const bool function_set = !op.select && (op.data & 0xE0) == 0x20;
            if (op.kind == TRAFFIC_SELECT) continue;
            op.data |= function_set ? 0x10 : 0;
            const uint32_t expected = traffic_apply(wide, &op);
            const uint8_t byte = op.data & (function_set ? 0xEF : 0xFF);
            op.data = byte;
            const uint32_t upper = traffic_apply(narrow, &op);
            op.data = (uint8_t)(byte << 4);
            const uint32_t lower = traffic_apply(narrow, &op);
            /* A refused data read does not move on to its second nibble. */
            if (!op.select || !dg_busy(wide, op.time_ns - 1, 0))
                assert_int_equal(op.select ? upper : upper | lower >> 4,
                                 op.select ? expected & 0xF0 : expected);
            if (i % 8 == 0) assert_same_picture(wide, narrow, op.time_ns);
        }
        dg_free(wide);
        dg_free(narrow);
    }
}

static void assert_change_is_covered(const dg_frame *frame, const uint8_t *before,
                                     uint32_t changes_before) {
    const dg_rect *box = &frame->changed;
    bool any = false;
    for (size_t y = 0; y < frame->height; y++) {
        const size_t row = y * frame->width;
        if (memcmp(before + row, frame->dots + row, frame->width) == 0) continue;
        const size_t right = (size_t)box->x + box->width;
        any = true;
        assert_in_range(y, box->y, box->y + box->height - 1);
        assert_true(memcmp(before + row, frame->dots + row, box->x) == 0 &&
                    memcmp(before + row + right, frame->dots + row + right, frame->width - right) ==
                        0);
    }
    assert_int_equal(frame->changes, changes_before + any);
}

TEST(the_incremental_frame_equals_a_full_redraw) {
    static uint8_t before[MAX_DOTS];
    EACH_BENCH() {
        traffic source = {.with_pins = true};
        dg_lcd *module = make(bench, &source);
        const dg_frame *frame = dg_frame_at(module, source.now_ns);
        for (size_t i = 0; i < STEPS; i++) {
            const traffic_op op = traffic_next(&source, module);
            (void)traffic_apply(module, &op);

            /* Random instructions can turn the glass's voltage off for long. */
            if (i % 500 == 0) dg_host_init(module, &source.now_ns, DG_WIDTH_FULL);
            if (traffic_random(&source, frame->columns > 0 ? 3 : 30) > 0) continue;
            const uint32_t changes = frame->changes;
            const uint64_t look_ns =
                op.time_ns + (traffic_random(&source, 4) ? 0 : traffic_random(&source, 1000000000));
            memcpy(before, frame->dots, (size_t)frame->width * frame->height);
            assert_change_is_covered(dg_frame_at(module, look_ns), before, changes);
            dg_lcd *fresh = dg_new(bench->module, bench->settings);
            copy_state(module, fresh);
            assert_same_picture(fresh, module, look_ns);
            dg_free(fresh);
        }
        assert_true(frame->changes > 5);
        dg_free(module);
    }
}

static void ignore_event(void *user, const dg_event *event) {
    *(size_t *)user += strlen(event->detail);
}

static void ignore_diagnostic(void *user, const dg_diagnostic *diagnostic) {
    *(size_t *)user += strlen(diagnostic->message);
}

static void look_at_everything(dg_lcd *module, dg_glass *glass, uint64_t now_ns) {
    char text[DG_ROW_TEXT_SIZE];
    dg_byte byte;
    (void)dg_frame_at(module, now_ns);
    (void)dg_row_text(module, 0, text, sizeof text);
    (void)dg_peek(module, 0, 0, 3, &byte);
    (void)dg_next_change(module, now_ns);
    (void)dg_glass_darkness(glass, now_ns, 1, 1);
}

TEST(looking_changes_nothing) {
    EACH_BENCH() {
        traffic source = {.with_pins = true};
        dg_lcd *watched = make(bench, &source);
        dg_lcd *alone = make(bench, &source);
        dg_glass *glasses[] = {dg_glass_new(watched, NULL, NULL), dg_glass_new(alone, NULL, NULL)};
        size_t seen = 0;
        dg_on_event(watched, ignore_event, &seen);
        dg_on_diagnostic(watched, ignore_diagnostic, &seen);
        for (size_t i = 0; i < STEPS; i++) {
            const traffic_op op = traffic_next(&source, alone);
            assert_int_equal(traffic_apply(watched, &op), traffic_apply(alone, &op));
            if (i % 32 == 0)
                look_at_everything(watched, glasses[0],
                                   op.time_ns + traffic_random(&source, 2000000000));
        }
        assert_same_state(watched, alone);
        assert_true(seen > 0);
        dg_free(watched);
        dg_free(alone);
        dg_glass_free(glasses[0]);
        dg_glass_free(glasses[1]);
    }
}

/* The copy is loaded into a module with a past of its own. */
TEST(a_snapshot_continues_as_the_original) {
    EACH_BENCH() {
        traffic source = {.with_pins = true};
        dg_lcd *original = make(bench, &source);
        dg_lcd *copies[] = {make(bench, &source), make(bench, &source)};
        dg_glass *glasses[] = {dg_glass_new(copies[0], NULL, NULL),
                               dg_glass_new(copies[1], NULL, NULL),
                               dg_glass_new(original, NULL, NULL)};
        const uint32_t span = dg_module_of(original)->graphic ? 150 : 12;
        for (size_t i = 0, turn = 0; i < STEPS; i++) {
            const traffic_op op = traffic_next(&source, original);
            assert_int_equal(traffic_apply(copies[turn], &op), traffic_apply(original, &op));
            if (traffic_random(&source, span) > 0) continue;
            assert_same_state(copies[turn], original);
            assert_same_picture(copies[turn], original, op.time_ns);
            assert_int_equal(dg_glass_darkness(glasses[turn], op.time_ns + 50 * MS, 2, 3),
                             dg_glass_darkness(glasses[2], op.time_ns + 50 * MS, 2, 3));
            turn = 1 - turn;
            copy_state(original, copies[turn]);
        }
        for (size_t i = 0; i < COUNT(glasses); i++) dg_glass_free(glasses[i]);
        dg_free(original);
        dg_free(copies[0]);
        dg_free(copies[1]);
    }
}

/* The same traffic, ending at the last nanosecond that there is, gives the same answers. */
TEST(times_near_the_limit_are_safe) {
    EACH_BENCH() {
        traffic source = {.with_pins = true, .now_ns = SECOND};
        dg_lcd *early = make(bench, &source);
        dg_lcd *late = make(bench, &source);
        dg_glass *glass = dg_glass_new(late, NULL, NULL);
        const uint64_t offset_ns = DG_NEVER - 6 * SECOND;
        for (traffic_op op = traffic_next(&source, early); op.time_ns <= 6 * SECOND;
             op = traffic_next(&source, early)) {
            const uint32_t expected = traffic_apply(early, &op);
            op.time_ns += offset_ns;
            assert_int_equal(traffic_apply(late, &op), expected);
            assert_true(dg_next_change(late, op.time_ns) > op.time_ns &&
                        dg_ready_at(late, op.time_ns) >= op.time_ns);
        }
        uint64_t now_ns = DG_NEVER - 1;
        dg_host_init(late, &now_ns, DG_WIDTH_FULL);
        look_at_everything(late, glass, DG_NEVER);
        assert_int_equal(now_ns, DG_NEVER);
        dg_glass_free(glass);
        dg_free(early);
        dg_free(late);
    }
}

/* As a script, to the nanosecond; as a VCD, where strobes become pulses, to the dot. */
static bool has_wire_to_read(const traffic_bench *bench) {
    return bench < traffic_benches + TRAFFIC_READABLE_BENCHES;
}

static void record_and_replay(const traffic_bench *bench, const char *path, bool with_pins) {
    const bool vcd = strstr(path, ".vcd") != NULL;
    const bool serial = strstr(bench->settings, "serial") != NULL;
    traffic source = {.seed = 7, .with_pins = with_pins, .least_gap_ns = vcd ? 30 * US : 0};
    dg_lcd *module = dg_new(bench->module, bench->settings);
    dg_recorder *recorder = dg_recorder_start(module, path, &error);
    assert_non_null(recorder);

    /* A strobe is drawn as a transfer of three bytes. */
    if (vcd && dg_module_of(module)->bus == DG_BUS_I2C) source.least_gap_ns = 400 * US;
    dg_host_init(module, &source.now_ns, DG_WIDTH_FULL);
    for (size_t i = 0; i < STEPS / 3; i++) {
        traffic_op op = traffic_next(&source, module);
        fit_direction(module, &op);
        if (vcd && op.kind == TRAFFIC_READ && !has_wire_to_read(bench)) continue;

        /* A serial read is sampled at its start, which a strobe does not have. */
        if (!(vcd && serial && op.kind == TRAFFIC_READ &&
              dg_busy(module, op.time_ns - 30 * US, dg_selected(module))))
            (void)traffic_apply(module, &op);
    }
    /* Blink would show that the VCD's time has slid. */
    const uint64_t end_ns = dg_next_change(module, source.now_ns) == DG_NEVER || !vcd
                                ? source.now_ns
                                : dg_next_change(module, source.now_ns) + 100 * MS;
    assert_int_equal(dg_recorder_finish(recorder, end_ns, &error), DG_OK);
    if (play_file(path, (dg_player_options){0}, DG_NEVER) != DG_OK) fail_msg("%s", error.message);
    assert_same_picture(module, lcd, end_ns);
    assert_int_equal(dg_diagnostic_count(module, DG_DIAG_WRITE_WHILE_BUSY),
                     dg_diagnostic_count(lcd, DG_DIAG_WRITE_WHILE_BUSY));
    if (!vcd) assert_int_equal(now, end_ns);
    dg_free(module);
}

TEST(recordings_replay) {
    EACH_BENCH() {
        record_and_replay(bench, "bus.lcd", true);
        record_and_replay(bench, "bus.vcd", false);
    }
}

RUN_TESTS(CASE(strobe_level_equals_pin_level), CASE(four_bits_equal_eight),
          CASE(the_incremental_frame_equals_a_full_redraw), CASE(looking_changes_nothing),
          CASE(a_snapshot_continues_as_the_original), CASE(times_near_the_limit_are_safe),
          CASE(recordings_replay))
