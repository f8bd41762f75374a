/* What simavr does not say of an MCU: the pins of its units, and its sleep register. */
#ifndef DG_FRONT_LAYOUT_H
#define DG_FRONT_LAYOUT_H

#include "frontends/avr/board.h"

/* Pins are two characters each, as board_pin_at() takes them. NULL is none. */
typedef struct mcu_layout {
    const char *names; /* each between spaces, without "at" and the letters after the number */
    const char *adc;   /* by channel; "--" for one with no pin */
    const char *mosi, *miso, *sck, *sda, *scl;
    uint8_t sleep_register, sleep_mask, adc_sleep;
} mcu_layout;

/* One that is not known has nothing. */
const mcu_layout *layout_find(const char *mcu);

/* Whether code for one runs on the other, as for an ATmega328 on a 328P. */
bool layout_same_mcu(const char *a, const char *b);

#endif
