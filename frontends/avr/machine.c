#include "frontends/avr/machine.h"

#include "lib/text/names.h"

#include <avr_eeprom.h>
#include <avr_ioport.h>
#include <avr_twi.h>
#include <avr_uart.h>
#include <fcntl.h>
#include <sim_avr.h>
#include <unistd.h>

enum {
    MACHINE_DATA_SPACE = 1 << 16,
    MACHINE_CODE_SPACE = 1 << 24,
    MACHINE_UCSRC_SELECT = 0x80,
    MACHINE_UCSRC_RESET = 0x06,
    MACHINE_TWI_ADDRESS_ACK = 0x18,
    MACHINE_TWI_ADDRESS_NACK = 0x20
};

/* simavr's logger has no user pointer. */
static machine *machine_logged;

static void machine_on_log(avr_t *avr, const int level, const char *format, va_list arguments) {
    char text[sizeof machine_logged->fault];
    (void)avr;
    if (level != LOG_ERROR || machine_logged == NULL || machine_logged->fault[0] != '\0') return;
    (void)vsnprintf(text, sizeof text, format, arguments);
    const char *cause = NULL;
    if (strstr(text, "Invalid write") != NULL) cause = "it wrote outside RAM";
    if (strstr(text, "Invalid read") != NULL) cause = "it read outside RAM";
    if (strstr(text, "Invalid opcode") != NULL || strstr(text, "Invalid Opcode") != NULL)
        cause = "it met an invalid instruction";
    if (cause != NULL)
        (void)snprintf(machine_logged->fault, sizeof machine_logged->fault, "%s", cause);
}

uint64_t machine_now_ns(const machine *cpu) {
    return dg_cycles_to_ns(cpu->avr->cycle, cpu->plan.hz);
}

static avr_irq_t *machine_port_irq(const machine *cpu, uint8_t port, int index) {
    return avr_io_getirq(cpu->avr, (uint32_t)AVR_IOCTL_IOPORT_GETIRQ('A' + port), index);
}

void machine_hold(machine *cpu, board_pin pin, bool level) {
    const uint8_t mask = (uint8_t)(1U << pin.bit);
    cpu->held_mask[pin.port] |= mask;
    cpu->held_levels[pin.port] =
        (uint8_t)((cpu->held_levels[pin.port] & ~mask) | (level ? mask : 0));
    /* Without this, the next write to the port would let its pull-up win. */
    avr_ioport_external_t external = {.name = ('A' + pin.port) & 0x7FU,
                                      .mask = cpu->held_mask[pin.port],
                                      .value = cpu->held_levels[pin.port]};
    (void)avr_ioctl(cpu->avr, (uint32_t)AVR_IOCTL_IOPORT_SET_EXTERNAL('A' + pin.port), &external);
    avr_raise_irq(machine_port_irq(cpu, pin.port, pin.bit), level);
}

/* After a whole instruction, so that the pins of one port move together. */
static void machine_follow_pins(machine *cpu) {
    const board_wiring *wiring = cpu->plan.wiring;
    dg_pins pins = cpu->rest;
    dg_pins inputs = 0;
    for (size_t i = 0; i < wiring->wire_count; i++) {
        const board_pin pin = wiring->wires[i].pin;
        const dg_pins lcd_pin = wiring->wires[i].lcd_pin;
        avr_ioport_state_t state = {0};
        (void)avr_ioctl(cpu->avr, (uint32_t)AVR_IOCTL_IOPORT_GETSTATE('A' + pin.port), &state);
        if (!(state.ddr >> pin.bit & 1)) inputs |= lcd_pin;
        pins = (pins & ~lcd_pin) |
               (state.port >> pin.bit & 1 ? lcd_pin : inputs & cpu->floating & lcd_pin);
    }
    const dg_pins levels = dg_drive(cpu->lcd, machine_now_ns(cpu), pins);
    for (size_t i = 0; i < wiring->wire_count; i++) {
        const dg_pins lcd_pin = wiring->wires[i].lcd_pin;
        if (inputs & lcd_pin)
            avr_raise_irq(
                machine_port_irq(cpu, wiring->wires[i].pin.port, wiring->wires[i].pin.bit),
                (levels & lcd_pin) != 0);
    }
    /* A busy flag can fall with no pin moving. */
    cpu->polling = levels != pins || ((pins & DG_PIN_RW) && (pins & (DG_PIN_E | DG_PIN_E2))) ||
                   (~pins & dg_bus_pins(cpu->lcd) & DG_PIN_RD);
    cpu->ports_moved = false;
}

