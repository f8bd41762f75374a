/* The ST7920: a text layer and a graphic layer, each 256 by 64 dots, of which 32 rows are driven.
 */
#include "model.h"

#include <string.h>

enum { CELL = 16, LINE_WORDS = 16, TEXT_LINES = 4, WORDS = 64, ROWS = 64, CURSOR_ROW = 15 };
enum { CLEAR_TENTHS = 8640, DATASHEET_TENTHS = 390 };
enum { PRACTICAL_TENTHS = 50, BLINK_CLOCKS = 32 * 33 * 300 }; /* assumed */
enum { HIGH, LOW };                                           /* the bytes of a word */
enum { STATUS_BUSY = 0x80, USER_CODES = 8, FIRST_WIDE_BYTE = 0xA1 };

/* The lowest code of each, by its name in the basic set. */
typedef enum opcode {
    CLEAR = 0x01,
    HOME = 0x02,
    ENTRY_MODE = 0x04,
    DISPLAY_CONTROL = 0x08,
    SHIFT = 0x10,
    FUNCTION_SET = 0x20,
    SET_CGRAM_ADDRESS = 0x40,
    SET_DDRAM_ADDRESS = 0x80
} opcode;

typedef enum memory { DDRAM, CGRAM, GDRAM } memory;

typedef struct st7920 {
    const board *board;
    countdown busy;
    blinker blink;
    uint8_t ddram[WORDS][2], cgram[WORDS][2], gdram[ROWS][LINE_WORDS][2];
    memory target;
    unsigned ac, y; /* assumed: in GDRAM, AC is X */
    unsigned half;  /* HIGH or LOW */
    unsigned shift; /* words to the left, modulo 16 */
    unsigned scroll;
    uint8_t output, held;
    bool up, shifts, display, cursor, blinks, extended, graphics, scroll_selected, standby;
    bool inverted[TEXT_LINES];
    bool awaits_x, eight_bit, low_nibble, just_narrowed;
} st7920;

/* Assumed: DDRAM starts as spaces, and reset takes no time. */
static void power_on(void *chip, const board *on) {
    st7920 *c = chip;
    c->board = on;
    memset(c->ddram, ' ', sizeof c->ddram);
    c->up = c->eight_bit = true;
    blinker_start(&c->blink, on->osc_hz, BLINK_CLOCKS);
}

static void run(void *chip, uint64_t ns) {
    st7920 *c = chip;
    countdown_run(&c->busy, ns);
    blinker_run(&c->blink, ns);
}

static void begin(st7920 *c) {
    uint32_t tenths = c->board->datasheet_pace ? DATASHEET_TENTHS : PRACTICAL_TENTHS;
    countdown_start(&c->busy, c->board->osc_hz, tenths);
}

/* Assumed: data goes to the memory that was addressed last, whatever RE is. */
static void choose_memory(st7920 *c, memory target) {
    c->target = target;
    c->half = HIGH;
}

static void step_ac(st7920 *c, bool up) {
    c->ac = (c->ac + (up ? 1 : WORDS - 1)) % WORDS;
}

static void shift_display(st7920 *c, bool left) {
    c->shift = (c->shift + (left ? 1 : LINE_WORDS - 1)) % LINE_WORDS;
}

/* Assumed: bit 6 of a DDRAM address is ignored. */
static void set_address(st7920 *c, memory target, uint8_t code) {
    choose_memory(c, target);
    c->ac = code % WORDS;
}

static void return_home(st7920 *c) {
    set_address(c, DDRAM, 0);
    c->shift = 0; /* assumed */
}

static void clear_display(st7920 *c) {
    countdown_start(&c->busy, c->board->osc_hz, CLEAR_TENTHS);
    memset(c->ddram, ' ', sizeof c->ddram);
    c->up = true;
    return_home(c);
}

static void entry_mode(st7920 *c, uint8_t code) {
    c->up = bit(code, 1);
    c->shifts = bit(code, 0);
}

static void display_control(st7920 *c, uint8_t code) {
    c->display = bit(code, 2);
    c->cursor = bit(code, 1);
    c->blinks = bit(code, 0);
}

static void cursor_or_display_shift(st7920 *c, uint8_t code) {
    if (bit(code, 3)) {
        shift_display(c, !bit(code, 2));
        return;
    }
    choose_memory(c, DDRAM); /* assumed */
    step_ac(c, bit(code, 2));
}

