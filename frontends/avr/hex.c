#include "frontends/avr/hex.h"

#include "lib/text/names.h"

enum { FIRMWARE_FUSE_BASE = 0x820000, FIRMWARE_MAX_RECORD = 5 + 255 };

typedef enum firmware_record {
    FIRMWARE_DATA,
    FIRMWARE_END,
    FIRMWARE_SEGMENT,
    FIRMWARE_START,
    FIRMWARE_UPPER,
    FIRMWARE_ENTRY
} firmware_record;

bool firmware_store(firmware *image, uint64_t address, const uint8_t *bytes, uint64_t size) {
    const bool eeprom = address >= FIRMWARE_EEPROM_BASE;
    const uint64_t room = eeprom ? FIRMWARE_MAX_EEPROM : FIRMWARE_MAX_FLASH;
    uint32_t *used = eeprom ? &image->eeprom_size : &image->flash_size;
    if (address >= FIRMWARE_FUSE_BASE || size == 0) return true;
    if (eeprom) address -= FIRMWARE_EEPROM_BASE;
    if (size > room || address > room - size) return false;
    memcpy((eeprom ? image->eeprom : image->flash) + address, bytes, (size_t)size);
    if (address + size > *used) *used = (uint32_t)(address + size);
    return true;
}

void firmware_erase(firmware *image) {
    memset(image, 0xFF, sizeof *image);
    image->flash_size = image->eeprom_size = 0;
    image->mcu[0] = '\0';
}

/* One line's characters but for blanks, byte-order marks and the zeroes of UTF-16. */
static bool firmware_read_line(FILE *stream, char *line, size_t size) {
    size_t length = 0;
    int character;
    while ((character = getc(stream)) != EOF && character != '\n' &&
           !(character == '\r' && length > 0)) {
        if (character > ' ' && character < 0x80 && length + 1 < size)
            line[length++] = (char)character;
    }
    /* The rest of a CR LF, which would count as a line. */
    while (character == '\r' && (character = getc(stream)) == 0) character = '\r';
    if (character != '\n' && character != EOF) (void)ungetc(character, stream);
    line[length] = '\0';
    return character != EOF || length > 0;
}

static const char *firmware_decode_record(const char *line, uint8_t *record) {
    size_t count = 0;
    unsigned sum = 0;
    if (*line++ != ':')
        return "it is neither an ELF file nor Intel HEX, whose lines start with a colon";
    for (; count < FIRMWARE_MAX_RECORD && dg_hex_digit(line[0]) >= 0 && dg_hex_digit(line[1]) >= 0;
         line += 2) {
        sum += record[count++] = (uint8_t)(dg_hex_digit(line[0]) * 16 + dg_hex_digit(line[1]));
    }
    if (*line != '\0' || count < 5 || count != 5U + record[0] || record[3] > FIRMWARE_ENTRY)
        return "the record is damaged or cut off";
    return sum % 256 == 0 ? NULL : "the record's checksum is wrong";
}

const char *firmware_read_hex(firmware *image, FILE *stream, uint64_t floor, uint64_t *number) {
    char line[2 * FIRMWARE_MAX_RECORD + 3];
    uint64_t base = 0;
    while (firmware_read_line(stream, line, sizeof line)) {
        uint8_t record[FIRMWARE_MAX_RECORD] = {0};
        ++*number;
        if (line[0] == '\0') continue;
        const char *fault = firmware_decode_record(line, record);
        if (fault != NULL || record[3] == FIRMWARE_END) return fault;
        if (record[3] == FIRMWARE_SEGMENT || record[3] == FIRMWARE_UPPER)
            base = (uint64_t)(record[4] << 8 | record[5]) << (record[3] == FIRMWARE_UPPER ? 16 : 4);

        const uint64_t address = base + (uint64_t)(record[1] << 8 | record[2]);
        if (record[3] == FIRMWARE_DATA &&
            !firmware_store(image, address < floor ? floor + address : address, record + 4,
                            record[0]))
            return floor > 0 ? "the address is outside any AVR's EEPROM"
                             : "the address is outside any AVR's flash";
    }
    return "the file is cut off: it has no end record";
}

dg_status firmware_judge(const char *path, uint64_t line, const char *fault, dg_error *error) {
    if (fault == NULL) return DG_OK;
    return line > 0 ? tool_fail(error, DG_ERROR_FORMAT, "%s:%" PRIu64 ": %s", path, line, fault)
                    : tool_fail(error, DG_ERROR_FORMAT, "%s: %s", path, fault);
}
