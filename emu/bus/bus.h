/* What all decoders share: pin names, and how a read is answered. */
#ifndef DG_EMU_BUS_H
#define DG_EMU_BUS_H

#include "emu/chip/limits.h"

void dg_bus_end_recorded_read(dg_device *device, uint64_t now_ns, bool select, uint8_t levels);

/* The end of a read, with the levels that were on the data pins. */
static inline void dg_bus_end_read(dg_device *device, uint64_t now_ns, bool select,
                                   uint8_t levels) {
    if (device->answered) dg_bus_end_recorded_read(device, now_ns, select, levels);
    else (void)device->gate.read(&device->gate, now_ns, select);
}

/* `pins` with `levels` on those of `mask`. */
static inline dg_pins dg_pins_with(dg_pins pins, dg_pins mask, dg_pins levels) {
    return (pins & ~mask) | (levels & mask);
}

/* A transfer takes no time, so it is drawn as the shortest edges that every chip accepts. */
enum { DG_DRAWN_SETUP_NS = 150, DG_DRAWN_PULSE_NS = 500, DG_DRAWN_REST_NS = 600 };

/* Names. */
#define DG_PINS_LOW_NIBBLE 0x0FU
#define DG_PINS_HIGH_NIBBLE 0xF0U
#define DG_LOW_DATA_LABELS                                                                         \
    {"D0", 0x01}, {"D1", 0x02}, {"D2", 0x04}, {                                                    \
        "D3", 0x08                                                                                 \
    }
#define DG_DATA_LABELS                                                                             \
    DG_LOW_DATA_LABELS, {"D4", 0x10}, {"D5", 0x20}, {"D6", 0x40}, {                                \
        "D7", 0x80                                                                                 \
    }

/* What people call pins on any bus. Ends with NULL. */
extern const dg_pin_label dg_usual_labels[];

#endif
