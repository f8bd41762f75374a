/* The unit in a time column's label, however it is spelt or placed: "Time [us]", "t/usec". */
#include "lib/capture/csvtime.h"

enum { LABEL_WORD_SIZE = 32 };

/* Micro also as UTF-8 looks after a round through Windows-1252. */
static const struct {
    const char *symbol, *word;
    int shift;
} label_prefixes[] = {{"", "", 9},           {"m", "milli", 6},
                      {"u", "micro", 3},     {"\xC2\xB5", "mikro", 3},
                      {"\xCE\xBC", "mu", 3}, {"\xC3\x82\xC2\xB5", "micro", 3},
                      {"n", "nano", 0},      {"p", "pico", -3},
                      {"f", "femto", -6}};

static bool label_is_one_of(const char *word, const char *const *list) {
    while (*list != NULL && strcmp(word, *list) != 0) list++;
    return *list != NULL;
}

static bool label_is_seconds_after(const char *word, const char *prefix) {
    static const char *const seconds[] = {"s", "sec", "secs", "second", "seconds", NULL};
    const size_t length = strlen(prefix);
    return strncmp(word, prefix, length) == 0 && label_is_one_of(word + length, seconds);
}

static int label_unit(const char *word) {
    for (size_t i = 0; i < DG_COUNT(label_prefixes); i++) {
        const char *name = label_prefixes[i].word;
        const bool alone =
            i > 0 && strncmp(word, name, strlen(name)) == 0 && word[strlen(name)] == '\0';
        if (alone || label_is_seconds_after(word, label_prefixes[i].symbol) ||
            label_is_seconds_after(word, name))
            return label_prefixes[i].shift;
    }
    return CSV_NO_UNIT;
}

static bool label_is_letter(char letter) {
    return (dg_lower(letter) >= 'a' && dg_lower(letter) <= 'z') || (uint8_t)letter >= 0x80;
}

/* Takes a run of letters, in lower case, or of digits. Empty at the end of the text. */
static const char *label_next_word(const char *text, char *word) {
    while (*text != '\0' && !label_is_letter(*text) && !dg_is_digit(*text) && *text != '?') text++;

    size_t length = 0;
    for (const bool number = dg_is_digit(*text);
         number ? dg_is_digit(*text) || *text == '.' : label_is_letter(*text) || *text == '?';
         text++) {
        if (length + 1 < LABEL_WORD_SIZE) word[length++] = dg_lower(*text);
    }
    word[length] = '\0';
    return text;
}

/* Returns what follows such a word, which may be a unit, as in "TimeUs". */
static const char *label_take_kind(const char *word, csv_label *label) {
    static const char *const times[] = {"timestamps", "timestamp", "times", "time"};
    static const char *const samples[] = {"sample", "samples", NULL};
    label->samples |= label_is_one_of(word, samples);
    if (label_is_one_of(word, samples)) return "";

    for (size_t i = 0; i < DG_COUNT(times); i++) {
        if (!dg_has_prefix(word, times[i])) continue;

        const char *rest = word + strlen(times[i]);
        if (*rest != '\0' && label_unit(rest) == CSV_NO_UNIT) continue;
        label->time = true;
        return rest;
    }
    return word;
}

/* Whether a bracket or the like stands before the word. */
static bool label_is_set_off(const char *whole, const char *word) {
    while (word > whole && word[-1] == ' ') word--;
    return word > whole && strchr("[(_/", word[-1]) != NULL;
}

csv_label dg_csv_label(const char *whole) {
    static const char *const fillers[] = {"",      "t",     "in",      "of",  "unit",
                                          "units", "stamp", "elapsed", "abs", "absolute",
                                          "since", "start", NULL};
    csv_label label = {.shift = CSV_NO_UNIT};
    int factor_shift = 0;
    bool plain = false;   /* no other word can be part of the unit */
    bool doubted = false; /* there is a factor or a second unit */
    char word[LABEL_WORD_SIZE] = "";

    for (const char *text = label_next_word(whole, word); word[0] != '\0';
         text = label_next_word(text, word)) {
        const char *rest = label_take_kind(word, &label);
        if (label_is_one_of(rest, fillers)) continue;

        const int shift = label_unit(rest);
        const bool power_of_ten = rest[0] == '1' && rest[1 + strspn(rest + 1, "0")] == '\0';
        const bool ends_prefix = shift == label_prefixes[0].shift && label.shift != CSV_NO_UNIT;
        if (power_of_ten && label.shift == CSV_NO_UNIT) {
            factor_shift += (int)strlen(rest) - 1;
        } else if (shift != CSV_NO_UNIT && label.shift == CSV_NO_UNIT) {
            label.shift = shift + factor_shift;
            plain =
                shift != label_prefixes[0].shift || label_is_set_off(whole, text - strlen(word));
        } else if (!ends_prefix) {
            label.other = true;
            doubted |= dg_is_digit(rest[0]) || shift != CSV_NO_UNIT;
        }
    }

    if (label.other && (doubted || !plain)) label.shift = CSV_BAD_UNIT;
    return label;
}
