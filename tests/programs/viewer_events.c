/* What a test's X server cannot do to the viewer: drop a file, and give it two pixels a point. */
#include "frontends/sdl/view.h"
#include "tests/support/rig.h"

enum { WIDTH = 1200, HEIGHT = 700, DENSITY = 2 };

static view app;
static SDL_Surface *screen;

static void open_and_drop(const char *script) {
    assert_int_equal(SDL_Init(SDL_INIT_VIDEO), 0);
    screen = SDL_CreateRGBSurfaceWithFormat(0, WIDTH * DENSITY, HEIGHT * DENSITY, 32,
                                            SDL_PIXELFORMAT_RGBA32);
    app = (view){.window = SDL_CreateWindow("", 0, 0, WIDTH, HEIGHT, 0),
                 .renderer = SDL_CreateSoftwareRenderer(screen)};
    assert_true(draw_start(&app.pen, app.renderer));

    write_text("dropped file.lcd", script);
    static SDL_Event drop; /* the viewer frees the name */
    drop = (SDL_Event){.drop = {.type = SDL_DROPFILE, .file = SDL_strdup("dropped file.lcd")}};
    view_handle(&app, &drop);
    SDL_SetWindowSize(app.window, WIDTH, HEIGHT);
    view_draw(&app);
}

static void close_viewer(void) {
    dg_texture_free(app.texture);
    show_close(&app.input);
    draw_stop(&app.pen);
    SDL_DestroyRenderer(app.renderer);
    SDL_DestroyWindow(app.window);
    SDL_FreeSurface(screen);
    SDL_Quit();
}

static void press(SDL_Keycode key) {
    view_handle(&app, &(SDL_Event){.key = {.type = SDL_KEYDOWN, .keysym = {.sym = key}}});
}

TEST(a_dropped_file_plays_and_its_power_can_be_switched) {
    open_and_drop("module 8x2\ninit\ntext \"jumpy\"\n");
    press(SDLK_END);
    assert_true(dg_row_shows(app.input.lcd, 0, "jumpy"));

    press(SDLK_p);
    assert_false(dg_powered(app.input.lcd));
    press(SDLK_p);
    assert_true(dg_powered(app.input.lcd) && dg_row_shows(app.input.lcd, 0, ""));
    close_viewer();
}

TEST(a_dense_screen_is_drawn_in_pixels_and_clicked_in_points) {
    open_and_drop("wait 100s\n");
    const SDL_Rect bar = app.seek_bar;
    assert_true(bar.y > HEIGHT && bar.x + bar.w > WIDTH && app.pen.scale >= 2 * DENSITY);

    view_handle(&app, &(SDL_Event){.button = {.type = SDL_MOUSEBUTTONDOWN,
                                              .button = SDL_BUTTON_LEFT,
                                              .x = (bar.x + bar.w / 4) / DENSITY,
                                              .y = (bar.y + bar.h / 2) / DENSITY}});
    assert_in_range(app.input.now_ns, 24 * SECOND, 26 * SECOND);
    close_viewer();
}

RUN_TESTS(CASE(a_dropped_file_plays_and_its_power_can_be_switched),
          CASE(a_dense_screen_is_drawn_in_pixels_and_clicked_in_points))
