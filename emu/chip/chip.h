/* What every controller has in common, and the few verbs through which the library drives one.
 *
 * A controller's state is one struct that starts with a dg_chip. Its outputs are addressed as the
 * glass sees them: a band is eight commons, and a tile is five segments of one band. */
#ifndef DG_EMU_CHIP_H
#define DG_EMU_CHIP_H

#include "emu/clock.h"
#include "lib/text/text.h"

#include <dotglass/inspect.h>
#include <dotglass/watch.h>

enum { DG_DIAGNOSTIC_IDS = DG_DIAG_ASSUMED_BEHAVIOUR + 1, DG_TILE_WIDTH = 5, DG_BAND_HEIGHT = 8 };

typedef struct dg_chip dg_chip;

typedef union dg_tile {
    uint8_t row[DG_BAND_HEIGHT]; /* bit 4 is the first segment; bits 7-5 are 0 */
    uint64_t rows;
} dg_tile;

#define DG_TILE_SOLID UINT64_C(0x1F1F1F1F1F1F1F1F)

typedef struct dg_font {
    dg_tile top[256];
    uint8_t tail[256][2]; /* rows 8 and 9 of a tall glyph */
    uint32_t unicode[256];
    uint16_t unicode_second[256];
} dg_font;

/* What the controllers of one module share: its straps and clocks, and who is listening. */
typedef struct dg_board {
    dg_diagnostic_fn on_diagnostic;
    void *diagnostic_user;
    dg_event_fn on_event;
    void *event_user;
    const dg_font *font;
    uint32_t counts[DG_DIAGNOSTIC_IDS];
    uint32_t osc_hz, clock_hz;
    /* In a sampled recording, how much longer an interval may have been than it looks. */
    uint32_t busy_slack_ns, edge_slack_ns;
    uint8_t chips;
    uint8_t lines; /* of text, for a controller whose duty the board fixes */
    bool low_supply, cold, timed, serial;
    bool answers; /* the levels on output pins are a real chip's */
    bool muted;
} dg_board;

/* The figures of one part number. */
typedef struct dg_clock_range {
    uint32_t min_hz, typical_hz, max_hz;
} dg_clock_range;

/* AC limits in nanoseconds: minima, 0 where the datasheet has none. */
typedef struct dg_ac {
    uint16_t cycle_ns, read_cycle_ns;
    uint16_t pulse_ns, read_pulse_ns;
    uint16_t gap_ns; /* the strobe inactive */
    uint16_t address_setup_ns, address_hold_ns;
    uint16_t data_setup_ns, data_hold_ns;
} dg_ac;

typedef enum dg_pace { DG_PACE_NONE, DG_PACE_SHORT, DG_PACE_DATA, DG_PACE_LONG, DG_PACES } dg_pace;

typedef struct dg_part {
    const char *name;
    const struct dg_chip_ops *ops;
    dg_clock_range osc, clock; /* `clock` is all 0 where the oscillator times instructions too */
    uint16_t deciclocks[DG_PACES];
    uint16_t data_lag_deciclocks, address_lag_deciclocks; /* busy falling to the counter moving */
    uint16_t power_on_ms;
    dg_ac ac[2]; /* at 5 V and at 3 V */
} dg_part;

/* A transfer is decoded by its key: the byte, these flags, and whatever state the chip adds. */
enum {
    DG_KEY_DATA = 0x100,
    DG_KEY_READ = 0x200,
    DG_KEY_POWER_ON = 0x400, /* stands for the reset in dg_chip.busy_key */
    DG_KEY_STATE = 0x800     /* the first bit that is the chip's own */
};

typedef struct dg_instruction {
    uint32_t mask, match;
    dg_event_kind kind;
    dg_pace pace;
    void (*run)(dg_chip *chip, uint8_t code);
    const char *name;
    /* "{6-0}" is those bits in hex, "{5#0}" in decimal; "{2?on:off}" chooses by bit 2. */
    const char *detail;
} dg_instruction;

/* A piece of state, as a snapshot stores it and the inspector shows it. */
typedef struct dg_field {
    const char *name; /* NULL for what no datasheet names */
    uint16_t offset, count;
    uint8_t size;
    uint32_t max; /* 0: any value */
} dg_field;

