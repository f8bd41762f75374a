/* The handle behind dg_lcd. One block of memory holds it, its chips, its wiring and its frame. */
#ifndef DG_CORE_LCD_H
#define DG_CORE_LCD_H

#include "lib/core/catalogue.h"
#include "lib/core/observer.h"
#include "lib/core/settings.h"
#include "lib/text/text.h"

#include <dotglass/dotglass.h>

enum { DG_DIAGNOSTIC_IDS = DG_DIAG_ORIENTATION + 1 };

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

    /* All that changed since the frame had that number of changes. */
    dg_rect unpainted;
    uint32_t painted_changes;
} dg_canvas;

/* Stands before the board while something needs to see each access. */
typedef struct dg_watch {
    dg_gate gate;
    dg_gate *strobes, *pins;
    dg_access_fn on_access;
    void *user;
} dg_watch;

/* What the last review found, so that the next does not say it again. Each is 0 for nothing. */
typedef struct dg_findings {
    uint32_t unwritten_at, hidden_count;
    bool unseen_icons, odd_halves;
} dg_findings;

struct dg_lcd {
    uint64_t now_ns;
    dg_gate *strobes, *pins;
    dg_watch watch;
    dg_gate dead; /* stands for the board while there is no supply */
    dg_board board;
    dg_context context;

    uint64_t rebased_ns; /* from the host's time to that of scan and blink, modulo 2^64 */
    uint8_t buttons;     /* a bit for each that is down */
    uint8_t open_target; /* from 1, the bridge that dg_i2c_start() has addressed; or 0 */
    uint8_t open_address;
    dg_pins held; /* the host's levels, while there is no supply */

    const dg_run *runs;
    dg_panel_total panel;
    dg_canvas canvas;
    dg_observer *observer;

    dg_diagnostic_fn on_diagnostic;
    dg_event_fn on_event;
    void *diagnostic_user, *event_user;
    dg_findings reviewed;
    dg_pins loose; /* undriven or unknown, as of the last dg_drive_loose() */
    dg_wire_order_fn on_wire_order;
    void *wire_order_user;
    uint32_t counts[DG_DIAGNOSTIC_IDS];
    bool bench_unchecked; /* a fault of clock, supply or connector waits for the first access */
    const dg_series *series;

    dg_circuit circuit;
    dg_settings settings;
    dg_module module;
    dg_font *custom_font;
    char name[DG_NAME_SIZE];
};

/* dg_size() and dg_init(), for a design that need not be in the catalogue. */
size_t dg_design_size(const dg_design *design, const char *settings, dg_error *error);
dg_lcd *dg_design_init(void *memory, size_t size, const dg_design *design, const char *settings,
                       dg_error *error);

dg_status dg_check_memory(const void *memory, size_t size, size_t needed, dg_error *error);

/* Reports what the settings ask of the module that it cannot do; false if there is nothing. With
 * `quietly` it only finds out. */
bool dg_lcd_check_bench(dg_lcd *lcd, bool quietly);

/* Puts the live settings into the context and the description. */
void dg_lcd_apply_settings(dg_lcd *lcd);

/* As at power-on, in the memory that the chips take. */
void dg_lcd_start_chips(dg_lcd *lcd, uint8_t *memory);

/* For what acts on the module without being a transfer: before it, and after. */
void dg_lcd_begin_access(dg_lcd *lcd, uint64_t now_ns);
void dg_lcd_end_access(dg_lcd *lcd, dg_access access);

/* The same for a transfer. */
void dg_lcd_begin_transfer(dg_lcd *lcd, uint64_t now_ns);
void dg_lcd_tell_access(const dg_lcd *lcd, dg_access access);

/* Moves every time stamp of the chips, modulo 2^64. */
void dg_lcd_shift_times(dg_lcd *lcd, uint64_t by_ns);

/* After its fields were replaced. */
void dg_lcd_resume(dg_lcd *lcd);

/* Chooses the short or the watched way for bus accesses. */
void dg_lcd_route(dg_lcd *lcd);

/* Everything but the observer. Only DG_WALK_LOAD writes to the module. */
void dg_lcd_walk(dg_walk *walk, dg_lcd *lcd);

/* Works out again all that is derived. */
void dg_lcd_refresh(dg_lcd *lcd);

static inline uint64_t dg_lcd_clamp(const dg_lcd *lcd, uint64_t now_ns) {
    return now_ns < lcd->now_ns ? lcd->now_ns : now_ns;
}

/* Scan and blink keep a time of their own, which dg_rebase() does not move. */
static inline uint64_t dg_lcd_scan_time(const dg_lcd *lcd, uint64_t now_ns) {
    return dg_later(lcd->now_ns + lcd->rebased_ns, dg_lcd_clamp(lcd, now_ns) - lcd->now_ns);
}

static inline uint64_t dg_lcd_host_time(const dg_lcd *lcd, uint64_t scan_ns) {
    const uint64_t last_ns = lcd->now_ns + lcd->rebased_ns;
    if (scan_ns == DG_NEVER) return DG_NEVER;
    return dg_later(lcd->now_ns, scan_ns > last_ns ? scan_ns - last_ns : 0);
}

static inline bool dg_lcd_allows(const dg_lcd *lcd, dg_diagnostic_id id) {
    return lcd->settings.allowed >> id & 1;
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

/* Reports chips of a graphic panel that the host has not told apart, or not treated alike. */
void dg_lcd_review_halves(dg_lcd *lcd, uint64_t now_ns);

/* Hands what the chips have touched to the frame and the observer. */
void dg_lcd_gather_touches(dg_lcd *lcd);

/* In scan time. For any, also one before the latest access. */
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
void dg_lcd_crossed(const dg_chip *chip, uint64_t since_ns, const uint8_t *order);
void dg_lcd_polled(const dg_chip *chip, uint64_t now_ns, uint8_t status, bool busy);

#endif
