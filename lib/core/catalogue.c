/* Every module that has a name. Sizes are in micrometres. */
#include "emu/controllers/eg7504c/eg7504c.h"
#include "emu/controllers/ks0073/ks0073.h"
#include "emu/controllers/sed1200/sed1200.h"
#include "emu/controllers/sed1300/sed1300.h"
#include "emu/controllers/upd7228/upd7228.h"
#include "lib/core/lcd.h"
#include "lib/text/names.h"

const char *const dg_look_names[] = {"tn", "silver", "yellow-green", "blue", "ftn", NULL};

static const dg_fluid fluid_ea_d = {100, 100, 400, 400, 10};
static const dg_fluid fluid_ea_x = {150, 150, 600, 600, 10}; /* at 0 C, slowed as the EA-D is */
static const dg_fluid fluid_ea_c = {170, 150, 500, 350, 3};
static const dg_fluid fluid_eg = {150, 350, 400, 1000, 7};

#define PINS_DATA "D0 D1 D2 D3 D4 D5 D6 D7"
#define PINS_14 "VSS VDD VO RS R/W E " PINS_DATA

// clang-format off
static const dg_series
    series_generic = {&dg_hd44780_parts[DG_HD44780U], DG_ROM_A00, 0, &fluid_ea_d, PINS_14 " LED+ LED-"},
    series_dual    = {&dg_hd44780_parts[DG_HD44780U], DG_ROM_A00, 0, &fluid_ea_d, "?"},
    series_d       = {&dg_hd44780_parts[DG_SED1278], DG_ROM_A00, 0, &fluid_ea_d, PINS_14},
    series_ea      = {&dg_hd44780_parts[DG_HD44780], DG_ROM_A00, 0, &fluid_ea_d, PINS_14 " LED+ LED-"},
    series_p3      = {&dg_ks0073_part, DG_ROM_KS0073, 33, &fluid_ea_d, PINS_14 " LED+ LED-"},
    series_dip4    = {&dg_ks0073_part, DG_ROM_KS0073, 33, &fluid_ea_d,
                      "VSS VDD VO RS(/CS) R/W(SID) E(SCLK) D0(SOD) D1 D2 D3 D4 D5 D6 D7 NC /RES LED+ LED-"},
    series_dip6    = {&dg_ks0073_part, DG_ROM_KS0073, 33, &fluid_ea_d,
                      "VSS VDD VO /RES RS(/CS) R/W(SID) E(SCLK) NC NC NC NC NC NC VSS D0(SOD) D1 D2 D3 D4 D5 D6 D7 LED+ LED-"},
    series_x17     = {&dg_sed1300_part, DG_ROM_SED1200_0B, 0, &fluid_ea_x, "VDD " PINS_DATA " A0 /WR /RD ENB /CS /RESET VOUT VSS"},
    series_x18     = {&dg_sed1300_part, DG_ROM_SED1200_0B, 0, &fluid_ea_x, "VDD /CS ENB /RD /WR A0 " PINS_DATA " NC /RESET VOUT VSS"},
    series_n       = {&dg_upd7228_part, DG_ROM_UPD7228, 16, &fluid_ea_x, "? ? ? ? ? ? ? ? /STB /BUSY D3 D2 D1 D0"},
    series_c       = {&dg_sed1200_part, DG_ROM_SED1200_0B, 0, &fluid_ea_c, "VDD VSS VOUT CLOCK /CS A0 /WR /RD D3 D2 D1 D0"},
    series_eg      = {&dg_eg7504c_part, DG_ROM_NONE, 0, &fluid_eg, "VDD LED+ VSS VSS /RESET /CS /RD /WR A0 VSS " PINS_DATA};

#define TN(depth)             {"AR", DG_LOOK_TN, false, depth}
#define STN(depth)            {"AR-S", DG_LOOK_SILVER, false, depth}
#define EPSON(depth)          {TN(depth), STN(depth), {"RR-Y", DG_LOOK_YELLOW_GREEN, true, (depth) + 2000}}
#define LED(suffix, depth)    {suffix, DG_LOOK_YELLOW_GREEN, true, depth}
#define BLUE(depth)           {"NLW", DG_LOOK_BLUE, true, depth}
#define SILVER(depth)         {"N", DG_LOOK_SILVER, false, depth}

