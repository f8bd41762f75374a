/* A PCF8574 backpack at 27 on the hardware TWI, at 100 kHz. It checks each status, polls the busy
 * flag after Clear, and prints the address counter that it reads back. */
#include <avr/io.h>
#include <util/twi.h>

enum { RS = 0x01, RW = 0x02, E = 0x04, LIGHT = 0x08 };

static uint8_t faults;

static void step(uint8_t control, uint8_t expected) {
    TWCR = _BV(TWINT) | _BV(TWEN) | control;
    loop_until_bit_is_set(TWCR, TWINT);
    faults += TW_STATUS != expected;
}

static void begin(uint8_t address, uint8_t expected) {
    step(_BV(TWSTA), TW_START);
    TWDR = address;
    step(0, expected);
}

static void end(void) {
    TWCR = _BV(TWINT) | _BV(TWEN) | _BV(TWSTO);
    loop_until_bit_is_clear(TWCR, TWSTO);
}

static void port(uint8_t levels) {
    begin(0x27 << 1, TW_MT_SLA_ACK);
    TWDR = levels | LIGHT;
    step(0, TW_MT_DATA_ACK);
    end();
}

static uint8_t strobe(uint8_t levels) {
    uint8_t answer = 0;
    port(levels);
    port(levels | E);
    if (levels & RW) {
        begin(0x27 << 1 | TW_READ, TW_MR_SLA_ACK);
        step(0, TW_MR_DATA_NACK);
        answer = TWDR & 0xF0;
        end();
    }
    port(levels);
    return answer;
}

static void send(uint8_t rs, uint8_t byte) {
    strobe((byte & 0xF0) | rs);
    strobe(byte << 4 | rs);
}

static uint8_t status(void) {
    const uint8_t upper = strobe(0xF0 | RW);
    return upper | strobe(0xF0 | RW) >> 4;
}

int main(void) {
    TWBR = 72;
    begin(0x20 << 1, TW_MT_SLA_NACK);
    end();
    for (uint8_t i = 0; i < 4; i++) strobe(i < 3 ? 0x30 : 0x20);
    send(0, 0x28);
    send(0, 0x0C);
    send(0, 0x01);
    while (status() & 0x80) continue;
    for (const char *text = "TWI at "; *text != '\0'; text++) send(RS, *text);
    send(RS, '0' + status());
    send(RS, faults > 0 ? '?' : '.');
    for (;;) continue;
}
