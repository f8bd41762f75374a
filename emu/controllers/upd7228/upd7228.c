/* The uPD7228's commands and outputs. */
#include "emu/controllers/upd7228/upd7228.h"

enum {
    UPD7228_BANK_1 = 0x40,
    UPD7228_CURSOR_BIT = 0x80,
    UPD7228_SHARED_COLUMN = 42, /* from here on, the pins can drive rows instead */
    UPD7228_MULTIPLEX_16 = 4,
    UPD7228_MULTIPLEX_ALONE = 7
};

typedef enum upd7228_step_field {
    UPD7228_UP,
    UPD7228_DOWN,
    UPD7228_FORBIDDEN,
    UPD7228_HOLD
} upd7228_step_field;

static uint8_t *upd7228_byte(dg_upd7228 *nec) {
    const unsigned column = nec->pointer % UPD7228_BANK_1;
    return column < UPD7228_COLUMNS
               ? &nec->ram[nec->pointer / UPD7228_BANK_1 * UPD7228_COLUMNS + (int)column]
               : NULL;
}

static void upd7228_advance(dg_upd7228 *nec, uint8_t step) {
    if (step != UPD7228_HOLD)
        nec->pointer = (nec->pointer + (step == UPD7228_DOWN ? 0x7F : 1)) & 0x7F;
}

/* Keeps the bits of `keep`, sets those of `set`, and moves on. False where there is no RAM. */
static bool upd7228_modify(dg_upd7228 *nec, uint8_t keep, uint8_t set, uint8_t step) {
    uint8_t *byte = upd7228_byte(nec);
    if (byte != NULL) *byte = (uint8_t)((*byte & keep) | set);
    upd7228_advance(nec, step);
    return byte != NULL;
}

static void upd7228_check_stored(dg_chip *chip, bool stored) {
    if (!stored)
        DG_COMPLAIN(chip, DG_DIAG_INVALID_ADDRESS, "data",
                    "dots went nowhere: RAM is at 00-31 and 40-71");
}

static uint8_t upd7228_step_of(dg_chip *chip, uint8_t code) {
    if ((code & 3) == UPD7228_FORBIDDEN) {
        DG_COMPLAIN(chip, DG_DIAG_ASSUMED_BEHAVIOUR, "step",
                    "step field 10 in %X is taken as +1, as real firmware expects", code);
    }
    return code & 3;
}

static void upd7228_prefetch(dg_chip *chip, uint8_t code) {
    dg_upd7228 *nec = (dg_upd7228 *)chip;
    const uint8_t *byte = upd7228_byte(nec);
    (void)code;
    nec->output = byte != NULL ? *byte : 0;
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
    upd7228_check_stored(chip, upd7228_modify((dg_upd7228 *)chip, (uint8_t)~bit,
                                              code & 0x40 ? bit : 0, upd7228_step_of(chip, code)));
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
    bool stored = true;
    for (size_t i = 0; i < DG_TILE_WIDTH; i++)
        stored &= upd7228_modify(nec, 0x7F, code & 1 ? UPD7228_CURSOR_BIT : 0, nec->step);
    upd7228_check_stored(chip, stored);
}

static void upd7228_ldpi(dg_chip *chip, uint8_t code) {
    dg_upd7228 *nec = (dg_upd7228 *)chip;
    nec->pointer = code & 0x7F;
    if (upd7228_byte(nec) == NULL)
        DG_COMPLAIN(chip, DG_DIAG_INVALID_ADDRESS, "pointer",
                    "no RAM at %X: it is at 00-31 and 40-71", nec->pointer);
    if (nec->mode == UPD7228_READ) upd7228_prefetch(chip, code);
}

static void upd7228_write_dots(dg_chip *chip, uint8_t value) {
    dg_upd7228 *nec = (dg_upd7228 *)chip;
    const uint8_t keep = nec->mode == UPD7228_OR ? 0xFF : 0x00;
    upd7228_check_stored(chip, nec->mode == UPD7228_AND
                                   ? upd7228_modify(nec, value, 0, nec->step)
                                   : upd7228_modify(nec, keep, value, nec->step));
}

