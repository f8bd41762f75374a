/* dotglass-i2c */
#include "frontends/i2c/advice.h"
#include "frontends/i2c/program.h"
#include "frontends/live/live.h"

#include <signal.h>

#define MAIN_GRACE_NS (1000 * TOOL_MS)

enum {
    MAIN_WAIT_MS = 5,
    MAIN_USUAL_HZ = 100000,
    MAIN_LEAST_HZ = 1000,
    MAIN_MOST_HZ = 5000000,
    MAIN_LAST_BUS = 1048575
};

// clang-format off
static const char main_help[] =
    "Usage: dotglass-i2c [OPTION]... -- PROGRAM [ARGUMENT]...\n"
    "Runs an unmodified Linux program, and its children, with /dev/i2c-N leading to an emulated\n"
    "module. The program's output goes to standard error, and its failure gives status 1.\n"
    "\n"
    TOOL_MODULE_HELP
    "      --bus N          the number in /dev/i2c-N (1)\n"
    "      --i2c ADDRESS    the module's (27 for the usual backpack)\n"
    "      --scl HZ         the bus clock (100kHz)\n"
    "      --clock wall|sleeps   time is bus time and the wall clock; or, to be repeatable, bus\n"
    "                       time and the sleeps that the program asks for\n"
    "      --state FILE     keep the display there between runs\n"
    "      --for TIME       stop the program then (with --until, 10s)\n"
    RUN_HELP
    "\n"
    "Examples:\n"
    "  dotglass-i2c -m 20x4 --view -- python3 clock.py\n"
    "  dotglass-i2c --bus 1 --until Ready --golden menu.png -- ./app\n";
// clang-format on

typedef struct main_job {
    tool_run run;
    const char *bus_name, *clock;
    uint64_t scl_hz;
    kept_state state;

    program_plan plan;
    program child;
    adapter bus;
    server host;
    uint64_t looked_ns; /* the screen has been followed so far */
    bool down[LIVE_MAX_KEYS];
    dg_error trouble;
} main_job;

static volatile sig_atomic_t main_interrupted;

static void main_on_signal(int number) {
    main_interrupted = number;
}

/* A text that an earlier run left does not count. */
static bool main_is_over(void *user) {
    main_job *job = user;
    tool_run *run = &job->run;
    job->looked_ns =
        tool_earlier(tool_later(adapter_now_ns(&job->bus), job->looked_ns), run->for_ns);

    if (job->trouble.status == DG_OK) (void)run_film(run, job->looked_ns, &job->trouble);
    const bool done = job->bus.calls.answered && run_look(run, job->bus.lcd, job->looked_ns);
    return done || job->looked_ns == run->for_ns || job->trouble.status != DG_OK;
}

/* By sleeps alone, time may never come for a program that waits in some other way. */
static bool main_is_overdue(const main_job *job) {
    const uint64_t wall_ns = adapter_wall_ns(&job->bus);
    return job->bus.by_sleeps && wall_ns > RUN_SEARCH_NS &&
           wall_ns - RUN_SEARCH_NS > job->run.for_ns;
}

/* A child that has the bus open counts as the program. What it sent last is served before it counts
 * as gone. */
static bool main_program_is_there(main_job *job) {
    return program_is_running(&job->child) || server_bus_is_open(&job->host) ||
           server_serve(&job->host, 0);
}

/* False when the window has been closed. */
static bool main_show(main_job *job) {
    dg_lcd *lcd = job->bus.lcd;
    const uint64_t now_ns = tool_later(job->looked_ns, dg_bus_time(lcd));
    for (dg_button button = 0; dg_button_name(button) != NULL; button++) {
        const bool down = live_key_is_down(button);
        if (down != job->down[button]) (void)dg_press(lcd, now_ns, button, down);
        job->down[button] = down;
    }
    return live_update(now_ns, false);
}

