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

/* Follows the clock, SI and /CS from `held` to `pins`. True if the chip was just deselected. */
bool dg_serial_drive(dg_device *device, uint64_t now_ns, dg_pins held, dg_pins pins,
                     const dg_serial_framing *framing, void *state);

/* After a calm, the clock and SI of a selected chip can break no minimum, unless SI moves as the
 * clock rises. */
static inline bool dg_serial_is_calm(const dg_device *device, uint64_t now_ns, dg_pins pins,
                                     dg_pins selected) {
    const dg_bus *bus = &device->bus;
    if (now_ns - bus->latest_ns <= device->calm_ns) return false;
    if ((pins & DG_PIN_CS) != selected) return false;

    const dg_pins moved = bus->pins ^ pins;
    return moved == DG_PIN_SCK || (moved & ~(DG_PIN_SI | (DG_PIN_SCK & ~pins))) == 0;
}

/* Follows them then, for a chip with no output and no maximum. True if the clock has risen. */
static inline bool dg_serial_follow_calmly(dg_bus *bus, uint64_t now_ns, dg_pins pins) {
    const dg_pins moved = bus->pins ^ pins;
    bus->pins = pins;
    bus->latest_ns = now_ns;
    if (moved & DG_PIN_SI) bus->data_ns = now_ns;
    if (!(moved & DG_PIN_SCK)) return false;

    if (pins & DG_PIN_SCK) bus->end_ns = now_ns;
    else bus->start_ns = now_ns;
    return pins & DG_PIN_SCK;
}

enum { DG_SERIAL_BYTE_BITS = 8 };

/* Plain bytes, most significant bit first. */
typedef struct dg_shifter {
    uint8_t in, out; /* the byte under way; and the one to send, which its owner sets */
    uint8_t bits;
    bool so;
    bool full; /* `in` is a whole byte; its owner clears this */
} dg_shifter;

/* True if that completes a byte. */
static inline bool dg_shifter_take(dg_shifter *shifter, dg_pins held) {
    shifter->in = (uint8_t)((unsigned)shifter->in << 1 | (held & DG_PIN_SI) / DG_PIN_SI);
    shifter->bits = (shifter->bits + 1U) % DG_SERIAL_BYTE_BITS;
    return shifter->bits == 0;
}

extern const dg_serial_framing dg_serial_bytes;

/* Draws `count` bits on SI and SO, least significant first. The clock idles high. */
void dg_serial_draw(dg_pen *pen, uint32_t si_bits, uint32_t so_bits, uint32_t count);
void dg_serial_draw_byte(dg_pen *pen, uint8_t si, uint8_t so); /* most significant first */

#endif
