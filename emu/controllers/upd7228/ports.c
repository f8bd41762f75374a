/* The uPD7228's pins: chip addressing and /BUSY, round a nibble strobe or a serial bus. */
#include "emu/controllers/upd7228/upd7228.h"

enum { UPD7228_ADDRESS_MASK = 3, UPD7228_NIBBLE_BITS = 4 };

void dg_upd7228_deselect(dg_chip *chip, uint64_t now_ns) {
    dg_upd7228 *nec = (dg_upd7228 *)chip;
    (void)now_ns;
    nec->shifter.bits = 0;
    nec->link = UPD7228_UNADDRESSED;
    if (!nec->standby) return;

    nec->standby = false;
    dg_chip_refresh(chip);
}

/* Counts a strobe. True when it completes a byte. */
static inline bool upd7228_count_strobe(dg_upd7228 *nec) {
    const bool complete = nec->shifter.bits != 0 || nec->chip.framing == DG_FRAMING_BYTE;
    nec->shifter.bits = complete ? 0 : UPD7228_NIBBLE_BITS;
    return complete;
}

static void upd7228_latch_nibble(dg_chip *chip, uint64_t now_ns, bool command, uint8_t data) {
    dg_upd7228 *nec = (dg_upd7228 *)chip;
    const uint8_t byte =
        (uint8_t)((unsigned)nec->shifter.in << UPD7228_NIBBLE_BITS | (data & DG_PINS_LOW_NIBBLE));

    nec->shifter.in = byte;
    if (upd7228_count_strobe(nec)) dg_chip_take(chip, now_ns, command, byte);
}

static bool upd7228_outputs(const dg_upd7228 *nec, bool command) {
    return !command && nec->mode == UPD7228_READ;
}

static uint8_t upd7228_peek(const dg_device *device, uint64_t now_ns, bool command) {
    const dg_upd7228 *nec = (const dg_upd7228 *)device;
    const uint8_t byte = nec->shifter.out;
    (void)now_ns;

    if (!upd7228_outputs(nec, command)) return 0;
    if (nec->chip.framing == DG_FRAMING_BYTE) return byte;
    return nec->shifter.bits == 0 ? byte >> UPD7228_NIBBLE_BITS : byte & DG_PINS_LOW_NIBBLE;
}

static uint8_t upd7228_read(dg_gate *gate, uint64_t now_ns, bool command) {
    dg_upd7228 *nec = (dg_upd7228 *)gate;
    dg_chip *chip = &nec->chip;
    const uint8_t levels = upd7228_peek(&chip->device, now_ns, command);
    const uint32_t key = DG_KEY_DATA | DG_KEY_READ;

    if (!upd7228_outputs(nec, command)) {
        DG_REPORT(&chip->device, DG_DIAG_STALE_READ, now_ns, "data read",
                  "nothing to read: data comes only in read mode, with C/D low");
    } else if (dg_chip_accepts(chip, now_ns, key, false) && upd7228_count_strobe(nec)) {
        dg_chip_execute(chip, now_ns, key | nec->shifter.out);
    }
    return levels;
}

void dg_upd7228_choose_bus_width(dg_chip *chip) {
    if (!chip->device.context->serial)
        dg_chip_set_latch(chip, DG_FRAMING_LOW_PINS, upd7228_latch_nibble);
    chip->device.gate.read = upd7228_read;
}

static void upd7228_take_address(dg_upd7228 *nec, uint64_t now_ns, uint8_t byte) {
    const dg_device *device = &nec->chip.device;
    const unsigned address = byte & UPD7228_ADDRESS_MASK;
    nec->link = address == device->address ? UPD7228_MINE : UPD7228_OTHERS;

    if (device->index == 0 && !(device->context->addresses >> address & 1))
        DG_REPORT(
            device, DG_DIAG_INVALID_ADDRESS, now_ns, "chip address",
            "no chip has the address %u, so all until /CS rises is lost; set chip-address to the "
            "module's, or to none if the host sends no address",
            address);
}

/* One pin strobes both ways; the data mode says which. */
static void upd7228_transfer(dg_upd7228 *nec, uint64_t now_ns, dg_pins held, uint8_t data) {
    dg_gate *gate = &nec->chip.device.gate;
    const bool command = held & DG_PIN_CD;

    if (upd7228_outputs(nec, command)) (void)gate->read(gate, now_ns, command);
    else gate->write(gate, now_ns, command, data);
}

/* The first byte after selection is an address. An edge counts even if /CS moves with it. */
static void upd7228_follow_serial(dg_upd7228 *nec, uint64_t now_ns, dg_pins held, dg_pins pins) {
    dg_shifter *shifter = &nec->shifter;
    (void)dg_serial_drive(&nec->chip.device, now_ns, held & ~DG_PIN_CS, pins & ~DG_PIN_CS,
                          &dg_serial_bytes, shifter);
    if (!shifter->full) return;

    shifter->full = false;
    if (nec->link == UPD7228_UNADDRESSED) upd7228_take_address(nec, now_ns, shifter->in);
    else upd7228_transfer(nec, now_ns, held, shifter->in);
}

/* The first fall of /STB after selection takes an address, and each rise a nibble. */
static void upd7228_follow_strobe(dg_upd7228 *nec, uint64_t now_ns, dg_pins held, dg_pins pins) {
    if ((held & ~pins & DG_PIN_STB) && nec->link == UPD7228_UNADDRESSED)
        upd7228_take_address(nec, now_ns, (uint8_t)held);
    if ((pins & ~held & DG_PIN_STB) && nec->link == UPD7228_MINE)
        upd7228_transfer(nec, now_ns, held, (uint8_t)held);
}

