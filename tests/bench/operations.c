/* One operation in a loop, through the public API: `bench-operations NAME COUNT` prints the
 * nanoseconds that each took. run.sh counts the instructions of two runs and takes the difference.
 */
#include <dotglass/dotglass.h>

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum {
    WIDTH = 1280,
    HEIGHT = 800,
    PIXELS_SIZE = WIDTH * HEIGHT * 4,
    PANEL_DOTS = 64000,
    GAP_NS = 50000
};

static dg_lcd *lcd;
static uint64_t start_ns;
static volatile uint32_t sink;
static uint8_t pixels[2][PIXELS_SIZE];
static double excluded_ns;

static double clock_ns(void) {
    struct timespec time;
    (void)clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec * 1e9 + (double)time.tv_nsec;
}

static void drive_write(uint64_t count) {
    dg_lcd *const module = lcd;
    for (uint64_t i = 0, now = start_ns; i < count; i++, now += GAP_NS) {
        const dg_pins pins = DG_PIN_RS | (uint8_t)i;
        (void)dg_drive(module, now, pins);
        (void)dg_drive(module, now + 200, pins | DG_PIN_E);
        (void)dg_drive(module, now + 700, pins);
    }
}

static void frame_unchanged(uint64_t count) {
    dg_lcd *const module = lcd;
    for (uint64_t now = start_ns, end = now + count * GAP_NS; now != end; now += GAP_NS)
        (void)dg_frame_at(module, now);
}

static const uint8_t row_commands[] = {0x80, 0xC0, 0x94, 0xD4};

static void frame_one(uint64_t count) {
    dg_lcd *const module = lcd;
    for (uint64_t i = 0, now = start_ns; i < count; i++) {
        dg_write(module, now += GAP_NS, 0, (uint8_t)(row_commands[i % 4] + i / 4 % 16));
        dg_write(module, now += GAP_NS, 1, (uint8_t)('0' + i / 64 % 64));
        (void)dg_frame_at(module, now);
    }
}

static void frame_all(uint64_t count) {
    dg_lcd *const module = lcd;
    for (uint64_t i = 0, now = start_ns; i < count; i++) {
        for (size_t row = 0; row < 4; row++) {
            dg_write(module, now += GAP_NS, 0, row_commands[row]);
            for (uint8_t code = (uint8_t)('0' + i % 32), end = code + 20; code != end; code++)
                dg_write(module, now += GAP_NS, 1, code);
        }
        (void)dg_frame_at(module, now);
    }
}

/* Every byte changes from one turn to the next. Its time is not counted. */
static void fill_panel(uint64_t turn) {
    const double before_ns = clock_ns();
    dg_host_command(lcd, &start_ns, 0x56);
    for (uint32_t page = 0; page < 25; page++) {
        dg_host_command(lcd, &start_ns, 0x5C);
        for (uint32_t column = 0; column < 320; column++)
            dg_host_data(
                lcd, &start_ns,
                (uint8_t)((column * 2654435761U + page * 40503) >> 9 ^ (turn % 2 ? 0xFF : 0)));
        dg_host_command(lcd, &start_ns, 0xBE);
    }
    excluded_ns += clock_ns() - before_ns;
}

static void panel_frame(uint64_t count) {
    for (uint64_t i = 0; i < count; i++) {
        fill_panel(i);
        sink = dg_frame_at(lcd, start_ns)->changes;
    }
}

static void copy(uint64_t count, size_t size) {
    void *(*volatile const call)(void *, const void *, size_t) = memcpy;
    while (count-- > 0) (void)call(pixels[0], pixels[1], size);
}

static void copy_dots(uint64_t count) {
    copy(count, PANEL_DOTS);
}

static void copy_pixels(uint64_t count) {
    copy(count, PIXELS_SIZE);
}

static void flat(uint64_t count) {
    fill_panel(0);
    while (count-- > 0)
        (void)dg_flat_render(dg_frame_at(lcd, start_ns), 4,
                             &(dg_image){pixels[0], WIDTH, HEIGHT, (ptrdiff_t)WIDTH * 4});
}

static void glass(uint64_t count, const char *settings) {
    dg_glass *fluid = dg_glass_new(lcd, settings, NULL);
    for (uint64_t i = 0; i < count; i++) {
        if (i % 10 == 0) fill_panel(i / 10);
        dg_glass_render(fluid, start_ns += 20000000,
                        &(dg_image){pixels[0], WIDTH, HEIGHT, (ptrdiff_t)WIDTH * 4});
    }
    dg_glass_free(fluid);
}

