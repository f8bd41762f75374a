/* Sitronix ST7565R: 132 columns by 8 pages and a row of icons, with its own panel voltage.
 *
 *   A0, /CS1, /RES
 *   SI, SCL                 four-wire serial, write only, on the pins D7 and D6
 *   /WR, /RD, D7..D0        8080 style
 *   R/W, E, D7..D0          6800 style
 *
 * Strapped for 1/65 duty and one supply, with CS2 high. The setting `interface` stands for P/S and
 * C86. Rests on the ST7565R datasheet 1.5, and Electronic Assembly's DOGM128-6 sheet. Not modelled:
 * the time in which the panel voltage rises, its change with temperature, the test instructions,
 * and the static indicator's pins; its register is kept. */
#ifndef DG_EMU_ST7565R_H
#define DG_EMU_ST7565R_H

#include "emu/bus/fourwire.h"
#include "emu/controllers/paged/voltage.h"

enum {
    ST7565R_COLUMNS = 132,
    ST7565R_PAGES = 9,
    ST7565R_ICON_PAGE = 8,
    ST7565R_LINES = 64,
    ST7565R_DUTY = 65
};

/* Instructions and their fields. */
enum {
    ST7565R_COLUMN_HIGH = 0x10,
    ST7565R_RATIO_SET = 0x20,
    ST7565R_RATIO = 0x07,
    ST7565R_POWER_SET = 0x28,
    ST7565R_POWER = 0x07,
    ST7565R_START_LINE_SET = 0x40,
    ST7565R_VOLUME_SET = 0x81,
    ST7565R_VOLUME = 0x3F,
    ST7565R_ADC_SELECT = 0xA0,
    ST7565R_BIAS_SET = 0xA2,
    ST7565R_ALL_POINTS_OFF = 0xA4,
    ST7565R_NORMAL = 0xA6,
    ST7565R_INDICATOR_ON = 0xAD,
    ST7565R_DISPLAY_ON = 0xAF,
    ST7565R_PAGE_SET = 0xB0,
    ST7565R_COM_SELECT = 0xC0,
    ST7565R_COM_REVERSE = 0x08,
    ST7565R_RESET = 0xE2,
    ST7565R_NOP = 0xE3,
    ST7565R_END = 0xEE,
    ST7565R_BOOSTER_SET = 0xF8
};

typedef struct dg_st7565r_volume {
    bool seventh_bias;
    uint8_t ratio, volume;
} dg_st7565r_volume;

/* The `glass` of its context: the settings at which that is upright and at its best. */
typedef struct dg_st7565r_glass {
    bool mirrored, upside_down;
    uint8_t start_line;
    dg_st7565r_volume best;
} dg_st7565r_glass;

typedef struct dg_st7565r {
    dg_paged paged;
    dg_fourwire wire;
    dg_st7565r_volume set;
    uint8_t power, booster, indicator;
    uint8_t expecting;        /* the instruction whose second byte is due, or 0 */
    dg_legibility legibility; /* derived */
    uint8_t ram[ST7565R_PAGES * ST7565R_COLUMNS], unwritten[ST7565R_PAGES * ST7565R_COLUMNS];
} dg_st7565r;

static inline const dg_st7565r_glass *dg_st7565r_glass_of(const dg_chip *chip) {
    return chip->device.context->glass;
}

void dg_st7565r_reset(dg_chip *chip);

/* ports.c */
extern const dg_port dg_st7565r_serial, dg_st7565r_8080, dg_st7565r_6800;

/* glass.c: the panel voltage, and what suits the glass. */
dg_contrast dg_st7565r_contrast(const dg_st7565r *st);
void dg_st7565r_review(dg_chip *chip, uint64_t now_ns);
const dg_step *dg_st7565r_start_up(const dg_chip *chip, uint16_t duty, bool four_bit,
                                   dg_step *room);
dg_aim dg_st7565r_begin_bitmap(const dg_chip *chip);
dg_aim dg_st7565r_aim_bitmap(const dg_chip *chip, uint16_t common, uint16_t segment);

extern const dg_part dg_st7565r_part;

#endif
