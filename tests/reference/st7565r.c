/* The ST7565R, strapped for 1/65 duty, on a single 3.3 V supply. It is never busy. */
#include "drive.h"

enum { COLUMNS = 132, LAST_COLUMN = 131, LINES = 64, ICON_PAGE = 8, ICON_COMMON = 64, DUTY = 65 };
enum { RESET_VOLUME = 32, ALL_SUPPLIES = 7, VOLUME_OFFSET = 99, VOLUME_SCALE = 162 };
enum { STATUS_ADC_REVERSED = 0x40, STATUS_OFF = 0x20 }; /* assumed: bit 6 is as the sheet has it */

static const double SUPPLY_VOLTS = 3.3;
static const double REFERENCE_VOLTS = 2.1;

typedef enum opcode {
    COLUMN_LOW = 0x00,
    COLUMN_HIGH = 0x10,
    SET_RATIO = 0x20,
    SET_POWER = 0x28,
    SET_START = 0x40,
    SET_VOLUME = 0x81,
    ADC_NORMAL = 0xA0,
    ADC_REVERSED = 0xA1,
    BIAS_NINTH = 0xA2,
    BIAS_SEVENTH = 0xA3,
    ALL_ON_OFF = 0xA4,
    ALL_ON = 0xA5,
    NORMAL = 0xA6,
    INVERSE = 0xA7,
    INDICATOR_ON = 0xAD, /* assumed: AC, which turns it off, has no second byte */
    DISPLAY_OFF = 0xAE,
    DISPLAY_ON = 0xAF,
    SET_PAGE = 0xB0,
    SET_SCAN = 0xC0,
    READ_MODIFY_WRITE = 0xE0,
    RESET = 0xE2,
    END = 0xEE,
    SET_BOOSTER = 0xF8
} opcode;

typedef struct st7565r {
    const board *board;
    uint8_t ram[ICON_PAGE + 1][COLUMNS];
    unsigned page, column, noted_column, start_line, power, booster;
    contrast contrast;
    uint8_t holder;
    uint8_t first_byte; /* of an instruction that waits for its second, or 0 */
    bool display, all_on, inverse, columns_reversed, rows_reversed, modifying;
} st7565r;

/* Assumed: the ratio goes to 0, and the booster is kept. */
static void reset(st7565r *c) {
    c->page = c->column = c->start_line = 0;
    c->contrast.ratio = 0;
    c->contrast.volume = RESET_VOLUME;
    c->rows_reversed = c->modifying = false;
}

static void power_on(void *chip, const board *on) {
    st7565r *c = chip;
    c->board = on;
    reset(c);
}

/* Assumed: a second one notes the column again. */
static void read_modify_write(st7565r *c) {
    c->modifying = true;
    c->noted_column = c->column;
}

/* Assumed: on its own it does nothing. */
static void end(st7565r *c) {
    if (c->modifying) c->column = c->noted_column;
    c->modifying = false;
}

/* Assumed: the test codes do nothing. */
static void plain_instruction(st7565r *c, uint8_t code) {
    switch (code) {
    case ADC_NORMAL:
    case ADC_REVERSED: c->columns_reversed = code == ADC_REVERSED; break;
    case BIAS_NINTH:
    case BIAS_SEVENTH: c->contrast.bias = code == BIAS_SEVENTH; break;
    case ALL_ON_OFF:
    case ALL_ON: c->all_on = code == ALL_ON; break;
    case NORMAL:
    case INVERSE: c->inverse = code == INVERSE; break;
    case DISPLAY_OFF:
    case DISPLAY_ON: c->display = code == DISPLAY_ON; break;
    case SET_VOLUME:
    case INDICATOR_ON:
    case SET_BOOSTER: c->first_byte = code; break;
    case READ_MODIFY_WRITE: read_modify_write(c); break;
    case END: end(c); break;
    case RESET: reset(c); break;
    default: break;
    }
}

