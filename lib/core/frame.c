/* From the chips' outputs to dots, redrawing only what changed. */
#include "lib/core/lcd.h"
#include "lib/glass/glass.h"

#define FRAME_DOTS(n)                                                                              \
    { (n) >> 4 & 1, (n) >> 3 & 1, (n) >> 2 & 1, (n) >> 1 & 1, (n)&1, 0, 0, 0 }
#define FRAME_DOTS_4(n) FRAME_DOTS(n), FRAME_DOTS((n) + 1), FRAME_DOTS((n) + 2), FRAME_DOTS((n) + 3)
#define FRAME_DOTS_16(n)                                                                           \
    FRAME_DOTS_4(n), FRAME_DOTS_4((n) + 4), FRAME_DOTS_4((n) + 8), FRAME_DOTS_4((n) + 12)

/* Padded to eight bytes, which one instruction copies. */
static const uint8_t frame_dots[32][8] = {FRAME_DOTS_16(0), FRAME_DOTS_16(16)};

typedef struct frame_span {
    size_t from, to;
} frame_span;

size_t dg_canvas_size(const dg_module *module, const dg_run *runs, size_t run_count) {
    const dg_run *last = &runs[run_count - 1];
    const size_t last_size =
        last->count == last->width ? last->count : last->count * sizeof(dg_tile);
    return dg_align((size_t)module->width * module->height) +
           dg_align(last->outputs_offset + last_size);
}

void dg_canvas_init(dg_canvas *canvas, const dg_module *module, uint8_t *zeroed) {
    *canvas = (dg_canvas){.touched = DG_TOUCH_ALL,
                          .dots = zeroed,
                          .outputs = zeroed + dg_align((size_t)module->width * module->height),
                          .frame = {.dots = zeroed,
                                    .width = module->width,
                                    .height = module->height,
                                    .columns = module->columns,
                                    .rows = module->rows,
                                    .cell_width = module->cell_width,
                                    .cell_height = module->cell_height}};
}

/* Each store spills three bytes into the next tile, which is drawn after it. */
static void frame_spill_tiles(const dg_tile *tile, const dg_tile *end, uint8_t *at, size_t stride) {
    for (; tile < end; tile++, at += DG_TILE_WIDTH) {
        uint8_t *lower = at + 4 * stride;
        memcpy(at, frame_dots[tile->row[0]], 8);
        memcpy(at + stride, frame_dots[tile->row[1]], 8);
        memcpy(at + 2 * stride, frame_dots[tile->row[2]], 8);
        memcpy(at + 3 * stride, frame_dots[tile->row[3]], 8);
        memcpy(lower, frame_dots[tile->row[4]], 8);
        memcpy(lower + stride, frame_dots[tile->row[5]], 8);
        memcpy(lower + 2 * stride, frame_dots[tile->row[6]], 8);
        memcpy(lower + 3 * stride, frame_dots[tile->row[7]], 8);
    }
}

static frame_span frame_draw_tiles(dg_canvas *canvas, const dg_chip *chip, const dg_run *run,
                                   bool blink) {
    dg_tile fresh[DG_MAX_COLUMNS];
    dg_tile *drawn = (void *)(canvas->outputs + run->outputs_offset);
    chip->ops->tiles(chip, blink, run->band, run->first, run->count, fresh);
    size_t from = 0;
    size_t to = run->count;
    for (size_t i = 0; i < to && run->height < DG_BAND_HEIGHT; i++)
        memset(fresh[i].row + run->height, 0, (size_t)DG_BAND_HEIGHT - run->height);
    while (from < to && fresh[from].rows == drawn[from].rows) from++;
    if (from == to) return (frame_span){0, 0};
    while (fresh[to - 1].rows == drawn[to - 1].rows) to--;
    memcpy(drawn + from, fresh + from, (to - from) * sizeof *fresh);

    const size_t stride = canvas->frame.width;
    uint8_t *left = canvas->dots + run->y * stride + run->x;
    const size_t exact = run->height == DG_BAND_HEIGHT ? to - 1 : from;
    frame_spill_tiles(fresh + from, fresh + exact, left + from * DG_TILE_WIDTH, stride);
    for (size_t i = exact; i < to; i++) {
        uint8_t *at = left + i * DG_TILE_WIDTH;
        for (size_t row = 0, height = run->height; row < height; row++, at += stride)
            memcpy(at, frame_dots[fresh[i].row[row]], DG_TILE_WIDTH);
    }
    return (frame_span){from * DG_TILE_WIDTH, to * DG_TILE_WIDTH};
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
            const uint64_t eight = words[i] & UINT64_C(0x0101010101010101);
            memcpy(dots + 8 * i, &eight, 8);
            words[i] >>= 1;
        }
    }
}

