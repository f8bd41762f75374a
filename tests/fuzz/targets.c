/* One target for each parser, and one for each chip's pins. */
#include "tests/fuzz/fuzz.h"

#include "lib/text/utf8.h"
#include "tests/support/traffic.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <zip.h>
#include <zlib.h>

#ifdef FUZZ_FIRMWARE
#include "frontends/avr/firmware.h"
#endif

enum { FUZZ_MAX_TEXT = 512, FUZZ_MAX_SNAPSHOT = 1 << 18 };

#define FUZZ_INPUT "fuzz-input" /* in the working folder, which is the run's own */

static void require(bool holds) {
    if (!holds) abort();
}

static void require_printable(const char *text) {
    for (uint32_t code_point = 0; *text != '\0'; text += dg_utf8_next(text, &code_point)) {
        require(dg_utf8_next(text, &code_point) > 0 &&
                (code_point == '\n' || !dg_is_control(code_point)));
    }
}

static void on_notice(void *user, dg_notice_kind kind, const char *text) {
    (void)user;
    (void)kind;
    require_printable(text);
}

static void on_diagnostic(void *user, const dg_diagnostic *diagnostic) {
    (void)user;
    require_printable(diagnostic->message);
}

static void on_event(void *user, const dg_event *event) {
    (void)user;
    require_printable(event->detail);
}

static void look(dg_lcd *lcd) {
    const dg_frame *frame = dg_frame_at(lcd, dg_bus_time(lcd));
    for (size_t i = 0; i < (size_t)frame->width * frame->height; i += 7)
        require(frame->dots[i] <= 1);
    for (uint16_t row = 0; row < dg_module_of(lcd)->rows; row++) {
        char text[DG_ROW_TEXT_SIZE];
        require(dg_row_text(lcd, row, text, sizeof text) < sizeof text);
        require_printable(text);
    }
}

static void write_input(const char *first, const uint8_t *bytes, size_t size) {
    FILE *file = fopen(FUZZ_INPUT, "wb");
    require(file != NULL && fputs(first, file) >= 0 && fwrite(bytes, 1, size, file) == size &&
            fclose(file) == 0);
}

/* Stops after 50 ms of the input's time, as a repeat count could take seconds. */
static void play(const char *module, const char *map) {
    const dg_player_options options = {
        .size = sizeof options, .module = module, .map = map, .on_notice = on_notice};
    dg_error error = {DG_OK, ""};
    dg_player *player = dg_player_open(FUZZ_INPUT, &options, &error);
    if (player != NULL) {
        const dg_playback *state = dg_player_state(player);
        (void)dg_player_run(player, state->capture ? DG_NEVER : 50000000, &error);
        look(state->lcd);
    }
    require_printable(error.message);
    dg_player_close(player);
}

static void copy_text(char *text, const uint8_t *bytes, size_t size) {
    (void)snprintf(text, FUZZ_MAX_TEXT, "%.*s", (int)size, size > 0 ? (const char *)bytes : "");
}

/* A script may name any file, and the fuzzer has no business outside its folder. */
static bool leaves_folder(const uint8_t *bytes, size_t size) {
    for (size_t i = 0; i < size; i++) {
        const bool in_mask = i > 0 && bytes[i - 1] >= '0' && bytes[i - 1] <= '9';
        if (bytes[i] == '/' && !in_mask) return true;
    }
    return false;
}

static void fuzz_script(const uint8_t *bytes, size_t size) {
    if (leaves_folder(bytes, size)) return;
    write_input("", bytes, size);
    play(NULL, NULL);
}

/* The first line is the map, and its first byte chooses the module. */
static void fuzz_capture(const char *first, const uint8_t *bytes, size_t size) {
    char map[FUZZ_MAX_TEXT];
    const uint8_t *end = size > 0 ? memchr(bytes, '\n', size) : NULL;
    if (end == NULL || end == bytes || leaves_folder(bytes, size)) return;
    copy_text(map, bytes + 1, (size_t)(end - bytes - 1));
    write_input(first, end + 1, size - (size_t)(end + 1 - bytes));
    play(traffic_benches[bytes[0] % TRAFFIC_BENCHES].module, map);
}

static void fuzz_vcd(const uint8_t *bytes, size_t size) {
    fuzz_capture("$date $end\n", bytes, size);
}

static void fuzz_csv(const uint8_t *bytes, size_t size) {
    fuzz_capture("; CSV\n", bytes, size);
}

static void fuzz_sigrok(const uint8_t *bytes, size_t size) {
    static const char *const names[] = {"metadata", "logic-1-1", "logic-1-2"};
    zip_t *zip = zip_open(FUZZ_INPUT, ZIP_CREATE | ZIP_TRUNCATE, NULL);
    require(zip != NULL && zip_file_add(zip, "version", zip_source_buffer(zip, "2", 1, 0), 0) >= 0);
    for (size_t i = 0; i < 3; i++)
        require(zip_file_add(zip, names[i], zip_source_buffer(zip, bytes, size, 0), 0) >= 0);
    for (zip_uint64_t i = 0; i < 4; i++)
        require(zip_set_file_compression(zip, i, ZIP_CM_STORE, 0) == 0);
    require(zip_close(zip) == 0);
    play("16x2", NULL);
}

