#include "emu/bus/i2c.h"

enum { I2C_DATA_BITS = 8, I2C_FIRST_BIT = 0x80, I2C_READ_BIT = 0x01 };

static const dg_limit i2c_low = {DG_DIAG_PULSE_WIDTH, "SCL low"};
static const dg_limit i2c_high = {DG_DIAG_PULSE_WIDTH, "SCL high"};
static const dg_limit i2c_period = {DG_DIAG_CYCLE_TIME, "SCL period"};
static const dg_limit i2c_data_setup = {DG_DIAG_DATA_SETUP, "SDA set-up before SCL rises"};
static const dg_limit i2c_start_setup = {DG_DIAG_ADDRESS_SETUP, "START set-up"};
static const dg_limit i2c_start_hold = {DG_DIAG_ADDRESS_HOLD, "START hold"};
static const dg_limit i2c_stop_setup = {DG_DIAG_ADDRESS_SETUP, "STOP set-up"};
static const dg_limit i2c_bus_free = {DG_DIAG_CYCLE_TIME, "bus free between STOP and START"};

const dg_field dg_i2c_added_fields[] = {
    DG_FIELD(dg_device, NULL, bus.select_ns, 0), DG_FIELD(dg_device, NULL, bus.data_ns, 0),
    DG_FIELD(dg_device, NULL, bus.start_ns, 0), DG_FIELD(dg_device, NULL, bus.end_ns, 0),
    DG_FIELD(dg_target, NULL, stopped, 1)};

/* Its edges are sampled as the bus is, unlike those on a bridge's port. */
static void i2c_at_least(const dg_bridge *bridge, uint64_t now_ns, const dg_limit *limit,
                         uint64_t measured_ns, uint32_t least_ns) {
    const dg_device *device = &bridge->device;
    if (measured_ns >= least_ns || measured_ns + device->context->busy_slack_ns >= least_ns) return;

    if (bridge->part->target.lenient)
        DG_REPORT(device, DG_DIAG_I2C_CLOCK, now_ns, "I2C",
                  "%s: %T; the %s is made for %T, though many drivers go faster and work",
                  limit->subject, measured_ns, device->name, (uint64_t)least_ns);
    else dg_bus_too_short(device, now_ns, limit, measured_ns, least_ns);
}

void dg_target_check_period(const dg_bridge *bridge, uint64_t now_ns, uint64_t period_ns) {
    i2c_at_least(bridge, now_ns, &i2c_period, period_ns, bridge->device.ac->cycle_ns);
}

bool dg_target_answers(const dg_bridge *bridge, uint8_t address, bool read) {
    const dg_target_ops *ops = &bridge->part->target;
    return ops->answers != NULL ? ops->answers(bridge, address, read)
                                : address == bridge->device.address;
}

bool dg_target_start(dg_bridge *bridge, uint8_t address, bool read) {
    if (!dg_target_answers(bridge, address, read)) return false;

    if (bridge->part->target.start != NULL) bridge->part->target.start(bridge, address);
    return true;
}

bool dg_target_write(dg_bridge *bridge, uint64_t now_ns, uint8_t byte) {
    const dg_target_ops *ops = &bridge->part->target;
    if (ops->refuses != NULL && ops->refuses(bridge, byte)) return false;

    bridge->device.gate.write(&bridge->device.gate, now_ns, false, byte);
    return true;
}

void dg_target_stop(dg_bridge *bridge) {
    if (bridge->part->target.stop != NULL) bridge->part->target.stop(bridge);
}

static void i2c_acknowledge_bit(dg_target *target, uint64_t now_ns, bool refused) {
    dg_bridge *bridge = &target->bridge;
    dg_device *device = &bridge->device;
    if (target->phase == DG_I2C_WRITE) {
        if (!bridge->part->target.early) (void)dg_target_write(bridge, now_ns, target->shifter);
    } else if (target->phase == DG_I2C_ADDRESS) {
        target->phase = target->shifter & I2C_READ_BIT ? DG_I2C_READ : DG_I2C_WRITE;
    } else {
        if (device->answered && bridge->part->overhear != NULL)
            bridge->part->overhear(bridge, now_ns, target->shifter);
        if (refused) target->phase = DG_I2C_IDLE;
    }

    if (target->phase == DG_I2C_READ)
        target->shifter = device->gate.read(&device->gate, now_ns, false);
}

