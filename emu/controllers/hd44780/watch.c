#include "emu/bus/bus.h"
#include "emu/controllers/hd44780/family.h"

enum {
    WATCH_NARROW_STROBES = 4, /* that show a host on four wires */
    WATCH_WIDE_PAIRS = 2,     /* and one on eight */
    WATCH_SLIP_RATIO = 4,
    WATCH_FUNCTION_SET = 0x20,
    WATCH_FUNCTION_SET_MASK = 0xE0
};

void dg_hd44780_start_watch(dg_hd44780 *hd) {
    dg_hd44780_watch *watch = &hd->watch;
    watch->left = hd->chip.device.context->serial ? 0 : HD44780_WATCHED_STROBES;
    watch->logging &= watch->left > 0;
    watch->habit_ns = watch->evidence = 0;
    watch->has_data = false;
}

static bool watch_low_pins_rest(uint8_t data) {
    const unsigned low = data & DG_PINS_LOW_NIBBLE;
    return low == 0 || low == DG_PINS_LOW_NIBBLE;
}

static void watch_note_evidence(dg_hd44780_watch *watch, uint64_t now_ns) {
    if (watch->evidence++ == 0) watch->since_ns = now_ns;
}

/* A host on four wires never moves D3-D0. Its Function Sets prove nothing: a start-up has them. */
static void watch_on_eight(dg_hd44780 *hd, uint64_t now_ns, bool rs, uint8_t data, bool first) {
    dg_hd44780_watch *watch = &hd->watch;
    if (!watch_low_pins_rest(data) || (!first && ((data ^ watch->previous) & DG_PINS_LOW_NIBBLE))) {
        watch->left = 0;
        return;
    }
    if (rs || (data & WATCH_FUNCTION_SET_MASK) != WATCH_FUNCTION_SET)
        watch_note_evidence(watch, now_ns);
    if (!rs) return;

    if (!watch->has_data) watch->first_data = data;
    watch->has_data = true;
    if (watch->evidence < WATCH_NARROW_STROBES || data == watch->first_data) return;

    watch->left = 0;
    DG_REPORT(
        &hd->chip.device, DG_DIAG_BUS_WIDTH, watch->since_ns, "4-bit host",
        "the host sends nibbles, and the chip is in 8-bit mode: it has lost power, had a stray "
        "Function Set, or missed its start-up; send 3, 3, 3, 2 again");
}

/* A host on four wires may leave anything on D3-D0: a constant, or either half of its byte. */
static void watch_on_four(dg_hd44780 *hd, uint64_t now_ns, uint8_t data) {
    dg_hd44780_watch *watch = &hd->watch;
    const unsigned first_low = watch->previous & DG_PINS_LOW_NIBBLE;
    const unsigned second_low = data & DG_PINS_LOW_NIBBLE;
    const bool wide = !watch_low_pins_rest(watch->previous) && !watch_low_pins_rest(data) &&
                      first_low != second_low && first_low != data >> 4U &&
                      second_low != watch->previous >> 4U;
    if (!wide) return;

    watch_note_evidence(watch, hd->high_nibble_ns < now_ns ? hd->high_nibble_ns : now_ns);
    if (watch->evidence < WATCH_WIDE_PAIRS) return;

    watch->left = 0;
    DG_REPORT(
        &hd->chip.device, DG_DIAG_BUS_WIDTH, watch->since_ns, "8-bit host",
        "the host sends whole bytes, and the chip is in 4-bit mode: a Function Set had DL = 0; "
        "send 30, 30, 30 and 38");
}

static void watch_width(dg_hd44780 *hd, uint64_t now_ns, bool rs, uint8_t data) {
    dg_hd44780_watch *watch = &hd->watch;
    const unsigned number = HD44780_WATCHED_STROBES - (unsigned)watch->left--;
    const uint64_t pair_ns = now_ns - hd->high_nibble_ns;

    if (hd->eight_bit) watch_on_eight(hd, now_ns, rs, data, number == 0);
    else if (number % 2 == 1) watch_on_four(hd, now_ns, data);

    if (number == 1 && hd->low_nibble)
        watch->habit_ns = pair_ns < UINT32_MAX ? (uint32_t)pair_ns : UINT32_MAX;
    watch->previous = data;
}

/* The opening ends with the first data, which also a crossed bus shows as such. */
static void watch_opening(dg_hd44780 *hd, uint64_t now_ns, bool rs, uint8_t data) {
    dg_hd44780_watch *watch = &hd->watch;
    dg_opening *opening = &watch->opening;
    if (opening->count == 0) watch->opened_ns = now_ns;
    if (!rs && opening->count < DG_OPENING_STROBES) opening->strobes[opening->count++] = data;
    if (!rs && opening->count < DG_OPENING_STROBES && !dg_hd44780_opening_is_whole(opening)) return;

    uint8_t order[DG_DATA_PINS];
    watch->logging = false;
    if (!dg_hd44780_uncross(opening, order)) return;

    watch->left = 0;
    hd->chip.device.context->listener->crossed(&hd->chip, watch->opened_ns, order);
}

static bool watch_is_on(const dg_hd44780_watch *watch) {
    return watch->left > 0 || watch->logging;
}

static void watch_write(dg_gate *gate, uint64_t now_ns, bool rs, uint8_t data) {
    dg_hd44780 *hd = (dg_hd44780 *)gate;
    dg_hd44780_watch *watch = &hd->watch;
    if (watch->logging) watch_opening(hd, now_ns, rs, data);
    if (watch->left > 0) watch_width(hd, now_ns, rs, data);

    watch->write(gate, now_ns, rs, data);
    if (!watch_is_on(watch)) dg_chip_refresh(&hd->chip);
}

void dg_hd44780_keep_watch(dg_hd44780 *hd) {
    dg_gate *gate = &hd->chip.device.gate;
    hd->watch.write = gate->write;
    if (watch_is_on(&hd->watch)) gate->write = watch_write;
}

/* The chip has paired two nibbles that came far apart, and is busy for one that came close behind:
 * the host's pairs are the other way round. */
void dg_hd44780_lost(const dg_chip *chip, uint64_t now_ns) {
    const dg_hd44780 *hd = (const dg_hd44780 *)chip;
    const uint64_t pair_ns = chip->busy_since_ns - hd->high_nibble_ns;
    const uint64_t lost_ns = now_ns - chip->busy_since_ns;
    const uint64_t habit_ns = hd->watch.habit_ns;
    const bool was_a_written_pair = chip->framing != DG_FRAMING_BYTE && hd->pair_kind <= 1 &&
                                    hd->watch.left != HD44780_WATCHED_STROBES &&
                                    hd->high_nibble_ns <= chip->busy_since_ns;
    const bool far_apart = pair_ns >= chip->pace_ns[DG_PACE_SHORT] &&
                           pair_ns / WATCH_SLIP_RATIO > lost_ns &&
                           pair_ns / WATCH_SLIP_RATIO > habit_ns;
    if (!was_a_written_pair || !far_apart || (habit_ns > 0 && lost_ns / 2 > habit_ns)) return;

    DG_REPORT(
        &chip->device, DG_DIAG_NIBBLE_ORDER, chip->busy_since_ns, "nibble slip",
        "host and chip are one nibble out of step: the chip paired two that came %T apart, and "
        "the host's own pair was cut; start with 3, 3, 3, 2, which mends any state",
        pair_ns);
}
