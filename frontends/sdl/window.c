#include "frontends/sdl/video.h"

struct dg_window {
    SDL_Window *window;
    SDL_Renderer *renderer;
    dg_texture *texture;
    dg_lcd *lcd;
    dg_glass *glass, *own_glass;
    bool exposed, closed;
};

dg_window *dg_window_open(dg_lcd *lcd, dg_glass *glass, const char *title, dg_error *error) {
    dg_window *window = SDL_malloc(sizeof *window);
    if (window == NULL) {
        video_fail(error, DG_ERROR_MEMORY, "out of memory", "");
        return NULL;
    }
    *window = (dg_window){.lcd = lcd, .glass = glass, .exposed = true};
    if (glass == NULL) window->glass = window->own_glass = dg_glass_new(lcd, NULL, error);
    if (window->glass != NULL) {
        uint32_t width;
        uint32_t height;
        video_fit(window->glass, 1100, 700, &width, &height);
        window->renderer = video_open(title != NULL ? title : dg_module_of(lcd)->name, (int)width,
                                      (int)height, &window->window, error);
    }
    if (window->renderer != NULL)
        window->texture = dg_texture_new(window->renderer, lcd, window->glass, error);
    if (window->texture != NULL) return window;
    dg_window_close(window);
    return NULL;
}

bool dg_window_update(dg_window *window, uint64_t now_ns) {
    for (SDL_Event event; SDL_PollEvent(&event);) {
        const bool ours = event.type == SDL_WINDOWEVENT &&
                          event.window.windowID == SDL_GetWindowID(window->window);
        window->closed |=
            event.type == SDL_QUIT || (ours && event.window.event == SDL_WINDOWEVENT_CLOSE);
        window->exposed |= ours || event.type == SDL_RENDER_DEVICE_RESET;
        if (event.type == SDL_DROPFILE || event.type == SDL_DROPTEXT) SDL_free(event.drop.file);
        if (event.type == SDL_RENDER_DEVICE_RESET) {
            dg_texture_free(window->texture);
            window->texture = dg_texture_new(window->renderer, window->lcd, window->glass, NULL);
        }
    }
    int width = 0;
    int height = 0;
    if (window->texture != NULL &&
        (window->exposed || dg_glass_next_change(window->glass, now_ns) <= now_ns) &&
        SDL_GetRendererOutputSize(window->renderer, &width, &height) == 0) {
        SDL_Texture *picture =
            dg_texture_update(window->texture, now_ns, (uint32_t)width, (uint32_t)height, NULL);
        (void)SDL_RenderClear(window->renderer);
        if (picture != NULL) (void)SDL_RenderCopy(window->renderer, picture, NULL, NULL);
        SDL_RenderPresent(window->renderer);
        window->exposed = false;
    }
    return !window->closed;
}

void dg_window_close(dg_window *window) {
    if (window == NULL) return;
    dg_texture_free(window->texture);
    if (window->renderer != NULL) video_close(window->window, window->renderer);
    dg_glass_free(window->own_glass);
    SDL_free(window);
}
