/* A module's size in cells, dots and micrometres, from what its sheet gives. */
#include "lib/core/catalogue.h"

enum { MEASURES_MIN_MARGIN_UM = 1200, MEASURES_MARGIN_UM = 2400 };

/* The usual pitch, closed up where the viewing area would not hold it. */
static uint32_t measures_pitch_um(uint32_t usual_um, uint32_t cell_um, uint32_t cells,
                                  uint32_t view_um) {
    if (cells < 2 || view_um == 0) return usual_um;
    const uint32_t most_um = (view_um - 2 * MEASURES_MIN_MARGIN_UM - cell_um) / (cells - 1);
    return usual_um < most_um ? usual_um : most_um;
}

static void measures_dots(const dg_model *model, dg_module *module) {
    const uint32_t gap_um = model->gap_um;
    const uint32_t across = module->columns > 0 ? module->cell_width : 1;
    const uint32_t down = module->columns > 0 ? module->cell_height : 1;
    const bool detached_cursor = model->body_um != 0 && down > 1;

    dg_extent *pitch = &module->dot_pitch;
    pitch->width_um = (model->cell.width_um + gap_um) / across;
    pitch->height_um = detached_cursor ? (model->body_um + gap_um) / (down - 1)
                                       : (model->cell.height_um + gap_um) / down;

    module->dot = (dg_extent){pitch->width_um - gap_um, pitch->height_um - gap_um};
    if (detached_cursor)
        module->cursor_gap_um = model->cell.height_um + gap_um - down * pitch->height_um;
}

static void measures_cells(const dg_model *model, dg_module *module) {
    const dg_extent cell = model->cell;
    const uint32_t columns = model->panel.columns;
    const uint32_t rows = model->panel.rows;

    dg_extent pitch = model->pitch;
    if (pitch.width_um == 0)
        pitch.width_um =
            measures_pitch_um(cell.width_um * 6 / 5, cell.width_um, columns, model->view.width_um);
    if (pitch.height_um == 0)
        pitch.height_um =
            measures_pitch_um(cell.height_um * 9 / 8, cell.height_um, rows, model->view.height_um);
    module->cell_pitch = pitch;

    module->view = model->view;
    if (module->view.width_um == 0) {
        module->view.width_um =
            (columns - 1) * pitch.width_um + cell.width_um + 2 * MEASURES_MARGIN_UM;
        module->view.height_um =
            (rows - 1) * pitch.height_um + cell.height_um + 2 * MEASURES_MARGIN_UM;
    }
}

void dg_model_measure(const dg_model *model, dg_module *module) {
    const dg_panel *panel = &model->panel;
    module->width = panel->columns;
    module->height = panel->rows;
    module->graphic = panel->graphic;
    if (panel->cell_width > 0) {
        module->columns = panel->columns;
        module->rows = panel->rows;
        module->cell_width = panel->cell_width;
        module->cell_height = panel->cell_height;
        module->width = (uint16_t)(panel->columns * panel->cell_width);
        module->height = (uint16_t)(panel->rows * panel->cell_height);
    }

    measures_dots(model, module);
    measures_cells(model, module);
    module->outline = model->outline;
}
