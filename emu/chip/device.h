/* Any chip as its bus sees it, controller or bridge: pins, limits, and where a transfer goes. */
#ifndef DG_EMU_CHIP_DEVICE_H
#define DG_EMU_CHIP_DEVICE_H

#include "emu/chip/fields.h"
#include "emu/clock.h"

#include <dotglass/inspect.h>
#include <dotglass/watch.h>

#include <stdarg.h>

typedef struct dg_gate dg_gate;
typedef struct dg_device dg_device;
struct dg_chip;
struct dg_instruction;

/* Where the host's calls go. A chip points these at the functions for its present mode, so that no
 * transfer has to ask what the mode is. */
struct dg_gate {
    void (*write)(dg_gate *gate, uint64_t now_ns, bool select, uint8_t data);
    uint8_t (*read)(dg_gate *gate, uint64_t now_ns, bool select);
    dg_pins (*drive)(dg_gate *gate, uint64_t now_ns, dg_pins pins);

    /* Levels on which `drive` would have no effect, or DG_UNSTEADY; and what it would return. */
    uint64_t steady_pins;
    dg_pins steady_outputs;
};

#define DG_UNSTEADY UINT64_MAX

/* Each ends a `drive`: with outputs that stay while the pins do, or that time alone may change. */
static inline dg_pins dg_gate_steady(dg_gate *gate, dg_pins pins, dg_pins outputs) {
    gate->steady_pins = pins;
    return gate->steady_outputs = outputs;
}

static inline dg_pins dg_gate_unsteady(dg_gate *gate, dg_pins outputs) {
    gate->steady_pins = DG_UNSTEADY;
    return outputs;
}

static inline dg_pins dg_gate_drive(dg_gate *gate, uint64_t now_ns, dg_pins pins) {
    return pins == gate->steady_pins ? gate->steady_outputs : gate->drive(gate, now_ns, pins);
}

/* Chips say what happened; whoever listens puts it into text, and only if someone reads it. */
typedef struct dg_listener {
    /* In `format`: %s a string, %u an unsigned, %X the same in hex, %T uint64_t nanoseconds. */
    void (*report)(const dg_device *device, const dg_diagnostic *found, const char *format,
                   va_list arguments);
    void (*lost)(const struct dg_chip *chip, uint64_t now_ns, uint32_t key, bool nibble);
    void (*executed)(const struct dg_chip *chip, uint64_t now_ns, const struct dg_instruction *row,
                     uint8_t code);
    void (*polled)(const struct dg_chip *chip, uint64_t now_ns, uint8_t status, bool busy);
    /* What is meant for data pin n arrives on pin order[n]. */
    void (*crossed)(const struct dg_chip *chip, uint64_t since_ns, const uint8_t *order);
} dg_listener;

enum { DG_PERMILLE = 1000 };

/* What the chips of one module share: straps, clocks, and who is listening. */
typedef struct dg_context {
    const dg_listener *listener;
    const struct dg_font *font;
    const struct dg_large_font *large_font; /* or NULL */
    const void *glass;     /* what a controller's start-up must know of it; that has the type */
    uint64_t next_scan_ns; /* before which no row is scanned; a change of mode clears it */
    uint64_t powered_ns;   /* when the supply rose, if `cold` */
    uint32_t osc_hz, clock_hz;
    uint16_t busy_permille;
    /* In a sampled recording, how much longer an interval may have been than it looks. */
    uint32_t busy_slack_ns, edge_slack_ns;
    uint8_t chips;
    uint8_t addresses; /* a bit for each that one of them has */
    uint8_t lines;     /* of text, for a controller whose duty the board fixes */
    bool low_supply, cold, timed, serial, second_parallel;
    bool sheet_pace; /* see dg_part */
    bool off;        /* there is no supply */
    bool events;     /* the listener wants every transfer */
    bool muted;
    bool forgiving; /* a strobe in busy time is reported as lost, and yet taken */
    bool reached;   /* an instruction or data has come to a controller */
} dg_context;

/* AC limits in nanoseconds, 0 where the datasheet has none. On a serial bus the strobe is the
 * clock's low phase, and the address is the chip select. */
typedef struct dg_ac {
    uint16_t cycle_ns, read_cycle_ns;
    uint16_t pulse_ns, read_pulse_ns;
    uint16_t gap_ns; /* the strobe inactive */
    uint16_t address_setup_ns, address_hold_ns;
    uint16_t data_setup_ns, data_hold_ns;
    uint16_t max_cycle_ns; /* the only maximum */

    /* On a serial bus: RS round a byte's last rise; and the select, active before a rise, inactive
     * between transfers, and inactive after a rise. */
    uint16_t rs_setup_ns, rs_hold_ns;
    uint16_t select_lead_ns, select_gap_ns, select_recovery_ns;
} dg_ac;

