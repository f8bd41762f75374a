#include "menu.h"

#include "display.h"

enum { ITEM_COUNT = 3 };

static const char *const items[ITEM_COUNT] = {"Heater    21\xDF"
                                              "C",
                                              "Fan       auto", "Light      off"};
static uint8_t chosen;

static void draw(void) {
    const uint8_t top = chosen > 0 ? chosen - 1 : 0;
    display_clear();
    for (uint8_t row = 0; row < 2; row++) display_print(row, 2, items[top + row]);
    display_print(chosen - top, 0, "\x7E");
}

void menu_start(void) {
    chosen = 0;
    display_init();
    draw();
}

void menu_down(void) {
    chosen = (chosen + 1) % ITEM_COUNT;
    draw();
}
