#include "lib/core/lcd.h"
#include "lib/text/names.h"
#include "lib/text/pairs.h"

enum {
    SETTINGS_MIN_HZ = 1000,
    SETTINGS_MAX_HZ = 100000000,
    SETTINGS_NO_CHIP = 0xFF,
    SETTINGS_MAX_I2C_ADDRESS = 0x7F,
    SETTINGS_MAX_CHIP_ADDRESS = 3,
    SETTINGS_MAX_BUSY_PERCENT = 1000
};

#define SETTINGS_CHOICES(...)                                                                      \
    (const char *const[]) {                                                                        \
        __VA_ARGS__, NULL                                                                          \
    }

/* Choices stand in the order of the enum or table that they index; the usual one is first. */
const dg_key dg_setting_keys[DG_SETTINGS] = {
    [DG_SET_CHIP] = {"chip", dg_chip_names, NULL, false},
    [DG_SET_ROM] = {"rom",
                    SETTINGS_CHOICES("a00", "a02", "cyrillic", "european", "ks0073", "sed1200-0a",
                                     "sed1200-0b", "upd7228", "custom"),
                    "a font file (in C, through dg_open)", false},
    [DG_SET_OSC] = {"osc", NULL, "a frequency from 1kHz to 100MHz, such as 270kHz", false},
    [DG_SET_CLOCK] = {"clock", NULL, "a frequency from 1kHz to 100MHz, such as 2MHz", false},
    [DG_SET_SUPPLY] = {"supply", SETTINGS_CHOICES("5V", "3.3V"), NULL, false},
    [DG_SET_POWER] = {"power", SETTINGS_CHOICES("settled", "cold"), NULL, false},
    [DG_SET_TIMING] = {"timing", SETTINGS_CHOICES("on", "off"), NULL, false},
    [DG_SET_OPEN_PINS] = {"open-pins", SETTINGS_CHOICES("high", "low"), NULL, false},
    [DG_SET_INTERFACE] = {"interface", SETTINGS_CHOICES("parallel", "serial", "i2c"), NULL, false},
    [DG_SET_I2C_ADDRESS] = {"i2c-address", NULL, "a 7-bit address in hex, such as 27 or 3F", false},
    [DG_SET_BACKPACK] = {"backpack", dg_backpack_names, NULL, false},
    [DG_SET_ASSUME_INIT] = {"assume-init", SETTINGS_CHOICES("no", "8", "4", "4-odd"), NULL, false},
    [DG_SET_CHIP_ADDRESS] = {"chip-address", NULL, "0 to 3 for each chip, as in 3,0; or none",
                             true},
    [DG_SET_ALLOW] = {"allow", NULL, "diagnostic ids, as in address-setup,off-glass; or none",
                      true},
    [DG_SET_BUSY] = {"busy", NULL, "0% to 1000%, such as 50% or 0.5%", false},
    [DG_SET_DATA_PINS] = {"data-pins", SETTINGS_CHOICES("8", "4"), NULL, false},
    [DG_SET_RAM] = {"ram", SETTINGS_CHOICES("zero", "random"), "random:SEED with a decimal seed",
                    false},
    [DG_SET_CELLS] = {"cells", NULL,
                      "hex ranges with / between rows, as in 00-07,40-47/08-0F,48-4F", true},
};

static bool settings_take_frequency(const char *value, uint32_t *setting_hz) {
    uint64_t hz;
    if (!dg_parse_frequency(value, &hz) || hz < SETTINGS_MIN_HZ || hz > SETTINGS_MAX_HZ)
        return false;

    *setting_hz = (uint32_t)hz;
    return true;
}

static bool settings_take_allowed(dg_settings *settings, const char *value) {
    for (dg_diagnostic_id id = 0; dg_diagnostic_name(id) != NULL; id++) {
        if (!dg_same_name(value, dg_diagnostic_name(id))) continue;
        settings->allowed |= UINT32_C(1) << id;
        return true;
    }

    settings->allowed = 0;
    return dg_same_name(value, "none");
}

