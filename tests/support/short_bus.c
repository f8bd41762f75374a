#include "tests/support/short_bus.h"

uint8_t samples[MAX_SAMPLES];
size_t sample_count;
char capture[CAPTURE_SIZE];

void make_bus(const char *commands) {
    capture[0] = '\0';
    sample_count = 1;
    for (size_t i = 0; i < strlen(commands) + 4; i++) {
        const bool rs = i >= strlen(commands);
        const uint8_t levels =
            (uint8_t)(strtoul((char[]){rs ? "4869"[i - strlen(commands)] : commands[i], 0}, NULL,
                              16)
                          << 2 |
                      rs);
        samples[sample_count++] = levels;
        samples[sample_count++] = levels | 2;
        samples[sample_count++] = levels;
    }
}

void make_vcd(const char *header, uint64_t ticks_per_sample, bool vector) {
    make_bus("33322C0C");
    ADD("%s", header);
    for (size_t i = 0; i < sample_count; i++) {
        const unsigned s = samples[i];
        ADD("#%llu %u# %u$\n", (unsigned long long)(i * ticks_per_sample), s & 1, s >> 1 & 1);
        if (!vector) ADD("%ub %u0 %u1 %uab\r\n", s >> 2 & 1, s >> 3 & 1, s >> 4 & 1, s >> 5);
        for (int bit = 5, started = 0; vector && bit >= 2; bit--) {
            if (started || bit == 2 || s >> bit & 1) ADD(started++ ? "%u" : "b%u", s >> bit & 1);
        }
        if (vector) ADD(" b\n");
    }
}

dg_status play_mapped(const char *map) {
    write_text("input", capture);
    return play_file("input", (dg_player_options){.map = map, .module = "16x2"}, DG_NEVER);
}
