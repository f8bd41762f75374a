#include "frontends/avr/twi.h"

#include <avr_twi.h>
#include <sim_avr.h>

enum { TWI_ADDRESS_ACK = 0x18, TWI_ADDRESS_NACK = 0x20 };

/* A written byte is sent ahead, at the time of its acknowledge. */
static uint64_t twi_now_ns(const twi *bus) {
    const uint64_t now_ns = mcu_now_ns(bus->cpu);
    return now_ns > dg_bus_time(bus->lcd) ? now_ns : dg_bus_time(bus->lcd);
}

static void twi_on_message(avr_irq_t *irq, uint32_t value, void *user) {
    twi *bus = user;
    const avr_twi_msg_irq_t message = {.u.v = value};
    const uint32_t kind = message.u.twi.msg;
    const uint32_t byte_cycles =
        9 * (16 + ((uint32_t)bus->cpu->avr->data[bus->unit->r_twbr]
                   << (1 + 2 * avr_regbit_get(bus->cpu->avr, bus->unit->twps))));
    const uint64_t acknowledge_ns =
        dg_cycles_to_ns(bus->cpu->avr->cycle + byte_cycles, bus->cpu->hz);
    avr_irq_t *answer = bus->unit->io.irq + TWI_IRQ_INPUT;
    uint8_t data = 0;
    (void)irq;
    if (kind & TWI_COND_STOP) {
        dg_i2c_stop(bus->lcd, twi_now_ns(bus));
        return;
    }

    bus->cycles = byte_cycles;
    bus->addressing = kind & TWI_COND_START;
    if (kind & TWI_COND_START) {
        bus->address = (uint8_t)message.u.twi.addr;
        if (dg_i2c_start(bus->lcd, twi_now_ns(bus), bus->address >> 1, bus->address & 1))
            avr_raise_irq(answer, avr_twi_irq_msg(TWI_COND_ACK, bus->address, 1));
    } else if (kind & TWI_COND_READ) {
        if (dg_i2c_read(bus->lcd, twi_now_ns(bus), bus->address >> 1, &data))
            avr_raise_irq(answer, avr_twi_irq_msg(TWI_COND_READ, bus->address, data));
    } else if ((kind & TWI_COND_WRITE) && dg_i2c_write(bus->lcd, acknowledge_ns, bus->address >> 1,
                                                       (uint8_t)message.u.twi.data)) {
        avr_raise_irq(answer, avr_twi_irq_msg(TWI_COND_ACK, bus->address, 1));
    }
}

/* Runs after simavr 1.6's own handler, which leaves TWINT set, gives a byte 9 us at most,
 * and answers a write address with the status of a data byte. */
static void twi_on_twcr(avr_t *avr, avr_io_addr_t address, uint8_t value, void *user) {
    twi *bus = user;
    avr_twi_t *unit = bus->unit;
    const uint32_t cycles = bus->cycles;
    (void)address;
    bus->cycles = 0;
    if (avr_regbit_from_value(avr, unit->twi.raised, value))
        (void)avr_regbit_clear(avr, unit->twi.raised);
    if (cycles == 0) return;
    if (bus->addressing && !(bus->address & 1))
        unit->next_twstate = unit->state & TWI_COND_ACK ? TWI_ADDRESS_ACK : TWI_ADDRESS_NACK;
    const avr_cycle_timer_slot_t *slot = avr->cycle_timers.timer;
    while (slot != NULL && slot->param != unit) slot = slot->next;
    if (slot != NULL) avr_cycle_timer_register(avr, cycles, slot->timer, unit);
}

dg_status twi_connect(twi *bus, mcu *cpu, dg_lcd *lcd, dg_error *error) {
    *bus = (twi){.cpu = cpu, .lcd = lcd};
    for (avr_io_t *io = cpu->avr->io_port; io != NULL; io = io->next) {
        if (strcmp(io->kind, "twi") == 0) bus->unit = (avr_twi_t *)io;
    }
    if (bus->unit == NULL)
        return tool_fail(error, DG_ERROR_ARGUMENT,
                         "the %s has no TWI; wire SCL and SDA with --wire", cpu->name);

    avr_irq_register_notify(bus->unit->io.irq + TWI_IRQ_OUTPUT, twi_on_message, bus);
    avr_register_io_write(cpu->avr, bus->unit->r_twcr, twi_on_twcr, bus);
    return DG_OK;
}
