/* The HD44780 and its six relatives. */
#include "model.h"

#include <string.h>

enum { CELLS = 80, BLINK_CLOCKS = 102400 };

typedef struct figures {
    uint32_t instruction_tenths, clear_tenths, data_tenths;
    uint32_t step_lag_tenths; /* BF falling to AC stepping, after a data access */
    uint32_t set_lag_tenths;  /* the same after an address set */
    uint32_t power_on_ns;
} figures;

static const figures parts[] = {
    [HD44780U] = {100, 4100, 100, 15, 0, 10000000}, [HD44780] = {100, 4100, 100, 15, 0, 10000000},
    [SED1278] = {100, 4100, 100, 0, 50, 10000000},  [KS0066] = {100, 4100, 110, 0, 0, 10000000},
    [ST7066U] = {100, 4100, 100, 0, 0, 40000000},   [SPLC780D] = {100, 4100, 100, 0, 0, 10000000},
    [AIP31068] = {105, 4130, 116, 0, 0, 15000000},
};

typedef struct hd44780 {
    const board *board;
    countdown busy, address_lag;
    blinker blink;
    uint8_t ddram[CELLS], cgram[64];
    uint8_t ac, old_ac, dr, held;
    unsigned shift; /* cells to the left, modulo 80 */
    bool in_cgram, up, shifts, display, cursor, blinks, eight_bit, two_lines, tall, low_nibble;
} hd44780;

static void power_on(void *chip, const board *on) {
    hd44780 *c = chip;
    c->board = on;
    memset(c->ddram, ' ', CELLS);
    c->up = c->eight_bit = true;
    blinker_start(&c->blink, on->osc_hz, BLINK_CLOCKS);
    if (on->cold) countdown_start_ns(&c->busy, parts[on->part].power_on_ns);
}

static void run(void *chip, uint64_t ns) {
    hd44780 *c = chip;
    countdown_run(&c->busy, ns);
    countdown_run(&c->address_lag, ns);
    blinker_run(&c->blink, ns);
}

/* The DDRAM cell at an address, or -1. */
static int cell_at(const hd44780 *c, uint8_t address) {
    if (!c->two_lines) return address < 0x50 ? address : -1;
    if (address < 0x28) return address;
    return address >= 0x40 && address < 0x68 ? address - 0x40 + 40 : -1;
}

static uint8_t *pointed_byte(hd44780 *c) {
    if (c->in_cgram) return &c->cgram[c->ac & 0x3F];
    int cell = cell_at(c, c->ac);
    return cell < 0 ? NULL : &c->ddram[cell];
}

static void load_dr(hd44780 *c) {
    const uint8_t *byte = pointed_byte(c);
    c->dr = byte ? *byte : ' ';
}

static void jump_the_gap(hd44780 *c) {
    if (c->two_lines && bit(c->ac, 5) && bit(c->ac, 3)) c->ac = bit(c->ac, 6) ? 0x00 : 0x40;
}

static void step_ac(hd44780 *c, bool up) {
    uint8_t next = (uint8_t)(c->ac + (up ? 1 : -1)) & 0x7F;
    if (c->in_cgram) {
        c->ac = next & 0x3F;
        return;
    }
    if (!up && c->ac == 0x00) next = c->two_lines ? 0x67 : 0x4F;
    if (!up && c->ac == 0x40 && c->two_lines) next = 0x27;
    if (up && c->ac == 0x4F && !c->two_lines) next = 0x00;
    c->ac = next;
    jump_the_gap(c);
}

static void shift_display(hd44780 *c, bool left) {
    c->shift = (c->shift + (left ? 1 : CELLS - 1)) % CELLS;
}

/* Call it before AC changes. Assumed: while busy, status shows the counter from before. */
static void begin(hd44780 *c, uint32_t tenths, uint32_t lag_tenths) {
    c->old_ac = c->ac;
    countdown_start(&c->busy, c->board->osc_hz, tenths);
    countdown_start(&c->address_lag, c->board->osc_hz, tenths + lag_tenths);
}

static void return_home(hd44780 *c) {
    c->ac = 0;
    c->in_cgram = false;
    c->shift = 0;
}

static void clear_display(hd44780 *c) {
    memset(c->ddram, ' ', CELLS);
    c->up = true;
    return_home(c);
}

static void cursor_or_display_shift(hd44780 *c, uint8_t code) {
    if (bit(code, 3)) {
        shift_display(c, !bit(code, 2));
        return;
    }
    step_ac(c, bit(code, 2));
    if (!c->in_cgram) load_dr(c);
}

