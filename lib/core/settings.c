#include "lib/core/lcd.h"
#include "lib/text/names.h"
#include "lib/text/pairs.h"

enum {
    SETTINGS_MIN_HZ = 1000,
    SETTINGS_MAX_HZ = 100000000,
    SETTINGS_NO_CHIP = 0xFF,
    SETTINGS_MAX_I2C_ADDRESS = 0x7F,
    SETTINGS_MAX_CHIP_ADDRESS = 3
};

#define SETTINGS_CHOICES(...)                                                                      \
    (const char *const[]) {                                                                        \
        __VA_ARGS__, NULL                                                                          \
    }

/* Choices stand in the order of the enum or table that they index; the usual one is first. */
static const dg_key settings_keys[DG_SETTINGS] = {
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

/* The first setting that this module cannot have, or DG_SETTINGS. */
static dg_setting settings_misfit(const dg_settings *settings, const dg_design *design) {
    const dg_part *part = design->model.series->part;
    const dg_interface interface = (dg_interface)settings->choice[DG_SET_INTERFACE];
    if (settings_chip_of(part) == SETTINGS_NO_CHIP &&
        settings->choice[DG_SET_CHIP] != SETTINGS_NO_CHIP)
        return DG_SET_CHIP;
    if (design->model.series->rom == DG_ROM_NONE && settings->choice[DG_SET_ROM] != DG_ROM_NONE)
        return DG_SET_ROM;
    if (settings->osc_hz != 0 && part->osc.typical_hz == 0) return DG_SET_OSC;
    if (settings->clock_hz != 0 && part->clock.typical_hz == 0) return DG_SET_CLOCK;
    if (interface == DG_INTERFACE_SERIAL && part->ops->serial == NULL) return DG_SET_INTERFACE;
    if (interface == DG_INTERFACE_I2C &&
        (part->ops->parallel->kind != DG_BUS_6800 || design->model.series->sockets != NULL))
        return DG_SET_INTERFACE;
    if (settings->choice[DG_SET_CHIP_ADDRESS] > 0 && !part->ops->addressed)
        return DG_SET_CHIP_ADDRESS;
    return DG_SETTINGS;
}

dg_status dg_settings_parse(const char *text, const dg_design *design, dg_settings *settings,
                            const dg_part **part, dg_error *error) {
    *part = design->model.series->part;
    const bool family = settings_chip_of(*part) != SETTINGS_NO_CHIP;
    const dg_settings usual = {
        .choice = {[DG_SET_CHIP] = settings_chip_of(*part),
                   [DG_SET_ROM] = (uint8_t)design->model.series->rom,
                   [DG_SET_I2C_ADDRESS] = dg_backpacks[0].part->addresses[0]}};
    *settings = usual;
    const dg_status status =
        dg_pairs_parse(text, settings_keys, DG_SETTINGS, settings_take, settings, error);
    if (status != DG_OK) return status;
    const dg_setting misfit = settings_misfit(settings, design);
    if (misfit != DG_SETTINGS) {
        const dg_key *key = &settings_keys[misfit];
        return dg_fail(error, DG_ERROR_SETTING,
                       "%s%s%s does not apply to the %s, whose controller is the %s", key->name,
                       key->choices != NULL ? "=" : "",
                       key->choices != NULL ? key->choices[settings->choice[misfit]] : "",
                       design->name, (*part)->name);
    }
    if (family) *part = &dg_chip_choices[settings->choice[DG_SET_CHIP]];
    if (settings->osc_hz == 0) settings->osc_hz = (*part)->osc.typical_hz;
    if (settings->clock_hz == 0) settings->clock_hz = (*part)->clock.typical_hz;
    unsigned changed = (unsigned)(settings->osc_hz != (*part)->osc.typical_hz) << DG_SET_OSC |
                       (unsigned)(settings->clock_hz != (*part)->clock.typical_hz) << DG_SET_CLOCK;
    for (size_t key = 0; key < DG_SETTINGS; key++)
        changed |= (unsigned)(settings->choice[key] != usual.choice[key]) << key;
    settings->changed = changed | (settings->allowed != 0 ? DG_SETTING(DG_SET_ALLOW) : 0);
    return DG_OK;
}

static void settings_add_list(const dg_settings *settings, size_t key, dg_text *text) {
    const char *comma = "";
    for (size_t i = 0; key == DG_SET_CHIP_ADDRESS && i < settings->choice[key]; i++, comma = ",") {
        const unsigned address = settings->chip_addresses[i];
        dg_text_add(text, address == DG_NO_ADDRESS ? "%snone" : "%s%u", comma, address);
    }

    for (dg_diagnostic_id id = 0; key == DG_SET_ALLOW && dg_diagnostic_name(id) != NULL; id++) {
        if (!(settings->allowed >> id & 1)) continue;
        dg_text_add(text, "%s%s", comma, dg_diagnostic_name(id));
        comma = ",";
    }
}

static void settings_add_value(const dg_settings *settings, size_t key, dg_text *text) {
    const dg_key *kind = &settings_keys[key];
    if (kind->list) settings_add_list(settings, key, text);
    else if (kind->choices != NULL) dg_text_add(text, "%s", kind->choices[settings->choice[key]]);
    else if (key == DG_SET_I2C_ADDRESS) dg_text_add(text, "%X", settings->choice[key]);
    else
        dg_text_add(text, "%UHz",
                    (uint64_t)(key == DG_SET_OSC ? settings->osc_hz : settings->clock_hz));
}

void dg_settings_add_text(const dg_settings *settings, uint32_t keys, dg_text *text) {
    for (size_t key = 0; key < DG_SETTINGS; key++) {
        if (!(settings->changed & keys & DG_SETTING(key))) continue;
        dg_text_add(text, text->length > 0 ? " %s=" : "%s=", settings_keys[key].name);
        settings_add_value(settings, key, text);
    }
}

size_t dg_settings_text(const dg_lcd *lcd, char *text, size_t size) {
    dg_text out = dg_text_on(text, size);
    dg_settings_add_text(&lcd->settings, UINT32_MAX, &out);
    return out.length;
}

const char *dg_setting_choice(const char *key, size_t index) {
    for (size_t i = 0; i < DG_SETTINGS; i++) {
        const char *const *choice = settings_keys[i].choices;
        if (choice == NULL || !dg_same_name(key, settings_keys[i].name)) continue;
        while (index-- > 0 && *choice != NULL) choice++;
        return *choice;
    }
    return NULL;
}