/* Either way, the glyph's left column goes to the highest of the five addresses. */
static void upd7228_write_character(dg_chip *chip, uint8_t code) {
    dg_upd7228 *nec = (dg_upd7228 *)chip;
    const dg_tile *glyph = &chip->board->font->top[code];
    bool stored = true;
    for (unsigned i = 0; i < DG_TILE_WIDTH; i++) {
        const unsigned bit = nec->mode == UPD7228_CHARACTER_LEFT ? DG_TILE_WIDTH - 1 - i : i;
        unsigned column = 0;
        for (unsigned row = 0; row < 7; row++) column |= (glyph->row[row] >> bit & 1U) << row;
        stored &= upd7228_modify(nec, UPD7228_CURSOR_BIT, (uint8_t)column, nec->step);
    }
    upd7228_check_stored(chip, stored);
}

#define UPD7228_CODE(mask, match) DG_KEY_DATA | (mask), match, DG_EVENT_COMMAND, DG_PACE_SHORT
#define UPD7228_DATA(mode, kind)                                                                   \
    ~0xFFU, DG_KEY_DATA | UPD7228_##mode *DG_KEY_STATE, DG_EVENT_##kind, DG_PACE_SHORT

// clang-format off
static const dg_instruction upd7228_instructions[] = {
    {UPD7228_DATA(CHARACTER_LEFT, CHARACTER),  upd7228_write_character, "Character", "{7-0}"},
    {UPD7228_DATA(CHARACTER_RIGHT, CHARACTER), upd7228_write_character, "Character", "{7-0}"},
    /* The bus has no write in read mode: that strobe is a read whose answer the host ignores. */
    {UPD7228_DATA(READ, READ),                 upd7228_prefetch,        "Read Data", "ignored"},
    {DG_KEY_READ, DG_KEY_READ, DG_EVENT_READ, DG_PACE_SHORT, upd7228_prefetch,   "Read Data", "{7-0}"},
    {DG_KEY_DATA, DG_KEY_DATA, DG_EVENT_DATA, DG_PACE_SHORT, upd7228_write_dots, "Data", "{7-0}"},
    {UPD7228_CODE(0x80, 0x80), upd7228_ldpi,               "LDPI", "pointer {6-0}"},
    {UPD7228_CODE(0xFF, 0x01), upd7228_stop,               "STOP", ""},
    {UPD7228_CODE(0xFE, 0x08), upd7228_disp,               "DISP", "{0?on:off}"},
    {UPD7228_CODE(0xFC, 0x10), upd7228_sff,                "SFF", "clock / 2^(14 - {2#0})"},
    {UPD7228_CODE(0xFF, 0x14), upd7228_sff,                "SFF", "clock / 2^(14 - {2#0})"},
    {UPD7228_CODE(0xF8, 0x18), upd7228_smm,                "SMM", "mode {2#0}, 1/{2?16:8} duty"},
    {UPD7228_CODE(0xE0, 0x20), upd7228_bset_breset,        "BRESET", "bit {4#2}, step field {1#0}"},
    {UPD7228_CODE(0xE0, 0x40), upd7228_bset_breset,        "BSET", "bit {4#2}, step field {1#0}"},
    {UPD7228_CODE(0xFC, 0x60), upd7228_set_data_mode,      "SRM", "read, step field {1#0}"},
    {UPD7228_CODE(0xFC, 0x64), upd7228_set_data_mode,      "SWM", "write, step field {1#0}"},
    {UPD7228_CODE(0xFC, 0x68), upd7228_set_data_mode,      "SORM", "OR, step field {1#0}"},
    {UPD7228_CODE(0xFC, 0x6C), upd7228_set_data_mode,      "SANDM", "AND, step field {1#0}"},
    {UPD7228_CODE(0xFF, 0x71), upd7228_set_character_mode, "SCML", "characters, pointer -5"},
    {UPD7228_CODE(0xFF, 0x72), upd7228_set_character_mode, "SCMR", "characters, pointer +5"},
    {UPD7228_CODE(0xFF, 0x7C), upd7228_wrcurs_clcurs,      "CLCURS", ""},
    {UPD7228_CODE(0xFF, 0x7D), upd7228_wrcurs_clcurs,      "WRCURS", ""},
    {0, 0, DG_EVENT_COMMAND, DG_PACE_SHORT, dg_chip_undefined, "Undefined", ""},
};
// clang-format on

