/* The ST7032 and the ST7036, strapped for their instruction tables. */
#include "model.h"

#include <string.h>

enum { CELLS = 80, GLYPHS = 8, GLYPH_ROWS = 8, ICONS = 16, THREE_LINE_RING = 16 };
enum { CLEAR_TENTHS = 4100, INSTRUCTION_TENTHS = 100, POWER_ON_NS = 40000000, BLINK_FRAMES = 64 };
enum { RESET_TRIM = 4, RESET_CONTRAST = 32, RESET_GAIN = 2, CONTRAST_OFFSET = 36 };

static const double THRESHOLD_VOLTS = 1.2;

typedef enum memory { DDRAM, CGRAM, ICON_RAM } memory;
typedef enum layout { ONE_LINE, ONE_TALL_LINE, TWO_LINES, THREE_LINES } layout;

typedef struct st7032 {
    const board *board;
    countdown busy;
    uint64_t age_ns;
    uint8_t ddram[CELLS], cgram[GLYPHS * GLYPH_ROWS], icons[ICONS];
    uint8_t ac, old_ac, dr, held;
    memory target;
    unsigned shift; /* cells to the left, modulo 80 */
    unsigned table, trim, contrast, gain;
    bool up, shifts, display, cursor, blinks, eight_bit, low_nibble;
    bool n, dh, ud, quarter_bias, booster, follower;
} st7032;

static void power_on(void *chip, const board *on) {
    st7032 *c = chip;
    c->board = on;
    memset(c->ddram, ' ', CELLS);
    c->up = c->eight_bit = true;
    c->trim = RESET_TRIM;
    c->contrast = RESET_CONTRAST;
    c->gain = RESET_GAIN;

    if (on->cold) countdown_start_ns(&c->busy, POWER_ON_NS);
}

static void run(void *chip, uint64_t ns) {
    st7032 *c = chip;
    countdown_run(&c->busy, ns);
    c->age_ns += ns;
}

/* Assumed: the oscillator follows the sheet's frame rates. */
static uint32_t osc_hz(const st7032 *c) {
    static const uint64_t at_3v[] = {122, 131, 144, 161, 183, 221, 274, 347};
    static const uint64_t at_5v[] = {120, 133, 149, 167, 192, 227, 277, 347};
    const uint64_t *rates = c->board->low_supply ? at_3v : at_5v;
    return (uint32_t)(c->board->osc_hz * rates[c->trim] / rates[RESET_TRIM]);
}

/* Assumed: N does not count on three-line glass, nor DH with two lines. */
static layout layout_of(const st7032 *c) {
    if (c->board->rows == 3) return THREE_LINES;
    if (c->n) return TWO_LINES;
    return c->dh ? ONE_TALL_LINE : ONE_LINE;
}

typedef struct geometry {
    unsigned ring, last_address, duty, row_clocks;
} geometry;

static const geometry *geometry_of(const st7032 *c) {
    static const geometry geometries[] = {[ONE_LINE] = {80, 0x4F, 9, 400},
                                          [ONE_TALL_LINE] = {40, 0x27, 17, 200},
                                          [TWO_LINES] = {40, 0x67, 17, 200},
                                          [THREE_LINES] = {THREE_LINE_RING, 0x2F, 25, 160}};
    return &geometries[layout_of(c)];
}

/* The DDRAM cell at an address, or -1. */
static int cell_at(const st7032 *c, uint8_t address) {
    if (address > geometry_of(c)->last_address) return -1;
    if (layout_of(c) != TWO_LINES || address < 0x28) return address;
    return address >= 0x40 ? address - 0x40 + 40 : -1;
}

static uint8_t *pointed_byte(st7032 *c) {
    if (c->target == CGRAM) return &c->cgram[c->ac];
    if (c->target == ICON_RAM) return &c->icons[c->ac];

    int cell = cell_at(c, c->ac);
    return cell < 0 ? NULL : &c->ddram[cell];
}

static void load_dr(st7032 *c) {
    const uint8_t *byte = pointed_byte(c);
    c->dr = byte ? *byte : ' ';
}

