/* Exits with 0 if two PNG files have the same pixels, however they were compressed. */
#include <dotglass/io.h>

#include <string.h>

int main(int argc, char **argv) {
    dg_image a = {0};
    dg_image b = {0};
    const bool same = argc == 3 && dg_load_png(argv[1], &a, NULL) == DG_OK &&
                      dg_load_png(argv[2], &b, NULL) == DG_OK && a.width == b.width &&
                      a.height == b.height &&
                      memcmp(a.pixels, b.pixels, (size_t)a.stride * a.height) == 0;
    dg_image_free(&a);
    dg_image_free(&b);
    return !same;
}
