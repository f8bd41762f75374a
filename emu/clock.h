/* Clocks and nanoseconds, exactly and without overflow for clocks up to 1 GHz. */
#ifndef DG_EMU_CLOCK_H
#define DG_EMU_CLOCK_H

#include <dotglass/base.h>

#define DG_US UINT64_C(1000)
#define DG_MS UINT64_C(1000000)
#define DG_SECOND UINT64_C(1000000000)

/* A time stamp for what has not happened: now minus it wraps to more than any limit. */
#define DG_LONG_AGO (UINT64_C(3) << 62)

static inline uint64_t dg_later(uint64_t now_ns, uint64_t wait_ns) {
    return wait_ns > DG_NEVER - now_ns ? DG_NEVER : now_ns + wait_ns;
}

/* Whole clocks that have passed since time 0. */
static inline uint64_t dg_clocks_at(uint64_t now_ns, uint32_t hz) {
    return now_ns / DG_SECOND * hz + now_ns % DG_SECOND * hz / DG_SECOND;
}

/* The first nanosecond by which so many clocks have passed. */
static inline uint64_t dg_time_of(uint64_t clocks, uint32_t hz) {
    if (clocks / hz > DG_NEVER / DG_SECOND) return DG_NEVER;
    return dg_later(clocks / hz * DG_SECOND, (clocks % hz * DG_SECOND + hz - 1) / hz);
}

/* The same for the short spans that datasheets give to a tenth of a clock. */
static inline uint32_t dg_deciclocks_ns(uint32_t deciclocks, uint32_t hz) {
    return (uint32_t)((deciclocks * (DG_SECOND / 10) + hz - 1) / hz);
}

#endif
