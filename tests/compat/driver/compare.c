/* compat-compare: gives two builds of libdotglass the same seeded traffic, and compares them. */
#include "host.h"

#include <inttypes.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { DEFAULT_STEPS = 500, MAX_REPORTS = 5, BUSES = DG_BUS_I2C + 1, MAX_IDS = 64 };

static const char usage[] = "compat-compare RELEASE.so TODAY.so [OPTION]... [SNAPSHOT]...\n"
                            "  --steps N           transfers and pauses in each run (500)\n"
                            "  --seed N            of all settings and traffic (1)\n"
                            "  --run N             only that run, as a report names it\n"
                            "  --trace             print every call\n"
                            "  --corrections FILE  deliberate differences\n"
                            "Each SNAPSHOT file adds runs that start from it.";

typedef struct options {
    uint64_t steps, seed, run;
    bool one_run, trace;
    char **snapshots;
} options;

typedef struct totals {
    uint32_t runs, different, stopped;
    uint64_t calls;
    uint64_t characters[BUSES][2]; /* by level */
    bool provoked[MAX_IDS];
} totals;

static char crash_notice[2 * LINE_SIZE];
static volatile sig_atomic_t crash_notice_length;

static void on_crash(int number) {
    if (write(STDERR_FILENO, crash_notice, (size_t)crash_notice_length) < 0) _exit(EXIT_TROUBLE);
    signal(number, SIG_DFL);
    raise(number);
}

static void name_run_on_crash(const run *run) {
    crash_notice_length =
        snprintf(crash_notice, sizeof crash_notice,
                 "CRASHED: %s, settings \"%s\"; try --seed %" PRIu64 " --run %" PRIu32 " --trace\n",
                 run->module, run->settings, run->seed, run->number);

    signal(SIGSEGV, on_crash);
    signal(SIGABRT, on_crash);
    signal(SIGFPE, on_crash);
}

static uint64_t parse_number(const char *text, uint64_t largest) {
    char *end;
    const uint64_t number = strtoull(text, &end, 10);
    if (end == text || *end != '\0' || number > largest) give_up(text, "not a number in range");
    return number;
}

static options parse_options(char **word) {
    options options = {.steps = DEFAULT_STEPS, .seed = 1};

    for (; *word != NULL && **word == '-'; word++) {
        const char *name = *word;
        if (strcmp(name, "--trace") == 0) {
            options.trace = true;
            continue;
        }

        const char *value = *++word;
        if (value == NULL) give_up("usage", usage);

        options.one_run |= strcmp(name, "--run") == 0;
        if (strcmp(name, "--steps") == 0) options.steps = parse_number(value, UINT32_MAX);
        else if (strcmp(name, "--seed") == 0) options.seed = parse_number(value, UINT64_MAX);
        else if (strcmp(name, "--run") == 0) options.run = parse_number(value, UINT32_MAX);
        else if (strcmp(name, "--corrections") == 0) corrections_read(value);
        else give_up("usage", usage);
    }

    options.snapshots = word;
    return options;
}

static void tally(totals *totals, const host *host) {
    const pair *pair = host->pair;
    const side *release = &pair->release;

    totals->runs++;
    totals->different += pair->verdict == VERDICT_DIFFERENT;
    totals->stopped += pair->verdict == VERDICT_STOPPED;
    totals->calls += pair->calls;
    if ((uint32_t)host->module.bus < BUSES)
        totals->characters[host->module.bus][host->pin_level] += release->characters;

    for (uint32_t id = 0; id < release->api->diagnostic_ids && id < MAX_IDS; id++)
        totals->provoked[id] |=
            release->api->dg_diagnostic_count(release->lcd, (dg_diagnostic_id)id) > 0;
}

static void compare(const plan *plan, const run *run, const library *today, const options *options,
                    totals *totals) {
    pair pair;
    host host;
    name_run_on_crash(run);
    pair_open(&pair, plan->release, today, run);
    pair.trace = options->trace;

    host_open(&host, &pair, false);
    host_run(&host, (uint32_t)options->steps);

    tally(totals, &host);
    pair_close(&pair);
}

/* Agreement means nothing if the traffic never got through, as a broad correction could cause. */
static void require_depth(const totals *totals, const library *release) {
    for (uint32_t bus = 0; bus < BUSES; bus++)
        if (totals->characters[bus][0] < DEFAULT_STEPS ||
            totals->characters[bus][1] < DEFAULT_STEPS)
            give_up("shallow traffic", "hardly any data got through on one of the buses");

    for (uint32_t id = 0; id <= DG_DIAG_ASSUMED_BEHAVIOUR; id++)
        if (!totals->provoked[id])
            give_up(release->dg_diagnostic_name((dg_diagnostic_id)id), "no run provoked it");
}

int main(int argc, char **argv) {
    if (argc < 3) give_up("usage", usage);
    setvbuf(stdout, NULL, _IOLBF, 0);
    const options options = parse_options(argv + 3);

    library release;
    library today;
    library_open(&release, argv[1]);
    library_open(&today, argv[2]);

    plan plan = {.release = &release, .seed = options.seed};
    plan_modules(&plan);
    for (char **path = options.snapshots; *path != NULL; path++) plan_snapshot(&plan, *path);
    if (options.one_run && options.run >= plan.count) give_up("--run", "there is no such run");

    totals totals = {0};
    for (uint32_t i = 0; i < plan.count && totals.different < MAX_REPORTS; i++)
        if (!options.one_run || options.run == i)
            compare(&plan, &plan.runs[i], &today, &options, &totals);
    free(plan.runs);

    printf("%" PRIu32 " runs, %" PRIu64 " calls: %" PRIu32 " different, %" PRIu32
           " ended early by a correction\n",
           totals.runs, totals.calls, totals.different, totals.stopped);
    if (totals.different > 0) return EXIT_DIFFERENT;

    if (!options.one_run && options.steps >= DEFAULT_STEPS) require_depth(&totals, &release);
    return EXIT_SUCCESS;
}
