/* TI PCF8574, the I2C port expander on LCD backpacks.
 *
 *   SCL, SDA   the bus
 *   P7..P0     weak high, strong low; all high at power-on
 *
 * Rests on the PCF8574 datasheet (SCPS068K). Each byte of a write sets the port, as working
 * drivers need. Not modelled: the interrupt pin, I2C timing limits, and the port's 4 us delay. */
#ifndef DG_EMU_PCF8574_H
#define DG_EMU_PCF8574_H

#include "emu/chip/chip.h"

/* Which port bit each of the LCD's pins hangs on. */
typedef struct dg_backpack {
    uint8_t rs, rw, e, light; /* masks; `light` is 0 where it cannot be switched */
    uint8_t d4_bit;           /* DB5 to DB7 follow it */
    bool light_high;          /* on at 1, through a transistor that drags the pin low */
} dg_backpack;

enum { DG_BACKPACKS = 5 };
extern const dg_backpack dg_backpacks[DG_BACKPACKS];

typedef struct dg_pcf8574 {
    dg_chip *lcd;
    const dg_backpack *wiring;
    uint8_t address;
    uint8_t open_pins; /* the levels of DB3..DB0 */
    uint8_t port;
    uint8_t phase, bits, shifter;
    bool scl, sda, pulling;
} dg_pcf8574;

extern const dg_fields dg_pcf8574_fields;

/* The pointers, the address and open_pins are set first. */
void dg_pcf8574_power_on(dg_pcf8574 *pcf);
void dg_pcf8574_rest(dg_pcf8574 *pcf); /* as a driver leaves it: E low, light on */
void dg_pcf8574_write(dg_pcf8574 *pcf, uint64_t now_ns, uint8_t port);
uint8_t dg_pcf8574_read(dg_pcf8574 *pcf, uint64_t now_ns);
dg_pins dg_pcf8574_drive(dg_pcf8574 *pcf, uint64_t now_ns, dg_pins pins);
bool dg_pcf8574_light(const dg_pcf8574 *pcf);

#endif