static unsigned next_ddram_address(const st7032 *c, bool up) {
    unsigned last = geometry_of(c)->last_address;
    if (c->ac == (up ? last : 0)) return up ? 0 : last;
    if (layout_of(c) == TWO_LINES && c->ac == (up ? 0x27 : 0x40)) return up ? 0x40 : 0x27;
    return (c->ac + (up ? 1U : 127U)) % 128;
}

static void step_ac(st7032 *c, bool up) {
    unsigned size = c->target == CGRAM ? sizeof c->cgram : ICONS;
    if (c->target == DDRAM) c->ac = (uint8_t)next_ddram_address(c, up);
    else c->ac = (uint8_t)((c->ac + (up ? 1 : size - 1)) % size);
}

static void shift_display(st7032 *c, bool left) {
    c->shift = (c->shift + (left ? 1 : CELLS - 1)) % CELLS;
}

/* Call it before AC or the oscillator changes. */
static void begin(st7032 *c, uint32_t tenths) {
    c->old_ac = c->ac;
    countdown_start(&c->busy, osc_hz(c), tenths);
}

static void return_home(st7032 *c) {
    c->ac = 0;
    c->target = DDRAM;
    c->shift = 0;
}

static void set_address(st7032 *c, memory target, uint8_t address) {
    c->target = target;
    c->ac = address;
    load_dr(c);
}

static void function_set(st7032 *c, uint8_t code) {
    c->eight_bit = bit(code, 4) || c->board->write_only;
    c->n = bit(code, 3);
    c->dh = bit(code, 2);
    c->table = code & (c->board->part == ST7032 ? 1U : 3U);
}

static void table_0(st7032 *c, uint8_t code) {
    if (code >= 0x40) {
        set_address(c, CGRAM, code & 0x3F);
    } else if (bit(code, 3)) {
        shift_display(c, !bit(code, 2));
    } else {
        step_ac(c, bit(code, 2));
        if (c->target == DDRAM) load_dr(c);
    }
}

static void table_1(st7032 *c, uint8_t code) {
    if (code >= 0x70) {
        c->contrast = (c->contrast & 0x30) | (code & 0x0FU);
    } else if (code >= 0x60) {
        c->follower = bit(code, 3);
        c->gain = code & 7U;
    } else if (code >= 0x50) {
        c->booster = bit(code, 2);
        c->contrast = (c->contrast & 0x0F) | (code & 3U) << 4;
    } else if (code >= 0x40) {
        set_address(c, ICON_RAM, code & 0x0F);
    } else {
        c->quarter_bias = bit(code, 3);
        if (c->board->part == ST7032) c->trim = code & 7U;
    }
}

/* Codes 10-1F and 40-7F. Assumed: table 3 acts as table 2. */
static void tabled_instruction(st7032 *c, uint8_t code) {
    if (c->table == 0) table_0(c, code);
    else if (c->table == 1) table_1(c, code);
    else if (code < 0x20) c->ud = bit(code, 3);
}

static void instruction(st7032 *c, uint8_t code) {
    if (code == 0x00) return;
    begin(c, code < 0x04 ? CLEAR_TENTHS : INSTRUCTION_TENTHS);

    if (code >= 0x80) {
        set_address(c, DDRAM, code & 0x7F);
    } else if (code >= 0x20 && code < 0x40) {
        function_set(c, code);
    } else if (code >= 0x10) {
        tabled_instruction(c, code);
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
        memset(c->ddram, ' ', CELLS);
        c->up = true;
        return_home(c);
    }
}

static void write_data(st7032 *c, uint8_t value) {
    uint8_t *byte = pointed_byte(c);
    begin(c, INSTRUCTION_TENTHS);
    c->dr = value;
    if (byte) *byte = value; /* assumed: icon RAM too, though it has only five bits that show */

    step_ac(c, c->up);
    if (c->shifts && c->target == DDRAM) shift_display(c, c->up);
}

