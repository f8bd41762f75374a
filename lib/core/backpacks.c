/* Every backpack that has a name. */
#include "emu/bridges/pcf8574/pcf8574.h"
#include "lib/core/catalogue.h"

#define BACKPACK_BIT(n) (1U << (n))

/* The port bits of RS, R/W and E, and that of DB4, which DB5 to DB7 follow. */
#define BACKPACK_LINKS(rs, rw, e, d4)                                                              \
    {                                                                                              \
        {BACKPACK_BIT(rs), DG_PIN_RS}, {BACKPACK_BIT(rw), DG_PIN_RW}, {BACKPACK_BIT(e), DG_PIN_E}, \
            {BACKPACK_BIT(d4), 0x10}, {BACKPACK_BIT((d4) + 1), 0x20},                              \
            {BACKPACK_BIT((d4) + 2), 0x40}, {                                                      \
            BACKPACK_BIT((d4) + 3), 0x80                                                           \
        }                                                                                          \
    }

const char *const dg_backpack_names[] = {"ywrobot", "lcm1602", "mjkdz", "lcdxio", "joy-it", NULL};

const dg_backpack dg_backpacks[] = {
    {&dg_pcf8574_part, BACKPACK_LINKS(0, 1, 2, 4), BACKPACK_BIT(3), true},
    {&dg_pcf8574_part, BACKPACK_LINKS(0, 1, 2, 4), BACKPACK_BIT(3), false},
    {&dg_pcf8574_part, BACKPACK_LINKS(6, 5, 4, 0), BACKPACK_BIT(7), false},
    {&dg_pcf8574_part, BACKPACK_LINKS(4, 5, 6, 0), BACKPACK_BIT(7), false},
    {&dg_pcf8574_part, BACKPACK_LINKS(4, 5, 7, 0), 0, false},
};

_Static_assert(DG_COUNT(dg_backpack_names) == DG_COUNT(dg_backpacks) + 1, "a name for each row");
