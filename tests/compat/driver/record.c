/* compat-record: has a libdotglass-io record seeded traffic, as scripts and as VCDs. */
#include "host.h"

#include <dotglass/record.h>

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

/* A prime, so that the chosen runs fall on every level and round. */
enum { RUN_STRIDE = 11, STEPS = 60, LAST_BYTES = 12 };

typedef struct recording_api {
    dg_recorder *(*start)(dg_lcd *, const char *, dg_error *);
    dg_status (*finish)(dg_recorder *, uint64_t, dg_error *);
    void (*discard)(dg_recorder *);
} recording_api;

/* A blank screen would match whatever the replay did. */
static void leave_something_to_see(host *host) {
    host->pace = PACE_LEGAL;
    bus_select(host, 0);
    dialect_show(host);
    for (int i = 0; i < LAST_BYTES; i++) host_send(host, true, (uint8_t)roll(&host->dice));
}

static void record(const library *release, const recording_api *api, const run *run,
                   const char *folder, const char *extension) {
    pair pair;
    host host;
    pair_open(&pair, release, NULL, run);
    host_open(&host, &pair, true);

    char path[FILENAME_MAX];
    dg_error error;
    snprintf(path, sizeof path, "%s/%s-%" PRIu32 "-%s.%s", folder,
             release->dg_module_of(pair.release.lcd)->controller, run->number, extension,
             extension);
    dg_recorder *recorder = api->start(pair.release.lcd, path, &error);
    if (recorder == NULL) give_up(path, error.message);

    host_run(&host, STEPS);
    leave_something_to_see(&host);

    if (pair.verdict == VERDICT_STOPPED) api->discard(recorder);
    else if (api->finish(recorder, host.wires.now_ns + MS, &error) != DG_OK)
        give_up(path, error.message);
    pair_close(&pair);
}

int main(int argc, char **argv) {
    if (argc != 4) give_up("usage", "compat-record LIBDOTGLASS-IO.so CORRECTIONS FOLDER");
    corrections_read(argv[2]);

    /* The core's functions are found through the library that depends on it. */
    library release;
    recording_api api;
    library_open(&release, argv[1]);
    library_find(&release, "dg_recorder_start", (void *)&api.start);
    library_find(&release, "dg_recorder_finish", (void *)&api.finish);
    library_find(&release, "dg_recorder_discard", (void *)&api.discard);

    plan plan = {.release = &release, .seed = 1};
    plan_modules(&plan);
    for (uint32_t i = 0; i < plan.count; i += RUN_STRIDE) {
        record(&release, &api, &plan.runs[i], argv[3], "lcd");
        record(&release, &api, &plan.runs[i], argv[3], "vcd");
    }

    free(plan.runs);
    return EXIT_SUCCESS;
}
