#include "frontends/avr/board.h"

#include "lib/text/names.h"

#define BOARD_UNO_PINS "D0D1D2D3D4D5D6D7B0B1B2B3B4B5C0C1C2C3C4C5"

static const board_kind board_kinds[] = {
    {"uno", "atmega328p", BOARD_UNO_PINS, 16000000, 14},
    /* A6 and A7 have no port bits, and borrow those that the port lacks. */
    {"nano", "atmega328p", BOARD_UNO_PINS "C6C7", 16000000, 14},
    {"mega", "atmega2560",
     "E0E1E4E5G5E3H3H4H5H6B4B5B6B7J1J0H1H0D3D2D1D0A0A1A2A3A4A5A6A7C7C6C5C4C3C2C1C0D7G2G1G0"
     "L7L6L5L4L3L2L1L0B3B2B1B0F0F1F2F3F4F5F6F7K0K1K2K3K4K5K6K7",
     16000000, 54},
    {"leonardo", "atmega32u4", "D2D3D1D0D4C6D7E6B4B5B6B7D6C7B3B1B2B0F7F6F5F4F1F0D4D7B4B5B6D6",
     16000000, 18},
};

const board_kind *board_find(const char *name) {
    for (size_t i = 0; i < TOOL_COUNT(board_kinds); i++) {
        if (dg_same_name(name, board_kinds[i].name)) return &board_kinds[i];
    }
    return NULL;
}

const board_kind *board_find_in(const char *text) {
    for (size_t i = 0; i < TOOL_COUNT(board_kinds); i++) {
        const char *at = strstr(text, board_kinds[i].name);
        if (at != NULL && (at == text || at[-1] == '.')) return &board_kinds[i];
    }
    return NULL;
}

bool board_next_pair(const char **list, board_pair *pair) {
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

bool board_parse_port(const char *name, uint8_t *port) {
    if (!board_is_port(name) || name[2] != '\0') return false;

    *port = (uint8_t)(dg_lower(name[1]) - 'a');
    return true;
}

dg_status board_parse_pin(const board_kind *board, const char *name, board_pin *pin,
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

    *pin = board_pin_at(board->pins + 2 * (first + number));
    return DG_OK;
}

const char *board_name_pin(const board_kind *board, board_pin pin, char name[BOARD_PIN_NAME_SIZE]) {
    for (uint8_t number = 0; board != NULL && board->pins[(size_t)2 * number] != '\0'; number++) {
        const bool analog = number >= board->first_analog;
        if (!board_same_pin(board_pin_at(board->pins + (size_t)2 * number), pin)) continue;

        (void)snprintf(name, BOARD_PIN_NAME_SIZE, analog ? "A%u" : "%u",
                       (uint8_t)(analog ? number - board->first_analog : number));
        return name;
    }

    (void)snprintf(name, BOARD_PIN_NAME_SIZE, "P%c%u", 'A' + pin.port, pin.bit);
    return name;
}
