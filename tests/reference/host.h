/* A seeded host that mostly keeps the rules of its bus. It does not know what a byte means. */
#ifndef REFERENCE_HOST_H
#define REFERENCE_HOST_H

#include "rig.h"

#define COUNT(array) (sizeof(array) / sizeof((array)[0]))

typedef struct host {
    rig *rig;
    uint64_t random, operations;
    uint32_t slip_one_in; /* how seldom it breaks a rule */
    bool command_level;   /* on RS, A0 or C/D */
} host;

/* Needs the rig's seed. */
host host_for(rig *r, uint64_t operations);
bool finished(const host *h);

uint32_t below(host *h, uint64_t limit);
bool one_in(host *h, uint32_t n);
bool slips(host *h);

void add_setting(rig *r, const char *key, const char *value);

/* Half to one and a half times the default: round, so that deadlines fall on whole nanoseconds, or
 * any number at all. */
uint32_t choose_hz(host *h, const char *key, uint32_t default_hz, bool must_set);

/* These do nothing once the host has finished. */
void send_byte(host *h, bool is_command, uint8_t byte);
void read_data(host *h);
void read_status(host *h);
void select_chip(host *h);
void look(host *h);
void wait_for_blink(host *h);

#endif
