#include "frontends/avr/wires.h"

#include "lib/text/names.h"

enum { WIRES_LOW_NIBBLE = 0x0F };

/* A select with no wire is tied to its active level. */
void wires_start(wires *all, const dg_lcd *lcd) {
    const dg_pins selected = dg_module_of(lcd)->bus == DG_BUS_START_BYTE ? DG_PIN_CS : 0;
    *all = (wires){.rest = (dg_idle_pins(lcd) & ~DG_PIN_CS) | selected};
}

static bool wires_use(const wires *all, board_pin pin) {
    for (size_t i = 0; i < all->count; i++) {
        if (board_same_pin(all->items[i].pin, pin)) return true;
    }
    return false;
}

static dg_status wires_claim(wires *all, const dg_lcd *lcd, dg_pins lcd_pin, dg_error *error) {
    if (all->named & lcd_pin)
        return tool_fail(error, DG_ERROR_ARGUMENT, "--wire names %s twice",
                         dg_pin_name(lcd, lcd_pin));

    all->named |= lcd_pin;
    return DG_OK;
}

static dg_status wires_join(wires *all, const dg_lcd *lcd, wire fresh, dg_error *error) {
    if (wires_claim(all, lcd, fresh.lcd_pin, error) != DG_OK) return error->status;
    if (wires_use(all, fresh.pin))
        return tool_fail(error, DG_ERROR_ARGUMENT, "--wire uses P%c%u twice", 'A' + fresh.pin.port,
                         fresh.pin.bit);

    all->items[all->count++] = fresh;
    return DG_OK;
}

static dg_status wires_join_port(wires *all, const dg_lcd *lcd, uint8_t port, dg_error *error) {
    dg_status status = DG_OK;
    for (uint8_t bit = 0; (dg_bus_pins(lcd) & DG_PIN_DATA) >> bit != 0 && status == DG_OK; bit++)
        status = wires_join(all, lcd, (wire){1U << bit, {port, bit}}, error);
    return status;
}

static bool wires_parse_level(const char *name, bool *high) {
    static const char *const levels[][2] = {
        {"GND", "VCC"}, {"VSS", "VDD"}, {"low", "high"}, {"0V", "5V"}};
    for (size_t i = 0; i < 2 * TOOL_COUNT(levels); i++) {
        *high = i % 2;
        if (dg_same_name(name, levels[i / 2][*high])) return true;
    }
    return false;
}

static dg_status wires_add_pair(wires *all, const board_kind *board, const dg_lcd *lcd,
                                const board_pair *pair, bool usual, dg_error *error) {
    uint8_t port;
    if (pair->value == NULL)
        return tool_fail(error, DG_ERROR_ARGUMENT, "--wire takes LCD_PIN=MCU_PIN, not '%s'",
                         pair->text);
    if (dg_same_name(pair->text, "D") && board_parse_port(pair->value, &port))
        return wires_join_port(all, lcd, port, error);

    wire fresh = {.lcd_pin = dg_pin_find(lcd, pair->text)};
    if (fresh.lcd_pin == 0)
        return tool_fail(error, DG_ERROR_ARGUMENT, "the %s has no pin '%s'; see `dotglass info`",
                         dg_module_of(lcd)->name, pair->text);

    bool high;
    if (wires_parse_level(pair->value, &high)) {
        all->rest = (all->rest & ~fresh.lcd_pin) | (high ? fresh.lcd_pin : 0);
        return wires_claim(all, lcd, fresh.lcd_pin, error);
    }

    if (board_parse_pin(board, pair->value, &fresh.pin, error) != DG_OK) return error->status;
    const bool overruled = usual && ((all->named & fresh.lcd_pin) || wires_use(all, fresh.pin));
    return overruled ? DG_OK : wires_join(all, lcd, fresh, error);
}

dg_status wires_add(wires *all, const board_kind *board, const dg_lcd *lcd, const char *list,
                    bool usual, dg_error *error) {
    dg_status status = DG_OK;
    for (board_pair pair; status == DG_OK && board_next_pair(&list, &pair);)
        status = wires_add_pair(all, board, lcd, &pair, usual, error);
    return status;
}

bool wires_may_be_four(const dg_lcd *lcd) {
    const dg_module *module = dg_module_of(lcd);
    return module->bus == DG_BUS_6800 && dg_size(module->name, "data-pins=4", NULL) > 0;
}

dg_pins wires_needed(const dg_lcd *lcd) {
    const dg_module *module = dg_module_of(lcd);
    dg_pins needed = DG_PIN_RS | DG_PIN_E | DG_PIN_WR | DG_PIN_STB | DG_PIN_SCK | DG_PIN_SI |
                     DG_PIN_SCL | DG_PIN_SDA | DG_PIN_DATA;

    if (wires_may_be_four(lcd)) needed &= ~(dg_pins)WIRES_LOW_NIBBLE;
    if (module->graphic && module->chips > 1) needed |= DG_PIN_CS | DG_PIN_CS2 | DG_PIN_CS3;
    if (module->bus == DG_BUS_SHIFT_REGISTER) needed = dg_bus_pins(lcd);
    return needed & dg_bus_pins(lcd);
}

dg_status wires_check(const wires *all, const dg_lcd *lcd, dg_error *error) {
    const dg_pins missing = wires_needed(lcd) & ~all->named;
    char pattern[sizeof error->message / 2] = "";
    if (missing == 0) return DG_OK;

    for (dg_pins pin = 1; pin <= missing; pin <<= 1) {
        const size_t length = strlen(pattern);
        if (missing & pin)
            (void)snprintf(pattern + length, sizeof pattern - length, "%s%s=?",
                           length > 0 ? "," : "", dg_pin_name(lcd, pin));
    }
    return tool_fail(error, DG_ERROR_ARGUMENT,
                     "%s is not wired; add --wire %s, with pins such as PB4, or with --board 12",
                     dg_pin_name(lcd, missing & (0U - missing)), pattern);
}

void wires_describe(const wires *all, const board_kind *board, const dg_lcd *lcd, char *text,
                    size_t size) {
    size_t length = 0;
    text[0] = '\0';
    for (const wire *each = all->items; each < all->items + all->count && length < size; each++) {
        char name[BOARD_PIN_NAME_SIZE];
        length += (size_t)snprintf(text + length, size - length, "%s%s=%s", length > 0 ? "," : "",
                                   dg_pin_name(lcd, each->lcd_pin),
                                   board_name_pin(board, each->pin, name));
    }
}
