/* Hitachi HD44780 and its clones.
 *
 *   RS, R/W, E   register select, direction, strobe
 *   DB7..DB0     data; DB7..DB4 alone in 4-bit mode
 *
 * Rests on the HD44780U datasheet: instructions, interfacing to the MPU, reset, and the bus timing
 * tables. Not modelled: edge rates, output delay, and a supply that rises too slowly for the reset.
 *
 * mpu.c is the host interface, which the KS0073 shares; hd44780.c the instructions; display.c the
 * outputs; parts.c the figures. */
#ifndef DG_EMU_HD44780_H
#define DG_EMU_HD44780_H

#include "emu/chip/chip.h"

enum {
    HD44780_DDRAM_SIZE = 80,
    HD44780_LINE_SIZE = 40,
    HD44780_LINE_2 = 0x40,
    HD44780_CGRAM_SIZE = 64,
    HD44780_BLANK = 0x20,
    HD44780_BUSY_FLAG = 0x80,
    HD44780_KEY_CGRAM = DG_KEY_STATE /* data goes to a pattern RAM */
};

typedef struct dg_hd44780 dg_hd44780;

/* Where chips with this host interface differ: how the address counter meets their RAM. */
typedef struct dg_hd44780_map {
    uint8_t *(*byte)(dg_hd44780 *hd); /* NULL where there is no RAM */
    void (*step)(dg_hd44780 *hd, bool up);
    void (*shift)(dg_hd44780 *hd, bool left);
} dg_hd44780_map;

struct dg_hd44780 {
    dg_chip chip;
    const dg_hd44780_map *map;
    uint8_t ddram[HD44780_DDRAM_SIZE];
    uint8_t cgram[HD44780_CGRAM_SIZE];
    uint8_t ac, dr;
    uint8_t ac_before; /* what a status read shows until ac_late_ns after the transfer */
    bool in_cgram, dr_stale;
    bool increment, entry_shift, display, cursor, blink, eight_bit, two_lines;
    bool low_nibble;     /* the next strobe is the second of a pair */
    uint8_t high_nibble; /* the last first nibble written, in bits 7-4 */
    uint8_t pair_kind;   /* RS and R/W of the pair's first strobe */

    /* Derived. */
    uint32_t key_state;
    uint32_t data_lag_ns, address_lag_ns;
    uint64_t ac_late_ns;
    bool plain_status; /* a status read is one strobe that nobody watches */
};

extern const dg_field dg_hd44780_mpu_fields[15];

void dg_hd44780_reset(dg_hd44780 *hd);
void dg_hd44780_mpu_refresh(dg_hd44780 *hd);
void dg_hd44780_write(dg_chip *chip, uint64_t now_ns, bool rs, uint8_t data);
uint8_t dg_hd44780_read(dg_chip *chip, uint64_t now_ns, bool rs);
uint8_t dg_hd44780_peek(const dg_chip *chip, uint64_t now_ns, bool rs);
bool dg_hd44780_says_ready(const dg_chip *chip, bool rs, uint8_t levels);
dg_framing dg_hd44780_framing(const dg_chip *chip);
uint32_t dg_hd44780_address(const dg_chip *chip);

/* Instructions that the KS0073 has unchanged. */
void dg_hd44780_write_data(dg_chip *chip, uint8_t code);
void dg_hd44780_read_data(dg_chip *chip, uint8_t code);
void dg_hd44780_entry_mode_set(dg_chip *chip, uint8_t code);
void dg_hd44780_display_control(dg_chip *chip, uint8_t code);
void dg_hd44780_cursor_shift(dg_chip *chip, uint8_t code);
void dg_hd44780_display_shift(dg_chip *chip, uint8_t code);
void dg_hd44780_set_cgram_address(dg_chip *chip, uint8_t code);
void dg_hd44780_home(dg_hd44780 *hd);
void dg_hd44780_clear(dg_hd44780 *hd);
void dg_hd44780_load_dr(dg_hd44780 *hd);

/* The one- and two-line address maps. The offset is -1 where there is no RAM. */
static inline int16_t dg_hd44780_offset_of(uint8_t address, bool two_lines) {
    if (!two_lines) return (int16_t)(address < HD44780_DDRAM_SIZE ? address : -1);
    const uint8_t column = address % HD44780_LINE_2;
    return (int16_t)(column < HD44780_LINE_SIZE
                         ? address / HD44780_LINE_2 * HD44780_LINE_SIZE + column
                         : -1);
}

static inline uint8_t dg_hd44780_address_of(uint16_t offset, bool two_lines) {
    return (uint8_t)(two_lines && offset >= HD44780_LINE_SIZE
                         ? offset - HD44780_LINE_SIZE + HD44780_LINE_2
                         : offset);
}

uint8_t dg_hd44780_next_address(uint8_t address, bool two_lines, bool up);

/* The HD44780 proper. */
typedef struct dg_hd44780_chip {
    dg_hd44780 hd;
    bool tall_font;
    uint8_t shift;         /* cells that the display has moved left, modulo 80 */
    uint8_t function_sets; /* in a row, up to 3 */
    bool function_fixed; /* another instruction has come since power-on or the last change of DL */
    bool function_late;  /* ...and N or F has changed since */

    /* Derived. With `plain`, addresses and characters take a short way; while ac is below
     * stream_end, characters take a shorter one. */
    bool plain;
    uint8_t stream_end;
    size_t stream_bias;
    uint64_t side_touches, stream_touches;
} dg_hd44780_chip;

void dg_hd44780_tiles(const dg_chip *chip, bool blink, uint8_t band, uint16_t first, uint16_t count,
                      dg_tile *out);
dg_cell dg_hd44780_cell(const dg_chip *chip, uint8_t band, uint16_t tile);
dg_scan dg_hd44780_scan(const dg_chip *chip);

enum { DG_HD44780U, DG_HD44780, DG_SED1278, DG_KS0066, DG_ST7066U, DG_SPLC780D, DG_HD44780_PARTS };

extern const dg_chip_ops dg_hd44780_ops;
extern const dg_part dg_hd44780_parts[DG_HD44780_PARTS];

#endif
