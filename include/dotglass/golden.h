/* Comparing a screen with a golden image, part of dotglass::io. */
#ifndef DOTGLASS_GOLDEN_H
#define DOTGLASS_GOLDEN_H

#include <dotglass/base.h>

DG_BEGIN_DECLS

typedef enum dg_notice_kind {
    DG_NOTICE_NOTE,    /* something guessed or worth knowing */
    DG_NOTICE_FAILURE, /* a check failed; the text may have several lines */
    DG_NOTICE_UPDATED  /* a golden was written; the text is its path */
} dg_notice_kind;

/* `text` is printable UTF-8 with no final newline, and lasts for the call. */
typedef void (*dg_notice_fn)(void *user, dg_notice_kind kind, const char *text);

/* Zero it, then set `size` to its sizeof, and what else you need. */
typedef struct dg_golden_options {
    size_t size;
    const char *masks;   /* ignored regions: "cells:ROW,COLUMN,WIDTH[,HEIGHT] dots:X,Y,W,H" */
    const char *out_dir; /* for the pictures of a failure; else $DOTGLASS_OUT; else none */
    dg_notice_fn on_notice;
    void *user;
    uint32_t scale; /* of a new golden; 0 means 4 */
    /* Write the golden if it differs; also if $DOTGLASS_UPDATE is 1, true, yes or on. */
    bool update;
    /* Asked before a golden is written. DG_ERROR_MISMATCH keeps it and fails the check, with
     * `error` as the reason; any other error ends the check. */
    dg_status (*may_update)(void *user, const char *path, dg_error *error);
} dg_golden_options;

/* DG_ERROR_MISMATCH if the screen differs or the golden is missing; then `error` has one line, and
 * on_notice gets the whole account. `options` may be NULL. No golden is written of a module that
 * nothing has reached, nor over a file that is of another kind. */
DG_API dg_status dg_golden_check(dg_lcd *lcd, uint64_t now_ns, const char *path,
                                 const dg_golden_options *options, dg_error *error);

/* The module that a golden was made with. 0 if it cannot be read or does not say. */
DG_API size_t dg_golden_module(const char *path, char *text, size_t size);

DG_END_DECLS

#endif
