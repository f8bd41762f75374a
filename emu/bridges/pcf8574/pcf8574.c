#include "emu/bridges/pcf8574/pcf8574.h"

#include "emu/bus/i2c.h"

enum { PCF8574_ALL_HIGH = 0xFF };

typedef struct dg_pcf8574 {
    dg_target target;
    uint8_t latch;
} dg_pcf8574;

static void pcf8574_write_port(dg_gate *gate, uint64_t now_ns, bool select, uint8_t data) {
    dg_pcf8574 *pcf = (dg_pcf8574 *)gate;
    (void)select;
    pcf->latch = data;
    (void)pcf->target.bridge.load->drive(pcf->target.bridge.load, now_ns, data);
}

/* A high is so weak that the load can pull it down. */
static uint8_t pcf8574_read_port(dg_gate *gate, uint64_t now_ns, bool select) {
    dg_pcf8574 *pcf = (dg_pcf8574 *)gate;
    (void)select;
    return (uint8_t)(pcf->latch &
                     pcf->target.bridge.load->drive(pcf->target.bridge.load, now_ns, pcf->latch));
}

static void pcf8574_overhear(dg_bridge *bridge, uint64_t now_ns, uint8_t levels) {
    dg_pcf8574 *pcf = (dg_pcf8574 *)bridge;
    /* A pin that the latch holds low says nothing of the load. */
    pcf->target.bridge.load->overhear(pcf->target.bridge.load, now_ns,
                                      levels | (uint8_t)~pcf->latch);
}

static uint32_t pcf8574_levels(const dg_bridge *bridge) {
    return ((const dg_pcf8574 *)bridge)->latch;
}

static void pcf8574_preset(dg_bridge *bridge, uint32_t outputs, uint32_t levels) {
    (void)outputs;
    ((dg_pcf8574 *)bridge)->latch = (uint8_t)levels;
}

static void pcf8574_power_on(dg_bridge *bridge) {
    bridge->device.gate.write = pcf8574_write_port;
    bridge->device.gate.read = pcf8574_read_port;
    pcf8574_preset(bridge, PCF8574_ALL_HIGH, PCF8574_ALL_HIGH);
}

/* 38 to 3F are the PCF8574A's. */
static const uint8_t pcf8574_addresses[] = {0x27, 0x3F, 0x20, 0x21, 0x22, 0x23, 0x24, 0x25, 0x26,
                                            0x38, 0x39, 0x3A, 0x3B, 0x3C, 0x3D, 0x3E, 0};

static const dg_field pcf8574_fields[] = {DG_FIELD(dg_pcf8574, NULL, latch, 0), DG_I2C_FIELDS};

#define PCF8574_AC DG_I2C_AC(10000, 4700, 4000, 250, 4700, 4000, 4700)

const dg_bridge_part dg_pcf8574_part = {
    .name = "PCF8574",
    .size = sizeof(dg_pcf8574),
    .port = &dg_i2c_port,
    .addresses = pcf8574_addresses,
    .fields = DG_FIELDS(pcf8574_fields),
    .added = DG_FIELDS(dg_i2c_added_fields),
    .pins = 8,
    .ac = {PCF8574_AC, PCF8574_AC},
    .target = {.lenient = true},
    .overhear = pcf8574_overhear,
    .power_on = pcf8574_power_on,
    .levels = pcf8574_levels,
    .preset = pcf8574_preset,
};
