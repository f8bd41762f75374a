#include "frontends/avr/mcu.h"

#include "lib/text/names.h"

#include <avr_eeprom.h>
#include <fcntl.h>
#include <sim_avr.h>
#include <unistd.h>

enum { MCU_DATA_SPACE = 1 << 16, MCU_CODE_SPACE = 1 << 24 };

#define MCU_SECOND_NS (1000 * TOOL_MS)

/* simavr's logger has no user pointer. */
static mcu *mcu_logged;

static void mcu_on_log(avr_t *avr, const int level, const char *format, va_list arguments) {
    char text[sizeof mcu_logged->fault];
    (void)avr;
    if (level != LOG_ERROR || mcu_logged == NULL || mcu_logged->fault[0] != '\0') return;
    (void)vsnprintf(text, sizeof text, format, arguments);
    const char *cause = NULL;
    if (strstr(text, "Invalid write") != NULL) cause = "it wrote outside RAM";
    if (strstr(text, "Invalid read") != NULL) cause = "it read outside RAM";
    if (strstr(text, "Invalid opcode") != NULL || strstr(text, "Invalid Opcode") != NULL)
        cause = "it met an invalid instruction";
    if (cause != NULL) (void)snprintf(mcu_logged->fault, sizeof mcu_logged->fault, "%s", cause);
}

uint64_t mcu_now_ns(const mcu *cpu) {
    return dg_cycles_to_ns(cpu->avr->cycle, cpu->hz);
}

uint64_t mcu_cycle_at(const mcu *cpu, uint64_t time_ns) {
    return time_ns / MCU_SECOND_NS * cpu->hz +
           (time_ns % MCU_SECOND_NS * cpu->hz + MCU_SECOND_NS - 1) / MCU_SECOND_NS;
}

void *mcu_find_unit(const mcu *cpu, const char *kind, const void *unit) {
    avr_io_t *io = unit != NULL ? ((const avr_io_t *)unit)->next : cpu->avr->io_port;
    while (io != NULL && strcmp(io->kind, kind) != 0) io = io->next;
    return io;
}

void mcu_watch(mcu *cpu, uint16_t address, void (*notify)(avr_irq_t *, uint32_t, void *),
               void *user) {
    avr_irq_t *irq = avr_iomem_getirq(cpu->avr, address, NULL, AVR_IOMEM_IRQ_ALL);
    irq->flags &= (uint8_t)~IRQ_FLAG_FILTERED;
    avr_irq_register_notify(irq, notify, user);
}

/* In place of simavr's own, which sleeps in real time. It then skips `cycles` and one more, to the
 * timer that was next; a fresh timer takes that back. */
static void mcu_on_sleep(avr_t *avr, avr_cycle_count_t cycles) {
    mcu *cpu = avr->custom.data;
    if (avr->cycle != cpu->sleep_end_cycle) {
        cpu->slept_cycle = avr->cycle;
        if (cpu->on_sleep != NULL && cpu->on_sleep(cpu->sleep_user)) avr->cycle -= cycles;
    }
    cpu->sleep_end_cycle = avr->cycle + cycles + 1;
}

void mcu_halt_until(mcu *cpu, uint64_t cycle) {
    if (cpu->avr->cycle != cpu->sleep_end_cycle) cpu->slept_cycle = cpu->avr->cycle;
    cpu->sleep_end_cycle = cpu->avr->cycle = tool_later(cpu->avr->cycle, cycle);
}

const char *mcu_why_asleep(const mcu *cpu) {
    avr_t *avr = cpu->avr;
    if (avr->state == cpu_Done) return "interrupts are off";
    if (avr->state != cpu_Sleeping) return NULL;

    for (size_t i = 0; i < avr->interrupts.vector_count; i++) {
        if (avr_regbit_get(avr, avr->interrupts.vector[i]->enable))
            return cpu->slept_cycle < avr->cycle / 2
                       ? "no enabled interrupt has come; --input can move a pin"
                       : NULL;
    }
    return "no interrupt is enabled";
}

/* Bounds a sleep. It stays set, since a sleep can begin in the very step in which it rings. */
static avr_cycle_count_t mcu_on_alarm(avr_t *avr, avr_cycle_count_t when, void *user) {
    (void)when;
    (void)user;
    return avr->cycle + 1;
}

void mcu_wake_at(mcu *cpu, uint64_t cycle) {
    avr_t *avr = cpu->avr;
    if (cycle > avr->cycle) avr_cycle_timer_register(avr, cycle - avr->cycle, mcu_on_alarm, cpu);
}

/* simavr reports a wild access, and then makes it. So every address gets memory. */
static bool mcu_widen(uint8_t **memory, size_t size, size_t whole_size) {
    uint8_t *whole = calloc(1, whole_size);
    if (whole == NULL) return false;
    memcpy(whole, *memory, size);
    free(*memory);
    *memory = whole;
    return true;
}

static dg_status mcu_load(mcu *cpu, const firmware *image, dg_error *error) {
    avr_t *avr = cpu->avr;
    uint8_t eeprom[FIRMWARE_MAX_EEPROM];
    if (image->flash_size > avr->flashend + 1 || image->eeprom_size > avr->e2end + 1) {
        return tool_fail(error, DG_ERROR_ARGUMENT,
                         "the firmware does not fit the %s: it has %" PRIu32
                         " bytes of flash and %" PRIu32 " of EEPROM",
                         cpu->name, image->flash_size, image->eeprom_size);
    }
    if (!mcu_widen(&avr->data, avr->ramend + 1U, MCU_DATA_SPACE) ||
        !mcu_widen(&avr->flash, avr->flashend + 1U, MCU_CODE_SPACE)) {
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
static bool mcu_init_quietly(avr_t *avr) {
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

static avr_t *mcu_make(const char *typed) {
    char name[32] = "";
    for (size_t i = 0; i + 1 < sizeof name && typed[i] != '\0'; i++) name[i] = dg_lower(typed[i]);

    avr_t *avr = avr_make_mcu_by_name(name);
    if (avr != NULL || !tool_has_suffix(name, "a")) return avr;

    /* simavr knows few of the A revisions, which run the same code. */
    name[strlen(name) - 1] = '\0';
    return avr_make_mcu_by_name(name);
}

dg_status mcu_start(mcu *cpu, const char *name, uint32_t hz, const firmware *image,
                    dg_error *error) {
    *cpu = (mcu){.name = name, .layout = layout_find(name), .hz = hz};
    mcu_logged = cpu;
    avr_global_logger_set(mcu_on_log);

    cpu->avr = mcu_make(name);
    if (cpu->avr == NULL)
        return tool_fail(error, DG_ERROR_ARGUMENT,
                         "simavr has no MCU '%s'; among those it has are atmega8, atmega16, "
                         "atmega32, atmega328p, atmega32u4, atmega2560 and attiny85",
                         name);
    if (!mcu_init_quietly(cpu->avr))
        return tool_fail(error, DG_ERROR_IO, "simavr could not start the %s", name);

    cpu->avr->frequency = hz;
    cpu->avr->sleep = mcu_on_sleep;
    cpu->avr->custom.data = cpu;
    cpu->avr->vcc = cpu->avr->avcc = cpu->avr->aref = BOARD_SUPPLY_MV;
    return mcu_load(cpu, image, error);
}

void mcu_stop(mcu *cpu) {
    if (cpu->avr != NULL) avr_terminate(cpu->avr);
    free(cpu->avr);
    cpu->avr = NULL;
    mcu_logged = NULL;
}
