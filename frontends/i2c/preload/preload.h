/* The library that dotglass-i2c puts in front of the C library. Its functions have the C library's
 * names, so their own names in C differ, and an assembler label gives the symbol. */
#ifndef DG_FRONT_I2C_PRELOAD_H
#define DG_FRONT_I2C_PRELOAD_H

#include "frontends/i2c/protocol.h"

#include <dlfcn.h>
#include <errno.h>
#include <stddef.h>
#include <string.h>
#include <sys/types.h>

/* Begins the function that stands in for `name`. */
#define PRELOAD_WRAP(type, name, parameters)                                                       \
    __attribute__((visibility("default"))) type preload_##name parameters __asm__(#name);          \
    type preload_##name parameters

void *preload_find(void *_Atomic *known, const char *name);

/* The function that it stands in for. */
#define PRELOAD_REAL(name)                                                                         \
    (__extension__({                                                                               \
        static void *_Atomic known;                                                                \
        (__typeof__(&preload_##name))preload_find(&known, #name);                                  \
    }))

typedef struct preload_settings {
    bool on, sleeps;
    long bus;
} preload_settings;

const preload_settings *preload_given(void);

/* These return -1 and set errno on failure, as system calls do. */

/* A fresh connection to the server. */
int preload_connect(bool close_on_exec);
bool preload_is_bus(int file);

/* One request on a connection of its own. It keeps errno. */
void preload_tell(protocol_request request);

typedef struct preload_message {
    protocol_request request;
    const void *out;
    void *in;
} preload_message;

/* A talk, up to the first message that fails. */
int preload_talk(int file, const preload_message *messages, size_t count);

/* Has the server report it. */
int preload_refuse(int file, const char *what);

static inline int preload_fail(int cause) {
    errno = cause;
    return -1;
}

#endif
