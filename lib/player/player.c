/* A player is an input, with either a script or a capture to play it. */
#include "lib/advice/hints.h"
#include "lib/capture/replay.h"
#include "lib/script/script.h"

struct dg_player {
    dg_input input;
    dg_script *script;
    dg_replay *replay;
};

static dg_player *player_new(const char *path, const dg_player_options *options, dg_error *error) {
    dg_player *player = calloc(1, sizeof *player);
    if (player != NULL) player->input.path = strdup(path);
    if (player == NULL || player->input.path == NULL) {
        free(player);
        (void)dg_io_no_memory(error);
        return NULL;
    }
    player->input.state.masks = "";
    if (dg_copy_options(&player->input.options, sizeof player->input.options, options, error) ==
        DG_OK)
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
    dg_status status = dg_source_open(&player->input.source, player->input.path, error);
    player->input.source.on_progress = player->input.options.on_progress;
    player->input.source.user = player->input.options.user;
    if (status == DG_OK) status = dg_detect_format(&player->input.source, &format, error);
    if (status == DG_OK)
        status = format == DG_FORMAT_SCRIPT
                     ? dg_script_open(&player->input, &player->script, error)
                     : dg_replay_open(&player->input, format, &player->replay, error);
    return player_opened(player, status);
}

dg_player *dg_player_open_fed(const char *name, const dg_player_options *options, dg_error *error) {
    dg_player *player = player_new(name, options, error);
    if (player == NULL) return NULL;
    player->input.source.name = player->input.path;
    return player_opened(player, dg_script_open(&player->input, &player->script, error));
}

dg_status dg_player_feed(dg_player *player, uint64_t now_ns, const void *bytes, size_t size,
                         dg_error *error) {
    if (player->input.source.stream != NULL || player->script == NULL || player->input.source.ended)
        return dg_io_fail(error, DG_ERROR_ARGUMENT, "this player takes no more input");
    dg_script_resume(player->script, now_ns);
    return dg_source_feed(&player->input.source, bytes, size, error);
}

static dg_status player_conclude(dg_player *player, dg_error *error) {
    dg_playback *state = &player->input.state;
    if (state->lcd != NULL) dg_review(state->lcd, state->time_ns, true);
    if (player->script != NULL) return dg_script_conclude(player->script, error);

    (void)dg_check_traffic(state->lcd, state->time_ns);
    return DG_OK;
}

dg_status dg_player_run(dg_player *player, uint64_t until_ns, dg_error *error) {
    if (player->input.state.finished) return DG_OK;
    const dg_status status = player->script != NULL
                                 ? dg_script_run(player->script, until_ns, error)
                                 : dg_replay_run(player->replay, until_ns, error);
    if (status != DG_OK || !player->input.state.finished) return status;

    dg_advise_at_end(&player->input);
    return player_conclude(player, error);
}

dg_status dg_player_stop(dg_player *player, dg_error *error) {
    if (player->input.state.finished) return DG_OK;
    player->input.state.finished = true;

    const dg_status status = player->script != NULL ? dg_script_skim(player->script, error) : DG_OK;
    return status == DG_OK ? player_conclude(player, error) : status;
}

const dg_playback *dg_player_state(const dg_player *player) {
    return &player->input.state;
}

void dg_player_close(dg_player *player) {
    if (player == NULL) return;
    dg_script_close(player->script);
    dg_replay_close(player->replay);
    dg_source_close(&player->input.source);
    dg_free(player->input.state.lcd);
    free(player->input.path);
    free(player);
}
