/* A recording as a VCD. A strobe takes no time, so it is drawn as the shortest pulse that every
 * chip accepts. Where two would overlap, the rest of the file slides later: no wait ever shrinks.
 */
#include "lib/record/record.h"

enum {
    WAVEFORM_PINS = 24,
    WAVEFORM_SETUP_NS = 150,
    WAVEFORM_PULSE_NS = 500,
    WAVEFORM_REST_NS = 600,
    WAVEFORM_BIT_NS = 250
};

static void waveform_values(const dg_recorder *recorder, dg_pins moved) {
    for (unsigned pin = 0; pin < WAVEFORM_PINS; pin++) {
        if (moved >> pin & 1)
            (void)fprintf(recorder->file.stream, "%" PRIu32 "%c\n", recorder->pins >> pin & 1,
                          'a' + pin);
    }
}

static void waveform_declare(dg_recorder *recorder, bool strobes) {
    static const char *const past_names[] = {"D0", "D1", "D2", "D3", "D4", "D5",
                                             "D6", "D7", "RS", "RW", "E"};
    const dg_module *module = dg_module_of(recorder->lcd);
    FILE *stream = recorder->file.stream;
    char settings[256];
    recorder->declared = true;
    recorder->past_backpack = strobes && module->bus == DG_BUS_I2C;
    recorder->bus = recorder->past_backpack ? DG_BUS_6800 : module->bus;
    recorder->bus_pins = recorder->past_backpack ? 0xF0 | DG_PIN_RS | DG_PIN_RW | DG_PIN_E
                                                 : dg_bus_pins(recorder->lcd);
    (void)dg_settings_text(recorder->lcd, settings, sizeof settings);
    (void)fprintf(stream, "$version dotglass $end\n$comment dotglass module %s $end\n",
                  module->name);
    if (settings[0] != '\0')
        (void)fprintf(stream, "$comment dotglass settings %s%s $end\n", settings,
                      recorder->past_backpack ? " interface=parallel" : "");
    (void)fputs("$timescale 1 ns $end\n$scope module lcd $end\n", stream);
    for (unsigned pin = 0; pin < WAVEFORM_PINS; pin++) {
        if (!(recorder->bus_pins >> pin & 1)) continue;
        (void)fprintf(stream, "$var wire 1 %c %s $end\n", 'a' + pin,
                      recorder->past_backpack ? past_names[pin]
                                              : dg_pin_name(recorder->lcd, 1U << pin));
    }
    (void)fputs("$upscope $end\n$enddefinitions $end\n#0\n", stream);
    waveform_values(recorder, recorder->bus_pins);
}

/* Sets the pins of `mask` at the pen, then moves the pen on. */
static void waveform_set(dg_recorder *recorder, dg_pins mask, dg_pins levels, uint64_t hold_ns) {
    const dg_pins moved = (recorder->pins ^ levels) & mask & recorder->bus_pins;
    if (moved != 0) {
        (void)fprintf(recorder->file.stream, "#%" PRIu64 "\n",
                      recorder->written_ns = recorder->pen_ns);
        recorder->pins ^= moved;
        waveform_values(recorder, moved);
    }
    recorder->pen_ns = dg_later(recorder->pen_ns, hold_ns);
}

static void waveform_parallel(dg_recorder *recorder, const dg_access *access, bool reading) {
    const bool motorola = recorder->bus == DG_BUS_6800;
    const dg_pins enable = access->chip > 0 ? DG_PIN_E2 : DG_PIN_E;
    const dg_pins strobe = motorola ? enable : (reading ? DG_PIN_RD : DG_PIN_WR);
    waveform_set(recorder, DG_PIN_RS | DG_PIN_RW | DG_PIN_CS | (reading ? 0 : DG_PIN_DATA),
                 (access->select ? DG_PIN_RS : 0) | (reading ? DG_PIN_RW : 0) | access->data,
                 WAVEFORM_SETUP_NS);
    waveform_set(recorder, strobe | DG_PIN_DATA, (motorola ? strobe : 0) | access->data,
                 WAVEFORM_PULSE_NS);
    waveform_set(recorder, strobe, motorola ? 0 : strobe, WAVEFORM_REST_NS + (motorola ? 0 : 50));
}

/* Least significant bit first; the clock idles high. */
static void waveform_shift(dg_recorder *recorder, uint32_t in, uint32_t out, unsigned count) {
    for (unsigned bit = 0; bit < count; bit++) {
        waveform_set(recorder, DG_PIN_SCK | DG_PIN_SI | DG_PIN_SO,
                     (in >> bit & 1 ? DG_PIN_SI : 0) | (out >> bit & 1 ? DG_PIN_SO : 0),
                     WAVEFORM_PULSE_NS);
        waveform_set(recorder, DG_PIN_SCK, DG_PIN_SCK, WAVEFORM_PULSE_NS);
    }
}

static uint32_t waveform_mirror(uint32_t byte) {
    uint32_t mirrored = 0;
    for (unsigned bit = 0; bit < 8; bit++) mirrored |= (byte >> bit & 1) << (7 - bit);
    return mirrored;
}

static void waveform_ks0073(dg_recorder *recorder, const dg_access *access, bool reading) {
    /* A read has eight clocks fewer, and must end as far from its start as a write does. */
    waveform_set(recorder, DG_PIN_CS, 0,
                 WAVEFORM_SETUP_NS + (reading ? 16U * WAVEFORM_PULSE_NS : 0));
    waveform_shift(recorder, 0x1FU | (uint32_t)reading << 5 | (uint32_t)access->select << 6, 0, 8);
    if (reading) waveform_shift(recorder, 0, access->data, 8);
    else waveform_shift(recorder, (access->data & 0x0FU) | (access->data & 0xF0U) << 4, 0, 16);
    waveform_set(recorder, DG_PIN_CS, DG_PIN_CS, WAVEFORM_SETUP_NS);
}

