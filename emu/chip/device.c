#include "emu/chip/device.h"

void dg_device_start(dg_device *device) {
    device->gate.drive = device->port->drive;
    device->gate.steady_pins = DG_UNSTEADY;
    device->bus = (dg_bus){.select_ns = DG_LONG_AGO,
                           .data_ns = DG_LONG_AGO,
                           .start_ns = DG_LONG_AGO,
                           .end_ns = DG_LONG_AGO,
                           .reset_ns = DG_LONG_AGO,
                           .selected_ns = DG_LONG_AGO,
                           .latest_ns = DG_LONG_AGO};
    dg_device_limit(device, NULL);
}

void dg_device_limit(dg_device *device, const dg_ac *ac) {
    static const dg_ac unlimited = {0};
    if (ac == NULL || !device->context->timed) ac = &unlimited;

    const uint16_t minima_ns[] = {ac->cycle_ns,        ac->read_cycle_ns, ac->pulse_ns,
                                  ac->read_pulse_ns,   ac->gap_ns,        ac->address_setup_ns,
                                  ac->address_hold_ns, ac->data_setup_ns, ac->data_hold_ns,
                                  ac->rs_setup_ns,     ac->select_lead_ns};
    device->ac = ac;
    device->calm_ns = device->bus.inherited ? DG_NEVER : 0;
    for (size_t i = 0; i < DG_COUNT(minima_ns); i++) {
        if (minima_ns[i] > device->calm_ns) device->calm_ns = minima_ns[i];
    }
}

void dg_device_inherit(dg_device *device, dg_pins pins) {
    const dg_port *port = device->port;
    const dg_pins strobes = port->pins & (DG_PIN_E | DG_PIN_WR | DG_PIN_RD);

    device->gate.steady_pins = DG_UNSTEADY;
    device->bus.pins = pins;
    device->bus.inherited = ((pins ^ port->idle) & strobes) != 0;
    dg_device_limit(device, device->ac);
    if (port->inherit != NULL) port->inherit(device, pins);
}

void dg_report(const dg_device *device, dg_diagnostic found, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    device->context->listener->report(device, &found, format, arguments);
    va_end(arguments);
}
