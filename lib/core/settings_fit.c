/* Settings against a module: its defaults, what it can have, and what can change. */
#include "emu/bus/bus.h"
#include "lib/core/lcd.h"

enum { SETTINGS_NO_CHIP = 0xFF };

/* A part's place among the choices of `chip`. */
static uint8_t settings_chip_of(const dg_part *part) {
    for (uint8_t i = 0; dg_chip_choices != NULL && dg_chip_names[i] != NULL; i++) {
        if (part == &dg_chip_choices[i]) return i;
    }
    return SETTINGS_NO_CHIP;
}

static dg_setting settings_misfit_clock(const dg_settings *settings, const dg_part *part) {
    if (settings->osc_hz != 0 && part->osc.typical_hz == 0) return DG_SET_OSC;
    if (!(settings->given & DG_SETTING(DG_SET_CLOCK))) return DG_SETTINGS;

    /* Only a clock that times nothing but the scan can be off. */
    const bool needed = settings->clock_hz == 0 && part->deciclocks[DG_PACE_SHORT] != 0;
    return part->clock.typical_hz == 0 || needed ? DG_SET_CLOCK : DG_SETTINGS;
}

static bool settings_has_widths(const dg_chip_ops *ops) {
    return ops->parallel != NULL && dg_port_has_widths(ops->parallel);
}

static bool settings_names_port(dg_interface interface, const dg_port *port) {
    if (port == NULL) return false;
    if (port->kind == DG_BUS_6800) return interface == DG_INTERFACE_6800;
    return interface == DG_INTERFACE_8080 &&
           (port->kind == DG_BUS_8080 || port->kind == DG_BUS_8080_4BIT);
}

/* So that one bus has one name. */
static void settings_name_parallel_bus(dg_settings *settings, const dg_chip_ops *ops) {
    if (settings_names_port((dg_interface)settings->choice[DG_SET_INTERFACE], ops->parallel))
        settings->choice[DG_SET_INTERFACE] = DG_INTERFACE_PARALLEL;
}

static uint8_t settings_chips(const dg_design *design) {
    return dg_panel_cut(design->patches, design->model.series->part->ops, NULL).chips;
}

static bool settings_bus_fits(const dg_settings *settings, const dg_design *design) {
    const dg_series *series = design->model.series;
    const dg_interface interface = (dg_interface)settings->choice[DG_SET_INTERFACE];
    const dg_chip_ops *ops = series->part->ops;
    if (series->fitted[0].device != NULL) return interface == DG_INTERFACE_I2C;
    if (series->one_bus && interface != series->interface) return false;

    if (dg_settings_use_backpack(settings)) {
        const bool has_second_strobe = dg_backpack_pins(dg_settings_backpack(settings)) & DG_PIN_E2;
        return settings_has_widths(ops) && (settings_chips(design) == 1 || has_second_strobe);
    }
    if (interface == DG_INTERFACE_PARALLEL) return ops->parallel != NULL;
    if (interface == DG_INTERFACE_SERIAL) return ops->serial != NULL;
    return settings_names_port(interface, ops->second_parallel);
}

static bool settings_selects_fit(const dg_settings *settings, const dg_design *design) {
    const dg_series *series = design->model.series;
    const dg_selects selects = (dg_selects)settings->choice[DG_SET_CHIP_SELECT];
    if (selects == series->selects) return true;

    const dg_chip_ops *ops = series->part->ops;
    const dg_port *port = settings->choice[DG_SET_INTERFACE] == DG_INTERFACE_PARALLEL
                              ? ops->parallel
                              : ops->second_parallel;
    const unsigned least_chips = selects >= DG_SELECTS_DECODED ? 3 : 2;
    return port != NULL && (port->pins & DG_PIN_CS) && !ops->addressed &&
           settings_chips(design) >= least_chips;
}

/* A backpack that is not the usual chip brings its own bus and address. */
static dg_status settings_follow_backpack(dg_settings *settings, dg_settings *usual,
                                          const dg_series *series, dg_error *error) {
    const dg_pins needed = DG_PIN_RS | DG_PIN_E | DG_PINS_HIGH_NIBBLE;
    const dg_backpack *backpack = dg_settings_backpack(settings);
    if ((dg_backpack_pins(backpack) & needed) != needed)
        return dg_fail(error, DG_ERROR_SETTING, "a backpack needs at least RS, E and D4 to D7");
    if (series->fitted[0].device != NULL) return DG_OK;

    const bool implies_bus =
        backpack->part != dg_backpacks[0].part || backpack == &settings->own_backpack;
    if (implies_bus && !(settings->given & DG_SETTING(DG_SET_INTERFACE)))
        settings->choice[DG_SET_INTERFACE] =
            backpack->part->port->kind == DG_BUS_I2C ? DG_INTERFACE_I2C : DG_INTERFACE_SERIAL;

    usual->choice[DG_SET_I2C_ADDRESS] = backpack->part->addresses[0];
    if (!(settings->given & DG_SETTING(DG_SET_I2C_ADDRESS)))
        settings->choice[DG_SET_I2C_ADDRESS] = backpack->part->addresses[0];
    return DG_OK;
}

