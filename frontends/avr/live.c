#include "frontends/avr/live.h"

#ifdef DG_WITHOUT_SDL

dg_status live_open(machine *sim, dg_glass *glass, const char *title, dg_error *error) {
    (void)sim;
    (void)glass;
    (void)title;
    return tool_fail(error, DG_ERROR_IO, "this build has no SDL2, so it has no --view");
}

bool live_update(void) {
    return false;
}

void live_close(void) {
}

#else

#include "frontends/sdl/video.h"

enum { LIVE_PRESS_MS = 60 /* a key is held at least so long, to outlast debouncing */ };

static struct {
    machine *sim;
    dg_window *window;
    Uint64 start_ms;
    SDL_Keycode keys[BOARD_MAX_KEYS];
    uint64_t release_ns[BOARD_MAX_KEYS];
    bool down[BOARD_MAX_KEYS];
} live;

/* Sees each key as it arrives, though the window takes the events. */
static int live_on_event(void *user, SDL_Event *event) {
    (void)user;
    for (size_t i = 0; (event->type == SDL_KEYDOWN || event->type == SDL_KEYUP) &&
                       i < live.sim->plan.wiring->key_count;
         i++) {
        if (event->key.keysym.sym != live.keys[i]) continue;
        live.down[i] = event->type == SDL_KEYDOWN;
        if (live.down[i]) live.release_ns[i] = mcu_now_ns(&live.sim->cpu) + LIVE_PRESS_MS * TOOL_MS;
    }
    return 1;
}

dg_status live_open(machine *sim, dg_glass *glass, const char *title, dg_error *error) {
    const board_wiring *wiring = sim->plan.wiring;
    live.sim = sim;
    live.window = dg_window_open(sim->lcd, glass, title, error);
    if (live.window == NULL) return error->status;
    for (size_t i = 0; i < wiring->key_count; i++) {
        live.keys[i] = SDL_GetKeyFromName(wiring->keys[i].name);
        if (live.keys[i] == SDLK_UNKNOWN)
            return tool_fail(
                error, DG_ERROR_ARGUMENT,
                "'%s' is no key; try a letter, a digit, space, return, up, down, left or right",
                wiring->keys[i].name);
    }
    SDL_AddEventWatch(live_on_event, NULL);
    live.start_ms = SDL_GetTicks64();
    return DG_OK;
}

bool live_update(void) {
    const board_wiring *wiring = live.sim->plan.wiring;
    const uint64_t now_ns = mcu_now_ns(&live.sim->cpu);
    const Uint64 due_ms = live.start_ms + now_ns / TOOL_MS;
    const Uint64 wall_ms = SDL_GetTicks64();
    /* Time lost on a slow host is not made up for. */
    if (due_ms > wall_ms) SDL_Delay((Uint32)(due_ms - wall_ms));
    else live.start_ms += wall_ms - due_ms;
    const bool open = dg_window_update(live.window, now_ns);
    for (size_t i = 0; i < wiring->key_count; i++)
        ports_hold(&live.sim->io, wiring->keys[i].pin,
                   !live.down[i] && now_ns >= live.release_ns[i]);
    return open;
}

void live_close(void) {
    if (live.window == NULL) return;
    SDL_DelEventWatch(live_on_event, NULL);
    dg_window_close(live.window);
    live.window = NULL;
    SDL_Quit();
}

#endif