/* With a window, the screen stays after the program. */
static void main_serve(main_job *job) {
    server *host = &job->host;
    const bool lingers = job->run.view && job->run.until == NULL;
    uint64_t next_frame_ns = 0;

    for (bool there = true;
         (there || lingers) && !host->over && !main_interrupted && !main_is_overdue(job);) {
        (void)server_serve(host, MAIN_WAIT_MS);
        there = main_program_is_there(job);
        host->over = host->over || main_is_over(job);

        const uint64_t wall_ns = adapter_wall_ns(&job->bus);
        if (!job->run.view || wall_ns < next_frame_ns) continue;

        next_frame_ns = wall_ns + LIVE_FRAME_NS;
        if (!there && job->bus.by_sleeps) adapter_sleep(&job->bus, LIVE_FRAME_NS);
        if (!main_show(job)) return;
    }
}

/* The display is left as it is, so a goodbye screen does not show. */
static void main_stop_program(main_job *job) {
    const uint64_t deadline_ns = adapter_wall_ns(&job->bus) + MAIN_GRACE_NS;
    job->host.over = true;
    if (!main_program_is_there(job)) return;

    program_signal(&job->child, SIGTERM);
    while (main_program_is_there(job) && adapter_wall_ns(&job->bus) < deadline_ns)
        (void)server_serve(&job->host, MAIN_WAIT_MS);
    program_signal(&job->child, SIGKILL);
}

static dg_status main_trial(void *user, dg_corners *corners, const char *settings,
                            dg_error *error) {
    const main_job *job = user;
    dg_lcd *lcd = run_open_lcd(&job->run, ADVICE_FIRST_SETTINGS, settings, error);
    if (lcd == NULL) return error->status;

    dg_corners_watch(corners, lcd);
    const dg_status status = adapter_replay(&job->bus, lcd, error);
    dg_corners_finish(corners);
    dg_free(lcd);
    return status;
}

static dg_status main_open_window(main_job *job, dg_lcd *lcd, dg_error *error) {
    dg_status status = live_open(lcd, job->run.output.glass, job->plan.words[0], error);
    for (dg_button button = 0; status == DG_OK && dg_button_name(button) != NULL; button++)
        status = live_add_key(run_key_of(button), error);
    return status;
}

static dg_status main_prepare(main_job *job, dg_lcd *lcd, dg_error *error) {
    tool_output *output = &job->run.output;
    if (dg_module_of(lcd)->bus != DG_BUS_I2C)
        return tool_fail(error, DG_ERROR_SETTING, "with these settings the %s has no I2C",
                         dg_module_of(lcd)->name);

    for (char **word = job->plan.words; *word != NULL; word++) files_add(&output->read, *word);
    dg_status status = files_guard(&output->read, output->record, error);
    if (status == DG_OK) status = state_read(&job->state, error);
    if (status == DG_OK) status = state_load(&job->state, lcd, error);
    if (status == DG_OK) status = output_attach(output, lcd, error);
    if (status == DG_OK) status = server_open(&job->host, &job->bus, error);
    if (status == DG_OK && job->run.view) status = main_open_window(job, lcd, error);
    if (status != DG_OK) return status;

    const struct sigaction action = {.sa_handler = main_on_signal};
    (void)sigaction(SIGINT, &action, NULL);
    (void)sigaction(SIGTERM, &action, NULL);
    (void)sigaction(SIGHUP, &action, NULL);

    job->host.is_over = main_is_over;
    job->host.user = job;
    job->plan.folder = job->host.folder;
    adapter_start(&job->bus, lcd, (uint32_t)job->scl_hz, job->plan.by_sleeps);
    return program_start(&job->child, &job->plan, error);
}

static void main_explain(main_job *job) {
    if (!job->host.opened)
        advice_never_opened(&job->host, job->plan.words[0], job->plan.bus,
                            server_library_loaded(&job->host));
    (void)calls_explain(&job->bus.calls, job->bus.lcd, "program");
    advice_lost_writes(&job->run, &job->bus, &job->state);
}

