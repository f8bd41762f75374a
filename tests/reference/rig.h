/* One module twice over, in the library and in a model, on the same bus. */
#ifndef REFERENCE_RIG_H
#define REFERENCE_RIG_H

#include "modules.h"

#include <dotglass/lcd.h>

enum { HISTORY_LENGTH = 40, MAX_SEGMENTS = 400 };

typedef enum action { WRITE_STROBE, READ_STROBE, SELECT_CHIP, LOOK } action;

typedef struct operation {
    uint64_t time_ns;
    action kind;
    uint8_t select, value;
} operation;

/* How many a controller has. */
typedef struct outputs {
    uint16_t commons, segments;
} outputs;

typedef struct rig {
    const module *glass;
    board board;
    outputs outputs; /* to compare them all; if 0, only the first few are */
    char settings[128];
    uint64_t seed, now_ns;
    dg_lcd *lcd;
    void *chips[MAX_CHIPS];
    uint8_t selected;
    uint64_t operations, frames, pictures; /* a picture is a frame with both kinds of dot */
    operation history[HISTORY_LENGTH];
    bool failed; /* the first disagreement has been printed, and operations now do nothing */
    uint8_t dots[MAX_DOTS];
} rig;

/* Needs glass, board (but for its ROM), settings, seed and perhaps outputs; the rest is zero. */
void rig_open(rig *r);
void rig_close(rig *r);

void rig_wait(rig *r, uint64_t ns);
outlook rig_look_ahead(const rig *r);

/* The operations. After each, every chip's address and busy flag are compared too. */
void rig_write(rig *r, bool select, uint8_t pins);
void rig_read(rig *r, bool select);
void rig_select(rig *r, uint8_t chip);
void rig_look(rig *r);

#endif
