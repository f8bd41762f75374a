/* Regions of the screen that a check ignores. */
#include "lib/golden/golden.h"

/* Up to four numbers separated by commas; returns how many. */
static size_t masks_numbers(const char **text, unsigned long *numbers) {
    size_t count = 0;
    while (count < 4 && dg_is_digit(**text)) {
        char *end;
        numbers[count++] = strtoul(*text, &end, 10);
        *text = end + (*end == ',');
    }
    return count;
}

static dg_status masks_mark(const char *masks, const dg_frame *frame, uint8_t *dots,
                            dg_error *error) {
    while (*(masks += strspn(masks, " ")) != '\0') {
        const char *mask = masks;
        const int length = (int)strcspn(mask, " ");
        const bool cells = dg_has_prefix(mask, "cells:");
        unsigned long numbers[4] = {0, 0, 0, 1};
        masks += cells ? 6 : (dg_has_prefix(mask, "dots:") ? 5 : 0);
        if (masks == mask || masks_numbers(&masks, numbers) < (cells ? 3U : 4U) ||
            masks != mask + length) {
            return dg_io_fail(error, DG_ERROR_ARGUMENT,
                              "the mask '%.*s' is neither cells:ROW,COLUMN,WIDTH[,HEIGHT] nor "
                              "dots:X,Y,WIDTH,HEIGHT",
                              length, mask);
        }
        const size_t left = numbers[cells];
        const size_t top = numbers[!cells];
        const size_t across = cells ? frame->columns : frame->width;
        const size_t down = cells ? frame->rows : frame->height;
        if (left >= across || top >= down || numbers[2] - 1 >= across - left ||
            numbers[3] - 1 >= down - top) {
            return dg_io_fail(
                error, DG_ERROR_ARGUMENT,
                "the mask '%.*s' is empty or leaves the screen, which is %zu %s wide and %zu high",
                length, mask, across, cells ? "cells" : "dots", down);
        }
        const size_t width = cells ? frame->cell_width : 1;
        const size_t height = cells ? frame->cell_height : 1;
        for (size_t y = top * height; y < (top + numbers[3]) * height; y++)
            memset(dots + y * frame->width + left * width, GOLDEN_MASKED, numbers[2] * width);
    }
    return DG_OK;
}

dg_status dg_golden_masks(const char *masks, const dg_frame *frame, uint8_t *dots,
                          dg_error *error) {
    if (masks == NULL || masks[strspn(masks, " ")] == '\0') return DG_OK;

    const size_t count = (size_t)frame->width * frame->height;
    uint8_t *marks = dots != NULL ? dots : calloc(count, 1);
    if (marks == NULL) return dg_io_no_memory(error);

    dg_status status = masks_mark(masks, frame, marks, error);
    if (status == DG_OK && memchr(marks, 0, count) == NULL)
        status = dg_io_fail(error, DG_ERROR_ARGUMENT,
                            "the masks hide the whole screen, so the check could never fail");
    if (dots == NULL) free(marks);
    return status;
}
