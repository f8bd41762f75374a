#include "emu/bridges/pca9633/pca9633.h"

#include "emu/bus/i2c.h"

typedef enum pca_register {
    PCA_MODE1,
    PCA_MODE2,
    PCA_PWM0,
    PCA_PWM3 = 5,
    PCA_GRPPWM,
    PCA_GRPFREQ,
    PCA_LEDOUT,
    PCA_SUBADR1,
    PCA_ALLCALLADR = 12,
    PCA_REGISTERS
} pca_register;

enum { PCA_STEPPING = 0xE0, PCA_SLEEP = 0x10, PCA_SUB1 = 0x08 }; /* MODE1 */
enum { PCA_MODE2_BITS = 0x3F, PCA_DMBLNK = 0x20, PCA_INVRT = 0x10, PCA_OCH = 0x08 };
enum { PCA_OFF, PCA_ON, PCA_OWN_DUTY, PCA_GROUP_DUTY };
enum { PCA_POINTER = 0x0F, PCA_RESET_ADDRESS = 0x03, PCA_STEPS = 256, PCA_BLINK_HZ = 24 };

/* What the next byte is. */
typedef enum pca_phase {
    PCA_CONTROL,
    PCA_DATA,
    PCA_RESET_A5,
    PCA_RESET_5A,
    PCA_RESET_DUE
} pca_phase;

typedef struct dg_pca9633 {
    dg_target target;
    uint8_t registers[PCA_REGISTERS];
    uint8_t shown[PCA_REGISTERS]; /* as the outputs have them */
    uint8_t control;
    uint8_t phase; /* a pca_phase */
} dg_pca9633;

static void pca_show(dg_pca9633 *pca) {
    if (!(pca->registers[PCA_MODE1] & PCA_SLEEP))
        memcpy(pca->shown, pca->registers, sizeof pca->shown);
}

static void pca_reset(dg_pca9633 *pca) {
    static const uint8_t defaults[PCA_REGISTERS] = {0x11, 0x05, 0,    0,    0,    0,   0xFF,
                                                    0,    0,    0xE2, 0xE4, 0xE8, 0xE0};
    memcpy(pca->registers, defaults, sizeof defaults);
    memcpy(pca->shown, defaults, sizeof defaults);
    pca->control = 0x80;
}

static void pca_step(dg_pca9633 *pca) {
    static const uint8_t loops[][2] = {{PCA_MODE1, PCA_ALLCALLADR},
                                       {PCA_PWM0, PCA_PWM3},
                                       {PCA_GRPPWM, PCA_GRPFREQ},
                                       {PCA_PWM0, PCA_GRPFREQ}};
    const unsigned mode = pca->control >> 5;
    const unsigned pointer = pca->control & PCA_POINTER;
    if (mode < DG_COUNT(loops)) return;

    const uint8_t *loop = loops[mode - DG_COUNT(loops)];
    pca->control = (uint8_t)((pca->control & PCA_STEPPING) |
                             (pointer == loop[1] ? loop[0] : (pointer + 1) % PCA_REGISTERS));
}

static bool pca_answers(const dg_bridge *bridge, uint8_t address, bool read) {
    const uint8_t *registers = ((const dg_pca9633 *)bridge)->registers;
    bool answers = address == bridge->device.address || (address == PCA_RESET_ADDRESS && !read);
    for (unsigned i = 0; PCA_SUBADR1 + i < PCA_REGISTERS; i++)
        answers |=
            (registers[PCA_MODE1] & PCA_SUB1 >> i) && registers[PCA_SUBADR1 + i] >> 1 == address;
    return answers;
}

static void pca_start(dg_bridge *bridge, uint8_t address) {
    ((dg_pca9633 *)bridge)->phase = address == PCA_RESET_ADDRESS ? PCA_RESET_A5 : PCA_CONTROL;
}

static bool pca_refuses(const dg_bridge *bridge, uint8_t byte) {
    switch (((const dg_pca9633 *)bridge)->phase) {
    case PCA_CONTROL: return (byte & PCA_POINTER) >= PCA_REGISTERS;
    case PCA_DATA: return false;
    case PCA_RESET_A5: return byte != 0xA5;
    case PCA_RESET_5A: return byte != 0x5A;
    default: return true;
    }
}

static void pca_stop(dg_bridge *bridge) {
    dg_pca9633 *pca = (dg_pca9633 *)bridge;
    if (pca->phase == PCA_RESET_DUE) pca_reset(pca);
    pca->phase = PCA_CONTROL;
    pca_show(pca);
}

static uint8_t pca_writable_bits(unsigned number) {
    if (number == PCA_MODE1) return (uint8_t)~PCA_STEPPING;
    if (number == PCA_MODE2) return PCA_MODE2_BITS;
    return number >= PCA_SUBADR1 ? UINT8_MAX - 1 : UINT8_MAX;
}