/* /CS stays low from the first strobe after a selection, which carries the chip's address. */
static void waveform_nec(dg_recorder *recorder, const dg_access *access, bool reading) {
    const bool unaddressed = recorder->pins & DG_PIN_CS;
    const uint64_t start_ns = recorder->pen_ns;
    waveform_set(recorder, DG_PIN_CS | DG_PIN_CD | (unaddressed ? DG_PIN_DATA : 0),
                 (access->select ? DG_PIN_CD : 0) | access->chip, WAVEFORM_SETUP_NS);
    if (recorder->bus == DG_BUS_NEC_4BIT) {
        waveform_set(recorder, DG_PIN_STB, 0, WAVEFORM_SETUP_NS);
        waveform_set(recorder, DG_PIN_DATA, access->data, WAVEFORM_PULSE_NS);
        waveform_set(recorder, DG_PIN_STB, DG_PIN_STB, WAVEFORM_SETUP_NS);
        return;
    }
    if (unaddressed) {
        waveform_shift(recorder, waveform_mirror(access->chip), 0, 8);
        recorder->late_ns += recorder->pen_ns - start_ns - WAVEFORM_SETUP_NS;
    }
    waveform_shift(recorder, reading ? 0 : waveform_mirror(access->data),
                   reading ? waveform_mirror(access->data) : 0, 8);
}

static void waveform_i2c_byte(dg_recorder *recorder, uint32_t byte, bool acknowledged) {
    const uint32_t bits = byte << 1 | !acknowledged;
    for (unsigned bit = 9; bit-- > 0;) {
        waveform_set(recorder, DG_PIN_SCL, 0, WAVEFORM_BIT_NS);
        waveform_set(recorder, DG_PIN_SDA, bits >> bit & 1 ? DG_PIN_SDA : 0, WAVEFORM_BIT_NS);
        waveform_set(recorder, DG_PIN_SCL, DG_PIN_SCL, WAVEFORM_PULSE_NS);
    }
}

static void waveform_i2c(dg_recorder *recorder, const dg_access *access, bool reading) {
    waveform_set(recorder, DG_PIN_SDA, 0, WAVEFORM_PULSE_NS);
    waveform_i2c_byte(recorder, (uint32_t)dg_module_of(recorder->lcd)->i2c_address << 1 | reading,
                      true);
    waveform_i2c_byte(recorder, access->data, !reading);
    waveform_set(recorder, DG_PIN_SCL, 0, WAVEFORM_BIT_NS);
    waveform_set(recorder, DG_PIN_SDA, 0, WAVEFORM_BIT_NS);
    waveform_set(recorder, DG_PIN_SCL, DG_PIN_SCL, WAVEFORM_BIT_NS);
    waveform_set(recorder, DG_PIN_SDA, DG_PIN_SDA, WAVEFORM_BIT_NS);
}

/* Time 0 holds the idle levels, so nothing is drawn on it. */
static void waveform_seek(dg_recorder *recorder, uint64_t now_ns) {
    const uint64_t wanted_ns = dg_later(now_ns, recorder->late_ns);
    if (recorder->pen_ns == 0) recorder->pen_ns = 1;
    if (wanted_ns < recorder->pen_ns) recorder->late_ns += recorder->pen_ns - wanted_ns;
    else recorder->pen_ns = wanted_ns;
}

void dg_waveform_access(void *user, const dg_access *access) {
    dg_recorder *recorder = user;
    const bool reading = access->kind == DG_ACCESS_READ || access->kind == DG_ACCESS_I2C_READ;
    const bool strobe = access->kind == DG_ACCESS_READ || access->kind == DG_ACCESS_WRITE;
    if (access->kind == DG_ACCESS_SELECT &&
        !(dg_bus_pins(recorder->lcd) & DG_PIN_CS & ~recorder->pins))
        return;
    if (!recorder->declared) waveform_declare(recorder, strobe);
    if (dg_module_of(recorder->lcd)->bus == DG_BUS_I2C && strobe != recorder->past_backpack)
        recorder->mixed = true;
    if (access->kind == DG_ACCESS_DRIVE &&
        !((access->outputs ^ recorder->pins) & recorder->bus_pins))
        return;
    waveform_seek(recorder, access->time_ns);
    if (access->kind == DG_ACCESS_DRIVE)
        waveform_set(recorder, recorder->bus_pins, access->outputs, 1);
    else if (access->kind == DG_ACCESS_SELECT)
        waveform_set(recorder, DG_PIN_CS, DG_PIN_CS, WAVEFORM_SETUP_NS);
    else if (recorder->bus == DG_BUS_I2C) waveform_i2c(recorder, access, reading);
    else if (recorder->bus == DG_BUS_KS0073_SERIAL) waveform_ks0073(recorder, access, reading);
    else if (recorder->bus == DG_BUS_NEC_4BIT || recorder->bus == DG_BUS_NEC_SERIAL)
        waveform_nec(recorder, access, reading);
    else waveform_parallel(recorder, access, reading);
}

void dg_waveform_end(dg_recorder *recorder, uint64_t now_ns) {
    if (!recorder->declared) waveform_declare(recorder, false);
    waveform_seek(recorder, now_ns < DG_NEVER ? now_ns : 0);
    (void)fprintf(recorder->file.stream, "#%" PRIu64 "\n", recorder->pen_ns);
}
