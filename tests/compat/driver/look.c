/* Notes what a module holds and shows. */
#include "side.h"

#include <stdlib.h>
#include <string.h>

enum { PIXEL_SIZE = 4, ROW_PADDING = 3, UNTOUCHED = 0x5A };
enum { BYTE_EXISTS = 1, BYTE_VISIBLE = 2, BYTE_POINTED = 4 };

/* Registers and memories go by name, since later releases may have more of them. */
static void note_register(side *side, uint8_t chip, const char *wanted, size_t likely_index) {
    uint32_t value = 0;
    const char *name = side->api->dg_register(side->lcd, chip, likely_index, &value);
    for (size_t i = 0; name != NULL && strcmp(name, wanted) != 0; i++)
        name = side->api->dg_register(side->lcd, chip, i, &value);

    if (name != NULL) note_number(&side->journal, wanted, value);
    else note_text(&side->journal, wanted, "(missing)");
}

static void note_chip(side *side, uint64_t now_ns, uint8_t chip) {
    const struct side *release = side->release;
    journal *journal = &side->journal;

    note_topic(journal, "chip", NULL, chip);
    note_number(journal, "address", side->api->dg_address(side->lcd, chip));
    note_number(journal, "busy", side->api->dg_busy(side->lcd, now_ns, chip));

    note_topic(journal, "register", NULL, chip);
    for (size_t i = 0;; i++) {
        uint32_t value;
        const char *name = release->api->dg_register(release->lcd, chip, i, &value);
        if (name == NULL) break;
        note_register(side, chip, name, i);
    }
}

static void look_at_state(side *side, uint64_t now_ns) {
    const library *api = side->api;
    const library *release = side->release->api;
    journal *journal = &side->journal;

    note_topic(journal, "bus", NULL, 0);
    note_number(journal, "ready-at", api->dg_ready_at(side->lcd, now_ns));
    note_number(journal, "time", api->dg_bus_time(side->lcd));
    note_number(journal, "selected", api->dg_selected(side->lcd));
    note_number(journal, "backlight", api->dg_backlight(side->lcd));

    for (uint8_t chip = 0; chip < api->dg_module_of(side->lcd)->chips; chip++)
        note_chip(side, now_ns, chip);

    for (uint32_t i = 0; i < release->diagnostic_ids; i++) {
        const dg_diagnostic_id id = (dg_diagnostic_id)i;
        note_topic(journal, "diagnostic", release->dg_diagnostic_name(id), 0);
        note_number(journal, "count", api->dg_diagnostic_count(side->lcd, id));
    }
}

static void note_row(side *side, uint16_t row) {
    const library *api = side->api;
    journal *journal = &side->journal;
    char text[DG_ROW_TEXT_SIZE];
    uint8_t codes[DG_MAX_COLUMNS] = {0};

    note_topic(journal, "row", NULL, row);
    note_number(journal, "columns", api->dg_row_codes(side->lcd, row, codes, sizeof codes));
    note_bytes(journal, "codes", codes, sizeof codes);

    const size_t length = api->dg_row_text(side->lcd, row, text, sizeof text);
    note_text(journal, "text", text);
    note_number(journal, "text-length", length);
    note_number(journal, "shows", api->dg_row_shows(side->lcd, row, text));
}

static void look_at_screen(side *side, uint64_t now_ns) {
    journal *journal = &side->journal;
    const dg_frame *frame = side->api->dg_frame_at(side->lcd, now_ns);

    note_topic(journal, "frame", NULL, 0);
    note_number(journal, "width", frame->width);
    note_number(journal, "height", frame->height);
    note_number(journal, "columns", frame->columns);
    note_number(journal, "rows", frame->rows);
    note_number(journal, "cell-width", frame->cell_width);
    note_number(journal, "cell-height", frame->cell_height);
    note_bytes(journal, "dots", frame->dots, (size_t)frame->width * frame->height);
    note_number(journal, "changes", frame->changes);
    note_number(journal, "changed.x", frame->changed.x);
    note_number(journal, "changed.y", frame->changed.y);
    note_number(journal, "changed.width", frame->changed.width);
    note_number(journal, "changed.height", frame->changed.height);
    note_number(journal, "next-change", side->api->dg_next_change(side->lcd, now_ns));

    /* One row too many, which must be refused alike. */
    for (uint32_t row = 0; row <= frame->rows; row++) note_row(side, (uint16_t)row);
}

