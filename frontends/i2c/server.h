/* The other end of each /dev/i2c-N that the program has open. */
#ifndef DG_FRONT_I2C_SERVER_H
#define DG_FRONT_I2C_SERVER_H

#include "frontends/i2c/adapter.h"

#include <poll.h>

enum { SERVER_MAX_FILES = 512, SERVER_FOLDER_SIZE = 96 };

typedef struct server_file {
    uint8_t address;
    bool is_bus; /* and not just for one message */
} server_file;

typedef struct server {
    adapter *bus;
    char folder[SERVER_FOLDER_SIZE]; /* private, or empty */

    /* The first is the listener. */
    struct pollfd sockets[SERVER_MAX_FILES];
    server_file files[SERVER_MAX_FILES];
    size_t count;

    /* Called before each transfer and sleep, and after; if it is true, no more are taken. */
    bool (*is_over)(void *user);
    void *user;
    bool over;

    bool opened;    /* the bus, ever */
    long other_bus; /* that the program tried, or -1 */
    bool lost;      /* something could not be emulated */
} server;

/* Call server_close whatever the result. */
dg_status server_open(server *self, adapter *bus, dg_error *error);
void server_close(server *self);

/* Serves what comes within that time, or until a signal. False if nothing came. */
bool server_serve(server *self, int wait_ms);

bool server_bus_is_open(const server *self);
bool server_library_loaded(const server *self);

#endif
