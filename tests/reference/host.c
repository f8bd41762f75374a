#include "host.h"

#include <stdio.h>
#include <string.h>

host host_for(rig *r, uint64_t operations) {
    static const uint32_t slip_rates[] = {4, 16, 64, 1000};
    host h = {.rig = r, .random = r->seed, .operations = operations};
    h.slip_one_in = slip_rates[below(&h, COUNT(slip_rates))];
    return h;
}

bool finished(const host *h) {
    return h->rig->failed || h->rig->operations >= h->operations;
}

/* SplitMix64. */
uint32_t below(host *h, uint64_t limit) {
    uint64_t z = h->random += UINT64_C(0x9E3779B97F4A7C15);
    z = (z ^ z >> 30) * UINT64_C(0xBF58476D1CE4E5B9);
    z = (z ^ z >> 27) * UINT64_C(0x94D049BB133111EB);
    return limit > 0 ? (uint32_t)((z ^ z >> 31) % limit) : 0;
}

bool one_in(host *h, uint32_t n) {
    return below(h, n) == 0;
}

bool slips(host *h) {
    return one_in(h, h->slip_one_in);
}

void add_setting(rig *r, const char *key, const char *value) {
    size_t length = strlen(r->settings);
    snprintf(r->settings + length, sizeof r->settings - length, "%s%s=%s", length ? " " : "", key,
             value);
}

uint32_t choose_hz(host *h, const char *key, uint32_t default_hz, bool must_set) {
    if (default_hz == 0 || (!must_set && one_in(h, 3))) return default_hz;
    uint32_t hz = default_hz / 2 + below(h, default_hz);
    char text[16];
    if (one_in(h, 2)) hz -= hz % 50000;
    snprintf(text, sizeof text, "%lu", (unsigned long)hz);
    add_setting(h->rig, key, text);
    return hz;
}

/* Lands on a deadline, or a nanosecond to either side. */
static void wait_about(host *h, uint64_t ns) {
    uint64_t late_ns = ns + below(h, 3);
    rig_wait(h->rig, late_ns > 0 ? late_ns - 1 : 0);
}

static void pause_before_strobe(host *h) {
    outlook ahead = rig_look_ahead(h->rig);
    if (!slips(h)) {
        rig_wait(h->rig, ahead.ready_in_ns + (one_in(h, 2) ? 0 : below(h, 30000)));
        return;
    }
    switch (below(h, 4)) {
    case 0: break;
    case 1: rig_wait(h->rig, below(h, ahead.ready_in_ns + 1)); break;
    case 2: wait_about(h, ahead.address_in_ns); break;
    default: wait_about(h, ahead.ready_in_ns);
    }
}

static void strobe(host *h, bool reads, bool select, uint8_t pins) {
    if (finished(h)) return;
    if (reads) rig_read(h->rig, select);
    else rig_write(h->rig, select, pins);
}

/* A nibble, with noise on the four pins that do not count. */
static uint8_t nibble_pins(host *h, bus_width width, unsigned nibble) {
    unsigned noise = below(h, 16);
    return (uint8_t)(width == NIBBLES_ON_D7_D4 ? nibble << 4 | noise : noise << 4 | nibble);
}

/* One byte as the bus now needs it. Left out of step, a host mostly sends only its second half. */
static void transfer(host *h, bool reads, bool select, uint8_t byte) {
    outlook ahead = rig_look_ahead(h->rig);
    if (ahead.width == WHOLE_BYTES) {
        strobe(h, reads, select, byte);
        return;
    }
    if (ahead.mid_byte == slips(h)) {
        bool first_reads = reads != slips(h);
        bool first_select = select != slips(h);
        strobe(h, first_reads, first_select, nibble_pins(h, ahead.width, byte >> 4));
        if (one_in(h, 4)) pause_before_strobe(h);
    }
    strobe(h, reads, select, nibble_pins(h, ahead.width, byte & 0x0FU));
}

void send_byte(host *h, bool is_command, uint8_t byte) {
    pause_before_strobe(h);
    transfer(h, false, is_command == h->command_level, byte);
}

void read_data(host *h) {
    for (uint32_t count = 1 + below(h, one_in(h, 32) ? 90 : 3); count > 0; count--) {
        pause_before_strobe(h);
        transfer(h, true, !h->command_level, 0);
    }
}

void read_status(host *h) {
    outlook ahead = rig_look_ahead(h->rig);
    if (!one_in(h, 4)) wait_about(h, one_in(h, 2) ? ahead.ready_in_ns : ahead.address_in_ns);
    transfer(h, true, h->command_level, 0);
}

void select_chip(host *h) {
    if (!finished(h)) rig_select(h->rig, (uint8_t)below(h, h->rig->glass->chips + slips(h)));
}

void look(host *h) {
    if (!finished(h)) rig_look(h->rig);
}

void wait_for_blink(host *h) {
    uint64_t ns = rig_look_ahead(h->rig).blink_in_ns;
    look(h);
    if (one_in(h, 4)) rig_wait(h->rig, below(h, NS_PER_S));
    else wait_about(h, ns);
    look(h);
    rig_wait(h->rig, 1);
    look(h);
}
