#include "lib/capture/csvtime.h"

#define CSVTIME_LIMIT (INT64_MAX / 2) /* so that a difference fits */
#define CSVTIME_DIGITS "0123456789"

bool dg_csv_number(const char *text, int shift, csv_time *value) {
    const bool negative = *text == '-';
    text += negative || *text == '+';
    const size_t before = strspn(text, CSVTIME_DIGITS);
    const size_t point = text[before] == '.' || text[before] == ',';
    const size_t after = strspn(text + before + point, CSVTIME_DIGITS);
    const char *end = text + before + point + after;
    long exponent = 0;
    if (dg_lower(*end) == 'e' && dg_is_digit(end[end[1] == '-' || end[1] == '+' ? 2 : 1])) {
        char *stop;
        exponent = strtol(end + 1, &stop, 10);
        end = stop;
    }
    if (*end != '\0' || before + after == 0 || before + after > 60 || exponent < -60 ||
        exponent > 60)
        return false;
    *value = (csv_time){0};
    const long whole_digits = (long)before + exponent + shift;
    for (long i = whole_digits < 0 ? whole_digits : 0; i < whole_digits + 6; i++) {
        const int digit = i >= 0 && (size_t)i < before + after
                              ? text[(size_t)i + ((size_t)i >= before ? point : 0)] - '0'
                              : 0;
        if (i >= whole_digits) value->millionths = value->millionths * 10 + (uint32_t)digit;
        else if (value->whole >= CSVTIME_LIMIT / 10) return false;
        else value->whole = value->whole * 10 + digit;
    }
    if (negative)
        *value = (csv_time){-value->whole - (value->millionths > 0),
                            (1000000 - value->millionths) % 1000000};
    return true;
}

bool dg_csv_date(const char *text, csv_time *value) {
    static const char shape[] = "0000-00-00T00:00:00";
    int64_t fields[6] = {0};
    size_t field = 0;
    for (size_t i = 0; i < sizeof shape - 1; i++) {
        if (shape[i] == '0' ? !dg_is_digit(text[i])
                            : dg_lower(text[i]) != dg_lower(shape[i]) && text[i] != ' ')
            return false;
        if (shape[i] == '0') fields[field] = fields[field] * 10 + (text[i] - '0');
        else field++;
    }
    /* One capture has one time zone, so it is left out. */
    char fraction[32];
    text += sizeof shape - 1;
    (void)snprintf(fraction, sizeof fraction, "0%.*s", (int)strspn(text, ".," CSVTIME_DIGITS),
                   text);
    if (fields[0] < 1970 || fields[0] > 2100 || fields[1] > 12 ||
        !dg_csv_number(fraction, 9, value) || value->whole >= (int64_t)DG_SECOND)
        return false;
    /* With years that start in March, leap days fall at their end. */
    const int64_t year = fields[0] - (fields[1] <= 2);
    const int64_t days = 365 * (year - 1970) + year / 4 - year / 100 + year / 400 +
                         (153 * ((fields[1] + 9) % 12) + 2) / 5 + fields[2];
    value->whole +=
        (((days * 24 + fields[3]) * 60 + fields[4]) * 60 + fields[5]) * (int64_t)DG_SECOND;
    return true;
}
