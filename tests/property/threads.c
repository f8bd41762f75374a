/* Separate modules on separate threads, for TSan to watch. */
#include "tests/support/rig.h"
#include "tests/support/traffic.h"

#include <pthread.h>

static void count_message(void *sum, const dg_diagnostic *diagnostic) {
    *(size_t *)sum += strlen(diagnostic->message);
}

static void *run_alone(void *sum) {
    for (size_t i = 0; i < TRAFFIC_BENCHES; i++) {
        traffic source = {.seed = i, .with_pins = true};
        uint8_t pixels[40 * 20 * 4];
        dg_lcd *module = dg_new(traffic_benches[i].module, traffic_benches[i].settings);
        dg_glass *glass = dg_glass_new(module, NULL, NULL);
        dg_on_diagnostic(module, count_message, sum);
        for (size_t step = 0; step < 300; step++) {
            const traffic_op op = traffic_next(&source, module);
            *(size_t *)sum += traffic_apply(module, &op) + dg_frame_at(module, op.time_ns)->changes;
        }
        dg_glass_render(glass, source.now_ns, &(dg_image){pixels, 40, 20, 160});
        *(size_t *)sum += pixels[sizeof pixels / 2 + 80];
        dg_glass_free(glass);
        dg_free(module);
    }
    return NULL;
}

TEST(threads_share_nothing) {
    pthread_t threads[4];
    size_t sums[COUNT(threads)] = {0};
    for (size_t i = 0; i < COUNT(threads); i++)
        assert_int_equal(pthread_create(&threads[i], NULL, run_alone, &sums[i]), 0);
    for (size_t i = 0; i < COUNT(threads); i++) assert_int_equal(pthread_join(threads[i], NULL), 0);
    for (size_t i = 0; i < COUNT(threads); i++) assert_true(sums[i] == sums[0] && sums[i] > 0);
}

RUN_TESTS(CASE(threads_share_nothing))
