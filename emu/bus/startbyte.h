/* Clocked serial with a start byte in place of RS and R/W, least significant bit first,
 * or most.
 *
 *   start byte     1 1 1 1 1 R/W RS 0
 *   written byte   D0 D1 D2 D3 0 0 0 0 D4 D5 D6 D7 0 0 0 0
 *   read byte      D0 .. D7 on SO */
#ifndef DG_EMU_BUS_STARTBYTE_H
#define DG_EMU_BUS_STARTBYTE_H

#include "emu/bus/serial.h"

typedef enum dg_startbyte_phase {
    DG_STARTBYTE_IDLE,
    DG_STARTBYTE_START,
    DG_STARTBYTE_WRITE,
    DG_STARTBYTE_READ
} dg_startbyte_phase;

typedef struct dg_startbyte {
    uint8_t phase; /* a dg_startbyte_phase */
    uint8_t ones, bits;
    uint16_t shifter;
    bool rs, so;
    bool fresh; /* no byte has followed the start byte */
    uint64_t started_ns;
    bool high_bit_first; /* the chip sets this */
    uint32_t fetch_ns;   /* the pause that a data read needs after it, which the chip sets */
} dg_startbyte;

// NOLINTBEGIN(bugprone-macro-parentheses): a member designator cannot have them
#define DG_STARTBYTE_FIELDS(type, member)                                                          \
    DG_FIELD(type, NULL, member.phase, DG_STARTBYTE_READ), DG_FIELD(type, NULL, member.ones, 4),   \
        DG_FIELD(type, NULL, member.bits, 15), DG_FIELD(type, NULL, member.shifter, 0),            \
        DG_FIELD(type, NULL, member.rs, 1), DG_FIELD(type, NULL, member.so, 1),                    \
        DG_FIELD(type, NULL, member.fresh, 1), DG_FIELD(type, NULL, member.started_ns, 0)
// NOLINTEND(bugprone-macro-parentheses)

dg_pins dg_startbyte_drive(dg_device *device, dg_startbyte *serial, uint64_t now_ns, dg_pins pins);
/* Takes SI from `held` at a rise of the clock, and returns the present pins. */
dg_pins dg_startbyte_clock(dg_device *device, uint64_t now_ns, dg_pins held, dg_startbyte *serial);

void dg_startbyte_draw(dg_pen *pen, const dg_device *device, const dg_access *access);

#endif
