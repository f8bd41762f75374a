/* Checking the time between two edges against a chip's AC table. */
#ifndef DG_EMU_CHIP_LIMITS_H
#define DG_EMU_CHIP_LIMITS_H

#include "emu/chip/device.h"

/* A rule of timing, as a report names it. Its figure is the chip's. */
typedef struct dg_limit {
    dg_diagnostic_id id;
    const char *subject;
} dg_limit;

extern const dg_limit dg_limit_data_setup, dg_limit_data_hold, dg_limit_recovery;

/* Each reports the limit, unless sampling leaves doubt. */
void dg_bus_too_short(const dg_device *device, uint64_t now_ns, const dg_limit *limit,
                      uint64_t measured_ns, uint32_t least_ns);
void dg_bus_at_most(const dg_device *device, uint64_t now_ns, const dg_limit *limit,
                    uint64_t since_ns, uint32_t most_ns);

static inline void dg_bus_at_least(const dg_device *device, uint64_t now_ns, const dg_limit *limit,
                                   uint64_t since_ns, uint32_t least_ns) {
    if (now_ns - since_ns < least_ns)
        dg_bus_too_short(device, now_ns, limit, now_ns - since_ns, least_ns);
}

/* A select line moved in the middle of a strobe. */
void dg_bus_moved(const dg_device *device, uint64_t now_ns, const dg_limit *limit);

#endif
