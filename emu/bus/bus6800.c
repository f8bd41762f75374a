/* The 6800-style bus: RS and R/W count when E rises, data when it falls. */
#include "emu/bus/bus.h"

#define BUS6800_SELECT (DG_PIN_RS | DG_PIN_RW)

/* The levels as they are now, with the chip's own on the data pins while it is being read. */
DG_NOINLINE static dg_pins bus6800_output(const dg_chip *chip, uint64_t now_ns, dg_pins pins) {
    const dg_pins driven = chip->bus.data_mask;
    return (pins & ~driven) | (chip->ops->peek(chip, now_ns, (pins & DG_PIN_RS) != 0) & driven);
}

static void bus6800_latch(dg_chip *chip, uint64_t now_ns, dg_pins held) {
    dg_bus *bus = &chip->bus;
    dg_bus_at_least(chip, now_ns, DG_LIMIT_E_HIGH, bus->start_ns, chip->ac->pulse_ns);
    bus->end_ns = now_ns;
    if (held & DG_PIN_RW) {
        bus->held = BUS6800_SELECT;
        dg_bus_finish_read(chip, now_ns, held);
    } else {
        bus->held = BUS6800_SELECT | bus->data_mask;
        dg_bus_at_least(chip, now_ns, DG_LIMIT_DATA_SETUP, bus->data_ns, chip->ac->data_setup_ns);
        chip->ops->write(chip, now_ns, (held & DG_PIN_RS) != 0, (uint8_t)held);
    }
}

/* E was high before the host took the pins. The stray transfer counts, but is nobody's fault. */
DG_NOINLINE static void bus6800_latch_stray(dg_chip *chip, uint64_t now_ns, dg_pins held) {
    chip->board->muted = true;
    bus6800_latch(chip, now_ns, held);
    chip->board->muted = false;
    chip->bus.inherited = false;
    chip->bus.held = 0;
}

DG_NOINLINE static dg_pins bus6800_step(dg_chip *chip, uint64_t now_ns, dg_pins pins) {
    dg_bus *bus = &chip->bus;
    const dg_pins held = bus->pins;
    const dg_pins moved = held ^ pins;
    bus->pins = pins;
    if (moved & held & DG_PIN_E) {
        if (bus->inherited) bus6800_latch_stray(chip, now_ns, held);
        else bus6800_latch(chip, now_ns, held);
        if (moved == DG_PIN_E) return pins;
    }
    const dg_ac *ac = chip->ac;
    if (moved & BUS6800_SELECT) {
        if (held & pins & DG_PIN_E) dg_bus_moved(chip, now_ns, DG_LIMIT_RS_MOVED);
        else if (bus->held != 0)
            dg_bus_at_least(chip, now_ns, DG_LIMIT_RS_HOLD, bus->end_ns, ac->address_hold_ns);
        bus->select_ns = now_ns;
    }
    if (moved & bus->held & DG_PIN_DATA)
        dg_bus_at_least(chip, now_ns, DG_LIMIT_DATA_HOLD, bus->end_ns, ac->data_hold_ns);
    if (moved & bus->data_mask) bus->data_ns = now_ns;
    if (moved & pins & DG_PIN_E) {
        dg_bus_at_least(chip, now_ns, DG_LIMIT_RS_SETUP, bus->select_ns, ac->address_setup_ns);
        dg_bus_at_least(chip, now_ns, DG_LIMIT_E_CYCLE, bus->start_ns, ac->cycle_ns);
        dg_bus_at_least(chip, now_ns, DG_LIMIT_E_LOW, bus->end_ns, ac->gap_ns);
        bus->start_ns = now_ns;
    }
    return (pins & DG_PIN_E) && (pins & DG_PIN_RW) ? bus6800_output(chip, now_ns, pins) : pins;
}

/* No limit of this bus is longer, so after such a pause there is nothing to check. */
enum { BUS6800_LONGEST_LIMIT_NS = 1200 };

dg_pins dg_bus6800_drive(dg_chip *chip, uint64_t now_ns, dg_pins pins) {
    dg_bus *bus = &chip->bus;
    const dg_pins moved = bus->pins ^ pins;
    if (((bus->pins | pins) & DG_PIN_E) || now_ns - bus->end_ns < BUS6800_LONGEST_LIMIT_NS) {
        return bus6800_step(chip, now_ns, pins);
    }
    bus->pins = pins;
    if (moved & BUS6800_SELECT) bus->select_ns = now_ns;
    if (moved & bus->data_mask) bus->data_ns = now_ns;
    return pins;
}
