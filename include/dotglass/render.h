/* Pixels: the flat style, which never changes, and the glass, which looks like the module. */
#ifndef DOTGLASS_RENDER_H
#define DOTGLASS_RENDER_H

#include <dotglass/frame.h>

DG_BEGIN_DECLS

/* The caller's pixels: bytes R, G, B, A, with no alignment. Its layout is final. */
typedef struct dg_image {
    uint8_t *pixels;
    uint32_t width, height;
    ptrdiff_t stride; /* bytes from one row to the next; negative for bottom-up */
} dg_image;

#define DG_MAX_SCALE 32

/* The size of the flat picture at `scale` pixels a dot, from 1 to DG_MAX_SCALE. */
DG_API void dg_flat_extent(const dg_frame *frame, uint32_t scale, uint32_t *width,
                           uint32_t *height);

/* Draws it at the top left. False, and nothing is drawn, if the image is too small. */
DG_API bool dg_flat_render(const dg_frame *frame, uint32_t scale, const dg_image *image);

typedef enum dg_pixel_format {
    DG_PIXEL_RGBA, /* bytes in that order */
    DG_PIXEL_BGRA,
    DG_PIXEL_RGB565 /* a uint16_t in the CPU's order, red at the top */
} dg_pixel_format;

/* Pixels that the host keeps from one update to the next, so that only changes are drawn. Zero it,
 * then set what you need. Clear `drawn` after changing it or its pixels, or to use it with another
 * module or style. Its layout is final. */
typedef struct dg_surface {
    dg_image image;
    dg_pixel_format format;
    uint32_t scale; /* flat: pixels a dot; 0 means 1 */
    uint32_t ink;   /* flat: 0xRRGGBB for lit dots */
    uint32_t paper; /* and for all else; if the two are equal, the golden's greys */
    uint32_t mark;  /* the library's own */
    bool drawn;
} dg_surface;

/* Brings the flat picture at the surface's top left up to now_ns. Returns the pixels that it drew,
 * with no width if none: as when nothing changed, or the image is too small. */
DG_API dg_rect dg_flat_update(dg_lcd *lcd, uint64_t now_ns, dg_surface *surface);

/* The liquid crystal of one module. From its creation on it follows the module's row scan. */
typedef struct dg_glass dg_glass;

/* `settings` is NULL, or as for dg_glass_set(). A module takes one glass at a time. */
DG_API dg_glass *dg_glass_new(dg_lcd *lcd, const char *settings, dg_error *error);

/* Detaches and frees, before or after dg_free(). NULL is fine. */
DG_API void dg_glass_free(dg_glass *glass);

/* The same in the caller's memory, which is aligned as a uint64_t and must not move.
 * Detach it before that memory goes, unless the module goes too. */
DG_API size_t dg_glass_size(const dg_lcd *lcd);
DG_API dg_glass *dg_glass_init(void *memory, size_t size, dg_lcd *lcd, const char *settings,
                               dg_error *error);
DG_API void dg_glass_detach(dg_glass *glass);

/* KEY=VALUE pairs: look=tn|silver|yellow-green|blue|ftn, contrast=0..100, backlight=auto|on|off,
 * temperature=-20..70, ink=RRGGBB, paper=RRGGBB, bezel=on|off. On failure nothing changes. */
DG_API dg_status dg_glass_set(dg_glass *glass, const char *settings, dg_error *error);

/* The size at which a dot is about `scale` pixels wide. */
DG_API void dg_glass_extent(const dg_glass *glass, uint32_t scale, uint32_t *width,
                            uint32_t *height);

/* Fills the image, of any size up to 16384 a side, with the module at now_ns, to scale and centred.
 * The result does not depend on earlier calls. */
DG_API void dg_glass_render(dg_glass *glass, uint64_t now_ns, const dg_image *image);

/* The same pixels, drawn only where they changed since this surface's last update. Returns those,
 * with no width if none. Two surfaces in turn are each drawn whole. */
DG_API dg_rect dg_glass_update(dg_glass *glass, uint64_t now_ns, dg_surface *surface);

/* The first time, from now_ns on, at which a render may differ from the latest one if the bus
 * stays quiet: now_ns while dots move, DG_NEVER on a still screen. */
DG_API uint64_t dg_glass_next_change(dg_glass *glass, uint64_t now_ns);

/* Puts every dot where it would come to rest with the picture of now_ns. */
DG_API void dg_glass_settle(dg_glass *glass, uint64_t now_ns);

/* How far a dot has turned at now_ns, from 0 to 255. */
DG_API uint8_t dg_glass_darkness(dg_glass *glass, uint64_t now_ns, uint16_t x, uint16_t y);

DG_END_DECLS

#endif
