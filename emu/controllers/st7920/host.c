/* What a well-behaved host sends to an ST7920. It leaves the basic instruction set on. */
#include "emu/controllers/st7920/st7920.h"

enum {
    ST7920_CLEAR = 0x01,
    ST7920_SCROLL_SELECT = 0x02,
    ST7920_COUNT_UP = 0x06,
    ST7920_DISPLAY_ON = 0x0C,
    ST7920_SCROLL = 0x40
};

static uint32_t st7920_function(bool eight_bit) {
    return ST7920_FUNCTION_SET | (eight_bit ? HD44780_DL : 0);
}

static uint32_t st7920_present_function(const dg_chip *chip) {
    return st7920_function(((const dg_hd44780 *)chip)->eight_bit);
}

dg_aim dg_st7920_aim_bitmap(const dg_chip *chip, uint16_t common, uint16_t segment) {
    (void)chip;
    return (dg_aim){{DG_SEND(ST7920_SET_ADDRESS + common),
                     DG_SEND(ST7920_SET_ADDRESS + segment / DG_LARGE_SIDE)}};
}

/* RE and G each take a Function Set of their own. */
static dg_aim st7920_extend(uint32_t function, uint32_t g) {
    return (dg_aim){{DG_SEND(function | ST7920_RE), DG_SEND(function | ST7920_RE | g),
                     DG_SEND(ST7920_SCROLL_SELECT | 1), DG_SEND(ST7920_SCROLL),
                     DG_SEND(ST7920_SCROLL_SELECT)}};
}

dg_aim dg_st7920_begin_bitmap(const dg_chip *chip) {
    return st7920_extend(st7920_present_function(chip), ST7920_G);
}

dg_aim dg_st7920_end_bitmap(const dg_chip *chip) {
    return (dg_aim){
        {DG_SEND(st7920_present_function(chip) | ST7920_G), DG_SEND(ST7920_SET_ADDRESS)}};
}

/* An address is that of a word, so its second cell is reached by writing the first again. */
dg_aim dg_st7920_aim(const dg_chip *chip, uint8_t band, uint16_t tile) {
    const dg_st7920 *st = (const dg_st7920 *)chip;
    const uint32_t address = band / 2U * ST7920_LINE_WORDS + tile / 2U;
    dg_aim aim = {0};
    dg_step *at = aim.steps;

    if (st->extended) at = dg_step_add(at, DG_STEP_COMMAND, st7920_present_function(chip), 1);
    at = dg_step_add(at, DG_STEP_COMMAND, ST7920_SET_ADDRESS + address, 1);
    if (tile % 2 != 0) (void)dg_step_add(at, DG_STEP_DATA, st->ram.text[(size_t)2 * address], 1);
    return aim;
}

/* The sheet's flow, behind the strobes that bring nibbles into step; and the bitmap is cleared. */
const dg_step *dg_st7920_start_up(const dg_chip *chip, uint16_t duty, bool four_bit,
                                  dg_step *room) {
    const bool narrow = four_bit && !chip->device.context->serial;
    const uint32_t function = st7920_function(!narrow);
    const dg_step opening[] = {{DG_STEP_POWER, ST7920_POWER_ON_MS, 1},
                               {DG_STEP_STROBE, 0x30, 3},
                               {DG_STEP_STROBE, 0x20, narrow},
                               DG_SEND(function),
                               {DG_STEP_END, 0, 0}};
    const dg_step ending[] = {DG_SEND(function),
                              DG_SEND(ST7920_CLEAR),
                              DG_SEND(ST7920_COUNT_UP),
                              DG_SEND(ST7920_DISPLAY_ON),
                              {DG_STEP_END, 0, 0}};
    (void)duty;

    dg_step *at = dg_step_add_all(dg_step_add_all(room, opening), st7920_extend(function, 0).steps);
    for (uint16_t row = 0; row < (uint16_t)ST7920_COMMONS; row++) {
        at = dg_step_add_all(at, dg_st7920_aim_bitmap(chip, row, 0).steps);
        at = dg_step_add(at, DG_STEP_DATA, 0, ST7920_LINE_SIZE);
    }
    (void)dg_step_add_all(at, ending);
    return room;
}
