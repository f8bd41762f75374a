/* An MCU's hardware I2C, with the module on it. */
#ifndef DG_FRONT_TWI_H
#define DG_FRONT_TWI_H

#include "frontends/avr/mcu.h"

typedef struct twi {
    mcu *cpu;
    struct avr_twi_t *unit;
    dg_lcd *lcd;
    uint32_t cycles; /* of the byte that has just begun, or 0 */
    uint8_t address; /* with its direction bit */
    bool addressing;
} twi;

/* `bus` must not move. */
dg_status twi_connect(twi *bus, mcu *cpu, dg_lcd *lcd, dg_error *error);

#endif
