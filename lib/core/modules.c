/* Every module that has a name. Sizes are in micrometres. */
#include "emu/bridges/controlbyte/controlbyte.h"
#include "emu/bridges/pca9633/pca9633.h"
#include "emu/controllers/aip31068/aip31068.h"
#include "emu/controllers/eg7504c/eg7504c.h"
#include "emu/controllers/hd44780/hd44780.h"
#include "emu/controllers/ks0073/ks0073.h"
#include "emu/controllers/ks0108/ks0108.h"
#include "emu/controllers/pcd8544/pcd8544.h"
#include "emu/controllers/sed1200/sed1200.h"
#include "emu/controllers/sed1300/sed1300.h"
#include "emu/controllers/sed1520/sed1520.h"
#include "emu/controllers/st7032/st7032.h"
#include "emu/controllers/st7565r/st7565r.h"
#include "emu/controllers/st7920/st7920.h"
#include "emu/controllers/upd7228/upd7228.h"
#include "lib/core/catalogue.h"
#include "lib/core/chosen.h"
#include "lib/text/text.h"

const char *const dg_look_names[] = {"tn", "silver", "yellow-green", "blue", "ftn", NULL};

static const dg_fluid fluid_ea_d = {100, 100, 400, 400, 10};
static const dg_fluid fluid_ea_x = {150, 150, 600, 600, 10}; /* at 0 C, slowed as the EA-D is */
static const dg_fluid fluid_ea_c = {170, 150, 500, 350, 3};
static const dg_fluid fluid_graphic = {150, 300, 400, 860, 7}; /* all but 25 C is as the EG7504C */
static const dg_fluid fluid_eg = {150, 350, 400, 1000, 7};

#define PINS_DATA "D0 D1 D2 D3 D4 D5 D6 D7"
#define PINS_14 "VSS VDD VO RS R/W E " PINS_DATA

const dg_part *const dg_chip_choices = DG_CHOSEN(DG_WITH_HD44780, dg_hd44780_parts);
const char *const dg_chip_names[] = {"hd44780u", "hd44780",  "sed1278", "ks0066",
                                     "st7066u",  "splc780d", NULL};

static const dg_backpack fitted_front = {.part = &dg_controlbyte_part};
static const dg_backpack fitted_rgb = {.part = &dg_pca9633_part,
                                       .colours = {1U << 2, 1U << 1, 1U << 0}};

// clang-format off
/* Panels. A patch is {x, y, width, height in dots; chip, band, first tile or column; reversed, flipped}. */
#define PATCHES(...)       (const dg_patch[]){__VA_ARGS__, {0}}
#define CELLS(columns, rows, height, ...) {(uint16_t)(columns), (uint16_t)(rows), 5, height, PATCHES(__VA_ARGS__), false}
#define BLOCK(column, row, columns, rows, chip, band, first) \
    {(uint16_t)(5 * (column)), 8 * (row), (uint16_t)(5 * (columns)), (uint16_t)(8 * (rows)), chip, band, (uint16_t)(first), false, false}

/* A band a row; one row of two bands side by side; one row with three commons of the second band. */
#define LINES(c, r)        CELLS(c, r, 8, BLOCK(0, 0, c, r, 0, 0, 0))
#define HALVES(c)          CELLS(c, 1, 8, BLOCK(0, 0, (c) / 2, 1, 0, 0, 0), BLOCK((c) / 2, 0, (c) / 2, 1, 0, 1, 0))
#define TALL(c)            CELLS(c, 1, 11, {0, 0, 5 * (c), 11, 0, 0, 0, false, false})

/* The third and fourth rows continue the first two, or have a chip of their own. */
#define FOLDED(c, r)       CELLS(c, r, 8, BLOCK(0, 0, c, 2, 0, 0, 0), BLOCK(0, 2, c, (r) - 2, 0, 0, c))
#define STACKED(c, r)      CELLS(c, r, 8, BLOCK(0, 0, c, 2, 0, 0, 0), BLOCK(0, 2, c, (r) - 2, 1, 0, 0))

