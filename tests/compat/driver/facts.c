/* Notes what does not change with traffic: a module's description, its pins and its font. */
#include "side.h"

#include <string.h>

enum { PIN_BITS = 24, DECODED_SIZE = 9 };

#define NOTE_TEXT(member) note_text(journal, #member, module->member)
#define NOTE_NUMBER(member) note_number(journal, #member, module->member)
#define NOTE_EXTENT(member)                                                                        \
    (note_number(journal, #member ".width_um", module->member.width_um),                           \
     note_number(journal, #member ".height_um", module->member.height_um))

static void note_module(journal *journal, const dg_module *module) {
    NOTE_TEXT(name);
    NOTE_TEXT(controller);
    NOTE_TEXT(rom);
    NOTE_TEXT(look);
    NOTE_TEXT(backlight);
    NOTE_TEXT(pinout);
    NOTE_TEXT(clock_setting);

    NOTE_NUMBER(bus);
    NOTE_NUMBER(columns);
    NOTE_NUMBER(rows);
    NOTE_NUMBER(width);
    NOTE_NUMBER(height);
    NOTE_NUMBER(cell_width);
    NOTE_NUMBER(cell_height);
    NOTE_NUMBER(duty);
    NOTE_NUMBER(chips);
    NOTE_NUMBER(i2c_address);
    NOTE_NUMBER(clock_hz);
    NOTE_NUMBER(clock_min_hz);
    NOTE_NUMBER(clock_typical_hz);
    NOTE_NUMBER(clock_max_hz);
    NOTE_NUMBER(cursor_gap_um);
    NOTE_NUMBER(depth_um);

    NOTE_EXTENT(dot);
    NOTE_EXTENT(dot_pitch);
    NOTE_EXTENT(cell_pitch);
    NOTE_EXTENT(view);
    NOTE_EXTENT(outline);
}

static void note_pins(side *side) {
    const library *api = side->api;
    journal *journal = &side->journal;

    note_topic(journal, "pins", NULL, 0);
    note_number(journal, "idle", api->dg_idle_pins(side->lcd));
    note_number(journal, "bus", api->dg_bus_pins(side->lcd));

    for (uint32_t bit = 0; bit < PIN_BITS; bit++) {
        const char *name = api->dg_pin_name(side->lcd, UINT32_C(1) << bit);
        note_topic(journal, "pins", NULL, bit);
        note_text(journal, "name", name);
        if (name != NULL) note_number(journal, "found", api->dg_pin_find(side->lcd, name));
    }
}

static bool is_in_catalogue(const library *api, const char *module) {
    char name[NAME_SIZE];
    for (size_t i = 0; api->dg_catalogue_name(i, name, sizeof name) != 0; i++)
        if (strcmp(name, module) == 0) return true;
    return false;
}

void side_look_at_facts(side *side) {
    journal *journal = &side->journal;
    char settings[LINE_SIZE];
    side->api->dg_settings_text(side->lcd, settings, sizeof settings);

    note_topic(journal, "module", NULL, 0);
    note_module(journal, side->api->dg_module_of(side->lcd));
    note_text(journal, "settings", settings);
    if (is_in_catalogue(side->release->api, side->run->module))
        note_number(journal, "listed", is_in_catalogue(side->api, side->run->module));

    note_pins(side);

    for (uint32_t id = 0; id < side->release->api->diagnostic_ids; id++) {
        note_topic(journal, "diagnostic-id", NULL, id);
        note_text(journal, "name", side->api->dg_diagnostic_name((dg_diagnostic_id)id));
    }
}

void side_look_at_font(side *side) {
    const library *api = side->api;
    journal *journal = &side->journal;

    for (uint32_t code = 0; code < BYTE_VALUES; code++) {
        dg_glyph glyph = {{0}, {0}};
        char text[DECODED_SIZE];
        uint8_t encoded = 0;
        if (!api->dg_get_glyph(side->lcd, (uint8_t)code, &glyph)) return;
        api->dg_decode(side->lcd, (uint8_t)code, text, sizeof text);

        note_topic(journal, "font", NULL, code);
        note_bytes(journal, "rows", glyph.rows, sizeof glyph.rows);
        note_bytes(journal, "unicode", glyph.unicode, sizeof glyph.unicode);
        note_text(journal, "decoded", text);
        note_number(journal, "used", api->dg_encode(side->lcd, text, &encoded, NULL));
        note_number(journal, "encoded", encoded);
    }
}
