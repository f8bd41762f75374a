#include "emu/bridges/pcf8574/pcf8574.h"

typedef enum pcf8574_phase {
    PCF8574_IDLE,
    PCF8574_ADDRESS,
    PCF8574_WRITE,
    PCF8574_READ
} pcf8574_phase;

// clang-format off
const dg_backpack dg_backpacks[DG_BACKPACKS] = {
    /* RS  R/W   E     light DB4; in the order of the `backpack` setting */
    {0x01, 0x02, 0x04, 0x08, 4, true},
    {0x01, 0x02, 0x04, 0x08, 4, false},
    {0x40, 0x20, 0x10, 0x80, 0, false},
    {0x10, 0x20, 0x40, 0x80, 0, false},
    {0x10, 0x20, 0x80, 0x00, 0, false},
};
// clang-format on

static const dg_field pcf8574_field_list[] = {
    DG_FIELD(dg_pcf8574, NULL, port, 0),    DG_FIELD(dg_pcf8574, NULL, phase, PCF8574_READ),
    DG_FIELD(dg_pcf8574, NULL, bits, 9),    DG_FIELD(dg_pcf8574, NULL, shifter, 0),
    DG_FIELD(dg_pcf8574, NULL, scl, 1),     DG_FIELD(dg_pcf8574, NULL, sda, 1),
    DG_FIELD(dg_pcf8574, NULL, pulling, 1),
};

const dg_fields dg_pcf8574_fields = DG_FIELDS(pcf8574_field_list);

static dg_pins pcf8574_lcd_pins(const dg_pcf8574 *pcf, uint8_t port) {
    const dg_backpack *wiring = pcf->wiring;
    return (port & wiring->rs ? DG_PIN_RS : 0) | (port & wiring->rw ? DG_PIN_RW : 0) |
           (port & wiring->e ? DG_PIN_E : 0) | ((dg_pins)port >> wiring->d4_bit & 0x0F) << 4 |
           pcf->open_pins | DG_PIN_RESET;
}

void dg_pcf8574_power_on(dg_pcf8574 *pcf) {
    pcf->port = 0xFF;
    pcf->scl = pcf->sda = true;
    pcf->lcd->bus.pins = pcf8574_lcd_pins(pcf, pcf->port);
    pcf->lcd->bus.inherited = true;
}

void dg_pcf8574_rest(dg_pcf8574 *pcf) {
    pcf->port = pcf->wiring->light_high ? pcf->wiring->light : 0;
    pcf->lcd->bus.pins = pcf8574_lcd_pins(pcf, pcf->port);
    pcf->lcd->bus.inherited = false;
}

void dg_pcf8574_write(dg_pcf8574 *pcf, uint64_t now_ns, uint8_t port) {
    /* The latch says nothing of what the LCD answered; only a read of the port does. */
    dg_board *board = pcf->lcd->board;
    const bool answers = board->answers;
    board->answers = false;
    pcf->port = port;
    (void)pcf->lcd->ops->drive(pcf->lcd, now_ns, pcf8574_lcd_pins(pcf, port));
    board->answers = answers;
}

uint8_t dg_pcf8574_read(dg_pcf8574 *pcf, uint64_t now_ns) {
    const dg_backpack *wiring = pcf->wiring;
    const dg_pins pins = pcf->lcd->ops->drive(pcf->lcd, now_ns, pcf8574_lcd_pins(pcf, pcf->port));
    const unsigned low =
        (~pins >> 4 & 0x0F) << wiring->d4_bit | (wiring->light_high ? wiring->light : 0U);
    return (uint8_t)(pcf->port & ~low);
}

bool dg_pcf8574_light(const dg_pcf8574 *pcf) {
    return ((pcf->port & pcf->wiring->light) != 0) == pcf->wiring->light_high;
}

static void pcf8574_believe(dg_pcf8574 *pcf, uint64_t now_ns, uint8_t recorded) {
    dg_chip *lcd = pcf->lcd;
    const dg_pins pins = lcd->bus.pins;
    if (lcd->board->answers && (pins & DG_PIN_E) && (pins & DG_PIN_RW) && (pins & 0x80) &&
        lcd->ops->says_ready(lcd, pins & DG_PIN_RS, (uint8_t)pcf8574_lcd_pins(pcf, recorded))) {
        dg_chip_end_busy(lcd, now_ns);
    }
}

static void pcf8574_acknowledge_bit(dg_pcf8574 *pcf, uint64_t now_ns, bool sda) {
    if (pcf->phase == PCF8574_WRITE) {
        dg_pcf8574_write(pcf, now_ns, pcf->shifter);
    } else if (pcf->phase == PCF8574_ADDRESS) {
        pcf->phase = pcf->shifter & 1 ? PCF8574_READ : PCF8574_WRITE;
    } else {
        pcf8574_believe(pcf, now_ns, pcf->shifter);
        if (sda) pcf->phase = PCF8574_IDLE;
    }
    if (pcf->phase == PCF8574_READ) pcf->shifter = dg_pcf8574_read(pcf, now_ns);
}

/* One register shifts both ways: a read's bits leave at the top as the wire's enter below. */
static void pcf8574_scl_rises(dg_pcf8574 *pcf, uint64_t now_ns, bool sda) {
    if (pcf->bits < 8) pcf->shifter = (uint8_t)(pcf->shifter << 1 | sda);
    else if (pcf->bits == 8) pcf8574_acknowledge_bit(pcf, now_ns, sda);
    if (pcf->bits < 9) pcf->bits++;
    if (pcf->phase == PCF8574_ADDRESS && pcf->bits == 8 && pcf->shifter >> 1 != pcf->address)
        pcf->phase = PCF8574_IDLE;
}

static void pcf8574_scl_falls(dg_pcf8574 *pcf) {
    pcf->bits %= 9;
    if (pcf->phase == PCF8574_READ) pcf->pulling = pcf->bits < 8 && !(pcf->shifter & 0x80);
    else pcf->pulling = pcf->phase != PCF8574_IDLE && pcf->bits == 8;
}

dg_pins dg_pcf8574_drive(dg_pcf8574 *pcf, uint64_t now_ns, dg_pins pins) {
    const bool scl = pins & DG_PIN_SCL;
    const bool sda = pins & DG_PIN_SDA;
    if (scl && pcf->scl && sda != pcf->sda) {
        pcf->phase = sda ? PCF8574_IDLE : PCF8574_ADDRESS;
        pcf->bits = 0;
        pcf->pulling = false;
    } else if (scl && !pcf->scl && pcf->phase != PCF8574_IDLE) {
        /* I2C has SDA settle before SCL rises and allows no hold time, so within one sample the
         * new level is the bit. */
        pcf8574_scl_rises(pcf, now_ns, sda);
    } else if (!scl && pcf->scl) {
        pcf8574_scl_falls(pcf);
    }
    pcf->scl = scl;
    pcf->sda = sda;
    return pcf->pulling ? pins & ~DG_PIN_SDA : pins;
}
