/* Modules on the heap. A freestanding build leaves it out. */
#include "lib/core/lcd.h"

#if __STDC_HOSTED__
#include <stdlib.h>

dg_lcd *dg_new(const char *module, const char *settings) {
    const size_t size = dg_size(module, settings, NULL);
    void *memory = size > 0 ? malloc(size) : NULL;
    dg_lcd *lcd = dg_init(memory, size, module, settings, NULL);
    if (lcd == NULL) free(memory);
    return lcd;
}

void dg_free(dg_lcd *lcd) {
    if (lcd != NULL && lcd->observer != NULL) lcd->observer->ops->release(lcd->observer);
    free(lcd);
}

#endif
