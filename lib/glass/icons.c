/* Icons, whose shapes and places are not known: a row of plain marks above the text, one for each
 * segment. They do not fade. */
#include "lib/glass/glass.h"

enum { ICONS_HEIGHT_UM = 1000, ICONS_LIFT_UM = 400, ICONS_SLOTS = DG_GLYPH_WIDTH + 2 };

bool dg_glass_icons_changed(const dg_glass *glass, uint64_t now_ns) {
    uint8_t icons[DG_MAX_ICONS];
    const size_t count = glass->lcd->module.icons;
    if (count == 0) return false;

    (void)dg_icons(glass->lcd, now_ns, icons, count);
    return memcmp(icons, glass->painted_icons, count) != 0;
}

static void icons_fill(const glass_stage *stage, glass_box box, const uint8_t *colour) {
    const dg_image *image = stage->image;
    for (int32_t y = box.top > 0 ? box.top : 0; y < box.bottom && y < (int32_t)image->height; y++) {
        for (int32_t x = box.left > 0 ? box.left : 0; x < box.right && x < (int32_t)image->width;
             x++)
            memcpy(dg_glass_pixel(stage, x, y), colour, dg_pixel_size(stage->format));
    }
}

void dg_glass_paint_icons(dg_glass *glass, const glass_stage *stage, uint64_t now_ns) {
    const dg_module *module = &glass->lcd->module;
    if (module->icons == 0) return;

    const dg_image *image = stage->image;
    const int64_t width_um = (int64_t)module->columns * module->cell_pitch.width_um;
    const int64_t height_um = (int64_t)(module->rows - 1) * module->cell_pitch.height_um +
                              (int64_t)module->cell_height * module->dot_pitch.height_um;
    const int32_t width = dg_glass_subpixels(stage, width_um) / 256;
    const int32_t left = ((int32_t)image->width - width) / 2;
    const int32_t bottom =
        (int32_t)image->height / 2 - dg_glass_subpixels(stage, height_um / 2 + ICONS_LIFT_UM) / 256;
    const int32_t top = bottom - 1 - dg_glass_subpixels(stage, ICONS_HEIGHT_UM) / 256;
    const int32_t slots = module->icons * ICONS_SLOTS;
    const uint8_t *ink =
        glass->pixels[glass->options.look == DG_LOOK_BLUE ? GLASS_BRIGHT : GLASS_POSITIVE_INK];

    (void)dg_icons(glass->lcd, now_ns, glass->painted_icons, module->icons);
    for (int32_t slot = 0; slot < slots; slot++) {
        const int32_t bit = DG_GLYPH_WIDTH - slot % ICONS_SLOTS;
        if (bit >= 0 && (glass->painted_icons[slot / ICONS_SLOTS] >> bit & 1))
            icons_fill(stage,
                       (glass_box){left + width * slot / slots, top,
                                   left + width * (slot + 1) / slots, bottom},
                       ink);
    }
}
