#include "frontends/avr/machine.h"

#include <sim_avr.h>

#define MACHINE_SECOND_NS (1000 * TOOL_MS)

dg_status machine_start(machine *self, const machine_plan *plan, dg_lcd *lcd, dg_error *error) {
    *self = (machine){.plan = *plan, .lcd = lcd};
    dg_status status = mcu_start(&self->cpu, plan->mcu, plan->hz, plan->image, error);
    if (status == DG_OK) status = ports_connect(&self->io, &self->cpu, plan->wiring, lcd, error);
    if (status != DG_OK) return status;

    uart_connect(&self->serial, &self->cpu, plan->quiet);
    return plan->twi ? twi_connect(&self->bus, &self->cpu, lcd, error) : DG_OK;
}

void machine_stop(machine *self) {
    uart_end_line(&self->serial);
    mcu_stop(&self->cpu);
}

static dg_status machine_crashed(machine *self, uint32_t address, dg_error *error) {
    const mcu *cpu = &self->cpu;
    uart_end_line(&self->serial);
    return tool_fail(error, DG_ERROR_FORMAT,
                     "the firmware crashed after %.3f ms, at address 0x%04" PRIX32
                     ": %s. Was it built for the %s?",
                     (double)mcu_now_ns(cpu) / (double)TOOL_MS, address,
                     cpu->fault[0] != '\0' ? cpu->fault : "it ran off the end of its flash",
                     cpu->name);
}

static dg_status machine_run_to(machine *self, uint64_t until_ns, dg_error *error) {
    avr_t *avr = self->cpu.avr;
    const uint32_t hz = self->cpu.hz;
    const uint64_t end =
        until_ns / MACHINE_SECOND_NS * hz +
        (until_ns % MACHINE_SECOND_NS * hz + MACHINE_SECOND_NS - 1) / MACHINE_SECOND_NS;

    mcu_wake_at(&self->cpu, end);
    while (avr->cycle < end) {
        const avr_flashaddr_t pc = avr->pc;
        const int state = avr_run(avr);
        if (avr->pc == avr->reset_pc) {
            ports_after_reset(&self->io);
            mcu_wake_at(&self->cpu, end);
        }
        if (self->io.moved || self->io.polling) ports_follow(&self->io);

        /* Asleep with interrupts off: the module goes on without it. */
        if (state == cpu_Done && avr->cycle < end) avr->cycle = end;
        if (state == cpu_Crashed || self->cpu.fault[0] != '\0')
            return machine_crashed(self, pc, error);
    }
    return DG_OK;
}

dg_status machine_run(machine *self, uint64_t until_ns, dg_error *error) {
    const board_wiring *wiring = self->plan.wiring;
    for (; self->next_input < wiring->input_count; self->next_input++) {
        const struct board_input *input = &wiring->inputs[self->next_input];
        if (input->time_ns > until_ns) break;

        if (machine_run_to(self, input->time_ns, error) != DG_OK) return error->status;
        ports_hold(&self->io, input->pin, input->level);
    }
    return machine_run_to(self, until_ns, error);
}
