/* Whole I2C transfers to the module on the bench. */
#ifndef DG_TESTS_I2C_HOST_H
#define DG_TESTS_I2C_HOST_H

#include "tests/support/rig.h"

#define I2C_WRITE(address, ...)                                                                    \
    i2c_send(address, (const uint8_t[]){__VA_ARGS__}, sizeof((const uint8_t[]){__VA_ARGS__}), 0)

static inline dg_i2c_result i2c_transfer(dg_i2c_message message) {
    const dg_i2c_result result = dg_i2c_transfer(lcd, now, &message);
    now = result.end_ns;
    return result;
}

static inline dg_i2c_result i2c_send(uint8_t address, const uint8_t *bytes, size_t count,
                                     uint32_t clock_hz) {
    return i2c_transfer((dg_i2c_message){
        .out = bytes, .out_count = count, .clock_hz = clock_hz, .address = address});
}

static inline uint8_t i2c_read(uint8_t address) {
    uint8_t value = 0;
    assert_true(
        i2c_transfer((dg_i2c_message){.in = &value, .in_count = 1, .address = address}).complete);
    return value;
}

/* With a repeated START. */
static inline uint8_t i2c_register(uint8_t address, uint8_t number) {
    uint8_t value = 0;
    const dg_i2c_message message = {
        .out = &number, .out_count = 1, .in = &value, .in_count = 1, .address = address};
    assert_true(i2c_transfer(message).complete);
    return value;
}

#endif