/* One register shifts both ways: a read's bits leave at the top as the wire's enter below. */
static void i2c_scl_rises(dg_target *target, uint64_t now_ns, bool sda) {
    if (target->bits < I2C_DATA_BITS) target->shifter = (uint8_t)(target->shifter << 1 | sda);
    else if (target->bits == I2C_DATA_BITS) i2c_acknowledge_bit(target, now_ns, sda);
    if (target->bits < DG_I2C_BYTE_CLOCKS) target->bits++;

    const bool has_address = target->phase == DG_I2C_ADDRESS && target->bits == I2C_DATA_BITS;
    if (has_address &&
        !dg_target_start(&target->bridge, target->shifter >> 1, target->shifter & I2C_READ_BIT))
        target->phase = DG_I2C_IDLE;
}

static void i2c_scl_falls(dg_target *target, uint64_t now_ns) {
    dg_bridge *bridge = &target->bridge;
    const dg_target_ops *ops = &bridge->part->target;
    target->bits %= DG_I2C_BYTE_CLOCKS;

    if (target->phase == DG_I2C_WRITE && target->bits == I2C_DATA_BITS) {
        if (ops->refuses != NULL && ops->refuses(bridge, target->shifter))
            target->phase = DG_I2C_IDLE;
        else if (ops->early) (void)dg_target_write(bridge, now_ns, target->shifter);
    }

    if (target->phase == DG_I2C_READ)
        target->pulling = target->bits < I2C_DATA_BITS && !(target->shifter & I2C_FIRST_BIT);
    else target->pulling = target->phase != DG_I2C_IDLE && target->bits == I2C_DATA_BITS;
}

static void i2c_start_or_stop(dg_target *target, uint64_t now_ns, bool stop) {
    dg_bridge *bridge = &target->bridge;
    dg_bus *bus = &bridge->device.bus;
    const dg_ac *ac = bridge->device.ac;
    if (!stop && target->stopped)
        i2c_at_least(bridge, now_ns, &i2c_bus_free, now_ns - bus->select_ns, ac->read_cycle_ns);
    else if (target->phase != DG_I2C_IDLE)
        i2c_at_least(bridge, now_ns, stop ? &i2c_stop_setup : &i2c_start_setup,
                     now_ns - bus->end_ns, stop ? ac->address_hold_ns : ac->address_setup_ns);

    bus->select_ns = now_ns;
    target->stopped = stop;
    target->phase = stop ? DG_I2C_IDLE : DG_I2C_ADDRESS;
    target->bits = 0;
    target->pulling = false;
    if (stop) dg_target_stop(bridge);
}

/* Only while the transfer may be its own. */
static void i2c_check_clock(dg_target *target, uint64_t now_ns, bool rises) {
    const dg_bridge *bridge = &target->bridge;
    const dg_bus *bus = &bridge->device.bus;
    const dg_ac *ac = bridge->device.ac;
    const bool first = target->phase == DG_I2C_ADDRESS && target->bits == 0;
    if (target->phase == DG_I2C_IDLE) return;

    if (rises) {
        if (!first) dg_target_check_period(bridge, now_ns, now_ns - bus->end_ns);
        i2c_at_least(bridge, now_ns, &i2c_low, now_ns - bus->start_ns, ac->pulse_ns);
        i2c_at_least(bridge, now_ns, &i2c_data_setup, now_ns - bus->data_ns, ac->data_setup_ns);
    } else if (first) {
        i2c_at_least(bridge, now_ns, &i2c_start_hold, now_ns - bus->select_ns, ac->address_hold_ns);
    } else {
        i2c_at_least(bridge, now_ns, &i2c_high, now_ns - bus->end_ns, ac->gap_ns);
    }
}

static void i2c_inherit(dg_device *device, dg_pins pins) {
    dg_target *target = (dg_target *)device;
    target->scl = pins & DG_PIN_SCL;
    target->sda = pins & DG_PIN_SDA;
}

