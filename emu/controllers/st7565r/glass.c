/* The ST7565R and its glass: V0 = R x 2.1 V x (99 + EV) / 162, and which way up the picture is. */
#include "emu/controllers/st7565r/st7565r.h"

enum {
    ST7565R_SUPPLY_MV = 3300,
    ST7565R_REFERENCE_MV = 2100,
    ST7565R_LAST_BAND_AT = ST7565R_LINES - DG_BAND_HEIGHT
};

static dg_panel_drive st7565r_drive_at(dg_st7565r_volume set) {
    const uint32_t ratio_halves = 6U + set.ratio;
    return (dg_panel_drive){ratio_halves * ST7565R_REFERENCE_MV * (99U + set.volume) / (2 * 162),
                            set.seventh_bias ? 7 : 9};
}

/* With one supply, nothing stands in for a circuit that is off. */
static dg_panel_drive st7565r_present_drive(const dg_st7565r *st) {
    static const uint8_t boosts[] = {4, 5, 6, 6};
    const uint32_t most_mv =
        st->power == ST7565R_POWER ? boosts[st->booster] * (uint32_t)ST7565R_SUPPLY_MV : 0;

    dg_panel_drive drive = st7565r_drive_at(st->set);
    if (drive.voltage_mv > most_mv) drive.voltage_mv = most_mv;
    return drive;
}

dg_contrast dg_st7565r_contrast(const dg_st7565r *st) {
    return dg_judge_contrast(st7565r_present_drive(st),
                             st7565r_drive_at(dg_st7565r_glass_of(&st->paged.chip)->best),
                             ST7565R_DUTY);
}

static void st7565r_review_voltage(dg_st7565r *st, uint64_t now_ns) {
    const dg_device *device = &st->paged.chip.device;
    const dg_st7565r_volume best = dg_st7565r_glass_of(&st->paged.chip)->best;
    const dg_panel_drive drive = st7565r_present_drive(st);
    if (!dg_paged_voltage_is_news(&st->paged, st->legibility != DG_LEGIBLE)) return;

    if (st->power != ST7565R_POWER)
        DG_REPORT(
            device, DG_DIAG_BLANK_GLASS, now_ns, "panel voltage",
            "the glass is blank, as the booster, regulator and follower are not all on: send 2F");
    else
        DG_REPORT(device, DG_DIAG_BLANK_GLASS, now_ns, "panel voltage",
                  "%s, as V0 is %u mV at a bias of 1/%u; for this glass, send %X %X 81 %X",
                  st->legibility == DG_TOO_DARK ? "every dot is dark" : "the glass is blank",
                  (unsigned)drive.voltage_mv, drive.bias, ST7565R_BIAS_SET + best.seventh_bias,
                  ST7565R_RATIO_SET + best.ratio, best.volume);
}

/* Half a turn is a way to mount the glass, and any other start line may be scrolling. */
static const char *st7565r_misfit(const dg_paged *paged, const dg_st7565r_glass *glass) {
    const bool across = paged->mirrored != glass->mirrored;
    const bool down = paged->upside_down != glass->upside_down;

    if (across != down)
        return across ? "mirrored from left to right" : "mirrored from top to bottom";
    return (paged->start_line ^ glass->start_line) == ST7565R_LINES / 2
               ? "rolled by half its height"
               : NULL;
}

void dg_st7565r_review(dg_chip *chip, uint64_t now_ns) {
    dg_st7565r *st = (dg_st7565r *)chip;
    const dg_aim upright = dg_st7565r_begin_bitmap(chip);
    const char *misfit =
        st->paged.display ? st7565r_misfit(&st->paged, dg_st7565r_glass_of(chip)) : NULL;
    dg_fourwire_review(&chip->device, now_ns, &st->wire);
    st7565r_review_voltage(st, now_ns);

    if (misfit != NULL && !st->paged.told_orientation)
        DG_REPORT(&chip->device, DG_DIAG_ORIENTATION, now_ns, "glass",
                  "the picture is %s, as with a driver for other glass; this one is upright with "
                  "%X %X %X",
                  misfit, upright.steps[0].value, upright.steps[1].value, upright.steps[2].value);
    st->paged.told_orientation = misfit != NULL;
}

dg_aim dg_st7565r_begin_bitmap(const dg_chip *chip) {
    const dg_st7565r_glass *glass = dg_st7565r_glass_of(chip);
    return (dg_aim){{DG_SEND(ST7565R_ADC_SELECT + glass->mirrored),
                     DG_SEND(ST7565R_COM_SELECT + (glass->upside_down ? ST7565R_COM_REVERSE : 0)),
                     DG_SEND(ST7565R_START_LINE_SET + glass->start_line), DG_SEND(ST7565R_END)}};
}

static dg_aim st7565r_aim(uint32_t page, uint32_t column) {
    return (dg_aim){{DG_SEND(ST7565R_PAGE_SET + page), DG_SEND(ST7565R_COLUMN_HIGH + column / 16),
                     DG_SEND(column % 16)}};
}

dg_aim dg_st7565r_aim_bitmap(const dg_chip *chip, uint16_t common, uint16_t segment) {
    const dg_st7565r_glass *glass = dg_st7565r_glass_of(chip);
    const uint32_t turn = glass->upside_down ? (uint32_t)ST7565R_LAST_BAND_AT - common : common;

    return st7565r_aim((glass->start_line + turn) % ST7565R_LINES / DG_BAND_HEIGHT,
                       glass->mirrored ? ST7565R_COLUMNS - 1U - segment : segment);
}

/* The NOP may serve as a second byte that was due. */
const dg_step *dg_st7565r_start_up(const dg_chip *chip, uint16_t duty, bool four_bit,
                                   dg_step *room) {
    const dg_st7565r_volume best = dg_st7565r_glass_of(chip)->best;
    const dg_step settings[] = {{DG_STEP_RESET, 1, chip->device.context->cold},
                                DG_SEND(ST7565R_NOP),
                                DG_SEND(ST7565R_NORMAL),
                                DG_SEND(ST7565R_ALL_POINTS_OFF),
                                DG_SEND(ST7565R_BIAS_SET + best.seventh_bias),
                                DG_SEND(ST7565R_POWER_SET + ST7565R_POWER),
                                DG_SEND(ST7565R_BOOSTER_SET),
                                DG_SEND(0),
                                DG_SEND(ST7565R_RATIO_SET + best.ratio),
                                DG_SEND(ST7565R_VOLUME_SET),
                                DG_SEND(best.volume),
                                {DG_STEP_END, 0, 0}};
    (void)duty;
    (void)four_bit;

    dg_step *at =
        dg_step_add_all(dg_step_add_all(room, settings), dg_st7565r_begin_bitmap(chip).steps);
    at = dg_paged_add_clear(chip, at, st7565r_aim);
    (void)dg_step_add(at, DG_STEP_COMMAND, ST7565R_DISPLAY_ON, 1);
    return room;
}