#define DG_FIELD(type, name, member, max)                                                          \
    { name, offsetof(type, member), 1, sizeof(((type *)0)->member), max }
#define DG_ARRAY(type, member, max)                                                                \
    {                                                                                              \
        NULL, offsetof(type, member), DG_COUNT(((type *)0)->member),                               \
            sizeof(((type *)0)->member[0]), max                                                    \
    }

typedef struct dg_fields {
    const dg_field *field;
    size_t count;
} dg_fields;

#define DG_FIELDS(array)                                                                           \
    { array, DG_COUNT(array) }

typedef struct dg_ram {
    const char *name;
    uint16_t offset, size, row_length;
} dg_ram;

typedef struct dg_scan {
    uint32_t hz, row_clocks;
    uint32_t blink_clocks; /* half a period; 0 while nothing blinks */
    uint16_t duty;
    int16_t voltage_permille; /* by how much the chip itself raises the drive voltage */
    bool driven;
} dg_scan;

/* The character on a tile. */
typedef struct dg_cell {
    int16_t offset; /* in display memory; -1 if no common scans it */
    uint8_t code;
    bool shown;
} dg_cell;

/* One step of a start-up sequence. */
typedef enum dg_step_kind {
    DG_STEP_END,
    DG_STEP_POWER,  /* wait until `value` ms after the supply rose */
    DG_STEP_PAUSE,  /* wait `value` us */
    DG_STEP_STROBE, /* one raw strobe, whatever the bus mode */
    DG_STEP_COMMAND,
    DG_STEP_DATA
} dg_step_kind;

typedef struct dg_step {
    dg_step_kind kind;
    uint16_t value, count;
} dg_step;

typedef enum dg_framing { DG_FRAMING_BYTE, DG_FRAMING_HIGH_PINS, DG_FRAMING_LOW_PINS } dg_framing;

typedef struct dg_chip_ops {
    size_t size;
    const char *evidence;
    dg_bus_kind bus, serial_bus;        /* the same if it has no serial bus */
    bool command_select;                /* the level on RS, A0 or C/D that means a command */
    dg_pins extra_pins;                 /* beyond those that its bus always has */
    uint16_t write_cycle_ns;            /* what a host must leave between writes, busy or not */
    uint8_t user_codes;                 /* codes below this show user glyphs */
    const dg_instruction *instructions; /* the first match wins; the last matches all */
    dg_fields fields[2];
    dg_ram rams[3];

    void (*power_on)(dg_chip *chip);
    void (*refresh)(dg_chip *chip); /* optional: works out again what is derived from the fields */
    void (*write)(dg_chip *chip, uint64_t now_ns, bool select, uint8_t data);
    uint8_t (*read)(dg_chip *chip, uint64_t now_ns, bool select);
    uint8_t (*peek)(const dg_chip *chip, uint64_t now_ns, bool select); /* a read's levels */
    void (*deselect)(dg_chip *chip, uint64_t now_ns);                   /* optional */
    dg_pins (*drive)(dg_chip *chip, uint64_t now_ns, dg_pins pins);
    dg_pins (*drive_serial)(dg_chip *chip, uint64_t now_ns, dg_pins pins);
    bool (*says_ready)(const dg_chip *chip, bool select, uint8_t levels);

    /* A character chip has `tiles` and `cell`; a bitmap chip has `columns`, a byte a segment with
     * the first common in bit 0. */
    void (*tiles)(const dg_chip *chip, bool blink, uint8_t band, uint16_t first, uint16_t count,
                  dg_tile *out);
    dg_cell (*cell)(const dg_chip *chip, uint8_t band, uint16_t tile);
    void (*columns)(const dg_chip *chip, uint8_t band, uint16_t first, uint16_t count,
                    uint8_t *out);
    dg_scan (*scan)(const dg_chip *chip);

    uint32_t (*address)(const dg_chip *chip);
    /* Fills in the address of a byte of memory, and whether the counter is on it. */
    void (*locate)(const dg_chip *chip, size_t ram, uint16_t offset, dg_byte *byte);

    /* For the well-behaved host. */
    dg_framing (*framing)(const dg_chip *chip); /* optional: whole bytes without it */
    const dg_step *(*start_up)(const dg_chip *chip, uint16_t duty, bool four_bit);
    uint8_t (*address_command)(uint8_t band, uint16_t position);
} dg_chip_ops;

