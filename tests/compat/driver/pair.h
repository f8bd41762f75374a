/* The release and today's library in lockstep: every call goes to both, and must agree. */
#ifndef COMPAT_PAIR_H
#define COMPAT_PAIR_H

#include "side.h"

enum { CALLS_REMEMBERED = 12 };

typedef enum verdict {
    VERDICT_SAME,
    VERDICT_DIFFERENT,
    VERDICT_STOPPED /* by a correction */
} verdict;

typedef struct pair {
    side release, today;
    /* The release again, with all callbacks on: it sees what a correction stops at, even in a run
     * that has no callbacks. */
    side scout;
    exemptions exemptions;

    verdict verdict;
    bool trace; /* print every call */
    uint32_t step;
    uint64_t calls;
    call recent[CALLS_REMEMBERED];
} pair;

/* With no `today`, the release runs alone. The pair must not move. */
void pair_open(pair *pair, const library *release, const library *today, const run *run);
void pair_close(pair *pair);

/* Returns the release's result, and prints the first difference. From then on only the release is
 * called, so that a transfer can come to its end. */
uint64_t pair_call(pair *pair, call call);

#endif
