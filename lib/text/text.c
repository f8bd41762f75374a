#include "lib/text/text.h"

#include "lib/text/utf8.h"

enum { TEXT_MAX_QUOTED = 80 };

dg_text dg_text_on(char *buffer, size_t size) {
    if (size > 0) buffer[0] = '\0';
    return (dg_text){buffer, size, 0};
}

/* All or nothing, so that a cut never splits a character. */
void dg_text_bytes(dg_text *text, const char *bytes, size_t count) {
    if (text->length + count < text->size) {
        memcpy(text->buffer + text->length, bytes, count);
        text->buffer[text->length + count] = '\0';
    }
    text->length += count;
}

void dg_text_char(dg_text *text, char character) {
    dg_text_bytes(text, &character, 1);
}

void dg_text_unicode(dg_text *text, uint32_t code_point) {
    static const uint8_t lead[] = {0, 0x00, 0xC0, 0xE0, 0xF0};
    const size_t count =
        1U + (code_point >= 0x80) + (code_point >= 0x800) + (code_point >= 0x10000);
    char bytes[4];
    for (size_t i = count - 1; i > 0; i--) {
        bytes[i] = (char)(0x80 | (code_point & 0x3F));
        code_point >>= 6;
    }
    bytes[0] = (char)(lead[count] | code_point);
    dg_text_bytes(text, bytes, count);
}

static void text_string(dg_text *text, const char *string) {
    while (*string != '\0') dg_text_char(text, *string++);
}

static void text_number(dg_text *text, uint64_t value, uint8_t base, size_t least_digits) {
    char digits[20];
    size_t count = 0;
    for (; value > 0 || count < least_digits; value /= base) {
        digits[count++] = "0123456789ABCDEF"[value % base];
    }
    while (count > 0) dg_text_char(text, digits[--count]);
}

static void text_printable(dg_text *text, const char *string) {
    for (size_t shown = 0; *string != '\0'; shown++) {
        if (shown == TEXT_MAX_QUOTED) {
            text_string(text, "...");
            return;
        }
        uint32_t code_point;
        const size_t length = dg_utf8_next(string, &code_point);
        if (length == 0 || dg_is_control(code_point)) {
            text_string(text, "\\x");
            text_number(text, (uint8_t)*string++, 16, 2);
        } else {
            dg_text_bytes(text, string, length);
            string += length;
        }
    }
}

static void text_duration(dg_text *text, uint64_t ns) {
    static const char *const units[] = {" us", " ms", " s"};
    if (ns < 1000) {
        text_number(text, ns, 10, 1);
        text_string(text, " ns");
        return;
    }
    /* Move the point until three digits are left after rounding; seconds keep all theirs. */
    size_t place = 0;
    uint64_t step_ns = 10;
    for (; place < 8 && ns >= 999 * step_ns + step_ns / 2; place++) step_ns *= 10;
    const uint64_t digits = ns / step_ns + (ns % step_ns >= step_ns / 2);
    const size_t decimals = 2 - place % 3;
    const uint64_t one = decimals == 2 ? 100 : 1 + 9 * decimals;
    text_number(text, digits / one, 10, 1);
    if (decimals > 0) {
        dg_text_char(text, '.');
        text_number(text, digits % one, 10, decimals);
    }
    text_string(text, units[place / 3]);
}

static void text_frequency(dg_text *text, uint32_t hz) {
    const bool mega = hz >= 1000000;
    const uint32_t unit_hz = mega ? 1000000 : 1000;
    text_number(text, hz / unit_hz, 10, 1);
    uint32_t rest = hz % unit_hz;
    if (rest != 0) {
        size_t decimals = mega ? 6 : 3;
        for (; rest % 10 == 0; rest /= 10) decimals--;
        dg_text_char(text, '.');
        text_number(text, rest, 10, decimals);
    }
    text_string(text, mega ? " MHz" : " kHz");
}

void dg_text_vadd(dg_text *text, const char *format, va_list arguments) {
    for (; *format != '\0'; format++) {
        if (*format != '%') {
            dg_text_char(text, *format);
            continue;
        }
        switch (*++format) {
        case 's': text_string(text, va_arg(arguments, const char *)); break;
        case 'q': text_printable(text, va_arg(arguments, const char *)); break;
        case 'u': text_number(text, va_arg(arguments, unsigned), 10, 1); break;
        case 'U': text_number(text, va_arg(arguments, uint64_t), 10, 1); break;
        case 'X': text_number(text, va_arg(arguments, unsigned), 16, 2); break;
        case 'T': text_duration(text, va_arg(arguments, uint64_t)); break;
        default: text_frequency(text, va_arg(arguments, uint32_t)); break;
        }
    }
}

void dg_text_add(dg_text *text, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    dg_text_vadd(text, format, arguments);
    va_end(arguments);
}
