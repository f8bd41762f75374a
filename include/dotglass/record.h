/* Recording a module's bus, part of dotglass::io. It takes the dg_on_access() callback. */
#ifndef DOTGLASS_RECORD_H
#define DOTGLASS_RECORD_H

#include <dotglass/base.h>

DG_BEGIN_DECLS

typedef struct dg_recorder dg_recorder;

/* Call before any traffic. A path that ends in .vcd gives a VCD, any other a script. It
 * replaces no file but an earlier recording. */
DG_API dg_recorder *dg_recorder_start(dg_lcd *lcd, const char *path, dg_error *error);

/* Ends the recording at now_ns, puts the file in place, and frees `recorder` whatever the result.
 * Call it before dg_free(). */
DG_API dg_status dg_recorder_finish(dg_recorder *recorder, uint64_t now_ns, dg_error *error);

/* Frees `recorder` and leaves no file. NULL is fine. */
DG_API void dg_recorder_discard(dg_recorder *recorder);

DG_END_DECLS

#endif
