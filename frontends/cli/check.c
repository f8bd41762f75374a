/* dotglass check */
#include "frontends/cli/commands.h"
#include "frontends/common/log.h"

#include <dirent.h>
#include <errno.h>
#include <limits.h>
#include <sys/stat.h>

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

/* Text that grows in memory. */
typedef struct check_text {
    FILE *stream;
    char *bytes;
    size_t size;
} check_text;

typedef struct check_job {
    tool_input input;
    tool_list masks;
    dg_golden_options golden;
    const char *golden_path, *junit_path;
    uint64_t at_ns;
    bool strict;
    tool_log log;
    check_text account, cases; /* of the present file; of all, as XML */
    size_t counts[TOOL_TROUBLE + 1], updated;
} check_job;

static void check_on_notice(void *user, dg_notice_kind kind, const char *text) {
    check_job *job = user;
    job->updated += kind == DG_NOTICE_UPDATED;
    if (kind == DG_NOTICE_UPDATED) printf("updated %s\n", text);
    else (void)fprintf(job->account.stream, "%s%s\n", kind == DG_NOTICE_NOTE ? "note: " : "", text);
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

static dg_status check_screen(check_job *job, const dg_playback *state, const char *golden,
                              dg_error *error) {
    char masks[2 * sizeof(tool_list)];
    dg_golden_options options = job->golden;
    if ((size_t)snprintf(masks, sizeof masks, "%s%s", job->masks.text, state->masks) >=
        sizeof masks)
        return tool_fail(error, DG_ERROR_ARGUMENT, "%s: too many masks", golden);
    options.masks = masks;
    return dg_golden_check(state->lcd, job->at_ns != DG_NEVER ? job->at_ns : state->time_ns, golden,
                           &options, error);
}

static tool_exit check_play(check_job *job, const char *path, const char *golden) {
    char module[64] = "";
    dg_error error;
    dg_player_options options = tool_player_options(&job->input);
    /* A capture does not say what module it was made on, but its golden does. */
    if (options.module == NULL && !tool_has_suffix(path, ".lcd") &&
        dg_golden_module(golden, module, sizeof module) > 0)
        options.default_module = module;
    options.golden = &job->golden;
    options.on_lcd = check_on_lcd;
    options.on_notice = check_on_notice;
    options.user = job;
    log_start(&job->log);
    dg_player *player = dg_player_open(path, &options, &error);
    dg_status status = player != NULL ? dg_player_run(player, job->at_ns, &error) : error.status;
    tool_exit result = TOOL_TROUBLE;
    if (status == DG_OK) {
        const dg_playback *state = dg_player_state(player);
        status = check_screen(job, state, golden, &error);
        if (status == DG_ERROR_MISMATCH) check_print_update_command(job, path);
        if (status == DG_ERROR_MISMATCH || status == DG_OK)
            result = status != DG_OK || state->failures > 0 ||
                             (job->strict && log_breaks_strict(&job->log))
                         ? TOOL_FAILED
                         : TOOL_OK;
    }
    if (result == TOOL_TROUBLE) (void)fprintf(job->account.stream, "%s\n", error.message);
    log_print(job->account.stream, &job->log);
    dg_player_close(player);
    return result;
}

static void check_report(check_job *job, const char *path, tool_exit result) {
    static const char *const words[] = {"ok", "FAIL", "ERROR"};
    FILE *cases = job->cases.stream;
    (void)fputc('\0', job->account.stream);
    const char *account = fflush(job->account.stream) == 0 && !ferror(job->account.stream)
                              ? job->account.bytes
                              : "out of memory\n";
    tool_clear_progress();
    job->counts[result]++;
    printf("%-7s ", words[result]);
    tool_escape(stdout, TOOL_TERMINAL, path);
    (void)putchar('\n');
    if (result != TOOL_OK) {
        (void)fflush(stdout);
        tool_escape(result == TOOL_FAILED ? stdout : stderr, TOOL_TERMINAL, account);
    }
    if (job->junit_path != NULL) {
        (void)fputs("    <testcase classname=\"dotglass\" name=\"", cases);
        tool_escape(cases, TOOL_XML, path);
        (void)fputs("\">", cases);
        if (result != TOOL_OK) {
            (void)fputs(result == TOOL_FAILED ? "<failure message=\"the check failed\">"
                                              : "<error message=\"the check could not be made\">",
                        cases);
            tool_escape(cases, TOOL_XML, account);
            (void)fputs(result == TOOL_FAILED ? "</failure>" : "</error>", cases);
        }
        (void)fputs("</testcase>\n", cases);
    }
    (void)fseek(job->account.stream, 0, SEEK_SET);
}

static void check_trouble(check_job *job, const char *path, const char *cause) {
    (void)fprintf(job->account.stream, "%s: %s\n", path, cause);
    check_report(job, path, TOOL_TROUBLE);
}

static void check_file(check_job *job, const char *path) {
    char golden[PATH_MAX];
    const char *slash = strrchr(path, '/');
    const char *dot = strrchr(slash != NULL ? slash : path, '.');
    const int stem_length = (int)(dot != NULL ? (size_t)(dot - path) : strlen(path));
    if (strcmp(path, "-") == 0 && job->golden_path == NULL)
        check_trouble(job, path, "standard input needs --golden");
    else if ((size_t)snprintf(golden, sizeof golden, "%.*s.png", stem_length, path) >=
             sizeof golden)
        check_trouble(job, path, "the path is too long");
    else
        check_report(job, path,
                     check_play(job, path, job->golden_path != NULL ? job->golden_path : golden));
}

static int check_by_name(const struct dirent **a, const struct dirent **b) {
    return strcmp((*a)->d_name, (*b)->d_name);
}

static int check_is_visible(const struct dirent *entry) {
    return entry->d_name[0] != '.';
}

/* Links to folders are not followed, so the depth is that of a real tree. */
static void check_folder(check_job *job, const char *folder) { // NOLINT(misc-no-recursion)
    struct dirent **entries = NULL;
    const int count = scandir(folder, &entries, check_is_visible, check_by_name);
    if (count < 0) check_trouble(job, folder, strerror(errno));
    for (int i = 0; i < count; i++) {
        char path[PATH_MAX];
        struct stat facts;
        if ((size_t)snprintf(path, sizeof path, "%s%s%s", folder,
                             tool_has_suffix(folder, "/") ? "" : "/",
                             entries[i]->d_name) >= sizeof path)
            check_trouble(job, folder, "a path is too long");
        else if (lstat(path, &facts) == 0 && S_ISDIR(facts.st_mode)) check_folder(job, path);
        else if (tool_has_suffix(path, ".lcd") || tool_has_suffix(path, ".vcd") ||
                 tool_has_suffix(path, ".sr") || tool_has_suffix(path, ".csv"))
            check_file(job, path);
        free(entries[i]);
    }
    free((void *)entries);
}

static size_t check_total(const check_job *job) {
    return job->counts[TOOL_OK] + job->counts[TOOL_FAILED] + job->counts[TOOL_TROUBLE];
}

static void check_argument(check_job *job, const char *path) {
    struct stat facts;
    const size_t before = check_total(job);
    if (stat(path, &facts) != 0 || !S_ISDIR(facts.st_mode)) check_file(job, path);
    else if (job->golden_path != NULL)
        check_trouble(job, path, "--golden goes with files, not with a folder");
    else check_folder(job, path);
    if (check_total(job) == before)
        check_trouble(job, path, "the folder has no .lcd, .vcd, .sr or .csv file");
}

static tool_exit check_write_junit(check_job *job) {
    FILE *report = job->account.stream;
    dg_error error;
    const bool whole = fflush(job->cases.stream) == 0 && !ferror(job->cases.stream);
    (void)fprintf(
        report,
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites>\n  <testsuite name=\"dotglass\" "
        "tests=\"%zu\" failures=\"%zu\" errors=\"%zu\">\n%s  </testsuite>\n</testsuites>\n",
        check_total(job), job->counts[TOOL_FAILED], job->counts[TOOL_TROUBLE],
        whole ? job->cases.bytes : "");
    if (!whole || fflush(report) != 0 || ferror(report))
        return tool_trouble("%s: out of memory", job->junit_path);
    return dg_save_file(job->junit_path, job->account.bytes, job->account.size, &error) == DG_OK
               ? TOOL_OK
               : tool_trouble("%s", error.message);
}

static tool_exit check_all(check_job *job, const tool_arguments *arguments) {
    for (size_t i = 0; i < arguments->count; i++) check_argument(job, arguments->words[i]);
    printf("%zu passed, %zu failed", job->counts[TOOL_OK],
           job->counts[TOOL_FAILED] + job->counts[TOOL_TROUBLE]);
    printf(job->updated > 0 ? ", %zu updated\n" : "\n", job->updated);
    if ((job->junit_path != NULL && check_write_junit(job) != TOOL_OK) ||
        job->counts[TOOL_TROUBLE] > 0)
        return TOOL_TROUBLE;
    return job->counts[TOOL_FAILED] > 0 ? TOOL_FAILED : TOOL_OK;
}

static void check_close_text(check_text *text) {
    if (text->stream != NULL) (void)fclose(text->stream);
    free(text->bytes);
}

tool_exit command_check(char **argv) {
    static check_job job = {.at_ns = DG_NEVER,
                            .golden = {.size = sizeof(dg_golden_options),
                                       .masks = job.masks.text,
                                       .on_notice = check_on_notice,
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
    job.account.stream = open_memstream(&job.account.bytes, &job.account.size);
    job.cases.stream = open_memstream(&job.cases.bytes, &job.cases.size);
    status = job.account.stream != NULL && job.cases.stream != NULL ? check_all(&job, &arguments)
                                                                    : tool_trouble("out of memory");
    check_close_text(&job.account);
    check_close_text(&job.cases);
    return status;
}
