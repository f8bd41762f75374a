/* I2C, as a target at its device's address sees it. A data byte passes the gate at its
 * acknowledge bit. */
#ifndef DG_EMU_BUS_I2C_H
#define DG_EMU_BUS_I2C_H

#include "emu/bus/bus.h"

typedef enum dg_i2c_phase { DG_I2C_IDLE, DG_I2C_ADDRESS, DG_I2C_WRITE, DG_I2C_READ } dg_i2c_phase;

typedef struct dg_i2c {
    uint8_t phase; /* a dg_i2c_phase */
    uint8_t bits, shifter;
    bool scl, sda;
    bool pulling; /* SDA low */
} dg_i2c;

// NOLINTBEGIN(bugprone-macro-parentheses): a member designator cannot have them
#define DG_I2C_FIELDS(type, member)                                                                \
    DG_FIELD(type, NULL, member.phase, DG_I2C_READ), DG_FIELD(type, NULL, member.bits, 9),         \
        DG_FIELD(type, NULL, member.shifter, 0), DG_FIELD(type, NULL, member.scl, 1),              \
        DG_FIELD(type, NULL, member.sda, 1), DG_FIELD(type, NULL, member.pulling, 1)
// NOLINTEND(bugprone-macro-parentheses)

dg_pins dg_i2c_drive(dg_device *device, dg_i2c *i2c, uint64_t now_ns, dg_pins pins);
void dg_i2c_inherit(dg_i2c *i2c, dg_pins pins);
void dg_i2c_draw(dg_pen *pen, const dg_device *device, const dg_access *access);
extern const dg_pin_label dg_i2c_labels[];

#define DG_I2C_PINS (DG_PIN_SCL | DG_PIN_SDA)

/* The start of a dg_port. */
#define DG_I2C_PORT                                                                                \
    .kind = DG_BUS_I2C, .latch_rising = DG_PIN_SCL, .pins = DG_I2C_PINS, .needed = DG_I2C_PINS,    \
    .idle = DG_I2C_PINS, .labels = dg_i2c_labels, .draw = dg_i2c_draw

#endif
