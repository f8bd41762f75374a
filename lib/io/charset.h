/* The characters of a large ROM, as the platform's iconv knows them. */
#ifndef DG_IO_CHARSET_H
#define DG_IO_CHARSET_H

#include "emu/chip/outputs.h"

/* `name` is a value of the setting `charset`. If the platform lacks it, the font stays as it is. */
void dg_charset_fill(dg_large_font *font, const char *name);

#endif
