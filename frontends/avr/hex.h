/* An AVR's memories, and Intel HEX, checked line by line. */
#ifndef DG_FRONT_HEX_H
#define DG_FRONT_HEX_H

#include "frontends/common/tool.h"

enum {
    FIRMWARE_MAX_FLASH = 1 << 18,
    FIRMWARE_MAX_EEPROM = 1 << 13,
    FIRMWARE_EEPROM_BASE = 0x810000
};

typedef struct firmware {
    uint8_t flash[FIRMWARE_MAX_FLASH], eeprom[FIRMWARE_MAX_EEPROM];
    uint32_t flash_size, eeprom_size;
    char mcu[32]; /* that it was built for, if it says */
} firmware;

void firmware_erase(firmware *image);

/* False if it is neither flash nor EEPROM. Fuses and signatures are passed over. */
bool firmware_store(firmware *image, uint64_t address, const uint8_t *bytes, uint64_t size);

/* Returns what is wrong with line `number`, or NULL. Addresses below `floor` count from there. */
const char *firmware_read_hex(firmware *image, FILE *stream, uint64_t floor, uint64_t *number);

/* The error for a fault, if there is one. Line 0 is the whole file. */
dg_status firmware_judge(const char *path, uint64_t line, const char *fault, dg_error *error);

#endif
