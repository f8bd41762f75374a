/* Font files. docs/fonts.md specifies the format. */
#ifndef DG_IO_FONTFILE_H
#define DG_IO_FONTFILE_H

#include "lib/io/support.h"

dg_status dg_font_load(dg_lcd *lcd, const char *path, dg_error *error); /* needs rom=custom */
dg_status dg_font_save(const dg_lcd *lcd, const char *path, dg_error *error);

/* Whether a value of `rom` is the file at `path`, and not a built-in name or a misspelling of one.
 */
bool dg_rom_is_file(const char *value, const char *path);

#endif
