/* The calls of the core that take or give a struct, in a form that JavaScript can make.
 * Those that can fail describe the cause in web_error(). */
#ifndef DG_WEB_LCD_H
#define DG_WEB_LCD_H

#include "frontends/web/wasm/port/host.h"

dg_error *web_error(void);
void web_put_error(void);

dg_lcd *web_new(const char *module, const char *settings);
void web_watch(dg_lcd *lcd);

/* Its fields alone: the record stays open. */
void web_put_report(const dg_diagnostic *report, const char *message);

void web_put_module(const dg_lcd *lcd);
void web_put_frame(dg_lcd *lcd, uint64_t now_ns);
void web_put_transfer(dg_lcd *lcd, uint64_t now_ns, uint8_t address, uint8_t *bytes,
                      size_t out_count, size_t in_count, uint32_t clock_hz, bool no_stop);
dg_status web_bitmap(dg_lcd *lcd, uint64_t *now_ns, uint16_t x, uint16_t y, uint16_t width,
                     uint16_t height, const uint8_t *dots);

/* Of the glass, or with none of the flat picture. */
void web_put_extent(dg_lcd *lcd, const dg_glass *glass, uint32_t scale);

/* Over the caller's pixels. Release with free(). */
dg_surface *web_surface_new(uint8_t *pixels, uint32_t width, uint32_t height, uint32_t scale);

/* Draws as web_put_extent() measures, and puts the rectangle that changed. */
void web_put_update(dg_lcd *lcd, dg_glass *glass, uint64_t now_ns, dg_surface *surface);

#endif
