/* dotglass run */
#include "frontends/cli/commands.h"
#include "frontends/common/corners.h"
#include "frontends/common/trial.h"

#include <errno.h>
#include <sys/stat.h>
#include <unistd.h>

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
    trial_input again;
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
        dg_corners *corners = corners_run(trial_for_corners, &job->again, true);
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
        if (job->repeatable) trial_advise(&job->again, state, &output->log);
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
    job.again = (trial_input){job.path, tool_player_options(&job.input), job.at_ns};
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
    const tool_exit corners = corners_report(trial_for_corners, &job.again, true, &job.output);
    return corners > status ? corners : status;
}
