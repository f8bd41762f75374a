#include "lib/core/board.h"

#include "emu/bus/bus.h"
#include "lib/core/wiring.h"

dg_pins dg_board_chip_pins(const dg_board *board, size_t chip, dg_pins pins) {
    const dg_socket socket = dg_board_socket(board, chip);
    return (pins & ~socket.to) | ((pins & socket.from) != socket.low ? socket.to : 0);
}

/* Returns the pins that the device gives another level. */
static dg_pins board_drive_device(dg_device *device, uint64_t now_ns, dg_pins pins) {
    return pins ^ dg_gate_drive(&device->gate, now_ns, pins);
}

static dg_pins board_drive_chips(const dg_board *board, uint64_t now_ns, dg_pins pins) {
    dg_pins changed = 0;
    for (size_t i = 0; i < board->chip_count; i++)
        changed |= board_drive_device(&board->chips[i]->device, now_ns,
                                      dg_board_chip_pins(board, i, pins));
    return changed;
}

static void board_inherit_chips(const dg_board *board, dg_pins pins) {
    for (size_t i = 0; i < board->chip_count; i++)
        dg_device_inherit(&board->chips[i]->device, dg_board_chip_pins(board, i, pins));
}

/* The LCD's connector behind a bridge. */
static dg_pins board_harness_pins(const dg_harness *harness, uint32_t levels) {
    const dg_board *board = harness->board;
    dg_pins pins = (board->chips[0]->device.port->idle | board->open_pins) & ~harness->wired;
    for (const dg_link *link = harness->backpack->links; link->from != 0; link++) {
        if (levels & link->from) pins |= link->to;
    }
    return pins;
}

static uint32_t board_drive_load(dg_load *load, uint64_t now_ns, uint32_t levels) {
    const dg_harness *harness = (const dg_harness *)load;
    const dg_backpack *backpack = harness->backpack;
    const dg_pins pins = board_harness_pins(harness, levels);
    const dg_pins changed =
        harness->wired != 0 ? board_drive_chips(harness->board, now_ns, pins) : 0;

    for (const dg_link *link = backpack->links; changed != 0 && link->from != 0; link++) {
        if (changed & link->to) levels ^= link->from;
    }
    return backpack->light_high ? levels & ~backpack->light : levels;
}

static void board_overhear_load(dg_load *load, uint64_t now_ns, uint32_t levels) {
    const dg_harness *harness = (const dg_harness *)load;
    const dg_board *board = harness->board;
    const dg_pins reading = DG_PIN_E | DG_PIN_RW;

    for (size_t i = 0; i < board->chip_count; i++) {
        dg_device *device = &board->chips[i]->device;
        const dg_pins pins = device->bus.pins;
        if ((pins & reading) == reading)
            device->port->overhear(device, now_ns, (pins & DG_PIN_RS) != 0,
                                   (uint8_t)board_harness_pins(harness, levels));
    }
}

static bool board_is_steady(const dg_board *board) {
    bool steady = true;
    for (size_t i = 0; i < board->bridge_count; i++)
        steady &= board->harnesses[i].bridge->device.gate.steady_pins != DG_UNSTEADY;
    for (size_t i = 0; i < board->chip_count && board->bridge_count == 0; i++)
        steady &= board->chips[i]->device.gate.steady_pins != DG_UNSTEADY;
    return steady;
}

static dg_pins board_tie_absent(const dg_board *board, uint64_t now_ns, dg_pins pins) {
    const dg_pins active = (pins ^ board->idle) & board->absent;
    if (active != 0)
        DG_REPORT(&board->chips[0]->device, DG_DIAG_ABSENT_PIN, now_ns, "pin",
                  "this module's connector has no %s, so that has no effect",
                  dg_port_label(board->port, active));
    return ((pins ^ active) & ~board->unwired) | (board->open_pins & board->unwired);
}

