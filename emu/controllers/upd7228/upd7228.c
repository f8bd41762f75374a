/* The uPD7228's commands and outputs. */
#include "emu/controllers/upd7228/upd7228.h"

enum {
    UPD7228_LDPI = 0x80,
    UPD7228_BSET = 0x40,
    UPD7228_STEP_FIELD = 0x03,
    UPD7228_FRAME_CLOCKS = 16384, /* with SFF 0 */
    UPD7228_CURSOR_BIT = 0x80,
    UPD7228_SHARED_COLUMN = 42, /* from here on, the pins can drive rows instead */
    UPD7228_MULTIPLEX_16 = 4,
    UPD7228_MULTIPLEX_ALONE = 7
};

/* A byte in each of a character's five columns. */
#define UPD7228_CELL(byte) ((byte)*UINT64_C(0x0101010101))

typedef enum upd7228_step_field {
    UPD7228_UP,
    UPD7228_DOWN,
    UPD7228_FORBIDDEN,
    UPD7228_HOLD
} upd7228_step_field;

static inline bool upd7228_is_ram(size_t address) {
    return address % UPD7228_BANK_1 < UPD7228_COLUMNS;
}

static inline void upd7228_advance(dg_upd7228 *nec, uint8_t step) {
    static const uint8_t distances[] = {[UPD7228_UP] = 1,
                                        [UPD7228_DOWN] = UPD7228_ADDRESSES - 1,
                                        [UPD7228_FORBIDDEN] = 1,
                                        [UPD7228_HOLD] = 0};
    nec->pointer = (uint8_t)((nec->pointer + (unsigned)distances[step]) % UPD7228_ADDRESSES);
}

DG_NOINLINE static void upd7228_report_stray(dg_chip *chip) {
    DG_COMPLAIN(chip, DG_DIAG_INVALID_ADDRESS, "data",
                "dots went nowhere: RAM is at 00-31 and 40-71");
}

/* Keeps the bits of `keep` in one column, sets those of `set`, and moves on. */
static inline void upd7228_modify_column(dg_upd7228 *nec, uint8_t keep, uint8_t set, uint8_t step) {
    const size_t address = nec->pointer;
    uint8_t *byte = &nec->ram[UPD7228_RAM_AT + address];

    upd7228_advance(nec, step);
    *byte = (uint8_t)((*byte & keep) | set);
    nec->unwritten[UPD7228_RAM_AT + address] &= (uint8_t)(keep & ~set);
    nec->chip.touched = DG_TOUCH_ALL;
    if (!upd7228_is_ram(address)) upd7228_report_stray(&nec->chip);
}

/* The same for the five columns of a character, a byte each from the lowest address up. */
static inline void upd7228_modify_cell(dg_upd7228 *nec, uint64_t keep, uint64_t set) {
    const bool down = nec->mode == UPD7228_CHARACTER_LEFT;
    const size_t highest = (nec->pointer + (down ? 0U : DG_GLYPH_WIDTH - 1U)) % UPD7228_ADDRESSES;
    uint8_t *lowest = &nec->ram[UPD7228_RAM_AT + highest - (DG_GLYPH_WIDTH - 1)];
    uint8_t *unwritten = &nec->unwritten[lowest - nec->ram];

    nec->pointer = (uint8_t)((down ? highest - DG_GLYPH_WIDTH : highest + 1) % UPD7228_ADDRESSES);
    dg_store_word(lowest, (dg_load_word(lowest) & keep) | set);
    dg_store_word(unwritten, dg_load_word(unwritten) & keep);
    nec->chip.touched = DG_TOUCH_ALL;

    const size_t column = highest % UPD7228_BANK_1;
    if (column < DG_GLYPH_WIDTH - 1 || column >= UPD7228_COLUMNS) upd7228_report_stray(&nec->chip);
}

static uint8_t upd7228_step_of(dg_chip *chip, uint8_t code) {
    const uint8_t step = code & UPD7228_STEP_FIELD;
    if (step == UPD7228_FORBIDDEN) {
        DG_COMPLAIN(chip, DG_DIAG_ASSUMED_BEHAVIOUR, "step",
                    "step field 10 in %X is taken as +1, as real firmware expects", code);
    }
    return step;
}

