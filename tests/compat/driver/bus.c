/* Turns bytes into strobes, and strobes into the calls of the run's level. */
#include "host.h"

enum { NIBBLE_BITS = 4, LOW_NIBBLE = 0x0F, HIGH_NIBBLE = 0xF0 };
enum { STROBE_GAP_NS = 1400 }; /* a little over the longest cycle time */

void bus_strobe(host *host, bool read, bool select, uint8_t data) {
    if (host->module.bus == DG_BUS_I2C) {
        backpack_strobe(host, read, select, data);
    } else if (host->pin_level) {
        pins_strobe(host, read, select, data);
    } else {
        host_access(host, read ? CALL_READ : CALL_WRITE, select, data);
        host_pause(host,
                   host->pace == PACE_LEGAL ? STROBE_GAP_NS : below(&host->dice, STROBE_GAP_NS));
    }
}

/* The pins beside a nibble carry noise, which the chip must ignore. */
static void send_nibbles(host *host, bool read, bool select, uint8_t byte, uint8_t lines) {
    const uint8_t nibbles[] = {byte >> NIBBLE_BITS, byte & LOW_NIBBLE};

    for (size_t i = 0; i < COUNT(nibbles); i++) {
        const uint32_t noise = one_in(&host->dice, 4) ? below(&host->dice, BYTE_VALUES) : 0;
        const uint32_t levels = lines == HIGH_NIBBLE ? nibbles[i] << NIBBLE_BITS : nibbles[i];
        bus_strobe(host, read, select, (uint8_t)(levels | (noise & ~lines)));
    }
}

static void transfer_6800(host *host, bool read, bool select, uint8_t byte) {
    if (host_register(host, "DL", 1) != 0) {
        bus_strobe(host, read, select, byte);
        return;
    }

    /* A host that stayed out of step would send little but noise. */
    if (host_register(host, "NIBBLE", 0) != 0 && !one_in(&host->dice, 4))
        bus_strobe(host, read, select, byte);
    send_nibbles(host, read, select, byte, HIGH_NIBBLE);
}

void bus_transfer(host *host, bool read, bool is_data, uint8_t byte) {
    const bool select = dialect_select_level(host, is_data);

    switch (host->module.bus) {
    case DG_BUS_6800:
    case DG_BUS_I2C: transfer_6800(host, read, select, byte); break;
    case DG_BUS_8080_4BIT:
    case DG_BUS_NEC_4BIT:
        if (host_register(host, "NIBBLE", 0) != 0 && !one_in(&host->dice, 4))
            bus_select(host, host->wires.chip);
        send_nibbles(host, read, select, byte, LOW_NIBBLE);
        break;
    default: bus_strobe(host, read, select, byte); break;
    }
}

void bus_select(host *host, uint8_t chip) {
    host->wires.chip = chip;

    if (host->pin_level) pins_select(host);
    else host_access(host, CALL_SELECT, chip, 0);
}