static bool settings_take_chip_address(dg_settings *settings, int place, const char *value) {
    uint32_t address = DG_NO_ADDRESS;
    const bool none = place == 0 && dg_same_name(value, "none");
    if (!none && !dg_pairs_hex(value, SETTINGS_MAX_CHIP_ADDRESS, &address)) return false;

    for (int i = 0; i < place; i++) {
        if (settings->chip_addresses[i] == address || settings->chip_addresses[i] == DG_NO_ADDRESS)
            return false;
    }
    settings->chip_addresses[place] = (uint8_t)address;
    settings->choice[DG_SET_CHIP_ADDRESS] = (uint8_t)(place + 1);
    return true;
}

/* NULL if there is none, or it is above `most`. */
static const char *settings_number(const char *text, uint32_t most, uint32_t *number) {
    uint64_t value = 0;
    if (!dg_is_digit(*text)) return NULL;

    for (; dg_is_digit(*text) && value <= most; text++)
        value = value * 10 + (uint64_t)(*text - '0');
    *number = (uint32_t)value;
    return value <= most ? text : NULL;
}

static bool settings_take_busy(dg_settings *settings, const char *value) {
    uint32_t percent = 0;
    uint32_t tenths = 0;
    value = settings_number(value, SETTINGS_MAX_BUSY_PERCENT, &percent);
    if (value != NULL && value[0] == '.' && dg_is_digit(value[1])) {
        tenths = (uint32_t)(value[1] - '0');
        value += 2;
    }

    settings->busy_permille = (uint16_t)(percent * 10 + tenths);
    return value != NULL && value[0] == '%' && value[1] == '\0' &&
           settings->busy_permille <= SETTINGS_MAX_BUSY_PERCENT * 10;
}

/* The choice that "random:SEED" stands for, or -1. */
static int settings_take_seed(dg_settings *settings, const char *value) {
    for (const char *word = "random:"; *word != '\0'; word++) {
        if (dg_lower(*value++) != *word) return -1;
    }

    value = settings_number(value, UINT32_MAX, &settings->ram_seed);
    return value != NULL && *value == '\0' ? 1 : -1;
}

static int settings_other_supply(const char *value) {
    if (dg_same_name(value, "5") || dg_same_name(value, "5.0V")) return DG_SUPPLY_5V;
    if (dg_same_name(value, "3.3") || dg_same_name(value, "3V") || dg_same_name(value, "3V3"))
        return DG_SUPPLY_3V3;
    return -1;
}

static bool settings_take(void *user, size_t key, int choice, const char *value) {
    dg_settings *settings = user;
    uint32_t address;
    settings->given |= DG_SETTING(key);

    switch (key) {
    case DG_SET_OSC: return settings_take_frequency(value, &settings->osc_hz);
    case DG_SET_CLOCK: return settings_take_frequency(value, &settings->clock_hz);
    case DG_SET_ALLOW: return settings_take_allowed(settings, value);
    case DG_SET_CHIP_ADDRESS: return settings_take_chip_address(settings, choice, value);
    case DG_SET_BUSY: return settings_take_busy(settings, value);
    case DG_SET_CELLS:
        if (choice == 0) settings->cells = (dg_cells){0};
        settings->choice[key] = 1;
        return dg_cells_take(&settings->cells, value);
    case DG_SET_RAM:
        settings->ram_seed = 0;
        if (choice < 0) choice = settings_take_seed(settings, value);
        break;
    case DG_SET_I2C_ADDRESS:
        if (dg_pairs_hex(value, SETTINGS_MAX_I2C_ADDRESS, &address)) choice = (int)address;
        break;
    case DG_SET_SUPPLY:
        if (choice < 0) choice = settings_other_supply(value);
        break;
    default: break;
    }

    settings->choice[key] = (uint8_t)choice;
    return choice >= 0;
}

/* A part's place among the choices of `chip`. */
static uint8_t settings_chip_of(const dg_part *part) {
    for (uint8_t i = 0; dg_chip_names[i] != NULL; i++) {
        if (part == &dg_chip_choices[i]) return i;
    }
    return SETTINGS_NO_CHIP;
}

static dg_setting settings_misfit_clock(const dg_settings *settings, const dg_part *part) {
    if (settings->osc_hz != 0 && part->osc.typical_hz == 0) return DG_SET_OSC;
    return settings->clock_hz != 0 && part->clock.typical_hz == 0 ? DG_SET_CLOCK : DG_SETTINGS;
}

