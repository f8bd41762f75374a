#include "frontends/avr/machine.h"

#include <sim_avr.h>

void machine_apply(machine *self, const input_change *change) {
    if (!change->on_module) ports_hold(&self->io, change->pin, change->level_mv);
    else
        (void)dg_press(self->lcd, tool_later(mcu_now_ns(&self->cpu), dg_bus_time(self->lcd)),
                       change->button, change->down);
}

static dg_status machine_check_change(const machine *self, const input_change *change,
                                      dg_error *error) {
    return change->on_module ? DG_OK : ports_check_pin(&self->io, change->pin, error);
}

static dg_status machine_connect_inputs(machine *self, dg_error *error) {
    const inputs *world = self->plan.world;
    for (size_t i = 0; i < world->change_count; i++) {
        if (machine_check_change(self, &world->changes[i], error) != DG_OK) return error->status;
    }

    for (const input_key *key = world->keys; key < world->keys + world->key_count; key++) {
        if (machine_check_change(self, &key->up, error) != DG_OK) return error->status;
        if (!key->up.on_module) machine_apply(self, &key->up);
    }
    return DG_OK;
}

/* A reset drops all timers, and what the units here have changed. */
static void machine_after_reset(machine *self) {
    extint_after_reset(&self->interrupts);
    ports_after_reset(&self->io);
    spi_after_reset(&self->shifter);
    uart_after_reset(&self->serial);
}

dg_status machine_start(machine *self, const machine_plan *plan, dg_lcd *lcd, dg_error *error) {
    *self = (machine){.plan = *plan, .lcd = lcd};
    dg_status status = mcu_start(&self->cpu, plan->mcu, plan->hz, plan->image, error);
    if (status == DG_OK) status = ports_connect(&self->io, &self->cpu, plan->wiring, lcd, error);
    if (status != DG_OK) return status;

    self->cpu.avr->cycle = mcu_cycle_at(&self->cpu, plan->start_ns);
    extint_connect(&self->interrupts, &self->io);
    adc_connect(&self->converter, &self->io);
    spi_connect(&self->shifter, &self->io);
    twi_connect(&self->bus, &self->io);
    uart_connect(&self->serial, &self->cpu, plan->typing, plan->quiet);

    machine_after_reset(self);
    return machine_connect_inputs(self, error);
}

void machine_stop(machine *self) {
    uart_end_line(&self->serial);
    mcu_stop(&self->cpu);
}

bool machine_has_crashed(const machine *self) {
    const mcu *cpu = &self->cpu;
    return cpu->avr != NULL && (cpu->avr->state == cpu_Crashed || cpu->fault[0] != '\0');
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

/* Runs instructions up to the cycle `end`, or to one after which there is something to do. Returns
 * the address of the last. */
static avr_flashaddr_t machine_run_freely(const machine *self, uint64_t end) {
    avr_t *avr = self->cpu.avr;
    avr_flashaddr_t pc;
    do {
        pc = avr->pc;
        avr->run(avr);
    } while (avr->cycle < end && !self->io.due && avr->pc != avr->reset_pc &&
             avr->state < cpu_Done && self->cpu.fault[0] == '\0');
    return pc;
}

static dg_status machine_run_to(machine *self, uint64_t until_ns, dg_error *error) {
    avr_t *avr = self->cpu.avr;
    const uint64_t end = mcu_cycle_at(&self->cpu, until_ns);

    mcu_wake_at(&self->cpu, end);
    while (avr->cycle < end) {
        const avr_flashaddr_t pc = machine_run_freely(self, end);
        if (avr->pc == avr->reset_pc) {
            machine_after_reset(self);
            mcu_wake_at(&self->cpu, end);
        }
        if (self->io.due) ports_follow(&self->io, avr->cycle);
        if (machine_has_crashed(self)) return machine_crashed(self, pc, error);

        /* Asleep with interrupts off: the module goes on without it. */
        if (avr->state == cpu_Done) mcu_halt_until(&self->cpu, end);
    }
    return DG_OK;
}

dg_status machine_run(machine *self, uint64_t until_ns, dg_error *error) {
    const inputs *world = self->plan.world;
    for (; self->next_input < world->change_count; self->next_input++) {
        const input_change *change = &world->changes[self->next_input];
        if (change->time_ns > until_ns) break;

        if (machine_run_to(self, change->time_ns, error) != DG_OK) return error->status;
        machine_apply(self, change);
    }

    const dg_status status = machine_run_to(self, until_ns, error);
    return status == DG_OK ? typed_check(self->plan.typing, error) : status;
}
