/* A chip's state as tables, from which snapshots and the inspector work. */
#ifndef DG_EMU_CHIP_FIELDS_H
#define DG_EMU_CHIP_FIELDS_H

#include "emu/portable.h"

/* Only time stamps have 64 bits. */
typedef struct dg_field {
    const char *name; /* NULL for what no datasheet names */
    uint16_t offset, count;
    uint8_t size;
    uint32_t max; /* 0: any value */
} dg_field;

#define DG_MEMBER(type, member) (((type *)0)->member)

#define DG_FIELD(type, name, member, max)                                                          \
    { name, offsetof(type, member), 1, sizeof DG_MEMBER(type, member), max }

/* `count` elements of an array, from number `first`. */
#define DG_SLICE(type, member, first, count, max)                                                  \
    {                                                                                              \
        NULL, offsetof(type, member) + (first) * sizeof DG_MEMBER(type, member)[0], count,         \
            sizeof DG_MEMBER(type, member)[0], max                                                 \
    }

#define DG_ARRAY(type, member, max)                                                                \
    DG_SLICE(type, member, 0, DG_COUNT(DG_MEMBER(type, member)), max)

typedef struct dg_fields {
    const dg_field *field;
    size_t count;
} dg_fields;

#define DG_FIELDS(array)                                                                           \
    { array, DG_COUNT(array) }

typedef struct dg_ram {
    const char *name;
    uint16_t offset, size, row_length;
    uint16_t row_gap; /* bytes between two rows that are not RAM */
    /* Of its twin, which has a 1 for each bit that was never written; 0 if a reset clears it. */
    uint16_t unwritten_offset;
} dg_ram;

/* Where byte number `index` lies within the chip's struct. */
static inline size_t dg_ram_place(const dg_ram *ram, size_t index) {
    return ram->offset + index + index / ram->row_length * ram->row_gap;
}

static inline size_t dg_ram_unwritten_place(const dg_ram *ram, size_t index) {
    return dg_ram_place(ram, index) - ram->offset + ram->unwritten_offset;
}

#endif
