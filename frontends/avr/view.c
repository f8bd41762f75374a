#include "frontends/avr/view.h"

#include "frontends/live/live.h"

#define AVR_VIEW_LOOK_NS (10 * LIVE_FRAME_NS)

dg_status avr_view_open(avr_view *view, setup *given, machine *sim, dg_glass *glass,
                        dg_error *error) {
    const uint64_t written_ns = given->source.written_ns;
    *view = (avr_view){.given = given, .sim = sim, .loaded_ns = written_ns, .seen_ns = written_ns};

    dg_status status = live_open(sim->lcd, glass, given->path, error);
    for (size_t i = 0; i < given->world.key_count && status == DG_OK; i++)
        status = live_add_key(given->world.keys[i].name, error);
    return status;
}

/* Keys may share a pin, so one that goes up leaves it to another that is still down. */
static void avr_view_follow_keys(avr_view *view) {
    const inputs *world = &view->given->world;
    bool changed = false;
    for (size_t i = 0; i < world->key_count; i++) {
        const bool down = live_key_is_down(i);
        if (view->down[i] && !down) machine_apply(view->sim, &world->keys[i].up);
        changed |= view->down[i] != down;
        view->down[i] = down;
    }

    for (size_t i = 0; i < world->key_count && changed; i++) {
        if (view->down[i]) machine_apply(view->sim, &world->keys[i].down);
    }
}

/* As after an upload, the MCU starts again and the module keeps its power. */
static dg_status avr_view_reload(avr_view *view, dg_error *error) {
    setup *given = view->given;
    uart_end_line(&view->sim->serial);
    if (setup_reload(given, error) != DG_OK) {
        tool_note("%s; the old firmware runs on", error->message);
        return DG_OK;
    }

    machine_plan plan = given->plan;
    dg_lcd *lcd = view->sim->lcd;
    plan.start_ns = tool_later(mcu_now_ns(&view->sim->cpu), dg_bus_time(lcd));

    tool_note("%s has changed, and starts again", given->source.firmware);
    machine_stop(view->sim);
    return machine_start(view->sim, &plan, lcd, error);
}

/* A file that is still being written is left alone. */
static bool avr_view_has_news(avr_view *view) {
    const uint64_t written_ns = sketch_built_ns(view->given->path, view->given->named_board);
    const bool at_rest = written_ns == view->seen_ns;
    view->seen_ns = written_ns;
    if (!at_rest || written_ns == 0 || written_ns == view->loaded_ns) return false;

    view->loaded_ns = written_ns;
    return true;
}

dg_status avr_view_update(avr_view *view, uint64_t now_ns, dg_error *error) {
    view->closed = !live_update(now_ns, true);
    avr_view_follow_keys(view);
    return now_ns % AVR_VIEW_LOOK_NS == 0 && avr_view_has_news(view) ? avr_view_reload(view, error)
                                                                     : DG_OK;
}
