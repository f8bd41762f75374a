/* The 8080-style bus: a strobe lasts while /CS and /WR, or /CS and /RD, are both low. */
#ifndef DG_EMU_BUS_BUS8080_H
#define DG_EMU_BUS_BUS8080_H

#include "emu/bus/bus.h"

typedef struct dg_bus8080 {
    dg_pins select_mask;   /* which of A0 and /CS must be steady around this strobe */
    dg_pins output_mask;   /* the data pins that a read drives */
    uint32_t max_pulse_ns; /* 0: no limit */
    bool cs_strobes;       /* /CS may start or end a strobe */
    void (*check_write)(const dg_device *device,
                        uint64_t now_ns); /* optional: the chip's own limits */
} dg_bus8080;

dg_pins dg_bus8080_drive(dg_device *device, uint64_t now_ns, dg_pins pins, const dg_bus8080 *rules);
void dg_bus8080_draw(dg_pen *pen, const dg_device *device, const dg_access *access);
extern const dg_pin_label dg_bus8080_labels[];

#define DG_BUS8080_STROBES (DG_PIN_CS | DG_PIN_WR | DG_PIN_RD)

/* The start of a dg_port, for a chip with those data pins and other pins. */
#define DG_BUS8080_PORT(bus_kind, data, others)                                                    \
    DG_BUS8080_PINS(bus_kind, data, others, (others)&DG_PIN_RESET), .labels = dg_bus8080_labels

/* The same without names. `high` are the other pins that rest high. */
#define DG_BUS8080_PINS(bus_kind, data, others, high)                                              \
    .kind = (bus_kind), .pins = (data) | DG_PIN_A0 | DG_BUS8080_STROBES | (others),                \
    .needed = (data) | DG_PIN_A0 | DG_PIN_WR, .idle = DG_BUS8080_STROBES | (high),                 \
    .latch_rising = DG_PIN_WR, .draw = dg_bus8080_draw

#endif
