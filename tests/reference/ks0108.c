/* The KS0108: 64 columns by 8 pages, and four instructions. */
#include "model.h"

enum { PAGES = 8, COLUMNS = 64, LINES = 64 };
enum { BUSY_TENTHS = 30 }; /* assumed: always the longest, and after a data read too */
enum { STATUS_BUSY = 0x80, STATUS_OFF = 0x20 };
enum {
    DISPLAY_OFF = 0x3E,
    DISPLAY_ON = 0x3F,
    SET_COLUMN = 0x40,
    SET_PAGE = 0xB8,
    SET_START = 0xC0
};

typedef struct ks0108 {
    const board *board;
    countdown busy;
    uint8_t ram[PAGES][COLUMNS];
    unsigned page, column, start_line;
    uint8_t output;
    bool display;
} ks0108;

/* Assumed: page, column and the output register start at 0, and reset takes no time. */
static void power_on(void *chip, const board *on) {
    ks0108 *c = chip;
    c->board = on;
}

static void run(void *chip, uint64_t ns) {
    ks0108 *c = chip;
    countdown_run(&c->busy, ns);
}

static void begin(ks0108 *c) {
    countdown_start(&c->busy, c->board->osc_hz, BUSY_TENTHS);
}

static void step_column(ks0108 *c) {
    c->column = (c->column + 1) % COLUMNS;
}

/* Assumed: each acts at once, and other codes only take the time. */
static void instruction(ks0108 *c, uint8_t code) {
    if (code == DISPLAY_OFF || code == DISPLAY_ON) c->display = code == DISPLAY_ON;
    if (among(code, SET_COLUMN, COLUMNS)) c->column = code - SET_COLUMN;
    if (among(code, SET_PAGE, PAGES)) c->page = code - SET_PAGE;
    if (among(code, SET_START, LINES)) c->start_line = code - SET_START;
}

/* Assumed: the output register is left alone. */
static void write_data(ks0108 *c, uint8_t value) {
    c->ram[c->page][c->column] = value;
    step_column(c);
}

static void write_strobe(void *chip, bool rs, uint8_t pins) {
    ks0108 *c = chip;
    if (c->busy.tenths) return;

    begin(c);
    if (rs) write_data(c, pins);
    else instruction(c, pins);
}

static uint8_t status(const ks0108 *c) {
    return (uint8_t)((c->busy.tenths ? STATUS_BUSY : 0) | (c->display ? 0 : STATUS_OFF));
}

static uint8_t read_strobe(void *chip, bool rs) {
    ks0108 *c = chip;
    if (!rs) return status(c);

    uint8_t value = c->output;
    if (c->busy.tenths) return value; /* assumed */

    begin(c);
    c->output = c->ram[c->page][c->column];
    step_column(c);
    return value;
}

static uint32_t address(const void *chip) {
    const ks0108 *c = chip;
    return paged_address(c->page, c->column);
}

static bool lit(const void *chip, unsigned com, unsigned seg) {
    const ks0108 *c = chip;
    unsigned line = (c->start_line + com) % LINES;
    return c->display && bit(c->ram[line / 8][seg], line % 8);
}

static outlook look_ahead(const void *chip) {
    const ks0108 *c = chip;
    return (outlook){.ready_in_ns = countdown_left_ns(&c->busy), .width = WHOLE_BYTES};
}

const model ks0108_model = {sizeof(ks0108), power_on, run, write_strobe, read_strobe,
                            NULL,           address,  lit, look_ahead,   NULL};
