/* Stands in for gif.c where giflib was missing at build time. */
#include "lib/io/support.h"

static dg_status absent_giflib(dg_error *error) {
    return dg_io_fail(error, DG_ERROR_IO, "this build has no giflib, so it writes no GIF files");
}

dg_gif *dg_gif_start(const char *path, dg_error *error) {
    (void)dg_io_locate(error, absent_giflib(error), path, 0);
    return NULL;
}

dg_status dg_gif_add(dg_gif *gif, uint64_t now_ns, const dg_image *image, dg_error *error) {
    (void)image;
    return dg_gif_finish(gif, now_ns, error);
}

dg_status dg_gif_finish(dg_gif *gif, uint64_t now_ns, dg_error *error) {
    (void)gif;
    (void)now_ns;
    return absent_giflib(error);
}

void dg_gif_discard(dg_gif *gif) {
    (void)gif;
}
