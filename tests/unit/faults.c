/* Failed allocations and a full disk: an error, no leak, and no half-written file. */
#include "tests/support/rig.h"

#include <signal.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

/* The linker sends this project's allocations here. The one that counts down to 0 fails. */
static long countdown = -1;

// NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp)
void *__real_malloc(size_t size);
void *__real_calloc(size_t count, size_t size);
void *__real_realloc(void *old, size_t size);
char *__real_strdup(const char *text);
void *__wrap_malloc(size_t size) {
    return countdown-- == 0 ? NULL : __real_malloc(size);
}
void *__wrap_calloc(size_t count, size_t size) {
    return countdown-- == 0 ? NULL : __real_calloc(count, size);
}
void *__wrap_realloc(void *old, size_t size) {
    return countdown-- == 0 ? NULL : __real_realloc(old, size);
}
char *__wrap_strdup(const char *text) {
    return countdown-- == 0 ? NULL : __real_strdup(text);
}
// NOLINTEND(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp)

static dg_status write_png(void) {
    return dg_save_flat(lcd, now, "kept", 32, &error);
}

static dg_status write_gif(void) {
    static uint8_t pixels[64 * 64 * 4];
    for (size_t i = 0; i < sizeof pixels; i++) pixels[i] = (uint8_t)(i * i / 7);
    dg_gif *gif = dg_gif_start("kept", &error);
    if (gif != NULL && dg_gif_add(gif, 0, &(dg_image){pixels, 64, 64, 256}, &error) == DG_OK)
        return dg_gif_finish(gif, SECOND, &error);
    dg_gif_discard(gif);
    return error.status;
}

static dg_status write_recording(void) {
    dg_lcd *module = dg_open("EA-X20027AR", NULL, &error);
    dg_recorder *recorder = module != NULL ? dg_recorder_start(module, "kept", &error) : NULL;
    for (uint64_t i = 0; i < 1000 && recorder != NULL; i++) dg_write(module, i * MS, 1, 'x');
    const dg_status status =
        recorder != NULL ? dg_recorder_finish(recorder, SECOND, &error) : error.status;
    dg_free(module);
    return status;
}

static dg_status write_golden(void) {
    const dg_golden_options options = {.size = sizeof options, .update = true, .scale = 32};
    return dg_golden_check(lcd, now, "kept", &options, &error);
}

static dg_status (*const writers[])(void) = {write_png, write_gif, write_recording, write_golden};

/* How a file starts that each writer may replace. */
static const char *const olds[] = {"\x89PNG old", "GIF89a old", "module 8x1\n", "\x89PNG old"};

static void assert_untouched(size_t files, const char *old) {
    assert_int_equal(count_files(), files);
    assert_string_equal(read_file("kept", NULL), old);
    assert_true(error.message[0] != '\0');
}

TEST(each_allocation_of_a_writer_can_fail) {
    start("16x2", NULL);
    for (size_t i = 0; i < COUNT(writers); i++) {
        for (long nth = 0;; nth++) {
            write_text("kept", olds[i]);
            const size_t files = count_files();
            error.message[0] = '\0';
            countdown = nth;
            const dg_status status = writers[i]();
            const bool failed = countdown < 0;
            countdown = -1;
            if (status != DG_OK) assert_untouched(files, olds[i]);
            assert_true(status == DG_OK || (failed && status == DG_ERROR_MEMORY));
            if (!failed) break;
        }
    }
}

TEST(no_writer_replaces_a_file_of_another_kind) {
    static const char *const others[] = {"init\n", "module 8x1\ninit\n", "Time,RS\n0,1\n"};
    start("16x2", NULL);
    for (size_t i = 0; i < COUNT(writers) * COUNT(others); i++) {
        write_text("kept", others[i % COUNT(others)]);
        const size_t files = count_files();
        assert_int_equal(writers[i / COUNT(others)](), DG_ERROR_IO);
        assert_contains(error.message, "so it is not replaced");
        assert_untouched(files, others[i % COUNT(others)]);
    }
}

