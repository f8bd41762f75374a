#include "emu/bridges/controlbyte/controlbyte.h"

#include "emu/bus/i2c.h"

enum { CONTROLBYTE_CO = 0x80, CONTROLBYTE_RS = 0x40 };

typedef struct dg_controlbyte {
    dg_target target;
    uint8_t control;
    bool has_control;
} dg_controlbyte;

static void controlbyte_write(dg_gate *gate, uint64_t now_ns, bool select, uint8_t byte) {
    dg_controlbyte *front = (dg_controlbyte *)gate;
    dg_gate *controller = &front->target.bridge.load->controller->gate;
    (void)select;
    if (!front->has_control) {
        front->control = byte;
        front->has_control = true;
        return;
    }

    front->has_control = !(front->control & CONTROLBYTE_CO);
    controller->write(controller, now_ns, front->control & CONTROLBYTE_RS, byte);
}

static bool controlbyte_answers(const dg_bridge *bridge, uint8_t address, bool read) {
    return address == bridge->device.address && !read;
}

static void controlbyte_start(dg_bridge *bridge, uint8_t address) {
    (void)address;
    ((dg_controlbyte *)bridge)->has_control = false;
}

/* No read is acknowledged, so only a damaged state leads here. */
static uint8_t controlbyte_read(dg_gate *gate, uint64_t now_ns, bool select) {
    (void)gate;
    (void)now_ns;
    (void)select;
    return UINT8_MAX;
}

static void controlbyte_draw_strobe(dg_pen *pen, const dg_device *device, const dg_access *access) {
    if (access->kind != DG_ACCESS_WRITE) return;

    dg_i2c_draw_start(pen, device, device->address, false);
    dg_i2c_draw_byte(pen, device, access->select ? CONTROLBYTE_RS : 0, true);
    dg_i2c_draw_byte(pen, device, access->data, true);
    dg_i2c_draw_stop(pen, device);
}

static void controlbyte_power_on(dg_bridge *bridge) {
    bridge->device.gate.write = controlbyte_write;
    bridge->device.gate.read = controlbyte_read;
}

static const dg_field controlbyte_fields[] = {DG_I2C_FIELDS,
                                              DG_FIELD(dg_controlbyte, NULL, control, 0),
                                              DG_FIELD(dg_controlbyte, NULL, has_control, 1)};

const dg_bridge_part dg_controlbyte_part = {
    .size = sizeof(dg_controlbyte),
    .port = &dg_i2c_port,
    .addresses = (const uint8_t[]){0x3E, 0},
    .fields = DG_FIELDS(controlbyte_fields),
    .added = DG_FIELDS(dg_i2c_added_fields),
    .ac = {DG_I2C_400_KHZ(100), DG_I2C_400_KHZ(180)},
    .target = {.answers = controlbyte_answers, .start = controlbyte_start},
    .power_on = controlbyte_power_on,
    .draw_strobe = controlbyte_draw_strobe,
};
