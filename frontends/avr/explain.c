#include "frontends/avr/explain.h"

#include "frontends/avr/probe.h"

#include <sim_avr.h>

#define EXPLAIN_LONGEST_NS (5000 * TOOL_MS)

enum { EXPLAIN_TEXT_SIZE = 512 };

explain_facts explain_gather(const machine *sim) {
    const typed *typing = sim->plan.typing;
    return (explain_facts){.calls = sim->bus.calls,
                           .why_asleep = mcu_why_asleep(&sim->cpu),
                           .slept_ns = dg_cycles_to_ns(sim->cpu.slept_cycle, sim->cpu.hz),
                           .unheard = (typing->count > 0 || typing->path != NULL) &&
                                      !sim->serial.listened};
}

void explain_loose_ends(const explain_facts *facts, const machine_plan *plan, const dg_lcd *lcd) {
    const dg_module *module = dg_module_of(lcd);
    if (module->bus == DG_BUS_6800 && (dg_bus_pins(lcd) & ~plan->wiring->named & DG_PIN_E2))
        tool_note("E2 is not wired, so the lower half of the %s stays blank; add --wire E2=PIN",
                  module->name);
    if (facts->unheard) tool_note("the firmware turned no UART receiver on, so it got no input");
}

void explain_sleep(const explain_facts *facts) {
    if (facts->why_asleep == NULL) return;

    char since[TOOL_TIME_SIZE];
    (void)dg_format_time(facts->slept_ns, since, sizeof since);
    tool_note("the CPU has been asleep since %s, with nothing to wake it: %s", since,
              facts->why_asleep);
}

static void explain_trace(probe *trace, const machine_plan *plan, dg_lcd *lcd, uint64_t for_ns) {
    static machine sim;
    machine_plan quiet = *plan;
    dg_error error;
    quiet.quiet = true;

    if (machine_start(&sim, &quiet, lcd, &error) == DG_OK) {
        probe_attach(trace, &sim.io);
        (void)machine_run(&sim, tool_earlier(for_ns, EXPLAIN_LONGEST_NS), &error);
    }
    machine_stop(&sim);
    probe_find_channels(trace);
}

static bool explain_has_wire(const wires *wiring, wire wanted) {
    for (const wire *each = wiring->items; each < wiring->items + wiring->count; each++) {
        if (each->lcd_pin == wanted.lcd_pin && board_same_pin(each->pin, wanted.pin)) return true;
    }
    return false;
}

/* Whether all that moved has a wire already. */
static bool explain_all_are_wired(const probe *trace, const wires *wiring) {
    size_t wired = 0;
    for (size_t i = 0; i < trace->channel_count * wiring->count; i++)
        wired += board_same_pin(trace->channels[i / wiring->count].pin,
                                wiring->items[i % wiring->count].pin);
    return wired == trace->channel_count;
}

static void explain_pins(const probe *trace, const machine_plan *plan, const dg_lcd *lcd) {
    const board_kind *board = plan->world->board;
    char moved[EXPLAIN_TEXT_SIZE] = "";
    for (size_t i = 0; i < trace->channel_count; i++) {
        char name[BOARD_PIN_NAME_SIZE];
        (void)snprintf(moved + strlen(moved), sizeof moved - strlen(moved), i > 0 ? ", %s" : "%s",
                       board_name_pin(board, trace->channels[i].pin, name));
    }

    wires found;
    bool news = false;
    const bool fits = probe_fit(trace, lcd, &found);
    for (size_t i = 0; fits && i < found.count; i++)
        news |= !explain_has_wire(plan->wiring, found.items[i]);

    char mend[EXPLAIN_TEXT_SIZE];
    if (news) wires_describe(&found, board, lcd, mend, sizeof mend);
    if (news) tool_note("the pins that moved are %s; it works with --wire %s", moved, mend);
    else if (!explain_all_are_wired(trace, plan->wiring))
        tool_note("the pins that moved are %s; check --wire and -m against them", moved);
}

void explain_blank(const explain_facts *facts, const machine_plan *plan, dg_lcd *spare,
                   uint64_t for_ns) {
    static probe trace;
    if (facts->calls.answered || calls_explain(&facts->calls, spare, "firmware")) return;

    explain_trace(&trace, plan, spare, for_ns);
    if (dg_module_of(spare)->bus == DG_BUS_I2C && !dg_check_traffic(spare, 0))
        tool_note("the firmware sent nothing to the I2C address %02X",
                  dg_module_of(spare)->i2c_address);
    if (trace.channel_count == 0) tool_note("the firmware moved no pin");
    else explain_pins(&trace, plan, spare);
}
