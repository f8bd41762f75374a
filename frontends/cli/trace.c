/* dotglass trace */
#include "frontends/cli/commands.h"
#include "frontends/common/log.h"

enum { TRACE_TIME_WIDTH = 6, TRACE_TEXT_RUN = 80, TRACE_BYTES_SHOWN = 16 };

static const char trace_help[] =
    "Usage: dotglass trace FILE [OPTION]...\n"
    "Lists a script's or a capture's bus: one decoded instruction a line, with diagnostics in "
    "place.\n"
    "\n" TOOL_INPUT_HELP "      --at TIME        stop there, in place of the end\n"
    "      --strict         exit with 1 on any error or warning\n"
    "\n"
    "Example:\n"
    "  dotglass trace bus.sr -m 16x2\n";

/* A run of like transfers stays open, and becomes one line when something else comes. */
typedef struct trace_job {
    const dg_lcd *lcd;
    tool_log log;
    const dg_playback *state;
    bool strict;
    dg_event run; /* its first transfer; the name is static */
    uint8_t bytes[TRACE_TEXT_RUN];
    uint64_t count;
    dg_event poll; /* the first status read that is not yet listed */
    uint64_t polls, polls_in_run, last_poll_ns;
    uint8_t last_status;
    bool ready;
    log_entry lost; /* a run of one error; count 0 if none */
} trace_job;

static void trace_start_line(const trace_job *job, const dg_event *event, bool with_byte) {
    log_print_time(stdout, event->time_ns, TRACE_TIME_WIDTH);
    if (dg_module_of(job->lcd)->chips > 1) printf("chip %u  ", event->chip);
    if (with_byte) printf("%02X  %s", event->data, event->name);
    else printf("    %s", event->name);
}

static void trace_character(const dg_lcd *lcd, uint8_t code) {
    char text[9];
    uint8_t again = 0;
    (void)dg_decode(lcd, code, text, sizeof text);
    /* As a script would have it. */
    if (code < 0x10 || dg_encode(lcd, text, &again, NULL) == 0 || again != code)
        printf("\\x%02X", code);
    else printf("%s%s", text[0] == '"' || text[0] == '\\' ? "\\" : "", text);
}

static void trace_end_run(trace_job *job) {
    if (job->count == 0) return;
    const bool text = job->run.kind == DG_EVENT_CHARACTER;
    trace_start_line(job, &job->run, false);
    (void)fputs(text ? " \"" : ":", stdout);
    for (size_t i = 0; i < job->count && (text || i < TRACE_BYTES_SHOWN); i++) {
        if (text) trace_character(job->lcd, job->bytes[i]);
        else printf(" %02X", job->bytes[i]);
    }
    if (text) (void)putchar('"');
    else if (job->count > TRACE_BYTES_SHOWN) printf(" ... (%" PRIu64 " bytes)", job->count);
    if (job->polls_in_run > 0) printf("  (%" PRIu64 " polls between)", job->polls_in_run);
    (void)putchar('\n');
    job->count = job->polls_in_run = 0;
}

static void trace_flush(trace_job *job) {
    trace_end_run(job);
    if (job->polls > 0) {
        char span[24];
        (void)dg_format_time(job->last_poll_ns - job->poll.time_ns, span, sizeof span);
        job->poll.data = job->last_status;
        trace_start_line(job, &job->poll, true);
        printf(": %s", job->ready ? "ready" : "busy");
        if (job->polls > 1) printf("  (%" PRIu64 " polls over %s)", job->polls, span);
        (void)putchar('\n');
    }
    if (job->lost.count > 0) log_print_entry(stdout, &job->lost, TRACE_TIME_WIDTH);
    job->polls = job->lost.count = 0;
}

