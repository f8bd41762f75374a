/* Firmware from an ELF or Intel HEX file. */
#ifndef DG_FRONT_FIRMWARE_H
#define DG_FRONT_FIRMWARE_H

#include "frontends/avr/hex.h"

dg_status firmware_load(firmware *image, const char *path, dg_error *error);

/* Replaces its EEPROM, from Intel HEX or from plain bytes. */
dg_status firmware_load_eeprom(firmware *image, const char *path, dg_error *error);

#endif