static void machine_on_port(avr_irq_t *irq, uint32_t value, void *user) {
    (void)irq;
    (void)value;
    ((machine *)user)->ports_moved = true;
}

static void machine_on_uart(avr_irq_t *irq, uint32_t value, void *user) {
    machine *cpu = user;
    const uint8_t byte = (uint8_t)value;
    (void)irq;
    if (cpu->plan.quiet || byte == '\r') return;
    /* A terminal gets nothing that it would obey. */
    const bool plain = byte == '\n' || byte == '\t' || (byte >= ' ' && byte < 0x7F) ||
                       (byte > 0x7F && !isatty(STDERR_FILENO));
    (void)fprintf(stderr, plain ? "%c" : "\\x%02X", byte);
    cpu->uart_mid_line = byte != '\n';
}

/* On the ATmega8, 16 and 32, UBRRH shares its address with UCSRC, and simavr takes the frame
 * format that it finds there for a baud rate. */
static void machine_on_shared_ubrr(avr_t *avr, avr_io_addr_t address, uint8_t low, void *user) {
    avr_uart_t *uart = user;
    const uint8_t shared = avr->data[uart->r_ucsrc];
    const uint32_t high =
        shared & MACHINE_UCSRC_SELECT || shared == MACHINE_UCSRC_RESET ? 0 : shared & 0x0FU;
    (void)address;
    uart->cycles_per_byte =
        ((high << 8 | low) + UINT64_C(1)) * (avr_regbit_get(avr, uart->u2x) ? 8 : 16) * 10;
}

static void machine_on_twi(avr_irq_t *irq, uint32_t value, void *user) {
    machine *cpu = user;
    const avr_twi_msg_irq_t message = {.u.v = value};
    const uint32_t kind = message.u.twi.msg;
    const uint32_t byte_cycles = 9 * (16 + ((uint32_t)cpu->avr->data[cpu->twi->r_twbr]
                                            << (1 + 2 * avr_regbit_get(cpu->avr, cpu->twi->twps))));
    const uint64_t acknowledge_ns = dg_cycles_to_ns(cpu->avr->cycle + byte_cycles, cpu->plan.hz);
    avr_irq_t *answer = cpu->twi->io.irq + TWI_IRQ_INPUT;
    uint8_t data = 0;
    (void)irq;
    if (kind & TWI_COND_STOP) return;
    cpu->twi_cycles = byte_cycles;
    cpu->twi_addressing = kind & TWI_COND_START;
    if (kind & TWI_COND_START) {
        cpu->twi_address = (uint8_t)message.u.twi.addr;
        if (cpu->twi_address >> 1 == dg_module_of(cpu->lcd)->i2c_address)
            avr_raise_irq(answer, avr_twi_irq_msg(TWI_COND_ACK, cpu->twi_address, 1));
    } else if (kind & TWI_COND_READ) {
        const uint64_t now_ns = machine_now_ns(cpu) > dg_bus_time(cpu->lcd) ? machine_now_ns(cpu)
                                                                            : dg_bus_time(cpu->lcd);
        if (dg_i2c_read(cpu->lcd, now_ns, cpu->twi_address >> 1, &data))
            avr_raise_irq(answer, avr_twi_irq_msg(TWI_COND_READ, cpu->twi_address, data));
    } else if ((kind & TWI_COND_WRITE) &&
               dg_i2c_write(cpu->lcd, acknowledge_ns, cpu->twi_address >> 1,
                            (uint8_t)message.u.twi.data)) {
        avr_raise_irq(answer, avr_twi_irq_msg(TWI_COND_ACK, cpu->twi_address, 1));
    }
}

