#include "graphic_traffic.h"

#include "host.h"

enum { MAX_PHRASE = 4, SHORT_RUN = 6, LONG_RUN = 140 };

/* Instruction bytes that belong together. Each is its `codes` entry with any of the bits in its
 * `free` entry set. */
typedef struct phrase {
    uint8_t weight, length;
    uint8_t codes[MAX_PHRASE], free[MAX_PHRASE];
} phrase;

/* Each table leans towards a lit screen and the ends of the counters, and has one row for any byte
 * at all. It ends with weight 0. */
/* clang-format off */
static const phrase ks0108_phrases[] = {
    {8, 1, {0x3F}, {0x00}},                                       /* on */
    {1, 1, {0x3E}, {0x00}},                                       /* off */
    {12, 1, {0x40}, {0x3F}},                                      /* column */
    {4, 1, {0x7C}, {0x03}},                                       /* one of the last */
    {12, 1, {0xB8}, {0x07}},                                      /* page */
    {6, 1, {0xC0}, {0x3F}},                                       /* start line */
    {5, 1, {0x00}, {0xFF}}, {0}};
static const phrase st7920_phrases[] = {
    {1, 1, {0x00}, {0x01}},                                       /* Clear or Standby */
    {4, 1, {0x02}, {0x01}},                                       /* Home or SR */
    {8, 1, {0x04}, {0x03}},                                       /* Entry Mode or Reverse */
    {12, 1, {0x0C}, {0x03}},                                      /* on */
    {1, 1, {0x08}, {0x03}},                                       /* off */
    {12, 1, {0x10}, {0x0F}},                                      /* shifts */
    {6, 1, {0x20}, {0x1F}},                                       /* any Function Set */
    {2, 2, {0x20, 0x00}, {0x0F, 0x0F}},                           /* to 4 bits, and a nibble 0 */
    {4, 2, {0x30, 0x30}, {0x0B, 0x0B}},                           /* the basic set */
    {4, 2, {0x20, 0x20}, {0x0B, 0x0B}},                           /* the same in 4 bits */
    {2, 3, {0x34, 0x34, 0x36}, {0x0B, 0x0B, 0x09}},               /* graphics on */
    {2, 3, {0x24, 0x24, 0x26}, {0x0B, 0x0B, 0x09}},               /* the same in 4 bits */
    {10, 1, {0x40}, {0x3F}},                                      /* CGRAM address or scroll */
    {10, 1, {0x80}, {0x7F}},                                      /* DDRAM address, or Y or X */
    {10, 2, {0x80, 0x80}, {0x7F, 0x7F}},                          /* GDRAM address */
    {2, 1, {0xBE}, {0x01}},                                       /* the last words */
    {4, 1, {0x00}, {0xFF}}, {0}};
static const phrase st7565r_phrases[] = {
    {10, 2, {0x10, 0x00}, {0x07, 0x0F}},                          /* column */
    {4, 2, {0x18, 0x00}, {0x00, 0x07}},                           /* about the last */
    {4, 1, {0x00}, {0x1F}},                                       /* half of any column */
    {12, 1, {0xB0}, {0x07}},                                      /* page */
    {2, 1, {0xB8}, {0x00}},                                       /* the icons' */
    {1, 1, {0xB8}, {0x07}},                                       /* or beyond */
    {5, 1, {0x40}, {0x3F}},                                       /* start line */
    {10, 4, {0x2F, 0x26, 0xA4, 0xAF}, {0x00, 0x01, 0x00, 0x00}},  /* all that a picture needs */
    {2, 1, {0x20}, {0x07}},                                       /* ratio */
    {1, 1, {0x28}, {0x07}},                                       /* power */
    {4, 2, {0x81, 0x00}, {0x00, 0xFF}},                           /* volume */
    {2, 2, {0xF8, 0x00}, {0x00, 0xFF}},                           /* booster */
    {2, 2, {0xAC, 0x00}, {0x01, 0xFF}},                           /* indicator */
    {10, 1, {0xA0}, {0x07}},                                      /* ADC, bias, all on, inverse */
    {1, 1, {0xAE}, {0x00}},                                       /* off */
    {4, 1, {0xC0}, {0x0F}},                                       /* scan direction */
    {4, 1, {0xE0}, {0x00}},                                       /* read-modify-write */
    {5, 1, {0xEE}, {0x00}},                                       /* its end */
    {1, 1, {0xE2}, {0x01}},                                       /* reset, or no operation */
    {6, 1, {0x00}, {0xFF}}, {0}};
static const phrase pcd8544_phrases[] = {
    {4, 4, {0x21, 0x10, 0xC0, 0x20}, {0x02, 0x07, 0x3F, 0x02}},   /* a high voltage */
    {2, 3, {0x21, 0x80, 0x20}, {0x02, 0x7F, 0x02}},               /* any */
    {8, 1, {0x20}, {0x02}},                                       /* awake, in the basic set */
    {2, 1, {0x20}, {0x07}},                                       /* any Function Set */
    {8, 1, {0x0C}, {0x01}},                                       /* normal or inverse */
    {2, 1, {0x08}, {0x07}},                                       /* any mode, or a reserved code */
    {2, 1, {0x00}, {0x17}},                                       /* temperature or bias */
    {10, 1, {0x40}, {0x07}},                                      /* Y */
    {10, 1, {0x80}, {0x7F}},                                      /* X */
    {3, 1, {0xD0}, {0x07}},                                       /* about the last */
    {6, 1, {0x00}, {0xFF}}, {0}};
