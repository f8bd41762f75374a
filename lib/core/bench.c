/* What the settings ask of a module that it was not made for. It is reported, and then done. */
#include "lib/core/lcd.h"

static bool bench_clock_is_legal(uint32_t hz, const dg_clock_range *range) {
    const bool has_range = range->min_hz < range->max_hz;
    return !has_range || (hz >= range->min_hz && hz <= range->max_hz);
}

static bool bench_check_clock(const dg_lcd *lcd, bool quietly, const char *name, uint32_t hz,
                              const dg_clock_range *range) {
    const dg_device *device = &lcd->board.chips[0]->device;
    if (!lcd->context.timed || bench_clock_is_legal(hz, range)) return false;

    if (!quietly)
        DG_REPORT(device, DG_DIAG_CLOCK_RANGE, lcd->now_ns, name,
                  "the %s is %F; the %s needs %F to %F", name, hz, device->name, range->min_hz,
                  range->max_hz);
    return true;
}

/* The default stands for whatever the module needs. */
static bool bench_check_supply(const dg_lcd *lcd, bool quietly) {
    const bool low = lcd->context.low_supply;
    const dg_supplies wrong = low ? DG_SUPPLIES_5V : DG_SUPPLIES_3V3;
    if (!(lcd->settings.given & DG_SETTING(DG_SET_SUPPLY)) || lcd->series->supplies != wrong)
        return false;

    if (!quietly)
        DG_REPORT(&lcd->board.chips[0]->device, DG_DIAG_POWER_SEQUENCE, lcd->now_ns, "supply",
                  "the supply is %s; the %s is made for %s", low ? "3.3 V" : "5 V", lcd->name,
                  low ? "5 V" : "3.0 to 3.6 V, and 3.7 V can destroy it");
    return true;
}

static bool bench_check_connector(const dg_lcd *lcd, bool quietly) {
    if (!(lcd->series->absent & lcd->board.port->needed)) return false;

    if (!quietly)
        DG_REPORT(&lcd->board.chips[0]->device, DG_DIAG_ABSENT_PIN, lcd->now_ns, "interface",
                  "the %s has no serial bus on its connector", lcd->name);
    return true;
}

bool dg_lcd_check_bench(dg_lcd *lcd, bool quietly) {
    const dg_part *part = lcd->board.chips[0]->part;
    bool any = bench_check_clock(lcd, quietly, "clock", lcd->context.clock_hz, &part->clock);
    any |= bench_check_clock(lcd, quietly, "oscillator", lcd->context.osc_hz, &part->osc);
    any |= bench_check_supply(lcd, quietly);
    any |= bench_check_connector(lcd, quietly);
    return any;
}
