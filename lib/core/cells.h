/* Glass that is wired its own way: the setting `cells`. */
#ifndef DG_CORE_CELLS_H
#define DG_CORE_CELLS_H

#include "lib/core/catalogue.h"
#include "lib/text/text.h"

enum { DG_MAX_CELL_ROWS = 4, DG_MAX_CELLS = 160 };

/* Each cell's display address, row by row. */
typedef struct dg_cells {
    uint8_t addresses[DG_MAX_CELLS];
    uint8_t row_lengths[DG_MAX_CELL_ROWS];
    uint8_t count, last_row;
} dg_cells;

/* Adds one item of the list: a range, or ranges with a slash where a row ends. */
bool dg_cells_take(dg_cells *cells, const char *item);
void dg_cells_add_text(const dg_cells *cells, dg_text *text);

/* Replaces the design's patches. */
dg_status dg_cells_wire(const dg_cells *cells, const dg_chip_ops *ops, dg_design *design,
                        dg_error *error);

#endif
