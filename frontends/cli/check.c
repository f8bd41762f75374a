/* dotglass check */
#include "frontends/cli/commands.h"
#include "frontends/cli/inputs.h"
#include "frontends/cli/junit.h"
#include "frontends/common/log.h"

#include <sys/stat.h>
#include <unistd.h>

enum { CHECK_NAME_SIZE = 64 };

static const char check_help[] =
    "Usage: dotglass check FILE|FOLDER... [OPTION]...\n"
    "Plays each script or capture, and compares its screen with FILE's golden: the same name in "
    ".png.\n"
    "\n"
    "      --update         write the goldens that are missing or differ\n"
    "      --golden PNG     compare with this one\n"
    "      --mask REGION    ignore cells:ROW,COLUMN,WIDTH[,HEIGHT] or dots:X,Y,WIDTH,HEIGHT\n"
    "      --out DIR        write the actual and the difference picture of each failure\n"
    "      --junit FILE     write a JUnit report\n"
    "      --scale N        pixels a dot in new goldens (4)\n"
    "      --at TIME        stop there, in place of the end\n"
    "      --strict         fail on any error or warning\n" TOOL_INPUT_HELP "\n"
    "Examples:\n"
    "  dotglass check --update tests/screens\n"
    "  dotglass check tests/screens --out failures --junit report.xml\n";

typedef struct check_job {
    tool_input input;
    tool_list masks;
    dg_golden_options golden;
    const char *golden_path, *junit_path;
    uint64_t at_ns;
    bool strict;

    check_inputs inputs;
    tool_files drawn;   /* pictures that any of the scripts draws */
    tool_files settled; /* goldens that have matched, or have been written */
    bool surveyed;
    junit_report report;
    size_t updated;

    /* Of the present file. */
    const dg_playback *state;
    tool_files named; /* the goldens of its `expect image` */
    tool_log log;
    tool_text account;
    bool kept; /* an update was refused */
} check_job;

static void check_on_notice(void *user, dg_notice_kind kind, const char *text) {
    static const char *const leads[] = {
        [DG_NOTICE_NOTE] = "note: ", [DG_NOTICE_FAILURE] = "", [DG_NOTICE_UPDATED] = "updated "};
    check_job *job = user;
    (void)fprintf(job->account.stream, "%s%s\n", leads[kind], text);
    if (kind != DG_NOTICE_UPDATED) return;

    printf("updated %s\n", text);
    files_add(&job->settled, text);
    job->updated++;
}

static void check_on_picture(void *user, const char *path, bool golden) {
    check_job *job = user;
    files_add(golden ? &job->named : &job->drawn, path);
}

static void check_on_surveyed_picture(void *user, const char *path, bool golden) {
    if (!golden) check_on_picture(user, path, golden);
}

/* One script may draw what would be the golden of another. */
static void check_survey(check_job *job) {
    dg_player_options options = tool_player_options(&job->input);
    options.on_notice = NULL;
    options.on_picture = check_on_surveyed_picture;
    options.user = job;
    job->surveyed = true;

    for (size_t i = 0; i < job->inputs.count; i++) {
        const char *path = job->inputs.items[i].path;
        struct stat facts;
        if (!tool_has_suffix(path, ".lcd") || stat(path, &facts) != 0 || !S_ISREG(facts.st_mode))
            continue;

        dg_player *player = dg_player_open(path, &options, NULL);
        if (player != NULL) (void)dg_player_stop(player, NULL);
        dg_player_close(player);
    }
}

static bool check_run_failed(const check_job *job) {
    return log_run_failed(&job->log, job->state, job->strict);
}

/* A golden that has lost its label cannot say which module its capture was made on. */
static bool check_module_is_unknown(const check_job *job, const char *golden) {
    return job->state->module_assumed && access(golden, F_OK) == 0;
}

static dg_status check_may_update(void *user, const char *path, dg_error *error) {
    check_job *job = user;
    job->kept = true;
    if (!job->surveyed) check_survey(job);

    if (files_guard(&job->drawn, path, error) != DG_OK) return error->status;
    if (files_have(&job->settled, path))
        return tool_fail(error, DG_ERROR_ARGUMENT,
                         "%s: two different screens share this golden; give each its own", path);
    if (check_module_is_unknown(job, path))
        return tool_fail(error, DG_ERROR_ARGUMENT,
                         "%s: the golden does not say which module it shows; name it with -m",
                         path);
    return tool_permit_update(check_run_failed(job), error);
}

