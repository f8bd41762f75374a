#include "emu/controllers/hd44780/addresses.h"

/* Measured: with two lines, a counter whose bits 5 and 3 are both set jumps to the other line. */
#define HD44780_GAP_BITS 0x28
#define HD44780_LEAVES_GAP(a)                                                                      \
    (((a)&HD44780_GAP_BITS) == HD44780_GAP_BITS ? ~(a)&HD44780_LINE_2 : (a))

const dg_address_map dg_hd44780_one_line =
    DG_LINES_MAP(HD44780_DDRAM_SIZE, HD44780_ADDRESSES, DG_STAYS, "one line has 00-4F");

const dg_address_map dg_hd44780_two_lines = DG_LINES_MAP(
    HD44780_LINE_SIZE, HD44780_LINE_2, HD44780_LEAVES_GAP, "two lines have 00-27 and 40-67");

const dg_address_map dg_hd44780_cgram = DG_RING_MAP(HD44780_CGRAM_AT, HD44780_CGRAM_SIZE);
