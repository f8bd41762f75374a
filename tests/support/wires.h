/* Bytes by pins, at a leisurely pace. Selects are the caller's. */
#ifndef DG_TESTS_WIRES_H
#define DG_TESTS_WIRES_H

#include "tests/support/rig.h"

/* One write on a parallel bus, by a pulse on `strobe`. */
static inline void strobe_byte(dg_pins strobe, bool rs, uint8_t byte) {
    pin(100 * US, DG_PIN_RS | DG_PIN_DATA, (rs ? DG_PIN_RS : 0) | byte);
    pin(US, strobe, ~pins);
    pin(US, strobe, ~pins);
    now += US;
}

/* The lowest `count` bits, highest first; the clock is low and high for half_ns each. */
static inline void clock_bits(uint32_t bits, unsigned count, uint64_t half_ns) {
    while (count-- > 0) {
        pin(half_ns, DG_PIN_SCK | DG_PIN_SI, bits >> count & 1 ? DG_PIN_SI : 0);
        pin(half_ns, DG_PIN_SCK, DG_PIN_SCK);
    }
}

/* Hex bytes on a four-wire bus. */
static inline void clock_bytes(bool rs, const char *bytes) {
    pin(US, DG_PIN_RS, rs ? DG_PIN_RS : 0);
    for (char *end; *bytes != '\0'; bytes = end)
        clock_bits((uint32_t)strtoul(bytes, &end, 16), 8, US);
}

static inline void repeat_data(uint8_t byte, size_t count) {
    while (count-- > 0) dg_host_data(lcd, &now, byte);
}

static inline void review(void) {
    dg_review(lcd, now, true);
}

#endif
