/* Diagnostics: their names, their delivery, and the words for a transfer that was lost. */
#include "lib/core/lcd.h"

enum { REPORT_MESSAGE_SIZE = 640, REPORT_PHRASE_SIZE = 80 };

static const struct {
    const char *name;
    dg_severity severity;
} report_kinds[DG_DIAGNOSTIC_IDS] = {
    [DG_DIAG_WRITE_WHILE_BUSY] = {"write-while-busy", DG_SEVERITY_ERROR},
    [DG_DIAG_READ_WHILE_BUSY] = {"read-while-busy", DG_SEVERITY_ERROR},
    [DG_DIAG_WRITE_IN_RESET] = {"write-in-reset", DG_SEVERITY_ERROR},
    [DG_DIAG_PULSE_WIDTH] = {"pulse-width", DG_SEVERITY_WARNING},
    [DG_DIAG_CYCLE_TIME] = {"cycle-time", DG_SEVERITY_WARNING},
    [DG_DIAG_ADDRESS_SETUP] = {"address-setup", DG_SEVERITY_WARNING},
    [DG_DIAG_ADDRESS_HOLD] = {"address-hold", DG_SEVERITY_WARNING},
    [DG_DIAG_DATA_SETUP] = {"data-setup", DG_SEVERITY_WARNING},
    [DG_DIAG_DATA_HOLD] = {"data-hold", DG_SEVERITY_WARNING},
    [DG_DIAG_INVALID_ADDRESS] = {"invalid-address", DG_SEVERITY_WARNING},
    [DG_DIAG_UNDEFINED_COMMAND] = {"undefined-command", DG_SEVERITY_WARNING},
    [DG_DIAG_STALE_READ] = {"stale-read", DG_SEVERITY_WARNING},
    [DG_DIAG_POWER_SEQUENCE] = {"power-sequence", DG_SEVERITY_WARNING},
    [DG_DIAG_TIME_BACKWARDS] = {"time-backwards", DG_SEVERITY_WARNING},
    [DG_DIAG_NIBBLE_ORDER] = {"nibble-order", DG_SEVERITY_WARNING},
    [DG_DIAG_LATE_FUNCTION_SET] = {"late-function-set", DG_SEVERITY_WARNING},
    [DG_DIAG_CLOCK_RANGE] = {"clock-range", DG_SEVERITY_WARNING},
    [DG_DIAG_ASSUMED_BEHAVIOUR] = {"assumed-behaviour", DG_SEVERITY_NOTE},
    [DG_DIAG_NO_TRAFFIC] = {"no-traffic", DG_SEVERITY_WARNING},
    [DG_DIAG_BUS_WIDTH] = {"bus-width", DG_SEVERITY_WARNING},
    [DG_DIAG_WIRE_ORDER] = {"wire-order", DG_SEVERITY_WARNING},
    [DG_DIAG_UNKNOWN_LEVEL] = {"unknown-level", DG_SEVERITY_WARNING},
    [DG_DIAG_UNWRITTEN_RAM] = {"unwritten-ram", DG_SEVERITY_WARNING},
    [DG_DIAG_OFF_GLASS] = {"off-glass", DG_SEVERITY_NOTE},
    [DG_DIAG_ABSENT_PIN] = {"absent-pin", DG_SEVERITY_WARNING},
    [DG_DIAG_BLANK_GLASS] = {"blank-glass", DG_SEVERITY_WARNING},
    [DG_DIAG_I2C_CLOCK] = {"i2c-clock", DG_SEVERITY_NOTE},
    [DG_DIAG_CHIP_SELECT] = {"chip-select", DG_SEVERITY_NOTE},
    [DG_DIAG_ORIENTATION] = {"orientation", DG_SEVERITY_NOTE},
};

const char *dg_diagnostic_name(dg_diagnostic_id id) {
    return (size_t)id < DG_DIAGNOSTIC_IDS ? report_kinds[id].name : NULL;
}

