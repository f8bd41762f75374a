/* A module whose ROM may come from a file. */
#include "lib/io/fontfile.h"

#define OPEN_SEPARATORS " \t\r\n,;"

/* Rewrites the settings as the core takes them, and leaves the font file's path, if any. */
static void open_split(const char *text, dg_string *plain, dg_string *font) {
    dg_string value = {0};
    while (*(text += strspn(text, OPEN_SEPARATORS)) != '\0') {
        const size_t key_length = strcspn(text, OPEN_SEPARATORS "=");
        const bool rom = key_length == 3 && dg_has_prefix(text, "rom");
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
    }
    plain->failed |= value.failed;
    dg_string_free(&value);
}

dg_lcd *dg_open(const char *module, const char *settings, dg_error *error) {
    dg_string plain = {0};
    dg_string font = {0};
    dg_lcd *lcd = NULL;
    open_split(settings != NULL ? settings : "", &plain, &font);
    if (!plain.failed && !font.failed) lcd = dg_new(module, plain.bytes);
    if (lcd == NULL && (plain.failed || font.failed || dg_size(module, plain.bytes, error) > 0))
        (void)dg_io_no_memory(error);
    if (lcd != NULL && font.length > 0 && dg_font_load(lcd, font.bytes, error) != DG_OK) {
        dg_free(lcd);
        lcd = NULL;
    }
    dg_string_free(&plain);
    dg_string_free(&font);
    return lcd;
}
