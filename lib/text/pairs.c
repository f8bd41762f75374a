#include "lib/text/pairs.h"

#include "lib/text/names.h"
#include "lib/text/text.h"

enum { PAIRS_WORD_SIZE = 96 };

static bool pairs_is_separator(char character) {
    return (uint8_t)character <= ' ' || character == ',' || character == ';';
}

static const char *pairs_word(const char *text, char *word) {
    dg_text out = dg_text_on(word, PAIRS_WORD_SIZE);
    while (*text == ' ') text++;
    for (; !pairs_is_separator(*text) && *text != '='; text++) dg_text_char(&out, *text);
    return text;
}

static dg_status pairs_unknown_key(const char *name, const dg_key *keys, size_t key_count,
                                   dg_error *error) {
    char list[300];
    dg_text text = dg_text_on(list, sizeof list);
    for (size_t i = 0; i < key_count; i++) dg_text_add(&text, i > 0 ? ", %s" : "%s", keys[i].name);
    return dg_fail(error, DG_ERROR_SETTING, "unknown setting '%q'; there are %s", name, list);
}

static dg_status pairs_wrong_value(const dg_key *key, const char *value, dg_error *error) {
    char list[300];
    dg_text text = dg_text_on(list, sizeof list);
    for (size_t i = 0; key->choices != NULL && key->choices[i] != NULL; i++)
        dg_text_add(&text, i > 0 ? ", %s" : "%s", key->choices[i]);
    if (key->hint != NULL) dg_text_add(&text, text.length > 0 ? ", or %s" : "%s", key->hint);
    return dg_fail(error, DG_ERROR_SETTING, "'%q' is not a valid value for %s, which takes %s",
                   value, key->name, list);
}

static int pairs_choice(const dg_key *key, const char *value) {
    for (int i = 0; key->choices != NULL && key->choices[i] != NULL; i++) {
        if (dg_same_name(value, key->choices[i])) return i;
    }
    return -1;
}

/* A list goes on until the next key. Returns where its next value starts, or NULL. */
static const char *pairs_next_in_list(const char *text) {
    char word[PAIRS_WORD_SIZE];
    while (*text != '\0' && pairs_is_separator(*text)) text++;

    const char *end = pairs_word(text, word);
    while (*end == ' ') end++;
    return word[0] != '\0' && *end != '=' ? text : NULL;
}

static size_t pairs_find_key(const char *name, const dg_key *keys, size_t key_count) {
    size_t key = 0;
    while (key < key_count && !dg_same_name(name, keys[key].name)) key++;
    return key;
}

/* NAME:A=1,B=2 goes on until the next key, and its items are given whole. */
static dg_status pairs_compound(const char **text, const dg_key *keys, size_t key_count,
                                size_t index, dg_pair_fn take, void *user, dg_error *error) {
    const char *next = *text;
    for (int place = DG_FIRST_OF_COMPOUND;; place = DG_REST_OF_COMPOUND) {
        char name[PAIRS_WORD_SIZE];
        char value[PAIRS_WORD_SIZE];
        char item[2 * PAIRS_WORD_SIZE];
        next = pairs_word(next, name);
        if (*next != '=' || pairs_find_key(name, keys, key_count) < key_count) return DG_OK;

        *text = next = pairs_word(next + 1, value);
        dg_text out = dg_text_on(item, sizeof item);
        dg_text_add(&out, "%s=%s", name, value);
        if (!take(user, index, place, item)) return pairs_wrong_value(&keys[index], item, error);

        while (*next != '\0' && pairs_is_separator(*next)) next++;
    }
}

static bool pairs_is_compound(const char *text) {
    char word[PAIRS_WORD_SIZE];
    const bool has_value = *pairs_word(text, word) == '=';

    const char *colon = word;
    while (*colon != '\0' && *colon != ':') colon++;
    return has_value && *colon == ':';
}

static dg_status pairs_values(const char **text, const dg_key *keys, size_t index, dg_pair_fn take,
                              void *user, dg_error *error) {
    const dg_key *key = &keys[index];
    const char *next = *text;
    for (int place = 0; next != NULL; place++) {
        char value[PAIRS_WORD_SIZE];
        *text = pairs_word(next, value);
        if (!take(user, index, key->list ? place : pairs_choice(key, value), value))
            return pairs_wrong_value(key, value, error);

        next = key->list ? pairs_next_in_list(*text) : NULL;
    }
    return DG_OK;
}

dg_status dg_pairs_parse(const char *text, const dg_key *keys, size_t key_count, dg_pair_fn take,
                         void *user, dg_error *error) {
    while (text != NULL && *text != '\0') {
        if (pairs_is_separator(*text)) {
            text++;
            continue;
        }
        char name[PAIRS_WORD_SIZE];
        text = pairs_word(text, name);
        const size_t key = pairs_find_key(name, keys, key_count);
        if (key == key_count) return pairs_unknown_key(name, keys, key_count, error);
        while (*text == ' ') text++;
        if (*text != '=')
            return dg_fail(error, DG_ERROR_SETTING, "the setting %s needs a value: %s=VALUE",
                           keys[key].name, keys[key].name);
        text++;
        const dg_status status =
            !keys[key].list && pairs_is_compound(text)
                ? pairs_compound(&text, keys, key_count, key, take, user, error)
                : pairs_values(&text, keys, key, take, user, error);
        if (status != DG_OK) return status;
    }
    return DG_OK;
}

bool dg_pairs_decimal(const char *value, int32_t least, int32_t most, int32_t *number) {
    const bool negative = *value == '-';
    const char *digits = value + negative;
    int32_t size = 0;
    for (value = digits; dg_is_digit(*value) && size < 100000; value++)
        size = size * 10 + (*value - '0');
    *number = negative ? -size : size;
    return value != digits && *value == '\0' && *number >= least && *number <= most;
}

bool dg_pairs_hex(const char *value, uint32_t most, uint32_t *number) {
    if (value[0] == '0' && dg_lower(value[1]) == 'x') value += 2;
    else if (value[0] == '$' || value[0] == '#') value++;
    const char *digits = value;
    for (*number = 0; dg_hex_digit(*value) >= 0 && *number <= most; value++)
        *number = *number * 16 + (uint32_t)dg_hex_digit(*value);
    return value != digits && value[dg_lower(*value) == 'h'] == '\0' && *number <= most;
}
