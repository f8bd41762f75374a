/* Every backpack that has a name, and every bridge that a user can wire. */
#include "emu/bridges/hc595/hc595.h"
#include "emu/bridges/mcp230xx/mcp230xx.h"
#include "emu/bridges/pcf8574/pcf8574.h"
#include "lib/core/catalogue.h"

// clang-format off
#define BACKPACK_BIT(n) (1U << (n))

/* The port bits of RS and E, and of DB4 to DB7; and that of R/W, where it is not grounded. */
#define BACKPACK_LINKS(rs, e, d4, d5, d6, d7) \
    {BACKPACK_BIT(rs), DG_PIN_RS}, {BACKPACK_BIT(e), DG_PIN_E}, {BACKPACK_BIT(d4), 0x10}, {BACKPACK_BIT(d5), 0x20}, {BACKPACK_BIT(d6), 0x40}, {BACKPACK_BIT(d7), 0x80}
#define BACKPACK_RW(n) {BACKPACK_BIT(n), DG_PIN_RW}

const char *const dg_backpack_names[] = {"ywrobot", "lcm1602", "mjkdz", "lcdxio", "joy-it",
                                         "adafruit", "adafruit-shield", "adafruit-spi", NULL};

const dg_backpack dg_backpacks[] = {
    {&dg_pcf8574_part,  {BACKPACK_LINKS(0, 2, 4, 5, 6, 7), BACKPACK_RW(1)}, .light = BACKPACK_BIT(3), .light_high = true},
    {&dg_pcf8574_part,  {BACKPACK_LINKS(0, 2, 4, 5, 6, 7), BACKPACK_RW(1)}, .light = BACKPACK_BIT(3)},
    {&dg_pcf8574_part,  {BACKPACK_LINKS(6, 4, 0, 1, 2, 3), BACKPACK_RW(5)}, .light = BACKPACK_BIT(7)},
    {&dg_pcf8574_part,  {BACKPACK_LINKS(4, 6, 0, 1, 2, 3), BACKPACK_RW(5)}, .light = BACKPACK_BIT(7)},
    {&dg_pcf8574_part,  {BACKPACK_LINKS(4, 7, 0, 1, 2, 3), BACKPACK_RW(5)}, .light = 0},
    {&dg_mcp23008_part, {BACKPACK_LINKS(1, 2, 3, 4, 5, 6)},        .light = BACKPACK_BIT(7), .light_high = true},
    {&dg_mcp23017_part, {BACKPACK_LINKS(15, 13, 12, 11, 10, 9), BACKPACK_RW(14)}, .colours = {BACKPACK_BIT(6), BACKPACK_BIT(7), BACKPACK_BIT(8)},
                        .buttons = {BACKPACK_BIT(0), BACKPACK_BIT(1), BACKPACK_BIT(2), BACKPACK_BIT(3), BACKPACK_BIT(4)}},
    {&dg_hc595_part,    {BACKPACK_LINKS(1, 2, 6, 5, 4, 3)},        .light = BACKPACK_BIT(7), .light_high = true},
};
// clang-format on

_Static_assert(DG_COUNT(dg_backpack_names) == DG_COUNT(dg_backpacks) + 1, "a name for each row");

const dg_bridge_part *const dg_bridge_parts[] = {&dg_pcf8574_part, &dg_mcp23008_part,
                                                 &dg_mcp23017_part, &dg_hc595_part, NULL};
