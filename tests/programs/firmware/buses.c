/* Sends the bytes of COMMANDS and DATA on the bus that BUS names. On an Uno:
 *
 *   BY_SPI, BY_START_BYTE, BY_595   data on 11, clock on 13, select or latch on 10, RS on 9
 *   BY_6800, BY_8080                data on port D, RS on 9, strobe on 8, selects on 10 and 11
 *   BY_TWI, BY_SOFT_I2C             SDA on A4, SCL on A5; both lists are whole transfers */
#include <avr/io.h>
#include <util/delay.h>

#define BY_SPI 0
#define BY_START_BYTE 1
#define BY_595 2
#define BY_6800 3
#define BY_8080 4
#define BY_TWI 5
#define BY_SOFT_I2C 6

#ifndef BUS
#define BUS BY_SPI
#define COMMANDS 0
#define DATA 0
#endif

#ifndef SPI_MODE
#define SPI_MODE 0 /* bits of SPCR */
#endif

enum { STROBE = 0x01, RS = 0x02, SELECT = 0x04, SELECT_2 = 0x08, MOSI_PIN = 0x08, SCK_PIN = 0x20 };
enum { SDA_PIN = 0x10, SCL_PIN = 0x20 };

/* What rests high. */
static const uint8_t rests[] = {
    [BY_SPI] = SELECT, [BY_8080] = STROBE | SELECT | SELECT_2, [BY_SOFT_I2C] = 0};

static void shift(uint8_t byte) {
    SPDR = byte;
    loop_until_bit_is_set(SPSR, SPIF);
}

static void toggle(uint8_t pins) {
    PORTB ^= pins;
    _delay_us(1);
}

/* Adafruit's backpack: RS on Q1, E on Q2, D7 to D4 on Q3 to Q6. */
static void shift_nibble(uint8_t rs, uint8_t nibble) {
    uint8_t levels = 0x80 | rs;
    for (uint8_t bit = 0; bit < 4; bit++) levels |= (nibble >> bit & 1) << (6 - bit);

    for (uint8_t step = 0; step < 3; step++) {
        shift(step == 1 ? levels | 0x04 : levels);
        toggle(SELECT);
        toggle(SELECT);
    }
    _delay_ms(2);
}

static void send(uint8_t rs, uint8_t byte) {
    if (BUS == BY_595) {
        shift_nibble(rs, byte >> 4);
        shift_nibble(rs, byte & 0x0F);
        return;
    }

    PORTD = BUS >= BY_6800 ? byte : 0;
    toggle(rs | SELECT | (BUS >= BY_6800 ? SELECT_2 : 0));
    if (BUS == BY_SPI) shift(byte);
    for (uint8_t i = 0; BUS == BY_START_BYTE && i < 3; i++)
        shift((const uint8_t[]){0xF8 | rs, byte & 0xF0, byte << 4}[i]);
    for (uint8_t i = 0; BUS >= BY_6800 && i < 2; i++) toggle(STROBE);

    PORTB = rests[BUS];
    _delay_ms(2);
}

/* Pulls those lines low, and lets the others go. */
static void pull(uint8_t lines) {
    DDRC = lines;
    _delay_us(6);
}

static void twi_step(uint8_t control) {
    TWCR = _BV(TWINT) | _BV(TWEN) | control;
    loop_until_bit_is_set(TWCR, TWINT);
}

static void i2c_byte(uint8_t byte) {
    TWDR = byte;
    if (BUS == BY_TWI) twi_step(0);

    for (uint16_t mask = 0x100; BUS == BY_SOFT_I2C && mask != 0; mask >>= 1) {
        const uint8_t sda = (byte << 1 | 1) & mask ? 0 : SDA_PIN;
        pull(sda | SCL_PIN);
        pull(sda);
        pull(sda | SCL_PIN);
    }
}

static void transfer(const uint8_t *bytes, uint8_t count) {
    TWBR = 72;
    if (BUS == BY_TWI) twi_step(_BV(TWSTA));
    for (uint8_t i = 0; BUS == BY_SOFT_I2C && i < 2; i++)
        pull(i == 0 ? SDA_PIN : SDA_PIN | SCL_PIN);

    while (count-- > 0) i2c_byte(*bytes++);

    if (BUS == BY_TWI) TWCR = _BV(TWINT) | _BV(TWEN) | _BV(TWSTO);
    for (uint8_t i = 0; BUS == BY_SOFT_I2C && i < 3; i++)
        pull((const uint8_t[]){SDA_PIN | SCL_PIN, SDA_PIN, 0}[i]);
    _delay_ms(2);
}

int main(void) {
    static const uint8_t commands[] = {COMMANDS};
    static const uint8_t data[] = {DATA};
    if (BUS >= BY_TWI) {
        transfer(commands, sizeof commands);
        transfer(data, sizeof data);
        for (;;) continue;
    }

    PORTB = rests[BUS];
    DDRB = STROBE | RS | SELECT | MOSI_PIN | SCK_PIN;
    DDRD = 0xFF;
    if (BUS < BY_6800) SPCR = _BV(SPE) | _BV(MSTR) | _BV(SPR0) | SPI_MODE;
    _delay_ms(1);

    for (uint8_t i = 0; i < (uint8_t)sizeof commands; i++) send(0, commands[i]);
    for (uint8_t i = 0; i < (uint8_t)sizeof data; i++) send(RS, data[i]);
    for (;;) continue;
}
