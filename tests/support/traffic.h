/* Seeded bus traffic, legal and not, that reaches deep into any module's state. */
#ifndef DG_TESTS_TRAFFIC_H
#define DG_TESTS_TRAFFIC_H

#include <dotglass/dotglass.h>

typedef struct traffic_bench {
    const char *module, *settings;
} traffic_bench;

/* Every controller, bus and kind of wiring. */
/* Those that can only be written come last. */
enum { TRAFFIC_READABLE_BENCHES = 21, TRAFFIC_BENCHES = 29 };
extern const traffic_bench traffic_benches[TRAFFIC_BENCHES];

typedef enum traffic_kind {
    TRAFFIC_WRITE,
    TRAFFIC_READ,
    TRAFFIC_SELECT,
    TRAFFIC_DRIVE
} traffic_kind;

typedef struct traffic_op {
    traffic_kind kind;
    uint64_t time_ns;
    bool select;
    uint8_t data;
    dg_pins pins;
} traffic_op;

typedef struct traffic {
    uint64_t seed, now_ns, least_gap_ns;
    bool with_pins;
    dg_pins pins;
    traffic_op queue[64];
    size_t queued, next;
} traffic;

uint32_t traffic_random(traffic *source, uint32_t below);

/* The next access for a module that has had all the earlier ones. */
traffic_op traffic_next(traffic *source, const dg_lcd *lcd);
uint32_t traffic_apply(dg_lcd *lcd, const traffic_op *op);

/* The levels that make a strobe on a parallel bus, a microsecond apart and ending at its time. The
 * last but one shows what a read gives. */
enum { TRAFFIC_EDGES = 4 };
void traffic_edges(const dg_lcd *lcd, const traffic_op *op, dg_pins rest, dg_pins *levels);

#endif