/* The first setting that this module cannot have, or DG_SETTINGS. */
static dg_setting settings_misfit(const dg_settings *settings, const dg_design *design) {
    const dg_part *part = design->model.series->part;
    const dg_interface interface = (dg_interface)settings->choice[DG_SET_INTERFACE];
    if (settings_chip_of(part) == SETTINGS_NO_CHIP &&
        settings->choice[DG_SET_CHIP] != SETTINGS_NO_CHIP)
        return DG_SET_CHIP;
    if (design->model.series->rom == DG_ROM_NONE && settings->choice[DG_SET_ROM] != DG_ROM_NONE)
        return DG_SET_ROM;
    if (settings->choice[DG_SET_CELLS] > 0 && part->ops->lines.count == 0) return DG_SET_CELLS;
    if (settings->choice[DG_SET_DATA_PINS] > 0 &&
        (part->ops->parallel->kind != DG_BUS_6800 || interface == DG_INTERFACE_SERIAL))
        return DG_SET_DATA_PINS;
    if (interface == DG_INTERFACE_SERIAL && part->ops->serial == NULL) return DG_SET_INTERFACE;
    if (interface == DG_INTERFACE_I2C &&
        (part->ops->parallel->kind != DG_BUS_6800 || design->model.series->sockets != NULL))
        return DG_SET_INTERFACE;
    if (settings->choice[DG_SET_CHIP_ADDRESS] > 0 && !part->ops->addressed)
        return DG_SET_CHIP_ADDRESS;
    return settings_misfit_clock(settings, part);
}

static void settings_note_live_changes(dg_settings *settings, const dg_part *part) {
    const bool changed[DG_SETTINGS] = {[DG_SET_OSC] = settings->osc_hz != part->osc.typical_hz,
                                       [DG_SET_CLOCK] =
                                           settings->clock_hz != part->clock.typical_hz,
                                       [DG_SET_TIMING] = settings->choice[DG_SET_TIMING] != 0,
                                       [DG_SET_SUPPLY] = settings->choice[DG_SET_SUPPLY] != 0,
                                       [DG_SET_BUSY] = settings->busy_permille != DG_PERMILLE,
                                       [DG_SET_ALLOW] = settings->allowed != 0};

    settings->changed &= ~DG_LIVE_SETTINGS;
    for (size_t key = 0; key < DG_SETTINGS; key++)
        settings->changed |= changed[key] ? DG_SETTING(key) : 0;
}

dg_status dg_settings_parse(const char *text, const dg_design *design, dg_settings *settings,
                            const dg_part **part, dg_error *error) {
    *part = design->model.series->part;
    const bool family = settings_chip_of(*part) != SETTINGS_NO_CHIP;
    const dg_settings usual = {
        .busy_permille = DG_PERMILLE,
        .choice = {[DG_SET_CHIP] = settings_chip_of(*part),
                   [DG_SET_ROM] = (uint8_t)design->model.series->rom,
                   [DG_SET_I2C_ADDRESS] = dg_backpacks[0].part->addresses[0]}};
    *settings = usual;
    const dg_status status =
        dg_pairs_parse(text, dg_setting_keys, DG_SETTINGS, settings_take, settings, error);
    if (status != DG_OK) return status;
    const dg_setting misfit = settings_misfit(settings, design);
    if (misfit != DG_SETTINGS) {
        const dg_key *key = &dg_setting_keys[misfit];
        return dg_fail(error, DG_ERROR_SETTING,
                       "%s%s%s does not apply to the %s, whose controller is the %s", key->name,
                       key->choices != NULL ? "=" : "",
                       key->choices != NULL ? key->choices[settings->choice[misfit]] : "",
                       design->name, (*part)->name);
    }
    if (family) *part = &dg_chip_choices[settings->choice[DG_SET_CHIP]];
    if (settings->osc_hz == 0) settings->osc_hz = (*part)->osc.typical_hz;
    if (settings->clock_hz == 0) settings->clock_hz = (*part)->clock.typical_hz;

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
        dg_pairs_parse(text, dg_setting_keys, DG_SETTINGS, settings_take, &fresh, error);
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
    return a->ram_seed == b->ram_seed && memcmp(&a->cells, &b->cells, sizeof a->cells) == 0 &&
           memcmp(a->chip_addresses, b->chip_addresses, a->choice[DG_SET_CHIP_ADDRESS]) == 0;
}
