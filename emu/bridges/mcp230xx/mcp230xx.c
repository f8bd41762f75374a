#include "emu/bridges/mcp230xx/mcp230xx.h"

#include "emu/bus/i2c.h"

typedef enum mcp_register {
    MCP_IODIR,
    MCP_IPOL,
    MCP_GPINTEN,
    MCP_DEFVAL,
    MCP_INTCON,
    MCP_IOCON,
    MCP_GPPU,
    MCP_INTF,
    MCP_INTCAP,
    MCP_GPIO,
    MCP_OLAT,
    MCP_REGISTERS
} mcp_register;

enum { MCP_BANK = 0x80, MCP_MIRROR = 0x40, MCP_SEQOP = 0x20, MCP_IOCON_BITS = 0xFE };
enum { MCP_PORT_PINS = 8, MCP_BANK_B = 0x10 };

typedef struct dg_mcp {
    dg_target target;
    uint16_t registers[MCP_REGISTERS]; /* port A in the low byte; IOCON in both */
    uint16_t seen;                     /* the pins, when interrupts were last looked for */
    uint8_t pointer;
    bool awaits_pointer;
} dg_mcp;

/* What the pointer names. `number` is MCP_REGISTERS or more if that is nothing. */
typedef struct mcp_place {
    unsigned number, shift;
} mcp_place;

static bool mcp_has_two_ports(const dg_mcp *mcp) {
    return mcp->target.bridge.part->pins > MCP_PORT_PINS;
}

static bool mcp_is_paired(const dg_mcp *mcp) {
    return mcp_has_two_ports(mcp) && !(mcp->registers[MCP_IOCON] & MCP_BANK);
}

static mcp_place mcp_pointed(const dg_mcp *mcp) {
    const unsigned pointer = mcp->pointer;
    if (mcp_is_paired(mcp)) return (mcp_place){pointer / 2, pointer % 2 * MCP_PORT_PINS};

    const bool port_b = mcp_has_two_ports(mcp) && pointer >= MCP_BANK_B;
    return (mcp_place){pointer - (port_b ? MCP_BANK_B : 0U), port_b ? MCP_PORT_PINS : 0U};
}

static void mcp_step(dg_mcp *mcp) {
    const mcp_place place = mcp_pointed(mcp);
    const bool last_port = !mcp_has_two_ports(mcp) || place.shift > 0;

    if (mcp->registers[MCP_IOCON] & MCP_SEQOP) mcp->pointer ^= (uint8_t)mcp_is_paired(mcp);
    else if (place.number == MCP_OLAT && last_port) mcp->pointer = 0;
    else if (place.number == MCP_OLAT && !mcp_is_paired(mcp)) mcp->pointer = MCP_BANK_B;
    else mcp->pointer++;
}

static uint32_t mcp_levels(const dg_bridge *bridge) {
    const uint16_t *registers = ((const dg_mcp *)bridge)->registers;
    const uint32_t inputs = registers[MCP_IODIR];
    const uint32_t pulled =
        (registers[MCP_GPPU] | bridge->load->pulled_up) & ~bridge->load->pulled_down;
    return (registers[MCP_OLAT] & ~inputs) | (pulled & inputs);
}

/* A port's first interrupt is captured, and holds until GPIO or INTCAP is read. */
static void mcp_look_for_interrupts(dg_mcp *mcp, uint16_t pins) {
    uint16_t *registers = mcp->registers;
    const unsigned compared = registers[MCP_INTCON];
    const unsigned reference = (registers[MCP_DEFVAL] & compared) | (mcp->seen & ~compared);
    const unsigned causes = (pins ^ reference) & registers[MCP_GPINTEN] & registers[MCP_IODIR];
    mcp->seen = pins;

    for (unsigned port = UINT8_MAX; port <= UINT16_MAX; port <<= MCP_PORT_PINS) {
        if (!(causes & port) || (registers[MCP_INTF] & port)) continue;
        registers[MCP_INTF] |= (uint16_t)(causes & port);
        registers[MCP_INTCAP] =
            (uint16_t)((registers[MCP_INTCAP] & ~port) | (registers[MCP_GPIO] & port));
    }
}

/* Outputs are strong, so the load has a say on inputs alone. */
static void mcp_sense(dg_bridge *bridge, uint64_t now_ns) {
    dg_mcp *mcp = (dg_mcp *)bridge;
    const uint32_t inputs = mcp->registers[MCP_IODIR];
    const uint32_t levels = mcp_levels(bridge);
    const uint32_t pins =
        dg_pins_with(levels, inputs, bridge->load->drive(bridge->load, now_ns, levels));

    mcp->registers[MCP_GPIO] = (uint16_t)(pins ^ (mcp->registers[MCP_IPOL] & inputs));
    mcp_look_for_interrupts(mcp, (uint16_t)pins);
}

