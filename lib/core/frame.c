/* From the chips' outputs to dots, redrawing only what changed. */
#include "lib/core/lcd.h"

typedef struct frame_span {
    size_t from, to;
} frame_span;

size_t dg_canvas_size(const dg_module *module, const dg_panel_total *panel) {
    return dg_align((size_t)module->width * module->height) + panel->outputs_size;
}

void dg_canvas_init(dg_canvas *canvas, const dg_module *module, uint8_t *zeroed) {
    *canvas =
        (dg_canvas){.touched = DG_TOUCH_ALL,
                    .dots = zeroed,
                    .outputs = zeroed + dg_align((size_t)module->width * module->height),
                    .frame = {.dots = zeroed, .width = module->width, .height = module->height}};
    if (module->graphic) return;

    canvas->frame.columns = module->columns;
    canvas->frame.rows = module->rows;
    canvas->frame.cell_width = module->cell_width;
    canvas->frame.cell_height = module->cell_height;
}

/* Each store spills into the next tile, which is drawn after it. */
DG_NOINLINE static void frame_spill_tiles(const dg_tile *tile, const dg_tile *end, size_t width,
                                          uint8_t *at, size_t stride) {
    enum { HALF = DG_BAND_HEIGHT / 2 };
    const uint8_t *patterns = dg_tile_dots(width);

    for (uint8_t *lower = at + HALF * stride; tile < end; tile++, at += width, lower += width) {
        DG_UNROLL
        for (size_t row = 0; row < HALF; row++) {
            memcpy(at + row * stride, patterns + (size_t)tile->row[row] * DG_MAX_TILE_WIDTH,
                   DG_MAX_TILE_WIDTH);
            memcpy(lower + row * stride,
                   patterns + (size_t)tile->row[HALF + row] * DG_MAX_TILE_WIDTH, DG_MAX_TILE_WIDTH);
        }
    }
}

/* Leaves what is beside the tile as it is. */
static void frame_merge_tile(const dg_tile *tile, size_t width, size_t height, uint8_t *at,
                             size_t stride) {
    static const uint8_t masks[2 * DG_MAX_TILE_WIDTH] = {1, 1, 1, 1, 1, 1, 1, 1};
    const uint8_t *patterns = dg_tile_dots(width);
    uint64_t mask;
    memcpy(&mask, masks + DG_MAX_TILE_WIDTH - width, sizeof mask);

    for (const uint8_t *row = tile->row; row < tile->row + height; row++, at += stride) {
        uint64_t dots;
        uint64_t fresh;
        memcpy(&dots, at, sizeof dots);
        memcpy(&fresh, patterns + (size_t)*row * DG_MAX_TILE_WIDTH, sizeof fresh);
        dots ^= (dots ^ fresh) & mask;
        memcpy(at, &dots, sizeof dots);
    }
}

static frame_span frame_draw_tiles(dg_canvas *canvas, const dg_run *run, size_t width,
                                   dg_tile *fresh) {
    dg_tile *drawn = (void *)(canvas->outputs + run->outputs_at);
    const size_t height = run->height;
    size_t from = 0;
    size_t to = run->count;
    for (size_t i = 0; height < DG_BAND_HEIGHT && i < to; i++)
        memset(fresh[i].row + height, 0, DG_BAND_HEIGHT - height);

    while (from < to && fresh[from].rows == drawn[from].rows) from++;
    if (from == to) return (frame_span){0, 0};
    while (fresh[to - 1].rows == drawn[to - 1].rows) to--;
    memcpy(drawn + from, fresh + from, (to - from) * sizeof *fresh);

    const size_t stride = canvas->frame.width;
    uint8_t *left = canvas->dots + run->y * stride + run->x;
    const bool may_spill = height == DG_BAND_HEIGHT && 2 * width >= DG_MAX_TILE_WIDTH;
    const size_t merged = may_spill ? to - 1 : from;
    if (merged > from)
        frame_spill_tiles(fresh + from, fresh + merged, width, left + from * width, stride);
    for (size_t i = merged; i < to; i++)
        frame_merge_tile(&fresh[i], width, height, left + i * width, stride);
    return (frame_span){from * width, to * width};
}

/* A fixed size, so that the compiler can use vector instructions. */
enum { FRAME_BLOCK = 64 };

static void frame_spread_block(const uint8_t *restrict columns, uint8_t *restrict dots,
                               size_t stride, size_t height) {
    uint64_t words[FRAME_BLOCK / 8];
    memcpy(words, columns, FRAME_BLOCK);
    for (size_t row = 0; row < height; row++, dots += stride) {
        DG_UNROLL
        for (size_t i = 0; i < DG_COUNT(words); i++) {
            const uint64_t eight = words[i] & DG_EACH_BYTE;
            memcpy(dots + 8 * i, &eight, 8);
            words[i] >>= 1;
        }
    }
}

