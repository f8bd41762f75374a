/* What stands in for a part whose library was missing at build time. */
#include "lib/capture/capture.h"

#ifdef DG_WITHOUT_LIBZIP
dg_status dg_sigrok_open(dg_capture *capture, dg_error *error) {
    return dg_io_fail_at(error, capture->source->name, 0,
                         "this build has no libzip, so it reads no .sr files; export a VCD");
}
#endif

#ifdef DG_WITHOUT_GIFLIB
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
#endif
