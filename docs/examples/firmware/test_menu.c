/* The firmware, unchanged, on an emulated module. */
#include "board.h"
#include "menu.h"

#include <dotglass/cmocka.h>

enum { PIN_WRITE_NS = 125 }; /* two cycles at 16 MHz */

static dg_lcd *lcd;
static uint64_t now_ns;
static dg_pins pins;
static const char *last_wait; /* the latest delay, but for those within a pulse */

void board_write_pin(board_pin pin, bool high) {
    static const dg_pins wires[] = {DG_PIN_RS, DG_PIN_E, 0x10, 0x20, 0x40, 0x80};
    pins = high ? pins | wires[pin] : pins & ~wires[pin];
    dg_drive(lcd, now_ns += PIN_WRITE_NS, pins);
}

void board_delay_us(uint32_t us, const char *name) {
    now_ns += us * UINT64_C(1000);
    if (!(pins & DG_PIN_E)) last_wait = name;
}

static void on_diagnostic(void *user, const dg_diagnostic *diagnostic) {
    (void)user;
    if (dg_diagnostic_count(lcd, diagnostic->id) == 1)
        print_error("after %s: %s\n", last_wait, diagnostic->message);
}

/* The slowest legal chip, from the instant the supply rose. */
static int power_up(void **state) {
    (void)state;
    lcd = dg_new("16x2", "osc=190kHz power=cold");
    if (lcd == NULL) return -1;
    now_ns = 0;
    pins = dg_idle_pins(lcd);
    dg_on_diagnostic(lcd, on_diagnostic, NULL);
    menu_start();
    return 0;
}

static int power_down(void **state) {
    (void)state;
    dg_free(lcd);
    return 0;
}

static void the_first_item_is_chosen(void **state) {
    (void)state;
    dg_assert_no_diagnostics(lcd);
    dg_assert_row(lcd, 0, "→ Heater    21°C");
    dg_assert_image(lcd, now_ns, "menu.png");
}

static void the_list_scrolls_within_10_ms(void **state) {
    (void)state;
    menu_down();
    const uint64_t pressed_ns = now_ns;
    menu_down();
    assert_in_range(now_ns - pressed_ns, 0, 10000000);
    dg_assert_no_diagnostics(lcd);
    dg_assert_row(lcd, 0, "  Fan       auto");
    dg_assert_row(lcd, 1, "→ Light      off");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_setup_teardown(the_first_item_is_chosen, power_up, power_down),
        cmocka_unit_test_setup_teardown(the_list_scrolls_within_10_ms, power_up, power_down),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
