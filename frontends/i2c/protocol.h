/* Between the library that a program is given, and dotglass-i2c.
 *
 * An open /dev/i2c-N is a packet socket, so the server can keep its address through dup, fork and
 * exec. A packet on it is a write() that went past the library, as those of stdio do. A packet that
 * carries a descriptor begins a talk on that: requests, each followed by a reply. */
#ifndef DG_FRONT_I2C_PROTOCOL_H
#define DG_FRONT_I2C_PROTOCOL_H

#include <stdbool.h>
#include <stdint.h>

/* The environment has the bus number, the server's folder, and whether sleeps count. */
#define PROTOCOL_BUS "DOTGLASS_I2C_BUS"
#define PROTOCOL_FOLDER "DOTGLASS_I2C_FOLDER"
#define PROTOCOL_SLEEPS "DOTGLASS_I2C_SLEEPS"

/* In that folder: the socket; and a file that the library makes as it loads. */
#define PROTOCOL_SOCKET "/bus"
#define PROTOCOL_LOADED "/loaded"

enum { PROTOCOL_MAX_BYTES = 8192, PROTOCOL_OWN_ADDRESS = UINT16_MAX };

typedef enum protocol_kind {
    PROTOCOL_OPEN,
    PROTOCOL_OTHER_BUS, /* `value` is its number */
    PROTOCOL_SET_ADDRESS,
    PROTOCOL_WRITE,      /* its bytes follow */
    PROTOCOL_READ,       /* its bytes follow a reply of 0 */
    PROTOCOL_SLEEP,      /* `value` is in nanoseconds */
    PROTOCOL_UNSUPPORTED /* its bytes say what */
} protocol_kind;

typedef struct protocol_request {
    uint64_t value;
    uint16_t address, length;
    uint8_t kind; /* a protocol_kind */
    uint8_t more; /* a repeated START follows */
    uint8_t unused[2];
} protocol_request;

/* An errno, or 0. */
typedef int32_t protocol_reply;

#endif
