/* Opening the bus, and asking whether it is there. No other I2C device opens. */
#include "frontends/i2c/preload/preload.h"

#include <fcntl.h>
#include <limits.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <sys/sysmacros.h>
#include <unistd.h>

enum { PATHS_I2C_MAJOR = 89, PATHS_NO_BUS = -1, PATHS_OLD_STYLE = -2 };

#define PATHS_NAME "i2c-"

/* Whether the first `length` bytes of a path, from `folder`, lead to /dev. */
static bool paths_lead_to_dev(int folder, const char *path, size_t length) {
    char head[PATH_MAX];
    (void)snprintf(head, sizeof head, "%.*s.", (int)length, path);

    struct statx found;
    struct statx dev;
    const int kept = errno;
    const bool both = syscall(SYS_statx, folder, head, 0, STATX_INO, &found) == 0 &&
                      syscall(SYS_statx, AT_FDCWD, "/dev", 0, STATX_INO, &dev) == 0;
    errno = kept;
    return both && found.stx_ino == dev.stx_ino && found.stx_dev_major == dev.stx_dev_major &&
           found.stx_dev_minor == dev.stx_dev_minor;
}

/* The number of the bus that a path names, or one of the two values above. */
static long paths_bus_of(int folder, const char *path) {
    if (path == NULL || !preload_given()->on) return PATHS_NO_BUS;
    if (strncmp(path, "/dev/i2c/", strlen("/dev/i2c/")) == 0) return PATHS_OLD_STYLE;

    const char *leaf = strrchr(path, '/') != NULL ? strrchr(path, '/') + 1 : path;
    if (strncmp(leaf, PATHS_NAME, strlen(PATHS_NAME)) != 0) return PATHS_NO_BUS;

    const char *digits = leaf + strlen(PATHS_NAME);
    const bool in_dev =
        leaf == path + strlen("/dev/") && strncmp(path, "/dev/", strlen("/dev/")) == 0;
    if (digits[0] == '\0' || digits[strspn(digits, "0123456789")] != '\0') return PATHS_NO_BUS;
    return in_dev || paths_lead_to_dev(folder, path, (size_t)(leaf - path))
               ? strtol(digits, NULL, 10)
               : PATHS_NO_BUS;
}

static int paths_open_bus(long bus, bool close_on_exec) {
    if (bus != preload_given()->bus) {
        if (bus >= 0)
            preload_tell((protocol_request){.kind = PROTOCOL_OTHER_BUS, .value = (uint64_t)bus});
        return preload_fail(ENOENT);
    }

    const int file = preload_connect(close_on_exec);
    if (file < 0 ||
        preload_talk(file, &(preload_message){.request = {.kind = PROTOCOL_OPEN}}, 1) == 0)
        return file;

    (void)close(file);
    return preload_fail(ENODEV);
}

/* A real bus may have any name, through a link. */
static long paths_real_bus_of(int file) {
    struct statx facts;
    const int kept = errno;
    const bool known = file >= 0 && preload_given()->on &&
                       syscall(SYS_statx, file, "", AT_EMPTY_PATH, STATX_TYPE, &facts) == 0;

    errno = kept;
    return known && S_ISCHR(facts.stx_mode) && facts.stx_rdev_major == PATHS_I2C_MAJOR
               ? (long)facts.stx_rdev_minor
               : PATHS_NO_BUS;
}

PRELOAD_WRAP(int, openat64, (int folder, const char *path, int flags, ...));

static int paths_open(int folder, const char *path, int flags, mode_t mode) {
    long bus = paths_bus_of(folder, path);
    if (bus == PATHS_NO_BUS) {
        const int file = PRELOAD_REAL(openat64)(folder, path, flags, mode);
        bus = paths_real_bus_of(file);
        if (bus == PATHS_NO_BUS) return file;
        (void)close(file);
    }
    return paths_open_bus(bus, flags & O_CLOEXEC);
}

/* The mode is there only with some flags. */
#define PATHS_OPEN_WITH_MODE(folder)                                                               \
    va_list arguments;                                                                             \
    va_start(arguments, flags);                                                                    \
    const mode_t mode =                                                                            \
        (flags & O_CREAT) || (flags & O_TMPFILE) == O_TMPFILE ? va_arg(arguments, mode_t) : 0;     \
    va_end(arguments);                                                                             \
    return paths_open(folder, path, flags, mode)

