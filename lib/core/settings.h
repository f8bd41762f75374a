/* A module's settings. */
#ifndef DG_CORE_SETTINGS_H
#define DG_CORE_SETTINGS_H

#include "lib/core/catalogue.h"
#include "lib/core/cells.h"
#include "lib/core/wiring.h"
#include "lib/text/pairs.h"
#include "lib/text/text.h"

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
    DG_SET_CHIP_ADDRESS,
    DG_SET_ALLOW,
    DG_SET_BUSY,
    DG_SET_DATA_PINS,
    DG_SET_RAM,
    DG_SET_CELLS,
    DG_SET_CHIP_SELECT,
    DG_SET_PACE,
    DG_SET_CHARSET,
    DG_SETTINGS
} dg_setting;

extern const dg_key dg_setting_keys[DG_SETTINGS];

typedef enum dg_assumption {
    DG_ASSUME_NOTHING,
    DG_ASSUME_8BIT,
    DG_ASSUME_4BIT,
    DG_ASSUME_4BIT_ODD
} dg_assumption;

typedef enum dg_supply { DG_SUPPLY_5V, DG_SUPPLY_3V3 } dg_supply;

enum { DG_SETTINGS_TEXT_SIZE = 1024, DG_OWN_BACKPACK = UINT8_MAX };

/* A set of settings is a bit for each. */
#define DG_SETTING(key) (UINT32_C(1) << (key))

/* Those that can change on a running module. */
#define DG_LIVE_SETTINGS                                                                           \
    (DG_SETTING(DG_SET_OSC) | DG_SETTING(DG_SET_CLOCK) | DG_SETTING(DG_SET_TIMING) |               \
     DG_SETTING(DG_SET_BUSY) | DG_SETTING(DG_SET_ALLOW) | DG_SETTING(DG_SET_SUPPLY))

typedef struct dg_settings {
    uint32_t osc_hz, clock_hz;
    bool low_supply_is_usual;
    uint32_t ram_seed;
    uint16_t busy_permille;
    uint32_t allowed; /* a bit for each diagnostic id */
    uint32_t given;   /* the settings that the text named */
    uint32_t changed; /* those that differ from the module's default */
    /* A place among the key's choices; the address itself for I2C; the length of a list. */
    uint8_t choice[DG_SETTINGS];
    uint8_t chip_addresses[DG_MAX_CHIPS];
    dg_cells cells;
    dg_backpack own_backpack; /* if the choice is DG_OWN_BACKPACK */
} dg_settings;

static inline const dg_backpack *dg_settings_backpack(const dg_settings *settings) {
    const uint8_t choice = settings->choice[DG_SET_BACKPACK];
    return choice == DG_OWN_BACKPACK ? &settings->own_backpack : &dg_backpacks[choice];
}

/* Whether the backpack is on the bus that the settings choose. */
static inline bool dg_settings_use_backpack(const dg_settings *settings) {
    const bool i2c = dg_settings_backpack(settings)->part->port->kind == DG_BUS_I2C;
    return settings->choice[DG_SET_INTERFACE] == (i2c ? DG_INTERFACE_I2C : DG_INTERFACE_SERIAL);
}

/* The values of a set of settings. */
void dg_settings_add_text(const dg_settings *settings, uint32_t keys, dg_text *text);

/* A dg_pair_fn for dg_setting_keys. */
bool dg_settings_take(void *user, size_t key, int choice, const char *value);

/* `part` is the controller that the settings choose. */
dg_status dg_settings_parse(const char *text, const dg_design *design, dg_settings *settings,
                            const dg_part **part, dg_error *error);

/* Changes live settings. `given` gets those that the text names. On failure nothing changes. */
dg_status dg_settings_change(dg_settings *settings, const char *text, const dg_part *part,
                             uint32_t *given, dg_error *error);

/* Whether two modules of one name differ in live settings at most. */
bool dg_settings_alike(const dg_settings *a, const dg_settings *b);

/* Whether a KEY=VALUE of dg_settings_add_text() is a live one. */
bool dg_settings_pair_is_live(const char *pair);

#endif