/* Runs after simavr 1.6's own handler, which leaves TWINT set, gives a byte 9 us at most,
 * and answers a write address with the status of a data byte. */
static void machine_on_twcr(avr_t *avr, avr_io_addr_t address, uint8_t value, void *user) {
    machine *cpu = user;
    avr_twi_t *twi = cpu->twi;
    const uint32_t cycles = cpu->twi_cycles;
    (void)address;
    cpu->twi_cycles = 0;
    if (avr_regbit_from_value(avr, twi->twi.raised, value))
        (void)avr_regbit_clear(avr, twi->twi.raised);
    if (cycles == 0) return;
    if (cpu->twi_addressing && !(cpu->twi_address & 1))
        twi->next_twstate =
            twi->state & TWI_COND_ACK ? MACHINE_TWI_ADDRESS_ACK : MACHINE_TWI_ADDRESS_NACK;
    const avr_cycle_timer_slot_t *slot = avr->cycle_timers.timer;
    while (slot != NULL && slot->param != twi) slot = slot->next;
    if (slot != NULL) avr_cycle_timer_register(avr, cycles, slot->timer, twi);
}

/* simavr's own sleeps in real time. */
static void machine_on_sleep(avr_t *avr, avr_cycle_count_t cycles) {
    (void)avr;
    (void)cycles;
}

/* Bounds a sleep. It stays set, since a sleep can begin in the very step in which it rings. */
static avr_cycle_count_t machine_on_alarm(avr_t *avr, avr_cycle_count_t when, void *user) {
    (void)when;
    (void)user;
    return avr->cycle + 1;
}

/* A reset clears the port registers, but simavr goes on dropping levels that it has seen before. */
static void machine_after_reset(machine *cpu) {
    for (uint8_t port = 0; port < (uint8_t)BOARD_PORTS; port++) {
        avr_irq_t *irqs = machine_port_irq(cpu, port, 0);
        if (irqs == NULL) continue;
        for (size_t i = 0; i < IOPORT_IRQ_COUNT; i++) irqs[i].flags |= IRQ_FLAG_INIT;
        for (size_t bit = 0; bit < 8; bit++) {
            if (cpu->held_mask[port] >> bit & 1)
                avr_raise_irq(irqs + bit, cpu->held_levels[port] >> bit & 1U);
        }
    }
    cpu->ports_moved = cpu->plan.wiring->wire_count > 0;
}

static dg_status machine_check_pin(const machine *cpu, board_pin pin, dg_error *error) {
    if (machine_port_irq(cpu, pin.port, 0) != NULL) return DG_OK;
    return tool_fail(error, DG_ERROR_ARGUMENT, "the %s has no port %c, so no pin P%c%u",
                     cpu->plan.mcu, 'A' + pin.port, 'A' + pin.port, pin.bit);
}

