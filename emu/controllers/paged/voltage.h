/* A panel voltage that the chip makes, against the one that suits its glass. */
#ifndef DG_EMU_PAGED_VOLTAGE_H
#define DG_EMU_PAGED_VOLTAGE_H

#include "emu/controllers/paged/paged.h"

typedef struct dg_panel_drive {
    uint32_t voltage_mv;
    uint8_t bias; /* 9 for 1/9 */
} dg_panel_drive;

typedef enum dg_legibility { DG_LEGIBLE, DG_TOO_FAINT, DG_TOO_DARK } dg_legibility;

typedef struct dg_contrast {
    dg_legibility legibility;
    int16_t voltage_permille; /* as dg_scan has it */
} dg_contrast;

dg_contrast dg_judge_contrast(dg_panel_drive drive, dg_panel_drive best, uint32_t rows);

/* Whether a fault of the panel voltage is to be reported now: once, and with the display on. */
static inline bool dg_paged_voltage_is_news(dg_paged *paged, bool faulty) {
    const bool told = paged->told_voltage;
    paged->told_voltage = faulty && paged->display;
    return paged->told_voltage && !told;
}

#endif
