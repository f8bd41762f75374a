/* The only file that needs a heap. A freestanding build leaves it out. */
#include "lib/glass/glass.h"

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
    if (lcd != NULL && lcd->glass != NULL) dg_glass_detach(lcd->glass);
    free(lcd);
}

dg_glass *dg_glass_new(dg_lcd *lcd, const char *settings, dg_error *error) {
    const size_t size = dg_glass_size(lcd);
    void *memory = malloc(size);
    if (memory == NULL) {
        (void)dg_fail(error, DG_ERROR_MEMORY, "out of memory");
        return NULL;
    }
    dg_glass *glass = dg_glass_init(memory, size, lcd, settings, error);
    if (glass == NULL) free(memory);
    return glass;
}

void dg_glass_free(dg_glass *glass) {
    if (glass != NULL) dg_glass_detach(glass);
    free(glass);
}
#endif