static const dg_model catalogue_models[] = {
    /* stem         series        cells  wiring             outline          viewing area     cell          body  gap pitch */
    {"EA-D16015",   &series_d,    16, 1, DG_WIRING_HALVES,  {80000, 36000},  {64500, 13800},  {3070, 6560}, 0,    80, {0}, EPSON(10300)},
    {"EA-D16025",   &series_d,    16, 2, DG_WIRING_LINES,   {84000, 44000},  {61000, 15800},  {2960, 5560}, 0,    40, {0}, EPSON(10300)},
    {"EA-D20025",   &series_d,    20, 2, DG_WIRING_LINES,   {116000, 37000}, {83000, 18600},  {3200, 5550}, 0,    50, {0}, EPSON(10300)},
    {"EA-D20040",   &series_d,    20, 4, DG_WIRING_FOLDED,  {98000, 60000},  {76000, 25200},  {3010, 4840}, 0,    40, {0}, {TN(12000), STN(12000)}},
    {"EA-D24016",   &series_d,    24, 1, DG_WIRING_TALL,    {126000, 36000}, {100000, 13800}, {3150, 8700}, 0,    50, {0}, {TN(10100)}},
    {"EA-D24025",   &series_d,    24, 2, DG_WIRING_LINES,   {118000, 36000}, {93500, 15800},  {3200, 5550}, 0,    50, {0}, {TN(10500), STN(10500)}},
    {"EA-D40016",   &series_d,    40, 1, DG_WIRING_TALL,    {182000, 33500}, {154400, 15800}, {3150, 8800}, 0,    50, {0}, {TN(10800)}},
    {"EA-D40025",   &series_d,    40, 2, DG_WIRING_LINES,   {182000, 33500}, {154400, 15800}, {3200, 5550}, 0,    50, {0}, EPSON(10800)},
    {"EA-X16017",   &series_x17,  16, 1, DG_WIRING_LINES,   {80000, 36000},  {61000, 16000},  {2900, 6200}, 4800, 100, {0}, {TN(11100)}},
    {"EA-X16027",   &series_x17,  16, 2, DG_WIRING_LINES,   {80000, 36000},  {61000, 16000},  {2900, 5300}, 4100, 100, {0}, {TN(11100)}},
    {"EA-X20017",   &series_x18,  20, 1, DG_WIRING_LINES,   {120000, 36000}, {88200, 20000},  {3400, 6650}, 5150, 100, {0}, {TN(11100)}},
    {"EA-X20027",   &series_x18,  20, 2, DG_WIRING_LINES,   {120000, 36000}, {88200, 20000},  {3400, 6650}, 5150, 100, {0}, {TN(11100)}},
    {"EA-X24017",   &series_x18,  24, 1, DG_WIRING_LINES,   {120000, 36000}, {93000, 20000},  {2900, 5750}, 4450, 100, {0}, {TN(11100)}},
    {"EA-X40017",   &series_x18,  40, 1, DG_WIRING_LINES,   {188000, 36000}, {156000, 20000}, {3000, 6200}, 4800, 100, {0}, {TN(11100)}},
    {"EA-X40027",   &series_x18,  40, 2, DG_WIRING_LINES,   {188000, 36000}, {156000, 20000}, {3000, 6200}, 4800, 100, {0}, {TN(11100)}},
    {"EA-N16015",   &series_n,    16, 1, DG_WIRING_HALVES,  {80000, 36000},  {61000, 16000},  {2900, 6200}, 4800, 100, {0}, {TN(9500)}},
    {"EA-N16025",   &series_n,    16, 2, DG_WIRING_LINES,   {80000, 36000},  {61000, 16000},  {2900, 5300}, 4100, 100, {0}, {TN(9500)}},
    {"EA-N20016",   &series_n,    20, 1, DG_WIRING_TALL,    {120000, 36000}, {88200, 20000},  {2900, 7700}, 0,    100, {0}, {TN(11600)}},
    {"EA-N20025",   &series_n,    20, 2, DG_WIRING_LINES,   {120000, 36000}, {88200, 20000},  {3400, 6650}, 5150, 100, {0}, {TN(11600)}},
    {"EA-C20017",   &series_c,    20, 1, DG_WIRING_HALVES,  {100000, 22000}, {70000, 10000},  {2750, 5550}, 4450, 50, {3300, 0}, {TN(9400)}},
    {"EA-C20017AR-B", &series_c,  20, 1, DG_WIRING_HALVES,  {125000, 30300}, {97000, 10500},  {3650, 6900}, 5500, 100, {0}, {{"", DG_LOOK_TN, false, 11200}}},
    {"EA P204-3",   &series_p3,   20, 4, DG_WIRING_LINES,   {65000, 30000},  {46000, 18400},  {1820, 3200}, 0,    30, {0}, {LED("NLED", 8500)}},
    {"EA DIP204-4", &series_dip4, 20, 4, DG_WIRING_LINES,   {68000, 27000},  {61000, 19000},  {2320, 3730}, 0,    30, {2850, 4160}, {LED("NLED", 10800), LED("HNLED", 10800)}},
    {"EA DIP204B-4", &series_dip4, 20, 4, DG_WIRING_LINES,  {75000, 27000},  {61000, 19000},  {2320, 3730}, 0,    30, {2850, 4160}, {BLUE(10800)}},
    {"EA DIP204B-6", &series_dip6, 20, 4, DG_WIRING_LINES,  {75000, 46000},  {61000, 38000},  {2370, 6450}, 0,    30, {2840, 9070}, {BLUE(10800)}},
    {"EA P204-4",   &series_ea,   20, 4, DG_WIRING_FOLDED,  {77000, 47000},  {60000, 22000},  {2350, 4000}, 0,    50, {0}, {{"N", DG_LOOK_YELLOW_GREEN, false, 9600}, LED("NLED", 14200)}},
    {"EA P204-",    &series_ea,   20, 4, DG_WIRING_FOLDED,  {98000, 60000},  {76000, 25200},  {2950, 4750}, 0,    50, {0}, {SILVER(10500), LED("NLED", 13300)}},
    {"EA E204-",    &series_ea,   20, 4, DG_WIRING_FOLDED,  {98000, 60000},  {76000, 25200},  {2950, 4750}, 0,    50, {0}, {BLUE(15000)}},
    {"EA W204-",    &series_ea,   20, 4, DG_WIRING_FOLDED,  {98000, 60000},  {77000, 25200},  {2950, 4750}, 0,    50, {0}, {LED("NLED", 13500)}},
    {"EA P204-B",   &series_ea,   20, 4, DG_WIRING_FOLDED,  {146000, 62500}, {123000, 42500}, {4900, 9200}, 0,    80, {0}, {LED("HNLED", 13100)}},
    {"EA T204B-B",  &series_ea,   20, 4, DG_WIRING_FOLDED,  {146000, 62500}, {123000, 42500}, {4900, 9200}, 0,    80, {0}, {BLUE(13500)}},
    {"EA W204-B",   &series_ea,   20, 4, DG_WIRING_FOLDED,  {146000, 62500}, {123000, 42500}, {4900, 9200}, 0,    80, {0}, {LED("NLED", 13500)}},
    {"EA 8204-C",   &series_ea,   20, 4, DG_WIRING_FOLDED,  {182000, 90000}, {147000, 65400}, {5900, 12700}, 0,   100, {0}, {SILVER(0), LED("NLED", 14000)}},
    {"EG7504C",     &series_eg,   320, 200, DG_WIRING_PAGES, {0},            {0},             {165, 165},   0,    15, {180, 180}, {{"-RS", DG_LOOK_FTN, true, 0}}},
};
// clang-format on

