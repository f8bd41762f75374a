/* The JUnit report of `dotglass check`. */
#ifndef DG_FRONT_JUNIT_H
#define DG_FRONT_JUNIT_H

#include "frontends/common/tool.h"

typedef struct junit_report {
    tool_text cases;
    size_t counts[TOOL_TROUBLE + 1];
    size_t skipped; /* of those that passed: their golden was written, so nothing was compared */
} junit_report;

/* Before anything is played: makes the folder, and refuses a file that is no such report. */
tool_exit junit_prepare(const char *path);

void junit_add(junit_report *report, const char *name, tool_exit result, bool updated,
               const char *account);
tool_exit junit_write(junit_report *report, const char *path);

#endif
