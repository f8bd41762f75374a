/* How the address counter meets the RAM, in each mode, as tables. */
#ifndef DG_EMU_HD44780_ADDRESSES_H
#define DG_EMU_HD44780_ADDRESSES_H

#include "emu/portable.h"

/* All RAM is one array, with a last byte that takes what goes nowhere. */
enum {
    HD44780_DDRAM_SIZE = 80,
    HD44780_CGRAM_SIZE = 64,
    HD44780_ICON_RAM_SIZE = 16, /* of the relatives that have it */
    HD44780_CGRAM_AT = HD44780_DDRAM_SIZE,
    HD44780_ICON_RAM_AT = HD44780_CGRAM_AT + HD44780_CGRAM_SIZE,
    HD44780_NOWHERE = HD44780_ICON_RAM_AT + HD44780_ICON_RAM_SIZE,

    HD44780_ADDRESSES = 128,
    HD44780_LINE_SIZE = 40,
    HD44780_LINE_2 = 0x40
};

/* Each table is by address. */
typedef struct dg_address_map {
    uint8_t offset[HD44780_ADDRESSES];  /* in the RAM */
    uint8_t next[2][HD44780_ADDRESSES]; /* counting down, and up */
    uint8_t landing[HD44780_ADDRESSES]; /* where the counter ends up when it is put there */
    uint8_t line_size, line_step;
    const char *extent; /* for a report */
} dg_address_map;

static inline uint8_t dg_address_of(const dg_address_map *map, uint16_t offset) {
    return (uint8_t)(offset / map->line_size * map->line_step + offset % map->line_size);
}

extern const dg_address_map dg_hd44780_one_line, dg_hd44780_two_lines, dg_hd44780_cgram;

/* Lists F(0, ...) to F(127, ...). */
#define DG_MAP_4(F, a, ...)                                                                        \
    F(a, __VA_ARGS__), F((a) + 1, __VA_ARGS__), F((a) + 2, __VA_ARGS__), F((a) + 3, __VA_ARGS__)
#define DG_MAP_16(F, a, ...)                                                                       \
    DG_MAP_4(F, a, __VA_ARGS__), DG_MAP_4(F, (a) + 4, __VA_ARGS__),                                \
        DG_MAP_4(F, (a) + 8, __VA_ARGS__), DG_MAP_4(F, (a) + 12, __VA_ARGS__)
#define DG_MAP_64(F, a, ...)                                                                       \
    DG_MAP_16(F, a, __VA_ARGS__), DG_MAP_16(F, (a) + 16, __VA_ARGS__),                             \
        DG_MAP_16(F, (a) + 32, __VA_ARGS__), DG_MAP_16(F, (a) + 48, __VA_ARGS__)
#define DG_MAP_ALL(F, ...)                                                                         \
    { DG_MAP_64(F, 0, __VA_ARGS__), DG_MAP_64(F, 64, __VA_ARGS__) }

/* DDRAM as lines of `size` bytes that start `step` apart. The counter goes from the end of one to
 * the start of the next; LANDING(a) gives where it stays, if it is put on `a`. */
#define DG_LINES_OFFSET(a, size, step)                                                             \
    ((a) % (step) < (size) ? (a) / (step) * (size) + (a) % (step) : HD44780_NOWHERE)
#define DG_LINES_GAP(a, edge, size, step) ((a) % (step) == (edge) ? (step) - (size) : 0)
#define DG_LINES_UP(a, size, step, LANDING)                                                        \
    LANDING(((a) + 1 + DG_LINES_GAP(a, (size)-1, size, step)) % HD44780_ADDRESSES)
#define DG_LINES_DOWN(a, size, step, LANDING)                                                      \
    LANDING(((a) + HD44780_ADDRESSES - 1 - DG_LINES_GAP(a, 0, size, step)) % HD44780_ADDRESSES)
#define DG_LINES_LANDING(a, LANDING) LANDING(a)
#define DG_STAYS(a) (a)

#define DG_LINES_MAP(size, step, LANDING, words)                                                   \
    {                                                                                              \
        DG_MAP_ALL(DG_LINES_OFFSET, size, step),                                                   \
            {DG_MAP_ALL(DG_LINES_DOWN, size, step, LANDING),                                       \
             DG_MAP_ALL(DG_LINES_UP, size, step, LANDING)},                                        \
            DG_MAP_ALL(DG_LINES_LANDING, LANDING), size, step, words                               \
    }

/* A pattern RAM of `size` bytes, round which the counter goes. */
#define DG_RING_AT(a, base, turn, size) ((base) + ((a) + (turn)) % (size))

#define DG_RING_MAP(at, size)                                                                      \
    {                                                                                              \
        DG_MAP_ALL(DG_RING_AT, at, 0, size),                                                       \
            {DG_MAP_ALL(DG_RING_AT, 0, (size)-1, size), DG_MAP_ALL(DG_RING_AT, 0, 1, size)},       \
            DG_MAP_ALL(DG_LINES_LANDING, DG_STAYS), size, size, ""                                 \
    }

#endif