static const char *const catalogue_geometries[] = {"8x1",  "8x2",  "12x2", "16x1", "16x1-linear",
                                                   "16x2", "16x4", "20x1", "20x2", "20x4",
                                                   "24x2", "40x1", "40x2", "40x4"};

/* Part number `index`, counting variants. */
static bool catalogue_part(size_t index, dg_design *design) {
    for (size_t i = 0; i < DG_COUNT(catalogue_models); i++) {
        const dg_model *model = &catalogue_models[i];
        for (size_t v = 0; v < DG_COUNT(model->variants) && model->variants[v].suffix != NULL;
             v++) {
            if (index-- > 0) continue;
            design->model = *model;
            design->variant = model->variants[v];
            dg_text name = dg_text_on(design->name, sizeof design->name);
            dg_text_add(&name, "%s%s", model->stem, design->variant.suffix);
            return true;
        }
    }
    return false;
}

size_t dg_catalogue_name(size_t index, char *text, size_t size) {
    dg_text out = dg_text_on(text, size);
    dg_design design;
    if (index < DG_COUNT(catalogue_geometries))
        dg_text_add(&out, "%s", catalogue_geometries[index]);
    else if (catalogue_part(index - DG_COUNT(catalogue_geometries), &design))
        dg_text_add(&out, "%s", design.name);
    return out.length;
}

static const char *catalogue_number(const char *text, unsigned *value) {
    *value = 0;
    while (dg_is_filler(*text)) text++;
    if (!dg_is_digit(*text)) return NULL;
    for (; dg_is_digit(*text); text++)
        *value = *value > 9999 ? *value : *value * 10 + (unsigned)(*text - '0');
    while (dg_is_filler(*text)) text++;
    return text;
}

/* COLSxROWS, with x or the multiplication sign, and then "linear" or nothing. */
static bool catalogue_parse_geometry(const char *name, unsigned *columns, unsigned *rows,
                                     bool *linear) {
    name = catalogue_number(name, columns);
    if (name == NULL) return false;
    if (dg_lower(*name) == 'x') name += 1;
    else if (name[0] == '\xC3' && name[1] == '\x97') name += 2;
    else return false;
    name = catalogue_number(name, rows);
    if (name == NULL) return false;
    *linear = *rows == 1 && dg_same_name(name, "linear");
    return *linear || *name == '\0';
}

