/* One libdotglass, loaded by path, so that two of them can live in one process. */
#ifndef COMPAT_LIBRARY_H
#define COMPAT_LIBRARY_H

#include <dotglass/dotglass.h>

// clang-format off
#define LIBRARY_FUNCTIONS(X) \
    X(size_t, dg_size, const char *, const char *, dg_error *) \
    X(dg_lcd *, dg_new, const char *, const char *) \
    X(dg_lcd *, dg_init, void *, size_t, const char *, const char *, dg_error *) \
    X(void, dg_free, dg_lcd *) \
    X(void, dg_write, dg_lcd *, uint64_t, bool, uint8_t) \
    X(uint8_t, dg_read, dg_lcd *, uint64_t, bool) \
    X(bool, dg_select, dg_lcd *, uint8_t) \
    X(uint64_t, dg_ready_at, const dg_lcd *, uint64_t) \
    X(uint64_t, dg_bus_time, const dg_lcd *) \
    X(dg_pins, dg_drive, dg_lcd *, uint64_t, dg_pins) \
    X(dg_pins, dg_idle_pins, const dg_lcd *) \
    X(dg_pins, dg_bus_pins, const dg_lcd *) \
    X(const char *, dg_pin_name, const dg_lcd *, dg_pins) \
    X(dg_pins, dg_pin_find, const dg_lcd *, const char *) \
    X(bool, dg_i2c_write, dg_lcd *, uint64_t, uint8_t, uint8_t) \
    X(bool, dg_i2c_read, dg_lcd *, uint64_t, uint8_t, uint8_t *) \
    X(void, dg_assume_recorded, dg_lcd *, dg_pins, uint32_t, bool) \
    X(void, dg_assume_ready, dg_lcd *, uint8_t) \
    X(void, dg_host_init, dg_lcd *, uint64_t *, dg_width) \
    X(bool, dg_host_init_step, dg_lcd *, uint64_t *, dg_width, uint32_t) \
    X(void, dg_host_wait, dg_lcd *, uint64_t *) \
    X(void, dg_host_command, dg_lcd *, uint64_t *, uint8_t) \
    X(void, dg_host_data, dg_lcd *, uint64_t *, uint8_t) \
    X(dg_status, dg_host_goto, dg_lcd *, uint64_t *, uint16_t, uint16_t, dg_error *) \
    X(dg_status, dg_host_print, dg_lcd *, uint64_t *, uint16_t, uint16_t, const char *, \
      dg_error *) \
    X(const dg_frame *, dg_frame_at, dg_lcd *, uint64_t) \
    X(uint64_t, dg_next_change, const dg_lcd *, uint64_t) \
    X(size_t, dg_row_text, const dg_lcd *, uint16_t, char *, size_t) \
    X(size_t, dg_row_codes, const dg_lcd *, uint16_t, uint8_t *, size_t) \
    X(bool, dg_row_shows, const dg_lcd *, uint16_t, const char *) \
    X(bool, dg_get_glyph, const dg_lcd *, uint8_t, dg_glyph *) \
    X(bool, dg_set_glyph, dg_lcd *, uint8_t, const dg_glyph *) \
    X(size_t, dg_encode, const dg_lcd *, const char *, uint8_t *, dg_error *) \
    X(size_t, dg_decode, const dg_lcd *, uint8_t, char *, size_t) \
    X(const dg_module *, dg_module_of, const dg_lcd *) \
    X(size_t, dg_settings_text, const dg_lcd *, char *, size_t) \
    X(size_t, dg_catalogue_name, size_t, char *, size_t) \
    X(const char *, dg_setting_choice, const char *, size_t) \
    X(bool, dg_backlight, const dg_lcd *) \
    X(uint8_t, dg_selected, const dg_lcd *) \
    X(uint32_t, dg_address, const dg_lcd *, uint8_t) \
    X(bool, dg_busy, const dg_lcd *, uint64_t, uint8_t) \
    X(const char *, dg_register, const dg_lcd *, uint8_t, size_t, uint32_t *) \
    X(const char *, dg_memory, const dg_lcd *, size_t, size_t *, size_t *) \
    X(bool, dg_peek, const dg_lcd *, uint8_t, size_t, size_t, dg_byte *) \
    X(void, dg_flat_extent, const dg_frame *, uint32_t, uint32_t *, uint32_t *) \
    X(bool, dg_flat_render, const dg_frame *, uint32_t, const dg_image *) \
    X(dg_glass *, dg_glass_new, dg_lcd *, const char *, dg_error *) \
    X(void, dg_glass_free, dg_glass *) \
    X(dg_status, dg_glass_set, dg_glass *, const char *, dg_error *) \
    X(void, dg_glass_extent, const dg_glass *, uint32_t, uint32_t *, uint32_t *) \
    X(void, dg_glass_render, dg_glass *, uint64_t, const dg_image *) \
    X(uint64_t, dg_glass_next_change, dg_glass *, uint64_t) \
    X(void, dg_glass_settle, dg_glass *, uint64_t) \
    X(uint8_t, dg_glass_darkness, dg_glass *, uint64_t, uint16_t, uint16_t) \
    X(size_t, dg_snapshot_size, const dg_lcd *) \
    X(dg_status, dg_snapshot_save, const dg_lcd *, void *, size_t, dg_error *) \
    X(dg_status, dg_snapshot_load, dg_lcd *, const void *, size_t, dg_error *) \
    X(void, dg_on_diagnostic, dg_lcd *, dg_diagnostic_fn, void *) \
    X(void, dg_on_event, dg_lcd *, dg_event_fn, void *) \
    X(void, dg_on_access, dg_lcd *, dg_access_fn, void *) \
    X(uint32_t, dg_diagnostic_count, const dg_lcd *, dg_diagnostic_id) \
    X(const char *, dg_diagnostic_name, dg_diagnostic_id)
// clang-format on

typedef struct library {
    void *handle;
    uint32_t diagnostic_ids;                                   /* how many it has */
#define MEMBER(result, name, ...) result (*name)(__VA_ARGS__); // NOLINT(*-macro-parentheses)
    LIBRARY_FUNCTIONS(MEMBER)
#undef MEMBER
} library;

/* Each gives up on failure. `function` is the address of a function pointer. */
void library_open(library *library, const char *path);
void library_find(const library *library, const char *name, void *function);

#endif
