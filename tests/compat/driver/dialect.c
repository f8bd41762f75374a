/* Each controller's instructions, from docs/controllers. Uniform bytes would mostly set addresses,
 * and leave the display off. */
#include "host.h"

#include <string.h>

enum { MAX_FORMS = 28, MAX_START_UP = 8, POWER_ON_NS = 45 * MS, MAX_ADDRESS_BYTE = 32 };
enum { WAKE_UP = 0x30, FOUR_BITS = 0x20, EIGHT_BIT_FLAG = 0x10, FUNCTION_MASK = 0xE0 };
enum { EG7504C_DUTY = 0xA8, EG7504C_200_LINES = 0x31, EG7504C_DISPLAY_ON = 0xAF };

typedef struct form {
    uint8_t code;
    uint8_t free_bits;
    uint8_t parameters;
} form;

typedef struct dialect {
    const char *controller;
    bool data_is_low; /* on the select pin */
    uint8_t start_up[MAX_START_UP];
    uint8_t show[MAX_START_UP]; /* brings the picture back */
    form forms[MAX_FORMS];
} dialect;

// clang-format off
static const dialect dialects[] = {
    {"KS0073", false, {0x34, 0x09, 0x30, 0x0C, 0x06, 0x01}, {0x38, 0x0C},
     {{0x01, 0, 0}, {0x02, 0x01, 0}, {0x04, 0x03, 0}, {0x06, 0, 0}, {0x08, 0x07, 0},
      {0x0C, 0x03, 0}, {0x10, 0x0F, 0}, {0x10, 0x0F, 0}, {0x20, 0x1F, 0}, {0x30, 0x0B, 0},
      {0x34, 0x0B, 0}, {0x40, 0x3F, 0}, {0x40, 0x0F, 0}, {0x80, 0x7F, 0}, {0x80, 0x63, 0}}},
    {"SED1200", false, {0x10, 0x13, 0x04, 0x0D}, {0x0D},
     {{0x04, 0x03, 0}, {0x08, 0x07, 0}, {0x08, 0x07, 0}, {0x0D, 0x02, 0}, {0x10, 0x03, 0},
      {0x13, 0, 0}, {0x20, 0x03, 0}, {0x40, 0x1F, 0}, {0x40, 0x1F, 0}, {0x80, 0x4F, 0},
      {0x80, 0x47, 0}}},
    {"SED1300", false, {0x10, 0x01, 0x04, 0x0D}, {0x20, 0x0D},
     {{0x01, 0, 0}, {0x02, 0x01, 0}, {0x04, 0x03, 0}, {0x08, 0x07, 0}, {0x08, 0x07, 0},
      {0x0D, 0x02, 0}, {0x10, 0, 0}, {0x20, 0x40, 0}, {0x80, 0x7F, 0}, {0x80, 0x4F, 0},
      {0xA4, 0x43, 0}}},
    {"uPD7228", true, {0x1E, 0x09, 0x71, 0xB1}, {0x09},
     {{0x01, 0, 0}, {0x08, 0x01, 0}, {0x09, 0, 0}, {0x10, 0x07, 0}, {0x18, 0x07, 0},
      {0x20, 0x1F, 0}, {0x40, 0x1F, 0}, {0x60, 0x03, 0}, {0x60, 0x0F, 0}, {0x64, 0x01, 0},
      {0x71, 0, 0}, {0x72, 0, 0}, {0x7C, 0x01, 0}, {0x80, 0x7F, 0}, {0xB1, 0x40, 0},
      {0x80, 0x5F, 0}}},
    {"EG7504C", false, {0x94, EG7504C_DUTY, EG7504C_DISPLAY_ON, 0x5C}, {0x94, 0xAF, 0x5C},
     {{0xAE, 0x01, 0}, {0x94, 0x01, 0}, {0xA6, 0x01, 0}, {0x75, 0, 1}, {0x75, 0, 1}, {0x15, 0, 2},
      {0x15, 0, 2}, {0x6A, 0x01, 0}, {0x5A, 0x01, 0}, {0x4A, 0x01, 0}, {0x5C, 0, 8}, {0x5C, 0, 40},
      {0x5C, 0, 2}, {0xBE, 0, 0}, {0x56, 0, 0}, {0x0A, 0, 0}, {0x05, 0, 0}, {0xA8, 0, 1},
      {0xB4, 0, 1}, {0xC6, 0, 1}, {0xB6, 0, 0}, {0xBF, 0, 1}, {0xCA, 0, 1}, {0xCC, 0, 1},
      {0x25, 0, 0}, {0x44, 0, 0}}},
    /* The HD44780 family goes by many names, so it is last and takes what is left. */
    {NULL, false, {0x38, 0x0C, 0x06, 0x01}, {0x0C},
     {{0x01, 0, 0}, {0x02, 0x01, 0}, {0x04, 0x03, 0}, {0x06, 0, 0}, {0x08, 0x07, 0},
      {0x0C, 0x03, 0}, {0x10, 0x0F, 0}, {0x10, 0x0F, 0}, {0x20, 0x1F, 0}, {0x40, 0x3F, 0},
      {0x80, 0x7F, 0}, {0x80, 0x4F, 0}, {0xA4, 0x43, 0}}},
};
// clang-format on

