/* The screen on standard output. */
#include "frontends/common/output.h"

static void print_rule(const char *left, size_t length, const char *right) {
    (void)fputs(left, stdout);
    while (length-- > 0) (void)fputs("─", stdout);
    (void)puts(right);
}

static void print_rows(const dg_lcd *lcd, const char *border) {
    for (uint16_t row = 0; row < dg_module_of(lcd)->rows; row++) {
        char text[DG_ROW_TEXT_SIZE];
        (void)dg_row_text(lcd, row, text, sizeof text);
        printf("%s%s%s\n", border, text, border);
    }
}

/* Four dots a character. Graphic panels have even sides. */
static void print_blocks(const dg_frame *frame) {
    static const char *const quadrants[] = {" ", "▘", "▝", "▀", "▖", "▌", "▞", "▛",
                                            "▗", "▚", "▐", "▜", "▄", "▙", "▟", "█"};
    for (size_t y = 0; y + 1 < frame->height; y += 2) {
        const uint8_t *upper = frame->dots + y * frame->width;
        const uint8_t *lower = upper + frame->width;
        (void)fputs("│", stdout);
        for (size_t x = 0; x + 1 < frame->width; x += 2)
            (void)fputs(quadrants[upper[x] | upper[x + 1] << 1 | lower[x] << 2 | lower[x + 1] << 3],
                        stdout);
        (void)puts("│");
    }
}

static void print_dots(const dg_frame *frame) {
    for (size_t y = 0; y < frame->height; y++) {
        for (size_t x = 0; x < frame->width; x++)
            (void)putchar(frame->dots[y * frame->width + x] ? '#' : '.');
        (void)putchar('\n');
    }
}

static void print_json_string(const char *before, const char *text) {
    printf("%s\"", before);
    tool_escape(stdout, TOOL_JSON, text);
    (void)putchar('"');
}

static void print_json_bytes(const char *before, const uint8_t *bytes, size_t count) {
    printf("%s[", before);
    for (size_t i = 0; i < count; i++) printf(i > 0 ? ", %u" : "%u", bytes[i]);
    (void)putchar(']');
}

static void print_json_diagnostics(const tool_log *log) {
    printf(",\n  \"diagnostics\": [");
    for (size_t i = 0; i < log->count; i++) {
        const log_entry *entry = &log->entries[i];
        const dg_diagnostic *first = &entry->first;
        printf("%s\n    {\"id\": \"%s\", \"severity\": \"%s\", \"time_ns\": %" PRIu64
               ", \"count\": %" PRIu64 ", \"measured_ns\": %" PRIu64 ", \"required_ns\": %" PRIu64,
               i > 0 ? "," : "", dg_diagnostic_name(first->id), dg_severity_name(first->severity),
               first->time_ns, entry->count, first->measured_ns, first->required_ns);
        print_json_string(", \"message\": ", entry->message);
        (void)putchar('}');
    }
    (void)fputs(log->count > 0 ? "\n  ]" : "]", stdout);
}

static void print_json(const tool_output *output, uint64_t now_ns, const dg_playback *playback) {
    const dg_lcd *lcd = output->lcd;
    const dg_module *module = dg_module_of(lcd);
    const char *list_end = module->rows > 0 ? "\n  ]" : "]";
    print_json_string("{\n  \"module\": ", module->name);
    print_json_string(",\n  \"controller\": ", module->controller);
    printf(",\n  \"time_ns\": %" PRIu64 ",\n  \"rows\": [", now_ns);
    for (uint16_t row = 0; row < module->rows; row++) {
        char text[DG_ROW_TEXT_SIZE];
        (void)dg_row_text(lcd, row, text, sizeof text);
        print_json_string(row > 0 ? ",\n    " : "\n    ", text);
    }
    printf("%s,\n  \"codes\": [", list_end);
    for (uint16_t row = 0; row < module->rows; row++) {
        uint8_t codes[DG_MAX_COLUMNS];
        print_json_bytes(row > 0 ? ",\n    " : "\n    ", codes,
                         dg_row_codes(lcd, row, codes, sizeof codes));
    }
    printf("%s,\n  \"address\": %" PRIu32 ",\n  \"backlight\": %s", list_end,
           dg_address(lcd, dg_selected(lcd)), dg_backlight(lcd) ? "true" : "false");

    uint8_t rgb[3];
    if (dg_backlight_rgb(lcd, now_ns, rgb))
        print_json_bytes(",\n  \"backlight_rgb\": ", rgb, sizeof rgb);

    uint8_t icons[DG_MAX_ICONS];
    const size_t icon_count = dg_icons(lcd, now_ns, icons, sizeof icons);
    if (icon_count > 0) print_json_bytes(",\n  \"icons\": ", icons, icon_count);

    print_json_bytes(",\n  \"reads\": ", playback != NULL ? playback->reads : NULL,
                     playback != NULL ? playback->read_count : 0);
    print_json_diagnostics(&output->log);
    (void)puts("\n}");
}

void output_print(const tool_output *output, uint64_t now_ns, const dg_playback *playback) {
    const dg_frame *frame = dg_frame_at(output->lcd, now_ns);
    if (output->json) {
        print_json(output, now_ns, playback);
    } else if (output->dots) {
        print_dots(frame);
    } else if (output->text) {
        print_rows(output->lcd, "");
        if (dg_module_of(output->lcd)->rows == 0)
            tool_note("a graphic panel has no text; try --dots");
    } else if (output->path == NULL && !output->corners) {
        const size_t width = frame->columns > 0 ? frame->columns : frame->width / 2U;
        print_rule("┌", width, "┐");
        if (frame->columns > 0) print_rows(output->lcd, "│");
        else print_blocks(frame);
        print_rule("└", width, "┘");
    }
}
