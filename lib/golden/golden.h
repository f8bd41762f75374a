/* A golden check: check.c finds the differing dots, and account.c tells of them. */
#ifndef DG_GOLDEN_GOLDEN_H
#define DG_GOLDEN_GOLDEN_H

#include "lib/image/png.h"

enum { GOLDEN_EXPECTED = 1, GOLDEN_DIFFERS = 2, GOLDEN_MASKED = 4 };

typedef struct golden_comparison {
    dg_lcd *lcd;
    const dg_frame *frame;
    dg_image expected, actual;
    uint32_t scale;
    uint8_t *dots;                       /* the flags above, for each dot of the frame */
    size_t differing_dots, stray_pixels; /* stray: between the cells */
    dg_rect region;
} golden_comparison;

/* By the options or by the environment. */
bool dg_golden_updating(const dg_golden_options *options);

/* Marks the masked dots, if `dots` is given. */
dg_status dg_golden_masks(const char *masks, const dg_frame *frame, uint8_t *dots, dg_error *error);

/* The dot under a position of the flat picture at scale 1, or -1. */
ptrdiff_t dg_golden_dot_at(const dg_frame *frame, size_t x, size_t y);

void dg_golden_describe(const golden_comparison *comparison, dg_string *text);

/* Expected, actual and their difference, one above the other. */
dg_status dg_golden_save_difference(const golden_comparison *comparison, const char *path,
                                    dg_error *error);

#endif
