/* A backpack that is wired its own way: CHIP:PIN=BIT,... */
#ifndef DG_CORE_WIRING_H
#define DG_CORE_WIRING_H

#include "lib/core/catalogue.h"
#include "lib/text/text.h"

/* Adds one item of the list; the first starts with the chip. */
bool dg_backpack_take(dg_backpack *backpack, bool first, const char *item);
void dg_backpack_add_text(const dg_backpack *backpack, dg_text *text);

/* The LCD's pins that it reaches. */
dg_pins dg_backpack_pins(const dg_backpack *backpack);

/* The port bits that drive a pin or a light. */
uint32_t dg_backpack_outputs(const dg_backpack *backpack);

#endif
