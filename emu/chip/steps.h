/* What a well-behaved host sends to a controller, as data. */
#ifndef DG_EMU_CHIP_STEPS_H
#define DG_EMU_CHIP_STEPS_H

#include "emu/portable.h"

typedef enum dg_step_kind {
    DG_STEP_END,
    DG_STEP_POWER,  /* wait until `value` ms after the supply rose */
    DG_STEP_PAUSE,  /* wait `value` us */
    DG_STEP_RESET,  /* hold the reset pin active for `value` us */
    DG_STEP_STROBE, /* one raw strobe, whatever the bus mode */
    DG_STEP_COMMAND,
    DG_STEP_DATA,
    DG_STEP_SELECT /* controller number `value` */
} dg_step_kind;

typedef struct dg_step {
    dg_step_kind kind;
    uint16_t value, count;
} dg_step;

enum { DG_MAX_MADE_STEPS = 128 }; /* of a start-up that is no constant table */

/* The steps that put the address counter somewhere. Those left zeroed end them. */
typedef struct dg_aim {
    dg_step steps[8];
} dg_aim;

/* Returns the place for the next step. */
static inline dg_step *dg_step_add(dg_step *at, dg_step_kind kind, uint32_t value, uint32_t count) {
    at[0] = (dg_step){kind, (uint16_t)value, (uint16_t)count};
    at[1] = (dg_step){DG_STEP_END, 0, 0};
    return at + 1;
}

static inline dg_step *dg_step_add_all(dg_step *at, const dg_step *steps) {
    for (; steps->kind != DG_STEP_END; steps++)
        at = dg_step_add(at, steps->kind, steps->value, steps->count);
    return at;
}

#define DG_SEND(code)                                                                              \
    { DG_STEP_COMMAND, (uint8_t)(code), 1 }

static inline dg_aim dg_aim_by_command(uint32_t code) {
    return (dg_aim){{{DG_STEP_COMMAND, (uint8_t)code, 1}}};
}

#endif
