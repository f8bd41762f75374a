/* What every controller has in common. Its state is one struct that starts with a dg_chip.
 *
 * A write passes the gate, which loses it if the chip is busy; then the latch, which joins nibbles;
 * then dg_chip_take(), which starts the busy time and calls the instruction's function. */
#ifndef DG_EMU_CHIP_H
#define DG_EMU_CHIP_H

#include "emu/chip/limits.h"
#include "emu/chip/outputs.h"
#include "emu/chip/steps.h"

typedef struct dg_chip dg_chip;

typedef struct dg_clock_range {
    uint32_t min_hz, typical_hz, max_hz;
} dg_clock_range;

typedef enum dg_pace {
    DG_PACE_NONE,
    DG_PACE_SHORT,
    DG_PACE_DATA,
    DG_PACE_LONG,
    DG_PACE_IGNORED, /* not even that: the last instruction's times run on */
    DG_PACES
} dg_pace;

/* The figures of one part number. */
typedef struct dg_part {
    const char *name;
    const struct dg_chip_ops *ops;
    dg_clock_range osc, clock; /* `clock` is all 0 where the oscillator times instructions too */
    uint16_t deciclocks[DG_PACES];
    uint16_t data_lag_deciclocks, address_lag_deciclocks; /* busy falling to the counter moving */
    uint16_t power_on_ms;
    dg_ac ac[2], serial_ac[2]; /* at 5 V and at 3 V */
    dg_ac second_ac[2];        /* of its second parallel bus */
    /* Where real chips are far faster than their datasheet: its figure for short and data. */
    uint16_t sheet_deciclocks;
    bool write_only;      /* on its serial bus */
    const char *evidence; /* in place of that of its ops, or NULL */
} dg_part;

/* A transfer is decoded by its key: the byte, these flags, and whatever state the chip adds. */
enum {
    DG_KEY_BYTE = 0xFF,
    DG_KEY_DATA = 0x100,
    DG_KEY_READ = 0x200,
    DG_KEY_POWER_ON = 0x400, /* stands for the reset as what keeps the chip busy */
    DG_KEY_STATE = 0x800     /* the first bit that is the chip's own */
};

typedef enum dg_effect {
    DG_SETS_MODE, /* all that is derived is worked out again, and all outputs may change */
    DG_KEEPS_MODE /* its function says what it touched */
} dg_effect;

typedef struct dg_instruction {
    uint32_t mask, match;
    dg_event_kind kind;
    dg_pace pace;
    dg_effect effect;
    void (*run)(dg_chip *chip, uint8_t code);
    const char *name;
    /* "{6-0}" is those bits in hex, "{5#0}" in decimal; "{2?on:off}" chooses by bit 2. */
    const char *detail;
} dg_instruction;

/* The columns of a row up to its function. */
#define DG_COMMAND(mask, match, pace, effect)                                                      \
    DG_KEY_DATA | (mask), match, DG_EVENT_COMMAND, DG_PACE_##pace, DG_##effect##_MODE
#define DG_DATA(state_mask, state, kind, pace)                                                     \
    DG_KEY_DATA | DG_KEY_READ | (state_mask), DG_KEY_DATA | (state), DG_EVENT_##kind,              \
        DG_PACE_##pace, DG_KEEPS_MODE
