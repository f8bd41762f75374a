/* A write-only HD44780 driver on four data wires. */
#ifndef DISPLAY_H
#define DISPLAY_H

#include <stdint.h>

void display_init(void);
void display_clear(void);
void display_print(uint8_t row, uint8_t column, const char *text);

#endif
