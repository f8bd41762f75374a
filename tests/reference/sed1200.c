/* The SED1200: two lines of ten characters, on a 4-bit bus. */
#include "model.h"

#include <string.h>

enum { LAST_POSITION = 9, BUSY_TENTHS = 160, BLINK_CLOCKS = 32 * 1600 };

typedef struct sed1200 {
    const board *board;
    countdown busy;
    blinker blink;
    uint8_t ddram[2][LAST_POSITION + 1], cgram[32];
    uint8_t line, position, cgram_row, held;
    bool down, block, blinks, display, cursor, two_lines, low_nibble;
} sed1200;

static void power_on(void *chip, const board *on) {
    sed1200 *c = chip;
    c->board = on;
    memset(c->ddram, ' ', sizeof c->ddram);
    blinker_start(&c->blink, on->osc_hz, BLINK_CLOCKS);
}

static void run(void *chip, uint64_t ns) {
    sed1200 *c = chip;
    countdown_run(&c->busy, ns);
    blinker_run(&c->blink, ns);
}

static void step(sed1200 *c, bool down) {
    if (down && c->position > 0) c->position--;
    if (!down && c->position < LAST_POSITION) c->position++;
}

static void system_reset(sed1200 *c) {
    c->down = c->block = c->blinks = c->display = c->cursor = c->two_lines = false;
    c->line = c->position = 0;
}

static void switch_command(sed1200 *c, uint8_t code) {
    bool on = bit(code, 0);
    switch (code & 0xFE) {
    case 0x04: c->down = on; break;
    case 0x06: step(c, on); break;
    case 0x08: c->block = on; break;
    case 0x0A: c->blinks = on; break;
    case 0x0C: c->display = on; break;
    case 0x0E: c->cursor = on; break;
    case 0x12: c->two_lines = on; break;
    default: break;
    }
}

static void command(sed1200 *c, uint8_t code) {
    if (code >= 0x80) {
        c->line = bit(code, 6);
        c->position = (code & 0x3F) > LAST_POSITION ? LAST_POSITION : code & 0x3F;
    } else if (code >= 0x40 && code < 0x60) {
        c->cgram[c->cgram_row] = code & 0x1F;
        c->cgram_row = (c->cgram_row + 1U) % 32;
    } else if (code >= 0x20 && code < 0x30) {
        c->cgram_row = (code & 3) * 8;
    } else if (code == 0x10) {
        system_reset(c);
    } else {
        switch_command(c, code);
    }
}

static void write_strobe(void *chip, bool a0, uint8_t pins) {
    sed1200 *c = chip;
    if (c->busy.tenths) return;
    c->low_nibble = !c->low_nibble;
    if (c->low_nibble) {
        c->held = (uint8_t)(pins << 4);
        return;
    }
    uint8_t byte = c->held | (pins & 0x0F);
    countdown_start(&c->busy, c->board->clock_hz, BUSY_TENTHS);
    if (a0) {
        c->ddram[c->line][c->position] = byte;
        step(c, c->down);
    } else {
        command(c, byte);
    }
}

static uint8_t read_strobe(void *chip, bool a0) {
    const sed1200 *c = chip;
    (void)a0; /* assumed: the sheet shows the flag only with A0 = 0 */
    return c->busy.tenths ? 0x08 : 0x00;
}

static void pulse_cs(void *chip) {
    sed1200 *c = chip;
    c->low_nibble = false;
}

static uint32_t address(const void *chip) {
    const sed1200 *c = chip;
    return c->line * 0x40U + c->position;
}

static bool lit(const void *chip, unsigned com, unsigned seg) {
    const sed1200 *c = chip;
    unsigned line = com / 8;
    unsigned row = com % 8;
    if (!c->display || (line == 1 && !c->two_lines)) return false;

    if (c->cursor && line == c->line && seg / 5 == c->position) {
        bool shown = c->blink.second_phase;
        if (c->block && shown) return true;
        if (!c->block && row == 7 && (shown || !c->blinks)) return true;
    }
    uint8_t code = c->ddram[line][seg / 5];
    return bit(code < 4 ? c->cgram[code * 8 + row] : c->board->rom[code].rows[row], 4 - seg % 5);
}

static outlook look_ahead(const void *chip) {
    const sed1200 *c = chip;
    return (outlook){countdown_left_ns(&c->busy), 0, blinker_left_ns(&c->blink), NIBBLES_ON_D3_D0,
                     c->low_nibble};
}

const model sed1200_model = {sizeof(sed1200), power_on, run, write_strobe, read_strobe,
                             pulse_cs,        address,  lit, look_ahead,   NULL};
