/* Data bytes on each chip, in each mode: `bench-bytes NUMBER COUNT` sends COUNT bursts of ten, each
 * after the commands that aim it. With no arguments it lists the modes, each with its budget.
 * run.sh counts the instructions inside send_burst(). */
#include <dotglass/dotglass.h>

#include <stdio.h>
#include <stdlib.h>

enum { BURST = 10, GAP_NS = 400000, MOST_COMMANDS = 5 };

typedef enum framing { WHOLE, HIGH_NIBBLES, LOW_NIBBLES } framing;

typedef struct mode {
    const char *about, *module, *settings;
    framing framing;
    bool select;
    uint8_t first_byte;
    uint8_t commands[MOST_COMMANDS]; /* before each burst; 0 ends them */
} mode;

static const mode modes[] = {
    {"HD44780", "16x2", "", WHOLE, 1, 'A', {0x80}},
    {"HD44780, CGRAM", "16x2", "", WHOLE, 1, 0x10, {0x40}},
    {"HD44780, entry shift", "16x2", "", WHOLE, 1, 'A', {0x07}},
    {"HD44780, counting down", "16x2", "", WHOLE, 1, 'A', {0x04}},
    {"HD44780, nibbles", "16x2", "", HIGH_NIBBLES, 1, 'A', {0x80}},
    {"HD44780, nibbles, entry shift", "16x2", "", HIGH_NIBBLES, 1, 'A', {0x07}},
    {"KS0073", "DIP204-4", "", WHOLE, 1, 'A', {0x80}},
    {"KS0073, entry shift on four lines",
     "DIP204-4",
     "",
     WHOLE,
     1,
     'A',
     {0x32, 0x34, 0x1F, 0x30, 0x07}},
    {"KS0073, nibbles", "DIP204-4", "", HIGH_NIBBLES, 1, 'A', {0x80}},
    {"SED1200, nibbles", "EA-C20017AR", "", LOW_NIBBLES, 1, 'A', {0x80}},
    {"SED1200, nibbles, CGRAM", "EA-C20017AR", "", LOW_NIBBLES, 0, 0x40, {0x20}},
    {"SED1300", "EA-X40027AR", "", WHOLE, 1, 'A', {0x80}},
    {"uPD7228, characters", "EA-N20025AR", "interface=serial", WHOLE, 0, 'A', {0x72, 0x80}},
    {"uPD7228, nibbles, characters", "EA-N20025AR", "", LOW_NIBBLES, 0, 'A', {0x72, 0x80}},
    {"uPD7228, nibbles, OR", "EA-N20025AR", "", LOW_NIBBLES, 0, 'A', {0x68, 0x80}},
    {"EG7504C", "EG7504C", "", WHOLE, 1, 'A', {0x56, 0x5C}},
    {"ST7036", "EA DOGM162", "", WHOLE, 1, 'A', {0x80}},
    {"ST7036, three lines", "EA DOGM163", "", WHOLE, 1, 'A', {0x80}},
    {"ST7036, nibbles", "EA DOGM162", "", HIGH_NIBBLES, 1, 'A', {0x80}},
    {"ST7032i", "AQM1602", "", WHOLE, 1, 'A', {0x80}},
    {"AiP31068", "grove-rgb", "", WHOLE, 1, 'A', {0x80}},
    {"KS0108", "ks0108-128x64", "", WHOLE, 1, 'A', {0x40}},
    {"ST7920, text", "st7920-128x64", "", WHOLE, 1, 'A', {0x80}},
    {"ST7920, graphics", "st7920-128x64", "interface=serial", WHOLE, 1, 'A', {0x34, 0x80, 0x80}},
    {"ST7920, nibbles, graphics", "st7920-128x64", "", HIGH_NIBBLES, 1, 'A', {0x24, 0x80, 0x80}},
    {"ST7565R", "EA DOGM128-6", "", WHOLE, 1, 'A', {0x10, 0x01}},
    {"PCD8544", "nokia5110", "", WHOLE, 1, 'A', {0x80}},
    {"SED1520", "sed1520-122x32", "", WHOLE, 1, 'A', {0x01}},
};

static uint64_t now_ns;

__attribute__((noinline, used)) static void send_burst(dg_lcd *lcd, const mode *mode) {
    const bool select = mode->select;
    const uint8_t end = (uint8_t)(mode->first_byte + BURST);
    uint8_t byte = mode->first_byte;

    for (; mode->framing == WHOLE && byte != end; byte++)
        dg_write(lcd, now_ns += GAP_NS, select, byte);
    for (; mode->framing == HIGH_NIBBLES && byte != end; byte++) {
        dg_write(lcd, now_ns += GAP_NS, select, byte);
        dg_write(lcd, now_ns, select, (uint8_t)(byte << 4));
    }
    for (; byte != end; byte++) {
        dg_write(lcd, now_ns += GAP_NS, select, byte >> 4);
        dg_write(lcd, now_ns, select, byte);
    }
}

static bool run(const mode *mode, unsigned long count) {
    dg_lcd *lcd = dg_new(mode->module, mode->settings);
    dg_host_init(lcd, &now_ns, mode->framing == HIGH_NIBBLES ? DG_WIDTH_4BIT : DG_WIDTH_FULL);

    while (count-- > 0) {
        for (size_t i = 0; i < MOST_COMMANDS && mode->commands[i] != 0; i++)
            dg_host_command(lcd, &now_ns, mode->commands[i]);
        send_burst(lcd, mode);
    }

    bool quiet = true;
    for (dg_diagnostic_id id = 0; dg_diagnostic_name(id) != NULL; id++)
        quiet &= dg_diagnostic_count(lcd, id) == 0;
    dg_free(lcd);
    return quiet;
}

int main(int argc, char **argv) {
    const size_t count = sizeof modes / sizeof modes[0];
    const size_t number = argc == 3 ? strtoul(argv[1], NULL, 10) : count;
    if (number < count) return !run(&modes[number], strtoul(argv[2], NULL, 10));

    for (size_t i = 0; i < count; i++)
        printf("%zu %d %s\n", i, modes[i].framing == WHOLE ? 100 : 140, modes[i].about);
    return argc != 1;
}
