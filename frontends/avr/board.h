/* Boards, and the names of an MCU's pins. */
#ifndef DG_FRONT_BOARD_H
#define DG_FRONT_BOARD_H

#include "frontends/common/tool.h"

enum { BOARD_PORTS = 12, BOARD_MAX_WIRES = 24, BOARD_MAX_INPUTS = 256, BOARD_MAX_KEYS = 16 };

typedef struct board_pin {
    uint8_t port, bit; /* port 0 is A */
} board_pin;

typedef struct board_kind {
    const char *name, *mcu;
    uint32_t hz;
    const char *pins; /* port and bit of each Arduino pin number */
    uint8_t first_analog;
} board_kind;

typedef struct board_wiring {
    struct {
        dg_pins lcd_pin;
        board_pin pin;
    } wires[BOARD_MAX_WIRES];
    struct board_input {
        uint64_t time_ns;
        board_pin pin;
        bool level;
    } inputs[BOARD_MAX_INPUTS]; /* in order of time */
    struct {
        char name[24];
        board_pin pin;
    } keys[BOARD_MAX_KEYS];
    size_t wire_count, input_count, key_count;
} board_wiring;

#define BOARD_TUTORIAL_WIRING "RS=12,E=11,D4=5,D5=4,D6=3,D7=2"

const board_kind *board_find(const char *name);

/* Each takes a list separated by commas. `board` may be NULL. */
dg_status board_parse_wires(board_wiring *wiring, const board_kind *board, const dg_lcd *lcd,
                            const char *list, dg_error *error);
dg_status board_parse_inputs(board_wiring *wiring, const board_kind *board, const char *list,
                             dg_error *error);
dg_status board_parse_keys(board_wiring *wiring, const board_kind *board, const char *list,
                           dg_error *error);

#endif
