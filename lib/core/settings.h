/* A module's settings. */
#ifndef DG_CORE_SETTINGS_H
#define DG_CORE_SETTINGS_H

#include "lib/core/catalogue.h"

/* Snapshots name settings in this order, so new ones go at the end. */
typedef enum dg_setting {
    DG_SET_CHIP,
    DG_SET_ROM,
    DG_SET_OSC,
    DG_SET_CLOCK,
    DG_SET_SUPPLY,
    DG_SET_POWER,
    DG_SET_TIMING,
    DG_SET_OPEN_PINS,
    DG_SET_INTERFACE,
    DG_SET_I2C_ADDRESS,
    DG_SET_BACKPACK,
    DG_SET_ASSUME_INIT,
    DG_SETTINGS
} dg_setting;

typedef enum dg_interface {
    DG_INTERFACE_PARALLEL,
    DG_INTERFACE_SERIAL,
    DG_INTERFACE_I2C
} dg_interface;

typedef enum dg_assumption {
    DG_ASSUME_NOTHING,
    DG_ASSUME_8BIT,
    DG_ASSUME_4BIT,
    DG_ASSUME_4BIT_ODD
} dg_assumption;

typedef struct dg_settings {
    uint32_t osc_hz, clock_hz;
    uint8_t choice[DG_SETTINGS]; /* a place among the key's choices; the address itself for I2C */
    uint16_t changed;            /* a bit for each that differs from the module's default */
} dg_settings;

/* `part` is the controller that the settings choose. */
dg_status dg_settings_parse(const char *text, const dg_design *design, dg_settings *settings,
                            const dg_part **part, dg_error *error);

#endif
