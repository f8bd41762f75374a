/* Recording: record.c writes scripts, and waveform.c VCDs. */
#ifndef DG_RECORD_RECORD_H
#define DG_RECORD_RECORD_H

#include "lib/io/outfile.h"

struct dg_recorder {
    dg_lcd *lcd;
    dg_outfile file;
    bool vcd;
    uint64_t written_ns;
    dg_pins pins;

    /* A VCD's bus is settled by the first access: strobes go past a backpack. */
    bool declared, past_backpack, mixed;
    dg_pins bus_pins;
    dg_bus_kind bus;
    uint64_t late_ns; /* by how much the file's time is ahead of the host's */
    uint64_t pen_ns;  /* where the waveform being drawn has got to */
};

void dg_waveform_access(void *user, const dg_access *access);
void dg_waveform_end(dg_recorder *recorder, uint64_t now_ns);

#endif
