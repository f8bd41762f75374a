/* The window of --view, with keys. A build without SDL2 has none. */
#ifndef DG_FRONT_LIVE_H
#define DG_FRONT_LIVE_H

#include "frontends/common/tool.h"

enum { LIVE_MAX_KEYS = 16 };

#define LIVE_FRAME_NS (20 * TOOL_MS)

dg_status live_open(dg_lcd *lcd, dg_glass *glass, const char *title, dg_error *error);
void live_close(void);

/* Keys are numbered as they are added. */
dg_status live_add_key(const char *name, dg_error *error);

/* A key counts as down for a little while at least, to outlast debouncing. */
bool live_key_is_down(size_t key);

/* Shows the module at now_ns; if `paced`, once the wall clock has caught up. False when the window
 * has been closed. */
bool live_update(uint64_t now_ns, bool paced);

#endif
