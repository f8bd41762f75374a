/* The part of tool.h that needs no terminal: escapes, errors, suffixes and growing text. */
#include "frontends/common/tool.h"
#include "lib/text/utf8.h"

#include <stdarg.h>
#include <strings.h>

static void tool_escape_control(FILE *stream, tool_syntax syntax, uint32_t code_point, uint8_t byte,
                                bool malformed) {
    if (syntax == TOOL_JSON)
        (void)fprintf(stream, "\\u%04" PRIx32, malformed ? 0xFFFD : code_point);
    else if (code_point == '\n') (void)fputs(syntax == TOOL_XML ? "&#10;" : "\n", stream);
    else if (malformed || code_point < 0x80) (void)fprintf(stream, "\\x%02X", byte);
    else (void)fprintf(stream, "\\u%04" PRIX32, code_point);
}

void tool_escape(FILE *stream, tool_syntax syntax, const char *text) {
    while (*text != '\0') {
        uint32_t code_point;
        const size_t length = dg_utf8_next(text, &code_point);
        if (length == 0 || dg_is_control(code_point))
            tool_escape_control(stream, syntax, code_point, (uint8_t)*text, length == 0);
        else if (syntax == TOOL_JSON && (*text == '"' || *text == '\\'))
            (void)fprintf(stream, "\\%c", *text);
        else if (syntax == TOOL_XML && strchr("<>&\"'", *text) != NULL)
            (void)fprintf(stream, "&#%d;", *text);
        else (void)fwrite(text, 1, length, stream);
        text += length > 0 ? length : 1;
    }
}

dg_status tool_fail(dg_error *error, dg_status status, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(error->message, sizeof error->message, format, arguments);
    va_end(arguments);
    return error->status = status;
}

bool tool_has_suffix(const char *text, const char *suffix) {
    return strlen(text) >= strlen(suffix) &&
           strcasecmp(text + strlen(text) - strlen(suffix), suffix) == 0;
}

bool tool_is_playable(const char *name) {
    return tool_has_suffix(name, ".lcd") || tool_has_suffix(name, ".vcd") ||
           tool_has_suffix(name, ".sr") || tool_has_suffix(name, ".csv");
}

bool tool_text_open(tool_text *text) {
    *text = (tool_text){0};
    text->stream = open_memstream(&text->bytes, &text->size);
    return text->stream != NULL;
}

void tool_text_close(tool_text *text) {
    if (text->stream != NULL) (void)fclose(text->stream);
    free(text->bytes);
}

const char *tool_text_end(tool_text *text) {
    (void)fputc('\0', text->stream);
    const bool whole = fflush(text->stream) == 0 && !ferror(text->stream);
    rewind(text->stream);
    return whole ? text->bytes : NULL;
}
