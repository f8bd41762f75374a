/* The library's settings, and its way to the server. */
#include "frontends/i2c/preload/preload.h"
#include "frontends/i2c/stream.h"

#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <sys/un.h>
#include <unistd.h>

static preload_settings client_settings;
static struct sockaddr_un client_server = {.sun_family = AF_UNIX};

void *preload_find(void *_Atomic *known, const char *name) {
    if (*known == NULL) *known = dlsym(RTLD_NEXT, name);
    return *known;
}

/* At load, before a program can change its environment; or earlier, for another library's start. */
__attribute__((constructor)) static void client_start(void) {
    const char *folder = getenv(PROTOCOL_FOLDER);
    const char *bus = getenv(PROTOCOL_BUS);
    if (client_settings.on || folder == NULL || bus == NULL) return;

    (void)snprintf(client_server.sun_path, sizeof client_server.sun_path, "%s" PROTOCOL_SOCKET,
                   folder);
    client_settings =
        (preload_settings){true, getenv(PROTOCOL_SLEEPS) != NULL, strtol(bus, NULL, 10)};

    char mark[sizeof client_server.sun_path + sizeof PROTOCOL_LOADED];
    const int kept = errno;
    (void)snprintf(mark, sizeof mark, "%s" PROTOCOL_LOADED, folder);
    (void)mknod(mark, S_IFREG | S_IRUSR, 0);
    errno = kept;
}

const preload_settings *preload_given(void) {
    if (!client_settings.on) client_start();
    return &client_settings;
}

static void client_close(int file) {
    const int kept = errno;
    (void)close(file);
    errno = kept;
}

int preload_connect(bool close_on_exec) {
    const int file = socket(AF_UNIX, SOCK_SEQPACKET | (close_on_exec ? SOCK_CLOEXEC : 0), 0);
    if (file < 0) return -1;

    int result;
    do result = connect(file, (const struct sockaddr *)&client_server, sizeof client_server);
    while (result != 0 && errno == EINTR);
    if (result == 0) return file;

    client_close(file);
    return preload_fail(ENODEV);
}

bool preload_is_bus(int file) {
    struct sockaddr_un peer = {0};
    socklen_t size = sizeof peer;
    const int kept = errno;
    const bool connected =
        preload_given()->on && getpeername(file, (struct sockaddr *)&peer, &size) == 0;

    errno = kept;
    return connected && peer.sun_family == AF_UNIX &&
           strncmp(peer.sun_path, client_server.sun_path, sizeof peer.sun_path) == 0;
}

/* The program may have asked for O_NONBLOCK, which means nothing to a real bus. */
static bool client_send_descriptor(int file, int descriptor) {
    union {
        struct cmsghdr header;
        char bytes[CMSG_SPACE(sizeof descriptor)];
    } control = {.header = {.cmsg_len = CMSG_LEN(sizeof descriptor),
                            .cmsg_level = SOL_SOCKET,
                            .cmsg_type = SCM_RIGHTS}};
    char nothing = 0;
    struct iovec piece = {&nothing, 1};
    const struct msghdr packet = {.msg_iov = &piece,
                                  .msg_iovlen = 1,
                                  .msg_control = &control,
                                  .msg_controllen = sizeof control};
    memcpy(CMSG_DATA(&control.header), &descriptor, sizeof descriptor);

    while (sendmsg(file, &packet, MSG_NOSIGNAL) < 0) {
        if (errno != EINTR && errno != EAGAIN) return false;
        (void)ppoll(&(struct pollfd){.fd = file, .events = POLLOUT}, 1, NULL, NULL);
    }
    return true;
}

/* Returns an errno, or 0. */
static int client_exchange(int talk, const preload_message *message) {
    const protocol_request *request = &message->request;
    const bool reading = request->kind == PROTOCOL_READ;
    protocol_reply reply = 0;

    const bool answered =
        stream_send(talk, request, sizeof *request) &&
        stream_send(talk, message->out, reading ? 0 : request->length) &&
        stream_receive(talk, &reply, sizeof reply) &&
        stream_receive(talk, message->in, reading && reply == 0 ? request->length : 0);
    return answered ? reply : EIO;
}

int preload_talk(int file, const preload_message *messages, size_t count) {
    int ends[2];
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) != 0) return -1;

    int cause = client_send_descriptor(file, ends[1]) ? 0 : EIO;
    client_close(ends[1]);
    for (size_t i = 0; i < count && cause == 0; i++) cause = client_exchange(ends[0], &messages[i]);

    client_close(ends[0]);
    return cause == 0 ? 0 : preload_fail(cause);
}

void preload_tell(protocol_request request) {
    const int kept = errno;
    const int file = preload_connect(true);
    if (file >= 0) {
        (void)preload_talk(file, &(preload_message){.request = request}, 1);
        client_close(file);
    }
    errno = kept;
}

int preload_refuse(int file, const char *what) {
    const preload_message message = {
        .request = {.kind = PROTOCOL_UNSUPPORTED, .length = (uint16_t)strlen(what)}, .out = what};
    (void)preload_talk(file, &message, 1);
    return preload_fail(EOPNOTSUPP);
}
