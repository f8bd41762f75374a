#include "lib/record/record.h"

#include "lib/io/fontfile.h"

static void record_wait(dg_recorder *recorder, uint64_t now_ns) {
    if (now_ns <= recorder->written_ns) return;
    const uint64_t wait_ns = now_ns - recorder->written_ns;
    if (wait_ns % DG_US == 0)
        (void)fprintf(recorder->file.stream, "wait %" PRIu64 "us\n", wait_ns / DG_US);
    else (void)fprintf(recorder->file.stream, "wait %" PRIu64 "ns\n", wait_ns);
    recorder->written_ns = now_ns;
}

static void record_pins(dg_recorder *recorder, dg_pins pins, dg_pins moved) {
    FILE *stream = recorder->file.stream;
    (void)fputs("pins", stream);
    for (dg_pins pin = DG_PIN_RS; pin <= moved; pin <<= 1) {
        if (moved & pin)
            (void)fprintf(stream, " %s=%d", dg_pin_name(recorder->lcd, pin), (pins & pin) != 0);
    }
    if (moved & DG_PIN_DATA) (void)fprintf(stream, " D=%02" PRIX32, pins & DG_PIN_DATA);
    (void)fputc('\n', stream);
    recorder->pen.pins = pins;
}

static void record_settings(const dg_recorder *recorder, const char *pairs) {
    const char *path = recorder->file.path.bytes;
    const char *slash = strrchr(path, '/');
    for (size_t length; *(pairs += strspn(pairs, " ")) != '\0'; pairs += length) {
        const size_t key_length = strcspn(pairs, "=");
        length = strcspn(pairs, " ");

        if (dg_has_prefix(pairs, "rom=custom"))
            (void)fprintf(recorder->file.stream, "set rom \"%s.font\"\n",
                          slash != NULL ? slash + 1 : path);
        else
            (void)fprintf(recorder->file.stream, "set %.*s %.*s\n", (int)key_length, pairs,
                          (int)(length - key_length - 1), pairs + key_length + 1);
    }
}

static void record_statement(void *user, const dg_access *access) {
    dg_recorder *recorder = user;
    FILE *stream = recorder->file.stream;
    const uint8_t address = access->address;
    const dg_pins moved = (access->pins ^ recorder->pen.pins) & dg_bus_pins(recorder->lcd);
    if (access->kind == DG_ACCESS_DRIVE && moved == 0) return;
    record_wait(recorder, dg_lcd_scan_time(recorder->lcd, access->time_ns));
    switch (access->kind) {
    case DG_ACCESS_WRITE:
        (void)fprintf(stream, "write %d %02X\n", access->select, access->data);
        break;
    case DG_ACCESS_READ:
        (void)fprintf(stream, "read %d # %02X\n", access->select, access->data);
        break;
    case DG_ACCESS_I2C_START:
        (void)fprintf(stream, "i2c start %02X%s\n", address, access->select ? " read" : "");
        break;
    case DG_ACCESS_I2C_STOP: (void)fputs("i2c stop\n", stream); break;
    case DG_ACCESS_PRESS:
        (void)fprintf(stream, "%s %s\n", access->select ? "press" : "release",
                      dg_button_name((dg_button)access->data));
        break;
    case DG_ACCESS_POWER: (void)fprintf(stream, "power %s\n", access->select ? "on" : "off"); break;
    case DG_ACCESS_SET: record_settings(recorder, access->settings); break;
    case DG_ACCESS_SELECT: (void)fprintf(stream, "chip %u\n", access->chip); break;
    case DG_ACCESS_DRIVE: record_pins(recorder, access->pins, moved); break;
    case DG_ACCESS_I2C_WRITE:
        (void)fprintf(stream, "i2c write %02X %02X\n", address, access->data);
        break;
    case DG_ACCESS_I2C_READ:
        (void)fprintf(stream, "i2c read %02X # %02X\n", address, access->data);
        break;
    }
}

static void record_script_header(const dg_recorder *recorder) {
    char settings[DG_SETTINGS_TEXT_SIZE];
    (void)fprintf(recorder->file.stream, "module %s\n", dg_module_of(recorder->lcd)->name);
    (void)dg_settings_text(recorder->lcd, settings, sizeof settings);
    record_settings(recorder, settings);
}

dg_recorder *dg_recorder_start(dg_lcd *lcd, const char *path, dg_error *error) {
    if (dg_bus_time(lcd) > 0) {
        (void)dg_io_fail(error, DG_ERROR_ARGUMENT, "a recording must start before any bus traffic");
        return NULL;
    }
    dg_recorder *recorder = calloc(1, sizeof *recorder);
    if (recorder == NULL) (void)dg_io_no_memory(error);
    const bool vcd = dg_has_suffix(path, ".vcd");
    if (recorder == NULL ||
        dg_outfile_open(&recorder->file, path, vcd ? DG_OUTPUT_VCD : DG_OUTPUT_SCRIPT, error) !=
            DG_OK) {
        free(recorder);
        return NULL;
    }
    recorder->lcd = lcd;
    recorder->vcd = vcd;
    recorder->pen.pins = dg_idle_pins(lcd);
    if (!recorder->vcd) record_script_header(recorder);
    dg_on_access(lcd, recorder->vcd ? dg_waveform_access : record_statement, recorder);
    return recorder;
}

static dg_status record_font(const dg_recorder *recorder, dg_error *error) {
    const char *rom = dg_module_of(recorder->lcd)->rom;
    if (rom == NULL || strcmp(rom, "custom") != 0) return DG_OK;
    dg_string path = {0};
    dg_string_add(&path, "%s.font", recorder->file.path.bytes);
    const dg_status status =
        path.failed ? dg_io_no_memory(error) : dg_font_save(recorder->lcd, path.bytes, error);
    dg_string_free(&path);
    return status;
}

dg_status dg_recorder_finish(dg_recorder *recorder, uint64_t now_ns, dg_error *error) {
    dg_status status = DG_OK;
    if (now_ns < DG_NEVER) now_ns = dg_lcd_scan_time(recorder->lcd, now_ns);
    if (recorder->vcd) status = dg_waveform_end(recorder, now_ns, error);
    else record_wait(recorder, now_ns < DG_NEVER ? now_ns : 0);

    if (recorder->mixed)
        status = dg_io_fail(error, DG_ERROR_ARGUMENT,
                            "%s: one VCD cannot hold a change of power or settings, nor both I2C "
                            "traffic and strobes past the "
                            "backpack; record a script",
                            recorder->file.path.bytes);
    if (status == DG_OK) status = record_font(recorder, error);
    if (status == DG_OK) status = dg_outfile_commit(&recorder->file, error);
    dg_recorder_discard(recorder);
    return status;
}

void dg_recorder_discard(dg_recorder *recorder) {
    if (recorder == NULL) return;
    dg_on_access(recorder->lcd, NULL, NULL);
    dg_outfile_discard(&recorder->file);
    free(recorder);
}