static dg_status check_on_lcd(void *user, dg_lcd *lcd, dg_error *error) {
    (void)error;
    dg_on_diagnostic(lcd, log_on_diagnostic, &((check_job *)user)->log);
    return DG_OK;
}

/* One word of a command line that can be pasted into a shell. */
static void check_print_word(FILE *stream, const char *option, const char *word) {
    if (word == NULL || word[0] == '\0') return;
    const bool plain = word[strcspn(word, " \t\n'\"\\$`&|;<>()*?[]{}#~!")] == '\0';
    (void)fprintf(stream, " %s%s", option, plain ? "" : "'");
    for (; *word != '\0'; word++) (void)fprintf(stream, *word == '\'' ? "'\\''" : "%c", *word);
    (void)fputs(plain ? "" : "'", stream);
}

static void check_print_update_command(const check_job *job, const char *path) {
    FILE *stream = job->account.stream;
    const bool more = job->input.settings.text[0] != '\0' || job->input.sample_rate_hz != 0 ||
                      job->at_ns != DG_NEVER;
    (void)fputs("  to accept this screen: dotglass check --update", stream);
    check_print_word(stream, "", path);
    check_print_word(stream, "-m ", job->input.module);
    check_print_word(stream, "--map ", job->input.map.text);
    check_print_word(stream, "--golden ", job->golden_path);
    (void)fputs(more ? "  (and the other options of this run)\n" : "\n", stream);
}

static dg_status check_screen(check_job *job, const char *golden, dg_error *error) {
    const dg_playback *state = job->state;
    dg_golden_options options = job->golden;
    tool_text masks;
    if (!tool_text_open(&masks)) return tool_fail(error, DG_ERROR_MEMORY, "out of memory");

    (void)fprintf(masks.stream, "%s%s", job->masks.text, state->masks);
    options.masks = tool_text_end(&masks);
    files_add_all(&job->settled, &job->named);

    const uint64_t now_ns = job->at_ns != DG_NEVER ? job->at_ns : state->time_ns;
    const dg_status status = options.masks != NULL
                                 ? dg_golden_check(state->lcd, now_ns, golden, &options, error)
                                 : tool_fail(error, DG_ERROR_MEMORY, "out of memory");
    if (status == DG_OK) files_add(&job->settled, golden);
    tool_text_close(&masks);
    return status;
}

static tool_exit check_judge(check_job *job, const check_input *input, dg_error *error) {
    job->kept = false;
    const dg_status status = check_screen(job, input->golden, error);
    if (status == DG_OK) return check_run_failed(job) ? TOOL_FAILED : TOOL_OK;

    const bool drawn = files_have(&job->drawn, input->golden);
    if (drawn)
        (void)fprintf(job->account.stream,
                      "%s is drawn by a script, so it cannot be a golden too; "
                      "rename one of the two, or give --golden\n",
                      input->golden);
    if (status != DG_ERROR_MISMATCH) return TOOL_TROUBLE;

    if (check_module_is_unknown(job, input->golden))
        (void)fputs("  the golden does not say which module it shows; name it with -m\n",
                    job->account.stream);
    else if (!job->kept && !drawn) check_print_update_command(job, input->path);
    return TOOL_FAILED;
}

/* `doubtful` says that a pass would leave something unseen. */
static tool_exit check_play(check_job *job, const check_input *input, bool *doubtful) {
    char module[CHECK_NAME_SIZE] = "";
    dg_player_options options = tool_player_options(&job->input);
    /* A capture does not say what module it was made on, but its golden does. */
    if (options.module == NULL && !tool_has_suffix(input->path, ".lcd") &&
        dg_golden_module(input->golden, module, sizeof module) > 0)
        options.default_module = module;
    options.golden = &job->golden;
    options.on_lcd = check_on_lcd;
    options.on_notice = check_on_notice;
    options.on_picture = check_on_picture;
    options.user = job;
    log_start(&job->log);

    dg_error error;
    tool_exit result = TOOL_TROUBLE;
    dg_player *player = dg_player_open(input->path, &options, &error);
    job->state = player != NULL ? dg_player_state(player) : NULL;
    if (player != NULL && dg_player_run(player, job->at_ns, &error) == DG_OK &&
        tool_stop_player(player, job->at_ns, &error) == DG_OK) {
        result = check_judge(job, input, &error);
        *doubtful = job->state->unreached > 0 ||
                    dg_diagnostic_count(job->state->lcd, DG_DIAG_NO_TRAFFIC) > 0;
    }

    if (result == TOOL_TROUBLE) (void)fprintf(job->account.stream, "%s\n", error.message);
    log_print(job->account.stream, &job->log);
    files_free(&job->named);
    dg_player_close(player);
    return result;
}

