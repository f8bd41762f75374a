/* What the bitmap controllers share: RAM in pages of eight lines, a byte a column with bit 0 on
 * top; a page and a column counter; a start line; and a holding register for reads. */
#ifndef DG_EMU_PAGED_H
#define DG_EMU_PAGED_H

#include "emu/chip/chip.h"

enum { PAGED_ADDRESS_STEP = 256 }; /* from page to page, in dg_address() */

/* Bits of the status. */
enum { PAGED_BUSY = 0x80, PAGED_ADC = 0x40, PAGED_OFF = 0x20, PAGED_IN_RESET = 0x10 };

typedef struct dg_paged {
    dg_chip chip;
    uint8_t page, column, start_line;
    uint8_t held; /* the holding register */
    bool display, all_on, inverse;
    bool mirrored;           /* column 0 is on the last segment */
    bool upside_down;        /* the commons are scanned from the last */
    bool modifying;          /* in read-modify-write... */
    uint8_t modified_column; /* ...which began here */
    bool unreset;            /* since a cold start */
    bool told_voltage, told_orientation;

    /* Derived, by the chip's own refresh. */
    uint8_t lines;   /* that scroll */
    uint8_t scanned; /* of those, how many differ */
    bool visible;    /* the panel voltage can show something */
} dg_paged;

extern const dg_field dg_paged_fields[6];

/* The dg_ram of a struct with the arrays `ram` and `unwritten`. */
#define DG_PAGED_RAM(type, columns)                                                                \
    {                                                                                              \
        "RAM", offsetof(type, ram), sizeof DG_MEMBER(type, ram), columns, 0,                       \
            offsetof(type, unwritten)                                                              \
    }

/* The part of its dg_chip_ops that is the same for all. */
#define DG_PAGED_OPS                                                                               \
    .columns = dg_paged_columns, .spot = dg_paged_spot, .address = dg_paged_address,               \
    .locate = dg_paged_locate, .condition = dg_paged_condition

/* Stores a byte at the counters, which must be on RAM. */
static inline void dg_paged_store(dg_paged *paged, uint8_t *ram, uint8_t *unwritten, size_t columns,
                                  uint8_t value) {
    const size_t at = paged->page * columns + paged->column;
    paged->chip.touched |= DG_TOUCH(paged->page);
    ram[at] = value;
    unwritten[at] = 0;
}

/* Loads the holding register from the counters. */
void dg_paged_fetch(dg_paged *paged);
void dg_paged_report_stray(dg_chip *chip, uint8_t value);

/* Instructions. */
void dg_paged_display_on_off(dg_chip *chip, uint8_t code);
void dg_paged_select_adc(dg_chip *chip, uint8_t code);
void dg_paged_all_points(dg_chip *chip, uint8_t code);
void dg_paged_read_modify_write(dg_chip *chip, uint8_t code);
void dg_paged_end(dg_chip *chip, uint8_t code);

void dg_paged_power_on(dg_chip *chip);
void dg_paged_refresh(dg_paged *paged, uint8_t lines, dg_scan scan);
void dg_paged_follow_reset(dg_chip *chip, uint64_t now_ns, dg_pins pins, uint32_t least_ns,
                           void (*reset)(dg_chip *chip));
void dg_paged_require_reset(dg_chip *chip, uint32_t key); /* a `begin` */

/* Reads. `adc` is the status bit of that name. */
uint8_t dg_paged_peek(const dg_paged *paged, uint64_t now_ns, bool data, bool adc);
void dg_paged_overhear(dg_device *device, uint64_t now_ns, bool data, uint8_t levels);

/* Adds steps that clear the RAM, with the chip's `aim` for a page's first column. */
dg_step *dg_paged_add_clear(const dg_chip *chip, dg_step *at,
                            dg_aim (*aim)(uint32_t page, uint32_t column));

/* outputs.c */
void dg_paged_columns(const dg_chip *chip, uint8_t band, uint16_t first, uint16_t count,
                      uint8_t *out);
dg_spot dg_paged_spot(const dg_chip *chip, uint16_t offset);
uint32_t dg_paged_address(const dg_chip *chip);
void dg_paged_locate(const dg_chip *chip, size_t ram, uint16_t offset, dg_byte *byte);
dg_condition dg_paged_condition(const dg_chip *chip);

#endif
