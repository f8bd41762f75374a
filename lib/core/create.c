/* Lays a module out in one block of memory. */
#include "lib/core/lcd.h"

typedef struct create_plan {
    dg_design design;
    dg_settings settings;
    const dg_part *part;
    dg_module module;
    dg_run runs[DG_MAX_RUNS];
    uint8_t run_count;
    size_t chips_at, runs_at, canvas_at, font_at, size;
} create_plan;

static dg_status create_measure(const char *module, const char *settings, create_plan *plan,
                                dg_error *error) {
    memset(plan, 0, sizeof *plan);
    dg_status status = dg_catalogue_find(module, &plan->design, error);
    if (status == DG_OK)
        status = dg_settings_parse(settings, &plan->design, &plan->settings, &plan->part, error);
    if (status != DG_OK) return status;
    plan->run_count = dg_wire(&plan->design.model, &plan->module, plan->runs);
    plan->chips_at = dg_align(sizeof(dg_lcd));
    plan->runs_at = plan->chips_at + plan->module.chips * dg_align(plan->part->ops->size);
    plan->canvas_at = plan->runs_at + dg_align(plan->run_count * sizeof(dg_run));
    plan->font_at = plan->canvas_at + dg_canvas_size(&plan->module, plan->runs, plan->run_count);
    plan->size =
        plan->font_at + (plan->settings.choice[DG_SET_ROM] == DG_ROM_CUSTOM ? sizeof(dg_font) : 0);
    return DG_OK;
}

size_t dg_size(const char *module, const char *settings, dg_error *error) {
    create_plan plan;
    return create_measure(module, settings, &plan, error) == DG_OK ? plan.size : 0;
}

static void create_board(dg_lcd *lcd) {
    const dg_settings *settings = &lcd->settings;
    const uint8_t rom = settings->choice[DG_SET_ROM];
    lcd->board = (dg_board){.font = rom < DG_ROM_CUSTOM ? &dg_roms[rom] : lcd->custom_font,
                            .osc_hz = settings->osc_hz,
                            .clock_hz = settings->clock_hz,
                            .chips = lcd->module.chips,
                            .lines = lcd->module.duty > DG_BAND_HEIGHT ? 2 : 1,
                            .low_supply = settings->choice[DG_SET_SUPPLY] != 0,
                            .cold = settings->choice[DG_SET_POWER] != 0,
                            .timed = settings->choice[DG_SET_TIMING] == 0,
                            .serial = settings->choice[DG_SET_INTERFACE] == DG_INTERFACE_SERIAL};
}

static void create_description(dg_lcd *lcd, const create_plan *plan) {
    dg_module *module = &lcd->module;
    const dg_part *part = plan->part;
    const dg_variant *variant = &plan->design.variant;
    const dg_clock_range *range = part->clock.typical_hz != 0 ? &part->clock : &part->osc;
    memcpy(lcd->name, plan->design.name, sizeof lcd->name);
    module->name = lcd->name;
    module->controller = part->name;
    module->rom = dg_setting_choice("rom", lcd->settings.choice[DG_SET_ROM]);
    module->look = dg_look_names[variant->look];
    if (variant->lit) module->backlight = variant->look == DG_LOOK_BLUE ? "white" : "yellow-green";
    module->pinout = plan->design.model.series->pinout;
    module->evidence = part->ops->evidence;
    module->bus = lcd->board.serial ? part->ops->serial_bus : part->ops->bus;
    if (lcd->settings.choice[DG_SET_INTERFACE] == DG_INTERFACE_I2C) {
        module->bus = DG_BUS_I2C;
        module->i2c_address = lcd->settings.choice[DG_SET_I2C_ADDRESS];
    }
    if (part->deciclocks[DG_PACE_SHORT] != 0)
        module->clock_setting = range == &part->clock ? "clock" : "osc";
    module->clock_hz = range == &part->clock ? lcd->settings.clock_hz : lcd->settings.osc_hz;
    module->clock_min_hz = range->min_hz;
    module->clock_typical_hz = range->typical_hz;
    module->clock_max_hz = range->max_hz;
    module->depth_um = variant->depth_um;
    lcd->fluid = plan->design.model.series->fluid;
    lcd->clock_unchecked = range == &part->clock && lcd->board.timed &&
                           (module->clock_hz < range->min_hz || module->clock_hz > range->max_hz);
}

