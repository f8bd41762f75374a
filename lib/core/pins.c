/* The connector's pins, and finding one by its name. */
#include "emu/bus/bus.h"
#include "lib/core/lcd.h"
#include "lib/text/names.h"

enum { PINS_NAME_SIZE = 24 };

dg_pins dg_bus_pins(const dg_lcd *lcd) {
    return lcd->board.pins;
}

dg_pins dg_idle_pins(const dg_lcd *lcd) {
    return lcd->board.idle;
}

const char *dg_pin_name(const dg_lcd *lcd, dg_pins pin) {
    return pin & lcd->board.pins ? dg_port_label(lcd->board.port, pin) : NULL;
}

static dg_pins pins_search(const dg_pin_label *label, const char *name, dg_pins among) {
    while (label->name != NULL && !((label->pin & among) && dg_same_name(name, label->name)))
        label++;
    return label->pin;
}

dg_pins dg_pin_find(const dg_lcd *lcd, const char *name) {
    char plain[PINS_NAME_SIZE];
    dg_text text = dg_text_on(plain, sizeof plain);
    for (; *name != '\0'; name++) {
        const bool b_of_db = text.length == 1 && dg_lower(plain[0]) == 'd' &&
                             dg_lower(*name) == 'b' && dg_is_digit(name[1]);
        if (*name != '/' && !b_of_db) dg_text_char(&text, *name);
    }
    if (text.length >= sizeof plain) return 0;

    const dg_pins own = pins_search(lcd->board.port->labels, plain, lcd->board.pins);
    return own != 0 ? own : pins_search(dg_usual_labels, plain, lcd->board.pins);
}
