/* PNG, GIF and other files, part of dotglass::io. Each is replaced whole or not at all, and
 * a picture never replaces a file of another kind. */
#ifndef DOTGLASS_IMAGE_H
#define DOTGLASS_IMAGE_H

#include <dotglass/render.h>

DG_BEGIN_DECLS

/* The flat style, as a golden holds it: the same screen always gives the same bytes. */
DG_API dg_status dg_save_flat(dg_lcd *lcd, uint64_t now_ns, const char *path, uint32_t scale,
                              dg_error *error);

/* Alpha is not saved. */
DG_API dg_status dg_save_png(const dg_image *image, const char *path, dg_error *error);

/* Any PNG up to 16384 pixels a side and 64 Mi in all, over white. Release with dg_image_free(). */
DG_API dg_status dg_load_png(const char *path, dg_image *image, dg_error *error);

/* An image with uninitialised pixels. */
DG_API dg_status dg_image_new(uint32_t width, uint32_t height, dg_image *image, dg_error *error);
DG_API void dg_image_free(dg_image *image);

/* Any bytes, such as a snapshot. */
DG_API dg_status dg_save_file(const char *path, const void *bytes, size_t size, dg_error *error);

typedef struct dg_gif dg_gif;

DG_API dg_gif *dg_gif_start(const char *path, dg_error *error);

/* The picture from now_ns on. All have the first one's size; GIF counts in steps of 10 ms. */
DG_API dg_status dg_gif_add(dg_gif *gif, uint64_t now_ns, const dg_image *image, dg_error *error);

/* Ends the animation at now_ns, puts the file in place, and frees `gif` whatever the result. */
DG_API dg_status dg_gif_finish(dg_gif *gif, uint64_t now_ns, dg_error *error);

/* Frees `gif` and leaves no file. NULL is fine. */
DG_API void dg_gif_discard(dg_gif *gif);

DG_END_DECLS

#endif
