/* An MCU's analogue inputs. */
#ifndef DG_FRONT_ADC_H
#define DG_FRONT_ADC_H

#include "frontends/avr/ports.h"

enum { ADC_MUX_MODES = 64 };

typedef struct adc {
    const ports *io;
    struct avr_adc_t *unit;
    uint8_t channels[ADC_MUX_MODES];
} adc;

/* `converter` must not move. */
void adc_connect(adc *converter, const ports *io);

#endif
