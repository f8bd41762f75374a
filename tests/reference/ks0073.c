/* The KS0073 as the EA modules strap it: IE=1, and EXT=1, under which LP does nothing. */
#include "model.h"

#include <string.h>

enum {
    CELLS = 80,
    GROUPS = 4, /* of eight commons */
    CLEAR_TENTHS = 4130,
    INSTRUCTION_TENTHS = 105,
    DATA_TENTHS = 116,
    BLINK_CLOCKS = 100000,
    POWER_ON_NS = 20000000
};

typedef enum ram { DDRAM, CGRAM, SEGRAM } ram;

typedef struct ks0073 {
    const board *board;
    countdown busy;
    blinker blink;
    uint8_t ddram[CELLS], cgram[64], segram[16];
    uint8_t ac, old_ac, dr, held, hs, ds, sq;
    unsigned shift[GROUPS]; /* cells to the left, modulo 80 */
    ram selected;
    bool up, shifts, display, cursor, blinks, eight_bit, low_nibble;
    bool n, re, dh, rev, be, pd, bid, fw, bw, nw;
} ks0073;

static void power_on(void *chip, const board *on) {
    ks0073 *c = chip;
    c->board = on;
    memset(c->ddram, ' ', CELLS);
    c->up = c->eight_bit = c->n = true;
    blinker_start(&c->blink, on->osc_hz, BLINK_CLOCKS);
    if (on->cold) countdown_start_ns(&c->busy, POWER_ON_NS);
}

static void run(void *chip, uint64_t ns) {
    ks0073 *c = chip;
    countdown_run(&c->busy, ns);
    blinker_run(&c->blink, ns);
}

static unsigned lines(const ks0073 *c) {
    if (c->nw) return 4;
    return c->n ? 2 : 1;
}

/* The DDRAM cell at an address, or -1. */
static int cell_at(const ks0073 *c, uint8_t address) {
    unsigned length = CELLS / lines(c);
    unsigned pitch = 128 / lines(c);
    return address % pitch < length ? (int)(address / pitch * length + address % pitch) : -1;
}

static uint8_t address_of(const ks0073 *c, unsigned cell) {
    unsigned length = CELLS / lines(c);
    return (uint8_t)(cell / length * (128 / lines(c)) + cell % length);
}

static uint8_t *pointed_byte(ks0073 *c) {
    if (c->selected == CGRAM) return &c->cgram[c->ac & 0x3F];
    if (c->selected == SEGRAM) return &c->segram[c->ac & 0x0F];
    int cell = cell_at(c, c->ac);
    return cell < 0 ? NULL : &c->ddram[cell];
}

static void load_dr(ks0073 *c) {
    const uint8_t *byte = pointed_byte(c);
    c->dr = byte ? *byte : ' ';
}

static void step_ac(ks0073 *c, bool up) {
    static const uint8_t masks[] = {[DDRAM] = 0x7F, [CGRAM] = 0x3F, [SEGRAM] = 0x0F};
    int cell = c->selected == DDRAM ? cell_at(c, c->ac) : -1;
    if (cell >= 0) c->ac = address_of(c, (unsigned)(cell + (up ? 1 : CELLS - 1)) % CELLS);
    else c->ac = (uint8_t)(c->ac + (up ? 1 : -1)) & masks[c->selected];
}

static void shift_display(ks0073 *c, bool left) {
    for (unsigned group = 0; group < GROUPS; group++) {
        if (bit(c->ds, group)) c->shift[group] = (c->shift[group] + (left ? 1 : CELLS - 1)) % CELLS;
    }
}

/* Call it before AC or FW changes. Assumed: while busy, status shows the counter from before. */
static void begin(ks0073 *c, uint32_t tenths) {
    c->old_ac = c->ac;
    /* 6/5 of 11.6 clocks is no whole number of tenths, so this one counts fiftieths. */
    countdown_start(&c->busy, c->board->osc_hz * 5, tenths * (c->fw ? 6U : 5U));
}

static void return_home(ks0073 *c) {
    c->ac = 0;
    c->selected = DDRAM;
    memset(c->shift, 0, sizeof c->shift);
}

static void clear_display(ks0073 *c) {
    memset(c->ddram, ' ', CELLS);
    c->up = true;
    return_home(c);
}

static void function_set(ks0073 *c, uint8_t code) {
    c->eight_bit = bit(code, 4);
    c->n = bit(code, 3);
    c->re = bit(code, 2);
    if (c->re) {
        c->be = bit(code, 1);
    } else {
        c->dh = bit(code, 1);
        c->rev = bit(code, 0);
    }
}

static void set_address(ks0073 *c, ram selected, uint8_t address) {
    c->selected = selected;
    c->ac = address;
    load_dr(c);
}

static void basic_instruction(ks0073 *c, uint8_t code) {
    if (code >= 0x80) {
        set_address(c, DDRAM, (code & 0x7F) + (c->nw && (code == 0x94 || code == 0xD4) ? 12 : 0));
    } else if (code >= 0x40) {
        set_address(c, CGRAM, code & 0x3F);
    } else if (code >= 0x18) {
        shift_display(c, !bit(code, 2));
    } else if (code >= 0x10) {
        step_ac(c, bit(code, 2));
        if (c->selected == DDRAM) load_dr(c);
    } else if (code >= 0x08) {
        c->display = bit(code, 2);
        c->cursor = bit(code, 1);
        c->blinks = bit(code, 0);
    } else if (code >= 0x04) {
        c->up = bit(code, 1);
        c->shifts = bit(code, 0);
    } else {
        return_home(c);
    }
}