/* The first setting that this module cannot have, or DG_SETTINGS. */
static dg_setting settings_misfit(const dg_settings *settings, const dg_design *design) {
    const dg_part *part = design->model.series->part;
    const dg_interface interface = (dg_interface)settings->choice[DG_SET_INTERFACE];
    if (settings_chip_of(part) == SETTINGS_NO_CHIP &&
        settings->choice[DG_SET_CHIP] != SETTINGS_NO_CHIP)
        return DG_SET_CHIP;
    const dg_rom rom = design->model.series->rom;
    if (rom >= DG_ROM_ST7920 && settings->choice[DG_SET_ROM] != rom) return DG_SET_ROM;
    if (rom != DG_ROM_ST7920 && settings->choice[DG_SET_CHARSET] > 0) return DG_SET_CHARSET;
    if (part->sheet_deciclocks == 0 && settings->choice[DG_SET_PACE] > 0) return DG_SET_PACE;
    if (settings->choice[DG_SET_CELLS] > 0 && part->ops->lines.count == 0) return DG_SET_CELLS;
    if (settings->choice[DG_SET_DATA_PINS] > 0 &&
        (!settings_has_widths(part->ops) || interface == DG_INTERFACE_SERIAL))
        return DG_SET_DATA_PINS;
    if (!settings_bus_fits(settings, design)) return DG_SET_INTERFACE;
    if (!settings_selects_fit(settings, design)) return DG_SET_CHIP_SELECT;
    if (settings->choice[DG_SET_CHIP_ADDRESS] > 0 && !part->ops->addressed)
        return DG_SET_CHIP_ADDRESS;
    return settings_misfit_clock(settings, part);
}

/* Why the module lacks what its controller can have; or NULL if the controller is the reason. */
static const char *settings_why_not(dg_setting misfit, const dg_settings *settings,
                                    const dg_series *series) {
    const dg_backpack *backpack = dg_settings_backpack(settings);
    if (misfit == DG_SET_CHIP_SELECT) return "which has no such select lines on this bus";
    if (misfit != DG_SET_INTERFACE) return NULL;
    if (series->one_bus || series->fitted[0].device != NULL)
        return "whose connector has another bus";

    const bool on_wrong_bus = settings->choice[DG_SET_INTERFACE] == DG_INTERFACE_I2C &&
                              backpack->part->port->kind != DG_BUS_I2C;
    return on_wrong_bus ? "whose backpack has no I2C" : NULL;
}

static dg_status settings_refuse(dg_setting misfit, const dg_settings *settings,
                                 const dg_design *design, dg_error *error) {
    const dg_key *key = &dg_setting_keys[misfit];
    const char *reason = settings_why_not(misfit, settings, design->model.series);

    return dg_fail(error, DG_ERROR_SETTING, "%s%s%s does not apply to the %s, %s%s", key->name,
                   key->choices != NULL ? "=" : "",
                   key->choices != NULL ? key->choices[settings->choice[misfit]] : "", design->name,
                   reason != NULL ? reason : "whose controller is the ",
                   reason != NULL ? "" : design->model.series->part->name);
}

static void settings_note_live_changes(dg_settings *settings, const dg_part *part) {
    const bool changed[DG_SETTINGS] = {
        [DG_SET_OSC] = settings->osc_hz != part->osc.typical_hz,
        [DG_SET_CLOCK] = settings->clock_hz != part->clock.typical_hz,
        [DG_SET_TIMING] = settings->choice[DG_SET_TIMING] != 0,
        [DG_SET_SUPPLY] = (settings->choice[DG_SET_SUPPLY] != 0) != settings->low_supply_is_usual,
        [DG_SET_BUSY] = settings->busy_permille != DG_PERMILLE,
        [DG_SET_ALLOW] = settings->allowed != 0};

    settings->changed &= ~DG_LIVE_SETTINGS;
    for (size_t key = 0; key < DG_SETTINGS; key++)
        settings->changed |= changed[key] ? DG_SETTING(key) : 0;
}

