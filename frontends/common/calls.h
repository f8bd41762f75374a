/* The I2C addresses that a host has called. */
#ifndef DG_FRONT_CALLS_H
#define DG_FRONT_CALLS_H

#include "frontends/common/tool.h"

enum { CALLS_ADDRESSES = 128 };

typedef struct tool_calls {
    bool called[CALLS_ADDRESSES];
    bool answered; /* any of them */
} tool_calls;

void calls_add(tool_calls *calls, uint8_t address, bool answered);

/* If some were called and none answered, says which, and is true. `host` is "firmware", say. */
bool calls_explain(const tool_calls *calls, const dg_lcd *lcd, const char *host);

#endif
