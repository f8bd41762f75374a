/* The inspector. It knows no controller: all comes through the public inspection calls. */
#include "frontends/sdl/draw.h"

enum {
    INSPECTOR_MEMORY_ROW = 4,
    INSPECTOR_MEMORY_ROWS = 4,
    INSPECTOR_MAX_BYTES = 25,
    INSPECTOR_LOG_ROW = 9,
    INSPECTOR_GLYPH_COLUMN = 68
};

static void inspector_registers(const draw_pen *pen, SDL_Rect area, const show *input,
                                uint8_t chip) {
    const dg_module *module = dg_module_of(input->lcd);
    const bool busy = dg_busy(input->lcd, input->now_ns, chip);
    const int columns = area.w / (DRAW_CELL_WIDTH * pen->scale) - 2;
    int column = draw_text(pen, area, 0, 0, DRAW_TEXT, "%s ", module->controller);
    if (module->chips > 1)
        column = draw_text(pen, area, 0, column, DRAW_DIM, "chip %u (Tab) ", chip);
    (void)draw_text(pen, area, 0, column, busy ? DRAW_WARNING : DRAW_ACCENT, "%s",
                    busy ? "BUSY" : "ready");
    const char *name;
    uint32_t value;
    int row = 1;
    column = 0;
    for (size_t i = 0; (name = dg_register(input->lcd, chip, i, &value)) != NULL; i++) {
        if (column + (int)strlen(name) + 4 > columns) {
            row++;
            column = 0;
        }
        column = draw_text(pen, area, row, column, DRAW_DIM, "%s=", name);
        column = draw_text(pen, area, row, column, DRAW_TEXT, "%" PRIX32, value) + 2;
    }
}

/* A small memory is shown whole; of a large one, the part around the address counter. */
static void inspector_memory(const draw_pen *pen, SDL_Rect area, const dg_lcd *lcd, uint8_t chip) {
    size_t size = 0;
    size_t row_length = 1;
    size_t first = 0;
    dg_byte byte;
    const char *name = dg_memory(lcd, 0, &size, &row_length);
    const size_t across = row_length < INSPECTOR_MAX_BYTES ? row_length : INSPECTOR_MAX_BYTES;
    const size_t step = size > across * INSPECTOR_MEMORY_ROWS ? row_length : across;
    for (size_t offset = 0; step > across && dg_peek(lcd, chip, 0, offset, &byte); offset++) {
        if (byte.pointed)
            first = offset / step / INSPECTOR_MEMORY_ROWS * INSPECTOR_MEMORY_ROWS * step +
                    SDL_min(offset % step / across * across, step - across);
    }
    (void)draw_text(pen, area, INSPECTOR_MEMORY_ROW - 1, 0, DRAW_DIM,
                    "%s: green is on the glass, bright is the address counter", name);
    for (size_t i = 0; i < across * INSPECTOR_MEMORY_ROWS &&
                       dg_peek(lcd, chip, 0, first + i / across * step + i % across, &byte);
         i++) {
        const int row = INSPECTOR_MEMORY_ROW + (int)(i / across);
        const int column = 5 + 3 * (int)(i % across);
        SDL_Rect cell = draw_cells(pen, area, row, column, 3);
        cell.x -= cell.w / 6;
        if (i % across == 0)
            (void)draw_text(pen, area, row, 0, DRAW_DIM, "%02" PRIX32, byte.address);
        if (byte.visible || byte.pointed)
            draw_box(pen, cell, byte.pointed ? DRAW_ACCENT : DRAW_VISIBLE);
        (void)draw_text(pen, area, row, column, byte.pointed ? DRAW_BACK : DRAW_TEXT, "%02X",
                        byte.value);
    }
}

static void inspector_glyphs(const draw_pen *pen, SDL_Rect area, const dg_lcd *lcd, uint8_t chip) {
    size_t size;
    size_t rows;
    dg_byte byte;
    const char *name = dg_memory(lcd, 1, &size, &rows);
    if (name == NULL) return;
    const SDL_Rect corner = draw_cells(pen, area, INSPECTOR_MEMORY_ROW, INSPECTOR_GLYPH_COLUMN, 1);
    const int dot = 3 * pen->scale;
    (void)draw_text(pen, area, INSPECTOR_MEMORY_ROW - 1, INSPECTOR_GLYPH_COLUMN, DRAW_DIM, "%s",
                    name);
    for (size_t offset = 0; dg_peek(lcd, chip, 1, offset, &byte); offset++) {
        for (int x = 0; x < 5; x++) {
            const SDL_Rect box = {corner.x + ((int)(offset / rows) * 7 + x) * dot,
                                  corner.y + pen->scale + (int)(offset % rows) * dot,
                                  dot - pen->scale / 2, dot - pen->scale / 2};
            const draw_colour unlit = byte.pointed ? DRAW_VISIBLE : DRAW_TRACK;
            draw_box(pen, box, byte.value << x & 0x10 ? DRAW_ACCENT : unlit);
        }
    }
}

/* The latest lines that fit, each wrapped beside its time. */
static void inspector_log(const draw_pen *pen, SDL_Rect area, const show *input) {
    static const draw_colour severities[] = {[DG_SEVERITY_NOTE] = DRAW_DIM,
                                             [DG_SEVERITY_WARNING] = DRAW_WARNING,
                                             [DG_SEVERITY_ERROR] = DRAW_ERROR};
    char texts[SHOW_LINES][SHOW_LINE_SIZE + 24];
    SDL_Rect beside = area;
    const int digits = snprintf(NULL, 0, "%9.3f", (double)input->now_ns / (double)TOOL_MS);
    beside.x += (digits + 4) * DRAW_CELL_WIDTH * pen->scale;
    beside.w -= beside.x - area.x;
    size_t first = input->line_count;
    for (int rows = 0; first > 0 && rows < SHOW_LINES; first--) {
        const show_line *line = &input->lines[(first - 1) % SHOW_LINES];
        char *text = texts[(first - 1) % SHOW_LINES];
        const int length =
            line->count > 1 ? snprintf(text, sizeof texts[0], "%" PRIu64 "x ", line->count) : 0;
        (void)snprintf(text + length, sizeof texts[0] - (size_t)length, "%s", line->text);
        rows += draw_paragraph(pen, beside, 0, NULL, text);
        if (rows > SHOW_LINES && first < input->line_count) break;
    }
    for (int row = INSPECTOR_LOG_ROW; first < input->line_count; first++) {
        const show_line *line = &input->lines[first % SHOW_LINES];
        const draw_colour colour = line->diagnostic ? severities[line->severity] : DRAW_TEXT;
        (void)draw_text(pen, area, row, 0, DRAW_DIM, "%*.3f ms", digits,
                        (double)line->time_ns / (double)TOOL_MS);
        row += draw_paragraph(pen, beside, row, &colour, texts[first % SHOW_LINES]);
    }
}

void inspector_draw(const draw_pen *pen, SDL_Rect area, const show *input, uint8_t chip) {
    draw_box(pen, area, DRAW_PANEL);
    if (input->lcd == NULL) return;
    chip %= dg_module_of(input->lcd)->chips;
    inspector_registers(pen, area, input, chip);
    inspector_memory(pen, area, input->lcd, chip);
    inspector_glyphs(pen, area, input->lcd, chip);
    inspector_log(pen, area, input);
}
