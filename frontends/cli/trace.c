/* dotglass trace */
#include "frontends/cli/commands.h"
#include "frontends/common/listing.h"

enum { TRACE_TIME_WIDTH = 6 };

static const char trace_help[] =
    "Usage: dotglass trace FILE [OPTION]...\n"
    "Lists a script's or a capture's bus: one decoded instruction a line, with diagnostics in "
    "place.\n"
    "\n" TOOL_INPUT_HELP "      --at TIME        stop there, in place of the end\n"
    "      --strict         exit with 1 on any error or warning\n"
    "\n"
    "Example:\n"
    "  dotglass trace bus.sr -m 16x2\n";

typedef struct trace_job {
    listing list;
    const dg_playback *state;
    bool strict;
} trace_job;

static void trace_on_line(void *user, const listing_line *line) {
    (void)user;
    log_print_time(stdout, line->time_ns, TRACE_TIME_WIDTH);
    (void)puts(line->text);
}

static dg_status trace_on_lcd(void *user, dg_lcd *lcd, dg_error *error) {
    listing *list = &((trace_job *)user)->list;
    if (!listing_open(list, trace_on_line, NULL))
        return tool_fail(error, DG_ERROR_MEMORY, "out of memory");

    list->lcd = lcd;
    dg_on_event(lcd, listing_on_event, list);
    dg_on_diagnostic(lcd, listing_on_diagnostic, list);
    return DG_OK;
}

static dg_status trace_may_update(void *user, const char *path, dg_error *error) {
    const trace_job *job = user;
    (void)path;
    return tool_permit_update(log_run_failed(&job->list.log, job->state, job->strict), error);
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
    listing_flush(&job.list);
    for (const log_entry *entry = job.list.log.entries;
         entry < job.list.log.entries + job.list.log.count; entry++) {
        if (entry->count > 1)
            printf("in all: %s (%s) %" PRIu64 " times\n", dg_diagnostic_name(entry->first.id),
                   entry->first.subject, entry->count);
    }
    if (played != DG_OK) status = tool_trouble("%s", error.message);
    else if (log_run_failed(&job.list.log, job.state, job.strict)) status = TOOL_FAILED;
    dg_player_close(player);
    listing_close(&job.list);
    return status;
}
