/* Messages, and text made safe for where it goes. */
#include "frontends/common/tool.h"

#include "lib/text/utf8.h"

#include <errno.h>
#include <signal.h>
#include <stdarg.h>
#include <strings.h>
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

static void tool_escape_control(FILE *stream, tool_syntax syntax, uint32_t code_point, uint8_t byte,
                                bool malformed) {
    if (syntax == TOOL_JSON)
        (void)fprintf(stream, "\\u%04" PRIx32, malformed ? 0xFFFD : code_point);
    else if (code_point == '\n') (void)fputs(syntax == TOOL_XML ? "&#10;" : "\n", stream);
    else if (malformed || code_point < 0x80) (void)fprintf(stream, "\\x%02X", byte);
    else (void)fprintf(stream, "\\u%04" PRIX32, code_point);
}

void tool_escape(FILE *stream, tool_syntax syntax, const char *text) {
    while (*text != '\0') {
        uint32_t code_point;
        const size_t length = dg_utf8_next(text, &code_point);
        if (length == 0 || dg_is_control(code_point))
            tool_escape_control(stream, syntax, code_point, (uint8_t)*text, length == 0);
        else if (syntax == TOOL_JSON && (*text == '"' || *text == '\\'))
            (void)fprintf(stream, "\\%c", *text);
        else if (syntax == TOOL_XML && strchr("<>&\"'", *text) != NULL)
            (void)fprintf(stream, "&#%d;", *text);
        else (void)fwrite(text, 1, length, stream);
        text += length > 0 ? length : 1;
    }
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

dg_status tool_fail(dg_error *error, dg_status status, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(error->message, sizeof error->message, format, arguments);
    va_end(arguments);
    return error->status = status;
}

bool tool_has_suffix(const char *text, const char *suffix) {
    return strlen(text) >= strlen(suffix) &&
           strcasecmp(text + strlen(text) - strlen(suffix), suffix) == 0;
}

bool tool_is_playable(const char *name) {
    return tool_has_suffix(name, ".lcd") || tool_has_suffix(name, ".vcd") ||
           tool_has_suffix(name, ".sr") || tool_has_suffix(name, ".csv");
}

bool tool_text_open(tool_text *text) {
    *text = (tool_text){0};
    text->stream = open_memstream(&text->bytes, &text->size);
    return text->stream != NULL;
}

void tool_text_close(tool_text *text) {
    if (text->stream != NULL) (void)fclose(text->stream);
    free(text->bytes);
}

const char *tool_text_end(tool_text *text) {
    (void)fputc('\0', text->stream);
    const bool whole = fflush(text->stream) == 0 && !ferror(text->stream);
    rewind(text->stream);
    return whole ? text->bytes : NULL;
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
