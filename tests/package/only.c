/* A build with the KS0108 alone. */
#include <dotglass/dotglass.h>

#include <stdio.h>

int main(void) {
    static const char *const left_out[] = {"16x2", "nokia5110", "st7920-128x64"};
    static const uint8_t dot = 1;
    dg_error error;
    for (size_t i = 0; i < sizeof left_out / sizeof left_out[0]; i++) {
        if (dg_size(left_out[i], NULL, &error) == 0) (void)puts(error.message);
    }

    char name[32];
    for (size_t i = 0; dg_catalogue_name(i, name, sizeof name) > 0; i++) (void)puts(name);

    uint64_t now_ns = 0;
    dg_lcd *lcd = dg_new("ks0108-128x64", NULL);
    dg_host_init(lcd, &now_ns, DG_WIDTH_FULL);
    (void)dg_host_bitmap(lcd, &now_ns, (dg_rect){70, 0, 1, 1}, &dot, NULL);
    const bool lit = dg_frame_at(lcd, now_ns)->dots[70];
    dg_free(lcd);
    return !lit;
}
