/* Captures. A reader lists its channels; wiring.c ties them to pins; the reader then gives the
 * levels of those pins, one sample for each instant at which any of them changes. */
#ifndef DG_CAPTURE_CAPTURE_H
#define DG_CAPTURE_CAPTURE_H

#include "lib/io/kind.h"

enum { DG_MAX_CHANNELS = 1 << 18, DG_MAX_NAME = 1024, DG_PIN_COUNT = 24 };

typedef struct dg_channel {
    char *name;       /* with its scopes, separated by dots, and without a range */
    const char *leaf; /* within `name` */
    uint32_t signal;  /* the reader's number for it; names for one wire share it */
    uint32_t width, depth;
    int32_t left_index, right_index; /* of the bits written first and last */
    bool ranged;
} dg_channel;

/* Where one pin's level comes from. */
typedef struct dg_wire {
    const dg_channel *channel; /* NULL if the pin is not recorded */
    uint32_t bit;              /* from the right */
} dg_wire;

typedef struct dg_sample {
    uint64_t time_ns;
    dg_pins high, unknown, floating;
} dg_sample;

typedef struct dg_capture dg_capture;

struct dg_capture {
    dg_source *source;
    dg_channel *channels;
    size_t channel_count, channel_capacity;
    dg_wire wires[DG_PIN_COUNT];
    uint64_t rate_hz;   /* given by the caller or the file; else 0 */
    uint64_t period_ns; /* of time stamps, where there is no rate; 0 if only they can tell */
    uint64_t end_ns;    /* so far */
    dg_string module, settings; /* that a recording of ours names */
    const char *remark;         /* what the reader had to assume, or NULL */
    void *reader;
    void (*bind)(dg_capture *capture); /* once `wires` is set */
    dg_status (*next)(dg_capture *capture, dg_sample *sample, bool *got, dg_error *error);
    void (*close)(void *reader);
};

/* Copies the name. `leaf_at` is where the part after the scopes starts. */
dg_status dg_capture_add(dg_capture *capture, const char *name, size_t leaf_at, dg_channel channel,
                         dg_error *error);

/* Text such as "500 kHz" at the start of `text`. 0 if there is none. */
uint64_t dg_capture_rate(const char *text);

/* False past the 64-bit limit. */
bool dg_capture_time(uint64_t samples, uint64_t rate_hz, uint64_t *time_ns);

dg_status dg_vcd_open(dg_capture *capture, dg_error *error);
dg_status dg_csv_open(dg_capture *capture, dg_error *error);
dg_status dg_sigrok_open(dg_capture *capture, dg_error *error);

typedef struct dg_wiring {
    dg_pins recorded, inverted;
    dg_pins rest;      /* the levels of all other pins */
    dg_string guesses; /* as --map would have them */
    dg_string counted; /* the names of channels that the user gave by position */
    bool ambiguous;    /* a map or a name is at fault, and not just missing */
    size_t found;      /* pins tied, even on failure: the bus with most is the likeliest */
} dg_wiring;

/* Sets capture->wires from `map`, which may be NULL, and from the channels' names. */
dg_status dg_wire_capture(dg_capture *capture, const dg_lcd *lcd, const char *map,
                          dg_wiring *wiring, dg_error *error);

void dg_wiring_free(dg_wiring *wiring);

typedef struct dg_guess {
    dg_pins pin;     /* DG_PIN_DATA for a whole bus; 0 if the name says nothing */
    bool tagged;     /* the name says that it is the LCD's */
    bool marked_low; /* and that it is active low */
} dg_guess;

dg_guess dg_guess_pin(const dg_lcd *lcd, const dg_channel *channel);

/* What the first samples show. */
enum { DG_PREVIEW_SAMPLES = 1 << 16 };

typedef struct dg_levels {
    uint64_t time_ns;
    dg_pins pins, undriven, unknown;
} dg_levels;

static inline void dg_levels_drive(const dg_levels *levels, dg_lcd *lcd) {
    (void)dg_drive_loose(lcd, levels->time_ns, levels->pins, levels->undriven, levels->unknown);
}

typedef struct dg_preview {
    dg_levels *levels;
    size_t count;
    uint32_t period_ns;
} dg_preview;

uint64_t dg_preview_period(const dg_preview *preview);

/* Adds the I2C address and backpack that make most sense to `found`, but for those in `given`.
 * `other` gets the address of a second display, or 0. */
dg_status dg_preview_backpack(const dg_preview *preview, const char *module, const char *given,
                              dg_string *found, uint8_t *other, dg_error *error);

/* The module with I2C of its own whose traffic this is, or NULL. */
const char *dg_preview_module(const dg_preview *preview);

/* For a capture with no start-up, the value of `assume-init` with which it makes sense; or NULL.
 * `narrow` says that the host has four of eight data wires. */
dg_status dg_preview_assumption(const dg_preview *preview, const dg_lcd *like, bool narrow,
                                const char **assumption, dg_error *error);

/* selects.c: the value of `chip-select` that suits the names of these wires, or else their levels;
 * NULL if the module has no such setting, or nothing tells. */
const char *dg_find_selects(const dg_preview *preview, const dg_wire *wires, const dg_lcd *lcd);

/* numbered.c: the wiring of channels whose names say nothing. While it is unknown, pin n stands for
 * channel n. `slots` then gets each pin's channel, or DG_NO_SLOT. */
enum { DG_NO_SLOT = UINT8_MAX, DG_MAX_SLOTS = 16 };

bool dg_find_i2c(const dg_preview *preview, uint8_t *slots);
bool dg_find_parallel(const dg_preview *preview, const dg_lcd *lcd, uint8_t *slots);

/* The map of all that is wired. `order` is as dg_wire_order_fn has it,
 * or NULL. */
void dg_wiring_text(const dg_capture *capture, const dg_lcd *lcd, const dg_wiring *wiring,
                    const uint8_t *order, dg_string *map);

/* Calls on_channel, if there is one. */
dg_status dg_tell_channels(const dg_capture *capture, const dg_player_options *options,
                           dg_error *error);

/* The text as one word of a shell. */
void dg_add_shell_word(dg_string *text, const char *word);

#endif
