/* A recording as a VCD. A strobe takes no time, so it is drawn as the shortest pulse that every
 * chip accepts. Where two would overlap, the rest of the file slides later: no wait ever shrinks.
 */
#include "emu/bus/bus.h"
#include "lib/record/record.h"

enum { WAVEFORM_PINS = 24, WAVEFORM_LINE_SIZE = 512 };

static void waveform_stamp(dg_recorder *recorder, bool exact) {
    const uint64_t at_ns = recorder->pen.at_ns;
    while (exact && (at_ns - recorder->led) % recorder->tick_ns != 0) recorder->tick_ns /= 10;
    (void)fprintf(recorder->file.stream, "#%" PRIu64 "\n", at_ns);
}

static void waveform_values(const dg_recorder *recorder, dg_pins moved) {
    for (unsigned pin = 0; pin < WAVEFORM_PINS; pin++) {
        if (moved >> pin & 1)
            (void)fprintf(recorder->file.stream, "%" PRIu32 "%c\n", recorder->pen.pins >> pin & 1,
                          'a' + pin);
    }
}

static void waveform_set(dg_pen *pen, dg_pins mask, dg_pins levels, uint64_t hold_ns) {
    dg_recorder *recorder = DG_OWNER(pen, dg_recorder, pen);
    const dg_socket *socket = &recorder->socket;
    if (mask & socket->to) {
        levels =
            dg_pins_with(levels, socket->from, levels & socket->to ? socket->high : socket->low);
        mask = (mask & ~socket->to) | socket->from;
    }

    const dg_pins moved = (pen->pins ^ levels) & mask & recorder->bus_pins;
    if (moved != 0) {
        waveform_stamp(recorder, true);
        pen->pins ^= moved;
        waveform_values(recorder, moved);
    }
    pen->at_ns = dg_later(pen->at_ns, hold_ns);
}

static void waveform_declare(dg_recorder *recorder, bool strobes) {
    const dg_board *board = &recorder->lcd->board;
    FILE *stream = recorder->file.stream;
    recorder->declared = true;
    recorder->past_bridge = strobes && dg_board_has_backpack(board);
    recorder->bus_pins = recorder->past_bridge ? board->harnesses[0].wired : board->pins;
    recorder->pen.set = waveform_set;
    recorder->tick_ns = DG_SECOND;

    char settings[DG_SETTINGS_TEXT_SIZE];
    (void)dg_settings_text(recorder->lcd, settings, sizeof settings);
    (void)fprintf(stream, "$version dotglass $end\n$comment dotglass module %s $end\n",
                  recorder->lcd->name);
    if (settings[0] != '\0')
        (void)fprintf(stream, "$comment dotglass settings %s%s $end\n", settings,
                      recorder->past_bridge ? " interface=parallel" : "");

    const dg_port *port = recorder->past_bridge ? board->chips[0]->device.port : board->port;
    (void)fputs("$timescale 1 ns $end\n$scope module lcd $end\n", stream);
    for (unsigned pin = 0; pin < WAVEFORM_PINS; pin++) {
        if (recorder->bus_pins >> pin & 1)
            (void)fprintf(stream, "$var wire 1 %c %s $end\n", 'a' + pin,
                          dg_port_label(port, 1U << pin));
    }

    (void)fputs("$upscope $end\n$enddefinitions $end\n#0\n", stream);
    waveform_values(recorder, recorder->bus_pins);
}

/* Time 0 holds the idle levels, so nothing is drawn on it. */
static void waveform_seek(dg_pen *pen, uint64_t now_ns) {
    const uint64_t wanted_ns = dg_later(now_ns, pen->late_ns);
    if (pen->at_ns == 0) pen->at_ns = 1;

    if (wanted_ns < pen->at_ns) pen->late_ns += pen->at_ns - wanted_ns;
    else pen->at_ns = wanted_ns;
}

/* The bus of the chip that took the transfer knows its shape. */
static void waveform_draw(dg_recorder *recorder, const dg_access *access) {
    const dg_board *board = &recorder->lcd->board;
    const bool to_bridge = board->bridge_count > 0 && !recorder->past_bridge;
    const dg_device *device =
        to_bridge ? &board->harnesses[0].bridge->device : &board->chips[access->chip]->device;

    recorder->socket = to_bridge ? (dg_socket){0} : dg_board_socket(board, access->chip);
    device->port->draw(&recorder->pen, device, access);
    recorder->socket = (dg_socket){0};
}

