/* Decoded transfers, put into words for a listener. */
#include "lib/core/lcd.h"

enum { EVENTS_DETAIL_SIZE = 128, EVENTS_FIELD_LENGTH = 4 };

/* Each expands one {...} of an instruction's detail at `*to`, and returns what follows it. */

static const char *events_number(char **to, const char *field, uint8_t code) {
    static const char digits[] = "0123456789ABCDEF";
    const unsigned high = (unsigned)(field[0] - '0');
    const unsigned low = (unsigned)(field[2] - '0');
    const unsigned value = (code & ((2U << high) - 1)) >> low;

    if (field[1] == '-') {
        *(*to)++ = digits[value / 16];
        *(*to)++ = digits[value % 16];
    } else {
        if (value >= 100) *(*to)++ = digits[value / 100];
        if (value >= 10) *(*to)++ = digits[value / 10 % 10];
        *(*to)++ = digits[value % 10];
    }
    return field + EVENTS_FIELD_LENGTH;
}

static const char *events_choice(char **to, const char *field, uint8_t code) {
    bool chosen = (code >> (field[0] - '0') & 1) != 0;
    for (field += 2; *field != '}'; field++) {
        if (*field == ':') chosen = !chosen;
        else if (chosen) *(*to)++ = *field;
    }
    return field + 1;
}

/* No field grows as it is expanded, and no detail is longer than the buffer. */
static void events_describe(char *to, const char *detail, uint8_t code) {
    while (*detail != '\0') {
        if (*detail != '{') *to++ = *detail++;
        else if (detail[2] == '?') detail = events_choice(&to, detail + 1, code);
        else detail = events_number(&to, detail + 1, code);
    }
    *to = '\0';
}

void dg_lcd_executed(const dg_chip *chip, uint64_t now_ns, const dg_instruction *row,
                     uint8_t code) {
    const dg_lcd *lcd = dg_lcd_of(&chip->device);
    char detail[EVENTS_DETAIL_SIZE];
    events_describe(detail, row->detail, code);

    dg_event event = {.kind = row->kind,
                      .time_ns = now_ns,
                      .name = row->name,
                      .detail = detail,
                      .data = code,
                      .chip = chip->device.index};
    const bool host_timed_it = chip->outwaited_ns != chip->busy_since_ns && chip->busy.for_ns > 0;
    if (host_timed_it) {
        const uint64_t resumed_ns =
            chip->resumed_ns > chip->busy_since_ns ? chip->resumed_ns : now_ns;
        event.after = dg_chip_decode(chip, chip->busy.key)->name;
        event.waited_ns = resumed_ns - chip->busy_since_ns;
        event.required_ns = chip->busy.for_ns;
    }
    lcd->on_event(lcd->event_user, &event);
}

void dg_lcd_polled(const dg_chip *chip, uint64_t now_ns, uint8_t status) {
    const dg_lcd *lcd = dg_lcd_of(&chip->device);
    const bool busy = dg_chip_busy(chip, now_ns);
    const dg_event event = {.kind = busy ? DG_EVENT_BUSY : DG_EVENT_READY,
                            .time_ns = now_ns,
                            .name = "Read Busy Flag",
                            .detail = busy ? "busy" : "ready",
                            .data = status,
                            .chip = chip->device.index};
    lcd->on_event(lcd->event_user, &event);
}

void dg_on_event(dg_lcd *lcd, dg_event_fn callback, void *user) {
    lcd->on_event = callback;
    lcd->event_user = user;
    lcd->context.events = callback != NULL;
    dg_lcd_refresh(lcd);
}
