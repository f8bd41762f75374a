/* Bus accesses: from the host's call to the right chip. */
#include "lib/core/lcd.h"
#include "lib/glass/glass.h"

static dg_lcd *access_lcd_of(const dg_chip *chip) {
    return (void *)((uint8_t *)chip->board - offsetof(dg_lcd, board));
}

/* The glass scans the old picture up to now, before the access changes it. */
static void access_begin(dg_lcd *lcd) {
    if (lcd->glass != NULL) dg_glass_catch_up(lcd->glass, lcd->now_ns);
    if (lcd->clock_unchecked) {
        const dg_module *module = &lcd->module;
        lcd->clock_unchecked = false;
        dg_lcd_route(lcd);
        dg_chip_report(
            lcd->chips[0],
            (dg_diagnostic){.id = DG_DIAG_CLOCK_RANGE, .time_ns = lcd->now_ns, .subject = "clock"},
            "the clock is %F; the %s needs %F to %F", module->clock_hz, module->controller,
            module->clock_min_hz, module->clock_max_hz);
    }
}

static void access_end(const dg_lcd *lcd, dg_access access) {
    access.time_ns = lcd->now_ns;
    access.chip = lcd->selected;
    if (lcd->on_access != NULL) lcd->on_access(lcd->access_user, &access);
}

static void access_watched_write(dg_chip *chip, uint64_t now_ns, bool select, uint8_t data) {
    dg_lcd *lcd = access_lcd_of(chip);
    access_begin(lcd);
    const bool backpack = lcd->module.bus == DG_BUS_I2C;
    /* A strobe stands for a driver's traffic, which ends the backpack's power-on state. */
    if (backpack && chip->bus.inherited) dg_pcf8574_rest(&lcd->backpack);
    chip->ops->write(chip, now_ns, select,
                     backpack ? (uint8_t)((data & 0xF0) | lcd->backpack.open_pins) : data);
    access_end(lcd, (dg_access){.kind = DG_ACCESS_WRITE, .select = select, .data = data});
}

static uint8_t access_watched_read(dg_chip *chip, uint64_t now_ns, bool select) {
    dg_lcd *lcd = access_lcd_of(chip);
    access_begin(lcd);
    const uint8_t data = chip->ops->read(chip, now_ns, select);
    access_end(lcd, (dg_access){.kind = DG_ACCESS_READ, .select = select, .data = data});
    return data;
}

/* The levels as one chip has them: on a 6800 bus, each has its own E. */
static dg_pins access_chip_pins(const dg_chip *chip, dg_pins pins) {
    if (chip->index == 0 || chip->ops->bus != DG_BUS_6800) return pins;
    return (pins & ~DG_PIN_E) | (pins & DG_PIN_E2 ? DG_PIN_E : 0);
}

static dg_pins access_watched_drive(dg_chip *target, uint64_t now_ns, dg_pins pins) {
    dg_lcd *lcd = access_lcd_of(target);
    access_begin(lcd);
    /* The host cannot hold /BUSY low: it is the chips' own, and pulled up. */
    const dg_pins released = pins | (dg_bus_pins(lcd) & DG_PIN_BUSY);
    dg_pins pulled = 0;
    if (lcd->module.bus == DG_BUS_I2C)
        pulled = pins ^ dg_pcf8574_drive(&lcd->backpack, now_ns, pins);
    for (size_t i = 0; i < lcd->module.chips && lcd->module.bus != DG_BUS_I2C; i++) {
        dg_chip *chip = lcd->chips[i];
        const dg_pins given = access_chip_pins(chip, lcd->board.answers ? pins : released);
        pulled |= given ^ (lcd->board.serial ? chip->ops->drive_serial
                                             : chip->ops->drive)(chip, now_ns, given);
    }
    access_end(lcd,
               (dg_access){.kind = DG_ACCESS_DRIVE, .pins = pins, .outputs = released ^ pulled});
    return released ^ pulled;
}

void dg_lcd_route(dg_lcd *lcd) {
    const dg_bus_kind bus = lcd->module.bus;
    const bool watched =
        lcd->glass != NULL || lcd->on_access != NULL || lcd->clock_unchecked || bus == DG_BUS_I2C;
    const dg_chip_ops *ops = lcd->chips[0]->ops;
    const bool plain_pins = lcd->module.chips == 1 && !lcd->board.serial && bus != DG_BUS_NEC_4BIT;
    lcd->target = lcd->chips[lcd->selected];
    lcd->write = watched ? access_watched_write : ops->write;
    lcd->read = watched ? access_watched_read : ops->read;
    lcd->drive = watched || !plain_pins ? access_watched_drive : ops->drive;
}

void dg_lcd_refresh(dg_lcd *lcd) {
    for (size_t i = 0; i < lcd->module.chips; i++) dg_chip_refresh(lcd->chips[i]);
    dg_lcd_route(lcd);
}

DG_NOINLINE static uint64_t access_backwards(dg_lcd *lcd, uint64_t now_ns) {
    const dg_diagnostic found = {.id = DG_DIAG_TIME_BACKWARDS,
                                 .time_ns = lcd->now_ns,
                                 .measured_ns = now_ns,
                                 .required_ns = lcd->now_ns,
                                 .subject = "bus time"};
    dg_chip_report(lcd->chips[0], found, "the bus time ran back by %T; the later time is kept",
                   lcd->now_ns - now_ns);
    return lcd->now_ns;
}

/* Kept apart, so that the usual way saves no registers. */
DG_NOINLINE static void access_late_write(dg_lcd *lcd, uint64_t now_ns, bool select, uint8_t data) {
    lcd->write(lcd->target, access_backwards(lcd, now_ns), select, data);
}

