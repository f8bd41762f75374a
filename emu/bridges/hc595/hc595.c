#include "emu/bridges/hc595/hc595.h"

#include "emu/bus/bus.h"

#define HC595_DAT DG_PIN_SI
#define HC595_CLK DG_PIN_SCK
#define HC595_LAT DG_PIN_CS

typedef struct dg_hc595 {
    dg_bridge bridge;
    uint8_t stages, storage;
} dg_hc595;

static const dg_limit hc595_pulse = {DG_DIAG_PULSE_WIDTH, "CLK pulse"};
static const dg_limit hc595_latch_setup = {DG_DIAG_ADDRESS_SETUP, "CLK before LAT"};

static void hc595_store(dg_hc595 *hc, uint64_t now_ns) {
    const dg_device *device = &hc->bridge.device;
    dg_bus_at_least(device, now_ns, &hc595_latch_setup, device->bus.end_ns,
                    device->ac->address_setup_ns);
    hc->storage = hc->stages;
    (void)hc->bridge.load->drive(hc->bridge.load, now_ns, hc->storage);
}

static void hc595_shift(dg_hc595 *hc, uint64_t now_ns, bool high) {
    dg_device *device = &hc->bridge.device;
    dg_bus_at_least(device, now_ns, &dg_limit_data_setup, device->bus.data_ns,
                    device->ac->data_setup_ns);
    device->bus.end_ns = now_ns;
    hc->stages = (uint8_t)(hc->stages << 1 | high);
}

/* If both clocks rise at once, the outputs take the stages from before the shift. */
static dg_pins hc595_drive(dg_gate *gate, uint64_t now_ns, dg_pins pins) {
    dg_hc595 *hc = (dg_hc595 *)gate;
    dg_device *device = &hc->bridge.device;
    dg_bus *bus = &device->bus;
    const dg_pins held = bus->pins;
    bus->pins = pins;

    if (~held & pins & HC595_LAT) hc595_store(hc, now_ns);
    if (~held & pins & HC595_CLK) hc595_shift(hc, now_ns, held & HC595_DAT);
    if ((held ^ pins) & HC595_CLK) {
        dg_bus_at_least(device, now_ns, &hc595_pulse, bus->start_ns, device->ac->pulse_ns);
        bus->start_ns = now_ns;
    }
    if ((held ^ pins) & HC595_DAT) {
        dg_bus_at_least(device, now_ns, &dg_limit_data_hold, bus->end_ns, device->ac->data_hold_ns);
        bus->data_ns = now_ns;
    }
    return dg_gate_steady(gate, pins, pins);
}

static uint32_t hc595_levels(const dg_bridge *bridge) {
    return ((const dg_hc595 *)bridge)->storage;
}

static bool hc595_untouched(const dg_bridge *bridge) {
    return ((const dg_hc595 *)bridge)->stages == 0 && hc595_levels(bridge) == 0;
}

static void hc595_preset(dg_bridge *bridge, uint32_t outputs, uint32_t levels) {
    dg_hc595 *hc = (dg_hc595 *)bridge;
    (void)outputs;
    hc->stages = hc->storage = (uint8_t)levels;
}

static void hc595_power_on(dg_bridge *bridge) {
    hc595_preset(bridge, 0, 0);
}

static const dg_pin_label hc595_labels[] = {{"DAT", HC595_DAT},   {"CLK", HC595_CLK},
                                            {"LAT", HC595_LAT},   {"DS", HC595_DAT},
                                            {"SER", HC595_DAT},   {"DATA", HC595_DAT},
                                            {"SHCP", HC595_CLK},  {"SRCLK", HC595_CLK},
                                            {"CLOCK", HC595_CLK}, {"STCP", HC595_LAT},
                                            {"RCLK", HC595_LAT},  {"LATCH", HC595_LAT},
                                            {"CS", HC595_LAT},    {NULL, 0}};

static const dg_port hc595_port = {.kind = DG_BUS_SHIFT_REGISTER,
                                   .pins = HC595_DAT | HC595_CLK | HC595_LAT,
                                   .needed = HC595_DAT | HC595_CLK | HC595_LAT,
                                   .latch_rising = HC595_CLK,
                                   .labels = hc595_labels,
                                   .drive = hc595_drive};

static const dg_field hc595_fields[] = {
    DG_FIELD(dg_hc595, NULL, stages, 0),        DG_FIELD(dg_hc595, NULL, storage, 0),
    DG_FIELD(dg_device, NULL, bus.pins, 0),     DG_FIELD(dg_device, NULL, bus.data_ns, 0),
    DG_FIELD(dg_device, NULL, bus.start_ns, 0), DG_FIELD(dg_device, NULL, bus.end_ns, 0)};

/* The sheet's figures at 4.5 V, and at 2 V. */
const dg_bridge_part dg_hc595_part = {
    .name = "74HC595",
    .size = sizeof(dg_hc595),
    .port = &hc595_port,
    .addresses = (const uint8_t[]){0},
    .pins = 8,
    .fields = DG_FIELDS(hc595_fields),
    .ac = {{.pulse_ns = 15, .address_setup_ns = 15, .data_setup_ns = 10, .data_hold_ns = 3},
           {.pulse_ns = 75, .address_setup_ns = 75, .data_setup_ns = 50, .data_hold_ns = 3}},
    .power_on = hc595_power_on,
    .levels = hc595_levels,
    .untouched = hc595_untouched,
    .preset = hc595_preset,
};