static void upd7228_prefetch(dg_chip *chip, uint8_t code) {
    dg_upd7228 *nec = (dg_upd7228 *)chip;
    (void)code;
    nec->shifter.out = upd7228_is_ram(nec->pointer) ? nec->ram[UPD7228_RAM_AT + nec->pointer] : 0;
    upd7228_advance(nec, nec->step);
}

static void upd7228_stop(dg_chip *chip, uint8_t code) {
    dg_upd7228 *nec = (dg_upd7228 *)chip;
    (void)code;
    nec->standby = true;
    nec->mode = UPD7228_WRITE;
    nec->step = UPD7228_UP;
}

static void upd7228_disp(dg_chip *chip, uint8_t code) {
    ((dg_upd7228 *)chip)->display = code & 1;
}

static void upd7228_sff(dg_chip *chip, uint8_t code) {
    ((dg_upd7228 *)chip)->frame_rate = code & 7;
}

static void upd7228_smm(dg_chip *chip, uint8_t code) {
    ((dg_upd7228 *)chip)->multiplex = code & 7;
}

static void upd7228_bset_breset(dg_chip *chip, uint8_t code) {
    const uint8_t bit = (uint8_t)(1U << (code >> 2 & 7));
    upd7228_modify_column((dg_upd7228 *)chip, (uint8_t)~bit, code & UPD7228_BSET ? bit : 0,
                          upd7228_step_of(chip, code));
}

static void upd7228_set_data_mode(dg_chip *chip, uint8_t code) {
    static const uint8_t modes[] = {UPD7228_READ, UPD7228_WRITE, UPD7228_OR, UPD7228_AND};
    dg_upd7228 *nec = (dg_upd7228 *)chip;
    nec->mode = modes[code >> 2 & 3];
    nec->step = upd7228_step_of(chip, code);
    if (nec->mode == UPD7228_READ) upd7228_prefetch(chip, code);
}

static void upd7228_set_character_mode(dg_chip *chip, uint8_t code) {
    dg_upd7228 *nec = (dg_upd7228 *)chip;
    nec->mode = code & 1 ? UPD7228_CHARACTER_LEFT : UPD7228_CHARACTER_RIGHT;
    nec->step = code & 1 ? UPD7228_DOWN : UPD7228_UP;
}

static void upd7228_wrcurs_clcurs(dg_chip *chip, uint8_t code) {
    dg_upd7228 *nec = (dg_upd7228 *)chip;
    if (nec->mode < UPD7228_CHARACTER_LEFT) {
        DG_COMPLAIN(chip, DG_DIAG_UNDEFINED_COMMAND, "cursor", "%X works in character mode only",
                    code);
        return;
    }

    const uint64_t cursor = UPD7228_CELL(UPD7228_CURSOR_BIT);
    upd7228_modify_cell(nec, ~cursor, code & 1 ? cursor : 0);
}

static void upd7228_ldpi(dg_chip *chip, uint8_t code) {
    dg_upd7228 *nec = (dg_upd7228 *)chip;
    nec->pointer = code % UPD7228_ADDRESSES;
    if (!upd7228_is_ram(nec->pointer))
        DG_COMPLAIN(chip, DG_DIAG_INVALID_ADDRESS, "pointer",
                    "no RAM at %X: it is at 00-31 and 40-71", nec->pointer);
    if (nec->mode == UPD7228_READ) upd7228_prefetch(chip, code);
}

static void upd7228_write_dots(dg_chip *chip, uint8_t value) {
    dg_upd7228 *nec = (dg_upd7228 *)chip;
    if (nec->mode == UPD7228_AND) upd7228_modify_column(nec, value, 0, nec->step);
    else upd7228_modify_column(nec, nec->mode == UPD7228_OR ? UINT8_MAX : 0, value, nec->step);
}

