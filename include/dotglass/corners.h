/* The same traffic on every chip of a family, at its slowest, typical and fastest clock. Part of
 * dotglass::io. */
#ifndef DOTGLASS_CORNERS_H
#define DOTGLASS_CORNERS_H

#include <dotglass/watch.h>

DG_BEGIN_DECLS

typedef struct dg_corners dg_corners;

/* Runs the traffic once. It makes its module with `settings` after its own, and passes it to
 * dg_corners_watch() before any traffic. The first trial has no settings: it is the reference. */
typedef dg_status (*dg_trial_fn)(void *user, dg_corners *corners, const char *settings,
                                 dg_error *error);

/* Takes the diagnostic and event callbacks. */
DG_API void dg_corners_watch(dg_corners *corners, dg_lcd *lcd);

/* Call it at the end of each trial, before the module is freed, or there are no restarts. */
DG_API void dg_corners_finish(dg_corners *corners);

/* The same traffic on a chip that has kept its power while the host was reset. */
typedef struct dg_restart {
    const char *state; /* in which the chip was left: "4-bit" */
    bool recovers;     /* the screen ends as the reference's did */
} dg_restart;

typedef struct dg_corner {
    const char *controller;
    uint32_t clock_hz;
    uint32_t lost;     /* errors */
    uint32_t warnings; /* about timing */
    bool on_paper;     /* at the pace of a datasheet that real chips beat; it gives no margins */
} dg_corner;

/* The closest that a rule came to being broken, or the furthest that it was, and where. Only
 * traffic that the chip took in step counts. */
typedef struct dg_margin {
    dg_diagnostic_id id; /* DG_DIAG_WRITE_WHILE_BUSY for the wait after an instruction */
    const char *subject;
    uint64_t measured_ns, required_ns;
    const dg_corner *corner;
} dg_margin;

/* `recorded` says that the traffic cannot react: a poll that the reference answered with ready is
 * then taken to wait as long as any chip needs. NULL if a trial failed, timing is off, or nothing
 * reached the module. */
DG_API dg_corners *dg_corners_run(dg_trial_fn trial, void *user, bool recorded, dg_error *error);

/* Each is NULL past the last. */
DG_API const dg_corner *dg_corner_at(const dg_corners *corners, size_t index);
DG_API const dg_restart *dg_restart_at(const dg_corners *corners, size_t index);
DG_API const dg_margin *dg_margin_at(const dg_corners *corners, size_t index);

/* NULL is fine. */
DG_API void dg_corners_free(dg_corners *corners);

DG_END_DECLS

#endif
