/* From dotglass-avr's options to a machine's plan. */
#ifndef DG_FRONT_SETUP_H
#define DG_FRONT_SETUP_H

#include "frontends/avr/machine.h"
#include "frontends/avr/sketch.h"
#include "frontends/common/files.h"

typedef struct setup {
    /* The options. */
    const char *path, *board_name, *shield, *mcu, *eeprom_path, *uart_path;
    tool_list wire_list, input_list, key_list;
    tool_texts uart_texts;
    uint64_t hz;

    const board_kind *named_board; /* by --board, or NULL */
    sketch source;
    firmware image;
    wires wiring;
    inputs world;
    typed typing;
    machine_plan plan;
} setup;

/* `self` must not move. `read` gets the files that are read. `live` says that there is a window. */
dg_status setup_plan(setup *self, const dg_lcd *lcd, bool live, tool_files *read, dg_error *error);

/* Takes the newest firmware and its EEPROM, if it is for the same MCU. A failure changes nothing.
 */
dg_status setup_reload(setup *self, dg_error *error);

#endif