/* Swaps rows and columns in eight bytes of eight bits, as three rounds of ever larger blocks. */
static inline uint64_t upd7228_transpose(uint64_t bits) {
    static const uint64_t blocks[] = {UINT64_C(0x00AA00AA00AA00AA), UINT64_C(0x0000CCCC0000CCCC),
                                      UINT64_C(0x00000000F0F0F0F0)};
    DG_UNROLL
    for (size_t round = 0; round < DG_COUNT(blocks); round++) {
        const unsigned distance = 7U << round;
        const uint64_t swapped = (bits ^ bits >> distance) & blocks[round];
        bits ^= swapped ^ swapped << distance;
    }
    return bits;
}

/* In either mode, the glyph's left column goes to the highest of the five addresses. */
static void upd7228_write_character(dg_chip *chip, uint8_t code) {
    const uint64_t body = UPD7228_CELL(UPD7228_CURSOR_BIT - 1);
    const uint64_t columns =
        upd7228_transpose(dg_load_word(chip->device.context->font->top[code].row));
    upd7228_modify_cell((dg_upd7228 *)chip, ~body, columns & body);
}

#define UPD7228_CODE(mask, match, effect) DG_COMMAND(mask, match, SHORT, effect)
#define UPD7228_DATA(mode, kind)                                                                   \
    DG_DATA(~(DG_KEY_STATE - 1U), UPD7228_##mode *DG_KEY_STATE, kind, SHORT)

// clang-format off
static const dg_instruction upd7228_instructions[] = {
    {UPD7228_CODE(0x80, 0x80, KEEPS), upd7228_ldpi,               "LDPI", "pointer {6-0}"},
    {DG_DATA_READ(SHORT),             upd7228_prefetch,           "Read Data", "{7-0}"},
    {UPD7228_DATA(CHARACTER_LEFT, CHARACTER),  upd7228_write_character, "Character", "{7-0}"},
    {UPD7228_DATA(CHARACTER_RIGHT, CHARACTER), upd7228_write_character, "Character", "{7-0}"},
    /* The bus has no write in read mode: that strobe is a read whose answer the host ignores. */
    {UPD7228_DATA(READ, READ),        upd7228_prefetch,           "Read Data", "ignored"},
    {DG_DATA(0, 0, DATA, SHORT),      upd7228_write_dots,         "Data", "{7-0}"},
    {UPD7228_CODE(0xE0, 0x20, KEEPS), upd7228_bset_breset,        "BRESET", "bit {4#2}, step field {1#0}"},
    {UPD7228_CODE(0xE0, 0x40, KEEPS), upd7228_bset_breset,        "BSET", "bit {4#2}, step field {1#0}"},
    {UPD7228_CODE(0xFF, 0x01, SETS),  upd7228_stop,               "STOP", ""},
    {UPD7228_CODE(0xFE, 0x08, SETS),  upd7228_disp,               "DISP", "{0?on:off}"},
    {UPD7228_CODE(0xFC, 0x10, SETS),  upd7228_sff,                "SFF", "clock / 2^(14 - {2#0})"},
    {UPD7228_CODE(0xFF, 0x14, SETS),  upd7228_sff,                "SFF", "clock / 2^(14 - {2#0})"},
    {UPD7228_CODE(0xF8, 0x18, SETS),  upd7228_smm,                "SMM", "mode {2#0}, 1/{2?16:8} duty"},
    {UPD7228_CODE(0xFC, 0x60, SETS),  upd7228_set_data_mode,      "SRM", "read, step field {1#0}"},
    {UPD7228_CODE(0xFC, 0x64, SETS),  upd7228_set_data_mode,      "SWM", "write, step field {1#0}"},
    {UPD7228_CODE(0xFC, 0x68, SETS),  upd7228_set_data_mode,      "SORM", "OR, step field {1#0}"},
    {UPD7228_CODE(0xFC, 0x6C, SETS),  upd7228_set_data_mode,      "SANDM", "AND, step field {1#0}"},
    {UPD7228_CODE(0xFF, 0x71, SETS),  upd7228_set_character_mode, "SCML", "characters, pointer -5"},
    {UPD7228_CODE(0xFF, 0x72, SETS),  upd7228_set_character_mode, "SCMR", "characters, pointer +5"},
    {UPD7228_CODE(0xFF, 0x7C, KEEPS), upd7228_wrcurs_clcurs,      "CLCURS", ""},
    {UPD7228_CODE(0xFF, 0x7D, KEEPS), upd7228_wrcurs_clcurs,      "WRCURS", ""},
    DG_UNDEFINED(SHORT),
};
// clang-format on

void dg_upd7228_reset(dg_chip *chip) {
    dg_upd7228 *nec = (dg_upd7228 *)chip;
    nec->pointer = nec->multiplex = nec->frame_rate = nec->shifter.bits = 0;
    nec->mode = UPD7228_WRITE;
    nec->step = UPD7228_UP;
    nec->link = UPD7228_UNADDRESSED;
    nec->display = nec->standby = false;
}

static void upd7228_power_on(dg_chip *chip) {
    dg_upd7228 *nec = (dg_upd7228 *)chip;
    memset(nec->unwritten, UINT8_MAX, sizeof nec->unwritten);
    dg_upd7228_reset(chip);
}

static void upd7228_columns(const dg_chip *chip, uint8_t band, uint16_t first, uint16_t count,
                            uint8_t *out) {
    const dg_upd7228 *nec = (const dg_upd7228 *)chip;
    const bool both_banks = nec->multiplex >= UPD7228_MULTIPLEX_16;
    const size_t bank = both_banks ? band : nec->multiplex & 1U;
    const size_t driven =
        nec->multiplex == UPD7228_MULTIPLEX_ALONE ? UPD7228_SHARED_COLUMN : UPD7228_COLUMNS;
    const bool shown = nec->display && !nec->standby && (both_banks || band == 0);

    for (size_t column = first; column < (size_t)first + count; column++) {
        *out++ = shown && column < driven
                     ? nec->ram[UPD7228_RAM_AT + bank * UPD7228_BANK_1 + column]
                     : 0;
    }
}

static void upd7228_refresh(dg_chip *chip) {
    const dg_upd7228 *nec = (const dg_upd7228 *)chip;
    const uint16_t duty =
        nec->multiplex >= UPD7228_MULTIPLEX_16 ? 2 * DG_BAND_HEIGHT : DG_BAND_HEIGHT;

    dg_upd7228_choose_bus_width(chip);
    dg_chip_set_key_state(chip, nec->mode * (uint32_t)DG_KEY_STATE);
    chip->scan = (dg_scan){.hz = chip->device.context->clock_hz,
                           .row_clocks = ((uint32_t)UPD7228_FRAME_CLOCKS >> nec->frame_rate) / duty,
                           .duty = duty,
                           .segments = UPD7228_COLUMNS,
                           .driven = !nec->standby};
}

static uint32_t upd7228_pointer(const dg_chip *chip) {
    return ((const dg_upd7228 *)chip)->pointer;
}

static void upd7228_locate(const dg_chip *chip, size_t ram, uint16_t offset, dg_byte *byte) {
    (void)ram;
    byte->address = offset / UPD7228_COLUMNS * (uint32_t)UPD7228_BANK_1 + offset % UPD7228_COLUMNS;
    byte->pointed = byte->address == upd7228_pointer(chip);
}

static dg_condition upd7228_condition(const dg_chip *chip) {
    return (dg_condition){.display_on = ((const dg_upd7228 *)chip)->display};
}

/* Clears both banks, and ends in character mode at the glass's first cell. */
#define UPD7228_START(smm, first_cell)                                                             \
    {                                                                                              \
        {DG_STEP_COMMAND, smm, 1}, {DG_STEP_COMMAND, 0x12, 1}, {DG_STEP_COMMAND, 0x64, 1},         \
            {DG_STEP_COMMAND, 0x80, 1}, {DG_STEP_DATA, 0, UPD7228_COLUMNS},                        \
            {DG_STEP_COMMAND, 0xC0, 1}, {DG_STEP_DATA, 0, UPD7228_COLUMNS},                        \
            {DG_STEP_COMMAND, 0x71, 1}, {DG_STEP_COMMAND, 0x80 | (first_cell), 1},                 \
            {DG_STEP_COMMAND, 0x09, 1}, {                                                          \
            DG_STEP_END, 0, 0                                                                      \
        }                                                                                          \
    }

static const dg_step *upd7228_start_up(const dg_chip *chip, uint16_t duty, bool four_bit,
                                       dg_step *room) {
    (void)room;
    static const dg_step steps[3][11] = {UPD7228_START(0x1F, 0x27), UPD7228_START(0x1E, 0x31),
                                         UPD7228_START(0x1C, 0x31)};
    (void)duty;
    (void)four_bit;
    return steps[chip->device.context->chips == 1 ? 0 : 1 + chip->device.index];
}

static dg_aim upd7228_aim(const dg_chip *chip, uint8_t band, uint16_t column) {
    (void)chip;
    return dg_aim_by_command(UPD7228_LDPI + band * (uint32_t)UPD7228_BANK_1 + column);
}

static const dg_field upd7228_fields[] = {
    DG_FIELD(dg_upd7228, "POINTER", pointer, 0x7F),
    DG_FIELD(dg_upd7228, "MODE", mode, UPD7228_CHARACTER_RIGHT),
    DG_FIELD(dg_upd7228, "STEP", step, 3),
    DG_FIELD(dg_upd7228, "SMM", multiplex, 7),
    DG_FIELD(dg_upd7228, "SFF", frame_rate, 4),
    DG_FIELD(dg_upd7228, "DISP", display, 1),
    DG_FIELD(dg_upd7228, "STOP", standby, 1),
    DG_FIELD(dg_upd7228, "OUTPUT", shifter.out, 0),
    DG_FIELD(dg_upd7228, NULL, link, UPD7228_OTHERS),
    DG_FIELD(dg_upd7228, NULL, shifter.in, 0),
    DG_FIELD(dg_upd7228, NULL, shifter.bits, 7),
    DG_FIELD(dg_upd7228, NULL, shifter.so, 1),
    DG_SLICE(dg_upd7228, ram, UPD7228_RAM_AT, UPD7228_COLUMNS, 0),
    DG_SLICE(dg_upd7228, ram, UPD7228_RAM_AT + UPD7228_BANK_1, UPD7228_COLUMNS, 0),
};

static const dg_field upd7228_added_fields[] = {
    DG_SLICE(dg_upd7228, unwritten, UPD7228_RAM_AT, UPD7228_COLUMNS, 0),
    DG_SLICE(dg_upd7228, unwritten, UPD7228_RAM_AT + UPD7228_BANK_1, UPD7228_COLUMNS, 0),
};

static const dg_chip_ops upd7228_ops = {
    .size = sizeof(dg_upd7228),
    .evidence = "thin: no datasheet; opcodes and the serial bus come from real firmware and other "
                "emulators, while the parallel bus, busy time, font and cell map are assumed",
    .parallel = &dg_upd7228_parallel,
    .serial = &dg_upd7228_serial,
    .command_select = true,
    .addressed = true,
    .instructions = upd7228_instructions,
    .fields = {DG_FIELDS(upd7228_fields)},
    .added = DG_FIELDS(upd7228_added_fields),
    .rams = {{"RAM", offsetof(dg_upd7228, ram) + UPD7228_RAM_AT, 2 * UPD7228_COLUMNS,
              UPD7228_COLUMNS, UPD7228_BANK_1 - UPD7228_COLUMNS,
              offsetof(dg_upd7228, unwritten) + UPD7228_RAM_AT}},
    .power_on = upd7228_power_on,
    .refresh = upd7228_refresh,
    .deselect = dg_upd7228_deselect,
    .columns = upd7228_columns,
    .address = upd7228_pointer,
    .locate = upd7228_locate,
    .condition = upd7228_condition,
    .start_up = upd7228_start_up,
    .aim = upd7228_aim,
};

const dg_part dg_upd7228_part = {
    .name = "uPD7228",
    .ops = &upd7228_ops,
    .clock = {100000, 250000, 1100000},
    .deciclocks = {[DG_PACE_SHORT] = 640}, /* the longest of the recalled 18 to 64 clocks */
};
