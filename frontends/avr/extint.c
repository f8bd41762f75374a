#include "frontends/avr/extint.h"

#include <avr_extint.h>
#include <avr_ioport.h>
#include <sim_avr.h>

static board_pin extint_pin(const avr_extint_t *unit, size_t line) {
    return (board_pin){(uint8_t)((uint8_t)unit->eint[line].port_ioctl - 'A'),
                       unit->eint[line].port_pin};
}

/* A line with one sense bit knows only edges. */
static bool extint_has_level_mode(const extint *lines, size_t line) {
    const avr_extint_t *unit = lines->unit;
    const uint8_t number = extint_pin(unit, line).port;
    return unit->eint[line].isc[1].reg != 0 && number < BOARD_PORTS &&
           lines->io->all[number].unit != NULL;
}

static bool extint_is_armed(const extint *lines, size_t line) {
    avr_extint_t *unit = lines->unit;
    avr_t *avr = unit->io.avr;
    return avr_regbit_get(avr, unit->eint[line].vector.enable) &&
           extint_has_level_mode(lines, line) &&
           avr_regbit_get_array(avr, unit->eint[line].isc, 2) == 0;
}

static avr_cycle_count_t extint_poll(avr_t *avr, avr_cycle_count_t when, void *user) {
    extint *lines = user;
    (void)when;

    lines->polling = false;
    for (size_t line = 0; line < EXTINT_COUNT; line++) {
        avr_int_vector_t *vector = &lines->unit->eint[line].vector;
        if (!extint_is_armed(lines, line) || ports_level(lines->io, extint_pin(lines->unit, line)))
            continue;

        lines->polling = true;
        if (avr->sreg[S_I] && !vector->pending) (void)avr_raise_interrupt(avr, vector);
    }
    return lines->polling ? avr->cycle + 1 : 0;
}

static void extint_on_change(avr_irq_t *irq, uint32_t value, void *user) {
    extint *lines = user;
    bool armed = false;
    (void)irq;
    (void)value;

    for (size_t line = 0; line < EXTINT_COUNT && !lines->polling; line++)
        armed |= extint_is_armed(lines, line);
    if (!armed) return;

    lines->polling = true;
    avr_cycle_timer_register(lines->unit->io.avr, 1, extint_poll, lines);
}

void extint_after_reset(extint *lines) {
    lines->polling = false;
    for (size_t line = 0; lines->unit != NULL && line < EXTINT_COUNT; line++)
        lines->unit->eint[line].strict_lvl_trig = 0;
}

void extint_connect(extint *lines, const ports *io) {
    avr_extint_t *unit = mcu_find_unit(io->cpu, "extint", NULL);
    *lines = (extint){.io = io, .unit = unit};
    extint_after_reset(lines);

    for (size_t line = 0; unit != NULL && line < EXTINT_COUNT; line++) {
        if (!extint_has_level_mode(lines, line)) continue;

        avr_irq_register_notify(unit->io.irq + line, extint_on_change, lines);
        mcu_watch(io->cpu, unit->eint[line].vector.enable.reg, extint_on_change, lines);
        mcu_watch(io->cpu, unit->eint[line].isc[0].reg, extint_on_change, lines);
    }
}