TEST(a_full_disk_leaves_the_old_file) {
    struct rlimit usual;
    start("16x2", NULL);
    assert_true(getrlimit(RLIMIT_FSIZE, &usual) == 0 && signal(SIGXFSZ, SIG_IGN) != SIG_ERR);
    for (size_t i = 0; i < COUNT(writers); i++) {
        write_text("kept", olds[i]);
        const size_t files = count_files();
        assert_int_equal(setrlimit(RLIMIT_FSIZE, &(struct rlimit){500, usual.rlim_max}), 0);
        const dg_status status = writers[i]();
        assert_int_equal(setrlimit(RLIMIT_FSIZE, &usual), 0);
        assert_int_equal(status, DG_ERROR_IO);
        assert_contains(error.message, "kept: cannot write");
        assert_untouched(files, olds[i]);
    }
    assert_int_equal(dg_save_flat(lcd, now, "no/such/folder.png", 1, &error), DG_ERROR_IO);
    assert_int_equal(dg_save_flat(lcd, now, ".", 1, &error), DG_ERROR_IO);
}

TEST(a_link_and_a_mode_are_kept) {
    struct stat facts;
    write_text("kept", "old");
    assert_true(chmod("kept", 0640) == 0 && symlink("kept", "link") == 0);
    assert_int_equal(dg_save_file("link", "new", 3, &error), DG_OK);
    assert_string_equal(read_file("kept", NULL), "new");
    assert_true(stat("kept", &facts) == 0 && (facts.st_mode & 0777) == 0640);
}

/* A run that reports success must have the right screen. */
TEST(each_allocation_of_a_reader_can_fail) {
    static const char *const inputs[] = {
        "module 16x2\nset rom my.font\ninit\ntext \"H\" # \xE4\nread 0\nmask cells:1,0,1\nexpect "
        "row 0 \"\\x48\"\nexpect image blank.png\nexpect row 1 \"x\"",
        "$comment dotglass settings assume-init=8 $end $timescale 1us $end $scope module a $end "
        "$var wire 1 r RS $end $var wire 1 e E $end $var wire 8 d D $end "
        "$enddefinitions $end #0 1r 0e b1001000 d #1 1e #2 0e",
        "; Channels (6/8): RS, E, D4, D5, D6, D7\n; Samplerate: 1 "
        "kHz\n0,1,0,0,0,0\n0,0,0,0,0,0\n0,1,0,1,0,0\n0,0,0,1,0,0\n1,1,0,0,1,0\n1,0,0,0,1,0\n1,1,0,"
        "0,0,1\n1,0,0,0,0,1\n"
        "0,1,0,0,0,0\n0,0,0,0,0,0\n0,1,0,0,1,1\n0,0,0,0,1,1\n",
    };
    start("16x2", NULL);
    assert_int_equal(dg_save_flat(lcd, now, "blank.png", 1, NULL), DG_OK);
    write_text("my.font", "dotglass-font 1\nbase a00\n");
    for (size_t i = 0; i < COUNT(inputs); i++) {
        write_text("input", inputs[i]);
        for (long nth = 0;; nth++) {
            (void)rig_stop(NULL);
            countdown = nth;
            const dg_status status = play_file("input", (dg_player_options){0}, DG_NEVER);
            const bool failed = countdown < 0;
            countdown = -1;
            if (status == DG_OK) assert_cell(0, 0, LETTER_H);
            else if (!failed || status != DG_ERROR_MEMORY)
                fail_msg("input %zu, allocation %ld: %s", i, nth, error.message);
            if (!failed) break;
        }
    }
}

RUN_TESTS(CASE(each_allocation_of_a_writer_can_fail),
          CASE(no_writer_replaces_a_file_of_another_kind), CASE(a_full_disk_leaves_the_old_file),
          CASE(a_link_and_a_mode_are_kept), CASE(each_allocation_of_a_reader_can_fail))
