/* Seeded chance, and the few things that every file of the driver needs. */
#ifndef COMPAT_COMMON_H
#define COMPAT_COMMON_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define COUNT(array) (sizeof(array) / sizeof((array)[0]))
#define PICK(dice, array) ((array)[below(dice, COUNT(array))])

enum { EXIT_DIFFERENT = 1, EXIT_TROUBLE = 2 };
enum { US = 1000, MS = 1000 * US, SECOND = 1000 * MS };
enum { NAME_SIZE = 64, LINE_SIZE = 512, BYTE_VALUES = 256 };

typedef struct dice {
    uint64_t state;
} dice;

uint64_t roll(dice *dice);
uint32_t below(dice *dice, uint32_t limit);
bool one_in(dice *dice, uint32_t odds);

/* From 0 to 2^bits - 1, with every order of magnitude equally likely. */
uint64_t any_magnitude(dice *dice, uint32_t bits);

/* For trouble with the check itself, as opposed to a difference. */
_Noreturn void give_up(const char *subject, const char *cause);

/* realloc() that gives up on failure. */
void *resize(void *memory, size_t size);

#endif
