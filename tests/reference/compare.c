/* Compares the library with naive models under random traffic.
 *
 *   reference            a short run
 *   reference N          N operations: strobes, chip selections and frames
 *   reference N SEED     the same from another seed, such as one that a failure printed */
#include "graphic_traffic.h"
#include "traffic.h"

#include <inttypes.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

enum { DEFAULT_OPERATIONS = 1500000, OPERATIONS_PER_SEED = 3000 };

typedef struct plan {
    uint64_t operations, first_seed;
} plan;

/* Consecutive seeds take the modules in turn. */
static void run_seed(rig *r, uint64_t seed, uint64_t operations) {
    size_t turn = (size_t)(seed % (module_count + graphic_module_count));
    if (turn < module_count) traffic_run(r, &modules[turn], seed, operations);
    else graphic_traffic_run(r, &graphic_modules[turn - module_count], seed, operations);
}

static void library_agrees_with_models(void **state) {
    static rig r;
    const plan *p = *state;
    uint64_t done = 0;
    uint64_t frames = 0;
    uint64_t pictures = 0;
    for (uint64_t seed = p->first_seed; done < p->operations; seed++) {
        uint64_t left = p->operations - done;
        memset(&r, 0, sizeof r);
        run_seed(&r, seed, left < OPERATIONS_PER_SEED ? left : OPERATIONS_PER_SEED);
        assert_false(r.failed);
        done += r.operations;
        frames += r.frames;
        pictures += r.pictures;
    }
    printf("%" PRIu64 " operations agree, among them %" PRIu64 " frames, %" PRIu64 " not blank\n",
           done, frames, pictures);

    /* Blank screens agree too easily. */
    if (done >= DEFAULT_OPERATIONS) assert_true(pictures > frames / 2);
}

static bool parse_count(const char *text, uint64_t *count) {
    char *end = NULL;
    *count = strtoull(text, &end, 10);
    return text[0] >= '0' && text[0] <= '9' && *end == '\0';
}

int main(int argc, char **argv) {
    plan p = {DEFAULT_OPERATIONS, 0};
    if (argc > 3 || (argc > 1 && !parse_count(argv[1], &p.operations)) ||
        (argc > 2 && !parse_count(argv[2], &p.first_seed))) {
        fputs("usage: reference [OPERATIONS [SEED]]\n", stderr);
        return 2;
    }
    const struct CMUnitTest tests[] = {cmocka_unit_test_prestate(library_agrees_with_models, &p)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
