#include "emu/controllers/pcd8544/pcd8544.h"

#include "emu/bus/fourwire.h"
#include "emu/controllers/paged/voltage.h"

enum {
    PCD8544_COLUMNS = 84,
    PCD8544_PAGES = 6,
    PCD8544_LINES = 48,
    PCD8544_ROW_CLOCKS = 10,
    PCD8544_RESET_NS = 100,
    PCD8544_RESET_WITHIN_NS = 100000000,
    PCD8544_BYTE_NS = 2000,
    PCD8544_BEST_MV = 6900,
    PCD8544_BEST_BIAS = 3,
    PCD8544_LEAST_BIAS_STEPS = 11,
    PCD8544_KEY_EXTENDED = DG_KEY_STATE
};

/* Instructions and their bits, as the datasheet names them. */
enum {
    PCD8544_FUNCTION_SET = 0x20,
    PCD8544_PD = 0x04,
    PCD8544_V = 0x02,
    PCD8544_H = 0x01,
    PCD8544_DISPLAY_CONTROL = 0x08,
    PCD8544_D = 0x04,
    PCD8544_E = 0x01,
    PCD8544_SET_Y = 0x40,
    PCD8544_Y = 0x07,
    PCD8544_SET_X = 0x80,
    PCD8544_X = 0x7F,
    PCD8544_TC = 0x03,
    PCD8544_BIAS_SYSTEM = 0x10,
    PCD8544_BS = 0x07,
    PCD8544_SET_VOP = 0x80,
    PCD8544_VOP = 0x7F
};

typedef struct dg_pcd8544 {
    dg_paged paged;
    dg_fourwire wire;
    uint8_t vop, bias, coefficient;
    bool power_down, vertical, extended;
    dg_legibility legibility; /* derived */
    uint8_t ram[PCD8544_PAGES * PCD8544_COLUMNS], unwritten[PCD8544_PAGES * PCD8544_COLUMNS];
} dg_pcd8544;

static void pcd8544_function_set(dg_chip *chip, uint8_t code) {
    dg_pcd8544 *pcd = (dg_pcd8544 *)chip;
    pcd->power_down = code & PCD8544_PD;
    pcd->vertical = code & PCD8544_V;
    pcd->extended = code & PCD8544_H;
}

static void pcd8544_display_control(dg_chip *chip, uint8_t code) {
    dg_paged *paged = (dg_paged *)chip;
    const bool d = code & PCD8544_D;
    const bool e = code & PCD8544_E;

    paged->display = d || e;
    paged->all_on = !d && e;
    paged->inverse = d && e;
}

static uint8_t pcd8544_address_within(dg_chip *chip, const char *name, uint8_t address,
                                      uint8_t count) {
    if (address >= count)
        DG_COMPLAIN(chip, DG_DIAG_INVALID_ADDRESS, name, "no %s address %u: there are 0 to %u",
                    name, address, count - 1U);
    return address % count;
}

static void pcd8544_set_y_address(dg_chip *chip, uint8_t code) {
    ((dg_paged *)chip)->page = pcd8544_address_within(chip, "Y", code & PCD8544_Y, PCD8544_PAGES);
}

static void pcd8544_set_x_address(dg_chip *chip, uint8_t code) {
    ((dg_paged *)chip)->column =
        pcd8544_address_within(chip, "X", code & PCD8544_X, PCD8544_COLUMNS);
}

static void pcd8544_temperature_control(dg_chip *chip, uint8_t code) {
    ((dg_pcd8544 *)chip)->coefficient = code & PCD8544_TC;
}

static void pcd8544_bias_system(dg_chip *chip, uint8_t code) {
    ((dg_pcd8544 *)chip)->bias = code & PCD8544_BS;
}

static void pcd8544_set_vop(dg_chip *chip, uint8_t code) {
    ((dg_pcd8544 *)chip)->vop = code & PCD8544_VOP;
}

/* True as the counter wraps. */
static inline bool pcd8544_step(uint8_t *counter, uint8_t count) {
    if (++*counter < count) return false;

    *counter = 0;
    return true;
}

static void pcd8544_write_data(dg_chip *chip, uint8_t value) {
    dg_pcd8544 *pcd = (dg_pcd8544 *)chip;
    dg_paged *paged = &pcd->paged;
    dg_paged_store(paged, pcd->ram, pcd->unwritten, PCD8544_COLUMNS, value);

    if (pcd->vertical) {
        if (pcd8544_step(&paged->page, PCD8544_PAGES))
            (void)pcd8544_step(&paged->column, PCD8544_COLUMNS);
    } else if (pcd8544_step(&paged->column, PCD8544_COLUMNS)) {
        (void)pcd8544_step(&paged->page, PCD8544_PAGES);
    }
}

