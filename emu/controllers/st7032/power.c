/* The panel voltage: V0 = gain x VDD x (C + 36) / 100, and what a dot gets of it. */
#include "emu/controllers/st7032/st7032.h"

/* The makers' settings put unlit dots at 1.09 to 1.45 V RMS, and lit ones at 1.39 V or more. */
enum { POWER_LEAST_LIT_MV = 1200, POWER_MOST_UNLIT_MV = 1650, POWER_MAX_PERMILLE = 2000 };

typedef struct power_setting {
    uint8_t contrast, gain;
    bool quarter_bias, booster;
} power_setting;

typedef struct power_dots {
    uint32_t lit_mv, unlit_mv;
} power_dots;

const uint8_t *dg_st7032_maker_codes(const dg_chip *chip) {
    /* At 5 V and at 3.3 V: the DOGM081, 162 and 163; the AQM, which at 5 V has a user's settings.
     */
    static const uint8_t codes[][2][4] = {{{0x1C, 0x51, 0x6A, 0x74}, {0x14, 0x55, 0x6D, 0x7C}},
                                          {{0x1C, 0x52, 0x69, 0x74}, {0x14, 0x55, 0x6D, 0x78}},
                                          {{0x1D, 0x50, 0x6C, 0x7C}, {0x15, 0x55, 0x6E, 0x72}},
                                          {{0x14, 0x51, 0x6C, 0x73}, {0x14, 0x56, 0x6C, 0x70}}};
    const dg_context *context = chip->device.context;
    return codes[chip->part == &dg_st7032_part ? DG_COUNT(codes) - 1 : context->lines - 1U]
                [context->low_supply];
}

static power_dots power_dots_at(const dg_chip *chip, power_setting setting, uint8_t bands) {
    static const uint16_t gains_percent[] = {100, 125, 150, 180, 200, 250, 300, 375};
    /* RMS over V0 in 1/1000, lit and unlit: by 9, 17 or 25 rows, at a bias of 1/5 and 1/4. */
    static const uint16_t shares[][2][2] = {
        {{383, 275}, {408, 289}}, {{311, 243}, {343, 271}}, {{280, 230}, {316, 265}}};
    const uint32_t supply_mv = chip->device.context->low_supply ? 3300 : 5000;
    const uint32_t most_mv = setting.booster ? 2 * supply_mv : supply_mv;
    const uint32_t wanted_mv =
        supply_mv * gains_percent[setting.gain] * (setting.contrast + 36U) / (100 * 100);

    const uint32_t panel_mv = wanted_mv < most_mv ? wanted_mv : most_mv;
    const uint16_t *share = shares[bands - 1][setting.quarter_bias];
    return (power_dots){panel_mv * share[0] / DG_PERMILLE, panel_mv * share[1] / DG_PERMILLE};
}

static power_dots power_present(const dg_st7032 *st, uint8_t bands) {
    return power_dots_at(&st->hd.chip,
                         (power_setting){st->contrast, st->gain, st->quarter_bias, st->booster},
                         bands);
}

static bool power_lacks_booster(const dg_st7032 *st) {
    return st->hd.chip.device.context->low_supply && !st->booster;
}

bool dg_st7032_is_visible(const dg_st7032 *st) {
    return st->follower && !power_lacks_booster(st) &&
           power_present(st, dg_st7032_bands(st)).lit_mv >= POWER_LEAST_LIT_MV;
}

/* The glass is taken to be at its best with its maker's settings. */
int16_t dg_st7032_voltage_permille(const dg_st7032 *st) {
    const dg_chip *chip = &st->hd.chip;
    const uint8_t bands = chip->device.context->lines;
    const uint8_t *codes = dg_st7032_maker_codes(chip);
    const power_setting best = {(uint8_t)((codes[1] & 0x03) << 4 | (codes[3] & 0x0F)),
                                codes[2] & 0x07, codes[0] & 0x08, codes[1] & 0x04};

    const uint32_t permille =
        power_present(st, bands).unlit_mv * DG_PERMILLE / power_dots_at(chip, best, bands).unlit_mv;
    return (int16_t)((int32_t)(permille < POWER_MAX_PERMILLE ? permille : POWER_MAX_PERMILLE) -
                     DG_PERMILLE);
}

/* NULL if it can be read. */
static const char *power_fault(const dg_st7032 *st) {
    if (!st->follower)
        return "the glass is blank, as the follower is off: Follower Control is missing";
    if (power_lacks_booster(st))
        return "the glass is blank, as the booster is off at 3.3 V: Power/Icon/Contrast Set with "
               "Bon = 1 is missing";
    if (!st->visible) return "the glass is blank, as the contrast is far too low";
    return power_present(st, dg_st7032_bands(st)).unlit_mv > POWER_MOST_UNLIT_MV
               ? "every dot is dark, as the contrast is far too high"
               : NULL;
}

void dg_st7032_review(dg_chip *chip, uint64_t now_ns) {
    dg_st7032 *st = (dg_st7032 *)chip;
    const char *fault = st->hd.display ? power_fault(st) : NULL;
    const uint8_t *codes = dg_st7032_maker_codes(chip);

    if (fault != NULL && !st->told_blank)
        DG_REPORT(&chip->device, DG_DIAG_BLANK_GLASS, now_ns, "panel voltage",
                  "%s; at this supply, send %X %X %X %X in instruction table 1", fault, codes[0],
                  codes[1], codes[2], codes[3]);
    st->told_blank = fault != NULL;
}
