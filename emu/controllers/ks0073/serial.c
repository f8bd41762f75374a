/* The KS0073's serial interface: SPI mode 3, least significant bit first.
 *
 *   start byte     1 1 1 1 1 R/W RS 0
 *   written byte   D0 D1 D2 D3 0 0 0 0 D4 D5 D6 D7 0 0 0 0
 *   read byte      D0 .. D7 on SOD */
#include "emu/bus/bus.h"
#include "emu/controllers/ks0073/ks0073.h"

enum { KS0073_SCLK_MAX_PERIOD_NS = 20000, KS0073_CS_SETUP_NS = 60, KS0073_CS_HOLD_NS = 20 };

static const struct {
    uint16_t period_ns, width_ns, sid_ns;
} ks0073_serial_ac[2] = {{500, 200, 100}, {1000, 400, 200}};

static void ks0073_start_bit(dg_ks0073 *ks, uint64_t now_ns, bool sid) {
    if (sid || ks->serial.bits < 2) {
        ks->serial.shifter = (uint16_t)((ks->serial.shifter << 1 | sid) & 3);
        if (ks->serial.bits < 2) ks->serial.bits++;
        return;
    }
    ks->serial.phase = ks->serial.shifter & 2 ? KS0073_SERIAL_READ : KS0073_SERIAL_WRITE;
    ks->serial.rs = ks->serial.shifter & 1;
    ks->serial.bits = 0;
    ks->serial.shifter = 0;
    ks->serial.fresh = true;
    ks->serial.start_byte_ns = now_ns;
}

static void ks0073_write_bit(dg_ks0073 *ks, uint64_t now_ns, bool sid) {
    dg_chip *chip = &ks->hd.chip;
    ks->serial.shifter = (uint16_t)(ks->serial.shifter >> 1 | (sid ? 0x8000 : 0));
    if (++ks->serial.bits < 16) return;
    const uint16_t word = ks->serial.shifter;
    ks->serial.bits = 0;
    if (word & 0xF0F0) {
        dg_chip_report(chip,
                       (dg_diagnostic){.id = DG_DIAG_ASSUMED_BEHAVIOUR,
                                       .time_ns = now_ns,
                                       .subject = "padding"},
                       "the four bits after each nibble should be 0");
    }
    chip->ops->write(chip, now_ns, ks->serial.rs, (uint8_t)((word & 0x0F) | (word >> 4 & 0xF0)));
}

static void ks0073_sclk_rises(dg_ks0073 *ks, uint64_t now_ns, dg_pins held) {
    const bool sid = held & DG_PIN_SI;
    if (ks->serial.phase == KS0073_SERIAL_START) {
        ks0073_start_bit(ks, now_ns, sid);
        return;
    }
    ks->serial.ones = sid ? ks->serial.ones + 1U : 0;
    if (ks->serial.ones == 5) {
        ks->serial.phase = KS0073_SERIAL_START;
        ks->serial.ones = ks->serial.bits = 0;
    } else if (ks->serial.phase == KS0073_SERIAL_WRITE) {
        ks0073_write_bit(ks, now_ns, sid);
    } else if (ks->serial.phase == KS0073_SERIAL_READ && ++ks->serial.bits >= 8) {
        ks->serial.bits = 0;
        dg_bus_finish_read(&ks->hd.chip, now_ns,
                           (ks->serial.rs ? DG_PIN_RS : 0) |
                               (held & DG_PIN_SO ? HD44780_BUSY_FLAG : 0U));
    }
}

static void ks0073_sclk_falls(dg_ks0073 *ks, uint64_t now_ns) {
    dg_chip *chip = &ks->hd.chip;
    if (ks->serial.phase != KS0073_SERIAL_READ) return;
    if (ks->serial.fresh && ks->serial.rs) {
        dg_bus_at_least(chip, now_ns, DG_LIMIT_SERIAL_READ, ks->serial.start_byte_ns,
                        chip->pace_ns[DG_PACE_DATA]);
    }
    ks->serial.fresh = false;
    if (ks->serial.bits == 0) ks->serial.shifter = dg_hd44780_peek(chip, now_ns, ks->serial.rs);
    ks->serial.sod = ks->serial.shifter >> ks->serial.bits & 1;
}

/* In the bus state, start_ns is the last fall of SCLK and end_ns its last rise. */
static void ks0073_clock(dg_ks0073 *ks, uint64_t now_ns, dg_pins held) {
    dg_chip *chip = &ks->hd.chip;
    dg_bus *bus = &chip->bus;
    const size_t column = chip->board->low_supply;
    if (held & DG_PIN_SCK) {
        dg_bus_at_least(chip, now_ns, DG_LIMIT_CS_SETUP, bus->select_ns, KS0073_CS_SETUP_NS);
        dg_bus_at_least(chip, now_ns, DG_LIMIT_SCLK_HIGH, bus->end_ns,
                        ks0073_serial_ac[column].width_ns);
        bus->start_ns = now_ns;
        ks0073_sclk_falls(ks, now_ns);
        return;
    }
    dg_bus_at_least(chip, now_ns, DG_LIMIT_SCLK_LOW, bus->start_ns,
                    ks0073_serial_ac[column].width_ns);
    dg_bus_at_least(chip, now_ns, DG_LIMIT_SCLK_PERIOD, bus->end_ns,
                    ks0073_serial_ac[column].period_ns);
    dg_bus_at_least(chip, now_ns, DG_LIMIT_DATA_SETUP, bus->data_ns,
                    ks0073_serial_ac[column].sid_ns);
    /* The clock may rest between groups of eight bits, as it does on any SPI port. */
    if (ks->serial.bits % 8 != 0)
        dg_bus_at_most(chip, now_ns, DG_LIMIT_SCLK_PERIOD, bus->end_ns, KS0073_SCLK_MAX_PERIOD_NS);
    bus->end_ns = now_ns;
    ks0073_sclk_rises(ks, now_ns, held);
}

dg_pins dg_ks0073_drive_serial(dg_chip *chip, uint64_t now_ns, dg_pins pins) {
    dg_ks0073 *ks = (dg_ks0073 *)chip;
    dg_bus *bus = &chip->bus;
    const dg_pins held = bus->pins;
    const dg_pins moved = held ^ pins;
    bus->pins = pins;
    dg_ks0073_follow_reset(ks, now_ns, pins);
    if (moved & held & DG_PIN_CS) bus->select_ns = now_ns;
    /* A falling edge counts if /CS falls with it, a rising one if /CS rises with it. */
    if ((moved & DG_PIN_SCK) && !((held & DG_PIN_SCK ? pins : held) & DG_PIN_CS))
        ks0073_clock(ks, now_ns, held);
    if (moved & DG_PIN_SI) {
        dg_bus_at_least(chip, now_ns, DG_LIMIT_DATA_HOLD, bus->end_ns,
                        ks0073_serial_ac[chip->board->low_supply].sid_ns);
        bus->data_ns = now_ns;
    }
    if (moved & pins & DG_PIN_CS) {
        dg_bus_at_least(chip, now_ns, DG_LIMIT_CS_HOLD, bus->end_ns, KS0073_CS_HOLD_NS);
        ks->serial.phase = KS0073_SERIAL_IDLE;
        ks->serial.ones = ks->serial.bits = 0;
    }
    if (ks->serial.phase != KS0073_SERIAL_READ) return pins;
    return ks->serial.sod ? pins | DG_PIN_SO : pins & ~DG_PIN_SO;
}
