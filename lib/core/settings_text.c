/* Settings as text. */
#include "lib/core/lcd.h"
#include "lib/text/names.h"

bool dg_settings_pair_is_live(const char *pair) {
    for (size_t key = 0; key < DG_SETTINGS; key++) {
        const char *name = dg_setting_keys[key].name;
        size_t length = 0;
        while (name[length] != '\0' && name[length] == pair[length]) length++;
        if (name[length] == '\0' && pair[length] == '=') return DG_LIVE_SETTINGS & DG_SETTING(key);
    }
    return false;
}

static void settings_add_list(const dg_settings *settings, size_t key, dg_text *text) {
    const char *comma = "";
    for (size_t i = 0; key == DG_SET_CHIP_ADDRESS && i < settings->choice[key]; i++, comma = ",") {
        const unsigned address = settings->chip_addresses[i];
        dg_text_add(text, address == DG_NO_ADDRESS ? "%snone" : "%s%u", comma, address);
    }

    for (dg_diagnostic_id id = 0; key == DG_SET_ALLOW && dg_diagnostic_name(id) != NULL; id++) {
        if (!(settings->allowed >> id & 1)) continue;
        dg_text_add(text, "%s%s", comma, dg_diagnostic_name(id));
        comma = ",";
    }
}

static void settings_add_value(const dg_settings *settings, size_t key, dg_text *text) {
    const dg_key *kind = &dg_setting_keys[key];
    const unsigned permille = settings->busy_permille;

    if (key == DG_SET_CELLS) dg_cells_add_text(&settings->cells, text);
    else if (key == DG_SET_BACKPACK && settings->choice[key] == DG_OWN_BACKPACK)
        dg_backpack_add_text(&settings->own_backpack, text);
    else if (key == DG_SET_ALLOW && settings->allowed == 0) dg_text_add(text, "none");
    else if (key == DG_SET_RAM && settings->ram_seed != 0)
        dg_text_add(text, "random:%U", (uint64_t)settings->ram_seed);
    else if (key == DG_SET_BUSY && permille % 10 != 0)
        dg_text_add(text, "%u.%u%s", permille / 10, permille % 10, "%");
    else if (key == DG_SET_BUSY) dg_text_add(text, "%u%s", permille / 10, "%");
    else if (key == DG_SET_CLOCK && settings->clock_hz == 0) dg_text_add(text, "off");
    else if (kind->list) settings_add_list(settings, key, text);
    else if (kind->choices != NULL) dg_text_add(text, "%s", kind->choices[settings->choice[key]]);
    else if (key == DG_SET_I2C_ADDRESS) dg_text_add(text, "%X", settings->choice[key]);
    else
        dg_text_add(text, "%UHz",
                    (uint64_t)(key == DG_SET_OSC ? settings->osc_hz : settings->clock_hz));
}

void dg_settings_add_text(const dg_settings *settings, uint32_t keys, dg_text *text) {
    for (size_t key = 0; key < DG_SETTINGS; key++) {
        if (!(keys & DG_SETTING(key))) continue;
        dg_text_add(text, text->length > 0 ? " %s=" : "%s=", dg_setting_keys[key].name);
        settings_add_value(settings, key, text);
    }
}

size_t dg_settings_text(const dg_lcd *lcd, char *text, size_t size) {
    dg_text out = dg_text_on(text, size);
    dg_settings_add_text(&lcd->settings, lcd->settings.changed, &out);
    return out.length;
}

const char *dg_setting_choice(const char *key, size_t index) {
    for (size_t i = 0; i < DG_SETTINGS; i++) {
        const char *const *choice = dg_setting_keys[i].choices;
        if (choice == NULL || !dg_same_name(key, dg_setting_keys[i].name)) continue;
        while (index-- > 0 && *choice != NULL) choice++;
        return *choice;
    }
    return NULL;
}
