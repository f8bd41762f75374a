/* What goldens need of PNG files beyond the public calls. */
#ifndef DG_IMAGE_PNG_H
#define DG_IMAGE_PNG_H

#include "lib/io/support.h"

#define DG_PNG_MODULE_KEY "dotglass-module"

enum { DG_PNG_LABEL_SIZE = 64, DG_DEFAULT_SCALE = 4 };

/* `module` gets the recorded module, or "". With no `image`, only that is read. */
dg_status dg_png_read(const char *path, dg_image *image, char module[DG_PNG_LABEL_SIZE],
                      dg_error *error);

/* Saves a flat picture, with its labels; with no `module`, any picture. */
dg_status dg_png_save_flat(const dg_image *image, const char *path, const char *module,
                           uint32_t scale, dg_error *error);

/* A new image with the flat picture. */
dg_status dg_flat_image(const dg_frame *frame, uint32_t scale, dg_image *image, dg_error *error);

/* Lays it over white. */
void dg_image_flatten(const dg_image *image);

static inline uint8_t *dg_pixel_at(const dg_image *image, size_t x, size_t y) {
    return image->pixels + (ptrdiff_t)y * image->stride + x * 4;
}

#endif
