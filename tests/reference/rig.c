#include "rig.h"

#include <dotglass/frame.h>
#include <dotglass/inspect.h>
#include <dotglass/snapshot.h>

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void print_history(const rig *r) {
    static const char *const names[] = {"write", "read", "select", "look"};
    uint64_t first = r->operations > HISTORY_LENGTH ? r->operations - HISTORY_LENGTH : 0;
    for (uint64_t i = first; i < r->operations; i++) {
        const operation *op = &r->history[i % HISTORY_LENGTH];
        printf("  %12" PRIu64 " ns  %-6s %u %02X\n", op->time_ns, names[op->kind], op->select,
               op->value);
    }
}

static void expect(rig *r, const char *what, uint32_t library, uint32_t reference) {
    if (library == reference || r->failed) return;
    r->failed = true;
    printf("module \"%s\", settings \"%s\", seed %" PRIu64 ", operation %" PRIu64 "\n",
           r->glass->name, r->settings, r->seed, r->operations);
    print_history(r);
    printf("%s: library %02" PRIX32 ", model %02" PRIX32 "\n", what, library, reference);
}

/* The models start afresh, blink included, so this is for time 0. */
static void cycle_power(rig *r) {
    dg_power(r->lcd, r->now_ns, false);
    dg_power(r->lcd, r->now_ns, true);
    r->board.cold = true;
    for (uint8_t i = 0; i < r->glass->chips; i++) {
        memset(r->chips[i], 0, r->glass->controller->size);
        r->glass->controller->power_on(r->chips[i], &r->board);
    }
}

void rig_open(rig *r) {
    r->lcd = dg_new(r->glass->name, r->settings);
    expect(r, "module made", r->lcd != NULL, true);
    if (r->failed) return;
    for (unsigned code = 0; code < 256; code++) {
        bool has_rom = dg_get_glyph(r->lcd, (uint8_t)code, &r->board.rom[code]);
        expect(r, "has a ROM", has_rom, r->glass->columns > 0);
    }
    for (uint8_t i = 0; i < r->glass->chips; i++) {
        r->chips[i] = calloc(1, r->glass->controller->size);
        if (!r->chips[i]) abort();
        r->glass->controller->power_on(r->chips[i], &r->board);
    }
    if (r->board.cold && r->seed % 2 == 0) cycle_power(r);
}

void rig_close(rig *r) {
    dg_free(r->lcd);
    for (size_t i = 0; i < MAX_CHIPS; i++) free(r->chips[i]);
}

void rig_wait(rig *r, uint64_t ns) {
    r->now_ns += ns;
    for (uint8_t i = 0; i < r->glass->chips; i++) r->glass->controller->run(r->chips[i], ns);
}

outlook rig_look_ahead(const rig *r) {
    return r->glass->controller->look_ahead(r->chips[r->selected]);
}

static void record(rig *r, action kind, uint8_t select, uint8_t value) {
    r->history[r->operations++ % HISTORY_LENGTH] = (operation){r->now_ns, kind, select, value};
}

static void compare_chips(rig *r) {
    const model *controller = r->glass->controller;
    for (uint8_t i = 0; i < r->glass->chips; i++) {
        expect(r, "address", dg_address(r->lcd, i), controller->address(r->chips[i]));
        expect(r, "busy", dg_busy(r->lcd, r->now_ns, i),
               controller->look_ahead(r->chips[i]).ready_in_ns > 0);
    }
}

void rig_write(rig *r, bool select, uint8_t pins) {
    if (r->failed) return;
    record(r, WRITE_STROBE, select, pins);
    dg_write(r->lcd, r->now_ns, select, pins);
    r->glass->controller->write(r->chips[r->selected], select, pins);
    compare_chips(r);
}

void rig_read(rig *r, bool select) {
    if (r->failed) return;
    uint8_t value = r->glass->controller->read(r->chips[r->selected], select);
    record(r, READ_STROBE, select, value);
    expect(r, "read", dg_read(r->lcd, r->now_ns, select), value);
    compare_chips(r);
}

