#include "frontends/avr/board.h"

#include "lib/text/names.h"

#define BOARD_UNO_PINS "D0D1D2D3D4D5D6D7B0B1B2B3B4B5C0C1C2C3C4C5"

static const board_kind board_kinds[] = {
    {"uno", "atmega328p", 16000000, BOARD_UNO_PINS, 14},
    {"nano", "atmega328p", 16000000, BOARD_UNO_PINS, 14},
    {"mega", "atmega2560", 16000000,
     "E0E1E4E5G5E3H3H4H5H6B4B5B6B7J1J0H1H0D3D2D1D0A0A1A2A3A4A5A6A7C7C6C5C4C3C2C1C0D7G2G1G0"
     "L7L6L5L4L3L2L1L0B3B2B1B0F0F1F2F3F4F5F6F7K0K1K2K3K4K5K6K7",
     54},
};

typedef struct board_pair {
    char text[96];
    char *value;
} board_pair;

const board_kind *board_find(const char *name) {
    for (size_t i = 0; i < TOOL_COUNT(board_kinds); i++) {
        if (dg_same_name(name, board_kinds[i].name)) return &board_kinds[i];
    }
    return NULL;
}

/* Takes the next NAME=VALUE off a list. `value` is NULL if it has no equals sign. */
static bool board_next_pair(const char **list, board_pair *pair) {
    *list += strspn(*list, ", ");
    const size_t length = strcspn(*list, ", ");
    (void)snprintf(pair->text, sizeof pair->text, "%.*s", (int)length, *list);
    *list += length;
    pair->value = strchr(pair->text, '=');
    if (pair->value != NULL) *pair->value++ = '\0';
    return length > 0;
}

static bool board_is_port(const char *name) {
    return dg_lower(name[0]) == 'p' && dg_lower(name[1]) >= 'a' &&
           dg_lower(name[1]) < 'a' + BOARD_PORTS;
}

static dg_status board_parse_pin(const board_kind *board, const char *name, board_pin *pin,
                                 dg_error *error) {
    if (board_is_port(name) && name[2] >= '0' && name[2] <= '7' && name[3] == '\0') {
        *pin = (board_pin){(uint8_t)(dg_lower(name[1]) - 'a'), (uint8_t)(name[2] - '0')};
        return DG_OK;
    }
    const bool analog = dg_lower(name[0]) == 'a';
    const char *digits = name + (analog || dg_lower(name[0]) == 'd');
    char *end;
    const unsigned long number = strtoul(digits, &end, 10);
    if (!dg_is_digit(*digits) || *end != '\0')
        return tool_fail(
            error, DG_ERROR_ARGUMENT,
            "'%s' is no pin: write PB4, or with --board an Arduino number such as 12 or A0", name);
    if (board == NULL)
        return tool_fail(error, DG_ERROR_ARGUMENT,
                         "the pin '%s' is an Arduino number, which needs --board; or write a port "
                         "pin such as PB4",
                         name);
    const size_t first = analog ? board->first_analog : 0;
    if (number >= strlen(board->pins) / 2 - first)
        return tool_fail(error, DG_ERROR_ARGUMENT, "the %s has no pin %s", board->name, name);
    const char *place = board->pins + 2 * (first + number);
    *pin = (board_pin){(uint8_t)(place[0] - 'A'), (uint8_t)(place[1] - '0')};
    return DG_OK;
}

static dg_status board_add_wire(board_wiring *wiring, const dg_lcd *lcd, dg_pins lcd_pin,
                                board_pin pin, dg_error *error) {
    for (size_t i = 0; i < wiring->wire_count; i++) {
        if (wiring->wires[i].lcd_pin == lcd_pin)
            return tool_fail(error, DG_ERROR_ARGUMENT, "--wire names %s twice",
                             dg_pin_name(lcd, lcd_pin));
        if (wiring->wires[i].pin.port == pin.port && wiring->wires[i].pin.bit == pin.bit)
            return tool_fail(error, DG_ERROR_ARGUMENT, "--wire uses P%c%u twice", 'A' + pin.port,
                             pin.bit);
    }
    wiring->wires[wiring->wire_count].lcd_pin = lcd_pin;
    wiring->wires[wiring->wire_count++].pin = pin;
    return DG_OK;
}