typedef struct dg_pin_label {
    const char *name;
    dg_pins pin;
} dg_pin_label;

/* Draws edges, for a recording of transfers that took no time. */
typedef struct dg_pen dg_pen;

struct dg_pen {
    /* Sets the pins of `mask` at `at_ns`, then moves that on. */
    void (*set)(dg_pen *pen, dg_pins mask, dg_pins levels, uint64_t hold_ns);
    dg_pins pins;
    uint64_t at_ns;
    uint64_t late_ns; /* by how much the drawing is behind the host */
};

/* One way to connect a chip. */
typedef struct dg_port {
    dg_bus_kind kind;
    dg_pins pins;
    dg_pins needed;                      /* without which it can take no write */
    dg_pins idle;                        /* high while nothing happens */
    dg_pins selected;                    /* DG_PIN_CS, where that is active high */
    dg_pins pulled_up;                   /* high while nobody drives them, beyond those */
    dg_pins latch_rising, latch_falling; /* the edges at which it takes its other pins */
    dg_pins open_drain;                  /* outputs that the chips of a module share */
    const dg_pin_label *labels;          /* a pin's first is the datasheet's; ends with NULL */

    const char *in_reset; /* why it is deaf, where "the reset pin is active" does not say it */

    dg_pins (*drive)(dg_gate *gate, uint64_t now_ns, dg_pins pins);
    void (*draw)(dg_pen *pen, const dg_device *device, const dg_access *access);

    /* What a read would put on the data pins. */
    uint8_t (*peek)(const dg_device *device, uint64_t now_ns, bool select);
    /* On a 6800 bus, the same in place among all pins; it ends the gate's `drive`. */
    dg_pins (*answer)(dg_device *device, uint64_t now_ns, dg_pins pins);
    /* Takes what the real chip of a recording gave for a read. */
    void (*overhear)(dg_device *device, uint64_t now_ns, bool select, uint8_t levels);
    /* Takes levels as a state, with no edge. Optional, where `bus.pins` is not all there is. */
    void (*inherit)(dg_device *device, dg_pins pins);
} dg_port;

static inline bool dg_port_selected(const dg_port *port, dg_pins pins) {
    return (pins & port->pins & DG_PIN_CS) == port->selected;
}

/* Whether it takes bytes whole or as nibbles, as an instruction says. */
static inline bool dg_port_has_widths(const dg_port *port) {
    return (port->pins & ~port->needed & DG_PIN_DATA) != 0;
}

/* When each group of pins last moved. */
typedef struct dg_bus {
    uint64_t select_ns, data_ns, start_ns, end_ns, reset_ns;
    uint64_t selected_ns; /* on a 6800 bus, /CS falling */
    uint64_t latest_ns;   /* no earlier than any of those */
    dg_pins pins;
    dg_pins data_mask; /* the data pins that count in the present mode */
    dg_pins
        heeded_reads; /* on a 6800 bus, the end of a read with none of these high has no effect */
    dg_pins held;     /* the pins that the last strobe needs held */
    bool inherited;   /* the present strobe began before time did */
    bool wrote;       /* the last strobe was a write */
    bool in_reset;
} dg_bus;

enum { DG_DATA_PINS = 8 };
enum { DG_NO_ADDRESS = 7 }; /* of a controller that is selected by its pins alone */

struct dg_device {
    dg_gate gate;
    dg_context *context;
    const dg_port *port;
    const char *name;
    const dg_ac *ac;
    uint64_t
        calm_ns; /* the longest minimum of `ac`: an edge after a longer pause needs no thought */
    dg_bus bus;
    uint8_t index;   /* among the module's controllers */
    uint8_t address; /* on a bus that has addresses */
    bool answered;   /* the levels on its outputs are a real chip's */
    bool unanswered; /* ...but for this read, in which nothing drove them */
};

/* The members before `ac` are set first. */
void dg_device_start(dg_device *device);

/* `ac` may be NULL, and counts only while timing is on. */
void dg_device_limit(dg_device *device, const dg_ac *ac);

/* Takes levels as a state, with no edge. */
void dg_device_inherit(dg_device *device, dg_pins pins);

/* `found` gives the id, time, subject and figures. */
void dg_report(const dg_device *device, dg_diagnostic found, const char *format, ...);

/* A report that has no figures. */
#define DG_REPORT(device, id_, now_ns, subject_, ...)                                              \
    dg_report(device, (dg_diagnostic){.id = (id_), .time_ns = (now_ns), .subject = (subject_)},    \
              __VA_ARGS__)

static inline const char *dg_port_label(const dg_port *port, dg_pins pin) {
    const dg_pin_label *label = port->labels;
    while (label->name != NULL && label->pin != pin) label++;
    return label->name;
}

#endif
