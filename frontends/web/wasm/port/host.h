/* What JavaScript does for the C code; package/engine.ts has the other side. */
#ifndef DG_WEB_HOST_H
#define DG_WEB_HOST_H

#include <dotglass/dotglass.h>

#define HOST(name) __attribute__((import_module("host"), import_name(#name))) host_##name

/* A struct goes over field by field, so that JavaScript knows no layout. Keys are static strings.
 */
void HOST(put_text)(const char *key, const char *text);
void HOST(put_number)(const char *key, double number);
void HOST(put_flag)(const char *key, bool flag);
void HOST(put_time)(const char *key, uint64_t time_ns);
void HOST(put_end)(void);

/* True if someone wants the module's report; then it is put, and delivered. */
bool HOST(wants_report)(const dg_lcd *lcd);
void HOST(deliver_report)(const dg_lcd *lcd);

#endif
