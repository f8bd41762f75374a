/* The 8080-style bus: a strobe lasts while /CS and /WR, or /CS and /RD, are both low. */
#include "emu/bus/bus.h"

typedef enum bus8080_strobe { BUS8080_IDLE, BUS8080_WRITE, BUS8080_READ } bus8080_strobe;

static bus8080_strobe bus8080_strobe_of(dg_pins pins) {
    if (pins & DG_PIN_CS) return BUS8080_IDLE;
    if (!(pins & DG_PIN_WR)) return BUS8080_WRITE;
    return pins & DG_PIN_RD ? BUS8080_IDLE : BUS8080_READ;
}

static void bus8080_end(dg_chip *chip, uint64_t now_ns, dg_pins held, const dg_bus8080 *rules) {
    dg_bus *bus = &chip->bus;
    const dg_ac *ac = chip->ac;
    bus->wrote = bus8080_strobe_of(held) == BUS8080_WRITE;
    bus->end_ns = now_ns;
    bus->held = rules->select_mask | (bus->wrote ? bus->data_mask : 0);
    const dg_limit width = bus->wrote ? DG_LIMIT_WR_LOW : DG_LIMIT_RD_LOW;
    dg_bus_at_least(chip, now_ns, width, bus->start_ns,
                    bus->wrote ? ac->pulse_ns : ac->read_pulse_ns);
    if (rules->max_pulse_ns != 0)
        dg_bus_at_most(chip, now_ns, width, bus->start_ns, rules->max_pulse_ns);
    if (!bus->wrote) {
        dg_bus_finish_read(chip, now_ns, held);
        return;
    }
    dg_bus_at_least(chip, now_ns, DG_LIMIT_DATA_SETUP, bus->data_ns, ac->data_setup_ns);
    if (rules->recovers_at_start && !dg_chip_busy(chip, now_ns) &&
        dg_chip_busy(chip, bus->start_ns)) {
        dg_bus_too_short(chip, now_ns, DG_LIMIT_RECOVERY, bus->start_ns - chip->busy_since_ns,
                         chip->busy_for_ns);
    }
    chip->ops->write(chip, now_ns, (held & DG_PIN_A0) != 0, (uint8_t)held);
}

static void bus8080_start(dg_chip *chip, uint64_t now_ns, bus8080_strobe strobe) {
    dg_bus *bus = &chip->bus;
    const dg_ac *ac = chip->ac;
    dg_bus_at_least(chip, now_ns, DG_LIMIT_A0_SETUP, bus->select_ns, ac->address_setup_ns);
    if (strobe == BUS8080_WRITE && bus->wrote) {
        dg_bus_at_least(chip, now_ns, DG_LIMIT_WRITE_CYCLE, bus->start_ns, ac->cycle_ns);
        dg_bus_at_least(chip, now_ns, DG_LIMIT_WR_HIGH, bus->end_ns, ac->gap_ns);
    } else {
        dg_bus_at_least(chip, now_ns, DG_LIMIT_READ_CYCLE, bus->start_ns, ac->read_cycle_ns);
    }
    bus->start_ns = now_ns;
}

dg_pins dg_bus8080_drive(dg_chip *chip, uint64_t now_ns, dg_pins pins, const dg_bus8080 *rules) {
    dg_bus *bus = &chip->bus;
    const dg_pins held = bus->pins;
    const bus8080_strobe before = bus8080_strobe_of(held);
    const bus8080_strobe after = bus8080_strobe_of(pins);
    dg_pins moved = held ^ pins;
    bus->pins = pins;
    /* /CS moving inside a pulse on /WR or /RD is then the strobe itself. */
    const bool inside_pulse = (~(held | pins) & (DG_PIN_WR | DG_PIN_RD)) != 0;
    if (inside_pulse && rules->cs_strobes) moved &= ~DG_PIN_CS;

    if (before != BUS8080_IDLE && after != before) {
        bus8080_end(chip, now_ns, held, rules);
        bus->inherited = false;
    }
    const bool lasting = before != BUS8080_IDLE && after == before;
    if ((lasting && (moved & rules->select_mask)) ||
        (inside_pulse && after != BUS8080_IDLE && (moved & DG_PIN_CS))) {
        dg_bus_moved(chip, now_ns, DG_LIMIT_A0_MOVED);
    } else if (moved & bus->held & ~DG_PIN_DATA) {
        dg_bus_at_least(chip, now_ns, DG_LIMIT_A0_HOLD, bus->end_ns, chip->ac->address_hold_ns);
    }
    if (moved & rules->select_mask) bus->select_ns = now_ns;
    if (moved & bus->held & DG_PIN_DATA)
        dg_bus_at_least(chip, now_ns, DG_LIMIT_DATA_HOLD, bus->end_ns, chip->ac->data_hold_ns);
    if (moved & bus->data_mask) bus->data_ns = now_ns;
    if (after != BUS8080_IDLE && after != before) bus8080_start(chip, now_ns, after);
    if (after != BUS8080_READ) return pins;
    return (pins & ~rules->output_mask) |
           (chip->ops->peek(chip, now_ns, (pins & DG_PIN_A0) != 0) & rules->output_mask);
}
