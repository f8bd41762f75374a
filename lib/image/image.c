/* Images in memory, whatever reads and writes their files. */
#include "lib/image/png.h"

enum { IMAGE_MAX_SIDE = 16384, IMAGE_MAX_PIXELS = 1 << 26 };

dg_status dg_image_new(uint32_t width, uint32_t height, dg_image *image, dg_error *error) {
    *image = (dg_image){NULL, width, height, 0};
    if (width == 0 || height == 0 || width > IMAGE_MAX_SIDE || height > IMAGE_MAX_SIDE ||
        width * height > IMAGE_MAX_PIXELS) {
        return dg_io_fail(error, DG_ERROR_FORMAT,
                          "a picture of %" PRIu32 " x %" PRIu32
                          " pixels is past the limit of %d a side and 64 Mi in all",
                          width, height, IMAGE_MAX_SIDE);
    }
    image->stride = (ptrdiff_t)width * 4;
    image->pixels = malloc((size_t)width * height * 4);
    return image->pixels != NULL ? DG_OK : dg_io_no_memory(error);
}

void dg_image_free(dg_image *image) {
    free(image->pixels);
    *image = (dg_image){0};
}

dg_status dg_flat_image(const dg_frame *frame, uint32_t scale, dg_image *image, dg_error *error) {
    uint32_t width;
    uint32_t height;
    *image = (dg_image){0};
    if (scale < 1 || scale > DG_MAX_SCALE)
        return dg_io_fail(error, DG_ERROR_ARGUMENT, "the scale must be from 1 to %d", DG_MAX_SCALE);
    dg_flat_extent(frame, scale, &width, &height);
    const dg_status status = dg_image_new(width, height, image, error);
    if (status == DG_OK) (void)dg_flat_render(frame, scale, image);
    return status;
}

void dg_image_flatten(const dg_image *image) {
    const uint8_t *end = dg_pixel_at(image, 0, image->height);
    for (uint8_t *pixel = image->pixels; pixel < end; pixel += 4) {
        /* NOLINTNEXTLINE(clang-analyzer-core.UndefinedBinaryOperatorResult): a decoder filled it */
        for (size_t channel = 0; channel < 3 && pixel[3] != 0xFF; channel++)
            pixel[channel] = (uint8_t)(255 - ((255 - pixel[channel]) * pixel[3] + 127) / 255);
        pixel[3] = 0xFF;
    }
}

dg_status dg_save_png(const dg_image *image, const char *path, dg_error *error) {
    return dg_png_save_flat(image, path, NULL, 0, error);
}

dg_status dg_save_flat(dg_lcd *lcd, uint64_t now_ns, const char *path, uint32_t scale,
                       dg_error *error) {
    dg_image image;
    dg_status status = dg_flat_image(dg_frame_at(lcd, now_ns), scale, &image, error);
    if (status == DG_OK)
        status = dg_png_save_flat(&image, path, dg_module_of(lcd)->name, scale, error);
    dg_image_free(&image);
    return status;
}

dg_status dg_load_png(const char *path, dg_image *image, dg_error *error) {
    char module[DG_PNG_LABEL_SIZE];
    return dg_png_read(path, image, module, error);
}
