/* A glass's memory, settings and colours. */
#include "lib/glass/glass.h"

#include "lib/text/pairs.h"

typedef enum glass_key {
    GLASS_LOOK,
    GLASS_CONTRAST,
    GLASS_BACKLIGHT,
    GLASS_TEMPERATURE,
    GLASS_INK,
    GLASS_PAPER,
    GLASS_BEZEL
} glass_key;

static const dg_key glass_keys[] = {
    [GLASS_LOOK] = {"look", dg_look_names, NULL, false},
    [GLASS_CONTRAST] = {"contrast", NULL, "0 to 100", false},
    [GLASS_BACKLIGHT] = {"backlight", (const char *const[]){"auto", "on", "off", NULL}, NULL,
                         false},
    [GLASS_TEMPERATURE] = {"temperature", NULL, "-20 to 70, in degrees Celsius", false},
    [GLASS_INK] = {"ink", NULL, "a colour as RRGGBB", false},
    [GLASS_PAPER] = {"paper", NULL, "a colour as RRGGBB", false},
    [GLASS_BEZEL] = {"bezel", (const char *const[]){"off", "on", NULL}, NULL, false},
};

/* Ink and paper by room light, then with the backlight. */
static const int32_t glass_colours[DG_LOOKS][2][2] = {
    [DG_LOOK_TN] = {{0x14191A, 0xA9B3A0}, {0x161C14, 0xB9CD7C}},
    [DG_LOOK_SILVER] = {{0x1A2559, 0xB2BBB3}, {0x1B2866, 0xD5E0DF}},
    [DG_LOOK_YELLOW_GREEN] = {{0x1A2733, 0x8F9E4A}, {0x10280F, 0xB0D421}},
    [DG_LOOK_BLUE] = {{0x46527A, 0x111A45}, {0xEAF4FF, 0x1C3FDC}},
    [DG_LOOK_FTN] = {{0x111214, 0xBDC1B6}, {0x10150C, 0xC6DA7A}},
};

static bool glass_take(void *user, size_t key, int choice, const char *value) {
    glass_options *options = user;
    uint32_t colour = 0;
    switch ((glass_key)key) {
    case GLASS_LOOK: options->look = (dg_look)choice; break;
    case GLASS_BACKLIGHT: options->light = (glass_light)choice; break;
    case GLASS_BEZEL: options->bezel = choice != 0; break;
    case GLASS_CONTRAST: return dg_pairs_decimal(value, 0, 100, &options->contrast);
    case GLASS_TEMPERATURE: return dg_pairs_decimal(value, -20, 70, &options->temperature_c);
    case GLASS_INK:
    case GLASS_PAPER:
        if (!dg_pairs_hex(value, 0xFFFFFF, &colour)) return false;
        *(key == GLASS_INK ? &options->ink : &options->paper) = (int32_t)colour;
        return true;
    }
    return choice >= 0;
}

dg_status dg_glass_set(dg_glass *glass, const char *settings, dg_error *error) {
    glass_options options = glass->options;
    const dg_status status =
        dg_pairs_parse(settings, glass_keys, DG_COUNT(glass_keys), glass_take, &options, error);
    if (status != DG_OK) return status;
    const dg_fluid *fluid = glass->lcd->series->fluid;
    glass->options = options;
    glass->rise_half_us =
        dg_glass_half_life_us(fluid->rise_25c_ms, fluid->rise_0c_ms, options.temperature_c);
    glass->fall_half_us =
        dg_glass_half_life_us(fluid->fall_25c_ms, fluid->fall_0c_ms, options.temperature_c);
    memset(glass->known, 0, sizeof glass->known);
    glass->observer.touched = DG_TOUCH_ALL;
    dg_glass_forget(glass);
    return DG_OK;
}

bool dg_glass_lit(const dg_glass *glass) {
    if (!dg_powered(glass->lcd)) return false;
    if (glass->options.light != GLASS_LIGHT_AUTO) return glass->options.light == GLASS_LIGHT_ON;
    /* A negative display is no use without its light. */
    const bool fitted = glass->lcd->module.backlight != NULL || glass->options.look == DG_LOOK_BLUE;
    return fitted && dg_backlight(glass->lcd);
}

int32_t dg_glass_light(const dg_glass *glass, uint64_t now_ns) {
    uint8_t rgb[DG_COLOURS];
    if (!dg_glass_lit(glass)) return GLASS_NO_COLOUR;
    if (glass->options.light == GLASS_LIGHT_ON || !dg_backlight_rgb(glass->lcd, now_ns, rgb))
        return GLASS_PLAIN_LIGHT;
    return rgb[0] << 16 | rgb[1] << 8 | rgb[2];
}

