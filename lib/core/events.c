/* Decoded transfers, put into words for a listener. */
#include "lib/core/lcd.h"

enum { EVENTS_DETAIL_SIZE = 128, EVENTS_SHORTEST_FIELD = 4 };

/* The bits that a field such as "6-0" names. */
static inline unsigned events_bits(const char *field, uint8_t code) {
    const unsigned high = (unsigned)(field[0] - '0');
    const unsigned low = (unsigned)(field[2] - '0');
    return (code & ((2U << high) - 1)) >> low;
}

/* Each writes at `to`, and returns where it ended. */

static inline char *events_hex(char *to, unsigned value) {
    static const char digits[] = "0123456789ABCDEF";
    *to++ = digits[value / 16];
    *to++ = digits[value % 16];
    return to;
}

static char *events_decimal(char *to, unsigned value) {
    if (value >= 100) *to++ = (char)('0' + value / 100);
    if (value >= 10) *to++ = (char)('0' + value / 10 % 10);
    *to++ = (char)('0' + value % 10);
    return to;
}

static char *events_choice(char *to, const char *field, uint8_t code) {
    bool chosen = (code >> (field[0] - '0') & 1) != 0;
    for (field += 2; *field != '}'; field++) {
        if (*field == ':') chosen = !chosen;
        else if (chosen) *to++ = *field;
    }
    return to;
}

/* No field grows as it is expanded, and no detail is longer than the buffer. */
DG_NOINLINE static void events_describe(char *to, const char *detail, uint8_t code) {
    for (; *detail != '\0'; detail++) {
        if (*detail != '{') {
            *to++ = *detail;
            continue;
        }

        const char *field = detail + 1;
        if (field[1] == '-') to = events_hex(to, events_bits(field, code));
        else if (field[1] == '#') to = events_decimal(to, events_bits(field, code));
        else to = events_choice(to, field, code);
        for (detail += EVENTS_SHORTEST_FIELD; *detail != '}';) detail++;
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

        event.after = dg_chip_decode(chip, chip->busy.key)->name;
        event.waited_ns = chip->resumed_ns - chip->busy_since_ns;
        event.required_ns = chip->busy.for_ns;
    }
    lcd->on_event(lcd->event_user, &event);
}

void dg_lcd_polled(const dg_chip *chip, uint64_t now_ns, uint8_t status, bool busy) {
    const dg_lcd *lcd = dg_lcd_of(&chip->device);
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
