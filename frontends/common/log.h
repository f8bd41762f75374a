/* Diagnostics, with repeats folded into their first. */
#ifndef DG_FRONT_LOG_H
#define DG_FRONT_LOG_H

#include "frontends/common/tool.h"

enum { LOG_ENTRIES = 128, LOG_MAX_IDS = 32, LOG_MESSAGE_SIZE = 640 };

typedef struct log_entry {
    dg_diagnostic first; /* but for its message */
    char message[LOG_MESSAGE_SIZE];
    uint64_t count;
} log_entry;

typedef struct tool_log {
    size_t count;
    double worst_shortfall;         /* of a lost write: the time needed over the time waited */
    log_entry entries[LOG_ENTRIES]; /* more than there are ids and subjects */
} tool_log;

void log_start(tool_log *log);
const log_entry *log_add(tool_log *log, const dg_diagnostic *diagnostic);

/* The first report that can garble all after it, or NULL. */
const log_entry *log_cause(const tool_log *log);

/* Whether the entry may be no fault of its own. `cause` may be NULL. */
bool log_follows(const log_entry *cause, const log_entry *entry);

void log_on_diagnostic(void *log, const dg_diagnostic *diagnostic);

/* Whatever its screen. `playback` may be NULL. */
bool log_run_failed(const tool_log *log, const dg_playback *playback, bool strict);

void log_print_time(FILE *stream, uint64_t time_ns, int width);
void log_describe(FILE *stream, const log_entry *entry);

/* In order of time, with what follows from the first cause on one line. */
void log_print(FILE *stream, const tool_log *log);

#endif
