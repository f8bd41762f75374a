/* A simavr MCU, with what simavr 1.6 needs to be safe, quiet and fast. */
#ifndef DG_FRONT_MCU_H
#define DG_FRONT_MCU_H

#include "frontends/avr/firmware.h"
#include "frontends/avr/layout.h"

typedef struct mcu {
    struct avr_t *avr;
    const char *name;
    const mcu_layout *layout;
    uint32_t hz;

    /* Called as a sleep begins; true if it has set a timer. */
    bool (*on_sleep)(void *user);
    void *sleep_user;
    uint64_t slept_cycle, sleep_end_cycle; /* of the present or last sleep */
    char fault[160];                       /* why the firmware crashed, or empty */
} mcu;

/* `cpu` must not move. Call mcu_stop whatever the result. */
dg_status mcu_start(mcu *cpu, const char *name, uint32_t hz, const firmware *image,
                    dg_error *error);
void mcu_stop(mcu *cpu);

uint64_t mcu_now_ns(const mcu *cpu);

uint64_t mcu_cycle_at(const mcu *cpu, uint64_t time_ns); /* rounded up */

/* The next of simavr's units of that kind, after `unit` if that is not NULL; or NULL. */
void *mcu_find_unit(const mcu *cpu, const char *kind, const void *unit);

/* Calls `notify` after each access to a register. */
struct avr_irq_t;
void mcu_watch(mcu *cpu, uint16_t address, void (*notify)(struct avr_irq_t *, uint32_t, void *),
               void *user);

/* If it is asleep, what could wake it is not there: says why, or gives NULL. */
const char *mcu_why_asleep(const mcu *cpu);

/* For a CPU that nothing can wake. */
void mcu_halt_until(mcu *cpu, uint64_t cycle);

/* Ends any sleep at that cycle. A reset forgets it. */
void mcu_wake_at(mcu *cpu, uint64_t cycle);

#endif