static void note_contents(side *side, uint8_t chip, size_t memory, size_t size) {
    uint8_t *values = resize(NULL, size);
    uint8_t *flags = resize(NULL, size);
    uint32_t *addresses = resize(NULL, size * sizeof *addresses);

    for (size_t offset = 0; offset < size; offset++) {
        dg_byte byte = {0};
        const bool exists = side->api->dg_peek(side->lcd, chip, memory, offset, &byte);
        values[offset] = byte.value;
        addresses[offset] = byte.address;
        flags[offset] = (uint8_t)(exists * BYTE_EXISTS | byte.visible * BYTE_VISIBLE |
                                  byte.pointed * BYTE_POINTED);
    }

    note_bytes(&side->journal, "values", values, size);
    note_bytes(&side->journal, "flags", flags, size);
    note_bytes(&side->journal, "addresses", addresses, size * sizeof *addresses);
    free(values);
    free(flags);
    free(addresses);
}

static void note_memory(side *side, uint8_t chip, const char *wanted) {
    size_t size = 0;
    size_t row_length = 0;
    size_t index = 0;
    const char *name = side->api->dg_memory(side->lcd, index, &size, &row_length);
    while (name != NULL && strcmp(name, wanted) != 0)
        name = side->api->dg_memory(side->lcd, ++index, &size, &row_length);

    note_topic(&side->journal, "memory", wanted, chip);
    note_number(&side->journal, "exists", name != NULL);
    if (name == NULL) return;

    note_number(&side->journal, "is-display-memory", index == 0);
    note_number(&side->journal, "row-length", row_length);
    note_contents(side, chip, index, size);
}

static void look_at_memories(side *side) {
    const struct side *release = side->release;

    for (size_t i = 0;; i++) {
        size_t size;
        size_t row_length;
        const char *name = release->api->dg_memory(release->lcd, i, &size, &row_length);
        if (name == NULL) return;

        for (uint8_t chip = 0; chip < side->api->dg_module_of(side->lcd)->chips; chip++)
            note_memory(side, chip, name);
    }
}

/* Rows are padded, so that a write beyond one shows. With no `frame`, the glass is drawn. */
static void note_picture(side *side, const call *call, const dg_frame *frame, dg_image image) {
    const size_t stride = (size_t)image.width * PIXEL_SIZE + ROW_PADDING;
    const size_t size = stride * image.height;
    uint8_t *pixels = memset(resize(NULL, size), UNTOUCHED, size);
    const bool bottom_up = call->b % 2 != 0 && size > 0;
    image.pixels = bottom_up ? pixels + size - stride : pixels;
    image.stride = bottom_up ? -(ptrdiff_t)stride : (ptrdiff_t)stride;

    if (frame == NULL) side->api->dg_glass_render(side->glass, call->time_ns, &image);
    else note_number(&side->journal, "drawn", side->api->dg_flat_render(frame, call->a, &image));

    note_number(&side->journal, "width", image.width);
    note_number(&side->journal, "height", image.height);
    note_bytes(&side->journal, "pixels", pixels, size);
    free(pixels);
}

static void look_at_flat(side *side, const call *call) {
    const dg_frame *frame = side->api->dg_frame_at(side->lcd, call->time_ns);
    dg_image image = {0};
    side->api->dg_flat_extent(frame, call->a, &image.width, &image.height);

    note_topic(&side->journal, "flat", NULL, 0);
    note_picture(side, call, frame, image);
}

static void look_at_glass(side *side, const call *call) {
    if (side->fades_differ) return;

    dg_image image = {0};
    side->api->dg_glass_extent(side->glass, call->a, &image.width, &image.height);
    image.width += call->b;
    image.height += call->b / 2;

    note_topic(&side->journal, "glass", NULL, 0);
    note_number(&side->journal, "next-change",
                side->api->dg_glass_next_change(side->glass, call->time_ns));
    note_picture(side, call, NULL, image);
    note_number(&side->journal, "next-change",
                side->api->dg_glass_next_change(side->glass, call->time_ns));
}

static void look_at_darkness(side *side, uint64_t now_ns) {
    const dg_module *module = side->api->dg_module_of(side->lcd);
    const size_t size = (size_t)module->width * module->height;
    uint8_t *dots = resize(NULL, size);

    for (uint16_t y = 0; y < module->height; y++)
        for (uint16_t x = 0; x < module->width; x++)
            dots[y * module->width + x] = side->api->dg_glass_darkness(side->glass, now_ns, x, y);

    note_topic(&side->journal, "glass", NULL, 0);
    note_bytes(&side->journal, "darkness", dots, size);
    free(dots);
}

void side_look(side *side, const call *call) {
    switch (call->kind) {
    case CALL_LOOK_STATE: look_at_state(side, call->time_ns); break;
    case CALL_LOOK_SCREEN: look_at_screen(side, call->time_ns); break;
    case CALL_LOOK_MEMORIES: look_at_memories(side); break;
    case CALL_LOOK_FLAT: look_at_flat(side, call); break;
    case CALL_LOOK_DARKNESS:
        if (!side->fades_differ) look_at_darkness(side, call->time_ns);
        break;
    default: look_at_glass(side, call); break;
    }
}