static void mcp_store(dg_mcp *mcp, mcp_place place, uint8_t byte) {
    if (place.number == MCP_IOCON) {
        const unsigned absent = mcp_has_two_ports(mcp) ? 0U : MCP_BANK | MCP_MIRROR;
        const unsigned bits = byte & (unsigned)MCP_IOCON_BITS & ~absent;
        mcp->registers[MCP_IOCON] = (uint16_t)(bits << MCP_PORT_PINS | bits);
    } else if (place.number < MCP_REGISTERS && place.number != MCP_INTF &&
               place.number != MCP_INTCAP) {
        uint16_t *word = &mcp->registers[place.number == MCP_GPIO ? MCP_OLAT : place.number];
        *word = (uint16_t)dg_pins_with(*word, (uint32_t)UINT8_MAX << place.shift,
                                       (uint32_t)byte << place.shift);
    }
}

static void mcp_write(dg_gate *gate, uint64_t now_ns, bool select, uint8_t byte) {
    dg_mcp *mcp = (dg_mcp *)gate;
    (void)select;
    if (mcp->awaits_pointer) {
        mcp->awaits_pointer = false;
        mcp->pointer = byte;
        return;
    }

    const mcp_place place = mcp_pointed(mcp);
    if (place.number >= MCP_REGISTERS)
        DG_REPORT(&mcp->target.bridge.device, DG_DIAG_INVALID_ADDRESS, now_ns, "register",
                  "the %s has no register %X", mcp->target.bridge.device.name, mcp->pointer);

    mcp_store(mcp, place, byte);
    mcp_step(mcp);
    mcp_sense(&mcp->target.bridge, now_ns);
}

static uint8_t mcp_read(dg_gate *gate, uint64_t now_ns, bool select) {
    dg_mcp *mcp = (dg_mcp *)gate;
    const mcp_place place = mcp_pointed(mcp);
    (void)select;
    mcp_sense(&mcp->target.bridge, now_ns);

    const uint8_t byte =
        place.number < MCP_REGISTERS ? (uint8_t)(mcp->registers[place.number] >> place.shift) : 0;
    if (place.number == MCP_GPIO || place.number == MCP_INTCAP)
        mcp->registers[MCP_INTF] &= (uint16_t) ~((unsigned)UINT8_MAX << place.shift);
    mcp_step(mcp);
    return byte;
}

static void mcp_start(dg_bridge *bridge, uint8_t address) {
    (void)address;
    ((dg_mcp *)bridge)->awaits_pointer = true;
}

static bool mcp_untouched(const dg_bridge *bridge) {
    return ((const dg_mcp *)bridge)->registers[MCP_IODIR] == UINT16_MAX;
}

static void mcp_preset(dg_bridge *bridge, uint32_t outputs, uint32_t levels) {
    uint16_t *registers = ((dg_mcp *)bridge)->registers;
    registers[MCP_OLAT] = (uint16_t)levels;
    registers[MCP_IODIR] = (uint16_t)~outputs;
}

static void mcp_power_on(dg_bridge *bridge) {
    bridge->device.gate.write = mcp_write;
    bridge->device.gate.read = mcp_read;
    mcp_preset(bridge, 0, 0);
}

static const uint8_t mcp_addresses[] = {0x20, 0x21, 0x22, 0x23, 0x24, 0x25, 0x26, 0x27, 0};

static const dg_field mcp_fields[] = {
    DG_I2C_FIELDS, DG_ARRAY(dg_mcp, registers, 0), DG_FIELD(dg_mcp, NULL, seen, 0),
    DG_FIELD(dg_mcp, NULL, pointer, 0), DG_FIELD(dg_mcp, NULL, awaits_pointer, 1)};

#define MCP_PART(part_name, port_pins)                                                             \
    {                                                                                              \
        .name = (part_name), .size = sizeof(dg_mcp), .port = &dg_i2c_port,                         \
        .addresses = mcp_addresses, .pins = (port_pins), .fields = DG_FIELDS(mcp_fields),          \
        .added = DG_FIELDS(dg_i2c_added_fields),                                                   \
        .ac = {DG_I2C_AC(588, 320, 120, 10, 160, 160, 0), DG_I2C_400_KHZ(100)},                    \
        .target = {.start = mcp_start, .early = true}, .power_on = mcp_power_on,                   \
        .levels = mcp_levels, .untouched = mcp_untouched, .preset = mcp_preset, .sense = mcp_sense \
    }

const dg_bridge_part dg_mcp23008_part = MCP_PART("MCP23008", MCP_PORT_PINS);
const dg_bridge_part dg_mcp23017_part = MCP_PART("MCP23017", 2 * MCP_PORT_PINS);
