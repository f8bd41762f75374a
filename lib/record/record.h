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
    dg_pins bus_pins;
    dg_link socket; /* of the chip whose transfer is being drawn */
};

void dg_waveform_access(void *user, const dg_access *access);
void dg_waveform_end(dg_recorder *recorder, uint64_t now_ns);

#endif
