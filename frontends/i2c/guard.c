#include "frontends/i2c/guard.h"

#include <errno.h>
#include <glob.h>
#include <linux/audit.h>
#include <linux/filter.h>
#include <linux/i2c-dev.h>
#include <linux/seccomp.h>
#include <stddef.h>
#include <sys/prctl.h>
#include <sys/syscall.h>

/* A 32-bit ARM or x86 program on a 64-bit kernel has a number of its own for the call. */
enum { GUARD_IOCTL_32 = 54, GUARD_IOCTL_64 = sizeof(void *) == 8 ? SYS_ioctl : 29 };

enum {
    GUARD_REQUEST_AT =
        offsetof(struct seccomp_data, args[1]) + (__BYTE_ORDER__ == __ORDER_BIG_ENDIAN__ ? 4 : 0)
};

#define GUARD_LOAD(offset) BPF_STMT(BPF_LD | BPF_W | BPF_ABS, offset)
#define GUARD_IF(test, value, skip_if_so, skip_if_not)                                             \
    BPF_JUMP(BPF_JMP | (test) | BPF_K, value, skip_if_so, skip_if_not)

static bool guard_machine_has_bus(void) {
    glob_t found = {0};
    const bool any = glob("/dev/i2c*", 0, NULL, &found) != GLOB_NOMATCH;
    globfree(&found);
    return any;
}

bool guard_real_buses(void) {
    struct sock_filter steps[] = {
        GUARD_LOAD(offsetof(struct seccomp_data, arch)),
        GUARD_IF(BPF_JSET, __AUDIT_ARCH_64BIT, 0, 2),
        GUARD_LOAD(offsetof(struct seccomp_data, nr)),
        GUARD_IF(BPF_JEQ, GUARD_IOCTL_64, 2, 6),
        GUARD_LOAD(offsetof(struct seccomp_data, nr)),
        GUARD_IF(BPF_JEQ, GUARD_IOCTL_32, 0, 4),

        GUARD_LOAD(GUARD_REQUEST_AT),
        GUARD_IF(BPF_JGE, I2C_RETRIES, 0, 2),
        GUARD_IF(BPF_JGT, I2C_SMBUS, 1, 0),
        BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ERRNO | EPERM),
        BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ALLOW),
    };
    const struct sock_fprog filter = {sizeof steps / sizeof steps[0], steps};

    const bool guarded = prctl(PR_SET_NO_NEW_PRIVS, 1L, 0L, 0L, 0L) == 0 &&
                         prctl(PR_SET_SECCOMP, (long)SECCOMP_MODE_FILTER, &filter) == 0;
    return guarded || !guard_machine_has_bus();
}
