/* Comparing names as people type them. */
#ifndef DG_TEXT_NAMES_H
#define DG_TEXT_NAMES_H

#include <dotglass/base.h>

static inline char dg_lower(char character) {
    return (char)(character >= 'A' && character <= 'Z' ? character - 'A' + 'a' : character);
}

static inline bool dg_is_digit(char character) {
    return character >= '0' && character <= '9';
}

static inline bool dg_is_filler(char character) {
    return character == ' ' || character == '-' || character == '_';
}

/* Equal but for letter case, spaces, hyphens and underscores. */
static inline bool dg_same_name(const char *a, const char *b) {
    for (;; a++, b++) {
        while (dg_is_filler(*a)) a++;
        while (dg_is_filler(*b)) b++;
        if (dg_lower(*a) != dg_lower(*b)) return false;
        if (*a == '\0') return true;
    }
}

/* -1 if it is no hex digit. */
static inline int dg_hex_digit(char character) {
    const char lower = dg_lower(character);
    if (dg_is_digit(lower)) return lower - '0';
    return lower >= 'a' && lower <= 'f' ? lower - 'a' + 10 : -1;
}

/* Edits that turn one name into the other, on the same terms. Only 31 characters of each count. */
static inline size_t dg_name_distance(const char *a, const char *b) {
    enum { LONGEST = 31 };
    char letters[LONGEST];
    size_t cost[LONGEST + 1] = {0};
    size_t length = 0;
    for (; *b != '\0' && length < LONGEST; b++) {
        if (dg_is_filler(*b)) continue;
        letters[length++] = dg_lower(*b);
        cost[length] = length;
    }
    for (; *a != '\0' && cost[0] < LONGEST; a++) {
        if (dg_is_filler(*a)) continue;
        size_t diagonal = cost[0]++;
        for (size_t i = 0; i < length; i++) {
            const size_t replace = diagonal + (letters[i] != dg_lower(*a));
            const size_t skip = (cost[i] < cost[i + 1] ? cost[i] : cost[i + 1]) + 1;
            diagonal = cost[i + 1];
            cost[i + 1] = replace < skip ? replace : skip;
        }
    }
    return cost[length];
}

#endif
