/* PNG files through libpng, whose errors arrive by longjmp. */
#include "lib/image/png.h"

#include "lib/io/outfile.h"

#include <errno.h>
#include <png.h>

#define PNGIO_SCALE_KEY "dotglass-scale"

/* Everything that changes after setjmp lives here, outside the function that calls it. */
typedef struct pngio_job {
    png_structp png;
    png_infop info;
    FILE *stream;
    dg_image image;
    uint8_t *row;
    char cause[160];
    dg_status status;
} pngio_job;

static void pngio_on_error(png_structp png, png_const_charp message) {
    pngio_job *job = png_get_error_ptr(png);
    (void)snprintf(job->cause, sizeof job->cause, "%s", message);
    png_longjmp(png, 1);
}

static void pngio_on_warning(png_structp png, png_const_charp message) {
    (void)png;
    (void)message;
}

static void pngio_label(const pngio_job *job, const char *key, const char *value) {
    char key_copy[DG_PNG_LABEL_SIZE];
    char value_copy[DG_PNG_LABEL_SIZE];
    (void)snprintf(key_copy, sizeof key_copy, "%s", key);
    (void)snprintf(value_copy, sizeof value_copy, "%s", value);
    const png_text text = {
        .compression = PNG_TEXT_COMPRESSION_NONE, .key = key_copy, .text = value_copy};
    png_set_text(job->png, job->info, &text, 1);
}