/* Runs the start-up long before time 0, for a recording that missed it. */
static void create_assume_init(dg_lcd *lcd, dg_assumption assumption) {
    const bool timed = lcd->board.timed;
    const bool clock_unchecked = lcd->clock_unchecked;
    lcd->board.timed = false;
    lcd->board.muted = true;
    dg_lcd_refresh(lcd);
    for (uint32_t step = 0;; step++) {
        uint64_t now_ns = DG_LONG_AGO;
        if (!dg_host_init_step(lcd, &now_ns,
                               assumption == DG_ASSUME_8BIT ? DG_WIDTH_FULL : DG_WIDTH_4BIT, step))
            break;
    }
    /* The first half of Set DDRAM Address: whatever completes it does little harm. */
    const dg_chip *chip = lcd->chips[0];
    const dg_framing framing =
        chip->ops->framing != NULL ? chip->ops->framing(chip) : DG_FRAMING_BYTE;
    if (assumption == DG_ASSUME_4BIT_ODD && framing != DG_FRAMING_BYTE)
        dg_write(lcd, DG_LONG_AGO, chip->ops->command_select, 0x88);
    lcd->now_ns = 0;
    lcd->board.timed = timed;
    lcd->board.muted = false;
    lcd->clock_unchecked = clock_unchecked;
    dg_lcd_refresh(lcd);
}

dg_lcd *dg_init(void *memory, size_t size, const char *module, const char *settings,
                dg_error *error) {
    create_plan plan;
    if (create_measure(module, settings, &plan, error) != DG_OK ||
        dg_check_memory(memory, size, plan.size, error) != DG_OK)
        return NULL;
    uint8_t *bytes = memset(memory, 0, plan.size);
    dg_lcd *lcd = memory;
    lcd->module = plan.module;
    lcd->settings = plan.settings;
    lcd->run_count = plan.run_count;
    lcd->runs = memcpy(bytes + plan.runs_at, plan.runs, plan.run_count * sizeof(dg_run));
    if (plan.size > plan.font_at) lcd->custom_font = (void *)(bytes + plan.font_at);
    dg_canvas_init(&lcd->canvas, &lcd->module, bytes + plan.canvas_at);
    create_board(lcd);
    create_description(lcd, &plan);
    for (uint8_t i = 0; i < (uint8_t)DG_MAX_CHIPS; i++) {
        lcd->chips[i] = (void *)(bytes + plan.chips_at +
                                 i % plan.module.chips * dg_align(plan.part->ops->size));
        if (i >= plan.module.chips) continue;
        dg_chip_start(lcd->chips[i], plan.part, &lcd->board, i);
        lcd->chips[i]->bus.pins = dg_idle_pins(lcd);
    }
    if (lcd->module.bus == DG_BUS_I2C) {
        lcd->backpack = (dg_pcf8574){.lcd = lcd->chips[0],
                                     .wiring = &dg_backpacks[plan.settings.choice[DG_SET_BACKPACK]],
                                     .address = lcd->module.i2c_address,
                                     .open_pins = dg_idle_pins(lcd) & 0x0F};
        dg_pcf8574_power_on(&lcd->backpack);
    }
    dg_lcd_route(lcd);
    const dg_assumption assumption = (dg_assumption)plan.settings.choice[DG_SET_ASSUME_INIT];
    if (assumption != DG_ASSUME_NOTHING) create_assume_init(lcd, assumption);
    return lcd;
}
