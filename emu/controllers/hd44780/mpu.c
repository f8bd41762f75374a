/* The host interface: nibbles, the busy flag, the data register and the address counter. */
#include "emu/controllers/hd44780/hd44780.h"

enum { MPU_PAIR_RS = 1, MPU_PAIR_READ = 2 };

const dg_field dg_hd44780_mpu_fields[] = {
    DG_FIELD(dg_hd44780, "AC", ac, 0x7F),          DG_FIELD(dg_hd44780, "DR", dr, 0),
    DG_FIELD(dg_hd44780, "CGRAM", in_cgram, 1),    DG_FIELD(dg_hd44780, "DL", eight_bit, 1),
    DG_FIELD(dg_hd44780, "N", two_lines, 1),       DG_FIELD(dg_hd44780, "D", display, 1),
    DG_FIELD(dg_hd44780, "C", cursor, 1),          DG_FIELD(dg_hd44780, "B", blink, 1),
    DG_FIELD(dg_hd44780, "I/D", increment, 1),     DG_FIELD(dg_hd44780, "S", entry_shift, 1),
    DG_FIELD(dg_hd44780, "NIBBLE", low_nibble, 1), DG_FIELD(dg_hd44780, NULL, high_nibble, 0),
    DG_FIELD(dg_hd44780, NULL, pair_kind, 3),      DG_FIELD(dg_hd44780, NULL, dr_stale, 1),
    DG_FIELD(dg_hd44780, NULL, ac_before, 0x7F),
};

uint8_t dg_hd44780_next_address(uint8_t address, bool two_lines, bool up) {
    const int16_t offset = dg_hd44780_offset_of(address, two_lines);
    if (offset < 0) return (address + (up ? 1 : 0x7F)) & 0x7F;
    const int next = (offset + (up ? 1 : HD44780_DDRAM_SIZE - 1)) % HD44780_DDRAM_SIZE;
    return dg_hd44780_address_of((uint16_t)next, two_lines);
}

void dg_hd44780_load_dr(dg_hd44780 *hd) {
    const uint8_t *byte = hd->map->byte(hd);
    hd->dr = byte != NULL ? *byte : HD44780_BLANK;
    hd->dr_stale = false;
}

void dg_hd44780_home(dg_hd44780 *hd) {
    hd->ac = 0;
    hd->in_cgram = false;
    hd->dr_stale = true;
}

void dg_hd44780_clear(dg_hd44780 *hd) {
    memset(hd->ddram, HD44780_BLANK, sizeof hd->ddram);
    hd->increment = true;
    hd->chip.touched = DG_TOUCH_ALL;
    dg_hd44780_home(hd);
}

void dg_hd44780_reset(dg_hd44780 *hd) {
    dg_hd44780_clear(hd);
    hd->eight_bit = true;
    hd->display = hd->cursor = hd->blink = hd->entry_shift = hd->low_nibble = false;
}

void dg_hd44780_entry_mode_set(dg_chip *chip, uint8_t code) {
    dg_hd44780 *hd = (dg_hd44780 *)chip;
    hd->increment = code & 0x02;
    hd->entry_shift = code & 0x01;
}

void dg_hd44780_display_control(dg_chip *chip, uint8_t code) {
    dg_hd44780 *hd = (dg_hd44780 *)chip;
    hd->display = code & 0x04;
    hd->cursor = code & 0x02;
    hd->blink = code & 0x01;
    chip->touched = DG_TOUCH_ALL;
}

void dg_hd44780_cursor_shift(dg_chip *chip, uint8_t code) {
    dg_hd44780 *hd = (dg_hd44780 *)chip;
    hd->map->step(hd, code & 0x04);
    if (hd->in_cgram) hd->dr_stale = true;
    else dg_hd44780_load_dr(hd);
}

void dg_hd44780_display_shift(dg_chip *chip, uint8_t code) {
    dg_hd44780 *hd = (dg_hd44780 *)chip;
    hd->map->shift(hd, !(code & 0x04));
}

