/* The handle behind dg_lcd. One block of memory holds it, its chips, its wiring and its frame. */
#ifndef DG_CORE_LCD_H
#define DG_CORE_LCD_H

#include "lib/core/catalogue.h"
#include "lib/core/observer.h"
#include "lib/core/settings.h"
#include "lib/text/text.h"

#include <dotglass/dotglass.h>

enum { DG_DIAGNOSTIC_IDS = DG_DIAG_NO_TRAFFIC + 1 };

/* One phase of the blink, or all time while nothing blinks. */
typedef struct dg_blink {
    uint64_t from_ns, for_ns;
    bool on;
} dg_blink;

/* The frame, kept up to date by redrawing what changed. */
typedef struct dg_canvas {
    uint64_t touched;
    dg_blink blink;
    uint8_t *dots;
    uint8_t *outputs; /* the tiles or columns that `dots` was drawn from */
    dg_frame frame;
} dg_canvas;

/* Stands before the board while something needs to see each access. */
typedef struct dg_watch {
    dg_gate gate;
    dg_gate *strobes, *pins;
    dg_access_fn on_access;
    void *user;
} dg_watch;

struct dg_lcd {
    uint64_t now_ns;
    dg_gate *strobes, *pins;
    dg_watch watch;
    dg_board board;
    dg_context context;

    const dg_run *runs;
    dg_panel_total panel;
    dg_canvas canvas;
    dg_observer *observer;

    dg_diagnostic_fn on_diagnostic;
    dg_event_fn on_event;
    void *diagnostic_user, *event_user;
    uint32_t counts[DG_DIAGNOSTIC_IDS];
    bool clock_unchecked;

    dg_settings settings;
    dg_module module;
    const dg_fluid *fluid;
    dg_font *custom_font;
    char name[DG_NAME_SIZE];
};

/* dg_size() and dg_init(), for a design that need not be in the catalogue. */
size_t dg_design_size(const dg_design *design, const char *settings, dg_error *error);
dg_lcd *dg_design_init(void *memory, size_t size, const dg_design *design, const char *settings,
                       dg_error *error);

dg_status dg_check_memory(const void *memory, size_t size, size_t needed, dg_error *error);

/* Chooses the short or the watched way for bus accesses. */
void dg_lcd_route(dg_lcd *lcd);

/* Works out again all that is derived. */
void dg_lcd_refresh(dg_lcd *lcd);

static inline uint64_t dg_lcd_clamp(const dg_lcd *lcd, uint64_t now_ns) {
    return now_ns < lcd->now_ns ? lcd->now_ns : now_ns;
}

static inline dg_chip *dg_lcd_chip(const dg_lcd *lcd) {
    return lcd->board.chips[lcd->board.selected];
}

static inline dg_lcd *dg_lcd_of(const dg_device *device) {
    return DG_OWNER(device->context, dg_lcd, context);
}

/* The run that drives the top of a cell, and the cell's tile or leftmost column. NULL if none. */
const dg_run *dg_lcd_find_cell(const dg_lcd *lcd, uint16_t row, uint16_t column,
                               uint16_t *position);

/* Hands what the chips have touched to the frame and the observer. */
void dg_lcd_gather_touches(dg_lcd *lcd);

/* For any time, also one before the latest access. */
dg_blink dg_lcd_blink(const dg_lcd *lcd, uint64_t now_ns);

static inline uint64_t dg_blink_end_ns(dg_blink blink) {
    return dg_later(blink.from_ns, blink.for_ns);
}

size_t dg_canvas_size(const dg_module *module, const dg_panel_total *panel);
void dg_canvas_init(dg_canvas *canvas, const dg_module *module, uint8_t *zeroed);

/* The parts of the module's dg_listener. */
void dg_lcd_report(const dg_device *device, const dg_diagnostic *found, const char *format,
                   va_list arguments);
void dg_lcd_lost(const dg_chip *chip, uint64_t now_ns, uint32_t key, bool nibble);
void dg_lcd_executed(const dg_chip *chip, uint64_t now_ns, const dg_instruction *row, uint8_t code);
void dg_lcd_polled(const dg_chip *chip, uint64_t now_ns, uint8_t status, bool busy);

#endif
