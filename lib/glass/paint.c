/* The viewing area in pixels.
 *
 * Dots are rectangles on a grid, so filtering separates: each dot row is averaged once along x,
 * and a pixel row is a weighted sum of those. A box as wide as a pixel gives clean edges at any
 * size; a wider one, offset, gives the shadow on the reflector. The work goes in blocks of columns,
 * whose fixed length lets the compiler use vector instructions. */
#include "lib/glass/glass.h"

enum {
    PAINT_BLOCK = GLASS_BLOCK,
    PAINT_CACHED_GROUPS = 2,
    PAINT_MAX_SIDE = 16384,
    PAINT_FRAME_UM = 3600, /* the metal around the viewing area */
    PAINT_BOARD_UM = 2200, /* the board that shows around the metal */
    PAINT_SHADOW_UM = 150, /* the reflector lies behind the glass */
    PAINT_EDGE_UM = 1300   /* the frame's own shadow */
};

typedef enum paint_layer { PAINT_INK, PAINT_SHADOW, PAINT_LAYERS } paint_layer;

/* Where the dots lie along one axis, in 1/256 pixel. */
typedef struct paint_axis {
    int32_t start[DG_MAX_WIDTH];
    int32_t size, count;
} paint_axis;

/* A filter's box at one pixel. Each end is so far into the row of dots: past all those before
 * `dot`, and `part` into that one, in 1/256 of the box. */
typedef struct paint_reach {
    uint16_t dot[2], part[2];
} paint_reach;

typedef struct paint_filter {
    int32_t offset_x, offset_y, width;
    paint_reach reaches[PAINT_BLOCK];
    uint64_t whole_dot; /* the `part` of all of one */
    int32_t cached[PAINT_CACHED_GROUPS];
    uint16_t rows[PAINT_CACHED_GROUPS][GLASS_LANES][PAINT_BLOCK];
    int32_t first_row; /* the first dot row that can still reach the present pixel row */
} paint_filter;

typedef struct paint_job {
    const dg_glass *glass;
    const glass_stage *stage;
    paint_axis x, y;
    paint_filter filters[PAINT_LAYERS];
    uint16_t strength[PAINT_LAYERS];
    uint16_t light[PAINT_BLOCK];
} paint_job;

static dg_extent paint_scene(const dg_glass *glass) {
    const dg_extent view = glass->lcd->module.view;
    const uint32_t rim_um = glass->options.bezel ? 2 * (PAINT_FRAME_UM + PAINT_BOARD_UM) : 0;
    return (dg_extent){view.width_um + rim_um, view.height_um + rim_um};
}

void dg_glass_extent(const dg_glass *glass, uint32_t scale, uint32_t *width, uint32_t *height) {
    const dg_extent scene = paint_scene(glass);
    const uint32_t pitch_um = glass->lcd->module.dot_pitch.width_um;
    *width = (uint32_t)(((uint64_t)scene.width_um * scale + pitch_um / 2) / pitch_um);
    *height = (uint32_t)(((uint64_t)scene.height_um * scale + pitch_um / 2) / pitch_um);
}

static glass_box paint_centred(const glass_stage *stage, uint32_t width_um, uint32_t height_um) {
    const int32_t width = (int32_t)stage->image->width;
    const int32_t height = (int32_t)stage->image->height;
    const int32_t left = (width * 256 - dg_glass_subpixels(stage, width_um) + 256) / 512;
    const int32_t top = (height * 256 - dg_glass_subpixels(stage, height_um) + 256) / 512;
    return (glass_box){left, top, width - left, height - top};
}

static glass_stage paint_stage(const dg_glass *glass, const dg_image *image) {
    const dg_module *module = &glass->lcd->module;
    const dg_extent scene = paint_scene(glass);
    const int64_t across = (int64_t)image->width * 256 * 65536 / scene.width_um;
    const int64_t down = (int64_t)image->height * 256 * 65536 / scene.height_um;
    glass_stage stage = {.image = image, .scale = across < down ? across : down};
    /* Dots a whole number of pixels apart show no moire; take that size if it is near. */
    const int64_t pitch = dg_glass_subpixels(&stage, module->dot_pitch.width_um);
    const int64_t whole = (pitch + 8) / 256 * 256;
    if (whole * 100 >= pitch * 94 && whole > 0)
        stage.scale = (whole * 65536 + module->dot_pitch.width_um - 1) / module->dot_pitch.width_um;
    stage.view = paint_centred(&stage, module->view.width_um, module->view.height_um);
    stage.frame = paint_centred(&stage, module->view.width_um + 2 * PAINT_FRAME_UM,
                                module->view.height_um + 2 * PAINT_FRAME_UM);
    if (!glass->options.bezel)
        stage.view = (glass_box){0, 0, (int32_t)image->width, (int32_t)image->height};
    if (stage.view.left < 0 || stage.view.top < 0)
        stage.view = (glass_box){0, 0, (int32_t)image->width, (int32_t)image->height};
    return stage;
}