static void pcd8544_reserved(dg_chip *chip, uint8_t code) {
    DG_COMPLAIN(chip, DG_DIAG_UNDEFINED_COMMAND, "command",
                "%X is no command of the %s while H = %u", code, chip->part->name,
                ((dg_pcd8544 *)chip)->extended);
}

#define PCD8544_BASIC(mask, match, effect)                                                         \
    DG_COMMAND(PCD8544_KEY_EXTENDED | (mask), match, NONE, effect)
#define PCD8544_EXTENDED(mask, match)                                                              \
    DG_COMMAND(PCD8544_KEY_EXTENDED | (mask), PCD8544_KEY_EXTENDED | (match), NONE, SETS)

// clang-format off
static const dg_instruction pcd8544_instructions[] = {
    {DG_DATA(0, 0, DATA, NONE),           pcd8544_write_data,          "Write Data", "{7-0}"},
    {PCD8544_BASIC(0x80, 0x80, KEEPS),    pcd8544_set_x_address,       "Set X Address", "{6#0}"},
    {PCD8544_BASIC(0xF8, 0x40, KEEPS),    pcd8544_set_y_address,       "Set Y Address", "{2#0}"},
    {PCD8544_BASIC(0xFA, 0x08, SETS),     pcd8544_display_control,     "Display Control", "D={2#2}, E={0#0}"},
    {DG_COMMAND(0xF8, 0x20, NONE, SETS),  pcd8544_function_set,        "Function Set", "{2?power down:active}, {1?vertical:horizontal}, H={0#0}"},
    {PCD8544_EXTENDED(0xFC, 0x04),        pcd8544_temperature_control, "Temperature Control", "coefficient {1#0}"},
    {PCD8544_EXTENDED(0xF8, 0x10),        pcd8544_bias_system,         "Bias System", "1/(11 - {2#0})"},
    {PCD8544_EXTENDED(0x80, 0x80),        pcd8544_set_vop,             "Set Vop", "{6#0}"},
    {DG_COMMAND(0xFF, 0x00, NONE, KEEPS), dg_chip_nothing,             "NOP", ""},
    {DG_COMMAND(0x00, 0x00, NONE, KEEPS), pcd8544_reserved,            "Reserved", ""},
    DG_UNDEFINED(NONE),
};
// clang-format on

static void pcd8544_reset(dg_chip *chip) {
    dg_pcd8544 *pcd = (dg_pcd8544 *)chip;
    pcd8544_function_set(chip, PCD8544_PD);
    pcd8544_display_control(chip, 0);
    pcd->paged.page = pcd->paged.column = pcd->vop = pcd->bias = pcd->coefficient = 0;
}

static void pcd8544_power_on(dg_chip *chip) {
    dg_paged_power_on(chip);
    dg_fourwire_start(&((dg_pcd8544 *)chip)->wire);
    pcd8544_reset(chip);
}

/* VLCD = base + Vop * step. */
typedef struct pcd8544_pump {
    uint32_t base_mv, step_mv;
} pcd8544_pump;

static pcd8544_pump pcd8544_pump_of(const dg_chip *chip) {
    return chip->part == &dg_st7576_part ? (pcd8544_pump){2940, 30} : (pcd8544_pump){3060, 60};
}

static uint32_t pcd8544_best_vop(const dg_chip *chip) {
    const pcd8544_pump pump = pcd8544_pump_of(chip);
    const uint32_t vop = (PCD8544_BEST_MV - pump.base_mv) / pump.step_mv;
    return vop < PCD8544_VOP ? vop : PCD8544_VOP;
}

static dg_panel_drive pcd8544_drive_at(const dg_chip *chip, uint32_t vop, uint32_t bias) {
    const pcd8544_pump pump = pcd8544_pump_of(chip);
    return (dg_panel_drive){vop > 0 ? pump.base_mv + vop * pump.step_mv : 0,
                            (uint8_t)(PCD8544_LEAST_BIAS_STEPS - bias)};
}

