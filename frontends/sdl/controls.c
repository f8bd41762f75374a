/* Keys, the mouse and dropped files. */
#include "frontends/sdl/view.h"

#include <dirent.h>
#include <unistd.h>

enum { CONTROLS_REAL_TIME = 7, CONTROLS_REMARK_MS = 2000 };

static const double controls_speeds[] = {0.0001, 0.001, 0.01, 0.03, 0.1, 0.25,
                                         0.5,    1,     2,    4,    10,  100};

double view_speed(const view *app) {
    return controls_speeds[CONTROLS_REAL_TIME + app->speed];
}

TOOL_PRINTF(2) static void controls_remark(view *app, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(app->remark, sizeof app->remark, format, arguments);
    va_end(arguments);
    app->remark_until_ms = SDL_GetTicks64() + CONTROLS_REMARK_MS;
}

static int controls_is_script(const struct dirent *entry) {
    return tool_has_suffix(entry->d_name, ".lcd");
}

/* Beside the program in a build folder, or under its prefix once installed. */
void view_find_demos(view *app) {
    static const char *const places[] = {"demos", VIEW_DEMOS_FROM_BINDIR};
    char *base = SDL_GetBasePath();
    for (size_t place = 0; place < TOOL_COUNT(places) && base != NULL && app->demo_count == 0;
         place++) {
        struct dirent **entries = NULL;
        (void)snprintf(app->demo_folder, sizeof app->demo_folder, "%s%s", base, places[place]);
        const int count = scandir(app->demo_folder, &entries, controls_is_script, alphasort);
        for (int i = 0; i < count; i++) {
            if (i < VIEW_MAX_DEMOS)
                (void)snprintf(app->demos[app->demo_count++], sizeof app->demos[0], "%s",
                               entries[i]->d_name);
            free(entries[i]);
        }
        free((void *)entries);
    }
    SDL_free(base);
}

void view_open(view *app, const char *path) {
    show_load(&app->input, path);
    app->menu = app->paused = false;
    view_fit(app);
}

static void controls_open_demo(view *app, SDL_Keycode key) {
    size_t index = 0;
    while (index < VIEW_MAX_DEMOS && VIEW_DEMO_KEYS[index] != key) index++;

    char path[sizeof app->demo_folder + sizeof app->demos[0]];
    if (!app->menu || index >= app->demo_count) return;
    (void)snprintf(path, sizeof path, "%s/%s", app->demo_folder, app->demos[index]);
    /* The command line's module and wiring were meant for its file. */
    memset(&app->input.input, 0, sizeof app->input.input);
    view_open(app, path);
}

/* While stopped on a transfer, the glass has had no time to show it. */
static void controls_jump(view *app, uint64_t time_ns) {
    show *input = &app->input;
    if (time_ns < input->now_ns && input->forgetful)
        controls_remark(app, "the stream is too long to go back in");
    if (time_ns != DG_NEVER) show_seek(input, time_ns);
    if (app->paused && input->glass != NULL) dg_glass_settle(input->glass, input->now_ns);
}

static void controls_set_glass(view *app, const char *key, const char *value) {
    char *settings = app->input.glass_settings;
    char setting[48];
    (void)snprintf(setting, sizeof setting, " %s=", key);
    /* The new value replaces any that a key gave; the command line's stay in front. */
    char *old = strstr(settings + strlen(app->glass_settings.text), setting);
    if (old != NULL)
        memmove(old, old + 1 + strcspn(old + 1, " "), strlen(old + 1 + strcspn(old + 1, " ")) + 1);
    (void)snprintf(settings + strlen(settings), sizeof app->input.glass_settings - strlen(settings),
                   "%s%s", setting, value);
    if (app->input.glass != NULL && dg_glass_set(app->input.glass, settings, NULL) == DG_OK)
        dg_glass_settle(app->input.glass, app->input.now_ns);
    controls_remark(app, "%s %s", key, value);
}

/* The last value that the settings give a key, or "". */
static const char *controls_glass_value(const view *app, const char *key_and_equals) {
    const char *value = "";
    for (const char *at = app->input.glass_settings; (at = strstr(at, key_and_equals)) != NULL;
         at++)
        value = at + strlen(key_and_equals);
    return value;
}