static void check_one(check_job *job, const check_input *input) {
    static const char *const words[] = {"ok", "FAIL", "ERROR"};
    const size_t updated_before = job->updated;
    tool_exit result = TOOL_TROUBLE;
    bool doubtful = false;
    if (input->trouble != NULL)
        (void)fprintf(job->account.stream, "%s: %s\n", input->path, input->trouble);
    else if (input->rival != NULL)
        (void)fprintf(job->account.stream, "%s and %s would share the golden %s; rename one\n",
                      input->path, input->rival, input->golden);
    else result = check_play(job, input, &doubtful);

    const char *account = tool_text_end(&job->account);
    if (account == NULL) account = "out of memory\n";
    junit_add(&job->report, input->path, result, job->updated > updated_before, account);

    tool_clear_progress();
    printf("%-7s ", words[result]);
    tool_escape(stdout, TOOL_TERMINAL, input->path);
    (void)putchar('\n');
    if (result == TOOL_OK && !doubtful) return;

    (void)fflush(stdout);
    tool_escape(result == TOOL_FAILED ? stdout : stderr, TOOL_TERMINAL, account);
}

static tool_exit check_all(check_job *job) {
    const size_t *counts = job->report.counts;
    for (size_t i = 0; i < job->inputs.count; i++) check_one(job, &job->inputs.items[i]);

    printf("%zu passed, %zu failed", counts[TOOL_OK], counts[TOOL_FAILED] + counts[TOOL_TROUBLE]);
    printf(job->updated > 0 ? ", %zu updated\n" : "\n", job->updated);

    if (job->junit_path != NULL && junit_write(&job->report, job->junit_path) != TOOL_OK)
        return TOOL_TROUBLE;
    if (counts[TOOL_TROUBLE] > 0) return TOOL_TROUBLE;
    return counts[TOOL_FAILED] > 0 ? TOOL_FAILED : TOOL_OK;
}

static tool_exit check_start(check_job *job, const tool_arguments *arguments) {
    if (job->junit_path != NULL && junit_prepare(job->junit_path) != TOOL_OK) return TOOL_TROUBLE;

    inputs_collect(&job->inputs, arguments, job->golden_path);
    const bool ready =
        !job->inputs.failed && tool_text_open(&job->account) && tool_text_open(&job->report.cases);
    const tool_exit status = ready ? check_all(job) : tool_trouble("out of memory");

    inputs_free(&job->inputs);
    files_free(&job->drawn);
    files_free(&job->settled);
    tool_text_close(&job->account);
    tool_text_close(&job->report.cases);
    return status;
}

tool_exit command_check(char **argv) {
    static check_job job = {.at_ns = DG_NEVER,
                            .golden = {.size = sizeof(dg_golden_options),
                                       .masks = job.masks.text,
                                       .on_notice = check_on_notice,
                                       .may_update = check_may_update,
                                       .user = &job}};
    const tool_option options[] = {
        TOOL_INPUT_OPTIONS(job.input),
        {"update", 0, TOOL_FLAG, &job.golden.update},
        {"golden", 0, TOOL_TEXT, &job.golden_path},
        {"mask", 0, TOOL_WORDS, &job.masks},
        {"out", 0, TOOL_TEXT, &job.golden.out_dir},
        {"junit", 0, TOOL_TEXT, &job.junit_path},
        {"scale", 0, TOOL_SCALE, &job.golden.scale},
        {"at", 0, TOOL_TIME, &job.at_ns},
        {"strict", 0, TOOL_FLAG, &job.strict},
    };
    tool_arguments arguments;
    tool_exit status = tool_parse(argv, options, TOOL_COUNT(options), check_help, &arguments);
    if (status != TOOL_OK || arguments.done) return status;
    if (arguments.count == 0) return tool_trouble("`check` takes files or folders; see --help");
    if (job.golden_path != NULL && job.golden.update && arguments.count > 1)
        return tool_trouble("--update with --golden takes one file");
    return check_start(&job, &arguments);
}
