/* dotglass run */
#include "frontends/cli/commands.h"
#include "frontends/common/corners.h"

#include <errno.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    RUN_CLOCK_TRIES = 6,
    RUN_MAX_OVERCLOCK = 3 /* times the fastest legal clock; no specimen is beyond that */
};

static const char run_help[] =
    "Usage: dotglass run FILE [OPTION]...\n"
    "Plays a script or a capture (VCD, sigrok, CSV), or - for standard input.\n"
    "\n" TOOL_INPUT_HELP "      --at TIME        stop there, in place of the end\n" OUTPUT_HELP "\n"
    "Examples:\n"
    "  dotglass run hello.lcd\n"
    "  dotglass run bus.vcd -m 20x4 --text -o screen.png\n"
    "  dotglass run bus.csv -m 16x2 --map RS=ch0,E=ch1,D4=ch2,D5=ch3,D6=ch4,D7=ch5\n"
    "  dotglass run menu.lcd --style glass --look blue -o menu.gif\n";

typedef struct run_job {
    const char *path;
    tool_input input;
    uint64_t at_ns;
    tool_output output;
    const dg_playback *state;
    bool repeatable; /* the input can be read again */
    dg_corners *corners;
    tool_log *trial_log;
} run_job;

/* For reading it more than once: standard input becomes a temporary file. */
static tool_exit run_keep_input(void) {
    FILE *copy = tmpfile();
    char chunk[BUFSIZ];
    ssize_t size = 0;
    while (copy != NULL && !ferror(copy) && (size = read(STDIN_FILENO, chunk, sizeof chunk)) > 0)
        (void)fwrite(chunk, 1, (size_t)size, copy);
    const bool kept = copy != NULL && size == 0 && fflush(copy) == 0 &&
                      dup2(fileno(copy), STDIN_FILENO) >= 0 && fseek(stdin, 0, SEEK_SET) == 0;
    const tool_exit status =
        kept ? TOOL_OK : tool_trouble("cannot keep a copy of standard input: %s", strerror(errno));
    if (copy != NULL) (void)fclose(copy);
    return status;
}

static dg_status run_on_trial_lcd(void *user, dg_lcd *lcd, dg_error *error) {
    const run_job *job = user;
    (void)error;
    if (job->corners != NULL) dg_corners_watch(job->corners, lcd);
    else dg_on_diagnostic(lcd, log_on_diagnostic, job->trial_log);
    return DG_OK;
}

/* Plays the input again, silently, with more settings. */
static dg_status run_trial(void *user, dg_corners *corners, const char *settings, dg_error *error) {
    run_job *job = user;
    char all[sizeof(tool_list) + 128];
    dg_player_options options = tool_player_options(&job->input);
    (void)snprintf(all, sizeof all, "%s %s", options.settings, settings);
    options.settings = all;
    options.on_notice = NULL;
    options.on_lcd = run_on_trial_lcd;
    options.user = job;
    options.skip_checks = true;
    job->corners = corners;
    if (strcmp(job->path, "-") == 0 && fseek(stdin, 0, SEEK_SET) != 0)
        return tool_fail(error, DG_ERROR_IO, "cannot read standard input again");
    dg_player *player = dg_player_open(job->path, &options, error);
    const dg_status status =
        player != NULL ? dg_player_run(player, job->at_ns, error) : error->status;
    if (status == DG_OK && corners != NULL) dg_corners_finish(corners);
    dg_player_close(player);
    return status;
}

/* False if it cannot be played; else the log has what it gave. */
static bool run_try(run_job *job, const char *settings) {
    dg_error error;
    job->trial_log = &job->output.log;
    log_start(job->trial_log);
    return run_trial(job, NULL, settings, &error) == DG_OK;
}

/* A lost write hides the waits that follow it, so each estimate is tried in its turn. */
static bool run_suggest_clock(run_job *job) {
    const dg_module *module = dg_module_of(job->output.lcd);
    const tool_log *log = &job->output.log;
    double hz = module->clock_hz;

    for (size_t i = 0; i < RUN_CLOCK_TRIES && log->worst_shortfall > 0 &&
                       hz * log->worst_shortfall < (double)RUN_MAX_OVERCLOCK * module->clock_max_hz;
         i++) {
        char setting[64];
        const uint32_t khz = (uint32_t)(hz * log->worst_shortfall / 1000) + 1;
        hz = khz * 1000.0;
        (void)snprintf(setting, sizeof setting, "%s=%" PRIu32 "kHz", module->clock_setting, khz);
        if (!run_try(job, setting)) return false;
        if (log_cause(log) != NULL) continue;

        tool_note("a chip at %" PRIu32
                  " kHz would have accepted these writes (--set %s); a legal %s runs at %" PRIu32
                  " to %" PRIu32 " kHz",
                  khz, setting, module->controller, module->clock_min_hz / 1000,
                  module->clock_max_hz / 1000);
        return true;
    }
    return false;
}

/* One missing wait is a driver's fault; a bus on which even ordinary writes are lost may have its
 * time scaled. */
static bool run_is_hasty_throughout(const tool_log *log) {
    for (const log_entry *entry = log->entries; entry < log->entries + log->count; entry++) {
        const dg_diagnostic *first = &entry->first;
        if (first->id == DG_DIAG_WRITE_WHILE_BUSY && first->required_ns < TOOL_MS &&
            first->measured_ns * RUN_MAX_OVERCLOCK < first->required_ns)
            return true;
    }
    return false;
}

