#include "lib/core/lcd.h"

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

dg_status dg_check_memory(const void *memory, size_t size, size_t needed, dg_error *error) {
    if (memory == NULL || size < needed) {
        return dg_fail(error, DG_ERROR_MEMORY, "%U bytes are needed, and %U were given",
                       (uint64_t)needed, (uint64_t)(memory != NULL ? size : 0));
    }
    if ((uintptr_t)memory % _Alignof(dg_lcd) != 0)
        return dg_fail(error, DG_ERROR_MEMORY, "the memory must be aligned as a uint64_t");
    return DG_OK;
}
