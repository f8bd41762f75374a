#include "lib/player/player.h"

const char *dg_player_module(const dg_player *player, const char *named) {
    if (player->options.module != NULL) return player->options.module;
    if (named != NULL && named[0] != '\0') return named;
    return player->options.default_module != NULL ? player->options.default_module : "16x2";
}

dg_status dg_player_adopt(dg_player *player, dg_lcd *lcd, dg_error *error) {
    player->state.lcd = lcd;
    return player->options.on_lcd != NULL ? player->options.on_lcd(player->options.user, lcd, error)
                                          : DG_OK;
}

void dg_player_notify(const dg_player *player, dg_notice_kind kind, dg_string *text) {
    dg_notify(player->options.on_notice, player->options.user, kind, text);
}

static dg_player *player_new(const char *path, const dg_player_options *options, dg_error *error) {
    dg_player *player = calloc(1, sizeof *player);
    if (player != NULL) player->path = strdup(path);
    if (player == NULL || player->path == NULL) {
        free(player);
        (void)dg_io_no_memory(error);
        return NULL;
    }
    player->state.masks = "";
    if (dg_copy_options(&player->options, sizeof player->options, options, error) == DG_OK)
        return player;
    dg_player_close(player);
    return NULL;
}

static dg_player *player_opened(dg_player *player, dg_status status) {
    if (status == DG_OK) return player;
    dg_player_close(player);
    return NULL;
}

dg_player *dg_player_open(const char *path, const dg_player_options *options, dg_error *error) {
    dg_player *player = player_new(path, options, error);
    dg_format format = DG_FORMAT_SCRIPT;
    if (player == NULL) return NULL;
    dg_status status = dg_source_open(&player->source, player->path, error);
    player->source.on_progress = player->options.on_progress;
    player->source.user = player->options.user;
    if (status == DG_OK) status = dg_detect_format(&player->source, &format, error);
    if (status == DG_OK)
        status = format == DG_FORMAT_SCRIPT ? dg_script_open(player, error)
                                            : dg_replay_open(player, format, error);
    return player_opened(player, status);
}

dg_player *dg_player_open_fed(const char *name, const dg_player_options *options, dg_error *error) {
    dg_player *player = player_new(name, options, error);
    if (player == NULL) return NULL;
    player->source.name = player->path;
    return player_opened(player, dg_script_open(player, error));
}

dg_status dg_player_feed(dg_player *player, uint64_t now_ns, const void *bytes, size_t size,
                         dg_error *error) {
    if (player->source.stream != NULL || player->script == NULL || player->source.ended)
        return dg_io_fail(error, DG_ERROR_ARGUMENT, "this player takes no more input");
    dg_script_resume(player->script, now_ns);
    return dg_source_feed(&player->source, bytes, size, error);
}

dg_status dg_player_run(dg_player *player, uint64_t until_ns, dg_error *error) {
    if (player->state.finished) return DG_OK;
    const dg_status status = player->script != NULL
                                 ? dg_script_run(player->script, until_ns, error)
                                 : dg_replay_run(player->replay, until_ns, error);
    if (status == DG_OK && player->state.finished) dg_player_hint(player);
    return status;
}

const dg_playback *dg_player_state(const dg_player *player) {
    return &player->state;
}

void dg_player_close(dg_player *player) {
    if (player == NULL) return;
    dg_script_close(player->script);
    dg_replay_close(player->replay);
    dg_source_close(&player->source);
    dg_free(player->state.lcd);
    free(player->path);
    free(player);
}
