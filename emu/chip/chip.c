/* Decoding and busy time, as every controller has them. */
#include "emu/chip/chip.h"

enum { CHIP_NIBBLE = 0x0F };

static const dg_field chip_field_list[] = {
    DG_FIELD(dg_chip, NULL, busy_since_ns, 0),   DG_FIELD(dg_chip, NULL, busy.for_ns, 0),
    DG_FIELD(dg_chip, NULL, busy.key, 0),        DG_FIELD(dg_device, NULL, bus.select_ns, 0),
    DG_FIELD(dg_device, NULL, bus.data_ns, 0),   DG_FIELD(dg_device, NULL, bus.start_ns, 0),
    DG_FIELD(dg_device, NULL, bus.end_ns, 0),    DG_FIELD(dg_device, NULL, bus.reset_ns, 0),
    DG_FIELD(dg_device, NULL, bus.pins, 0),      DG_FIELD(dg_device, NULL, bus.held, 0),
    DG_FIELD(dg_device, NULL, bus.inherited, 1), DG_FIELD(dg_device, NULL, bus.wrote, 1),
    DG_FIELD(dg_device, NULL, bus.in_reset, 1),
};

static const dg_field chip_added_list[] = {DG_FIELD(dg_device, NULL, bus.selected_ns, 0)};

const dg_fields dg_chip_fields = DG_FIELDS(chip_field_list);
const dg_fields dg_chip_added_fields = DG_FIELDS(chip_added_list);

uint32_t dg_chip_clock_hz(const dg_chip *chip) {
    const dg_context *context = chip->device.context;
    return context->clock_hz != 0 ? context->clock_hz : context->osc_hz;
}

uint32_t dg_chip_scale_busy(const dg_chip *chip, uint32_t busy_ns) {
    const uint64_t scaled_ns =
        ((uint64_t)busy_ns * chip->device.context->busy_permille + DG_PERMILLE - 1) / DG_PERMILLE;
    return scaled_ns < UINT32_MAX ? (uint32_t)scaled_ns : UINT32_MAX;
}

static const dg_instruction *chip_instruction(const dg_chip *chip, uint32_t key) {
    const dg_instruction *row = chip->ops->instructions;
    while ((key & row->mask) != row->match) row++;
    return row;
}

const dg_instruction *dg_chip_decode(const dg_chip *chip, uint32_t key) {
    static const dg_instruction power_on = {.name = "power-on reset"};
    return key & DG_KEY_POWER_ON ? &power_on : chip_instruction(chip, key);
}

static uint32_t chip_kind_of_write(const dg_chip *chip, bool select) {
    return select == chip->ops->command_select ? 0U : DG_KEY_DATA;
}

void dg_chip_assume_written(dg_chip *chip) {
    for (const dg_ram *ram = chip->ops->rams; ram < chip->ops->rams + DG_COUNT(chip->ops->rams);
         ram++) {
        for (size_t i = 0; i < ram->size && ram->unwritten_offset != 0; i++)
            ((uint8_t *)chip)[dg_ram_unwritten_place(ram, i)] = 0;
    }
}

void dg_chip_end_busy(dg_chip *chip, uint64_t now_ns) {
    if (dg_chip_busy(chip, now_ns)) chip->busy.for_ns = (uint32_t)(now_ns - chip->busy_since_ns);
    dg_chip_outwaited(chip);
}

void dg_chip_change_reset(dg_chip *chip, uint64_t now_ns, uint32_t least_ns,
                          void (*reset)(dg_chip *chip)) {
    static const dg_limit width = {DG_DIAG_PULSE_WIDTH, "reset pulse"};
    dg_bus *bus = &chip->device.bus;
    /* A pin that is active from the very start is the board's own power-on reset. */
    const bool from_the_start = now_ns == 0 && !chip->device.context->cold;

    bus->in_reset = !bus->in_reset;
    if (bus->in_reset) {
        bus->reset_ns = from_the_start ? DG_LONG_AGO : now_ns;
        chip->busy.for_ns = 0;
        reset(chip);
    } else {
        dg_bus_at_least(&chip->device, now_ns, &width, bus->reset_ns, least_ns);
    }
    dg_chip_retime(chip);
}

static inline void chip_note_resumed(dg_chip *chip, uint64_t now_ns) {
    if (chip->resumed_ns <= chip->busy_since_ns) chip->resumed_ns = now_ns;
}

