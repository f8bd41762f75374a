/* Notes every field that the callbacks are given, in the order in which they come. */
#include "side.h"

#include <string.h>

static void on_diagnostic(void *user, const dg_diagnostic *diagnostic) {
    side *side = user;
    journal *journal = &side->journal;
    const library *release = side->release->api;
    if ((uint32_t)diagnostic->id >= release->diagnostic_ids) return;
    if (journal_omits_report(journal, release->dg_diagnostic_name(diagnostic->id),
                             diagnostic->subject))
        return;

    /* The message is first because it tells most about a report that only one side makes. */
    note_topic(journal, "diagnostic", release->dg_diagnostic_name(diagnostic->id),
               diagnostic->chip);
    note_text(journal, "message", diagnostic->message);
    note_text(journal, "subject", diagnostic->subject);
    note_number(journal, "severity", diagnostic->severity);
    note_number(journal, "time", diagnostic->time_ns);
    note_number(journal, "measured", diagnostic->measured_ns);
    note_number(journal, "required", diagnostic->required_ns);
    note_number(journal, "count", side->api->dg_diagnostic_count(side->lcd, diagnostic->id));
}

static void on_event(void *user, const dg_event *event) {
    side *side = user;
    journal *journal = &side->journal;

    side->characters += event->kind == DG_EVENT_CHARACTER || event->kind == DG_EVENT_DATA;
    if (event->kind == DG_EVENT_COMMAND && command_is_left_out(side->exemptions, event->data))
        side->took_exempt_code = true;

    note_topic(journal, "event", event->name, event->chip);
    note_number(journal, "data", event->data);
    note_number(journal, "kind", event->kind);
    note_number(journal, "time", event->time_ns);
    note_text(journal, "detail", event->detail);

    /* A wait that began before this listener has a topic of its own. */
    if (!(side->heard_chips >> event->chip & 1))
        note_topic(journal, "first-event", event->name, event->chip);
    note_text(journal, "after", event->after);
    note_number(journal, "waited", event->waited_ns);
    note_number(journal, "required", event->required_ns);

    const bool poll = event->kind == DG_EVENT_BUSY || event->kind == DG_EVENT_READY;
    if (!poll && strcmp(event->name, "Undefined") != 0) side->heard_chips |= 1U << event->chip;
}

static void on_access(void *user, const dg_access *access) {
    journal *journal = &((side *)user)->journal;

    note_topic(journal, "access", NULL, access->chip);
    note_number(journal, "kind", access->kind);
    note_number(journal, "time", access->time_ns);
    note_number(journal, "pins", access->pins);
    note_number(journal, "outputs", access->outputs);
    note_number(journal, "select", access->select);
    note_number(journal, "data", access->data);
}

void side_watch(side *side, uint32_t callbacks) {
    const library *api = side->api;

    side->heard_chips = 0;
    api->dg_on_diagnostic(side->lcd, callbacks & WATCH_DIAGNOSTICS ? on_diagnostic : NULL, side);
    api->dg_on_event(side->lcd, callbacks & WATCH_EVENTS ? on_event : NULL, side);
    api->dg_on_access(side->lcd, callbacks & WATCH_ACCESSES ? on_access : NULL, side);
}
