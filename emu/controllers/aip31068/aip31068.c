#include "emu/controllers/aip31068/aip31068.h"

#include "emu/controllers/hd44780/hd44780.h"

const dg_part dg_aip31068_part = {
    .name = "AiP31068",
    .ops = &dg_hd44780_ops,
    .osc = {190000, 270000, 350000},
    .deciclocks = {[DG_PACE_SHORT] = 105, [DG_PACE_DATA] = 116, [DG_PACE_LONG] = 4130},
    .power_on_ms = 15,
    .write_only = true,
    .evidence = "good: its datasheet and its makers' drivers; no recording of a real bus",
};
