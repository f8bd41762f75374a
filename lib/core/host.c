/* The well-behaved host. */
#include "lib/core/bitmap.h"
#include "lib/core/large.h"

void dg_host_wait(dg_lcd *lcd, uint64_t *now_ns) {
    dg_chip *chip = dg_lcd_chip(lcd);
    *now_ns = dg_ready_at(lcd, *now_ns);
    dg_chip_outwaited(chip);
    if (chip->part->sheet_deciclocks == 0 || chip->busy.key == DG_KEY_POWER_ON) return;

    /* It keeps to the datasheet, even where the chip is faster. */
    const uint64_t waited_ns = *now_ns - chip->busy_since_ns;
    if (waited_ns < dg_chip_sheet_ns(chip))
        *now_ns = dg_later(*now_ns, dg_chip_sheet_ns(chip) - waited_ns);
}

/* A host on four wires leaves the other four open. */
static uint8_t host_high_pins(const dg_lcd *lcd, unsigned nibble) {
    return (uint8_t)(nibble << 4 | (lcd->board.open_pins & 0x0F));
}

static void host_send(dg_lcd *lcd, uint64_t *now_ns, bool command, uint8_t byte) {
    const dg_chip *chip = dg_lcd_chip(lcd);
    const bool select = command == chip->ops->command_select;
    const dg_framing framing = chip->framing;

    dg_host_wait(lcd, now_ns);
    if (framing == DG_FRAMING_BYTE) {
        dg_write(lcd, *now_ns, select, byte);
        return;
    }
    const bool high = framing == DG_FRAMING_HIGH_PINS;
    dg_write(lcd, *now_ns, select, high ? host_high_pins(lcd, byte >> 4) : byte >> 4);
    /* No wait at all, unless the chip is a nibble out of step. */
    dg_host_wait(lcd, now_ns);
    dg_write(lcd, *now_ns, select, high ? host_high_pins(lcd, byte & 0x0FU) : byte & 0x0F);
}

void dg_host_command(dg_lcd *lcd, uint64_t *now_ns, uint8_t code) {
    host_send(lcd, now_ns, true, code);
}

void dg_host_data(dg_lcd *lcd, uint64_t *now_ns, uint8_t data) {
    host_send(lcd, now_ns, false, data);
}

static void host_step_wait(dg_lcd *lcd, uint64_t *now_ns, const dg_step *step) {
    const uint64_t powered_ns = dg_lcd_clamp(lcd, *now_ns) - lcd->context.powered_ns;

    if (step->kind == DG_STEP_PAUSE) *now_ns = dg_later(*now_ns, step->value * DG_US);
    else if (step->kind != DG_STEP_POWER) dg_host_wait(lcd, now_ns);
    else if (lcd->context.cold && powered_ns < step->value * DG_MS)
        *now_ns = dg_later(dg_lcd_clamp(lcd, *now_ns), step->value * DG_MS - powered_ns);
}

static void host_pulse_reset(dg_lcd *lcd, uint64_t *now_ns, uint64_t pulse_ns) {
    (void)dg_drive(lcd, *now_ns, lcd->board.idle ^ DG_PIN_RESET);
    *now_ns = dg_later(*now_ns, pulse_ns);
    (void)dg_drive(lcd, *now_ns, lcd->board.idle);
}

static void host_step_send(dg_lcd *lcd, uint64_t *now_ns, const dg_step *step, bool four_bit) {
    const uint8_t value = (uint8_t)step->value;
    if (step->kind == DG_STEP_RESET) host_pulse_reset(lcd, now_ns, step->value * DG_US);
    else if (step->kind == DG_STEP_SELECT) (void)dg_select(lcd, value);
    else if (step->kind == DG_STEP_STROBE)
        dg_write(lcd, *now_ns, false, four_bit ? host_high_pins(lcd, value >> 4) : value);
    else if (step->kind == DG_STEP_COMMAND || step->kind == DG_STEP_DATA)
        host_send(lcd, now_ns, step->kind == DG_STEP_COMMAND, value);
}

/* For each chip: select it; a wait and a send for each repeat of each step; a last wait. Then
 * select chip 0. Runs `count` of those pieces from number `first`, and is false if none was left.
 */
static bool host_init_pieces(dg_lcd *lcd, uint64_t *now_ns, dg_width width, uint32_t first,
                             uint32_t count) {
    const bool four_bit = dg_board_has_backpack(&lcd->board) || lcd->board.unwired != 0 ||
                          (width == DG_WIDTH_4BIT && dg_port_has_widths(lcd->board.port));
    dg_step room[DG_MAX_MADE_STEPS];
    uint32_t piece = 0;
    for (uint8_t chip = 0; chip < lcd->module.chips; chip++) {
        if (piece++ - first < count) (void)dg_select(lcd, chip);
        const dg_step *step = lcd->board.chips[chip]->ops->start_up(
            lcd->board.chips[chip], lcd->module.duty, four_bit, room);
        for (; step->kind != DG_STEP_END; step++) {
            const uint32_t end = piece + 2U * step->count;
            for (uint32_t at = piece > first ? piece : first; at < end && at - first < count;
                 at++) {
                if ((at - piece) % 2 == 0) host_step_wait(lcd, now_ns, step);
                else host_step_send(lcd, now_ns, step, four_bit);
            }
            piece = end;
        }
        if (piece++ - first < count) dg_host_wait(lcd, now_ns);
    }
    if (lcd->module.chips > 1 && piece++ - first < count) (void)dg_select(lcd, 0);
    return first < piece;
}

