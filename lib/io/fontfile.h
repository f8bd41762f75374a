/* Font files. docs/fonts.md specifies the format. */
#ifndef DG_IO_FONTFILE_H
#define DG_IO_FONTFILE_H

#include "emu/chip/outputs.h"
#include "lib/io/support.h"

/* Into `large`; or if that is NULL, into the module, which has rom=custom. */
dg_status dg_font_load(dg_lcd *lcd, dg_large_font *large, const char *path, dg_error *error);
dg_status dg_font_save(const dg_lcd *lcd, const char *path, dg_error *error);

/* Whether a value of `rom` is the file at `path`, and not a built-in name or a misspelling of one.
 */
bool dg_rom_is_file(const char *value, const char *path);

#endif
