#include "frontends/avr/adc.h"

#include <avr_adc.h>
#include <sim_avr.h>

/* simavr keeps eight voltages, so the higher channels share their places. */
enum { ADC_PLACES = 8 };

static void adc_sample(adc *converter, size_t channel) {
    const char *pins = converter->io->cpu->layout->adc;
    const bool has_pin = 2 * channel < strlen(pins) && pins[2 * channel] != '-';
    converter->unit->adc_values[channel % ADC_PLACES] =
        has_pin ? ports_voltage_mv(converter->io, board_pin_at(pins + 2 * channel)) : 0;
}

static void adc_on_start(avr_irq_t *irq, uint32_t value, void *user) {
    adc *converter = user;
    avr_adc_t *unit = converter->unit;
    const size_t mode =
        avr_regbit_get_array(unit->io.avr, unit->mux, TOOL_COUNT(unit->mux)) % ADC_MUX_MODES;
    (void)irq;
    (void)value;

    for (size_t channel = 0; channel < ADC_PLACES; channel++) adc_sample(converter, channel);
    adc_sample(converter, converter->channels[mode]);
}

/* The sleep mode for noise reduction starts a conversion. */
static bool adc_on_sleep(void *user) {
    const adc *converter = user;
    const avr_adc_t *unit = converter->unit;
    const mcu_layout *layout = converter->io->cpu->layout;
    avr_t *avr = unit->io.avr;
    const bool for_adc = layout->sleep_mask != 0 && (avr->data[layout->sleep_register] &
                                                     layout->sleep_mask) == layout->adc_sleep;
    if (!for_adc || !avr_regbit_get(avr, unit->aden) || avr_regbit_get(avr, unit->adsc))
        return false;

    const unsigned control =
        (avr->data[unit->r_adcsra] | 1U << unit->adsc.bit) & ~(1U << unit->adc.raised.bit);
    const size_t place = AVR_DATA_TO_IO((size_t)unit->r_adcsra);
    avr->io[place].w.c(avr, unit->r_adcsra, (uint8_t)control, avr->io[place].w.param);
    return true;
}

void adc_connect(adc *converter, const ports *io) {
    avr_adc_t *unit = mcu_find_unit(io->cpu, "adc", NULL);
    *converter = (adc){.io = io, .unit = unit};
    if (unit == NULL) return;

    for (size_t mode = 0; mode < ADC_MUX_MODES; mode++) {
        if (unit->muxmode[mode].kind != ADC_MUX_SINGLE) continue;

        converter->channels[mode] = (uint8_t)unit->muxmode[mode].src;
        unit->muxmode[mode].src = converter->channels[mode] & (ADC_PLACES - 1U);
    }

    unit->io.irq[ADC_IRQ_OUT_TRIGGER].flags &= (uint8_t)~IRQ_FLAG_FILTERED;
    avr_irq_register_notify(unit->io.irq + ADC_IRQ_OUT_TRIGGER, adc_on_start, converter);
    io->cpu->on_sleep = adc_on_sleep;
    io->cpu->sleep_user = converter;
}
