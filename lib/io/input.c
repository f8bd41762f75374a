#include "lib/io/input.h"

const char *dg_input_module(const dg_input *input, const char *named) {
    if (input->options.module != NULL) return input->options.module;
    if (named != NULL && named[0] != '\0') return named;
    return input->options.default_module != NULL ? input->options.default_module : "16x2";
}

dg_status dg_input_adopt(dg_input *input, dg_lcd *lcd, dg_error *error) {
    input->state.lcd = lcd;
    return input->options.on_lcd != NULL ? input->options.on_lcd(input->options.user, lcd, error)
                                         : DG_OK;
}

void dg_input_notify(const dg_input *input, dg_notice_kind kind, dg_string *text) {
    dg_notify(input->options.on_notice, input->options.user, kind, text);
}
