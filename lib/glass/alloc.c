/* Glass on the heap. A freestanding build leaves it out. */
#include "lib/glass/glass.h"

#if __STDC_HOSTED__
#include <stdlib.h>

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
