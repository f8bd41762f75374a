/* A golden check: check.c finds the differing dots, account.c tells of them, and ledger.c writes.
 */
#ifndef DG_GOLDEN_GOLDEN_H
#define DG_GOLDEN_GOLDEN_H

#include "lib/image/png.h"

enum { GOLDEN_EXPECTED = 1, GOLDEN_DIFFERS = 2, GOLDEN_MASKED = 4 };

typedef struct golden_comparison {
    dg_lcd *lcd;
    const dg_frame *frame;
    dg_image expected, actual;
    uint32_t scale;
    bool foreign;  /* the golden names no module, and is not of this one's size */
    uint8_t *dots; /* the flags above, for each dot of the frame */
    size_t differing_dots, stray_pixels; /* stray: between the cells */
    dg_rect region;
} golden_comparison;

typedef struct dg_ledger_entry {
    char *path;
    bool source;    /* the run draws from it, so it is no golden */
    dg_image draft; /* what is to be written, if it has pixels */
    uint32_t scale;
} dg_ledger_entry;

/* The pictures that one run has used. Goldens wait here until it is known to have passed. Starts
 * zeroed. */
typedef struct dg_ledger {
    dg_ledger_entry *entries;
    size_t count, capacity;
} dg_ledger;

/* Takes over the entry's draft, and copies `path`. */
dg_status dg_ledger_add(dg_ledger *ledger, const char *path, dg_ledger_entry entry,
                        dg_error *error);
const dg_ledger_entry *dg_ledger_find(const dg_ledger *ledger, const char *path);

/* Writes the drafts: all, or none if `objection` or the options' may_update gives a reason.
 * DG_ERROR_MISMATCH then, after a notice for each. */
dg_status dg_ledger_write(dg_ledger *ledger, const dg_lcd *lcd, const char *objection,
                          const dg_golden_options *options, dg_error *error);
void dg_ledger_free(dg_ledger *ledger);

/* dg_golden_check(), but an update is left in the ledger. */
dg_status dg_golden_enter(dg_ledger *ledger, dg_lcd *lcd, uint64_t now_ns, const char *path,
                          const dg_golden_options *options, dg_error *error);

/* By the options or by the environment. */
bool dg_golden_updating(const dg_golden_options *options);

/* Marks the masked dots, if `dots` is given. Masks that leave no dot are refused. */
dg_status dg_golden_masks(const char *masks, const dg_frame *frame, uint8_t *dots, dg_error *error);

/* The dot under a position of the flat picture at scale 1, or -1. */
ptrdiff_t dg_golden_dot_at(const dg_frame *frame, size_t x, size_t y);

void dg_golden_describe(const golden_comparison *comparison, dg_string *text);

/* Expected, actual and their difference, one above the other. */
dg_status dg_golden_save_difference(const golden_comparison *comparison, const char *path,
                                    dg_error *error);

#endif
