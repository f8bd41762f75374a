/* Decoding, busy time and events, as every controller has them. */
#include "emu/chip/chip.h"

static const dg_field chip_field_list[] = {
    DG_FIELD(dg_chip, NULL, busy_since_ns, 0), DG_FIELD(dg_chip, NULL, busy_for_ns, 0),
    DG_FIELD(dg_chip, NULL, busy_key, 0),      DG_FIELD(dg_chip, NULL, bus.select_ns, 0),
    DG_FIELD(dg_chip, NULL, bus.data_ns, 0),   DG_FIELD(dg_chip, NULL, bus.start_ns, 0),
    DG_FIELD(dg_chip, NULL, bus.end_ns, 0),    DG_FIELD(dg_chip, NULL, bus.reset_ns, 0),
    DG_FIELD(dg_chip, NULL, bus.pins, 0),      DG_FIELD(dg_chip, NULL, bus.held, 0),
    DG_FIELD(dg_chip, NULL, bus.inherited, 1), DG_FIELD(dg_chip, NULL, bus.wrote, 1),
    DG_FIELD(dg_chip, NULL, bus.in_reset, 1),
};

const dg_fields dg_chip_fields = DG_FIELDS(chip_field_list);

uint32_t dg_chip_clock_hz(const dg_chip *chip) {
    return chip->board->clock_hz != 0 ? chip->board->clock_hz : chip->board->osc_hz;
}

void dg_chip_refresh(dg_chip *chip) {
    static const dg_ac unlimited = {0};
    const dg_board *board = chip->board;
    chip->ac = board->timed ? &chip->part->ac[board->low_supply] : &unlimited;
    for (size_t pace = 0; pace < DG_PACES; pace++) {
        chip->pace_ns[pace] =
            board->timed ? dg_deciclocks_ns(chip->part->deciclocks[pace], dg_chip_clock_hz(chip))
                         : 0;
    }
    chip->bus.data_mask = DG_PIN_DATA;
    chip->touched = DG_TOUCH_ALL;
    if (chip->ops->refresh != NULL) chip->ops->refresh(chip);
}

void dg_chip_start(dg_chip *chip, const dg_part *part, dg_board *board, uint8_t index) {
    chip->ops = part->ops;
    chip->part = part;
    chip->board = board;
    chip->index = index;
    chip->bus = (dg_bus){.select_ns = DG_LONG_AGO,
                         .data_ns = DG_LONG_AGO,
                         .start_ns = DG_LONG_AGO,
                         .end_ns = DG_LONG_AGO,
                         .reset_ns = DG_LONG_AGO};
    chip->busy_key = DG_KEY_POWER_ON;
    chip->busy_for_ns = board->cold && board->timed ? (uint32_t)(part->power_on_ms * DG_MS) : 0;
    chip->ops->power_on(chip);
    dg_chip_refresh(chip);
}

static const dg_instruction *chip_instruction(const dg_chip *chip, uint32_t key) {
    const dg_instruction *row = chip->ops->instructions;
    while ((key & row->mask) != row->match) row++;
    return row;
}

const dg_instruction *dg_chip_decode(const dg_chip *chip, uint32_t key) {
    static const dg_instruction power_on = {.name = "power-on reset"};
    return key & DG_KEY_POWER_ON ? &power_on : chip_instruction(chip, key);
}

void dg_chip_end_busy(dg_chip *chip, uint64_t now_ns) {
    if (dg_chip_busy(chip, now_ns)) {
        chip->busy_for_ns = (uint32_t)(now_ns - chip->busy_since_ns);
        if (chip->ops->refresh != NULL) chip->ops->refresh(chip);
    }
    chip->polled = true;
}

/* Expands one {...} of an instruction's detail, and returns what follows it. */
static const char *chip_describe_field(dg_text *text, const char *field, uint8_t code) {
    const unsigned high = (unsigned)(field[0] - '0');
    if (field[1] != '?') {
        const unsigned low = (unsigned)(field[2] - '0');
        dg_text_add(text, field[1] == '#' ? "%u" : "%X", (code & ((2U << high) - 1)) >> low);
        return field + 4;
    }
    bool chosen = (code >> high & 1) != 0;
    for (field += 2; *field != '}'; field++) {
        if (*field == ':') chosen = !chosen;
        else if (chosen) dg_text_char(text, *field);
    }
    return field + 1;
}

DG_NOINLINE static void chip_announce(const dg_chip *chip, uint64_t now_ns,
                                      const dg_instruction *row, uint8_t code) {
    char detail[96];
    dg_text text = dg_text_on(detail, sizeof detail);
    for (const char *at = row->detail; *at != '\0';) {
        if (*at == '{') at = chip_describe_field(&text, at + 1, code);
        else dg_text_char(&text, *at++);
    }
    dg_event event = {.kind = row->kind,
                      .time_ns = now_ns,
                      .name = row->name,
                      .detail = detail,
                      .data = code,
                      .chip = chip->index};
    if (!chip->polled && chip->busy_for_ns > 0) {
        event.after = dg_chip_decode(chip, chip->busy_key)->name;
        event.waited_ns = (chip->resumed_ns > chip->busy_since_ns ? chip->resumed_ns : now_ns) -
                          chip->busy_since_ns;
        event.required_ns = chip->busy_for_ns;
    }
    chip->board->on_event(chip->board->event_user, &event);
}

void dg_chip_execute(dg_chip *chip, uint64_t now_ns, uint32_t key) {
    const dg_instruction *row = chip_instruction(chip, key);
    if (chip->board->on_event != NULL) chip_announce(chip, now_ns, row, (uint8_t)key);
    chip->busy_since_ns = now_ns;
    chip->busy_for_ns = chip->pace_ns[row->pace];
    chip->busy_key = key & DG_KEY_DATA ? key & ~0xFFU : key;
    chip->polled = false;
    row->run(chip, (uint8_t)key);
}

void dg_chip_polled(dg_chip *chip, uint64_t now_ns, uint8_t status) {
    const bool busy = dg_chip_busy(chip, now_ns);
    chip->polled = !busy;
    if (chip->board->on_event != NULL) {
        const dg_event event = {.kind = busy ? DG_EVENT_BUSY : DG_EVENT_READY,
                                .time_ns = now_ns,
                                .name = "Read Busy Flag",
                                .detail = busy ? "busy" : "ready",
                                .data = status,
                                .chip = chip->index};
        chip->board->on_event(chip->board->event_user, &event);
    }
}

void dg_chip_undefined(dg_chip *chip, uint8_t code) {
    DG_COMPLAIN(chip, DG_DIAG_UNDEFINED_COMMAND, "command", "%X is no command of the %s", code,
                chip->part->name);
}

void dg_chip_nothing(dg_chip *chip, uint8_t code) {
    (void)chip;
    (void)code;
}

uint8_t dg_chip_read_status(dg_chip *chip, uint64_t now_ns, bool select) {
    const uint8_t status = chip->ops->peek(chip, now_ns, select);
    dg_chip_polled(chip, now_ns, status);
    return status;
}