dg_status dg_settings_parse(const char *text, const dg_design *design, dg_settings *settings,
                            const dg_part **part, dg_error *error) {
    *part = design->model.series->part;
    if (*part == NULL)
        return dg_fail(error, DG_ERROR_MODULE, "the controller of the %s is left out of this build",
                       design->name);

    const bool family = settings_chip_of(*part) != SETTINGS_NO_CHIP;
    const dg_series *series = design->model.series;
    const bool fitted = series->fitted[0].device != NULL;
    dg_settings usual = {
        .low_supply_is_usual = series->low_supply,
        .busy_permille = DG_PERMILLE,
        .choice = {[DG_SET_CHIP] = settings_chip_of(*part),
                   [DG_SET_ROM] = (uint8_t)design->model.series->rom,
                   [DG_SET_SUPPLY] = series->low_supply,
                   [DG_SET_INTERFACE] = (uint8_t)(fitted ? DG_INTERFACE_I2C : series->interface),
                   [DG_SET_CHIP_SELECT] = (uint8_t)series->selects,
                   [DG_SET_I2C_ADDRESS] = series->fitted[0].address}};
    *settings = usual;
    dg_status status =
        dg_pairs_parse(text, dg_setting_keys, DG_SETTINGS, dg_settings_take, settings, error);
    if (status == DG_OK) status = settings_follow_backpack(settings, &usual, series, error);
    if (status != DG_OK) return status;

    const dg_settings as_given = *settings;
    settings_name_parallel_bus(settings, (*part)->ops);
    const dg_setting misfit = settings_misfit(settings, design);
    if (misfit != DG_SETTINGS) return settings_refuse(misfit, &as_given, design, error);

    const dg_rom rom = (dg_rom)settings->choice[DG_SET_ROM];
    if (dg_roms[rom] == NULL && rom != DG_ROM_CUSTOM && rom != DG_ROM_NONE)
        return dg_fail(error, DG_ERROR_SETTING,
                       "the ROM that this %s needs is left out of this build", design->name);

    if (family) *part = &dg_chip_choices[settings->choice[DG_SET_CHIP]];
    if (settings->osc_hz == 0) settings->osc_hz = (*part)->osc.typical_hz;
    if (!(settings->given & DG_SETTING(DG_SET_CLOCK)))
        settings->clock_hz = (*part)->clock.typical_hz;

    for (size_t key = 0; key < DG_SETTINGS; key++)
        settings->changed |= settings->choice[key] != usual.choice[key] ? DG_SETTING(key) : 0;
    settings_note_live_changes(settings, *part);
    return DG_OK;
}

dg_status dg_settings_change(dg_settings *settings, const char *text, const dg_part *part,
                             uint32_t *given, dg_error *error) {
    dg_settings fresh = *settings;
    fresh.given = fresh.allowed = 0;
    const dg_status status =
        dg_pairs_parse(text, dg_setting_keys, DG_SETTINGS, dg_settings_take, &fresh, error);
    if (status != DG_OK) return status;

    for (size_t key = 0; key < DG_SETTINGS; key++) {
        if (fresh.given & ~DG_LIVE_SETTINGS & DG_SETTING(key))
            return dg_fail(
                error, DG_ERROR_SETTING,
                "%s must come before any traffic; only osc, clock, timing, busy, allow and supply "
                "can change on a running module",
                dg_setting_keys[key].name);
    }
    const dg_setting misfit = settings_misfit_clock(&fresh, part);
    if (misfit != DG_SETTINGS)
        return dg_fail(error, DG_ERROR_SETTING, "%s does not apply to the %s",
                       dg_setting_keys[misfit].name, part->name);

    *given = fresh.given;
    if (!(fresh.given & DG_SETTING(DG_SET_ALLOW))) fresh.allowed = settings->allowed;
    fresh.given |= settings->given;
    settings_note_live_changes(&fresh, part);
    *settings = fresh;
    return DG_OK;
}

bool dg_settings_alike(const dg_settings *a, const dg_settings *b) {
    for (size_t key = 0; key < DG_SETTINGS; key++) {
        if (a->choice[key] != b->choice[key] && !(DG_LIVE_SETTINGS & DG_SETTING(key))) return false;
    }
    const dg_backpack *own = &a->own_backpack;
    const bool same_wiring = own->part == b->own_backpack.part &&
                             own->light == b->own_backpack.light &&
                             own->light_high == b->own_backpack.light_high &&
                             memcmp(own->links, b->own_backpack.links, sizeof own->links) == 0;
    return same_wiring && a->ram_seed == b->ram_seed &&
           memcmp(&a->cells, &b->cells, sizeof a->cells) == 0 &&
           memcmp(a->chip_addresses, b->chip_addresses, a->choice[DG_SET_CHIP_ADDRESS]) == 0;
}
