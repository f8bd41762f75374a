/* Whether host and chip mean the same by a strobe. No chip can tell; an onlooker can, from the
 * first strobes after a reset or a change of width. */
#ifndef DG_EMU_HD44780_WATCH_H
#define DG_EMU_HD44780_WATCH_H

#include "emu/chip/chip.h"

enum { HD44780_WATCHED_STROBES = 64 };

typedef struct dg_hd44780_watch {
    uint64_t since_ns, opened_ns; /* of the first evidence; of the first strobe of all */
    uint32_t habit_ns;            /* the host's usual time between two nibbles, or 0 */
    uint8_t left;                 /* strobes still to look at */
    uint8_t evidence;             /* strobes, or pairs, that speak for the other width */
    uint8_t previous, first_data;
    bool has_data;
    bool logging; /* the opening is not over */
    dg_opening opening;

    /* Derived: where a strobe goes on to. */
    void (*write)(dg_gate *gate, uint64_t now_ns, bool select, uint8_t data);
} dg_hd44780_watch;

/* opening.c */
int dg_hd44780_judge_opening(const dg_opening *opening);
bool dg_hd44780_opening_is_whole(const dg_opening *opening);

/* Whether the opening is a start-up only with its wires in another order, as dg_listener has it. */
bool dg_hd44780_uncross(const dg_opening *opening, uint8_t *order);

#endif
