/* Clocks that really tick. The library works deadlines out; these count up to them. */
#ifndef REFERENCE_CLOCKS_H
#define REFERENCE_CLOCKS_H

#include <stdbool.h>
#include <stdint.h>

#define NS_PER_S UINT64_C(1000000000)

/* Runs down in tenths of a clock from the instant that it is started. */
typedef struct countdown {
    uint64_t hz;
    uint64_t fraction; /* of a tenth, in billionths */
    uint32_t tenths;
} countdown;

void countdown_start(countdown *timer, uint32_t hz, uint32_t tenths);
void countdown_start_ns(countdown *timer, uint32_t ns);
void countdown_run(countdown *timer, uint64_t ns);

/* Only for aiming traffic at a deadline: no model rests on it. */
uint64_t countdown_left_ns(const countdown *timer);

/* Changes phase every phase_clocks, freely from time 0. */
typedef struct blinker {
    uint64_t hz;
    uint64_t fraction; /* of a clock, in billionths */
    uint32_t phase_clocks, clocks;
    bool second_phase;
} blinker;

void blinker_start(blinker *blink, uint32_t hz, uint32_t phase_clocks);
void blinker_run(blinker *blink, uint64_t ns);

/* Only for aiming traffic at the next change of phase. */
uint64_t blinker_left_ns(const blinker *blink);

#endif