static dg_status machine_connect(machine *cpu, dg_error *error) {
    const board_wiring *wiring = cpu->plan.wiring;
    dg_status status = DG_OK;
    for (size_t i = 0; i < wiring->input_count && status == DG_OK; i++)
        status = machine_check_pin(cpu, wiring->inputs[i].pin, error);
    for (size_t i = 0; i < wiring->key_count && status == DG_OK; i++)
        status = machine_check_pin(cpu, wiring->keys[i].pin, error);
    for (size_t i = 0; i < wiring->wire_count && status == DG_OK; i++)
        status = machine_check_pin(cpu, wiring->wires[i].pin, error);
    if (status != DG_OK) return status;
    for (size_t i = 0; i < wiring->key_count; i++) machine_hold(cpu, wiring->keys[i].pin, true);
    for (size_t i = 0; i < wiring->wire_count; i++) {
        avr_irq_register_notify(
            machine_port_irq(cpu, wiring->wires[i].pin.port, IOPORT_IRQ_REG_PORT), machine_on_port,
            cpu);
        avr_irq_register_notify(
            machine_port_irq(cpu, wiring->wires[i].pin.port, IOPORT_IRQ_DIRECTION_ALL),
            machine_on_port, cpu);
    }
    for (int uart = '0'; uart <= '3'; uart++) {
        uint32_t flags = 0;
        if (avr_ioctl(cpu->avr, (uint32_t)AVR_IOCTL_UART_SET_FLAGS(uart), &flags) != 0) continue;
        avr_irq_register_notify(
            avr_io_getirq(cpu->avr, (uint32_t)AVR_IOCTL_UART_GETIRQ(uart), UART_IRQ_OUTPUT),
            machine_on_uart, cpu);
    }
    for (avr_io_t *io = cpu->avr->io_port; io != NULL; io = io->next) {
        avr_uart_t *uart = strcmp(io->kind, "uart") == 0 ? (avr_uart_t *)io : NULL;
        if (uart != NULL && uart->r_ucsrc == uart->ubrrh.reg)
            avr_register_io_write(cpu->avr, uart->ubrrl.reg, machine_on_shared_ubrr, uart);
        if (cpu->plan.twi && strcmp(io->kind, "twi") == 0) cpu->twi = (avr_twi_t *)io;
    }
    if (cpu->twi != NULL) {
        avr_irq_register_notify(cpu->twi->io.irq + TWI_IRQ_OUTPUT, machine_on_twi, cpu);
        avr_register_io_write(cpu->avr, cpu->twi->r_twcr, machine_on_twcr, cpu);
    }
    return cpu->twi != NULL || !cpu->plan.twi
               ? DG_OK
               : tool_fail(error, DG_ERROR_ARGUMENT,
                           "the %s has no TWI; wire SCL and SDA with --wire", cpu->plan.mcu);
}

/* simavr reports a wild access, and then makes it. So every address gets memory. */
static bool machine_widen(uint8_t **memory, size_t size, size_t whole_size) {
    uint8_t *whole = calloc(1, whole_size);
    if (whole == NULL) return false;
    memcpy(whole, *memory, size);
    free(*memory);
    *memory = whole;
    return true;
}

static dg_status machine_load(machine *cpu, dg_error *error) {
    const firmware *image = cpu->plan.image;
    avr_t *avr = cpu->avr;
    uint8_t eeprom[FIRMWARE_MAX_EEPROM];
    if (image->flash_size > avr->flashend + 1 || image->eeprom_size > avr->e2end + 1) {
        return tool_fail(error, DG_ERROR_ARGUMENT,
                         "the firmware does not fit the %s: it has %" PRIu32
                         " bytes of flash and %" PRIu32 " of EEPROM",
                         cpu->plan.mcu, image->flash_size, image->eeprom_size);
    }
    if (!machine_widen(&avr->data, avr->ramend + 1U, MACHINE_DATA_SPACE) ||
        !machine_widen(&avr->flash, avr->flashend + 1U, MACHINE_CODE_SPACE)) {
        return tool_fail(error, DG_ERROR_MEMORY, "out of memory");
    }
    memcpy(avr->flash, image->flash, image->flash_size);
    avr->codeend = image->flash_size;
    memcpy(eeprom, image->eeprom, sizeof eeprom);
    avr_eeprom_desc_t contents = {.ee = eeprom, .size = image->eeprom_size};
    if (image->eeprom_size > 0) (void)avr_ioctl(avr, AVR_IOCTL_EEPROM_SET, &contents);
    return DG_OK;
}

/* For the ATmega8, simavr prints a remark on standard output, where the screen goes. */
static bool machine_init_quietly(avr_t *avr) {
    (void)fflush(stdout);
    const int kept = dup(STDOUT_FILENO);
    const int sink = kept >= 0 ? open("/dev/null", O_WRONLY) : -1;
    if (sink >= 0) (void)dup2(sink, STDOUT_FILENO);
    const bool started = avr_init(avr) == 0;
    (void)fflush(stdout);
    if (sink >= 0) {
        (void)dup2(kept, STDOUT_FILENO);
        (void)close(sink);
    }
    if (kept >= 0) (void)close(kept);
    return started;
}

