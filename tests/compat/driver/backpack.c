/* The PCF8574 backpack, as I2C bytes or on SCL and SDA. */
#include "host.h"

#include <string.h>

enum { BYTE_BITS = 8, NIBBLE_BITS = 4, LOW_NIBBLE = 0x0F, ADDRESSES = 128, RELEASED = 0xFF };
enum { BYTE_NS = 22500 }; /* at 400 kHz */

/* Port bits, as docs/settings.md lists them. */
typedef struct backpack {
    const char *setting;
    uint8_t rs, rw, e, light;
    uint8_t data_shift;
} backpack;

static const backpack backpacks[] = {
    {"backpack=ywrobot", 0x01, 0x02, 0x04, 0x08, 4},
    {"backpack=lcm1602", 0x01, 0x02, 0x04, 0x08, 4},
    {"backpack=mjkdz", 0x40, 0x20, 0x10, 0x80, 0},
    {"backpack=lcdxio", 0x10, 0x20, 0x40, 0x80, 0},
    {"backpack=joy-it", 0x10, 0x20, 0x80, 0x40, 0},
};

const backpack *backpack_of(const char *settings) {
    for (size_t i = 0; i < COUNT(backpacks); i++)
        if (strstr(settings, backpacks[i].setting) != NULL) return &backpacks[i];
    return &backpacks[0];
}

static void clock_bit(host *host, bool bit) {
    pins_set(host, DG_PIN_SDA, bit ? DG_PIN_SDA : 0);
    pins_set(host, DG_PIN_SCL, DG_PIN_SCL);
    pins_set(host, DG_PIN_SCL, 0);
}

static void clock_byte(host *host, uint32_t byte, bool acknowledge) {
    for (uint32_t bit = BYTE_BITS; bit-- > 0;) clock_bit(host, byte >> bit & 1);
    clock_bit(host, !acknowledge);
}

static void start(host *host, uint8_t address, bool read) {
    pins_set(host, DG_PIN_SDA, DG_PIN_SDA);
    pins_set(host, DG_PIN_SCL, DG_PIN_SCL);
    pins_set(host, DG_PIN_SDA, 0);
    pins_set(host, DG_PIN_SCL, 0);

    clock_byte(host, (uint32_t)address << 1 | read, false);
}

/* Without it, the next start is a repeated one. */
static void mostly_stop(host *host) {
    if (one_in(&host->dice, 4)) return;

    pins_set(host, DG_PIN_SDA, 0);
    pins_set(host, DG_PIN_SCL, DG_PIN_SCL);
    pins_set(host, DG_PIN_SDA, DG_PIN_SDA);
}

static void pass_byte(host *host, call_kind kind, uint8_t address, uint8_t data) {
    host_access(host, kind, address, data);
    host_pause(host, host->pace == PACE_LEGAL ? BYTE_NS : any_magnitude(&host->dice, 15));
}

static void write_port(host *host, uint8_t address, const uint8_t *bytes, size_t count) {
    if (!host->pin_level) {
        for (size_t i = 0; i < count; i++) pass_byte(host, CALL_I2C_WRITE, address, bytes[i]);
        return;
    }

    start(host, address, false);
    for (size_t i = 0; i < count; i++) clock_byte(host, bytes[i], false);
    mostly_stop(host);
}

static void read_port(host *host, uint8_t address) {
    if (!host->pin_level) {
        pass_byte(host, CALL_I2C_READ, address, 0);
        return;
    }

    start(host, address, true);
    if (one_in(&host->dice, 4)) clock_byte(host, RELEASED, true);
    clock_byte(host, RELEASED, false);
    mostly_stop(host);
}

void backpack_strobe(host *host, bool read, bool select, uint8_t data) {
    const backpack *wiring = host->backpack;
    const uint8_t address = host->module.i2c_address;
    if (one_in(&host->dice, 64)) host->wires.backlight = !host->wires.backlight;

    /* A port pin can only be read while it is written high. */
    const uint32_t nibble = read && !one_in(&host->dice, 8) ? LOW_NIBBLE : data >> NIBBLE_BITS;
    const uint8_t port =
        (uint8_t)(nibble << wiring->data_shift | (select ? wiring->rs : 0) |
                  (read ? wiring->rw : 0) | (host->wires.backlight ? wiring->light : 0));
    const uint8_t bytes[] = {port, port | wiring->e, port};

    if (read) {
        write_port(host, address, bytes, 2);
        read_port(host, address);
        write_port(host, address, &port, 1);
    } else {
        /* Many drivers raise E together with RS. */
        const size_t skipped = one_in(&host->dice, 4);
        write_port(host, address, bytes + skipped, COUNT(bytes) - skipped);
    }
}

void backpack_stray_byte(host *host) {
    const uint8_t byte = (uint8_t)roll(&host->dice);
    const uint8_t address =
        one_in(&host->dice, 2) ? host->module.i2c_address : (uint8_t)below(&host->dice, ADDRESSES);

    if (one_in(&host->dice, 3)) read_port(host, address);
    else write_port(host, address, &byte, 1);
}
