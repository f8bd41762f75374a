/* Save states: the same bytes on every CPU, and readable by every later release. An attached glass
 * is included. Callbacks and glass settings are not. */
#ifndef DOTGLASS_SNAPSHOT_H
#define DOTGLASS_SNAPSHOT_H

#include <dotglass/base.h>

DG_BEGIN_DECLS

/* The most that one takes. It changes only when a glass is attached or freed. */
DG_API size_t dg_snapshot_size(const dg_lcd *lcd);

/* Writes dg_snapshot_size() bytes. */
DG_API dg_status dg_snapshot_save(const dg_lcd *lcd, void *buffer, size_t size, dg_error *error);

/* How many of a saved snapshot's bytes need keeping. A glass at rest adds few. */
DG_API size_t dg_snapshot_length(const void *buffer);

/* The module and its settings must be those of the snapshot, but for what dg_set() can change, of
 * which it keeps its own. On failure nothing changes. */
DG_API dg_status dg_snapshot_load(dg_lcd *lcd, const void *buffer, size_t size, dg_error *error);

/* A save and a load in one, between two modules in this program, and much faster. */
DG_API dg_status dg_copy(dg_lcd *to, const dg_lcd *from, dg_error *error);

DG_END_DECLS

#endif