const dialect *dialect_of(const char *controller) {
    const dialect *found = dialects;
    while (found->controller != NULL && strcmp(found->controller, controller) != 0) found++;
    return found;
}

bool dialect_select_level(const host *host, bool is_data) {
    return is_data != host->dialect->data_is_low;
}

static bool has_two_widths(const host *host) {
    return host->module.bus == DG_BUS_6800 || host->module.bus == DG_BUS_I2C;
}

/* Function Set keeps the bus as wide as it is. */
static void send_codes(host *host, const uint8_t codes[MAX_START_UP]) {
    for (size_t i = 0; i < MAX_START_UP && codes[i] != 0; i++) {
        uint8_t code = codes[i];
        if (has_two_widths(host) && (code & FUNCTION_MASK) == FOUR_BITS &&
            host_register(host, "DL", 1) == 0)
            code &= (uint8_t)~EIGHT_BIT_FLAG;

        host_send(host, false, code);
        if (host->module.columns == 0 && code == EG7504C_DUTY)
            host_send(host, true, EG7504C_200_LINES);
    }
}

/* The datasheet's way to a known bus width from any state. */
static void choose_width(host *host) {
    for (int i = 0; i < 3; i++) {
        host_wait_until_ready(host);
        bus_strobe(host, false, false, WAKE_UP);
    }

    host_wait_until_ready(host);
    if (host->module.bus == DG_BUS_I2C || one_in(&host->dice, 2))
        bus_strobe(host, false, false, FOUR_BITS);
}

void dialect_start_up(host *host) {
    if (!one_in(&host->dice, 3)) host_pause(host, POWER_ON_NS);

    for (uint8_t chip = 0; chip < host->module.chips; chip++) {
        bus_select(host, chip);
        if (has_two_widths(host)) choose_width(host);

        /* The first Function Set decides lines and font, so let it be any. */
        if (has_two_widths(host) && one_in(&host->dice, 3)) {
            const uint8_t codes[MAX_START_UP] = {(uint8_t)(WAKE_UP | below(&host->dice, 16))};
            send_codes(host, codes);
            dialect_show(host);
        } else {
            send_codes(host, host->dialect->start_up);
        }
    }
}

void dialect_show(host *host) {
    send_codes(host, host->dialect->show);
}

void dialect_instruct(host *host) {
    dice *dice = &host->dice;
    const form *forms = host->dialect->forms;
    uint32_t count = 0;
    while (count < MAX_FORMS && forms[count].code != 0) count++;

    const form *form = &forms[below(dice, count)];
    host_send(host, false, (uint8_t)(form->code | (form->free_bits & roll(dice))));

    for (uint32_t i = 0; i < form->parameters && !one_in(dice, 32); i++) {
        const bool is_address = form->parameters <= 2 && !one_in(dice, 4);
        host_send(host, true, (uint8_t)below(dice, is_address ? MAX_ADDRESS_BYTE : BYTE_VALUES));
    }
}
