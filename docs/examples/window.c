/* A counter in a window: dotglass::sdl in three calls. It calls SDL too, so link that as well:
 * cc window.c $(pkg-config --cflags --libs dotglass-sdl sdl2) */
#define SDL_MAIN_HANDLED
#include <SDL.h>
#include <dotglass/sdl.h>
#include <stdio.h>

int main(void) {
    dg_error error = {DG_ERROR_MEMORY, "out of memory"};
    dg_lcd *lcd = dg_new("16x2", NULL);
    dg_window *window = lcd != NULL ? dg_window_open(lcd, NULL, "Counter", &error) : NULL;
    if (window == NULL) {
        (void)fprintf(stderr, "%s\n", error.message);
        dg_free(lcd);
        return 1;
    }
    uint64_t now = 0;
    dg_host_init(lcd, &now, DG_WIDTH_FULL);
    for (unsigned tick = 0; dg_window_update(window, now); tick++) {
        char text[17];
        (void)snprintf(text, sizeof text, "%u s", tick / 50);
        (void)dg_host_print(lcd, &now, 0, 0, text, NULL);
        SDL_Delay(20);
        now += 20000000;
    }
    dg_window_close(window);
    dg_free(lcd);
    return 0;
}
