#include "lib/core/cells.h"

#include "lib/text/names.h"

enum { CELLS_MAX_ADDRESS = 0x7F };

/* NULL if there is none. */
static const char *cells_address(const char *text, int *address) {
    if (text[0] == '0' && dg_lower(text[1]) == 'x') text += 2;
    if (dg_hex_digit(*text) < 0) return NULL;

    for (*address = 0; dg_hex_digit(*text) >= 0 && *address <= CELLS_MAX_ADDRESS; text++)
        *address = *address * 16 + dg_hex_digit(*text);
    return *address <= CELLS_MAX_ADDRESS ? text : NULL;
}

static const char *cells_take_range(dg_cells *cells, const char *text) {
    int first = 0;
    text = cells_address(text, &first);
    int last = first;
    if (text != NULL && *text == '-') text = cells_address(text + 1, &last);

    for (int address = first; text != NULL; address += first < last ? 1 : -1) {
        if (cells->count == DG_MAX_CELLS) return NULL;
        cells->addresses[cells->count++] = (uint8_t)address;
        cells->row_lengths[cells->last_row]++;
        if (address == last) break;
    }
    return text;
}

bool dg_cells_take(dg_cells *cells, const char *item) {
    if (*item == '\0') return false;

    while (item != NULL && *item != '\0') {
        const bool new_row = *item == '/';
        if (new_row && ++cells->last_row == DG_MAX_CELL_ROWS) return false;
        item = new_row ? item + 1 : cells_take_range(cells, item);
    }
    return item != NULL;
}

/* How many of `most` addresses go up, or down, by one. */
static size_t cells_stretch(const uint8_t *addresses, size_t most) {
    const int step = most > 1 && addresses[1] < addresses[0] ? -1 : 1;
    size_t count = 1;
    while (count < most && addresses[count] - addresses[count - 1] == step) count++;
    return count;
}

void dg_cells_add_text(const dg_cells *cells, dg_text *text) {
    const uint8_t *addresses = cells->addresses;
    for (size_t row = 0; row <= cells->last_row; row++) {
        const char *before = row > 0 ? "/" : "";
        for (size_t left = cells->row_lengths[row]; left > 0; before = ",") {
            const size_t count = cells_stretch(addresses, left);
            dg_text_add(text, count > 1 ? "%s%X-%X" : "%s%X", before, addresses[0],
                        addresses[count - 1]);
            addresses += count;
            left -= count;
        }
    }
}

/* An address between two lines shows that the chip is to run as one long line, where it can. */
static dg_lines cells_lines(const dg_cells *cells, const dg_chip_ops *ops) {
    dg_lines lines = ops->lines;
    for (size_t i = 0; i < cells->count && ops->lines.joined_size > 0; i++) {
        if (cells->addresses[i] >= ops->lines.size && cells->addresses[i] < ops->lines.step)
            lines = (dg_lines){1, ops->lines.joined_size, CELLS_MAX_ADDRESS + 1, 0};
    }
    return lines;
}

static uint8_t cells_chip_at(const dg_patch *patches, unsigned y) {
    for (const dg_patch *patch = patches; patch->width > 0; patch++) {
        if (y - patch->y < patch->height) return patch->chip;
    }
    return 0;
}

static dg_status cells_check(const dg_cells *cells, dg_lines lines, const dg_design *design,
                             dg_error *error) {
    const dg_panel *panel = &design->model.panel;
    bool fits = cells->last_row + 1U == panel->rows;
    for (size_t row = 0; row <= cells->last_row; row++)
        fits &= cells->row_lengths[row] == panel->columns;
    if (!fits)
        return dg_fail(error, DG_ERROR_SETTING,
                       "cells must give %u rows of %u addresses for the %s, with / between rows",
                       panel->rows, panel->columns, design->name);

    for (size_t i = 0; i < cells->count; i++) {
        const unsigned address = cells->addresses[i];
        if (address / lines.step >= lines.count || address % lines.step >= lines.size)
            return dg_fail(error, DG_ERROR_SETTING,
                           "cells names the address %X, where the %s has no RAM", address,
                           design->model.series->part->name);
    }
    return DG_OK;
}

dg_status dg_cells_wire(const dg_cells *cells, const dg_chip_ops *ops, dg_design *design,
                        dg_error *error) {
    const dg_panel *panel = &design->model.panel;
    const dg_lines lines = cells_lines(cells, ops);
    const dg_status status = cells_check(cells, lines, design, error);
    if (status != DG_OK) return status;

    uint8_t chips[DG_MAX_CELL_ROWS] = {0};
    for (unsigned row = 0; row < panel->rows; row++)
        chips[row] = cells_chip_at(design->patches, row * panel->cell_height);

    size_t patches = 0;
    for (size_t i = 0, count; i < cells->count; i += count) {
        if (patches == DG_MAX_PATCHES)
            return dg_fail(error, DG_ERROR_SETTING, "cells can have at most %u ranges",
                           DG_MAX_PATCHES);

        const uint8_t *addresses = cells->addresses + i;
        const size_t column = i % panel->columns;
        count = cells_stretch(addresses, panel->columns - column);
        const bool reversed = addresses[count - 1] < addresses[0];
        const unsigned lowest = addresses[reversed ? count - 1 : 0];

        design->patches[patches++] =
            (dg_patch){.x = (uint16_t)(column * panel->cell_width),
                       .y = (uint16_t)(i / panel->columns * panel->cell_height),
                       .width = (uint16_t)(count * panel->cell_width),
                       .height = panel->cell_height,
                       .chip = chips[i / panel->columns],
                       .band = (uint8_t)(lowest / lines.step),
                       .first = (uint16_t)(lowest % lines.step),
                       .reversed = reversed};
    }
    design->patches[patches] = (dg_patch){0};
    return DG_OK;
}