/* When each group of pins last moved. */
typedef struct dg_bus {
    uint64_t select_ns, data_ns, start_ns, end_ns, reset_ns;
    dg_pins pins;
    dg_pins data_mask; /* the data pins that count in the present mode */
    dg_pins held;      /* the pins that the last strobe needs held */
    bool inherited;    /* the present strobe began before time did */
    bool wrote;        /* the last strobe was a write */
    bool in_reset;
} dg_bus;

struct dg_chip {
    const dg_chip_ops *ops;
    const dg_part *part;
    const dg_ac *ac;
    dg_board *board;
    uint64_t touched; /* which outputs may have changed; see DG_TOUCH_TILE and DG_TOUCH_BAND */
    uint64_t busy_since_ns; /* a start and a length cannot overflow, as a deadline could */
    uint64_t resumed_ns;    /* the first strobe taken since then: where the host's wait ended */
    uint32_t busy_for_ns;
    uint32_t busy_key;
    uint32_t pace_ns[DG_PACES];
    dg_bus bus;
    uint8_t index;
    bool polled; /* the host has seen this busy time end */
};

#define DG_TOUCH_ALL UINT64_MAX
#define DG_TOUCH_TILE(band, tile) (UINT64_C(1) << (((band)*64U + (tile)) / 4 % 64))
#define DG_TOUCH_BAND(band) (UINT64_C(1) << (band))

extern const dg_fields dg_chip_fields;

void dg_chip_start(dg_chip *chip, const dg_part *part, dg_board *board, uint8_t index);
void dg_chip_refresh(dg_chip *chip);
uint32_t dg_chip_clock_hz(const dg_chip *chip); /* the clock that times instructions */
const dg_instruction *dg_chip_decode(const dg_chip *chip, uint32_t key);

static inline bool dg_chip_busy(const dg_chip *chip, uint64_t now_ns) {
    return now_ns - chip->busy_since_ns < chip->busy_for_ns;
}

void dg_chip_end_busy(dg_chip *chip, uint64_t now_ns);

/* A strobe that found the chip busy or in reset. Reports it and returns true if it is lost. */
bool dg_chip_refuses(dg_chip *chip, uint64_t now_ns, uint32_t key, bool nibble);

static inline bool dg_chip_accepts(dg_chip *chip, uint64_t now_ns, uint32_t key, bool nibble) {
    if ((dg_chip_busy(chip, now_ns) || chip->bus.in_reset) &&
        dg_chip_refuses(chip, now_ns, key, nibble))
        return false;
    if (chip->resumed_ns <= chip->busy_since_ns) chip->resumed_ns = now_ns;
    return true;
}

/* Runs a whole transfer, and starts its busy time. */
void dg_chip_execute(dg_chip *chip, uint64_t now_ns, uint32_t key);
void dg_chip_polled(dg_chip *chip, uint64_t now_ns, uint8_t status);

/* The `read` of a chip that has nothing else to give. */
uint8_t dg_chip_read_status(dg_chip *chip, uint64_t now_ns, bool select);

/* Rows of an instruction table that several chips have. */
void dg_chip_undefined(dg_chip *chip, uint8_t code);
void dg_chip_nothing(dg_chip *chip, uint8_t code);

/* `found` gives the id, time, subject and figures; the format is dg_text_add's. */
void dg_chip_report(dg_chip *chip, dg_diagnostic found, const char *format, ...);

/* A report about the instruction that is running. */
#define DG_COMPLAIN(chip, id_, subject_, ...)                                                      \
    dg_chip_report(                                                                                \
        chip,                                                                                      \
        (dg_diagnostic){.id = (id_), .time_ns = (chip)->busy_since_ns, .subject = (subject_)},     \
        __VA_ARGS__)

#endif
