#include "lib/io/system.h"

#include <errno.h>
#include <sys/stat.h>
#include <unistd.h>

FILE *dg_file_open(const char *path, uint64_t *size) {
    FILE *stream = strcmp(path, "-") == 0 ? stdin : fopen(path, "rb");
    struct stat facts;

    const bool sized =
        stream != NULL && fstat(fileno(stream), &facts) == 0 && S_ISREG(facts.st_mode);
    *size = sized ? (uint64_t)facts.st_size : 0;
    return stream;
}

bool dg_file_exists(const char *path) {
    return access(path, F_OK) == 0;
}

bool dg_file_is_missing(const char *path) {
    return !dg_file_exists(path) && errno == ENOENT;
}

bool dg_file_same(const char *a, const char *b) {
    struct stat first;
    struct stat second;
    if (stat(a, &first) != 0 || stat(b, &second) != 0) return strcmp(a, b) == 0;
    return first.st_dev == second.st_dev && first.st_ino == second.st_ino;
}

bool dg_file_resolve(const char *path, char resolved[PATH_MAX]) {
    return realpath(path, resolved) != NULL;
}
