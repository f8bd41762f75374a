/* Why nothing shows. */
#ifndef DG_FRONT_EXPLAIN_H
#define DG_FRONT_EXPLAIN_H

#include "frontends/avr/machine.h"

/* What the stopped machine had to tell. */
typedef struct explain_facts {
    tool_calls calls;
    const char *why_asleep; /* or NULL */
    uint64_t slept_ns;
    bool unheard; /* there was UART input, and no receiver */
} explain_facts;

explain_facts explain_gather(const machine *sim);

/* Always: a chip that no wire reaches, and input that nothing took. */
void explain_loose_ends(const explain_facts *facts, const machine_plan *plan, const dg_lcd *lcd);

void explain_sleep(const explain_facts *facts);

/* May run the firmware again for that long, on `spare`: a fresh module like the first. */
void explain_blank(const explain_facts *facts, const machine_plan *plan, dg_lcd *spare,
                   uint64_t for_ns);

#endif
