/* The bus pin by pin, with AC timing checked, and the I2C backpack. */
#ifndef DOTGLASS_PINS_H
#define DOTGLASS_PINS_H

#include <dotglass/base.h>

DG_BEGIN_DECLS

/* Electrical levels, one bit a pin: an active-low pin is asserted by clearing its bit. The
 * selects are active high on the ST7920, and as the setting chip-select says on a KS0108. */
typedef uint32_t dg_pins;

#define DG_PIN_DATA 0x000000FFU /* D7..D0 */
#define DG_PIN_RS 0x00000100U
#define DG_PIN_A0 DG_PIN_RS
#define DG_PIN_CD DG_PIN_RS
#define DG_PIN_RW 0x00000200U
#define DG_PIN_E 0x00000400U
#define DG_PIN_E2 0x00000800U    /* the second controller of a 40x4 */
#define DG_PIN_CS 0x00001000U    /* active low */
#define DG_PIN_CS2 DG_PIN_E2     /* a second controller's own select */
#define DG_PIN_CS3 DG_PIN_ENB    /* a third's */
#define DG_PIN_WR 0x00002000U    /* active low */
#define DG_PIN_RD 0x00004000U    /* active low */
#define DG_PIN_RESET 0x00008000U /* active low, but high on the uPD7228 */
#define DG_PIN_ENB 0x00010000U   /* SED1300 clock: optional, checked if it moves */
#define DG_PIN_STB 0x00020000U   /* uPD7228, active low */
#define DG_PIN_BUSY 0x00040000U  /* uPD7228 output, active low */
#define DG_PIN_SCK 0x00080000U   /* serial clock: SCLK, /SCK */
#define DG_PIN_SI 0x00100000U    /* serial data in: SID, SI */
#define DG_PIN_SO 0x00200000U    /* serial data out: SOD, SO */
#define DG_PIN_SCL 0x00400000U
#define DG_PIN_SDA 0x00800000U

/* Sets all pins at once. A latching edge takes the levels held before the call. Returns `pins`
 * with the module's outputs in place of those that it drives; call again to poll them. */
DG_API dg_pins dg_drive(dg_lcd *lcd, uint64_t now_ns, dg_pins pins);

/* dg_drive() for a host whose pins have more states than two; once used, use it for every change.
 * An `undriven` pin reads as the chip's pull-up has it, and an `unknown` one as `pins` says. Either
 * is reported as `unknown-level` if a latching edge takes it. */
DG_API dg_pins dg_drive_loose(dg_lcd *lcd, uint64_t now_ns, dg_pins pins, dg_pins undriven,
                              dg_pins unknown);

/* The levels before the first dg_drive(): strobes, selects and reset inactive, data pins as the
 * setting open-pins has them. */
DG_API dg_pins dg_idle_pins(const dg_lcd *lcd);

/* The pins that this module's bus has. */
DG_API dg_pins dg_bus_pins(const dg_lcd *lcd);

/* The datasheet's name of one pin, or NULL if the bus lacks it. */
DG_API const char *dg_pin_name(const dg_lcd *lcd, dg_pins pin);

/* The pin of that name or of a common other spelling ("EN", "DB4", "/CS"), or 0. */
DG_API dg_pins dg_pin_find(const dg_lcd *lcd, const char *name);

/* With interface=i2c: one data byte to or from the 7-bit `address`, at its acknowledge bit.
 * False, and nothing happens, if the backpack has another address. */
DG_API bool dg_i2c_write(dg_lcd *lcd, uint64_t now_ns, uint8_t address, uint8_t data);
DG_API bool dg_i2c_read(dg_lcd *lcd, uint64_t now_ns, uint8_t address, uint8_t *data);

/* Between these two, the calls above are the bytes of one transfer; elsewhere each is a whole one.
 * The first is a START, repeated or not, and an address; it returns the acknowledge. */
DG_API bool dg_i2c_start(dg_lcd *lcd, uint64_t now_ns, uint8_t address, bool read);
DG_API void dg_i2c_stop(dg_lcd *lcd, uint64_t now_ns);

/* Tells the chip at `address` how fast SCL runs, which the calls above cannot; too fast a clock is
 * reported. */
DG_API void dg_i2c_check_clock(dg_lcd *lcd, uint64_t now_ns, uint8_t address, uint32_t clock_hz);

/* Bytes to write; then, after a repeated START, bytes to read. With neither it is a probe. Its
 * layout is final. */
typedef struct dg_i2c_message {
    const uint8_t *out;
    size_t out_count;
    uint8_t *in;
    size_t in_count;
    uint32_t clock_hz; /* 0 means 100 kHz */
    uint8_t address;
    bool no_stop; /* the next transfer begins with a repeated START */
} dg_i2c_message;

typedef struct dg_i2c_result {
    uint64_t end_ns;
    size_t acknowledged; /* addresses and written bytes, up to the first that was not */
    bool complete;       /* all were */
} dg_i2c_result;

/* A whole transfer that starts at now_ns. Each byte acts at its own time. */
DG_API dg_i2c_result dg_i2c_transfer(dg_lcd *lcd, uint64_t now_ns, const dg_i2c_message *message);

typedef enum dg_button {
    DG_BUTTON_SELECT,
    DG_BUTTON_RIGHT,
    DG_BUTTON_DOWN,
    DG_BUTTON_UP,
    DG_BUTTON_LEFT
} dg_button;

/* Presses or releases a button of the board. False if it has no such button. */
DG_API bool dg_press(dg_lcd *lcd, uint64_t now_ns, dg_button button, bool down);

/* "select". NULL past the last. */
DG_API const char *dg_button_name(dg_button button);

/* Call before any traffic to say that dg_drive() will be fed a recording of a real bus:
 * - `first` is its first sample, a state and not an edge;
 * - a limit counts as broken only if it is so whatever happened within sample_period_ns;
 * - if `answers`, it holds the real chip's outputs, and a chip that said ready is believed. */
DG_API void dg_assume_recorded(dg_lcd *lcd, dg_pins first, uint32_t sample_period_ns, bool answers);

/* Ends controller `chip`'s busy time now, as a faster specimen would. Safe in a callback. */
DG_API void dg_assume_ready(dg_lcd *lcd, uint8_t chip);

DG_END_DECLS

#endif
