#include "frontends/common/trial.h"

enum {
    TRIAL_CLOCK_TRIES = 6,
    TRIAL_MAX_OVERCLOCK = 3 /* times the fastest legal clock; no specimen is beyond that */
};

typedef struct trial_watcher {
    dg_corners *corners; /* or else */
    tool_log *log;
} trial_watcher;

static dg_status trial_on_lcd(void *user, dg_lcd *lcd, dg_error *error) {
    const trial_watcher *watcher = user;
    (void)error;
    if (watcher->corners != NULL) dg_corners_watch(watcher->corners, lcd);
    else dg_on_diagnostic(lcd, log_on_diagnostic, watcher->log);
    return DG_OK;
}

/* Plays the input again, silently, with more settings. */
static dg_status trial_play(const trial_input *input, trial_watcher watcher, const char *settings,
                            dg_error *error) {
    char all[sizeof(tool_list) + 128];
    dg_player_options options = input->options;
    (void)snprintf(all, sizeof all, "%s %s", options.settings, settings);
    options.settings = all;
    options.on_notice = NULL;
    options.on_channel = NULL;
    options.on_lcd = trial_on_lcd;
    options.user = &watcher;
    options.skip_checks = true;
    if (strcmp(input->path, "-") == 0 && fseek(stdin, 0, SEEK_SET) != 0)
        return tool_fail(error, DG_ERROR_IO, "cannot read standard input again");

    dg_player *player = dg_player_open(input->path, &options, error);
    const dg_status status =
        player != NULL ? dg_player_run(player, input->until_ns, error) : error->status;
    if (status == DG_OK && watcher.corners != NULL) dg_corners_finish(watcher.corners);
    dg_player_close(player);
    return status;
}

dg_status trial_for_corners(void *user, dg_corners *corners, const char *settings,
                            dg_error *error) {
    return trial_play(user, (trial_watcher){.corners = corners}, settings, error);
}

/* False if it cannot be played; else the log has what it gave. */
static bool trial_try(const trial_input *input, const char *settings, tool_log *log) {
    dg_error error;
    log_start(log);
    return trial_play(input, (trial_watcher){.log = log}, settings, &error) == DG_OK;
}

static void trial_say(const trial_input *input, const char *text) {
    input->options.on_notice(input->options.user, DG_NOTICE_NOTE, text);
}

/* A lost write hides the waits that follow it, so each estimate is tried in its turn. */
static bool trial_suggest_clock(const trial_input *input, const dg_module *module, tool_log *log) {
    double hz = module->clock_hz;

    for (size_t i = 0;
         i < TRIAL_CLOCK_TRIES && log->worst_shortfall > 0 &&
         hz * log->worst_shortfall < (double)TRIAL_MAX_OVERCLOCK * module->clock_max_hz;
         i++) {
        char setting[64];
        const uint32_t khz = (uint32_t)(hz * log->worst_shortfall / 1000) + 1;
        hz = khz * 1000.0;
        (void)snprintf(setting, sizeof setting, "%s=%" PRIu32 "kHz", module->clock_setting, khz);
        if (!trial_try(input, setting, log)) return false;
        if (log_cause(log) != NULL) continue;

        char text[LOG_MESSAGE_SIZE];
        (void)snprintf(
            text, sizeof text,
            "a chip at %" PRIu32
            " kHz would have accepted these writes (--set %s); a legal %s runs at %" PRIu32
            " to %" PRIu32 " kHz",
            khz, setting, module->controller, module->clock_min_hz / 1000,
            module->clock_max_hz / 1000);
        trial_say(input, text);
        return true;
    }
    return false;
}

/* One missing wait is a driver's fault; a bus on which even ordinary writes are lost may have its
 * time scaled. */
static bool trial_is_hasty_throughout(const tool_log *log) {
    for (const log_entry *entry = log->entries; entry < log->entries + log->count; entry++) {
        const dg_diagnostic *first = &entry->first;
        if (first->id == DG_DIAG_WRITE_WHILE_BUSY && first->required_ns < TOOL_MS &&
            first->measured_ns * TRIAL_MAX_OVERCLOCK < first->required_ns)
            return true;
    }
    return false;
}

void trial_advise(const trial_input *input, const dg_playback *state, tool_log *log) {
    const log_entry *cause = log_cause(log);
    if (!state->capture || cause == NULL || cause->first.id != DG_DIAG_WRITE_WHILE_BUSY) return;

    const dg_module *module = dg_module_of(state->lcd);
    const bool hasty = trial_is_hasty_throughout(log);
    const bool clocked = state->write_only && module->clock_setting != NULL;
    if (clocked && trial_suggest_clock(input, module, log)) return;

    if (hasty && trial_try(input, "timing=off", log) && log_cause(log) == NULL)
        trial_say(
            input,
            "this is too fast for any real chip, and right apart from that: if the time scale is a "
            "test bench's, --set timing=off shows the screen");
}
