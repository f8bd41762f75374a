/* Times and frequencies, to and from text. */
#include "emu/clock.h"
#include "lib/text/names.h"
#include "lib/text/text.h"

typedef struct units_suffix {
    const char *name;
    uint64_t scale;
} units_suffix;

uint64_t dg_cycles_to_ns(uint64_t cycles, uint32_t hz) {
    if (hz == 0 || cycles / hz > DG_NEVER / DG_SECOND) return DG_NEVER;
    return dg_later(cycles / hz * DG_SECOND, cycles % hz * DG_SECOND / hz);
}

static bool units_parse(const char *text, const units_suffix *suffixes, size_t count,
                        uint64_t *value) {
    uint64_t whole = 0;
    uint64_t billionths = 0;
    bool any_digit = false;
    for (; dg_is_digit(*text); text++, any_digit = true) {
        const uint64_t digit = (uint64_t)(*text - '0');
        if (whole > (UINT64_MAX - digit) / 10) return false;
        whole = whole * 10 + digit;
    }
    if (*text == '.') {
        uint64_t weight = DG_SECOND / 10;
        for (text++; dg_is_digit(*text); text++, weight /= 10, any_digit = true)
            billionths += (uint64_t)(*text - '0') * weight;
    }
    while (*text == ' ') text++;
    for (size_t i = 0; i < count && any_digit && !dg_is_filler(*text); i++) {
        const uint64_t scale = suffixes[i].scale;
        const uint64_t fraction = (billionths * scale + DG_SECOND / 2) / DG_SECOND;
        if (dg_same_name(text, suffixes[i].name) && whole <= (UINT64_MAX - fraction) / scale) {
            *value = whole * scale + fraction;
            return true;
        }
    }
    return false;
}

bool dg_parse_time(const char *text, uint64_t *ns) {
    /* The micro sign and the Greek mu. */
    static const units_suffix suffixes[] = {
        {"ns", 1},     {"us", DG_US},   {"\xC2\xB5s", DG_US}, {"\xCE\xBCs", DG_US},
        {"ms", DG_MS}, {"s", DG_SECOND}};
    return units_parse(text, suffixes, DG_COUNT(suffixes), ns);
}

bool dg_parse_frequency(const char *text, uint64_t *hz) {
    static const units_suffix suffixes[] = {
        {"", 1},        {"hz", 1},        {"k", 1000},        {"khz", 1000},
        {"m", 1000000}, {"mhz", 1000000}, {"ghz", 1000000000}};
    return units_parse(text, suffixes, DG_COUNT(suffixes), hz);
}

size_t dg_format_time(uint64_t ns, char *text, size_t size) {
    dg_text out = dg_text_on(text, size);
    dg_text_add(&out, "%T", ns);
    return out.length;
}
