/* KEY=VALUE text, as modules and glass take their settings. */
#ifndef DG_TEXT_PAIRS_H
#define DG_TEXT_PAIRS_H

#include <dotglass/base.h>

typedef struct dg_key {
    const char *name;
    const char *const *choices; /* ends with NULL */
    const char *hint;           /* what it takes, if it has no choices or more than them */
    bool list;                  /* it takes several values, as in KEY=A,B */
} dg_key;

/* In place of a choice, for the items of a value such as NAME:A=1,B=2. */
enum { DG_FIRST_OF_COMPOUND = -2, DG_REST_OF_COMPOUND = -3 };

/* Takes one value: `choice` is its place among the key's choices, or -1; in a list, its place
 * there. False if it is wrong. */
typedef bool (*dg_pair_fn)(void *user, size_t key, int choice, const char *value);

dg_status dg_pairs_parse(const char *text, const dg_key *keys, size_t key_count, dg_pair_fn take,
                         void *user, dg_error *error);

/* Whole decimal numbers with an optional sign; hex with an optional 0x, $, # or h. */
bool dg_pairs_decimal(const char *value, int32_t least, int32_t most, int32_t *number);
bool dg_pairs_hex(const char *value, uint32_t most, uint32_t *number);

#endif