static bool board_is_read(const dg_device *device) {
    const dg_pins pins = device->bus.pins;
    const bool strobed = device->port->kind == DG_BUS_6800 ? (pins & DG_PIN_E) && (pins & DG_PIN_RW)
                                                           : !(pins & DG_PIN_RD);
    return strobed && dg_port_selected(device->port, pins);
}

static size_t board_count_readers(const dg_board *board) {
    size_t count = 0;
    for (size_t i = 0; i < board->chip_count; i++) count += board_is_read(&board->chips[i]->device);
    return count;
}

static dg_pins board_drive_connector(const dg_board *board, uint64_t now_ns, dg_pins pins) {
    const bool may_fight = board->watches_reads &&
                           ((pins ^ board->idle) & (DG_PIN_RW | DG_PIN_RD)) &&
                           board_count_readers(board) < 2;
    const dg_pins changed = board_drive_chips(board, now_ns, board_tie_absent(board, now_ns, pins));

    if (may_fight && board_count_readers(board) > 1)
        DG_REPORT(&board->chips[0]->device, DG_DIAG_STALE_READ, now_ns, "bus fight",
                  "several chips are selected for this read, and fight over the data pins");
    return changed;
}

static dg_pins board_drive(dg_gate *gate, uint64_t now_ns, dg_pins pins) {
    dg_board *board = (dg_board *)gate;
    /* The host cannot hold a shared output low: it is the chips' own, and pulled up. */
    const dg_pins released = pins | board->port->open_drain;

    dg_pins changed = 0;
    if (board->bridge_count == 0)
        changed = board_drive_connector(board, now_ns, board->answers ? pins : released);
    for (size_t i = 0; i < board->bridge_count; i++)
        changed |= board_drive_device(&board->harnesses[i].bridge->device, now_ns, pins);

    const dg_pins outputs = released ^ changed;
    return board_is_steady(board) ? dg_gate_steady(gate, pins, outputs)
                                  : dg_gate_unsteady(gate, outputs);
}

/* As a driver leaves a bridge: E low and the light on. */
static void board_preset(const dg_harness *harness) {
    const dg_backpack *backpack = harness->backpack;
    const uint32_t levels = backpack->light_high ? backpack->light : 0;

    harness->bridge->part->preset(harness->bridge, dg_backpack_outputs(backpack), levels);
    if (harness->wired != 0)
        board_inherit_chips(harness->board, board_harness_pins(harness, levels));
}

/* A strobe goes past the bridges. It stands for a driver's traffic, and so ends their power-on
 * state. */
static void board_write(dg_gate *gate, uint64_t now_ns, bool select, uint8_t data) {
    const dg_board *board = (const dg_board *)gate;
    dg_device *chip = &board->chips[board->selected]->device;
    const dg_pins wired =
        dg_board_has_backpack(board) ? board->harnesses[0].wired : ~board->unwired;

    for (const dg_harness *harness = board->harnesses;
         harness < board->harnesses + board->bridge_count; harness++) {
        const dg_bridge_part *part = harness->bridge->part;
        if (part->untouched != NULL ? part->untouched(harness->bridge)
                                    : harness->wired != 0 && chip->bus.inherited)
            board_preset(harness);
    }
    chip->gate.write(&chip->gate, now_ns, select,
                     (uint8_t)((data & wired) | (board->open_pins & ~wired)));
}

static uint8_t board_read(dg_gate *gate, uint64_t now_ns, bool select) {
    const dg_board *board = (const dg_board *)gate;
    dg_gate *chip = &board->chips[board->selected]->device.gate;
    return chip->read(chip, now_ns, select);
}

dg_gate *dg_board_strobe_gate(dg_board *board) {
    return board->bridge_count > 0 || board->unwired != 0
               ? &board->gate
               : &board->chips[board->selected]->device.gate;
}