static tool_exit main_run_on(main_job *job, dg_lcd *lcd) {
    tool_run *run = &job->run;
    main_serve(job);
    const bool ended = !program_is_running(&job->child);
    const bool cut_short = main_interrupted != 0 && !run->view;
    main_stop_program(job);
    live_close();

    /* Nothing is quieter than a program that has ended. */
    const uint64_t now_ns = tool_later(job->looked_ns, dg_bus_time(lcd));
    run->settled |= ended && run->found;
    if (job->trouble.status != DG_OK || state_save(&job->state, lcd, &job->trouble) != DG_OK)
        return tool_trouble("%s", job->trouble.message);
    if (run_finish(run, now_ns) != TOOL_OK) return TOOL_TROUBLE;

    main_explain(job);
    const bool unheard = run->output.strict && !job->bus.calls.answered;
    run->failed = (ended && program_explain_failure(&job->child, job->plan.words[0])) ||
                  job->host.lost || unheard || cut_short;
    return run_judge(run, now_ns, main_trial, job, true);
}

static tool_exit main_run(main_job *job) {
    dg_error error;
    dg_lcd *lcd = run_open_lcd(&job->run, ADVICE_FIRST_SETTINGS, "", &error);
    const tool_exit status = lcd != NULL && main_prepare(job, lcd, &error) == DG_OK
                                 ? main_run_on(job, lcd)
                                 : tool_trouble("%s", error.message);

    live_close();
    server_close(&job->host);
    adapter_free(&job->bus);
    free(job->state.bytes);
    output_release(&job->run.output);
    dg_free(lcd);
    return status;
}

static tool_exit main_check_options(main_job *job) {
    char *end;
    const unsigned long bus = strtoul(job->bus_name, &end, 10);
    if (*end != '\0' || bus > MAIN_LAST_BUS)
        return tool_trouble("--bus takes the number in /dev/i2c-N, not '%.80s'", job->bus_name);
    if (strcmp(job->clock, "wall") != 0 && strcmp(job->clock, "sleeps") != 0)
        return tool_trouble("--clock takes wall or sleeps, not '%.80s'", job->clock);
    if (job->scl_hz < MAIN_LEAST_HZ || job->scl_hz > MAIN_MOST_HZ)
        return tool_trouble("--scl takes 1kHz to 5MHz, such as 400kHz");

    const char *outputs[] = {job->run.output.path, job->run.output.record, job->run.golden_path};
    for (size_t i = 0; i < TOOL_COUNT(outputs) && job->state.path != NULL; i++) {
        if (outputs[i] != NULL && files_same(outputs[i], job->state.path))
            return tool_trouble("%s: --state needs a file of its own", outputs[i]);
    }

    job->plan.bus = (uint32_t)bus;
    job->plan.by_sleeps = strcmp(job->clock, "sleeps") == 0;
    return run_check_options(&job->run);
}

static tool_exit main_start(char **argv) {
    static main_job job = {.bus_name = "1", .clock = "wall", .scl_hz = MAIN_USUAL_HZ};
    const tool_option options[] = {
        RUN_OPTIONS(job.run),
        {"bus", 0, TOOL_TEXT, &job.bus_name},
        {"clock", 0, TOOL_TEXT, &job.clock},
        {"scl", 0, TOOL_FREQUENCY, &job.scl_hz},
        {"state", 0, TOOL_TEXT, &job.state.path},
    };
    tool_arguments arguments;
    run_start(&job.run);
    tool_exit status = tool_parse(argv, options, TOOL_COUNT(options), main_help, &arguments);
    if (status != TOOL_OK || arguments.done) return status;
    if (arguments.count == 0) return tool_trouble("give a PROGRAM to run, after --; see --help");

    arguments.words[arguments.count] = NULL;
    job.plan.words = arguments.words;
    status = main_check_options(&job);
    return status == TOOL_OK ? main_run(&job) : status;
}

int main(int argc, char **argv) {
    tool_start("dotglass-i2c");
    return tool_finish(main_start(argv + (argc > 0)));
}
