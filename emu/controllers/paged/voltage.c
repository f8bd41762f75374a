#include "emu/controllers/paged/voltage.h"

/* Working drivers for one glass lie from 16 % below its best RMS voltage to 17 % above. No sheet
 * has the curve, so the glass is given half of the difference, and shows all of them. */
enum {
    VOLTAGE_FAINT_PERMILLE = 800,
    VOLTAGE_DARK_PERMILLE = 1250,
    VOLTAGE_MAX_PERMILLE = 2000,
    VOLTAGE_SOFTNESS = 2
};

/* A dot sees `steps` of the bias divider for one row, and one step for the others. */
static uint64_t voltage_rms(dg_panel_drive drive, uint32_t steps, uint32_t rows) {
    const uint64_t step_uv = (uint64_t)drive.voltage_mv * DG_PERMILLE / drive.bias;
    return dg_sqrt(step_uv * step_uv * (steps * steps + rows - 1) / rows);
}

static int32_t voltage_share_permille(dg_panel_drive drive, dg_panel_drive best, uint32_t rows,
                                      bool lit) {
    const uint32_t less = lit ? 0 : 2;
    const uint64_t share = voltage_rms(drive, drive.bias - less, rows) * DG_PERMILLE /
                           voltage_rms(best, best.bias - less, rows);
    return share < VOLTAGE_MAX_PERMILLE ? (int32_t)share : VOLTAGE_MAX_PERMILLE;
}

dg_contrast dg_judge_contrast(dg_panel_drive drive, dg_panel_drive best, uint32_t rows) {
    const int32_t unlit = voltage_share_permille(drive, best, rows, false);
    dg_contrast contrast = {DG_LEGIBLE, (int16_t)((unlit - DG_PERMILLE) / VOLTAGE_SOFTNESS)};

    if (unlit > VOLTAGE_DARK_PERMILLE) contrast.legibility = DG_TOO_DARK;
    if (voltage_share_permille(drive, best, rows, true) < VOLTAGE_FAINT_PERMILLE)
        contrast.legibility = DG_TOO_FAINT;
    return contrast;
}
