/* An MCU's hardware SPI as a master, edge by edge on its pins. simavr's own moves no pin, and takes
 * 100 us for any byte. */
#ifndef DG_FRONT_SPI_H
#define DG_FRONT_SPI_H

#include "frontends/avr/ports.h"

typedef struct spi {
    ports *io;
    struct avr_spi_t *unit;
    board_pin mosi, miso, sck;
    uint8_t out, in, received;
    uint8_t half_clocks; /* of the present byte, so far */
    bool busy, mosi_level;
} spi;

/* `bus` must not move. */
void spi_connect(spi *bus, ports *io);
void spi_after_reset(spi *bus);

#endif
