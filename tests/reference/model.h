/* Naive models of each controller, written from the datasheets without sight of the library's
 * code. They are worth something only while they share none of it. "Assumed" marks behaviour that
 * no source settles, taken from docs/accuracy.md or from what the library was seen to do. */
#ifndef REFERENCE_MODEL_H
#define REFERENCE_MODEL_H

#include "clocks.h"
#include "half_width.h"

#include <dotglass/font.h>

typedef enum hd44780_part {
    HD44780U,
    HD44780,
    SED1278,
    KS0066,
    ST7066U,
    SPLC780D,
    AIP31068,
    ST7032,
    ST7036
} hd44780_part;

/* The fields that set a panel voltage, as an ST7565R or a PCD8544 is sent them. */
typedef struct contrast {
    uint8_t bias, ratio, volume;
} contrast;

/* What a controller is soldered to. It outlives the controller. */
typedef struct board {
    dg_glyph rom[256];
    half_width_font half_width;
    contrast own_contrast; /* what the glass is made for */
    uint32_t osc_hz, clock_hz;
    hd44780_part part;
    uint16_t columns, rows;
    bool cold, serial;
    bool write_only;     /* a bus of whole bytes, on which DL does not count */
    bool low_supply;     /* 3.3 V, not 5 */
    bool datasheet_pace; /* an ST7920 as slow as its sheet says */
} board;

typedef enum bus_width { WHOLE_BYTES, NIBBLES_ON_D7_D4, NIBBLES_ON_D3_D0 } bus_width;

/* What the traffic generator needs in order to keep, or just miss, the rules. */
typedef struct outlook {
    uint64_t ready_in_ns, address_in_ns, blink_in_ns;
    bus_width width;
    bool mid_byte;
} outlook;

/* Whether the panel voltage is enough to show lit dots. */
typedef enum visibility { VISIBLE, BORDERLINE, INVISIBLE } visibility;

typedef struct model {
    size_t size; /* of the state that `chip` points to, which starts zeroed */
    void (*power_on)(void *chip, const board *on);
    void (*run)(void *chip, uint64_t ns);
    void (*write)(void *chip, bool select, uint8_t pins);
    uint8_t (*read)(void *chip, bool select);
    void (*pulse_cs)(void *chip); /* NULL if it has no effect */
    uint32_t (*address)(const void *chip);
    bool (*lit)(const void *chip, unsigned com, unsigned seg); /* both from 0 */
    outlook (*look_ahead)(const void *chip);
    visibility (*judge_drive)(const void *chip); /* NULL if it is always enough */
} model;

extern const model hd44780_model, ks0073_model, sed1200_model, sed1300_model, eg7504c_model,
    upd7228_model, st7032_model, ks0108_model, st7920_model, st7565r_model, pcd8544_model,
    sed1520_model;

static inline bool bit(unsigned value, unsigned number) {
    return (value >> number) & 1U;
}

/* Whether `code` is one of the `count` codes from `first` up. */
static inline bool among(unsigned code, unsigned first, unsigned count) {
    return code >= first && code < first + count;
}

/* Assumed: how dg_address() counts on a chip with pages. */
static inline uint32_t paged_address(unsigned page, unsigned column) {
    return page * 256 + column;
}

/* `run` and `look_ahead` for a chip in which nothing takes time. */
static inline void run_nothing(void *chip, uint64_t ns) {
    (void)chip;
    (void)ns;
}

static inline outlook always_ready(const void *chip) {
    (void)chip;
    return (outlook){.width = WHOLE_BYTES};
}

#endif
