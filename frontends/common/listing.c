#include "frontends/common/listing.h"

enum { LISTING_BYTES_SHOWN = 16 };

static void listing_end_line(listing *list, uint64_t time_ns, uint64_t end_ns,
                             const dg_diagnostic *report) {
    const char *text = tool_text_end(&list->text);
    list->on_line(list->user, &(listing_line){time_ns, end_ns, text != NULL ? text : "?", report});
}

static void listing_start_line(const listing *list, const dg_event *event, bool with_byte) {

    if (dg_module_of(list->lcd)->chips > 1)
        (void)fprintf(list->text.stream, "chip %u  ", event->chip);
    if (with_byte) (void)fprintf(list->text.stream, "%02X  %s", event->data, event->name);
    else (void)fprintf(list->text.stream, "    %s", event->name);
}

static void listing_character(const listing *list, uint8_t code) {
    const dg_lcd *lcd = list->lcd;
    char text[9];
    uint8_t again = 0;
    (void)dg_decode(lcd, code, text, sizeof text);
    /* As a script would have it. */
    if (code < 0x10 || dg_encode(lcd, text, &again, NULL) == 0 || again != code)
        (void)fprintf(list->text.stream, "\\x%02X", code);
    else
        (void)fprintf(list->text.stream, "%s%s", text[0] == '"' || text[0] == '\\' ? "\\" : "",
                      text);
}

static void listing_end_run(listing *list) {
    if (list->count == 0) return;
    const bool text = list->run.kind == DG_EVENT_CHARACTER;
    listing_start_line(list, &list->run, false);
    (void)fputs(text ? " \"" : ":", list->text.stream);
    for (size_t i = 0; i < list->count && (text || i < LISTING_BYTES_SHOWN); i++) {
        if (text) listing_character(list, list->bytes[i]);
        else (void)fprintf(list->text.stream, " %02X", list->bytes[i]);
    }
    if (text) (void)fputc('"', list->text.stream);
    else if (list->count > LISTING_BYTES_SHOWN)
        (void)fprintf(list->text.stream, " ... (%" PRIu64 " bytes)", list->count);
    if (list->polls_in_run > 0)
        (void)fprintf(list->text.stream, "  (%" PRIu64 " polls between)", list->polls_in_run);
    listing_end_line(list, list->run.time_ns, list->run_end_ns, NULL);
    list->count = list->polls_in_run = 0;
}

void listing_flush(listing *list) {
    listing_end_run(list);
    if (list->polls > 0) {
        char span[24];
        (void)dg_format_time(list->last_poll_ns - list->poll.time_ns, span, sizeof span);
        list->poll.data = list->last_status;
        listing_start_line(list, &list->poll, true);
        (void)fprintf(list->text.stream, ": %s", list->ready ? "ready" : "busy");
        if (list->polls > 1)
            (void)fprintf(list->text.stream, "  (%" PRIu64 " polls over %s)", list->polls, span);
        listing_end_line(list, list->poll.time_ns, list->last_poll_ns, NULL);
    }
    if (list->lost.count > 0) {
        const dg_diagnostic *first = &list->lost.first;
        log_describe(list->text.stream, &list->lost);
        listing_end_line(list, first->time_ns, first->time_ns, first);
    }
    list->polls = list->lost.count = 0;
}

void listing_on_event(void *user, const dg_event *event) {
    listing *list = user;
    const bool poll = event->kind == DG_EVENT_BUSY || event->kind == DG_EVENT_READY;
    const bool continues = list->count > 0 && event->name == list->run.name &&
                           event->chip == list->run.chip &&
                           (event->kind != DG_EVENT_CHARACTER || list->count < LISTING_TEXT_RUN);
    if (list->lost.count > 0 || (!poll && !continues)) listing_flush(list);
    if (poll) {
        if (list->polls++ == 0) list->poll = *event;
        list->last_poll_ns = event->time_ns;
        list->last_status = event->data;
        list->ready = event->kind == DG_EVENT_READY;
    } else if (event->kind == DG_EVENT_COMMAND) {
        listing_start_line(list, event, true);
        (void)fprintf(list->text.stream, "%s%s", event->detail[0] != '\0' ? ": " : "",
                      event->detail);
        listing_end_line(list, event->time_ns, event->time_ns, NULL);
    } else {
        if (list->count == 0) list->run = *event;
        if (list->count < LISTING_TEXT_RUN) list->bytes[list->count] = event->data;
        list->count++;
        list->run_end_ns = event->time_ns;
        list->polls_in_run += list->polls;
        list->polls = 0;
    }
}

/* Every loss is listed where it happens. Anything milder is listed once, and counted at the end. */
void listing_on_diagnostic(void *user, const dg_diagnostic *diagnostic) {
    listing *list = user;
    const log_entry *entry = log_add(&list->log, diagnostic);
    if (entry->count > 1 && diagnostic->severity != DG_SEVERITY_ERROR) return;
    if (list->lost.count == 0 || list->lost.first.id != diagnostic->id) {
        listing_flush(list);
        list->lost.first = *diagnostic;
        (void)snprintf(list->lost.message, sizeof list->lost.message, "%s", diagnostic->message);
    }
    list->lost.count++;
    if (diagnostic->severity != DG_SEVERITY_ERROR) listing_flush(list);
}

bool listing_open(listing *list, listing_fn on_line, void *user) {
    memset(list, 0, sizeof *list);
    list->on_line = on_line;
    list->user = user;
    return tool_text_open(&list->text);
}

void listing_close(listing *list) {
    tool_text_close(&list->text);
}
