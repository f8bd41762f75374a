/* What a capture does not state, worked out from its first samples. */
#include "lib/capture/capture.h"
#include "lib/core/lcd.h"

enum { PREVIEW_MAX_DIVISOR = 2048, PREVIEW_FIRST_WRITES = 3, PREVIEW_WRITES_A_FAULT = 8 };

/* Whether every interval is a whole number of periods, each stamp being rounded to a nanosecond. */
static bool preview_period_fits(const dg_preview *preview, uint64_t shortest_ns, uint64_t divisor) {
    for (size_t i = 1; i < preview->count; i++) {
        const uint64_t interval_ns = preview->levels[i].time_ns - preview->levels[i - 1].time_ns;
        if (interval_ns > DG_SECOND) continue;
        const uint64_t rest = interval_ns * divisor % shortest_ns;
        const uint64_t off = rest < shortest_ns - rest ? rest : shortest_ns - rest;
        if (off > divisor * (1 + interval_ns / shortest_ns + 1)) return false;
    }
    return true;
}

/* The true period divides every interval, so the longest one that does errs on the side of doubt.
 */
uint64_t dg_preview_period(const dg_preview *preview) {
    uint64_t shortest_ns = DG_SECOND;
    uint64_t common_ns = 0;
    for (size_t i = 1; i < preview->count; i++) {
        uint64_t interval_ns = preview->levels[i].time_ns - preview->levels[i - 1].time_ns;
        if (interval_ns > 0 && interval_ns < shortest_ns) shortest_ns = interval_ns;
        while (interval_ns != 0) {
            const uint64_t rest = common_ns % interval_ns;
            common_ns = interval_ns;
            interval_ns = rest;
        }
    }
    for (uint64_t divisor = 1; divisor <= PREVIEW_MAX_DIVISOR && shortest_ns / divisor > common_ns;
         divisor++) {
        if (preview_period_fits(preview, shortest_ns, divisor)) return shortest_ns / divisor + 1;
    }
    return common_ns;
}

typedef struct preview_tally {
    const char *opening; /* the instruction that begins a start-up, or NULL */
    int64_t sense;       /* up for each plausible transfer */
    size_t writes, commands, characters, faults;
    bool blank, miswired, shows;
    bool opened, early_data;
} preview_tally;

static void preview_on_event(void *user, const dg_event *event) {
    preview_tally *tally = user;
    if (event->kind > DG_EVENT_DATA) return;
    tally->sense++;
    tally->characters +=
        event->kind == DG_EVENT_CHARACTER && event->data >= ' ' && event->data <= '~';
    tally->commands += event->kind == DG_EVENT_COMMAND;
    if (tally->writes++ >= PREVIEW_FIRST_WRITES) return;
    tally->opened |= tally->opening != NULL && strcmp(event->name, tally->opening) == 0;
    tally->early_data |= event->kind != DG_EVENT_COMMAND && tally->commands < 2;
}

static dg_status preview_play(const dg_preview *preview, const char *module, const char *settings,
                              size_t most_writes, preview_tally *tally, dg_error *error) {
    static const dg_diagnostic_id nonsense[] = {DG_DIAG_DATA_HOLD, DG_DIAG_ADDRESS_HOLD,
                                                DG_DIAG_NIBBLE_ORDER, DG_DIAG_UNDEFINED_COMMAND};
    static const dg_diagnostic_id faults[] = {DG_DIAG_WRITE_WHILE_BUSY, DG_DIAG_NIBBLE_ORDER,
                                              DG_DIAG_BUS_WIDTH, DG_DIAG_INVALID_ADDRESS,
                                              DG_DIAG_UNDEFINED_COMMAND};
    dg_error cause;
    dg_lcd *lcd = dg_open(module, settings, &cause);
    *tally = (preview_tally){0};
    if (lcd == NULL) return dg_io_fail(error, cause.status, "%s", cause.message);
    tally->opening = dg_lcd_chip(lcd)->ops->opening;
    dg_on_event(lcd, preview_on_event, tally);
    dg_assume_recorded(lcd, preview->levels[0].pins, preview->period_ns, true);
    for (size_t i = 1; i < preview->count && tally->writes < most_writes; i++)
        dg_levels_drive(&preview->levels[i], lcd);

    for (size_t i = 0; i < DG_COUNT(faults); i++)
        tally->faults += dg_diagnostic_count(lcd, faults[i]);
    tally->miswired = dg_diagnostic_count(lcd, DG_DIAG_WIRE_ORDER) > 0 ||
                      dg_diagnostic_count(lcd, DG_DIAG_UNKNOWN_LEVEL) > 0;
    tally->blank = dg_diagnostic_count(lcd, DG_DIAG_BLANK_GLASS) > 0;
    tally->shows = dg_lcd_chip(lcd)->ops->condition(dg_lcd_chip(lcd)).display_on;
    for (size_t i = 0; i < DG_COUNT(nonsense); i++)
        tally->sense -= dg_diagnostic_count(lcd, nonsense[i]);
    dg_free(lcd);
    return DG_OK;
}

typedef struct preview_search {
    const dg_preview *preview;
    const char *module, *given;
    dg_string *found;
    int64_t best_sense;
    uint8_t best_address, other_address;
} preview_search;