void dg_hd44780_set_cgram_address(dg_chip *chip, uint8_t code) {
    dg_hd44780 *hd = (dg_hd44780 *)chip;
    hd->ac = code % HD44780_CGRAM_SIZE;
    hd->in_cgram = true;
    dg_hd44780_load_dr(hd);
}

void dg_hd44780_write_data(dg_chip *chip, uint8_t code) {
    dg_hd44780 *hd = (dg_hd44780 *)chip;
    uint8_t *byte = hd->map->byte(hd);
    if (byte != NULL) *byte = code;
    hd->dr = code;
    hd->dr_stale = true;
    hd->map->step(hd, hd->increment);
    if (hd->entry_shift && !hd->in_cgram) hd->map->shift(hd, hd->increment);
}

void dg_hd44780_read_data(dg_chip *chip, uint8_t code) {
    dg_hd44780 *hd = (dg_hd44780 *)chip;
    if (hd->dr_stale) {
        DG_COMPLAIN(
            chip, DG_DIAG_STALE_READ, "data register",
            "read gave %X, left in the data register, not the byte at %X: set the address first",
            code, hd->ac);
    }
    hd->map->step(hd, hd->increment);
    dg_hd44780_load_dr(hd);
}

static bool mpu_nibbles(const dg_hd44780 *hd) {
    return !hd->eight_bit && !hd->chip.board->serial;
}

static uint32_t mpu_lag_ns(const dg_hd44780 *hd) {
    const uint32_t key = hd->chip.busy_key;
    if (key & DG_KEY_DATA) return hd->data_lag_ns;
    return key & 0xC0 ? hd->address_lag_ns : 0;
}

void dg_hd44780_mpu_refresh(dg_hd44780 *hd) {
    dg_chip *chip = &hd->chip;
    const dg_board *board = chip->board;
    hd->data_lag_ns = hd->address_lag_ns = 0;
    if (board->timed) {
        /* Rounded from the latching edge, as busy time is. */
        const dg_part *part = chip->part;
        const uint32_t data = part->deciclocks[DG_PACE_DATA];
        const uint32_t other = part->deciclocks[DG_PACE_SHORT];
        hd->data_lag_ns = dg_deciclocks_ns(data + part->data_lag_deciclocks, board->osc_hz) -
                          dg_deciclocks_ns(data, board->osc_hz);
        hd->address_lag_ns = dg_deciclocks_ns(other + part->address_lag_deciclocks, board->osc_hz) -
                             dg_deciclocks_ns(other, board->osc_hz);
    }
    hd->ac_late_ns = chip->busy_for_ns + mpu_lag_ns(hd);
    hd->plain_status = !mpu_nibbles(hd) && board->on_event == NULL;
    chip->bus.data_mask = mpu_nibbles(hd) ? 0xF0 : DG_PIN_DATA;
}

static uint32_t mpu_key_state(const dg_hd44780 *hd) {
    return hd->key_state | (hd->in_cgram ? HD44780_KEY_CGRAM : 0U);
}

static void mpu_execute(dg_hd44780 *hd, uint64_t now_ns, uint32_t key) {
    dg_chip *chip = &hd->chip;
    const uint8_t ac = hd->ac;
    const uint64_t since_ns = chip->busy_since_ns;
    const uint32_t for_ns = chip->busy_for_ns;
    const uint32_t last_key = chip->busy_key;
    dg_chip_execute(chip, now_ns, key | mpu_key_state(hd));
    if (chip->busy_for_ns == 0 && chip->board->timed) {
        /* An undefined code starts nothing, so the counter's last move stays due. */
        chip->busy_since_ns = since_ns;
        chip->busy_for_ns = for_ns;
        chip->busy_key = last_key;
        return;
    }
    hd->ac_before = ac;
    hd->ac_late_ns = chip->busy_for_ns + mpu_lag_ns(hd);
}

