/* Modules as rows of data: modules.c and backpacks.c have the rows, and catalogue.c finds them. */
#ifndef DG_CORE_CATALOGUE_H
#define DG_CORE_CATALOGUE_H

#include "lib/core/board.h"
#include "lib/core/panel.h"

enum { DG_NAME_SIZE = 24, DG_MAX_PATCHES = 80 };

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
    DG_ROM_ST7032,
    DG_ROM_ST7920, /* from here on, the setting `rom` has no name for them */
    DG_ROM_NONE
} dg_rom;

/* Generated from fonts/. NULL for the custom one, for none, and for those left out of the build. */
extern const dg_font *const dg_roms[DG_ROM_NONE + 1];

typedef enum dg_look {
    DG_LOOK_TN,
    DG_LOOK_SILVER,
    DG_LOOK_YELLOW_GREEN,
    DG_LOOK_BLUE,
    DG_LOOK_FTN,
    DG_LOOKS
} dg_look;

extern const char *const dg_look_names[DG_LOOKS + 1];

/* Times to turn by 90 %. */
typedef struct dg_fluid {
    uint16_t rise_25c_ms, fall_25c_ms, rise_0c_ms, fall_0c_ms;
    uint8_t contrast_ratio;
} dg_fluid;

typedef enum dg_supplies { DG_SUPPLIES_ANY, DG_SUPPLIES_5V, DG_SUPPLIES_3V3 } dg_supplies;

typedef enum dg_interface {
    DG_INTERFACE_PARALLEL,
    DG_INTERFACE_SERIAL,
    DG_INTERFACE_I2C,
    DG_INTERFACE_6800, /* these two name a parallel bus, and are kept only for a chip's second */
    DG_INTERFACE_8080
} dg_interface;

/* How the connector's CS1, CS2 and CS3 choose among chips that have a select each. */
typedef enum dg_selects {
    DG_SELECTS_LOW,
    DG_SELECTS_HIGH,
    DG_SELECTS_DECODED,
    DG_SELECTS_DECODED_SWAPPED
} dg_selects;

typedef struct dg_series {
    const dg_part *part; /* NULL if it is left out of the build */
    dg_rom rom;
    uint16_t least_duty; /* where the chip scans more commons than the dots use */
    const dg_fluid *fluid;
    const char *pinout;
    const void *glass;      /* as dg_context has it */
    dg_interface interface; /* by default */
    bool one_bus;           /* the connector has no other */
    dg_selects selects;     /* by default */
    /* Its own I2C devices, the controller's front end first: then that is its only bus. */
    struct {
        const dg_backpack *device;
        uint8_t address;
    } fitted[DG_MAX_BRIDGES];
    bool low_supply; /* by default */
    dg_supplies supplies;
    dg_pins absent; /* of the controller's, on the connector */
    uint8_t icons;
    bool options; /* its part numbers follow Epson's rule */
} dg_series;

typedef struct dg_variant {
    const char *suffix;
    dg_look look;
    const char *light; /* the backlight's colour, or NULL */
    uint16_t depth_um;
} dg_variant;

typedef struct dg_model {
    const char *stem;
    const dg_series *series;
    dg_panel panel;
    dg_extent outline, view;
    dg_extent cell;   /* all its dots */
    uint16_t body_um; /* the rows above a detached cursor row, or 0 */
    uint16_t gap_um;  /* between dots */
    dg_extent pitch;  /* of cells; 0 where no sheet gives it */
    dg_variant variants[3];
} dg_model;

/* A model in one of its variants. */
typedef struct dg_design {
    dg_model model;
    dg_variant variant;
    dg_patch patches[DG_MAX_PATCHES + 1]; /* in place of the model's */
    char name[DG_NAME_SIZE];
} dg_design;

/* The rows. The models end with one that has no stem, and the names with NULL. */
extern const dg_model dg_models[];
extern const dg_backpack dg_backpacks[];
extern const char *const dg_backpack_names[];
extern const dg_bridge_part *const dg_bridge_parts[];

/* The controllers that can stand in for each other, by the setting `chip`. */
extern const dg_part *const dg_chip_choices;
extern const char *const dg_chip_names[];

void dg_design_from(dg_design *design, const dg_model *model, size_t variant);

/* A module that is known by its size alone. */
dg_status dg_design_generic(dg_design *design, unsigned columns, unsigned rows, bool linear,
                            dg_error *error);

dg_status dg_catalogue_find(const char *name, dg_design *design, dg_error *error);

/* Fills in a module's cells, dots and micrometres. */
void dg_model_measure(const dg_model *model, dg_module *module);

#endif
