/* What dotglass-i2c says of a run that went wrong. */
#ifndef DG_FRONT_I2C_ADVICE_H
#define DG_FRONT_I2C_ADVICE_H

#include "frontends/common/run.h"
#include "frontends/i2c/server.h"
#include "frontends/i2c/state.h"

#define ADVICE_FIRST_SETTINGS "interface=i2c"

void advice_never_opened(const server *host, const char *name, uint32_t bus, bool library_loaded);

/* After a lost write: whether the kept state was its cause, and how fast a chip would take it all.
 */
void advice_lost_writes(const tool_run *run, const adapter *bus, const kept_state *state);

#endif