/* Assumed: one that changes DL changes nothing else, and G needs RE both before and after. */
static void function_set(st7920 *c, uint8_t code) {
    if (!c->board->write_only && bit(code, 4) != c->eight_bit) {
        c->eight_bit = bit(code, 4);
        c->just_narrowed = !c->eight_bit;
        return;
    }

    if (c->extended && bit(code, 2)) c->graphics = bit(code, 1);
    c->extended = bit(code, 2);
}

/* Assumed: until X comes, the low four bits of AC stand for it. */
static void set_gdram_address(st7920 *c, uint8_t code, bool is_x) {
    choose_memory(c, GDRAM);
    if (is_x) c->ac = code;
    else c->y = code % ROWS;

    c->ac %= LINE_WORDS;
    c->awaits_x = !is_x;
}

/* Assumed: the CGRAM address is taken whatever SR is. */
static void basic_instruction(st7920 *c, uint8_t code) {
    if (code >= SET_DDRAM_ADDRESS) set_address(c, DDRAM, code);
    else if (code >= SET_CGRAM_ADDRESS) set_address(c, CGRAM, code);
    else if (code >= SHIFT) cursor_or_display_shift(c, code);
    else if (code >= ENTRY_MODE) entry_mode(c, code);
    else if (code >= HOME) return_home(c);
    else if (code == CLEAR) clear_display(c);
}

/* Assumed: 10-1F do nothing, and each line has an inversion flag of its own. */
static void extended_instruction(st7920 *c, uint8_t code, bool awaited_x) {
    enum { STANDBY = 0x01, SELECT = 0x02, REVERSE = 0x04, SET_SCROLL = 0x40, SET_GDRAM = 0x80 };

    if (code == STANDBY) c->standby = true;
    if (among(code, SELECT, 2)) c->scroll_selected = bit(code, 0);
    if (among(code, REVERSE, TEXT_LINES))
        c->inverted[code - REVERSE] = !c->inverted[code - REVERSE];
    if (among(code, SET_SCROLL, ROWS) && c->scroll_selected) c->scroll = code - SET_SCROLL;
    if (code >= SET_GDRAM) set_gdram_address(c, code, awaited_x);
}

/* Assumed: any code, defined or not, ends standby and restarts the Y, X pair. Display Control works
 * in both sets. */
static void instruction(st7920 *c, uint8_t code) {
    bool awaited_x = c->awaits_x;
    c->awaits_x = c->standby = false;

    if (code >= FUNCTION_SET && code < SET_CGRAM_ADDRESS) function_set(c, code);
    else if (code >= DISPLAY_CONTROL && code < SHIFT) display_control(c, code);
    else if (c->extended) extended_instruction(c, code, awaited_x);
    else basic_instruction(c, code);
}

static uint8_t *pointed_byte(st7920 *c) {
    if (c->target == GDRAM) return &c->gdram[c->y][c->ac][c->half];
    return c->target == CGRAM ? &c->cgram[c->ac][c->half] : &c->ddram[c->ac][c->half];
}

/* Assumed: I/D does not count in GDRAM. */
static void pass_byte(st7920 *c) {
    c->awaits_x = false; /* assumed */
    c->half = c->half == HIGH ? LOW : HIGH;
    if (c->half == LOW) return;

    if (c->target == GDRAM) c->ac = (c->ac + 1) % LINE_WORDS;
    else step_ac(c, c->up);
}

/* Assumed: each byte reaches RAM at once, and leaves the output register alone. */
static void write_data(st7920 *c, uint8_t value) {
    *pointed_byte(c) = value;
    if (c->shifts && c->target == DDRAM && c->half == LOW) shift_display(c, c->up);
    pass_byte(c);
}

/* Assumed: the sheet's start-up sends the nibbles 2, 0, and so the 0 must be dropped. */
static bool drops_nibble(st7920 *c, bool rs, uint8_t pins) {
    bool drops = c->just_narrowed && !rs && pins >> 4 == 0;
    c->just_narrowed = false;
    return drops;
}

