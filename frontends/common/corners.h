/* --corners and --restart. */
#ifndef DG_FRONT_CORNERS_H
#define DG_FRONT_CORNERS_H

#include "frontends/common/output.h"

/* NULL, after a message, if they cannot be run. `recorded` is as for dg_corners_run(). */
dg_corners *corners_run(dg_trial_fn trial, void *user, bool recorded);

/* Whether one loses data; or, as the options have it, is out of spec or does not restart. */
bool corners_fail(const dg_corners *corners, const tool_output *output);

/* Runs them, prints their table, and judges them. */
tool_exit corners_report(dg_trial_fn trial, void *user, bool recorded, const tool_output *output);

#endif
