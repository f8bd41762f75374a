/* --state: the display as the last run left it. */
#ifndef DG_FRONT_I2C_STATE_H
#define DG_FRONT_I2C_STATE_H

#include "frontends/common/tool.h"

/* Starts zeroed. */
typedef struct kept_state {
    const char *path; /* or NULL */
    uint8_t *bytes;   /* NULL if there is no such file yet */
    size_t size;
} kept_state;

dg_status state_read(kept_state *state, dg_error *error);

/* Into a fresh module, whose time 0 is then a while after the last run. */
dg_status state_load(const kept_state *state, dg_lcd *lcd, dg_error *error);
dg_status state_save(const kept_state *state, const dg_lcd *lcd, dg_error *error);

#endif
