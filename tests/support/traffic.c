#include "tests/support/traffic.h"

const traffic_bench traffic_benches[] = {
    {"20x4", ""},
    {"16x1", "chip=sed1278"},
    {"40x4", "chip=ks0066"},
    {"EA-D24016AR", "ram=random:7"},
    {"16x2", "interface=i2c"},
    {"DIP204-4", ""},
    {"DIP204-4", "interface=serial"},
    {"EA-C20017AR", ""},
    {"EA-X20017AR", ""},
    {"EA-X40027AR", "clock=2MHz"},
    {"EG7504C", ""},
    {"EA-N16025AR", ""},
    {"EA-N20016AR", ""},
    {"EA-N16015AR", "interface=serial"},
    {"EA-N20025AR", "interface=serial"},
    {"16x2", "interface=i2c backpack=adafruit-shield"},
    {"EA DOGM163", ""},
    {"ks0108-192x64", ""},
    {"st7920-128x64", ""},
    {"adafruit-st7565", "interface=8080"},
    {"sed1520-122x32", ""},
    {"16x2", "interface=i2c backpack=adafruit"},
    {"16x2", "interface=serial backpack=adafruit-spi"},
    {"AQM1602", ""},
    {"EA DOGM081", "interface=serial"},
    {"grove-rgb", ""},
    {"st7920-128x64", "interface=serial"},
    {"EA DOGM128-6", ""},
    {"nokia5110", ""},
};

uint32_t traffic_random(traffic *source, uint32_t below) {
    source->seed = source->seed * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
    return (uint32_t)(source->seed >> 33) % below;
}

static uint8_t traffic_command(traffic *source, const dg_module *module) {
    static const uint8_t hitachi[] = {0x0C, 0x0F, 0x0E, 0x38, 0x28, 0x34, 0x30, 0x09,
                                      0x06, 0x07, 0x04, 0x18, 0x1C, 0x40, 0x80, 0xC0};
    static const uint8_t epson[] = {0x0D, 0x0D, 0x13, 0x0F, 0x0B, 0x09, 0x08, 0x04,
                                    0x05, 0x20, 0x60, 0x55, 0x80, 0x85, 0xC0, 0xC7};
    static const uint8_t graphic[] = {0x5C, 0x5C, 0x5C, 0x5C, 0xAF, 0x94, 0xBE, 0x75,
                                      0x15, 0x56, 0x4A, 0x4B, 0xA7, 0xA6, 0xB6, 0xC6};
    static const uint8_t nec[] = {0x09, 0x09, 0x1E, 0x71, 0x71, 0x72, 0x64, 0x69,
                                  0x60, 0x7D, 0xB1, 0xF1, 0xA7, 0x90, 0xD0, 0x12};
    static const uint8_t paged[] = {0x3F, 0xAF, 0x0C, 0x20, 0x40, 0x45, 0xB1, 0xB9,
                                    0xC0, 0xC9, 0xA1, 0xA6, 0xE0, 0xEE, 0x27, 0x2F};
    static const uint8_t sitronix[] = {0x0C, 0x0F, 0x30, 0x34, 0x36, 0x36, 0x20, 0x03,
                                       0x06, 0x07, 0x18, 0x45, 0x80, 0x80, 0x88, 0x93};
    const uint32_t pick = traffic_random(source, 20);
    if (pick >= 16) return (uint8_t)traffic_random(source, 256);
    if (module->graphic && module->columns > 0) return sitronix[pick];
    if (module->graphic) return module->width == 320 ? graphic[pick] : paged[pick];
    if (module->bus == DG_BUS_8080 || module->bus == DG_BUS_8080_4BIT) return epson[pick];
    return module->bus == DG_BUS_NEC_4BIT || module->bus == DG_BUS_NEC_SERIAL ? nec[pick]
                                                                              : hitachi[pick];
}

static bool traffic_in_4bit_mode(const dg_lcd *lcd) {
    uint32_t value = 1;
    const char *name;
    for (size_t i = 0; (name = dg_register(lcd, dg_selected(lcd), i, &value)) != NULL; i++) {
        if (name[0] == 'D' && name[1] == 'L') return value == 0 && !(dg_bus_pins(lcd) & DG_PIN_SI);
    }
    return false;
}

static void traffic_queue(traffic *source, traffic_op op, uint64_t gap_ns) {
    gap_ns = gap_ns > source->least_gap_ns ? gap_ns : source->least_gap_ns;
    op.time_ns = source->now_ns =
        gap_ns < DG_NEVER - source->now_ns ? source->now_ns + gap_ns : DG_NEVER;
    source->queue[source->queued++] = op;
}