bool dg_chip_accepts(dg_chip *chip, uint64_t now_ns, uint32_t key, bool nibble) {
    const dg_context *context = chip->device.context;
    const bool busy = dg_chip_busy(chip, now_ns);
    const bool surely_busy =
        busy && now_ns - chip->busy_since_ns + context->busy_slack_ns < chip->busy.for_ns;
    if (surely_busy || chip->device.bus.in_reset) {
        if (surely_busy && chip->ops->lost != NULL) chip->ops->lost(chip, now_ns);
        context->listener->lost(chip, now_ns, key | chip->key_state, nibble);
        if (!context->forgiving || chip->device.bus.in_reset) return false;
    }

    if (busy) dg_chip_end_busy(chip, now_ns);
    chip_note_resumed(chip, now_ns);
    return true;
}

DG_NOINLINE static void chip_write_warily(dg_gate *gate, uint64_t now_ns, bool select,
                                          uint8_t data) {
    dg_chip *chip = (dg_chip *)gate;
    const bool nibble = chip->framing != DG_FRAMING_BYTE;
    const uint32_t half =
        chip->framing == DG_FRAMING_HIGH_PINS ? data >> 4U : data & (uint32_t)CHIP_NIBBLE;

    if (dg_chip_accepts(chip, now_ns, chip_kind_of_write(chip, select) | (nibble ? half : data),
                        nibble))
        chip->latch(chip, now_ns, select, data);
}

static void chip_write(dg_gate *gate, uint64_t now_ns, bool select, uint8_t data) {
    dg_chip *chip = (dg_chip *)gate;
    if (dg_chip_busy(chip, now_ns)) chip_write_warily(gate, now_ns, select, data);
    else dg_chip_take(chip, now_ns, select, data);
}

static void chip_write_to_latch(dg_gate *gate, uint64_t now_ns, bool select, uint8_t data) {
    dg_chip *chip = (dg_chip *)gate;
    if (dg_chip_busy(chip, now_ns)) chip_write_warily(gate, now_ns, select, data);
    else chip->latch(chip, now_ns, select, data);
}

/* A listener needs to know when the first nibble came. */
void dg_chip_set_latch(dg_chip *chip, dg_framing framing,
                       void (*latch)(dg_chip *chip, uint64_t now_ns, bool select, uint8_t data)) {
    chip->framing = framing;
    chip->latch = latch;
    chip->device.gate.write = dg_chip_wary(chip) ? chip_write_warily : chip_write_to_latch;
}

/* The function is given the time of its own transfer, for what it reports. */
DG_NOINLINE static void chip_ignore(dg_chip *chip, uint64_t now_ns, const dg_instruction *row,
                                    uint8_t code) {
    const uint64_t since_ns = chip->busy_since_ns;
    chip->busy_since_ns = now_ns;
    row->run(chip, code);
    chip->busy_since_ns = since_ns;
}

static inline dg_work chip_work(const dg_chip *chip, uint32_t for_ns, uint32_t key) {
    return (dg_work){for_ns, key, (uint64_t)for_ns + chip->longest_lag_ns};
}

static inline void chip_announce(dg_chip *chip, uint64_t now_ns, const dg_instruction *row,
                                 uint8_t code) {
    chip_note_resumed(chip, now_ns);
    chip->device.context->listener->executed(chip, now_ns, row, code);
    chip->outwaited_ns = DG_NEVER;
}

static void chip_keep_data_row(dg_chip *chip, const dg_instruction *row) {
    chip->data_row.row = row;
    chip->data_row.run = row->run;
    chip->data_row.work = chip->busy;
    if (!chip->device.context->events) chip->data_row.select = !chip->ops->command_select;
}

void dg_chip_execute(dg_chip *chip, uint64_t now_ns, uint32_t key) {
    dg_context *context = chip->device.context;
    const uint8_t code = (uint8_t)key;
    key |= chip->key_state;
    const dg_instruction *row = chip_instruction(chip, key);

    context->reached = true;
    if (context->events) chip_announce(chip, now_ns, row, code);
    if (row->pace == DG_PACE_IGNORED && context->timed) {
        chip_ignore(chip, now_ns, row, code);
        return;
    }

    chip->busy_since_ns = now_ns;
    chip->busy = chip_work(chip, chip->pace_ns[row->pace], key & DG_KEY_DATA ? key - code : key);
    if ((key & (DG_KEY_DATA | DG_KEY_READ)) == DG_KEY_DATA) chip_keep_data_row(chip, row);

    if (chip->ops->begin != NULL) chip->ops->begin(chip, key);
    row->run(chip, code);
    if (row->effect == DG_SETS_MODE) dg_chip_refresh(chip);
}

DG_NOINLINE static void chip_announce_data(dg_chip *chip, uint64_t now_ns, uint8_t byte) {
    chip_announce(chip, now_ns, chip->data_row.row, byte);
    dg_chip_run_data_row(chip, now_ns, byte);
}

