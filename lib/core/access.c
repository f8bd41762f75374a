/* Bus accesses: from the host's call to a gate. */
#include "lib/core/lcd.h"

DG_NOINLINE static void access_check_bench(dg_lcd *lcd) {
    lcd->bench_unchecked = false;
    dg_lcd_route(lcd);
    (void)dg_lcd_check_bench(lcd, false);
}

static inline bool access_is_told(const dg_lcd *lcd) {
    return lcd->watch.on_access != NULL;
}

/* The observer scans the old picture up to now, before the access changes it. */
static inline void access_observe(dg_lcd *lcd) {
    dg_observer *observer = lcd->observer;
    if (observer != NULL) {
        if (lcd->now_ns >= lcd->context.next_scan_ns)
            lcd->context.next_scan_ns = observer->ops->catch_up(observer, lcd->now_ns);
        observer->access_ns = lcd->now_ns;
    }
}

static void access_begin(dg_lcd *lcd) {
    access_observe(lcd);
    if (lcd->bench_unchecked) access_check_bench(lcd);
}

/* True if there is an observer that need not be called yet, and nothing else to do. */
static inline bool access_begin_quietly(dg_lcd *lcd, uint64_t now_ns) {
    if (now_ns >= lcd->context.next_scan_ns || access_is_told(lcd)) return false;

    lcd->observer->access_ns = now_ns;
    return true;
}

static void access_tell(const dg_lcd *lcd, dg_access access) {
    access.time_ns = lcd->now_ns;
    access.chip = lcd->board.selected;
    lcd->watch.on_access(lcd->watch.user, &access);
}

DG_NOINLINE static void access_attended_write(dg_lcd *lcd, uint64_t now_ns, bool select,
                                              uint8_t data) {
    access_begin(lcd);
    lcd->watch.strobes->write(lcd->watch.strobes, now_ns, select, data);
    if (access_is_told(lcd))
        access_tell(lcd, (dg_access){.kind = DG_ACCESS_WRITE, .select = select, .data = data});
}

static void access_watched_write(dg_gate *gate, uint64_t now_ns, bool select, uint8_t data) {
    dg_lcd *lcd = DG_OWNER(gate, dg_lcd, watch.gate);
    if (access_begin_quietly(lcd, now_ns))
        lcd->watch.strobes->write(lcd->watch.strobes, now_ns, select, data);
    else access_attended_write(lcd, now_ns, select, data);
}

DG_NOINLINE static uint8_t access_attended_read(dg_lcd *lcd, uint64_t now_ns, bool select) {
    access_begin(lcd);
    const uint8_t data = lcd->watch.strobes->read(lcd->watch.strobes, now_ns, select);
    if (access_is_told(lcd))
        access_tell(lcd, (dg_access){.kind = DG_ACCESS_READ, .select = select, .data = data});
    return data;
}

static uint8_t access_watched_read(dg_gate *gate, uint64_t now_ns, bool select) {
    dg_lcd *lcd = DG_OWNER(gate, dg_lcd, watch.gate);
    if (access_begin_quietly(lcd, now_ns))
        return lcd->watch.strobes->read(lcd->watch.strobes, now_ns, select);
    return access_attended_read(lcd, now_ns, select);
}

DG_NOINLINE static dg_pins access_attended_drive(dg_lcd *lcd, uint64_t now_ns, dg_pins pins) {
    access_begin(lcd);
    const dg_pins outputs = dg_gate_drive(lcd->watch.pins, now_ns, pins);
    if (access_is_told(lcd))
        access_tell(lcd, (dg_access){.kind = DG_ACCESS_DRIVE, .pins = pins, .outputs = outputs});
    return outputs;
}

static dg_pins access_watched_drive(dg_gate *gate, uint64_t now_ns, dg_pins pins) {
    dg_lcd *lcd = DG_OWNER(gate, dg_lcd, watch.gate);
    if (access_begin_quietly(lcd, now_ns)) return dg_gate_drive(lcd->watch.pins, now_ns, pins);
    return access_attended_drive(lcd, now_ns, pins);
}

void dg_lcd_route(dg_lcd *lcd) {
    dg_watch *watch = &lcd->watch;
    watch->gate =
        (dg_gate){access_watched_write, access_watched_read, access_watched_drive, DG_UNSTEADY, 0};
    watch->strobes = dg_board_strobe_gate(&lcd->board);
    watch->pins = dg_board_pin_gate(&lcd->board);
    if (lcd->context.off) watch->strobes = watch->pins = &lcd->dead;
    lcd->context.next_scan_ns = 0;

    const bool watched = lcd->observer != NULL || access_is_told(lcd) || lcd->bench_unchecked;
    lcd->strobes = watched ? &watch->gate : watch->strobes;
    lcd->pins = watched ? &watch->gate : watch->pins;
}

void dg_lcd_refresh(dg_lcd *lcd) {
    dg_board_hold_buttons(&lcd->board, lcd->buttons);
    dg_board_refresh(&lcd->board, lcd->now_ns);
    dg_lcd_route(lcd);
}

