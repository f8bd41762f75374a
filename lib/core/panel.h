/* Panel wiring: which output of which chip drives each dot. */
#ifndef DG_CORE_PANEL_H
#define DG_CORE_PANEL_H

#include "emu/chip/chip.h"

#include <dotglass/frame.h>

enum { DG_MAX_WIDTH = 400 };

/* A rectangle of dots on consecutive outputs of one chip. A list ends with one of no width. */
typedef struct dg_patch {
    uint16_t x, y, width, height;
    uint8_t chip, band; /* the band at its top */
    uint16_t first;     /* its lowest tile, or column of a bitmap chip */
    bool reversed;      /* the highest is at the left */
    bool flipped;       /* of a bitmap chip: commons run up the glass */
} dg_patch;

typedef struct dg_panel {
    uint16_t columns, rows;          /* of cells; of dots on a graphic panel */
    uint8_t cell_width, cell_height; /* 0 on a graphic panel */
    const dg_patch *patches;
    bool graphic; /* there are no gaps between its cells, if it has any */
} dg_panel;

/* The part of a patch that is on one band. A module's runs go from left to right, then down. */
typedef struct dg_run {
    uint64_t zones;        /* of its chip, in which a change can show here */
    uint16_t first, count; /* tiles or columns */
    uint16_t x, y, width;
    uint16_t outputs_at; /* bytes that the outputs of the runs before it take */
    uint16_t strips_at;  /* their dot rows */
    uint8_t chip, band, height;
    bool reversed, flipped;
} dg_run;

/* What a panel comes to in all. */
typedef struct dg_panel_total {
    uint16_t runs, outputs_size, strips;
    uint16_t commons;
    uint8_t chips;
} dg_panel_total;

/* Cuts the patches into `runs`, which may be NULL to learn the total alone. */
dg_panel_total dg_panel_cut(const dg_patch *patches, const dg_chip_ops *ops, dg_run *runs);

/* A run's outputs, from left to right. */
typedef union dg_outputs {
    dg_tile tiles[DG_MAX_COLUMNS];
    uint8_t columns[DG_MAX_WIDTH];
} dg_outputs;

void dg_run_fetch(const dg_run *run, const dg_chip *chip, bool blink, dg_outputs *outputs);

/* One row of them as a byte a dot. Up to DG_MAX_TILE_WIDTH bytes after the row are spoilt. */
void dg_run_row(const dg_run *run, const dg_chip *chip, const dg_outputs *outputs, size_t row,
                uint8_t *dots);

static inline dg_rect dg_rect_union(dg_rect a, dg_rect b) {
    if (a.width == 0 || b.width == 0) return a.width == 0 ? b : a;

    const int right = a.x + a.width > b.x + b.width ? a.x + a.width : b.x + b.width;
    const int bottom = a.y + a.height > b.y + b.height ? a.y + a.height : b.y + b.height;
    const uint16_t x = a.x < b.x ? a.x : b.x;
    const uint16_t y = a.y < b.y ? a.y : b.y;
    return (dg_rect){x, y, (uint16_t)(right - x), (uint16_t)(bottom - y)};
}

/* All 0 if they have no dot in common. */
static inline dg_rect dg_rect_overlap(dg_rect a, dg_rect b) {
    const int right = a.x + a.width < b.x + b.width ? a.x + a.width : b.x + b.width;
    const int bottom = a.y + a.height < b.y + b.height ? a.y + a.height : b.y + b.height;
    const uint16_t x = a.x > b.x ? a.x : b.x;
    const uint16_t y = a.y > b.y ? a.y : b.y;
    return right > x && bottom > y ? (dg_rect){x, y, (uint16_t)(right - x), (uint16_t)(bottom - y)}
                                   : (dg_rect){0};
}

/* The eight dots of each byte, top bit first; and eight bytes to spare. */
extern const uint8_t dg_byte_dots[(UINT8_MAX + 2) * DG_MAX_TILE_WIDTH];

/* At DG_MAX_TILE_WIDTH times a tile's row from here are its dots, then any others. */
static inline const uint8_t *dg_tile_dots(size_t tile_width) {
    return dg_byte_dots + DG_MAX_TILE_WIDTH - tile_width;
}

#endif