static dg_pins upd7228_answer(const dg_upd7228 *nec, uint64_t now_ns, dg_pins pins) {
    const dg_chip *chip = &nec->chip;
    if (dg_chip_busy(chip, now_ns)) pins &= ~DG_PIN_BUSY;
    if (nec->link != UPD7228_MINE || !upd7228_outputs(nec, pins & DG_PIN_CD)) return pins;

    if (chip->framing == DG_FRAMING_BYTE)
        return nec->shifter.so ? pins | DG_PIN_SO : pins & ~DG_PIN_SO;
    return pins & DG_PIN_STB
               ? pins
               : (pins & ~DG_PINS_LOW_NIBBLE) | upd7228_peek(&chip->device, now_ns, false);
}

static dg_pins upd7228_drive(dg_gate *gate, uint64_t now_ns, dg_pins pins) {
    dg_upd7228 *nec = (dg_upd7228 *)gate;
    dg_chip *chip = &nec->chip;
    const dg_pins held = chip->device.bus.pins;
    chip->device.bus.pins = pins;

    dg_chip_follow_reset(chip, now_ns, pins & DG_PIN_RESET, 0, dg_upd7228_reset);
    if (chip->device.answered && nec->link == UPD7228_MINE && (~held & pins & DG_PIN_BUSY))
        dg_chip_end_busy(chip, now_ns);
    if (held & ~pins & DG_PIN_CS) dg_upd7228_deselect(chip, now_ns);
    if (chip->device.address == DG_NO_ADDRESS) nec->link = UPD7228_MINE;

    if (!(held & pins & DG_PIN_CS) && nec->link != UPD7228_OTHERS) {
        if (chip->framing == DG_FRAMING_BYTE) upd7228_follow_serial(nec, now_ns, held, pins);
        else upd7228_follow_strobe(nec, now_ns, held, pins);
    }

    if ((pins & DG_PIN_CS) || nec->link == UPD7228_OTHERS) return dg_gate_steady(gate, pins, pins);
    return dg_gate_unsteady(gate, upd7228_answer(nec, now_ns, pins));
}

/* /CS stays low from the first transfer after a selection, which carries the chip's address.
 * Returns whether the address is due. */
static bool upd7228_draw_selection(dg_pen *pen, const dg_device *device, const dg_access *access) {
    const bool first = (pen->pins & DG_PIN_CS) && device->address != DG_NO_ADDRESS;
    pen->set(pen, DG_PIN_CS | DG_PIN_CD | (first ? DG_PIN_DATA : 0),
             (access->select ? DG_PIN_CD : 0) | device->address, DG_DRAWN_SETUP_NS);
    return first;
}

static void upd7228_draw_strobe(dg_pen *pen, const dg_device *device, const dg_access *access) {
    (void)upd7228_draw_selection(pen, device, access);
    pen->set(pen, DG_PIN_STB, 0, DG_DRAWN_SETUP_NS);
    pen->set(pen, DG_PIN_DATA, access->data, DG_DRAWN_PULSE_NS);
    pen->set(pen, DG_PIN_STB, DG_PIN_STB, DG_DRAWN_SETUP_NS);
}

static void upd7228_draw_serial(dg_pen *pen, const dg_device *device, const dg_access *access) {
    const bool reading = access->kind == DG_ACCESS_READ;
    if (upd7228_draw_selection(pen, device, access)) {
        const uint64_t start_ns = pen->at_ns;
        dg_serial_draw_byte(pen, device->address, 0);
        pen->late_ns += pen->at_ns - start_ns;
    }
    dg_serial_draw_byte(pen, reading ? 0 : access->data, reading ? access->data : 0);
}

#define UPD7228_LABELS                                                                             \
    {"CD", DG_PIN_CD}, {"CS", DG_PIN_CS}, {"CS2", DG_PIN_CS2}, {"BUSY", DG_PIN_BUSY}, {            \
        "RESET", DG_PIN_RESET                                                                      \
    }

static const dg_pin_label upd7228_parallel_labels[] = {
    UPD7228_LABELS, DG_LOW_DATA_LABELS, {"STB", DG_PIN_STB}, {NULL, 0}};

/* The serial bus borrows the parallel one's pins, and people use either name. */
static const dg_pin_label upd7228_serial_labels[] = {
    UPD7228_LABELS,      {"SCK", DG_PIN_SCK}, {"SI", DG_PIN_SI}, {"SO", DG_PIN_SO},
    {"STB", DG_PIN_SCK}, {"D0", DG_PIN_SI},   {"D3", DG_PIN_SO}, {NULL, 0}};

#define UPD7228_PORT(strobe, inputs, outputs)                                                      \
    .pins = DG_PIN_CD | DG_PIN_CS | DG_PIN_BUSY | DG_PIN_RESET | (strobe) | (inputs) | (outputs),  \
    .needed = DG_PIN_CD | DG_PIN_CS | (strobe) | (inputs),                                         \
    .idle = DG_PIN_CS | DG_PIN_BUSY | (strobe), .latch_rising = (strobe),                          \
    .open_drain = DG_PIN_BUSY, .drive = upd7228_drive, .peek = upd7228_peek

const dg_port dg_upd7228_parallel = {.kind = DG_BUS_NEC_4BIT,
                                     UPD7228_PORT(DG_PIN_STB, DG_PINS_LOW_NIBBLE, 0),
                                     .labels = upd7228_parallel_labels,
                                     .draw = upd7228_draw_strobe};

const dg_port dg_upd7228_serial = {.kind = DG_BUS_NEC_SERIAL,
                                   UPD7228_PORT(DG_PIN_SCK, DG_PIN_SI, DG_PIN_SO),
                                   .labels = upd7228_serial_labels,
                                   .draw = upd7228_draw_serial};
