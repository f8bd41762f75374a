/* A bus as lines of text: one decoded instruction a line, with diagnostics in place. */
#ifndef DG_FRONT_LISTING_H
#define DG_FRONT_LISTING_H

#include "frontends/common/log.h"

enum { LISTING_TEXT_RUN = 80 };

typedef struct listing_line {
    uint64_t time_ns, end_ns; /* of its first and last transfer */
    const char *text;
    const dg_diagnostic *report; /* without its message; NULL for a transfer */
} listing_line;

typedef void (*listing_fn)(void *user, const listing_line *line);

/* A run of like transfers stays open, and becomes one line when something else comes. */
typedef struct listing {
    const dg_lcd *lcd; /* set it before any traffic */
    tool_log log;
    listing_fn on_line;
    void *user;
    tool_text text;

    dg_event run; /* its first transfer; the name is static */
    uint8_t bytes[LISTING_TEXT_RUN];
    uint64_t count, run_end_ns;

    dg_event poll; /* the first status read that is not yet listed */
    uint64_t polls, polls_in_run, last_poll_ns;
    uint8_t last_status;
    bool ready;

    log_entry lost; /* a run of one error; count 0 if none */
} listing;

/* False if memory ran out. */
bool listing_open(listing *list, listing_fn on_line, void *user);
void listing_close(listing *list);

/* The module's callbacks, whose `user` is the listing. */
void listing_on_event(void *user, const dg_event *event);
void listing_on_diagnostic(void *user, const dg_diagnostic *diagnostic);

/* Ends the lines that are still open. */
void listing_flush(listing *list);

#endif
