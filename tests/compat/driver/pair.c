#include "pair.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#define NAME(name) #name,
static const char *const call_names[] = {CALL_KINDS(NAME)};

static void open_side(pair *pair, side *side, const library *api, const run *run) {
    side->api = api;
    side->release = &pair->release;
    side->run = run;
    side->exemptions = &pair->exemptions;
    if (side != &pair->scout) side->journal.ignored = &pair->exemptions.ignored;
}

void pair_open(pair *pair, const library *release, const library *today, const run *run) {
    memset(pair, 0, sizeof *pair);

    dg_lcd *lcd = release->dg_new(run->module, run->settings);
    if (lcd == NULL) give_up(run->module, "the release cannot make this module");
    corrections_for(release->dg_module_of(lcd)->controller, run->module, run->settings,
                    &pair->exemptions);
    release->dg_free(lcd);

    const bool may_stop = pair->exemptions.stops.count + pair->exemptions.commands.count > 0;
    open_side(pair, &pair->release, release, run);
    open_side(pair, &pair->today, today, run);
    open_side(pair, &pair->scout, may_stop ? release : NULL, run);
}

void pair_close(pair *pair) {
    side_close(&pair->release);
    if (pair->today.api != NULL) side_close(&pair->today);
    if (pair->scout.api != NULL) side_close(&pair->scout);
}

static void print_call(uint64_t number, const call *call) {
    printf("    call %" PRIu64 " at %" PRIu64 " ns: %s 0x%" PRIX32 " 0x%" PRIX32 " %s\n", number,
           call->time_ns, call_names[call->kind], call->a, call->b,
           call->text != NULL ? call->text : "");
}

static void report(const pair *pair) {
    const run *run = pair->release.run;
    printf("DIFFERENT: %s (%s), settings \"%s\", %s level\n", run->module,
           pair->release.api->dg_module_of(pair->release.lcd)->controller, run->settings,
           run->pin_level ? "pin" : "strobe");
    if (run->snapshot != NULL) printf("  from %s\n", run->snapshot);
    printf("  --seed %" PRIu64 " --run %" PRIu32 ", step %" PRIu32 "\n", run->seed, run->number,
           pair->step);

    print_disagreement(&pair->release.journal, &pair->today.journal);

    printf("  in the last of these calls:\n");
    const uint64_t first = pair->calls > CALLS_REMEMBERED ? pair->calls - CALLS_REMEMBERED : 0;
    for (uint64_t i = first; i < pair->calls; i++)
        print_call(i, &pair->recent[i % CALLS_REMEMBERED]);
}

static uint64_t perform(side *side, const call *call) {
    journal_clear(&side->journal);
    return side_perform(side, call);
}

static bool scout_stops_at(pair *pair, call call) {
    if (pair->scout.api == NULL) return false;

    /* Looks note every diagnostic's count, so they would match a stop that has not happened. */
    if (call.kind >= CALL_LOOK_FACTS) return false;
    if (call.kind == CALL_WATCH) call.a = WATCH_ALL;

    perform(&pair->scout, &call);
    return pair->scout.took_exempt_code ||
           journal_has(&pair->scout.journal, &pair->exemptions.stops);
}

uint64_t pair_call(pair *pair, call call) {
    const uint64_t result = perform(&pair->release, &call);
    if (pair->verdict != VERDICT_SAME) return result;

    if (pair->trace) print_call(pair->calls, &call);
    pair->recent[pair->calls++ % CALLS_REMEMBERED] = call;

    if (scout_stops_at(pair, call)) {
        pair->verdict = VERDICT_STOPPED;
    } else if (pair->today.api != NULL) {
        perform(&pair->today, &call);
        if (journals_agree(&pair->release.journal, &pair->today.journal)) return result;

        pair->verdict = VERDICT_DIFFERENT;
        report(pair);
    }
    return result;
}
