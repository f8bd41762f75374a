#include "lib/io/kind.h"

enum { DETECT_LINES = 1000 }; /* well past a CSV's limit, so that its reader can name that */

/* A time and levels, in either order: no statement looks like that. */
static bool detect_csv_row(const char *line, size_t length) {
    const size_t lead = strspn(line, "\"+-. ");
    if ((line[lead] == '0' || line[lead] == '1') && strspn(line + lead + 1, "\",;\t|") > 0)
        return true;
    if (!dg_is_digit(line[lead]) || strspn(line, "0123456789.,;|\t\" +-:eExXTZ") < length)
        return false;
    while (length > 0 && strchr("\" ,;\t|", line[length - 1]) != NULL) length--;
    return length >= 3 && strchr("01xX", line[length - 1]) != NULL &&
           strchr("\" ,;\t|", line[length - 2]) != NULL;
}

static dg_format detect_text(const char *text) {
    for (size_t i = 0; i < DETECT_LINES && *(text += strspn(text, " \t\r\n")) != '\0'; i++) {
        static const char *const vcd_words[] = {"$date", "$version", "$timescale",     "$scope",
                                                "$var",  "$comment", "$enddefinitions"};
        const size_t length = strcspn(text, "\r\n");
        for (size_t word = 0; word < DG_COUNT(vcd_words); word++) {
            if (dg_has_prefix(text, vcd_words[word])) return DG_FORMAT_VCD;
        }
        const char *cell = text + (*text == '"');
        const bool time_header = dg_has_prefix(cell, "time") && strcspn(text, ",;\t") < length;
        if (time_header || dg_has_prefix(cell, "; CSV") || detect_csv_row(text, length))
            return DG_FORMAT_CSV;
        text += length;
    }
    return DG_FORMAT_SCRIPT;
}

dg_status dg_detect_format(const dg_source *source, dg_format *format, dg_error *error) {
    static const struct {
        const char *mark, *suffix, *advice;
    } others[] = {
        {"<SALEAE>", ".sal", "a Saleae Logic 2 file; " DG_ADVICE_SALEAE},
        {"\x7F\x01", ".logicdata", "a Saleae Logic 1 session (.logicdata); " DG_ADVICE_SALEAE},
        {NULL, ".dsl", DG_ADVICE_DSVIEW},
        {NULL, ".kvdat", "a KingstVIS session; in KingstVIS, choose Export Data and CSV"},
        {"GHDLwave", ".ghw",
         "a GHDL waveform; run the simulation with --vcd=FILE.vcd in place of --wave"},
        {NULL, ".fst", "an FST dump; convert it with fst2vcd"},
        {"\x1F\x8B", NULL,
         "compressed; unpack it first, or pipe it in: zcat FILE | dotglass run -"},
        {"\x89PNG", NULL, "a picture, not a script or a capture"},
        {"\177ELF", NULL, "a program; AVR firmware runs in dotglass-avr"},
    };
    const char *text = dg_string_text(&source->window);
    const size_t length = source->window.length;
    if (length >= 4 && memcmp(text, "PK", 2) == 0 && text[2] <= 5 && text[3] == text[2] + 1) {
        *format = DG_FORMAT_ZIP;
        return DG_OK;
    }
    const bool binary = strlen(text) < length;
    *format = detect_text(text);
    for (size_t i = 0; i < DG_COUNT(others); i++) {
        const bool marked =
            others[i].mark != NULL && strncmp(text, others[i].mark, strlen(others[i].mark)) == 0;
        const bool named = others[i].suffix != NULL && (binary || *format == DG_FORMAT_SCRIPT) &&
                           dg_has_suffix(source->name, others[i].suffix);
        if (marked || named)
            return dg_io_fail_at(error, source->name, 0, "this is %s", others[i].advice);
    }
    if (binary && *format == DG_FORMAT_SCRIPT)
        return dg_io_fail_at(error, source->name, 0,
                             "this is not a script, nor a VCD, sigrok or CSV capture");
    return length > 0 ? DG_OK : dg_io_fail_at(error, source->name, 0, "the file is empty");
}

/* In a form, `X` is a hex digit, `9` a number, and `*` the rest of the line. */
static bool detect_has_form(const char *line, const char *form) {
    for (; *form != '\0' && *form != '*'; form++) {
        size_t length = *line == *form;
        if (*form == '9') length = strspn(line, "0123456789");
        if (*form == 'X') length = strspn(line, "0123456789ABCDEF") > 0;
        if (length == 0) return false;
        line += length;
    }
    return *form == '*' ? strchr(line, '#') == NULL : *line == '\0';
}

bool dg_is_recorded_line(const char *line, uint64_t number) {
    static const char *const forms[] = {
        "wait 9us",        "wait 9ns",         "pins *",   "write 9 XX", "read 9 # XX",
        "i2c write XX XX", "i2c read XX # XX", "chip 9",   "set *",      "power *",
        "i2c st*",         "press *",          "release *"};
    if (number == 1) return detect_has_form(line, "module *");

    for (size_t i = 0; i < DG_COUNT(forms); i++) {
        if (detect_has_form(line, forms[i])) return true;
    }
    return false;
}
