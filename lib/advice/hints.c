#include "lib/advice/hints.h"

#include "lib/core/lcd.h"

/* After one of these, the state at the end merely follows. */
static bool hints_have_a_cause(const dg_lcd *lcd) {
    static const dg_diagnostic_id causes[] = {DG_DIAG_WRITE_WHILE_BUSY, DG_DIAG_NIBBLE_ORDER,
                                              DG_DIAG_BUS_WIDTH, DG_DIAG_WIRE_ORDER,
                                              DG_DIAG_UNKNOWN_LEVEL};
    bool any = false;
    for (size_t i = 0; i < DG_COUNT(causes); i++) any |= dg_diagnostic_count(lcd, causes[i]) > 0;
    return any;
}

void dg_advise_at_end(const dg_input *input) {
    const dg_chip *chip = dg_lcd_chip(input->state.lcd);
    const dg_condition condition = chip->ops->condition(chip);
    const bool script = !input->state.capture;
    dg_string text = {0};
    if ((!script && !input->state.lcd->context.reached) || hints_have_a_cause(input->state.lcd))
        return;

    if (!dg_powered(input->state.lcd)) {
        dg_string_add(&text, "the input ends with the power off");
    } else if (condition.text_in_patterns) {
        dg_string_add(&text,
                      "the input ends with the address in %s (%02" PRIX32
                      "): data sent after a glyph goes there too, until a %s address is set",
                      chip->ops->rams[1].name, chip->ops->address(chip), chip->ops->rams[0].name);
    } else if (!condition.display_on) {
        dg_string_add(&text, "the input ends with the display off%s",
                      script ? "; `init` starts it" : "");
    } else if (script && condition.half_byte) {
        dg_string_add(&text, "the script ends after half a byte: on a 4-bit bus, `write` sends one "
                             "nibble, and `cmd` and `data` send both");
    } else {
        return;
    }
    dg_input_notify(input, DG_NOTICE_NOTE, &text);
}
