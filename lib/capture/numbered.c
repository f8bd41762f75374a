/* Which channel is which, from the traffic alone. */
#include "emu/bus/bus.h"
#include "lib/capture/capture.h"
#include "lib/core/lcd.h"

enum {
    NUMBERED_RS = 8, /* the pins' numbers */
    NUMBERED_RW,
    NUMBERED_E,
    NUMBERED_SCL = 22,
    NUMBERED_SDA,

    NUMBERED_I2C_BITS = 9,
    NUMBERED_STROBES = 2048,
    NUMBERED_WRITES = 256,
    NUMBERED_MAX_SHUFFLED = 8, /* channels among which any four may be the data */
    NUMBERED_START_UP = 1000,  /* what a start-up counts for, against 2 for a letter */
    NUMBERED_LEAST_LETTERS = 12
};

static bool numbered_high(dg_pins levels, size_t slot) {
    return slot != DG_NO_SLOT && (levels >> slot & 1);
}

/* Between two STARTs or STOPs come whole bytes, and the clock of the second. */
static int numbered_i2c_merit(const dg_preview *preview, size_t scl, size_t sda) {
    int merit = 0;
    unsigned clocks = 0;
    for (size_t i = 1; i < preview->count; i++) {
        const dg_pins held = preview->levels[i - 1].pins;
        const dg_pins pins = preview->levels[i].pins;
        clocks += numbered_high(~held & pins, scl);
        if (!numbered_high(held & pins, scl) || !numbered_high(held ^ pins, sda)) continue;

        if (clocks > 0)
            merit += clocks > 2 * NUMBERED_I2C_BITS && clocks % NUMBERED_I2C_BITS == 1 ? 2 : -1;
        clocks = 0;
    }
    return merit;
}

bool dg_find_i2c(const dg_preview *preview, uint8_t *slots) {
    int best = 0;
    memset(slots, DG_NO_SLOT, DG_PIN_COUNT);
    for (uint8_t scl = 0; scl < (uint8_t)DG_MAX_SLOTS; scl++) {
        for (uint8_t sda = 0; sda < (uint8_t)DG_MAX_SLOTS; sda++) {
            const int merit = scl != sda ? numbered_i2c_merit(preview, scl, sda) : 0;
            if (merit <= best) continue;

            best = merit;
            slots[NUMBERED_SCL] = scl;
            slots[NUMBERED_SDA] = sda;
        }
    }
    return best > 0;
}

typedef struct numbered_search {
    const dg_chip_ops *ops;
    uint8_t slots[DG_PIN_COUNT]; /* on trial */
    dg_pins strobes[NUMBERED_STROBES], writes[NUMBERED_WRITES];
    size_t strobe_count, write_count;

    uint8_t *best;
    int best_merit;
    bool tied;
} numbered_search;

static uint8_t numbered_data(const numbered_search *search, dg_pins levels) {
    unsigned data = 0;
    for (size_t pin = 0; pin < DG_DATA_PINS; pin++) {
        const uint8_t slot = search->slots[pin];
        data |= (unsigned)(slot == DG_NO_SLOT || numbered_high(levels, slot)) << pin;
    }
    return (uint8_t)data;
}

static int numbered_letter_merit(uint8_t code) {
    const char letter = dg_lower((char)code);
    if ((letter >= 'a' && letter <= 'z') || dg_is_digit(letter) || letter == ' ') return 2;
    return code > ' ' && code <= '~' ? 0 : -2;
}

/* A start-up settles it; text chooses among the wirings that have one, or stands in for it. */
static int numbered_merit(const numbered_search *search) {
    const bool nibbles = search->slots[0] == DG_NO_SLOT;
    dg_opening opening = {0};
    int text = 0;
    int characters = 0;
    bool opened = false;

    for (size_t i = 0; i < search->write_count; i++) {
        uint8_t code = numbered_data(search, search->writes[i]);
        if (!numbered_high(search->writes[i], search->slots[NUMBERED_RS])) {
            if (!opened && opening.count < DG_OPENING_STROBES)
                opening.strobes[opening.count++] = code;
            continue;
        }

        if (nibbles && ++i < search->write_count)
            code = (uint8_t)((code & DG_PINS_HIGH_NIBBLE) |
                             numbered_data(search, search->writes[i]) >> 4);
        opened = true;
        characters++;
        text += numbered_letter_merit(code);
    }

    const int start_up = search->ops->judge_opening(&opening);
    if (start_up >= DG_OPENING_SURE - 1) return start_up * NUMBERED_START_UP + text;
    return text >= 2 * NUMBERED_LEAST_LETTERS && 2 * text >= 3 * characters ? text : 0;
}

/* Wires mostly lie side by side, which decides between readings that are as good. */
static void numbered_try(numbered_search *search) {
    const uint8_t *data = search->slots + DG_DATA_PINS / 2;
    const int step = data[1] - data[0];
    const bool orderly = step * step == 1 && data[2] - data[1] == step && data[3] - data[2] == step;
    const int plain_merit = numbered_merit(search);
    const int merit =
        plain_merit > 0 ? 4 * plain_merit + 2 * orderly + (search->slots[NUMBERED_RW] == DG_NO_SLOT)
                        : 0;

    search->tied = merit == search->best_merit || (search->tied && merit < search->best_merit);
    if (merit <= search->best_merit) return;
    search->best_merit = merit;
    memcpy(search->best, search->slots, DG_PIN_COUNT);
}