static dg_status catalogue_generic(unsigned columns, unsigned rows, bool linear, dg_design *design,
                                   dg_error *error) {
    if (columns < 1 || rows < 1 || rows > 4 || columns > (rows == 1 ? 80U : 40U)) {
        return dg_fail(
            error, DG_ERROR_MODULE,
            "HD44780s cannot drive %ux%u: they reach 80x1, 40x2 and 40x4 (columns come first)",
            columns, rows);
    }
    const bool halves = columns == 16 && rows == 1;
    dg_wiring wiring = halves && !linear ? DG_WIRING_HALVES : DG_WIRING_LINES;
    if (rows > 2) wiring = columns > 20 ? DG_WIRING_STACKED : DG_WIRING_FOLDED;
    design->model =
        (dg_model){.series = wiring == DG_WIRING_STACKED ? &series_dual : &series_generic,
                   .columns = (uint16_t)columns,
                   .rows = (uint16_t)rows,
                   .wiring = wiring,
                   .cell = {2950, rows > 2 ? 4750 : 5550},
                   .gap_um = 50};
    design->variant = (dg_variant){"", DG_LOOK_YELLOW_GREEN, true, 0};
    dg_text name = dg_text_on(design->name, sizeof design->name);
    dg_text_add(&name, "%ux%u%s", columns, rows, halves && linear ? "-linear" : "");
    return DG_OK;
}

/* Catalogues and labels often leave out the maker's "EA". */
static bool catalogue_names(const char *typed, const char *full) {
    return dg_same_name(typed, full) ||
           (full[0] == 'E' && full[1] == 'A' && dg_same_name(typed, full + 2));
}

/* 0 for a fragment of the name, such as "dip204": its distance is just the letters left out. */
static size_t catalogue_distance(const char *typed, const char *full) {
    const size_t distance = dg_name_distance(typed, full);
    const size_t length = dg_name_distance(typed, "");
    return length >= 4 && !dg_is_digit(*typed) && length + distance == dg_name_distance(full, "")
               ? 0
               : distance;
}

static dg_status catalogue_suggest(const char *name, dg_error *error) {
    enum { SUGGESTIONS = 3 };
    char nearest[SUGGESTIONS][DG_NAME_SIZE] = {""};
    size_t distances[SUGGESTIONS] = {SIZE_MAX, SIZE_MAX, SIZE_MAX};
    char candidate[DG_NAME_SIZE];
    for (size_t i = 0; dg_catalogue_name(i, candidate, sizeof candidate) > 0; i++) {
        const size_t distance = catalogue_distance(name, candidate);
        for (size_t at = SUGGESTIONS; at > 0 && distance < distances[at - 1]; at--) {
            if (at < SUGGESTIONS) {
                distances[at] = distances[at - 1];
                memcpy(nearest[at], nearest[at - 1], DG_NAME_SIZE);
            }
            distances[at - 1] = distance;
            memcpy(nearest[at - 1], candidate, DG_NAME_SIZE);
        }
    }
    return dg_fail(error, DG_ERROR_MODULE, "unknown module '%q'; the nearest are %s, %s and %s",
                   name, nearest[0], nearest[1], nearest[2]);
}

static dg_status catalogue_unknown(const char *name, dg_error *error) {
    dg_design design;
    for (size_t i = 0; i < DG_HD44780_PARTS; i++) {
        if (dg_same_name(name, dg_hd44780_parts[i].name))
            return dg_fail(error, DG_ERROR_MODULE,
                           "'%q' is a controller; name a module, such as 16x2, and set chip=%s",
                           name, dg_setting_choice("chip", i));
    }
    for (size_t i = 0; catalogue_part(i, &design); i++) {
        if (dg_same_name(name, design.model.series->part->name))
            return dg_fail(error, DG_ERROR_MODULE,
                           "'%q' is a controller; name a module that has it, such as %s", name,
                           design.name);
    }
    return catalogue_suggest(name, error);
}

dg_status dg_catalogue_find(const char *name, dg_design *design, dg_error *error) {
    unsigned columns;
    unsigned rows;
    bool linear;
    if (name == NULL) return dg_fail(error, DG_ERROR_MODULE, "no module was named");
    if (catalogue_parse_geometry(name, &columns, &rows, &linear))
        return catalogue_generic(columns, rows, linear, design, error);
    for (size_t i = 0; catalogue_part(i, design); i++) {
        if (catalogue_names(name, design->name) || catalogue_names(name, design->model.stem))
            return DG_OK;
    }
    return catalogue_unknown(name, error);
}
