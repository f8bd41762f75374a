/* Stands in for lib/io/system.c: files are names that JavaScript answers to. */
#include "lib/io/system.h"

#include "frontends/web/wasm/port/files.h"

#include <errno.h>

typedef struct system_file {
    uint64_t offset;
    char path[];
} system_file;

static ssize_t system_read(void *cookie, char *bytes, size_t size) {
    system_file *file = cookie;
    const int32_t count = host_file_read(file->path, (double)file->offset, bytes, size);

    if (count < 0) errno = EIO;
    else file->offset += (uint64_t)count;
    return count;
}

static int system_close(void *cookie) {
    free(cookie);
    return 0;
}

FILE *files_open(const char *path) {
    if (!dg_file_exists(path)) {
        errno = ENOENT;
        return NULL;
    }

    const size_t path_size = strlen(path) + 1;
    system_file *file = calloc(1, sizeof *file + path_size);
    if (file == NULL) return NULL;
    memcpy(file->path, path, path_size);

    const cookie_io_functions_t functions = {.read = system_read, .close = system_close};
    FILE *stream = fopencookie(file, "r", functions);
    if (stream == NULL) free(file);
    return stream;
}

FILE *dg_file_open(const char *path, uint64_t *size) {
    FILE *stream = files_open(path);
    *size = stream != NULL ? (uint64_t)host_file_size(path) : 0;
    return stream;
}

bool dg_file_exists(const char *path) {
    return host_file_size(path) >= 0;
}

bool dg_file_is_missing(const char *path) {
    return !dg_file_exists(path);
}

bool dg_file_same(const char *a, const char *b) {
    return strcmp(a, b) == 0;
}

/* There are no folders, and so no place for a golden to be written. */
bool dg_file_resolve(const char *path, char resolved[PATH_MAX]) {
    (void)path;
    resolved[0] = '\0';
    return false;
}
