/* The viewer's text and boxes, lettered in a character ROM. */
#ifndef DG_FRONT_DRAW_H
#define DG_FRONT_DRAW_H

#include "frontends/sdl/show.h"
#include "frontends/sdl/video.h"

enum { DRAW_CELL_WIDTH = 6, DRAW_CELL_HEIGHT = 11, INSPECTOR_ROWS = 10 + SHOW_LINES };

typedef enum draw_colour {
    DRAW_BACK = 0x16181C,
    DRAW_PANEL = 0x20242A,
    DRAW_TRACK = 0x3A4049,
    DRAW_DIM = 0x8A93A0,
    DRAW_TEXT = 0xE4E8EE,
    DRAW_VISIBLE = 0x2E5A34,
    DRAW_ACCENT = 0xB0D421,
    DRAW_WARNING = 0xF2C14E,
    DRAW_ERROR = 0xFF7A6B,
    DRAW_ALARM = 0x5C1A16
} draw_colour;

typedef struct draw_pen {
    SDL_Renderer *renderer;
    SDL_Texture *atlas;
    dg_lcd *font;
    int scale; /* pixels a dot */
} draw_pen;

bool draw_start(draw_pen *pen, SDL_Renderer *renderer);
void draw_stop(draw_pen *pen);
void draw_box(const draw_pen *pen, SDL_Rect box, draw_colour colour);

/* Text at a row and column of `area`, cut at its right edge. Returns the next column. */
TOOL_PRINTF(6)
int draw_text(const draw_pen *pen, SDL_Rect area, int row, int column, draw_colour colour,
              const char *format, ...);

/* Text that wraps, from a row on. With no colour to draw in, it only counts. Returns its rows. */
int draw_paragraph(const draw_pen *pen, SDL_Rect area, int row, const draw_colour *colour,
                   const char *text);

SDL_Rect draw_cells(const draw_pen *pen, SDL_Rect area, int row, int column, int count);

void inspector_draw(const draw_pen *pen, SDL_Rect area, const show *input, uint8_t chip);

#endif
