#include "frontends/common/log.h"

void log_start(tool_log *log) {
    log->count = 0;
    log->worst_shortfall = 0;
}

const log_entry *log_add(tool_log *log, const dg_diagnostic *diagnostic) {
    log_entry *entry = log->entries;
    const log_entry *end = entry + log->count;
    while (entry < end && (entry->first.id != diagnostic->id ||
                           strcmp(entry->first.subject, diagnostic->subject) != 0))
        entry++;
    if (entry == log->entries + LOG_ENTRIES) {
        entry--;
    } else if (entry == end) {
        *entry = (log_entry){.first = *diagnostic};
        (void)snprintf(entry->message, sizeof entry->message, "%s", diagnostic->message);
        log->count++;
    }
    entry->count++;
    if (diagnostic->id == DG_DIAG_WRITE_WHILE_BUSY) {
        const double shortfall =
            (double)diagnostic->required_ns /
            (double)(diagnostic->measured_ns > 0 ? diagnostic->measured_ns : 1);
        if (shortfall > log->worst_shortfall) log->worst_shortfall = shortfall;
    }
    return entry;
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

void log_print_entry(FILE *stream, const log_entry *entry, int time_width) {
    log_print_time(stream, entry->first.time_ns, time_width);
    (void)fprintf(stream, "%s  %s  %s", dg_severity_name(entry->first.severity),
                  dg_diagnostic_name(entry->first.id), entry->message);
    if (entry->count > 1) (void)fprintf(stream, "  (%" PRIu64 " times)", entry->count);
    (void)fputc('\n', stream);
}

void log_print(FILE *stream, const tool_log *log) {
    for (size_t i = 0; i < log->count; i++) log_print_entry(stream, &log->entries[i], 1);
}
