#include "lib/text/text.h"

dg_status dg_fail(dg_error *error, dg_status status, const char *format, ...) {
    if (error != NULL) {
        dg_text text = dg_text_on(error->message, sizeof error->message);
        va_list arguments;
        va_start(arguments, format);
        dg_text_vadd(&text, format, arguments);
        va_end(arguments);
        error->status = status;
    }
    return status;
}
