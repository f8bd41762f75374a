/* Watching a module: broken rules, decoded instructions and raw bus accesses.
 *
 * Each has one callback; NULL removes it. What a callback is given lasts for that call. It may read
 * dg_module_of(), dg_decode() and the counts, but must not drive the module or look at its screen.
 */
#ifndef DOTGLASS_WATCH_H
#define DOTGLASS_WATCH_H

#include <dotglass/pins.h>

DG_BEGIN_DECLS

typedef enum dg_severity {
    DG_SEVERITY_NOTE,    /* legal, but uncertain or likely to be a slip */
    DG_SEVERITY_WARNING, /* outside the datasheet */
    DG_SEVERITY_ERROR    /* data lost */
} dg_severity;

typedef enum dg_diagnostic_id {
    DG_DIAG_WRITE_WHILE_BUSY,
    DG_DIAG_READ_WHILE_BUSY,
    DG_DIAG_WRITE_IN_RESET,
    DG_DIAG_PULSE_WIDTH,
    DG_DIAG_CYCLE_TIME,
    DG_DIAG_ADDRESS_SETUP,
    DG_DIAG_ADDRESS_HOLD,
    DG_DIAG_DATA_SETUP,
    DG_DIAG_DATA_HOLD,
    DG_DIAG_INVALID_ADDRESS,
    DG_DIAG_UNDEFINED_COMMAND,
    DG_DIAG_STALE_READ,
    DG_DIAG_POWER_SEQUENCE,
    DG_DIAG_TIME_BACKWARDS,
    DG_DIAG_NIBBLE_ORDER,
    DG_DIAG_LATE_FUNCTION_SET,
    DG_DIAG_CLOCK_RANGE,
    DG_DIAG_ASSUMED_BEHAVIOUR,
    DG_DIAG_NO_TRAFFIC,
    DG_DIAG_BUS_WIDTH,
    DG_DIAG_WIRE_ORDER,
    DG_DIAG_UNKNOWN_LEVEL,
    DG_DIAG_UNWRITTEN_RAM,
    DG_DIAG_OFF_GLASS,
    DG_DIAG_ABSENT_PIN,
    DG_DIAG_BLANK_GLASS,
    DG_DIAG_I2C_CLOCK,
    DG_DIAG_CHIP_SELECT,
    DG_DIAG_ORIENTATION
} dg_diagnostic_id;

typedef struct dg_diagnostic {
    dg_diagnostic_id id;
    dg_severity severity;
    uint64_t time_ns;
    uint64_t measured_ns, required_ns; /* both 0 where the rule is not about time */
    const char *subject; /* a static string: the limit broken, or what kept the chip busy */
    const char *message;
    uint8_t chip;
} dg_diagnostic;

typedef void (*dg_diagnostic_fn)(void *user, const dg_diagnostic *diagnostic);
DG_API void dg_on_diagnostic(dg_lcd *lcd, dg_diagnostic_fn callback, void *user);

/* Reports so far, callback or not. It stops at UINT32_MAX. */
DG_API uint32_t dg_diagnostic_count(const dg_lcd *lcd, dg_diagnostic_id id);

/* For the end of a run: whether any instruction or data has come to a controller, taken or lost.
 * If none has, it reports `no-traffic`. */
DG_API bool dg_check_traffic(dg_lcd *lcd, uint64_t now_ns);

/* For a screen that is shown or checked: reports `unwritten-ram`, `blank-glass` and
 * `orientation`; and if it is the run's `last`, `off-glass` and `chip-select`. What the call before
 * found is not said again. */
DG_API void dg_review(dg_lcd *lcd, uint64_t now_ns, bool last);

/* Words the mend for a `wire-order` report, for a host that has names for its wires. What is meant
 * for data pin n arrives on pin order[n]. `text` starts empty. */
typedef void (*dg_wire_order_fn)(void *user, const uint8_t order[8], char *text, size_t size);
DG_API void dg_on_wire_order(dg_lcd *lcd, dg_wire_order_fn callback, void *user);

/* "write-while-busy". NULL past the last id, so a loop from 0 lists them. */
DG_API const char *dg_diagnostic_name(dg_diagnostic_id id);
DG_API dg_severity dg_diagnostic_severity(dg_diagnostic_id id);
DG_API const char *dg_severity_name(dg_severity severity);

typedef enum dg_event_kind {
    DG_EVENT_COMMAND,   /* an instruction or its parameter */
    DG_EVENT_CHARACTER, /* a character code for the screen */
    DG_EVENT_DATA,      /* dots for a bitmap or a user glyph */
    DG_EVENT_READ,      /* a data read */
    DG_EVENT_BUSY,      /* a status read that said busy */
    DG_EVENT_READY      /* a status read that said ready */
} dg_event_kind;

/* One whole transfer that a controller accepted. */
typedef struct dg_event {
    dg_event_kind kind;
    uint64_t time_ns;
    const char *name;   /* a static string in the datasheet's words: "Entry Mode Set" */
    const char *detail; /* its fields: "increment, no shift"; may be empty */
    /* What this transfer had to wait for, if the host timed that wait and did not poll; else
     * NULL. A static string. */
    const char *after;
    uint64_t waited_ns, required_ns;
    uint8_t data;
    uint8_t chip;
} dg_event;

typedef void (*dg_event_fn)(void *user, const dg_event *event);
DG_API void dg_on_event(dg_lcd *lcd, dg_event_fn callback, void *user);

typedef enum dg_access_kind {
    DG_ACCESS_WRITE,
    DG_ACCESS_READ,
    DG_ACCESS_SELECT,
    DG_ACCESS_DRIVE,
    DG_ACCESS_I2C_WRITE,
    DG_ACCESS_I2C_READ,
    DG_ACCESS_POWER, /* `select` is whether it is on */
    DG_ACCESS_SET,
    /* Only where framing matters to the target. `select` is whether a START is for a read, and for
     * the bytes between the two, true. */
    DG_ACCESS_I2C_START,
    DG_ACCESS_I2C_STOP,
    DG_ACCESS_PRESS /* `data` is the dg_button, and `select` whether it is down */
} dg_access_kind;

/* One call of the bus function of that name, after it took effect. */
typedef struct dg_access {
    dg_access_kind kind;
    uint64_t time_ns;
    dg_pins pins, outputs; /* what dg_drive() was given, and what it returned */
    bool select;
    uint8_t data;         /* written or read */
    uint8_t chip;         /* the selected controller */
    const char *settings; /* that dg_set() changed, separated by spaces */
    uint8_t address;      /* on I2C */
} dg_access;

typedef void (*dg_access_fn)(void *user, const dg_access *access);
DG_API void dg_on_access(dg_lcd *lcd, dg_access_fn callback, void *user);

DG_END_DECLS

#endif