void dg_waveform_access(void *user, const dg_access *access) {
    dg_recorder *recorder = user;
    dg_pen *pen = &recorder->pen;
    const dg_board *board = &recorder->lcd->board;
    const bool strobe = access->kind == DG_ACCESS_READ || access->kind == DG_ACCESS_WRITE;
    const dg_pins selects = board->pins & board->idle & (DG_PIN_CS | DG_PIN_CS2);
    const bool selected = selects & ~pen->pins;
    const bool no_traffic = access->kind == DG_ACCESS_POWER || access->kind == DG_ACCESS_SET;
    recorder->mixed |= no_traffic;
    if (no_traffic || access->kind == DG_ACCESS_PRESS ||
        (access->kind == DG_ACCESS_SELECT && !selected))
        return;

    if (!recorder->declared) waveform_declare(recorder, strobe);
    if (dg_board_has_backpack(board) && strobe != recorder->past_bridge) recorder->mixed = true;
    if (access->kind == DG_ACCESS_DRIVE && !((access->outputs ^ pen->pins) & recorder->bus_pins))
        return;

    if (pen->at_ns == 0 && access->time_ns == 0) {
        recorder->led = true;
        recorder->tick_ns = DG_US;
    }
    waveform_seek(pen, dg_lcd_scan_time(recorder->lcd, access->time_ns));
    if (access->kind == DG_ACCESS_DRIVE) waveform_set(pen, recorder->bus_pins, access->outputs, 1);
    else if (access->kind == DG_ACCESS_SELECT)
        waveform_set(pen, selects, selects, DG_DRAWN_SETUP_NS);
    else waveform_draw(recorder, access);
}

static void waveform_print_timescale(FILE *stream, uint64_t tick_ns) {
    static const char *const units[] = {"ns", "us", "ms", "s"};
    size_t unit = 0;
    for (; tick_ns >= 1000; tick_ns /= 1000) unit++;
    (void)fprintf(stream, "$timescale %" PRIu64 " %s $end\n", tick_ns, units[unit]);
}

/* sigrok makes a sample of every tick, so nanoseconds are kept only where they are needed. */
static dg_status waveform_coarsen(dg_recorder *recorder, dg_error *error) {
    FILE *draft = recorder->file.stream;
    const char *path = recorder->file.path.bytes;
    if (fflush(draft) != 0 || ferror(draft) || fseek(draft, 0, SEEK_SET) != 0)
        return dg_io_fail_errno(error, path, "write");

    dg_outfile coarse;
    dg_status status = dg_outfile_open(&coarse, path, DG_OUTPUT_VCD, error);
    if (status != DG_OK) return status;

    const uint64_t tick_ns = recorder->tick_ns;
    char line[WAVEFORM_LINE_SIZE];
    while (fgets(line, sizeof line, draft) != NULL) {
        const uint64_t at_ns = line[0] == '#' ? strtoull(line + 1, NULL, 10) : 0;
        const uint64_t own_ns = at_ns - recorder->led;
        if (at_ns > 0)
            (void)fprintf(coarse.stream, "#%" PRIu64 "\n",
                          own_ns / tick_ns + (own_ns % tick_ns != 0) + recorder->led);
        else if (dg_has_prefix(line, "$timescale"))
            waveform_print_timescale(coarse.stream, tick_ns);
        else (void)fputs(line, coarse.stream);
    }
    if (ferror(draft)) status = dg_io_fail_errno(error, path, "write");

    dg_outfile_discard(&recorder->file);
    recorder->file = coarse;
    return status;
}

dg_status dg_waveform_end(dg_recorder *recorder, uint64_t now_ns, dg_error *error) {
    dg_pen *pen = &recorder->pen;
    if (!recorder->declared) waveform_declare(recorder, false);

    /* An end that the last edge has pushed on is nobody's time, and may be rounded. */
    const uint64_t late_ns = pen->late_ns;
    waveform_seek(pen, now_ns < DG_NEVER ? now_ns : 0);
    waveform_stamp(recorder, pen->late_ns == late_ns);
    return recorder->tick_ns > 1 && !recorder->mixed ? waveform_coarsen(recorder, error) : DG_OK;
}
