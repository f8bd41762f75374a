/* Messages and progress on the terminal. */
#include "frontends/common/tool.h"

#include <errno.h>
#include <signal.h>
#include <stdarg.h>
#include <time.h>
#include <unistd.h>

static const char *tool_name = "dotglass";
static bool tool_progress_shown;

void tool_start(const char *name) {
    tool_name = name;
    /* A closed pipe ends the program at once; a size limit is an error. */
    (void)signal(SIGPIPE, SIG_DFL);
    (void)signal(SIGXFSZ, SIG_IGN);
    (void)setvbuf(stderr, NULL, _IOLBF, BUFSIZ);
}

int tool_finish(tool_exit status) {
    tool_clear_progress();
    if (fflush(stdout) != 0 || ferror(stdout))
        status = tool_trouble("cannot write to standard output: %s", strerror(errno));
    return (int)status;
}

void tool_clear_progress(void) {
    if (tool_progress_shown) (void)fputs("\r                    \r", stderr);
    (void)fflush(stderr);
    tool_progress_shown = false;
}

static void tool_say(const char *kind, const char *format, va_list arguments) {
    char text[8192];
    (void)vsnprintf(text, sizeof text, format, arguments);
    tool_clear_progress();
    (void)fflush(stdout);
    (void)fprintf(stderr, "%s: %s", tool_name, kind);
    tool_escape(stderr, TOOL_TERMINAL, text);
    (void)fputc('\n', stderr);
}

tool_exit tool_trouble(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    tool_say("", format, arguments);
    va_end(arguments);
    return TOOL_TROUBLE;
}

void tool_note(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    tool_say("note: ", format, arguments);
    va_end(arguments);
}

void tool_on_notice(void *user, dg_notice_kind kind, const char *text) {
    (void)user;
    tool_clear_progress();
    if (kind == DG_NOTICE_NOTE) tool_note("%s", text);
    else (void)fprintf(stderr, "%s%s\n", kind == DG_NOTICE_UPDATED ? "updated " : "", text);
}

/* Only once the work has taken half a second. */
void tool_show_progress(const char *before, uint32_t number, const char *after) {
    static uint32_t last_number;
    if (number == last_number) return;
    last_number = number;
    if (clock() < CLOCKS_PER_SEC / 2 || !isatty(STDERR_FILENO)) return;

    tool_progress_shown = true;
    (void)fprintf(stderr, "\r%s%3" PRIu32 "%s", before, number, after);
    (void)fflush(stderr);
}

void tool_on_progress(void *user, uint32_t permille) {
    (void)user;
    tool_show_progress("", permille / 10, " %");
}

dg_player_options tool_player_options(const tool_input *input) {
    return (dg_player_options){.size = sizeof(dg_player_options),
                               .module = input->module,
                               .settings = input->settings.text,
                               .map = input->map.text,
                               .sample_rate_hz = input->sample_rate_hz,
                               .on_notice = tool_on_notice,
                               .on_progress = tool_on_progress};
}

dg_status tool_stop_player(dg_player *player, uint64_t at_ns, dg_error *error) {
    const dg_playback *state = dg_player_state(player);
    if (state->capture && state->finished && at_ns != DG_NEVER && state->time_ns < at_ns) {
        char end[TOOL_TIME_SIZE];
        (void)dg_format_time(state->time_ns, end, sizeof end);
        tool_note("--at is past the end of the capture, at %s; the screen is as it was left", end);
    }
    return dg_player_stop(player, error);
}

dg_status tool_permit_update(bool run_failed, dg_error *error) {
    return run_failed ? tool_fail(error, DG_ERROR_MISMATCH, "the run failed") : DG_OK;
}
