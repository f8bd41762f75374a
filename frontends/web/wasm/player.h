/* A player, for JavaScript. */
#ifndef DG_WEB_PLAYER_H
#define DG_WEB_PLAYER_H

#include "frontends/common/trial.h"
#include "frontends/web/wasm/lcd.h"

/* The callbacks of the player that is being called. */
void HOST(on_lcd)(dg_lcd *lcd);
void HOST(on_notice)(dg_notice_kind kind, const char *text);
void HOST(on_progress)(uint32_t permille);
void HOST(on_channel)(const char *name);

/* What to play. The texts must outlast it, and an empty module or map is none. Release with
 * free(). */
trial_input *web_input_new(const char *path, const char *module, const char *settings,
                           const char *map, uint64_t sample_rate_hz);

dg_player *web_player_open(const trial_input *input);
void web_put_playback(const dg_player *player);

#endif
