/* Sitronix ST7920: text in cells of 16 by 16 dots and a bitmap, on 256 segments and 32 commons.
 *
 *   RS, RW, E, DB7..DB0   the HD44780's bus, of 8 or 4 bits
 *   CS, SID, SCLK         serial with a start byte, write only, on RS, RW and E; CS is active high
 *   XRESET
 *
 * The setting `interface` stands for PSB. Rests on the ST7920 datasheet V4.0, and on what Marlin,
 * Klipper and u8g2 rely on: real chips are far faster than the sheet says.
 * Not modelled: the dots of the large ROM, which are not known; input levels; the outside panel
 * voltage. */
#ifndef DG_EMU_ST7920_H
#define DG_EMU_ST7920_H

#include "emu/bus/startbyte.h"
#include "emu/controllers/hd44780/family.h"

enum {
    ST7920_LINE_WORDS = 16,
    ST7920_LINE_SIZE = 2 * ST7920_LINE_WORDS,
    ST7920_LINES = 4,
    ST7920_WORDS = ST7920_LINES * ST7920_LINE_WORDS, /* of DDRAM, and of CGRAM */
    ST7920_ROWS = 64,
    ST7920_COMMONS = 32,
    ST7920_POWER_ON_MS = 40
};

typedef enum st7920_memory { ST7920_DDRAM, ST7920_CGRAM, ST7920_GDRAM } st7920_memory;

typedef struct st7920_ram {
    uint8_t text[2 * ST7920_WORDS], glyphs[2 * ST7920_WORDS],
        graphics[ST7920_ROWS * ST7920_LINE_SIZE];
} st7920_ram;

typedef struct dg_st7920 {
    dg_hd44780 hd; /* for its bus and the flags that the two share; `ac` counts words */
    dg_startbyte serial;
    uint8_t memory; /* an st7920_memory */
    uint8_t row;    /* of GDRAM */
    uint8_t shift;  /* words that the text has moved left */
    uint8_t scroll;
    uint8_t inverted_lines;
    bool low_byte;  /* of the word is next */
    bool row_given; /* the second byte of a GDRAM address is due */
    bool extended, graphics, scroll_select, standby;
    bool just_narrowed; /* the last strobe chose 4 bits */
    bool told_pace;
    bool fresh; /* nothing has come since a cold start */

    /* Derived: the gate's own functions, behind those of ports.c. */
    void (*write)(dg_gate *gate, uint64_t now_ns, bool rs, uint8_t data);
    uint8_t (*read)(dg_gate *gate, uint64_t now_ns, bool rs);
    uint32_t sheet_ns;

    st7920_ram ram, unwritten;
} dg_st7920;

void dg_st7920_reset(dg_chip *chip);

/* ports.c */
extern const dg_port dg_st7920_parallel, dg_st7920_serial;
void dg_st7920_choose_gate(dg_st7920 *st);

/* display.c */
void dg_st7920_tiles(const dg_chip *chip, bool blink, uint8_t band, uint16_t first, uint16_t count,
                     dg_tile *out);
dg_cell dg_st7920_cell(const dg_chip *chip, uint8_t band, uint16_t tile);
dg_scan dg_st7920_scan(const dg_st7920 *st);

/* host.c */
const dg_step *dg_st7920_start_up(const dg_chip *chip, uint16_t duty, bool four_bit, dg_step *room);
dg_aim dg_st7920_aim(const dg_chip *chip, uint8_t band, uint16_t tile);
dg_aim dg_st7920_begin_bitmap(const dg_chip *chip);
dg_aim dg_st7920_end_bitmap(const dg_chip *chip);
dg_aim dg_st7920_aim_bitmap(const dg_chip *chip, uint16_t common, uint16_t segment);

/* Instructions and their bits. */
enum { ST7920_FUNCTION_SET = 0x20, ST7920_RE = 0x04, ST7920_G = 0x02, ST7920_SET_ADDRESS = 0x80 };

extern const dg_part dg_st7920_part;

#endif
