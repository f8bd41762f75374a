#include "lib/io/fontfile.h"

#include "lib/io/outfile.h"
#include "lib/io/source.h"
#include "lib/io/system.h"
#include "lib/text/utf8.h"

enum { FONTFILE_VERSION = 1, FONTFILE_NO_CODE = -1 };

typedef struct fontfile_reader {
    dg_source source;
    dg_lcd *lcd;
    dg_large_font *large; /* or NULL */
    dg_glyph glyph;
    int code;
    size_t rows;
    uint64_t glyph_line, code_line[DG_CODES];
    bool has_header;
} fontfile_reader;

#define FONTFILE_FAIL(reader, ...)                                                                 \
    dg_io_fail_at(error, (reader)->source.name, (reader)->source.line, __VA_ARGS__)

static bool fontfile_hex(const char *word, uint32_t most, uint32_t *value) {
    char *end;
    const unsigned long number = strtoul(word, &end, 16);
    *value = (uint32_t)number;
    return dg_hex_digit(*word) >= 0 && *end == '\0' && number <= most;
}

static dg_status fontfile_end_large(fontfile_reader *reader, dg_error *error) {
    const size_t index = dg_large_index((uint32_t)reader->code);
    if (reader->rows < DG_LARGE_SIDE)
        return dg_io_fail_at(error, reader->source.name, reader->glyph_line,
                             "code %04X has %zu rows of dots; a large glyph has 16",
                             (unsigned)reader->code, reader->rows);

    reader->large->drawn[index] = true;
    if (reader->glyph.unicode[0] != 0)
        reader->large->unicode[index] =
            reader->glyph.unicode[0] <= UINT16_MAX ? (uint16_t)reader->glyph.unicode[0] : 0;
    return DG_OK;
}

static dg_status fontfile_claim_large(fontfile_reader *reader, const char *word, uint32_t *code,
                                      dg_error *error) {
    if (word == NULL || !fontfile_hex(word, UINT16_MAX, code) ||
        dg_large_index(*code) == DG_LARGE_CODES)
        return FONTFILE_FAIL(reader, "on the %s, `code` needs two bytes in hex, from A140 on",
                             dg_module_of(reader->lcd)->controller);
    if (reader->large->drawn[dg_large_index(*code)])
        return FONTFILE_FAIL(reader, "code %04X stands on an earlier line already",
                             (unsigned)*code);
    return DG_OK;
}

static dg_status fontfile_claim_small(fontfile_reader *reader, const char *word, uint32_t *code,
                                      dg_error *error) {
    if (word == NULL || !fontfile_hex(word, UINT8_MAX, code))
        return FONTFILE_FAIL(reader, "`code` needs a byte in hex, from 00 to FF");
    if (reader->code_line[*code] != 0)
        return FONTFILE_FAIL(reader, "code %02X stands on line %" PRIu64 " already",
                             (unsigned)*code, reader->code_line[*code]);

    reader->code_line[*code] = reader->source.line;
    return DG_OK;
}

static dg_status fontfile_end_glyph(fontfile_reader *reader, dg_error *error) {
    if (reader->code == FONTFILE_NO_CODE) return DG_OK;
    if (reader->large != NULL) return fontfile_end_large(reader, error);
    if (reader->rows < 7) {
        return dg_io_fail_at(error, reader->source.name, reader->glyph_line,
                             "code %02X has %zu rows of dots; a glyph has 7 to 10",
                             (unsigned)reader->code, reader->rows);
    }
    (void)dg_set_glyph(reader->lcd, (uint8_t)reader->code, &reader->glyph);
    return DG_OK;
}

static dg_status fontfile_code(fontfile_reader *reader, char *rest, dg_error *error) {
    uint32_t code = 0;
    const char *word = strtok_r(NULL, " \t,", &rest);
    dg_status status = fontfile_end_glyph(reader, error);
    if (status == DG_OK)
        status = reader->large != NULL ? fontfile_claim_large(reader, word, &code, error)
                                       : fontfile_claim_small(reader, word, &code, error);
    if (status != DG_OK) return status;

    reader->glyph_line = reader->source.line;
    reader->code = (int)code;
    reader->glyph = (dg_glyph){0};
    reader->rows = 0;
    for (size_t i = 0; (word = strtok_r(NULL, " \t,", &rest)) != NULL; i++) {
        if (i == 2 || !dg_has_prefix(word, "U+") ||
            !fontfile_hex(word + 2, i == 0 ? 0x10FFFF : 0xFFFF, &code) || !dg_is_printable(code)) {
            return FONTFILE_FAIL(
                reader, "'%.40s' is no printable character such as U+0041; a code has at most two",
                word);
        }
        reader->glyph.unicode[i] = code;
    }
    return DG_OK;
}

static dg_status fontfile_base(fontfile_reader *reader, const char *rom, dg_error *error) {
    if (reader->large != NULL) return FONTFILE_FAIL(reader, "large glyphs have no `base`");
    if (reader->code != FONTFILE_NO_CODE || rom == NULL)
        return FONTFILE_FAIL(reader, "`base` names a built-in ROM, before the first code");
    char settings[64];
    (void)snprintf(settings, sizeof settings, "rom=%.40s", rom);
    if (dg_size("1x1", settings, error) == 0)
        return dg_io_locate(error, DG_ERROR_FORMAT, reader->source.name, reader->source.line);
    dg_lcd *base = dg_new("1x1", settings);
    if (base == NULL) return dg_io_no_memory(error);
    for (unsigned code = 0; code < 256; code++) {
        dg_glyph glyph;
        if (dg_get_glyph(base, (uint8_t)code, &glyph))
            (void)dg_set_glyph(reader->lcd, (uint8_t)code, &glyph);
    }
    dg_free(base);
    return DG_OK;
}