/* With a module, the picture is a flat one: grey, and labelled. */
static bool pngio_encode(pngio_job *job, const dg_image *image, const char *module,
                         uint32_t scale) {
    if (setjmp(png_jmpbuf(job->png))) return false;
    png_init_io(job->png, job->stream);
    png_set_IHDR(job->png, job->info, image->width, image->height, 8,
                 module != NULL ? PNG_COLOR_TYPE_GRAY : PNG_COLOR_TYPE_RGB, PNG_INTERLACE_NONE,
                 PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
    if (module != NULL) {
        char number[16];
        (void)snprintf(number, sizeof number, "%" PRIu32, scale);
        pngio_label(job, DG_PNG_MODULE_KEY, module);
        pngio_label(job, PNGIO_SCALE_KEY, number);
        png_set_filter(job->png, PNG_FILTER_TYPE_BASE, PNG_FILTER_NONE);
        png_set_compression_level(job->png, 9);
    }
    png_write_info(job->png, job->info);
    if (module == NULL) png_set_filler(job->png, 0, PNG_FILLER_AFTER);
    for (size_t y = 0; y < image->height; y++) {
        for (size_t x = 0; x < image->width && module != NULL; x++)
            job->row[x] = *dg_pixel_at(image, x, y);
        png_write_row(job->png, module != NULL ? job->row : dg_pixel_at(image, 0, y));
    }
    png_write_end(job->png, NULL);
    return true;
}

dg_status dg_png_save_flat(const dg_image *image, const char *path, const char *module,
                           uint32_t scale, dg_error *error) {
    dg_outfile file;
    dg_status status = dg_outfile_open(&file, path, DG_OUTPUT_PNG, error);
    if (status != DG_OK) return status;
    pngio_job job = {.stream = file.stream, .row = malloc(image->width + 1U)};
    job.png =
        png_create_write_struct(PNG_LIBPNG_VER_STRING, &job, pngio_on_error, pngio_on_warning);
    job.info = png_create_info_struct(job.png);
    if (job.info == NULL || job.row == NULL) status = dg_io_no_memory(error);
    else if (pngio_encode(&job, image, module, scale)) status = dg_outfile_commit(&file, error);
    else if (ferror(file.stream)) status = dg_io_fail_errno(error, path, "write");
    else status = dg_io_fail(error, DG_ERROR_IO, "%s: cannot write: %s", path, job.cause);
    png_destroy_write_struct(&job.png, &job.info);
    free(job.row);
    dg_outfile_discard(&file);
    return status;
}

static void pngio_find_module(const pngio_job *job, char *module) {
    png_textp texts = NULL;
    const int count = png_get_text(job->png, job->info, &texts, NULL);
    for (int i = 0; i < count; i++) {
        if (strcmp(texts[i].key, DG_PNG_MODULE_KEY) == 0 && texts[i].text != NULL)
            (void)snprintf(module, DG_PNG_LABEL_SIZE, "%s", texts[i].text);
    }
}

/* libpng's own widening of grey is most of a golden check's time; this one is in place. */
static void pngio_widen_grey(const dg_image *image) {
    static const uint8_t spread[4] = {1, 1, 1, 0};
    static const uint8_t opaque[4] = {0, 0, 0, 0xFF};
    uint32_t factor;
    uint32_t alpha;
    memcpy(&factor, spread, 4);
    memcpy(&alpha, opaque, 4);
    const size_t width = image->width;
    bool repeats = false;
    for (size_t y = 0; y < image->height; y++) {
        uint8_t *row = dg_pixel_at(image, 0, y);
        const bool copy = repeats;
        repeats = y + 1 < image->height && memcmp(row, row + image->stride, width) == 0;
        if (copy) {
            memcpy(row, row - image->stride, 4 * width);
            continue;
        }
        for (size_t x = width; x-- > 0;) {
            const uint32_t pixel = row[x] * factor | alpha;
            memcpy(row + 4 * x, &pixel, 4);
        }
    }
}

/* Stored values are compared, so no gamma is applied. */
static bool pngio_decode(pngio_job *job, bool pixels, char *module, dg_error *error) {
    if (setjmp(png_jmpbuf(job->png))) return false;
    png_init_io(job->png, job->stream);
    png_set_sig_bytes(job->png, 8);
    png_read_info(job->png, job->info);
    pngio_find_module(job, module);
    if (!pixels) return true;
    job->status = dg_image_new(png_get_image_width(job->png, job->info),
                               png_get_image_height(job->png, job->info), &job->image, error);
    if (job->status != DG_OK) return true;
    const png_byte type = png_get_color_type(job->png, job->info);
    const bool clear =
        (type & PNG_COLOR_MASK_ALPHA) || png_get_valid(job->png, job->info, PNG_INFO_tRNS);
    const bool grey = type == PNG_COLOR_TYPE_GRAY && !clear;
    png_set_expand(job->png);
    png_set_scale_16(job->png);
    if (!grey) {
        png_set_gray_to_rgb(job->png);
        png_set_add_alpha(job->png, 0xFFFF, PNG_FILLER_AFTER);
    }
    const int passes = png_set_interlace_handling(job->png);
    png_read_update_info(job->png, job->info);
    if (png_get_rowbytes(job->png, job->info) != (size_t)job->image.width * (grey ? 1 : 4))
        png_error(job->png, "unexpected pixel format");
    for (int pass = 0; pass < passes; pass++) {
        for (size_t y = 0; y < job->image.height; y++)
            png_read_row(job->png, dg_pixel_at(&job->image, 0, y), NULL);
    }
    png_read_end(job->png, job->info);
    pngio_find_module(job, module);
    if (grey) pngio_widen_grey(&job->image);
    if (clear) dg_image_flatten(&job->image);
    return true;
}

dg_status dg_png_read(const char *path, dg_image *image, char module[DG_PNG_LABEL_SIZE],
                      dg_error *error) {
    png_byte signature[8] = {0};
    pngio_job job = {.stream = fopen(path, "rb")};
    module[0] = '\0';
    if (image != NULL) *image = (dg_image){0};
    if (job.stream == NULL) return dg_io_fail_errno(error, path, "read");
    job.png = png_create_read_struct(PNG_LIBPNG_VER_STRING, &job, pngio_on_error, pngio_on_warning);
    job.info = png_create_info_struct(job.png);
    errno = 0;
    if (job.info == NULL) {
        job.status = dg_io_no_memory(error);
    } else if (fread(signature, 1, sizeof signature, job.stream) != sizeof signature ||
               png_sig_cmp(signature, 0, sizeof signature) != 0) {
        job.status = dg_io_fail(error, DG_ERROR_FORMAT, "not a PNG file");
    } else if (!pngio_decode(&job, image != NULL, module, error)) {
        job.status = errno == ENOMEM ? dg_io_no_memory(error)
                                     : dg_io_fail(error, DG_ERROR_FORMAT, "the PNG is damaged: %s",
                                                  feof(job.stream) ? "it is cut short" : job.cause);
    }
    png_destroy_read_struct(&job.png, &job.info, NULL);
    (void)fclose(job.stream);
    if (job.status == DG_OK && image != NULL) *image = job.image;
    else dg_image_free(&job.image);
    return dg_io_locate(error, job.status, path, 0);
}
