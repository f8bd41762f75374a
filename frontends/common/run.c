#include "frontends/common/run.h"

static dg_status run_may_update(void *user, const char *path, dg_error *error) {
    tool_run *run = user;
    (void)path;
    run->kept = true;
    return tool_permit_update(run->failed, error);
}

void run_start(tool_run *run) {
    run->for_ns = run->settle_ns = DG_NEVER;
    run->golden = (dg_golden_options){.size = sizeof run->golden,
                                      .masks = run->masks.text,
                                      .on_notice = tool_on_notice,
                                      .may_update = run_may_update,
                                      .user = run};
}

tool_exit run_check_options(tool_run *run) {
    const char *outputs[] = {run->output.path, run->output.record, run->golden_path};
    if (run->golden.update && run->golden_path == NULL)
        return tool_trouble("--update needs --golden");
    if (run->settle_ns != DG_NEVER && run->until == NULL)
        return tool_trouble("--settle needs --until");
    if (run->until != NULL && run->until[strspn(run->until, " ")] == '\0')
        return tool_trouble("--until takes some text, as a blank screen shows blanks already");

    for (size_t i = 0; i < TOOL_COUNT(outputs); i++) {
        const char *other = outputs[(i + 1) % TOOL_COUNT(outputs)];
        if (outputs[i] != NULL && other != NULL && files_same(outputs[i], other))
            return tool_trouble("%s: -o, --record and --golden each need a file of their own",
                                other);
    }

    if (run->for_ns == DG_NEVER && run->until != NULL && !run->view) run->for_ns = RUN_SEARCH_NS;
    return output_check_options(&run->output);
}

dg_lcd *run_open_lcd(const tool_run *run, const char *first, const char *last, dg_error *error) {
    char settings[2 * sizeof(tool_list)];
    (void)snprintf(settings, sizeof settings, "%s %s%.40s %s %s", first,
                   run->i2c != NULL ? "interface=i2c i2c-address=" : "",
                   run->i2c != NULL ? run->i2c : "", run->input.settings.text, last);

    return dg_open(run->input.module != NULL ? run->input.module : "16x2", settings, error);
}

static bool run_shows(const dg_lcd *lcd, const char *wanted) {
    for (uint16_t row = 0; row < dg_module_of(lcd)->rows; row++) {
        char text[DG_ROW_TEXT_SIZE];
        (void)dg_row_text(lcd, row, text, sizeof text);
        if (strstr(text, wanted) != NULL) return true;
    }
    return false;
}

bool run_look(tool_run *run, const dg_lcd *lcd, uint64_t now_ns) {
    const uint64_t quiet_ns = now_ns - tool_earlier(now_ns, dg_bus_time(lcd));
    run->found = run->found || (run->until != NULL && run_shows(lcd, run->until));
    run->settled = run->found && (run->settle_ns == DG_NEVER || quiet_ns >= run->settle_ns);
    return run->settled;
}

dg_status run_film(tool_run *run, uint64_t now_ns, dg_error *error) {
    dg_status status = DG_OK;
    while (status == DG_OK && run->output.next_frame_ns <= now_ns)
        status = output_film(&run->output, error);
    return status;
}

tool_exit run_finish(tool_run *run, uint64_t now_ns) {
    dg_error error;
    (void)dg_check_traffic(run->output.lcd, now_ns);
    dg_review(run->output.lcd, now_ns, true);
    return output_finish(&run->output, now_ns, true, NULL, &error) == DG_OK
               ? TOOL_OK
               : tool_trouble("%s", error.message);
}

static bool run_missed(const tool_run *run, uint64_t now_ns) {
    const double seconds = (double)now_ns / 1e9;
    if (run->until == NULL || run->settled) return false;

    if (dg_module_of(run->output.lcd)->rows == 0)
        (void)tool_trouble("--until looks for text, and this panel has only dots");
    else if (run->found)
        (void)tool_trouble("'%s' appeared, but the bus had not settled after %.3f s", run->until,
                           seconds);
    else (void)tool_trouble("'%s' did not appear within %.3f s", run->until, seconds);
    return true;
}

tool_exit run_judge(tool_run *run, uint64_t now_ns, dg_trial_fn trial, void *user, bool recorded) {
    const tool_output *output = &run->output;
    const bool missed = run_missed(run, now_ns);
    const tool_exit corners =
        output->corners ? corners_report(trial, user, recorded, output) : TOOL_OK;
    if (corners == TOOL_TROUBLE) return corners;
    run->failed |=
        missed || corners != TOOL_OK || log_run_failed(&output->log, NULL, output->strict);

    dg_error error;
    const dg_status golden =
        run->golden_path != NULL
            ? dg_golden_check(output->lcd, now_ns, run->golden_path, &run->golden, &error)
            : DG_OK;
    if (golden != DG_OK && golden != DG_ERROR_MISMATCH) return tool_trouble("%s", error.message);
    if (golden != DG_OK && !run->kept) tool_note("to accept this screen, add --update");
    return golden != DG_OK || run->failed ? TOOL_FAILED : TOOL_OK;
}

const char *run_key_of(dg_button button) {
    return button == DG_BUTTON_SELECT ? "return" : dg_button_name(button);
}

/* A twin is asked, since a press is traffic. */
bool run_has_buttons(const dg_lcd *lcd) {
    char settings[sizeof(tool_list)];
    (void)dg_settings_text(lcd, settings, sizeof settings);

    dg_lcd *twin = dg_new(dg_module_of(lcd)->name, settings);
    const bool has_buttons = twin != NULL && dg_press(twin, 0, DG_BUTTON_SELECT, false);
    dg_free(twin);
    return has_buttons;
}

bool run_is_blank(dg_lcd *lcd, uint64_t now_ns) {
    const dg_frame *frame = dg_frame_at(lcd, now_ns);
    return memchr(frame->dots, 1, (size_t)frame->width * frame->height) == NULL;
}
