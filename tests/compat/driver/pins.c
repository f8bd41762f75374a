/* The parallel and serial buses, edge by edge. */
#include "host.h"

enum { BYTE_BITS = 8, NIBBLE_BITS = 4, LOW_NIBBLE = 0x0F };
enum { LEGAL_GAP_NS = 500, ROUND_NS = 10, ROUND_GAPS = 50, RECKLESS_BITS = 7 };
enum { KS0073_SYNC = 0x1F, KS0073_READ = 0x20, KS0073_RS = 0x40 };
enum { RESET_BITS = 24, MAX_WIGGLES = 12 };

#define ALL_PINS UINT32_MAX

static dg_pins level(bool high) {
    return high ? ALL_PINS : 0;
}

/* Limits are round numbers, so a marginal gap is one of those, or a nanosecond beside it. */
static uint64_t gap_ns(host *host) {
    dice *dice = &host->dice;
    if (host->pace == PACE_RECKLESS) return any_magnitude(dice, RECKLESS_BITS);
    if (host->pace != PACE_MARGINAL) return LEGAL_GAP_NS + below(dice, LEGAL_GAP_NS);

    const uint64_t round_ns = ROUND_NS * (1 + below(dice, one_in(dice, 2) ? ROUND_GAPS : 10));
    return one_in(dice, 2) ? round_ns : round_ns - 1;
}

static void drive(host *host) {
    if (host->clocks_enb) host->wires.pins ^= DG_PIN_ENB;

    host_access(host, CALL_DRIVE, host->wires.pins, 0);
    host_pause(host, gap_ns(host));
}

void pins_set(host *host, dg_pins mask, dg_pins levels) {
    host->wires.pins = (host->wires.pins & ~mask) | (levels & mask);

    /* Left for the next call, these pins change together with that one's. */
    if (host->pace == PACE_RECKLESS && one_in(&host->dice, 8)) return;

    drive(host);
    if (one_in(&host->dice, 16)) drive(host);
}

/* Data is put out before the strobe or during it, and at times taken away right after it. */
static void pulse(host *host, dg_pins strobe, bool active_high, bool read, uint8_t data) {
    const bool early = one_in(&host->dice, 2);
    const dg_pins levels = read && one_in(&host->dice, 2) ? host->idle_pins : data;

    if (early) pins_set(host, DG_PIN_DATA, levels);
    pins_set(host, strobe, level(active_high));
    if (!early) pins_set(host, DG_PIN_DATA, levels);
    pins_set(host, strobe, level(!active_high));

    if (one_in(&host->dice, 4)) pins_set(host, DG_PIN_DATA, host->idle_pins);
}

static void strobe_6800(host *host, bool read, bool select, uint8_t data) {
    dg_pins enable = host->wires.chip == 1 ? DG_PIN_E2 : DG_PIN_E;
    if (host->module.chips > 1 && one_in(&host->dice, 32)) enable = DG_PIN_E | DG_PIN_E2;

    pins_set(host, DG_PIN_RS | DG_PIN_RW, (select ? DG_PIN_RS : 0) | (read ? DG_PIN_RW : 0));
    pulse(host, enable, true, read, data);
}

static void strobe_8080(host *host, bool read, bool select, uint8_t data) {
    pins_set(host, DG_PIN_A0 | DG_PIN_CS, select ? DG_PIN_A0 : 0);

    /* Some hosts end the transfer with /CS. On the 4-bit bus that restarts the nibble order. */
    const dg_pins strobe = read ? DG_PIN_RD : DG_PIN_WR;
    const bool may_deselect = host->module.bus == DG_BUS_8080 || one_in(&host->dice, 16);
    pulse(host, may_deselect && one_in(&host->dice, 8) ? strobe | DG_PIN_CS : strobe, false, read,
          data);
    if (may_deselect && one_in(&host->dice, 2)) pins_set(host, DG_PIN_CS, ALL_PINS);
}

