/* Clocked serial: while /CS is low, SO changes as the clock falls and SI counts as it rises.
 * In the bus state, start_ns is the clock's last fall and end_ns its last rise. */
#ifndef DG_EMU_BUS_SERIAL_H
#define DG_EMU_BUS_SERIAL_H

#include "emu/bus/bus.h"

/* How bits make up transfers. Each is given the `state` of dg_serial_drive(). */
typedef struct dg_serial_framing {
    void (*falls)(dg_device *device, void *state, uint64_t now_ns);
    void (*rises)(dg_device *device, void *state, uint64_t now_ns, dg_pins held);
    bool (*within_byte)(const void *state); /* the clock may rest only between bytes */
} dg_serial_framing;

/* Follows the clock, SI and /CS from `held` to `pins`. True if /CS has just risen. */
bool dg_serial_drive(dg_device *device, uint64_t now_ns, dg_pins held, dg_pins pins,
                     const dg_serial_framing *framing, void *state);

/* Plain bytes, most significant bit first. */
typedef struct dg_shifter {
    uint8_t in, out; /* the byte under way; and the one to send, which its owner sets */
    uint8_t bits;
    bool so;
    bool full; /* `in` is a whole byte; its owner clears this */
} dg_shifter;

extern const dg_serial_framing dg_serial_bytes;

/* Draws `count` bits on SI and SO, least significant first. The clock idles high. */
void dg_serial_draw(dg_pen *pen, uint32_t si_bits, uint32_t so_bits, uint32_t count);
void dg_serial_draw_byte(dg_pen *pen, uint8_t si, uint8_t so); /* most significant first */

#endif
