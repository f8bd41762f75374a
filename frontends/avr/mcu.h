/* A simavr MCU, with what simavr 1.6 needs to be safe, quiet and fast. */
#ifndef DG_FRONT_MCU_H
#define DG_FRONT_MCU_H

#include "frontends/avr/firmware.h"

typedef struct mcu {
    struct avr_t *avr;
    const char *name;
    uint32_t hz;
    char fault[160]; /* why the firmware crashed, or empty */
} mcu;

/* `cpu` must not move. Call mcu_stop whatever the result. */
dg_status mcu_start(mcu *cpu, const char *name, uint32_t hz, const firmware *image,
                    dg_error *error);
void mcu_stop(mcu *cpu);

uint64_t mcu_now_ns(const mcu *cpu);

/* Ends any sleep at that cycle. A reset forgets it. */
void mcu_wake_at(mcu *cpu, uint64_t cycle);

#endif