/* `width` of the spare channels in a row, upward and downward. */
static void numbered_try_rows(numbered_search *search, const uint8_t *spare, size_t count,
                              size_t width) {
    uint8_t *data = search->slots + DG_DATA_PINS - width;
    for (size_t first = 0; first + width <= count; first++) {
        for (size_t down = 0; down < 2; down++) {
            for (size_t i = 0; i < width; i++) data[i] = spare[first + (down ? width - 1 - i : i)];
            numbered_try(search);
        }
    }
}

static void numbered_try_shuffles(numbered_search *search, const uint8_t *spare, size_t count) {
    for (size_t choice = 0; choice < count * count * count * count; choice++) {
        dg_pins used = 0;
        bool distinct = true;
        for (size_t i = 0, rest = choice; i < DG_DATA_PINS / 2; i++, rest /= count) {
            const uint8_t slot = spare[rest % count] % DG_MAX_SLOTS;
            search->slots[DG_DATA_PINS / 2 + i] = slot;
            distinct &= !numbered_high(used, slot);
            used |= 1U << slot;
        }
        if (distinct) numbered_try(search);
    }
}

static void numbered_try_data(numbered_search *search, dg_pins moving) {
    uint8_t spare[DG_MAX_SLOTS];
    size_t count = 0;
    for (uint8_t slot = 0; slot < (uint8_t)DG_MAX_SLOTS; slot++) {
        if (numbered_high(moving, slot) && slot != search->slots[NUMBERED_RS] &&
            slot != search->slots[NUMBERED_RW])
            spare[count++] = slot;
    }

    search->write_count = 0;
    for (size_t i = 0; i < search->strobe_count && search->write_count < NUMBERED_WRITES; i++) {
        if (!numbered_high(search->strobes[i], search->slots[NUMBERED_RW]))
            search->writes[search->write_count++] = search->strobes[i];
    }

    numbered_try_rows(search, spare, count, DG_DATA_PINS);
    memset(search->slots, DG_NO_SLOT, DG_DATA_PINS);
    if (count < NUMBERED_MAX_SHUFFLED) numbered_try_shuffles(search, spare, count);
    else numbered_try_rows(search, spare, count, DG_DATA_PINS / 2);
}

/* Returns the channels that differ from strobe to strobe. `restless` gets those that move in most
 * strobes, as a select does not. */
static dg_pins numbered_collect(numbered_search *search, const dg_preview *preview, uint8_t e,
                                dg_pins *restless) {
    size_t moves[DG_MAX_SLOTS] = {0};
    dg_pins moving = 0;
    bool began = false; /* a pulse from before the capture is nobody's */
    search->strobe_count = 0;

    for (size_t i = 1; i < preview->count && search->strobe_count < NUMBERED_STROBES; i++) {
        const dg_pins held = preview->levels[i - 1].pins;
        const dg_pins pins = preview->levels[i].pins;
        for (size_t slot = 0; slot < DG_MAX_SLOTS && numbered_high(held & pins, e); slot++)
            moves[slot] += numbered_high(held ^ pins, slot);

        began |= !numbered_high(held, e);
        if (!began || !numbered_high(held & ~pins, e)) continue;
        search->strobes[search->strobe_count++] = held;
        moving |= held ^ search->strobes[0];
    }

    *restless = 0;
    for (size_t slot = 0; slot < DG_MAX_SLOTS; slot++)
        *restless |= (dg_pins)(2 * moves[slot] > search->strobe_count) << slot;
    return moving;
}

bool dg_find_parallel(const dg_preview *preview, const dg_lcd *lcd, uint8_t *slots) {
    numbered_search search = {.ops = dg_lcd_chip(lcd)->ops};
    search.best = slots;
    if (search.ops->judge_opening == NULL || lcd->board.chip_count > 1) return false;
    memset(search.slots, DG_NO_SLOT, sizeof search.slots);

    for (uint8_t e = 0; e < (uint8_t)DG_MAX_SLOTS; e++) {
        dg_pins restless;
        const dg_pins moving = numbered_collect(&search, preview, e, &restless);
        const dg_pins selects = moving & ~restless;
        search.slots[NUMBERED_E] = e;

        for (uint8_t rs = 0; rs < (uint8_t)DG_MAX_SLOTS; rs++) {
            for (uint8_t rw = 0; rw < (uint8_t)DG_MAX_SLOTS && numbered_high(selects, rs); rw++) {
                search.slots[NUMBERED_RS] = rs;
                search.slots[NUMBERED_RW] = rw == rs ? DG_NO_SLOT : rw;
                if (numbered_high(selects, rw)) numbered_try_data(&search, moving);
            }
        }
    }
    return search.best_merit > 0 && !search.tied;
}
