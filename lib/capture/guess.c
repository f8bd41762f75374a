/* What pin a channel's name suggests. */
#include "lib/capture/capture.h"
#include "lib/core/lcd.h"

enum { GUESS_NAME_SIZE = 48 };

static bool guess_is_one_of(const char *word, const char *const *list) {
    while (*list != NULL && strcmp(word, *list) != 0) list++;
    return *list != NULL;
}

static bool guess_cut(char *core, const char *part) {
    const size_t length = strlen(part);
    const bool first = dg_has_prefix(core, part);
    if (first) memmove(core, core + length, strlen(core) - length + 1);
    else if (dg_has_suffix(core, part)) core[strlen(core) - length] = '\0';
    else return false;
    return true;
}

/* Lower case, letters and digits only, without the words that say whose pin it is or which way it
 * goes. A word counts as such only between underscores or spaces, so that R/W and C/D stay whole.
 */
static bool guess_core(const char *name, char *core, bool *tagged) {
    static const char *const noise[] = {"o",   "i",    "io", "out", "in",  "pin", "pad", "reg",
                                        "sig", "wire", "q",  "spi", "i2c", "twi", NULL};
    static const char *const tags[] = {"hd44780", "glcd", "lcd", "lcm", "display", "disp"};
    size_t length = 0;
    core[0] = '\0';
    for (size_t start = 0;; name++) {
        const char letter = dg_lower(*name);
        if (dg_is_digit(letter) || (letter >= 'a' && letter <= 'z')) {
            if (length + 1 == GUESS_NAME_SIZE) return false;
            core[length++] = letter;
            core[length] = '\0';
        } else if (strchr("_ .-", letter) != NULL) {
            if (guess_is_one_of(core + start, noise)) core[length = start] = '\0';
            start = length;
            if (letter == '\0') break;
        }
    }
    for (size_t i = 0; i < DG_COUNT(tags) && !*tagged; i++) *tagged = guess_cut(core, tags[i]);
    return true;
}

static dg_pins guess_data(const char *core, const dg_channel *channel) {
    static const char *const buses[] = {"d",       "db",   "dat", "data",   "bus", "databus",
                                        "dataout", "dout", "dq",  "nibble", NULL};
    char stem[GUESS_NAME_SIZE];
    const size_t length = strcspn(core, "0123456789");
    (void)snprintf(stem, sizeof stem, "%.*s", (int)length, core);
    if (!guess_is_one_of(stem, buses)) return 0;
    if (channel->width == 4 || channel->width == 8) return core[length] == '\0' ? DG_PIN_DATA : 0;
    const long bit = core[length] != '\0' ? strtol(core + length, NULL, 10)
                                          : (channel->ranged ? channel->left_index : -1);
    return channel->width == 1 && bit >= 0 && bit < 8 && strlen(core) <= length + 1 ? 1U << bit : 0;
}

/* nCS, CSn, CS_B and the like name the same wire; marks such as / and # are gone already. */
static dg_pins guess_active_low(const dg_lcd *lcd, char *core) {
    static const char *const marks[] = {"bar", "not", "n", "b", "l", "x"};
    const dg_pins low_pins = DG_PIN_CS | DG_PIN_WR | DG_PIN_RD | DG_PIN_STB | DG_PIN_BUSY |
                             DG_PIN_SCK | DG_PIN_RW | (dg_idle_pins(lcd) & DG_PIN_RESET) |
                             dg_board_selects(&lcd->board);
    for (size_t i = 0; i < DG_COUNT(marks); i++) {
        const size_t length = strlen(core) - (dg_has_suffix(core, marks[i]) ? strlen(marks[i]) : 0);
        char stem[GUESS_NAME_SIZE];
        (void)snprintf(stem, sizeof stem, "%.*s", (int)length, core);
        const dg_pins pin =
            dg_pin_find(lcd, stem) |
            (dg_has_prefix(core, marks[i]) ? dg_pin_find(lcd, core + strlen(marks[i])) : 0);
        if (pin & low_pins) return pin & low_pins;
    }
    return 0;
}

dg_guess dg_guess_pin(const dg_lcd *lcd, const dg_channel *channel) {
    char core[GUESS_NAME_SIZE];
    dg_guess guess = {0};
    if (channel->width == 0 || !guess_core(channel->leaf, core, &guess.tagged)) return guess;
    if (dg_bus_pins(lcd) & DG_PIN_DATA) guess.pin = guess_data(core, channel);
    if (guess.pin != 0 || channel->width != 1 || channel->ranged) return guess;
    guess.pin = dg_pin_find(lcd, core);
    guess.marked_low = guess.pin == 0 || strpbrk(channel->leaf, "/#~!") != NULL;
    if (guess.pin == 0) guess.pin = guess_active_low(lcd, core);
    if (guess.pin == 0 && strcmp(core, "clk") == 0) guess.pin = dg_bus_pins(lcd) & DG_PIN_SCK;
    /* A test bench's own reset or clock is seldom the LCD's, and costs little to leave out. */
    if ((guess.pin & (DG_PIN_RESET | DG_PIN_BUSY)) && !guess.tagged && channel->depth > 1)
        guess.pin = 0;
    return guess;
}
