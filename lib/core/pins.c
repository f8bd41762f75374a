/* Which pins each bus has, and their names. */
#include "lib/core/lcd.h"
#include "lib/text/names.h"

#define PINS_ON(bus) (1U << DG_BUS_##bus)
#define PINS_ANY 0xFFU
#define PINS_NEC (PINS_ON(NEC_4BIT) | PINS_ON(NEC_SERIAL))

/* The first row for a pin gives its name; later rows are other spellings. */
static const struct {
    const char *name;
    dg_pins pin;
    uint32_t buses;
} pins_names[] = {
    {"D0", 0x01, PINS_ANY},
    {"D1", 0x02, PINS_ANY},
    {"D2", 0x04, PINS_ANY},
    {"D3", 0x08, PINS_ANY},
    {"D4", 0x10, PINS_ANY},
    {"D5", 0x20, PINS_ANY},
    {"D6", 0x40, PINS_ANY},
    {"D7", 0x80, PINS_ANY},
    {"RS", DG_PIN_RS, PINS_ON(6800)},
    {"CD", DG_PIN_CD, PINS_NEC},
    {"A0", DG_PIN_A0, PINS_ANY},
    {"RS", DG_PIN_RS, PINS_ANY},
    {"CD", DG_PIN_CD, PINS_ANY},
    {"DC", DG_PIN_CD, PINS_ANY},
    {"RW", DG_PIN_RW, PINS_ANY},
    {"RNW", DG_PIN_RW, PINS_ANY},
    {"E", DG_PIN_E, PINS_ANY},
    {"E1", DG_PIN_E, PINS_ANY},
    {"EN", DG_PIN_E, PINS_ANY},
    {"EN1", DG_PIN_E, PINS_ANY},
    {"ENABLE", DG_PIN_E, PINS_ANY},
    {"E2", DG_PIN_E2, PINS_ANY},
    {"EN2", DG_PIN_E2, PINS_ANY},
    {"CS", DG_PIN_CS, PINS_ANY},
    {"SS", DG_PIN_CS, PINS_ANY},
    {"WR", DG_PIN_WR, PINS_ANY},
    {"RD", DG_PIN_RD, PINS_ANY},
    {"RESET", DG_PIN_RESET, PINS_ANY},
    {"RES", DG_PIN_RESET, PINS_ANY},
    {"RST", DG_PIN_RESET, PINS_ANY},
    {"ENB", DG_PIN_ENB, PINS_ANY},
    {"STB", DG_PIN_STB, PINS_ANY},
    {"BUSY", DG_PIN_BUSY, PINS_ANY},
    {"SCK", DG_PIN_SCK, PINS_NEC},
    {"SCLK", DG_PIN_SCK, PINS_ANY},
    {"SCK", DG_PIN_SCK, PINS_ANY},
    {"SI", DG_PIN_SI, PINS_NEC},
    {"SID", DG_PIN_SI, PINS_ANY},
    {"SI", DG_PIN_SI, PINS_ANY},
    {"MOSI", DG_PIN_SI, PINS_ANY},
    {"SO", DG_PIN_SO, PINS_NEC},
    {"SOD", DG_PIN_SO, PINS_ANY},
    {"SO", DG_PIN_SO, PINS_ANY},
    {"MISO", DG_PIN_SO, PINS_ANY},
    {"SCL", DG_PIN_SCL, PINS_ANY},
    {"SDA", DG_PIN_SDA, PINS_ANY},
    /* A serial bus borrows the parallel one's pins. */
    {"RS", DG_PIN_CS, PINS_ON(KS0073_SERIAL)},
    {"RW", DG_PIN_SI, PINS_ON(KS0073_SERIAL)},
    {"E", DG_PIN_SCK, PINS_ON(KS0073_SERIAL)},
    {"D0", DG_PIN_SO, PINS_ON(KS0073_SERIAL)},
    {"STB", DG_PIN_SCK, PINS_ON(NEC_SERIAL)},
    {"D0", DG_PIN_SI, PINS_ON(NEC_SERIAL)},
    {"D3", DG_PIN_SO, PINS_ON(NEC_SERIAL)},
};

dg_pins dg_bus_pins(const dg_lcd *lcd) {
    static const dg_pins pins[] = {
        [DG_BUS_6800] = DG_PIN_DATA | DG_PIN_RS | DG_PIN_RW | DG_PIN_E,
        [DG_BUS_8080] = DG_PIN_DATA | DG_PIN_A0 | DG_PIN_CS | DG_PIN_WR | DG_PIN_RD,
        [DG_BUS_8080_4BIT] = 0x0F | DG_PIN_A0 | DG_PIN_CS | DG_PIN_WR | DG_PIN_RD,
        [DG_BUS_NEC_4BIT] = 0x0F | DG_PIN_CD | DG_PIN_CS | DG_PIN_STB | DG_PIN_BUSY,
        [DG_BUS_NEC_SERIAL] =
            DG_PIN_CD | DG_PIN_CS | DG_PIN_SCK | DG_PIN_SI | DG_PIN_SO | DG_PIN_BUSY,
        [DG_BUS_KS0073_SERIAL] = DG_PIN_CS | DG_PIN_SCK | DG_PIN_SI | DG_PIN_SO,
    };
    const dg_bus_kind bus = lcd->module.bus;
    if (bus == DG_BUS_I2C) return DG_PIN_SCL | DG_PIN_SDA;
    return pins[bus] | lcd->chips[0]->ops->extra_pins |
           (bus == DG_BUS_6800 && lcd->module.chips > 1 ? DG_PIN_E2 : 0);
}

dg_pins dg_idle_pins(const dg_lcd *lcd) {
    const dg_pins high = DG_PIN_CS | DG_PIN_WR | DG_PIN_RD | DG_PIN_STB | DG_PIN_BUSY | DG_PIN_SCK |
                         DG_PIN_SCL | DG_PIN_SDA |
                         (PINS_NEC >> lcd->module.bus & 1 ? 0 : DG_PIN_RESET);
    return (high & dg_bus_pins(lcd)) |
           (lcd->settings.choice[DG_SET_OPEN_PINS] == 0 ? DG_PIN_DATA : 0);
}

static bool pins_row_applies(const dg_lcd *lcd, size_t row) {
    return (pins_names[row].buses >> lcd->module.bus & 1) &&
           (pins_names[row].pin & dg_bus_pins(lcd));
}

const char *dg_pin_name(const dg_lcd *lcd, dg_pins pin) {
    for (size_t row = 0; row < DG_COUNT(pins_names); row++) {
        if (pins_names[row].pin == pin && pins_row_applies(lcd, row)) return pins_names[row].name;
    }
    return NULL;
}

dg_pins dg_pin_find(const dg_lcd *lcd, const char *name) {
    char plain[16];
    dg_text text = dg_text_on(plain, sizeof plain);
    for (; *name != '\0'; name++) {
        const bool db = text.length == 1 && dg_lower(plain[0]) == 'd' && dg_lower(*name) == 'b' &&
                        dg_is_digit(name[1]);
        if (*name != '/' && !db) dg_text_char(&text, *name);
    }
    for (size_t row = 0; row < DG_COUNT(pins_names) && text.length < sizeof plain; row++) {
        if (dg_same_name(plain, pins_names[row].name) && pins_row_applies(lcd, row))
            return pins_names[row].pin;
    }
    return 0;
}
