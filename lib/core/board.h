/* The circuit board: a connector, chips, and the wires between them. The host's bus leads either to
 * the controllers or to bridges, on whose ports they then hang. */
#ifndef DG_CORE_BOARD_H
#define DG_CORE_BOARD_H

#include "emu/chip/bridge.h"
#include "emu/chip/chip.h"

enum {
    DG_MAX_CHIPS = 8,
    DG_MAX_BRIDGES = 3,
    DG_MAX_LINKS = 12,
    DG_BUTTONS = DG_BUTTON_LEFT + 1,
    DG_COLOURS = 3
};

/* A wire: the level of the bit `from` is on the pin `to`. All 0 is none. */
typedef struct dg_link {
    uint32_t from;
    dg_pins to;
} dg_link;

/* A chip's pin `to` follows the connector's pins `from`: it is low while they are as in `low`.
 * `high` is how a host leaves them otherwise. All 0 is none. */
typedef struct dg_socket {
    dg_pins from, to, low, high;
} dg_socket;

/* A bridge, and what hangs on its port. */
typedef struct dg_backpack {
    const dg_bridge_part *part;
    dg_link links[DG_MAX_LINKS + 1]; /* from its port to the LCD's connector */
    uint32_t light;                  /* the bit that switches the backlight, or 0 */
    bool light_high;                 /* on at 1, through a transistor that drags the pin low */
    uint32_t
        colours[DG_COLOURS]; /* in place of `light`: the bits of red, green and blue, on at 0 */
    uint32_t buttons[DG_BUTTONS]; /* each grounds its bit */
} dg_backpack;

/* What a board is made of. */
typedef struct dg_circuit {
    const dg_part *part;
    const dg_socket *sockets; /* by chip, or NULL */
    struct {
        const dg_backpack *backpack;
        uint8_t address;
    } bridges[DG_MAX_BRIDGES];
    uint8_t addresses[DG_MAX_CHIPS]; /* of controllers that have one */
    uint8_t chip_count, bridge_count;
    dg_pins absent;    /* pins that are tied to their idle level, and not on the connector */
    dg_pins unwired;   /* data pins that the host has no wires for */
    dg_pins open_pins; /* the levels of data pins that nobody drives */
} dg_circuit;

typedef struct dg_board dg_board;

typedef struct dg_harness {
    dg_load load;
    dg_board *board;
    dg_bridge *bridge;
    const dg_backpack *backpack;
    dg_pins wired; /* the pins that its links reach */
} dg_harness;

struct dg_board {
    dg_gate gate;
    dg_chip *chips[DG_MAX_CHIPS];
    dg_harness harnesses[DG_MAX_BRIDGES];
    const dg_socket *sockets;
    const dg_port *port; /* that the host sees */
    dg_pins pins, idle, absent, unwired, open_pins;
    uint8_t chip_count, bridge_count, selected;
    bool watches_reads; /* for several chips of a graphic panel at once */
    bool answers;       /* the levels on the connector's outputs are a real module's */
};

/* The bytes that its chips take. */
size_t dg_board_size(const dg_circuit *circuit);
void dg_board_init(dg_board *board, const dg_circuit *circuit, dg_context *context,
                   uint8_t *zeroed);

/* Works out again all that is derived, at a time no earlier than any access. */
void dg_board_refresh(dg_board *board, uint64_t now_ns);

/* Something but the pins may have changed what they give. */
void dg_board_unsteady(dg_board *board);

/* The shortest way in for strobes, and for pins: a chip's own gate where the board adds nothing. */
dg_gate *dg_board_strobe_gate(dg_board *board);
dg_gate *dg_board_pin_gate(dg_board *board);

/* A bit for each button that is down. */
void dg_board_hold_buttons(dg_board *board, uint8_t buttons);

/* The levels that the host last put on the connector. */
dg_pins dg_board_held_pins(const dg_board *board);

void dg_board_inherit(dg_board *board, dg_pins pins);
bool dg_board_light(const dg_board *board);

/* False if its backlight has no colours. */
bool dg_board_colour(const dg_board *board, uint64_t now_ns, uint8_t *rgb);

/* Whether the controllers' own pins hang on a bridge's port. */
static inline bool dg_board_has_backpack(const dg_board *board) {
    return board->bridge_count > 0 && board->harnesses[0].wired != 0;
}

/* The connector's levels as one controller has them. */
dg_pins dg_board_chip_pins(const dg_board *board, size_t chip, dg_pins pins);

/* The connector's lines that choose among chips with a select each. */
static inline dg_pins dg_board_selects(const dg_board *board) {
    dg_pins selects = 0;
    for (size_t i = 0; i < board->chip_count && board->sockets != NULL; i++)
        selects |= board->sockets[i].to == DG_PIN_CS ? board->sockets[i].from : 0;
    return selects;
}

static inline dg_socket dg_board_socket(const dg_board *board, size_t chip) {
    return board->sockets != NULL ? board->sockets[chip] : (dg_socket){0};
}

#endif
