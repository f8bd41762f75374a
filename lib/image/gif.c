/* Animations through giflib. Each frame holds only the pixels that changed. */
#include "lib/image/png.h"
#include "lib/io/outfile.h"

#include <gif_lib.h>

enum {
    GIFIO_CLEAR = 255,
    GIFIO_COLOURS = 255,
    GIFIO_SLOTS = 1024,
    GIFIO_MAX_DELAY_CS = 65535,
    GIFIO_MIN_DELAY_CS = 2
};

#define GIFIO_TICK_NS (10 * DG_MS)

struct dg_gif {
    dg_outfile file;
    GifFileType *encoder;
    dg_image shown, pending; /* a frame is written once its length is known */
    uint64_t pending_cs;
    bool any_shown;
    uint8_t *planes; /* red, green and blue of the changed pixels; then their colour numbers */
};

typedef struct gifio_area {
    size_t left, top, right, bottom, changed;
} gifio_area;

static int gifio_write(GifFileType *encoder, const GifByteType *bytes, int count) {
    return (int)fwrite(bytes, 1, (size_t)count, ((dg_gif *)encoder->UserData)->file.stream);
}

static dg_status gifio_fail(const dg_gif *gif, int cause, dg_error *error) {
    if (ferror(gif->file.stream)) return dg_io_fail_errno(error, gif->file.path.bytes, "write");
    const char *text = GifErrorString(cause);
    return text != NULL
               ? dg_io_fail(error, DG_ERROR_IO, "%s: cannot write: %s", gif->file.path.bytes, text)
               : dg_io_no_memory(error);
}

dg_gif *dg_gif_start(const char *path, dg_error *error) {
    dg_gif *gif = calloc(1, sizeof *gif);
    int cause = 0;
    if (gif == NULL) (void)dg_io_no_memory(error);
    if (gif != NULL && dg_outfile_open(&gif->file, path, DG_OUTPUT_GIF, error) == DG_OK) {
        gif->encoder = EGifOpen(gif, gifio_write, &cause);
        if (gif->encoder != NULL) return gif;
        (void)gifio_fail(gif, cause, error);
    }
    dg_gif_discard(gif);
    return NULL;
}

void dg_gif_discard(dg_gif *gif) {
    int cause;
    if (gif == NULL) return;
    if (gif->encoder != NULL) (void)EGifCloseFile(gif->encoder, &cause);
    dg_outfile_discard(&gif->file);
    dg_image_free(&gif->shown);
    dg_image_free(&gif->pending);
    free(gif->planes);
    free(gif);
}

static dg_status gifio_start(dg_gif *gif, const dg_image *image, dg_error *error) {
    static const uint8_t loop_for_ever[] = {1, 0, 0};
    dg_status status = dg_image_new(image->width, image->height, &gif->shown, error);
    if (status == DG_OK) status = dg_image_new(image->width, image->height, &gif->pending, error);
    if (status != DG_OK) return status;
    gif->planes = malloc((size_t)image->width * image->height * 4);
    if (gif->planes == NULL) return dg_io_no_memory(error);
    EGifSetGifVersion(gif->encoder, true);
    const bool written =
        EGifPutScreenDesc(gif->encoder, (int)image->width, (int)image->height, 8, 0, NULL) ==
            GIF_OK &&
        EGifPutExtensionLeader(gif->encoder, APPLICATION_EXT_FUNC_CODE) == GIF_OK &&
        EGifPutExtensionBlock(gif->encoder, 11, "NETSCAPE2.0") == GIF_OK &&
        EGifPutExtensionBlock(gif->encoder, sizeof loop_for_ever, loop_for_ever) == GIF_OK &&
        EGifPutExtensionTrailer(gif->encoder) == GIF_OK;
    return written ? DG_OK : gifio_fail(gif, gif->encoder->Error, error);
}

static bool gifio_changed(const dg_gif *gif, size_t x, size_t y) {
    return !gif->any_shown ||
           memcmp(dg_pixel_at(&gif->shown, x, y), dg_pixel_at(&gif->pending, x, y), 3) != 0;
}

