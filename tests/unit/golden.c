/* Golden checks, and the picture files. */
#include "tests/support/rig.h"

#include <gif_lib.h>
#include <png.h>
#include <sys/stat.h>
#include <unistd.h>

static dg_status check(const char *path, dg_golden_options options) {
    options.size = sizeof options;
    options.on_notice = on_notice;
    notices[0] = '\0';
    return dg_golden_check(lcd, now, path, &options, &error);
}

static void start_with_golden(const char *module) {
    start(module, NULL);
    if (dg_module_of(lcd)->columns > 0) text("Hello 12:00");
    assert_int_equal(dg_save_flat(lcd, now, "good.png", 2, NULL), DG_OK);
}

TEST(a_missing_golden_fails_until_updated) {
    start("16x2", NULL);
    assert_int_equal(check("new/a.png", (dg_golden_options){0}), DG_ERROR_MISMATCH);
    assert_contains(notices, "dotglass check --update");
    assert_int_equal(check("new/a.png", (dg_golden_options){.update = true}), DG_OK);
    assert_string_equal(notices, "updated: new/a.png\n");
    assert_int_equal(check("new/a.png", (dg_golden_options){.update = true}), DG_OK);
    assert_string_equal(notices, "");
    const dg_golden_options unsized = {.update = true};
    assert_int_equal(dg_golden_check(lcd, now, "new/a.png", &unsized, &error), DG_ERROR_ARGUMENT);
    assert_contains(error.message, "`size`");
    text("x");
    assert_int_equal(setenv("DOTGLASS_UPDATE", "1", 1), 0);
    dg_assert_image(lcd, now, "new/a.png");
    assert_int_equal(unsetenv("DOTGLASS_UPDATE"), 0);
    assert_int_equal(check("new/a.png", (dg_golden_options){0}), DG_OK);
}

TEST(a_golden_has_its_module_and_scale_and_no_time) {
    char module[32];
    size_t size;
    start_with_golden("EA-D16025AR");
    assert_int_equal(dg_golden_module("good.png", module, sizeof module), 11);
    const char *bytes = read_file("good.png", &size);
    bool has_scale = false;
    for (size_t i = 0; i + 16 < size; i++) {
        assert_int_not_equal(memcmp(bytes + i, "tIME", 4), 0);
        has_scale |= memcmp(bytes + i, "dotglass-scale\0002", 16) == 0;
    }
    assert_true(has_scale);
    start("16x2", NULL);
    assert_int_equal(check("good.png", (dg_golden_options){0}), DG_ERROR_MISMATCH);
    assert_contains(error.message, "made for a EA-D16025AR");
    start("20x4", NULL);
    assert_int_equal(check("good.png", (dg_golden_options){0}), DG_ERROR_MISMATCH);
    assert_contains(error.message, "wrong size: the golden is 194 x 38");
}

TEST(one_flipped_dot_is_caught) {
    start_with_golden("EG7504C");
    cmd("75");
    data("18");
    cmd("15");
    data("1F 09");
    cmd("5C");
    data("80");
    assert_int_equal(check("good.png", (dg_golden_options){0}), DG_ERROR_MISMATCH);
    assert_string_equal(error.message, "good.png: 1 dot differs, within x 319-319, y 199-199");
    assert_contains(notices, ".......+");
    assert_int_equal(check("good.png", (dg_golden_options){.masks = "dots:319,199,1,1"}), DG_OK);
    assert_int_equal(check("good.png", (dg_golden_options){.masks = "dots:0,0,319,200"}),
                     DG_ERROR_MISMATCH);
}

TEST(a_failure_shows_what_changed) {
    dg_image image;
    start_with_golden("16x2");
    cmd("89");
    text("59");
    assert_int_equal(
        check("good.png", (dg_golden_options){.out_dir = "out/deep", .masks = "cells:1,0,2"}),
        DG_ERROR_MISMATCH);
    assert_contains(notices, "row 0 expected |Hello 12:00     |\n             got |Hello 12:59     "
                             "|\n                           ^^\n  cells (row,column): 0,9 0,10");
    dg_assert_image(lcd, now, "out/deep/good.actual.png");
    assert_int_equal(dg_load_png("out/deep/good.diff.png", &image, NULL), DG_OK);
    assert_true(image.width == 194 && image.height == 3 * 38 + 2 * 4);
    dg_image_free(&image);
    dg_assert_image_masked(lcd, now, "good.png", "cells:0,9,2");
    assert_int_equal(check("good.png", (dg_golden_options){.masks = "cells:0,9,1"}),
                     DG_ERROR_MISMATCH);
    assert_int_equal(check("good.png", (dg_golden_options){.masks = "cells:0,9"}),
                     DG_ERROR_ARGUMENT);
}

