/* What the state at the end of an input says about text that never showed. */
#ifndef DG_ADVICE_HINTS_H
#define DG_ADVICE_HINTS_H

#include "lib/io/input.h"

void dg_advise_at_end(const dg_input *input);

#endif
