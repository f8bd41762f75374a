/* What the HD44780 shares with its relatives: state, the host interface (interface.c), and the
 * instructions (instructions.c). */
#ifndef DG_EMU_HD44780_FAMILY_H
#define DG_EMU_HD44780_FAMILY_H

#include "emu/chip/chip.h"
#include "emu/controllers/hd44780/addresses.h"
#include "emu/controllers/hd44780/watch.h"

enum {
    HD44780_BLANK = 0x20,
    HD44780_USER_CODES = 16,
    HD44780_USER_GLYPHS = 8,
    HD44780_BUSY_FLAG = 0x80,
    HD44780_KEY_CGRAM = DG_KEY_STATE, /* data goes to a pattern RAM */
    HD44780_ZONE_SIZE = 4             /* bytes of RAM to a zone of the outputs */
};

/* Bits of the instructions, as the datasheet names them. */
enum {
    HD44780_I_D = 0x02,
    HD44780_S = 0x01, /* Entry Mode Set */
    HD44780_D = 0x04,
    HD44780_C = 0x02,
    HD44780_B = 0x01,   /* Display On/Off Control */
    HD44780_R_L = 0x04, /* Cursor or Display Shift */
    HD44780_DL = 0x10,
    HD44780_N = 0x08,
    HD44780_F = 0x04, /* Function Set */
    HD44780_SET_CGRAM_ADDRESS = 0x40,
    HD44780_SET_DDRAM_ADDRESS = 0x80
};

typedef struct dg_hd44780 dg_hd44780;

/* Where the relatives differ: how the display shifts. */
typedef struct dg_hd44780_shifter {
    void (*shift)(dg_hd44780 *hd, bool left);
    void (*restore)(dg_hd44780 *hd);
} dg_hd44780_shifter;

struct dg_hd44780 {
    dg_chip chip;
    uint8_t ram[HD44780_NOWHERE + 1];
    uint8_t unwritten[HD44780_NOWHERE - HD44780_CGRAM_AT]; /* of the pattern RAMs */
    dg_hd44780_watch watch;
    uint64_t high_nibble_ns;
    uint8_t ac, dr;
    uint8_t ac_before; /* what a status read shows until the counter has moved */
    bool in_cgram, dr_stale;
    bool increment, entry_shift, display, cursor, blink, eight_bit, two_lines;
    bool low_nibble;     /* the next strobe is the second of a pair */
    uint8_t high_nibble; /* the last first nibble written, in bits 7-4 */
    uint8_t pair_kind;   /* RS and R/W of the pair's first strobe */

    /* Derived, by the chip's own refresh. */
    const dg_hd44780_shifter *shifter;
    const dg_address_map *text_map;

    /* Derived here. */
    const dg_address_map *map; /* of the RAM that the counter is in */
    const uint8_t *next;       /* its table for the entry mode */
    uint32_t data_lag_ns, address_lag_ns;
};

extern const dg_field dg_hd44780_fields[15], dg_hd44780_added_fields[13];

#define HD44780_DDRAM_FIELD DG_SLICE(dg_hd44780, ram, 0, HD44780_DDRAM_SIZE, 0)
#define HD44780_CGRAM_FIELD DG_SLICE(dg_hd44780, ram, HD44780_CGRAM_AT, HD44780_CGRAM_SIZE, 0)
#define HD44780_DDRAM                                                                              \
    { "DDRAM", offsetof(dg_hd44780, ram), HD44780_DDRAM_SIZE, 20, 0, 0 }
#define HD44780_CGRAM                                                                              \
    {                                                                                              \
        "CGRAM", offsetof(dg_hd44780, ram) + HD44780_CGRAM_AT, HD44780_CGRAM_SIZE, 8, 0,           \
            offsetof(dg_hd44780, unwritten)                                                        \
    }

#define HD44780_ICON_RAM(name)                                                                     \
    {                                                                                              \
        name, offsetof(dg_hd44780, ram) + HD44780_ICON_RAM_AT, HD44780_ICON_RAM_SIZE,              \
            HD44780_ICON_RAM_SIZE, 0, offsetof(dg_hd44780, unwritten) + HD44780_CGRAM_SIZE         \
    }

/* A count of cells to the left, modulo 80, after one more shift. */
static inline uint8_t dg_hd44780_shifted(uint8_t shift, bool left) {
    const unsigned cells = shift + (left ? 1U : HD44780_DDRAM_SIZE - 1U);
    return (uint8_t)(cells < HD44780_DDRAM_SIZE ? cells : cells - HD44780_DDRAM_SIZE);
}

/* The host interface. */
void dg_hd44780_retime(dg_chip *chip);
void dg_hd44780_choose_bus_width(dg_hd44780 *hd);
uint8_t dg_hd44780_peek(const dg_device *device, uint64_t now_ns, bool rs);
dg_pins dg_hd44780_answer(dg_device *device, uint64_t now_ns, dg_pins pins);
void dg_hd44780_overhear(dg_device *device, uint64_t now_ns, bool rs, uint8_t levels);

/* watch.c. A watch starts at a reset or a change of width, and a refresh keeps it. */
void dg_hd44780_start_watch(dg_hd44780 *hd);
void dg_hd44780_keep_watch(dg_hd44780 *hd);
void dg_hd44780_lost(const dg_chip *chip, uint64_t now_ns);

/* Instructions. */
void dg_hd44780_set_width(dg_hd44780 *hd, bool eight_bit);
void dg_hd44780_forget_patterns(dg_hd44780 *hd); /* at power-on */
void dg_hd44780_reset(dg_hd44780 *hd);
void dg_hd44780_begin(dg_chip *chip, uint32_t key);
void dg_hd44780_clear_display(dg_chip *chip, uint8_t code);
void dg_hd44780_return_home(dg_chip *chip, uint8_t code);
void dg_hd44780_entry_mode_set(dg_chip *chip, uint8_t code);
void dg_hd44780_display_control(dg_chip *chip, uint8_t code);
void dg_hd44780_cursor_shift(dg_chip *chip, uint8_t code);
void dg_hd44780_display_shift(dg_chip *chip, uint8_t code);
void dg_hd44780_set_cgram_address(dg_chip *chip, uint8_t code);
void dg_hd44780_set_ddram_address(dg_chip *chip, uint8_t code);
void dg_hd44780_write_data(dg_chip *chip, uint8_t code);
void dg_hd44780_write_pattern(dg_chip *chip, uint8_t code);
void dg_hd44780_read_data(dg_chip *chip, uint8_t code);

/* Puts the counter into a pattern RAM. */
void dg_hd44780_address_patterns(dg_hd44780 *hd, const dg_address_map *map, uint8_t address);

/* Derives what follows from the counter being in that RAM. */
void dg_hd44780_use_map(dg_hd44780 *hd, const dg_address_map *map);

static inline const uint8_t *dg_hd44780_user_glyph(const dg_hd44780 *hd, size_t number) {
    return &hd->ram[HD44780_CGRAM_AT + number % HD44780_USER_GLYPHS * DG_BAND_HEIGHT];
}

/* For the inspector and for advice. */
uint32_t dg_hd44780_address(const dg_chip *chip);
void dg_hd44780_locate(const dg_chip *chip, size_t ram, uint16_t offset, dg_byte *byte);
dg_condition dg_hd44780_condition(const dg_chip *chip);

#endif
