/* simavr with nothing attached: `bench-bare-avr FIRMWARE.elf SECONDS`, for an Uno. Its polling of a
 * low INT0 and INT1 is off, so that the comparison does not profit from that. */
#include <avr_extint.h>
#include <sim_avr.h>
#include <sim_elf.h>

#include <stdlib.h>

enum { HZ = 16000000 };

static void sleep_not(avr_t *avr, avr_cycle_count_t cycles) {
    (void)avr;
    (void)cycles;
}

int main(int argc, char **argv) {
    static elf_firmware_t firmware;
    avr_t *avr = avr_make_mcu_by_name("atmega328p");
    if (argc != 3 || avr == NULL || elf_read_firmware(argv[1], &firmware) != 0 ||
        avr_init(avr) != 0)
        return 2;

    firmware.frequency = HZ;
    avr_load_firmware(avr, &firmware);
    avr->sleep = sleep_not;
    avr_extint_set_strict_lvl_trig(avr, 0, 0);
    avr_extint_set_strict_lvl_trig(avr, 1, 0);

    const uint64_t end = strtoull(argv[2], NULL, 10) * HZ;
    while (avr->cycle < end && avr_run(avr) < cpu_Done) continue;
    return avr->cycle < end;
}
