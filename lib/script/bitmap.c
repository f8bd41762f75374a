/* The `image` statement: a PNG sent to a graphic panel, as a driver would. */
#include "lib/core/bitmap.h"

#include "lib/image/png.h"
#include "lib/script/script.h"

typedef struct bitmap_queuer {
    dg_script *script;
    dg_status status;
    dg_error *error;
} bitmap_queuer;

static void bitmap_queue_step(void *user, dg_step step) {
    static const script_job_kind kinds[] = {[DG_STEP_COMMAND] = SCRIPT_COMMAND,
                                            [DG_STEP_DATA] = SCRIPT_DATA,
                                            [DG_STEP_SELECT] = SCRIPT_SELECT};
    bitmap_queuer *queuer = user;
    const script_job job = {.kind = kinds[step.kind], .count = 1, .value = (uint8_t)step.value};
    if (queuer->status == DG_OK)
        queuer->status = dg_script_queue(queuer->script, job, queuer->error);
}

/* Darker than mid-grey. */
static bool bitmap_is_lit(const uint8_t *pixel) {
    return pixel[0] * 299 + pixel[1] * 587 + pixel[2] * 114 < 128000;
}

static dg_status bitmap_queue(dg_script *script, const dg_image *image, uint32_t column,
                              uint32_t page, dg_error *error) {
    const dg_rect place = {(uint16_t)column, (uint16_t)(page * DG_BAND_HEIGHT),
                           (uint16_t)image->width, (uint16_t)image->height};
    uint8_t *dots = calloc(image->height, image->width);
    if (dots == NULL) return dg_io_no_memory(error);
    for (size_t i = 0; i < (size_t)image->width * image->height; i++)
        dots[i] = bitmap_is_lit(dg_pixel_at(image, i % image->width, i / image->width));

    bitmap_queuer queuer = {script, DG_OK, error};
    dg_bitmap_send(&(dg_bitmap){dots, place, bitmap_queue_step, &queuer}, script->lcd);
    free(dots);
    return queuer.status;
}

static dg_status bitmap_send(dg_script *script, const char *path, dg_error *error) {
    const dg_module *module = dg_module_of(script->lcd);
    uint32_t column = 0;
    uint32_t page = 0;
    dg_status status = DG_OK;
    if (!dg_script_at_end(script)) {
        status = dg_script_number(script, dg_script_word(script), "the column", module->width - 1U,
                                  &column, error);
        if (status == DG_OK)
            status = dg_script_number(script, dg_script_word(script), "the page",
                                      module->height / 8U - 1, &page, error);
    }
    if (status != DG_OK) return status;

    dg_image image = {0};
    status = dg_script_locate(script, dg_load_png(path, &image, error), error);
    if (status == DG_OK &&
        (column + image.width > module->width || page * 8 + image.height > module->height)) {
        status = SCRIPT_FAIL(script,
                             "%.200s is %" PRIu32 " x %" PRIu32
                             " pixels, and there is room for %" PRIu32 " x %" PRIu32,
                             path, image.width, image.height, module->width - column,
                             module->height - page * 8);
    }

    if (status == DG_OK) status = bitmap_queue(script, &image, column, page, error);
    dg_image_free(&image);
    return status;
}

dg_status dg_script_image(dg_script *script, dg_error *error) {
    const dg_module *module = dg_module_of(script->lcd);
    if (!module->graphic)
        return SCRIPT_FAIL(script, "`image` needs a graphic panel, and the %s shows characters",
                           module->name);

    dg_string path = {0};
    dg_status status = dg_script_name_picture(script, false, &path, error);
    if (status == DG_OK) status = bitmap_send(script, path.bytes, error);
    dg_string_free(&path);
    return status;
}