/* As an optimiser or an editor might, and without the labels. Alpha hides a black border. */
static void save_as(const dg_image *image, int type, int depth, int interlace) {
    static uint8_t bytes[38][194 * 8];
    static const png_color palette[] = {{0, 0, 0}, {0xDD, 0xDD, 0xDD}, {255, 255, 255}};
    png_bytep rows[38];
    const bool alpha = type & PNG_COLOR_MASK_ALPHA;
    const size_t size = ((type & ~PNG_COLOR_MASK_ALPHA) == PNG_COLOR_TYPE_RGB ? 3 : 1) *
                        (size_t)(depth == 16 ? 2 : 1);
    const size_t step = size + (alpha ? (size_t)depth / 8 : 0);
    for (size_t i = 0; i < (size_t)38 * 194; i++) {
        const uint8_t grey = image->pixels[4 * i];
        uint8_t *pixel = (rows[i / 194] = bytes[i / 194]) + i % 194 * step;
        memset(pixel, alpha && grey == 255 ? 0 : 255, step);
        if (!alpha || grey != 255)
            memset(pixel,
                   type == PNG_COLOR_TYPE_PALETTE ? grey / 127 : grey >> (depth == 4 ? 4 : 0),
                   size);
    }
    FILE *file = fopen("edited.png", "wb");
    png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, NULL, NULL, NULL);
    png_infop info = png_create_info_struct(png);
    png_init_io(png, file);
    png_set_IHDR(png, info, 194, 38, depth, type, interlace, PNG_COMPRESSION_TYPE_DEFAULT,
                 PNG_FILTER_TYPE_DEFAULT);
    if (type == PNG_COLOR_TYPE_PALETTE) png_set_PLTE(png, info, palette, 3);
    png_set_gAMA(png, info, 1.0);
    png_set_rows(png, info, rows);
    png_write_png(png, info, PNG_TRANSFORM_PACKING, NULL);
    png_destroy_write_struct(&png, &info);
    assert_int_equal(fclose(file), 0);
}

TEST(an_edited_golden_still_matches) {
    static const int forms[][2] = {{PNG_COLOR_TYPE_PALETTE, 2},   {PNG_COLOR_TYPE_GRAY, 4},
                                   {PNG_COLOR_TYPE_GRAY, 16},     {PNG_COLOR_TYPE_GRAY_ALPHA, 8},
                                   {PNG_COLOR_TYPE_RGB, 8},       {PNG_COLOR_TYPE_RGB, 16},
                                   {PNG_COLOR_TYPE_RGB_ALPHA, 8}, {PNG_COLOR_TYPE_RGB_ALPHA, 16}};
    dg_image image;
    start_with_golden("16x2");
    assert_int_equal(dg_load_png("good.png", &image, NULL), DG_OK);
    for (size_t i = 0; i < 2 * COUNT(forms); i++) {
        save_as(&image, forms[i / 2][0], forms[i / 2][1], (int)(i % 2));
        dg_assert_image(lcd, now, "edited.png");
    }
    image.pixels[0] = 0;
    assert_int_equal(dg_save_png(&image, "edited.png", NULL), DG_OK);
    assert_int_equal(check("edited.png", (dg_golden_options){0}), DG_ERROR_MISMATCH);
    assert_contains(error.message, "between the cells");
    dg_image_free(&image);
}

TEST(a_damaged_golden_is_named) {
    size_t size;
    start_with_golden("16x2");
    const char *bytes = read_file("good.png", &size);
    write_file("cut.png", bytes, size - 30);
    assert_int_equal(check("cut.png", (dg_golden_options){0}), DG_ERROR_FORMAT);
    assert_string_equal(error.message, "cut.png: the PNG is damaged: it is cut short");
    assert_int_equal(check("cut.png", (dg_golden_options){.update = true}), DG_OK);
    assert_int_equal(check("cut.png", (dg_golden_options){0}), DG_OK);
}

