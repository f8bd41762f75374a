#include "display.h"

#include "board.h"

/* Long enough for the slowest legal oscillator, 190 kHz. */
#ifndef CLEAR_DELAY_US
#define CLEAR_DELAY_US 2200
#endif
#define POWER_DELAY_US 40000
#define RESET_DELAY_US 4100
#define COMMAND_DELAY_US 100
#define PULSE_DELAY_US 1

static void send_nibble(uint8_t nibble) {
    for (uint8_t bit = 0; bit < 4; bit++)
        board_write_pin((board_pin)(BOARD_D4 + bit), nibble >> bit & 1);
    board_write_pin(BOARD_E, true);
    DELAY_US(PULSE_DELAY_US);
    board_write_pin(BOARD_E, false);
}

static void send(bool data, uint8_t byte) {
    board_write_pin(BOARD_RS, data);
    send_nibble(byte >> 4);
    send_nibble(byte & 0x0F);
    DELAY_US(COMMAND_DELAY_US);
}

void display_clear(void) {
    send(false, 0x01);
    DELAY_US(CLEAR_DELAY_US);
}

void display_init(void) {
    DELAY_US(POWER_DELAY_US);
    for (uint8_t i = 0; i < 4; i++) {
        send_nibble(i < 3 ? 0x3 : 0x2);
        DELAY_US(RESET_DELAY_US);
    }
    send(false, 0x28);
    send(false, 0x0C);
    display_clear();
}

void display_print(uint8_t row, uint8_t column, const char *text) {
    send(false, (uint8_t)(0x80 + row * 0x40 + column));
    while (*text != '\0') send(true, (uint8_t)*text++);
}
