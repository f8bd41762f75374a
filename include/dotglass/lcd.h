/* Making a module, and its bus one strobe at a time. */
#ifndef DOTGLASS_LCD_H
#define DOTGLASS_LCD_H

#include <dotglass/base.h>

DG_BEGIN_DECLS

/* `module` is a part number or COLSxROWS. `settings` is NULL, or KEY=VALUE pairs separated by
 * spaces: "chip=st7066u osc=190kHz". On NULL, dg_size() with the same arguments gives the cause. */
DG_API dg_lcd *dg_new(const char *module, const char *settings);

/* Frees what dg_new() or dg_open() returned. NULL is fine. */
DG_API void dg_free(dg_lcd *lcd);

/* The bytes that dg_init() needs, or 0 if the module or a setting is wrong. */
DG_API size_t dg_size(const char *module, const char *settings, dg_error *error);

/* Makes a module in the caller's memory, which is aligned as a uint64_t and must not move.
 * There is nothing to release. */
DG_API dg_lcd *dg_init(void *memory, size_t size, const char *module, const char *settings,
                       dg_error *error);

/* One write strobe, latched at now_ns. `select` is the level on RS, A0 or C/D, and `data` the
 * levels of D7..D0: an HD44780 nibble is in bits 7-4, a SED1200 or uPD7228 nibble in bits 3-0.
 * With interface=serial it is a whole byte. */
DG_API void dg_write(dg_lcd *lcd, uint64_t now_ns, bool select, uint8_t data);

/* One read strobe. Pins that the chip does not drive read 0. */
DG_API uint8_t dg_read(dg_lcd *lcd, uint64_t now_ns, bool select);

/* Sends later strobes to controller `chip`, from 0. It also stands for a pulse on /CS, which
 * restarts the nibble order of a SED1200 or uPD7228. False if there is no such controller. */
DG_API bool dg_select(dg_lcd *lcd, uint8_t chip);

/* The first instant, from now_ns on, at which the selected controller takes a write. */
DG_API uint64_t dg_ready_at(const dg_lcd *lcd, uint64_t now_ns);

/* The time of the latest bus access. */
DG_API uint64_t dg_bus_time(const dg_lcd *lcd);

/* Switches the supply. Off, the chips forget everything, the bus is dead, and the dots fade; on is
 * a cold start. Callbacks, counts, the glass and the frame's change counter go on. Switching to the
 * present state does nothing. */
DG_API void dg_power(dg_lcd *lcd, uint64_t now_ns, bool on);
DG_API bool dg_powered(const dg_lcd *lcd);

/* For a host clock that restarts or wraps: the instant old_ns is called new_ns from now on. Busy
 * time, blink and fading go on undisturbed. */
DG_API void dg_rebase(dg_lcd *lcd, uint64_t old_ns, uint64_t new_ns);

/* Changes osc, clock, timing, busy, allow or supply at now_ns. `allow` replaces the old list. An
 * instruction that is running keeps its time, unless timing goes off. On failure nothing
 * changes. */
DG_API dg_status dg_set(dg_lcd *lcd, uint64_t now_ns, const char *settings, dg_error *error);

DG_END_DECLS

#endif