/* Bitmap chips of 50 columns behind character glass, each with its highest column at the left. */
#define N_16X1             CELLS(16, 1, 8, {0, 0, 40, 8, 0, 0, 0, true, false}, {40, 0, 40, 8, 0, 1, 0, true, false})
#define N_TWO_CHIPS(c, r, height) \
    CELLS(c, r, height, {0, 0, 50, (r) * (height), 0, 0, 0, true, false}, {50, 0, 5 * (c) - 50, (r) * (height), 1, 0, 100 - 5 * (c), true, false})

#define DOTS(width, height, ...) {width, height, 0, 0, PATCHES(__VA_ARGS__), true}
#define SLICE(chip, width, height) {(chip) * (width), 0, width, height, chip, 0, 0, false, false}

/* 256 by 32 cut in two; and an ST7565R's glass, with 128 of its 132 segments. */
#define ST7920_FOLDED      {16, 4, 8, 16, PATCHES({0, 0, 128, 32, 0, 0, 0, false, false}, {0, 32, 128, 32, 0, 0, 16, false, false}), true}
#define COMMONS_DOWN(first) DOTS(128, 64, {0, 0, 128, 64, 0, 0, first, true, false})
#define COMMONS_UP(y, height, band, first) {0, y, 128, height, 0, band, first, false, true}

#define SERIES(folder, part_, rom_, duty, glass) .part = DG_CHOSEN(DG_WITH_##folder, &(part_)), .rom = DG_ROM_##rom_, .least_duty = (duty), .fluid = &fluid_##glass
#define HD44780(part)      SERIES(HD44780, dg_hd44780_parts[DG_##part], A00, 0, ea_d)
#define KS0073             SERIES(KS0073, dg_ks0073_part, KS0073, 33, ea_d)
#define EPSON_5V           .supplies = DG_SUPPLIES_5V, .options = true
#define PINS_DIP6          "VSS VDD VO /RES RS(/CS) R/W(SID) E(SCLK) NC NC NC NC NC NC VSS D0(SOD) D1 D2 D3 D4 D5 D6 D7 LED+ LED-"

#define DOGM(part, duty)   SERIES(ST7032, part, ST7032, duty, ea_d), .pinout = "CAP1N CAP1P PSB VOUT VIN VDD VSS D7(SI) D6(SCL) D5 D4 D3 D2 D1 D0 E R/W CSB RS /RESET"
#define RGB(address)       SERIES(AIP31068, dg_aip31068_part, A00, 0, ea_d), .pinout = "?", .fitted = {{&fitted_front, 0x3E}, {&fitted_rgb, address}}

static const dg_series
    series_aqm     = {SERIES(ST7032, dg_st7032_part, ST7032, 17, ea_d), .pinout = "?", .fitted = {{&fitted_front, 0x3E}}, .low_supply = true},
    series_dogm1   = {DOGM(dg_st7036_part, 9)},
    series_dogm2   = {DOGM(dg_st7036_part, 17)},
    series_dogm3   = {DOGM(dg_st7036_three_line_part, 25)},
    series_rgb62   = {RGB(0x62)},
    series_rgb60   = {RGB(0x60)},
    series_generic = {HD44780(HD44780U), .pinout = PINS_14 " LED+ LED-"},
    series_dual    = {HD44780(HD44780U), .pinout = "?"},
    series_d       = {HD44780(SED1278), EPSON_5V, .pinout = PINS_14},
    series_ea      = {HD44780(HD44780), .pinout = PINS_14 " LED+ LED-"},
    series_ea18    = {HD44780(HD44780), .pinout = PINS_14 " LED+ LED- ? ?"},
    series_p3      = {KS0073, .pinout = PINS_14 " LED+ LED-", .absent = DG_PIN_RESET | DG_PIN_SCK},
    series_dip4    = {KS0073, .pinout = "VSS VDD VO RS(/CS) R/W(SID) E(SCLK) D0(SOD) D1 D2 D3 D4 D5 D6 D7 NC /RES LED+ LED-"},
    series_dip6    = {KS0073, .pinout = PINS_DIP6},
    series_dip6j   = {KS0073, .pinout = PINS_DIP6, .icons = 16},
    series_x17     = {SERIES(SED1300, dg_sed1300_part, SED1200_0B, 0, ea_x), EPSON_5V, .pinout = "VDD " PINS_DATA " A0 /WR /RD ENB /CS /RESET VOUT VSS"},
    series_x18     = {SERIES(SED1300, dg_sed1300_part, SED1200_0B, 0, ea_x), EPSON_5V, .pinout = "VDD /CS ENB /RD /WR A0 " PINS_DATA " NC /RESET VOUT VSS"},
    series_n       = {SERIES(UPD7228, dg_upd7228_part, UPD7228, 16, ea_x), .options = true, .pinout = "? ? ? ? ? ? ? ? /STB /BUSY D3 D2 D1 D0"},
    series_c       = {SERIES(SED1200, dg_sed1200_part, SED1200_0B, 0, ea_c), EPSON_5V, .pinout = "VDD VSS VOUT CLOCK /CS A0 /WR /RD D3 D2 D1 D0"},
    series_eg      = {SERIES(EG7504C, dg_eg7504c_part, NONE, 0, eg), .supplies = DG_SUPPLIES_3V3, .pinout = "VDD LED+ VSS VSS /RESET /CS /RD /WR A0 VSS " PINS_DATA};