typedef struct paint_grid {
    uint32_t dots, cell_dots, dot_um, dot_pitch_um, cell_pitch_um, last_gap_um, pixels;
} paint_grid;

/* Each cell starts on a pixel, so that a letter looks the same in every column. */
static void paint_lay_axis(paint_axis *axis, const glass_stage *stage, paint_grid grid) {
    const uint32_t cell_dots = grid.cell_dots > 0 ? grid.cell_dots : grid.dots;
    const int64_t span_um = (int64_t)(grid.dots / cell_dots - 1) * grid.cell_pitch_um +
                            (int64_t)(cell_dots - 1) * grid.dot_pitch_um + grid.last_gap_um +
                            grid.dot_um;
    const int32_t origin = ((int32_t)grid.pixels * 256 - dg_glass_subpixels(stage, span_um)) / 2;
    const bool snap =
        dg_glass_subpixels(stage, grid.dot_pitch_um) >= 2 * 256 || grid.cell_dots == 0;
    axis->count = (int32_t)grid.dots;
    axis->size = dg_glass_subpixels(stage, grid.dot_um);
    for (uint32_t dot = 0; dot < grid.dots; dot++) {
        const int32_t cell =
            origin + dg_glass_subpixels(stage, (int64_t)(dot / cell_dots) * grid.cell_pitch_um);
        const uint32_t within_um = dot % cell_dots * grid.dot_pitch_um +
                                   (dot % cell_dots == cell_dots - 1 ? grid.last_gap_um : 0);
        axis->start[dot] =
            (snap ? (cell + 128) / 256 * 256 : cell) + dg_glass_subpixels(stage, within_um);
        if (dot > 0 && axis->start[dot] < axis->start[dot - 1] + axis->size)
            axis->start[dot] = axis->start[dot - 1] + axis->size;
    }
}

static int32_t paint_clamp(int32_t value, int32_t least, int32_t most) {
    return value < least ? least : (value > most ? most : value);
}

/* The analyser does not know that an axis has dots, and that reaches never go back.
 * NOLINTBEGIN(clang-analyzer-core.UndefinedBinaryOperatorResult,clang-analyzer-core.CallAndMessage)
 */
static void paint_reaches(const paint_axis *axis, int32_t left, paint_filter *filter) {
    const int64_t gain = (INT64_C(256) << 24) / filter->width;
    for (size_t end = 0; end < 2; end++) {
        int32_t position =
            left * 256 + 128 - filter->offset_x - filter->width / 2 + (end > 0 ? filter->width : 0);
        int32_t dot = 0;
        for (size_t i = 0; i < PAINT_BLOCK; i++, position += 256) {
            while (dot + 1 < axis->count && axis->start[dot + 1] <= position) dot++;
            filter->reaches[i].dot[end] = (uint16_t)dot;
            filter->reaches[i].part[end] =
                (uint16_t)(paint_clamp(position - axis->start[dot], 0, axis->size) * gain >> 24);
        }
    }
    filter->whole_dot = (uint64_t)(axis->size * gain >> 24);
}

/* Four dot rows averaged along x, from running sums, each in 16 bits of one word. The sums spill
 * from lane to lane, but their differences do not. */
static void paint_dot_rows(const paint_job *job, const paint_filter *filter, size_t group,
                           uint16_t (*restrict rows)[PAINT_BLOCK]) {
    const uint64_t *shade = job->glass->shade + group * (size_t)job->x.count;
    uint64_t before[DG_MAX_WIDTH];
    uint16_t lanes[PAINT_BLOCK][GLASS_LANES];
    uint64_t sum = 0;
    for (size_t dot = filter->reaches[0].dot[0]; dot <= filter->reaches[PAINT_BLOCK - 1].dot[1];
         dot++) {
        before[dot] = sum;
        sum += shade[dot] * filter->whole_dot;
    }
    DG_UNROLL
    for (size_t i = 0; i < PAINT_BLOCK; i++) {
        const paint_reach *reach = &filter->reaches[i];
        const uint64_t covered = before[reach->dot[1]] + shade[reach->dot[1]] * reach->part[1] -
                                 before[reach->dot[0]] - shade[reach->dot[0]] * reach->part[0];
        memcpy(lanes[i], &covered, sizeof covered);
    }
    for (size_t i = 0; i < PAINT_BLOCK; i++) {
        DG_UNROLL
        for (size_t lane = 0; lane < GLASS_LANES; lane++) rows[lane][i] = lanes[i][lane];
    }
}

