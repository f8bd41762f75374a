/* A host that is at times careful and at times not. What it does follows from its dice and from
 * the release's state, never from today's library. */
#ifndef COMPAT_HOST_H
#define COMPAT_HOST_H

#include "pair.h"

typedef enum pace {
    PACE_LEGAL,    /* within every chip's AC limits */
    PACE_MARGINAL, /* around them */
    PACE_RECKLESS, /* many edges in the same nanosecond */
    PACE_FROZEN    /* no clock at all, as timing=off allows */
} pace;

/* What goes back with a snapshot. */
typedef struct wires {
    uint64_t now_ns;
    dg_pins pins;
    uint8_t chip;
    bool backlight;
} wires;

typedef struct host {
    pair *pair;
    dice dice;
    dg_module module; /* for its numbers: the strings do not outlast a restore */
    dg_pins bus_pins, idle_pins;
    const struct backpack *backpack;
    const struct dialect *dialect;

    wires wires, saved;
    pace pace;
    uint32_t callbacks;
    bool pin_level;
    bool bus_only;     /* nothing but what a recording can hold */
    bool has_snapshot; /* to go back to */
    bool clocks_enb;   /* drives the SED1300's optional clock */
    bool glances;      /* looks at the module in the middle of transfers */
} host;

/* traffic.c: a whole run is host_open(), then host_run(). */
void host_open(host *host, pair *pair, bool bus_only);
void host_run(host *host, uint32_t step_count);

/* Every bus access goes through this, which may put a look or a snapshot after it. */
uint64_t host_access(host *host, call_kind kind, uint32_t a, uint32_t b);
uint64_t host_call(host *host, call_kind kind, uint32_t a, uint32_t b);
void host_pause(host *host, uint64_t ns);

/* Of the release's selected chip; `otherwise` if it has no such register. */
uint32_t host_register(const host *host, const char *name, uint32_t otherwise);

/* aside.c: all that is not bus traffic. */
void aside_create(host *host);
void aside_attach_glass(host *host);
void aside_mid_transfer(host *host);
void aside_between_steps(host *host);
void aside_look_at_everything(host *host);

/* bus.c: transfers, as the level and the chip's present bus mode need them. */
void bus_strobe(host *host, bool read, bool select, uint8_t data);
void bus_transfer(host *host, bool read, bool is_data, uint8_t byte);
void bus_select(host *host, uint8_t chip);

/* pins.c: the parallel and serial buses, edge by edge. */
void pins_set(host *host, dg_pins mask, dg_pins levels);
void pins_strobe(host *host, bool read, bool select, uint8_t data);
void pins_select(host *host);
void pins_reset(host *host);
void pins_wiggle(host *host);

/* backpack.c: the PCF8574, by bytes or by pins. */
const struct backpack *backpack_of(const char *settings);
void backpack_strobe(host *host, bool read, bool select, uint8_t data);
void backpack_stray_byte(host *host);

/* dialect.c: each controller's instructions. */
const struct dialect *dialect_of(const char *controller);
bool dialect_select_level(const host *host, bool is_data);
void dialect_start_up(host *host);
void dialect_show(host *host);
void dialect_instruct(host *host);

/* traffic.c: waits for the chip, mostly, then sends a byte. */
void host_send(host *host, bool is_data, uint8_t byte);
void host_wait_until_ready(host *host);

#endif
