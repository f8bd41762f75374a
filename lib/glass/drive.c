/* From a dot's RMS voltage to how far it turns, and from temperature to how fast. */
#include "lib/glass/glass.h"

enum { DRIVE_ONE = 65536, DRIVE_MIDDLE_CONTRAST = 50 };

/* The board's divider is made for the glass's own duty, and stays whatever the chip is told. */
static int64_t drive_bias_tenths(uint16_t duty) {
    if (duty <= 11) return 40;
    return 10 + dg_sqrt(duty * UINT64_C(100));
}

/* A dot sees `selected` tenths of a divider step for one row of `duty`, and one step otherwise. */
static int64_t drive_rms(int64_t selected_tenths, int64_t duty) {
    return dg_sqrt((uint64_t)((selected_tenths * selected_tenths + 100 * (duty - 1)) * DRIVE_ONE *
                              DRIVE_ONE / (100 * duty)));
}

/* The fluid suits its glass: 0 is an unlit dot at the design drive, and 1000 a lit one. */
static uint8_t drive_darkness(int64_t permille) {
    static const int16_t curve[][2] = {{-350, 0},  {-150, 4},  {0, 16},     {150, 52},  {350, 126},
                                       {550, 188}, {750, 223}, {1000, 244}, {1500, 255}};
    if (permille <= curve[0][0]) return 0;
    for (size_t i = 1; i < DG_COUNT(curve); i++) {
        if (permille > curve[i][0]) continue;
        return (uint8_t)(curve[i - 1][1] + (curve[i][1] - curve[i - 1][1]) *
                                               (permille - curve[i - 1][0]) /
                                               (curve[i][0] - curve[i - 1][0]));
    }
    return UINT8_MAX;
}

static void drive_work_out(const dg_glass *glass, const dg_scan *scan, glass_drive *drive) {
    const uint16_t design_duty = glass->lcd->module.duty;
    const int64_t bias = drive_bias_tenths(design_duty);
    const int64_t design_off = drive_rms(bias - 20, design_duty);
    const int64_t span = drive_rms(bias, design_duty) - design_off;
    /* Either end of the contrast setting moves an unlit dot by 1.2 times the span. */
    const int64_t trim =
        (int64_t)(glass->options.contrast - DRIVE_MIDDLE_CONTRAST) * 24 * span / design_off;
    const int64_t supply_permille = scan->driven ? 1000 + trim + scan->voltage_permille : 0;
    const int64_t rms[] = {drive_rms(bias - 20, scan->duty), drive_rms(bias, scan->duty),
                           DRIVE_ONE};
    uint8_t darkness[DG_COUNT(rms)];
    for (size_t i = 0; i < DG_COUNT(rms); i++)
        darkness[i] = drive_darkness((rms[i] * supply_permille - design_off * 1000) / span);
    drive[0] = (glass_drive){darkness[0], darkness[1]};
    drive[1] = (glass_drive){darkness[2], darkness[2]};
}

glass_drive dg_glass_drive(dg_glass *glass, uint8_t chip, const dg_scan *scan, unsigned common) {
    dg_scan *known = &glass->known[chip].scan;
    if (known->duty != scan->duty || known->voltage_permille != scan->voltage_permille ||
        known->driven != scan->driven) {
        *known = *scan;
        drive_work_out(glass, scan, glass->known[chip].drive);
    }
    return glass->known[chip].drive[common >= scan->duty];
}

/* `value` times ratio to the power `degrees`, with the ratio in 1/65536. */
static uint64_t drive_compound(uint64_t value, uint64_t ratio, int32_t degrees) {
    for (; degrees > 0; degrees--) value = value * ratio / DRIVE_ONE;
    for (; degrees < 0; degrees++) value = value * DRIVE_ONE / ratio;
    return value;
}

/* Viscosity is exponential in temperature: one ratio a degree, through the sheet's two figures. */
uint32_t dg_glass_half_life_us(uint16_t at_25c_ms, uint16_t at_0c_ms, int32_t temperature_c) {
    uint64_t ratio = DRIVE_ONE;
    for (uint64_t step = DRIVE_ONE / 8; step != 0; step /= 2) {
        if (drive_compound(at_25c_ms * DG_US, ratio + step, 25) <= at_0c_ms * DG_US) ratio += step;
    }
    /* 90 % of the way is 3.322 half-lives. */
    return (uint32_t)(drive_compound(at_25c_ms * DG_US, ratio, 25 - temperature_c) * 1000 / 3322);
}
