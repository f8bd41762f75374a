#include "frontends/i2c/server.h"

#include "frontends/i2c/program.h"
#include "frontends/i2c/protocol.h"
#include "frontends/i2c/stream.h"

#include <sys/time.h>
#include <sys/un.h>
#include <unistd.h>

enum { SERVER_PATIENCE_S = 10, SERVER_PATH_SIZE = SERVER_FOLDER_SIZE + 12 };

/* A socket's name is short, so a long TMPDIR will not do; nor one that LD_PRELOAD would split. */
static dg_status server_make_folder(server *self, dg_error *error) {
    static const char pattern[] = "/dotglass-i2c-XXXXXX";
    const char *parent = getenv("TMPDIR");
    if (parent == NULL || parent[0] != '/' ||
        strlen(parent) + sizeof pattern > sizeof self->folder || strpbrk(parent, " :") != NULL)
        parent = "/tmp";

    (void)snprintf(self->folder, sizeof self->folder, "%s%s", parent, pattern);
    if (mkdtemp(self->folder) != NULL) return DG_OK;

    self->folder[0] = '\0';
    return tool_fail(error, DG_ERROR_IO, "%s: cannot make a folder there: %s", parent,
                     strerror(errno));
}

dg_status server_open(server *self, adapter *bus, dg_error *error) {
    self->bus = bus;
    self->other_bus = -1;
    if (server_make_folder(self, error) != DG_OK) return error->status;

    struct sockaddr_un name = {.sun_family = AF_UNIX};
    (void)snprintf(name.sun_path, sizeof name.sun_path, "%s" PROTOCOL_SOCKET, self->folder);
    const int listener = socket(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC | SOCK_NONBLOCK, 0);
    if (listener >= 0)
        self->sockets[self->count++] = (struct pollfd){.fd = listener, .events = POLLIN};

    const bool listening = listener >= 0 &&
                           bind(listener, (const struct sockaddr *)&name, sizeof name) == 0 &&
                           listen(listener, SOMAXCONN) == 0;
    return listening ? DG_OK
                     : tool_fail(error, DG_ERROR_IO, "%s: cannot listen: %s", name.sun_path,
                                 strerror(errno));
}

static const char *server_path(const server *self, const char *name, char *path) {
    (void)snprintf(path, SERVER_PATH_SIZE, "%s%s", self->folder, name);
    return path;
}

void server_close(server *self) {
    static const char *const names[] = {PROTOCOL_SOCKET, PROTOCOL_LOADED, PROGRAM_LIBRARY_LINK};
    char path[SERVER_PATH_SIZE];
    while (self->count > 0) (void)close(self->sockets[--self->count].fd);
    if (self->folder[0] == '\0') return;

    for (size_t i = 0; i < TOOL_COUNT(names); i++) (void)unlink(server_path(self, names[i], path));
    (void)rmdir(self->folder);
    self->folder[0] = '\0';
}

bool server_library_loaded(const server *self) {
    char path[SERVER_PATH_SIZE];
    return access(server_path(self, PROTOCOL_LOADED, path), F_OK) == 0;
}

bool server_bus_is_open(const server *self) {
    bool open = false;
    for (size_t i = 1; i < self->count; i++) open |= self->files[i].is_bus;
    return open;
}

/* Nothing is ever sent on it, so a read that goes past the library ends at once. */
static void server_accept(server *self) {
    static const int on = 1;
    const int file = accept4(self->sockets[0].fd, NULL, NULL, SOCK_CLOEXEC);
    if (file < 0) return;
    if (self->count == SERVER_MAX_FILES) {
        (void)close(file);
        return;
    }

    (void)shutdown(file, SHUT_WR);
    (void)setsockopt(file, SOL_SOCKET, SO_TIMESTAMP, &on, sizeof on);
    self->files[self->count] = (server_file){0};
    self->sockets[self->count++] = (struct pollfd){.fd = file, .events = POLLIN};
}

static bool server_is_over(server *self) {
    return self->over = self->over || self->is_over(self->user);
}

static bool server_transfer(server *self, adapter_message message, uint64_t age_ns,
                            uint8_t *bytes) {
    if (server_is_over(self)) return true;

    const bool acknowledged = adapter_transfer(self->bus, message, age_ns, bytes);
    (void)server_is_over(self);
    return acknowledged;
}

typedef struct server_packet {
    uint8_t bytes[PROTOCOL_MAX_BYTES];
    ssize_t size; /* as it was sent; 0 at the end, and -1 if there is none */
    int talk;     /* or -1 */
    uint64_t age_ns;
} server_packet;

static uint64_t server_age_ns(const struct timeval *sent) {
    struct timeval now = {0};
    (void)gettimeofday(&now, NULL);
    const int64_t age_us =
        (int64_t)(now.tv_sec - sent->tv_sec) * 1000000 + (now.tv_usec - sent->tv_usec);
    return age_us > 0 ? (uint64_t)age_us * 1000 : 0;
}

