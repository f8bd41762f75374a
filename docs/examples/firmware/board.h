/* All that the driver needs of a board. On the target these touch registers; in the test they
 * drive the emulated module. */
#ifndef BOARD_H
#define BOARD_H

#include <stdbool.h>
#include <stdint.h>

typedef enum board_pin { BOARD_RS, BOARD_E, BOARD_D4, BOARD_D5, BOARD_D6, BOARD_D7 } board_pin;

void board_write_pin(board_pin pin, bool high);
void board_delay_us(uint32_t us, const char *name);

/* The name lets a failed test say which delay was too short. */
#define DELAY_US(us) board_delay_us(us, #us)

#endif
