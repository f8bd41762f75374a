/* What was guessed about a capture, and what else it would make sense with. */
#include "lib/capture/session.h"

static void tell(const dg_replay *replay, dg_string *text) {
    if (text->length > 0) dg_input_notify(replay->input, DG_NOTICE_NOTE, text);
}

static void tell_bare_map(const dg_replay *replay, const dg_lcd *lcd, const uint8_t *order,
                          dg_string *map) {
    dg_capture wired = replay->capture;
    for (size_t pin = 0; pin < DG_PIN_COUNT && replay->numbered; pin++) {
        const uint8_t slot = replay->slots[pin];
        wired.wires[pin] = slot != DG_NO_SLOT ? replay->capture.wires[slot] : (dg_wire){0};
    }
    dg_wiring_text(&wired, lcd, &replay->wiring, order, map);
}

/* As a shell takes it. */
static void tell_map(const dg_replay *replay, const dg_lcd *lcd, const uint8_t *order,
                     dg_string *text) {
    dg_string map = {0};
    tell_bare_map(replay, lcd, order, &map);
    dg_string_add(text, "--map ");
    dg_add_shell_word(text, dg_string_text(&map));
    dg_string_free(&map);
}

static void tell_on_wire_order(void *user, const uint8_t order[8], char *text, size_t size) {
    const dg_replay *replay = user;
    const dg_lcd *lcd = replay->input->state.lcd;
    dg_string map = {0};
    if (lcd->board.bridge_count > 0) return;

    tell_map(replay, lcd, order, &map);
    if ((size_t)snprintf(text, size, "it works with %s", dg_string_text(&map)) >= size)
        text[0] = '\0';
    dg_string_free(&map);
}

static void tell_wiring(const dg_replay *replay, const dg_lcd *lcd) {
    const dg_wiring *wiring = &replay->wiring;
    dg_string text = {0};
    if (wiring->counted.length > 0)
        dg_string_add(&text, "chN counts the file's channels from 0, so %s", wiring->counted.bytes);
    tell(replay, &text);

    if (replay->numbered) {
        dg_string_add(&text, "wiring found from the traffic: ");
        tell_map(replay, lcd, NULL, &text);
    } else if (wiring->guesses.length > 0) {
        dg_string_add(&text, "wiring guessed from the names: --map ");
        dg_add_shell_word(&text, wiring->guesses.bytes);
    }
    tell(replay, &text);

    if (replay->selects != NULL && (lcd->settings.changed & DG_SETTING(DG_SET_CHIP_SELECT)))
        dg_string_add(&text,
                      "the selects are taken as active %s; --set chip-select= chooses otherwise",
                      replay->selects);
    tell(replay, &text);
}

static void tell_backpack(const dg_replay *replay, const dg_lcd *lcd) {
    const dg_module *module = dg_module_of(lcd);
    char settings[DG_SETTINGS_TEXT_SIZE];
    dg_string text = {0};
    (void)dg_settings_text(lcd, settings, sizeof settings);

    if (replay->found_backpack)
        dg_string_add(&text, "a %s backpack at address %02X (%s)", module->bridge,
                      module->i2c_address, settings);
    else
        dg_string_add(&text,
                      "no LCD traffic was found early on; address %02X is taken, and --set "
                      "i2c-address=NN chooses another",
                      module->i2c_address);
    tell(replay, &text);

    if (replay->other_address != 0)
        dg_string_add(&text, "a second display is at address %02X; --set i2c-address=%02X shows it",
                      replay->other_address, replay->other_address);
    tell(replay, &text);
}

/* A second strobe, which this module has no pin for. */
static void tell_second_strobe(const dg_replay *replay, const dg_lcd *lcd) {
    const dg_capture *capture = &replay->capture;
    const bool lacks_it =
        !lcd->module.graphic && lcd->module.bus == DG_BUS_6800 && !(dg_bus_pins(lcd) & DG_PIN_E2);
    dg_lcd *dual = lacks_it ? dg_new("40x4", NULL) : NULL;
    dg_string text = {0};

    for (size_t i = 0; dual != NULL && i < capture->channel_count && text.length == 0; i++) {
        const dg_channel *channel = &capture->channels[i];
        bool used = false;
        for (size_t pin = 0; pin < DG_PIN_COUNT; pin++)
            used |= capture->wires[pin].channel == channel;
        if (!used && dg_guess_pin(dual, channel).pin == DG_PIN_E2)
            dg_string_add(&text,
                          "'%.120s' strobes a second display, which --map E=ch%zu shows; or the "
                          "lower half of a 40x4",
                          channel->name, i);
    }
    dg_free(dual);
    tell(replay, &text);
}

dg_status dg_replay_tell(dg_replay *replay, dg_lcd *lcd, dg_error *error) {
    dg_input *input = replay->input;
    dg_string text = {0};
    tell_bare_map(replay, lcd, NULL, &replay->map);
    input->state.map = dg_string_text(&replay->map);
    if (replay->map.failed) return dg_io_no_memory(error);

    dg_on_wire_order(lcd, tell_on_wire_order, replay);
    if (input->options.on_notice == NULL) return DG_OK;

    if (input->state.module_assumed)
        dg_string_add(&text, "no module was named, so this is a %s; choose another with -m",
                      lcd->name);
    tell(replay, &text);
    if (replay->capture.remark != NULL) dg_string_add(&text, "%s", replay->capture.remark);
    tell(replay, &text);

    tell_wiring(replay, lcd);
    if (dg_module_of(lcd)->bus == DG_BUS_I2C && dg_board_has_backpack(&lcd->board))
        tell_backpack(replay, lcd);
    tell_second_strobe(replay, lcd);

    const bool narrow = dg_port_has_widths(dg_lcd_chip(lcd)->device.port) && !lcd->context.serial &&
                        (replay->wiring.recorded & DG_PIN_DATA) != DG_PIN_DATA;
    const char *assumption = NULL;
    const dg_status status =
        dg_preview_assumption(&replay->preview, lcd, narrow, &assumption, error);
    if (assumption != NULL)
        dg_string_add(&text,
                      "the capture has no start-up; if the display was running already, add "
                      "--assume-init %s, with which it makes sense",
                      assumption);
    tell(replay, &text);
    return status;
}
