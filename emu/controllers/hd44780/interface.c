/* The host interface: the busy flag, the data register, and nibbles. */
#include "emu/bus/bus6800.h"
#include "emu/controllers/hd44780/family.h"

enum { INTERFACE_PAIR_RS = 1, INTERFACE_PAIR_READ = 2 };

/* Rounded from the latching edge, as busy time is. */
static uint32_t interface_lag_ns(const dg_chip *chip, dg_pace pace, uint32_t lag_deciclocks) {
    const dg_context *context = chip->device.context;
    const uint32_t busy_deciclocks = chip->part->deciclocks[pace];
    if (!context->timed) return 0;

    return dg_chip_scale_busy(chip,
                              dg_deciclocks_ns(busy_deciclocks + lag_deciclocks, context->osc_hz) -
                                  dg_deciclocks_ns(busy_deciclocks, context->osc_hz));
}

void dg_hd44780_retime(dg_chip *chip) {
    dg_hd44780 *hd = (dg_hd44780 *)chip;
    hd->data_lag_ns = interface_lag_ns(chip, DG_PACE_DATA, chip->part->data_lag_deciclocks);
    hd->address_lag_ns = interface_lag_ns(chip, DG_PACE_SHORT, chip->part->address_lag_deciclocks);
    chip->longest_lag_ns =
        hd->data_lag_ns > hd->address_lag_ns ? hd->data_lag_ns : hd->address_lag_ns;
}

/* How long after the flag falls the counter moves. */
static inline uint32_t interface_present_lag_ns(const dg_hd44780 *hd) {
    const uint32_t key = hd->chip.busy.key;
    if (key & DG_KEY_DATA) return hd->data_lag_ns;
    return key & (HD44780_SET_DDRAM_ADDRESS | HD44780_SET_CGRAM_ADDRESS) ? hd->address_lag_ns : 0;
}

/* Read Busy Flag and Address. */
static inline uint8_t interface_status(const dg_hd44780 *hd, uint64_t now_ns) {
    const dg_work *busy = &hd->chip.busy;
    const uint64_t since_ns = now_ns - hd->chip.busy_since_ns;

    if (since_ns >= busy->settled_ns) return hd->ac;
    if (since_ns < busy->for_ns) return hd->ac_before | HD44780_BUSY_FLAG;
    return since_ns - busy->for_ns < interface_present_lag_ns(hd) ? hd->ac_before : hd->ac;
}

static inline bool interface_on_nibbles(const dg_hd44780 *hd) {
    return hd->chip.framing != DG_FRAMING_BYTE;
}

static inline uint8_t interface_half(const dg_hd44780 *hd, uint8_t byte) {
    return (uint8_t)(hd->low_nibble ? (unsigned)byte << 4 : byte & DG_PINS_HIGH_NIBBLE);
}

static inline uint8_t interface_levels(const dg_hd44780 *hd, uint64_t now_ns, bool rs) {
    const uint8_t byte = rs ? hd->dr : interface_status(hd, now_ns);
    return interface_on_nibbles(hd) ? interface_half(hd, byte) : byte;
}

uint8_t dg_hd44780_peek(const dg_device *device, uint64_t now_ns, bool rs) {
    return interface_levels((const dg_hd44780 *)device, now_ns, rs);
}

dg_pins dg_hd44780_answer(dg_device *device, uint64_t now_ns, dg_pins pins) {
    const dg_hd44780 *hd = (const dg_hd44780 *)device;
    if (now_ns - hd->chip.busy_since_ns < hd->chip.busy.settled_ns)
        return dg_bus6800_answer(device, now_ns, pins);

    const uint8_t levels = interface_levels(hd, now_ns, pins & DG_PIN_RS);
    return dg_gate_steady(&device->gate, pins, dg_pins_with(pins, device->bus.data_mask, levels));
}

void dg_hd44780_overhear(dg_device *device, uint64_t now_ns, bool rs, uint8_t levels) {
    dg_hd44780 *hd = (dg_hd44780 *)device;
    if (!rs && !hd->low_nibble && !(levels & HD44780_BUSY_FLAG))
        dg_chip_end_busy(&hd->chip, now_ns);
}

/* Every strobe flips the one phase bit, whatever RS and R/W are. True on the second of a pair. */
static inline bool interface_count_strobe(dg_hd44780 *hd, uint8_t kind) {
    const bool second = hd->low_nibble;
    hd->low_nibble = !second;
    if (!second) hd->pair_kind = kind;
    return second;
}

static void interface_report_pair(const dg_hd44780 *hd, uint64_t now_ns, uint8_t kind) {
    static const char *const kinds[] = {"an instruction", "a data write", "a status read",
                                        "a data read"};
    if (kind == hd->pair_kind) return;

    DG_REPORT(&hd->chip.device, DG_DIAG_NIBBLE_ORDER, now_ns, "nibble pair",
              "half of %s was paired with half of %s: host and chip are out of step",
              kinds[hd->pair_kind], kinds[kind]);
}

