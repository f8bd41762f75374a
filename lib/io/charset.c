#include "lib/io/charset.h"

#include <iconv.h>

static uint16_t charset_convert(iconv_t converter, uint16_t code) {
    char in[] = {(char)(code / DG_CODES), (char)code};
    uint8_t out[2];
    char *from = in;
    char *to = (char *)out;
    size_t in_left = sizeof in;
    size_t out_left = sizeof out;

    const bool exact = iconv(converter, &from, &in_left, &to, &out_left) == 0 && out_left == 0;
    return exact ? (uint16_t)(out[0] << 8 | out[1]) : 0;
}

void dg_charset_fill(dg_large_font *font, const char *name) {
    iconv_t converter = iconv_open("UTF-16BE", name);
    if ((intptr_t)converter == -1) return;

    for (size_t index = 0; index < DG_LARGE_CODES; index++)
        font->unicode[index] = charset_convert(converter, dg_large_code(index));
    (void)iconv_close(converter);
}
