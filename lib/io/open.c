/* A module whose ROM may come from a file. */
#include "lib/core/lcd.h"
#include "lib/io/charset.h"
#include "lib/io/fontfile.h"

#define OPEN_SEPARATORS " \t\r\n,;"

/* Rewrites the settings as the core takes them, and leaves the font file's path, if any. A
 * file of `large` glyphs leaves the built-in ROM in place. */
static void open_split(const char *text, bool large, dg_string *plain, dg_string *font) {
    dg_string value = {0};
    while (*(text += strspn(text, OPEN_SEPARATORS)) != '\0') {
        const size_t key_length = strcspn(text, OPEN_SEPARATORS "=");
        const bool rom = key_length == 3 && dg_has_prefix(text, "rom");
        const size_t start = plain->length;
        dg_string_add(plain, " %.*s", (int)key_length, text);
        text += key_length + strspn(text + key_length, " ");
        if (*text != '=') continue;
        text += 1 + strspn(text + 1, " ");
        const bool quoted = *text == '"';
        const size_t length = strcspn(text + quoted, quoted ? "\"" : OPEN_SEPARATORS);
        dg_string_cut(&value, 0);
        dg_string_bytes(&value, text + quoted, length);
        text += quoted + length;
        text += *text == '"';
        const bool file = rom && dg_rom_is_file(dg_string_text(&value), dg_string_text(&value));
        if (rom) dg_string_cut(font, 0);
        if (file) dg_string_add(font, "%s", dg_string_text(&value));
        dg_string_add(plain, file ? "=custom" : "=");
        for (size_t i = 0; i < value.length && !file; i++) {
            if (value.bytes[i] != ' ') dg_string_bytes(plain, value.bytes + i, 1);
        }
        dg_string_add(plain, ",");
        if (file && large) dg_string_cut(plain, start);
    }
    plain->failed |= value.failed;
    dg_string_free(&value);
}

/* The large font lies behind the module, so that dg_free() releases both. */
static dg_lcd *open_new(const char *module, const char *settings, dg_large_font **large,
                        dg_error *error) {
    const size_t size = dg_align(dg_size(module, settings, error));
    if (size == 0) return NULL;

    uint8_t *memory = calloc(1, size + (large != NULL ? sizeof **large : 0));
    dg_lcd *lcd = dg_init(memory, size, module, settings, NULL);
    if (lcd == NULL) {
        free(memory);
        (void)dg_io_no_memory(error);
        return NULL;
    }
    if (large == NULL) return lcd;

    lcd->context.large_font = *large = (void *)(memory + size);
    dg_charset_fill(*large, dg_setting_choice("charset", lcd->settings.choice[DG_SET_CHARSET]));
    return lcd;
}

dg_lcd *dg_open(const char *module, const char *settings, dg_error *error) {
    const bool has_large = dg_size(module, "charset=big5", NULL) > 0;
    dg_large_font *large = NULL;
    dg_string plain = {0};
    dg_string font = {0};
    dg_lcd *lcd = NULL;

    open_split(settings != NULL ? settings : "", has_large, &plain, &font);
    if (plain.failed || font.failed) (void)dg_io_no_memory(error);
    else lcd = open_new(module, plain.bytes, has_large ? &large : NULL, error);

    if (lcd != NULL && font.length > 0 && dg_font_load(lcd, large, font.bytes, error) != DG_OK) {
        dg_free(lcd);
        lcd = NULL;
    }
    dg_string_free(&plain);
    dg_string_free(&font);
    return lcd;
}