DG_NOINLINE static void interface_take_mixed_pair(dg_hd44780 *hd, uint64_t now_ns, bool rs,
                                                  uint8_t byte) {
    interface_report_pair(hd, now_ns, rs);
    dg_chip_take(&hd->chip, now_ns, rs, byte);
}

static void interface_latch_nibble(dg_chip *chip, uint64_t now_ns, bool rs, uint8_t data) {
    dg_hd44780 *hd = (dg_hd44780 *)chip;
    if (!interface_count_strobe(hd, rs)) {
        hd->high_nibble = data & DG_PINS_HIGH_NIBBLE;
        hd->high_nibble_ns = now_ns;
        return;
    }

    const uint8_t byte = (uint8_t)((hd->high_nibble & DG_PINS_HIGH_NIBBLE) | data >> 4);
    if (hd->pair_kind == rs) dg_chip_take(chip, now_ns, rs, byte);
    else interface_take_mixed_pair(hd, now_ns, rs, byte);
}

/* True if the read completes a byte. */
static bool interface_count_read(dg_hd44780 *hd, uint64_t now_ns, bool rs) {
    const uint8_t kind = INTERFACE_PAIR_READ | (rs ? INTERFACE_PAIR_RS : 0);
    if (!interface_on_nibbles(hd)) return true;

    const bool second = interface_count_strobe(hd, kind);
    interface_report_pair(hd, now_ns, kind);
    return second;
}

DG_NOINLINE static uint8_t interface_read_data(dg_hd44780 *hd, uint64_t now_ns) {
    const uint8_t levels = interface_levels(hd, now_ns, true);
    const uint32_t key = DG_KEY_DATA | DG_KEY_READ;

    if (dg_chip_accepts(&hd->chip, now_ns, key, interface_on_nibbles(hd)) &&
        interface_count_read(hd, now_ns, true))
        dg_chip_execute(&hd->chip, now_ns, key | hd->dr);
    return levels;
}

DG_NOINLINE static uint8_t interface_read_byte_aloud(dg_gate *gate, uint64_t now_ns, bool rs) {
    dg_hd44780 *hd = (dg_hd44780 *)gate;
    if (rs) return interface_read_data(hd, now_ns);

    const uint8_t status = interface_status(hd, now_ns);
    if (!hd->chip.device.bus.in_reset) dg_chip_polled(&hd->chip, now_ns, status);
    return status;
}

DG_NOINLINE static uint8_t interface_read_nibble_aloud(dg_gate *gate, uint64_t now_ns, bool rs) {
    dg_hd44780 *hd = (dg_hd44780 *)gate;
    if (rs) return interface_read_data(hd, now_ns);

    const uint8_t status =
        hd->low_nibble ? interface_status(hd, now_ns) : interface_read_byte_aloud(gate, now_ns, rs);
    const uint8_t levels = interface_half(hd, status);
    if (!hd->chip.device.bus.in_reset) (void)interface_count_read(hd, now_ns, rs);
    return levels;
}

/* A status read has nothing to tell while nobody listens and the nibbles are in step. */
static uint8_t interface_read_byte(dg_gate *gate, uint64_t now_ns, bool rs) {
    return rs ? interface_read_data((dg_hd44780 *)gate, now_ns)
              : interface_status((dg_hd44780 *)gate, now_ns);
}

static uint8_t interface_read_nibble(dg_gate *gate, uint64_t now_ns, bool rs) {
    dg_hd44780 *hd = (dg_hd44780 *)gate;
    if (rs || (hd->low_nibble && hd->pair_kind != INTERFACE_PAIR_READ))
        return interface_read_nibble_aloud(gate, now_ns, rs);

    const uint8_t levels = interface_half(hd, interface_status(hd, now_ns));
    (void)interface_count_strobe(hd, INTERFACE_PAIR_READ);
    return levels;
}

void dg_hd44780_choose_bus_width(dg_hd44780 *hd) {
    dg_chip *chip = &hd->chip;
    dg_device *device = &chip->device;
    const bool aloud = dg_chip_wary(chip);

    if (hd->eight_bit || device->context->serial) {
        device->gate.read = aloud ? interface_read_byte_aloud : interface_read_byte;
        if (!aloud && !device->answered) device->bus.heeded_reads = DG_PIN_RS;
    } else {
        dg_chip_set_latch(chip, DG_FRAMING_HIGH_PINS, interface_latch_nibble);
        device->gate.read = aloud ? interface_read_nibble_aloud : interface_read_nibble;
        device->bus.data_mask = DG_PINS_HIGH_NIBBLE;
    }
    dg_hd44780_keep_watch(hd);
}