static dg_status fontfile_large_row(fontfile_reader *reader, const char *word, const char *more,
                                    dg_error *error) {
    if (strspn(word, "#.") != DG_LARGE_SIDE || word[DG_LARGE_SIDE] != '\0' || more != NULL)
        return FONTFILE_FAIL(reader, "'%.40s' is neither `code` nor a row of 16 dots, each # or .",
                             word);
    if (reader->code == FONTFILE_NO_CODE || reader->rows == DG_LARGE_SIDE)
        return FONTFILE_FAIL(reader, "a `code` line is missing: a large glyph has 16 rows");

    uint16_t *row = &reader->large->rows[dg_large_index((uint32_t)reader->code)][reader->rows++];
    for (; *word != '\0'; word++) *row = (uint16_t)(*row << 1 | (*word == '#'));
    return DG_OK;
}

static dg_status fontfile_line(fontfile_reader *reader, char *line, dg_error *error) {
    char *rest = NULL;
    line[strcspn(line, ";")] = '\0';
    const char *word = strtok_r(line, " \t", &rest);
    if (word == NULL) return DG_OK;
    if (!reader->has_header) {
        const char *version = strtok_r(NULL, " \t", &rest);
        const long number =
            version != NULL && dg_same_name(word, "dotglass-font") ? strtol(version, NULL, 10) : 0;
        reader->has_header = true;
        if (number < 1)
            return FONTFILE_FAIL(reader, "a font file starts with the line `dotglass-font 1`");
        if (number == FONTFILE_VERSION) return DG_OK;
        return dg_io_locate(error,
                            dg_io_fail(error, DG_ERROR_VERSION,
                                       "font format %ld is newer than this release's", number),
                            reader->source.name, reader->source.line);
    }
    if (dg_same_name(word, "code")) return fontfile_code(reader, rest, error);
    if (dg_same_name(word, "base"))
        return fontfile_base(reader, strtok_r(NULL, " \t", &rest), error);
    if (reader->large != NULL)
        return fontfile_large_row(reader, word, strtok_r(NULL, " \t", &rest), error);
    if (strspn(word, "#.") != 5 || word[5] != '\0' || strtok_r(NULL, " \t", &rest) != NULL) {
        return FONTFILE_FAIL(
            reader, "'%.40s' is neither `code` nor a row of five dots such as .###.", word);
    }
    if (reader->code == FONTFILE_NO_CODE || reader->rows == DG_COUNT(reader->glyph.rows))
        return FONTFILE_FAIL(reader, "a `code` line is missing: a glyph has 7 to 10 rows");
    for (size_t i = 0; i < 5; i++)
        reader->glyph.rows[reader->rows] |= (uint8_t)((word[i] == '#') << (4 - i));
    reader->rows++;
    return DG_OK;
}

dg_status dg_font_load(dg_lcd *lcd, dg_large_font *large, const char *path, dg_error *error) {
    fontfile_reader reader = {.lcd = lcd, .large = large, .code = FONTFILE_NO_CODE};
    dg_status status = dg_source_open(&reader.source, path, error);
    while (status == DG_OK) {
        char *line;
        status = dg_source_line(&reader.source, &line, error);
        if (status != DG_OK || line == NULL) break;
        status = fontfile_line(&reader, line, error);
    }
    if (status == DG_OK)
        status = reader.has_header ? fontfile_end_glyph(&reader, error)
                                   : dg_io_fail_at(error, path, 0, "the font file is empty");
    dg_source_close(&reader.source);
    return status;
}

dg_status dg_font_save(const dg_lcd *lcd, const char *path, dg_error *error) {
    dg_outfile file;
    const dg_status status = dg_outfile_open(&file, path, DG_OUTPUT_FONT, error);
    if (status != DG_OK) return status;
    (void)fprintf(file.stream, "dotglass-font %d\n", FONTFILE_VERSION);
    for (unsigned code = 0; code < 256; code++) {
        dg_glyph glyph;
        (void)dg_get_glyph(lcd, (uint8_t)code, &glyph);
        (void)fprintf(file.stream, "\ncode %02X", code);
        for (size_t i = 0; i < 2 && glyph.unicode[i] != 0; i++)
            (void)fprintf(file.stream, " U+%04" PRIX32, glyph.unicode[i]);
        for (size_t dot = 0; dot < 5 * DG_COUNT(glyph.rows); dot++) {
            (void)fprintf(file.stream, dot % 5 == 0 ? "\n%c" : "%c",
                          glyph.rows[dot / 5] >> (4 - dot % 5) & 1 ? '#' : '.');
        }
        (void)fputc('\n', file.stream);
    }
    return dg_outfile_commit(&file, error);
}

bool dg_rom_is_file(const char *value, const char *path) {
    for (size_t i = 0; dg_setting_choice("rom", i) != NULL; i++) {
        if (dg_same_name(value, dg_setting_choice("rom", i))) return false;
    }
    return strpbrk(value, "./") != NULL || dg_file_exists(path);
}
