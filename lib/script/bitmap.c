/* The `image` statement: a PNG sent to a graphic panel, page by page, as a driver would. */
#include "lib/image/png.h"
#include "lib/script/script.h"

enum {
    BITMAP_PAGE_SET = 0x75,
    BITMAP_COLUMN_SET = 0x15,
    BITMAP_WRITE = 0x5C,
    BITMAP_PAGES_NORMAL = 0x6A,
    BITMAP_INCREMENT = 0x5A,
    BITMAP_COLUMN_SCAN = 0x4B
};

static dg_status bitmap_send(dg_script *script, script_job_kind kind, uint32_t value,
                             dg_status status, dg_error *error) {
    return status != DG_OK
               ? status
               : dg_script_queue(script,
                                 (script_job){.kind = kind, .count = 1, .value = (uint8_t)value},
                                 error);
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
    dg_status status = bitmap_send(script, SCRIPT_COMMAND, BITMAP_PAGES_NORMAL, DG_OK, error);
    status = bitmap_send(script, SCRIPT_COMMAND, BITMAP_INCREMENT, status, error);
    status = bitmap_send(script, SCRIPT_COMMAND, BITMAP_COLUMN_SCAN, status, error);
    for (size_t top = 0; top < image->height; top += 8, page++) {
        status = bitmap_send(script, SCRIPT_COMMAND, BITMAP_PAGE_SET, status, error);
        status = bitmap_send(script, SCRIPT_DATA, page, status, error);
        status = bitmap_send(script, SCRIPT_COMMAND, BITMAP_COLUMN_SET, status, error);
        status = bitmap_send(script, SCRIPT_DATA, column % 32, status, error);
        status = bitmap_send(script, SCRIPT_DATA, column / 32, status, error);
        status = bitmap_send(script, SCRIPT_COMMAND, BITMAP_WRITE, status, error);
        for (size_t x = 0; x < image->width; x++)
            status = bitmap_send(script, SCRIPT_DATA, bitmap_column(image, x, top), status, error);
    }
    return status;
}

dg_status dg_script_image(dg_script *script, dg_error *error) {
    const dg_module *module = dg_module_of(script->lcd);
    uint32_t column = 0;
    uint32_t page = 0;
    char *name = NULL;
    dg_status status = DG_OK;
    if (module->rows > 0)
        return SCRIPT_FAIL(script, "`image` needs a graphic panel, and the %s shows characters",
                           module->name);
    if (dg_script_at_end(script)) return SCRIPT_FAIL(script, "the PNG's file name is missing");
    if (*script->rest == '"') status = dg_script_quoted(script, &name, error);
    else name = dg_script_word(script);
    if (status == DG_OK && !dg_script_at_end(script)) {
        status = dg_script_number(script, dg_script_word(script), "the column", module->width - 1U,
                                  &column, error);
        if (status == DG_OK)
            status = dg_script_number(script, dg_script_word(script), "the page",
                                      module->height / 8U - 1, &page, error);
    }
    if (status != DG_OK) return status;
    dg_string path = {0};
    dg_image image = {0};
    dg_path_beside(&path, script->input->path, name);
    status = dg_script_locate(
        script, path.failed ? dg_io_no_memory(error) : dg_load_png(path.bytes, &image, error),
        error);
    if (status == DG_OK &&
        (column + image.width > module->width || page * 8 + image.height > module->height)) {
        status = SCRIPT_FAIL(script,
                             "%.200s is %" PRIu32 " x %" PRIu32
                             " pixels, and there is room for %" PRIu32 " x %" PRIu32,
                             name, image.width, image.height, module->width - column,
                             module->height - page * 8);
    }
    if (status == DG_OK) status = bitmap_queue(script, &image, column, page, error);
    dg_image_free(&image);
    dg_string_free(&path);
    return status;
}
