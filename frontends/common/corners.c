/* The table of --corners. */
#include "frontends/common/log.h"

static void corners_print_table(FILE *stream, const dg_corners *corners) {
    const char *controller = NULL;
    const dg_corner *corner;
    (void)fprintf(stream, "%-10s%-27s%-27s%s", "chip", "slowest", "typical", "fastest");
    int gap = 0;
    for (size_t i = 0; (corner = dg_corner_at(corners, i)) != NULL; i++) {
        if (corner->controller != controller)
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
    char measured[24];
    char required[24];
    char difference[24];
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

tool_exit log_corners(FILE *stream, dg_trial_fn trial, void *user, bool recorded) {
    dg_error error;
    dg_corners *corners = dg_corners_run(trial, user, recorded, &error);
    if (corners == NULL) return tool_trouble("%s", error.message);
    tool_clear_progress();
    corners_print_table(stream, corners);
    (void)fputs(dg_margin_at(corners, 0) != NULL
                    ? "smallest margins:\n"
                    : "no wait was timed: the host waited for ready each time\n",
                stream);
    for (size_t i = 0; dg_margin_at(corners, i) != NULL; i++)
        corners_print_margin(stream, dg_margin_at(corners, i));
    tool_exit status = TOOL_OK;
    for (size_t i = 0; dg_corner_at(corners, i) != NULL; i++) {
        if (dg_corner_at(corners, i)->lost > 0) status = TOOL_FAILED;
    }
    dg_corners_free(corners);
    return status;
}
