/* Playing a capture. */
#ifndef DG_CAPTURE_REPLAY_H
#define DG_CAPTURE_REPLAY_H

#include "lib/io/input.h"
#include "lib/io/kind.h"

typedef struct dg_replay dg_replay;

/* Close `*opened` whatever the result. */
dg_status dg_replay_open(dg_input *input, dg_format format, dg_replay **opened, dg_error *error);
dg_status dg_replay_run(dg_replay *replay, uint64_t until_ns, dg_error *error);
void dg_replay_close(dg_replay *replay);

#endif
