/* The family's figures. docs/accuracy.md says which rest on a datasheet. */
#include "emu/controllers/hd44780/hd44780.h"

#define HD44780_AC(cycle, e_high, t_as, t_ah, t_dsw, t_h)                                          \
    {                                                                                              \
        .cycle_ns = (cycle), .pulse_ns = (e_high), .address_setup_ns = (t_as),                     \
        .address_hold_ns = (t_ah), .data_setup_ns = (t_dsw), .data_hold_ns = (t_h)                 \
    }
#define HD44780U_5V HD44780_AC(500, 230, 40, 10, 80, 10)
#define HD44780U_3V HD44780_AC(1000, 450, 60, 20, 195, 10)

// clang-format off
const dg_part dg_hd44780_parts[DG_HD44780_PARTS] = {
    /*                                             oscillator in Hz                tenths of a clock: none, other,     power-on
     *                                                                             data, clear; AC lag: data, address  in ms */
    [DG_HD44780U] = {"HD44780U", &dg_hd44780_ops, {190000, 270000, 350000}, {0}, {0, 100, 100, 4100}, 15, 0,           10,
                     {HD44780U_5V, HD44780U_3V}, .evidence = NULL},
    [DG_HD44780]  = {"HD44780",  &dg_hd44780_ops, {190000, 250000, 350000}, {0}, {0, 100, 100, 4100}, 15, 0,           10,
                     {HD44780_AC(1000, 450, 140, 10, 195, 10), HD44780_AC(1000, 450, 140, 20, 195, 10)}, .evidence = NULL},
    [DG_SED1278]  = {"SED1278",  &dg_hd44780_ops, {190000, 270000, 350000}, {0}, {0, 100, 100, 4100}, 0, 50,           10,
                     {HD44780_AC(500, 220, 40, 10, 60, 10), HD44780U_3V}, .evidence = NULL},
    [DG_KS0066]   = {"KS0066",   &dg_hd44780_ops, {190000, 270000, 350000}, {0}, {0, 100, 110, 4100}, 0, 0,            10,
                     {HD44780U_5V, HD44780U_3V}, .evidence = NULL},
    [DG_ST7066U]  = {"ST7066U",  &dg_hd44780_ops, {190000, 270000, 350000}, {0}, {0, 100, 100, 4100}, 0, 0,            40,
                     {HD44780_AC(1200, 140, 0, 10, 40, 10), HD44780_AC(1200, 460, 0, 10, 80, 10)}, .evidence = NULL},
    [DG_SPLC780D] = {"SPLC780D", &dg_hd44780_ops, {190000, 270000, 350000}, {0}, {0, 100, 100, 4100}, 0, 0,            10,
                     {HD44780U_5V, HD44780U_3V}, .evidence = NULL},
};
// clang-format on
