#include "frontends/live/live.h"

#include "frontends/sdl/video.h"

#define LIVE_PRESS_NS (60 * TOOL_MS)

static struct {
    dg_window *window;
    Uint64 start_ms;
    uint64_t now_ns;
    struct live_key {
        SDL_Keycode code;
        uint64_t release_ns;
        bool down;
    } keys[LIVE_MAX_KEYS];
    size_t key_count;
} live;

/* Sees each key as it arrives, though the window takes the events. */
static int live_on_event(void *user, SDL_Event *event) {
    (void)user;
    if (event->type != SDL_KEYDOWN && event->type != SDL_KEYUP) return 1;

    for (struct live_key *key = live.keys; key < live.keys + live.key_count; key++) {
        if (event->key.keysym.sym != key->code) continue;

        key->down = event->type == SDL_KEYDOWN;
        if (key->down) key->release_ns = live.now_ns + LIVE_PRESS_NS;
    }
    return 1;
}

dg_status live_open(dg_lcd *lcd, dg_glass *glass, const char *title, dg_error *error) {
    live.window = dg_window_open(lcd, glass, title, error);
    if (live.window == NULL) return error->status;

    SDL_AddEventWatch(live_on_event, NULL);
    live.start_ms = SDL_GetTicks64();
    return DG_OK;
}

dg_status live_add_key(const char *name, dg_error *error) {
    const SDL_Keycode code = SDL_GetKeyFromName(name);
    if (code == SDLK_UNKNOWN || live.key_count == LIVE_MAX_KEYS)
        return tool_fail(
            error, DG_ERROR_ARGUMENT,
            "'%s' is no key; try a letter, a digit, space, return, up, down, left or right", name);

    live.keys[live.key_count++].code = code;
    return DG_OK;
}

bool live_key_is_down(size_t key) {
    return live.keys[key].down || live.now_ns < live.keys[key].release_ns;
}

/* Time lost on a slow host is not made up for. */
static void live_wait(uint64_t now_ns) {
    const Uint64 due_ms = live.start_ms + now_ns / TOOL_MS;
    const Uint64 wall_ms = SDL_GetTicks64();

    if (due_ms > wall_ms) SDL_Delay((Uint32)(due_ms - wall_ms));
    else live.start_ms += wall_ms - due_ms;
}

bool live_update(uint64_t now_ns, bool paced) {
    live.now_ns = now_ns;
    if (paced) live_wait(now_ns);
    return dg_window_update(live.window, now_ns);
}

void live_close(void) {
    if (live.window == NULL) return;

    SDL_DelEventWatch(live_on_event, NULL);
    dg_window_close(live.window);
    live.window = NULL;
    SDL_Quit();
}