// NOLINTBEGIN(clang-analyzer-valist.Uninitialized): it loses sight of va_start in a macro
// clang-format off
PRELOAD_WRAP(int, open, (const char *path, int flags, ...)) { PATHS_OPEN_WITH_MODE(AT_FDCWD); }
PRELOAD_WRAP(int, open64, (const char *path, int flags, ...)) { PATHS_OPEN_WITH_MODE(AT_FDCWD); }
PRELOAD_WRAP(int, openat, (int folder, const char *path, int flags, ...)) { PATHS_OPEN_WITH_MODE(folder); }
int preload_openat64(int folder, const char *path, int flags, ...) { PATHS_OPEN_WITH_MODE(folder); }
// NOLINTEND(clang-analyzer-valist.Uninitialized)

PRELOAD_WRAP(int, __open_2, (const char *path, int flags)) { return paths_open(AT_FDCWD, path, flags, 0); }
PRELOAD_WRAP(int, __open64_2, (const char *path, int flags)) { return paths_open(AT_FDCWD, path, flags, 0); }
PRELOAD_WRAP(int, __openat_2, (int folder, const char *path, int flags)) { return paths_open(folder, path, flags, 0); }
PRELOAD_WRAP(int, __openat64_2, (int folder, const char *path, int flags)) { return paths_open(folder, path, flags, 0); }
PRELOAD_WRAP(int, creat, (const char *path, mode_t mode)) { return paths_open(AT_FDCWD, path, O_CREAT | O_WRONLY | O_TRUNC, mode); }
PRELOAD_WRAP(int, creat64, (const char *path, mode_t mode)) { return paths_open(AT_FDCWD, path, O_CREAT | O_WRONLY | O_TRUNC, mode); }
// clang-format on

PRELOAD_WRAP(FILE *, fopen64, (const char *path, const char *mode)) {
    long bus = paths_bus_of(AT_FDCWD, path);
    if (bus == PATHS_NO_BUS) {
        FILE *stream = PRELOAD_REAL(fopen64)(path, mode);
        bus = stream != NULL ? paths_real_bus_of(fileno(stream)) : PATHS_NO_BUS;
        if (bus == PATHS_NO_BUS) return stream;
        (void)fclose(stream);
    }

    const int file = paths_open_bus(bus, strchr(mode, 'e') != NULL);
    return file >= 0 ? fdopen(file, mode) : NULL;
}

PRELOAD_WRAP(FILE *, fopen, (const char *path, const char *mode)) {
    return preload_fopen64(path, mode);
}

/* What to ask about in its place: a device that is always there, or a name that never is. */
static const char *paths_stand_in(int folder, const char *path) {
    const long bus = paths_bus_of(folder, path);
    if (bus == PATHS_NO_BUS) return path;
    return bus == preload_given()->bus ? "/dev/null" : "/dev/i2c-none";
}

/* Only the path matters, so the other arguments pass as what they are to the calling convention. */
#define PATHS_ASK(name, type)                                                                      \
    PRELOAD_WRAP(int, name, (const char *path, type other)) {                                      \
        return PRELOAD_REAL(name)(paths_stand_in(AT_FDCWD, path), other);                          \
    }
#define PATHS_ASK_AT(name, type)                                                                   \
    PRELOAD_WRAP(int, name, (int folder, const char *path, type other, int flags)) {               \
        return PRELOAD_REAL(name)(folder, paths_stand_in(folder, path), other, flags);             \
    }

PATHS_ASK(stat, void *)
PATHS_ASK(stat64, void *)
PATHS_ASK(lstat, void *)
PATHS_ASK(lstat64, void *)
PATHS_ASK(access, int)
PATHS_ASK(eaccess, int)
PATHS_ASK(euidaccess, int)
PATHS_ASK_AT(fstatat, void *)
PATHS_ASK_AT(fstatat64, void *)
PATHS_ASK_AT(faccessat, int)

PRELOAD_WRAP(int, statx, (int folder, const char *path, int flags, unsigned mask, void *facts)) {
    return PRELOAD_REAL(statx)(folder, paths_stand_in(folder, path), flags, mask, facts);
}
