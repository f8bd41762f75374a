/* The files of the call that is running, which JavaScript holds: package/readers/host.ts. */
#ifndef DG_WEB_FILES_H
#define DG_WEB_FILES_H

#include "frontends/web/wasm/port/host.h"

#include <stdio.h>

/* Each gives a negative number on failure; then host_cause() says why. */
double HOST(file_size)(const char *path);
int32_t HOST(file_read)(const char *path, double offset, char *bytes, size_t size);
void HOST(file_save)(const char *bytes, size_t size);
void HOST(cause)(char *text, size_t size);

enum { FILES_CAUSE_SIZE = 256 };

/* For reading from start to end. NULL, with errno set, on failure. */
FILE *files_open(const char *path);

#endif
