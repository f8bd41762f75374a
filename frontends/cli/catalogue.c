/* dotglass list, info and font */
#include "frontends/cli/commands.h"

static const char list_help[] = "Usage: dotglass list\nLists the modules. Any other COLSxROWS that "
                                "HD44780s can drive works too.\n";

static const char info_help[] = "Usage: dotglass info MODULE [--set KEY=VALUE]...\nDescribes a "
                                "module.\n\nExample:\n  dotglass info EA-X20027AR\n";

static const char font_help[] =
    "Usage: dotglass font ROM|FILE [--dots] [-o CHART.png] [--scale N]\n"
    "Shows a character ROM's chart: as Unicode, with --dots as dots, or as a picture.\n"
    "ROMs: a00, a02, cyrillic, european, ks0073, sed1200-0a, sed1200-0b, st7032, upd7228.\n"
    "\nExample:\n  dotglass font a02 -o a02.png\n";

static const char *catalogue_size(const dg_module *module, char *text, size_t size) {
    if (!module->graphic) (void)snprintf(text, size, "%ux%u", module->columns, module->rows);
    else (void)snprintf(text, size, "%ux%u dots", module->width, module->height);
    return text;
}

tool_exit command_list(char **argv) {
    tool_arguments arguments;
    char name[32];
    const tool_exit status = tool_parse(argv, NULL, 0, list_help, &arguments);
    if (status != TOOL_OK || arguments.done) return status;
    if (arguments.count > 0)
        return tool_trouble("`list` takes no arguments; `dotglass info MODULE` describes one");
    printf("%-17s %-13s %-11s %-14s %-13s %s\n", "MODULE", "SIZE", "CONTROLLER", "VIEW (mm)",
           "FLUID", "BACKLIGHT");
    for (size_t i = 0; dg_catalogue_name(i, name, sizeof name) > 0; i++) {
        char size[24];
        dg_lcd *lcd = dg_new(name, NULL);
        if (lcd == NULL) return tool_trouble("out of memory");
        const dg_module *module = dg_module_of(lcd);
        printf("%-17s %-13s %-11s %5.1f x %-6.1f %-13s %s\n", name,
               catalogue_size(module, size, sizeof size), module->controller,
               module->view.width_um / 1000.0, module->view.height_um / 1000.0, module->look,
               module->backlight != NULL ? module->backlight : "none");
        dg_free(lcd);
    }
    return TOOL_OK;
}

static void info_extent(const char *label, dg_extent extent, uint32_t depth_um) {
    if (extent.width_um == 0) return;
    printf("%-14s%g x %g", label, extent.width_um / 1000.0, extent.height_um / 1000.0);
    printf(depth_um > 0 ? " x %g mm\n" : " mm\n", depth_um / 1000.0);
}

static void info_pinout(const char *pinout) {
    if (strcmp(pinout, "?") == 0) {
        printf("%-14s%s\n", "connector", "differs from maker to maker");
        return;
    }
    for (unsigned number = 1; *pinout != '\0'; number++) {
        const int length = (int)strcspn(pinout, " ");
        if (number % 6 == 1)
            printf("%s%-14s", number > 1 ? "\n" : "", number > 1 ? "" : "connector");
        printf("%2u %-*.*s", number, number % 6 == 0 || pinout[length] == '\0' ? 0 : 9, length,
               pinout);
        pinout += length + (pinout[length] == ' ');
    }
    (void)putchar('\n');
}

