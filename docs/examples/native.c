/* A display driver tested on the PC, with no emulator: a pin write, an I2C transfer and a delay on
 * virtual time are all that it needs. */
#include <dotglass/dotglass.h>

#include <stdio.h>

static dg_lcd *lcd;
static uint64_t now_ns;
static dg_pins pins;

/* The three calls. Each takes the time that it would on the board. */

static void pin_write(dg_pins pin, bool high) {
    pins = high ? pins | pin : pins & ~pin;
    (void)dg_drive(lcd, now_ns += 250, pins);
}

static void i2c_write(uint8_t address, const uint8_t *bytes, size_t count) {
    now_ns += 100000; /* START and address, at 100 kHz */
    for (size_t i = 0; i < count; i++) (void)dg_i2c_write(lcd, now_ns += 90000, address, bytes[i]);
}

static void delay_us(uint32_t us) {
    now_ns += us * UINT64_C(1000);
}

/* The driver, as it is in the firmware. */

static void nibble_by_pins(bool rs, uint8_t nibble) {
    pin_write(DG_PIN_RS, rs);
    for (unsigned bit = 0; bit < 4; bit++) pin_write(0x10U << bit, nibble >> bit & 1);
    pin_write(DG_PIN_E, true);
    pin_write(DG_PIN_E, false);
    delay_us(60);
}

static void nibble_by_backpack(bool rs, uint8_t nibble) {
    const uint8_t port = (uint8_t)(nibble << 4 | 0x08 | rs);
    i2c_write(0x27, (const uint8_t[]){port, port | 0x04, port}, 3);
}

static void show(void (*nibble)(bool, uint8_t), const char *text) {
    static const uint8_t start_up[] = {3, 3, 3, 2, 2, 8, 0, 0xC, 0, 6, 0, 1};
    delay_us(50000);
    for (size_t i = 0; i < sizeof start_up; i++) {
        nibble(false, start_up[i]);
        delay_us(4100);
    }

    for (; *text != '\0'; text++) {
        nibble(true, (uint8_t)*text >> 4);
        nibble(true, *text & 0x0F);
    }
}

/* The test, on the slowest legal chip. */

static void on_diagnostic(void *failed, const dg_diagnostic *diagnostic) {
    puts(diagnostic->message);
    *(bool *)failed = true;
}

static bool passes(const char *settings, void (*nibble)(bool, uint8_t)) {
    bool failed = false;
    lcd = dg_new("16x2", settings);
    if (lcd == NULL) return false;

    now_ns = 0;
    pins = dg_idle_pins(lcd);
    dg_on_diagnostic(lcd, on_diagnostic, &failed);
    show(nibble, "Hello");

    dg_review(lcd, now_ns, true);
    failed |= !dg_row_shows(lcd, 0, "Hello");
    dg_free(lcd);
    return !failed;
}

int main(void) {
    const bool passed = passes("power=cold osc=190kHz", nibble_by_pins) &&
                        passes("power=cold osc=190kHz interface=i2c", nibble_by_backpack);
    return passed ? 0 : 1;
}
