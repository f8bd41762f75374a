/* Faults that only a look at the whole screen can find. */
#include "lib/core/lcd.h"

enum { REVIEW_BLANK = 0x20, REVIEW_HINT_SIZE = 160 };

static void review_flip_unwritten(dg_chip *chip, uint8_t bits) {
    uint8_t *bytes = (uint8_t *)chip;
    for (const dg_ram *ram = chip->ops->rams; ram < chip->ops->rams + DG_COUNT(chip->ops->rams);
         ram++) {
        for (size_t i = 0; i < ram->size && ram->unwritten_offset != 0; i++)
            bytes[dg_ram_place(ram, i)] ^= bytes[dg_ram_unwritten_place(ram, i)] & bits;
    }
}

/* The x of the run's first output that other junk in unwritten RAM would change, or -1. */
static int32_t review_find_junk(const dg_run *run, dg_chip *chip) {
    /* All bits; and those that make a letter of a blank, where the RAM holds codes. */
    static const uint8_t flips[] = {UINT8_MAX, REVIEW_BLANK ^ 'A'};
    const bool tiles = chip->ops->tiles != NULL;
    const uint8_t rows = (uint8_t)((1U << run->height) - 1);
    dg_outputs plain;
    dg_run_fetch(run, chip, false, &plain);

    for (size_t flip = 0; flip < (tiles ? DG_COUNT(flips) : 1); flip++) {
        dg_outputs other;
        review_flip_unwritten(chip, flips[flip]);
        dg_run_fetch(run, chip, false, &other);
        review_flip_unwritten(chip, flips[flip]);

        for (uint16_t i = 0; i < run->count; i++) {
            const bool differs =
                tiles ? memcmp(plain.tiles[i].row, other.tiles[i].row, run->height) != 0
                      : ((plain.columns[i] ^ other.columns[i]) & rows) != 0;
            if (differs) return run->x + i * (run->width / run->count);
        }
    }
    return -1;
}

static void review_report_junk(const dg_lcd *lcd, uint64_t now_ns, const dg_run *run, unsigned x) {
    const dg_chip *chip = lcd->board.chips[run->chip];
    const dg_module *module = &lcd->module;
    if (module->graphic) {
        DG_REPORT(
            &chip->device, DG_DIAG_UNWRITTEN_RAM, now_ns, "RAM",
            "the dots at x %u, y %u come from RAM that was never written, where a real chip shows "
            "junk; clear it at start-up",
            x, run->y);
        return;
    }

    const unsigned row = run->y / module->cell_height;
    const unsigned column = x / module->cell_width;
    uint8_t codes[DG_MAX_COLUMNS];
    (void)dg_row_codes(lcd, (uint16_t)row, codes, sizeof codes);
    const unsigned code = codes[column];
    if (code >= chip->ops->user_codes)
        DG_REPORT(&chip->device, DG_DIAG_UNWRITTEN_RAM, now_ns, "RAM",
                  "row %u, column %u comes from RAM that was never written, where a real chip "
                  "shows junk; "
                  "clear it at start-up",
                  row, column);
    else
        DG_REPORT(&chip->device, DG_DIAG_UNWRITTEN_RAM, now_ns, "CGRAM",
                  "row %u, column %u has the code %X, a user glyph that was never written in full, "
                  "where a "
                  "real chip shows junk; %s",
                  row, column, code,
                  code == '\r' || code == '\n' ? "println sends CR and LF, so use print"
                                               : "define all its rows");
}

static void review_unwritten(dg_lcd *lcd, uint64_t now_ns) {
    const uint32_t before = lcd->reviewed.unwritten_at;
    lcd->reviewed.unwritten_at = 0;

    for (const dg_run *run = lcd->runs; run < lcd->runs + lcd->panel.runs; run++) {
        const int32_t x = review_find_junk(run, lcd->board.chips[run->chip]);
        if (x < 0) continue;

        lcd->reviewed.unwritten_at = 1 + (uint32_t)run->y * lcd->module.width + (uint32_t)x;
        if (lcd->reviewed.unwritten_at != before) review_report_junk(lcd, now_ns, run, (unsigned)x);
        return;
    }
}

static void review_icons(dg_lcd *lcd, uint64_t now_ns) {
    const dg_chip *chip = lcd->board.chips[0];
    bool unseen = false;
    for (size_t i = lcd->module.icons; i < chip->ops->icons; i++)
        unseen |= chip->ops->icon(chip, false, i) != 0;

    if (unseen && !lcd->reviewed.unseen_icons)
        DG_REPORT(&chip->device, DG_DIAG_ASSUMED_BEHAVIOUR, now_ns, "icons",
                  "icons are lit, and the %s is taken to have no glass for them", lcd->name);
    lcd->reviewed.unseen_icons = unseen;
}

static bool review_has_text(const dg_chip *chip, int32_t offset) {
    return offset >= 0 &&
           ((const uint8_t *)chip)[dg_ram_place(&chip->ops->rams[0], (size_t)offset)] !=
               REVIEW_BLANK;
}

typedef struct review_fit {
    uint32_t shown;  /* characters */
    uint32_t starts; /* rows that begin where a stretch of text does */
    uint32_t cells;
} review_fit;