static void server_receive(int socket, server_packet *packet, int flags) {
    union {
        struct cmsghdr header;
        char bytes[CMSG_SPACE(sizeof(int)) + CMSG_SPACE(sizeof(struct timeval))];
    } control;
    struct iovec piece = {packet->bytes, sizeof packet->bytes};
    struct msghdr whole = {.msg_iov = &piece,
                           .msg_iovlen = 1,
                           .msg_control = &control,
                           .msg_controllen = sizeof control};
    packet->talk = -1;
    packet->age_ns = 0;
    packet->size = recvmsg(socket, &whole, flags | MSG_DONTWAIT | MSG_TRUNC | MSG_CMSG_CLOEXEC);
    if (packet->size < 0 && errno != EAGAIN && errno != EINTR) packet->size = 0;

    for (struct cmsghdr *part = packet->size > 0 ? CMSG_FIRSTHDR(&whole) : NULL; part != NULL;
         part = CMSG_NXTHDR(&whole, part)) {
        struct timeval sent;
        if (part->cmsg_type == SCM_RIGHTS)
            memcpy(&packet->talk, CMSG_DATA(part), sizeof packet->talk);
        if (part->cmsg_type == SCM_TIMESTAMP)
            packet->age_ns = server_age_ns(memcpy(&sent, CMSG_DATA(part), sizeof sent));
    }
}

/* The program has been told that it went well, so a failure is the run's. */
static void server_take_blind_write(server *self, const server_file *file, server_packet *packet) {
    const bool fits = packet->size <= PROTOCOL_MAX_BYTES;
    const adapter_message message = {.length = (uint16_t)packet->size, .address = file->address};
    if ((fits && server_transfer(self, message, packet->age_ns, packet->bytes)) || self->lost)
        return;

    self->lost = true;
    (void)tool_trouble("a write to the address %02X %s. It came through stdio or past the C "
                       "library, so the program could not be told",
                       file->address, fits ? "was not acknowledged" : "is over 8,192 bytes");
}

/* Those on all files come before a request, since they were sent before it. */
static void server_take_blind_writes(server *self) {
    server_packet packet;
    for (size_t i = 1; i < self->count; i++) {
        while (self->files[i].is_bus) {
            server_receive(self->sockets[i].fd, &packet, MSG_PEEK);
            if (packet.talk >= 0) (void)close(packet.talk);
            if (packet.talk >= 0 || packet.size <= 0) break;

            server_receive(self->sockets[i].fd, &packet, 0);
            server_take_blind_write(self, &self->files[i], &packet);
        }
    }
}

static protocol_reply server_answer(server *self, server_file *file,
                                    const protocol_request *request, uint8_t *bytes) {
    const adapter_message message = {.length = request->length,
                                     .address = request->address == PROTOCOL_OWN_ADDRESS
                                                    ? file->address
                                                    : (uint8_t)request->address,
                                     .reading = request->kind == PROTOCOL_READ,
                                     .more = request->more};
    switch ((protocol_kind)request->kind) {
    case PROTOCOL_OPEN: self->opened = file->is_bus = true; return 0;
    case PROTOCOL_OTHER_BUS: self->other_bus = (long)request->value; return 0;
    case PROTOCOL_SET_ADDRESS: file->address = message.address; return 0;
    case PROTOCOL_WRITE:
    case PROTOCOL_READ: return server_transfer(self, message, 0, bytes) ? 0 : EREMOTEIO;
    case PROTOCOL_SLEEP:
        if (!self->over) adapter_sleep(self->bus, request->value);
        (void)server_is_over(self);
        return 0;
    case PROTOCOL_UNSUPPORTED:
        if (!self->lost)
            (void)tool_trouble("the program asked for %.*s, which cannot be emulated",
                               (int)request->length, (const char *)bytes);
        self->lost = true;
        return 0;
    default: return EINVAL;
    }
}

static void server_talk(server *self, server_file *file, int talk) {
    const struct timeval patience = {.tv_sec = SERVER_PATIENCE_S};
    (void)setsockopt(talk, SOL_SOCKET, SO_RCVTIMEO, &patience, sizeof patience);
    server_take_blind_writes(self);

    for (protocol_request request;
         stream_receive(talk, &request, sizeof request) && request.length <= PROTOCOL_MAX_BYTES;) {
        uint8_t bytes[PROTOCOL_MAX_BYTES];
        const bool reading = request.kind == PROTOCOL_READ;
        memset(bytes, 0, request.length);
        if (!stream_receive(talk, bytes, reading ? 0 : request.length)) break;

        const protocol_reply reply = server_answer(self, file, &request, bytes);
        if (!stream_send(talk, &reply, sizeof reply) ||
            !stream_send(talk, bytes, reading && reply == 0 ? request.length : 0))
            break;
    }
    self->bus->open = false;
    (void)close(talk);
}

/* False when the program has closed it. */
static bool server_serve_file(server *self, size_t number) {
    server_packet packet;
    server_receive(self->sockets[number].fd, &packet, 0);

    if (packet.talk >= 0) server_talk(self, &self->files[number], packet.talk);
    else if (packet.size > 0) server_take_blind_write(self, &self->files[number], &packet);
    return packet.size != 0 || !(self->sockets[number].revents & (POLLHUP | POLLERR));
}

bool server_serve(server *self, int wait_ms) {
    if (poll(self->sockets, self->count, wait_ms) <= 0) return false;

    for (size_t i = 1; i < self->count; i++) {
        if (self->sockets[i].revents == 0 || server_serve_file(self, i)) continue;

        (void)close(self->sockets[i].fd);
        self->count--;
        self->sockets[i] = self->sockets[self->count];
        self->files[i--] = self->files[self->count];
    }
    if (self->sockets[0].revents != 0) server_accept(self);
    return true;
}
