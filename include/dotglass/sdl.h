/* A module in an SDL2 window or texture. Link dotglass::sdl; use it from the main thread. */
#ifndef DOTGLASS_SDL_H
#define DOTGLASS_SDL_H

#include <dotglass/dotglass.h>

DG_BEGIN_DECLS

struct SDL_Renderer;
struct SDL_Texture;

typedef struct dg_window dg_window;

/* A resizable window, for a program that has no SDL code of its own. With no `glass`, it makes
 * one. `title` may be NULL. */
DG_API dg_window *dg_window_open(dg_lcd *lcd, dg_glass *glass, const char *title, dg_error *error);

/* Takes all waiting SDL events and shows the module at now_ns. It never waits, and costs little
 * while the screen is still. False once the user has closed the window. */
DG_API bool dg_window_update(dg_window *window, uint64_t now_ns);

/* NULL is fine. */
DG_API void dg_window_close(dg_window *window);

typedef struct dg_texture dg_texture;

/* For a program with its own renderer. With no `glass`, the style is flat. */
DG_API dg_texture *dg_texture_new(struct SDL_Renderer *renderer, dg_lcd *lcd, dg_glass *glass,
                                  dg_error *error);

/* The module at now_ns, drawn again only if it changed. The glass fills width by height pixels;
 * the flat style takes the largest whole scale that fits. The result belongs to `texture` and holds
 * until the next call. NULL on failure. */
DG_API struct SDL_Texture *dg_texture_update(dg_texture *texture, uint64_t now_ns, uint32_t width,
                                             uint32_t height, dg_error *error);

/* Call it before destroying the renderer, and make a new one if SDL reports that the render device
 * was reset. NULL is fine. */
DG_API void dg_texture_free(dg_texture *texture);

DG_END_DECLS

#endif
