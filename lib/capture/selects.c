/* Whether the select lines of a capture are active high or low. */
#include "lib/capture/capture.h"
#include "lib/core/lcd.h"

/* Each is above 0 if it speaks for active high, and below for active low. */
typedef struct selects_evidence {
    int strobes; /* what no strobe would have on the other polarity: no chip, or all but one */
    int rests;   /* where all lines stand alike between strobes: no chip */
    int first;   /* the first strobe is for the left chip */
} selects_evidence;

static int selects_strobe_says(dg_pins lines, dg_pins levels) {
    const dg_pins low = lines & ~levels;
    const bool one_high = (levels & (levels - 1)) == 0;
    const bool one_low = (low & (low - 1)) == 0;

    if (levels == 0 || low == 0) return levels != 0 ? 1 : -1;
    return one_high - one_low;
}

static selects_evidence selects_gather(const dg_preview *preview, const dg_port *port,
                                       dg_pins lines) {
    selects_evidence evidence = {0};
    for (size_t i = 1; i < preview->count; i++) {
        const dg_pins held = preview->levels[i - 1].pins;
        const dg_pins pins = preview->levels[i].pins;
        const dg_pins levels = held & lines;
        const bool strobe =
            (held & ~pins & port->latch_falling) || (~held & pins & port->latch_rising);

        if (strobe) evidence.strobes += selects_strobe_says(lines, levels);
        else if (levels == 0 || levels == lines) evidence.rests += levels == 0 ? 1 : -1;
        if (strobe && evidence.first == 0) evidence.first = held & DG_PIN_CS ? 1 : -1;
    }
    return evidence;
}

static bool selects_are_named_low(const dg_wire *wires, const dg_lcd *lcd, dg_pins lines) {
    bool all = true;
    for (size_t pin = 0; pin < DG_PIN_COUNT; pin++) {
        if (!(lines >> pin & 1)) continue;

        const dg_guess guess =
            wires[pin].channel != NULL ? dg_guess_pin(lcd, wires[pin].channel) : (dg_guess){0};
        all &= guess.pin != 0 && guess.marked_low;
    }
    return all;
}

const char *dg_find_selects(const dg_preview *preview, const dg_wire *wires, const dg_lcd *lcd) {
    const dg_pins lines = dg_board_selects(&lcd->board);
    if (lines == 0 || !lcd->module.graphic) return NULL;
    if (selects_are_named_low(wires, lcd, lines)) return "low";

    const selects_evidence evidence = selects_gather(preview, lcd->board.port, lines);
    int verdict = evidence.strobes != 0 ? evidence.strobes : evidence.rests;
    if (verdict == 0) verdict = evidence.first;
    if (verdict == 0) return NULL;
    return verdict > 0 ? "high" : "low";
}
