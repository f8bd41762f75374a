/* Playing a file again: for the corners, and to try advice before it is given. */
#ifndef DG_FRONT_TRIAL_H
#define DG_FRONT_TRIAL_H

#include "frontends/common/log.h"

typedef struct trial_input {
    const char *path;
    dg_player_options options; /* advice goes to its on_notice */
    uint64_t until_ns;
} trial_input;

/* A dg_trial_fn, whose `user` is a trial_input. */
dg_status trial_for_corners(void *user, dg_corners *corners, const char *settings, dg_error *error);

/* After a run that gave `log`, says what has been tried, and has helped. It spoils the log. */
void trial_advise(const trial_input *input, const dg_playback *state, tool_log *log);

#endif
