/* The words for each AC limit, and what every bus does alike. */
#include "emu/bus/bus.h"

static const struct {
    dg_diagnostic_id id;
    const char *subject;
} limit_kinds[] = {
    [DG_LIMIT_E_HIGH] = {DG_DIAG_PULSE_WIDTH, "E high"},
    [DG_LIMIT_E_LOW] = {DG_DIAG_PULSE_WIDTH, "E low"},
    [DG_LIMIT_E_CYCLE] = {DG_DIAG_CYCLE_TIME, "E cycle"},
    [DG_LIMIT_RS_SETUP] = {DG_DIAG_ADDRESS_SETUP, "RS and R/W set-up before E rises"},
    [DG_LIMIT_RS_HOLD] = {DG_DIAG_ADDRESS_HOLD, "RS and R/W hold after E falls"},
    [DG_LIMIT_RS_MOVED] = {DG_DIAG_ADDRESS_SETUP, "RS or R/W changed while E was high"},
    [DG_LIMIT_DATA_SETUP] = {DG_DIAG_DATA_SETUP, "data set-up before the latching edge"},
    [DG_LIMIT_DATA_HOLD] = {DG_DIAG_DATA_HOLD, "data hold after the latching edge"},
    [DG_LIMIT_WR_LOW] = {DG_DIAG_PULSE_WIDTH, "/WR low"},
    [DG_LIMIT_RD_LOW] = {DG_DIAG_PULSE_WIDTH, "/RD low"},
    [DG_LIMIT_WR_HIGH] = {DG_DIAG_PULSE_WIDTH, "/WR high"},
    [DG_LIMIT_WRITE_CYCLE] = {DG_DIAG_CYCLE_TIME, "write cycle"},
    [DG_LIMIT_READ_CYCLE] = {DG_DIAG_CYCLE_TIME, "read cycle"},
    [DG_LIMIT_A0_SETUP] = {DG_DIAG_ADDRESS_SETUP, "A0 and /CS set-up before the strobe"},
    [DG_LIMIT_A0_HOLD] = {DG_DIAG_ADDRESS_HOLD, "A0 and /CS hold after the strobe"},
    [DG_LIMIT_A0_MOVED] = {DG_DIAG_ADDRESS_SETUP, "A0 or /CS changed during the strobe"},
    [DG_LIMIT_RECOVERY] = {DG_DIAG_CYCLE_TIME, "recovery after the last instruction"},
    [DG_LIMIT_RESET_WIDTH] = {DG_DIAG_PULSE_WIDTH, "reset pulse"},
    [DG_LIMIT_SCLK_HIGH] = {DG_DIAG_PULSE_WIDTH, "SCLK high"},
    [DG_LIMIT_SCLK_LOW] = {DG_DIAG_PULSE_WIDTH, "SCLK low"},
    [DG_LIMIT_SCLK_PERIOD] = {DG_DIAG_CYCLE_TIME, "SCLK period"},
    [DG_LIMIT_CS_SETUP] = {DG_DIAG_ADDRESS_SETUP, "/CS set-up before SCLK"},
    [DG_LIMIT_CS_HOLD] = {DG_DIAG_ADDRESS_HOLD, "/CS hold after SCLK"},
    [DG_LIMIT_SERIAL_READ] = {DG_DIAG_CYCLE_TIME, "pause between a start byte and the data read"},
    [DG_LIMIT_ENB_WIDTH] = {DG_DIAG_PULSE_WIDTH, "ENB pulse"},
    [DG_LIMIT_ENB_PERIOD] = {DG_DIAG_CYCLE_TIME, "ENB period"},
};

static void limit_report(dg_chip *chip, uint64_t now_ns, dg_limit limit, uint64_t measured_ns,
                         uint64_t required_ns) {
    const dg_diagnostic found = {.id = limit_kinds[limit].id,
                                 .time_ns = now_ns,
                                 .measured_ns = measured_ns,
                                 .required_ns = required_ns,
                                 .subject = limit_kinds[limit].subject};
    dg_chip_report(chip, found, "%s: %T; the %s needs at %s %T", found.subject, measured_ns,
                   chip->part->name, measured_ns < required_ns ? "least" : "most", required_ns);
}

void dg_bus_too_short(dg_chip *chip, uint64_t now_ns, dg_limit limit, uint64_t measured_ns,
                      uint32_t least_ns) {
    if (chip->board->timed && measured_ns + chip->board->edge_slack_ns < least_ns) {
        limit_report(chip, now_ns, limit, measured_ns, least_ns);
    }
}

void dg_bus_at_most(dg_chip *chip, uint64_t now_ns, dg_limit limit, uint64_t since_ns,
                    uint32_t most_ns) {
    if (chip->board->timed && since_ns != DG_LONG_AGO &&
        now_ns - since_ns > (uint64_t)most_ns + chip->board->edge_slack_ns) {
        limit_report(chip, now_ns, limit, now_ns - since_ns, most_ns);
    }
}

void dg_bus_moved(dg_chip *chip, uint64_t now_ns, dg_limit limit) {
    if (chip->board->timed && !chip->bus.inherited) {
        const dg_diagnostic found = {
            .id = limit_kinds[limit].id, .time_ns = now_ns, .subject = limit_kinds[limit].subject};
        dg_chip_report(chip, found, "%s", found.subject);
    }
}

bool dg_bus_reset(dg_chip *chip, uint64_t now_ns, bool active, uint32_t least_ns) {
    if (active == chip->bus.in_reset) return false;
    chip->bus.in_reset = active;
    if (active) {
        /* A pin that is active from the very start is the board's own power-on reset. */
        chip->bus.reset_ns = now_ns == 0 && !chip->board->cold ? DG_LONG_AGO : now_ns;
        chip->busy_for_ns = 0;
    } else {
        dg_bus_at_least(chip, now_ns, DG_LIMIT_RESET_WIDTH, chip->bus.reset_ns, least_ns);
    }
    return active;
}

void dg_bus_finish_read(dg_chip *chip, uint64_t now_ns, dg_pins held) {
    const bool select = (held & DG_PIN_RS) != 0;
    if (chip->board->answers && chip->ops->says_ready(chip, select, (uint8_t)held))
        dg_chip_end_busy(chip, now_ns);
    (void)chip->ops->read(chip, now_ns, select);
}