void dg_host_init(dg_lcd *lcd, uint64_t *now_ns, dg_width width) {
    (void)host_init_pieces(lcd, now_ns, width, 0, UINT32_MAX);
}

bool dg_host_init_step(dg_lcd *lcd, uint64_t *now_ns, dg_width width, uint32_t step) {
    return host_init_pieces(lcd, now_ns, width, step, 1);
}

static dg_status host_no_cell(const dg_lcd *lcd, uint16_t row, size_t column, dg_error *error) {
    return dg_fail(error, DG_ERROR_ARGUMENT,
                   "the %s has no cell at row %u, column %U: it has %u rows of %u, counted from 0",
                   lcd->name, row, (uint64_t)column, lcd->module.rows, lcd->module.columns);
}

dg_status dg_host_goto(dg_lcd *lcd, uint64_t *now_ns, uint16_t row, uint16_t column,
                       dg_error *error) {
    uint16_t position;
    const dg_run *run = dg_lcd_find_cell(lcd, row, column, &position);
    if (run == NULL) return host_no_cell(lcd, row, column, error);
    if (run->chip != lcd->board.selected) (void)dg_select(lcd, run->chip);

    const dg_aim aim = dg_lcd_chip(lcd)->ops->aim(dg_lcd_chip(lcd), run->band, position);
    for (const dg_step *step = aim.steps; step->kind != DG_STEP_END; step++)
        host_step_send(lcd, now_ns, step, false);
    return DG_OK;
}

/* Gives each cell's code. */
static dg_status host_encode(const dg_lcd *lcd, uint16_t row, uint16_t column, const char *text,
                             uint8_t *codes, size_t *count, dg_error *error) {
    for (*count = 0; *text != '\0';) {
        uint8_t character[2];
        size_t cells;
        const size_t length = dg_encode_cells(lcd, text, character, &cells, error);
        const size_t first = column + *count;
        if (length == 0) return DG_ERROR_CHARACTER;
        if (row >= lcd->module.rows || first + cells > lcd->module.columns)
            return host_no_cell(lcd, row, first + cells - 1, error);
        if (first % cells != 0)
            return dg_fail(error, DG_ERROR_ARGUMENT,
                           "a large character must start in an even column, not in %U",
                           (uint64_t)first);

        memcpy(codes + *count, character, cells);
        *count += cells;
        text += length;
    }
    return DG_OK;
}

dg_status dg_host_print(dg_lcd *lcd, uint64_t *now_ns, uint16_t row, uint16_t column,
                        const char *text, dg_error *error) {
    uint8_t codes[DG_MAX_COLUMNS];
    size_t count;
    const dg_status status = host_encode(lcd, row, column, text, codes, &count, error);
    if (status != DG_OK) return status;

    const dg_run *last_run = NULL;
    for (size_t i = 0; i < count; i++, column++) {
        uint16_t position;
        const dg_run *run = dg_lcd_find_cell(lcd, row, column, &position);
        if (run == NULL) return host_no_cell(lcd, row, column, error);

        if (run != last_run || (run->reversed && dg_lcd_chip(lcd)->ops->tiles != NULL))
            (void)dg_host_goto(lcd, now_ns, row, column, NULL);
        last_run = run;
        dg_host_data(lcd, now_ns, codes[i]);
    }
    return DG_OK;
}

typedef struct host_sender {
    dg_lcd *lcd;
    uint64_t now_ns;
} host_sender;

static void host_send_step(void *user, dg_step step) {
    host_sender *sender = user;
    host_step_send(sender->lcd, &sender->now_ns, &step, false);
}

dg_status dg_host_bitmap(dg_lcd *lcd, uint64_t *now_ns, dg_rect place, const uint8_t *dots,
                         dg_error *error) {
    const dg_module *module = &lcd->module;
    if (!module->graphic)
        return dg_fail(error, DG_ERROR_ARGUMENT,
                       "a bitmap needs a graphic panel, and the %s shows characters", lcd->name);
    if (place.x + place.width > module->width || place.y + place.height > module->height)
        return dg_fail(error, DG_ERROR_ARGUMENT,
                       "%u x %u dots at x %u, y %u do not fit the %s, which has %u x %u",
                       place.width, place.height, place.x, place.y, lcd->name, module->width,
                       module->height);

    host_sender sender = {lcd, *now_ns};
    dg_bitmap_send(&(dg_bitmap){dots, place, host_send_step, &sender}, lcd);
    *now_ns = sender.now_ns;
    return DG_OK;
}