/* Both serial buses take a bit as the clock rises. */
static void clock_bit(host *host, bool bit) {
    if (one_in(&host->dice, 2)) pins_set(host, DG_PIN_SCK, 0);
    pins_set(host, DG_PIN_SCK | DG_PIN_SI, bit ? DG_PIN_SI : 0);
    pins_set(host, DG_PIN_SCK, ALL_PINS);
}

static void clock_lowest_first(host *host, uint32_t byte) {
    for (uint32_t bit = 0; bit < BYTE_BITS; bit++) clock_bit(host, byte >> bit & 1);
}

static void clock_highest_first(host *host, uint32_t byte) {
    for (uint32_t bit = BYTE_BITS; bit-- > 0;) clock_bit(host, byte >> bit & 1);
}

static void strobe_ks0073_serial(host *host, bool read, bool select, uint8_t data) {
    if (host->wires.pins & DG_PIN_CS) pins_set(host, DG_PIN_CS, 0);

    /* Without a new start byte, the last one still holds. */
    if (!one_in(&host->dice, 8))
        clock_lowest_first(host, KS0073_SYNC | (read ? KS0073_READ : 0) | (select ? KS0073_RS : 0));

    if (read) {
        clock_lowest_first(host, one_in(&host->dice, 4) ? data : 0);
    } else {
        clock_lowest_first(host, data & LOW_NIBBLE);
        clock_lowest_first(host, data >> NIBBLE_BITS);
    }

    if (one_in(&host->dice, 4)) pins_set(host, DG_PIN_CS, ALL_PINS);
}

/* The uPD7228 has no read strobe: its mode decides. */
static void strobe_nec(host *host, bool read, bool select, uint8_t data) {
    pins_set(host, DG_PIN_CD, level(select));

    if (host->module.bus == DG_BUS_NEC_SERIAL) clock_highest_first(host, data);
    else pulse(host, DG_PIN_STB, false, read, data);
}

static bool is_nec(const host *host) {
    return host->module.bus == DG_BUS_NEC_4BIT || host->module.bus == DG_BUS_NEC_SERIAL;
}

void pins_select(host *host) {
    if (!(host->bus_pins & DG_PIN_CS)) return;

    pins_set(host, DG_PIN_CS, ALL_PINS);
    pins_set(host, DG_PIN_CS, 0);
    if (is_nec(host)) strobe_nec(host, false, one_in(&host->dice, 2), host->wires.chip);
}

void pins_strobe(host *host, bool read, bool select, uint8_t data) {
    if (is_nec(host)) {
        if (host->wires.pins & DG_PIN_CS) pins_select(host);
        strobe_nec(host, read, select, data);
    } else if (host->module.bus == DG_BUS_KS0073_SERIAL) {
        strobe_ks0073_serial(host, read, select, data);
    } else if (host->module.bus == DG_BUS_6800) {
        strobe_6800(host, read, select, data);
    } else {
        strobe_8080(host, read, select, data);
    }
}

void pins_reset(host *host) {
    pins_set(host, DG_PIN_RESET, ~host->idle_pins);
    host_pause(host, any_magnitude(&host->dice, RESET_BITS));
    if (one_in(&host->dice, 2)) {
        const bool read = one_in(&host->dice, 4);
        const bool is_data = one_in(&host->dice, 2);
        bus_transfer(host, read, is_data, (uint8_t)roll(&host->dice));
    }

    pins_set(host, DG_PIN_RESET, host->idle_pins);
    if (is_nec(host)) pins_select(host);
}

void pins_wiggle(host *host) {
    /* Only the release's pins, since a later one may give other bits a meaning. */
    dg_pins movable = host->bus_pins;
    if (!one_in(&host->dice, 8)) movable &= ~DG_PIN_RESET;

    for (uint32_t left = 1 + below(&host->dice, MAX_WIGGLES); left > 0; left--) {
        dg_pins flipped = movable & (dg_pins)roll(&host->dice);
        if (one_in(&host->dice, 2)) flipped &= (dg_pins)roll(&host->dice);
        pins_set(host, flipped, ~host->wires.pins);
    }

    const dg_pins left_astray = one_in(&host->dice, 4) ? ~DG_PIN_RESET : 0;
    pins_set(host, ~left_astray, host->idle_pins);
}