static void fuzz_font(const uint8_t *bytes, size_t size) {
    dg_error error = {DG_OK, ""};
    write_input("", bytes, size);
    dg_lcd *lcd =
        dg_open(size % 2 ? "40x1" : "st7920-128x64", "assume-init=8 rom=./" FUZZ_INPUT, &error);
    for (uint64_t i = 0, now_ns = 0; lcd != NULL && i < 40; i++)
        dg_host_data(lcd, &now_ns, (uint8_t)(0x30 + i));
    if (lcd != NULL) look(lcd);
    require_printable(error.message);
    dg_free(lcd);
}

/* Lines: a module, its settings, the glass's, and text to print. */
static void fuzz_settings(const uint8_t *bytes, size_t size) {
    char text[FUZZ_MAX_TEXT];
    char *lines[4];
    uint8_t pixels[24 * 12 * 4];
    dg_error error = {DG_OK, ""};
    uint64_t now_ns = 0;
    if (leaves_folder(bytes, size)) return;
    copy_text(text, bytes, size);
    for (size_t i = 0, at = 0; i < 4; i++) {
        lines[i] = text + at;
        at += strcspn(lines[i], "\n");
        if (text[at] != '\0') text[at++] = '\0';
    }
    (void)dg_size(lines[0], lines[1], &error);
    require_printable(error.message);
    dg_lcd *lcd = dg_open(lines[0], lines[1], &error);
    dg_glass *glass = lcd != NULL ? dg_glass_new(lcd, lines[2], &error) : NULL;
    if (glass != NULL && dg_module_of(lcd)->columns > 0) {
        (void)dg_parse_time(lines[3], &now_ns);
        (void)dg_host_print(lcd, &now_ns, 0, 0, lines[3], &error);
        (void)dg_row_shows(lcd, 0, lines[3]);
        dg_surface surface = {.image = {pixels, 24, 12, 96}, .format = (dg_pixel_format)(size % 3)};
        (void)dg_glass_update(glass, now_ns, &surface);

        (void)dg_set(lcd, now_ns, lines[3], &error);
        dg_power(lcd, now_ns, size % 2);
        dg_rebase(lcd, now_ns, size);
        dg_review(lcd, size, true);
        (void)dg_segments(lcd, size, 0, (uint16_t)(size % 40), pixels, sizeof pixels);
        (void)dg_glass_update(glass, size, &surface);
        (void)dg_flat_update(lcd, size, &(dg_surface){.image = surface.image});
    }
    require_printable(error.message);
    dg_glass_free(glass);
    dg_free(lcd);
}

/* Triples of a place and a value change a good snapshot, whose checksum is then put right. */
static void fuzz_snapshot(const uint8_t *bytes, size_t size) {
    static uint8_t saved[FUZZ_MAX_SNAPSHOT];
    if (size == 0) return;
    const traffic_bench *bench = &traffic_benches[bytes[0] % TRAFFIC_BENCHES];
    dg_lcd *lcd = dg_new(bench->module, bench->settings);
    dg_glass *glass =
        bytes[0] & 0x80 && dg_module_of(lcd)->columns > 0 ? dg_glass_new(lcd, NULL, NULL) : NULL;
    const size_t length = dg_snapshot_size(lcd);
    traffic source = {.seed = size, .with_pins = true};
    dg_on_diagnostic(lcd, on_diagnostic, NULL);
    require(dg_snapshot_load(lcd, bytes, size, NULL) != DG_OK || size > 16);
    require(dg_snapshot_save(lcd, saved, sizeof saved, NULL) == DG_OK);
    for (size_t i = 1; i + 3 <= size; i += 3)
        saved[(size_t)(bytes[i] | bytes[i + 1] << 8) % length] = bytes[i + 2];
    const uLong crc = crc32(0, saved, (uInt)length - 4);
    for (size_t i = 0; i < 4; i++) saved[length - 4 + i] = (uint8_t)(crc >> 8 * i);
    if (dg_snapshot_load(lcd, saved, length, NULL) == DG_OK) {
        source.now_ns = dg_bus_time(lcd);
        look(lcd);
        for (size_t i = 0; i < 40; i++) {
            const traffic_op op = traffic_next(&source, lcd);
            (void)traffic_apply(lcd, &op);
        }
        look(lcd);
        if (glass != NULL) (void)dg_glass_darkness(glass, DG_NEVER - size, 0, 0);
    }
    dg_glass_free(glass);
    dg_free(lcd);
}

/* Three bytes: a value, what to do, and with which target. */
static void fuzz_i2c(dg_lcd *lcd, uint64_t now_ns, const uint8_t *bytes) {
    const uint8_t addresses[] = {dg_module_of(lcd)->i2c_address, 0x62, 0x70, 0x03};
    const uint8_t address = addresses[bytes[2] % sizeof addresses];
    uint8_t value = bytes[0];

    switch (bytes[1] % 8) {
    case 0: (void)dg_i2c_start(lcd, now_ns, address, value & 1); break;
    case 1: dg_i2c_stop(lcd, now_ns); break;
    case 2: (void)dg_i2c_read(lcd, now_ns, address, &value); break;
    case 3: (void)dg_press(lcd, now_ns, (dg_button)(value % 8), value & 8); break;
    default: (void)dg_i2c_write(lcd, now_ns, address, value); break;
    }
}

