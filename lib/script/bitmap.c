/* The `image` statement: a PNG sent to a graphic panel, page by page, as a driver would. */
#include "lib/core/lcd.h"
#include "lib/image/png.h"
#include "lib/script/script.h"

static dg_status bitmap_queue_byte(dg_script *script, script_job_kind kind, uint32_t value,
                                   dg_error *error) {
    return dg_script_queue(script, (script_job){.kind = kind, .count = 1, .value = (uint8_t)value},
                           error);
}

static dg_status bitmap_queue_steps(dg_script *script, const dg_step *step, dg_error *error) {
    dg_status status = DG_OK;
    for (; step->kind != DG_STEP_END && status == DG_OK; step++)
        status = bitmap_queue_byte(
            script, step->kind == DG_STEP_DATA ? SCRIPT_DATA : SCRIPT_COMMAND, step->value, error);
    return status;
}

/* Pixels darker than mid-grey are lit; the top one is bit 0. */
static uint32_t bitmap_column(const dg_image *image, size_t x, size_t top) {
    uint32_t byte = 0;
    for (size_t bit = 0; bit < 8 && top + bit < image->height; bit++) {
        const uint8_t *pixel = dg_pixel_at(image, x, top + bit);
        byte |= (uint32_t)(pixel[0] * 299 + pixel[1] * 587 + pixel[2] * 114 < 128000) << bit;
    }
    return byte;
}

static dg_status bitmap_queue(dg_script *script, const dg_image *image, uint32_t column,
                              uint32_t page, dg_error *error) {
    const dg_chip_ops *ops = dg_lcd_chip(script->lcd)->ops;
    dg_status status = bitmap_queue_steps(script, ops->bitmap_mode, error);

    for (size_t top = 0; top < image->height && status == DG_OK; top += DG_BAND_HEIGHT, page++) {
        const dg_aim aim = ops->aim((uint8_t)page, (uint16_t)column);
        status = bitmap_queue_steps(script, aim.steps, error);
        for (size_t x = 0; x < image->width && status == DG_OK; x++)
            status = bitmap_queue_byte(script, SCRIPT_DATA, bitmap_column(image, x, top), error);
    }
    return status;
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
    if (module->rows > 0)
        return SCRIPT_FAIL(script, "`image` needs a graphic panel, and the %s shows characters",
                           module->name);

    dg_string path = {0};
    dg_status status = dg_script_name_picture(script, false, &path, error);
    if (status == DG_OK) status = bitmap_send(script, path.bytes, error);
    dg_string_free(&path);
    return status;
}
