#include "frontends/web/wasm/player.h"

static dg_status web_on_lcd(void *user, dg_lcd *lcd, dg_error *error) {
    (void)user;
    (void)error;
    host_on_lcd(lcd);
    return DG_OK;
}

static void web_on_notice(void *user, dg_notice_kind kind, const char *text) {
    (void)user;
    host_on_notice(kind, text);
}

static void web_on_progress(void *user, uint32_t permille) {
    (void)user;
    host_on_progress(permille);
}

static void web_on_channel(void *user, const char *name) {
    (void)user;
    host_on_channel(name);
}

trial_input *web_input_new(const char *path, const char *module, const char *settings,
                           const char *map, uint64_t sample_rate_hz) {
    trial_input *input = malloc(sizeof *input);
    if (input == NULL) return NULL;

    const dg_player_options options = {.size = sizeof options,
                                       .module = module[0] != '\0' ? module : NULL,
                                       .settings = settings,
                                       .map = map[0] != '\0' ? map : NULL,
                                       .sample_rate_hz = sample_rate_hz,
                                       .on_lcd = web_on_lcd,
                                       .on_notice = web_on_notice,
                                       .on_progress = web_on_progress,
                                       .on_channel = web_on_channel};
    *input = (trial_input){path, options, DG_NEVER};
    return input;
}

dg_player *web_player_open(const trial_input *input) {
    return dg_player_open(input->path, &input->options, web_error());
}

void web_put_playback(const dg_player *player) {
    const dg_playback *state = dg_player_state(player);
    host_put_number("timeNs", (double)state->time_ns);
    host_put_flag("finished", state->finished);
    host_put_text("map", state->capture && state->map != NULL ? state->map : NULL);
    host_put_end();
}
