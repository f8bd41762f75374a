/* Redraws a row without rest, on the tutorial's wiring and at the pace of Arduino's library. */
#include <avr/io.h>
#include <util/delay.h>

enum { RS = _BV(PB4), E = _BV(PB3), D4 = PD5 };

/* One pin at a time, as digitalWrite() has it. */
static void strobe(uint8_t nibble) {
    for (uint8_t bit = 0; bit < 4; bit++) {
        const uint8_t pin = _BV(D4 - bit);
        PORTD = nibble >> bit & 1 ? PORTD | pin : PORTD & ~pin;
        _delay_us(4);
    }

    PORTB |= E;
    _delay_us(5);
    PORTB &= ~E;
    _delay_us(100);
}

static void send(uint8_t rs, uint8_t byte) {
    PORTB = rs;
    strobe(byte >> 4);
    strobe(byte & 0x0F);
}

int main(void) {
    DDRB = RS | E;
    DDRD = 0x3C;
    send(0, 0x33);
    send(0, 0x32);
    send(0, 0x28);
    send(0, 0x0C);

    for (uint8_t count = 0;; count++) {
        send(0, 0x80);
        for (uint8_t column = 0; column < 16; column++) send(RS, 'A' + (count + column) % 26);
    }
}
