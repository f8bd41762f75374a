/* Whole workloads of an emulator host: `bench-workloads NAME COUNT`. With no arguments it lists
 * them, each with its budget. run.sh counts the instructions of two runs and takes the difference.
 *
 * A row is an address and 16 characters, each after a poll of the busy flag. */
#include <dotglass/dotglass.h>

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    COLUMNS = 16,
    BUSY = 0x80,
    PAUSE_NS = 50000, /* after which a poll finds the chip ready */
    POLL_NS = 8000,
    STROBE_NS = 4000,
    CYCLE_NS = 1000,
    PORT_CYCLES = 6,
    PAUSE_CYCLES = 50,
    FRAMES = 60,
    FRAME_NS = 16666667
};

static const char greeting[] = "Hello, world!";

/* As in an emulator, the machine is in memory and not in registers. */
static dg_lcd *lcd;
static uint64_t now_ns;
static dg_pins pins;
static uint32_t rows_sent, scale, changes_drawn;
static dg_image image;
static volatile uint8_t sink;

/* Nearly every cell differs from the last time. */
static const char *row_text(uint32_t number) {
    static const char text[] = "The quick brown fox jumps over the lazy dog 0123456789";
    return text + number % 32;
}

/* Each workload gets its own copy, so that `put` is no call. */
#define SEND_ROW(put)                                                                              \
    do {                                                                                           \
        const char *text = row_text(rows_sent);                                                    \
        put(false, rows_sent % 2 ? 0xC0 : 0x80);                                                   \
        for (size_t i = 0; i < COLUMNS; i++) put(true, (uint8_t)text[i]);                          \
        rows_sent++;                                                                               \
    } while (0)

static inline void put_byte(bool rs, uint8_t byte) {
    now_ns += PAUSE_NS;
    while (dg_read(lcd, now_ns, 0) & BUSY) now_ns += POLL_NS;
    dg_write(lcd, now_ns += STROBE_NS, rs, byte);
}

static inline void put_spinning(bool rs, uint8_t byte) {
    while (dg_read(lcd, now_ns += POLL_NS, 0) & BUSY) continue;
    dg_write(lcd, now_ns += STROBE_NS, rs, byte);
}

static inline void put_nibbles(bool rs, uint8_t byte) {
    for (now_ns += PAUSE_NS;; now_ns += POLL_NS) {
        const uint8_t high = dg_read(lcd, now_ns, 0);
        (void)dg_read(lcd, now_ns += STROBE_NS, 0);
        if (!(high & BUSY)) break;
    }
    dg_write(lcd, now_ns += STROBE_NS, rs, byte & 0xF0);
    dg_write(lcd, now_ns += STROBE_NS, rs, (uint8_t)(byte << 4));
}

/* A 1 MHz CPU changes its port after some cycles. With `each`, it drives the pins on all of them.
 */
static inline uint8_t change_port(bool each, uint32_t cycles, dg_pins levels) {
    if (!each) now_ns += (uint64_t)(cycles - 1) * CYCLE_NS;
    for (uint32_t i = 1; each && i < cycles; i++) (void)dg_drive(lcd, now_ns += CYCLE_NS, pins);
    return (uint8_t)dg_drive(lcd, now_ns += CYCLE_NS, pins = levels);
}

static inline uint8_t pulse(bool each) {
    const uint8_t levels = change_port(each, PORT_CYCLES, pins | DG_PIN_E);
    (void)change_port(each, PORT_CYCLES, pins & ~DG_PIN_E);
    return levels;
}

static inline bool pins_say_busy(bool each) {
    (void)change_port(each, PAUSE_CYCLES, DG_PIN_RW | DG_PIN_DATA);
    return pulse(each) & BUSY;
}

static inline void write_pins(bool each, bool rs, uint8_t data) {
    (void)change_port(each, PORT_CYCLES, (rs ? DG_PIN_RS : 0) | data);
    (void)pulse(each);
}

static inline void put_pins(bool rs, uint8_t byte) {
    while (pins_say_busy(false)) continue;
    write_pins(false, rs, byte);
}

static inline void put_every_cycle(bool rs, uint8_t byte) {
    while (pins_say_busy(true)) continue;
    write_pins(true, rs, byte);
}

static inline void put_nibble_pins(bool rs, uint8_t byte) {
    for (bool busy = true; busy; (void)pulse(false)) busy = pins_say_busy(false);
    write_pins(false, rs, byte | 0x0F);
    write_pins(false, rs, (uint8_t)(byte << 4 | 0x0F));
}

