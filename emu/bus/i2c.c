#include "emu/bus/i2c.h"

enum {
    I2C_DATA_BITS = 8,
    I2C_FRAME_BITS = 9,
    I2C_FIRST_BIT = 0x80,
    I2C_READ_BIT = 0x01,
    I2C_DRAWN_STEP_NS = 250
};

const dg_pin_label dg_i2c_labels[] = {{"SCL", DG_PIN_SCL}, {"SDA", DG_PIN_SDA}, {NULL, 0}};

static void i2c_acknowledge_bit(dg_device *device, dg_i2c *i2c, uint64_t now_ns, bool refused) {
    if (i2c->phase == DG_I2C_WRITE) {
        device->gate.write(&device->gate, now_ns, false, i2c->shifter);
    } else if (i2c->phase == DG_I2C_ADDRESS) {
        i2c->phase = i2c->shifter & I2C_READ_BIT ? DG_I2C_READ : DG_I2C_WRITE;
    } else {
        if (device->answered) device->port->overhear(device, now_ns, false, i2c->shifter);
        if (refused) i2c->phase = DG_I2C_IDLE;
    }

    if (i2c->phase == DG_I2C_READ) i2c->shifter = device->gate.read(&device->gate, now_ns, false);
}

/* One register shifts both ways: a read's bits leave at the top as the wire's enter below. */
static void i2c_scl_rises(dg_device *device, dg_i2c *i2c, uint64_t now_ns, bool sda) {
    if (i2c->bits < I2C_DATA_BITS) i2c->shifter = (uint8_t)(i2c->shifter << 1 | sda);
    else if (i2c->bits == I2C_DATA_BITS) i2c_acknowledge_bit(device, i2c, now_ns, sda);
    if (i2c->bits < I2C_FRAME_BITS) i2c->bits++;

    const bool has_address = i2c->phase == DG_I2C_ADDRESS && i2c->bits == I2C_DATA_BITS;
    if (has_address && i2c->shifter >> 1 != device->address) i2c->phase = DG_I2C_IDLE;
}

static void i2c_scl_falls(dg_i2c *i2c) {
    i2c->bits %= I2C_FRAME_BITS;
    if (i2c->phase == DG_I2C_READ)
        i2c->pulling = i2c->bits < I2C_DATA_BITS && !(i2c->shifter & I2C_FIRST_BIT);
    else i2c->pulling = i2c->phase != DG_I2C_IDLE && i2c->bits == I2C_DATA_BITS;
}

void dg_i2c_inherit(dg_i2c *i2c, dg_pins pins) {
    i2c->scl = pins & DG_PIN_SCL;
    i2c->sda = pins & DG_PIN_SDA;
}

dg_pins dg_i2c_drive(dg_device *device, dg_i2c *i2c, uint64_t now_ns, dg_pins pins) {
    const bool scl = pins & DG_PIN_SCL;
    const bool sda = pins & DG_PIN_SDA;
    const bool start_or_stop = scl && i2c->scl && sda != i2c->sda;

    if (start_or_stop) {
        i2c->phase = sda ? DG_I2C_IDLE : DG_I2C_ADDRESS;
        i2c->bits = 0;
        i2c->pulling = false;
    } else if (scl && !i2c->scl && i2c->phase != DG_I2C_IDLE) {
        /* I2C has SDA settle before SCL rises and allows no hold time, so within one sample the
         * new level is the bit. */
        i2c_scl_rises(device, i2c, now_ns, sda);
    } else if (!scl && i2c->scl) {
        i2c_scl_falls(i2c);
    }

    dg_i2c_inherit(i2c, pins);
    return dg_gate_steady(&device->gate, pins, i2c->pulling ? pins & ~DG_PIN_SDA : pins);
}

static void i2c_draw_byte(dg_pen *pen, uint32_t byte, bool acknowledged) {
    const uint32_t bits = byte << 1 | !acknowledged;
    for (uint32_t bit = I2C_FRAME_BITS; bit-- > 0;) {
        pen->set(pen, DG_PIN_SCL, 0, I2C_DRAWN_STEP_NS);
        pen->set(pen, DG_PIN_SDA, bits >> bit & 1 ? DG_PIN_SDA : 0, I2C_DRAWN_STEP_NS);
        pen->set(pen, DG_PIN_SCL, DG_PIN_SCL, DG_DRAWN_PULSE_NS);
    }
}

void dg_i2c_draw(dg_pen *pen, const dg_device *device, const dg_access *access) {
    const bool reading = access->kind == DG_ACCESS_I2C_READ;
    pen->set(pen, DG_PIN_SDA, 0, DG_DRAWN_PULSE_NS);

    i2c_draw_byte(pen, (uint32_t)device->address << 1 | reading, true);
    i2c_draw_byte(pen, access->data, !reading);

    pen->set(pen, DG_PIN_SCL, 0, I2C_DRAWN_STEP_NS);
    pen->set(pen, DG_PIN_SDA, 0, I2C_DRAWN_STEP_NS);
    pen->set(pen, DG_PIN_SCL, DG_PIN_SCL, I2C_DRAWN_STEP_NS);
    pen->set(pen, DG_PIN_SDA, DG_PIN_SDA, I2C_DRAWN_STEP_NS);
}
