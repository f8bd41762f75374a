/* What a module is, and what its controllers hold. Nothing here has a side effect. */
#ifndef DOTGLASS_INSPECT_H
#define DOTGLASS_INSPECT_H

#include <dotglass/base.h>

DG_BEGIN_DECLS

typedef enum dg_bus_kind {
    DG_BUS_6800,       /* RS, R/W, E; 8 bits, or on a chip with text also 4 */
    DG_BUS_8080,       /* A0, /CS, /WR, /RD; 8 bits */
    DG_BUS_8080_4BIT,  /* the same on D3..D0: SED1200 */
    DG_BUS_NEC_4BIT,   /* C/D, /CS, /STB: uPD7228 */
    DG_BUS_NEC_SERIAL, /* uPD7228 */
    DG_BUS_KS0073_SERIAL,
    DG_BUS_I2C,
    DG_BUS_SERIAL,         /* RS, a select, a clock and data in */
    DG_BUS_SHIFT_REGISTER, /* DAT, CLK, LAT */
    DG_BUS_START_BYTE      /* CS, a clock and data in: ST7920 */
} dg_bus_kind;

#define DG_MAX_ICONS 16

typedef struct dg_extent {
    uint32_t width_um, height_um;
} dg_extent;

typedef struct dg_module {
    const char *name;       /* as the catalogue spells it */
    const char *controller; /* "HD44780U" */
    const char *rom;        /* NULL on a graphic panel */
    const char *look;       /* the fluid, as the glass setting names it */
    const char *backlight;  /* its colour, or NULL if there is none */
    const char *pinout;     /* the connector's pins in order, separated by spaces; "?" if unknown */
    const char *evidence;   /* what the model of this controller rests on */
    dg_bus_kind bus;
    uint16_t columns, rows; /* character cells; 0 on a graphic panel without text */
    uint16_t width, height; /* dots */
    uint16_t cell_width, cell_height;
    uint16_t duty; /* the glass is made for 1/duty */
    uint8_t chips;
    uint8_t i2c_address;
    const char *clock_setting; /* which setting paces busy time: "osc", "clock" or NULL */
    uint32_t clock_hz;         /* its value, and the datasheet's range */
    uint32_t clock_min_hz, clock_typical_hz, clock_max_hz;
    dg_extent dot, dot_pitch, cell_pitch, view, outline;
    uint32_t cursor_gap_um; /* extra space above a cell's last dot row */
    uint32_t depth_um;      /* 0 if unknown */
    const char *bridge;     /* the chip between the host and the controller, or NULL */
    uint32_t absent_pins;   /* DG_PIN_ bits that the controller has, and the connector lacks */
    uint8_t icons;          /* on its glass */
    bool graphic;           /* its dots are one field with no gaps, and it takes bitmaps */
} dg_module;

/* Lasts as long as the module. */
DG_API const dg_module *dg_module_of(const dg_lcd *lcd);

/* The settings that differ from the module's defaults, as dg_new() takes them. */
DG_API size_t dg_settings_text(const dg_lcd *lcd, char *text, size_t size);

/* Name number `index` of the catalogue: common geometries, then part numbers. 0 past the last. */
DG_API size_t dg_catalogue_name(size_t index, char *text, size_t size);

/* Value number `index` of a setting that takes names ("chip", "rom"). NULL past the last. */
DG_API const char *dg_setting_choice(const char *key, size_t index);

/* Whether the backlight has power: true unless the module is off, or a backpack has switched it. */
DG_API bool dg_backlight(const dg_lcd *lcd);

/* The red, green and blue of a backlight that has colours, each from 0 to 255 and averaged over
 * PWM. False for any other. */
DG_API bool dg_backlight_rgb(const dg_lcd *lcd, uint64_t now_ns, uint8_t rgb[3]);

/* The lit segments of each icon, a bit each, with blink applied. Returns how many icons the
 * controller has, whether or not the glass shows them. */
DG_API size_t dg_icons(const dg_lcd *lcd, uint64_t now_ns, uint8_t *icons, size_t size);

/* For glass with its own artwork: a byte for each SEG output of a controller, 1 if it is lit on
 * that COM. Both count from 0, and extension drivers are included. Returns the number of segments,
 * or 0 past the last common that the chip now scans. Without panel voltage, none is lit. */
DG_API size_t dg_segments(const dg_lcd *lcd, uint64_t now_ns, uint8_t chip, uint16_t common,
                          uint8_t *lit, size_t size);

/* The selected controller. */
DG_API uint8_t dg_selected(const dg_lcd *lcd);

/* A controller's address counter, once settled. On a graphic panel: page * 256 + column, but
 * page * 1024 on the EG7504C, and in the ST7920's GDRAM Y * 16 + X. */
DG_API uint32_t dg_address(const dg_lcd *lcd, uint8_t chip);

DG_API bool dg_busy(const dg_lcd *lcd, uint64_t now_ns, uint8_t chip);

/* The name and value of register number `index`. NULL past the last. */
DG_API const char *dg_register(const dg_lcd *lcd, uint8_t chip, size_t index, uint32_t *value);

/* The name ("DDRAM", "CGRAM") and shape of each controller's memory number `index`. Display
 * memory is number 0. NULL past the last. */
DG_API const char *dg_memory(const dg_lcd *lcd, size_t index, size_t *size, size_t *row_length);

/* Its layout is final. */
typedef struct dg_byte {
    uint32_t address; /* as dg_address() counts, in the present mode */
    uint8_t value;
    bool visible; /* it feeds some dot of the glass */
    bool pointed; /* the address counter is on it */
} dg_byte;

/* Byte number `offset` of a memory. False if there is none. */
DG_API bool dg_peek(const dg_lcd *lcd, uint8_t chip, size_t memory, size_t offset, dg_byte *byte);

DG_END_DECLS

#endif
