/* The window: the module, the inspector below it, the seek bar at the bottom, and overlays. */
#include "frontends/sdl/view.h"

enum { LAYOUT_WIDTH = 2 * VIEW_COLUMNS * DRAW_CELL_WIDTH, LAYOUT_BAR_ROWS = 3 };

static const char layout_keys[] = "Space         pause or play                + -   contrast\n"
                                  "Left Right    one transfer back or on      B     backlight\n"
                                  "Up Down       faster or slower             L     look\n"
                                  "R or Home     restart                      G     glass or flat\n"
                                  "End           go to the end                I     inspector\n"
                                  "click or drag the bar to seek              S     screenshot\n"
                                  "drop a file to play it                     D     demos\n"
                                  "Tab           inspect the next controller  Q     quit\n"
                                  "H or F1       this help                    P     power\n"
                                  "Enter, Shift and an arrow   a shield's buttons";

static int layout_rows(int rows, int scale) {
    return rows * DRAW_CELL_HEIGHT * scale;
}

/* Along one axis: a window that leaves the screen goes to its middle. */
static int layout_place(int start, int size, int screen_start, int screen_size) {
    const bool within = start >= screen_start && start + size <= screen_start + screen_size;
    return within ? start : screen_start + SDL_max(0, screen_size - size) / 2;
}

void view_fit(view *app) {
    SDL_Rect screen = {0, 0, 1280, 800};
    (void)SDL_GetDisplayUsableBounds(SDL_max(0, SDL_GetWindowDisplayIndex(app->window)), &screen);
    const int width = screen.w >= LAYOUT_WIDTH ? LAYOUT_WIDTH : screen.w * 9 / 10;
    const int below = layout_rows(LAYOUT_BAR_ROWS + (app->inspector ? INSPECTOR_ROWS : 0),
                                  width == LAYOUT_WIDTH ? 2 : 1);
    uint32_t glass_width = 0;
    uint32_t glass_height = 360;
    if (app->input.glass != NULL)
        video_fit(app->input.glass, (uint32_t)width,
                  (uint32_t)SDL_max(200, screen.h * 9 / 10 - below), &glass_width, &glass_height);
    app->stale = true;
    if (SDL_GetWindowFlags(app->window) & (SDL_WINDOW_MAXIMIZED | SDL_WINDOW_FULLSCREEN)) return;
    const int height = SDL_max(240, (int)glass_height) + below;
    SDL_Point corner;
    SDL_GetWindowPosition(app->window, &corner.x, &corner.y);
    SDL_SetWindowSize(app->window, width, height);

    const SDL_Point placed = {layout_place(corner.x, width, screen.x, screen.w),
                              layout_place(corner.y, height, screen.y, screen.h)};
    if (placed.x != corner.x || placed.y != corner.y)
        SDL_SetWindowPosition(app->window, placed.x, placed.y);
}

uint64_t view_next_change(view *app) {
    const show *input = &app->input;
    if (app->texture_generation != input->generation) return input->now_ns;
    if (input->lcd == NULL) return DG_NEVER;
    if (!app->flat) return dg_glass_next_change(input->glass, input->now_ns);
    return dg_frame_at(input->lcd, input->now_ns)->changes != app->drawn_changes
               ? input->now_ns
               : dg_next_change(input->lcd, input->now_ns);
}

static void layout_module(view *app, SDL_Rect area) {
    const show *input = &app->input;
    if (app->texture_generation != input->generation) {
        dg_texture_free(app->texture);
        app->texture = input->lcd != NULL ? dg_texture_new(app->renderer, input->lcd,
                                                           app->flat ? NULL : input->glass, NULL)
                                          : NULL;
        app->texture_generation = input->generation;
    }
    if (app->texture == NULL) return;
    uint32_t width = (uint32_t)SDL_max(1, area.w);
    uint32_t height = (uint32_t)SDL_max(1, area.h);
    if (!app->flat) {
        uint32_t shape_width;
        uint32_t shape_height;
        dg_glass_extent(input->glass, DG_MAX_SCALE, &shape_width, &shape_height);
        if (width * shape_height > height * shape_width)
            width = height * shape_width / shape_height;
        else height = width * shape_height / shape_width;
    }
    SDL_Rect place = {0};
    SDL_Texture *picture = dg_texture_update(app->texture, input->now_ns, width, height, NULL);
    app->drawn_changes = dg_frame_at(input->lcd, input->now_ns)->changes;
    if (picture == NULL || SDL_QueryTexture(picture, NULL, NULL, &place.w, &place.h) != 0) return;
    place.x = area.x + (area.w - place.w) / 2;
    place.y = area.y + (area.h - place.h) / 2;
    (void)SDL_RenderCopy(app->renderer, picture, NULL, &place);
}

