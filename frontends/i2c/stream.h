/* Whole buffers on a stream socket, for both ends of a talk. */
#ifndef DG_FRONT_I2C_STREAM_H
#define DG_FRONT_I2C_STREAM_H

#include <errno.h>
#include <stdbool.h>
#include <sys/socket.h>

static inline bool stream_send(int socket, const void *bytes, size_t size) {
    for (const char *at = bytes; size > 0;) {
        const ssize_t sent = send(socket, at, size, MSG_NOSIGNAL);
        if (sent < 0 && errno == EINTR) continue;
        if (sent <= 0) return false;

        at += sent;
        size -= (size_t)sent;
    }
    return true;
}

static inline bool stream_receive(int socket, void *bytes, size_t size) {
    for (char *at = bytes; size > 0;) {
        const ssize_t got = recv(socket, at, size, 0);
        if (got < 0 && errno == EINTR) continue;
        if (got <= 0) return false;

        at += got;
        size -= (size_t)got;
    }
    return true;
}

#endif
