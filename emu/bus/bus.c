#include "emu/bus/bus.h"

// clang-format off
const dg_pin_label dg_usual_labels[] = {
    {"RS", DG_PIN_RS},     {"A0", DG_PIN_A0},     {"CD", DG_PIN_CD},   {"DC", DG_PIN_CD},
    {"RNW", DG_PIN_RW},
    {"E1", DG_PIN_E},      {"EN", DG_PIN_E},      {"EN1", DG_PIN_E},   {"ENABLE", DG_PIN_E},
    {"EN2", DG_PIN_E2},
    {"SS", DG_PIN_CS},
    {"RES", DG_PIN_RESET}, {"RST", DG_PIN_RESET},
    {"SCK", DG_PIN_SCK},   {"SCLK", DG_PIN_SCK},
    {"SI", DG_PIN_SI},     {"SID", DG_PIN_SI},    {"MOSI", DG_PIN_SI},
    {"SO", DG_PIN_SO},     {"SOD", DG_PIN_SO},    {"MISO", DG_PIN_SO},
    {NULL, 0},
};
// clang-format on

dg_pins dg_bus_answer(dg_device *device, uint64_t now_ns, dg_pins pins, dg_pins mask) {
    device->gate.steady_pins = DG_UNSTEADY;
    return (pins & ~mask) | (device->port->peek(device, now_ns, (pins & DG_PIN_RS) != 0) & mask);
}
