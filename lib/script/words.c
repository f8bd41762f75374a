/* The words of a script's line. */
#include "lib/core/large.h"
#include "lib/script/script.h"

#define WORDS_CURLY_OPEN "\xE2\x80\x9C"
#define WORDS_CURLY_CLOSE "\xE2\x80\x9D"

/* Commas part words too, and so does the no-break space that web pages leave. */
static size_t words_blank(const char *text) {
    if (text[0] == '\xC2' && text[1] == '\xA0') return 2;
    return *text == ' ' || *text == '\t' || *text == ',' || *text == '\f';
}

bool dg_script_at_end(dg_script *script) {
    while (words_blank(script->rest) > 0) script->rest += words_blank(script->rest);
    return *script->rest == '\0' || *script->rest == '#';
}

char *dg_script_word(dg_script *script) {
    if (dg_script_at_end(script)) return NULL;
    char *word = script->rest;
    char *end = word;
    while (*end != '\0' && *end != '#' && words_blank(end) == 0) end++;
    script->rest = end + words_blank(end);
    *end = '\0';
    return word;
}

dg_status dg_script_end(dg_script *script, dg_error *error) {
    return dg_script_at_end(script)
               ? DG_OK
               : SCRIPT_FAIL(script, "unexpected '%.40s' at the end of the statement",
                             script->rest);
}

dg_status dg_script_quoted(dg_script *script, char **text, dg_error *error) {
    const bool curly = !dg_script_at_end(script) && strncmp(script->rest, WORDS_CURLY_OPEN, 3) == 0;
    const char *close = curly ? WORDS_CURLY_CLOSE : "\"";
    if (!curly && *script->rest != '"')
        return SCRIPT_FAIL(script, "text in double quotes is missing");
    char *end = *text = script->rest + strlen(close);
    while (*end != '\0' && strncmp(end, close, strlen(close)) != 0)
        end += end[0] == '\\' && end[1] != '\0' ? 2 : 1;
    if (*end == '\0') return SCRIPT_FAIL(script, "the closing quote is missing");
    *end = '\0';
    script->rest = end + strlen(close);
    return DG_OK;
}

dg_status dg_script_rest(dg_script *script, const char *what, char **text, dg_error *error) {
    if (dg_script_at_end(script)) return SCRIPT_FAIL(script, "%s is missing", what);
    if (*script->rest == '"') return dg_script_quoted(script, text, error);
    char *start = script->rest;
    script->rest += strcspn(start, "#");
    *script->rest = '\0';
    *text = dg_trim(start);
    return DG_OK;
}

dg_status dg_script_byte(dg_script *script, const char *word, uint8_t *byte, dg_error *error) {
    if (word == NULL) return SCRIPT_FAIL(script, "a byte is missing");
    const char *digits = word + (dg_has_prefix(word, "0x") ? 2 : *word == '$');
    const char *end = digits;
    unsigned value = 0;
    for (; dg_hex_digit(*end) >= 0; end++)
        value = value > 0xFF ? value : value * 16 + (unsigned)dg_hex_digit(*end);
    if (end == digits || end[digits == word && dg_lower(*end) == 'h'] != '\0')
        return SCRIPT_FAIL(script, "'%.40s' is not a byte in hex, such as 38", word);
    if (value > 0xFF)
        return SCRIPT_FAIL(script, "'%.40s' is over FF: bytes are in hex, from 00 to FF", word);
    *byte = (uint8_t)value;
    return DG_OK;
}

dg_status dg_script_number(dg_script *script, const char *word, const char *what, uint32_t most,
                           uint32_t *number, dg_error *error) {
    if (word == NULL) return SCRIPT_FAIL(script, "%s is missing", what);
    char *end;
    const unsigned long long value = strtoull(word, &end, 10);
    if (!dg_is_digit(*word) || *end != '\0' || value > most)
        return SCRIPT_FAIL(script, "%s must be %s%" PRIu32 ", not '%.40s'", what,
                           most > 0 ? "from 0 to " : "", most, word);
    *number = (uint32_t)value;
    return DG_OK;
}

dg_status dg_script_character(dg_script *script, const char **text, uint8_t codes[2], size_t *cells,
                              dg_error *error) {
    const char *at = *text;
    *cells = 1;
    if (at[0] == '\\' && dg_lower(at[1]) == 'x' && dg_hex_digit(at[2]) >= 0 &&
        dg_hex_digit(at[3]) >= 0) {
        codes[0] = (uint8_t)(dg_hex_digit(at[2]) * 16 + dg_hex_digit(at[3]));
        *text += 4;
        return DG_OK;
    }
    if (at[0] == '\\' && at[1] != '\\' && at[1] != '"')
        return SCRIPT_FAIL(script, "unknown escape '%.2s': there are \\xNN, \\\" and \\\\", at);
    at += at[0] == '\\';
    const size_t length = dg_encode_cells(script->lcd, at, codes, cells, error);
    *text = at + length;
    return length > 0 ? DG_OK : dg_script_locate(script, DG_ERROR_CHARACTER, error);
}