/* An ST7565R's glass: mirrored, upside down, start line; bias of 1/7, ratio, volume. */
#define ST7565R(...)       SERIES(ST7565R, dg_st7565r_part, NONE, 65, graphic), SERIAL_3V3, .glass = &(const dg_st7565r_glass){__VA_ARGS__}
#define DOGM128            ST7565R(true, false, 0, {false, 7, 22})
#define SERIAL_3V3         .interface = DG_INTERFACE_SERIAL, .low_supply = true, .supplies = DG_SUPPLIES_3V3
#define KS0108             SERIES(KS0108, dg_ks0108_part, NONE, 0, graphic), .pinout = "?"
#define NOKIA(part)        SERIES(PCD8544, part, NONE, 0, graphic), SERIAL_3V3, .pinout = "RST CE DC DIN CLK VCC LED GND"

static const dg_series
    series_ks_high  = {KS0108, .selects = DG_SELECTS_HIGH},
    series_ks_low   = {KS0108, .selects = DG_SELECTS_LOW},
    series_st7920   = {SERIES(ST7920, dg_st7920_part, ST7920, 33, graphic), .pinout = "VSS VDD V0 RS(CS) RW(SID) E(SCLK) " PINS_DATA " PSB NC /RESET ? LED+ LED-"},
    series_dogm128  = {DOGM128, .pinout = "?", .one_bus = true},
    series_st7565r  = {DOGM128, .pinout = "?"},
    series_newhaven = {ST7565R(true, false, 0, {false, 5, 32}), .pinout = "?"},
    series_topway   = {ST7565R(false, true, 0, {false, 7, 21}), .pinout = "?"},
    series_adafruit = {ST7565R(false, true, 32, {true, 7, 24}), .pinout = "?"},
    series_pcd8544  = {NOKIA(dg_pcd8544_part)},
    series_st7576   = {NOKIA(dg_st7576_part)},
    series_sed1520  = {SERIES(SED1520, dg_sed1520_part, NONE, 0, graphic), .pinout = "?"},
    series_sed1520aa = {SERIES(SED1520, dg_sed1520aa_part, NONE, 0, graphic), .pinout = "?"};

#define TN(depth)             {"AR", DG_LOOK_TN, NULL, depth}
#define STN(depth)            {"AR-S", DG_LOOK_SILVER, NULL, depth}
#define EPSON(depth)          {TN(depth), STN(depth), {"RR-Y", DG_LOOK_YELLOW_GREEN, "yellow-green", (depth) + 2000}}
#define LED(suffix, depth)    {suffix, DG_LOOK_YELLOW_GREEN, "yellow-green", depth}
#define BLUE(depth)           {"NLW", DG_LOOK_BLUE, "white", depth}
#define PLAIN(light)          {"", DG_LOOK_FTN, light, 0}
#define SILVER(depth)         {"N", DG_LOOK_SILVER, NULL, depth}

#define DOGM128_SIZES         {55000, 43000}, {51000, 31000}, {360, 420}, 0, 15, {375, 435}, {PLAIN(NULL)}
#define ST7565R_SIZES         {0}, {0}, {400, 400}, 0, 30, {430, 430}, {PLAIN("white")}
#define NOKIA_GLASS           DOTS(84, 48, SLICE(0, 84, 48)), {45000, 45000}, {0}, {330, 390}, 0, 30, {360, 420}, {{"", DG_LOOK_SILVER, NULL, 0}}
#define SED1520_GLASS         DOTS(122, 32, SLICE(0, 61, 32), SLICE(1, 61, 32)), {0}, {60200, 18000}, {400, 400}, 0, 40, {440, 440}, {LED("", 0)}