DG_NOINLINE static uint8_t access_late_read(dg_lcd *lcd, uint64_t now_ns, bool select) {
    return lcd->read(lcd->target, access_backwards(lcd, now_ns), select);
}

DG_NOINLINE static dg_pins access_late_drive(dg_lcd *lcd, uint64_t now_ns, dg_pins pins) {
    return lcd->drive(lcd->target, access_backwards(lcd, now_ns), pins);
}

void dg_write(dg_lcd *lcd, uint64_t now_ns, bool select, uint8_t data) {
    if (now_ns < lcd->now_ns) {
        access_late_write(lcd, now_ns, select, data);
        return;
    }
    lcd->now_ns = now_ns;
    lcd->write(lcd->target, now_ns, select, data);
}

uint8_t dg_read(dg_lcd *lcd, uint64_t now_ns, bool select) {
    if (now_ns < lcd->now_ns) return access_late_read(lcd, now_ns, select);
    lcd->now_ns = now_ns;
    return lcd->read(lcd->target, now_ns, select);
}

dg_pins dg_drive(dg_lcd *lcd, uint64_t now_ns, dg_pins pins) {
    if (now_ns < lcd->now_ns) return access_late_drive(lcd, now_ns, pins);
    lcd->now_ns = now_ns;
    return lcd->drive(lcd->target, now_ns, pins);
}

bool dg_select(dg_lcd *lcd, uint8_t chip) {
    if (chip >= lcd->module.chips) return false;
    access_begin(lcd);
    for (size_t i = 0; i < lcd->module.chips; i++) {
        if (lcd->chips[i]->ops->deselect != NULL)
            lcd->chips[i]->ops->deselect(lcd->chips[i], lcd->now_ns);
    }
    lcd->selected = chip;
    dg_lcd_route(lcd);
    access_end(lcd, (dg_access){.kind = DG_ACCESS_SELECT});
    return true;
}

static bool access_begin_i2c(dg_lcd *lcd, uint64_t now_ns, uint8_t address) {
    if (lcd->module.bus != DG_BUS_I2C || address != lcd->backpack.address) return false;
    lcd->now_ns = now_ns < lcd->now_ns ? access_backwards(lcd, now_ns) : now_ns;
    access_begin(lcd);
    return true;
}

bool dg_i2c_write(dg_lcd *lcd, uint64_t now_ns, uint8_t address, uint8_t data) {
    if (!access_begin_i2c(lcd, now_ns, address)) return false;
    dg_pcf8574_write(&lcd->backpack, lcd->now_ns, data);
    access_end(lcd, (dg_access){.kind = DG_ACCESS_I2C_WRITE, .data = data});
    return true;
}

bool dg_i2c_read(dg_lcd *lcd, uint64_t now_ns, uint8_t address, uint8_t *data) {
    if (!access_begin_i2c(lcd, now_ns, address)) return false;
    *data = dg_pcf8574_read(&lcd->backpack, lcd->now_ns);
    access_end(lcd, (dg_access){.kind = DG_ACCESS_I2C_READ, .data = *data});
    return true;
}

uint64_t dg_ready_at(const dg_lcd *lcd, uint64_t now_ns) {
    const dg_chip *chip = lcd->target;
    now_ns = dg_lcd_clamp(lcd, now_ns);
    const uint64_t waited_ns = now_ns - chip->busy_since_ns;
    const uint32_t cycle_ns =
        lcd->board.timed && chip->busy_key != DG_KEY_POWER_ON ? chip->ops->write_cycle_ns : 0;
    const uint32_t wait_ns = chip->busy_for_ns > cycle_ns ? chip->busy_for_ns : cycle_ns;
    return waited_ns < wait_ns ? dg_later(now_ns, wait_ns - waited_ns) : now_ns;
}

uint64_t dg_bus_time(const dg_lcd *lcd) {
    return lcd->now_ns;
}

void dg_assume_recorded(dg_lcd *lcd, dg_pins first, uint32_t sample_period_ns, bool answers) {
    const bool backpack = lcd->module.bus == DG_BUS_I2C;
    lcd->board.answers = answers;
    lcd->board.busy_slack_ns = sample_period_ns > 0 ? sample_period_ns - 1 : 0;
    /* The backpack's pins change together, however its bus was sampled. */
    lcd->board.edge_slack_ns = backpack ? 0 : lcd->board.busy_slack_ns;
    lcd->backpack.scl = first & DG_PIN_SCL;
    lcd->backpack.sda = first & DG_PIN_SDA;
    for (size_t i = 0; i < lcd->module.chips && !backpack; i++) {
        dg_bus *bus = &lcd->chips[i]->bus;
        bus->pins = access_chip_pins(lcd->chips[i], first);
        bus->inherited =
            (bus->pins ^ dg_idle_pins(lcd)) & dg_bus_pins(lcd) & (DG_PIN_E | DG_PIN_WR | DG_PIN_RD);
    }
}

void dg_assume_ready(dg_lcd *lcd, uint8_t chip) {
    if (chip < lcd->module.chips) dg_chip_end_busy(lcd->chips[chip], lcd->now_ns);
}

void dg_on_diagnostic(dg_lcd *lcd, dg_diagnostic_fn callback, void *user) {
    lcd->board.on_diagnostic = callback;
    lcd->board.diagnostic_user = user;
}

void dg_on_event(dg_lcd *lcd, dg_event_fn callback, void *user) {
    lcd->board.on_event = callback;
    lcd->board.event_user = user;
    dg_lcd_refresh(lcd);
}

void dg_on_access(dg_lcd *lcd, dg_access_fn callback, void *user) {
    lcd->on_access = callback;
    lcd->access_user = user;
    dg_lcd_route(lcd);
}
