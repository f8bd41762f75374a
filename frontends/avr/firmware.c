/* simavr's own loaders take a damaged file without a word, so ELF goes through libelf, and HEX
 * through hex.c. */
#include "frontends/avr/firmware.h"

#include <errno.h>
#include <gelf.h>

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

dg_status firmware_load(firmware *image, const char *path, dg_error *error) {
    int first;
    FILE *stream = firmware_open(path, &first, error);
    if (stream == NULL) return DG_ERROR_IO;

    firmware_erase(image);

    const char *fault;
    uint64_t line = 0;
    if (first == ELFMAG0 && ftell(stream) < 0) {
        fault = "an ELF file cannot come through a pipe; name the file";
    } else if (first == ELFMAG0) {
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
