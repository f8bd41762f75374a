/* The SED1520: 80 columns by 4 pages, of which 61 columns have outputs. It is never busy. */
#include "model.h"

enum { PAGES = 4, COLUMNS = 80, LINES = 32, SHORT_DUTY = 16 };
enum { RESET_PAGE = 3 }; /* assumed: the two makers' sheets disagree */
enum { STATUS_ADC_NORMAL = 0x40, STATUS_OFF = 0x20 };

typedef enum opcode {
    SET_COLUMN = 0x00,
    ADC_NORMAL = 0xA0,
    ADC_REVERSED = 0xA1,
    STATIC_DRIVE_OFF = 0xA4,
    STATIC_DRIVE_ON = 0xA5,
    DUTY_16 = 0xA8,
    DUTY_32 = 0xA9,
    DISPLAY_OFF = 0xAE,
    DISPLAY_ON = 0xAF,
    SET_PAGE = 0xB8,
    SET_START = 0xC0,
    READ_MODIFY_WRITE = 0xE0,
    RESET = 0xE2,
    END = 0xEE
} opcode;

typedef struct sed1520 {
    uint8_t ram[PAGES][COLUMNS];
    unsigned page, column, noted_column, start_line;
    uint8_t holder;
    bool display, reversed, static_drive, short_duty, modifying;
} sed1520;

/* Assumed: it zeroes the column, and ends read-modify-write. */
static void reset(sed1520 *c) {
    c->page = RESET_PAGE;
    c->column = c->start_line = 0;
    c->modifying = false;
}

static void power_on(void *chip, const board *on) {
    (void)on;
    reset(chip);
}

/* Assumed: a second one notes the column again. */
static void read_modify_write(sed1520 *c) {
    c->modifying = true;
    c->noted_column = c->column;
}

/* Assumed: on its own it does nothing. */
static void end(sed1520 *c) {
    if (c->modifying) c->column = c->noted_column;
    c->modifying = false;
}

static void plain_instruction(sed1520 *c, uint8_t code) {
    switch (code) {
    case ADC_NORMAL:
    case ADC_REVERSED: c->reversed = code == ADC_REVERSED; break;
    case STATIC_DRIVE_OFF:
    case STATIC_DRIVE_ON: c->static_drive = code == STATIC_DRIVE_ON; break;
    case DUTY_16:
    case DUTY_32: c->short_duty = code == DUTY_16; break;
    case DISPLAY_OFF:
    case DISPLAY_ON: c->display = code == DISPLAY_ON; break;
    case READ_MODIFY_WRITE: read_modify_write(c); break;
    case END: end(c); break;
    case RESET: reset(c); break;
    default: break;
    }
}

/* Assumed: each acts at once, and the column can be set in read-modify-write. */
static void instruction(sed1520 *c, uint8_t code) {
    if (among(code, SET_COLUMN, COLUMNS)) c->column = code - SET_COLUMN;
    else if (among(code, SET_PAGE, PAGES)) c->page = code - SET_PAGE;
    else if (among(code, SET_START, LINES)) c->start_line = code - SET_START;
    else plain_instruction(c, code);
}

/* Assumed: the column stops at 80, where there is no RAM. */
static void write_data(sed1520 *c, uint8_t value) {
    c->holder = value; /* assumed */
    if (c->column < COLUMNS) c->ram[c->page][c->column++] = value;
}

static void write_strobe(void *chip, bool a0, uint8_t pins) {
    if (a0) write_data(chip, pins);
    else instruction(chip, pins);
}

static uint8_t read_data(sed1520 *c) {
    uint8_t value = c->holder;
    c->holder = c->column < COLUMNS ? c->ram[c->page][c->column] : 0;

    if (c->column < COLUMNS && !c->modifying) c->column++;
    return value;
}

static uint8_t read_strobe(void *chip, bool a0) {
    sed1520 *c = chip;
    if (a0) return read_data(c);
    return (uint8_t)((c->reversed ? 0 : STATUS_ADC_NORMAL) | (c->display ? 0 : STATUS_OFF));
}

static uint32_t address(const void *chip) {
    const sed1520 *c = chip;
    return paged_address(c->page, c->column);
}

/* Assumed: at 1/16 duty, rows 16-31 repeat rows 0-15. */
static bool lit(const void *chip, unsigned com, unsigned seg) {
    const sed1520 *c = chip;
    if (!c->display) return false;
    if (c->static_drive) return true;

    unsigned row = c->short_duty ? com % SHORT_DUTY : com;
    unsigned line = (c->start_line + row) % LINES;
    unsigned column = c->reversed ? COLUMNS - 1 - seg : seg;
    return bit(c->ram[line / 8][column], line % 8);
}

const model sed1520_model = {sizeof(sed1520), power_on, run_nothing, write_strobe,
                             read_strobe,     NULL,     address,     lit,
                             always_ready,    NULL};
