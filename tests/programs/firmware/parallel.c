/* The Arduino tutorial's wiring on an Uno, write-only. A button on pin 7 wakes it, and it counts
 * the presses. With -DCRASH, the first press writes outside RAM. */
#include <avr/interrupt.h>
#include <avr/io.h>
#include <avr/sleep.h>
#include <util/delay.h>

#ifndef CLEAR_MS
#define CLEAR_MS 2.2
#endif

static void nibble(uint8_t value) {
    PORTD = _BV(PD7) | (value & 1) << PD5 | (value >> 1 & 1) << PD4 | (value >> 2 & 1) << PD3 |
            (value >> 3 & 1) << PD2;
    PORTB |= _BV(PB3);
    _delay_us(1);
    PORTB &= ~_BV(PB3);
    _delay_us(70);
}

static void send(uint8_t rs, uint8_t byte) {
    PORTB = rs << PB4;
    nibble(byte >> 4);
    nibble(byte);
}

EMPTY_INTERRUPT(PCINT2_vect)

int main(void) {
    DDRB = _BV(PB4) | _BV(PB3);
    DDRD = _BV(PD5) | _BV(PD4) | _BV(PD3) | _BV(PD2);
    UBRR0 = 8;
    UCSR0B = _BV(TXEN0);
    for (const char *text = "boot\033\n"; *text != '\0'; UDR0 = *text++)
        loop_until_bit_is_set(UCSR0A, UDRE0);
    for (uint8_t i = 0; i < 4; i++) {
        _delay_ms(5);
        nibble(i < 3 ? 3 : 2);
    }
    send(0, 0x28);
    send(0, 0x0C);
    PCMSK2 = _BV(PCINT23);
    PCICR = _BV(PCIE2);
    sei();
    for (uint8_t presses = 0;; presses++) {
        send(0, 0x01);
        _delay_ms(CLEAR_MS);
        for (const char *text = "Presses: "; *text != '\0'; text++) send(1, *text);
        send(1, '0' + presses);
        while (bit_is_clear(PIND, PD7)) sleep_mode();
        while (bit_is_set(PIND, PD7)) sleep_mode();
#ifdef CRASH
        __asm__ volatile("sts 0x9000, r1");
#endif
    }
}
