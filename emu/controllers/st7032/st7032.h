/* Sitronix ST7032 and ST7036: HD44780 work-alikes on the glass, which make their own panel voltage.
 * Strapped as the modules here have them: EXT = 0, the internal follower, and CGRAM at 00-07.
 *
 *   RS, R/W, E, DB7..DB0, CSB   as on the HD44780, with a select
 *   RS, CSB, SI, SCL            the serial bus; I2C is emu/bridges/controlbyte
 *   XRESET
 *
 * Rests on the datasheets ST7032 V1.4 and ST7036 V1.1, and Electronic Assembly's DOG-M sheet.
 * Not modelled: EXT = 1, the mirror straps, and the 200 ms in which the panel voltage rises. */
#ifndef DG_EMU_ST7032_H
#define DG_EMU_ST7032_H

#include "emu/bus/fourwire.h"
#include "emu/controllers/hd44780/family.h"

enum { ST7032_USER_CODES = 8, ST7032_THREE_LINE_SIZE = 16 };

typedef struct dg_st7032 {
    dg_hd44780 hd;
    dg_fourwire wire;
    uint8_t shift; /* cells that the display has moved left, modulo 80 */
    uint8_t table, trim, contrast, gain;
    bool double_height, upper_doubled, quarter_bias, fixed_bias, icons_on, booster, follower;
    bool in_icon_ram; /* which pattern RAM, while hd.in_cgram */
    bool told_blank;
    bool visible; /* derived: the panel voltage can show something */
} dg_st7032;

/* The ST7036 has a part for each state of its strap N3. */
extern const dg_part dg_st7032_part, dg_st7036_part, dg_st7036_three_line_part;

static inline bool dg_st7032_has_three_lines(const dg_st7032 *st) {
    return st->hd.chip.part == &dg_st7036_three_line_part;
}

void dg_st7032_reset(dg_chip *chip);
uint32_t dg_st7032_osc_hz(const dg_st7032 *st);

/* ports.c */
extern const dg_port dg_st7032_parallel, dg_st7032_serial;

/* display.c */
void dg_st7032_tiles(const dg_chip *chip, bool blink, uint8_t band, uint16_t first, uint16_t count,
                     dg_tile *out);
dg_cell dg_st7032_cell(const dg_chip *chip, uint8_t band, uint16_t tile);
uint8_t dg_st7032_icon(const dg_chip *chip, bool blink, size_t number);
dg_scan dg_st7032_scan(const dg_st7032 *st);
uint8_t dg_st7032_bands(const dg_st7032 *st); /* that it now scans */

/* power.c. The maker's instructions for this glass and supply: bias, power, follower, contrast. */
const uint8_t *dg_st7032_maker_codes(const dg_chip *chip);
bool dg_st7032_is_visible(const dg_st7032 *st);
int16_t dg_st7032_voltage_permille(const dg_st7032 *st);
void dg_st7032_review(dg_chip *chip, uint64_t now_ns);

#endif
