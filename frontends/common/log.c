#include "frontends/common/log.h"

#define LOG_ID(id) (UINT32_C(1) << DG_DIAG_##id)

/* The ids that may be no fault of their own, once a report of this one has come. */
static uint32_t log_effects(dg_diagnostic_id id) {
    const uint32_t garbage = LOG_ID(NIBBLE_ORDER) | LOG_ID(BUS_WIDTH) | LOG_ID(LATE_FUNCTION_SET) |
                             LOG_ID(INVALID_ADDRESS) | LOG_ID(UNDEFINED_COMMAND) |
                             LOG_ID(STALE_READ) | LOG_ID(UNWRITTEN_RAM) | LOG_ID(OFF_GLASS);
    switch (id) {
    case DG_DIAG_WRITE_WHILE_BUSY:
    case DG_DIAG_WRITE_IN_RESET: return garbage;
    case DG_DIAG_NIBBLE_ORDER:
    case DG_DIAG_BUS_WIDTH:
    case DG_DIAG_WIRE_ORDER: return garbage | LOG_ID(WRITE_WHILE_BUSY) | LOG_ID(READ_WHILE_BUSY);
    case DG_DIAG_UNKNOWN_LEVEL: return garbage | LOG_ID(NO_TRAFFIC);
    default: return 0;
    }
}

static bool log_comes_before(const dg_diagnostic *a, const dg_diagnostic *b) {
    return a->time_ns < b->time_ns || (a->time_ns == b->time_ns && a->id == DG_DIAG_WIRE_ORDER);
}

void log_start(tool_log *log) {
    log->count = 0;
    log->worst_shortfall = 0;
}

/* Some faults are known only later than they began. */
static log_entry *log_insert(tool_log *log, const dg_diagnostic *diagnostic) {
    log_entry *entry = log->entries + log->count++;
    for (; entry > log->entries && log_comes_before(diagnostic, &entry[-1].first); entry--)
        *entry = entry[-1];

    *entry = (log_entry){.first = *diagnostic};
    (void)snprintf(entry->message, sizeof entry->message, "%s", diagnostic->message);
    return entry;
}

const log_entry *log_add(tool_log *log, const dg_diagnostic *diagnostic) {
    log_entry *entry = log->entries;
    const log_entry *end = entry + log->count;
    while (entry < end && (entry->first.id != diagnostic->id ||
                           strcmp(entry->first.subject, diagnostic->subject) != 0))
        entry++;

    if (entry == log->entries + LOG_ENTRIES) entry--;
    else if (entry == end) entry = log_insert(log, diagnostic);
    entry->count++;

    if (diagnostic->id == DG_DIAG_WRITE_WHILE_BUSY) {
        const double shortfall =
            (double)diagnostic->required_ns /
            (double)(diagnostic->measured_ns > 0 ? diagnostic->measured_ns : 1);
        if (shortfall > log->worst_shortfall) log->worst_shortfall = shortfall;
    }
    return entry;
}

const log_entry *log_cause(const tool_log *log) {
    for (const log_entry *entry = log->entries; entry < log->entries + log->count; entry++) {
        if (log_effects(entry->first.id) != 0) return entry;
    }
    return NULL;
}

bool log_follows(const log_entry *cause, const log_entry *entry) {
    return cause != NULL && entry > cause && (log_effects(cause->first.id) >> entry->first.id & 1);
}

void log_on_diagnostic(void *log, const dg_diagnostic *diagnostic) {
    (void)log_add(log, diagnostic);
}

bool log_run_failed(const tool_log *log, const dg_playback *playback, bool strict) {
    bool doubtful = playback != NULL && playback->unreached > 0;
    for (size_t i = 0; i < log->count; i++)
        doubtful |= log->entries[i].first.severity != DG_SEVERITY_NOTE;

    return (playback != NULL && playback->failures > 0) || (strict && doubtful);
}

void log_print_time(FILE *stream, uint64_t time_ns, int width) {
    const uint64_t time_us = time_ns / 1000 + (time_ns % 1000 >= 500);
    (void)fprintf(stream, "%*" PRIu64 ".%03" PRIu64 " ms  ", width, time_us / 1000, time_us % 1000);
}

void log_describe(FILE *stream, const log_entry *entry) {
    (void)fprintf(stream, "%s  %s  %s", dg_severity_name(entry->first.severity),
                  dg_diagnostic_name(entry->first.id), entry->message);
    if (entry->count > 1) (void)fprintf(stream, "  (%" PRIu64 " times)", entry->count);
}

static void log_print_entry(FILE *stream, const log_entry *entry) {
    log_print_time(stream, entry->first.time_ns, 1);
    log_describe(stream, entry);
    (void)fputc('\n', stream);
}

static void log_print_effects(FILE *stream, const log_entry *cause, const uint64_t *counts) {
    bool any = false;
    for (dg_diagnostic_id id = 0; dg_diagnostic_name(id) != NULL; id++) {
        if (counts[id] == 0) continue;

        if (!any) (void)fprintf(stream, "    after that %s:", dg_diagnostic_name(cause->first.id));
        (void)fprintf(stream, "%s %s (%" PRIu64 ")", any ? "," : "", dg_diagnostic_name(id),
                      counts[id]);
        any = true;
    }
    if (any) (void)fputc('\n', stream);
}

void log_print(FILE *stream, const tool_log *log) {
    const log_entry *cause = log_cause(log);
    uint64_t folded[LOG_MAX_IDS] = {0};

    for (const log_entry *entry = log->entries; entry < log->entries + log->count; entry++) {
        if (log_follows(cause, entry)) folded[entry->first.id] += entry->count;
        else log_print_entry(stream, entry);
    }
    if (cause != NULL) log_print_effects(stream, cause, folded);
}
