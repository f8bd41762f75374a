/* Modules as rows of data, and the wiring from a controller's outputs to the dots. */
#ifndef DG_CORE_CATALOGUE_H
#define DG_CORE_CATALOGUE_H

#include "emu/chip/chip.h"

enum { DG_NAME_SIZE = 24, DG_MAX_CHIPS = 2, DG_MAX_RUNS = 25, DG_MAX_WIDTH = 400 };

typedef enum dg_rom {
    DG_ROM_A00,
    DG_ROM_A02,
    DG_ROM_CYRILLIC,
    DG_ROM_EUROPEAN,
    DG_ROM_KS0073,
    DG_ROM_SED1200_0A,
    DG_ROM_SED1200_0B,
    DG_ROM_UPD7228,
    DG_ROM_CUSTOM,
    DG_ROM_NONE
} dg_rom;

/* Generated from fonts/, in the order of dg_rom. */
extern const dg_font dg_roms[DG_ROM_CUSTOM];

typedef enum dg_look {
    DG_LOOK_TN,
    DG_LOOK_SILVER,
    DG_LOOK_YELLOW_GREEN,
    DG_LOOK_BLUE,
    DG_LOOK_FTN,
    DG_LOOKS
} dg_look;

extern const char *const dg_look_names[DG_LOOKS + 1];

typedef enum dg_wiring {
    DG_WIRING_LINES,   /* a band a row */
    DG_WIRING_HALVES,  /* one row, made of two bands side by side */
    DG_WIRING_TALL,    /* one row of 11 dots: a band, and three commons of the next */
    DG_WIRING_FOLDED,  /* rows 2 and 3 continue rows 0 and 1 */
    DG_WIRING_STACKED, /* a second chip drives rows 2 and 3 */
    DG_WIRING_PAGES    /* a graphic panel */
} dg_wiring;

/* Times to turn by 90 %. */
typedef struct dg_fluid {
    uint16_t rise_25c_ms, fall_25c_ms, rise_0c_ms, fall_0c_ms;
    uint8_t contrast_ratio;
} dg_fluid;

typedef struct dg_series {
    const dg_part *part;
    dg_rom rom;
    uint16_t least_duty; /* where the chip scans more commons than the dots use */
    const dg_fluid *fluid;
    const char *pinout;
} dg_series;

typedef struct dg_variant {
    const char *suffix;
    dg_look look;
    bool lit;
    uint16_t depth_um;
} dg_variant;

typedef struct dg_model {
    const char *stem;
    const dg_series *series;
    uint16_t columns, rows; /* of dots, on a graphic panel */
    dg_wiring wiring;
    dg_extent outline, view;
    dg_extent cell;   /* all its dots */
    uint16_t body_um; /* the seven rows above a detached cursor row, or 0 */
    uint16_t gap_um;  /* between dots */
    dg_extent pitch;  /* of cells; 0 where no sheet gives it */
    dg_variant variants[3];
} dg_model;

/* Consecutive outputs of one band, and where they land. */
typedef struct dg_run {
    uint64_t touch_mask;
    uint16_t first, count; /* tiles, or the columns of a bitmap chip */
    uint16_t x, y, width;
    uint16_t outputs_offset;
    uint8_t chip, band, height;
    bool reversed; /* the highest column is at the left */
} dg_run;

typedef struct dg_design {
    dg_model model;
    dg_variant variant;
    char name[DG_NAME_SIZE];
} dg_design;

dg_status dg_catalogue_find(const char *name, dg_design *design, dg_error *error);

/* Fills in a module's cells, dots and millimetres, and its runs. Returns how many runs. */
uint8_t dg_wire(const dg_model *model, dg_module *module, dg_run *runs);

#endif
