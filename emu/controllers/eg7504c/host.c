/* What a well-behaved host sends to an EG7504C. */
#include "emu/controllers/eg7504c/eg7504c.h"

dg_aim dg_eg7504c_begin_bitmap(const dg_chip *chip) {
    (void)chip;
    return (dg_aim){{{DG_STEP_COMMAND, EG7504C_PAGES_NORMAL, 1},
                     {DG_STEP_COMMAND, EG7504C_COLUMNS_UP, 1},
                     {DG_STEP_COMMAND, EG7504C_COLUMN_SCAN, 1}}};
}

dg_aim dg_eg7504c_aim(const dg_chip *chip, uint16_t common, uint16_t column) {
    const uint16_t page = common / DG_BAND_HEIGHT;
    (void)chip;
    return (dg_aim){{{DG_STEP_COMMAND, EG7504C_PAGE_SET, 1},
                     {DG_STEP_DATA, page, 1},
                     {DG_STEP_COMMAND, EG7504C_COLUMN_SET, 1},
                     {DG_STEP_DATA, column % 32, 1},
                     {DG_STEP_DATA, column / 32, 1},
                     {DG_STEP_COMMAND, EG7504C_DATA_WRITE, 1}}};
}

/* The sheet's power-on flow, with the settings that it calls normal. */
const dg_step *dg_eg7504c_start_up(const dg_chip *chip, uint16_t duty, bool four_bit,
                                   dg_step *room) {
    (void)room;
#define EG7504C_BLANK_PAGE                                                                         \
    {DG_STEP_COMMAND, 0x5C, 1}, {DG_STEP_DATA, 0, EG7504C_COLUMNS}, {                              \
        DG_STEP_COMMAND, 0xBE, 1                                                                   \
    }
#define EG7504C_BLANK_5_PAGES                                                                      \
    EG7504C_BLANK_PAGE, EG7504C_BLANK_PAGE, EG7504C_BLANK_PAGE, EG7504C_BLANK_PAGE,                \
        EG7504C_BLANK_PAGE
    static const dg_step steps[] = {
        {DG_STEP_RESET, 1, 1},      {DG_STEP_COMMAND, 0xAE, 1},
        {DG_STEP_COMMAND, 0xA8, 1}, {DG_STEP_DATA, EG7504C_LINES / 4 - 1, 1},
        {DG_STEP_COMMAND, 0xCC, 1}, {DG_STEP_DATA, 1, 1},
        {DG_STEP_COMMAND, 0xC6, 1}, {DG_STEP_DATA, EG7504C_MIDDLE_VOLUME, 1},
        {DG_STEP_COMMAND, 0xB4, 1}, {DG_STEP_DATA, 0x0F, 1},
        {DG_STEP_COMMAND, 0x6A, 1}, {DG_STEP_COMMAND, 0x5A, 1},
        {DG_STEP_COMMAND, 0x4B, 1}, {DG_STEP_COMMAND, 0xA6, 1},
        {DG_STEP_COMMAND, 0x94, 1}, {DG_STEP_COMMAND, 0x56, 1},
        EG7504C_BLANK_5_PAGES,      EG7504C_BLANK_5_PAGES,
        EG7504C_BLANK_5_PAGES,      EG7504C_BLANK_5_PAGES,
        EG7504C_BLANK_5_PAGES,      {DG_STEP_COMMAND, 0x56, 1},
        {DG_STEP_PAUSE, 40000, 1},  {DG_STEP_COMMAND, 0xAF, 1},
        {DG_STEP_END, 0, 0},
    };
    (void)duty;
    (void)four_bit;
    return chip->device.context->cold ? steps : steps + 1;
}