static void pcd8544_refresh(dg_chip *chip) {
    static const dg_panel_drive best = {PCD8544_BEST_MV,
                                        PCD8544_LEAST_BIAS_STEPS - PCD8544_BEST_BIAS};
    dg_pcd8544 *pcd = (dg_pcd8544 *)chip;
    const dg_contrast contrast =
        dg_judge_contrast(pcd8544_drive_at(chip, pcd->vop, pcd->bias), best, PCD8544_LINES);

    pcd->legibility = contrast.legibility;
    dg_chip_set_key_state(chip, pcd->extended ? PCD8544_KEY_EXTENDED : 0);
    dg_paged_refresh(&pcd->paged, PCD8544_LINES,
                     (dg_scan){.hz = chip->device.context->osc_hz,
                               .row_clocks = PCD8544_ROW_CLOCKS,
                               .duty = PCD8544_LINES,
                               .segments = PCD8544_COLUMNS,
                               .voltage_permille = contrast.voltage_permille,
                               .driven = !pcd->power_down && contrast.legibility != DG_TOO_FAINT});
}

static void pcd8544_review(dg_chip *chip, uint64_t now_ns) {
    dg_pcd8544 *pcd = (dg_pcd8544 *)chip;
    const dg_panel_drive drive = pcd8544_drive_at(chip, pcd->vop, pcd->bias);
    dg_fourwire_review(&chip->device, now_ns, &pcd->wire);
    if (!dg_paged_voltage_is_news(&pcd->paged, pcd->power_down || pcd->legibility != DG_LEGIBLE))
        return;

    const char *symptom =
        pcd->legibility == DG_TOO_DARK ? "every dot is dark" : "the glass is blank";
    if (pcd->power_down)
        DG_REPORT(
            &chip->device, DG_DIAG_BLANK_GLASS, now_ns, "power down",
            "the glass is blank, as the chip is powered down: send a Function Set with PD = 0");
    else if (pcd->extended)
        DG_REPORT(&chip->device, DG_DIAG_BLANK_GLASS, now_ns, "panel voltage",
                  "%s, as Vop is %u: H was left at 1, where Set X Address sets Vop; send 20 before "
                  "any address",
                  symptom, pcd->vop);
    else
        DG_REPORT(&chip->device, DG_DIAG_BLANK_GLASS, now_ns, "panel voltage",
                  "%s, as Vop %u gives the %s %u mV, at a bias of 1/%u; send 21 %X %X 20", symptom,
                  pcd->vop, chip->part->name, (unsigned)drive.voltage_mv, drive.bias,
                  PCD8544_BIAS_SYSTEM + PCD8544_BEST_BIAS,
                  (unsigned)(PCD8544_SET_VOP + pcd8544_best_vop(chip)));
}

DG_NOINLINE static dg_pins pcd8544_follow_all(dg_gate *gate, uint64_t now_ns, dg_pins pins) {
    static const dg_limit first_reset = {DG_DIAG_POWER_SEQUENCE, "power-on to RES low"};
    dg_pcd8544 *pcd = (dg_pcd8544 *)gate;
    dg_device *device = &pcd->paged.chip.device;

    if (pcd->paged.unreset && (device->bus.pins & ~pins & DG_PIN_RESET))
        dg_bus_at_most(device, now_ns, &first_reset, device->context->powered_ns,
                       PCD8544_RESET_WITHIN_NS);
    dg_paged_follow_reset(&pcd->paged.chip, now_ns, pins, PCD8544_RESET_NS, pcd8544_reset);
    return dg_fourwire_follow_all(device, now_ns, pins, &pcd->wire);
}

static dg_pins pcd8544_drive(dg_gate *gate, uint64_t now_ns, dg_pins pins) {
    return dg_fourwire_drive(gate, now_ns, pins, &((dg_pcd8544 *)gate)->wire, pcd8544_follow_all);
}

static const dg_pin_label pcd8544_labels[] = {{"DC", DG_PIN_CD},
                                              {"SCE", DG_PIN_CS},
                                              {"SDIN", DG_PIN_SI},
                                              {"SCLK", DG_PIN_SCK},
                                              {"RES", DG_PIN_RESET},
                                              {"CE", DG_PIN_CS},
                                              {"CS", DG_PIN_CS},
                                              {"DIN", DG_PIN_SI},
                                              {"DN", DG_PIN_SI},
                                              {"CLK", DG_PIN_SCK},
                                              {NULL, 0}};

static const dg_port pcd8544_port = {DG_FOURWIRE_PORT, .labels = pcd8544_labels,
                                     .drive = pcd8544_drive};

static dg_aim pcd8544_aim(uint32_t page, uint32_t column) {
    return (dg_aim){{DG_SEND(PCD8544_SET_Y + page), DG_SEND(PCD8544_SET_X + column)}};
}

