/* One short 4-bit bus that writes "Hi", for the tests of the capture readers. */
#ifndef DG_TESTS_SHORT_BUS_H
#define DG_TESTS_SHORT_BUS_H

#include "tests/support/rig.h"

/* RS in bit 0, E in bit 1, D4 to D7 in bits 2 to 5; a sample every 50 us. */
enum { PERIOD_US = 50, MAX_SAMPLES = 400, CAPTURE_SIZE = 1 << 16 };
extern uint8_t samples[MAX_SAMPLES];
extern size_t sample_count;
extern char capture[CAPTURE_SIZE];

#define ADD(...)                                                                                   \
    (void)snprintf(capture + strlen(capture), sizeof capture - strlen(capture), __VA_ARGS__)
#define assert_plays(status)                                                                       \
    do {                                                                                           \
        if ((status) != DG_OK) fail_msg("%s", error.message);                                      \
        assert_row(0, "Hi");                                                                       \
        assert_quiet();                                                                            \
    } while (0)

#define WIRES(rs, e, d4, d5, d6, d7)                                                               \
    "$var wire 1 # " rs " $end $var wire 1 $ " e " $end $var wire 1 b " d4                         \
    " $end $var wire 1 0 " d5 " $end $var wire 1 1 " d6 " $end $var wire 1 ab " d7 " $end "
#define USUAL WIRES("RS", "E", "D4", "D5", "D6", "D7")
#define HEAD(wires)                                                                                \
    "$timescale 1us $end $scope module top $end " wires " $upscope $end $enddefinitions $end\n"

/* Fills the samples and empties the capture. Commands are nibbles, in hex. */
void make_bus(const char *commands);

/* Wires have the identifiers # $ b 0 1 and ab. */
void make_vcd(const char *header, uint64_t ticks_per_sample, bool vector);

dg_status play_mapped(const char *map);

#endif
