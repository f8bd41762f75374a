/* What dotglass::sdl and the viewer both need of SDL. */
#ifndef DG_FRONT_VIDEO_H
#define DG_FRONT_VIDEO_H

#define SDL_MAIN_HANDLED
#include <SDL.h>
#include <dotglass/sdl.h>

#include <stdio.h>

static inline void video_fail(dg_error *error, dg_status status, const char *what,
                              const char *cause) {
    if (error == NULL) return;
    error->status = status;
    (void)snprintf(error->message, sizeof error->message, "%s%s", what, cause);
}

/* Pair a success with SDL_QuitSubSystem(SDL_INIT_VIDEO). */
static inline bool video_start(dg_error *error) {
    SDL_SetMainReady();
    SDL_SetHintWithPriority(SDL_HINT_VIDEO_ALLOW_SCREENSAVER, "1", SDL_HINT_DEFAULT);
    if (SDL_InitSubSystem(SDL_INIT_VIDEO) != 0) {
        video_fail(error, DG_ERROR_IO, "there is no display to open a window on: ", SDL_GetError());
        return false;
    }
    /* With no display, SDL falls back on a driver that shows nothing. */
    const char *driver = SDL_GetCurrentVideoDriver();
    const char *asked = SDL_GetHint("SDL_VIDEODRIVER");
    if ((asked != NULL && asked[0] != '\0') ||
        (SDL_strcmp(driver, "offscreen") != 0 && SDL_strcmp(driver, "dummy") != 0))
        return true;
    SDL_QuitSubSystem(SDL_INIT_VIDEO);
    video_fail(error, DG_ERROR_IO, "there is no display to open a window on", "");
    return false;
}

/* On failure nothing is left open. */
static inline SDL_Renderer *video_open(const char *title, int width, int height,
                                       SDL_Window **window, dg_error *error) {
    if (!video_start(error)) return NULL;
    *window = SDL_CreateWindow(title, (int)SDL_WINDOWPOS_UNDEFINED, (int)SDL_WINDOWPOS_UNDEFINED,
                               width, height, SDL_WINDOW_RESIZABLE | SDL_WINDOW_ALLOW_HIGHDPI);
    SDL_Renderer *renderer = *window != NULL ? SDL_CreateRenderer(*window, -1, 0) : NULL;
    if (renderer != NULL) return renderer;
    video_fail(error, DG_ERROR_IO, "cannot open a window: ", SDL_GetError());
    if (*window != NULL) SDL_DestroyWindow(*window);
    SDL_QuitSubSystem(SDL_INIT_VIDEO);
    return NULL;
}

static inline void video_close(SDL_Window *window, SDL_Renderer *renderer) {
    SDL_DestroyRenderer(renderer);
    SDL_DestroyWindow(window);
    SDL_QuitSubSystem(SDL_INIT_VIDEO);
}

/* The glass at the largest whole scale that fits. */
static inline void video_fit(const dg_glass *glass, uint32_t most_width, uint32_t most_height,
                             uint32_t *width, uint32_t *height) {
    uint32_t scale = 12;
    do {
        dg_glass_extent(glass, scale, width, height);
    } while (--scale > 0 && (*width > most_width || *height > most_height));
}

#endif