/* What lets a coloured light through shows that, over what the room's light gives. */
static int32_t glass_tint(int32_t by_room, int32_t light) {
    int32_t tinted = 0;
    for (unsigned shift = 0; shift < 24; shift += 8) {
        const int32_t dim = (by_room >> shift & 0xFF) / 3;
        tinted |= (dim + (light >> shift & 0xFF) * (240 - dim) / 255) << shift;
    }
    return tinted;
}

/* Shades run from black through the darker of ink and paper to the lighter, and a little past it,
 * so that dimming a shade looks like less light. */
void dg_glass_mix_palette(dg_glass *glass, dg_pixel_format format) {
    const bool negative = glass->options.look == DG_LOOK_BLUE;
    const bool coloured = glass->painted_light >= 0;
    int32_t usual[2];
    memcpy(usual, glass_colours[glass->options.look][dg_glass_lit(glass) && !coloured],
           sizeof usual);
    if (coloured) usual[!negative] = glass_tint(usual[!negative], glass->painted_light);

    const int32_t ink = glass->options.ink != GLASS_NO_COLOUR ? glass->options.ink : usual[0];
    const int32_t paper = glass->options.paper != GLASS_NO_COLOUR ? glass->options.paper : usual[1];
    const int32_t knee = negative ? GLASS_NEGATIVE_PAPER : GLASS_POSITIVE_INK;
    for (size_t channel = 0; channel < 3; channel++) {
        const int32_t low = (negative ? paper : ink) >> (16 - 8 * channel) & 0xFF;
        const int32_t high = (negative ? ink : paper) >> (16 - 8 * channel) & 0xFF;
        for (int32_t shade = 0; shade < GLASS_SHADES; shade++) {
            const int32_t value = shade < knee
                                      ? low * shade / knee
                                      : low + (high - low) * (shade - knee) / (GLASS_BRIGHT - knee);
            glass->palette[shade][channel] = (uint8_t)(value < 0 ? 0 : (value > 255 ? 255 : value));
        }
    }

    for (size_t shade = 0; shade < GLASS_SHADES; shade++)
        dg_pixel_pack(format, glass->palette[shade], glass->pixels[shade]);
}

size_t dg_glass_size(const dg_lcd *lcd) {
    const size_t lane_groups = (lcd->module.height + GLASS_LANES - 1U) / GLASS_LANES;
    return dg_align(sizeof(dg_glass)) + 2 * dg_glass_fade_size(lcd) +
           (lane_groups * lcd->module.width + lcd->panel.strips) * sizeof(uint64_t);
}

static void glass_restart(dg_observer *observer) {
    dg_glass *glass = (dg_glass *)observer;
    dg_glass_settle(glass, glass->lcd->now_ns);
}

static void glass_release(dg_observer *observer) {
    dg_glass_detach((dg_glass *)observer);
}

static void glass_attach(dg_glass *glass) {
    static const dg_observer_ops ops = {dg_glass_catch_up, dg_glass_walk, glass_restart,
                                        dg_glass_copy, glass_release};
    dg_lcd *lcd = glass->lcd;

    glass->observer.ops = &ops;
    lcd->observer = &glass->observer;
    dg_lcd_route(lcd);

    /* Just after power came, the dots have yet to turn. */
    if (!lcd->context.cold || dg_lcd_scan_time(lcd, 0) > 0) dg_glass_settle(glass, lcd->now_ns);
}

dg_glass *dg_glass_init(void *memory, size_t size, dg_lcd *lcd, const char *settings,
                        dg_error *error) {
    if (lcd->observer != NULL) {
        (void)dg_fail(error, DG_ERROR_ARGUMENT, "this module has a glass already");
        return NULL;
    }
    if (dg_check_memory(memory, size, dg_glass_size(lcd), error) != DG_OK) return NULL;

    dg_glass *glass = memset(memory, 0, dg_glass_size(lcd));
    glass->lcd = lcd;
    glass->options = (glass_options){.contrast = 50,
                                     .temperature_c = 25,
                                     .ink = GLASS_NO_COLOUR,
                                     .paper = GLASS_NO_COLOUR,
                                     .bezel = true};
    while (dg_look_names[glass->options.look] != lcd->module.look) glass->options.look++;
    if (dg_glass_set(glass, settings, error) != DG_OK) return NULL;

    uint8_t *next = (uint8_t *)memory + dg_align(sizeof *glass);
    glass->fade_size = dg_glass_fade_size(lcd);
    dg_glass_fade_init(&glass->past, lcd, next);
    dg_glass_fade_init(&glass->look, lcd, next + glass->fade_size);
    glass->shaded_rests = (void *)(next + 2 * glass->fade_size);
    glass->shade = glass->shaded_rests + lcd->panel.strips;

    glass_attach(glass);
    return glass;
}

void dg_glass_detach(dg_glass *glass) {
    if (glass->lcd == NULL) return;

    glass->lcd->observer = NULL;
    dg_lcd_route(glass->lcd);
    glass->lcd = NULL;
}