DG_NOINLINE void dg_chip_execute_write(dg_chip *chip, uint64_t now_ns, bool select, uint8_t byte) {
    const uint32_t kind = chip_kind_of_write(chip, select);
    if (kind == DG_KEY_DATA && chip->data_row.row != NULL) chip_announce_data(chip, now_ns, byte);
    else dg_chip_execute(chip, now_ns, kind | byte);
}

uint8_t dg_chip_read_status(dg_gate *gate, uint64_t now_ns, bool select) {
    dg_chip *chip = (dg_chip *)gate;
    const uint8_t status = chip->device.port->peek(&chip->device, now_ns, select);
    dg_chip_polled(chip, now_ns, status);
    return status;
}

static uint8_t chip_read_nothing(dg_gate *gate, uint64_t now_ns, bool select) {
    const dg_device *device = (const dg_device *)gate;
    (void)select;
    DG_REPORT(device, DG_DIAG_STALE_READ, now_ns, "read", "the %s cannot be read on this bus",
              device->name);
    return 0;
}

void dg_chip_undefined(dg_chip *chip, uint8_t code) {
    DG_COMPLAIN(chip, DG_DIAG_UNDEFINED_COMMAND, "command", "%X is no command of the %s", code,
                chip->part->name);
}

void dg_chip_nothing(dg_chip *chip, uint8_t code) {
    (void)chip;
    (void)code;
}

void dg_chip_refresh(dg_chip *chip) {
    dg_device *device = &chip->device;
    device->gate.write = device->bus.in_reset ? chip_write_warily : chip_write;
    device->gate.read = dg_chip_read_status;
    device->bus.data_mask = DG_PIN_DATA;
    device->bus.heeded_reads = DG_PIN_RW;
    device->context->next_scan_ns = 0;

    chip->latch = dg_chip_take;
    chip->framing = DG_FRAMING_BYTE;
    chip->touched = DG_TOUCH_ALL;
    dg_chip_set_key_state(chip, 0);
    chip->ops->refresh(chip);
    if (chip->part->write_only && device->context->serial) device->gate.read = chip_read_nothing;
    chip->scan.driven &= !device->context->off;
}

static uint32_t chip_time_ns(const dg_chip *chip, uint32_t deciclocks) {
    const bool takes_time = chip->device.context->timed && deciclocks != 0;
    return takes_time ? dg_deciclocks_ns(deciclocks, dg_chip_clock_hz(chip)) : 0;
}

uint32_t dg_chip_sheet_ns(const dg_chip *chip) {
    return chip_time_ns(chip, chip->part->sheet_deciclocks);
}

static uint32_t chip_pace_ns(const dg_chip *chip, dg_pace pace) {
    const bool by_sheet =
        chip->device.context->sheet_pace && (pace == DG_PACE_SHORT || pace == DG_PACE_DATA);
    return by_sheet ? dg_chip_sheet_ns(chip) : chip_time_ns(chip, chip->part->deciclocks[pace]);
}

void dg_chip_retime(dg_chip *chip) {
    const dg_context *context = chip->device.context;
    const dg_part *part = chip->part;
    const dg_ac *parallel_ac = context->second_parallel ? part->second_ac : part->ac;
    dg_device_limit(&chip->device,
                    &(context->serial ? part->serial_ac : parallel_ac)[context->low_supply]);

    for (size_t pace = 0; pace < DG_PACES; pace++)
        chip->pace_ns[pace] = chip_pace_ns(chip, (dg_pace)pace);
    if (chip->ops->retime != NULL) chip->ops->retime(chip);
    for (size_t pace = 0; pace < DG_PACES; pace++)
        chip->pace_ns[pace] = dg_chip_scale_busy(chip, chip->pace_ns[pace]);
    chip->busy = chip_work(chip, context->timed ? chip->busy.for_ns : 0, chip->busy.key);

    dg_chip_refresh(chip);
}

static const dg_port *chip_port(const dg_chip_ops *ops, const dg_context *context) {
    if (context->serial && ops->serial != NULL) return ops->serial;
    return context->second_parallel ? ops->second_parallel : ops->parallel;
}

void dg_chip_start(dg_chip *chip, const dg_part *part, dg_context *context, uint8_t index) {
    chip->ops = part->ops;
    chip->part = part;
    chip->device = (dg_device){.context = context,
                               .port = chip_port(part->ops, context),
                               .name = part->name,
                               .index = index,
                               .address = index};
    dg_device_start(&chip->device);

    const bool resetting = context->cold && !context->off;
    chip->busy_since_ns = context->powered_ns;
    chip->busy = chip_work(
        chip, resetting ? dg_chip_scale_busy(chip, (uint32_t)(part->power_on_ms * DG_MS)) : 0,
        DG_KEY_POWER_ON);
    chip->outwaited_ns = DG_NEVER;
    chip->ops->power_on(chip);
    dg_chip_retime(chip);
}
