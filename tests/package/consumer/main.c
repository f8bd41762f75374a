/* A user's program, in the C and C++ that both languages share. */
#ifdef AMALGAMATED
#include "dotglass.h"
#else
#include <dotglass/dotglass.h>
#endif
#ifdef WITH_ALL
#include <dotglass/io.h>
#include <dotglass/sdl.h>
#endif

int main(void) {
    uint64_t now = 0;
    dg_lcd *lcd = dg_new("20x4", NULL);
    dg_host_init(lcd, &now, DG_WIDTH_4BIT);
    bool good =
        dg_host_print(lcd, &now, 3, 0, "linked", NULL) == DG_OK && dg_row_shows(lcd, 3, "linked");
#ifdef WITH_ALL
    dg_player_close(NULL);
    dg_gif_discard(NULL);
    dg_window_close(NULL);
    good = good && dg_save_flat(lcd, now, "linked.png", 1, NULL) == DG_OK;
#endif
    dg_free(lcd);
    return good ? 0 : 1;
}