static gifio_area gifio_gather(const dg_gif *gif, size_t plane_size) {
    gifio_area area = {.left = SIZE_MAX, .top = SIZE_MAX};
    for (size_t y = 0; y < gif->pending.height; y++) {
        for (size_t x = 0; x < gif->pending.width; x++) {
            if (!gifio_changed(gif, x, y)) continue;
            for (size_t channel = 0; channel < 3; channel++)
                gif->planes[channel * plane_size + area.changed] =
                    dg_pixel_at(&gif->pending, x, y)[channel];
            area = (gifio_area){x < area.left ? x : area.left, y < area.top ? y : area.top,
                                x < area.right ? area.right : x + 1, y + 1, area.changed + 1};
        }
    }
    return area.changed > 0 ? area : (gifio_area){0, 0, 1, 1, 0};
}

/* giflib's quantiser keeps five bits a channel, so it is only for frames with too many colours. */
static bool gifio_exact_colours(uint8_t *planes, size_t plane_size, size_t count,
                                GifColorType *colours) {
    uint32_t keys[GIFIO_SLOTS] = {0};
    uint8_t numbers[GIFIO_SLOTS];
    size_t used = 0;
    for (size_t i = 0; i < count; i++) {
        const GifColorType colour = {planes[i], planes[plane_size + i], planes[2 * plane_size + i]};
        const uint32_t key =
            1U << 24 | (uint32_t)colour.Red << 16 | (uint32_t)colour.Green << 8 | colour.Blue;
        size_t slot = key * UINT32_C(2654435761) >> 22;
        while (keys[slot] != 0 && keys[slot] != key) slot = (slot + 1) % GIFIO_SLOTS;
        if (keys[slot] == 0) {
            if (used == GIFIO_COLOURS) return false;
            keys[slot] = key;
            numbers[slot] = (uint8_t)used;
            colours[used++] = colour;
        }
        planes[3 * plane_size + i] = numbers[slot];
    }
    return true;
}

/* The quantiser rounds down, which darkens a frame and leaves marks beside exact pixels. So each
 * colour becomes the mean of its pixels. */
static bool gifio_near_colours(uint8_t *planes, size_t plane_size, size_t count,
                               GifColorType *colours) {
    uint8_t *numbers = planes + 3 * plane_size;
    uint64_t sums[256][4] = {{0}};
    int wanted = GIFIO_COLOURS;
    if (GifQuantizeBuffer((unsigned)count, 1, &wanted, planes, planes + plane_size,
                          planes + 2 * plane_size, numbers, colours) != GIF_OK)
        return false;
    for (size_t i = 0; i < count; i++) {
        for (size_t channel = 0; channel < 3; channel++)
            sums[numbers[i]][channel] += planes[channel * plane_size + i];
        sums[numbers[i]][3]++;
    }
    for (size_t i = 0; i < GIFIO_COLOURS; i++) {
        const uint64_t *sum = sums[i];
        if (sum[3] == 0) continue;
        colours[i] = (GifColorType){(uint8_t)((sum[0] + sum[3] / 2) / sum[3]),
                                    (uint8_t)((sum[1] + sum[3] / 2) / sum[3]),
                                    (uint8_t)((sum[2] + sum[3] / 2) / sum[3])};
    }
    return true;
}

static bool gifio_put_rows(dg_gif *gif, const gifio_area *area, const uint8_t *numbers) {
    uint8_t *row = gif->planes;
    for (size_t y = area->top; y < area->bottom; y++) {
        for (size_t x = area->left; x < area->right; x++)
            row[x - area->left] = gifio_changed(gif, x, y) ? *numbers++ : GIFIO_CLEAR;
        if (EGifPutLine(gif->encoder, row, (int)(area->right - area->left)) != GIF_OK) return false;
    }
    return true;
}

