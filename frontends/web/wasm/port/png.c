/* Stands in for lib/image/png.c, on the PNG library of JavaScript: package/readers/png.ts. */
#include "lib/image/png.h"

#include "frontends/web/wasm/port/files.h"
#include "lib/io/outfile.h"

#include <errno.h>

/* Each gives a negative number on failure. The size comes first, so that a huge one is refused
 * before it is inflated. */
int32_t HOST(png_measure)(const char *path, uint32_t *width, uint32_t *height);
int32_t HOST(png_decode)(const char *path, uint8_t *pixels, const char *key, char *label,
                         size_t label_size);

static dg_status pngio_judge(int32_t result, dg_error *error) {
    char cause[FILES_CAUSE_SIZE];
    if (result >= 0) return DG_OK;

    host_cause(cause, sizeof cause);
    return dg_io_fail(error, DG_ERROR_FORMAT, "%s", cause);
}

dg_status dg_png_read(const char *path, dg_image *image, char module[DG_PNG_LABEL_SIZE],
                      dg_error *error) {
    dg_image found = {0};
    module[0] = '\0';
    if (host_file_size(path) < 0) {
        errno = ENOENT;
        return dg_io_fail_errno(error, path, "read");
    }

    dg_status status = pngio_judge(host_png_measure(path, &found.width, &found.height), error);
    if (status == DG_OK) status = dg_image_new(found.width, found.height, &found, error);
    if (status == DG_OK)
        status = pngio_judge(
            host_png_decode(path, found.pixels, DG_PNG_MODULE_KEY, module, DG_PNG_LABEL_SIZE),
            error);

    if (status == DG_OK && image != NULL) {
        dg_image_flatten(&found);
        *image = found;
    } else {
        dg_image_free(&found);
    }
    return dg_io_locate(error, status, path, 0);
}

dg_status dg_png_save_flat(const dg_image *image, const char *path, const char *module,
                           uint32_t scale, dg_error *error) {
    (void)image;
    (void)module;
    (void)scale;
    return dg_outfile_may_replace(path, DG_OUTPUT_PNG, error);
}