static void info_print(const dg_lcd *lcd) {
    static const char *const buses[] = {[DG_BUS_6800] = "6800-style",
                                        [DG_BUS_8080] = "8080-style, 8 bits",
                                        [DG_BUS_8080_4BIT] = "8080-style, 4 bits",
                                        [DG_BUS_NEC_4BIT] = "4 bits, with chip addressing",
                                        [DG_BUS_NEC_SERIAL] = "serial, with chip addressing",
                                        [DG_BUS_KS0073_SERIAL] = "serial",
                                        [DG_BUS_I2C] = "I2C",
                                        [DG_BUS_SERIAL] = "serial",
                                        [DG_BUS_SHIFT_REGISTER] = "serial",
                                        [DG_BUS_START_BYTE] = "serial"};
    const dg_module *module = dg_module_of(lcd);
    char size[24];
    printf("%-14s%s\n%-14s%s", "module", module->name, "size",
           catalogue_size(module, size, sizeof size));
    if (module->graphic && module->rows > 0) printf(", or %ux%u", module->columns, module->rows);
    if (module->rows > 0)
        printf(" characters of %ux%u dots", module->cell_width, module->cell_height);
    printf(", 1/%u duty\n%-14s", module->duty, "controller");
    if (module->chips > 1) printf("%u x ", module->chips);
    printf("%s\n", module->controller);
    printf("%-14s%s\n", "evidence", module->evidence);
    if (module->rom != NULL) printf("%-14s%s\n", "rom", module->rom);
    if (module->clock_setting != NULL)
        printf("%-14s%g kHz (legal: %g to %g kHz)\n", module->clock_setting,
               module->clock_hz / 1000.0, module->clock_min_hz / 1000.0,
               module->clock_max_hz / 1000.0);
    printf("%-14s%s", "bus", buses[module->bus]);
    if (module->bus == DG_BUS_6800)
        (void)fputs(dg_size(module->name, "data-pins=4", NULL) > 0 ? ", 8 or 4 bits" : ", 8 bits",
                    stdout);
    printf(module->bridge != NULL ? ", through a %s:" : ":", module->bridge);
    for (dg_pins pin = DG_PIN_RS; pin <= DG_PIN_SDA; pin <<= 1) {
        if (dg_pin_name(lcd, pin & ~module->absent_pins) != NULL)
            printf(" %s", dg_pin_name(lcd, pin));
    }
    if (dg_bus_pins(lcd) & DG_PIN_DATA)
        (void)fputs(dg_bus_pins(lcd) & 0x80 ? " D0-D7" : " D0-D3", stdout);
    printf("\n%-14s%s\n%-14s%s\n", "fluid", module->look, "backlight",
           module->backlight != NULL ? module->backlight : "none");
    info_extent("outline", module->outline, module->depth_um);
    info_extent("viewing area", module->view, 0);
    info_extent("dot", module->dot, 0);
    info_extent("dot pitch", module->dot_pitch, 0);
    if (!module->graphic) info_extent("cell pitch", module->cell_pitch, 0);
    info_pinout(module->pinout);
}

tool_exit command_info(char **argv) {
    static tool_list settings;
    const tool_option options[] = {{"set", 0, TOOL_PAIR, &settings}};
    tool_arguments arguments;
    dg_error error;
    char name[256] = "";
    const tool_exit status = tool_parse(argv, options, TOOL_COUNT(options), info_help, &arguments);
    if (status != TOOL_OK || arguments.done) return status;
    if (arguments.count == 0) return tool_trouble("`info` takes a MODULE; see `dotglass list`");
    /* Part numbers have spaces, which people do not quote. */
    for (size_t i = 0; i < arguments.count; i++)
        (void)snprintf(name + strlen(name), sizeof name - strlen(name), i > 0 ? " %s" : "%s",
                       arguments.words[i]);
    dg_lcd *lcd = dg_open(name, settings.text, &error);
    if (lcd == NULL) return tool_trouble("%s", error.message);
    info_print(lcd);
    dg_free(lcd);
    return TOOL_OK;
}

enum { FONT_SIDE = 16, FONT_HEIGHT = 10, FONT_WIDTH = 5 };

static bool font_has(const dg_lcd *lcd, unsigned code, dg_glyph *glyph) {
    static const uint8_t empty[FONT_HEIGHT] = {0};
    return dg_get_glyph(lcd, (uint8_t)code, glyph) &&
           (glyph->unicode[0] != 0 || memcmp(glyph->rows, empty, sizeof empty) != 0);
}

