/* Shows what the board's inputs give, on the keypad shield's wiring: the voltage on one channel,
 * the first byte of EEPROM, how often a low INT0 has interrupted, and what came by the UART. */
#include <avr/eeprom.h>
#include <avr/interrupt.h>
#include <avr/io.h>
#include <avr/sleep.h>
#include <stdlib.h>
#include <util/delay.h>

#ifndef CHANNEL
#define CHANNEL 0
#endif

#ifndef START_MS
#define START_MS 50
#endif

enum { RS = 0x01, E = 0x02, ENOUGH_LOWS = 5 };

static volatile char typed[16];
static volatile uint8_t typed_count, lows;

EMPTY_INTERRUPT(ADC_vect)

#ifdef USART_RX_vect
ISR(USART_RX_vect) {
    typed[typed_count++ % (sizeof typed - 1)] = (char)UDR0;
}
#endif

ISR(INT0_vect) {
    if (++lows == ENOUGH_LOWS) EIMSK = 0;
}

static void strobe(uint8_t nibble) {
    PORTD = (PORTD & 0x0F) | (nibble & 0xF0);
    PORTB |= E;
    _delay_us(1);
    PORTB &= ~E;
    _delay_us(60);
}

static void send(uint8_t rs, uint8_t byte) {
    PORTB = rs;
    strobe(byte);
    strobe(byte << 4);
}

static void print(const volatile char *text) {
    while (*text != '\0') send(RS, *text++);
}

static void print_number(const char *label, unsigned number) {
    char digits[8];
    print(label);
    print(utoa(number, digits, 10));
}

/* Only the sleep starts the conversion. */
static unsigned convert(void) {
    ADMUX = _BV(REFS0) | CHANNEL % 8;
    ADCSRB = CHANNEL & 8;
    ADCSRA = _BV(ADEN) | _BV(ADIE) | 7;
    set_sleep_mode(SLEEP_MODE_ADC);
    do sleep_mode();
    while (ADCSRA & _BV(ADSC));
    return ADC;
}

int main(void) {
    DDRB = RS | E;
    DDRD = 0xF0;
    PORTD = _BV(PD2);
    _delay_ms(START_MS);
#ifdef DOZE
    sei();
    sleep_mode();
#endif

    for (uint8_t i = 0; i < 4; i++) {
        strobe(i < 3 ? 0x30 : 0x20);
        _delay_ms(5);
    }
    send(0, 0x28);
    send(0, 0x0C);

#ifdef USART_RX_vect
    UBRR0 = 207;
    UCSR0B = _BV(RXEN0) | _BV(RXCIE0);
    UCSR0A = _BV(U2X0);
    EIMSK = _BV(INT0);
#endif
    sei();

    for (;;) {
        send(0, 0x80);
        print_number("A", convert());
        print_number(" E", eeprom_read_byte(0));
        print_number(" L", lows);
        print("   ");
        send(0, 0xC0);
        print(typed);
        _delay_ms(20);
    }
}
