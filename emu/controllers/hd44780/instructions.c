/* The instructions that the whole family has, in the datasheet's order. */
#include "emu/controllers/hd44780/family.h"

void dg_hd44780_use_map(dg_hd44780 *hd, const dg_address_map *map) {
    const uint32_t others = hd->chip.key_state & ~(uint32_t)HD44780_KEY_CGRAM;
    hd->map = map;
    hd->next = map->next[hd->increment];
    dg_chip_set_key_state(&hd->chip, others | (hd->in_cgram ? HD44780_KEY_CGRAM : 0U));
}

/* Every move of the counter but a write's fetches the byte that a read would give. */
static void hd44780_move_counter(dg_hd44780 *hd, uint8_t address) {
    const uint8_t offset = hd->map->offset[address];
    hd->ac = address;
    hd->dr = offset != HD44780_NOWHERE ? hd->ram[offset] : HD44780_BLANK;
    hd->dr_stale = false;
    hd->chip.touched |= DG_TOUCH_CURSOR;
}

static void hd44780_blank(dg_hd44780 *hd) {
    memset(hd->ram, HD44780_BLANK, HD44780_DDRAM_SIZE);
    hd->increment = true;
}

static void hd44780_home(dg_hd44780 *hd) {
    hd->ac = 0;
    hd->in_cgram = false;
    hd->dr_stale = true;
}

void dg_hd44780_forget_patterns(dg_hd44780 *hd) {
    memset(hd->unwritten, UINT8_MAX, sizeof hd->unwritten);
}

void dg_hd44780_set_width(dg_hd44780 *hd, bool eight_bit) {
    if (eight_bit == hd->eight_bit) return;

    hd->eight_bit = eight_bit;
    dg_hd44780_start_watch(hd);
}

void dg_hd44780_reset(dg_hd44780 *hd) {
    hd44780_blank(hd);
    hd44780_home(hd);
    hd->eight_bit = true;
    hd->display = hd->cursor = hd->blink = hd->entry_shift = hd->low_nibble = false;

    hd->watch = (dg_hd44780_watch){.logging = true};
    dg_hd44780_start_watch(hd);
}

void dg_hd44780_begin(dg_chip *chip, uint32_t key) {
    dg_hd44780 *hd = (dg_hd44780 *)chip;
    (void)key;
    hd->ac_before = hd->ac;
}

void dg_hd44780_clear_display(dg_chip *chip, uint8_t code) {
    hd44780_blank((dg_hd44780 *)chip);
    dg_hd44780_return_home(chip, code);
}

void dg_hd44780_return_home(dg_chip *chip, uint8_t code) {
    dg_hd44780 *hd = (dg_hd44780 *)chip;
    (void)code;
    hd44780_home(hd);
    hd->shifter->restore(hd);
}

void dg_hd44780_entry_mode_set(dg_chip *chip, uint8_t code) {
    dg_hd44780 *hd = (dg_hd44780 *)chip;
    hd->increment = code & HD44780_I_D;
    hd->entry_shift = code & HD44780_S;
}

void dg_hd44780_display_control(dg_chip *chip, uint8_t code) {
    dg_hd44780 *hd = (dg_hd44780 *)chip;
    hd->display = code & HD44780_D;
    hd->cursor = code & HD44780_C;
    hd->blink = code & HD44780_B;
}

void dg_hd44780_cursor_shift(dg_chip *chip, uint8_t code) {
    dg_hd44780 *hd = (dg_hd44780 *)chip;
    const uint8_t dr = hd->dr;
    hd44780_move_counter(hd, hd->map->next[(code & HD44780_R_L) != 0][hd->ac]);

    /* The datasheet promises the fetch for DDRAM alone. */
    if (hd->in_cgram) {
        hd->dr = dr;
        hd->dr_stale = true;
    }
}

void dg_hd44780_display_shift(dg_chip *chip, uint8_t code) {
    dg_hd44780 *hd = (dg_hd44780 *)chip;
    hd->shifter->shift(hd, !(code & HD44780_R_L));
}

void dg_hd44780_address_patterns(dg_hd44780 *hd, const dg_address_map *map, uint8_t address) {
    hd->in_cgram = true;
    dg_hd44780_use_map(hd, map);
    hd44780_move_counter(hd, address);
}

void dg_hd44780_set_cgram_address(dg_chip *chip, uint8_t code) {
    dg_hd44780_address_patterns((dg_hd44780 *)chip, &dg_hd44780_cgram, code % HD44780_CGRAM_SIZE);
}

void dg_hd44780_set_ddram_address(dg_chip *chip, uint8_t code) {
    dg_hd44780 *hd = (dg_hd44780 *)chip;
    const dg_address_map *map = hd->text_map;
    const uint8_t address = code % HD44780_ADDRESSES;

    if (hd->in_cgram) {
        hd->in_cgram = false;
        dg_hd44780_use_map(hd, map);
    }
    hd44780_move_counter(hd, map->landing[address]);

    if (map->offset[address] == HD44780_NOWHERE)
        DG_COMPLAIN(chip, DG_DIAG_INVALID_ADDRESS, "DDRAM", "no DDRAM at %X: %s", address,
                    map->extent);
}

void dg_hd44780_write_data(dg_chip *chip, uint8_t code) {
    dg_hd44780 *hd = (dg_hd44780 *)chip;
    const size_t address = hd->ac;
    const size_t offset = hd->map->offset[address];

    hd->ac_before = (uint8_t)address;
    hd->ac = hd->next[address];
    hd->ram[offset] = hd->dr = code;
    hd->dr_stale = true;
    chip->touched |= DG_TOUCH(offset / HD44780_ZONE_SIZE);

    if (hd->entry_shift && !hd->in_cgram) hd->shifter->shift(hd, hd->increment);
}

void dg_hd44780_write_pattern(dg_chip *chip, uint8_t code) {
    dg_hd44780 *hd = (dg_hd44780 *)chip;
    hd->unwritten[hd->map->offset[hd->ac] - HD44780_CGRAM_AT] = 0;
    dg_hd44780_write_data(chip, code);
}

void dg_hd44780_read_data(dg_chip *chip, uint8_t code) {
    dg_hd44780 *hd = (dg_hd44780 *)chip;
    if (hd->dr_stale) {
        DG_COMPLAIN(
            chip, DG_DIAG_STALE_READ, "data register",
            "read gave %X, left in the data register, not the byte at %X: set the address first",
            code, hd->ac);
    }
    hd44780_move_counter(hd, hd->next[hd->ac]);
}
