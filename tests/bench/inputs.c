/* Long captures of a 4-bit bus that writes text without pause.
 *   bench-inputs vcd BYTES > FILE.vcd
 *   bench-inputs samples COUNT > logic-1     one byte a sample, at 24 MHz */
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { PIN_E = 2, SAMPLES_PER_US = 24 };

/* RS in bit 0, E in bit 1, D4 to D7 above; six steps a character. Returns the step's length. */
static unsigned step_levels(uint64_t step, unsigned *levels) {
    static const uint8_t start_up[] = {0x33, 0x32, 0x28, 0x0C};
    const uint64_t index = step / 6;
    const unsigned byte = index < sizeof start_up
                              ? start_up[index]
                              : 0x20 + (unsigned)(index * 2654435761U >> 13) % 0x5F;
    *levels = (step % 6 < 3 ? byte >> 4 : byte & 0x0F) << 2 | (step % 3 == 1 ? PIN_E : 0) |
              (index >= sizeof start_up);
    return step % 6 == 5 || index < sizeof start_up ? 45 : 1;
}

int main(int argc, char **argv) {
    static uint8_t run[45 * SAMPLES_PER_US];
    if (argc != 3) return 2;
    const uint64_t wanted = strtoull(argv[2], NULL, 10);
    const int vcd = strcmp(argv[1], "vcd") == 0;
    unsigned before = 0xFF;
    if (vcd) {
        (void)puts(
            "$timescale 1 us $end\n$scope module top $end\n$var wire 1 ! RS $end\n$var wire 1 \" E "
            "$end\n$var wire 1 # D4 $end\n$var wire 1 $ D5 $end\n"
            "$var wire 1 % D6 $end\n$var wire 1 & D7 $end\n$upscope $end\n$enddefinitions $end");
    }
    for (uint64_t step = 0, time_us = 0, written = 0; written < wanted && !ferror(stdout); step++) {
        unsigned levels;
        const size_t length_us = step_levels(step, &levels);
        if (vcd) {
            written += (uint64_t)printf("#%llu\n", (unsigned long long)time_us);
            for (unsigned bit = 0; bit < 6; bit++) {
                if (step == 0 || (levels ^ before) >> bit & 1)
                    written += (uint64_t)printf("%u%c\n", levels >> bit & 1, '!' + bit);
            }
        } else {
            memset(run, (int)levels, length_us * SAMPLES_PER_US);
            written += fwrite(run, 1, length_us * SAMPLES_PER_US, stdout);
        }
        before = levels;
        time_us += length_us;
    }
    return fflush(stdout) != 0;
}
