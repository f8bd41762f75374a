/* Graphic modules: `bench-screens NUMBER COUNT` sends COUNT whole screens, each with its frame; or
 * COUNT bursts of 128 bits by pins. With no arguments it lists the rows: number, budget, how many
 * units a count has, and what they are. */
#include <dotglass/dotglass.h>

#include <stdio.h>
#include <stdlib.h>

enum { BYTE_NS = 100000, HALF_CLOCK_NS = 3000, BURST_BITS = 128 };

typedef struct host {
    dg_lcd *lcd;
    uint64_t now_ns;
    uint8_t pattern;
} host;

static inline void send(host *h, bool data, uint8_t first, unsigned count) {
    dg_lcd *lcd = h->lcd;
    uint64_t now_ns = h->now_ns;
    for (uint8_t byte = first; count > 0; count--) dg_write(lcd, now_ns += BYTE_NS, data, byte++);
    h->now_ns = now_ns;
}

static void screen_ks0108(host *h) {
    for (uint8_t chip = 0; chip < 2; chip++) {
        (void)dg_select(h->lcd, chip);
        for (uint8_t page = 0; page < 8; page++) {
            send(h, false, 0xB8 + page, 1);
            send(h, false, 0x40, 1);
            send(h, true, h->pattern, 64);
        }
    }
    (void)dg_frame_at(h->lcd, h->now_ns);
}

static void screen_st7565r(host *h) {
    for (uint8_t page = 0; page < 8; page++) {
        send(h, false, 0xB0 + page, 1);
        send(h, false, 0x10, 1);
        send(h, false, 0x00, 1);
        send(h, true, h->pattern, 128);
    }
    (void)dg_frame_at(h->lcd, h->now_ns);
}

static void screen_st7920(host *h) {
    send(h, false, 0x36, 1);
    for (uint8_t row = 0; row < 32; row++) {
        send(h, false, 0x80 + row, 1);
        send(h, false, 0x80, 1);
        send(h, true, h->pattern, 32);
    }
    (void)dg_frame_at(h->lcd, h->now_ns);
}

/* Two calls a bit. */
static inline void clock_out(host *h, dg_pins rest, uint32_t word, unsigned count) {
    dg_lcd *lcd = h->lcd;
    uint64_t now_ns = h->now_ns;
    while (count-- > 0) {
        const dg_pins pins = rest | (word >> count & 1) * DG_PIN_SI;
        (void)dg_drive(lcd, now_ns += HALF_CLOCK_NS, pins);
        (void)dg_drive(lcd, now_ns += HALF_CLOCK_NS, pins | DG_PIN_SCK);
    }
    h->now_ns = now_ns;
}

static void bits_four_wire(host *h) {
    send(h, false, 0x10, dg_module_of(h->lcd)->width == 128);
    for (unsigned i = 0; i < BURST_BITS / 8; i++)
        clock_out(h, DG_PIN_RESET | DG_PIN_RS, h->pattern + i, 8);
}

static void bits_start_byte(host *h) {
    if (h->pattern == 0) clock_out(h, DG_PIN_RESET | DG_PIN_CS, 0xFA, 8);
    for (unsigned i = 0; i < BURST_BITS / 16; i++)
        clock_out(h, DG_PIN_RESET | DG_PIN_CS, (h->pattern + i) * 0x110 & 0xF0F0, 16);
}

static const struct {
    const char *about, *module, *settings;
    void (*send)(host *h);
    unsigned budget, units;
} rows[] = {
    {"a screen and its frame: KS0108", "ks0108-128x64", "", screen_ks0108, 97000, 1},
    {"a screen and its frame: ST7565R", "EA DOGM128-6", "", screen_st7565r, 97000, 1},
    {"a screen and its frame: ST7920", "st7920-128x64", "", screen_st7920, 97000, 1},
    {"a serial bit: ST7565R", "EA DOGM128-6", "", bits_four_wire, 60, BURST_BITS},
    {"a serial bit: PCD8544", "nokia5110", "", bits_four_wire, 60, BURST_BITS},
    {"a serial bit: ST7920", "st7920-128x64", "interface=serial", bits_start_byte, 60, BURST_BITS},
};

static bool run(size_t number, unsigned long count) {
    host h = {dg_new(rows[number].module, rows[number].settings), 0, 0};
    dg_host_init(h.lcd, &h.now_ns, DG_WIDTH_FULL);
    for (; count > 0; count--, h.pattern++) rows[number].send(&h);

    bool quiet = true;
    for (dg_diagnostic_id id = 0; dg_diagnostic_name(id) != NULL; id++)
        quiet &= dg_diagnostic_count(h.lcd, id) == 0;
    dg_free(h.lcd);
    return quiet;
}

int main(int argc, char **argv) {
    const size_t count = sizeof rows / sizeof rows[0];
    const size_t number = argc == 3 ? strtoul(argv[1], NULL, 10) : count;
    if (number < count) return !run(number, strtoul(argv[2], NULL, 10));

    for (size_t i = 0; i < count; i++)
        printf("%zu %u %u %s\n", i, rows[i].budget, rows[i].units, rows[i].about);
    return argc != 1;
}