static dg_aim pcd8544_begin_bitmap(const dg_chip *chip) {
    return dg_aim_by_command(PCD8544_FUNCTION_SET |
                             (((const dg_pcd8544 *)chip)->power_down ? PCD8544_PD : 0));
}

static dg_aim pcd8544_aim_bitmap(const dg_chip *chip, uint16_t common, uint16_t segment) {
    (void)chip;
    return pcd8544_aim(common / DG_BAND_HEIGHT, segment);
}

static const dg_step *pcd8544_start_up(const dg_chip *chip, uint16_t duty, bool four_bit,
                                       dg_step *room) {
    const dg_step settings[] = {{DG_STEP_RESET, 1, chip->device.context->cold},
                                DG_SEND(PCD8544_FUNCTION_SET | PCD8544_H),
                                DG_SEND(PCD8544_BIAS_SYSTEM + PCD8544_BEST_BIAS),
                                DG_SEND(PCD8544_SET_VOP + pcd8544_best_vop(chip)),
                                DG_SEND(PCD8544_FUNCTION_SET),
                                {DG_STEP_END, 0, 0}};
    (void)duty;
    (void)four_bit;

    dg_step *at = dg_paged_add_clear(chip, dg_step_add_all(room, settings), pcd8544_aim);
    (void)dg_step_add(at, DG_STEP_COMMAND, PCD8544_DISPLAY_CONTROL | PCD8544_D, 1);
    return room;
}

static const dg_field pcd8544_fields[] = {
    DG_FIELD(dg_paged, "Y", page, PCD8544_PAGES - 1),
    DG_FIELD(dg_paged, "X", column, PCD8544_COLUMNS - 1),
    DG_FIELD(dg_pcd8544, "PD", power_down, 1),
    DG_FIELD(dg_pcd8544, "V", vertical, 1),
    DG_FIELD(dg_pcd8544, "H", extended, 1),
    DG_FIELD(dg_paged, "ALL-ON", all_on, 1),
    DG_FIELD(dg_paged, "INVERSE", inverse, 1),
    DG_FIELD(dg_pcd8544, "VOP", vop, PCD8544_VOP),
    DG_FIELD(dg_pcd8544, "BS", bias, PCD8544_BS),
    DG_FIELD(dg_pcd8544, "TC", coefficient, PCD8544_TC),
    DG_FOURWIRE_FIELDS(dg_pcd8544, wire),
    DG_ARRAY(dg_pcd8544, ram, 0),
    DG_ARRAY(dg_pcd8544, unwritten, 0),
};

static const dg_chip_ops pcd8544_ops = {
    DG_PAGED_OPS,
    .size = sizeof(dg_pcd8544),
    .evidence = "good: Philips's datasheet and u8g2's traffic; no recording of a real bus",
    .serial = &pcd8544_port,
    .write_cycle_ns = PCD8544_BYTE_NS,
    .instructions = pcd8544_instructions,
    .fields = {DG_FIELDS(pcd8544_fields), DG_FIELDS(dg_paged_fields)},
    .rams = {DG_PAGED_RAM(dg_pcd8544, PCD8544_COLUMNS)},
    .power_on = pcd8544_power_on,
    .refresh = pcd8544_refresh,
    .begin = dg_paged_require_reset,
    .review = pcd8544_review,
    .start_up = pcd8544_start_up,
    .begin_bitmap = pcd8544_begin_bitmap,
    .aim_bitmap = pcd8544_aim_bitmap,
};

#define PCD8544_AC                                                                                 \
    {                                                                                              \
        .cycle_ns = 250, .pulse_ns = 100, .gap_ns = 100, .address_hold_ns = 100,                   \
        .data_setup_ns = 100, .data_hold_ns = 100, .rs_setup_ns = 100, .rs_hold_ns = 100,          \
        .select_lead_ns = 60, .select_gap_ns = 100, .select_recovery_ns = 100                      \
    }

#define PCD8544_PART                                                                               \
    .ops = &pcd8544_ops, .osc = {20000, 34000, 65000}, .serial_ac = {PCD8544_AC, PCD8544_AC},      \
    .write_only = true

const dg_part dg_pcd8544_part = {.name = "PCD8544", PCD8544_PART};
const dg_part dg_st7576_part = {
    .name = "ST7576",
    PCD8544_PART,
    .evidence = "thin: one driver's note of its voltage steps; all else is the PCD8544's"};
