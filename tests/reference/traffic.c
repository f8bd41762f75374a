#include "traffic.h"

#include "host.h"

/* A family of commands: `code` with any of the bits in `free` set. */
typedef struct choice {
    uint8_t weight, code, free, parameters;
} choice;

/* Uniform bytes would mostly set addresses, and keep the display off or cleared. So each table
 * leans towards a lit, full screen, and has one row for any byte at all. It ends with weight 0. */
/* clang-format off */
static const choice hd44780_commands[] = {
    {1, 0x00, 0x01, 0}, {2, 0x02, 0x01, 0}, {8, 0x04, 0x03, 0}, {10, 0x0C, 0x03, 0},
    {1, 0x08, 0x03, 0}, {20, 0x10, 0x0F, 0}, {4, 0x28, 0x17, 0}, {4, 0x20, 0x17, 0},
    {10, 0x40, 0x3F, 0}, {20, 0x80, 0x7F, 0}, {8, 0x80, 0x4F, 0}, {4, 0xA6, 0x41, 0},
    {2, 0x80, 0x40, 0}, {2, 0xCE, 0x01, 0}, {4, 0x00, 0xFF, 0}, {0}};
static const choice st7032_commands[] = {
    {1, 0x00, 0x01, 0}, {2, 0x02, 0x01, 0}, {8, 0x04, 0x03, 0}, {10, 0x0C, 0x03, 0},
    {1, 0x08, 0x03, 0}, {20, 0x10, 0x0F, 0}, {10, 0x20, 0x1D, 0}, {4, 0x20, 0x1F, 0},
    {6, 0x40, 0x3F, 0}, {3, 0x40, 0x0F, 0}, {6, 0x56, 0x09, 0}, {6, 0x6C, 0x03, 0},
    {3, 0x70, 0x0F, 0}, {14, 0x80, 0x7F, 0}, {12, 0x80, 0x4F, 0}, {4, 0xA6, 0x41, 0},
    {2, 0x80, 0x40, 0}, {2, 0xCE, 0x01, 0}, {2, 0xAE, 0x01, 0}, {4, 0x00, 0xFF, 0}, {0}};
static const choice ks0073_commands[] = {
    {1, 0x00, 0x01, 0}, {3, 0x02, 0x00, 0}, {1, 0x02, 0x01, 0}, {8, 0x04, 0x03, 0},
    {10, 0x0C, 0x03, 0}, {3, 0x08, 0x03, 0}, {24, 0x10, 0x0F, 0}, {8, 0x20, 0x1B, 0},
    {5, 0x24, 0x1B, 0}, {10, 0x40, 0x3F, 0}, {20, 0x80, 0x7F, 0}, {4, 0x92, 0x61, 0},
    {3, 0x80, 0x60, 0}, {4, 0x00, 0xFF, 0}, {0}};
static const choice sed1200_commands[] = {
    {20, 0x04, 0x03, 0}, {12, 0x08, 0x03, 0}, {8, 0x0D, 0x02, 0}, {2, 0x0C, 0x02, 0},
    {1, 0x10, 0x00, 0}, {4, 0x13, 0x00, 0}, {1, 0x12, 0x00, 0}, {4, 0x20, 0x0F, 0},
    {24, 0x40, 0x1F, 0}, {16, 0x80, 0x4F, 0}, {8, 0x00, 0xFF, 0}, {0}};
static const choice sed1300_commands[] = {
    {3, 0x00, 0x03, 0}, {20, 0x04, 0x03, 0}, {12, 0x08, 0x03, 0}, {10, 0x0D, 0x02, 0},
    {2, 0x0C, 0x02, 0}, {1, 0x10, 0x00, 0}, {6, 0x20, 0x40, 0}, {12, 0x80, 0x1F, 0},
    {12, 0x80, 0x7F, 0}, {8, 0x00, 0xFF, 0}, {0}};
static const choice eg7504c_commands[] = {
    {6, 0xAF, 0x00, 0}, {1, 0xAE, 0x00, 0}, {6, 0x94, 0x00, 0}, {1, 0x95, 0x00, 0},
    {12, 0x75, 0x00, 1}, {14, 0x15, 0x00, 2}, {3, 0x6A, 0x01, 0}, {4, 0x5A, 0x01, 0},
    {4, 0x4A, 0x01, 0}, {2, 0xA6, 0x01, 0}, {2, 0xA8, 0x00, 1}, {1, 0xCA, 0x00, 1},
    {1, 0xCC, 0x00, 1}, {2, 0xB4, 0x00, 1}, {1, 0xBF, 0x00, 1}, {2, 0xC6, 0x00, 1},
    {4, 0xB6, 0x00, 0}, {2, 0x56, 0x00, 0}, {2, 0x0A, 0x00, 0}, {2, 0x05, 0x00, 0},
    {10, 0xBE, 0x00, 0}, {8, 0x5C, 0x00, 0}, {1, 0x25, 0x00, 0}, {1, 0x44, 0x00, 0},
    {5, 0x00, 0xFF, 0}, {0}};
