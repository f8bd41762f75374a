/* dotglass run */
#include "frontends/cli/commands.h"
#include "frontends/common/output.h"

#include <errno.h>
#include <sys/stat.h>
#include <unistd.h>

enum { RUN_CLOCK_TRIES = 6, RUN_MAX_CLOCK_HZ = 100000000 };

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
    dg_player_close(player);
    return status;
}

/* A lost write hides the waits that follow it, so each estimate is tried in its turn. */
static void run_suggest_clock(run_job *job) {
    const dg_module *module = dg_module_of(job->output.lcd);
    tool_log *log = &job->output.log;
    double hz = module->clock_hz;
    job->trial_log = log;
    for (size_t i = 0; i < RUN_CLOCK_TRIES && log->worst_shortfall > 0 &&
                       hz * log->worst_shortfall < RUN_MAX_CLOCK_HZ;
         i++) {
        char setting[64];
        dg_error error;
        const uint32_t khz = (uint32_t)(hz * log->worst_shortfall / 1000) + 1;
        hz = khz * 1000.0;
        (void)snprintf(setting, sizeof setting, "%s=%" PRIu32 "kHz", module->clock_setting, khz);
        log_start(log);
        if (job->repeatable && run_trial(job, NULL, setting, &error) != DG_OK) return;
        if (log->worst_shortfall > 0) continue;
        tool_note("a chip at %" PRIu32
                  " kHz would have accepted these writes (--set %s); a legal %s runs at %" PRIu32
                  " to %" PRIu32 " kHz",
                  khz, setting, module->controller, module->clock_min_hz / 1000,
                  module->clock_max_hz / 1000);
        return;
    }
    tool_note("no %s frequency would have accepted all these writes",
              strcmp(module->clock_setting, "osc") == 0 ? "oscillator" : "clock");
}

static dg_status run_on_lcd(void *user, dg_lcd *lcd, dg_error *error) {
    return output_attach(user, lcd, error);
}

static void run_on_picture(void *user, const char *path, bool golden) {
    (void)golden;
    files_add(&((tool_output *)user)->read, path);
}

static dg_status run_may_update(void *user, const char *path, dg_error *error) {
    const run_job *job = user;
    const tool_output *output = &job->output;
    if (output->path != NULL && files_same(path, output->path))
        return tool_fail(error, DG_ERROR_ARGUMENT, "%s: this is a golden; give -o another name",
                         path);

    return tool_permit_update(log_run_failed(&output->log, job->state, output->strict), error);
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
        if (state->write_only && output->log.worst_shortfall > 0 &&
            dg_module_of(state->lcd)->clock_setting != NULL)
            run_suggest_clock(job);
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
    const bool standard = strcmp(job.path, "-") == 0;
    job.repeatable =
        standard ? job.output.corners : stat(job.path, &facts) != 0 || S_ISREG(facts.st_mode);
    if (job.output.corners && !job.repeatable)
        return tool_trouble(
            "%s: --corners reads its input many times, so it needs a plain file, or -", job.path);
    status = output_check_options(&job.output);
    if (status == TOOL_OK && job.output.path == NULL &&
        (job.output.style != NULL || job.output.scale != 0 ||
         job.output.glass_settings.text[0] != '\0'))
        tool_note("the style and the scale are for a picture; add -o FILE.png");
    if (status == TOOL_OK && standard && job.repeatable) status = run_keep_input();
    if (status == TOOL_OK) status = run_file(&job);
    if (status == TOOL_TROUBLE || !job.output.corners) return status;
    const tool_exit corners =
        log_corners(job.output.json ? stderr : stdout, run_trial, &job, true, job.output.strict);
    return corners > status ? corners : status;
}
