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

    dg_device *controller;           /* for a bridge that is the controller's own front end */
    uint32_t pulled_up, pulled_down; /* pins that it holds while they are inputs */
};

/* What a target makes of I2C's framing. All is optional. */
typedef struct dg_target_ops {
    /* Whether it acknowledges; in place of the test for its own address. */
    bool (*answers)(const dg_bridge *bridge, uint8_t address, bool read);
    void (*start)(dg_bridge *bridge, uint8_t address);
    bool (*refuses)(const dg_bridge *bridge, uint8_t byte);
    void (*stop)(dg_bridge *bridge);
    bool early;   /* a byte acts as its eighth clock falls, and not at its acknowledge */
    bool lenient; /* it is known to work beyond its limits, which are then a note */
} dg_target_ops;

typedef struct dg_bridge_part {
    const char *name; /* NULL for a controller's own front end */
    size_t size;
    const dg_port *port;
    const uint8_t *addresses; /* those it can be strapped to, commonest first; ends with 0 */
    uint8_t pins;             /* of its port */
    dg_fields fields, added;  /* as dg_chip_ops has them */
    dg_ac ac[2];              /* at 5 V and at 3 V */
    dg_target_ops target;

    void (*power_on)(dg_bridge *bridge);
    uint32_t (*levels)(const dg_bridge *bridge);
    /* Whether no driver has set it up; and, telling nobody, as one would leave it. Both optional.
     */
    bool (*untouched)(const dg_bridge *bridge);
    void (*preset)(dg_bridge *bridge, uint32_t outputs, uint32_t levels);
    /* Optional: the load's own levels have changed; and for what share of 255 a pin is low. */
    void (*sense)(dg_bridge *bridge, uint64_t now_ns);
    uint8_t (*duty)(const dg_bridge *bridge, uint64_t now_ns, uint32_t pin);
    /* Optional: takes what the real chip of a recording gave for a read; draws a host's strobe. */
    void (*overhear)(dg_bridge *bridge, uint64_t now_ns, uint8_t byte);
    void (*draw_strobe)(dg_pen *pen, const dg_device *device, const dg_access *access);
} dg_bridge_part;

struct dg_bridge {
    dg_device device;
    const dg_bridge_part *part;
    dg_load *load;
};

#endif