#define DG_DATA_READ(pace) DG_KEY_READ, DG_KEY_READ, DG_EVENT_READ, DG_PACE_##pace, DG_KEEPS_MODE
#define DG_UNDEFINED(pace)                                                                         \
    { 0, 0, DG_EVENT_COMMAND, DG_PACE_##pace, DG_KEEPS_MODE, dg_chip_undefined, "Undefined", "" }

/* Where a byte is on the data pins: whole, or as two nibbles on D7-D4 or D3-D0. */
typedef enum dg_framing { DG_FRAMING_BYTE, DG_FRAMING_HIGH_PINS, DG_FRAMING_LOW_PINS } dg_framing;

enum { DG_OPENING_STROBES = 24, DG_OPENING_SURE = 8 };

/* The data pins at the first command strobes that a chip got. */
typedef struct dg_opening {
    uint8_t strobes[DG_OPENING_STROBES];
    uint8_t count;
} dg_opening;

/* What advice needs to know of a chip. */
typedef struct dg_condition {
    bool display_on;
    bool shifted;          /* text may be off the glass on purpose */
    bool half_byte;        /* it waits for a second nibble */
    bool text_in_patterns; /* the last data went to the user glyphs, and looks like text */
} dg_condition;

/* A character chip's addresses: `count` lines of `size`, a band each, that start `step` apart; or,
 * if it has a `joined_size`, one line of that. */
typedef struct dg_lines {
    uint8_t count, size, step, joined_size;
} dg_lines;

typedef struct dg_chip_ops {
    size_t size;
    const char *evidence;
    const dg_port *parallel, *second_parallel, *serial; /* NULL for what it lacks */
    bool command_select;     /* the level on RS, A0 or C/D that means a command */
    bool addressed;          /* chips on one bus are told apart by an address */
    uint16_t write_cycle_ns; /* what a host must leave between writes, busy or not */
    uint8_t icons;
    uint8_t user_codes;                 /* codes below this show user glyphs */
    const dg_instruction *instructions; /* the first match wins; the last matches all */
    const char *opening;                /* the instruction that begins every start-up, or NULL */
    dg_fields fields[2];
    dg_fields added; /* by snapshot format 2; all 0 must suit a state from format 1 */
    dg_ram rams[3];

    void (*power_on)(dg_chip *chip);
    /* Derives from the fields: the scan, and what else differs from a plain chip on a byte bus. */
    void (*refresh)(dg_chip *chip);
    /* These three are optional. */
    void (*retime)(dg_chip *chip);              /* derives times beyond the part's paces */
    void (*begin)(dg_chip *chip, uint32_t key); /* before each instruction but repeated data */
    void (*deselect)(dg_chip *chip, uint64_t now_ns); /* a pulse on /CS */

    /* A character chip has `tiles` and `cell`; a bitmap chip has `columns`, a byte a segment with
     * the first common in bit 0. `zones` is optional. */
    uint8_t tile_width;
    dg_lines lines;
    void (*tiles)(const dg_chip *chip, bool blink, uint8_t band, uint16_t first, uint16_t count,
                  dg_tile *out);
    dg_cell (*cell)(const dg_chip *chip, uint8_t band, uint16_t tile);
    void (*columns)(const dg_chip *chip, uint8_t band, uint16_t first, uint16_t count,
                    uint8_t *out);
    dg_spot (*spot)(const dg_chip *chip, uint16_t offset); /* optional: else RAM is the outputs */
    uint64_t (*zones)(uint8_t band, uint16_t first, uint16_t count);

    uint32_t (*address)(const dg_chip *chip);
    /* Fills in the address of a byte of memory, and whether the counter is on it. */
    void (*locate)(const dg_chip *chip, size_t ram, uint16_t offset, dg_byte *byte);
    dg_condition (*condition)(const dg_chip *chip);
    /* Both optional: the lit segments of an icon; and a look at a strobe that busy time lost. */
    uint8_t (*icon)(const dg_chip *chip, bool blink, size_t number);
    void (*lost)(const dg_chip *chip, uint64_t now_ns);
    /* Optional: reports what would keep the screen from being read. */
    void (*review)(dg_chip *chip, uint64_t now_ns);
    /* Optional: how much the first strobes look like a start-up. From DG_OPENING_SURE on, they are.
     */
    int (*judge_opening)(const dg_opening *opening);

    /* For the well-behaved host. After `aim`, data goes to that tile or column. */
    const dg_step *(*start_up)(const dg_chip *chip, uint16_t duty, bool four_bit, dg_step *room);
    dg_aim (*aim)(const dg_chip *chip, uint8_t band, uint16_t position);

    /* For a graphic panel. Between `begin_bitmap` and the optional `end_bitmap`, data runs to the
     * right from where `aim_bitmap` says: a byte a column, or on a chip with tiles, a row of them.
     */
    dg_aim (*begin_bitmap)(const dg_chip *chip), (*end_bitmap)(const dg_chip *chip);
    dg_aim (*aim_bitmap)(const dg_chip *chip, uint16_t common, uint16_t segment);
} dg_chip_ops;

typedef struct dg_work {
    uint32_t for_ns;
    uint32_t key;        /* without the byte, if that is data */
    uint64_t settled_ns; /* derived: by when its last effect on a status read is sure to be over */
} dg_work;

enum { DG_NO_SELECT = 2 };

struct dg_chip {
    dg_device device;
    const dg_chip_ops *ops;
    const dg_part *part;

    uint64_t busy_since_ns; /* a start and a length cannot overflow, as a deadline could */
    dg_work busy;
    uint64_t touched;

    /* For events: the first strobe taken since busy began, where the host's wait ended; and the
     * start of the last busy time that the host saw end. */
    uint64_t resumed_ns, outwaited_ns;

    /* Derived at a change of mode. */
    void (*latch)(dg_chip *chip, uint64_t now_ns, bool select, uint8_t data);
    dg_framing framing;
    uint32_t key_state;
    uint32_t pace_ns[DG_PACES];
    uint32_t longest_lag_ns; /* from the end of a busy time to the last change of the status */
    dg_scan scan;
    bool touches_spread; /* a change in one zone can show in any other */

    /* Data decodes alike until the mode changes, so its row is kept. */
    struct {
        const dg_instruction *row; /* or NULL */
        void (*run)(dg_chip *chip, uint8_t code);
        dg_work work;
        uint8_t select; /* DG_NO_SELECT if there is no row, or each transfer must be announced */
    } data_row;
};

extern const dg_fields dg_chip_fields, dg_chip_added_fields;

void dg_chip_start(dg_chip *chip, const dg_part *part, dg_context *context, uint8_t index);

/* Works out what is derived: from the clocks and the fields, or from the fields alone. */
void dg_chip_retime(dg_chip *chip);
void dg_chip_refresh(dg_chip *chip);

uint32_t dg_chip_scale_busy(const dg_chip *chip,
                            uint32_t busy_ns);  /* as the setting `busy` has it */
uint32_t dg_chip_clock_hz(const dg_chip *chip); /* the clock that times instructions */
uint32_t dg_chip_sheet_ns(const dg_chip *chip); /* of its part's sheet_deciclocks */
const dg_instruction *dg_chip_decode(const dg_chip *chip, uint32_t key);

static inline bool dg_chip_busy(const dg_chip *chip, uint64_t now_ns) {
    return now_ns - chip->busy_since_ns < chip->busy.for_ns;
}

/* Whether someone or something needs to see each strobe. */
static inline bool dg_chip_wary(const dg_chip *chip) {
    return chip->device.bus.in_reset || chip->device.context->events;
}

static inline void dg_chip_set_key_state(dg_chip *chip, uint32_t state) {
    chip->key_state = state;
    chip->data_row.row = NULL;
    chip->data_row.select = DG_NO_SELECT;
}

/* For a chip's refresh: puts a latch between the gate and dg_chip_take(). */
void dg_chip_set_latch(dg_chip *chip, dg_framing framing,
                       void (*latch)(dg_chip *chip, uint64_t now_ns, bool select, uint8_t data));

/* The host has waited for the end of this busy time, and did not time it. */
static inline void dg_chip_outwaited(dg_chip *chip) {
    chip->outwaited_ns = chip->busy_since_ns;
}

/* Its RAM was filled before anyone looked. */
void dg_chip_assume_written(dg_chip *chip);

void dg_chip_end_busy(dg_chip *chip, uint64_t now_ns);

/* Follows a reset pin, whose pulse must last `least_ns`. `reset` runs as it becomes active. */
void dg_chip_change_reset(dg_chip *chip, uint64_t now_ns, uint32_t least_ns,
                          void (*reset)(dg_chip *chip));

static inline void dg_chip_follow_reset(dg_chip *chip, uint64_t now_ns, bool active,
                                        uint32_t least_ns, void (*reset)(dg_chip *chip)) {
    if (active != chip->device.bus.in_reset) dg_chip_change_reset(chip, now_ns, least_ns, reset);
}

/* False, with a report, for a strobe that is lost to busy time or reset. */
bool dg_chip_accepts(dg_chip *chip, uint64_t now_ns, uint32_t key, bool nibble);

/* Decodes a whole transfer, starts its busy time and runs it. The chip's state is added to `key`.
 */
void dg_chip_execute(dg_chip *chip, uint64_t now_ns, uint32_t key);
void dg_chip_execute_write(dg_chip *chip, uint64_t now_ns, bool select, uint8_t byte);

static inline void dg_chip_run_data_row(dg_chip *chip, uint64_t now_ns, uint8_t byte) {
    chip->busy_since_ns = now_ns;
    chip->busy = chip->data_row.work;
    chip->data_row.run(chip, byte);
}

/* Where every written byte ends up. */
static inline void dg_chip_take(dg_chip *chip, uint64_t now_ns, bool select, uint8_t byte) {
    if (chip->data_row.select == select) dg_chip_run_data_row(chip, now_ns, byte);
    else dg_chip_execute_write(chip, now_ns, select, byte);
}

/* Tells of a status read. */
static inline void dg_chip_polled(dg_chip *chip, uint64_t now_ns, uint8_t status) {
    const dg_context *context = chip->device.context;
    const bool busy = dg_chip_busy(chip, now_ns) || chip->device.unanswered;

    chip->outwaited_ns = busy ? DG_NEVER : chip->busy_since_ns;
    if (context->events) context->listener->polled(chip, now_ns, status, busy);
}

/* The `read` of a chip that has nothing else to give. */
uint8_t dg_chip_read_status(dg_gate *gate, uint64_t now_ns, bool select);

/* Rows of an instruction table that several chips have. */
void dg_chip_undefined(dg_chip *chip, uint8_t code);
void dg_chip_nothing(dg_chip *chip, uint8_t code);

/* A report about the instruction that is running. */
#define DG_COMPLAIN(chip, id, subject, ...)                                                        \
    DG_REPORT(&(chip)->device, id, (chip)->busy_since_ns, subject, __VA_ARGS__)

#endif
