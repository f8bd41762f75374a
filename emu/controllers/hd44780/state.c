/* The family's state, as snapshots, the inspector and advice see it. */
#include "emu/controllers/hd44780/family.h"

const dg_field dg_hd44780_fields[] = {
    DG_FIELD(dg_hd44780, "AC", ac, 0x7F),          DG_FIELD(dg_hd44780, "DR", dr, 0),
    DG_FIELD(dg_hd44780, "CGRAM", in_cgram, 1),    DG_FIELD(dg_hd44780, "DL", eight_bit, 1),
    DG_FIELD(dg_hd44780, "N", two_lines, 1),       DG_FIELD(dg_hd44780, "D", display, 1),
    DG_FIELD(dg_hd44780, "C", cursor, 1),          DG_FIELD(dg_hd44780, "B", blink, 1),
    DG_FIELD(dg_hd44780, "I/D", increment, 1),     DG_FIELD(dg_hd44780, "S", entry_shift, 1),
    DG_FIELD(dg_hd44780, "NIBBLE", low_nibble, 1), DG_FIELD(dg_hd44780, NULL, high_nibble, 0),
    DG_FIELD(dg_hd44780, NULL, pair_kind, 3),      DG_FIELD(dg_hd44780, NULL, dr_stale, 1),
    DG_FIELD(dg_hd44780, NULL, ac_before, 0x7F),
};

const dg_field dg_hd44780_added_fields[] = {
    DG_FIELD(dg_hd44780, NULL, high_nibble_ns, 0),
    DG_FIELD(dg_hd44780, NULL, watch.since_ns, 0),
    DG_FIELD(dg_hd44780, NULL, watch.opened_ns, 0),
    DG_FIELD(dg_hd44780, NULL, watch.habit_ns, 0),
    DG_FIELD(dg_hd44780, NULL, watch.left, HD44780_WATCHED_STROBES),
    DG_FIELD(dg_hd44780, NULL, watch.evidence, 0),
    DG_FIELD(dg_hd44780, NULL, watch.previous, 0),
    DG_FIELD(dg_hd44780, NULL, watch.first_data, 0),
    DG_FIELD(dg_hd44780, NULL, watch.has_data, 1),
    DG_FIELD(dg_hd44780, NULL, watch.logging, 1),
    DG_FIELD(dg_hd44780, NULL, watch.opening.count, DG_OPENING_STROBES),
    DG_ARRAY(dg_hd44780, watch.opening.strobes, 0),
    DG_ARRAY(dg_hd44780, unwritten, 0),
};

uint32_t dg_hd44780_address(const dg_chip *chip) {
    return ((const dg_hd44780 *)chip)->ac;
}

void dg_hd44780_locate(const dg_chip *chip, size_t ram, uint16_t offset, dg_byte *byte) {
    const dg_hd44780 *hd = (const dg_hd44780 *)chip;
    const size_t ram_at = chip->ops->rams[ram].offset - offsetof(dg_hd44780, ram);
    const bool counter_is_in_it = hd->map->offset[0] == ram_at;

    byte->address = ram == 0 ? dg_address_of(hd->text_map, offset) : offset;
    byte->pointed = counter_is_in_it && byte->address == hd->ac;
}

dg_condition dg_hd44780_condition(const dg_chip *chip) {
    const dg_hd44780 *hd = (const dg_hd44780 *)chip;
    const uint8_t last = hd->ram[HD44780_CGRAM_AT + dg_hd44780_cgram.next[false][hd->ac]];
    /* Glyphs are whole, and only five dots wide. */
    const bool no_glyph = hd->ac % DG_BAND_HEIGHT != 0 || last > DG_GLYPH_ROW;

    return (dg_condition){.display_on = hd->display,
                          .half_byte = hd->low_nibble,
                          .text_in_patterns = hd->map == &dg_hd44780_cgram && no_glyph};
}
