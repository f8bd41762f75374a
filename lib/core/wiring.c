/* From a row of the catalogue to dots: which output drives each, and where it is on the glass. */
#include "lib/core/lcd.h"

enum {
    WIRING_TALL_HEIGHT = 11,
    WIRING_CHIP_COLUMNS = 50, /* of a bitmap chip behind character glass */
    WIRING_MIN_MARGIN_UM = 1200,
    WIRING_MARGIN_UM = 2400
};

typedef struct wiring_list {
    dg_run *runs;
    uint8_t count;
    uint16_t outputs_size;
    bool bitmap;
} wiring_list;

static void wiring_append(wiring_list *list, dg_run run) {
    run.outputs_offset = list->outputs_size;
    run.touch_mask = list->bitmap ? DG_TOUCH_BAND(run.band) : 0;
    for (unsigned i = 0; i < run.count && !list->bitmap; i++)
        run.touch_mask |= DG_TOUCH_TILE(run.band, run.first + i);
    list->outputs_size =
        (uint16_t)(list->outputs_size + dg_align(run.count * (list->bitmap ? 1 : sizeof(dg_tile))));
    list->runs[list->count++] = run;
}

/* Behind character glass, bitmap chips stand side by side, their highest column at the left. */
static void wiring_cells(wiring_list *list, dg_run run) {
    const uint16_t width = (uint16_t)(run.count * DG_TILE_WIDTH);
    if (!list->bitmap) {
        run.width = width;
        wiring_append(list, run);
        return;
    }
    run.reversed = true;
    for (uint16_t left = width; left > 0; run.chip++) {
        run.width = run.count = left < WIRING_CHIP_COLUMNS ? left : WIRING_CHIP_COLUMNS;
        run.first = (uint16_t)(width < WIRING_CHIP_COLUMNS ? 0 : WIRING_CHIP_COLUMNS - run.count);
        wiring_append(list, run);
        run.x = (uint16_t)(run.x + run.width);
        left = (uint16_t)(left - run.width);
    }
}

static void wiring_row(wiring_list *list, const dg_model *model, uint8_t row) {
    dg_run run = {.count = model->columns,
                  .y = (uint16_t)(row * DG_BAND_HEIGHT),
                  .band = row,
                  .height = DG_BAND_HEIGHT};
    if (model->wiring == DG_WIRING_FOLDED || model->wiring == DG_WIRING_STACKED) {
        run.band = row % 2;
        if (model->wiring == DG_WIRING_FOLDED) run.first = (uint16_t)(row / 2 * model->columns);
        else run.chip = row / 2;
    }
    if (model->wiring == DG_WIRING_HALVES) run.count /= 2;
    wiring_cells(list, run);
    run.band = 1;
    if (model->wiring == DG_WIRING_HALVES) {
        run.x = (uint16_t)(run.count * DG_TILE_WIDTH);
        wiring_cells(list, run);
    } else if (model->wiring == DG_WIRING_TALL) {
        run.y = DG_BAND_HEIGHT;
        run.height = WIRING_TALL_HEIGHT - DG_BAND_HEIGHT;
        wiring_cells(list, run);
    }
}

/* The usual pitch, closed up where the viewing area would not hold it. */
static uint32_t wiring_pitch_um(uint32_t usual_um, uint32_t cell_um, uint32_t cells,
                                uint32_t view_um) {
    if (cells < 2 || view_um == 0) return usual_um;
    const uint32_t most_um = (view_um - 2 * WIRING_MIN_MARGIN_UM - cell_um) / (cells - 1);
    return usual_um < most_um ? usual_um : most_um;
}

static void wiring_millimetres(const dg_model *model, dg_module *module) {
    const uint32_t gap_um = model->gap_um;
    const uint32_t across = module->columns > 0 ? module->cell_width : 1;
    const uint32_t down = module->columns > 0 ? module->cell_height : 1;
    module->dot_pitch.width_um = (model->cell.width_um + gap_um) / across;
    module->dot_pitch.height_um = model->body_um != 0 ? (model->body_um + gap_um) / 7
                                                      : (model->cell.height_um + gap_um) / down;
    module->dot =
        (dg_extent){module->dot_pitch.width_um - gap_um, module->dot_pitch.height_um - gap_um};
    if (model->body_um != 0)
        module->cursor_gap_um = model->cell.height_um + gap_um - down * module->dot_pitch.height_um;

    dg_extent pitch = model->pitch;
    if (pitch.width_um == 0)
        pitch.width_um = wiring_pitch_um(model->cell.width_um * 6 / 5, model->cell.width_um,
                                         model->columns, model->view.width_um);
    if (pitch.height_um == 0)
        pitch.height_um = wiring_pitch_um(model->cell.height_um * 9 / 8, model->cell.height_um,
                                          model->rows, model->view.height_um);
    module->cell_pitch = pitch;
    module->view = model->view;
    if (module->view.width_um == 0) {
        module->view.width_um =
            (model->columns - 1U) * pitch.width_um + model->cell.width_um + 2 * WIRING_MARGIN_UM;
        module->view.height_um =
            (model->rows - 1U) * pitch.height_um + model->cell.height_um + 2 * WIRING_MARGIN_UM;
    }
    module->outline = model->outline;
}

uint8_t dg_wire(const dg_model *model, dg_module *module, dg_run *runs) {
    wiring_list list = {.runs = runs, .bitmap = model->series->part->ops->columns != NULL};
    if (model->wiring == DG_WIRING_PAGES) {
        module->width = model->columns;
        module->height = model->rows;
        const uint8_t pages = (uint8_t)(model->rows / DG_BAND_HEIGHT);
        for (uint8_t page = 0; page < pages; page++) {
            wiring_append(&list, (dg_run){.count = model->columns,
                                          .width = model->columns,
                                          .y = (uint16_t)(page * DG_BAND_HEIGHT),
                                          .band = page,
                                          .height = DG_BAND_HEIGHT});
        }
    } else {
        module->columns = model->columns;
        module->rows = model->rows;
        module->cell_width = DG_TILE_WIDTH;
        module->cell_height = model->wiring == DG_WIRING_TALL ? WIRING_TALL_HEIGHT : DG_BAND_HEIGHT;
        module->width = (uint16_t)(module->columns * module->cell_width);
        module->height = (uint16_t)(module->rows * module->cell_height);
        for (uint8_t row = 0; row < model->rows; row++) wiring_row(&list, model, row);
    }
    for (size_t i = 0; i < list.count; i++) {
        const uint16_t commons = (uint16_t)(runs[i].band * DG_BAND_HEIGHT + runs[i].height);
        if (commons > module->duty) module->duty = commons;
        if (runs[i].chip >= module->chips) module->chips = runs[i].chip + 1U;
    }
    if (module->duty < model->series->least_duty) module->duty = model->series->least_duty;
    wiring_millimetres(model, module);
    return list.count;
}

const dg_run *dg_lcd_find_cell(const dg_lcd *lcd, uint16_t row, uint16_t column,
                               uint16_t *position) {
    const unsigned x = column * (unsigned)DG_TILE_WIDTH;
    for (size_t i = 0; i < lcd->run_count && row < lcd->module.rows; i++) {
        const dg_run *run = &lcd->runs[i];
        if (run->y != row * lcd->module.cell_height || x < run->x || x - run->x >= run->width)
            continue;
        *position = (uint16_t)(run->reversed ? run->first + run->count - 1U - (x - run->x)
                                             : run->first + (x - run->x) / DG_TILE_WIDTH);
        return run;
    }
    return NULL;
}