static void pca_write(dg_gate *gate, uint64_t now_ns, bool select, uint8_t byte) {
    dg_pca9633 *pca = (dg_pca9633 *)gate;
    (void)now_ns;
    (void)select;
    if (pca->phase != PCA_DATA) {
        if (pca->phase == PCA_CONTROL) pca->control = byte & (PCA_STEPPING | PCA_POINTER);
        pca->phase++;
        return;
    }

    const unsigned number = (pca->control & PCA_POINTER) % (unsigned)PCA_REGISTERS;
    pca->registers[number] = byte & pca_writable_bits(number);
    pca_step(pca);
    if (pca->registers[PCA_MODE2] & PCA_OCH) pca_show(pca);
}

static uint8_t pca_read(dg_gate *gate, uint64_t now_ns, bool select) {
    dg_pca9633 *pca = (dg_pca9633 *)gate;
    const unsigned number = (pca->control & PCA_POINTER) % (unsigned)PCA_REGISTERS;
    const uint8_t byte =
        (uint8_t)(pca->registers[number] | (number == PCA_MODE1 ? pca->control & PCA_STEPPING : 0));
    (void)now_ns;
    (void)select;

    pca_step(pca);
    return byte;
}

/* Of 256. The fastest blink looks steady, and is averaged. */
static unsigned pca_group_share(const uint8_t *shown, uint64_t now_ns) {
    if (!(shown[PCA_MODE2] & PCA_DMBLNK) || shown[PCA_GRPFREQ] == 0) return shown[PCA_GRPPWM];

    const uint64_t step =
        dg_clocks_at(now_ns, PCA_BLINK_HZ * PCA_STEPS) / (shown[PCA_GRPFREQ] + 1U) % PCA_STEPS;
    return step < shown[PCA_GRPPWM] ? PCA_STEPS : 0;
}

static uint8_t pca_duty(const dg_bridge *bridge, uint64_t now_ns, uint32_t pin) {
    const uint8_t *shown = ((const dg_pca9633 *)bridge)->shown;
    unsigned led = 0;
    while (pin >>= 1) led++;

    const unsigned own = shown[PCA_PWM0 + led];
    const unsigned duties[] = {
        [PCA_OFF] = 0,
        [PCA_ON] = UINT8_MAX,
        [PCA_OWN_DUTY] = own,
        [PCA_GROUP_DUTY] = (own * pca_group_share(shown, now_ns) + PCA_STEPS / 2) / PCA_STEPS};
    const unsigned duty = duties[shown[PCA_LEDOUT] >> 2 * led & 3];
    return (uint8_t)(shown[PCA_MODE2] & PCA_INVRT ? UINT8_MAX - duty : duty);
}

static bool pca_untouched(const dg_bridge *bridge) {
    const uint8_t *registers = ((const dg_pca9633 *)bridge)->registers;
    return (registers[PCA_MODE1] & PCA_SLEEP) && registers[PCA_LEDOUT] == 0;
}

/* As the modules' makers leave it: white. */
static void pca_preset(dg_bridge *bridge, uint32_t outputs, uint32_t levels) {
    static const uint8_t white[] = {0, PCA_DMBLNK, 0xFF, 0xFF, 0xFF, 0, 0xFF, 0, 0xFF};
    dg_pca9633 *pca = (dg_pca9633 *)bridge;
    (void)outputs;
    (void)levels;

    memcpy(pca->registers, white, sizeof white);
    pca_show(pca);
}

static void pca_power_on(dg_bridge *bridge) {
    bridge->device.gate.write = pca_write;
    bridge->device.gate.read = pca_read;
    pca_reset((dg_pca9633 *)bridge);
}

static const dg_field pca_fields[] = {
    DG_I2C_FIELDS, DG_ARRAY(dg_pca9633, registers, 0), DG_ARRAY(dg_pca9633, shown, 0),
    DG_FIELD(dg_pca9633, NULL, control, 0), DG_FIELD(dg_pca9633, NULL, phase, PCA_RESET_DUE)};

#define PCA_AC DG_I2C_AC(1000, 500, 260, 50, 260, 260, 500)

const dg_bridge_part dg_pca9633_part = {
    .name = "PCA9633",
    .size = sizeof(dg_pca9633),
    .port = &dg_i2c_port,
    .addresses = (const uint8_t[]){0x62, 0x60, 0x61, 0x63, 0},
    .pins = 4,
    .fields = DG_FIELDS(pca_fields),
    .added = DG_FIELDS(dg_i2c_added_fields),
    .ac = {PCA_AC, PCA_AC},
    .target = {.answers = pca_answers,
               .start = pca_start,
               .refuses = pca_refuses,
               .stop = pca_stop},
    .power_on = pca_power_on,
    .untouched = pca_untouched,
    .preset = pca_preset,
    .duty = pca_duty,
};
