/* Pins to strobes, with the AC limits checked on the way. */
#ifndef DG_EMU_BUS_H
#define DG_EMU_BUS_H

#include "emu/chip/chip.h"

typedef enum dg_limit {
    DG_LIMIT_E_HIGH,
    DG_LIMIT_E_LOW,
    DG_LIMIT_E_CYCLE,
    DG_LIMIT_RS_SETUP,
    DG_LIMIT_RS_HOLD,
    DG_LIMIT_RS_MOVED,
    DG_LIMIT_DATA_SETUP,
    DG_LIMIT_DATA_HOLD,
    DG_LIMIT_WR_LOW,
    DG_LIMIT_RD_LOW,
    DG_LIMIT_WR_HIGH,
    DG_LIMIT_WRITE_CYCLE,
    DG_LIMIT_READ_CYCLE,
    DG_LIMIT_A0_SETUP,
    DG_LIMIT_A0_HOLD,
    DG_LIMIT_A0_MOVED,
    DG_LIMIT_RECOVERY,
    DG_LIMIT_RESET_WIDTH,
    DG_LIMIT_SCLK_HIGH,
    DG_LIMIT_SCLK_LOW,
    DG_LIMIT_SCLK_PERIOD,
    DG_LIMIT_CS_SETUP,
    DG_LIMIT_CS_HOLD,
    DG_LIMIT_SERIAL_READ,
    DG_LIMIT_ENB_WIDTH,
    DG_LIMIT_ENB_PERIOD
} dg_limit;

/* Each reports the limit, unless sampling leaves doubt. */
void dg_bus_too_short(dg_chip *chip, uint64_t now_ns, dg_limit limit, uint64_t measured_ns,
                      uint32_t least_ns);
void dg_bus_at_most(dg_chip *chip, uint64_t now_ns, dg_limit limit, uint64_t since_ns,
                    uint32_t most_ns);

static inline void dg_bus_at_least(dg_chip *chip, uint64_t now_ns, dg_limit limit,
                                   uint64_t since_ns, uint32_t least_ns) {
    if (now_ns - since_ns < least_ns)
        dg_bus_too_short(chip, now_ns, limit, now_ns - since_ns, least_ns);
}

/* A select line moved in the middle of a strobe. */
void dg_bus_moved(dg_chip *chip, uint64_t now_ns, dg_limit limit);

/* Follows a reset pin. True at the instant it becomes active. */
bool dg_bus_reset(dg_chip *chip, uint64_t now_ns, bool active, uint32_t least_ns);

/* The end of a read strobe, with the levels that were on the pins. */
void dg_bus_finish_read(dg_chip *chip, uint64_t now_ns, dg_pins held);

/* RS, R/W and E. */
dg_pins dg_bus6800_drive(dg_chip *chip, uint64_t now_ns, dg_pins pins);

typedef struct dg_bus8080 {
    dg_pins select_mask;    /* which of A0 and /CS must be steady around this strobe */
    dg_pins output_mask;    /* the data pins that a read drives */
    uint32_t max_pulse_ns;  /* 0: no limit */
    bool cs_strobes;        /* /CS may start or end a strobe */
    bool recovers_at_start; /* busy must be over when /WR falls, not only when it rises */
} dg_bus8080;

/* A0, /CS, /WR and /RD. */
dg_pins dg_bus8080_drive(dg_chip *chip, uint64_t now_ns, dg_pins pins, const dg_bus8080 *rules);

#endif