static frame_span frame_draw_columns(dg_canvas *canvas, const dg_run *run, uint8_t *fresh) {
    uint8_t *drawn = canvas->outputs + run->outputs_at;
    const size_t count = run->count;
    for (size_t i = 0; run->height < DG_BAND_HEIGHT && i < count; i++)
        fresh[i] &= (uint8_t)((1U << run->height) - 1);
    if (memcmp(fresh, drawn, count) == 0) return (frame_span){0, 0};

    frame_span span = {0, count};
    while (fresh[span.from] == drawn[span.from]) span.from++;
    while (fresh[span.to - 1] == drawn[span.to - 1]) span.to--;
    memcpy(drawn, fresh, count);

    const size_t stride = canvas->frame.width;
    uint8_t *dots = canvas->dots + run->y * stride + run->x;
    size_t i = span.from - span.from % FRAME_BLOCK;
    for (; i < span.to && i + FRAME_BLOCK <= count; i += FRAME_BLOCK)
        frame_spread_block(fresh + i, dots + i, stride, run->height);
    for (; i < span.to; i++) {
        for (size_t row = 0; row < run->height; row++) dots[row * stride + i] = fresh[i] >> row & 1;
    }
    return span;
}

static void frame_include(dg_rect *rect, const dg_run *run, frame_span span) {
    unsigned left = run->x + (unsigned)span.from;
    unsigned right = run->x + (unsigned)span.to;
    /* Runs go down the glass, so only the first sets the top. */
    if (rect->width == 0) {
        rect->y = run->y;
    } else {
        if (rect->x < left) left = rect->x;
        if (rect->x + (unsigned)rect->width > right) right = rect->x + (unsigned)rect->width;
    }
    rect->x = (uint16_t)left;
    rect->width = (uint16_t)(right - left);
    rect->height = (uint16_t)(run->y + run->height - rect->y);
}

/* All chips of a module share one clock, so they blink in step. */
dg_blink dg_lcd_blink(const dg_lcd *lcd, uint64_t now_ns) {
    for (size_t i = 0; i < lcd->board.chip_count; i++) {
        const dg_scan *scan = &lcd->board.chips[i]->scan;
        if (scan->blink_clocks == 0) continue;

        const uint64_t phase = dg_clocks_at(now_ns, scan->hz) / scan->blink_clocks;
        const uint64_t from_ns = dg_time_of(phase * scan->blink_clocks, scan->hz);
        return (dg_blink){from_ns, dg_time_of((phase + 1) * scan->blink_clocks, scan->hz) - from_ns,
                          phase & 1};
    }
    return (dg_blink){.for_ns = DG_NEVER};
}

uint64_t dg_next_change(const dg_lcd *lcd, uint64_t now_ns) {
    return dg_lcd_host_time(lcd, dg_blink_end_ns(dg_lcd_blink(lcd, dg_lcd_scan_time(lcd, now_ns))));
}

void dg_lcd_gather_touches(dg_lcd *lcd) {
    uint64_t news = 0;
    for (size_t i = 0; i < lcd->board.chip_count; i++) {
        dg_chip *chip = lcd->board.chips[i];
        news |= chip->touches_spread && chip->touched != 0 ? DG_TOUCH_ALL : chip->touched;
        chip->touched = 0;
    }

    lcd->canvas.touched |= news;
    if (lcd->observer != NULL) lcd->observer->touched |= news;
}

static void frame_draw_run(dg_canvas *canvas, const dg_run *run, const dg_chip *chip) {
    dg_outputs fresh;
    dg_run_fetch(run, chip, canvas->blink.on, &fresh);

    const frame_span span = chip->ops->tiles != NULL
                                ? frame_draw_tiles(canvas, run, chip->ops->tile_width, fresh.tiles)
                                : frame_draw_columns(canvas, run, fresh.columns);
    if (span.to > 0) frame_include(&canvas->frame.changed, run, span);
}

static inline bool frame_blink_is_over(const dg_canvas *canvas, uint64_t now_ns) {
    return now_ns - canvas->blink.from_ns >= canvas->blink.for_ns;
}

DG_NOINLINE static const dg_frame *frame_redraw(dg_lcd *lcd, uint64_t now_ns) {
    dg_canvas *canvas = &lcd->canvas;
    dg_lcd_gather_touches(lcd);

    /* Blinking starts or stops only with a change of mode, which touches all. */
    const uint64_t touched = frame_blink_is_over(canvas, now_ns) ? DG_TOUCH_ALL : canvas->touched;
    if (touched == DG_TOUCH_ALL) {
        canvas->blink = dg_lcd_blink(lcd, dg_lcd_scan_time(lcd, now_ns));
        canvas->blink.from_ns -= lcd->rebased_ns;
    }
    canvas->touched = 0;

    for (const dg_run *run = lcd->runs, *end = run + lcd->panel.runs; run < end; run++) {
        if (touched & run->zones) frame_draw_run(canvas, run, lcd->board.chips[run->chip]);
    }
    canvas->frame.changes += canvas->frame.changed.width > 0;
    canvas->unpainted = dg_rect_union(canvas->unpainted, canvas->frame.changed);
    return &canvas->frame;
}

const dg_frame *dg_frame_at(dg_lcd *lcd, uint64_t now_ns) {
    dg_canvas *canvas = &lcd->canvas;
    uint64_t touched = canvas->touched | lcd->board.chips[0]->touched;
    for (size_t i = 1; i < lcd->board.chip_count; i++) touched |= lcd->board.chips[i]->touched;

    now_ns = dg_lcd_clamp(lcd, now_ns);
    canvas->frame.changed = (dg_rect){0};
    return touched != 0 || frame_blink_is_over(canvas, now_ns) ? frame_redraw(lcd, now_ns)
                                                               : &canvas->frame;
}