/* The uPD7228s of a module share one /CS, and tell themselves apart by address. */
static void pulse_cs(rig *r) {
    const model *controller = r->glass->controller;
    if (!controller->pulse_cs) return;
    for (uint8_t i = 0; i < r->glass->chips; i++) controller->pulse_cs(r->chips[i]);
}

void rig_select(rig *r, uint8_t chip) {
    if (r->failed) return;
    bool exists = chip < r->glass->chips;
    record(r, SELECT_CHIP, chip, 0);
    expect(r, "chip exists", dg_select(r->lcd, chip), exists);
    if (exists) {
        r->selected = chip;
        pulse_cs(r);
    }
    compare_chips(r);
}

static void compare_dots(rig *r, const dg_frame *frame) {
    size_t count = (size_t)frame->width * frame->height;
    if (memchr(r->dots, 0, count) && memchr(r->dots, 1, count)) r->pictures++;
    if (memcmp(frame->dots, r->dots, count) == 0) return;

    size_t i = 0;
    char what[64];
    while (frame->dots[i] == r->dots[i]) i++;
    snprintf(what, sizeof what, "dot at x %zu, y %zu", i % frame->width, i / frame->width);
    expect(r, what, frame->dots[i], r->dots[i]);
}

static void compare_first_segments(rig *r, bool visible) {
    uint8_t lit[MAX_SEGMENTS];
    const uint16_t common = (uint16_t)(r->frames % 8);
    const size_t count = dg_segments(r->lcd, r->now_ns, 0, common, lit, sizeof lit);
    for (size_t segment = 0; segment < count && segment < 40; segment++)
        expect(r, "segment", lit[segment],
               visible && r->glass->controller->lit(r->chips[0], common, (unsigned)segment));
}

/* One whole common, off the glass too. Each frame takes another, of each chip in turn. */
static void compare_all_segments(rig *r, bool visible) {
    uint8_t lit[MAX_SEGMENTS];
    const uint64_t turn = r->seed + r->frames;
    const uint8_t chip = (uint8_t)(turn % r->glass->chips);
    const uint16_t common = (uint16_t)(turn / r->glass->chips % r->outputs.commons);
    const size_t count = dg_segments(r->lcd, r->now_ns, chip, common, lit, sizeof lit);
    expect(r, "segments", (uint32_t)count, r->outputs.segments);

    for (unsigned segment = 0; segment < count && !r->failed; segment++) {
        expect(r, "segment", lit[segment],
               visible && r->glass->controller->lit(r->chips[chip], common, segment));
    }
}

static void compare_segments(rig *r, bool visible) {
    if (r->outputs.commons > 0) compare_all_segments(r, visible);
    else compare_first_segments(r, visible);
}

/* The models know nothing of this: a copy takes over, by way of a time with another name. */
static void hand_over(rig *r) {
    dg_lcd *copy = dg_new(r->glass->name, r->settings);
    dg_rebase(r->lcd, r->now_ns, r->frames);
    expect(r, "copied", dg_copy(copy, r->lcd, NULL), DG_OK);
    expect(r, "set", dg_set(copy, r->frames, "busy=100%", NULL), DG_OK);
    dg_rebase(copy, r->frames, r->now_ns);

    dg_free(r->lcd);
    r->lcd = copy;
}

static visibility judge_drive(const rig *r) {
    const model *controller = r->glass->controller;
    return controller->judge_drive ? controller->judge_drive(r->chips[0]) : VISIBLE;
}

void rig_look(rig *r) {
    if (r->failed) return;
    record(r, LOOK, 0, 0);
    r->frames++;
    module_draw(r->glass, r->chips, r->dots);
    const visibility drive = judge_drive(r);
    if (drive == INVISIBLE) memset(r->dots, 0, (size_t)r->glass->width * r->glass->height);

    const dg_frame *frame = dg_frame_at(r->lcd, r->now_ns);
    expect(r, "width", frame->width, r->glass->width);
    expect(r, "height", frame->height, r->glass->height);
    if (!r->failed && drive != BORDERLINE) compare_dots(r, frame);
    if (drive != BORDERLINE) compare_segments(r, drive == VISIBLE);
    if (r->frames % 16 == 0) hand_over(r);
    compare_chips(r);
}