/* Assumed: each acts at once, pages 9-15 are taken, and so is a column in read-modify-write. */
static void instruction(st7565r *c, uint8_t code) {
    if (among(code, COLUMN_LOW, 16)) c->column = c->column / 16 * 16 + code % 16U;
    else if (among(code, COLUMN_HIGH, 16)) c->column = code % 16U * 16 + c->column % 16;
    else if (among(code, SET_RATIO, 8)) c->contrast.ratio = (uint8_t)(code - SET_RATIO);
    else if (among(code, SET_POWER, 8)) c->power = code - SET_POWER;
    else if (among(code, SET_START, LINES)) c->start_line = code - SET_START;
    else if (among(code, SET_PAGE, 16)) c->page = code - SET_PAGE;
    else if (among(code, SET_SCAN, 16)) c->rows_reversed = bit(code, 3);
    else plain_instruction(c, code);
}

/* The static indicator has pins of its own, so its byte is only swallowed. */
static void second_byte(st7565r *c, uint8_t value) {
    if (c->first_byte == SET_VOLUME) c->contrast.volume = value & 0x3F;
    if (c->first_byte == SET_BOOSTER) c->booster = value & 3U;
    c->first_byte = 0;
}

static bool points_at_ram(const st7565r *c) {
    return c->page <= ICON_PAGE && c->column <= LAST_COLUMN;
}

/* Assumed: a column that was set beyond the last stays there. */
static void step_column(st7565r *c) {
    if (c->column < LAST_COLUMN) c->column++;
}

static void write_data(st7565r *c, uint8_t value) {
    c->holder = value; /* assumed */
    if (points_at_ram(c)) c->ram[c->page][c->column] = c->page == ICON_PAGE ? value & 1 : value;
    step_column(c);
}

/* Assumed: data may come between the two bytes of an instruction. */
static void write_strobe(void *chip, bool a0, uint8_t pins) {
    st7565r *c = chip;
    if (a0) write_data(c, pins);
    else if (c->first_byte) second_byte(c, pins);
    else instruction(c, pins);
}

static uint8_t read_data(st7565r *c) {
    uint8_t value = c->holder;
    c->holder = points_at_ram(c) ? c->ram[c->page][c->column] : 0;

    if (!c->modifying) step_column(c);
    return value;
}

static uint8_t status(const st7565r *c) {
    return (uint8_t)((c->columns_reversed ? STATUS_ADC_REVERSED : 0) |
                     (c->display ? 0 : STATUS_OFF));
}

static uint8_t read_strobe(void *chip, bool a0) {
    st7565r *c = chip;
    if (c->board->write_only) return 0;
    return a0 ? read_data(c) : status(c);
}

static uint32_t address(const void *chip) {
    const st7565r *c = chip;
    return paged_address(c->page, c->column);
}

static unsigned line_on(const st7565r *c, unsigned com) {
    if (com == ICON_COMMON) return ICON_PAGE * 8;

    unsigned scan_line = c->rows_reversed ? LINES - 1 - com : com;
    return (c->start_line + scan_line) % LINES;
}

/* Assumed: ADC mirrors what is already in RAM. */
static bool lit(const void *chip, unsigned com, unsigned seg) {
    const st7565r *c = chip;
    if (!c->display) return false;
    if (c->all_on) return true;

    unsigned line = line_on(c, com);
    unsigned column = c->columns_reversed ? LAST_COLUMN - seg : seg;
    return bit(c->ram[line / 8][column], line % 8) != c->inverse;
}

/* Assumed: the booster's factors, and that it gives them in full. */
static double mean_square_at(contrast setting, unsigned booster) {
    static const double factors[] = {4, 5, 6, 6};
    double vout = factors[booster] * SUPPLY_VOLTS;
    double ratio = 3.0 + 0.5 * setting.ratio;
    double v0 = ratio * REFERENCE_VOLTS * (VOLUME_OFFSET + setting.volume) / VOLUME_SCALE;

    return driven_mean_square(v0 < vout ? v0 : vout, setting.bias ? 7 : 9, DUTY);
}

static visibility judge_drive(const void *chip) {
    const st7565r *c = chip;
    if (c->power != ALL_SUPPLIES) return INVISIBLE;

    return judge_mean_square(mean_square_at(c->contrast, c->booster),
                             mean_square_at(c->board->own_contrast, 0));
}

const model st7565r_model = {sizeof(st7565r), power_on,   run_nothing, write_strobe,
                             read_strobe,     NULL,       address,     lit,
                             always_ready,    judge_drive};
