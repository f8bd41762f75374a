/* Lays a module out in one block of memory. */
#include "emu/bus/bus.h"
#include "lib/core/lcd.h"

typedef struct create_plan {
    dg_design design;
    dg_settings settings;
    dg_circuit circuit;
    dg_panel_total panel;
    dg_module module;
    size_t chips_at, runs_at, canvas_at, font_at, size;
} create_plan;

dg_status dg_check_memory(const void *memory, size_t size, size_t needed, dg_error *error) {
    if (memory == NULL || size < needed) {
        return dg_fail(error, DG_ERROR_MEMORY, "%U bytes are needed, and %U were given",
                       (uint64_t)needed, (uint64_t)(memory != NULL ? size : 0));
    }
    if ((uintptr_t)memory % _Alignof(dg_lcd) != 0)
        return dg_fail(error, DG_ERROR_MEMORY, "the memory must be aligned as a uint64_t");
    return DG_OK;
}

static bool create_uses_second_parallel(const dg_settings *settings) {
    return settings->choice[DG_SET_INTERFACE] >= DG_INTERFACE_6800;
}

#define CREATE_LINE(pin, low)                                                                      \
    { pin, DG_PIN_CS, (low) & (pin), ~(low) & (pin) }
#define CREATE_LINES(low)                                                                          \
    { CREATE_LINE(DG_PIN_CS, low), CREATE_LINE(DG_PIN_CS2, low), CREATE_LINE(DG_PIN_CS3, low) }
#define CREATE_DECODED(low)                                                                        \
    { DG_PIN_CS | DG_PIN_CS2, DG_PIN_CS, low, DG_PIN_CS | DG_PIN_CS2 }

/* Several chips need a select or a strobe each, unless they take an address. */
static const dg_socket *create_sockets(const create_plan *plan, const dg_chip_ops *ops) {
    static const dg_socket strobes[] = {
        {0}, {DG_PIN_E2, DG_PIN_E, 0, DG_PIN_E2}, {DG_PIN_ENB, DG_PIN_E, 0, DG_PIN_ENB}};
    static const dg_socket selects[][3] = {
        [DG_SELECTS_LOW] = CREATE_LINES(0U),
        [DG_SELECTS_HIGH] = CREATE_LINES(~0U),
        [DG_SELECTS_DECODED] = {CREATE_DECODED(0), CREATE_DECODED(DG_PIN_CS),
                                CREATE_DECODED(DG_PIN_CS2)},
        [DG_SELECTS_DECODED_SWAPPED] = {CREATE_DECODED(0), CREATE_DECODED(DG_PIN_CS2),
                                        CREATE_DECODED(DG_PIN_CS)}};
    const dg_settings *settings = &plan->settings;
    if (plan->panel.chips == 1 || (ops->addressed && settings->chip_addresses[0] != DG_NO_ADDRESS))
        return NULL;

    const dg_port *port =
        create_uses_second_parallel(settings) ? ops->second_parallel : ops->parallel;
    return port->pins & DG_PIN_CS ? selects[settings->choice[DG_SET_CHIP_SELECT]] : strobes;
}

static dg_circuit create_circuit(const create_plan *plan, const dg_part *part) {
    const uint8_t *choice = plan->settings.choice;
    dg_circuit circuit = {.part = part,
                          .sockets = create_sockets(plan, part->ops),
                          .chip_count = plan->panel.chips,
                          .open_pins = choice[DG_SET_OPEN_PINS] == 0 ? DG_PIN_DATA : 0,
                          .unwired = choice[DG_SET_DATA_PINS] > 0 ? DG_PINS_LOW_NIBBLE : 0,
                          .absent = plan->design.model.series->absent & DG_PIN_RESET};

    const uint8_t *addresses = plan->settings.chip_addresses;
    const bool unaddressed = addresses[0] == DG_NO_ADDRESS;
    for (uint8_t i = 0; i < circuit.chip_count; i++)
        circuit.addresses[i] = choice[DG_SET_CHIP_ADDRESS] > 0 ? addresses[unaddressed ? 0 : i] : i;

    const dg_series *series = plan->design.model.series;
    for (uint8_t i = 0; i < DG_MAX_BRIDGES && series->fitted[i].device != NULL;
         circuit.bridge_count = ++i) {
        circuit.bridges[i].backpack = series->fitted[i].device;
        circuit.bridges[i].address = series->fitted[i].address;
    }
    if (circuit.bridge_count == 0 && dg_settings_use_backpack(&plan->settings))
        circuit.bridges[circuit.bridge_count++].backpack = dg_settings_backpack(&plan->settings);
    circuit.bridges[0].address = choice[DG_SET_I2C_ADDRESS];
    return circuit;
}