/* Every strobe flips the one phase bit, whatever RS and R/W are. True on the second of a pair. */
static bool mpu_pair(dg_hd44780 *hd, uint64_t now_ns, uint8_t kind) {
    static const char *const kinds[] = {"an instruction", "a data write", "a status read",
                                        "a data read"};
    hd->low_nibble = !hd->low_nibble;
    if (hd->low_nibble) {
        hd->pair_kind = kind;
        return false;
    }
    if (kind != hd->pair_kind) {
        dg_chip_report(&hd->chip,
                       (dg_diagnostic){
                           .id = DG_DIAG_NIBBLE_ORDER, .time_ns = now_ns, .subject = "nibble pair"},
                       "half of %s was paired with half of %s: host and chip are out of step",
                       kinds[hd->pair_kind], kinds[kind]);
    }
    return true;
}

void dg_hd44780_write(dg_chip *chip, uint64_t now_ns, bool rs, uint8_t data) {
    dg_hd44780 *hd = (dg_hd44780 *)chip;
    const uint32_t kind = rs ? DG_KEY_DATA : 0U;
    if (mpu_nibbles(hd)) {
        if (!dg_chip_accepts(chip, now_ns, kind | data >> 4, true)) return;
        if (!mpu_pair(hd, now_ns, rs ? MPU_PAIR_RS : 0)) {
            hd->high_nibble = data & 0xF0;
            return;
        }
        data = (uint8_t)((hd->high_nibble & 0xF0) | data >> 4);
    } else if (!dg_chip_accepts(chip, now_ns, kind | data | mpu_key_state(hd), false)) {
        return;
    }
    mpu_execute(hd, now_ns, kind | data);
}

static uint8_t mpu_status(const dg_hd44780 *hd, uint64_t now_ns) {
    const uint64_t since_ns = now_ns - hd->chip.busy_since_ns;
    if (since_ns >= hd->ac_late_ns) return hd->ac;
    return (uint8_t)(hd->ac_before | (since_ns < hd->chip.busy_for_ns) * HD44780_BUSY_FLAG);
}

uint8_t dg_hd44780_peek(const dg_chip *chip, uint64_t now_ns, bool rs) {
    const dg_hd44780 *hd = (const dg_hd44780 *)chip;
    const uint8_t byte = rs ? hd->dr : mpu_status(hd, now_ns);
    if (!mpu_nibbles(hd)) return byte;
    return (uint8_t)(hd->low_nibble ? byte << 4 : byte & 0xF0);
}

DG_NOINLINE static uint8_t mpu_read(dg_hd44780 *hd, uint64_t now_ns, bool rs) {
    dg_chip *chip = &hd->chip;
    const bool nibbles = mpu_nibbles(hd);
    const uint8_t levels = dg_hd44780_peek(chip, now_ns, rs);
    if (chip->bus.in_reset && !rs) return levels;
    if (!rs) {
        if (!hd->low_nibble) dg_chip_polled(chip, now_ns, mpu_status(hd, now_ns));
        if (nibbles) (void)mpu_pair(hd, now_ns, MPU_PAIR_READ);
    } else if (dg_chip_accepts(chip, now_ns, DG_KEY_DATA | DG_KEY_READ, nibbles) &&
               (!nibbles || mpu_pair(hd, now_ns, MPU_PAIR_READ | MPU_PAIR_RS))) {
        mpu_execute(hd, now_ns, DG_KEY_DATA | DG_KEY_READ | hd->dr);
    }
    return levels;
}

uint8_t dg_hd44780_read(dg_chip *chip, uint64_t now_ns, bool rs) {
    dg_hd44780 *hd = (dg_hd44780 *)chip;
    return hd->plain_status > rs ? mpu_status(hd, now_ns) : mpu_read(hd, now_ns, rs);
}

bool dg_hd44780_says_ready(const dg_chip *chip, bool rs, uint8_t levels) {
    return !rs && !((const dg_hd44780 *)chip)->low_nibble && !(levels & HD44780_BUSY_FLAG);
}

dg_framing dg_hd44780_framing(const dg_chip *chip) {
    return mpu_nibbles((const dg_hd44780 *)chip) ? DG_FRAMING_HIGH_PINS : DG_FRAMING_BYTE;
}

uint32_t dg_hd44780_address(const dg_chip *chip) {
    return ((const dg_hd44780 *)chip)->ac;
}
