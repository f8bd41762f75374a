#include "frontends/avr/ports.h"

#include <avr_ioport.h>
#include <sim_avr.h>

static avr_irq_t *ports_irq(const ports *io, uint8_t number, size_t index) {
    return io->all[number].unit->io.irq + index;
}

static uint8_t ports_with(uint8_t bits, uint8_t bit, bool set) {
    return (uint8_t)((bits & ~(1U << bit)) | (unsigned)set << bit);
}

uint8_t ports_outputs(const ports *io, uint8_t number) {
    const port *each = &io->all[number];
    return each->unit != NULL ? io->cpu->avr->data[each->unit->r_ddr] & (uint8_t)~each->released
                              : 0;
}

uint8_t ports_set(const ports *io, uint8_t number) {
    const port *each = &io->all[number];
    const uint8_t bits = each->unit != NULL ? io->cpu->avr->data[each->unit->r_port] : 0;
    return (uint8_t)((bits & ~each->taken) | (each->taken_levels & each->taken));
}

bool ports_level(const ports *io, board_pin pin) {
    const bool output = ports_outputs(io, pin.port) >> pin.bit & 1;
    const uint8_t levels =
        output ? ports_set(io, pin.port) : io->cpu->avr->data[io->all[pin.port].unit->r_pin];
    return levels >> pin.bit & 1;
}

uint16_t ports_voltage_mv(const ports *io, board_pin pin) {
    const port *each = &io->all[pin.port];
    const bool input = !(ports_outputs(io, pin.port) >> pin.bit & 1);
    if (input && (each->held >> pin.bit & 1)) return each->held_mv[pin.bit];
    return ports_set(io, pin.port) >> pin.bit & 1 ? BOARD_SUPPLY_MV : 0;
}

static bool ports_holds_high(const port *each, size_t bit) {
    return each->held_mv[bit] >= BOARD_SUPPLY_MV / 2;
}

void ports_hold(ports *io, board_pin pin, uint16_t level_mv) {
    port *each = &io->all[pin.port];
    each->held = ports_with(each->held, pin.bit, true);
    each->held_mv[pin.bit] = level_mv;

    /* Without this, the next write to the port would let its pull-up win. */
    const bool high = ports_holds_high(each, pin.bit);
    each->unit->external.pull_mask = each->held;
    each->unit->external.pull_value = ports_with(each->unit->external.pull_value, pin.bit, high);
    avr_raise_irq(ports_irq(io, pin.port, pin.bit), high);
}

void ports_take(ports *io, board_pin pin, bool taken, bool level) {
    port *each = &io->all[pin.port];
    each->taken = ports_with(each->taken, pin.bit, taken);
    each->taken_levels = ports_with(each->taken_levels, pin.bit, level);
    io->due = true;
}

/* An input's own pull-up gives a level, but too weakly for any bus but I2C. */
static ports_levels ports_gather(const ports *io) {
    dg_pins wired = 0;
    dg_pins outputs = 0;
    dg_pins set = 0;
    for (const wire *each = io->wiring->items; each < io->wiring->items + io->wiring->count;
         each++) {
        wired |= each->lcd_pin;
        if (ports_outputs(io, each->pin.port) >> each->pin.bit & 1) outputs |= each->lcd_pin;
        if (ports_set(io, each->pin.port) >> each->pin.bit & 1) set |= each->lcd_pin;
    }

    const dg_pins inputs = wired & ~outputs;
    if (io->open_drain)
        return (ports_levels){(io->wiring->rest & ~wired) | set | inputs, inputs, 0};
    return (ports_levels){(io->wiring->rest & ~wired) | set, inputs & ~set, inputs & set};
}

static void ports_drive(ports *io, uint64_t now_ns) {
    const ports_levels *given = &io->last;
    const dg_pins inputs = given->undriven | given->weak;
    const dg_pins levels =
        dg_drive_loose(io->lcd, now_ns, given->pins, given->undriven, given->weak);

    for (const wire *each = io->wiring->items;
         inputs != 0 && each < io->wiring->items + io->wiring->count; each++) {
        if (inputs & each->lcd_pin)
            avr_raise_irq(ports_irq(io, each->pin.port, each->pin.bit),
                          (levels & each->lcd_pin) != 0);
    }

    /* A busy flag can fall with no pin moving. */
    const dg_pins pins = given->pins | (inputs & dg_idle_pins(io->lcd));
    io->polling = ((levels ^ pins) & ~(DG_PIN_RS | DG_PIN_RW)) != 0;
    io->polling |= ((levels & DG_PIN_RW) && (levels & (DG_PIN_E | DG_PIN_E2))) ||
                   (~levels & dg_bus_pins(io->lcd) & DG_PIN_RD);
}

