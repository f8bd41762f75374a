/* Save states: the same bytes on every CPU, and readable by every later release. An attached glass
 * is included. Callbacks and glass settings are not. */
#ifndef DOTGLASS_SNAPSHOT_H
#define DOTGLASS_SNAPSHOT_H

#include <dotglass/base.h>

DG_BEGIN_DECLS

DG_API size_t dg_snapshot_size(const dg_lcd *lcd);

/* Writes dg_snapshot_size() bytes. */
DG_API dg_status dg_snapshot_save(const dg_lcd *lcd, void *buffer, size_t size, dg_error *error);

/* The module and its settings must be those of the snapshot. On failure nothing changes. */
DG_API dg_status dg_snapshot_load(dg_lcd *lcd, const void *buffer, size_t size, dg_error *error);

DG_END_DECLS

#endif
