/* The two unnamed drivers of Epson's EG7504C-RS, as one controller: 30 pages of 320 columns.
 *
 *   A0         0 command or status, 1 parameter, data or volume
 *   /CS, /WR, /RD, /RESET
 *   DB7..DB0
 *
 * Rests on sections 3.3 and 4 of the module's specification, the only source known.
 * Not modelled: edge rates, output delay, and the flicker that n-line inversion and the pattern
 * register tune; both are stored. */
#ifndef DG_EMU_EG7504C_H
#define DG_EMU_EG7504C_H

#include "emu/chip/chip.h"

enum {
    EG7504C_PAGES = 30,
    EG7504C_COLUMNS = 320,
    EG7504C_LAST_COLUMN = 639, /* of the counter, which is made for four drivers */
    EG7504C_LINES = 200,
    EG7504C_SHOWN_PAGES = EG7504C_LINES / DG_BAND_HEIGHT,
    EG7504C_WRITE_CYCLE_NS = 1300,
    EG7504C_WAKE_NS = 40000000,
    EG7504C_READY = 0x80,
    EG7504C_MIDDLE_VOLUME = 0x0F, /* of the sheet's 08 to 16 */
    EG7504C_VOLUME_PERMILLE = 4
};

/* What the next byte with A0 = 1 is: the command that it belongs to, or one of these. */
enum { EG7504C_NOTHING = 0x00, EG7504C_COLUMN_HIGH = 0x16 };

enum {
    EG7504C_PAGE_SET = 0x75,
    EG7504C_COLUMN_SET = 0x15,
    EG7504C_DATA_WRITE = 0x5C,
    EG7504C_VOLUME_READ = 0xB6,
    EG7504C_PAGES_NORMAL = 0x6A,
    EG7504C_COLUMNS_UP = 0x5A,
    EG7504C_COLUMN_SCAN = 0x4B
};

typedef struct dg_eg7504c {
    dg_chip chip;
    uint64_t woke_ns;
    uint16_t column_register, column;
    uint8_t page_register, page;
    uint8_t expecting;
    uint8_t duty, line_invert, pattern, drivers_on, divider, volume;
    bool display, sleep, inverted, page_reversed, column_decrement, page_scan;
    bool unreset; /* since a cold start */
    uint8_t ram[EG7504C_PAGES * EG7504C_COLUMNS];
    uint8_t unwritten[EG7504C_PAGES * EG7504C_COLUMNS];
} dg_eg7504c;

static inline uint16_t eg7504c_duty_lines(const dg_eg7504c *eg) {
    return (uint16_t)((eg->duty + 1) * 4);
}

void dg_eg7504c_reset(dg_chip *chip);

/* ports.c */
extern const dg_port dg_eg7504c_port;
uint8_t dg_eg7504c_read(dg_gate *gate, uint64_t now_ns, bool a0);

/* display.c */
void dg_eg7504c_columns(const dg_chip *chip, uint8_t band, uint16_t first, uint16_t count,
                        uint8_t *restrict out);

/* host.c */
const dg_step *dg_eg7504c_start_up(const dg_chip *chip, uint16_t duty, bool four_bit,
                                   dg_step *room);
dg_aim dg_eg7504c_begin_bitmap(const dg_chip *chip);
dg_aim dg_eg7504c_aim(const dg_chip *chip, uint16_t common, uint16_t column);

extern const dg_part dg_eg7504c_part;

#endif
