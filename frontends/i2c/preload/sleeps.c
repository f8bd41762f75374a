/* For --clock sleeps: tells the server how long the program asks to sleep. It sleeps as well. */
#include "frontends/i2c/preload/preload.h"

#include <sys/time.h>
#include <time.h>

#define SLEEPS_SECOND_NS UINT64_C(1000000000)
#define SLEEPS_MS UINT64_C(1000000)
#define SLEEPS_US UINT64_C(1000)

enum { SLEEPS_CLOCKS = CLOCK_BOOTTIME + 1 };

/* The latest time that this thread knows on each clock. A deadline counts from that, and not from
 * the moment of the call, which differs from run to run. */
static _Thread_local uint64_t sleeps_known_ns[SLEEPS_CLOCKS];

static uint64_t sleeps_ns_of(const struct timespec *time) {
    if (time == NULL || time->tv_sec < 0 || time->tv_nsec < 0) return 0;
    return (uint64_t)time->tv_sec * SLEEPS_SECOND_NS + (uint64_t)time->tv_nsec;
}

static void sleeps_count(uint64_t sleep_ns) {
    if (preload_given()->sleeps && sleep_ns > 0)
        preload_tell((protocol_request){.kind = PROTOCOL_SLEEP, .value = sleep_ns});
}

PRELOAD_WRAP(int, clock_gettime, (clockid_t clock, struct timespec *time)) {
    const int result = PRELOAD_REAL(clock_gettime)(clock, time);
    if (result == 0 && clock >= 0 && clock < SLEEPS_CLOCKS)
        sleeps_known_ns[clock] = sleeps_ns_of(time);
    return result;
}

static uint64_t sleeps_until(clockid_t clock, uint64_t deadline_ns) {
    if (clock < 0 || clock >= SLEEPS_CLOCKS) return 0;
    if (sleeps_known_ns[clock] == 0) (void)preload_clock_gettime(clock, &(struct timespec){0});

    const uint64_t known_ns = sleeps_known_ns[clock];
    if (deadline_ns <= known_ns) return 0;

    sleeps_known_ns[clock] = deadline_ns;
    return deadline_ns - known_ns;
}

/* A sleep that a signal cuts short goes on with what is left, which has been counted. */
static _Thread_local uint64_t sleeps_left_ns;

static void sleeps_begin(const struct timespec *time) {
    if (sleeps_ns_of(time) != sleeps_left_ns) sleeps_count(sleeps_ns_of(time));
}

PRELOAD_WRAP(int, clock_nanosleep,
             (clockid_t clock, int flags, const struct timespec *time, struct timespec *left)) {
    if (flags & TIMER_ABSTIME) sleeps_count(sleeps_until(clock, sleeps_ns_of(time)));
    else sleeps_begin(time);

    const int result = PRELOAD_REAL(clock_nanosleep)(clock, flags, time, left);
    sleeps_left_ns = result == EINTR && !(flags & TIMER_ABSTIME) ? sleeps_ns_of(left) : 0;
    return result;
}

PRELOAD_WRAP(int, nanosleep, (const struct timespec *time, struct timespec *left)) {
    const int cause = preload_clock_nanosleep(CLOCK_REALTIME, 0, time, left);
    return cause == 0 ? 0 : preload_fail(cause);
}

PRELOAD_WRAP(int, usleep, (unsigned sleep_us)) {
    sleeps_count(sleep_us * SLEEPS_US);
    return PRELOAD_REAL(usleep)(sleep_us);
}

PRELOAD_WRAP(unsigned, sleep, (unsigned seconds)) {
    sleeps_count(seconds * SLEEPS_SECOND_NS);
    return PRELOAD_REAL(sleep)(seconds);
}

/* A wait for files is a sleep if it runs out. */
static int sleeps_count_wait(int ready, uint64_t wait_ns) {
    if (ready == 0) sleeps_count(wait_ns);
    return ready;
}

PRELOAD_WRAP(int, select,
             (int count, void *reads, void *writes, void *errors, struct timeval *time)) {
    const uint64_t wait_ns = time != NULL ? (uint64_t)time->tv_sec * SLEEPS_SECOND_NS +
                                                (uint64_t)time->tv_usec * SLEEPS_US
                                          : 0;
    return sleeps_count_wait(PRELOAD_REAL(select)(count, reads, writes, errors, time), wait_ns);
}

PRELOAD_WRAP(int, pselect,
             (int count, void *reads, void *writes, void *errors, const struct timespec *time,
              const void *signals)) {
    return sleeps_count_wait(PRELOAD_REAL(pselect)(count, reads, writes, errors, time, signals),
                             sleeps_ns_of(time));
}

PRELOAD_WRAP(int, poll, (void *files, unsigned long count, int wait_ms)) {
    return sleeps_count_wait(PRELOAD_REAL(poll)(files, count, wait_ms),
                             (uint64_t)wait_ms * SLEEPS_MS);
}

PRELOAD_WRAP(int, epoll_wait, (int set, void *events, int count, int wait_ms)) {
    return sleeps_count_wait(PRELOAD_REAL(epoll_wait)(set, events, count, wait_ms),
                             (uint64_t)wait_ms * SLEEPS_MS);
}

PRELOAD_WRAP(int, epoll_pwait,
             (int set, void *events, int count, int wait_ms, const void *signals)) {
    return sleeps_count_wait(PRELOAD_REAL(epoll_pwait)(set, events, count, wait_ms, signals),
                             (uint64_t)wait_ms * SLEEPS_MS);
}