dg_gate *dg_board_pin_gate(dg_board *board) {
    if (board->bridge_count == 1) return &board->harnesses[0].bridge->device.gate;

    const bool lone_chip = board->bridge_count == 0 && board->chip_count == 1 &&
                           board->sockets == NULL && (board->absent | board->unwired) == 0;
    return lone_chip && board->port->open_drain == 0 ? &board->chips[0]->device.gate : &board->gate;
}

dg_pins dg_board_held_pins(const dg_board *board) {
    if (board->bridge_count > 0) return board->harnesses[0].bridge->device.bus.pins;

    dg_pins pins = board->chips[0]->device.bus.pins;
    for (size_t i = 0; i < board->chip_count; i++)
        pins = dg_pins_with(pins, dg_board_socket(board, i).from, dg_board_socket(board, i).high);

    for (size_t i = 0; i < board->chip_count; i++) {
        const dg_socket socket = dg_board_socket(board, i);
        if (!(board->chips[i]->device.bus.pins & socket.to))
            pins = dg_pins_with(pins, socket.from, socket.low);
    }
    return pins;
}

void dg_board_inherit(dg_board *board, dg_pins pins) {
    board->gate.steady_pins = DG_UNSTEADY;
    if (board->bridge_count == 0) board_inherit_chips(board, pins);
    for (size_t i = 0; i < board->bridge_count; i++)
        dg_device_inherit(&board->harnesses[i].bridge->device, pins);
}

static uint8_t board_duty(const dg_bridge *bridge, uint64_t now_ns, uint32_t pin) {
    if (bridge->part->duty != NULL) return bridge->part->duty(bridge, now_ns, pin);
    return bridge->part->levels(bridge) & pin ? 0 : UINT8_MAX;
}

bool dg_board_colour(const dg_board *board, uint64_t now_ns, uint8_t *rgb) {
    for (const dg_harness *harness = board->harnesses;
         harness < board->harnesses + board->bridge_count; harness++) {
        if (harness->backpack->colours[0] == 0) continue;

        for (size_t i = 0; i < DG_COLOURS; i++)
            rgb[i] = board_duty(harness->bridge, now_ns, harness->backpack->colours[i]);
        return true;
    }
    return false;
}

/* A light that blinks is on at time 0. */
bool dg_board_light(const dg_board *board) {
    uint8_t rgb[DG_COLOURS];
    if (dg_board_colour(board, 0, rgb)) return (rgb[0] | rgb[1] | rgb[2]) != 0;

    const dg_harness *harness = &board->harnesses[0];
    if (!dg_board_has_backpack(board)) return true;
    const bool high = harness->bridge->part->levels(harness->bridge) & harness->backpack->light;
    return high == harness->backpack->light_high;
}

/* The controller pulls up all its inputs but E; an LED pulls its pin up, and a transistor down. */
static void board_pull(dg_harness *harness, uint8_t buttons) {
    const dg_backpack *backpack = harness->backpack;
    dg_load *load = &harness->load;
    load->pulled_up =
        backpack->light | backpack->colours[0] | backpack->colours[1] | backpack->colours[2];
    load->pulled_down = backpack->light_high ? backpack->light : 0;

    for (const dg_link *link = backpack->links; link->from != 0; link++)
        load->pulled_up |= link->to & (DG_PIN_E | DG_PIN_E2) ? 0 : link->from;
    for (size_t i = 0; i < DG_BUTTONS; i++)
        load->pulled_down |= buttons >> i & 1 ? backpack->buttons[i] : 0;
}

void dg_board_hold_buttons(dg_board *board, uint8_t buttons) {
    for (size_t i = 0; i < board->bridge_count; i++) board_pull(&board->harnesses[i], buttons);
}

void dg_board_unsteady(dg_board *board) {
    board->gate.steady_pins = DG_UNSTEADY;
    for (size_t i = 0; i < board->bridge_count; i++)
        board->harnesses[i].bridge->device.gate.steady_pins = DG_UNSTEADY;
    for (size_t i = 0; i < board->chip_count; i++)
        board->chips[i]->device.gate.steady_pins = DG_UNSTEADY;
}

