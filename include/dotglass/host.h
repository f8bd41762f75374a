/* A well-behaved host, for programs that only want something on the screen. Each call waits until
 * the selected controller is ready, sends as its present bus mode needs, and leaves *now_ns at the
 * last latching edge. */
#ifndef DOTGLASS_HOST_H
#define DOTGLASS_HOST_H

#include <dotglass/frame.h>

DG_BEGIN_DECLS

typedef enum dg_width {
    DG_WIDTH_FULL, /* as wide as the module's bus */
    DG_WIDTH_4BIT  /* matters only where the controller has both */
} dg_width;

/* The documented start-up of every controller: cleared, display on, cursor off, and ready. */
DG_API void dg_host_init(dg_lcd *lcd, uint64_t *now_ns, dg_width width);

/* The same in pieces, for a host that must stop between them. Call with step 0, 1, 2... until it
 * returns false. A step either moves *now_ns or uses the bus at *now_ns, never both. */
DG_API bool dg_host_init_step(dg_lcd *lcd, uint64_t *now_ns, dg_width width, uint32_t step);

DG_API void dg_host_wait(dg_lcd *lcd, uint64_t *now_ns);
DG_API void dg_host_command(dg_lcd *lcd, uint64_t *now_ns, uint8_t code);
DG_API void dg_host_data(dg_lcd *lcd, uint64_t *now_ns, uint8_t data);

/* Selects the controller and sets the address of a cell, on a display that is not shifted. */
DG_API dg_status dg_host_goto(dg_lcd *lcd, uint64_t *now_ns, uint16_t row, uint16_t column,
                              dg_error *error);

/* Puts UTF-8 text on a row, across any seam in the wiring. If the text does not fit, or the ROM
 * lacks a character, nothing is sent. */
DG_API dg_status dg_host_print(dg_lcd *lcd, uint64_t *now_ns, uint16_t row, uint16_t column,
                               const char *text, dg_error *error);

/* Puts a bitmap at `place` on a graphic panel, upright and not scrolled. `dots` has a byte for each
 * of its dots, row by row, nonzero for a lit one. The other dots of a byte of RAM that it touches,
 * or of an ST7920's word, go out. */
DG_API dg_status dg_host_bitmap(dg_lcd *lcd, uint64_t *now_ns, dg_rect place, const uint8_t *dots,
                                dg_error *error);

DG_END_DECLS

#endif