void dg_upd7228_reset(dg_chip *chip) {
    dg_upd7228 *nec = (dg_upd7228 *)chip;
    nec->pointer = nec->multiplex = nec->frame_rate = nec->bits = 0;
    nec->mode = UPD7228_WRITE;
    nec->step = UPD7228_UP;
    nec->link = UPD7228_UNADDRESSED;
    nec->display = nec->standby = false;
    chip->touched = DG_TOUCH_ALL;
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
        *out++ = shown && column < driven ? nec->ram[bank * UPD7228_COLUMNS + column] : 0;
    }
}

static dg_scan upd7228_scan(const dg_chip *chip) {
    const dg_upd7228 *nec = (const dg_upd7228 *)chip;
    const uint16_t duty = nec->multiplex >= UPD7228_MULTIPLEX_16 ? 16 : 8;
    return (dg_scan){.hz = chip->board->clock_hz,
                     .row_clocks = (16384U >> nec->frame_rate) / duty,
                     .duty = duty,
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

static dg_framing upd7228_framing(const dg_chip *chip) {
    return chip->board->serial ? DG_FRAMING_BYTE : DG_FRAMING_LOW_PINS;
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

static const dg_step *upd7228_start_up(const dg_chip *chip, uint16_t duty, bool four_bit) {
    static const dg_step steps[3][11] = {UPD7228_START(0x1F, 0x27), UPD7228_START(0x1E, 0x31),
                                         UPD7228_START(0x1C, 0x31)};
    (void)duty;
    (void)four_bit;
    return steps[chip->board->chips == 1 ? 0 : 1 + chip->index];
}

static uint8_t upd7228_address_command(uint8_t band, uint16_t column) {
    return (uint8_t)(0x80 + band * UPD7228_BANK_1 + column);
}

static const dg_field upd7228_fields[] = {
    DG_FIELD(dg_upd7228, "POINTER", pointer, 0x7F),
    DG_FIELD(dg_upd7228, "MODE", mode, UPD7228_CHARACTER_RIGHT),
    DG_FIELD(dg_upd7228, "STEP", step, 3),
    DG_FIELD(dg_upd7228, "SMM", multiplex, 7),
    DG_FIELD(dg_upd7228, "SFF", frame_rate, 4),
    DG_FIELD(dg_upd7228, "DISP", display, 1),
    DG_FIELD(dg_upd7228, "STOP", standby, 1),
    DG_FIELD(dg_upd7228, "OUTPUT", output, 0),
    DG_FIELD(dg_upd7228, NULL, link, UPD7228_OTHERS),
    DG_FIELD(dg_upd7228, NULL, shifter, 0),
    DG_FIELD(dg_upd7228, NULL, bits, 7),
    DG_FIELD(dg_upd7228, NULL, so, 1),
    DG_ARRAY(dg_upd7228, ram, 0),
};

static const dg_chip_ops upd7228_ops = {
    .size = sizeof(dg_upd7228),
    .evidence = "thin: no datasheet; opcodes and the serial bus come from real firmware and other "
                "emulators, while the parallel bus, busy time, font and cell map are assumed",
    .bus = DG_BUS_NEC_4BIT,
    .serial_bus = DG_BUS_NEC_SERIAL,
    .command_select = true,
    .extra_pins = DG_PIN_RESET,
    .instructions = upd7228_instructions,
    .fields = {DG_FIELDS(upd7228_fields)},
    .rams = {{"RAM", offsetof(dg_upd7228, ram), 2 * UPD7228_COLUMNS, UPD7228_COLUMNS}},
    .power_on = dg_upd7228_reset,
    .write = dg_upd7228_write,
    .read = dg_upd7228_read,
    .peek = dg_upd7228_peek,
    .deselect = dg_upd7228_deselect,
    .drive = dg_upd7228_drive,
    .drive_serial = dg_upd7228_drive,
    .columns = upd7228_columns,
    .scan = upd7228_scan,
    .address = upd7228_pointer,
    .locate = upd7228_locate,
    .framing = upd7228_framing,
    .start_up = upd7228_start_up,
    .address_command = upd7228_address_command,
};

const dg_part dg_upd7228_part = {
    .name = "uPD7228",
    .ops = &upd7228_ops,
    .clock = {100000, 250000, 1100000},
    .deciclocks = {[DG_PACE_SHORT] = 640}, /* the longest of the recalled 18 to 64 clocks */
};
