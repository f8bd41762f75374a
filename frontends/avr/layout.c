#include "frontends/avr/layout.h"

#include "lib/text/names.h"

enum { LAYOUT_SMCR = 0x53, LAYOUT_MCUCR = 0x55, LAYOUT_NAME_SIZE = 32 };

#define LAYOUT_PORT(p) p "0" p "1" p "2" p "3" p "4" p "5" p "6" p "7"

// clang-format off
static const mcu_layout layouts[] = {
    /* names                                 ADC                 MOSI  MISO  SCK   SDA   SCL   sleep mode */
    {" mega48 mega88 mega168 mega328 ",      LAYOUT_PORT("C"),   "B3", "B4", "B5", "C4", "C5", LAYOUT_SMCR, 0x0E, 0x02},
    {" mega8 ",                              LAYOUT_PORT("C"),   "B3", "B4", "B5", "C4", "C5", LAYOUT_MCUCR, 0x70, 0x10},
    {" mega16 ",                             LAYOUT_PORT("A"),   "B5", "B6", "B7", "C1", "C0", LAYOUT_MCUCR, 0xB0, 0x10},
    {" mega32 ",                             LAYOUT_PORT("A"),   "B5", "B6", "B7", "C1", "C0", LAYOUT_MCUCR, 0x70, 0x10},
    {" mega164 mega324 mega644 mega1284 ",   LAYOUT_PORT("A"),   "B5", "B6", "B7", "C1", "C0", LAYOUT_SMCR, 0x0E, 0x02},
    {" mega128 ",                            LAYOUT_PORT("F"),   "B2", "B3", "B1", "D1", "D0", LAYOUT_MCUCR, 0x1C, 0x08},
    {" mega1280 mega1281 mega2560 ", LAYOUT_PORT("F") LAYOUT_PORT("K"), "B2", "B3", "B1", "D1", "D0", LAYOUT_SMCR, 0x0E, 0x02},
    {" mega32u4 ",          "F0F1----F4F5F6F7D4D6D7B4B5B6",      "B2", "B3", "B1", "D1", "D0", LAYOUT_SMCR, 0x0E, 0x02},
    {" tiny13 tiny25 tiny45 tiny85 ",        "B5B2B4B3",         NULL, NULL, NULL, NULL, NULL, LAYOUT_MCUCR, 0x18, 0x08},
    {" tiny24 tiny44 tiny84 ",               LAYOUT_PORT("A"),   NULL, NULL, NULL, NULL, NULL, LAYOUT_MCUCR, 0x18, 0x08},
};
// clang-format on

static void layout_stem(const char *mcu, char *stem) {
    size_t length = 0;
    for (; mcu[length] != '\0' && length + 1 < LAYOUT_NAME_SIZE; length++)
        stem[length] = dg_lower(mcu[length]);
    while (length > 0 && !dg_is_digit(stem[length - 1])) length--;
    stem[length] = '\0';
}

const mcu_layout *layout_find(const char *mcu) {
    static const mcu_layout unknown = {.adc = ""};
    char stem[LAYOUT_NAME_SIZE];
    char word[LAYOUT_NAME_SIZE + 2];
    layout_stem(mcu, stem);
    (void)snprintf(word, sizeof word, " %s ", stem + (strncmp(stem, "at", 2) == 0 ? 2 : 0));

    for (size_t i = 0; i < TOOL_COUNT(layouts); i++) {
        if (strstr(layouts[i].names, word) != NULL) return &layouts[i];
    }
    return &unknown;
}

bool layout_same_mcu(const char *a, const char *b) {
    char stems[2][LAYOUT_NAME_SIZE];
    layout_stem(a, stems[0]);
    layout_stem(b, stems[1]);
    return dg_same_name(stems[0], stems[1]);
}
