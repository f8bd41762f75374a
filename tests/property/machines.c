/* What must hold of a machine's calls, for any traffic on every controller. Seeds are fixed. */
#include "tests/support/rig.h"
#include "tests/support/traffic.h"

enum { STEPS = 1500, WIDTH = 331, HEIGHT = 205, MAX_SNAPSHOT = 1 << 18 };

typedef struct machine {
    dg_lcd *lcd;
    dg_glass *glass;
} machine;

static machine make(size_t bench, traffic *source) {
    machine made = {dg_new(traffic_benches[bench].module, traffic_benches[bench].settings), NULL};
    made.glass = dg_glass_new(made.lcd, bench % 2 ? "look=blue" : NULL, NULL);
    *source = (traffic){.seed = bench, .with_pins = true};
    dg_host_init(made.lcd, &source->now_ns, DG_WIDTH_FULL);
    return made;
}

static void scrap(machine done) {
    dg_glass_free(done.glass);
    dg_free(done.lcd);
}

static void assert_alike(machine a, uint64_t a_ns, machine b, uint64_t b_ns) {
    const dg_frame *frame = dg_frame_at(a.lcd, a_ns);
    assert_memory_equal(frame->dots, dg_frame_at(b.lcd, b_ns)->dots,
                        (size_t)frame->width * frame->height);
    assert_int_equal(dg_ready_at(a.lcd, a_ns) - a_ns, dg_ready_at(b.lcd, b_ns) - b_ns);
    assert_int_equal(dg_glass_darkness(a.glass, a_ns + 9 * MS, 2, 3),
                     dg_glass_darkness(b.glass, b_ns + 9 * MS, 2, 3));
}

/* Now and then, to both alike. */
static void meddle(traffic *source, machine a, uint64_t a_ns, machine b, uint64_t b_ns) {
    static const char *const settings[] = {"busy=50%", "busy=100% timing=on", "timing=off",
                                           "supply=3.3V"};
    const uint32_t pick = traffic_random(source, dg_powered(a.lcd) ? 500 : 8);
    if (pick < COUNT(settings)) {
        assert_int_equal(dg_set(a.lcd, a_ns, settings[pick], NULL), DG_OK);
        assert_int_equal(dg_set(b.lcd, b_ns, settings[pick], NULL), DG_OK);
    } else if (pick == COUNT(settings)) {
        dg_power(a.lcd, a_ns, !dg_powered(a.lcd));
        dg_power(b.lcd, b_ns, !dg_powered(b.lcd));
    }
}

TEST(another_name_for_the_time_changes_nothing) {
    for (size_t bench = 0; bench < TRAFFIC_BENCHES; bench++) {
        traffic source;
        const machine plain = make(bench, &source);
        const machine rebased = make(bench, &source);
        uint64_t offset_ns = 0;

        for (size_t i = 0; i < STEPS; i++) {
            traffic_op op = traffic_next(&source, plain.lcd);
            const uint64_t plain_ns = op.time_ns;
            const uint32_t expected = traffic_apply(plain.lcd, &op);
            op.time_ns += offset_ns;
            assert_int_equal(traffic_apply(rebased.lcd, &op), expected);
            meddle(&source, plain, plain_ns, rebased, op.time_ns);
            if (i % 50 != 0) continue;

            const uint64_t new_ns =
                traffic_random(&source, 2) * (uint64_t)traffic_random(&source, UINT32_MAX);
            dg_rebase(rebased.lcd, op.time_ns, new_ns);
            offset_ns = new_ns - plain_ns;
            assert_alike(plain, plain_ns, rebased, new_ns);
        }
        scrap(plain);
        scrap(rebased);
    }
}

TEST(a_copy_goes_on_as_the_original) {
    static uint8_t saved[2][MAX_SNAPSHOT];
    for (size_t bench = 0; bench < TRAFFIC_BENCHES; bench++) {
        traffic source;
        const machine original = make(bench, &source);
        const machine copies[] = {make(bench, &source), make(bench, &source)};

        for (size_t i = 0, turn = 0; i < STEPS; i++) {
            const traffic_op op = traffic_next(&source, original.lcd);
            assert_int_equal(traffic_apply(copies[turn].lcd, &op),
                             traffic_apply(original.lcd, &op));
            if (i % 100 != 99) continue;

            assert_alike(original, op.time_ns, copies[turn], op.time_ns);
            dg_power(original.lcd, op.time_ns, i % 700 != 199);
            turn = 1 - turn;
            assert_int_equal(dg_copy(copies[turn].lcd, original.lcd, NULL), DG_OK);
            assert_int_equal(dg_snapshot_save(original.lcd, saved[0], MAX_SNAPSHOT, NULL), DG_OK);
            assert_int_equal(dg_snapshot_save(copies[turn].lcd, saved[1], MAX_SNAPSHOT, NULL),
                             DG_OK);
            assert_memory_equal(saved[0], saved[1], dg_snapshot_length(saved[0]));
        }
        scrap(original);
        scrap(copies[0]);
        scrap(copies[1]);
    }
}

static dg_rect update(machine drawn, bool glass, uint64_t now_ns, dg_surface *surface) {
    return glass ? dg_glass_update(drawn.glass, now_ns, surface)
                 : dg_flat_update(drawn.lcd, now_ns, surface);
}

TEST(an_updated_surface_equals_a_fresh_one) {
    static uint8_t pixels[2][HEIGHT][WIDTH * 4];
    for (size_t run = 0; run < 2 * (size_t)TRAFFIC_BENCHES; run++) {
        traffic source;
        const machine machines[] = {make(run / 2, &source), make(run / 2, &source)};
        dg_surface kept = {.image = {pixels[0][0], WIDTH, HEIGHT, sizeof pixels[0][0]},
                           .format = (dg_pixel_format)(run % 3)};
        memset(pixels, 0, sizeof pixels);

        for (size_t i = 0; i < STEPS / 3; i++) {
            const traffic_op op = traffic_next(&source, machines[0].lcd);
            assert_int_equal(traffic_apply(machines[0].lcd, &op),
                             traffic_apply(machines[1].lcd, &op));
            if (i % 7 == 0) (void)dg_frame_at(machines[0].lcd, op.time_ns);
            if (traffic_random(&source, 12) > 0) continue;

            dg_surface fresh = {.image = {pixels[1][0], WIDTH, HEIGHT, sizeof pixels[0][0]},
                                .format = kept.format};
            const uint64_t look_ns = op.time_ns + traffic_random(&source, 2) *
                                                      (uint64_t)traffic_random(&source, 3000000000);
            (void)update(machines[0], run % 2, look_ns, &kept);
            (void)update(machines[1], run % 2, look_ns, &fresh);
            if (memcmp(pixels[0], pixels[1], sizeof pixels[0]) != 0)
                fail_msg("run %zu differs at step %zu", run, i);
        }
        scrap(machines[0]);
        scrap(machines[1]);
    }
}

RUN_TESTS(CASE(another_name_for_the_time_changes_nothing), CASE(a_copy_goes_on_as_the_original),
          CASE(an_updated_surface_equals_a_fresh_one))