static void font_print_characters(const dg_lcd *lcd) {
    printf("   ");
    for (unsigned low = 0; low < FONT_SIDE; low++) printf(" x%X", low);
    for (unsigned code = 0; code < 256; code++) {
        char text[9] = " ";
        dg_glyph glyph;
        if (code % FONT_SIDE == 0) printf("\n%Xx ", code / FONT_SIDE);
        if (font_has(lcd, code, &glyph) && code >= FONT_SIDE)
            (void)dg_decode(lcd, (uint8_t)code, text, sizeof text);
        printf("  %s", text);
    }
    (void)putchar('\n');
}

/* All 256 codes as one frame: the upper digit picks the row. */
static void font_draw(const dg_lcd *lcd, uint8_t *dots) {
    for (size_t i = 0; i < (size_t)256 * FONT_WIDTH * FONT_HEIGHT; i++) {
        const size_t x = i % ((size_t)FONT_SIDE * FONT_WIDTH);
        const size_t y = i / ((size_t)FONT_SIDE * FONT_WIDTH);
        dg_glyph glyph;
        dots[i] = font_has(lcd, (unsigned)(y / FONT_HEIGHT * FONT_SIDE + x / FONT_WIDTH), &glyph) &&
                  (glyph.rows[y % FONT_HEIGHT] << x % FONT_WIDTH & 0x10);
    }
}

static void font_print_dots(const dg_frame *chart) {
    for (size_t y = 0; y < chart->height; y++) {
        for (size_t low = 0; low < FONT_SIDE && y % FONT_HEIGHT == 0; low++)
            printf(low + 1 < FONT_SIDE ? "%02zX    " : "%02zX\n",
                   y / FONT_HEIGHT * FONT_SIDE + low);
        for (size_t x = 0; x < chart->width; x++)
            printf(x > 0 && x % FONT_WIDTH == 0 ? " %c" : "%c",
                   chart->dots[y * chart->width + x] ? '#' : '.');
        (void)putchar('\n');
    }
}

static dg_status font_save(const dg_frame *chart, const char *path, uint32_t scale,
                           dg_error *error) {
    uint32_t width;
    uint32_t height;
    dg_image image;
    dg_flat_extent(chart, scale, &width, &height);
    dg_status status = dg_image_new(width, height, &image, error);
    if (status == DG_OK && dg_flat_render(chart, scale, &image))
        status = dg_save_png(&image, path, error);
    dg_image_free(&image);
    return status;
}

tool_exit command_font(char **argv) {
    static uint8_t dots[256 * FONT_WIDTH * FONT_HEIGHT];
    static const dg_frame chart = {.dots = dots,
                                   .width = FONT_SIDE * FONT_WIDTH,
                                   .height = FONT_SIDE * FONT_HEIGHT,
                                   .columns = FONT_SIDE,
                                   .rows = FONT_SIDE,
                                   .cell_width = FONT_WIDTH,
                                   .cell_height = FONT_HEIGHT};
    const char *path = NULL;
    uint32_t scale = 4;
    bool as_dots = false;
    const tool_option options[] = {{"dots", 0, TOOL_FLAG, &as_dots},
                                   {"output", 'o', TOOL_TEXT, &path},
                                   {"scale", 0, TOOL_SCALE, &scale}};
    tool_arguments arguments;
    dg_error error;
    char setting[sizeof(tool_list)];
    const tool_exit status = tool_parse(argv, options, TOOL_COUNT(options), font_help, &arguments);
    if (status != TOOL_OK || arguments.done) return status;
    if (arguments.count != 1) return tool_trouble("`font` takes one ROM; see --help");
    (void)snprintf(setting, sizeof setting, "rom=\"%s\"", arguments.words[0]);
    dg_lcd *lcd = dg_open("1x1", setting, &error);
    if (lcd == NULL) return tool_trouble("%s", error.message);
    font_draw(lcd, dots);
    if (as_dots) font_print_dots(&chart);
    else if (path == NULL) font_print_characters(lcd);
    dg_free(lcd);
    return path == NULL || font_save(&chart, path, scale, &error) == DG_OK
               ? TOOL_OK
               : tool_trouble("%s", error.message);
}