static void write_strobe(void *chip, bool rs, uint8_t pins) {
    st7920 *c = chip;
    if (drops_nibble(c, rs, pins) || c->busy.tenths) return;

    if (!c->eight_bit) {
        c->low_nibble = !c->low_nibble;
        if (c->low_nibble) {
            c->held = pins & 0xF0;
            return;
        }
        pins = c->held | pins >> 4;
    }

    begin(c);
    if (rs) write_data(c, pins);
    else instruction(c, pins);
}

/* Assumed: the counter moves at once. */
static uint8_t status(const st7920 *c) {
    return (uint8_t)((c->busy.tenths ? STATUS_BUSY : 0) | c->ac);
}

static void reload_output(st7920 *c) {
    begin(c);
    c->output = *pointed_byte(c);
    pass_byte(c);
}

/* Assumed: reads and writes share one nibble phase, and RS counts at the second nibble. */
static uint8_t read_strobe(void *chip, bool rs) {
    st7920 *c = chip;
    if (c->board->write_only) return 0;
    c->just_narrowed = false;

    uint8_t value = rs ? c->output : status(c);
    if (!c->eight_bit) value = (uint8_t)(c->low_nibble ? value << 4 : value & 0xF0);
    if (rs && c->busy.tenths) return value; /* assumed */

    if (!c->eight_bit) c->low_nibble = !c->low_nibble;
    if (rs && !c->low_nibble) reload_output(c);
    return value;
}

static uint32_t address(const void *chip) {
    const st7920 *c = chip;
    return c->target == GDRAM ? c->y * LINE_WORDS + c->ac : c->ac;
}

/* `x` counts from the left. */
static bool word_dot(const uint8_t word[2], unsigned x) {
    return bit(word[x / 8], 7 - x % 8);
}

/* Stands for every 16x16 ROM glyph: a crossed box, one dot inside the cell. */
static bool placeholder_dot(unsigned x, unsigned y) {
    const unsigned last = CELL - 1;
    if (x == 0 || x == last || y == 0 || y == last) return false;
    return x == 1 || x == last - 1 || y == 1 || y == last - 1 || x == y || x == last - y;
}

/* Assumed: outside a user glyph or a wide one, a byte with no half-width glyph is blank. */
static bool glyph_dot(const st7920 *c, const uint8_t word[2], unsigned x, unsigned y) {
    bool is_user_glyph = word[HIGH] == 0 && word[LOW] < USER_CODES;
    if (is_user_glyph) return word_dot(c->cgram[word[LOW] / 2U * CELL + y], x);
    if (word[HIGH] >= FIRST_WIDE_BYTE) return placeholder_dot(x, y);

    uint8_t code = word[x / 8];
    return code < HALF_WIDTH_CODES && bit(c->board->half_width.rows[code][y], 7 - x % 8);
}

/* Assumed: the cursor is a whole cell wide, and blink and line inversion invert it too. */
static bool text_dot(const st7920 *c, unsigned row, unsigned seg) {
    unsigned line = row / CELL;
    unsigned word = line * LINE_WORDS + (seg / CELL + c->shift) % LINE_WORDS;
    bool dot = glyph_dot(c, c->ddram[word], seg % CELL, row % CELL);

    if (c->target == DDRAM && word == c->ac) {
        if (c->cursor && row % CELL == CURSOR_ROW) dot = true;
        if (c->blinks && c->blink.second_phase) dot = !dot;
    }
    return dot != c->inverted[line];
}

/* Assumed: scroll moves both layers, whatever SR now is; shift and inversion touch only text. */
static bool lit(const void *chip, unsigned com, unsigned seg) {
    const st7920 *c = chip;
    if (!c->display || c->standby) return false;

    unsigned row = (com + c->scroll) % ROWS;
    bool graphic_dot = c->graphics && word_dot(c->gdram[row][seg / CELL], seg % CELL);
    return text_dot(c, row, seg) != graphic_dot;
}

static outlook look_ahead(const void *chip) {
    const st7920 *c = chip;
    return (outlook){countdown_left_ns(&c->busy), 0, blinker_left_ns(&c->blink),
                     c->eight_bit ? WHOLE_BYTES : NIBBLES_ON_D7_D4, c->low_nibble};
}

const model st7920_model = {sizeof(st7920), power_on, run, write_strobe, read_strobe,
                            NULL,           address,  lit, look_ahead,   NULL};
