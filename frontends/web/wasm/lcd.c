#include "frontends/web/wasm/lcd.h"

#include <stdlib.h>

enum { WEB_PIXEL_SIZE = 4 };

dg_error *web_error(void) {
    static dg_error error;
    return &error;
}

void web_put_error(void) {
    host_put_number("status", web_error()->status);
    host_put_text("message", web_error()->message);
    host_put_end();
}

dg_lcd *web_new(const char *module, const char *settings) {
    *web_error() = (dg_error){DG_ERROR_MEMORY, "out of memory"};
    return dg_size(module, settings, web_error()) > 0 ? dg_new(module, settings) : NULL;
}

void web_put_report(const dg_diagnostic *report, const char *message) {
    host_put_text("id", dg_diagnostic_name(report->id));
    host_put_text("severity", dg_severity_name(report->severity));
    host_put_number("timeNs", (double)report->time_ns);
    host_put_number("measuredNs", (double)report->measured_ns);
    host_put_number("requiredNs", (double)report->required_ns);
    host_put_text("subject", report->subject);
    host_put_text("message", message);
    host_put_number("chip", report->chip);
}

static void web_on_diagnostic(void *lcd, const dg_diagnostic *diagnostic) {
    if (!host_wants_report(lcd)) return;

    web_put_report(diagnostic, diagnostic->message);
    host_deliver_report(lcd);
}

void web_watch(dg_lcd *lcd) {
    dg_on_diagnostic(lcd, web_on_diagnostic, lcd);
}

void web_put_module(const dg_lcd *lcd) {
    const dg_module *module = dg_module_of(lcd);
    host_put_text("name", module->name);
    host_put_text("controller", module->controller);
    host_put_number("chips", module->chips);
    host_put_number("columns", module->columns);
    host_put_number("rows", module->rows);
    host_put_number("width", module->width);
    host_put_number("height", module->height);
    host_put_flag("graphic", module->graphic);
    host_put_end();
}

void web_put_frame(dg_lcd *lcd, uint64_t now_ns) {
    const dg_frame *frame = dg_frame_at(lcd, now_ns);
    host_put_number("dots", (uintptr_t)frame->dots);
    host_put_number("width", frame->width);
    host_put_number("height", frame->height);
    host_put_number("changes", frame->changes);
    host_put_end();
}

/* `bytes` has those to write, and then room for those to read. */
void web_put_transfer(dg_lcd *lcd, uint64_t now_ns, uint8_t address, uint8_t *bytes,
                      size_t out_count, size_t in_count, uint32_t clock_hz, bool no_stop) {
    dg_i2c_message message = {.out = bytes,
                              .out_count = out_count,
                              .in_count = in_count,
                              .clock_hz = clock_hz,
                              .address = address,
                              .no_stop = no_stop};
    message.in = bytes + out_count;
    const dg_i2c_result result = dg_i2c_transfer(lcd, now_ns, &message);

    host_put_time("endNs", result.end_ns);
    host_put_number("acknowledged", result.acknowledged);
    host_put_flag("complete", result.complete);
    host_put_end();
}

dg_status web_bitmap(dg_lcd *lcd, uint64_t *now_ns, uint16_t x, uint16_t y, uint16_t width,
                     uint16_t height, const uint8_t *dots) {
    return dg_host_bitmap(lcd, now_ns, (dg_rect){x, y, width, height}, dots, web_error());
}

void web_put_extent(dg_lcd *lcd, const dg_glass *glass, uint32_t scale) {
    uint32_t width;
    uint32_t height;
    if (glass != NULL) dg_glass_extent(glass, scale, &width, &height);
    else dg_flat_extent(dg_frame_at(lcd, 0), scale, &width, &height);

    host_put_number("width", width);
    host_put_number("height", height);
    host_put_end();
}

dg_surface *web_surface_new(uint8_t *pixels, uint32_t width, uint32_t height, uint32_t scale) {
    dg_surface *surface = calloc(1, sizeof *surface);
    if (surface == NULL) return NULL;

    surface->image = (dg_image){NULL, width, height, (ptrdiff_t)width * WEB_PIXEL_SIZE};
    surface->image.pixels = pixels;
    surface->scale = scale;
    return surface;
}

void web_put_update(dg_lcd *lcd, dg_glass *glass, uint64_t now_ns, dg_surface *surface) {
    const dg_rect drawn = glass != NULL ? dg_glass_update(glass, now_ns, surface)
                                        : dg_flat_update(lcd, now_ns, surface);
    host_put_number("x", drawn.x);
    host_put_number("y", drawn.y);
    host_put_number("width", drawn.width);
    host_put_number("height", drawn.height);
    host_put_end();
}