static dg_pins i2c_drive(dg_gate *gate, uint64_t now_ns, dg_pins pins) {
    dg_target *target = (dg_target *)gate;
    dg_bus *bus = &target->bridge.device.bus;
    const bool scl = pins & DG_PIN_SCL;
    const bool sda = pins & DG_PIN_SDA;
    if (sda != target->sda) bus->data_ns = now_ns;
    if (scl != target->scl) i2c_check_clock(target, now_ns, scl);

    if (scl && target->scl && sda != target->sda) {
        i2c_start_or_stop(target, now_ns, sda);
    } else if (scl && !target->scl) {
        /* I2C has SDA settle before SCL rises and allows no hold time, so within one sample the
         * new level is the bit. */
        bus->end_ns = now_ns;
        if (target->phase != DG_I2C_IDLE) i2c_scl_rises(target, now_ns, sda);
    } else if (!scl && target->scl) {
        bus->start_ns = now_ns;
        i2c_scl_falls(target, now_ns);
    }

    bus->pins = pins;
    i2c_inherit(&target->bridge.device, pins);
    return dg_gate_steady(gate, pins, target->pulling ? pins & ~DG_PIN_SDA : pins);
}

/* Sets SDA while SCL is low, and leaves SCL high. */
static void i2c_draw_bit(dg_pen *pen, const dg_device *device, bool high) {
    const dg_ac *ac = &((const dg_bridge *)device)->part->ac[device->context->low_supply];
    pen->set(pen, DG_PIN_SCL, 0, ac->pulse_ns / 2U);
    pen->set(pen, DG_PIN_SDA, high ? DG_PIN_SDA : 0, ac->pulse_ns - ac->pulse_ns / 2U);
    pen->set(pen, DG_PIN_SCL, DG_PIN_SCL, (uint64_t)ac->cycle_ns - ac->pulse_ns);
}

static void i2c_draw_condition(dg_pen *pen, const dg_device *device, bool stop) {
    const dg_ac *ac = &((const dg_bridge *)device)->part->ac[device->context->low_supply];
    if (stop || !(pen->pins & DG_PIN_SDA)) i2c_draw_bit(pen, device, !stop);
    pen->set(pen, DG_PIN_SDA, stop ? DG_PIN_SDA : 0, ac->cycle_ns);
}

void dg_i2c_draw_byte(dg_pen *pen, const dg_device *device, uint8_t byte, bool acknowledged) {
    const uint32_t bits = (uint32_t)byte << 1 | !acknowledged;
    for (uint32_t bit = DG_I2C_BYTE_CLOCKS; bit-- > 0;) i2c_draw_bit(pen, device, bits >> bit & 1);
}

void dg_i2c_draw_start(dg_pen *pen, const dg_device *device, uint8_t address, bool read) {
    i2c_draw_condition(pen, device, false);
    dg_i2c_draw_byte(pen, device, (uint8_t)(address << 1 | read), true);
}

void dg_i2c_draw_stop(dg_pen *pen, const dg_device *device) {
    i2c_draw_condition(pen, device, true);
}

static void i2c_draw(dg_pen *pen, const dg_device *device, const dg_access *access) {
    const dg_bridge *bridge = (const dg_bridge *)device;
    const bool reading = access->kind == DG_ACCESS_I2C_READ;
    const bool alone = !access->select; /* a byte that is a whole transfer */

    if (access->kind == DG_ACCESS_I2C_START) {
        dg_i2c_draw_start(pen, device, access->address, access->select);
    } else if (access->kind == DG_ACCESS_I2C_STOP) {
        dg_i2c_draw_stop(pen, device);
    } else if (reading || access->kind == DG_ACCESS_I2C_WRITE) {
        if (alone) dg_i2c_draw_start(pen, device, access->address, reading);
        dg_i2c_draw_byte(pen, device, access->data, !reading || !alone);
        if (alone) dg_i2c_draw_stop(pen, device);
    } else if (bridge->part->draw_strobe != NULL) {
        bridge->part->draw_strobe(pen, device, access);
    }
}

static const dg_pin_label i2c_labels[] = {{"SCL", DG_PIN_SCL}, {"SDA", DG_PIN_SDA}, {NULL, 0}};

const dg_port dg_i2c_port = {.kind = DG_BUS_I2C,
                             .pins = DG_PIN_SCL | DG_PIN_SDA,
                             .needed = DG_PIN_SCL | DG_PIN_SDA,
                             .idle = DG_PIN_SCL | DG_PIN_SDA,
                             .latch_rising = DG_PIN_SCL,
                             .labels = i2c_labels,
                             .drive = i2c_drive,
                             .draw = i2c_draw,
                             .inherit = i2c_inherit};