dg_status machine_start(machine *cpu, const machine_plan *plan, dg_lcd *lcd, dg_error *error) {
    const dg_pins idle = dg_idle_pins(lcd);
    *cpu = (machine){.plan = *plan,
                     .lcd = lcd,
                     .rest = idle & ~DG_PIN_CS,
                     .floating = idle,
                     .ports_moved = plan->wiring->wire_count > 0};
    machine_logged = cpu;
    avr_global_logger_set(machine_on_log);
    char name[32];
    for (size_t i = 0; i < sizeof name; i++)
        name[i] = dg_lower(i + 1 < sizeof name && i < strlen(plan->mcu) ? plan->mcu[i] : '\0');
    cpu->avr = avr_make_mcu_by_name(name);
    /* simavr knows few of the A revisions, which run the same code. */
    if (cpu->avr == NULL && tool_has_suffix(name, "a")) {
        name[strlen(name) - 1] = '\0';
        cpu->avr = avr_make_mcu_by_name(name);
    }
    if (cpu->avr == NULL)
        return tool_fail(error, DG_ERROR_ARGUMENT,
                         "simavr has no MCU '%s'; among those it has are atmega8, atmega16, "
                         "atmega32, atmega328p, atmega32u4, atmega2560 and attiny85",
                         plan->mcu);
    if (!machine_init_quietly(cpu->avr))
        return tool_fail(error, DG_ERROR_IO, "simavr could not start the %s", plan->mcu);
    cpu->avr->frequency = plan->hz;
    cpu->avr->sleep = machine_on_sleep;
    cpu->avr->vcc = cpu->avr->avcc = 5000;
    const dg_status status = machine_load(cpu, error);
    return status == DG_OK ? machine_connect(cpu, error) : status;
}

void machine_end_line(machine *cpu) {
    if (cpu->uart_mid_line) (void)fputc('\n', stderr);
    cpu->uart_mid_line = false;
}

void machine_stop(machine *cpu) {
    machine_end_line(cpu);
    if (cpu->avr != NULL) avr_terminate(cpu->avr);
    free(cpu->avr);
    cpu->avr = NULL;
    machine_logged = NULL;
}

static dg_status machine_run_to(machine *cpu, uint64_t until_ns, dg_error *error) {
    avr_t *avr = cpu->avr;
    const uint64_t second_ns = 1000 * TOOL_MS;
    const uint64_t end = until_ns / second_ns * cpu->plan.hz +
                         (until_ns % second_ns * cpu->plan.hz + second_ns - 1) / second_ns;
    if (end > avr->cycle) avr_cycle_timer_register(avr, end - avr->cycle, machine_on_alarm, cpu);
    while (avr->cycle < end) {
        const avr_flashaddr_t pc = avr->pc;
        const int state = avr_run(avr);
        if (avr->pc == avr->reset_pc) {
            machine_after_reset(cpu);
            /* The reset also dropped every timer. */
            if (end > avr->cycle)
                avr_cycle_timer_register(avr, end - avr->cycle, machine_on_alarm, cpu);
        }
        if (cpu->ports_moved || cpu->polling) machine_follow_pins(cpu);
        /* Asleep with interrupts off: the module goes on without it. */
        if (state == cpu_Done && avr->cycle < end) avr->cycle = end;
        if (state != cpu_Crashed && cpu->fault[0] == '\0') continue;
        machine_end_line(cpu);
        return tool_fail(error, DG_ERROR_FORMAT,
                         "the firmware crashed after %.3f ms, at address 0x%04" PRIX32
                         ": %s. Was it built for the %s?",
                         (double)machine_now_ns(cpu) / (double)TOOL_MS, pc,
                         cpu->fault[0] != '\0' ? cpu->fault : "it ran off the end of its flash",
                         cpu->plan.mcu);
    }
    return DG_OK;
}

dg_status machine_run(machine *cpu, uint64_t until_ns, dg_error *error) {
    const board_wiring *wiring = cpu->plan.wiring;
    for (; cpu->next_input < wiring->input_count &&
           wiring->inputs[cpu->next_input].time_ns <= until_ns;
         cpu->next_input++) {
        const struct board_input *input = &wiring->inputs[cpu->next_input];
        if (machine_run_to(cpu, input->time_ns, error) != DG_OK) return error->status;
        machine_hold(cpu, input->pin, input->level);
    }
    return machine_run_to(cpu, until_ns, error);
}
