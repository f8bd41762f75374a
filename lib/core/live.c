/* What a bench can do to a running module: switch its supply, change its clocks, rename its time.
 */
#include "lib/core/lcd.h"

static void live_report_dead(dg_gate *gate, uint64_t now_ns) {
    const dg_lcd *lcd = DG_OWNER(gate, dg_lcd, dead);
    DG_REPORT(&lcd->board.chips[0]->device, DG_DIAG_POWER_SEQUENCE, now_ns, "power off",
              "the bus was used while the module had no power");
}

static void live_dead_write(dg_gate *gate, uint64_t now_ns, bool select, uint8_t data) {
    (void)select;
    (void)data;
    live_report_dead(gate, now_ns);
}

static uint8_t live_dead_read(dg_gate *gate, uint64_t now_ns, bool select) {
    (void)select;
    live_report_dead(gate, now_ns);
    return 0;
}

static dg_pins live_dead_drive(dg_gate *gate, uint64_t now_ns, dg_pins pins) {
    dg_lcd *lcd = DG_OWNER(gate, dg_lcd, dead);
    const dg_port *port = lcd->board.port;
    const bool latches =
        (~lcd->held & pins & port->latch_rising) | (lcd->held & ~pins & port->latch_falling);
    if (latches && dg_port_selected(port, pins) && port->kind != DG_BUS_I2C)
        live_report_dead(gate, now_ns);

    return lcd->held = pins;
}

/* The same bytes on every CPU: the top of a 64-bit linear congruence, with Knuth's constants. */
static uint8_t live_random_byte(uint64_t *state) {
    *state = *state * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
    return (uint8_t)(*state >> 56);
}

static void live_scramble(dg_chip *chip, uint64_t *state) {
    uint8_t *bytes = (uint8_t *)chip;
    for (const dg_ram *ram = chip->ops->rams; ram < chip->ops->rams + DG_COUNT(chip->ops->rams);
         ram++) {
        for (size_t i = 0; i < ram->size && ram->unwritten_offset != 0; i++)
            bytes[dg_ram_place(ram, i)] ^=
                live_random_byte(state) & bytes[dg_ram_unwritten_place(ram, i)];
    }
}

void dg_lcd_start_chips(dg_lcd *lcd, uint8_t *memory) {
    dg_board *board = &lcd->board;
    const uint8_t selected = board->selected;
    const bool answers = board->answers;

    dg_board_init(board, &lcd->circuit, &lcd->context,
                  memset(memory, 0, dg_board_size(&lcd->circuit)));
    board->selected = selected;
    board->answers = answers;
    lcd->dead = (dg_gate){live_dead_write, live_dead_read, live_dead_drive, DG_UNSTEADY, 0};

    uint64_t state = lcd->settings.ram_seed;
    for (size_t i = 0; i < board->chip_count && lcd->settings.choice[DG_SET_RAM] > 0; i++)
        live_scramble(board->chips[i], &state);
}

bool dg_powered(const dg_lcd *lcd) {
    return !lcd->context.off;
}

void dg_power(dg_lcd *lcd, uint64_t now_ns, bool on) {
    dg_context *context = &lcd->context;
    if (on == dg_powered(lcd)) return;

    dg_lcd_begin_access(lcd, now_ns);
    if (!on) lcd->held = dg_board_held_pins(&lcd->board);
    context->off = !on;
    context->cold = true;
    context->powered_ns = lcd->now_ns;
    lcd->reviewed = (dg_findings){0};
    lcd->open_target = 0;

    dg_lcd_start_chips(lcd, (uint8_t *)lcd->board.chips[0]);
    dg_board_inherit(&lcd->board, lcd->held);
    dg_lcd_end_access(lcd, (dg_access){.kind = DG_ACCESS_POWER, .select = on});
}

void dg_rebase(dg_lcd *lcd, uint64_t old_ns, uint64_t new_ns) {
    const uint64_t by_ns = new_ns - old_ns;
    const uint64_t ahead_ns = dg_lcd_clamp(lcd, old_ns) - old_ns; /* the bus, of that instant */
    dg_lcd_begin_access(lcd, old_ns + ahead_ns);

    dg_lcd_shift_times(lcd, by_ns);
    lcd->now_ns = dg_later(new_ns, ahead_ns);
    lcd->rebased_ns -= by_ns;
    if (lcd->observer != NULL) lcd->observer->access_ns = lcd->now_ns;
    dg_lcd_refresh(lcd);
}

const char *dg_button_name(dg_button button) {
    static const char *const names[DG_BUTTONS] = {"select", "right", "down", "up", "left"};
    return (size_t)button < DG_BUTTONS ? names[button] : NULL;
}

bool dg_press(dg_lcd *lcd, uint64_t now_ns, dg_button button, bool down) {
    const dg_harness *harness = &lcd->board.harnesses[0];
    if (lcd->board.bridge_count == 0 || (size_t)button >= DG_BUTTONS ||
        harness->backpack->buttons[button] == 0)
        return false;

    dg_lcd_begin_access(lcd, now_ns);
    lcd->buttons = (uint8_t)((lcd->buttons & ~(1U << button)) | (unsigned)down << button);
    dg_board_hold_buttons(&lcd->board, lcd->buttons);
    harness->bridge->part->sense(harness->bridge, lcd->now_ns);
    dg_lcd_end_access(
        lcd, (dg_access){.kind = DG_ACCESS_PRESS, .select = down, .data = (uint8_t)button});
    return true;
}

void dg_lcd_apply_settings(dg_lcd *lcd) {
    const dg_settings *settings = &lcd->settings;
    dg_context *context = &lcd->context;

    context->osc_hz = settings->osc_hz;
    context->clock_hz = settings->clock_hz;
    context->busy_permille = settings->busy_permille;
    context->low_supply = settings->choice[DG_SET_SUPPLY] == DG_SUPPLY_3V3;
    context->timed = settings->choice[DG_SET_TIMING] == 0;
    lcd->module.clock_hz = settings->clock_hz != 0 ? settings->clock_hz : settings->osc_hz;
}

dg_status dg_set(dg_lcd *lcd, uint64_t now_ns, const char *settings, dg_error *error) {
    const uint32_t checked = DG_SETTING(DG_SET_OSC) | DG_SETTING(DG_SET_CLOCK) |
                             DG_SETTING(DG_SET_SUPPLY) | DG_SETTING(DG_SET_TIMING);
    uint32_t given = 0;
    const dg_status status =
        dg_settings_change(&lcd->settings, settings, lcd->circuit.part, &given, error);
    if (status != DG_OK) return status;

    dg_lcd_begin_access(lcd, now_ns);
    dg_lcd_apply_settings(lcd);
    if (given & checked) lcd->bench_unchecked = dg_lcd_check_bench(lcd, true);

    char changes[DG_SETTINGS_TEXT_SIZE];
    dg_text text = dg_text_on(changes, sizeof changes);
    dg_settings_add_text(&lcd->settings, given, &text);
    dg_lcd_end_access(lcd, (dg_access){.kind = DG_ACCESS_SET, .settings = changes});
    return DG_OK;
}