static frame_span frame_draw_columns(dg_canvas *canvas, const dg_chip *chip, const dg_run *run) {
    uint8_t fresh[DG_MAX_WIDTH];
    uint8_t *drawn = canvas->outputs + run->outputs_offset;
    const size_t count = run->count;
    chip->ops->columns(chip, run->band, run->first, run->count, fresh);
    for (size_t i = 0; run->reversed && i < count / 2; i++) {
        const uint8_t left = fresh[i];
        fresh[i] = fresh[count - 1 - i];
        fresh[count - 1 - i] = left;
    }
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
static dg_scan frame_blinker(const dg_lcd *lcd) {
    const dg_scan scan = lcd->chips[0]->ops->scan(lcd->chips[0]);
    return scan.blink_clocks != 0 || lcd->module.chips == 1
               ? scan
               : lcd->chips[1]->ops->scan(lcd->chips[1]);
}

uint64_t dg_lcd_next_blink(const dg_lcd *lcd, uint64_t now_ns) {
    const dg_scan scan = frame_blinker(lcd);
    if (scan.blink_clocks == 0) return DG_NEVER;
    return dg_time_of((dg_clocks_at(now_ns, scan.hz) / scan.blink_clocks + 1) * scan.blink_clocks,
                      scan.hz);
}

uint64_t dg_next_change(const dg_lcd *lcd, uint64_t now_ns) {
    return dg_lcd_next_blink(lcd, dg_lcd_clamp(lcd, now_ns));
}

static bool frame_blink_phase(dg_canvas *canvas, const dg_lcd *lcd, uint64_t now_ns) {
    const dg_scan scan = frame_blinker(lcd);
    if (now_ns - canvas->steady_from_ns >= canvas->steady_for_ns) canvas->touched = DG_TOUCH_ALL;
    canvas->steady_from_ns = 0;
    canvas->steady_for_ns = DG_NEVER;
    if (scan.blink_clocks == 0) return false;
    const uint64_t phase = dg_clocks_at(now_ns, scan.hz) / scan.blink_clocks;
    canvas->steady_from_ns = dg_time_of(phase * scan.blink_clocks, scan.hz);
    canvas->steady_for_ns =
        dg_time_of((phase + 1) * scan.blink_clocks, scan.hz) - canvas->steady_from_ns;
    return phase & 1;
}

DG_NOINLINE static void frame_redraw(dg_canvas *canvas, dg_lcd *lcd, uint64_t now_ns) {
    const uint64_t news = lcd->chips[0]->touched | lcd->chips[1]->touched;
    lcd->chips[0]->touched = lcd->chips[1]->touched = 0;
    lcd->canvas.touched |= news;
    if (lcd->glass != NULL) lcd->glass->canvas.touched |= news;
    const bool blink = frame_blink_phase(canvas, lcd, now_ns);
    const uint64_t touched = canvas->touched;
    canvas->touched = 0;
    for (const dg_run *run = lcd->runs, *end = run + lcd->run_count; run < end; run++) {
        if (!(touched & run->touch_mask)) continue;
        const dg_chip *chip = lcd->chips[run->chip];
        const frame_span span = chip->ops->tiles != NULL
                                    ? frame_draw_tiles(canvas, chip, run, blink)
                                    : frame_draw_columns(canvas, chip, run);
        if (span.to > 0) frame_include(&canvas->frame.changed, run, span);
    }
    canvas->frame.changes += canvas->frame.changed.width > 0;
}

static inline void frame_update(dg_canvas *canvas, dg_lcd *lcd, uint64_t now_ns) {
    canvas->frame.changed = (dg_rect){0};
    if ((canvas->touched | lcd->chips[0]->touched | lcd->chips[1]->touched) != 0 ||
        now_ns - canvas->steady_from_ns >= canvas->steady_for_ns) {
        frame_redraw(canvas, lcd, now_ns);
    }
}

void dg_canvas_update(dg_canvas *canvas, dg_lcd *lcd, uint64_t now_ns) {
    frame_update(canvas, lcd, now_ns);
}

const dg_frame *dg_frame_at(dg_lcd *lcd, uint64_t now_ns) {
    frame_update(&lcd->canvas, lcd, dg_lcd_clamp(lcd, now_ns));
    return &lcd->canvas.frame;
}