static void write_strobe(void *chip, bool rs, uint8_t pins) {
    st7032 *c = chip;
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

static uint8_t read_strobe(void *chip, bool rs) {
    st7032 *c = chip;
    if (c->board->write_only) return 0;

    uint8_t status = c->busy.tenths ? 0x80 | c->old_ac : c->ac;
    uint8_t value = rs ? c->dr : status;
    if (!c->eight_bit) value = (uint8_t)(c->low_nibble ? value << 4 : value & 0xF0);
    if (rs && c->busy.tenths) return value; /* assumed */

    if (!c->eight_bit) c->low_nibble = !c->low_nibble;
    if (rs && !c->low_nibble) {
        begin(c, INSTRUCTION_TENTHS);
        step_ac(c, c->up);
        load_dr(c);
    }
    return value;
}

static uint32_t address(const void *chip) {
    const st7032 *c = chip;
    return c->ac;
}

static uint64_t blink_clocks(const st7032 *c) {
    return (uint64_t)BLINK_FRAMES * geometry_of(c)->duty * geometry_of(c)->row_clocks;
}

/* Assumed: counted as if the present oscillator and duty had held since time 0. */
static uint64_t blink_changes(const st7032 *c) {
    return c->age_ns * osc_hz(c) / NS_PER_S / blink_clocks(c);
}

/* The dot row that a common shows, counted through the lines as if none were doubled. */
static unsigned undoubled(const st7032 *c, unsigned com) {
    if (layout_of(c) == ONE_TALL_LINE) return com / 2;
    if (layout_of(c) != THREE_LINES || !c->dh) return com;
    if (c->ud) return com < 2 * GLYPH_ROWS ? com / 2 : com - GLYPH_ROWS;
    return com < GLYPH_ROWS ? com : GLYPH_ROWS + (com - GLYPH_ROWS) / 2;
}

static bool lit(const void *chip, unsigned com, unsigned seg) {
    const st7032 *c = chip;
    const geometry *g = geometry_of(c);
    if (!c->display || com >= g->duty - 1) return false;

    unsigned line = undoubled(c, com) / GLYPH_ROWS;
    unsigned row = undoubled(c, com) % GLYPH_ROWS;
    unsigned cell = line * g->ring + (seg / 5 + c->shift) % g->ring;
    if ((int)cell == cell_at(c, c->ac)) {
        if (c->cursor && row == GLYPH_ROWS - 1) return true;
        if (c->blinks && blink_changes(c) % 2) return true;
    }

    uint8_t code = c->ddram[cell];
    return bit(code < GLYPHS ? c->cgram[code * GLYPH_ROWS + row] : c->board->rom[code].rows[row],
               4 - seg % 5);
}

static double panel_volts(const st7032 *c) {
    static const double gains[] = {1, 1.25, 1.5, 1.8, 2, 2.5, 3, 3.75};
    double supply = c->board->low_supply ? 3.3 : 5;
    double vout = c->booster ? 2 * supply : supply;
    double v0 = gains[c->gain] * supply * (c->contrast + CONTRAST_OFFSET) / 100;
    return v0 < vout ? v0 : vout;
}

/* A lit dot gets all of V0 for one row of a frame, and one step of the bias for the others. */
static double lit_mean_square(const st7032 *c) {
    double v0 = panel_volts(c);
    double step = v0 / (c->quarter_bias ? 4 : 5);
    unsigned duty = geometry_of(c)->duty;
    return (v0 * v0 + (duty - 1) * step * step) / duty;
}

static visibility judge_drive(const void *chip) {
    const st7032 *c = chip;
    if (!c->follower || (c->board->low_supply && !c->booster)) return INVISIBLE;

    double ratio = lit_mean_square(c) / (THRESHOLD_VOLTS * THRESHOLD_VOLTS);
    if (ratio < 0.99 * 0.99) return INVISIBLE;
    return ratio > 1.01 * 1.01 ? VISIBLE : BORDERLINE;
}

static outlook look_ahead(const void *chip) {
    const st7032 *c = chip;
    uint64_t ready_ns = countdown_left_ns(&c->busy);
    uint64_t change_clocks = (blink_changes(c) + 1) * blink_clocks(c);
    uint64_t change_ns = (change_clocks * NS_PER_S + osc_hz(c) - 1) / osc_hz(c);
    return (outlook){ready_ns, ready_ns, change_ns - c->age_ns,
                     c->eight_bit ? WHOLE_BYTES : NIBBLES_ON_D7_D4, c->low_nibble};
}

const model st7032_model = {sizeof(st7032), power_on, run, write_strobe, read_strobe,
                            NULL,           address,  lit, look_ahead,   judge_drive};
