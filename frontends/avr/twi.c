#include "frontends/avr/twi.h"

#include <avr_twi.h>
#include <sim_avr.h>

enum { TWI_ADDRESS_ACK = 0x18, TWI_ADDRESS_NACK = 0x20, TWI_BYTE_CLOCKS = 9 };

/* A written byte is sent ahead, at the time of its acknowledge. */
static uint64_t twi_now_ns(const twi *bus) {
    return tool_later(mcu_now_ns(bus->cpu), dg_bus_time(bus->lcd));
}

static uint32_t twi_clock_cycles(const twi *bus) {
    avr_t *avr = bus->cpu->avr;
    return 16 + ((uint32_t)avr->data[bus->unit->r_twbr]
                 << (1 + 2 * avr_regbit_get(avr, bus->unit->twps)));
}

/* Firmware waits for each acknowledge, so a transfer is begun whole, and left open for its bytes.
 */
static bool twi_call(twi *bus) {
    const uint8_t address = bus->address >> 1;
    const dg_i2c_message opening = {
        .clock_hz = bus->cpu->hz / twi_clock_cycles(bus), .address = address, .no_stop = true};
    const bool answered = bus->address & 1
                              ? dg_i2c_start(bus->lcd, twi_now_ns(bus), address, true)
                              : dg_i2c_transfer(bus->lcd, twi_now_ns(bus), &opening).complete;

    calls_add(&bus->calls, address, answered);
    return answered;
}

static void twi_on_message(avr_irq_t *irq, uint32_t value, void *user) {
    twi *bus = user;
    const avr_twi_msg_irq_t message = {.u.v = value};
    const uint32_t kind = message.u.twi.msg;
    (void)irq;
    if (kind & TWI_COND_STOP) {
        dg_i2c_stop(bus->lcd, twi_now_ns(bus));
        return;
    }

    bus->addressing = kind & TWI_COND_START;
    bus->cycles = (TWI_BYTE_CLOCKS + (uint32_t)bus->addressing) * twi_clock_cycles(bus);
    if (bus->addressing) bus->address = (uint8_t)message.u.twi.addr;

    const uint64_t acknowledge_ns = tool_later(
        dg_cycles_to_ns(bus->cpu->avr->cycle + bus->cycles, bus->cpu->hz), dg_bus_time(bus->lcd));
    avr_irq_t *answer = bus->unit->io.irq + TWI_IRQ_INPUT;
    uint8_t data = (uint8_t)message.u.twi.data;

    if (!bus->addressing && (kind & TWI_COND_READ)) {
        if (dg_i2c_read(bus->lcd, twi_now_ns(bus), bus->address >> 1, &data))
            avr_raise_irq(answer, avr_twi_irq_msg(TWI_COND_READ, bus->address, data));
    } else if (bus->addressing ? twi_call(bus)
                               : dg_i2c_write(bus->lcd, acknowledge_ns, bus->address >> 1, data)) {
        avr_raise_irq(answer, avr_twi_irq_msg(TWI_COND_ACK, bus->address, 1));
    }
}

/* While it is enabled, the unit has the pins, whatever the port's registers say. */
static void twi_claim_pins(const twi *bus, bool enabled) {
    const mcu_layout *layout = bus->cpu->layout;
    if (layout->sda == NULL) return;

    const board_pin sda = board_pin_at(layout->sda);
    const uint8_t released =
        enabled ? (uint8_t)(1U << sda.bit | 1U << board_pin_at(layout->scl).bit) : 0;
    bus->io->due |= bus->io->all[sda.port].released != released;
    bus->io->all[sda.port].released = released;
}

/* Runs after simavr 1.6's own handler, which leaves TWINT set, gives a byte 9 us at most,
 * and answers a write address with the status of a data byte. */
static void twi_on_twcr(avr_t *avr, avr_io_addr_t address, uint8_t value, void *user) {
    twi *bus = user;
    avr_twi_t *unit = bus->unit;
    const uint32_t cycles = bus->cycles;
    (void)address;
    bus->cycles = 0;
    twi_claim_pins(bus, avr_regbit_get(avr, unit->twen));
    if (avr_regbit_from_value(avr, unit->twi.raised, value))
        (void)avr_regbit_clear(avr, unit->twi.raised);
    if (cycles == 0) return;
    if (bus->addressing && !(bus->address & 1))
        unit->next_twstate = unit->state & TWI_COND_ACK ? TWI_ADDRESS_ACK : TWI_ADDRESS_NACK;
    const avr_cycle_timer_slot_t *slot = avr->cycle_timers.timer;
    while (slot != NULL && slot->param != unit) slot = slot->next;
    if (slot != NULL) avr_cycle_timer_register(avr, cycles, slot->timer, unit);
}

void twi_connect(twi *bus, ports *io) {
    *bus = (twi){
        .cpu = io->cpu, .io = io, .unit = mcu_find_unit(io->cpu, "twi", NULL), .lcd = io->lcd};
    if (bus->unit == NULL) return;

    avr_irq_register_notify(bus->unit->io.irq + TWI_IRQ_OUTPUT, twi_on_message, bus);
    avr_register_io_write(io->cpu->avr, bus->unit->r_twcr, twi_on_twcr, bus);

    const mcu_layout *layout = io->cpu->layout;
    if (!io->open_drain || layout->sda == NULL) return;
    ports_hold(io, board_pin_at(layout->sda), BOARD_SUPPLY_MV);
    ports_hold(io, board_pin_at(layout->scl), BOARD_SUPPLY_MV);
}
