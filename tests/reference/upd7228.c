/* The uPD7228: two banks of fifty dot columns, and a character generator that writes into them. */
#include "model.h"

enum { COLUMNS = 50, BUSY_TENTHS = 640 };

typedef enum data_mode { WRITE, OR, AND, READ, CHARACTER_DOWN, CHARACTER_UP } data_mode;

typedef struct upd7228 {
    const board *board;
    countdown busy;
    uint8_t ram[128]; /* by address: bytes outside the banks stay 0 */
    uint8_t pointer, step_field, smm, input, output;
    data_mode mode;
    bool display, stopped, low_nibble;
} upd7228;

static void power_on(void *chip, const board *on) {
    upd7228 *c = chip;
    c->board = on;
}

static void run(void *chip, uint64_t ns) {
    upd7228 *c = chip;
    countdown_run(&c->busy, ns);
}

static void store(upd7228 *c, unsigned address, unsigned value) {
    if (address % 64 < COLUMNS) c->ram[address % 128] = (uint8_t)value;
}

static void step(upd7228 *c, unsigned field) {
    static const uint8_t steps[] = {1, 127, 1, 0};
    c->pointer = (c->pointer + steps[field & 3]) % 128;
}

static void prefetch(upd7228 *c) {
    c->output = c->ram[c->pointer];
    step(c, c->step_field);
}

static bool in_character_mode(const upd7228 *c) {
    return c->mode == CHARACTER_DOWN || c->mode == CHARACTER_UP;
}

static void write_character(upd7228 *c, uint8_t code) {
    for (unsigned i = 0; i < 5; i++) {
        unsigned dot = c->mode == CHARACTER_UP ? i : 4 - i; /* the left column lands highest */
        unsigned column = c->ram[c->pointer] & 0x80;
        for (unsigned row = 0; row < 7; row++) {
            if (bit(c->board->rom[code].rows[row], dot)) column |= 1U << row;
        }
        store(c, c->pointer, column);
        step(c, c->mode == CHARACTER_DOWN);
    }
}

static void change_bit(upd7228 *c, unsigned number, bool set, unsigned field) {
    unsigned old = c->ram[c->pointer];
    store(c, c->pointer, set ? old | 1U << number : old & ~(1U << number));
    step(c, field);
}

static void set_data_mode(upd7228 *c, uint8_t code) {
    static const data_mode modes[] = {READ, WRITE, OR, AND};
    c->mode = modes[code >> 2 & 3];
    c->step_field = code & 3;
    if (c->mode == READ) prefetch(c);
}

static void command(upd7228 *c, uint8_t code) {
    if (code >= 0x80) {
        c->pointer = code & 0x7F;
        if (c->mode == READ) prefetch(c);
    } else if ((code == 0x7C || code == 0x7D) && in_character_mode(c)) {
        for (int i = 0; i < 5; i++) change_bit(c, 7, bit(code, 0), c->mode == CHARACTER_DOWN);
    } else if (code == 0x71 || code == 0x72) {
        c->mode = code == 0x71 ? CHARACTER_DOWN : CHARACTER_UP;
    } else if (code >= 0x60 && code < 0x70) {
        set_data_mode(c, code);
    } else if (code >= 0x20 && code < 0x60) {
        change_bit(c, code >> 2 & 7, code >= 0x40, code);
    } else if (code >= 0x18 && code < 0x20) {
        c->smm = code & 7;
    } else if (code == 0x08 || code == 0x09) {
        c->display = bit(code, 0);
    } else if (code == 0x01) {
        c->stopped = true;
        set_data_mode(c, 0x64);
    }
}

static void write_data(upd7228 *c, uint8_t value) {
    if (c->mode == READ) { /* assumed: with no R/W pin, every data strobe is then a read */
        prefetch(c);
        return;
    }
    if (in_character_mode(c)) {
        write_character(c, value);
        return;
    }
    if (c->mode == OR) value |= c->ram[c->pointer];
    if (c->mode == AND) value &= c->ram[c->pointer];
    store(c, c->pointer, value);
    step(c, c->step_field);
}

static void write_strobe(void *chip, bool is_command, uint8_t pins) {
    upd7228 *c = chip;
    if (c->busy.tenths) return;
    if (!c->board->serial) {
        /* Assumed: nibbles shift in, so a pair that began with a read takes the last one written.
         */
        c->input = (uint8_t)(c->input << 4 | (pins & 0x0F));
        c->low_nibble = !c->low_nibble;
        if (c->low_nibble) return;
        pins = c->input;
    }
    countdown_start(&c->busy, c->board->clock_hz, BUSY_TENTHS);
    if (is_command) command(c, pins);
    else write_data(c, pins);
}

static uint8_t read_strobe(void *chip, bool is_command) {
    upd7228 *c = chip;
    uint8_t value = c->output;
    if (is_command || c->mode != READ) return 0;
    if (!c->board->serial) value = c->low_nibble ? value & 0x0F : value >> 4;
    if (c->busy.tenths) return value;
    if (!c->board->serial) c->low_nibble = !c->low_nibble;
    if (!c->low_nibble) {
        countdown_start(&c->busy, c->board->clock_hz, BUSY_TENTHS);
        prefetch(c);
    }
    return value;
}

static void pulse_cs(void *chip) {
    upd7228 *c = chip;
    c->low_nibble = c->stopped = false;
}

static uint32_t address(const void *chip) {
    const upd7228 *c = chip;
    return c->pointer;
}

static bool lit(const void *chip, unsigned com, unsigned seg) {
    const upd7228 *c = chip;
    bool sixteen_rows = bit(c->smm, 2);
    if (!c->display || c->stopped || (com >= 8 && !sixteen_rows)) return false;
    if (c->smm == 7 && seg >= 42) return false; /* their pins drive rows 8-15 instead */
    unsigned bank = sixteen_rows ? com / 8 : c->smm & 1U;
    return bit(c->ram[bank * 0x40 + seg], com % 8);
}

static outlook look_ahead(const void *chip) {
    const upd7228 *c = chip;
    return (outlook){countdown_left_ns(&c->busy), 0, 0,
                     c->board->serial ? WHOLE_BYTES : NIBBLES_ON_D3_D0, c->low_nibble};
}

const model upd7228_model = {sizeof(upd7228), power_on, run, write_strobe, read_strobe,
                             pulse_cs,        address,  lit, look_ahead,   NULL};
