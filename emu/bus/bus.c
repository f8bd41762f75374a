#include "emu/bus/bus.h"

// clang-format off
const dg_pin_label dg_usual_labels[] = {
    {"RS", DG_PIN_RS},     {"A0", DG_PIN_A0},     {"CD", DG_PIN_CD},   {"DC", DG_PIN_CD},
    {"REGISTERSELECT", DG_PIN_RS}, {"REGSEL", DG_PIN_RS}, {"REGSELECT", DG_PIN_RS}, {"DATACOMMAND", DG_PIN_CD},
    {"RNW", DG_PIN_RW},    {"READWRITE", DG_PIN_RW}, {"READNWRITE", DG_PIN_RW}, {"READNOTWRITE", DG_PIN_RW}, {"RDWR", DG_PIN_RW},
    {"ENA", DG_PIN_E},     {"ENABLE1", DG_PIN_E}, {"ENABLE2", DG_PIN_E2},
    {"CHIPSELECT", DG_PIN_CS}, {"WRITE", DG_PIN_WR}, {"READ", DG_PIN_RD}, {"STROBE", DG_PIN_STB},
    {"E1", DG_PIN_E},      {"EN", DG_PIN_E},      {"EN1", DG_PIN_E},   {"ENABLE", DG_PIN_E},
    {"EN2", DG_PIN_E2},
    {"SS", DG_PIN_CS},
    {"RES", DG_PIN_RESET}, {"RESET", DG_PIN_RESET}, {"RST", DG_PIN_RESET},
    {"SCK", DG_PIN_SCK},   {"SCLK", DG_PIN_SCK},
    {"SI", DG_PIN_SI},     {"SID", DG_PIN_SI},    {"MOSI", DG_PIN_SI},
    {"SO", DG_PIN_SO},     {"SOD", DG_PIN_SO},    {"MISO", DG_PIN_SO},
    {NULL, 0},
};
// clang-format on

void dg_bus_end_recorded_read(dg_device *device, uint64_t now_ns, bool select, uint8_t levels) {
    if (!device->unanswered) device->port->overhear(device, now_ns, select, levels);
    (void)device->gate.read(&device->gate, now_ns, select);
}
