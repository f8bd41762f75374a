#include "common.h"

#include <stdio.h>
#include <stdlib.h>

/* SplitMix64: neighbouring seeds give unrelated sequences. */
uint64_t roll(dice *dice) {
    dice->state += UINT64_C(0x9E3779B97F4A7C15);

    uint64_t mixed = dice->state;
    mixed = (mixed ^ mixed >> 30) * UINT64_C(0xBF58476D1CE4E5B9);
    mixed = (mixed ^ mixed >> 27) * UINT64_C(0x94D049BB133111EB);
    return mixed ^ mixed >> 31;
}

uint32_t below(dice *dice, uint32_t limit) {
    return (uint32_t)((roll(dice) >> 32) * limit >> 32);
}

bool one_in(dice *dice, uint32_t odds) {
    return below(dice, odds) == 0;
}

uint64_t any_magnitude(dice *dice, uint32_t bits) {
    const uint64_t mask = (UINT64_C(1) << below(dice, bits + 1)) - 1;
    return roll(dice) & mask;
}

_Noreturn void give_up(const char *subject, const char *cause) {
    fprintf(stderr, "compat: %s: %s\n", subject, cause);
    exit(EXIT_TROUBLE);
}

void *resize(void *memory, size_t size) {
    void *resized = realloc(memory, size > 0 ? size : 1);
    if (resized == NULL) give_up("realloc", "out of memory");
    return resized;
}