static uint64_t traffic_gap_ns(traffic *source, const dg_lcd *lcd) {
    const uint64_t wait_ns = dg_ready_at(lcd, source->now_ns) - source->now_ns;
    const uint32_t pick = traffic_random(source, 40);
    if (pick == 0) return traffic_random(source, 500000000);
    if (pick == 1) return traffic_random(source, (uint32_t)wait_ns + 1);
    return pick == 2 && wait_ns > 0 ? wait_ns - 1
                                    : wait_ns + (pick % 2 ? traffic_random(source, 9000) : 0);
}

static void traffic_transfer(traffic *source, const dg_lcd *lcd) {
    const dg_module *module = dg_module_of(lcd);
    const bool nec = module->bus == DG_BUS_NEC_4BIT || module->bus == DG_BUS_NEC_SERIAL;
    const bool low = module->bus == DG_BUS_8080_4BIT || module->bus == DG_BUS_NEC_4BIT;
    const bool command = traffic_random(source, 3) == 0;
    const uint8_t byte =
        command ? traffic_command(source, module)
                : (uint8_t)traffic_random(source, traffic_random(source, 8) ? 256 : 16);
    traffic_op op = {.kind = traffic_random(source, 8) ? TRAFFIC_WRITE : TRAFFIC_READ,
                     .select = command == nec,
                     .data = low ? byte >> 4 : byte};
    traffic_queue(source, op, traffic_gap_ns(source, lcd));
    op.data = low ? byte & 0x0F : (uint8_t)(byte << 4);
    if ((low || traffic_in_4bit_mode(lcd)) && traffic_random(source, 200) > 0)
        traffic_queue(source, op, 0);
}

/* Mostly the clock or strobe, so that serial bytes are under way. */
static void traffic_wiggle(traffic *source, const dg_lcd *lcd) {
    const dg_pins strobes = DG_PIN_E | DG_PIN_E2 | DG_PIN_WR | DG_PIN_STB | DG_PIN_SCK | DG_PIN_SCL;
    source->pins = dg_idle_pins(lcd) & ~DG_PIN_CS;
    for (size_t i = 0; i < 60; i++) {
        dg_pins noise = traffic_random(source, 1U << 24);
        if (traffic_random(source, 100) > 0) noise &= ~(DG_PIN_RESET | DG_PIN_CS);
        source->pins ^= (i % 2 ? strobes : noise & ~strobes) & dg_bus_pins(lcd);
        traffic_queue(source, (traffic_op){.kind = TRAFFIC_DRIVE, .pins = source->pins},
                      traffic_random(source, 3000));
    }
    traffic_queue(source, (traffic_op){.kind = TRAFFIC_DRIVE, .pins = dg_idle_pins(lcd)}, 1000);
}

traffic_op traffic_next(traffic *source, const dg_lcd *lcd) {
    if (source->next == source->queued) {
        const uint32_t pick = traffic_random(source, 100);
        source->next = source->queued = 0;
        if (pick < 3)
            traffic_queue(
                source,
                (traffic_op){.kind = TRAFFIC_SELECT,
                             .data = (uint8_t)traffic_random(source, dg_module_of(lcd)->chips)},
                0);
        else if (pick == 3 && source->with_pins) traffic_wiggle(source, lcd);
        else traffic_transfer(source, lcd);
    }
    return source->queue[source->next++];
}

uint32_t traffic_apply(dg_lcd *lcd, const traffic_op *op) {
    switch (op->kind) {
    case TRAFFIC_WRITE: dg_write(lcd, op->time_ns, op->select, op->data); return 0;
    case TRAFFIC_READ: return dg_read(lcd, op->time_ns, op->select);
    case TRAFFIC_SELECT: return dg_select(lcd, op->data);
    default: return dg_drive(lcd, op->time_ns, op->pins);
    }
}

void traffic_edges(const dg_lcd *lcd, const traffic_op *op, dg_pins rest, dg_pins *levels) {
    const dg_bus_kind bus = dg_module_of(lcd)->bus;
    const bool reading = op->kind == TRAFFIC_READ;
    dg_pins strobe = reading ? DG_PIN_RD : DG_PIN_WR;
    const bool own_selects = dg_pin_find(lcd, "CS3") != 0;
    if (bus == DG_BUS_6800) strobe = dg_selected(lcd) > 0 && !own_selects ? DG_PIN_E2 : DG_PIN_E;
    if (bus == DG_BUS_NEC_4BIT) strobe = DG_PIN_STB;
    const dg_pins select =
        own_selects ? (dg_pins[]){DG_PIN_CS, DG_PIN_CS2, DG_PIN_CS3}[dg_selected(lcd)] : DG_PIN_CS;
    rest = (rest & ~(DG_PIN_DATA | select)) | (op->select ? DG_PIN_RS : 0) |
           (reading && bus == DG_BUS_6800 ? DG_PIN_RW : 0);
    levels[0] = rest | dg_selected(lcd);
    levels[1] = levels[0] ^ strobe;
    levels[2] = (rest ^ strobe) | (reading ? 0 : op->data);
    levels[3] = levels[2] ^ strobe;
}