static void set_address(hd44780 *c, uint8_t code) {
    c->in_cgram = !bit(code, 7);
    c->ac = code & (c->in_cgram ? 0x3F : 0x7F);
    if (!c->in_cgram) jump_the_gap(c);
    load_dr(c);
}

static void instruction(hd44780 *c, uint8_t code) {
    const figures *part = &parts[c->board->part];
    if (code == 0x00) return;
    begin(c, code < 0x04 ? part->clear_tenths : part->instruction_tenths,
          code >= 0x40 ? part->set_lag_tenths : 0);
    if (code >= 0x40) {
        set_address(c, code);
    } else if (code >= 0x20) {
        c->eight_bit = bit(code, 4) || c->board->write_only;
        c->two_lines = bit(code, 3);
        c->tall = bit(code, 2) && !c->two_lines;
        if (!c->in_cgram) jump_the_gap(c); /* assumed */
    } else if (code >= 0x10) {
        cursor_or_display_shift(c, code);
    } else if (code >= 0x08) {
        c->display = bit(code, 2);
        c->cursor = bit(code, 1);
        c->blinks = bit(code, 0);
    } else if (code >= 0x04) {
        c->up = bit(code, 1);
        c->shifts = bit(code, 0);
    } else if (code >= 0x02) {
        return_home(c);
    } else {
        clear_display(c);
    }
}

static void begin_data_access(hd44780 *c) {
    const figures *part = &parts[c->board->part];
    begin(c, part->data_tenths, part->step_lag_tenths);
}

static void write_data(hd44780 *c, uint8_t value) {
    uint8_t *byte = pointed_byte(c);
    begin_data_access(c);
    c->dr = value;
    if (byte) *byte = value;
    step_ac(c, c->up);
    if (c->shifts && !c->in_cgram) shift_display(c, c->up);
}

static void write_strobe(void *chip, bool rs, uint8_t pins) {
    hd44780 *c = chip;
    if (c->busy.tenths) return;
    if (!c->eight_bit) {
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

static uint8_t status(const hd44780 *c) {
    return (uint8_t)((c->busy.tenths ? 0x80 : 0) | (c->address_lag.tenths ? c->old_ac : c->ac));
}

static uint8_t read_strobe(void *chip, bool rs) {
    hd44780 *c = chip;
    if (c->board->write_only) return 0;

    uint8_t value = rs ? c->dr : status(c);
    if (!c->eight_bit) value = (uint8_t)(c->low_nibble ? value << 4 : value & 0xF0);
    if (rs && c->busy.tenths) return value; /* assumed */
    if (!c->eight_bit) c->low_nibble = !c->low_nibble;
    if (rs && !c->low_nibble) {
        begin_data_access(c);
        step_ac(c, c->up);
        load_dr(c);
    }
    return value;
}

static uint32_t address(const void *chip) {
    const hd44780 *c = chip;
    return c->ac;
}

static uint8_t pattern(const hd44780 *c, uint8_t code, unsigned row) {
    if (code >= 0x10) return row < 10 ? c->board->rom[code].rows[row] : 0;
    return c->cgram[c->tall ? (code >> 1 & 3U) * 16 + row : (code & 7U) * 8 + row];
}

static bool lit(const void *chip, unsigned com, unsigned seg) {
    const hd44780 *c = chip;
    unsigned height = c->tall ? 11 : 8;
    unsigned line = com / height;
    unsigned row = com % height;
    unsigned length = c->two_lines ? 40 : 80;
    if (!c->display || line >= (c->two_lines ? 2U : 1U)) return false;

    unsigned cell = line * length + (seg / 5 + c->shift) % length;
    if ((int)cell == cell_at(c, c->ac)) {
        if (c->cursor && row == height - 1) return true;
        if (c->blinks && c->blink.second_phase) return true;
    }
    return bit(pattern(c, c->ddram[cell], row), 4 - seg % 5);
}

static outlook look_ahead(const void *chip) {
    const hd44780 *c = chip;
    return (outlook){countdown_left_ns(&c->busy), countdown_left_ns(&c->address_lag),
                     blinker_left_ns(&c->blink), c->eight_bit ? WHOLE_BYTES : NIBBLES_ON_D7_D4,
                     c->low_nibble};
}

const model hd44780_model = {sizeof(hd44780), power_on, run,        write_strobe, read_strobe, NULL,
                             address,         lit,      look_ahead, NULL};
