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

#include "emu/chip/chip.h"

enum { UPD7228_COLUMNS = 50 };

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
    uint8_t ram[2 * UPD7228_COLUMNS];
    uint8_t pointer, output;
    uint8_t mode; /* a upd7228_mode */
    uint8_t step, multiplex, frame_rate;
    bool display, standby;
    uint8_t link;          /* a upd7228_link */
    uint8_t shifter, bits; /* of a byte under way */
    bool so;
} dg_upd7228;

void dg_upd7228_reset(dg_chip *chip);
void dg_upd7228_deselect(dg_chip *chip, uint64_t now_ns);
void dg_upd7228_write(dg_chip *chip, uint64_t now_ns, bool command, uint8_t data);
uint8_t dg_upd7228_read(dg_chip *chip, uint64_t now_ns, bool command);
uint8_t dg_upd7228_peek(const dg_chip *chip, uint64_t now_ns, bool command);
dg_pins dg_upd7228_drive(dg_chip *chip, uint64_t now_ns, dg_pins pins);

extern const dg_part dg_upd7228_part;

#endif
