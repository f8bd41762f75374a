/* The uPD7228's 4-bit and serial buses, and chip addressing. */
#include "emu/controllers/upd7228/upd7228.h"

#include "emu/bus/bus.h"

enum { UPD7228_ADDRESS_MASK = 3 };

void dg_upd7228_deselect(dg_chip *chip, uint64_t now_ns) {
    dg_upd7228 *nec = (dg_upd7228 *)chip;
    (void)now_ns;
    nec->bits = 0;
    nec->link = UPD7228_UNADDRESSED;
    if (nec->standby) {
        nec->standby = false;
        chip->touched = DG_TOUCH_ALL;
    }
}

static uint32_t upd7228_key(const dg_upd7228 *nec, bool command) {
    return command ? 0U : DG_KEY_DATA | nec->mode * (uint32_t)DG_KEY_STATE;
}

/* Counts a strobe. True when it completes a byte. */
static bool upd7228_count_strobe(dg_upd7228 *nec) {
    const bool complete = nec->chip.board->serial || nec->bits != 0;
    nec->bits = complete ? 0 : 4;
    return complete;
}

void dg_upd7228_write(dg_chip *chip, uint64_t now_ns, bool command, uint8_t data) {
    dg_upd7228 *nec = (dg_upd7228 *)chip;
    const bool nibbles = !chip->board->serial;
    if (nibbles) data &= 0x0F;
    if (!dg_chip_accepts(chip, now_ns, upd7228_key(nec, command) | data, nibbles)) return;
    nec->shifter = nibbles ? (uint8_t)(nec->shifter << 4 | data) : data;
    if (upd7228_count_strobe(nec)) {
        chip->touched = DG_TOUCH_ALL;
        dg_chip_execute(chip, now_ns, upd7228_key(nec, command) | nec->shifter);
    }
}

static bool upd7228_outputs(const dg_upd7228 *nec, bool command) {
    return !command && nec->mode == UPD7228_READ;
}

uint8_t dg_upd7228_peek(const dg_chip *chip, uint64_t now_ns, bool command) {
    const dg_upd7228 *nec = (const dg_upd7228 *)chip;
    (void)now_ns;
    if (!upd7228_outputs(nec, command)) return 0;
    if (chip->board->serial) return nec->output;
    return nec->bits == 0 ? nec->output >> 4 : nec->output & 0x0F;
}

uint8_t dg_upd7228_read(dg_chip *chip, uint64_t now_ns, bool command) {
    dg_upd7228 *nec = (dg_upd7228 *)chip;
    const uint8_t levels = dg_upd7228_peek(chip, now_ns, command);
    if (!upd7228_outputs(nec, command)) {
        dg_chip_report(
            chip,
            (dg_diagnostic){.id = DG_DIAG_STALE_READ, .time_ns = now_ns, .subject = "data read"},
            "nothing to read: data comes only in read mode, with C/D low");
    } else if (dg_chip_accepts(chip, now_ns, DG_KEY_DATA | DG_KEY_READ, false) &&
               upd7228_count_strobe(nec)) {
        dg_chip_execute(chip, now_ns, upd7228_key(nec, false) | DG_KEY_READ | nec->output);
    }
    return levels;
}

static void upd7228_address(dg_upd7228 *nec, uint8_t address) {
    nec->link = (address & UPD7228_ADDRESS_MASK) == nec->chip.index ? UPD7228_MINE : UPD7228_OTHERS;
}

/* One pin strobes both ways; the data mode says which. */
static void upd7228_transfer(dg_upd7228 *nec, uint64_t now_ns, dg_pins held, uint8_t data) {
    const bool command = held & DG_PIN_CD;
    if (upd7228_outputs(nec, command)) (void)dg_upd7228_read(&nec->chip, now_ns, command);
    else dg_upd7228_write(&nec->chip, now_ns, command, data);
}

static void upd7228_serial_edge(dg_upd7228 *nec, uint64_t now_ns, dg_pins held) {
    if (held & DG_PIN_SCK) {
        nec->so = nec->output << nec->bits & 0x80;
        return;
    }
    nec->shifter = (uint8_t)(nec->shifter << 1 | ((held & DG_PIN_SI) != 0));
    if (++nec->bits < 8) return;
    nec->bits = 0;
    if (nec->link == UPD7228_UNADDRESSED) upd7228_address(nec, nec->shifter);
    else upd7228_transfer(nec, now_ns, held, nec->shifter);
}

static void upd7228_parallel_edge(dg_upd7228 *nec, uint64_t now_ns, dg_pins held) {
    if (!(held & DG_PIN_STB)) {
        if (nec->link == UPD7228_MINE) upd7228_transfer(nec, now_ns, held, (uint8_t)held);
    } else if (nec->link == UPD7228_UNADDRESSED) {
        upd7228_address(nec, (uint8_t)held);
    }
}

dg_pins dg_upd7228_drive(dg_chip *chip, uint64_t now_ns, dg_pins pins) {
    dg_upd7228 *nec = (dg_upd7228 *)chip;
    const bool serial = chip->board->serial;
    const dg_pins held = chip->bus.pins;
    const dg_pins moved = held ^ pins;
    chip->bus.pins = pins;
    if (dg_bus_reset(chip, now_ns, pins & DG_PIN_RESET, 0)) dg_upd7228_reset(chip);
    if (chip->board->answers && nec->link == UPD7228_MINE && (~held & pins & DG_PIN_BUSY))
        dg_chip_end_busy(chip, now_ns);
    if (moved & held & DG_PIN_CS) dg_upd7228_deselect(chip, now_ns);
    if (!(held & pins & DG_PIN_CS) && nec->link != UPD7228_OTHERS) {
        if (serial && (moved & DG_PIN_SCK)) upd7228_serial_edge(nec, now_ns, held);
        if (!serial && (moved & DG_PIN_STB)) upd7228_parallel_edge(nec, now_ns, held);
    }
    if ((pins & DG_PIN_CS) || nec->link == UPD7228_OTHERS) return pins;

    /* /BUSY pulls down only, so the chips of a module can share it. */
    if (dg_chip_busy(chip, now_ns)) pins &= ~DG_PIN_BUSY;
    if (nec->link != UPD7228_MINE || !upd7228_outputs(nec, pins & DG_PIN_CD)) return pins;
    if (serial) return nec->so ? pins | DG_PIN_SO : pins & ~DG_PIN_SO;
    return pins & DG_PIN_STB ? pins : (pins & ~0x0FU) | dg_upd7228_peek(chip, now_ns, false);
}
