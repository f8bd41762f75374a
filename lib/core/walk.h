/* One walk over a module's state serves to size, save, check and load a snapshot, and to copy it.
 */
#ifndef DG_CORE_WALK_H
#define DG_CORE_WALK_H

#include "emu/portable.h"

typedef enum dg_walk_job {
    DG_WALK_SIZE, /* the most that a snapshot can take */
    DG_WALK_SAVE,
    DG_WALK_CHECK,
    DG_WALK_LOAD,
    DG_WALK_COPY /* from the same place in the module at `from`, to that at `to` */
} dg_walk_job;

typedef struct dg_walk {
    dg_walk_job job;
    uint8_t *to;
    const uint8_t *from;
    size_t at, end;
    uint32_t version; /* of the format */
    bool bad;         /* a value was out of range, or the bytes ran out */
} dg_walk;

/* `count` unsigned numbers of `size` bytes each, none above `max` unless that is 0. */
void dg_walk_numbers(dg_walk *walk, void *numbers, size_t size, size_t count, uint64_t max);

/* Little-endian. */
static inline uint64_t dg_walk_get(const uint8_t *bytes, size_t size) {
    uint64_t value = 0;
    while (size-- > 0) value = value << 8 | bytes[size];
    return value;
}

static inline void dg_walk_put(uint8_t *bytes, size_t size, uint64_t value) {
    for (size_t i = 0; i < size; i++, value >>= 8) bytes[i] = (uint8_t)value;
}

static inline uint64_t dg_state_get(const uint8_t *number, size_t size) {
    uint16_t half;
    uint32_t word;
    uint64_t wide;
    switch (size) {
    case 1: return *number;
    case 2: memcpy(&half, number, sizeof half); return half;
    case 4: memcpy(&word, number, sizeof word); return word;
    default: memcpy(&wide, number, sizeof wide); return wide;
    }
}

#endif
