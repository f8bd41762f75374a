/* dotglass-view: main.c runs it, controls.c takes keys and the mouse, and layout.c draws. */
#ifndef DG_FRONT_VIEW_H
#define DG_FRONT_VIEW_H

#include "frontends/sdl/draw.h"

/* The key of each demo, in order. */
#define VIEW_DEMO_KEYS "1234567890zxcv"

enum { VIEW_MAX_DEMOS = sizeof VIEW_DEMO_KEYS - 1, VIEW_COLUMNS = 100 };

typedef struct view {
    show input;
    tool_list glass_settings;
    SDL_Window *window;
    SDL_Renderer *renderer;
    draw_pen pen;
    dg_texture *texture;
    uint32_t texture_generation; /* the input's, unless the texture must be made again */
    uint32_t drawn_changes;
    SDL_Rect seek_bar; /* in pixels */
    int speed;         /* a place in the table of speeds, from real time */
    uint8_t chip;
    bool flat, paused, inspector, help, menu, dragging, stale, quit;
    char remark[256];
    Uint64 remark_until_ms;
    char demo_folder[SHOW_PATH_SIZE];
    char demos[VIEW_MAX_DEMOS][256];
    size_t demo_count;
} view;

double view_speed(const view *app);
void view_find_demos(view *app);
void view_open(view *app, const char *path);
void view_handle(view *app, const SDL_Event *event);
void view_draw(view *app);

/* Sizes the window for the module, and for the inspector if it is open. */
void view_fit(view *app);

/* The next time at which the picture of the module changes by itself; now, if it has. */
uint64_t view_next_change(view *app);

#endif
