/* simavr's own loaders take a damaged file without a word, so ELF goes through libelf, and HEX is
 * checked line by line here. */
#include "frontends/avr/firmware.h"

#include "lib/text/names.h"

#include <errno.h>
#include <gelf.h>

enum {
    FIRMWARE_EEPROM_BASE = 0x810000,
    FIRMWARE_FUSE_BASE = 0x820000,
    FIRMWARE_MAX_RECORD = 5 + 255
};

typedef enum firmware_record {
    FIRMWARE_DATA,
    FIRMWARE_END,
    FIRMWARE_SEGMENT,
    FIRMWARE_START,
    FIRMWARE_UPPER,
    FIRMWARE_ENTRY
} firmware_record;

/* False if it is neither flash nor EEPROM. Fuses and signatures are passed over. */
static bool firmware_store(firmware *image, uint64_t address, const uint8_t *bytes, uint64_t size) {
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

/* avr-libc leaves a note of sizes, which ends with the device's name. */
static void firmware_find_mcu(firmware *image, Elf *elf) {
    size_t names = 0;
    GElf_Shdr header;
    for (Elf_Scn *section = NULL;
         elf_getshdrstrndx(elf, &names) == 0 && (section = elf_nextscn(elf, section)) != NULL;) {
        const char *name =
            gelf_getshdr(section, &header) != NULL ? elf_strptr(elf, names, header.sh_name) : NULL;
        const Elf_Data *data = name != NULL && strcmp(name, ".note.gnu.avr.deviceinfo") == 0
                                   ? elf_rawdata(section, NULL)
                                   : NULL;
        const char *note = data != NULL ? data->d_buf : NULL;
        for (size_t at = 48; note != NULL && at + 3 < data->d_size; at++) {
            if (memcmp(note + at, "\0at", 3) == 0)
                (void)snprintf(image->mcu, sizeof image->mcu, "%.*s", (int)(data->d_size - at - 1),
                               note + at + 1);
        }
    }
}

/* Returns what is wrong, or NULL. */
static const char *firmware_read_elf(firmware *image, Elf *elf) {
    GElf_Ehdr header;
    size_t count = 0;
    if (elf == NULL || gelf_getehdr(elf, &header) == NULL)
        return "the ELF file is damaged or cut off";
    if (header.e_machine != EM_AVR) return "it is an ELF file, but not for an AVR";
    if (header.e_type != ET_EXEC) return "it is an object file; link it first";
    if (elf_getphdrnum(elf, &count) != 0) return "the ELF file is damaged or cut off";
    for (size_t i = 0; i < count; i++) {
        GElf_Phdr segment;
        if (gelf_getphdr(elf, (int)i, &segment) == NULL)
            return "the ELF file is damaged or cut off";
        if (segment.p_type != PT_LOAD || segment.p_filesz == 0) continue;
        const Elf_Data *data = elf_getdata_rawchunk(elf, (int64_t)segment.p_offset,
                                                    (size_t)segment.p_filesz, ELF_T_BYTE);
        if (data == NULL) return "the ELF file is damaged or cut off";
        if (!firmware_store(image, segment.p_paddr, data->d_buf, data->d_size))
            return "a part of it lies outside any AVR's flash";
    }
    firmware_find_mcu(image, elf);
    return NULL;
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

/* Addresses below `floor` count from there. */
static const char *firmware_read_hex(firmware *image, FILE *stream, uint64_t floor,
                                     uint64_t *number) {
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

/* NULL on failure. `first` is its first byte, which is still to be read. */
static FILE *firmware_open(const char *path, int *first, dg_error *error) {
    FILE *stream = fopen(path, "rb");
    *first = stream != NULL ? getc(stream) : EOF;
    if (stream != NULL && !ferror(stream)) {
        (void)ungetc(*first, stream);
        return stream;
    }

    (void)tool_fail(error, DG_ERROR_IO, "%s: cannot read: %s", path, strerror(errno));
    if (stream != NULL) (void)fclose(stream);
    return NULL;
}

static dg_status firmware_judge(const char *path, uint64_t line, const char *fault,
                                dg_error *error) {
    if (fault == NULL) return DG_OK;
    return line > 0 ? tool_fail(error, DG_ERROR_FORMAT, "%s:%" PRIu64 ": %s", path, line, fault)
                    : tool_fail(error, DG_ERROR_FORMAT, "%s: %s", path, fault);
}

dg_status firmware_load(firmware *image, const char *path, dg_error *error) {
    int first;
    FILE *stream = firmware_open(path, &first, error);
    if (stream == NULL) return DG_ERROR_IO;

    memset(image, 0xFF, sizeof *image);
    image->flash_size = image->eeprom_size = 0;
    image->mcu[0] = '\0';

    const char *fault;
    uint64_t line = 0;
    if (first == ELFMAG0) {
        Elf *elf =
            elf_version(EV_CURRENT) != EV_NONE ? elf_begin(fileno(stream), ELF_C_READ, NULL) : NULL;
        fault = firmware_read_elf(image, elf);
        (void)elf_end(elf);
    } else {
        fault = firmware_read_hex(image, stream, 0, &line);
    }
    (void)fclose(stream);

    if (fault == NULL && image->flash_size == 0) fault = "it holds no code";
    return firmware_judge(path, line, fault, error);
}

static const char *firmware_read_bytes(firmware *image, FILE *stream) {
    image->eeprom_size = (uint32_t)fread(image->eeprom, 1, sizeof image->eeprom, stream);
    if (ferror(stream)) return strerror(errno);
    return getc(stream) != EOF ? "it is larger than any AVR's EEPROM" : NULL;
}

dg_status firmware_load_eeprom(firmware *image, const char *path, dg_error *error) {
    int first;
    FILE *stream = firmware_open(path, &first, error);
    if (stream == NULL) return DG_ERROR_IO;

    memset(image->eeprom, 0xFF, sizeof image->eeprom);
    image->eeprom_size = 0;

    uint64_t line = 0;
    const bool hex = tool_has_suffix(path, ".eep") || tool_has_suffix(path, ".hex") ||
                     (first == ':' && !tool_has_suffix(path, ".bin"));
    const char *fault = hex ? firmware_read_hex(image, stream, FIRMWARE_EEPROM_BASE, &line)
                            : firmware_read_bytes(image, stream);
    (void)fclose(stream);
    return firmware_judge(path, line, fault, error);
}
