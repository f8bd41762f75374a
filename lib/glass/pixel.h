/* Pixel formats. */
#ifndef DG_GLASS_PIXEL_H
#define DG_GLASS_PIXEL_H

#include "emu/portable.h"

#include <dotglass/render.h>

enum { DG_MAX_PIXEL_SIZE = 4 };

static inline size_t dg_pixel_size(dg_pixel_format format) {
    return format == DG_PIXEL_RGB565 ? sizeof(uint16_t) : DG_MAX_PIXEL_SIZE;
}

static inline void dg_pixel_pack(dg_pixel_format format, const uint8_t *rgb, uint8_t *pixel) {
    if (format == DG_PIXEL_RGB565) {
        const uint16_t word = (uint16_t)(rgb[0] >> 3 << 11 | rgb[1] >> 2 << 5 | rgb[2] >> 3);
        memcpy(pixel, &word, sizeof word);
        return;
    }

    const size_t red = format == DG_PIXEL_BGRA ? 2 : 0;
    pixel[red] = rgb[0];
    pixel[1] = rgb[1];
    pixel[2 - red] = rgb[2];
    pixel[3] = UINT8_MAX;
}

/* Repeats the first pixel over `size` bytes. */
static inline void dg_pixel_spread(uint8_t *pixels, size_t pixel_size, size_t size) {
    for (size_t done = pixel_size; done < size; done *= 2)
        memcpy(pixels + done, pixels, done < size - done ? done : size - done);
}

#endif