const dg_model dg_models[] = {
    /* stem         series        panel                   outline          viewing area     cell          body  gap pitch */
    {"EA-D16015",   &series_d,    HALVES(16),             {80000, 36000},  {64500, 13800},  {3070, 6560}, 0,    80, {0}, EPSON(10300)},
    {"EA-D16025",   &series_d,    LINES(16, 2),           {84000, 44000},  {61000, 15800},  {2960, 5560}, 0,    40, {0}, EPSON(10300)},
    {"EA-D20025",   &series_d,    LINES(20, 2),           {116000, 37000}, {83000, 18600},  {3200, 5550}, 0,    50, {0}, EPSON(10300)},
    {"EA-D20040",   &series_d,    FOLDED(20, 4),          {98000, 60000},  {76000, 25200},  {3010, 4840}, 0,    40, {0}, {TN(12000), STN(12000)}},
    {"EA-D24016",   &series_d,    TALL(24),               {126000, 36000}, {100000, 13800}, {3150, 8700}, 0,    100, {0}, {TN(10100)}},
    {"EA-D24025",   &series_d,    LINES(24, 2),           {118000, 36000}, {93500, 15800},  {3200, 5550}, 0,    50, {0}, {TN(10500), STN(10500)}},
    {"EA-D40016",   &series_d,    TALL(40),               {182000, 33500}, {154400, 15800}, {3150, 8700}, 0,    100, {0}, {TN(10800)}},
    {"EA-D40025",   &series_d,    LINES(40, 2),           {182000, 33500}, {154400, 15800}, {3200, 5550}, 0,    50, {0}, EPSON(10800)},
    {"EA-X16017",   &series_x17,  LINES(16, 1),           {80000, 36000},  {61000, 16000},  {2900, 6200}, 4800, 100, {0}, {TN(11100)}},
    {"EA-X16027",   &series_x17,  LINES(16, 2),           {80000, 36000},  {61000, 16000},  {2900, 5300}, 4100, 100, {0}, {TN(11100)}},
    {"EA-X20017",   &series_x18,  LINES(20, 1),           {120000, 36000}, {88200, 20000},  {3400, 6650}, 5150, 100, {0}, {TN(11100)}},
    {"EA-X20027",   &series_x18,  LINES(20, 2),           {120000, 36000}, {88200, 20000},  {3400, 6650}, 5150, 100, {0}, {TN(11100)}},
    {"EA-X24017",   &series_x18,  LINES(24, 1),           {120000, 36000}, {93000, 20000},  {2900, 5750}, 4450, 100, {0}, {TN(11100)}},
    {"EA-X40017",   &series_x18,  LINES(40, 1),           {188000, 36000}, {156000, 20000}, {3000, 6200}, 4800, 100, {0}, {TN(11100)}},
    {"EA-X40027",   &series_x18,  LINES(40, 2),           {188000, 36000}, {156000, 20000}, {3000, 6200}, 4800, 100, {0}, {TN(11100)}},
    {"EA-N16015",   &series_n,    N_16X1,                 {80000, 36000},  {61000, 16000},  {2900, 6200}, 4800, 100, {0}, {TN(9500)}},
    {"EA-N16025",   &series_n,    N_TWO_CHIPS(16, 2, 8),  {80000, 36000},  {61000, 16000},  {2900, 5300}, 4100, 100, {0}, {TN(9500)}},
    {"EA-N20016",   &series_n,    N_TWO_CHIPS(20, 1, 11), {120000, 36000}, {88200, 20000},  {2900, 7700}, 6400, 100, {0}, {TN(11600)}},
    {"EA-N20025",   &series_n,    N_TWO_CHIPS(20, 2, 8),  {120000, 36000}, {88200, 20000},  {3400, 6650}, 5150, 100, {0}, {TN(11600)}},
    {"EA-C20017",   &series_c,    HALVES(20),             {100000, 22000}, {70000, 10000},  {2750, 5550}, 4450, 50, {3300, 0}, {TN(9400)}},
    {"EA-C20017AR-B", &series_c,  HALVES(20),             {125000, 30300}, {97000, 10500},  {3650, 6900}, 5500, 100, {0}, {{"", DG_LOOK_TN, NULL, 11200}}},
    {"EA P204-3",   &series_p3,   LINES(20, 4),           {65000, 30000},  {46000, 18400},  {1820, 3200}, 0,    30, {0}, {LED("NLED", 8500)}},
    {"EA DIP204-4", &series_dip4, LINES(20, 4),           {68000, 27000},  {61000, 19000},  {2320, 3730}, 0,    30, {2850, 4160}, {LED("NLED", 10800), LED("HNLED", 10800)}},
    {"EA DIP204B-4", &series_dip4, LINES(20, 4),           {75000, 27000},  {61000, 19000},  {2320, 3730}, 0,    30, {2850, 4160}, {BLUE(10800)}},
    {"EA DIP204B-6", &series_dip6, LINES(20, 4),           {75000, 46000},  {61000, 38000},  {2370, 6450}, 0,    30, {2840, 9070}, {BLUE(10800)}},
    {"EA P204-4",   &series_ea,   FOLDED(20, 4),          {77000, 47000},  {60000, 22000},  {2350, 4000}, 0,    50, {0}, {{"N", DG_LOOK_YELLOW_GREEN, NULL, 9600}, LED("NLED", 14200)}},
    {"EA P204-",    &series_ea,   FOLDED(20, 4),          {98000, 60000},  {76000, 25200},  {2950, 4750}, 0,    50, {0}, {SILVER(10500), LED("NLED", 13300)}},
    {"EA E204-",    &series_ea,   FOLDED(20, 4),          {98000, 60000},  {76000, 25200},  {2950, 4750}, 0,    50, {0}, {BLUE(15000)}},
    {"EA W204-",    &series_ea,   FOLDED(20, 4),          {98000, 60000},  {77000, 25200},  {2950, 4750}, 0,    50, {0}, {LED("NLED", 13500)}},
    {"EA P204-B",   &series_ea18, FOLDED(20, 4),          {146000, 62500}, {123000, 42500}, {4900, 9200}, 0,    80, {0}, {LED("HNLED", 13100)}},
    {"EA T204B-B",  &series_ea,   FOLDED(20, 4),          {146000, 62500}, {123000, 42500}, {4900, 9200}, 0,    80, {0}, {BLUE(13500)}},
    {"EA W204-B",   &series_ea18, FOLDED(20, 4),          {146000, 62500}, {123000, 42500}, {4900, 9200}, 0,    80, {0}, {LED("NLED", 13500)}},
    {"EA 8204-C",   &series_ea,   FOLDED(20, 4),          {182000, 90000}, {147000, 65400}, {5900, 12700}, 0,   100, {0}, {SILVER(0), LED("NLED", 14000)}},
    {"EG7504C",     &series_eg,   DOTS(320, 200, SLICE(0, 320, 200)),        {0},            {0},             {165, 165},   0,    15, {180, 180}, {{"-RS", DG_LOOK_FTN, "yellow-green", 0}}},
    {"EA DIP204J-6", &series_dip6j, LINES(20, 4),          {75000, 46000},  {61000, 38000},  {2370, 6450}, 0,    30, {2840, 9070}, {BLUE(10800)}},
    {"AQM0802",     &series_aqm,  LINES(8, 2),            {0},             {0},             {2450, 4150}, 0,    50, {0}, {PLAIN(NULL)}},
    {"AQM1602",     &series_aqm,  LINES(16, 2),           {0},             {0},             {2950, 5550}, 0,    50, {0}, {PLAIN(NULL)}},
    {"EA DOGM081",  &series_dogm1, LINES(8, 1),           {0},             {51000, 14500},  {4970, 11970}, 0,   30, {6020, 0}, {PLAIN(NULL)}},
    {"EA DOGM162",  &series_dogm2, LINES(16, 2),          {0},             {51000, 14500},  {2470, 5570}, 0,    30, {3030, 6430}, {PLAIN(NULL)}},
    {"EA DOGM163",  &series_dogm3, LINES(16, 3),          {0},             {51000, 14500},  {2470, 3650}, 0,    30, {3030, 4180}, {PLAIN(NULL)}},
    {"grove-rgb",   &series_rgb62, LINES(16, 2),          {0},             {0},             {2950, 5550}, 0,    50, {0}, {PLAIN("rgb")}},
    {"dfrobot-rgb", &series_rgb60, LINES(16, 2),          {0},             {0},             {2950, 5550}, 0,    50, {0}, {PLAIN("rgb")}},
    {"waveshare-rgb", &series_rgb60, LINES(16, 2),        {0},             {0},             {2950, 5550}, 0,    50, {0}, {PLAIN("rgb")}},
    {"ks0108-128x64", &series_ks_high, DOTS(128, 64, SLICE(0, 64, 64), SLICE(1, 64, 64)), {93000, 70000}, {72000, 40000}, {480, 480}, 0, 40, {520, 520}, {LED("", 0)}},
    {"ks0108-192x64", &series_ks_low, DOTS(192, 64, SLICE(0, 64, 64), SLICE(1, 64, 64), SLICE(2, 64, 64)), {0}, {0}, {480, 480}, 0, 40, {520, 520}, {LED("", 0)}},
    {"st7920-128x64", &series_st7920, ST7920_FOLDED,      {93000, 70000},  {73000, 39000},  {4120, 8280}, 0,    40, {4160, 8320}, {{"", DG_LOOK_BLUE, "white", 0}}},
    {"EA DOGM128-6", &series_dogm128, COMMONS_DOWN(4),    DOGM128_SIZES},
    {"st7565r-128x64", &series_st7565r, COMMONS_DOWN(4),  DOGM128_SIZES},
    {"NHD-C12864",  &series_newhaven, COMMONS_DOWN(0),    ST7565R_SIZES},
    {"LM6059BCW",   &series_topway, DOTS(128, 64, COMMONS_UP(0, 64, 7, 0)), ST7565R_SIZES},
    {"ERC12864",    &series_topway, DOTS(128, 64, COMMONS_UP(0, 64, 7, 0)), ST7565R_SIZES},
    {"adafruit-st7565", &series_adafruit, DOTS(128, 64, COMMONS_UP(0, 32, 3, 1), COMMONS_UP(32, 32, 7, 1)), ST7565R_SIZES},
    {"pcd8544-84x48", &series_pcd8544, NOKIA_GLASS},
    {"nokia5110",   &series_pcd8544, NOKIA_GLASS},
    {"st7576-84x48", &series_st7576, NOKIA_GLASS},
    {"sed1520-122x32", &series_sed1520, SED1520_GLASS},
    {"sed1520aa-122x32", &series_sed1520aa, SED1520_GLASS},
    {0},
};
// clang-format on

