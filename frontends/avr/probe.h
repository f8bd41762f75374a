/* All of an MCU's outputs, as a logic analyser would take them; and the wiring that they fit. */
#ifndef DG_FRONT_PROBE_H
#define DG_FRONT_PROBE_H

#include "frontends/avr/ports.h"

enum { PROBE_SAMPLES = 1 << 15, PROBE_CHANNELS = 16 };

typedef struct probe_sample {
    uint64_t time_ns;
    uint8_t high[BOARD_PORTS];
} probe_sample;

typedef struct probe {
    probe_sample samples[PROBE_SAMPLES];
    size_t count;

    /* The pins that moved most, in the order of their ports. */
    struct probe_channel {
        board_pin pin;
        uint32_t moves;
    } channels[PROBE_CHANNELS];
    size_t channel_count;
} probe;

void probe_attach(probe *trace, ports *io);
void probe_find_channels(probe *trace);

/* Tries the traffic on fresh modules like `lcd`, and is true if a wiring makes them show
 * something. */
bool probe_fit(const probe *trace, const dg_lcd *lcd, wires *found);

#endif
