/* The 6800-style bus: RS and R/W count when E rises, data when it falls. */
#ifndef DG_EMU_BUS_BUS6800_H
#define DG_EMU_BUS_BUS6800_H

#include "emu/bus/bus.h"

dg_pins dg_bus6800_drive(dg_gate *gate, uint64_t now_ns, dg_pins pins);
dg_pins dg_bus6800_drive_selected(dg_gate *gate, uint64_t now_ns, dg_pins pins); /* with /CS */
dg_pins dg_bus6800_answer(dg_device *device, uint64_t now_ns,
                          dg_pins pins); /* by the port's peek */
void dg_bus6800_draw(dg_pen *pen, const dg_device *device, const dg_access *access);
extern const dg_pin_label dg_bus6800_labels[];

/* The start of a dg_port, for a chip that also has the pins `active_low`. */
#define DG_BUS6800_PORT(active_low) DG_BUS6800_PINS(active_low), .labels = dg_bus6800_labels
#define DG_BUS6800_PINS(active_low)                                                                \
    .kind = DG_BUS_6800, .pins = DG_PIN_DATA | DG_PIN_RS | DG_PIN_RW | DG_PIN_E | (active_low),    \
    .needed = DG_PINS_HIGH_NIBBLE | DG_PIN_RS | DG_PIN_E, .idle = (active_low),                    \
    .pulled_up = DG_PIN_RS | DG_PIN_RW, .latch_falling = DG_PIN_E, .draw = dg_bus6800_draw

/* The same for a chip that takes only whole bytes, and has a reset pin and perhaps /CS. */
#define DG_BUS6800_BYTE_PORT(cs)                                                                   \
    .kind = DG_BUS_6800,                                                                           \
    .pins = DG_PIN_DATA | DG_PIN_RS | DG_PIN_RW | DG_PIN_E | DG_PIN_RESET | (cs),                  \
    .needed = DG_PIN_DATA | DG_PIN_RS | DG_PIN_E, .idle = DG_PIN_RESET | (cs),                     \
    .latch_falling = DG_PIN_E, .draw = dg_bus6800_draw, .answer = dg_bus6800_answer

#endif
