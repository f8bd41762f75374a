/* Boards, shields, and the names of an MCU's pins. */
#ifndef DG_FRONT_BOARD_H
#define DG_FRONT_BOARD_H

#include "frontends/common/tool.h"

enum { BOARD_PORTS = 12, BOARD_PORT_BITS = 8, BOARD_SUPPLY_MV = 5000, BOARD_PIN_NAME_SIZE = 8 };

#define BOARD_NAMES "uno|nano|mega|leonardo"
#define BOARD_TUTORIAL_WIRING "RS=12,E=11,D4=5,D5=4,D6=3,D7=2"
#define BOARD_KEYPAD_WIRING "RS=8,E=9,D4=4,D5=5,D6=6,D7=7"

/* The fuses of each board hold its CPU so long after power-on. */
#define BOARD_START_NS (65 * TOOL_MS)

typedef struct board_pin {
    uint8_t port, bit; /* port 0 is A */
} board_pin;

typedef struct board_kind {
    const char *name, *mcu;
    const char *pins; /* port and bit of each Arduino pin number */
    uint32_t hz;
    uint8_t first_analog;
} board_kind;

/* Each is NULL if there is none. The second takes any text with a board's name in it. */
const board_kind *board_find(const char *name);
const board_kind *board_find_in(const char *text);

/* The pin of two characters such as "B4". */
static inline board_pin board_pin_at(const char *place) {
    return (board_pin){(uint8_t)(place[0] - 'A'), (uint8_t)(place[1] - '0')};
}

static inline bool board_same_pin(board_pin a, board_pin b) {
    return a.port == b.port && a.bit == b.bit;
}

/* In these two, `board` may be NULL. */
dg_status board_parse_pin(const board_kind *board, const char *name, board_pin *pin,
                          dg_error *error);
const char *board_name_pin(const board_kind *board, board_pin pin, char name[BOARD_PIN_NAME_SIZE]);

/* Whether the name is that of a whole port, such as PD. */
bool board_parse_port(const char *name, uint8_t *port);

typedef struct board_pair {
    char text[96];
    char *value; /* NULL if it has no equals sign */
} board_pair;

/* Takes the next NAME=VALUE off a list with commas. */
bool board_next_pair(const char **list, board_pair *pair);

#endif
