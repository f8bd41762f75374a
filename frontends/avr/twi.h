/* An MCU's hardware I2C, with the module on it if that has I2C. */
#ifndef DG_FRONT_TWI_H
#define DG_FRONT_TWI_H

#include "frontends/avr/ports.h"
#include "frontends/common/calls.h"

typedef struct twi {
    mcu *cpu;
    ports *io;
    struct avr_twi_t *unit; /* NULL if the MCU has none */
    dg_lcd *lcd;
    tool_calls calls;
    uint32_t cycles; /* of the byte that has just begun, or 0 */
    uint8_t address; /* with its direction bit */
    bool addressing;
} twi;

/* `bus` must not move. */
void twi_connect(twi *bus, ports *io);

#endif
