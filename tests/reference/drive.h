/* Whether a chip that makes its own panel voltage makes enough for a graphic glass. */
#ifndef REFERENCE_DRIVE_H
#define REFERENCE_DRIVE_H

#include "model.h"

/* A lit dot gets all of `volts` for one row of a frame, and 1/bias of it for the others. */
static inline double driven_mean_square(double volts, unsigned bias, unsigned duty) {
    double step = volts / bias;
    return (volts * volts + (duty - 1) * step * step) / duty;
}

/* Assumed: glass is blank under 80 % of the RMS voltage that it is made for. */
static inline visibility judge_mean_square(double present, double own) {
    const double surely_blank = 0.78;
    const double surely_visible = 0.82;

    if (present < own * surely_blank * surely_blank) return INVISIBLE;
    return present > own * surely_visible * surely_visible ? VISIBLE : BORDERLINE;
}

#endif