dg_status dg_design_generic(dg_design *design, unsigned columns, unsigned rows, bool linear,
                            dg_error *error) {
    if (columns < 1 || rows < 1 || rows > 4 || columns > (rows == 1 ? 80U : 40U)) {
        return dg_fail(
            error, DG_ERROR_MODULE,
            "HD44780s cannot drive %ux%u: they reach 80x1, 40x2 and 40x4 (columns come first)",
            columns, rows);
    }

    const bool may_be_halves = columns == 16 && rows == 1;
    const bool two_chips = rows > 2 && columns > 20;
    const dg_panel lines = LINES(columns, rows);
    const dg_panel halves = HALVES(columns);
    const dg_panel folded = FOLDED(columns, rows);
    const dg_panel stacked = STACKED(columns, rows);

    char name[DG_NAME_SIZE];
    dg_text text = dg_text_on(name, sizeof name);
    dg_text_add(&text, "%ux%u%s", columns, rows, may_be_halves && linear ? "-linear" : "");

    dg_model model = {.stem = name,
                      .series = two_chips ? &series_dual : &series_generic,
                      .panel = may_be_halves && !linear ? halves : lines,
                      .cell = {2950, rows > 2 ? 4750 : 5550},
                      .gap_um = 50,
                      .variants = {LED("", 0)}};
    if (rows > 2) model.panel = two_chips ? stacked : folded;

    dg_design_from(design, &model, 0);
    design->model.stem = NULL;
    return DG_OK;
}