dg_severity dg_diagnostic_severity(dg_diagnostic_id id) {
    return (size_t)id < DG_DIAGNOSTIC_IDS ? report_kinds[id].severity : DG_SEVERITY_NOTE;
}

const char *dg_severity_name(dg_severity severity) {
    static const char *const names[] = {"note", "warning", "error"};
    return (size_t)severity < DG_COUNT(names) ? names[severity] : NULL;
}

void dg_on_diagnostic(dg_lcd *lcd, dg_diagnostic_fn callback, void *user) {
    lcd->on_diagnostic = callback;
    lcd->diagnostic_user = user;
}

uint32_t dg_diagnostic_count(const dg_lcd *lcd, dg_diagnostic_id id) {
    return (size_t)id < DG_DIAGNOSTIC_IDS ? lcd->counts[id] : 0;
}

DG_NOINLINE static void report_deliver(const dg_device *device, const dg_diagnostic *found,
                                       const char *format, va_list arguments) {
    const dg_lcd *lcd = dg_lcd_of(device);
    char message[REPORT_MESSAGE_SIZE];
    dg_text text = dg_text_on(message, sizeof message);
    if (device->index > 0) dg_text_add(&text, "chip %u: ", device->index);
    dg_text_vadd(&text, format, arguments);

    dg_diagnostic whole = *found;
    whole.severity = report_kinds[found->id].severity;
    whole.message = message;
    whole.chip = device->index;
    lcd->on_diagnostic(lcd->diagnostic_user, &whole);
}

void dg_lcd_report(const dg_device *device, const dg_diagnostic *found, const char *format,
                   va_list arguments) {
    dg_lcd *lcd = dg_lcd_of(device);
    if (lcd->context.muted || dg_lcd_allows(lcd, found->id)) return;

    lcd->counts[found->id] += lcd->counts[found->id] != UINT32_MAX;
    if (lcd->on_diagnostic != NULL) report_deliver(device, found, format, arguments);
}

bool dg_check_traffic(dg_lcd *lcd, uint64_t now_ns) {
    if (!lcd->context.reached && lcd->counts[DG_DIAG_NO_TRAFFIC] == 0)
        DG_REPORT(&lcd->board.chips[0]->device, DG_DIAG_NO_TRAFFIC, now_ns, "bus",
                  "no instruction or data reached the module; check the wiring%s",
                  lcd->module.bus == DG_BUS_I2C ? " and the I2C address" : "");
    return lcd->context.reached;
}

void dg_on_wire_order(dg_lcd *lcd, dg_wire_order_fn callback, void *user) {
    lcd->on_wire_order = callback;
    lcd->wire_order_user = user;
}

void dg_lcd_crossed(const dg_chip *chip, uint64_t since_ns, const uint8_t *order) {
    const dg_lcd *lcd = dg_lcd_of(&chip->device);
    char moves[2 * REPORT_PHRASE_SIZE];
    char mend[REPORT_MESSAGE_SIZE - sizeof moves - REPORT_PHRASE_SIZE] = "";
    dg_text text = dg_text_on(moves, sizeof moves);
    for (unsigned pin = 0; pin < DG_DATA_PINS; pin++) {
        if (order[pin] != pin)
            dg_text_add(&text, text.length > 0 ? ", D%u on D%u" : "D%u arrives on D%u", pin,
                        order[pin]);
    }

    if (lcd->on_wire_order != NULL)
        lcd->on_wire_order(lcd->wire_order_user, order, mend, sizeof mend);
    DG_REPORT(&chip->device, DG_DIAG_WIRE_ORDER, since_ns, "data wires",
              "this is a start-up with its data wires out of order: %s%s%s", moves,
              mend[0] != '\0' ? "; " : "", mend);
}

