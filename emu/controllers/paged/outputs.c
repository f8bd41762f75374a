/* From a bitmap controller's RAM to its commons and segments, and back for the inspector. */
#include "emu/controllers/paged/paged.h"

/* The first of a band's eight scan lines. */
static unsigned outputs_scan_line(const dg_paged *paged, unsigned band) {
    const unsigned top = band * DG_BAND_HEIGHT;
    return (paged->upside_down ? paged->lines - DG_BAND_HEIGHT - top : top) % paged->scanned;
}

/* Eight lines from `line` on, which may lie in two pages. */
static void outputs_copy_lines(const dg_paged *paged, unsigned line, size_t column, size_t count,
                               uint8_t *restrict out) {
    const dg_ram *ram = &paged->chip.ops->rams[0];
    const uint8_t *columns = (const uint8_t *)paged + ram->offset + column;
    const size_t page = line / DG_BAND_HEIGHT;
    const unsigned shift = line % DG_BAND_HEIGHT;
    memcpy(out, columns + page * ram->row_length, count);

    const uint8_t *next = columns + (page + 1) % (paged->lines / DG_BAND_HEIGHT) * ram->row_length;
    for (size_t i = 0; shift != 0 && i < count; i++)
        out[i] = (uint8_t)(out[i] >> shift | next[i] << (DG_BAND_HEIGHT - shift));
}

/* A band past the lines that scroll is a page of icons. */
void dg_paged_columns(const dg_chip *chip, uint8_t band, uint16_t first, uint16_t count,
                      uint8_t *out) {
    const dg_paged *paged = (const dg_paged *)chip;
    const bool showing = paged->display && paged->visible;
    if (!showing || paged->all_on) {
        memset(out, showing ? UINT8_MAX : 0, count);
        return;
    }

    const bool icons = band * DG_BAND_HEIGHT >= paged->lines;
    const unsigned line =
        icons ? paged->lines : (paged->start_line + outputs_scan_line(paged, band)) % paged->lines;
    const size_t columns = chip->ops->rams[0].row_length;
    outputs_copy_lines(paged, line, paged->mirrored ? columns - first - count : first, count, out);

    if (paged->mirrored) dg_reverse(out, count, 1);
    if (paged->upside_down && !icons) dg_flip_columns(out, count);
    for (size_t i = 0; paged->inverse && i < count; i++) out[i] = (uint8_t)~out[i];
}

dg_spot dg_paged_spot(const dg_chip *chip, uint16_t offset) {
    const dg_paged *paged = (const dg_paged *)chip;
    const unsigned columns = chip->ops->rams[0].row_length;
    const unsigned column = offset % columns;
    const unsigned line = offset / columns * DG_BAND_HEIGHT;

    const unsigned turn = (line + paged->lines - paged->start_line) % paged->lines;
    const unsigned common = paged->upside_down ? paged->lines - 1U - turn : turn;
    return (dg_spot){(uint8_t)((line < paged->lines ? common : line) / DG_BAND_HEIGHT),
                     (uint16_t)(paged->mirrored ? columns - 1 - column : column)};
}

uint32_t dg_paged_address(const dg_chip *chip) {
    const dg_paged *paged = (const dg_paged *)chip;
    return paged->page * (uint32_t)PAGED_ADDRESS_STEP + paged->column;
}

void dg_paged_locate(const dg_chip *chip, size_t ram, uint16_t offset, dg_byte *byte) {
    const uint32_t columns = chip->ops->rams[ram].row_length;
    byte->address = offset / columns * PAGED_ADDRESS_STEP + offset % columns;
    byte->pointed = byte->address == dg_paged_address(chip);
}

dg_condition dg_paged_condition(const dg_chip *chip) {
    return (dg_condition){.display_on = ((const dg_paged *)chip)->display};
}