TEST(a_script_updates_only_within_its_folder) {
    static const char *const escapes[] = {"../out.png", "link/out.png", "new/../../out.png",
                                          "/tmp/dotglass-escape/out.png", "file-link.png"};
    const dg_golden_options update = {.size = sizeof update, .update = true};
    char script[200];
    write_text("victim.png", "mine");
    assert_true(mkdir("home", 0777) == 0 && symlink("..", "home/link") == 0 &&
                symlink("../victim.png", "home/file-link.png") == 0);
    write_text("home/a.lcd", "");
    const size_t files = count_files();
    for (size_t i = 0; i < COUNT(escapes); i++) {
        (void)snprintf(script, sizeof script, "init\nexpect image %s\n", escapes[i]);
        write_text("home/a.lcd", script);
        assert_int_equal(play_file("home/a.lcd", (dg_player_options){.golden = &update}, DG_NEVER),
                         DG_ERROR_FORMAT);
        assert_contains(error.message, "outside the script's folder");
    }
    assert_int_equal(count_files(), files);
    assert_string_equal(read_file("victim.png", NULL), "mine");
    write_text("home/a.lcd", "init\nexpect image shots/a.png\n");
    assert_int_equal(play_file("home/a.lcd", (dg_player_options){.golden = &update}, DG_NEVER),
                     DG_OK);
    write_text("home/a.lcd", "init\ntext \"x\"\nmask cells:0,0,1\nexpect image shots/a.png\nmask "
                             "none\nexpect image shots/a.png\n");
    assert_int_equal(play_file("home/a.lcd", (dg_player_options){0}, DG_NEVER), DG_OK);
    assert_int_equal(playback->failures, 1);
    assert_contains(notices, "home/a.lcd:6: home/shots/a.png:");
}

TEST(an_animation_decodes_to_its_frames) {
    static uint8_t pixels[2][400][4];
    const dg_image image = {pixels[0][0], 400, 2, sizeof pixels[0]};
    dg_gif *gif = dg_gif_start("film.gif", NULL);
    memset(pixels, 0xDD, sizeof pixels);
    assert_int_equal(dg_gif_add(gif, 0, &image, NULL), DG_OK);
    assert_int_equal(dg_gif_add(gif, 100 * MS, &image, NULL), DG_OK);
    pixels[1][7][0] = 0x11;
    assert_int_equal(dg_gif_add(gif, 250 * MS, &image, NULL), DG_OK);
    for (size_t x = 0; x < 400; x++)
        memcpy(pixels[0][x], (uint8_t[]){(uint8_t)x, (uint8_t)(x / 2), 0}, 3);
    assert_int_equal(dg_gif_add(gif, 300 * MS, &image, NULL), DG_OK);
    assert_int_equal(dg_gif_add(gif, SECOND, &(dg_image){pixels[0][0], 1, 1, 4}, NULL),
                     DG_ERROR_ARGUMENT);
    assert_int_equal(dg_gif_finish(gif, SECOND, NULL), DG_OK);

    int cause;
    GifFileType *film = DGifOpenFileName("film.gif", &cause);
    assert_true(film != NULL && DGifSlurp(film) == GIF_OK && film->ImageCount == 3);
    for (int i = 0; i < 3; i++) {
        GraphicsControlBlock control;
        assert_int_equal(DGifSavedExtensionToGCB(film, i, &control), GIF_OK);
        assert_int_equal(control.DelayTime, ((int[]){25, 5, 70})[i]);
    }
    const SavedImage *frame = &film->SavedImages[1];
    assert_true(frame->ImageDesc.Left == 7 && frame->ImageDesc.Top == 1 &&
                frame->ImageDesc.Width == 1);
    assert_memory_equal(&frame->ImageDesc.ColorMap->Colors[frame->RasterBits[0]], "\x11\xDD\xDD",
                        3);
    frame++;
    assert_in_range(frame->ImageDesc.ColorMap->Colors[frame->RasterBits[200]].Red, 192, 208);
    assert_int_equal(DGifCloseFile(film, &cause), GIF_OK);
}

RUN_TESTS(CASE(a_missing_golden_fails_until_updated),
          CASE(a_golden_has_its_module_and_scale_and_no_time), CASE(one_flipped_dot_is_caught),
          CASE(a_failure_shows_what_changed), CASE(an_edited_golden_still_matches),
          CASE(a_damaged_golden_is_named), CASE(a_script_updates_only_within_its_folder),
          CASE(an_animation_decodes_to_its_frames))
