/* Recording: record.c writes scripts, and waveform.c VCDs. */
#ifndef DG_RECORD_RECORD_H
#define DG_RECORD_RECORD_H

#include "lib/core/lcd.h"
#include "lib/io/outfile.h"

struct dg_recorder {
    dg_lcd *lcd;
    dg_outfile file;
    bool vcd;
    uint64_t written_ns;
    dg_pen pen; /* a script uses its pins alone */

    /* A VCD's bus is settled by the first access: strobes go past a bridge. */
    bool declared, past_bridge, mixed;
    bool led;         /* traffic began at time 0, so all of it is drawn one tick late */
    uint64_t tick_ns; /* the coarsest timescale that keeps the times so far */
    dg_pins bus_pins;
    dg_socket socket; /* of the chip whose transfer is being drawn */
};

void dg_waveform_access(void *user, const dg_access *access);
dg_status dg_waveform_end(dg_recorder *recorder, uint64_t now_ns, dg_error *error);

#endif
