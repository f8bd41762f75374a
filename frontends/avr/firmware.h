/* Firmware from an ELF or Intel HEX file. */
#ifndef DG_FRONT_FIRMWARE_H
#define DG_FRONT_FIRMWARE_H

#include "frontends/common/tool.h"

enum { FIRMWARE_MAX_FLASH = 1 << 18, FIRMWARE_MAX_EEPROM = 1 << 13 };

typedef struct firmware {
    uint8_t flash[FIRMWARE_MAX_FLASH], eeprom[FIRMWARE_MAX_EEPROM];
    uint32_t flash_size, eeprom_size;
    char mcu[32]; /* that it was built for, if it says */
} firmware;

dg_status firmware_load(firmware *image, const char *path, dg_error *error);

/* Replaces its EEPROM, from Intel HEX or from plain bytes. */
dg_status firmware_load_eeprom(firmware *image, const char *path, dg_error *error);

#endif
