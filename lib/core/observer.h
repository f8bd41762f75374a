/* Something that follows a module's outputs through time, as its glass does. The module calls it
 * only when a row has been scanned, and keeps two figures up to date for it in between. */
#ifndef DG_CORE_OBSERVER_H
#define DG_CORE_OBSERVER_H

#include "lib/core/walk.h"

typedef struct dg_observer dg_observer;

typedef struct dg_observer_ops {
    /* Takes the scans up to an access that has yet to act. Returns the time of the next scan. */
    uint64_t (*catch_up)(dg_observer *observer, uint64_t now_ns);
    /* Its part of a snapshot; and what it does about a snapshot that has none. */
    void (*walk)(dg_observer *observer, dg_walk *walk);
    void (*restart)(dg_observer *observer);
    void (*copy)(dg_observer *observer, const dg_observer *from);
    /* The module is about to go. */
    void (*release)(dg_observer *observer);
} dg_observer_ops;

struct dg_observer {
    const dg_observer_ops *ops;
    uint64_t touched;   /* zones; the observer clears them */
    uint64_t access_ns; /* the latest access, in the host's time; or 0 if that is known */
};

#endif