static const uint16_t *paint_dot_row(const paint_job *job, paint_filter *filter, int32_t row) {
    const int32_t group = row / GLASS_LANES;
    const int32_t slot = group % PAINT_CACHED_GROUPS;
    if (filter->cached[slot] != group)
        paint_dot_rows(job, filter, (size_t)group, filter->rows[slot]);
    filter->cached[slot] = group;
    return filter->rows[slot][row % GLASS_LANES];
}

static void paint_take(uint16_t *restrict clear, bool first, const uint16_t *restrict row,
                       uint16_t weight) {
    if (first) {
        DG_UNROLL
        for (size_t i = 0; i < PAINT_BLOCK; i++)
            clear[i] = (uint16_t)~dg_glass_times(row[i], weight);
    } else {
        DG_UNROLL
        for (size_t i = 0; i < PAINT_BLOCK; i++)
            clear[i] = (uint16_t)(clear[i] - dg_glass_times(row[i], weight));
    }
}

/* How much of each pixel of a row the layer leaves clear. */
static void paint_clear(paint_job *job, paint_layer layer, int32_t y, uint16_t *clear) {
    paint_filter *filter = &job->filters[layer];
    const paint_axis *axis = &job->y;
    const int32_t top = y * 256 + 128 - filter->offset_y - filter->width / 2;
    while (filter->first_row < axis->count && axis->start[filter->first_row] + axis->size <= top)
        filter->first_row++;
    int32_t row = filter->first_row;
    for (; row < axis->count && axis->start[row] < top + filter->width; row++) {
        const int32_t overlap = paint_clamp(top + filter->width - axis->start[row], 0, axis->size) -
                                paint_clamp(top - axis->start[row], 0, axis->size);
        paint_take(clear, row == filter->first_row, paint_dot_row(job, filter, row),
                   (uint16_t)((int64_t)overlap * job->strength[layer] / filter->width));
    }
    if (row == filter->first_row) memset(clear, 0xFF, PAINT_BLOCK * sizeof *clear);
}

/* NOLINTEND(clang-analyzer-core.UndefinedBinaryOperatorResult,clang-analyzer-core.CallAndMessage)
 */

/* Light falls off towards the sides, and under the frame; more so on the side it comes from. */
static uint16_t paint_light(const paint_job *job, int32_t pixel, int32_t first, int32_t end,
                            bool across) {
    const bool lit = dg_glass_lit(job->glass);
    const int64_t length = end - first;
    const int64_t from_centre = (2 * (int64_t)(pixel - first) + 1 - length) * 1024 / length;
    const int64_t hot_spot = from_centre - (lit ? (across ? 150 : 0) : -500);
    int64_t light = 65535 - hot_spot * hot_spot * (lit ? 6500 : 2400) / (INT64_C(1024) * 1024);
    const int64_t edge =
        dg_glass_subpixels(job->stage,
                           from_centre < 0 && !lit ? PAINT_EDGE_UM : PAINT_EDGE_UM / 2) +
        1;
    const int64_t inside = (int64_t)(from_centre < 0 ? pixel - first : end - 1 - pixel) * 256 + 128;
    if (job->glass->options.bezel && inside < edge) {
        const int64_t depth = (edge - inside) * 1024 / edge;
        light -= light * depth * depth / (INT64_C(1024) * 1024) * (from_centre < 0 ? 45 : 25) / 100;
    }
    return (uint16_t)light;
}

static uint32_t paint_hash(uint32_t value) {
    value = (value ^ value >> 15) * UINT32_C(0x2C1B3C6D);
    value = (value ^ value >> 12) * UINT32_C(0x297A2D39);
    return value ^ value >> 15;
}

