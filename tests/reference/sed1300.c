/* The SED1300: two lines of forty characters, on an 8-bit bus. */
#include "model.h"

#include <string.h>

enum {
    LAST_POSITION = 39,
    BUSY_TENTHS = 260,
    CLEAR_TENTHS = 20800,
    BLINK_CLOCKS = 32 * 1600,
    POWER_ON_NS = 5000000
};

typedef struct sed1300 {
    const board *board;
    countdown busy;
    blinker blink;
    uint8_t ddram[2][LAST_POSITION + 1];
    uint8_t line, position;
    bool down, block, blinks, display, cursor, suppress;
} sed1300;

static void power_on(void *chip, const board *on) {
    sed1300 *c = chip;
    c->board = on;
    memset(c->ddram, ' ', sizeof c->ddram);
    blinker_start(&c->blink, on->osc_hz, BLINK_CLOCKS);
    if (on->cold) countdown_start_ns(&c->busy, POWER_ON_NS);
}

static void run(void *chip, uint64_t ns) {
    sed1300 *c = chip;
    countdown_run(&c->busy, ns);
    blinker_run(&c->blink, ns);
}

static void step(sed1300 *c, bool down) {
    if (down && c->position > 0) c->position--;
    if (!down && c->position < LAST_POSITION) c->position++;
}

static void cursor_at_home(sed1300 *c) {
    c->line = c->position = 0;
}

static void clear_display_data(sed1300 *c) {
    memset(c->ddram, ' ', sizeof c->ddram);
    cursor_at_home(c);
    countdown_start(&c->busy, c->board->clock_hz, CLEAR_TENTHS);
}

static void system_reset(sed1300 *c) {
    c->down = c->block = c->blinks = c->display = c->cursor = c->suppress = false;
    cursor_at_home(c);
}

static void set_cursor_address(sed1300 *c, uint8_t code) {
    c->line = bit(code, 6);
    c->position = (code & 0x3F) > LAST_POSITION ? LAST_POSITION : code & 0x3F;
}

static void command(sed1300 *c, uint8_t code) {
    bool on = bit(code, 0);
    switch (code) {
    case 0x01: clear_display_data(c); break;
    case 0x02: cursor_at_home(c); break;
    case 0x03: c->position = 0; break;
    case 0x04:
    case 0x05: c->down = on; break;
    case 0x06:
    case 0x07: step(c, on); break;
    case 0x08:
    case 0x09: c->block = on; break;
    case 0x0A:
    case 0x0B: c->blinks = on; break;
    case 0x0C:
    case 0x0D: c->display = on; break;
    case 0x0E:
    case 0x0F: c->cursor = on; break;
    case 0x10: system_reset(c); break;
    case 0x20:
    case 0x60: c->suppress = bit(code, 6) && c->board->rows == 1; break;
    default:
        if (code >= 0x80) set_cursor_address(c, code);
    }
}

static void write_strobe(void *chip, bool a0, uint8_t pins) {
    sed1300 *c = chip;
    if (c->busy.tenths) return;
    countdown_start(&c->busy, c->board->clock_hz, BUSY_TENTHS);
    if (a0) {
        c->ddram[c->line][c->position] = pins;
        step(c, c->down);
    } else {
        command(c, pins);
    }
}

static uint8_t read_strobe(void *chip, bool a0) {
    const sed1300 *c = chip;
    (void)a0;
    return c->busy.tenths ? 0x80 : 0x00;
}

static uint32_t address(const void *chip) {
    const sed1300 *c = chip;
    return c->line * 0x40U + c->position;
}

static bool lit(const void *chip, unsigned com, unsigned seg) {
    const sed1300 *c = chip;
    unsigned line = com / 8;
    unsigned row = com % 8;
    unsigned position = seg / 5;
    if (!c->display) return false;

    if (c->cursor && line == c->line && position == c->position) {
        bool shown = c->blink.second_phase;
        if (c->block && row < 7 && shown) return true;
        if (!c->block && row == 7 && (shown || !c->blinks)) return true;
    }
    if (c->suppress && (c->down ? position <= c->position : position >= c->position)) return false;
    return bit(c->board->rom[c->ddram[line][position]].rows[row], 4 - seg % 5);
}

static outlook look_ahead(const void *chip) {
    const sed1300 *c = chip;
    return (outlook){countdown_left_ns(&c->busy), 0, blinker_left_ns(&c->blink), WHOLE_BYTES,
                     false};
}

const model sed1300_model = {sizeof(sed1300), power_on, run,        write_strobe, read_strobe, NULL,
                             address,         lit,      look_ahead, NULL};
