#include "frontends/avr/spi.h"

#include <avr_spi.h>
#include <sim_avr.h>

/* Bits of SPCR, then of SPSR. */
enum {
    SPI_SPE = 0x40,
    SPI_DORD = 0x20,
    SPI_MSTR = 0x10,
    SPI_CPOL = 0x08,
    SPI_CPHA = 0x04,
    SPI_SPR = 0x03,
    SPI_WCOL = 0x40,
    SPI_2X = 0x01
};

enum { SPI_BITS = 8, SPI_HALF_CLOCKS = 2 * SPI_BITS };

static uint8_t spi_control(const spi *bus) {
    return bus->unit->io.avr->data[bus->unit->r_spcr];
}

static bool spi_is_master(const spi *bus) {
    return (spi_control(bus) & (SPI_SPE | SPI_MSTR)) == (SPI_SPE | SPI_MSTR);
}

static uint32_t spi_half_clock_cycles(const spi *bus) {
    static const uint8_t cycles[] = {2, 8, 32, 64};
    return (uint32_t)cycles[spi_control(bus) & SPI_SPR] >>
           (bus->unit->io.avr->data[bus->unit->r_spsr] & SPI_2X);
}

static void spi_set_pins(const spi *bus, bool clock_active) {
    const bool rests_high = spi_control(bus) & SPI_CPOL;
    ports_take(bus->io, bus->sck, spi_is_master(bus), rests_high != clock_active);
    ports_take(bus->io, bus->mosi, spi_is_master(bus), bus->mosi_level);
}

static unsigned spi_place(const spi *bus, unsigned bit) {
    return spi_control(bus) & SPI_DORD ? bit : SPI_BITS - 1 - bit;
}

/* The clock is active in the odd halves. A bit goes out at the start of one, or with CPHA at its
 * middle, and comes in half a clock later. */
static avr_cycle_count_t spi_on_edge(avr_t *avr, avr_cycle_count_t when, void *user) {
    spi *bus = user;
    const int phase = bus->half_clocks - ((spi_control(bus) & SPI_CPHA) != 0);
    const bool in_byte = phase >= 0 && phase < SPI_HALF_CLOCKS;

    if (in_byte && phase % 2 == 0)
        bus->mosi_level = bus->out >> spi_place(bus, (unsigned)phase / 2) & 1;
    if (in_byte && phase % 2 == 1)
        bus->in |=
            (uint8_t)(ports_level(bus->io, bus->miso) << spi_place(bus, (unsigned)phase / 2));
    spi_set_pins(bus, bus->half_clocks % 2 == 1);
    ports_follow(bus->io, when);
    if (bus->half_clocks++ < SPI_HALF_CLOCKS) return when + spi_half_clock_cycles(bus);

    bus->busy = false;
    bus->received = bus->in;
    (void)avr_raise_interrupt(avr, &bus->unit->spi);
    return 0;
}

static void spi_clear_flags(const spi *bus) {
    avr_t *avr = bus->unit->io.avr;
    avr_clear_interrupt(avr, &bus->unit->spi);
    avr->data[bus->unit->r_spsr] &= (uint8_t)~SPI_WCOL;
}

static void spi_on_write(avr_t *avr, avr_io_addr_t address, uint8_t value, void *user) {
    spi *bus = user;
    (void)address;
    spi_clear_flags(bus);
    if (bus->busy) avr->data[bus->unit->r_spsr] |= SPI_WCOL;
    if (bus->busy || !spi_is_master(bus)) return;

    bus->busy = true;
    bus->out = value;
    bus->in = bus->half_clocks = 0;
    avr_cycle_timer_register(avr, 1, spi_on_edge, bus);
}

static uint8_t spi_on_read(avr_t *avr, avr_io_addr_t address, void *user) {
    const spi *bus = user;
    (void)avr;
    (void)address;
    spi_clear_flags(bus);
    return bus->received;
}

static void spi_on_control(avr_irq_t *irq, uint32_t value, void *user) {
    const spi *bus = user;
    (void)irq;
    (void)value;
    if (!bus->busy) spi_set_pins(bus, false);
}

void spi_after_reset(spi *bus) {
    bus->busy = false;
}

void spi_connect(spi *bus, ports *io) {
    const mcu_layout *layout = io->cpu->layout;
    avr_spi_t *unit = mcu_find_unit(io->cpu, "spi", NULL);
    *bus = (spi){0};
    if (unit == NULL || layout->sck == NULL) return;

    *bus = (spi){.io = io,
                 .unit = unit,
                 .mosi = board_pin_at(layout->mosi),
                 .miso = board_pin_at(layout->miso),
                 .sck = board_pin_at(layout->sck)};
    mcu_watch(io->cpu, unit->r_spcr, spi_on_control, bus);

    avr_t *avr = io->cpu->avr;
    const size_t place = AVR_DATA_TO_IO((size_t)unit->r_spdr);
    avr->io[place].w.c = spi_on_write;
    avr->io[place].r.c = spi_on_read;
    avr->io[place].w.param = avr->io[place].r.param = bus;
}