static void controls_contrast(view *app, int step) {
    const char *old = controls_glass_value(app, " contrast=");
    const long contrast = (old[0] != '\0' ? strtol(old, NULL, 10) : 50) + step;
    char value[24];
    (void)snprintf(value, sizeof value, "%ld", SDL_max(0, SDL_min(100, contrast)));
    controls_set_glass(app, "contrast", value);
}

static void controls_backlight(view *app) {
    const char *old = controls_glass_value(app, " backlight=");
    const dg_lcd *lcd = app->input.lcd;
    const bool by_itself = lcd != NULL && dg_backlight(lcd) &&
                           (dg_module_of(lcd)->backlight != NULL ||
                            strncmp(controls_glass_value(app, " look="), "blue", 4) == 0);
    controls_set_glass(
        app, "backlight",
        strncmp(old, "on", 2) == 0 || (strncmp(old, "off", 3) != 0 && by_itself) ? "off" : "on");
}

static void controls_look(view *app) {
    static const char *const looks[] = {"tn", "silver", "yellow-green", "blue", "ftn"};
    const char *old = controls_glass_value(app, " look=");
    size_t look = 0;
    if (old[0] == '\0' && app->input.lcd != NULL) old = dg_module_of(app->input.lcd)->look;
    while (look + 1 < TOOL_COUNT(looks) && strncmp(old, looks[look], 2) != 0) look++;
    controls_set_glass(app, "look", looks[(look + 1) % TOOL_COUNT(looks)]);
}

static dg_status controls_save(const view *app, const char *path, dg_error *error) {
    const show *input = &app->input;
    uint32_t width;
    uint32_t height;
    dg_image image;
    if (app->flat) return dg_save_flat(input->lcd, input->now_ns, path, 4, error);
    dg_glass_extent(input->glass, dg_module_of(input->lcd)->graphic ? 4 : 8, &width, &height);
    dg_status status = dg_image_new(width, height, &image, error);
    if (status == DG_OK) dg_glass_render(input->glass, input->now_ns, &image);
    if (status == DG_OK) status = dg_save_png(&image, path, error);
    dg_image_free(&image);
    return status;
}

static void controls_screenshot(view *app) {
    char path[48];
    dg_error error;
    unsigned number = 0;
    if (app->input.lcd == NULL) return;
    do {
        (void)snprintf(path, sizeof path, "dotglass-%03u.png", ++number);
    } while (access(path, F_OK) == 0);
    const bool saved = controls_save(app, path, &error) == DG_OK;
    controls_remark(app, "%s%.200s", saved ? "saved " : "", saved ? path : error.message);
    tool_note("%s", app->remark);
    app->texture_generation--;
}

/* Going back in time plays the input afresh, without it. */
static void controls_power(view *app) {
    show *input = &app->input;
    if (input->lcd == NULL) return;

    dg_power(input->lcd, SDL_max(input->now_ns, dg_bus_time(input->lcd)), !dg_powered(input->lcd));
    input->revision++;
}

/* Enter, and Shift with an arrow, are the board's buttons. */
static bool controls_button(view *app, const SDL_KeyboardEvent *key) {
    static const SDL_Keycode keys[] = {[DG_BUTTON_SELECT] = SDLK_RETURN,
                                       [DG_BUTTON_RIGHT] = SDLK_RIGHT,
                                       [DG_BUTTON_DOWN] = SDLK_DOWN,
                                       [DG_BUTTON_UP] = SDLK_UP,
                                       [DG_BUTTON_LEFT] = SDLK_LEFT};
    const show *input = &app->input;
    const bool down = key->type == SDL_KEYDOWN;
    if (input->lcd == NULL ||
        (down && key->keysym.sym != SDLK_RETURN && !(key->keysym.mod & KMOD_SHIFT)))
        return false;

    for (size_t i = 0; i < TOOL_COUNT(keys); i++) {
        if (keys[i] == key->keysym.sym)
            return dg_press(input->lcd, SDL_max(input->now_ns, dg_bus_time(input->lcd)),
                            (dg_button)i, down);
    }
    return false;
}

