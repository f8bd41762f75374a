#include "frontends/sdl/view.h"

enum { MAIN_FRAME_MS = 16, MAIN_LIVE_MS = 25, MAIN_IDLE_MS = 250 };

static const char main_help[] =
    "Usage: dotglass-view [FILE | -] [OPTION]...\n"
    "Plays a script or a capture in a window, in real time, and again whenever the file changes.\n"
    "With -, it follows a live script on standard input; with no file, it offers the demos.\n"
    "\n" TOOL_INPUT_HELP TOOL_GLASS_HELP "      --at TIME        start paused there\n"
    "      --inspector      open the inspector\n"
    "\n"
    "Examples:\n"
    "  dotglass-view capture.sr -m 20x4 --inspector\n"
    "  ./my-firmware-simulator | dotglass-view -\n"
    "\n"
    "Press H in the window for its keys.\n";

/* As long as nothing will change, but short enough to notice the file changing. */
static int main_sleep_ms(view *app) {
    const show *input = &app->input;
    const int most_ms = input->live && !input->live_ended ? MAIN_LIVE_MS : MAIN_IDLE_MS;
    if (app->paused) return most_ms;
    const uint64_t next_ns = SDL_min(view_next_change(app), show_transfer(input, true));
    const double wait_ms = (double)(next_ns - input->now_ns) / (double)TOOL_MS / view_speed(app);
    return wait_ms < MAIN_FRAME_MS ? MAIN_FRAME_MS : (int)SDL_min(wait_ms, most_ms);
}

static void main_loop(view *app) {
    show *input = &app->input;
    Uint64 last_count = SDL_GetPerformanceCounter();
    Uint64 drawn_ms = 0;
    uint64_t drawn_ns = 0;
    uint32_t drawn_revision = 0;
    while (!app->quit) {
        const Uint64 count = SDL_GetPerformanceCounter();
        const Uint64 now_ms = SDL_GetTicks64();
        const double passed_ns =
            (double)(count - last_count) * 1e9 / (double)SDL_GetPerformanceFrequency();
        last_count = count;
        const uint64_t step_ns = app->paused || app->dragging
                                     ? 0
                                     : (uint64_t)(SDL_min(passed_ns, 1e9) * view_speed(app));
        show_seek(input, input->now_ns + SDL_min(step_ns, DG_NEVER - 1 - input->now_ns));
        show_refresh(input);
        if (app->remark[0] != '\0' && now_ms >= app->remark_until_ms) {
            app->remark[0] = '\0';
            app->stale = true;
        }
        const uint64_t shown_ns = SDL_min(input->now_ns, input->end_ns);
        const bool clock_moved = shown_ns != drawn_ns &&
                                 (shown_ns == input->end_ns || now_ms - drawn_ms >= MAIN_IDLE_MS);
        /* A paused glass may be in mid-fade for ever. */
        const bool picture_moved = (!app->paused || app->texture_generation != input->generation) &&
                                   view_next_change(app) <= input->now_ns;
        if (app->stale || clock_moved || picture_moved || input->revision != drawn_revision) {
            view_draw(app);
            drawn_ms = now_ms;
            drawn_ns = shown_ns;
            drawn_revision = input->revision;
        }
        SDL_Event event;
        for (int more = SDL_WaitEventTimeout(&event, main_sleep_ms(app)); more;
             more = SDL_PollEvent(&event)) {
            const bool was_paused = app->paused;
            const uint32_t generation = input->generation;
            view_handle(app, &event);
            if (was_paused || generation != input->generation)
                last_count = SDL_GetPerformanceCounter();
        }
    }
}

/* So that a mistyped option is refused at once, and not blamed on each file. */
static tool_exit main_check_options(const char *module, const char *settings) {
    dg_error error;
    dg_lcd *lcd = dg_open(module != NULL ? module : "1x1", NULL, &error);
    dg_glass *glass = lcd != NULL ? dg_glass_new(lcd, settings, &error) : NULL;
    const tool_exit status = glass != NULL ? TOOL_OK : tool_trouble("%s", error.message);
    dg_glass_free(glass);
    dg_free(lcd);
    return status;
}

static tool_exit main_view(view *app, const char *path, uint64_t at_ns) {
    dg_error error;
    app->renderer = video_open("dotglass", 1200, 420, &app->window, &error);
    if (app->renderer == NULL)
        return tool_trouble("%s\n`dotglass run FILE` shows the screen in the terminal, and with -o "
                            "writes a picture",
                            error.message);
    const tool_exit status = draw_start(&app->pen, app->renderer)
                                 ? TOOL_OK
                                 : tool_trouble("cannot draw: %s", SDL_GetError());
    if (status == TOOL_OK) {
        SDL_SetWindowMinimumSize(app->window, 320, 160);
        view_find_demos(app);
        app->menu = app->stale = true;
        if (path != NULL) view_open(app, path);
        else view_fit(app);
        app->paused = at_ns != DG_NEVER;
        if (app->paused) show_seek(&app->input, at_ns);
        main_loop(app);
    }
    dg_texture_free(app->texture);
    show_close(&app->input);
    draw_stop(&app->pen);
    video_close(app->window, app->renderer);
    SDL_Quit();
    return status;
}

static tool_exit main_start(char **argv) {
    static view app;
    const char *style = "glass";
    uint64_t at_ns = DG_NEVER;
    const tool_option options[] = {TOOL_INPUT_OPTIONS(app.input.input),
                                   TOOL_GLASS_OPTIONS(app.glass_settings),
                                   {"style", 0, TOOL_TEXT, &style},
                                   {"at", 0, TOOL_TIME, &at_ns},
                                   {"inspector", 0, TOOL_FLAG, &app.inspector}};
    tool_arguments arguments;
    tool_exit status = tool_parse(argv, options, TOOL_COUNT(options), main_help, &arguments);
    if (status != TOOL_OK || arguments.done) return status;
    if (arguments.count > 1) return tool_trouble("give one FILE; see --help");
    app.flat = strcmp(style, "flat") == 0;
    if (!app.flat && strcmp(style, "glass") != 0)
        return tool_trouble("--style takes flat or glass, not '%s'", style);
    memcpy(app.input.glass_settings, app.glass_settings.text, sizeof app.glass_settings.text);
    status = main_check_options(app.input.input.module, app.input.glass_settings);
    return status != TOOL_OK
               ? status
               : main_view(&app, arguments.count > 0 ? arguments.words[0] : NULL, at_ns);
}

int main(int argc, char **argv) {
    tool_start("dotglass-view");
    return tool_finish(main_start(argv + (argc > 0)));
}