/* Only what has been tried, and has helped. */
static void run_advise(run_job *job) {
    const tool_log *log = &job->output.log;
    const log_entry *cause = log_cause(log);
    if (!job->repeatable || cause == NULL || cause->first.id != DG_DIAG_WRITE_WHILE_BUSY) return;

    const bool hasty = run_is_hasty_throughout(log);
    const bool clocked =
        job->state->write_only && dg_module_of(job->output.lcd)->clock_setting != NULL;
    if (clocked && run_suggest_clock(job)) return;

    if (hasty && run_try(job, "timing=off") && log_cause(log) == NULL)
        tool_note(
            "this is too fast for any real chip, and right apart from that: if the time scale is a "
            "test bench's, --set timing=off shows the screen");
}

static dg_status run_on_lcd(void *user, dg_lcd *lcd, dg_error *error) {
    return output_attach(user, lcd, error);
}

static void run_on_picture(void *user, const char *path, bool golden) {
    (void)golden;
    files_add(&((tool_output *)user)->read, path);
}

static dg_status run_may_update(void *user, const char *path, dg_error *error) {
    run_job *job = user;
    const tool_output *output = &job->output;
    if (output->path != NULL && files_same(path, output->path))
        return tool_fail(error, DG_ERROR_ARGUMENT, "%s: this is a golden; give -o another name",
                         path);

    bool failed = log_run_failed(&output->log, job->state, output->strict);
    if (!failed && output->corners) {
        dg_corners *corners = corners_run(run_trial, job, true);
        failed = corners == NULL || corners_fail(corners, output);
        dg_corners_free(corners);
    }
    return tool_permit_update(failed, error);
}

static dg_status run_play(run_job *job, dg_player *player, dg_error *error) {
    const dg_playback *state = job->state = dg_player_state(player);
    tool_output *output = &job->output;
    for (;;) {
        const bool frame_due = output->next_frame_ns < job->at_ns;
        dg_status status =
            dg_player_run(player, frame_due ? output->next_frame_ns : job->at_ns, error);
        if (status == DG_OK && frame_due && !state->finished) status = output_film(output, error);
        if (status != DG_OK) return status;
        if (!frame_due || state->finished) break;
    }
    if (tool_stop_player(player, job->at_ns, error) != DG_OK) return error->status;
    return output_finish(output, job->at_ns != DG_NEVER ? job->at_ns : state->time_ns,
                         job->at_ns == DG_NEVER, state, error);
}

static tool_exit run_file(run_job *job) {
    dg_error error;
    tool_output *output = &job->output;
    dg_player_options options = tool_player_options(&job->input);
    options.on_lcd = run_on_lcd;
    options.on_picture = run_on_picture;
    options.user = output;
    const dg_golden_options golden = {
        .size = sizeof golden, .may_update = run_may_update, .user = job};
    options.golden = &golden;
    files_add(&output->read, job->path);

    dg_player *player = dg_player_open(job->path, &options, &error);
    tool_exit status = player != NULL && run_play(job, player, &error) == DG_OK
                           ? TOOL_OK
                           : tool_trouble("%s", error.message);
    if (status == TOOL_OK) {
        const dg_playback *state = dg_player_state(player);
        if (log_run_failed(&output->log, state, output->strict)) status = TOOL_FAILED;
        if (!state->capture && (job->input.map.text[0] != '\0' || job->input.sample_rate_hz != 0))
            tool_note("--map and --sample-rate are for captures, and this is a script");
        if (state->capture) run_advise(job);
    }
    output_release(output);
    dg_player_close(player);
    return status;
}

tool_exit command_run(char **argv) {
    static run_job job = {.at_ns = DG_NEVER};
    const tool_option options[] = {TOOL_INPUT_OPTIONS(job.input),
                                   OUTPUT_OPTIONS(job.output),
                                   {"at", 0, TOOL_TIME, &job.at_ns}};
    tool_arguments arguments;
    struct stat facts;
    tool_exit status = tool_parse(argv, options, TOOL_COUNT(options), run_help, &arguments);
    if (status != TOOL_OK || arguments.done) return status;
    if (arguments.count != 1) return tool_trouble("`run` takes one FILE; see --help");
    job.path = arguments.words[0];
    job.output.corners |= job.output.restart;
    const bool standard = strcmp(job.path, "-") == 0;
    job.repeatable = standard ? job.output.corners || lseek(STDIN_FILENO, 0, SEEK_CUR) == 0
                              : stat(job.path, &facts) != 0 || S_ISREG(facts.st_mode);
    if (job.output.corners && !job.repeatable)
        return tool_trouble(
            "%s: --corners reads its input many times, so it needs a plain file, or -", job.path);
    status = output_check_options(&job.output);
    if (status == TOOL_OK && job.output.path == NULL &&
        (job.output.style != NULL || job.output.scale != 0 ||
         job.output.glass_settings.text[0] != '\0'))
        tool_note("the style and the scale are for a picture; add -o FILE.png");
    if (status == TOOL_OK && standard && job.output.corners) status = run_keep_input();
    if (status == TOOL_OK) status = run_file(&job);
    if (status == TOOL_TROUBLE || !job.output.corners) return status;
    const tool_exit corners = corners_report(run_trial, &job, true, &job.output);
    return corners > status ? corners : status;
}