static void trace_on_event(void *user, const dg_event *event) {
    trace_job *job = user;
    const bool poll = event->kind == DG_EVENT_BUSY || event->kind == DG_EVENT_READY;
    const bool continues = job->count > 0 && event->name == job->run.name &&
                           event->chip == job->run.chip &&
                           (event->kind != DG_EVENT_CHARACTER || job->count < TRACE_TEXT_RUN);
    if (job->lost.count > 0 || (!poll && !continues)) trace_flush(job);
    if (poll) {
        if (job->polls++ == 0) job->poll = *event;
        job->last_poll_ns = event->time_ns;
        job->last_status = event->data;
        job->ready = event->kind == DG_EVENT_READY;
    } else if (event->kind == DG_EVENT_COMMAND) {
        trace_start_line(job, event, true);
        printf("%s%s\n", event->detail[0] != '\0' ? ": " : "", event->detail);
    } else {
        if (job->count == 0) job->run = *event;
        if (job->count < TRACE_TEXT_RUN) job->bytes[job->count] = event->data;
        job->count++;
        job->polls_in_run += job->polls;
        job->polls = 0;
    }
}

/* Every loss is listed where it happens. Anything milder is listed once, and counted at the end. */
static void trace_on_diagnostic(void *user, const dg_diagnostic *diagnostic) {
    trace_job *job = user;
    const log_entry *entry = log_add(&job->log, diagnostic);
    if (entry->count > 1 && diagnostic->severity != DG_SEVERITY_ERROR) return;
    if (job->lost.count == 0 || job->lost.first.id != diagnostic->id) {
        trace_flush(job);
        job->lost.first = *diagnostic;
        (void)snprintf(job->lost.message, sizeof job->lost.message, "%s", diagnostic->message);
    }
    job->lost.count++;
    if (diagnostic->severity != DG_SEVERITY_ERROR) trace_flush(job);
}

static dg_status trace_on_lcd(void *user, dg_lcd *lcd, dg_error *error) {
    (void)error;
    ((trace_job *)user)->lcd = lcd;
    dg_on_event(lcd, trace_on_event, user);
    dg_on_diagnostic(lcd, trace_on_diagnostic, user);
    return DG_OK;
}

static dg_status trace_may_update(void *user, const char *path, dg_error *error) {
    const trace_job *job = user;
    (void)path;
    return tool_permit_update(log_run_failed(&job->log, job->state, job->strict), error);
}

tool_exit command_trace(char **argv) {
    static trace_job job;
    static tool_input input;
    uint64_t at_ns = DG_NEVER;
    const tool_option known[] = {TOOL_INPUT_OPTIONS(input),
                                 {"at", 0, TOOL_TIME, &at_ns},
                                 {"strict", 0, TOOL_FLAG, &job.strict}};
    tool_arguments arguments;
    dg_error error;
    tool_exit status = tool_parse(argv, known, TOOL_COUNT(known), trace_help, &arguments);
    if (status != TOOL_OK || arguments.done) return status;
    if (arguments.count != 1) return tool_trouble("`trace` takes one FILE; see --help");
    dg_player_options options = tool_player_options(&input);
    options.on_lcd = trace_on_lcd;
    options.on_progress = NULL;
    options.user = &job;
    const dg_golden_options golden = {
        .size = sizeof golden, .may_update = trace_may_update, .user = &job};
    options.golden = &golden;

    dg_player *player = dg_player_open(arguments.words[0], &options, &error);
    if (player == NULL) return tool_trouble("%s", error.message);
    job.state = dg_player_state(player);
    dg_status played = dg_player_run(player, at_ns, &error);
    if (played == DG_OK) played = tool_stop_player(player, at_ns, &error);
    trace_flush(&job);
    for (const log_entry *entry = job.log.entries; entry < job.log.entries + job.log.count;
         entry++) {
        if (entry->count > 1)
            printf("in all: %s (%s) %" PRIu64 " times\n", dg_diagnostic_name(entry->first.id),
                   entry->first.subject, entry->count);
    }
    if (played != DG_OK) status = tool_trouble("%s", error.message);
    else if (log_run_failed(&job.log, job.state, job.strict)) status = TOOL_FAILED;
    dg_player_close(player);
    return status;
}