/* After a whole instruction, so that the pins of one port move together. A byte of hardware I2C is
 * sent ahead, so the bus may be later than the CPU. */
void ports_follow(ports *io, uint64_t cycle) {
    const ports_levels levels = ports_gather(io);
    const bool moved = memcmp(&levels, &io->last, sizeof levels) != 0;
    io->last = levels;

    if (io->on_follow != NULL) io->on_follow(io->user, io, dg_cycles_to_ns(cycle, io->cpu->hz));
    if (moved || io->polling)
        ports_drive(io, tool_later(dg_cycles_to_ns(cycle, io->cpu->hz), dg_bus_time(io->lcd)));
    io->due = io->polling;
}

static void ports_on_write(avr_irq_t *irq, uint32_t value, void *user) {
    (void)irq;
    (void)value;
    ((ports *)user)->due = true;
}

static void ports_watch(ports *io, uint8_t number) {
    avr_irq_register_notify(ports_irq(io, number, IOPORT_IRQ_REG_PORT), ports_on_write, io);
    avr_irq_register_notify(ports_irq(io, number, IOPORT_IRQ_DIRECTION_ALL), ports_on_write, io);
}

void ports_watch_all(ports *io) {
    for (uint8_t number = 0; number < (uint8_t)BOARD_PORTS; number++) {
        if (io->all[number].unit != NULL) ports_watch(io, number);
    }
}

/* A reset clears the port registers, but simavr goes on dropping levels that it has seen before. */
void ports_after_reset(ports *io) {
    for (uint8_t number = 0; number < (uint8_t)BOARD_PORTS; number++) {
        port *each = &io->all[number];
        if (each->unit == NULL) continue;

        each->taken = each->released = 0;
        for (size_t i = 0; i < IOPORT_IRQ_COUNT; i++)
            ports_irq(io, number, i)->flags |= IRQ_FLAG_INIT;
        for (size_t bit = 0; bit < BOARD_PORT_BITS; bit++) {
            if (each->held >> bit & 1)
                avr_raise_irq(ports_irq(io, number, bit), ports_holds_high(each, bit));
        }
    }
    io->due = true;
}

dg_status ports_check_pin(const ports *io, board_pin pin, dg_error *error) {
    if (io->all[pin.port].unit != NULL) return DG_OK;
    return tool_fail(error, DG_ERROR_ARGUMENT, "the %s has no port %c, so no pin P%c%u",
                     io->cpu->name, 'A' + pin.port, 'A' + pin.port, pin.bit);
}

/* The whole --wire, with each data pin on the wire that carries its signal. */
static void ports_on_wire_order(void *user, const uint8_t order[8], char *text, size_t size) {
    const ports *io = user;
    wires mended = *io->wiring;
    for (size_t i = 0; i < mended.count; i++) {
        for (unsigned pin = 0; pin < BOARD_PORT_BITS; pin++) {
            if (io->wiring->items[i].lcd_pin == 1U << order[pin])
                mended.items[i].lcd_pin = 1U << pin;
        }
    }

    const size_t length = (size_t)snprintf(text, size, "it works with --wire ");
    if (length < size) wires_describe(&mended, NULL, io->lcd, text + length, size - length);
}

dg_status ports_connect(ports *io, mcu *cpu, const wires *wiring, dg_lcd *lcd, dg_error *error) {
    *io = (ports){.cpu = cpu,
                  .lcd = lcd,
                  .wiring = wiring,
                  .open_drain = dg_module_of(lcd)->bus == DG_BUS_I2C};
    for (avr_ioport_t *unit = NULL; (unit = mcu_find_unit(cpu, "port", unit)) != NULL;) {
        if (unit->name >= 'A' && unit->name < 'A' + BOARD_PORTS)
            io->all[unit->name - 'A'].unit = unit;
    }

    for (const wire *each = wiring->items; each < wiring->items + wiring->count; each++) {
        if (ports_check_pin(io, each->pin, error) != DG_OK) return error->status;
        ports_watch(io, each->pin.port);
        if (io->open_drain) ports_hold(io, each->pin, BOARD_SUPPLY_MV);
    }

    /* An I2C bus at rest is no news to the module. */
    if (io->open_drain) io->last = ports_gather(io);
    dg_on_wire_order(lcd, ports_on_wire_order, io);
    return DG_OK;
}