static inline void paint_store(const paint_job *job, const uint16_t *shades, size_t count,
                               uint8_t *pixel) {
    const uint8_t(*palette)[DG_MAX_PIXEL_SIZE] = job->glass->pixels;
    size_t done = 0;
    for (; done < count && job->stage->format == DG_PIXEL_RGB565; done++)
        memcpy(pixel + sizeof(uint16_t) * done, palette[shades[done]], sizeof(uint16_t));

    for (; done + 4 <= count; done += 4) {
        uint32_t four[4];
        DG_UNROLL
        for (size_t i = 0; i < 4; i++) memcpy(&four[i], palette[shades[done + i]], 4);
        memcpy(pixel + 4 * done, four, sizeof four);
    }
    for (; done < count; done++) memcpy(pixel + 4 * done, palette[shades[done]], 4);
}

static void paint_row(paint_job *job, int32_t left, int32_t y, size_t count) {
    const glass_box *view = &job->stage->view;
    const bool negative = job->glass->options.look == DG_LOOK_BLUE;
    const uint16_t row_light = paint_light(job, y, view->top, view->bottom, false);
    const size_t first_grain = (paint_hash((uint32_t)y) + (uint32_t)left) % GLASS_GRAIN;
    /* A negative display's dots let light through; a positive one's hold it back. */
    const uint16_t flip = negative ? UINT16_MAX : 0;
    const uint16_t darkest = (negative ? GLASS_NEGATIVE_PAPER + 12 : GLASS_POSITIVE_INK) * 128;
    const uint16_t range = (uint16_t)((GLASS_BRIGHT + 16) * 128 - darkest);
    uint16_t ink[PAINT_BLOCK];
    uint16_t shadow[PAINT_BLOCK];
    uint16_t shades[PAINT_BLOCK];

    /* A copy cannot overlap the other rows, so the loop below takes vector instructions. */
    uint16_t grain[PAINT_BLOCK];
    memcpy(grain, job->glass->grain + first_grain, sizeof grain);

    paint_clear(job, PAINT_INK, y, ink);
    paint_clear(job, PAINT_SHADOW, y, shadow);
    DG_UNROLL
    for (size_t i = 0; i < PAINT_BLOCK; i++) {
        const uint16_t clear = dg_glass_times(ink[i], shadow[i]) ^ flip;
        const uint16_t light = (uint16_t)(dg_glass_times(job->light[i], row_light) - grain[i]);
        shades[i] = dg_glass_times((uint16_t)(darkest + dg_glass_times(clear, range)), light) >> 7;
    }
    paint_store(job, shades, count, dg_glass_pixel(job->stage, left, y));
}

static void paint_block(paint_job *job, int32_t left, const glass_box *box) {
    const glass_box *view = &job->stage->view;
    const int32_t count = box->right - left < PAINT_BLOCK ? box->right - left : PAINT_BLOCK;
    for (size_t layer = 0; layer < PAINT_LAYERS; layer++) {
        paint_filter *filter = &job->filters[layer];
        paint_reaches(&job->x, left, filter);
        memset(filter->cached, 0xFF, sizeof filter->cached);
        filter->first_row = 0;
    }

    memset(job->light, 0, sizeof job->light);
    for (int32_t i = 0; i < count; i++)
        job->light[i] = paint_light(job, left + i, view->left, view->right, true);
    for (int32_t y = box->top; y < box->bottom; y++) paint_row(job, left, y, (size_t)count);
}

/* The eye sees about the square root of a ratio of brightness; 10 to 1 is the deepest here. */
static uint16_t paint_depth(uint8_t contrast_ratio) {
    const uint32_t left = 1024 * 1024 / dg_sqrt(contrast_ratio * UINT64_C(1024) * 1024);
    const uint32_t depth = (1024 - left) * UINT32_C(65535) / (1024 - 323);
    return (uint16_t)(depth < UINT16_MAX ? depth : UINT16_MAX);
}

/* The pixels that those dots, and their shadows, can reach. */
static glass_box paint_reach_of(const paint_job *job, dg_rect dots) {
    const paint_filter *shadow = &job->filters[PAINT_SHADOW];
    const glass_box *view = &job->stage->view;
    const int32_t before = shadow->width / 2 + 256;
    const int32_t after = before + shadow->offset_y + 256;

    return (glass_box){
        paint_clamp((job->x.start[dots.x] - before) / 256, view->left, view->right),
        paint_clamp((job->y.start[dots.y] - before) / 256, view->top, view->bottom),
        paint_clamp((job->x.start[dots.x + dots.width - 1] + job->x.size + after) / 256, view->left,
                    view->right),
        paint_clamp((job->y.start[dots.y + dots.height - 1] + job->y.size + after) / 256, view->top,
                    view->bottom)};
}