static void board_refresh_device(dg_device *device, uint64_t now_ns, bool answered) {
    device->bus.latest_ns = now_ns;
    device->answered = answered;
}

static void board_limit_bridge(dg_bridge *bridge) {
    dg_device_limit(&bridge->device, &bridge->part->ac[bridge->device.context->low_supply]);
}

/* A bridge's latch says nothing of what a controller answered; only a read of its port does. */
void dg_board_refresh(dg_board *board, uint64_t now_ns) {
    dg_board_unsteady(board);
    for (size_t i = 0; i < board->bridge_count; i++) {
        board_refresh_device(&board->harnesses[i].bridge->device, now_ns, board->answers);
        board_limit_bridge(board->harnesses[i].bridge);
    }
    for (size_t i = 0; i < board->chip_count; i++) {
        board_refresh_device(&board->chips[i]->device, now_ns,
                             board->answers && board->bridge_count == 0);
        dg_chip_retime(board->chips[i]);
    }
}

size_t dg_board_size(const dg_circuit *circuit) {
    size_t size = circuit->chip_count * dg_align(circuit->part->ops->size);
    for (size_t i = 0; i < circuit->bridge_count; i++)
        size += dg_align(circuit->bridges[i].backpack->part->size);
    return size;
}

static void board_add_bridge(dg_board *board, dg_bridge *bridge, const dg_backpack *backpack,
                             uint8_t address) {
    const dg_bridge_part *part = backpack->part;
    dg_harness *harness = &board->harnesses[board->bridge_count++];
    *harness = (dg_harness){{board_drive_load, board_overhear_load, &board->chips[0]->device, 0, 0},
                            board,
                            bridge,
                            backpack,
                            dg_backpack_pins(backpack)};

    *bridge = (dg_bridge){
        .device = {.context = board->chips[0]->device.context,
                   .port = part->port,
                   .name = part->name != NULL ? part->name : board->chips[0]->device.name,
                   .address = address},
        .part = part,
        .load = &harness->load};
    dg_device_start(&bridge->device);
    board_limit_bridge(bridge);
    board_pull(harness, 0);
    part->power_on(bridge);
    if (harness->wired != 0)
        board_inherit_chips(board, board_harness_pins(harness, part->levels(bridge)));

    board->port = part->port;
    board->pins = part->port->pins;
    board->idle = 0;
}

void dg_board_init(dg_board *board, const dg_circuit *circuit, dg_context *context,
                   uint8_t *zeroed) {
    *board = (dg_board){.gate = {board_write, board_read, board_drive, DG_UNSTEADY, 0},
                        .sockets = circuit->sockets,
                        .open_pins = circuit->open_pins,
                        .absent = circuit->absent,
                        .unwired = circuit->unwired,
                        .chip_count = circuit->chip_count,
                        .watches_reads = circuit->part->ops->aim_bitmap != NULL};

    for (uint8_t i = 0; i < circuit->chip_count;
         i++, zeroed += dg_align(circuit->part->ops->size)) {
        board->chips[i] = (void *)zeroed;
        dg_chip_start(board->chips[i], circuit->part, context, i);
        board->chips[i]->device.address = circuit->addresses[i];
        context->addresses |= (uint8_t)(1U << circuit->addresses[i]);

        const dg_socket socket = dg_board_socket(board, i);
        board->port = board->chips[i]->device.port;
        board->idle |= board->port->idle & socket.to ? socket.high : socket.low;
        board->pins |= board->port->pins | socket.from;
    }

    for (size_t i = 0; i < circuit->bridge_count; i++) {
        const dg_backpack *backpack = circuit->bridges[i].backpack;
        board_add_bridge(board, (void *)zeroed, backpack, circuit->bridges[i].address);
        zeroed += dg_align(backpack->part->size);
    }
    board->idle |= (board->port->idle & ~dg_board_socket(board, 0).from) | board->open_pins;
    dg_board_inherit(board, board->idle);
}
