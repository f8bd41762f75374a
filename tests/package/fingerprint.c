/* Writes what every controller makes of the same traffic: answers, snapshots and pictures.
 * The bytes must be the same on every CPU. */
#include "tests/support/traffic.h"

#include <stdio.h>

#ifdef _WIN32
#include <fcntl.h>
#include <io.h>
#endif

enum { WIDTH = 331, HEIGHT = 157 };

static void on_diagnostic(void *user, const dg_diagnostic *diagnostic) {
    (void)fputs(diagnostic->message, user);
}

int main(void) {
    static uint8_t bytes[1 << 18];
    const dg_image image = {bytes, WIDTH, HEIGHT, (ptrdiff_t)WIDTH * 4};
#ifdef _WIN32
    (void)_setmode(_fileno(stdout), _O_BINARY);
#endif
    for (size_t i = 0; i < TRAFFIC_BENCHES; i++) {
        static const char *const looks[] = {"", "look=blue temperature=3",
                                            "backlight=off contrast=61"};
        traffic source = {.seed = i, .with_pins = true};
        dg_lcd *lcd = dg_new(traffic_benches[i].module, traffic_benches[i].settings);
        dg_glass *glass = dg_glass_new(lcd, looks[i % 3], NULL);
        dg_on_diagnostic(lcd, on_diagnostic, stdout);
        dg_host_init(lcd, &source.now_ns, DG_WIDTH_4BIT);
        for (size_t step = 1; step <= 1500; step++) {
            const traffic_op op = traffic_next(&source, lcd);
            (void)putchar((uint8_t)traffic_apply(lcd, &op));
            if (step % 500 != 0) continue;
            if (dg_snapshot_save(lcd, bytes, sizeof bytes, NULL) != DG_OK ||
                dg_snapshot_load(lcd, bytes, sizeof bytes, NULL) != DG_OK)
                return 1;
            (void)fwrite(bytes, 1, dg_snapshot_size(lcd), stdout);
            dg_glass_render(glass, op.time_ns + 30000000, &image);
            (void)fwrite(bytes, 4, (size_t)WIDTH * HEIGHT, stdout);
            if (dg_flat_render(dg_frame_at(lcd, op.time_ns), 1, &image))
                (void)fwrite(bytes, 4, (size_t)WIDTH * HEIGHT, stdout);
        }
        dg_glass_free(glass);
        dg_free(lcd);
    }
    return fflush(stdout) != 0;
}
