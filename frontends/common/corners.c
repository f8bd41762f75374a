/* The table of --corners. */
#include "frontends/common/corners.h"

static void corners_print_table(FILE *stream, const dg_corners *corners) {
    const char *controller = NULL;
    const dg_corner *corner;
    (void)fprintf(stream, "%-10s%-27s%-27s%s", "chip", "slowest", "typical", "fastest");
    int gap = 0;
    for (size_t i = 0; (corner = dg_corner_at(corners, i)) != NULL; i++) {
        if (corner->on_paper)
            (void)fputs("\nwith pace=datasheet, which only --strict requires: ", stream);
        else if (corner->controller != controller)
            (void)fprintf(stream, "\n%-10s", controller = corner->controller);
        else (void)fprintf(stream, "%*s", gap > 0 ? gap : 1, "");
        gap = 27 - fprintf(stream, "%g kHz ", corner->clock_hz / 1000.0);
        if (corner->lost > 0) gap -= fprintf(stream, "LOSES %" PRIu32, corner->lost);
        else gap -= fprintf(stream, corner->warnings > 0 ? "out of spec" : "ok");
    }
    (void)fputc('\n', stream);
}

static void corners_print_margin(FILE *stream, const dg_margin *margin) {
    const bool wait = margin->id == DG_DIAG_WRITE_WHILE_BUSY;
    const bool under = margin->measured_ns < margin->required_ns;
    char measured[TOOL_TIME_SIZE];
    char required[TOOL_TIME_SIZE];
    char difference[TOOL_TIME_SIZE];
    (void)dg_format_time(margin->measured_ns, measured, sizeof measured);
    (void)dg_format_time(margin->required_ns, required, sizeof required);
    (void)dg_format_time(under ? margin->required_ns - margin->measured_ns
                               : margin->measured_ns - margin->required_ns,
                         difference, sizeof difference);
    (void)fprintf(stream, "  %c%-9s %s%s is %s; a legal %g kHz %s needs %s%s\n",
                  wait && !under ? '+' : '-', difference, wait ? "the wait after " : "",
                  margin->subject, measured, margin->corner->clock_hz / 1000.0,
                  margin->corner->controller, wait || under ? "" : "at most ", required);
}

static void corners_print_restarts(FILE *stream, const dg_corners *corners) {
    const dg_restart *restart;
    size_t i = 0;
    for (; (restart = dg_restart_at(corners, i)) != NULL; i++)
        (void)fprintf(stream, "%s%s %s", i > 0 ? ", " : "restart   ", restart->state,
                      restart->recovers ? "ok" : "FAILS");
    if (i > 0) (void)fputc('\n', stream);
}

typedef struct corners_verdict {
    bool lost, out_of_spec, stuck;
} corners_verdict;

static corners_verdict corners_judge(const dg_corners *corners) {
    corners_verdict verdict = {0};
    for (size_t i = 0; dg_corner_at(corners, i) != NULL; i++) {
        const dg_corner *corner = dg_corner_at(corners, i);
        verdict.lost |= corner->lost > 0 && !corner->on_paper;
        verdict.out_of_spec |= corner->warnings > 0 || corner->lost > 0;
    }
    for (size_t i = 0; dg_restart_at(corners, i) != NULL; i++)
        verdict.stuck |= !dg_restart_at(corners, i)->recovers;
    return verdict;
}

bool corners_fail(const dg_corners *corners, const tool_output *output) {
    const corners_verdict verdict = corners_judge(corners);
    return verdict.lost || (output->strict && verdict.out_of_spec) ||
           (output->restart && verdict.stuck);
}

static void corners_print(FILE *stream, const dg_corners *corners) {
    const corners_verdict verdict = corners_judge(corners);
    corners_print_table(stream, corners);
    corners_print_restarts(stream, corners);

    if (dg_margin_at(corners, 0) != NULL) (void)fputs("smallest margins:\n", stream);
    else if (verdict.lost)
        (void)fputs("no margins: host and chip are out of step; mend that first\n", stream);
    else
        (void)fputs(
            "no margins: no write followed a busy time without a poll or a wait for ready\n",
            stream);
    for (size_t i = 0; dg_margin_at(corners, i) != NULL; i++)
        corners_print_margin(stream, dg_margin_at(corners, i));

    if (verdict.stuck)
        (void)fputs("After a reset of the MCU alone, the screen differs: start with 3, 3, 3 and "
                    "their waits.\n",
                    stream);
}

typedef struct corners_caller {
    dg_trial_fn trial;
    void *user;
    uint32_t trials;
} corners_caller;

static dg_status corners_count_trial(void *user, dg_corners *corners, const char *settings,
                                     dg_error *error) {
    corners_caller *caller = user;
    tool_show_progress("corners: run ", ++caller->trials, "");
    return caller->trial(caller->user, corners, settings, error);
}

dg_corners *corners_run(dg_trial_fn trial, void *user, bool recorded) {
    corners_caller caller = {trial, user, 0};
    dg_error error;
    dg_corners *corners = dg_corners_run(corners_count_trial, &caller, recorded, &error);

    tool_clear_progress();
    if (corners == NULL) (void)tool_trouble("%s", error.message);
    return corners;
}

tool_exit corners_report(dg_trial_fn trial, void *user, bool recorded, const tool_output *output) {
    dg_corners *corners = corners_run(trial, user, recorded);
    if (corners == NULL) return TOOL_TROUBLE;

    corners_print(output->json ? stderr : stdout, corners);
    const bool failed = corners_fail(corners, output);
    dg_corners_free(corners);
    return failed ? TOOL_FAILED : TOOL_OK;
}
