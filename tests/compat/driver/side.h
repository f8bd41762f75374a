/* One library's module in a run. Calls are data, so that each side gets exactly the same. */
#ifndef COMPAT_SIDE_H
#define COMPAT_SIDE_H

#include "journal.h"
#include "plan.h"

/* Each with the meaning of its arguments a and b. */
// clang-format off
#define CALL_KINDS(X) \
    X(CREATE)          /* in the caller's memory */ \
    X(WATCH)           /* WATCH_ bits */ \
    X(WRITE)           /* select, data */ \
    X(READ)            /* select */ \
    X(SELECT)          /* chip */ \
    X(DRIVE)           /* pins */ \
    X(I2C_WRITE)       /* address, data */ \
    X(I2C_READ)        /* address */ \
    X(ASSUME_RECORDED) /* first pins, sample period; the time is 1 if it has answers */ \
    X(ASSUME_READY)    /* chip */ \
    X(HOST_INIT)       /* width */ \
    X(HOST_INIT_STEP)  /* width, step; gives DG_NEVER after the last */ \
    X(HOST_WAIT) \
    X(HOST_SEND)       /* is data, byte */ \
    X(HOST_GOTO)       /* row, column */ \
    X(HOST_PRINT)      /* row, column, and text */ \
    X(SET_GLYPH)       /* code, seed of its dots */ \
    X(GLASS_SET)       /* text; attaches a glass if there is none */ \
    X(GLASS_FREE) \
    X(GLASS_SETTLE) \
    X(SAVE) \
    X(READ_SNAPSHOT)   /* text is the path; stands for SAVE */ \
    X(LOAD)            /* the side's own snapshot, not the release's */ \
    X(LOOK_FACTS) \
    X(LOOK_FONT) \
    X(LOOK_STATE) \
    X(LOOK_SCREEN) \
    X(LOOK_MEMORIES) \
    X(LOOK_FLAT)       /* scale, bottom-up */ \
    X(LOOK_DARKNESS) \
    X(LOOK_GLASS)      /* scale, pixels to add to its size */
// clang-format on

#define ENUMERATOR(name) CALL_##name,
typedef enum call_kind { CALL_KINDS(ENUMERATOR) } call_kind;
#undef ENUMERATOR

enum { WATCH_DIAGNOSTICS = 1, WATCH_EVENTS = 2, WATCH_ACCESSES = 4, WATCH_ALL = 7 };

typedef struct call {
    call_kind kind;
    uint64_t time_ns;
    uint32_t a, b;
    const char *text;
} call;

typedef struct side {
    const library *api;
    const struct side *release; /* says which registers, memories and diagnostics are compared */
    const run *run;
    const exemptions *exemptions;
    journal journal;

    dg_lcd *lcd;
    void *memory; /* what holds `lcd`, unless the library allocated it */
    dg_glass *glass;
    uint8_t *snapshot;
    size_t snapshot_size;

    /* In the release, a slower fluid brought back fades that had ended. Today's snapshots do not
     * hold those, so the glass is not compared where one of them meets other settings. */
    bool loaded_own, glass_set_since_save, fades_differ, saved_fades_differ;

    uint64_t characters;   /* and data bytes, that the event callback has seen */
    uint32_t heard_chips;  /* a bit each: it has executed something since the last watch or load */
    bool took_exempt_code; /* a command that a correction leaves out got through */
} side;

/* Notes all that comes of the call. Returns what was read, the time at which a host call ended,
 * or the status of a load. */
uint64_t side_perform(side *side, const call *call);

void side_close(side *side);

/* The parts of side_perform() that have files of their own. */
void side_watch(side *side, uint32_t callbacks);
void side_look(side *side, const call *call);
void side_look_at_facts(side *side);
void side_look_at_font(side *side);

#endif