/* Returns the time that the access is taken to have. */
static uint64_t access_backwards(dg_lcd *lcd, uint64_t now_ns) {
    const dg_diagnostic found = {.id = DG_DIAG_TIME_BACKWARDS,
                                 .time_ns = lcd->now_ns,
                                 .measured_ns = now_ns,
                                 .required_ns = lcd->now_ns,
                                 .subject = "bus time"};
    dg_report(&lcd->board.chips[0]->device, found,
              "the bus time ran back by %T; the later time is kept. If the host's clock has "
              "restarted or wrapped, call dg_rebase()",
              lcd->now_ns - now_ns);
    return lcd->now_ns;
}

/* Kept apart, so that the usual way saves no registers. */
DG_NOINLINE static void access_late_write(dg_lcd *lcd, uint64_t now_ns, bool select, uint8_t data) {
    now_ns = access_backwards(lcd, now_ns);
    lcd->strobes->write(lcd->strobes, now_ns, select, data);
}

DG_NOINLINE static uint8_t access_late_read(dg_lcd *lcd, uint64_t now_ns, bool select) {
    now_ns = access_backwards(lcd, now_ns);
    return lcd->strobes->read(lcd->strobes, now_ns, select);
}

DG_NOINLINE static dg_pins access_late_drive(dg_lcd *lcd, uint64_t now_ns, dg_pins pins) {
    now_ns = access_backwards(lcd, now_ns);
    return dg_gate_drive(lcd->pins, now_ns, pins);
}

void dg_lcd_begin_access(dg_lcd *lcd, uint64_t now_ns) {
    lcd->now_ns = now_ns < lcd->now_ns ? access_backwards(lcd, now_ns) : now_ns;
    access_observe(lcd);
}

void dg_lcd_begin_transfer(dg_lcd *lcd, uint64_t now_ns) {
    dg_lcd_begin_access(lcd, now_ns);
    if (lcd->bench_unchecked) access_check_bench(lcd);
}

void dg_lcd_tell_access(const dg_lcd *lcd, dg_access access) {
    if (access_is_told(lcd)) access_tell(lcd, access);
}

void dg_lcd_end_access(dg_lcd *lcd, dg_access access) {
    dg_lcd_refresh(lcd);
    dg_lcd_tell_access(lcd, access);
}

void dg_write(dg_lcd *lcd, uint64_t now_ns, bool select, uint8_t data) {
    if (now_ns < lcd->now_ns) {
        access_late_write(lcd, now_ns, select, data);
        return;
    }
    lcd->now_ns = now_ns;
    lcd->strobes->write(lcd->strobes, now_ns, select, data);
}

uint8_t dg_read(dg_lcd *lcd, uint64_t now_ns, bool select) {
    if (now_ns < lcd->now_ns) return access_late_read(lcd, now_ns, select);
    lcd->now_ns = now_ns;
    return lcd->strobes->read(lcd->strobes, now_ns, select);
}

dg_pins dg_drive(dg_lcd *lcd, uint64_t now_ns, dg_pins pins) {
    if (now_ns < lcd->now_ns) return access_late_drive(lcd, now_ns, pins);
    lcd->now_ns = now_ns;
    return dg_gate_drive(lcd->pins, now_ns, pins);
}

bool dg_select(dg_lcd *lcd, uint8_t chip) {
    dg_board *board = &lcd->board;
    if (chip >= board->chip_count) return false;

    access_begin(lcd);
    for (size_t i = 0; i < board->chip_count; i++) {
        if (board->chips[i]->ops->deselect != NULL)
            board->chips[i]->ops->deselect(board->chips[i], lcd->now_ns);
    }
    board->selected = chip;
    dg_board_unsteady(board);
    dg_lcd_route(lcd);

    if (access_is_told(lcd)) access_tell(lcd, (dg_access){.kind = DG_ACCESS_SELECT});
    return true;
}

uint64_t dg_ready_at(const dg_lcd *lcd, uint64_t now_ns) {
    const dg_chip *chip = dg_lcd_chip(lcd);
    const bool has_written = chip->busy.key != DG_KEY_POWER_ON;
    const uint32_t cycle_ns = lcd->context.timed && has_written ? chip->ops->write_cycle_ns : 0;
    const uint32_t wait_ns = chip->busy.for_ns > cycle_ns ? chip->busy.for_ns : cycle_ns;

    now_ns = dg_lcd_clamp(lcd, now_ns);
    const uint64_t waited_ns = now_ns - chip->busy_since_ns;
    return waited_ns < wait_ns ? dg_later(now_ns, wait_ns - waited_ns) : now_ns;
}

uint64_t dg_bus_time(const dg_lcd *lcd) {
    return lcd->now_ns;
}

void dg_assume_recorded(dg_lcd *lcd, dg_pins first, uint32_t sample_period_ns, bool answers) {
    dg_context *context = &lcd->context;
    context->busy_slack_ns = sample_period_ns > 0 ? sample_period_ns - 1 : 0;
    /* A bridge's pins change together, however its bus was sampled. */
    context->edge_slack_ns = lcd->module.bus == DG_BUS_I2C ? 0 : context->busy_slack_ns;

    lcd->board.answers = answers;
    dg_board_inherit(&lcd->board, first);
    dg_lcd_refresh(lcd);
}

void dg_assume_ready(dg_lcd *lcd, uint8_t chip) {
    if (chip < lcd->board.chip_count) dg_chip_end_busy(lcd->board.chips[chip], lcd->now_ns);
}

void dg_on_access(dg_lcd *lcd, dg_access_fn callback, void *user) {
    lcd->watch.on_access = callback;
    lcd->watch.user = user;
    dg_lcd_route(lcd);
}
