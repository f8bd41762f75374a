/* A bridge: a chip with a bus on one side and a port of pins on the other. Its state is one struct
 * that starts with a dg_bridge, and its gate takes and gives whole bytes of its bus. */
#ifndef DG_EMU_CHIP_BRIDGE_H
#define DG_EMU_CHIP_BRIDGE_H

#include "emu/chip/device.h"

typedef struct dg_bridge dg_bridge;
typedef struct dg_load dg_load;

/* Whatever hangs on the port. Bit n of any levels is the port's pin n. */
struct dg_load {
    /* Takes the bridge's levels, and returns them as the load leaves them. */
    uint32_t (*drive)(dg_load *load, uint64_t now_ns, uint32_t levels);
    /* Takes the levels that the real bridge of a recording read. */
    void (*overhear)(dg_load *load, uint64_t now_ns, uint32_t levels);
};

typedef struct dg_bridge_part {
    const char *name;
    size_t size;
    const dg_port *port;
    const uint8_t *addresses; /* those it can be strapped to, commonest first; ends with 0 */
    dg_fields fields;

    void (*power_on)(dg_bridge *bridge);
    uint32_t (*levels)(const dg_bridge *bridge);
    /* Puts it in the state in which a driver leaves it with those levels, and tells nobody. */
    void (*preset)(dg_bridge *bridge, uint32_t levels);
} dg_bridge_part;

struct dg_bridge {
    dg_device device;
    const dg_bridge_part *part;
    dg_load *load;
};

#endif