static const choice upd7228_commands[] = {
    {1, 0x01, 0x00, 0}, {6, 0x09, 0x00, 0}, {1, 0x08, 0x00, 0}, {1, 0x10, 0x07, 0},
    {4, 0x1C, 0x03, 0}, {2, 0x18, 0x03, 0}, {6, 0x20, 0x1F, 0}, {6, 0x40, 0x1F, 0},
    {16, 0x60, 0x0F, 0}, {5, 0x71, 0x00, 0}, {5, 0x72, 0x00, 0}, {8, 0x7C, 0x01, 0},
    {20, 0x80, 0x7F, 0}, {6, 0x00, 0xFF, 0}, {0}};
/* clang-format on */

typedef struct dialect {
    const model *controller;
    const choice *commands;
    bool command_level; /* on RS, A0 or C/D */
    bool has_serial;
    uint32_t look_one_in; /* a large frame is slow to draw naively */
} dialect;

static const dialect dialects[] = {
    {&hd44780_model, hd44780_commands, false, false, 12},
    {&st7032_model, st7032_commands, false, false, 12},
    {&ks0073_model, ks0073_commands, false, true, 12},
    {&sed1200_model, sed1200_commands, false, false, 6},
    {&sed1300_model, sed1300_commands, false, false, 8},
    {&eg7504c_model, eg7504c_commands, false, false, 100},
    {&upd7228_model, upd7228_commands, true, true, 8},
};

/* User glyphs and column addresses on the glass are both small numbers. */
static uint8_t data_byte(host *h) {
    return (uint8_t)below(h, one_in(h, 3) ? 16 : 256);
}

static void send_command(host *h, const dialect *d) {
    const choice *c = d->commands;
    uint32_t total = 0;
    for (size_t i = 0; c[i].weight; i++) total += c[i].weight;
    for (uint32_t pick = below(h, total); pick >= c->weight; c++) pick -= c->weight;

    send_byte(h, true, (uint8_t)(c->code | (below(h, 256) & c->free)));
    for (unsigned i = 0; i < c->parameters && !slips(h); i++) send_byte(h, false, data_byte(h));
}

static void send_data(host *h) {
    uint32_t count = 1 + below(h, one_in(h, 16) ? 130 : 4);
    if (h->rig->glass->controller == &eg7504c_model && !slips(h)) {
        send_byte(h, true, 0x5C);        /* Display Data Write */
        if (one_in(h, 100)) count = 700; /* to either column stop */
    }
    for (; count > 0; count--) send_byte(h, false, data_byte(h));
}

static void act(host *h, const dialect *d) {
    uint32_t pick = below(h, 100);
    if (pick < 50) send_command(h, d);
    else if (pick < 72) send_data(h);
    else if (pick < 80) read_data(h);
    else if (pick < 95) read_status(h);
    else if (pick < 99) select_chip(h);
    else if (one_in(h, 2)) wait_for_blink(h);

    if (one_in(h, d->look_one_in)) look(h);
}

/* The ST7032 and AiP31068 modules have I2C alone; the ST7036 ones have a choice. */
static void choose_bus_and_supply(host *h, const dialect *d) {
    board *b = &h->rig->board;
    b->serial = (d->has_serial || b->part == ST7036) && one_in(h, 3);
    if (b->serial) add_setting(h->rig, "interface", "serial");
    b->write_only = b->part == ST7032 || b->part == AIP31068 || (b->part == ST7036 && b->serial);

    b->low_supply = b->part == ST7032;
    if (h->rig->glass->controller != &st7032_model || one_in(h, 2)) return;
    b->low_supply = !b->low_supply;
    add_setting(h->rig, "supply", b->low_supply ? "3.3V" : "5V");
}

static void choose_board(host *h, const dialect *d) {
    static const char *const parts[] = {"hd44780u", "hd44780", "sed1278",
                                        "ks0066",   "st7066u", "splc780d"};
    static const char *const roms[] = {"a00", "a02", "cyrillic", "european"};
    rig *r = h->rig;
    board *b = &r->board;
    b->columns = r->glass->columns;
    b->rows = r->glass->rows;
    b->part = r->glass->part;

    bool other_part =
        r->glass->controller == &hd44780_model && b->part != AIP31068 && !one_in(h, 4);
    if (other_part) {
        b->part = (hd44780_part)below(h, COUNT(parts));
        add_setting(r, "chip", parts[b->part]);
        add_setting(r, "rom", roms[below(h, COUNT(roms))]);
    }
    b->osc_hz = choose_hz(h, "osc", r->glass->osc_hz, other_part);
    b->clock_hz = choose_hz(h, "clock", r->glass->clock_hz, false);
    b->cold = one_in(h, 3);
    if (b->cold) add_setting(r, "power", "cold");
    choose_bus_and_supply(h, d);
}

void traffic_run(rig *r, const module *glass, uint64_t seed, uint64_t operations) {
    r->seed = seed;
    r->glass = glass;
    const dialect *d = dialects;
    while (d->controller != r->glass->controller) d++;

    host h = host_for(r, operations);
    h.command_level = d->command_level;
    choose_board(&h, d);

    rig_open(r);
    while (!finished(&h)) act(&h, d);
    rig_close(r);
}