static dg_status gifio_put_frame(dg_gif *gif, int delay_cs, dg_error *error) {
    const size_t plane_size = (size_t)gif->pending.width * gif->pending.height;
    const gifio_area area = gifio_gather(gif, plane_size);
    uint8_t *planes = gif->planes;
    GifColorType colours[256] = {{0}};
    if (!gifio_exact_colours(planes, plane_size, area.changed, colours) &&
        !gifio_near_colours(planes, plane_size, area.changed, colours)) {
        return dg_io_no_memory(error);
    }
    const ColorMapObject map = {.ColorCount = 256, .BitsPerPixel = 8, .Colors = colours};
    const GraphicsControlBlock control = {
        .DisposalMode = DISPOSE_DO_NOT, .DelayTime = delay_cs, .TransparentColor = GIFIO_CLEAR};
    GifByteType extension[4];
    if (EGifPutExtension(gif->encoder, GRAPHICS_EXT_FUNC_CODE,
                         (int)EGifGCBToExtension(&control, extension), extension) != GIF_OK ||
        EGifPutImageDesc(gif->encoder, (int)area.left, (int)area.top, (int)(area.right - area.left),
                         (int)(area.bottom - area.top), false, &map) != GIF_OK ||
        !gifio_put_rows(gif, &area, planes + 3 * plane_size)) {
        return gifio_fail(gif, gif->encoder->Error, error);
    }
    memcpy(gif->shown.pixels, gif->pending.pixels, plane_size * 4);
    gif->any_shown = true;
    return DG_OK;
}

/* Viewers stretch a delay under two ticks, so such a frame gives way to the next. */
static dg_status gifio_flush(dg_gif *gif, uint64_t until_cs, dg_error *error) {
    dg_status status = DG_OK;
    while (status == DG_OK && gif->pending_cs + GIFIO_MIN_DELAY_CS <= until_cs) {
        const uint64_t left_cs = until_cs - gif->pending_cs;
        status = gifio_put_frame(
            gif, left_cs < GIFIO_MAX_DELAY_CS ? (int)left_cs : GIFIO_MAX_DELAY_CS, error);
        gif->pending_cs += left_cs < GIFIO_MAX_DELAY_CS ? left_cs : GIFIO_MAX_DELAY_CS;
    }
    return status;
}

dg_status dg_gif_add(dg_gif *gif, uint64_t now_ns, const dg_image *image, dg_error *error) {
    const size_t row_size = (size_t)image->width * 4;
    dg_status status = DG_OK;
    if (gif->planes == NULL) {
        gif->pending_cs = now_ns / GIFIO_TICK_NS;
        dg_image_free(&gif->shown);
        dg_image_free(&gif->pending);
        status = gifio_start(gif, image, error);
    } else if (image->width != gif->pending.width || image->height != gif->pending.height) {
        status = dg_io_fail(error, DG_ERROR_ARGUMENT, "all frames of a GIF must have one size");
    } else {
        size_t y = 0;
        while (y < image->height &&
               memcmp(dg_pixel_at(image, 0, y), dg_pixel_at(&gif->pending, 0, y), row_size) == 0)
            y++;
        if (y < image->height) status = gifio_flush(gif, now_ns / GIFIO_TICK_NS, error);
    }
    for (size_t y = 0; y < image->height && status == DG_OK; y++)
        memcpy(dg_pixel_at(&gif->pending, 0, y), dg_pixel_at(image, 0, y), row_size);
    return status;
}

dg_status dg_gif_finish(dg_gif *gif, uint64_t now_ns, dg_error *error) {
    const uint64_t least_cs = gif->pending_cs + GIFIO_MIN_DELAY_CS;
    dg_status status =
        gif->planes == NULL
            ? dg_io_fail(error, DG_ERROR_ARGUMENT, "a GIF needs a frame")
            : gifio_flush(gif,
                          now_ns / GIFIO_TICK_NS > least_cs ? now_ns / GIFIO_TICK_NS : least_cs,
                          error);
    if (status == DG_OK) {
        int cause = 0;
        const int closed = EGifCloseFile(gif->encoder, &cause);
        gif->encoder = NULL;
        status =
            closed == GIF_OK ? dg_outfile_commit(&gif->file, error) : gifio_fail(gif, cause, error);
    }
    dg_gif_discard(gif);
    return status;
}