static dg_status preview_try_backpack(preview_search *search, const char *backpack, uint8_t address,
                                      dg_error *error) {
    preview_tally tally = {0};
    dg_string settings = {0};
    dg_string_add(&settings, "i2c-address=%02X backpack=%s", address, backpack);
    const size_t length = settings.length;
    dg_string_add(&settings, " %s timing=on rom=a00 allow=none", search->given);
    const dg_status status = settings.failed
                                 ? dg_io_no_memory(error)
                                 : preview_play(search->preview, search->module, settings.bytes,
                                                SIZE_MAX, &tally, error);

    /* A proper start-up counts for more than any amount of traffic. */
    const int64_t sense = tally.sense + (tally.opened && tally.sense > 0 ? DG_PREVIEW_SAMPLES : 0);
    const bool display = status == DG_OK && sense > DG_PREVIEW_SAMPLES;
    if (sense > search->best_sense && search->best_sense > DG_PREVIEW_SAMPLES &&
        address != search->best_address)
        search->other_address = search->best_address;
    else if (display && address != search->best_address && sense <= search->best_sense)
        search->other_address = address;

    if (status == DG_OK && sense > search->best_sense) {
        search->best_address = address;
        search->best_sense = sense;
        dg_string_cut(search->found, 0);
        dg_string_bytes(search->found, settings.bytes, length);
    }
    dg_string_free(&settings);
    return status;
}

/* Those that the backpack's bridge can have, which may be none; NULL if memory ran out. */
static const uint8_t *preview_addresses(const char *backpack) {
    static const uint8_t none[] = {0};
    char settings[64];
    (void)snprintf(settings, sizeof settings, "interface=i2c backpack=%s", backpack);
    if (dg_size("1x1", settings, NULL) == 0) return none;

    dg_lcd *lcd = dg_new("1x1", settings);
    const uint8_t *addresses = lcd != NULL ? lcd->board.harnesses[0].bridge->part->addresses : NULL;
    dg_free(lcd);
    return addresses;
}

/* The sense that the traffic makes to a module with I2C of its own. */
static int64_t preview_own_sense(const dg_preview *preview, const char *module) {
    preview_tally tally;
    const bool played = preview_play(preview, module, "", SIZE_MAX, &tally, NULL) == DG_OK;
    return played && tally.characters > 0 && !tally.blank
               ? tally.sense + (int64_t)tally.characters - (int64_t)tally.faults
               : 0;
}

/* A start-up without a contrast leaves the first of them blank. */
const char *dg_preview_module(const dg_preview *preview) {
    static const char *const modules[] = {"AQM1602", "grove-rgb"};
    preview_tally as_backpack;
    if (preview_play(preview, "16x2", "interface=i2c i2c-address=3E", SIZE_MAX, &as_backpack,
                     NULL) != DG_OK ||
        (as_backpack.opened && as_backpack.shows))
        return NULL;

    for (size_t i = 0; i < DG_COUNT(modules); i++) {
        if (preview_own_sense(preview, modules[i]) > 0) return modules[i];
    }
    return NULL;
}

/* On the wrong wiring, E moves together with the data; a sensor's bytes do the same. */
dg_status dg_preview_backpack(const dg_preview *preview, const char *module, const char *given,
                              dg_string *found, uint8_t *other, dg_error *error) {
    preview_search search = {preview, module, given, found, 0, 0, 0};
    const bool address_given = dg_find_text(given, "i2c-address") != NULL;
    dg_status status = DG_OK;

    const char *backpack;
    for (size_t i = 0; status == DG_OK && (backpack = dg_setting_choice("backpack", i)) != NULL;
         i++) {
        const uint8_t *address = preview_addresses(backpack);
        if (address == NULL) return dg_io_no_memory(error);

        for (bool more = *address != 0; more && status == DG_OK;
             more = *address != 0 && !address_given)
            status = preview_try_backpack(&search, backpack, *address++, error);
    }
    *other = search.other_address != search.best_address ? search.other_address : 0;
    return found->failed ? dg_io_no_memory(error) : status;
}

static dg_status preview_play_assuming(const dg_preview *preview, const dg_lcd *like,
                                       const char *assumption, preview_tally *tally,
                                       dg_error *error) {
    char own[DG_SETTINGS_TEXT_SIZE];
    char settings[2 * DG_SETTINGS_TEXT_SIZE];
    (void)dg_settings_text(like, own, sizeof own);
    (void)snprintf(settings, sizeof settings, "%s allow=none assume-init=%s", own, assumption);
    return preview_play(preview, dg_module_of(like)->name, settings, SIZE_MAX, tally, error);
}

static int64_t preview_merit(const preview_tally *tally) {
    return (tally->shows ? 1 + (int64_t)tally->characters : 0) - (int64_t)tally->faults;
}

dg_status dg_preview_assumption(const dg_preview *preview, const dg_lcd *like, bool narrow,
                                const char **assumption, dg_error *error) {
    *assumption = NULL;
    if (like->settings.choice[DG_SET_ASSUME_INIT] != DG_ASSUME_NOTHING) return DG_OK;

    preview_tally tally;
    dg_status status = preview_play_assuming(preview, like, "no", &tally, error);
    const bool started = tally.opening != NULL ? tally.opened : !tally.early_data;
    if (tally.writes == 0 || tally.miswired || (started && tally.shows)) return status;

    int64_t best = preview_merit(&tally) > 0 ? preview_merit(&tally) : 0;
    const char *choice;
    for (size_t i = narrow ? DG_ASSUME_4BIT : DG_ASSUME_8BIT;
         status == DG_OK && (choice = dg_setting_choice("assume-init", i)) != NULL; i++) {
        status = preview_play_assuming(preview, like, choice, &tally, error);
        const bool sound = tally.faults * PREVIEW_WRITES_A_FAULT <= tally.writes &&
                           (tally.characters > 0 || tally.writes >= PREVIEW_WRITES_A_FAULT);
        if (status != DG_OK || !sound || preview_merit(&tally) <= best) continue;

        best = preview_merit(&tally);
        *assumption = choice;
    }
    return status;
}