/* Round those dots, or with NULL all of it. Returns what it painted. */
static glass_box paint_view(const dg_glass *glass, const glass_stage *stage, const dg_rect *dots) {
    const dg_module *module = &glass->lcd->module;
    const bool lit = dg_glass_lit(glass);
    const bool glows = glass->options.look == DG_LOOK_BLUE && lit;
    paint_job job;
    job.glass = glass;
    job.stage = stage;
    paint_lay_axis(&job.x, stage,
                   (paint_grid){module->width, module->cell_width, module->dot.width_um,
                                module->dot_pitch.width_um, module->cell_pitch.width_um, 0,
                                stage->image->width});
    paint_lay_axis(&job.y, stage,
                   (paint_grid){module->height, module->cell_height, module->dot.height_um,
                                module->dot_pitch.height_um, module->cell_pitch.height_um,
                                module->cursor_gap_um, stage->image->height});

    /* A backlight fills the shadow in, and makes bright dots glow instead. */
    const int32_t depth = dg_glass_subpixels(stage, PAINT_SHADOW_UM);
    paint_filter *shadow = &job.filters[PAINT_SHADOW];
    job.filters[PAINT_INK].offset_x = job.filters[PAINT_INK].offset_y = 0;
    job.filters[PAINT_INK].width = 256;
    shadow->offset_x = glows ? 0 : depth * 3 / 4;
    shadow->offset_y = glows ? 0 : depth;
    shadow->width = 256 + depth * (glows ? 4 : 3) / 2;
    job.strength[PAINT_INK] = paint_depth(glass->lcd->series->fluid->contrast_ratio);
    job.strength[PAINT_SHADOW] =
        dg_glass_times(job.strength[PAINT_INK], lit && !glows ? 11000 : 18000);

    const glass_box box = dots != NULL ? paint_reach_of(&job, *dots) : stage->view;
    for (int32_t left = box.left; left < box.right; left += PAINT_BLOCK)
        paint_block(&job, left, &box);
    return box;
}

static void paint_all(dg_glass *glass, const glass_stage *stage, uint64_t now_ns) {
    const uint32_t roughness = dg_glass_lit(glass) ? 700 : 1500;
    for (uint32_t i = 0; i < DG_COUNT(glass->grain); i++)
        glass->grain[i] = (uint16_t)(paint_hash(i % GLASS_GRAIN + 1) % roughness);

    dg_glass_mix_palette(glass, stage->format);
    dg_glass_paint_bezel(glass, stage);
    (void)paint_view(glass, stage, NULL);
    dg_glass_paint_icons(glass, stage, now_ns);
}

dg_rect dg_glass_update(dg_glass *glass, uint64_t now_ns, dg_surface *surface) {
    const dg_image *image = &surface->image;
    if (image->width == 0 || image->height == 0 || image->width > PAINT_MAX_SIDE ||
        image->height > PAINT_MAX_SIDE)
        return (dg_rect){0};

    const int32_t light = dg_glass_light(glass, now_ns);
    const bool kept = surface->drawn && surface->mark == glass->paintings && glass->painted &&
                      glass->painted_light == light && !dg_glass_icons_changed(glass, now_ns);
    if (kept && dg_glass_next_change(glass, now_ns) > now_ns && !glass->news) return (dg_rect){0};

    glass_stage stage = paint_stage(glass, image);
    glass_box box = {0, 0, kept ? 0 : (int32_t)image->width, kept ? 0 : (int32_t)image->height};
    const dg_rect dots = dg_glass_shade(glass, now_ns);
    stage.format = surface->format;
    glass->painted_light = light;
    if (!kept) paint_all(glass, &stage, now_ns);
    else if (dots.width > 0) box = paint_view(glass, &stage, &dots);
    if (kept) dg_glass_paint_icons(glass, &stage, now_ns);

    glass->painted = surface->drawn = true;
    glass->painted_ns = dg_lcd_scan_time(glass->lcd, now_ns);
    surface->mark = ++glass->paintings;
    return (dg_rect){(uint16_t)box.left, (uint16_t)box.top, (uint16_t)(box.right - box.left),
                     (uint16_t)(box.bottom - box.top)};
}

void dg_glass_render(dg_glass *glass, uint64_t now_ns, const dg_image *image) {
    (void)dg_glass_update(glass, now_ns, &(dg_surface){.image = *image});
}