static dg_status create_measure(const dg_design *design, const char *settings, create_plan *plan,
                                dg_error *error) {
    const dg_part *part;
    *plan = (create_plan){.design = *design};
    dg_status status = dg_settings_parse(settings, design, &plan->settings, &part, error);
    if (status == DG_OK && plan->settings.choice[DG_SET_CELLS] > 0)
        status = dg_cells_wire(&plan->settings.cells, part->ops, &plan->design, error);
    if (status != DG_OK) return status;

    dg_model_measure(&design->model, &plan->module);
    plan->panel = dg_panel_cut(plan->design.patches, part->ops, NULL);
    plan->circuit = create_circuit(plan, part);

    const unsigned addresses = plan->settings.choice[DG_SET_CHIP_ADDRESS];
    if (addresses > 0 && addresses != plan->panel.chips &&
        plan->circuit.addresses[0] != DG_NO_ADDRESS)
        return dg_fail(error, DG_ERROR_SETTING,
                       "chip-address takes one address a chip, and the %s has %u", design->name,
                       plan->panel.chips);

    const bool custom_font = plan->settings.choice[DG_SET_ROM] == DG_ROM_CUSTOM;
    plan->chips_at = dg_align(sizeof(dg_lcd));
    plan->runs_at = plan->chips_at + dg_board_size(&plan->circuit);
    plan->canvas_at = plan->runs_at + dg_align(plan->panel.runs * sizeof(dg_run));
    plan->font_at = plan->canvas_at + dg_canvas_size(&plan->module, &plan->panel);
    plan->size = plan->font_at + (custom_font ? sizeof(dg_font) : 0);
    return DG_OK;
}

static void create_context(dg_lcd *lcd) {
    static const dg_listener listener = {dg_lcd_report, dg_lcd_lost, dg_lcd_executed, dg_lcd_polled,
                                         dg_lcd_crossed};
    const dg_settings *settings = &lcd->settings;
    const uint8_t rom = settings->choice[DG_SET_ROM];
    const dg_interface interface = (dg_interface)settings->choice[DG_SET_INTERFACE];
    const bool has_backpack =
        lcd->circuit.bridge_count > 0 && dg_backpack_pins(lcd->circuit.bridges[0].backpack) != 0;

    lcd->context = (dg_context){
        .listener = &listener,
        .font = rom == DG_ROM_CUSTOM ? lcd->custom_font : dg_roms[rom],
        .glass = lcd->series->glass,
        .chips = lcd->panel.chips,
        .lines = (uint8_t)(lcd->circuit.part->ops->lines.count == 3
                               ? 3
                               : 1 + (lcd->panel.commons > DG_BAND_HEIGHT)),
        .cold = settings->choice[DG_SET_POWER] != 0,
        .serial =
            (interface == DG_INTERFACE_SERIAL || interface == DG_INTERFACE_I2C) && !has_backpack,
        .second_parallel = create_uses_second_parallel(settings),
        .sheet_pace = settings->choice[DG_SET_PACE] != 0};
    dg_lcd_apply_settings(lcd);
}

static void create_describe_clock(dg_lcd *lcd, const dg_part *part) {
    dg_module *module = &lcd->module;
    const bool external = part->clock.typical_hz != 0;
    const dg_clock_range *range = external ? &part->clock : &part->osc;

    if (part->deciclocks[DG_PACE_SHORT] != 0) module->clock_setting = external ? "clock" : "osc";
    module->clock_min_hz = range->min_hz;
    module->clock_typical_hz = range->typical_hz;
    module->clock_max_hz = range->max_hz;
}

