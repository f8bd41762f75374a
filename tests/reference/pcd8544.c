/* The PCD8544: 84 columns by 6 pages, written serially. It is never busy. */
#include "drive.h"

enum { PAGES = 6, COLUMNS = 84, DUTY = 48, WEAKEST_BIAS = 11 };
enum { FUNCTION_SET = 0x20, FIELD_CODES = 8 }; /* a field of three bits */
enum { BLANK = 0x08, ALL_ON = 0x09, NORMAL = 0x0C, INVERSE = 0x0D, SET_Y = 0x40, SET_X = 0x80 };
enum { SET_BIAS = 0x10, SET_VOP = 0x80 };

static const double BASE_VOLTS = 3.06;
static const double VOLTS_PER_STEP = 0.06;

typedef struct pcd8544 {
    const board *board;
    uint8_t ram[PAGES][COLUMNS];
    unsigned x, y;
    uint8_t mode;
    contrast contrast;
    bool power_down, vertical, extended;
} pcd8544;

static void power_on(void *chip, const board *on) {
    pcd8544 *c = chip;
    c->board = on;
    c->power_down = true;
    c->mode = BLANK;
}

static void function_set(pcd8544 *c, uint8_t code) {
    c->power_down = bit(code, 2);
    c->vertical = bit(code, 1);
    c->extended = bit(code, 0);
}

/* Assumed: addresses that are out of range wrap, and reserved codes do nothing. */
static void basic_instruction(pcd8544 *c, uint8_t code) {
    if (code == BLANK || code == ALL_ON || code == NORMAL || code == INVERSE) c->mode = code;
    if (among(code, SET_Y, FIELD_CODES)) c->y = (unsigned)(code - SET_Y) % PAGES;
    if (code >= SET_X) c->x = (unsigned)(code - SET_X) % COLUMNS;
}

/* Assumed: the temperature coefficient changes nothing. */
static void extended_instruction(pcd8544 *c, uint8_t code) {
    if (among(code, SET_BIAS, FIELD_CODES)) c->contrast.bias = (uint8_t)(code - SET_BIAS);
    if (code >= SET_VOP) c->contrast.volume = (uint8_t)(code - SET_VOP);
}

/* True if it wraps. */
static bool count(unsigned *counter, unsigned limit) {
    *counter = (*counter + 1) % limit;
    return *counter == 0;
}

static void write_data(pcd8544 *c, uint8_t value) {
    c->ram[c->y][c->x] = value;

    if (c->vertical) {
        if (count(&c->y, PAGES)) count(&c->x, COLUMNS);
    } else {
        if (count(&c->x, COLUMNS)) count(&c->y, PAGES);
    }
}

static void write_strobe(void *chip, bool is_data, uint8_t byte) {
    pcd8544 *c = chip;
    if (is_data) write_data(c, byte);
    else if (among(byte, FUNCTION_SET, FIELD_CODES)) function_set(c, byte);
    else if (c->extended) extended_instruction(c, byte);
    else basic_instruction(c, byte);
}

static uint8_t read_strobe(void *chip, bool is_data) {
    (void)chip;
    (void)is_data;
    return 0;
}

static uint32_t address(const void *chip) {
    const pcd8544 *c = chip;
    return paged_address(c->y, c->x);
}

static bool lit(const void *chip, unsigned com, unsigned seg) {
    const pcd8544 *c = chip;
    if (c->power_down || c->mode == BLANK) return false;
    if (c->mode == ALL_ON) return true;
    return bit(c->ram[com / 8][seg], com % 8) != (c->mode == INVERSE);
}

static double mean_square_at(contrast setting) {
    double volts = setting.volume == 0 ? 0 : BASE_VOLTS + VOLTS_PER_STEP * setting.volume;
    return driven_mean_square(volts, WEAKEST_BIAS - setting.bias, DUTY);
}

static visibility judge_drive(const void *chip) {
    const pcd8544 *c = chip;
    return judge_mean_square(mean_square_at(c->contrast), mean_square_at(c->board->own_contrast));
}

const model pcd8544_model = {sizeof(pcd8544), power_on,   run_nothing, write_strobe,
                             read_strobe,     NULL,       address,     lit,
                             always_ready,    judge_drive};