/* How the chip's text would lie on another glass. */
static review_fit review_try(const dg_chip *chip, const dg_design *design) {
    review_fit fit = {0};
    for (const dg_patch *patch = design->patches; patch->width > 0; patch++) {
        const unsigned tiles = patch->width / chip->ops->tile_width;
        for (unsigned band = 0; patch->chip == 0 && band < patch->height / DG_BAND_HEIGHT; band++) {
            for (unsigned tile = 0; tile < tiles; tile++) {
                const int32_t offset =
                    chip->ops
                        ->cell(chip, (uint8_t)(patch->band + band), (uint16_t)(patch->first + tile))
                        .offset;
                fit.shown += review_has_text(chip, offset);
                fit.starts += tile == 0 && review_has_text(chip, offset) &&
                              !review_has_text(chip, offset - 1);
            }
        }
        fit.cells += tiles * patch->height;
    }
    return fit;
}

/* The smallest glass that shows it all, of those with no fewer rows. */
static void review_suggest(const dg_lcd *lcd, const dg_chip *chip, uint32_t characters,
                           dg_text *hint) {
    char name[DG_NAME_SIZE];
    char best_name[DG_NAME_SIZE] = "";
    review_fit best = {.cells = UINT32_MAX};

    for (size_t i = 0; dg_catalogue_name(i, name, sizeof name) > 0; i++) {
        dg_design design;
        if (dg_catalogue_find(name, &design, NULL) != DG_OK ||
            design.model.series->part->ops != chip->ops ||
            design.model.panel.rows < lcd->module.rows)
            continue;

        const review_fit fit = review_try(chip, &design);
        const bool better =
            fit.starts > best.starts || (fit.starts == best.starts && fit.cells < best.cells);
        if (fit.shown != characters || !better) continue;
        best = fit;
        memcpy(best_name, name, sizeof name);
    }
    if (best_name[0] != '\0') dg_text_add(hint, "; a %s would show all the text", best_name);
}

static void review_report_hidden(const dg_lcd *lcd, uint64_t now_ns, const dg_chip *chip,
                                 uint32_t hidden, uint32_t characters, uint32_t address) {
    char words[REVIEW_HINT_SIZE];
    dg_text hint = dg_text_on(words, sizeof words);
    if (lcd->on_diagnostic != NULL) review_suggest(lcd, chip, characters, &hint);
    if (chip->scan.duty < lcd->panel.commons)
        dg_text_add(&hint, "; the chip is set to fewer lines than this glass needs");

    DG_REPORT(&chip->device, DG_DIAG_OFF_GLASS, now_ns, "text",
              "%u character%s, from the address %X on, %s where the %s has no glass%s", hidden,
              hidden == 1 ? "" : "s", address, hidden == 1 ? "is" : "are", lcd->name, words);
}

/* Returns how many bytes with lit dots are hidden. Rows of icons do not count. */
static uint32_t review_dots_off_glass(const dg_lcd *lcd, uint64_t now_ns, const dg_chip *chip) {
    const dg_ram *ram = &chip->ops->rams[0];
    const size_t size = (size_t)ram->row_length * (lcd->panel.commons / DG_BAND_HEIGHT);
    uint32_t hidden = 0;
    unsigned lowest = ram->row_length;
    unsigned highest = 0;

    for (size_t offset = 0; offset < size; offset++) {
        dg_byte byte;
        const unsigned column = (unsigned)(offset % ram->row_length);
        const bool written = ((const uint8_t *)chip)[dg_ram_unwritten_place(ram, offset)] == 0;
        if (!written || !dg_peek(lcd, chip->device.index, 0, offset, &byte) || byte.value == 0 ||
            byte.visible)
            continue;

        hidden++;
        lowest = column < lowest ? column : lowest;
        highest = column > highest ? column : highest;
    }

    if (hidden > 0 && lcd->reviewed.hidden_count == 0)
        DG_REPORT(&chip->device, DG_DIAG_OFF_GLASS, now_ns, "dots",
                  "columns %u to %u hold dots where the %s has no glass; the driver may be for "
                  "other glass, with another column offset",
                  lowest, highest, lcd->name);
    return hidden;
}

/* Returns how many characters or bytes are hidden. */
static uint32_t review_off_glass(const dg_lcd *lcd, uint64_t now_ns, const dg_chip *chip) {
    if (chip->ops->spot != NULL) return review_dots_off_glass(lcd, now_ns, chip);
    if (chip->ops->cell == NULL || chip->ops->condition(chip).shifted) return 0;

    uint32_t characters = 0;
    uint32_t hidden = 0;
    uint32_t address = 0;
    for (uint16_t offset = 0; offset < chip->ops->rams[0].size; offset++) {
        dg_byte byte;
        if (!review_has_text(chip, offset) || !dg_peek(lcd, chip->device.index, 0, offset, &byte))
            continue;

        characters++;
        if (!byte.visible && hidden++ == 0) address = byte.address;
    }

    if (hidden > 0 && lcd->reviewed.hidden_count == 0)
        review_report_hidden(lcd, now_ns, chip, hidden, characters, address);
    return hidden;
}

void dg_review(dg_lcd *lcd, uint64_t now_ns, bool last) {
    now_ns = dg_lcd_clamp(lcd, now_ns);
    review_unwritten(lcd, now_ns);
    review_icons(lcd, now_ns);
    for (size_t i = 0; i < lcd->board.chip_count; i++) {
        dg_chip *chip = lcd->board.chips[i];
        if (chip->ops->review != NULL) chip->ops->review(chip, now_ns);
    }
    if (!last) return;

    uint32_t hidden = 0;
    for (size_t i = 0; i < lcd->board.chip_count; i++)
        hidden += review_off_glass(lcd, now_ns, lcd->board.chips[i]);
    lcd->reviewed.hidden_count = hidden;
    dg_lcd_review_halves(lcd, now_ns);
}
