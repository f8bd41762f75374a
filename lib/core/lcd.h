/* The handle behind dg_lcd. One block of memory holds it, its chips, its wiring and its frame. */
#ifndef DG_CORE_LCD_H
#define DG_CORE_LCD_H

#include "emu/bridges/pcf8574/pcf8574.h"
#include "lib/core/catalogue.h"
#include "lib/core/settings.h"

#include <dotglass/dotglass.h>

/* A picture that is kept up to date by redrawing what changed. */
typedef struct dg_canvas {
    uint64_t touched;
    uint64_t steady_from_ns, steady_for_ns; /* one blink phase */
    uint8_t *dots;
    uint8_t *outputs; /* the tiles or columns that `dots` was drawn from */
    dg_frame frame;
} dg_canvas;

struct dg_lcd {
    uint64_t now_ns;
    /* Straight into the selected chip, unless something needs to see each access. */
    dg_chip *target;
    void (*write)(dg_chip *chip, uint64_t now_ns, bool select, uint8_t data);
    uint8_t (*read)(dg_chip *chip, uint64_t now_ns, bool select);
    dg_pins (*drive)(dg_chip *chip, uint64_t now_ns, dg_pins pins);

    dg_chip *chips[DG_MAX_CHIPS]; /* a lone chip fills both */
    dg_canvas canvas;
    const dg_run *runs;
    dg_font *custom_font;
    dg_glass *glass;
    dg_access_fn on_access;
    void *access_user;
    const dg_fluid *fluid;
    dg_board board;
    dg_pcf8574 backpack;
    dg_settings settings;
    dg_module module;
    char name[DG_NAME_SIZE];
    uint8_t run_count, selected;
    bool clock_unchecked;
};

/* Chooses the short or the watched way for bus accesses. */
void dg_lcd_route(dg_lcd *lcd);
void dg_lcd_refresh(dg_lcd *lcd);

static inline uint64_t dg_lcd_clamp(const dg_lcd *lcd, uint64_t now_ns) {
    return now_ns < lcd->now_ns ? lcd->now_ns : now_ns;
}

static inline size_t dg_align(size_t size) {
    return (size + 7) & ~(size_t)7;
}

/* The run that drives the top of a cell, and the cell's tile or leftmost column. NULL if none. */
const dg_run *dg_lcd_find_cell(const dg_lcd *lcd, uint16_t row, uint16_t column,
                               uint16_t *position);

size_t dg_canvas_size(const dg_module *module, const dg_run *runs, size_t run_count);
void dg_canvas_init(dg_canvas *canvas, const dg_module *module, uint8_t *zeroed);
void dg_canvas_update(dg_canvas *canvas, dg_lcd *lcd, uint64_t now_ns);

/* dg_next_change, for a time that may be before the latest access. */
uint64_t dg_lcd_next_blink(const dg_lcd *lcd, uint64_t now_ns);

/* Fills `error`, if there is one, and returns `status`. The format is dg_text_add's. */
dg_status dg_fail(dg_error *error, dg_status status, const char *format, ...);
dg_status dg_check_memory(const void *memory, size_t size, size_t needed, dg_error *error);

#endif
