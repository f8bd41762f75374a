#include "lib/core/wiring.h"

#include "emu/bus/bus6800.h"
#include "lib/text/names.h"
#include "lib/text/pairs.h"

enum { WIRING_WORD_SIZE = 16 };

/* Copies up to `end`. Returns what follows that, or NULL. */
static const char *wiring_word(const char *text, char end, char *word) {
    dg_text out = dg_text_on(word, WIRING_WORD_SIZE);
    for (; *text != end; text++) {
        if (*text == '\0') return NULL;
        if (dg_lower(*text) != 'b' || out.length != 1 || dg_lower(word[0]) != 'd')
            dg_text_char(&out, *text);
    }
    return text + 1;
}

static const char *wiring_take_chip(dg_backpack *backpack, const char *item) {
    char name[WIRING_WORD_SIZE];
    item = wiring_word(item, ':', name);
    memset(backpack, 0, sizeof *backpack);

    for (const dg_bridge_part *const *part = dg_bridge_parts; *part != NULL; part++) {
        if (dg_same_name(name, (*part)->name)) backpack->part = *part;
    }
    return backpack->part != NULL ? item : NULL;
}

dg_pins dg_backpack_pins(const dg_backpack *backpack) {
    dg_pins pins = 0;
    for (const dg_link *link = backpack->links; link->from != 0; link++) pins |= link->to;
    return pins;
}

uint32_t dg_backpack_outputs(const dg_backpack *backpack) {
    uint32_t bits = backpack->light;
    for (size_t i = 0; i < DG_COUNT(backpack->colours); i++) bits |= backpack->colours[i];
    for (const dg_link *link = backpack->links; link->from != 0; link++) bits |= link->from;
    return bits;
}

static dg_pins wiring_pin(const char *name) {
    const dg_pin_label *label = dg_bus6800_labels;
    while (label->name != NULL && !dg_same_name(name, label->name)) label++;
    return dg_same_name(name, "EN") ? DG_PIN_E : label->pin & ~DG_PIN_RESET;
}

/* Links are kept in the order of their pins, so that one wiring has one text. */
static bool wiring_link(dg_backpack *backpack, dg_link fresh) {
    size_t count = 0;
    while (backpack->links[count].from != 0) count++;
    if (fresh.to == 0 || (dg_backpack_pins(backpack) & fresh.to) || count == DG_MAX_LINKS)
        return false;

    for (; count > 0 && backpack->links[count - 1].to > fresh.to; count--)
        backpack->links[count] = backpack->links[count - 1];
    backpack->links[count] = fresh;
    return true;
}

bool dg_backpack_take(dg_backpack *backpack, bool first, const char *item) {
    char name[WIRING_WORD_SIZE];
    int32_t bit = 0;
    if (first) item = wiring_take_chip(backpack, item);
    if (item != NULL) item = wiring_word(item, '=', name);
    if (item == NULL || !dg_pairs_decimal(item, 0, backpack->part->pins - 1, &bit)) return false;

    const uint32_t from = UINT32_C(1) << bit;
    if (dg_backpack_outputs(backpack) & from) return false;
    if (!dg_same_name(name, "BL") && !dg_same_name(name, "nBL"))
        return wiring_link(backpack, (dg_link){from, wiring_pin(name)});

    const bool first_light = backpack->light == 0;
    backpack->light = from;
    backpack->light_high = dg_same_name(name, "BL");
    return first_light;
}

static unsigned wiring_bit(uint32_t mask) {
    unsigned bit = 0;
    while (mask >>= 1) bit++;
    return bit;
}

void dg_backpack_add_text(const dg_backpack *backpack, dg_text *text) {
    for (const char *name = backpack->part->name; *name != '\0'; name++)
        dg_text_char(text, dg_lower(*name));

    for (const dg_link *link = backpack->links; link->from != 0; link++)
        dg_text_add(text, "%s%s=%u", link == backpack->links ? ":" : ",",
                    dg_port_label(&(dg_port){.labels = dg_bus6800_labels}, link->to),
                    wiring_bit(link->from));
    if (backpack->light != 0)
        dg_text_add(text, backpack->light_high ? ",BL=%u" : ",nBL=%u", wiring_bit(backpack->light));
}
