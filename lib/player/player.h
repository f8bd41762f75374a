/* A player is a source, a module, and either a script or a capture between them. */
#ifndef DG_PLAYER_PLAYER_H
#define DG_PLAYER_PLAYER_H

#include "lib/io/source.h"

typedef struct dg_script dg_script;
typedef struct dg_replay dg_replay;

struct dg_player {
    dg_player_options options;
    dg_playback state;
    dg_source source;
    char *path;
    dg_script *script;
    dg_replay *replay;
};

/* The module to make, given what the file names. */
const char *dg_player_module(const dg_player *player, const char *named);

/* Makes `lcd` the player's, and tells the caller. */
dg_status dg_player_adopt(dg_player *player, dg_lcd *lcd, dg_error *error);
void dg_player_notify(const dg_player *player, dg_notice_kind kind, dg_string *text);
void dg_player_hint(const dg_player *player); /* at the end of the input */

dg_status dg_script_open(dg_player *player, dg_error *error);
dg_status dg_script_run(dg_script *script, uint64_t until_ns, dg_error *error);
void dg_script_resume(dg_script *script, uint64_t now_ns);
void dg_script_close(dg_script *script);

typedef enum dg_format { DG_FORMAT_SCRIPT, DG_FORMAT_VCD, DG_FORMAT_CSV, DG_FORMAT_ZIP } dg_format;

/* By the first chunk. Fails, saying what to do, for a format that cannot be read. */
dg_status dg_detect_format(const dg_source *source, dg_format *format, dg_error *error);

dg_status dg_replay_open(dg_player *player, dg_format format, dg_error *error);
dg_status dg_replay_run(dg_replay *replay, uint64_t until_ns, dg_error *error);
void dg_replay_close(dg_replay *replay);

#endif