static void create_description(dg_lcd *lcd, const create_plan *plan) {
    dg_module *module = &lcd->module;
    const dg_part *part = plan->circuit.part;
    const dg_series *series = plan->design.model.series;
    const dg_variant *variant = &plan->design.variant;

    module->name = memcpy(lcd->name, plan->design.name, sizeof lcd->name);
    module->controller = part->name;
    module->evidence = part->evidence != NULL ? part->evidence : part->ops->evidence;
    module->rom = series->rom == DG_ROM_ST7920
                      ? "st7920"
                      : dg_setting_choice("rom", lcd->settings.choice[DG_SET_ROM]);
    module->chips = lcd->panel.chips;
    module->duty =
        lcd->panel.commons > series->least_duty ? lcd->panel.commons : series->least_duty;
    create_describe_clock(lcd, part);

    module->pinout = series->pinout;
    module->bus = lcd->board.port->kind;
    if (lcd->board.bridge_count > 0) {
        module->bridge = lcd->board.harnesses[0].bridge->part->name;
        module->i2c_address = lcd->board.harnesses[0].bridge->device.address;
    }

    module->look = dg_look_names[variant->look];
    module->backlight =
        dg_board_colour(&lcd->board, 0, (uint8_t[DG_COLOURS]){0}) ? "rgb" : variant->light;
    module->depth_um = variant->depth_um;
    module->absent_pins = series->absent & lcd->board.pins;
    module->icons = series->icons;
    lcd->bench_unchecked = dg_lcd_check_bench(lcd, true);
}

/* Runs the start-up long before time 0, for a recording that missed it. */
static void create_assume_init(dg_lcd *lcd, dg_assumption assumption) {
    const dg_width width = assumption == DG_ASSUME_8BIT ? DG_WIDTH_FULL : DG_WIDTH_4BIT;
    const bool timed = lcd->context.timed;
    const bool bench_unchecked = lcd->bench_unchecked;
    lcd->context.timed = false;
    lcd->context.muted = true;
    dg_lcd_refresh(lcd);

    for (uint32_t step = 0;; step++) {
        uint64_t now_ns = DG_LONG_AGO;
        if (!dg_host_init_step(lcd, &now_ns, width, step)) break;
    }
    /* The first half of Set DDRAM Address: whatever completes it does little harm. */
    const dg_chip *chip = dg_lcd_chip(lcd);
    if (assumption == DG_ASSUME_4BIT_ODD && chip->framing != DG_FRAMING_BYTE)
        dg_write(lcd, DG_LONG_AGO, chip->ops->command_select, 0x88);

    for (size_t i = 0; i < lcd->board.chip_count; i++) dg_chip_assume_written(lcd->board.chips[i]);

    lcd->now_ns = 0;
    lcd->context.timed = timed;
    lcd->context.muted = lcd->context.reached = false;
    lcd->bench_unchecked = bench_unchecked;
    dg_lcd_refresh(lcd);
}

size_t dg_design_size(const dg_design *design, const char *settings, dg_error *error) {
    create_plan plan;
    return create_measure(design, settings, &plan, error) == DG_OK ? plan.size : 0;
}

dg_lcd *dg_design_init(void *memory, size_t size, const dg_design *design, const char *settings,
                       dg_error *error) {
    create_plan plan;
    if (create_measure(design, settings, &plan, error) != DG_OK ||
        dg_check_memory(memory, size, plan.size, error) != DG_OK)
        return NULL;

    uint8_t *bytes = memset(memory, 0, plan.size);
    dg_lcd *lcd = memory;
    dg_run *runs = (void *)(bytes + plan.runs_at);
    lcd->module = plan.module;
    lcd->settings = plan.settings;
    lcd->series = design->model.series;
    lcd->panel = dg_panel_cut(plan.design.patches, plan.circuit.part->ops, runs);
    lcd->runs = runs;
    if (plan.size > plan.font_at) lcd->custom_font = (void *)(bytes + plan.font_at);

    lcd->circuit = plan.circuit;
    if (plan.circuit.bridges[0].backpack == &plan.settings.own_backpack)
        lcd->circuit.bridges[0].backpack = &lcd->settings.own_backpack;
    create_context(lcd);
    dg_lcd_start_chips(lcd, bytes + plan.chips_at);
    dg_canvas_init(&lcd->canvas, &lcd->module, bytes + plan.canvas_at);
    create_description(lcd, &plan);
    dg_lcd_route(lcd);

    const dg_assumption assumption = (dg_assumption)plan.settings.choice[DG_SET_ASSUME_INIT];
    if (assumption != DG_ASSUME_NOTHING) create_assume_init(lcd, assumption);
    return lcd;
}

size_t dg_size(const char *module, const char *settings, dg_error *error) {
    dg_design design;
    return dg_catalogue_find(module, &design, error) == DG_OK
               ? dg_design_size(&design, settings, error)
               : 0;
}

dg_lcd *dg_init(void *memory, size_t size, const char *module, const char *settings,
                dg_error *error) {
    dg_design design;
    if (dg_catalogue_find(module, &design, error) != DG_OK) return NULL;
    return dg_design_init(memory, size, &design, settings, error);
}
