#include "lib/advice/hints.h"

/* True if the selected controller has that register, and it holds `wanted`. */
static bool hints_register_is(const dg_lcd *lcd, const char *name, uint32_t wanted) {
    const char *found;
    uint32_t value;
    for (size_t i = 0; (found = dg_register(lcd, dg_selected(lcd), i, &value)) != NULL; i++) {
        if (strcmp(found, name) == 0) return value == wanted;
    }
    return false;
}

/* Glyphs are whole, and only five dots wide. */
static bool hints_text_in_cgram(const dg_lcd *lcd, uint32_t address) {
    dg_byte last;
    return hints_register_is(lcd, "CGRAM", 1) &&
           dg_peek(lcd, dg_selected(lcd), 1, (address + 63) % 64, &last) &&
           (address % 8 != 0 || last.value >= 0x20);
}

void dg_advise_at_end(const dg_input *input) {
    const dg_lcd *lcd = input->state.lcd;
    const uint32_t address = dg_address(lcd, dg_selected(lcd));
    dg_string text = {0};
    if (hints_text_in_cgram(lcd, address)) {
        dg_string_add(&text,
                      "the input ends with the address in CGRAM (%02" PRIX32
                      "): data sent after a glyph goes there too, until a DDRAM address is set",
                      address);
    } else if (hints_register_is(lcd, "D", 0) || hints_register_is(lcd, "DISP", 0) ||
               hints_register_is(lcd, "DISPLAY", 0)) {
        dg_string_add(&text, "the input ends with the display off%s",
                      input->state.capture ? "" : "; `init` starts it");
    } else if (!input->state.capture && hints_register_is(lcd, "NIBBLE", 1)) {
        dg_string_add(&text, "the script ends after half a byte: on a 4-bit bus, `write` sends one "
                             "nibble, and `cmd` and `data` send both");
    } else {
        return;
    }
    dg_input_notify(input, DG_NOTICE_NOTE, &text);
}
