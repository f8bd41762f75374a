/* Diagnostics: their names, their delivery, and the words for a transfer that was lost. */
#include "emu/chip/chip.h"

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

void dg_chip_report(dg_chip *chip, dg_diagnostic found, const char *format, ...) {
    dg_board *board = chip->board;
    if (board->muted) return;
    board->counts[found.id] += board->counts[found.id] != UINT32_MAX;
    if (board->on_diagnostic == NULL) return;
    char message[256];
    dg_text text = dg_text_on(message, sizeof message);
    if (chip->index > 0) dg_text_add(&text, "chip %u: ", chip->index);
    va_list arguments;
    va_start(arguments, format);
    dg_text_vadd(&text, format, arguments);
    va_end(arguments);
    found.severity = report_kinds[found.id].severity;
    found.message = message;
    found.chip = chip->index;
    board->on_diagnostic(board->diagnostic_user, &found);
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
                   chip->board->font->unicode[code] != 0) {
            dg_text_add(text, " '");
            dg_text_unicode(text, chip->board->font->unicode[code]);
            dg_text_char(text, '\'');
        }
    }
}

static void report_busy_time(dg_text *text, const dg_chip *chip, uint64_t waited_ns) {
    dg_text_add(text, "%T", (uint64_t)chip->busy_for_ns);
    const dg_pace pace = dg_chip_decode(chip, chip->busy_key)->pace;
    if (chip->part->deciclocks[pace] != 0) {
        const uint32_t hz = dg_chip_clock_hz(chip);
        const uint64_t deciclocks = (uint64_t)chip->busy_for_ns * hz / (DG_SECOND / 10);
        dg_text_add(text, " (%U", deciclocks / 10);
        if (deciclocks % 10 != 0) dg_text_add(text, ".%U", deciclocks % 10);
        dg_text_add(text, " clocks at %F)", hz);
    }
    /* Three digits may not tell the two times apart. */
    const uint64_t short_ns = chip->busy_for_ns - waited_ns;
    if (short_ns * 100 < chip->busy_for_ns) dg_text_add(text, ": %T too early", short_ns);
}

bool dg_chip_refuses(dg_chip *chip, uint64_t now_ns, uint32_t key, bool nibble) {
    const uint64_t waited_ns = now_ns - chip->busy_since_ns;
    const bool reading = (key & DG_KEY_READ) != 0;
    if (!chip->bus.in_reset && waited_ns + chip->board->busy_slack_ns >= chip->busy_for_ns) {
        dg_chip_end_busy(chip, now_ns);
        return false;
    }
    char transfer[64] = "";
    char takes[80] = "";
    if (chip->board->on_diagnostic != NULL) {
        dg_text text = dg_text_on(transfer, sizeof transfer);
        report_transfer(&text, chip, key, nibble);
        text = dg_text_on(takes, sizeof takes);
        if (!chip->bus.in_reset) report_busy_time(&text, chip, waited_ns);
    }
    if (chip->bus.in_reset) {
        dg_chip_report(
            chip,
            (dg_diagnostic){.id = DG_DIAG_WRITE_IN_RESET, .time_ns = now_ns, .subject = "reset"},
            "%s lost: the reset pin is active", transfer);
        return true;
    }
    dg_diagnostic found = {.id = reading ? DG_DIAG_READ_WHILE_BUSY : DG_DIAG_WRITE_WHILE_BUSY,
                           .time_ns = now_ns,
                           .measured_ns = waited_ns,
                           .required_ns = chip->busy_for_ns,
                           .subject = dg_chip_decode(chip, chip->busy_key)->name};
    dg_chip_report(chip, found, "%s lost: sent %T after %s, which takes %s", transfer, waited_ns,
                   found.subject, takes);
    if (chip->busy_key & DG_KEY_POWER_ON) {
        found.id = DG_DIAG_POWER_SEQUENCE;
        dg_chip_report(chip, found, "the bus was used %T after the supply rose; the %s needs %s",
                       waited_ns, chip->part->name, takes);
    }
    return true;
}
