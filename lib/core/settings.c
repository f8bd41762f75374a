/* Each setting's name and values. */
#include "lib/core/lcd.h"
#include "lib/text/names.h"
#include "lib/text/pairs.h"

enum {
    SETTINGS_MIN_HZ = 1000,
    SETTINGS_MAX_HZ = 100000000,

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
                                     "sed1200-0b", "upd7228", "custom", "st7032"),
                    "a font file (in C, through dg_open)", false},
    [DG_SET_OSC] = {"osc", NULL, "a frequency from 1kHz to 100MHz, such as 270kHz", false},
    [DG_SET_CLOCK] = {"clock", NULL, "a frequency from 1kHz to 100MHz, such as 2MHz", false},
    [DG_SET_SUPPLY] = {"supply", SETTINGS_CHOICES("5V", "3.3V"), NULL, false},
    [DG_SET_POWER] = {"power", SETTINGS_CHOICES("settled", "cold"), NULL, false},
    [DG_SET_TIMING] = {"timing", SETTINGS_CHOICES("on", "off"), NULL, false},
    [DG_SET_OPEN_PINS] = {"open-pins", SETTINGS_CHOICES("high", "low"), NULL, false},
    [DG_SET_INTERFACE] = {"interface",
                          SETTINGS_CHOICES("parallel", "serial", "i2c", "6800", "8080"), NULL,
                          false},
    [DG_SET_I2C_ADDRESS] = {"i2c-address", NULL, "a 7-bit address in hex, such as 27 or 3F", false},
    [DG_SET_BACKPACK] = {"backpack", dg_backpack_names,
                         "pcf8574, mcp23008, mcp23017 or 74hc595 and its wiring, as in "
                         "pcf8574:RS=7,E=0,D4=1,D5=2,D6=3,D7=4,BL=5",
                         false},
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
    [DG_SET_CHIP_SELECT] = {"chip-select",
                            SETTINGS_CHOICES("low", "high", "decoded", "decoded-swapped"), NULL,
                            false},
    [DG_SET_PACE] = {"pace", SETTINGS_CHOICES("drivers", "datasheet"), NULL, false},
    [DG_SET_CHARSET] = {"charset", SETTINGS_CHOICES("gb2312", "big5"), NULL, false},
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

bool dg_settings_take(void *user, size_t key, int choice, const char *value) {
    dg_settings *settings = user;
    uint32_t address;
    settings->given |= DG_SETTING(key);

    switch (key) {
    case DG_SET_OSC: return settings_take_frequency(value, &settings->osc_hz);
    case DG_SET_CLOCK:
        settings->clock_hz = 0;
        return dg_same_name(value, "off") || settings_take_frequency(value, &settings->clock_hz);
    case DG_SET_ALLOW: return settings_take_allowed(settings, value);
    case DG_SET_CHIP_ADDRESS: return settings_take_chip_address(settings, choice, value);
    case DG_SET_BUSY: return settings_take_busy(settings, value);
    case DG_SET_CELLS:
        if (choice == 0) settings->cells = (dg_cells){0};
        settings->choice[key] = 1;
        return dg_cells_take(&settings->cells, value);
    case DG_SET_BACKPACK:
        if (choice >= -1) break;
        settings->choice[key] = DG_OWN_BACKPACK;
        return dg_backpack_take(&settings->own_backpack, choice == DG_FIRST_OF_COMPOUND, value);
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
