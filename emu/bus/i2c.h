/* I2C, as a target sees it. A data byte passes the gate at its acknowledge bit. In the bus state,
 * start_ns is SCL's last fall, end_ns its last rise, and select_ns the last START or STOP. */
#ifndef DG_EMU_BUS_I2C_H
#define DG_EMU_BUS_I2C_H

#include "emu/bus/bus.h"
#include "emu/chip/bridge.h"

enum { DG_I2C_BYTE_CLOCKS = 9 }; /* eight bits and the acknowledge */
enum { DG_I2C_USUAL_HZ = 100000 };

typedef enum dg_i2c_phase { DG_I2C_IDLE, DG_I2C_ADDRESS, DG_I2C_WRITE, DG_I2C_READ } dg_i2c_phase;

/* The start of every bridge on this bus. */
typedef struct dg_target {
    dg_bridge bridge;
    uint8_t phase; /* a dg_i2c_phase */
    uint8_t bits, shifter;
    bool scl, sda;
    bool pulling; /* SDA low */
    bool stopped; /* select_ns is of a STOP */
} dg_target;

#define DG_I2C_FIELDS                                                                              \
    DG_FIELD(dg_target, NULL, phase, DG_I2C_READ), DG_FIELD(dg_target, NULL, bits, 9),             \
        DG_FIELD(dg_target, NULL, shifter, 0), DG_FIELD(dg_target, NULL, scl, 1),                  \
        DG_FIELD(dg_target, NULL, sda, 1), DG_FIELD(dg_target, NULL, pulling, 1)

extern const dg_field dg_i2c_added_fields[5];
extern const dg_port dg_i2c_port;

/* Least times in nanoseconds. The hold of a START is also the set-up of a STOP. */
#define DG_I2C_AC(period, low, high, data_setup, start_setup, start_hold, bus_free)                \
    {                                                                                              \
        .cycle_ns = (period), .pulse_ns = (low), .gap_ns = (high), .data_setup_ns = (data_setup),  \
        .address_setup_ns = (start_setup), .address_hold_ns = (start_hold),                        \
        .read_cycle_ns = (bus_free)                                                                \
    }
#define DG_I2C_400_KHZ(data_setup) DG_I2C_AC(2500, 1300, 600, data_setup, 600, 600, 1300)

/* The same events, for a host that has no pins. The first two return the acknowledge. */
bool dg_target_start(dg_bridge *bridge, uint8_t address, bool read);
bool dg_target_write(dg_bridge *bridge, uint64_t now_ns, uint8_t byte);
void dg_target_stop(dg_bridge *bridge);

bool dg_target_answers(const dg_bridge *bridge, uint8_t address, bool read);
void dg_target_check_period(const dg_bridge *bridge, uint64_t now_ns, uint64_t period_ns);

/* Parts of a transfer, at the fastest clock that the target allows. */
void dg_i2c_draw_start(dg_pen *pen, const dg_device *device, uint8_t address, bool read);
void dg_i2c_draw_byte(dg_pen *pen, const dg_device *device, uint8_t byte, bool acknowledged);
void dg_i2c_draw_stop(dg_pen *pen, const dg_device *device);

#endif
