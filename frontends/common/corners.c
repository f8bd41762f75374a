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

tool_exit log_corners(FILE *stream, dg_trial_fn trial, void *user, bool recorded, bool strict) {
    dg_error error;
    dg_corners *corners = dg_corners_run(trial, user, recorded, &error);
    if (corners == NULL) return tool_trouble("%s", error.message);
    tool_clear_progress();
    corners_print_table(stream, corners);
    bool lost = false;
    bool out_of_spec = false;
    for (size_t i = 0; dg_corner_at(corners, i) != NULL; i++) {
        lost |= dg_corner_at(corners, i)->lost > 0;
        out_of_spec |= dg_corner_at(corners, i)->warnings > 0;
    }
    (void)fputs(
        dg_margin_at(corners, 0) != NULL
            ? "smallest margins:\n"
            : "no margins: no write followed a busy time without a poll or a wait for ready\n",
        stream);
    for (size_t i = 0; dg_margin_at(corners, i) != NULL; i++)
        corners_print_margin(stream, dg_margin_at(corners, i));
    if (lost)
        (void)fputs("Lost writes hide the waits after them: mend the first line, and run again.\n",
                    stream);
    dg_corners_free(corners);
    return lost || (strict && out_of_spec) ? TOOL_FAILED : TOOL_OK;
}
