/* The glass: drive.c turns duty and bias into darkness, fade.c follows the row scan in time,
 * paint.c, bezel.c and icons.c make the pixels, keep.c saves it, and glass.c holds the settings.
 * All in integers. */
#ifndef DG_GLASS_GLASS_H
#define DG_GLASS_GLASS_H

#include "lib/core/lcd.h"
#include "lib/core/walk.h"
#include "lib/glass/pixel.h"

typedef enum glass_light { GLASS_LIGHT_AUTO, GLASS_LIGHT_ON, GLASS_LIGHT_OFF } glass_light;

enum {
    GLASS_NO_COLOUR = -1,
    GLASS_PLAIN_LIGHT = -2,
    GLASS_LANES = 4,
    GLASS_BLOCK = 256,
    GLASS_GRAIN = 1024
};

/* Places in the palette. */
enum {
    GLASS_POSITIVE_INK = 48,
    GLASS_NEGATIVE_PAPER = 160,
    GLASS_BRIGHT = 480,
    GLASS_SHADES = 512
};

typedef struct glass_options {
    dg_look look;
    glass_light light;
    int32_t contrast, temperature_c;
    int32_t ink, paper; /* 0xRRGGBB */
    bool bezel;
} glass_options;

/* The darkness, 0 to 255, that a row's dots head for. */
typedef struct glass_drive {
    uint8_t off, on;
} glass_drive;

/* A strip is the dots of one run that share a common. */
typedef struct glass_fade {
    uint64_t now_ns;     /* every row scan up to here has been taken */
    uint64_t quiet_ns;   /* the latest bus access */
    uint64_t changed_ns; /* the latest scan that gave some strip new targets */
    uint64_t *since_ns;  /* by strip */
    glass_drive *drive;  /* by strip */
    uint16_t *level;     /* by dot, at its strip's since_ns; 255 << 8 is fully turned */
    uint8_t *lit;        /* by dot, as last scanned */
    uint8_t *stale; /* by run, a bit a strip: its outputs may have changed since it was scanned */
    bool blink;     /* the phase for which that holds */
} glass_fade;

struct dg_glass {
    dg_observer observer;
    dg_lcd *lcd;
    glass_options options;
    /* Only the bus moves `past`. Looking runs a copy of it forward, so looks leave no trace. */
    glass_fade past, look;
    bool look_valid;
    size_t fade_size;
    uint32_t rise_half_us, fall_half_us;

    /* The last drive worked out for each chip: scanned rows, then the others. */
    struct {
        dg_scan scan;
        glass_drive drive[2];
    } known[DG_MAX_CHIPS];

    uint64_t painted_ns;
    bool painted;
    int32_t painted_light;
    uint8_t painted_icons[DG_MAX_ICONS];
    uint64_t
        *shade; /* while painting: by column, GLASS_LANES dot rows in the 16-bit lanes of a word */
    uint64_t
        *shaded_rests; /* by strip: its since_ns if it was at rest when shaded; else DG_NEVER */
    bool shaded;       /* those hold */
    bool news; /* the bus has touched the picture since then, maybe before the time that was shaded
                */
    uint16_t grain[GLASS_GRAIN + GLASS_BLOCK];
    uint32_t paintings; /* goes up with each */
    uint8_t palette[GLASS_SHADES][3], pixels[GLASS_SHADES][DG_MAX_PIXEL_SIZE];
};

/* Nothing that was worked out from the fade still holds. */
static inline void dg_glass_forget(dg_glass *glass) {
    glass->look_valid = glass->painted = glass->shaded = false;
}

/* Drive. */
glass_drive dg_glass_drive(dg_glass *glass, uint8_t chip, const dg_scan *scan, unsigned common);
uint32_t dg_glass_half_life_us(uint16_t at_25c_ms, uint16_t at_0c_ms, int32_t temperature_c);

/* Fade. */
size_t dg_glass_fade_size(const dg_lcd *lcd);
void dg_glass_fade_init(glass_fade *fade, const dg_lcd *lcd, uint8_t *memory);
dg_rect dg_glass_shade(dg_glass *glass, uint64_t now_ns); /* returns the dots that changed */
uint64_t dg_glass_catch_up(dg_observer *observer, uint64_t now_ns);
void dg_glass_walk(dg_observer *observer, dg_walk *walk);
void dg_glass_copy(dg_observer *observer, const dg_observer *from);

/* Paint. Positions are in 1/256 pixel from the image's top left. */
typedef struct glass_box {
    int32_t left, top, right, bottom; /* in whole pixels */
} glass_box;

typedef struct glass_stage {
    const dg_image *image;
    dg_pixel_format format;
    int64_t scale;  /* 1/256 pixels in 65536 micrometres */
    glass_box view; /* the viewing area */
    glass_box frame;
} glass_stage;

static inline int32_t dg_glass_subpixels(const glass_stage *stage, int64_t um) {
    return (int32_t)(um * stage->scale / 65536);
}

static inline uint8_t *dg_glass_pixel(const glass_stage *stage, int32_t x, int32_t y) {
    return stage->image->pixels + y * stage->image->stride +
           (size_t)x * dg_pixel_size(stage->format);
}

/* The product of two fractions in 1/65536. */
static inline uint16_t dg_glass_times(uint16_t a, uint16_t b) {
    uint32_t product = (uint32_t)a * b;
#if defined(__GNUC__) && !defined(__SSE2__) && !defined(__ARM_NEON)
    /* With no vector unit, gcc 12.2 at -O3 packs two of these in a word and gets them wrong. */
    __asm__("" : "+r"(product));
#endif
    return (uint16_t)(product >> 16);
}

/* 0xRRGGBB for a backlight that has colours, or GLASS_PLAIN_LIGHT; GLASS_NO_COLOUR for none. */
int32_t dg_glass_light(const dg_glass *glass, uint64_t now_ns);
bool dg_glass_lit(const dg_glass *glass);
void dg_glass_mix_palette(dg_glass *glass, dg_pixel_format format);
void dg_glass_paint_icons(dg_glass *glass, const glass_stage *stage, uint64_t now_ns);
bool dg_glass_icons_changed(const dg_glass *glass, uint64_t now_ns);
void dg_glass_paint_bezel(const dg_glass *glass, const glass_stage *stage);

#endif