static void controls_step(view *app, bool forward) {
    app->paused = true;
    controls_jump(app, show_transfer(&app->input, forward));
}

static void controls_key(view *app, SDL_Keycode key) {
    switch (key) {
    case SDLK_SPACE: app->paused = !app->paused; break;
    case SDLK_RIGHT: controls_step(app, true); break;
    case SDLK_LEFT: controls_step(app, false); break;
    case SDLK_UP:
        app->speed += app->speed + CONTROLS_REAL_TIME + 1 < (int)TOOL_COUNT(controls_speeds);
        break;
    case SDLK_DOWN: app->speed -= app->speed + CONTROLS_REAL_TIME > 0; break;
    case SDLK_r:
    case SDLK_HOME: controls_jump(app, 0); break;
    case SDLK_END: controls_jump(app, app->input.end_ns); break;
    case SDLK_PLUS:
    case SDLK_EQUALS:
    case SDLK_KP_PLUS: controls_contrast(app, 4); break;
    case SDLK_MINUS:
    case SDLK_KP_MINUS: controls_contrast(app, -4); break;
    case SDLK_b: controls_backlight(app); break;
    case SDLK_p: controls_power(app); break;
    case SDLK_l: controls_look(app); break;
    case SDLK_s: controls_screenshot(app); break;
    case SDLK_TAB: app->chip++; break;
    case SDLK_d: app->menu = !app->menu; break;
    case SDLK_h:
    case SDLK_F1: app->help = !app->help; break;
    case SDLK_q: app->quit = true; break;
    case SDLK_g:
        app->flat = !app->flat;
        app->texture_generation--;
        break;
    case SDLK_i:
        app->inspector = !app->inspector;
        view_fit(app);
        break;
    case SDLK_ESCAPE:
        app->quit = !app->help;
        app->help = false;
        break;
    default: controls_open_demo(app, key); break;
    }
}

/* The mouse counts in points, and the bar in pixels. */
static void controls_point(view *app, int x, int y, bool press) {
    int points = 1;
    int pixels = 1;
    SDL_GetWindowSize(app->window, &points, NULL);
    (void)SDL_GetRendererOutputSize(app->renderer, &pixels, NULL);
    const SDL_Rect *bar = &app->seek_bar;
    const SDL_Point at = {x * pixels / SDL_max(1, points), y * pixels / SDL_max(1, points)};
    if (press) app->dragging = at.y >= bar->y && at.y < bar->y + bar->h;
    if (!app->dragging || bar->w <= 0) return;
    const double share = (double)SDL_max(0, at.x - bar->x) / bar->w;
    controls_jump(app,
                  share >= 1 ? app->input.end_ns : (uint64_t)((double)app->input.end_ns * share));
}

void view_handle(view *app, const SDL_Event *event) {
    switch (event->type) {
    case SDL_QUIT: app->quit = true; break;
    case SDL_KEYDOWN:
        if (!controls_button(app, &event->key)) controls_key(app, event->key.keysym.sym);
        break;
    case SDL_KEYUP: (void)controls_button(app, &event->key); break;
    case SDL_MOUSEBUTTONDOWN:
        controls_point(app, event->button.x, event->button.y,
                       event->button.button == SDL_BUTTON_LEFT);
        break;
    case SDL_MOUSEBUTTONUP: app->dragging = false; break;
    case SDL_MOUSEMOTION:
        /* Only the latest position is worth a replay. */
        if (!app->dragging || SDL_HasEvent(SDL_MOUSEMOTION)) return;
        controls_point(app, event->motion.x, event->motion.y, false);
        break;
    case SDL_DROPFILE:
        view_open(app, event->drop.file);
        SDL_free(event->drop.file);
        break;
    case SDL_DROPTEXT: SDL_free(event->drop.file); break;
    case SDL_RENDER_DEVICE_RESET:
        draw_stop(&app->pen);
        app->quit = !draw_start(&app->pen, app->renderer);
        app->texture_generation--;
        break;
    case SDL_WINDOWEVENT: break;
    default: return;
    }
    app->stale = true;
}
