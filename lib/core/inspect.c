/* Registers and memory, for debuggers. */
#include "lib/core/lcd.h"
#include "lib/core/walk.h"

const dg_module *dg_module_of(const dg_lcd *lcd) {
    return &lcd->module;
}

bool dg_backlight(const dg_lcd *lcd) {
    return !lcd->context.off && dg_board_light(&lcd->board);
}

bool dg_backlight_rgb(const dg_lcd *lcd, uint64_t now_ns, uint8_t rgb[3]) {
    const bool has_colours = dg_board_colour(&lcd->board, dg_lcd_scan_time(lcd, now_ns), rgb);
    if (has_colours && lcd->context.off) memset(rgb, 0, DG_COLOURS);
    return has_colours;
}

size_t dg_icons(const dg_lcd *lcd, uint64_t now_ns, uint8_t *icons, size_t size) {
    const dg_chip *chip = lcd->board.chips[0];
    const bool blink = dg_lcd_blink(lcd, dg_lcd_scan_time(lcd, now_ns)).on;
    for (size_t i = 0; i < chip->ops->icons && i < size; i++)
        icons[i] = chip->ops->icon(chip, blink, i);
    return chip->ops->icons;
}

/* The icons' common is the one after the last band. */
static uint8_t inspect_tile_segment(const dg_chip *chip, bool blink, uint16_t common,
                                    uint16_t segment) {
    const dg_chip_ops *ops = chip->ops;
    const uint16_t number = segment / ops->tile_width;
    const unsigned bit = ops->tile_width - 1U - segment % ops->tile_width;
    if (ops->icons > 0 && common + 1 == chip->scan.duty)
        return number < ops->icons && (ops->icon(chip, blink, number) >> bit & 1);

    dg_tile tile;
    ops->tiles(chip, blink, (uint8_t)(common / DG_BAND_HEIGHT), number, 1, &tile);
    return tile.row[common % DG_BAND_HEIGHT] >> bit & 1;
}

static uint8_t inspect_segment(const dg_chip *chip, bool blink, uint16_t common, uint16_t segment) {
    if (chip->ops->tiles != NULL) return inspect_tile_segment(chip, blink, common, segment);

    uint8_t column;
    chip->ops->columns(chip, (uint8_t)(common / DG_BAND_HEIGHT), segment, 1, &column);
    return column >> common % DG_BAND_HEIGHT & 1;
}

size_t dg_segments(const dg_lcd *lcd, uint64_t now_ns, uint8_t chip, uint16_t common, uint8_t *lit,
                   size_t size) {
    if (chip >= lcd->board.chip_count || common >= lcd->board.chips[chip]->scan.duty) return 0;

    const dg_chip *driver = lcd->board.chips[chip];
    const bool blink = dg_lcd_blink(lcd, dg_lcd_scan_time(lcd, now_ns)).on;
    for (uint16_t i = 0; i < driver->scan.segments && i < size; i++)
        lit[i] = inspect_segment(driver, blink, common, i);
    return driver->scan.segments;
}

uint8_t dg_selected(const dg_lcd *lcd) {
    return lcd->board.selected;
}

uint32_t dg_address(const dg_lcd *lcd, uint8_t chip) {
    return chip < lcd->module.chips ? lcd->board.chips[chip]->ops->address(lcd->board.chips[chip])
                                    : 0;
}

bool dg_busy(const dg_lcd *lcd, uint64_t now_ns, uint8_t chip) {
    return chip < lcd->module.chips &&
           dg_chip_busy(lcd->board.chips[chip], dg_lcd_clamp(lcd, now_ns));
}

const char *dg_register(const dg_lcd *lcd, uint8_t chip, size_t index, uint32_t *value) {
    const dg_chip_ops *ops = lcd->board.chips[0]->ops;
    for (size_t table = 0; table < DG_COUNT(ops->fields) && chip < lcd->module.chips; table++) {
        for (size_t i = 0; i < ops->fields[table].count; i++) {
            const dg_field *field = &ops->fields[table].field[i];
            if (field->name == NULL || index-- > 0) continue;
            *value = (uint32_t)dg_state_get((const uint8_t *)lcd->board.chips[chip] + field->offset,
                                            field->size);
            return field->name;
        }
    }
    return NULL;
}

static const dg_ram *inspect_ram(const dg_lcd *lcd, size_t index) {
    const dg_chip_ops *ops = lcd->board.chips[0]->ops;
    return index < DG_COUNT(ops->rams) && ops->rams[index].name != NULL ? &ops->rams[index] : NULL;
}

const char *dg_memory(const dg_lcd *lcd, size_t index, size_t *size, size_t *row_length) {
    const dg_ram *ram = inspect_ram(lcd, index);
    if (ram == NULL) return NULL;
    *size = ram->size;
    *row_length = ram->row_length;
    return ram->name;
}

static bool inspect_run_shows(const dg_chip *chip, const dg_run *run, size_t offset) {
    const size_t row_length = chip->ops->rams[0].row_length;
    if (chip->ops->cell == NULL) {
        const dg_spot spot = chip->ops->spot != NULL ? chip->ops->spot(chip, (uint16_t)offset)
                                                     : (dg_spot){(uint8_t)(offset / row_length),
                                                                 (uint16_t)(offset % row_length)};
        return spot.band == run->band && (size_t)spot.segment - run->first < run->count;
    }

    for (uint16_t tile = run->first; tile < run->first + run->count; tile++) {
        if (chip->ops->cell(chip, run->band, tile).offset == (int16_t)offset) return true;
    }
    return false;
}

bool dg_peek(const dg_lcd *lcd, uint8_t chip, size_t memory, size_t offset, dg_byte *byte) {
    const dg_ram *ram = inspect_ram(lcd, memory);
    if (ram == NULL || chip >= lcd->module.chips || offset >= ram->size) return false;
    const dg_chip *owner = lcd->board.chips[chip];
    *byte = (dg_byte){.value = ((const uint8_t *)owner)[dg_ram_place(ram, offset)]};
    owner->ops->locate(owner, memory, (uint16_t)offset, byte);
    for (size_t i = 0; i < lcd->panel.runs && memory == 0 && !byte->visible; i++) {
        byte->visible =
            lcd->runs[i].chip == chip && inspect_run_shows(owner, &lcd->runs[i], offset);
    }
    return true;
}
