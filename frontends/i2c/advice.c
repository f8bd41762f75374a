#include "frontends/i2c/advice.h"

enum { ADVICE_WHOLE_PERCENT = 100 };

void advice_never_opened(const server *host, const char *name, uint32_t bus, bool library_loaded) {
    if (host->other_bus >= 0)
        tool_note("%s never opened /dev/i2c-%" PRIu32 ", but it tried /dev/i2c-%ld; add --bus %ld",
                  name, bus, host->other_bus, host->other_bus);
    else if (!library_loaded)
        tool_note("%s never opened /dev/i2c-%" PRIu32
                  ". It did not load the library that stands for the bus: it is static, as Go "
                  "programs are, or setuid, or for another CPU",
                  name, bus);
    else
        tool_note("%s never opened /dev/i2c-%" PRIu32
                  ". It may have ended first, or use GPIO pins or a daemon; or the part that opens "
                  "it is static, written in Go, or started with its environment cleared",
                  name, bus);
}

static void advice_count_loss(void *user, const dg_diagnostic *diagnostic) {
    *(bool *)user |= diagnostic->severity == DG_SEVERITY_ERROR;
}

/* Whether the traffic again loses nothing. `state` may be NULL. */
static bool advice_passes(const tool_run *run, const adapter *bus, const kept_state *state,
                          const char *settings) {
    dg_error error;
    bool lost = false;
    dg_lcd *lcd = run_open_lcd(run, ADVICE_FIRST_SETTINGS, settings, &error);
    if (lcd == NULL) return false;

    dg_on_diagnostic(lcd, advice_count_loss, &lost);
    const bool played = (state == NULL || state_load(state, lcd, &error) == DG_OK) &&
                        adapter_replay(bus, lcd, &error) == DG_OK;
    dg_free(lcd);
    return played && !lost;
}

/* The most with which it passes, or 0. */
static unsigned advice_busy_percent(const tool_run *run, const adapter *bus,
                                    const kept_state *state) {
    unsigned passing = 0;
    for (unsigned failing = ADVICE_WHOLE_PERCENT; failing - passing > 1;) {
        const unsigned percent = (passing + failing) / 2;
        char settings[sizeof "busy=4294967295%"];
        (void)snprintf(settings, sizeof settings, "busy=%u%%", percent);
        *(advice_passes(run, bus, state, settings) ? &passing : &failing) = percent;
    }
    return passing;
}

void advice_lost_writes(const tool_run *run, const adapter *bus, const kept_state *state) {
    const log_entry *loss = run->output.log.entries;
    const log_entry *end = loss + run->output.log.count;
    while (loss < end && loss->first.id != DG_DIAG_WRITE_WHILE_BUSY) loss++;
    if (loss == end) return;

    if (state->size > 0 && advice_passes(run, bus, NULL, ""))
        tool_note(
            "the cause is the restart, as a fresh display takes this traffic. As the last run left "
            "it%s, this one took part of the start-up as %s, which the program does not wait for",
            dg_module_of(bus->lcd)->bridge != NULL ? ", in 4-bit mode" : "", loss->first.subject);

    const unsigned percent = advice_busy_percent(run, bus, state);
    if (percent > 0)
        tool_note("it would pass with --set busy=%u%%. Many real chips are that much faster than "
                  "their datasheet, and a real adapter adds time to each transfer",
                  percent);
}