/* Four bytes a step: how long to wait and what to do, then the pins. Whatever state that reaches
 * must pass a snapshot's own range checks. */
static void fuzz_pins(const char *module, const char *other_bus, const uint8_t *bytes,
                      size_t size) {
    static uint8_t saved[FUZZ_MAX_SNAPSHOT];
    static const uint64_t waits_ns[] = {0, 7, 300, 1500, 40000, 300000, 2500000, 400000000};
    if (size == 0) return;
    dg_lcd *lcd = dg_new(module, bytes[0] & 1 ? other_bus : "");
    uint64_t now_ns = bytes[0] & 2 ? DG_NEVER - 1000000000 : 0;
    if (bytes[0] & 4) dg_assume_recorded(lcd, dg_idle_pins(lcd) ^ DG_PIN_E, bytes[0], bytes[0] & 8);
    if (bytes[0] & 16) dg_on_event(lcd, on_event, NULL);
    dg_on_diagnostic(lcd, on_diagnostic, NULL);
    for (const uint8_t *step = bytes + 1; step + 4 <= bytes + size; step += 4) {
        const uint8_t kind = step[0] >> 3;
        now_ns += waits_ns[step[0] % 8];
        if (kind < 16)
            (void)dg_drive(lcd, now_ns,
                           dg_idle_pins(lcd) ^ (dg_pins)(step[1] | step[2] << 8 | step[3] << 16));
        else if (kind < 24) dg_write(lcd, now_ns, step[2] & 1, step[1]);
        else if (kind < 27) (void)dg_read(lcd, now_ns, step[2] & 1);
        else if (kind < 30) fuzz_i2c(lcd, now_ns, step + 1);
        else if (kind == 30) (void)dg_select(lcd, step[1] % 3);
        else (void)dg_frame_at(lcd, now_ns);
    }
    look(lcd);
    dg_review(lcd, now_ns, true);
    require(dg_snapshot_save(lcd, saved, sizeof saved, NULL) == DG_OK &&
            dg_snapshot_load(lcd, saved, sizeof saved, NULL) == DG_OK);
    dg_free(lcd);
}

static void fuzz_firmware(const uint8_t *bytes, size_t size) {
    write_input("", bytes, size);
#ifdef FUZZ_FIRMWARE
    static firmware image;
    dg_error error;
    if (firmware_load(&image, FUZZ_INPUT, &error) == DG_OK)
        require(image.flash_size <= sizeof image.flash && strlen(image.mcu) < sizeof image.mcu);
#endif
}

bool fuzz_one(const char *target, const uint8_t *bytes, size_t size) {
    static const struct {
        const char *name;
        void (*run)(const uint8_t *bytes, size_t size);
        const char *module, *other_bus;
    } targets[] = {
        {"script", fuzz_script, NULL, NULL},
        {"font", fuzz_font, NULL, NULL},
        {"vcd", fuzz_vcd, NULL, NULL},
        {"csv", fuzz_csv, NULL, NULL},
        {"sigrok", fuzz_sigrok, NULL, NULL},
        {"snapshot", fuzz_snapshot, NULL, NULL},
        {"settings", fuzz_settings, NULL, NULL},
        {"firmware", fuzz_firmware, NULL, NULL},
        {"hd44780", NULL, "20x4", "interface=i2c"},
        {"ks0073", NULL, "DIP204-4", "interface=serial"},
        {"sed1200", NULL, "EA-C20017AR", "timing=off"},
        {"sed1300", NULL, "EA-X40017AR", "power=cold"},
        {"eg7504c", NULL, "EG7504C", "timing=off"},
        {"upd7228", NULL, "EA-N16025AR", "interface=serial"},
        {"st7032", NULL, "AQM1602", "supply=5V"},
        {"st7036", NULL, "EA DOGM163", "interface=serial"},
        {"aip31068", NULL, "grove-rgb", "power=cold"},
        {"ks0108", NULL, "ks0108-192x64", "chip-select=decoded"},
        {"st7920", NULL, "st7920-128x64", "interface=serial"},
        {"st7565r", NULL, "adafruit-st7565", "interface=6800"},
        {"pcd8544", NULL, "nokia5110", "power=cold"},
        {"sed1520", NULL, "sed1520-122x32", "interface=8080"},
        {"mcp23008", NULL, "20x4", "backpack=adafruit"},
        {"mcp23017", NULL, "16x2", "backpack=adafruit-shield"},
        {"hc595", NULL, "16x2", "backpack=adafruit-spi"},
    };
    for (size_t i = 0; i < sizeof targets / sizeof targets[0]; i++) {
        if (strcmp(target, targets[i].name) != 0) continue;
        if (targets[i].run != NULL) targets[i].run(bytes, size);
        else fuzz_pins(targets[i].module, targets[i].other_bus, bytes, size);
        return true;
    }
    return false;
}
