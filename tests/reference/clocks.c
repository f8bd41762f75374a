#include "clocks.h"

static uint64_t ns_until(uint64_t ticks, uint64_t fraction, uint64_t ticks_per_s) {
    if (ticks == 0) return 0;
    return (ticks * NS_PER_S - fraction + ticks_per_s - 1) / ticks_per_s;
}

void countdown_start(countdown *timer, uint32_t hz, uint32_t tenths) {
    *timer = (countdown){.hz = hz, .tenths = tenths};
}

/* For figures that do not follow the oscillator. They are multiples of 100 ns. */
void countdown_start_ns(countdown *timer, uint32_t ns) {
    countdown_start(timer, 1000000, ns / 100);
}

void countdown_run(countdown *timer, uint64_t ns) {
    if (timer->tenths == 0) return;
    timer->fraction += ns * timer->hz * 10;
    while (timer->tenths > 0 && timer->fraction >= NS_PER_S) {
        timer->fraction -= NS_PER_S;
        timer->tenths--;
    }
}

uint64_t countdown_left_ns(const countdown *timer) {
    return ns_until(timer->tenths, timer->fraction, timer->hz * 10);
}

void blinker_start(blinker *blink, uint32_t hz, uint32_t phase_clocks) {
    *blink = (blinker){.hz = hz, .phase_clocks = phase_clocks};
}

void blinker_run(blinker *blink, uint64_t ns) {
    blinker now = *blink;
    for (now.fraction += ns * now.hz; now.fraction >= NS_PER_S; now.fraction -= NS_PER_S) {
        if (++now.clocks < now.phase_clocks) continue;
        now.clocks = 0;
        now.second_phase = !now.second_phase;
    }
    *blink = now;
}

uint64_t blinker_left_ns(const blinker *blink) {
    return ns_until(blink->phase_clocks - blink->clocks, blink->fraction, blink->hz);
}
