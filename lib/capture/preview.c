/* What a capture does not state, worked out from its first samples. */
#include "lib/capture/capture.h"
#include "lib/core/lcd.h"

enum { PREVIEW_MAX_DIVISOR = 2048, PREVIEW_FIRST_WRITES = 3 };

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
    size_t writes, commands;
    bool opened, early_data;
} preview_tally;

static void preview_on_event(void *user, const dg_event *event) {
    preview_tally *tally = user;
    if (event->kind > DG_EVENT_DATA) return;
    tally->sense++;
    tally->commands += event->kind == DG_EVENT_COMMAND;
    if (tally->writes++ >= PREVIEW_FIRST_WRITES) return;
    tally->opened |= tally->opening != NULL && strcmp(event->name, tally->opening) == 0;
    tally->early_data |= event->kind != DG_EVENT_COMMAND && tally->commands < 2;
}

static dg_status preview_play(const dg_preview *preview, const char *module, const char *settings,
                              size_t most_writes, preview_tally *tally, dg_error *error) {
    static const dg_diagnostic_id nonsense[] = {DG_DIAG_DATA_HOLD, DG_DIAG_ADDRESS_HOLD,
                                                DG_DIAG_NIBBLE_ORDER, DG_DIAG_UNDEFINED_COMMAND};
    dg_error cause;
    dg_lcd *lcd = dg_open(module, settings, &cause);
    *tally = (preview_tally){0};
    if (lcd == NULL) return dg_io_fail(error, cause.status, "%s", cause.message);
    tally->opening = dg_lcd_chip(lcd)->ops->opening;
    dg_on_event(lcd, preview_on_event, tally);
    dg_assume_recorded(lcd, preview->levels[0].pins, preview->period_ns, true);
    for (size_t i = 1; i < preview->count && tally->writes < most_writes; i++)
        (void)dg_drive(lcd, preview->levels[i].time_ns, preview->levels[i].pins);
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
} preview_search;

static dg_status preview_try_backpack(preview_search *search, const char *backpack, uint8_t address,
                                      dg_error *error) {
    preview_tally tally = {0};
    dg_string settings = {0};
    dg_string_add(&settings, "i2c-address=%02X backpack=%s", address, backpack);
    const size_t length = settings.length;
    dg_string_add(&settings, " %s timing=on rom=a00", search->given);
    const dg_status status = settings.failed
                                 ? dg_io_no_memory(error)
                                 : preview_play(search->preview, search->module, settings.bytes,
                                                SIZE_MAX, &tally, error);

    /* A proper start-up counts for more than any amount of traffic. */
    const int64_t sense = tally.sense + (tally.opened && tally.sense > 0 ? DG_PREVIEW_SAMPLES : 0);
    if (status == DG_OK && sense > search->best_sense) {
        search->best_sense = sense;
        dg_string_cut(search->found, 0);
        dg_string_bytes(search->found, settings.bytes, length);
    }
    dg_string_free(&settings);
    return status;
}

/* Those that the backpack's bridge can have; NULL if memory ran out. */
static const uint8_t *preview_addresses(const char *backpack) {
    char settings[64];
    (void)snprintf(settings, sizeof settings, "interface=i2c backpack=%s", backpack);
    dg_lcd *lcd = dg_new("1x1", settings);
    const uint8_t *addresses = lcd != NULL ? lcd->board.harnesses[0].bridge->part->addresses : NULL;
    dg_free(lcd);
    return addresses;
}

/* On the wrong wiring, E moves together with the data; a sensor's bytes do the same. */
dg_status dg_preview_backpack(const dg_preview *preview, const char *module, const char *given,
                              dg_string *found, dg_error *error) {
    preview_search search = {preview, module, given, found, 0};
    const bool address_given = dg_find_text(given, "i2c-address") != NULL;
    dg_status status = DG_OK;

    const char *backpack;
    for (size_t i = 0; status == DG_OK && (backpack = dg_setting_choice("backpack", i)) != NULL;
         i++) {
        const uint8_t *address = preview_addresses(backpack);
        if (address == NULL) return dg_io_no_memory(error);

        do {
            status = preview_try_backpack(&search, backpack, *address++, error);
        } while (status == DG_OK && *address != 0 && !address_given);
    }
    return found->failed ? dg_io_no_memory(error) : status;
}

dg_status dg_preview_lacks_start_up(const dg_preview *preview, const dg_lcd *like, bool *lacks,
                                    dg_error *error) {
    const dg_module *module = dg_module_of(like);
    char settings[256];
    preview_tally tally;
    (void)dg_settings_text(like, settings, sizeof settings);
    const dg_status status =
        preview_play(preview, module->name, settings, PREVIEW_FIRST_WRITES, &tally, error);
    *lacks = strstr(settings, "assume-init") == NULL && tally.writes > 0 &&
             (tally.opening != NULL ? !tally.opened : tally.early_data);
    return status;
}