static dg_status board_parse_wire(board_wiring *wiring, const board_kind *board, const dg_lcd *lcd,
                                  const board_pair *pair, dg_error *error) {
    if (pair->value == NULL)
        return tool_fail(error, DG_ERROR_ARGUMENT, "--wire takes LCD_PIN=MCU_PIN, not '%s'",
                         pair->text);
    dg_status status = DG_OK;
    if (dg_same_name(pair->text, "D") && board_is_port(pair->value) && pair->value[2] == '\0') {
        for (uint8_t bit = 0; (dg_bus_pins(lcd) & DG_PIN_DATA) >> bit != 0 && status == DG_OK;
             bit++) {
            status =
                board_add_wire(wiring, lcd, 1U << bit,
                               (board_pin){(uint8_t)(dg_lower(pair->value[1]) - 'a'), bit}, error);
        }
        return status;
    }
    const dg_pins lcd_pin = dg_pin_find(lcd, pair->text);
    board_pin pin = {0};
    if (lcd_pin == 0)
        return tool_fail(error, DG_ERROR_ARGUMENT, "the %s has no pin '%s'; see `dotglass info`",
                         dg_module_of(lcd)->name, pair->text);
    status = board_parse_pin(board, pair->value, &pin, error);
    return status == DG_OK ? board_add_wire(wiring, lcd, lcd_pin, pin, error) : status;
}

dg_status board_parse_wires(board_wiring *wiring, const board_kind *board, const dg_lcd *lcd,
                            const char *list, dg_error *error) {
    const dg_pins needed = (DG_PIN_RS | DG_PIN_E | DG_PIN_WR | DG_PIN_STB | DG_PIN_SCK | DG_PIN_SI |
                            DG_PIN_SCL | DG_PIN_SDA | DG_PIN_DATA) &
                           ~(dg_module_of(lcd)->bus == DG_BUS_6800 ? 0x0FU : 0);
    dg_pins missing = needed & dg_bus_pins(lcd);
    dg_status status = DG_OK;
    for (board_pair pair; status == DG_OK && board_next_pair(&list, &pair);)
        status = board_parse_wire(wiring, board, lcd, &pair, error);
    for (size_t i = 0; i < wiring->wire_count; i++) missing &= ~wiring->wires[i].lcd_pin;
    if (status != DG_OK || missing == 0) return status;
    return tool_fail(error, DG_ERROR_ARGUMENT,
                     "%s is not wired; say where the pins go, as in --wire "
                     "RS=PB4,E=PB3,D4=PD5,D5=PD4,D6=PD3,D7=PD2",
                     dg_pin_name(lcd, missing & (0U - missing)));
}

dg_status board_parse_inputs(board_wiring *wiring, const board_kind *board, const char *list,
                             dg_error *error) {
    for (board_pair pair; board_next_pair(&list, &pair);) {
        struct board_input input = {0};
        const char *value = pair.value != NULL ? pair.value : "";
        if ((value[0] != '0' && value[0] != '1') || value[1] != '@' ||
            !dg_parse_time(value + 2, &input.time_ns)) {
            return tool_fail(error, DG_ERROR_ARGUMENT,
                             "--input takes PIN=LEVEL@TIME, such as PD7=0@500ms, not '%s=%s'",
                             pair.text, value);
        }
        if (wiring->input_count == BOARD_MAX_INPUTS)
            return tool_fail(error, DG_ERROR_ARGUMENT, "--input takes at most %d changes",
                             BOARD_MAX_INPUTS);
        if (board_parse_pin(board, pair.text, &input.pin, error) != DG_OK) return error->status;
        input.level = value[0] == '1';
        size_t at = wiring->input_count++;
        for (; at > 0 && wiring->inputs[at - 1].time_ns > input.time_ns; at--)
            wiring->inputs[at] = wiring->inputs[at - 1];
        wiring->inputs[at] = input;
    }
    return DG_OK;
}

dg_status board_parse_keys(board_wiring *wiring, const board_kind *board, const char *list,
                           dg_error *error) {
    for (board_pair pair; board_next_pair(&list, &pair); wiring->key_count++) {
        if (pair.value == NULL || wiring->key_count == BOARD_MAX_KEYS)
            return tool_fail(error, DG_ERROR_ARGUMENT,
                             "--key takes up to %d of KEY=PIN, such as space=PD7", BOARD_MAX_KEYS);
        (void)snprintf(wiring->keys[wiring->key_count].name, sizeof wiring->keys[0].name, "%.23s",
                       pair.text);
        if (board_parse_pin(board, pair.value, &wiring->keys[wiring->key_count].pin, error) !=
            DG_OK)
            return error->status;
    }
    return DG_OK;
}