static const phrase sed1520_phrases[] = {
    {12, 1, {0x00}, {0x3F}},                                      /* column */
    {6, 1, {0x40}, {0x1F}},                                       /* about the last */
    {12, 1, {0xB8}, {0x03}},                                      /* page */
    {5, 1, {0xC0}, {0x1F}},                                       /* start line */
    {8, 2, {0xA4, 0xAF}, {0x00, 0x00}},                           /* a picture */
    {4, 1, {0xA0}, {0x01}},                                       /* ADC */
    {1, 1, {0xA5}, {0x00}},                                       /* static drive */
    {3, 1, {0xA8}, {0x01}},                                       /* duty */
    {1, 1, {0xAE}, {0x00}},                                       /* off */
    {4, 1, {0xE0}, {0x00}},                                       /* read-modify-write */
    {5, 1, {0xEE}, {0x00}},                                       /* its end */
    {1, 1, {0xE2}, {0x00}},                                       /* reset */
    {6, 1, {0x00}, {0xFF}}, {0}};
/* clang-format on */

typedef struct dialect {
    const model *controller;
    const phrase *phrases;
    outputs outputs;
    uint32_t look_one_in; /* a large frame is slow to draw naively */
} dialect;

static const dialect dialects[] = {
    {&ks0108_model, ks0108_phrases, {64, 64}, 40},
    {&st7920_model, st7920_phrases, {32, 256}, 20},
    {&st7565r_model, st7565r_phrases, {65, 132}, 30},
    {&pcd8544_model, pcd8544_phrases, {48, 84}, 15},
    {&sed1520_model, sed1520_phrases, {32, 61}, 15},
};

static const phrase *choose_phrase(host *h, const phrase *table) {
    uint32_t total = 0;
    for (size_t i = 0; table[i].weight; i++) total += table[i].weight;

    const phrase *p = table;
    for (uint32_t pick = below(h, total); pick >= p->weight; p++) pick -= p->weight;
    return p;
}

/* A host that slips breaks off. */
static void send_phrase(host *h, const dialect *d) {
    const phrase *p = choose_phrase(h, d->phrases);
    for (size_t i = 0; i < p->length; i++) {
        send_byte(h, true, (uint8_t)(p->codes[i] | (below(h, 256) & p->free[i])));
        if (slips(h)) return;
    }
}

/* An ST7920's user glyphs are a zero and then a small number. */
static uint8_t data_byte(host *h) {
    static const uint32_t limits[] = {1, 10, 128, 256, 256};
    bool has_text = h->rig->glass->controller == &st7920_model;
    return (uint8_t)below(h, has_text ? limits[below(h, COUNT(limits))] : 256);
}

static void send_data(host *h) {
    uint32_t count = 1 + below(h, one_in(h, 16) ? LONG_RUN : SHORT_RUN);
    for (; count > 0; count--) send_byte(h, false, data_byte(h));
}

/* By chance alone, an ST7920's cursor is seldom both blinking and on the glass. */
static void watch_cursor(host *h) {
    enum { BLINK_ON = 0x0D, SET_ADDRESS = 0x80, DRIVEN_WORDS = 32 };

    send_byte(h, true, BLINK_ON);
    send_byte(h, true, (uint8_t)(SET_ADDRESS + below(h, DRIVEN_WORDS)));
    wait_for_blink(h);
}

static void act(host *h, const dialect *d) {
    uint32_t pick = below(h, 100);
    if (pick < 52) send_phrase(h, d);
    else if (pick < 76) send_data(h);
    else if (pick < 86) read_data(h);
    else if (pick < 94) read_status(h);
    else if (pick < 99) select_chip(h);
    else if (h->rig->glass->controller == &st7920_model) watch_cursor(h);

    if (one_in(h, d->look_one_in)) look(h);
}

static void choose_bus(host *h, bus_choice buses) {
    board *b = &h->rig->board;
    b->serial = buses == SERIAL_ONLY || buses == SERIAL_8080_OR_6800;

    if (buses == PARALLEL_OR_SERIAL && one_in(h, 3)) {
        b->serial = true;
        add_setting(h->rig, "interface", "serial");
    }
    if (buses == SERIAL_8080_OR_6800 && !one_in(h, 3)) {
        b->serial = false;
        add_setting(h->rig, "interface", one_in(h, 2) ? "8080" : "6800");
    }
    b->write_only = b->serial;
}

static void prepare_st7920(host *h) {
    board *b = &h->rig->board;
    half_width_load(&b->half_width);

    b->datasheet_pace = one_in(h, 2);
    if (b->datasheet_pace) add_setting(h->rig, "pace", "datasheet");
}

static void choose_board(host *h, const graphic_module *entry) {
    board *b = &h->rig->board;
    b->own_contrast = entry->own_contrast;
    b->osc_hz = choose_hz(h, "osc", entry->glass.osc_hz, false);

    b->cold = one_in(h, 3);
    if (b->cold) add_setting(h->rig, "power", "cold");

    choose_bus(h, entry->buses);
    if (entry->glass.controller == &st7920_model) prepare_st7920(h);
}

void graphic_traffic_run(rig *r, const graphic_module *entry, uint64_t seed, uint64_t operations) {
    const dialect *d = dialects;
    while (d->controller != entry->glass.controller) d++;

    r->seed = seed;
    r->glass = &entry->glass;
    r->outputs = d->outputs;
    host h = host_for(r, operations);
    choose_board(&h, entry);

    rig_open(r);
    while (!finished(&h)) act(&h, d);
    rig_close(r);
}
