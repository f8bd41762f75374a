/* What portable C11 lacks, for a target that may have no C library. */
#ifndef DG_EMU_PORTABLE_H
#define DG_EMU_PORTABLE_H

#include <dotglass/base.h>

#define DG_COUNT(array) (sizeof(array) / sizeof((array)[0]))

/* The struct of `type` whose `member` is at `pointer`. */
#define DG_OWNER(pointer, type, member)                                                            \
    ((type *)(void *)((uint8_t *)(pointer)-offsetof(type, member)))

/* Even a freestanding compiler needs these, but it has no header for them. */
#if __STDC_HOSTED__
#include <string.h>
#else
void *memcpy(void *restrict to, const void *restrict from, size_t size);
void *memset(void *to, int value, size_t size);
int memcmp(const void *a, const void *b, size_t size);
#endif

/* Hints that keep rare paths out of common ones, and short loops in registers. */
#if defined(__GNUC__)
#define DG_NOINLINE __attribute__((noinline))
#define DG_UNROLL _Pragma("GCC unroll 8")
#else
#define DG_NOINLINE
#define DG_UNROLL
#endif

/* Multiplied by a byte, it repeats it in all eight of a word. */
#define DG_EACH_BYTE UINT64_C(0x0101010101010101)

/* Between the CPU's byte order and one with the first byte at the low end. The test is folded. */
static inline uint64_t dg_little_endian(uint64_t word) {
    const union {
        uint16_t number;
        uint8_t bytes[2];
    } probe = {1};
    if (probe.bytes[0] == 1) return word;

    uint64_t swapped = 0;
    for (size_t i = 0; i < sizeof word; i++) swapped = swapped << 8 | (word >> 8 * i & UINT8_MAX);
    return swapped;
}

static inline uint64_t dg_load_word(const uint8_t *bytes) {
    uint64_t word;
    memcpy(&word, bytes, sizeof word);
    return dg_little_endian(word);
}

static inline void dg_store_word(uint8_t *bytes, uint64_t word) {
    word = dg_little_endian(word);
    memcpy(bytes, &word, sizeof word);
}

static inline uint32_t dg_sqrt(uint64_t value) {
    uint64_t root = 0;
    for (uint64_t bit = UINT64_C(1) << 31; bit != 0; bit >>= 1) {
        if ((root | bit) * (root | bit) <= value) root |= bit;
    }
    return (uint32_t)root;
}

/* Turns each of the eight bytes end for end. */
static inline uint64_t dg_flip_bytes(uint64_t word) {
    word = (word >> 1 & 0x55 * DG_EACH_BYTE) | (word & 0x55 * DG_EACH_BYTE) << 1;
    word = (word >> 2 & 0x33 * DG_EACH_BYTE) | (word & 0x33 * DG_EACH_BYTE) << 2;
    return (word >> 4 & 0x0F * DG_EACH_BYTE) | (word & 0x0F * DG_EACH_BYTE) << 4;
}

static inline size_t dg_align(size_t size) {
    return (size + 7) & ~(size_t)7;
}

#endif
