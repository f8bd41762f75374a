#include "frontends/sdl/draw.h"

#include "lib/text/utf8.h"

enum { DRAW_GLYPH_WIDTH = 5, DRAW_GLYPH_HEIGHT = 10, DRAW_CODES = 256 };

/* ROM A00 has these letters a second time, with their tails below the line. */
static void draw_find_glyph(const draw_pen *pen, const dg_lcd *tall, uint8_t code,
                            dg_glyph *glyph) {
    const bool descends = code != 0 && strchr("gjpqy", code) != NULL;
    (void)dg_get_glyph(descends ? tall : pen->font, descends ? code | 0x80 : code, glyph);
}

bool draw_start(draw_pen *pen, SDL_Renderer *renderer) {
    static uint8_t pixels[DRAW_GLYPH_HEIGHT][DRAW_CODES * DRAW_GLYPH_WIDTH][4];
    dg_lcd *tall = dg_new("1x1", "rom=a00");
    *pen = (draw_pen){.renderer = renderer, .font = dg_new("1x1", "rom=european"), .scale = 1};
    const bool has_fonts = pen->font != NULL && tall != NULL;

    for (size_t x = 0; x < TOOL_COUNT(pixels[0]) && has_fonts; x++) {
        dg_glyph glyph;
        draw_find_glyph(pen, tall, (uint8_t)(x / DRAW_GLYPH_WIDTH), &glyph);
        for (size_t y = 0; y < TOOL_COUNT(pixels); y++)
            memset(pixels[y][x], glyph.rows[y] << x % DRAW_GLYPH_WIDTH & 0x10 ? 0xFF : 0, 4);
    }
    dg_free(tall);
    if (!has_fonts) return false;

    pen->atlas = SDL_CreateTexture(renderer, SDL_PIXELFORMAT_RGBA32, SDL_TEXTUREACCESS_STATIC,
                                   TOOL_COUNT(pixels[0]), TOOL_COUNT(pixels));
    return pen->atlas != NULL &&
           SDL_UpdateTexture(pen->atlas, NULL, pixels, sizeof pixels[0]) == 0 &&
           SDL_SetTextureBlendMode(pen->atlas, SDL_BLENDMODE_BLEND) == 0;
}

void draw_stop(draw_pen *pen) {
    if (pen->atlas != NULL) SDL_DestroyTexture(pen->atlas);
    dg_free(pen->font);
    *pen = (draw_pen){0};
}

void draw_box(const draw_pen *pen, SDL_Rect box, draw_colour colour) {
    (void)SDL_SetRenderDrawColor(pen->renderer, (Uint8)(colour >> 16), (Uint8)(colour >> 8),
                                 (Uint8)colour, SDL_ALPHA_OPAQUE);
    (void)SDL_RenderFillRect(pen->renderer, &box);
}

/* Areas have a margin of one cell at the sides and half a cell above. */
SDL_Rect draw_cells(const draw_pen *pen, SDL_Rect area, int row, int column, int count) {
    const int width = DRAW_CELL_WIDTH * pen->scale;
    const int height = DRAW_CELL_HEIGHT * pen->scale;
    return (SDL_Rect){area.x + (column + 1) * width, area.y + row * height + height / 2,
                      count * width, height};
}

static int draw_columns(const draw_pen *pen, SDL_Rect area) {
    return SDL_max(1, area.w / (DRAW_CELL_WIDTH * pen->scale) - 2);
}

/* Returns the bytes of text that the character takes. */
static size_t draw_character(const draw_pen *pen, SDL_Rect cell, const draw_colour *colour,
                             const char *text) {
    uint32_t code_point;
    uint8_t code = 0;
    const size_t length = dg_utf8_next(text, &code_point);
    if (colour != NULL && *text != ' ') {
        if (dg_encode(pen->font, text, &code, NULL) == 0 || code < 0x10)
            code = 0xFC; /* an empty box */
        const SDL_Rect from = {code * DRAW_GLYPH_WIDTH, 0, DRAW_GLYPH_WIDTH, DRAW_GLYPH_HEIGHT};
        const SDL_Rect to = {cell.x, cell.y + pen->scale, from.w * pen->scale, from.h * pen->scale};
        (void)SDL_SetTextureColorMod(pen->atlas, (Uint8)(*colour >> 16), (Uint8)(*colour >> 8),
                                     (Uint8)*colour);
        (void)SDL_RenderCopy(pen->renderer, pen->atlas, &from, &to);
    }
    return length > 0 ? length : 1;
}

int draw_text(const draw_pen *pen, SDL_Rect area, int row, int column, draw_colour colour,
              const char *format, ...) {
    char text[512];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    for (const char *at = text; *at != '\0' && column < draw_columns(pen, area); column++)
        at += draw_character(pen, draw_cells(pen, area, row, column, 1), &colour, at);
    return column;
}

int draw_paragraph(const draw_pen *pen, SDL_Rect area, int row, const draw_colour *colour,
                   const char *text) {
    const int columns = draw_columns(pen, area);
    int rows = 1;
    for (int column = 0; *text != '\0';) {
        const int word = *text == ' ' ? (int)strcspn(text + 1, " \n") : 0;
        const bool breaks =
            *text == '\n' || (*text == ' ' && word < columns && column + 1 + word > columns);
        if (breaks || column == columns) {
            text += breaks;
            column = 0;
            rows++;
        } else {
            text += draw_character(pen, draw_cells(pen, area, row + rows - 1, column++, 1), colour,
                                   text);
        }
    }
    return rows;
}