static void extended_instruction(ks0073 *c, uint8_t code) {
    if (code >= 0x80) {
        c->sq = (code & 0x3F) > 48 ? 48 : code & 0x3F;
    } else if (code >= 0x40) {
        set_address(c, SEGRAM, code & 0x0F);
    } else if (code >= 0x10) {
        *(c->dh ? &c->ds : &c->hs) = code & 0x0F;
    } else if (code >= 0x08) {
        c->fw = bit(code, 2);
        c->bw = bit(code, 1);
        c->nw = bit(code, 0);
    } else if (code >= 0x04) {
        c->bid = bit(code, 0);
    } else {
        c->pd = bit(code, 0);
    }
}

static void instruction(ks0073 *c, uint8_t code) {
    if (code == 0x00 || (c->re && (code == 0x04 || code == 0x05))) return; /* undefined */
    begin(c, code == 0x01 || (code < 0x04 && !c->re) ? CLEAR_TENTHS : INSTRUCTION_TENTHS);
    if (code == 0x01) clear_display(c);
    else if (code >> 5 == 1) function_set(c, code);
    else if (c->re) extended_instruction(c, code);
    else basic_instruction(c, code);
}

static void write_data(ks0073 *c, uint8_t value) {
    uint8_t *byte = pointed_byte(c);
    begin(c, DATA_TENTHS);
    c->dr = value;
    if (byte) *byte = value;
    step_ac(c, c->up);
    if (c->shifts && c->selected == DDRAM) shift_display(c, c->up);
}

static bool takes_nibbles(const ks0073 *c) {
    return !c->eight_bit && !c->board->serial;
}

static void write_strobe(void *chip, bool rs, uint8_t pins) {
    ks0073 *c = chip;
    if (c->busy.tenths) return;
    if (takes_nibbles(c)) {
        c->low_nibble = !c->low_nibble;
        if (c->low_nibble) {
            c->held = pins & 0xF0;
            return;
        }
        pins = c->held | pins >> 4;
    }
    if (rs) write_data(c, pins);
    else instruction(c, pins);
}

static uint8_t status(const ks0073 *c) {
    return c->busy.tenths ? 0x80 | c->old_ac : c->ac;
}

static uint8_t read_strobe(void *chip, bool rs) {
    ks0073 *c = chip;
    uint8_t value = rs ? c->dr : status(c);
    if (takes_nibbles(c)) value = (uint8_t)(c->low_nibble ? value << 4 : value & 0xF0);
    if (rs && c->busy.tenths) return value; /* assumed */
    if (takes_nibbles(c)) c->low_nibble = !c->low_nibble;
    if (rs && !c->low_nibble) {
        begin(c, DATA_TENTHS);
        step_ac(c, c->up);
        load_dr(c);
    }
    return value;
}

static uint32_t address(const void *chip) {
    const ks0073 *c = chip;
    return c->ac;
}

/* `dot` counts from the right of the cell, as bits do. */
static bool glyph_dot(const ks0073 *c, uint8_t code, unsigned row, unsigned dot) {
    if (code >= 0x10) return bit(c->board->rom[code].rows[row], dot);
    uint8_t byte = c->cgram[(code & 7U) * 8 + row];
    bool blinks = bit(byte, 7) || (bit(byte, 6) && dot == (c->fw ? 5U : 4U));
    return bit(byte, dot) && !(c->be && blinks && c->blink.second_phase);
}

static bool with_cursor(const ks0073 *c, bool dark, unsigned row) {
    if (c->bw) return dark != c->blink.second_phase;
    return dark || (c->cursor && row == 7) || (c->blinks && c->blink.second_phase);
}

static bool lit(const void *chip, unsigned com, unsigned seg) {
    const ks0073 *c = chip;
    unsigned group = com / 8;
    unsigned width = c->fw ? 6 : 5;
    unsigned length = CELLS / lines(c);
    unsigned line = c->nw ? group : group / 2;
    if (!c->display || c->pd || line >= lines(c)) return false;

    unsigned x = c->bid ? c->board->columns * 5U - 1 - seg : seg;
    if (!c->nw && group % 2) x += 60; /* the line goes on where the chip's own segments end */
    if (bit(c->hs, group)) x += c->sq;
    unsigned cell = line * length + (x / width + c->shift[group]) % length;
    bool dark = glyph_dot(c, c->ddram[cell], com % 8, width - 1 - x % width);
    if ((int)cell == cell_at(c, c->ac)) dark = with_cursor(c, dark, com % 8);
    return dark != c->rev;
}

static outlook look_ahead(const void *chip) {
    const ks0073 *c = chip;
    return (outlook){countdown_left_ns(&c->busy), 0, blinker_left_ns(&c->blink),
                     takes_nibbles(c) ? NIBBLES_ON_D7_D4 : WHOLE_BYTES, c->low_nibble};
}

const model ks0073_model = {sizeof(ks0073), power_on, run, write_strobe, read_strobe,
                            NULL,           address,  lit, look_ahead,   NULL};
