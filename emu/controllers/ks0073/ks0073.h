/* Samsung KS0073, strapped as on Electronic Assembly's modules: full instruction set (IE = 1) and
 * an extension driver (EXT = 1), so 100 segments.
 *
 *   RS, R/W, E, DB7..DB0   as on the HD44780
 *   /CS, SID, SCLK, SOD    the same pins in serial mode
 *   /RES                   reset
 *
 * Rests on the KS0073 datasheet: instructions for IE = 1, interface with the MPU, AC tables.
 * Not modelled: IE = 0, low-power mode (it needs EXT = 0), and glass for the SEGRAM icons. */
#ifndef DG_EMU_KS0073_H
#define DG_EMU_KS0073_H

#include "emu/controllers/hd44780/hd44780.h"

enum { KS0073_BANDS = 4, KS0073_SEGRAM_SIZE = 16, KS0073_LINE_SIZE = 20, KS0073_LINE_STEP = 0x20 };

typedef enum ks0073_serial_phase {
    KS0073_SERIAL_IDLE,
    KS0073_SERIAL_START,
    KS0073_SERIAL_WRITE,
    KS0073_SERIAL_READ
} ks0073_serial_phase;

typedef struct dg_ks0073 {
    dg_hd44780 hd;
    uint8_t segram[KS0073_SEGRAM_SIZE];
    uint8_t shift[KS0073_BANDS]; /* cells that each band has moved left, modulo 80 */
    uint8_t scroll_bands, shift_bands, scroll_dots;
    bool in_segram; /* which pattern RAM, while hd.in_cgram */
    bool extended, wide_font, inverting_cursor, four_lines, shift_enable, reverse, mirror;
    bool pattern_blink, low_power, power_down;
    bool read_status; /* since the last instruction, pin by pin */

    struct {
        uint8_t phase; /* a ks0073_serial_phase */
        uint8_t ones, bits;
        uint16_t shifter;
        bool rs, sod, fresh; /* fresh: no byte has followed the start byte */
        uint64_t start_byte_ns;
    } serial;
} dg_ks0073;

int16_t dg_ks0073_offset_of(const dg_ks0073 *ks, uint8_t address); /* -1 where there is no RAM */
void dg_ks0073_follow_reset(dg_ks0073 *ks, uint64_t now_ns, dg_pins pins);
dg_pins dg_ks0073_drive_serial(dg_chip *chip, uint64_t now_ns, dg_pins pins);
void dg_ks0073_tiles(const dg_chip *chip, bool blink, uint8_t band, uint16_t first, uint16_t count,
                     dg_tile *out);
dg_cell dg_ks0073_cell(const dg_chip *chip, uint8_t band, uint16_t tile);
dg_scan dg_ks0073_scan(const dg_chip *chip);

extern const dg_part dg_ks0073_part;

#endif