static void layout_bar(view *app, SDL_Rect area) {
    const show *input = &app->input;
    const draw_pen *pen = &app->pen;
    const uint64_t shown_ns = SDL_min(input->now_ns, input->end_ns);
    const int columns = area.w / (DRAW_CELL_WIDTH * pen->scale) - 2;
    const char *state = shown_ns < input->end_ns
                            ? "playing"
                            : (input->live && !input->live_ended ? "live" : "ended");
    const char *slash = strrchr(input->path, '/');
    char title[sizeof input->path + 64];
    if (app->paused) state = "paused";
    (void)snprintf(title, sizeof title, "%s%s%s - dotglass",
                   slash != NULL ? slash + 1 : input->path, input->path[0] != '\0' ? " - " : "",
                   input->path[0] != '\0' ? state : "demos");
    if (strcmp(title, SDL_GetWindowTitle(app->window)) != 0) SDL_SetWindowTitle(app->window, title);

    app->seek_bar = draw_cells(pen, area, 0, 0, columns);
    SDL_Rect track = {app->seek_bar.x, app->seek_bar.y + 4 * pen->scale, app->seek_bar.w,
                      3 * pen->scale};
    draw_box(pen, track, DRAW_TRACK);
    track.w = input->end_ns > 0 ? (int)((double)shown_ns / (double)input->end_ns * track.w) : 0;
    draw_box(pen, track, DRAW_ACCENT);
    int column =
        draw_text(pen, area, 1, 0, app->paused ? DRAW_WARNING : DRAW_ACCENT, "%-8s", state);
    column = draw_text(pen, area, 1, column, DRAW_TEXT, "%.3f / %.3f ms  x%g  ",
                       (double)shown_ns / (double)TOOL_MS, (double)input->end_ns / (double)TOOL_MS,
                       view_speed(app));
    if (app->remark[0] != '\0')
        column = draw_text(pen, area, 1, column, DRAW_WARNING, "%s", app->remark);
    else if (input->lcd != NULL)
        column = draw_text(pen, area, 1, column, DRAW_DIM, "%s", dg_module_of(input->lcd)->name);
    (void)draw_text(pen, area, 1, SDL_max(column + 2, columns - 7), DRAW_DIM, "H: help");
}

/* Returns its bottom. */
static int layout_banner(const draw_pen *pen, SDL_Rect area, draw_colour back, const char *text) {
    static const draw_colour colour = DRAW_TEXT;
    area.h = layout_rows(draw_paragraph(pen, area, 0, NULL, text) + 1, pen->scale);
    draw_box(pen, area, back);
    (void)draw_paragraph(pen, area, 0, &colour, text);
    return area.y + area.h;
}

static int layout_menu(const view *app, SDL_Rect area) {
    char text[VIEW_MAX_DEMOS * (sizeof app->demos[0] + 8) + 128];
    size_t length = (size_t)snprintf(text, sizeof text, "Drop a script or a capture here%s\n",
                                     app->demo_count > 0 ? ", or press a key for a demo:" : ".");
    for (size_t i = 0; i < app->demo_count; i++)
        length += (size_t)snprintf(text + length, sizeof text - length, "\n  %c  %s",
                                   VIEW_DEMO_KEYS[i], app->demos[i]);
    return layout_banner(&app->pen, area, DRAW_PANEL, text);
}

void view_draw(view *app) {
    SDL_Rect area = {0};
    draw_pen *pen = &app->pen;
    app->stale = false;
    if (SDL_GetRendererOutputSize(app->renderer, &area.w, &area.h) != 0) return;
    const int rows = LAYOUT_BAR_ROWS + (app->inspector ? INSPECTOR_ROWS : 0) + 6;
    pen->scale = SDL_max(
        1, SDL_min(area.w / (VIEW_COLUMNS * DRAW_CELL_WIDTH), area.h / layout_rows(rows, 1)));
    draw_box(pen, area, DRAW_BACK);
    const SDL_Rect bar = {0, area.h - layout_rows(LAYOUT_BAR_ROWS, pen->scale), area.w,
                          layout_rows(LAYOUT_BAR_ROWS, pen->scale)};
    const int inspector_height = app->inspector ? layout_rows(INSPECTOR_ROWS, pen->scale) : 0;
    area.h = bar.y - inspector_height;
    layout_module(app, area);
    if (app->inspector)
        inspector_draw(pen, (SDL_Rect){0, area.h, area.w, inspector_height}, &app->input,
                       app->chip);
    layout_bar(app, bar);
    if (app->input.trouble[0] != '\0')
        area.y = layout_banner(pen, area, DRAW_ALARM, app->input.trouble);
    if (app->help) (void)layout_banner(pen, area, DRAW_PANEL, layout_keys);
    else if (app->menu) (void)layout_menu(app, area);
    SDL_RenderPresent(app->renderer);
}