static void run_bytes(uint32_t count) {
    while (count-- > 0) SEND_ROW(put_byte);
}

static void run_spinning(uint32_t count) {
    while (count-- > 0) SEND_ROW(put_spinning);
}

static void run_nibbles(uint32_t count) {
    while (count-- > 0) SEND_ROW(put_nibbles);
}

static void run_pins(uint32_t count) {
    while (count-- > 0) SEND_ROW(put_pins);
}

static void run_nibble_pins(uint32_t count) {
    while (count-- > 0) SEND_ROW(put_nibble_pins);
}

static void run_every_cycle(uint32_t count) {
    while (count-- > 0) SEND_ROW(put_every_cycle);
}

static inline void present(void) {
    const dg_frame *frame = dg_frame_at(lcd, now_ns);
    if (frame->changes == changes_drawn) return;

    changes_drawn = frame->changes;
    (void)dg_flat_render(frame, scale, &image);
}

static void run_seconds(uint32_t count) {
    for (uint32_t frames = count * FRAMES; frames-- > 0; present()) {
        const uint64_t end_ns = now_ns + FRAME_NS;
        SEND_ROW(put_byte);
        now_ns = end_ns;
    }
}

static void run_idle_seconds(uint32_t count) {
    for (uint32_t frames = count * FRAMES; frames-- > 0; present()) now_ns += FRAME_NS;
}

static void on_event(void *user, const dg_event *event) {
    (void)user;
    sink = event->data;
}

enum { NIBBLES = 1, EVENTS = 2, GLASS = 4 };

typedef struct workload {
    const char *name, *budget, *about;
    void (*run)(uint32_t count);
    uint32_t flags, scale;
} workload;

static const workload workloads[] = {
    {"a", "1450", "a row, 8-bit strobes", run_bytes, 0, 0},
    {"a-spin", "-", "with five polls a write", run_spinning, 0, 0},
    {"a-glass", "4000", "with a glass attached", run_bytes, GLASS, 0},
    {"d-event", "4500", "with an event callback", run_bytes, EVENTS, 0},
    {"b", "3000", "a row, 4-bit strobes", run_nibbles, NIBBLES, 0},
    {"c", "6000", "a row, by pins", run_pins, 0, 0},
    {"c4", "11000", "by pins, 4-bit", run_nibble_pins, NIBBLES, 0},
    {"c-cycle", "27000", "dg_drive on every CPU cycle", run_every_cycle, 0, 0},
    {"e", "1000000", "a second at 60 frames, flat RGBA", run_seconds, 0, 4},
    {"f", "3000", "an idle second", run_idle_seconds, 0, 4},
};

static void start(const workload *work) {
    lcd = dg_new("16x2", NULL);
    if (work->flags & GLASS) (void)dg_glass_new(lcd, NULL, NULL);
    dg_host_init(lcd, &now_ns, work->flags & NIBBLES ? DG_WIDTH_4BIT : DG_WIDTH_FULL);
    (void)dg_host_print(lcd, &now_ns, 0, 0, greeting, NULL);
    dg_host_wait(lcd, &now_ns);

    if (work->flags & EVENTS) dg_on_event(lcd, on_event, NULL);
    pins = dg_idle_pins(lcd);
    scale = work->scale;
    if (scale == 0) return;

    dg_flat_extent(dg_frame_at(lcd, now_ns), scale, &image.width, &image.height);
    image.stride = 4 * (ptrdiff_t)image.width;
    image.pixels = calloc(image.height, (size_t)image.stride);
}

/* A run that lost writes would have measured something else. */
static bool ended_right(void) {
    for (dg_diagnostic_id id = 0; dg_diagnostic_name(id) != NULL; id++) {
        if (dg_diagnostic_count(lcd, id) > 0) return false;
    }
    if (rows_sent == 0) return dg_row_shows(lcd, 0, greeting);

    char last[COLUMNS + 1] = "";
    memcpy(last, row_text(rows_sent - 1), COLUMNS);
    return dg_row_shows(lcd, (rows_sent - 1) % 2, last);
}

int main(int argc, char **argv) {
    for (const workload *work = workloads; work < workloads + sizeof workloads / sizeof *work;
         work++) {
        if (argc == 1) printf("%s %s %s\n", work->name, work->budget, work->about);
        if (argc != 3 || strcmp(argv[1], work->name) != 0) continue;

        start(work);
        work->run((uint32_t)strtoul(argv[2], NULL, 10));
        return !ended_right();
    }
    return argc != 1;
}