static void report_transfer(dg_text *text, const dg_chip *chip, uint32_t key, bool nibble) {
    const uint8_t code = (uint8_t)key;
    const char *kind = key & DG_KEY_DATA ? "data" : "command";
    if (key & DG_KEY_READ) {
        dg_text_add(text, "data read");
    } else if (nibble) {
        dg_text_add(text, "%s nibble ", kind);
        dg_text_char(text, "0123456789ABCDEF"[code & 0x0F]);
    } else {
        dg_text_add(text, "%s %X", kind, code);
        const dg_instruction *row = dg_chip_decode(chip, key);
        if (!(key & DG_KEY_DATA)) {
            dg_text_add(text, " (%s)", row->name);
        } else if (row->kind == DG_EVENT_CHARACTER && code >= 0x20 &&
                   chip->device.context->font->unicode[code] != 0) {
            dg_text_add(text, " '");
            dg_text_unicode(text, chip->device.context->font->unicode[code]);
            dg_text_char(text, '\'');
        }
    }
}

static void report_busy_time(dg_text *text, const dg_chip *chip, uint64_t waited_ns) {
    dg_text_add(text, "%T", (uint64_t)chip->busy.for_ns);
    const dg_pace pace = dg_chip_decode(chip, chip->busy.key)->pace;
    if (chip->part->deciclocks[pace] != 0) {
        const uint32_t hz = dg_chip_clock_hz(chip);
        const uint64_t deciclocks = (uint64_t)chip->busy.for_ns * hz / (DG_SECOND / 10);
        dg_text_add(text, " (%U", deciclocks / 10);
        if (deciclocks % 10 != 0) dg_text_add(text, ".%U", deciclocks % 10);
        dg_text_add(text, " clocks at %F)", hz);
    }
    /* Three digits may not tell the two times apart. */
    const uint64_t short_ns = chip->busy.for_ns - waited_ns;
    if (short_ns * 100 < chip->busy.for_ns) dg_text_add(text, ": %T too early", short_ns);
}

static void report_busy(const dg_chip *chip, uint64_t now_ns, uint32_t key, const char *transfer) {
    const dg_device *device = &chip->device;
    const uint64_t waited_ns = now_ns - chip->busy_since_ns;
    char takes[REPORT_PHRASE_SIZE];
    dg_text text = dg_text_on(takes, sizeof takes);
    if (dg_lcd_of(device)->on_diagnostic != NULL) report_busy_time(&text, chip, waited_ns);

    dg_diagnostic found = {.id = key & DG_KEY_READ ? DG_DIAG_READ_WHILE_BUSY
                                                   : DG_DIAG_WRITE_WHILE_BUSY,
                           .time_ns = now_ns,
                           .measured_ns = waited_ns,
                           .required_ns = chip->busy.for_ns,
                           .subject = dg_chip_decode(chip, chip->busy.key)->name};
    dg_report(device, found, "%s lost: sent %T after %s, which takes %s", transfer, waited_ns,
              found.subject, takes);
    if (!(chip->busy.key & DG_KEY_POWER_ON)) return;

    found.id = DG_DIAG_POWER_SEQUENCE;
    dg_report(device, found, "the bus was used %T after the supply rose; the %s needs %s",
              waited_ns, device->name, takes);
}

void dg_lcd_lost(const dg_chip *chip, uint64_t now_ns, uint32_t key, bool nibble) {
    const dg_device *device = &chip->device;
    char transfer[REPORT_PHRASE_SIZE];
    dg_text text = dg_text_on(transfer, sizeof transfer);
    if (dg_lcd_of(device)->on_diagnostic != NULL) report_transfer(&text, chip, key, nibble);

    device->context->reached = true;
    if (device->bus.in_reset)
        DG_REPORT(device, DG_DIAG_WRITE_IN_RESET, now_ns, "reset", "%s lost: %s", transfer,
                  device->port->in_reset != NULL ? device->port->in_reset
                                                 : "the reset pin is active");
    else report_busy(chip, now_ns, key, transfer);
}