static void glass_fading(uint64_t count) {
    glass(count, NULL);
}

static void glass_bare(uint64_t count) {
    glass(count, "bezel=off");
}

static void glass_settled(uint64_t count) {
    dg_glass *fluid = dg_glass_new(lcd, NULL, NULL);
    const dg_image image = {pixels[0], WIDTH, HEIGHT, (ptrdiff_t)WIDTH * 4};
    const double before_ns = clock_ns();
    dg_surface surface = {.image = image};
    (void)dg_glass_update(fluid, start_ns, &surface);
    excluded_ns += clock_ns() - before_ns;
    for (uint64_t now = start_ns; count-- > 0; now += 16000000)
        (void)dg_glass_update(fluid, now, &surface);
    dg_glass_free(fluid);
}

/* A new character every second, on the module's glass or flat. */
static void one_cell(uint64_t count, dg_glass *fluid) {
    dg_surface surface = {.image = {pixels[0], 640, 280, (ptrdiff_t)WIDTH * 4}, .scale = 4};
    for (uint64_t now = start_ns; count-- > 0; now += 1000000000) {
        (void)dg_host_print(lcd, &now, 1, 7, count % 2 ? "A" : "B", NULL);
        if (fluid != NULL) (void)dg_glass_update(fluid, now + 50000000, &surface);
        else (void)dg_flat_update(lcd, now, &surface);
    }
    dg_glass_free(fluid);
}

static void flat_cell(uint64_t count) {
    one_cell(count, NULL);
}

static void glass_cell(uint64_t count) {
    one_cell(count, dg_glass_new(lcd, NULL, NULL));
}

static void copy_module(uint64_t count) {
    dg_lcd *other = dg_new(dg_module_of(lcd)->name, NULL);
    dg_glass *fluids[] = {dg_glass_new(lcd, NULL, NULL), dg_glass_new(other, NULL, NULL)};
    while (count-- > 0) (void)dg_copy(other, lcd, NULL);

    dg_glass_free(fluids[0]);
    dg_glass_free(fluids[1]);
    dg_free(other);
}

static void snapshot(uint64_t count) {
    dg_glass *fluid = dg_glass_new(lcd, NULL, NULL);
    while (count-- > 0) (void)dg_snapshot_save(lcd, pixels[0], sizeof pixels[0], NULL);
    dg_glass_free(fluid);
}

int main(int argc, char **argv) {
    static const struct {
        const char *name, *module;
        void (*run)(uint64_t count);
    } operations[] = {
        {"drive", "16x2", drive_write},
        {"frame-unchanged", "20x4", frame_unchanged},
        {"frame-one", "20x4", frame_one},
        {"frame-all", "20x4", frame_all},
        {"panel-frame", "EG7504C", panel_frame},
        {"copy-dots", "1x1", copy_dots},
        {"copy-pixels", "1x1", copy_pixels},
        {"flat", "EG7504C", flat},
        {"glass", "EG7504C", glass_fading},
        {"glass-bare", "EG7504C", glass_bare},
        {"glass-settled", "EG7504C", glass_settled},
        {"flat-cell", "20x4", flat_cell},
        {"glass-cell", "20x4", glass_cell},
        {"copy-module", "EG7504C", copy_module},
        {"snapshot", "EG7504C", snapshot},
    };
    if (argc == 2 && strcmp(argv[1], "size") == 0)
        return printf("%zu\n", dg_size("16x2", NULL, NULL)) < 0;
    for (size_t i = 0; argc == 3 && i < sizeof operations / sizeof operations[0]; i++) {
        if (strcmp(argv[1], operations[i].name) != 0) continue;
        const uint64_t count = strtoull(argv[2], NULL, 10);
        lcd = dg_new(operations[i].module, NULL);
        dg_host_init(lcd, &start_ns, DG_WIDTH_FULL);
        memset(pixels, 1, sizeof pixels);
        const double before_ns = clock_ns();
        operations[i].run(count);
        (void)fprintf(stderr, "%.1f\n", (clock_ns() - before_ns - excluded_ns) / (double)count);
        /* A run that lost writes would have measured something else. */
        for (dg_diagnostic_id id = 0; dg_diagnostic_name(id) != NULL; id++)
            sink = id == 0 ? dg_diagnostic_count(lcd, id) : sink + dg_diagnostic_count(lcd, id);
        dg_free(lcd);
        return sink != 0;
    }
    (void)fputs("Usage: bench-operations NAME COUNT\n", stderr);
    return 2;
}
