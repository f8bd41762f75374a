/* Knowing a start-up by what drivers put in it, whatever the order of its wires. */
#include "emu/bus/bus.h"
#include "emu/controllers/hd44780/family.h"

/* What speaks for a start-up; the first three are needed for any text to show. */
enum {
    OPENING_BEGUN = 1,
    OPENING_WIDTH_FITS = 2,
    OPENING_DISPLAY_ON = 4,
    OPENING_NEEDED = OPENING_BEGUN | OPENING_WIDTH_FITS | OPENING_DISPLAY_ON,
    OPENING_TWO_LINES = 8,
    OPENING_CLEARED = 16,
    OPENING_COUNTS_UP = 32
};

enum { OPENING_NIBBLE_ORDERS = 4 * 4 * 4 * 4, OPENING_LEAD = 3 };

typedef struct opening_tally {
    unsigned signs, oddities;
    bool eight_bit;
} opening_tally;

static void opening_set(opening_tally *tally, unsigned sign, bool on) {
    tally->signs = on ? tally->signs | sign : tally->signs & ~sign;
}

static void opening_take(opening_tally *tally, uint8_t code) {
    const bool begun = tally->signs & OPENING_BEGUN;
    if ((code & 0xE0) == 0x20) {
        opening_set(tally, OPENING_BEGUN, begun || tally->oddities == 0);
        opening_set(tally, OPENING_TWO_LINES, (code & 0x0E) == HD44780_N);
        tally->eight_bit = code & HD44780_DL;
    } else if (!begun) {
        tally->oddities += code > 0x03 && code != DG_PINS_LOW_NIBBLE;
    } else if ((code & 0xF8) == 0x08) {
        opening_set(tally, OPENING_DISPLAY_ON, code & HD44780_D);
        tally->oddities += code == 0x09 || code == 0x0A || code == 0x0B;
    } else if (code == 0x01 || code == 0x06) {
        tally->signs |= code == 0x01 ? OPENING_CLEARED : OPENING_COUNTS_UP;
    } else {
        const bool usual =
            code == 0x02 || code == 0x03 || (code & 0xF6) == 0x14 || code == 0x10 || code >= 0x40;
        tally->oddities += !usual;
    }
}

static bool opening_is_narrow(const dg_opening *opening) {
    for (size_t i = 1; i < opening->count; i++) {
        if ((opening->strobes[i] ^ opening->strobes[0]) & DG_PINS_LOW_NIBBLE) return false;
    }
    return true;
}

static opening_tally opening_play(const dg_opening *opening) {
    opening_tally tally = {.eight_bit = true};
    for (size_t i = 0; i < opening->count; i++) {
        const uint8_t first = opening->strobes[i];
        if (tally.eight_bit) opening_take(&tally, first);
        else if (++i < opening->count)
            opening_take(&tally,
                         (uint8_t)((first & DG_PINS_HIGH_NIBBLE) | opening->strobes[i] >> 4));
    }

    opening_set(&tally, OPENING_WIDTH_FITS, tally.eight_bit != opening_is_narrow(opening));
    return tally;
}

int dg_hd44780_judge_opening(const dg_opening *opening) {
    const opening_tally tally = opening_play(opening);
    int score = -2 * (int)tally.oddities;
    for (unsigned sign = 1; sign <= OPENING_COUNTS_UP; sign <<= 1)
        score += tally.signs & sign ? (sign & OPENING_NEEDED ? 2 : 1) : 0;
    return score;
}

bool dg_hd44780_opening_is_whole(const dg_opening *opening) {
    const unsigned whole = OPENING_NEEDED | OPENING_CLEARED | OPENING_COUNTS_UP;
    const opening_tally tally = opening_play(opening);
    return (tally.signs & whole) == whole && tally.oddities == 0;
}

typedef struct opening_search {
    const dg_opening *opening;
    uint8_t *best;
    int best_score;
} opening_search;

static void opening_try(opening_search *search, const uint8_t *order) {
    dg_opening mended = {.count = search->opening->count};
    unsigned used = 0;
    for (size_t pin = 0; pin < DG_DATA_PINS; pin++) {
        used |= 1U << order[pin];
        for (size_t i = 0; i < mended.count; i++)
            mended.strobes[i] |= (uint8_t)((search->opening->strobes[i] >> order[pin] & 1U) << pin);
    }

    const int score = dg_hd44780_judge_opening(&mended);
    if (used != DG_PIN_DATA || score <= search->best_score) return;
    search->best_score = score;
    memcpy(search->best, order, DG_DATA_PINS);
}

/* The likeliest slips come first, as they win a tie: a ribbon turned over, then two wires crossed.
 */
static void opening_try_slips(opening_search *search, bool narrow) {
    static const uint8_t turned[][DG_DATA_PINS] = {
        {0, 1, 2, 3, 7, 6, 5, 4}, {7, 6, 5, 4, 3, 2, 1, 0}, {4, 5, 6, 7, 0, 1, 2, 3},
        {3, 2, 1, 0, 7, 6, 5, 4}, {3, 2, 1, 0, 4, 5, 6, 7}, {1, 0, 3, 2, 5, 4, 7, 6}};
    for (size_t i = 0; i < (narrow ? 1 : DG_COUNT(turned)); i++) opening_try(search, turned[i]);

    for (size_t low = narrow ? 4 : 0; low < DG_DATA_PINS; low++) {
        for (size_t high = low + 1; high < DG_DATA_PINS; high++) {
            uint8_t order[] = {0, 1, 2, 3, 4, 5, 6, 7};
            order[low] = (uint8_t)high;
            order[high] = (uint8_t)low;
            opening_try(search, order);
        }
    }

    for (unsigned i = 0; i < OPENING_NIBBLE_ORDERS && narrow; i++) {
        uint8_t order[] = {0, 1, 2, 3, 4, 5, 6, 7};
        for (unsigned pin = 0; pin < 4; pin++) order[4 + pin] = (uint8_t)(4 + (i >> 2 * pin) % 4);
        opening_try(search, order);
    }
}

bool dg_hd44780_uncross(const dg_opening *opening, uint8_t *order) {
    const opening_tally as_wired = opening_play(opening);
    if ((as_wired.signs & OPENING_NEEDED) == OPENING_NEEDED && as_wired.oddities == 0) return false;

    const int lead = dg_hd44780_judge_opening(opening) + OPENING_LEAD;
    const int least = lead > DG_OPENING_SURE ? lead : DG_OPENING_SURE;
    opening_search search = {opening, NULL, least - 1};
    search.best = order;
    opening_try_slips(&search, opening_is_narrow(opening));
    return search.best_score >= least;
}
