/* A graphic panel with several chips, whose selects have gone wrong. */
#include "lib/core/lcd.h"

static const uint8_t *halves_ram(const dg_chip *chip) {
    return (const uint8_t *)chip + chip->ops->rams[0].offset;
}

static bool halves_was_reached(const dg_chip *chip) {
    return chip->busy.key != DG_KEY_POWER_ON;
}

/* The same picture, which is not plain, from the same last strobe. */
static bool halves_are_twins(const dg_chip *a, const dg_chip *b) {
    const size_t size = a->ops->rams[0].size;
    const bool together = a->device.bus.end_ns == b->device.bus.end_ns && a->device.bus.held != 0;
    return together && memcmp(halves_ram(a), halves_ram(b), size) == 0 &&
           memcmp(halves_ram(a), halves_ram(a) + 1, size - 1) != 0;
}

/* Adds what is odd about two chips, if anything is. */
static void halves_compare(const dg_chip *a, const dg_chip *b, dg_text *text) {
    const unsigned first = a->device.index;
    const unsigned second = b->device.index;
    const bool a_shows = a->ops->condition(a).display_on;

    if (halves_was_reached(a) && !halves_was_reached(b))
        dg_text_add(text,
                    "nothing has reached chip %u, so its part stays blank: its select or strobe "
                    "never became active",
                    second);
    else if (first < second && halves_are_twins(a, b))
        dg_text_add(text,
                    "chips %u and %u show the same picture, as both took each write: a select line "
                    "is inverted or stuck; the setting chip-select gives the module's polarity",
                    first, second);
    else if (a_shows && !b->ops->condition(b).display_on)
        dg_text_add(
            text,
            "the display is on in chip %u and off in chip %u: each chip needs every instruction",
            first, second);
}

void dg_lcd_review_halves(dg_lcd *lcd, uint64_t now_ns) {
    const dg_board *board = &lcd->board;
    char words[sizeof(dg_error) / 4];
    dg_text text = dg_text_on(words, sizeof words);

    for (size_t a = 0; a < board->chip_count && lcd->module.graphic; a++) {
        for (size_t b = 0; b < board->chip_count && text.length == 0; b++)
            halves_compare(board->chips[a], board->chips[b], &text);
    }

    if (text.length > 0 && !lcd->reviewed.odd_halves)
        DG_REPORT(&board->chips[0]->device, DG_DIAG_CHIP_SELECT, now_ns, "select", "%s", words);
    lcd->reviewed.odd_halves = text.length > 0;
}
