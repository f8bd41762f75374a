/* The real windows, on an X server of their own, with real key presses. Pixels are read from the
 * server's frame buffer, and compared with what the library draws for the screen that is due. */
#include "tests/support/rig.h"

#include <signal.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

enum {
    SCREEN_WIDTH = 1400,
    SCREEN_HEIGHT = 1000,
    INSPECTOR_PIXELS = 1200 * 396,
    TRIES = 400,
    SKIPPED = 77
};
enum {
    PANEL = 0x20242A,
    ALARM = 0x5C1A16,
    VISIBLE = 0x2E5A34,
    ERROR_TEXT = 0xFF7A6B,
    FLAT_UNLIT = 0xDDDDDD
};

static pid_t server, program;
static int feed = -1;
static uint32_t screen[SCREEN_HEIGHT][SCREEN_WIDTH];

#define eventually(condition)                                                                      \
    do {                                                                                           \
        int tries = 0;                                                                             \
        while (grab(), !(condition)) {                                                             \
            if (++tries == TRIES) fail_msg("never: %s", #condition);                               \
            nap();                                                                                 \
        }                                                                                          \
    } while (0)
#define RUN(...) assert_int_equal(finish(spawn((const char *[]){__VA_ARGS__, NULL}, -1, -1)), 0)
#define AVR_GCC(...) RUN("avr-gcc", "-Os", "-DF_CPU=16000000UL", __VA_ARGS__)
#define KEY(name) XDO("key", name)
#define XDO(...) RUN("xdotool", __VA_ARGS__)

static void nap(void) {
    (void)nanosleep(&(struct timespec){0, 50000000}, NULL);
}

static pid_t spawn(const char *const *words, int input, int output) {
    const pid_t child = fork();
    if (child != 0) return child;
    if (input >= 0) (void)dup2(input, STDIN_FILENO);
    if (output >= 0) (void)dup2(output, STDOUT_FILENO);
    if (feed >= 0) (void)close(feed);
    if (words[0] != NULL) (void)execvp(words[0], (char *const *)words);
    _exit(127);
}

static int finish(pid_t child) {
    int status = 0;
    return waitpid(child, &status, 0) == child && WIFEXITED(status) ? WEXITSTATUS(status) : -1;
}

/* The file is an XWD picture, whose pixels come last. */
static void grab(void) {
    FILE *file = fopen("Xvfb_screen0", "rb");
    assert_true(file != NULL && fseek(file, -(long)sizeof screen, SEEK_END) == 0 &&
                fread(screen, sizeof screen, 1, file) == 1);
    assert_int_equal(fclose(file), 0);
}

static size_t count_colour(uint32_t colour) {
    size_t count = 0;
    for (size_t i = 0; i < (size_t)SCREEN_WIDTH * SCREEN_HEIGHT; i++)
        count += (screen[i / SCREEN_WIDTH][i % SCREEN_WIDTH] & 0xFFFFFF) == colour;
    return count;
}

/* Pixels in which one channel leads another by much: green for the lit glass, blue for the blue. */
static size_t count_tinted(int strong_shift, int weak_shift, uint32_t lead) {
    size_t count = 0;
    for (size_t i = 0; i < (size_t)SCREEN_WIDTH * SCREEN_HEIGHT; i++) {
        const uint32_t pixel = screen[i / SCREEN_WIDTH][i % SCREEN_WIDTH];
        count += (pixel >> strong_shift & 0xFF) > (pixel >> weak_shift & 0xFF) + lead;
    }
    return count;
}

static size_t lit_glass(void) {
    return count_tinted(8, 0, 120);
}

/* The scale at which the screen has the flat picture of an 8x1 with that text, or 0. */
static size_t flat_scale(const char *wanted) {
    static uint8_t pixels[10][49][4];
    size_t corner = 0;
    size_t width = 0;
    while (corner < (size_t)SCREEN_WIDTH * (SCREEN_HEIGHT - 320) &&
           (screen[corner / SCREEN_WIDTH][corner % SCREEN_WIDTH] & 0xFFFFFF) != 0xFFFFFF)
        corner++;
    const size_t left = corner % SCREEN_WIDTH;
    const size_t top = corner / SCREEN_WIDTH;
    while (left + width < SCREEN_WIDTH && (screen[top][left + width] & 0xFFFFFF) == 0xFFFFFF)
        width++;
    const size_t scale = width / 49;
    start("8x1", NULL);
    text(wanted);
    assert_true(dg_flat_render(dg_frame_at(lcd, now), 1,
                               &(dg_image){pixels[0][0], 49, 10, sizeof pixels[0]}));
    for (size_t i = 0; i < 490 * scale * scale; i++) {
        const size_t x = i % (49 * scale);
        const size_t y = i / (49 * scale);
        if ((screen[top + y][left + x] & 0xFFFFFF) != pixels[y / scale][x / scale][0] * 0x010101U)
            return 0;
    }
    return scale;
}

static int close_program(void **state) {
    if (program > 0 && kill(program, SIGKILL) == 0) (void)finish(program);
    if (feed >= 0) (void)close(feed);
    program = 0;
    feed = -1;
    return rig_stop(state);
}

/* With no window manager, keys go to the window under the pointer. */
static void launch(const char *const *words, int input) {
    eventually(count_colour(0) == (size_t)SCREEN_WIDTH * SCREEN_HEIGHT);
    program = spawn(words, input, -1);
    XDO("mousemove", "700", "500");
    eventually(count_colour(0) < (size_t)SCREEN_WIDTH * SCREEN_HEIGHT - 100000);
}

#define VIEW(...) launch((const char *[]){getenv("DOTGLASS_VIEW"), __VA_ARGS__, NULL}, -1)

static void quit(const char *key) {
    if (key != NULL) KEY(key);
    else assert_int_equal(kill(program, SIGTERM), 0);
    const int status = finish(program);
    program = 0;
    assert_int_equal(status, 0);
}

static void click_bar(const char *x) {
    XDO("search", "--name", "dotglass$", "windowsize", "1200", "400", "windowmove", "0", "300",
        "sleep", "0.3", "mousemove", x, "655", "click", "1");
}

TEST(playing_stepping_and_seeking) {
    write_text("in.lcd", "module 8x1\ninit\ntext \"AB\"\nwait 1000s\ntext \"C\"\nwait 1000s\ntext "
                         "\"D\"\nwait 1000s\n");
    VIEW("in.lcd", "--style", "flat");
    eventually(flat_scale("AB"));
    KEY("Left");
    eventually(flat_scale("A"));
    KEY("Right");
    KEY("Right");
    eventually(flat_scale("ABC"));
    KEY("End");
    eventually(flat_scale("ABCD"));
    KEY("r");
    eventually(flat_scale(""));
    KEY("space");
    eventually(flat_scale("AB"));
    click_bar("600");
    eventually(flat_scale("ABC"));
    XDO("search", "--name", "dotglass$", "windowsize", "500", "300", "mousemove", "100", "350");
    eventually(flat_scale("ABC") == 10);
    quit("q");
}

TEST(speed) {
    write_text("in.lcd", "module 8x1\ninit\ntext \"A\"\nwait 100s\ntext \"B\"\n");
    VIEW("in.lcd", "--style", "flat");
    eventually(flat_scale("A"));
    for (int i = 0; i < 4; i++) KEY("Up");
    eventually(flat_scale("AB"));
    quit("Escape");
}

static bool is_steady(size_t count, size_t *last) {
    const bool same = count == *last && count > 0;
    *last = count;
    if (!same) (void)nanosleep(&(struct timespec){.tv_nsec = 300000000}, NULL);
    return same;
}

TEST(looks_overlays_and_screenshot) {
    dg_image shot;
    write_text("in.lcd", "module 8x1\ninit\ntext \"Hi\"\nwrite 1 21\n");
    VIEW("in.lcd");
    eventually(lit_glass() > 50000);

    /* The first frame may be seen half drawn. */
    size_t usual = 0;
    eventually(is_steady(lit_glass(), &usual));
    for (int i = 0; i < 8; i++) KEY("equal");
    eventually(lit_glass() < usual * 3 / 4);
    KEY("b");
    eventually(lit_glass() < 10000);
    KEY("b");
    KEY("l");
    eventually(count_tinted(0, 16, 120) > 30000);
    KEY("g");
    eventually(flat_scale("Hi"));
    KEY("s");
    eventually(dg_load_png("dotglass-001.png", &shot, NULL) == DG_OK);
    assert_int_equal(shot.width, 49 * 4);
    dg_image_free(&shot);
    KEY("h");
    eventually(count_colour(PANEL) > 50000);
    KEY("Escape");
    eventually(count_colour(PANEL) == 0);
    KEY("i");
    eventually(count_colour(VISIBLE) > 3000 && count_colour(ERROR_TEXT) > 500);
    quit("q");
}

TEST(a_changed_or_faulty_file) {
    write_text("in.lcd", "module 8x1\ninit\ntext \"one\"\n");
    VIEW("in.lcd", "--style", "flat");
    eventually(flat_scale("one"));
    write_text("in.lcd", "module 8x1\nbogus\n");
    eventually(count_colour(ALARM) > 10000);
    write_text("in.lcd", "module 8x1\ninit\ntext \"two\"\n");
    eventually(flat_scale("two") && count_colour(ALARM) == 0);
    quit("q");
}

static void say(const char *lines) {
    assert_int_equal(write(feed, lines, strlen(lines)), strlen(lines));
}

TEST(a_live_stream) {
    int ends[2];
    assert_int_equal(pipe(ends), 0);
    feed = ends[1];
    launch((const char *[]){getenv("DOTGLASS_VIEW"), "-", NULL}, ends[0]);
    (void)close(ends[0]);
    KEY("g");
    say("module 8x1\ninit\ntext \"li\"\nte");
    eventually(flat_scale("li"));
    say("xt \"ve\"\n");
    eventually(flat_scale("live"));
    KEY("Left");
    eventually(flat_scale("liv"));
    quit("q");
}

TEST(demos_and_their_inspectors) {
    VIEW("--inspector", "--style", "flat");
    for (char key[] = "1"; key[0] <= '6'; key[0]++) {
        KEY(key);
        eventually(count_colour(FLAT_UNLIT) > 20000 && count_colour(VISIBLE) > 3000 &&
                   count_colour(PANEL) < INSPECTOR_PIXELS);
        KEY("d");
        eventually(count_colour(PANEL) > INSPECTOR_PIXELS);
    }
    quit("q");
}

TEST(no_display) {
    FILE *output = popen("env -u DISPLAY \"$DOTGLASS_VIEW\" 2>&1", "r"); // NOLINT(cert-env33-c)
    char message[1000] = "";
    assert_true(fread(message, 1, sizeof message - 1, output) > 0);
    assert_int_equal(pclose(output) >> 8, 2);
    assert_contains(message, "no display");
    assert_contains(message, "dotglass run");
}

TEST(a_window_in_three_calls) {
    launch((const char *[]){getenv("DOTGLASS_WINDOW"), NULL}, -1);
    eventually(lit_glass() > 50000);
    quit(NULL);
}

static void build_firmware(const char *source, const char *output) {
    AVR_GCC("-mmcu=atmega328p", "-o", output, source);
}

TEST(firmware_takes_a_key) {
    if (getenv("DOTGLASS_AVR") == NULL) skip();
    build_firmware(TESTS_DIR "/programs/firmware/parallel.c", "uno.elf");
    launch((const char *[]){getenv("DOTGLASS_AVR"), "uno.elf", "--board", "uno", "--view", "--key",
                            "space=7", "--until", "Presses: 1", "--for", "20s", NULL},
           -1);
    eventually(lit_glass() > 50000);
    for (int i = 0; i < 6; i++) nap();
    quit("space");
}

TEST(firmware_is_loaded_anew_and_takes_the_keypad) {
    if (getenv("DOTGLASS_AVR") == NULL) skip();
    build_firmware(TESTS_DIR "/programs/firmware/twi.c", "changing.elf");
    launch((const char *[]){getenv("DOTGLASS_AVR"), "changing.elf", "--shield", "keypad", "--view",
                            "--until", "A329", "--for", "30s", NULL},
           -1);
    eventually(lit_glass() > 50000);

    build_firmware(TESTS_DIR "/programs/firmware/board.c", "changing.elf");
    for (int i = 0; i < 30; i++) nap();
    quit("Down");
}

TEST(a_sketch_is_followed_to_its_newest_build) {
    if (getenv("DOTGLASS_AVR") == NULL) skip();
    RUN("mkdir", "-p", "Sketch/build/arduino.avr.uno", "Sketch/build/arduino.avr.nano");
    build_firmware(TESTS_DIR "/programs/firmware/twi.c", "Sketch/build/arduino.avr.uno/a.elf");
    launch((const char *[]){getenv("DOTGLASS_AVR"), "Sketch", "--shield", "keypad", "--view",
                            "--until", "A1023", "--for", "30s", NULL},
           -1);

    build_firmware(TESTS_DIR "/programs/firmware/board.c", "Sketch/build/arduino.avr.nano/a.elf");
    assert_int_equal(finish(program), 0);
    program = 0;
    RUN("rm", "-r", "Sketch");
}

static bool has_said(const char *part) {
    return strstr(read_file("said", NULL), part) != NULL;
}

static void launch_and_crash(void) {
    write_text("said", "");
    launch(
        (const char *[]){
            "sh", "-c",
            "exec \"$DOTGLASS_AVR\" crash.elf --board uno --view --input 7=0@50ms 2>said", NULL},
        -1);
    eventually(has_said("the firmware crashed after 50.0") && lit_glass() > 50000);
}

TEST(the_window_outlasts_a_crash) {
    static const char source[] = TESTS_DIR "/programs/firmware/parallel.c";
    if (getenv("DOTGLASS_AVR") == NULL) skip();
    AVR_GCC("-mmcu=atmega328p", "-DCRASH", "-o", "crash.elf", source);

    launch_and_crash();
    assert_int_equal(kill(program, SIGTERM), 0);
    assert_int_equal(finish(program), 2);

    launch_and_crash();
    AVR_GCC("-mmcu=atmega168", "-o", "crash.elf", source);
    eventually(has_said("was built for the atmega168"));
    build_firmware(source, "crash.elf");
    eventually(has_said("starts again"));
    quit(NULL);
}

TEST(a_linux_program_in_a_window) {
    static const char client[] = TESTS_DIR "/programs/clients/backpack.py";
    if (getenv("DOTGLASS_I2C") == NULL) skip();

    launch((const char *[]){getenv("DOTGLASS_I2C"), "--view", "--", "/usr/bin/python3", client,
                            "file", "Window", "stays", NULL},
           -1);
    eventually(lit_glass() > 50000);
    quit(NULL);
}

static int start_server(void **state) {
    int ends[2];
    char display[16] = ":";
    if (scratch_enter(state) != 0 || pipe(ends) != 0) return -1;
    server =
        spawn((const char *[]){"Xvfb", "-displayfd", "1", "-screen", "0", "1400x1000x24", "-fbdir",
                               ".", "-nolisten", "tcp", "-noreset", "-nocursor", NULL},
              -1, ends[1]);
    (void)close(ends[1]);
    const bool started = read(ends[0], display + 1, sizeof display - 2) > 0;
    display[strcspn(display, "\n")] = '\0';
    return started ? setenv("DISPLAY", display, 1) | unsetenv("WAYLAND_DISPLAY") |
                         unsetenv("SDL_VIDEODRIVER")
                   : -1;
}

static int stop_server(void **state) {
    if (kill(server, SIGTERM) == 0) (void)finish(server);
    return scratch_leave(state);
}

#define WINDOW_CASE(name) cmocka_unit_test_teardown(name, close_program)

int main(void) {
    const struct CMUnitTest tests[] = {WINDOW_CASE(playing_stepping_and_seeking),
                                       WINDOW_CASE(speed),
                                       WINDOW_CASE(looks_overlays_and_screenshot),
                                       WINDOW_CASE(a_changed_or_faulty_file),
                                       WINDOW_CASE(a_live_stream),
                                       WINDOW_CASE(demos_and_their_inspectors),
                                       WINDOW_CASE(no_display),
                                       WINDOW_CASE(a_window_in_three_calls),
                                       WINDOW_CASE(a_linux_program_in_a_window),
                                       WINDOW_CASE(firmware_takes_a_key),
                                       WINDOW_CASE(the_window_outlasts_a_crash),
                                       WINDOW_CASE(a_sketch_is_followed_to_its_newest_build),
                                       WINDOW_CASE(firmware_is_loaded_anew_and_takes_the_keypad)};
    if (finish(spawn((const char *[]){"sh", "-c", "command -v Xvfb && command -v xdotool", NULL},
                     -1, -1)) == 0)
        return cmocka_run_group_tests(tests, start_server, stop_server);
    (void)puts("skipped: Xvfb or xdotool is not installed");
    return SKIPPED;
}
