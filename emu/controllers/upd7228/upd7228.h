/* NEC uPD7228: a bitmap of two banks of 50 columns, with a character generator that writes into it.
 *
 *   C/D        1 command, 0 data
 *   /CS        its fall starts chip addressing
 *   /STB       nibble strobe, upper first; /SCK in serial mode
 *   D3..D0     data; D0 is SI and D3 is SO in serial mode
 *   /BUSY      output
 *   RESET      active high
 *
 * No NEC datasheet is known. Opcodes and the serial bus rest on real firmware and on other
 * emulators; the parallel bus and all timing are recalled from its successor's sheet.
 * Not modelled: AC limits, which no source gives; the mode strap, for which the `interface`
 * setting stands; and chips of one module that disagree on who drives the rows. */
#ifndef DG_EMU_UPD7228_H
#define DG_EMU_UPD7228_H

#include "emu/bus/serial.h"
#include "emu/chip/chip.h"

enum {
    UPD7228_COLUMNS = 50,
    UPD7228_BANK_1 = 0x40,
    UPD7228_ADDRESSES = 0x80,
    UPD7228_RAM_AT = DG_GLYPH_WIDTH - 1 /* a character that wraps from 7F to 00 begins before it */
};

typedef enum upd7228_mode {
    UPD7228_WRITE,
    UPD7228_OR,
    UPD7228_AND,
    UPD7228_READ,
    UPD7228_CHARACTER_LEFT,
    UPD7228_CHARACTER_RIGHT
} upd7228_mode;

typedef enum upd7228_link { UPD7228_UNADDRESSED, UPD7228_MINE, UPD7228_OTHERS } upd7228_link;

typedef struct dg_upd7228 {
    dg_chip chip;
    uint8_t ram[UPD7228_ADDRESSES + sizeof(uint64_t)]; /* by pointer; what is no RAM takes strays */
    uint8_t unwritten[UPD7228_ADDRESSES + sizeof(uint64_t)];
    uint8_t pointer;
    uint8_t mode; /* a upd7228_mode */
    uint8_t step, multiplex, frame_rate;
    bool display, standby;
    uint8_t link;       /* a upd7228_link */
    dg_shifter shifter; /* for nibbles too; `out` is the output register */
} dg_upd7228;

void dg_upd7228_reset(dg_chip *chip);

/* ports.c */
extern const dg_port dg_upd7228_parallel, dg_upd7228_serial;
void dg_upd7228_choose_bus_width(dg_chip *chip);
void dg_upd7228_deselect(dg_chip *chip, uint64_t now_ns);

extern const dg_part dg_upd7228_part;

#endif
