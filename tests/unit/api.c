/* The core calls that belong to no one controller. */
#include "tests/support/rig.h"

TEST(caller_memory) {
    static uint64_t memory[4096 / 8 + 1];
    const size_t size = dg_size("16x2", NULL, NULL);
    assert_in_range(size, 80 * 16, 4096);
    assert_null(dg_init(memory, size - 1, "16x2", NULL, &error));
    assert_int_equal(error.status, DG_ERROR_MEMORY);
    assert_null(dg_init((char *)memory + 1, size, "16x2", NULL, &error));
    assert_contains(error.message, "aligned");
    dg_lcd *own = dg_init(memory, size, "16x2", NULL, NULL);
    assert_ptr_equal(own, memory);
    assert_int_equal(dg_frame_at(own, 0)->width, 80);
}

TEST(cycles_to_nanoseconds) {
    assert_int_equal(dg_cycles_to_ns(1, 16000000), 62);
    assert_int_equal(dg_cycles_to_ns(UINT64_C(3579545) * 86400 * 365 * 500, 3579545),
                     SECOND * 86400 * 365 * 500);
    assert_int_equal(dg_cycles_to_ns(UINT64_MAX, 1000000), DG_NEVER);
    assert_int_equal(dg_cycles_to_ns(1, 0), DG_NEVER);
}

TEST(times_and_frequencies_as_text) {
    static const struct {
        uint64_t ns;
        const char *text;
    } times[] = {
        {999, "999 ns"},     {1000, "1.00 us"},    {37038, "37.0 us"},         {999499, "999 us"},
        {999500, "1.00 ms"}, {1518519, "1.52 ms"}, {86400 * SECOND, "86400 s"}};
    static const char *const wrong[] = {"",
                                        "40",
                                        "us",
                                        "-1us",
                                        "1,5ms",
                                        "1.2.3ms",
                                        "1 minute",
                                        "18446744073709551616ns",
                                        "18446744074s"};
    char text[16];
    uint64_t value = 0;
    for (size_t i = 0; i < COUNT(times); i++) {
        (void)dg_format_time(times[i].ns, text, sizeof text);
        assert_string_equal(text, times[i].text);
    }
    for (size_t i = 0; i < COUNT(wrong); i++) assert_false(dg_parse_time(wrong[i], &value));
    assert_true(dg_parse_time("1.52 MS", &value) && value == 1520000);
    assert_true(dg_parse_time(".5µs", &value) && value == 500);
    assert_true(dg_parse_frequency("3.579545MHz", &value) && value == 3579545);
    assert_int_equal(dg_format_time(1000, text, 4), 7);
    assert_string_equal(text, "1.0");
}

TEST(the_frame_says_what_changed) {
    start("20x4", NULL);
    const dg_frame *frame = dg_frame_at(lcd, now);
    const uint32_t changes = frame->changes;
    assert_true(frame->width == 100 && frame->height == 32 && frame->cell_width == 5 &&
                frame->cell_height == 8);
    cmd("D6");
    text("H");
    assert_memory_equal(&dg_frame_at(lcd, now)->changed, (&(dg_rect){10, 24, 5, 8}),
                        sizeof(dg_rect));
    cmd("D6");
    text("H");
    assert_int_equal(dg_frame_at(lcd, now)->changed.width, 0);
    assert_int_equal(frame->changes, changes + 1);
}

/* Codes as the makers' charts place them. */
TEST(text_to_codes) {
    static const char *const texts[][3] = {
        {"rom=a00", "¥→ｱµ°äΩ█gx̄⁻¹x₃", "\x5C\x7E\xB1\xE4\xDF\xE1\xF4\xFF\x67\xF8\xE9\x78\x03"},
        {"rom=a02", "\\é♥Ж", "\x5C\xE9\x9D\x82"},
        {"rom=cyrillic", "Привет", "\xA8\x70\xB8\xB3\x65\xBF"},
        {"rom=european", "ñ™Δ", "\x9B\xD0\x7F"},
        {"rom=ks0073", "@$Ä[", "\xA0\xA2\x5B\xFA"}};
    for (size_t i = 0; i < COUNT(texts); i++) {
        uint8_t codes[20];
        start("20x1", texts[i][0]);
        assert_int_equal(dg_host_print(lcd, &now, 0, 0, texts[i][1], NULL), DG_OK);
        (void)dg_row_codes(lcd, 0, codes, sizeof codes);
        assert_memory_equal(codes, texts[i][2], strlen(texts[i][2]));
        assert_row(0, texts[i][1]);
    }
}

TEST(text_that_cannot_be_shown_is_not_sent) {
    static const struct {
        uint16_t row, column;
        const char *text, *cause;
    } wrong[] = {{0, 0, "5 €", "ROM a00 has no '€' (U+20AC)"},
                 {0, 0, "a\\", "no '\\'"},
                 {0, 0, "a\xC3", "not UTF-8"},
                 {0, 0, "\xED\xA0\x80", "not UTF-8"},
                 {0, 14, "abc", "no cell at row 0, column 16"},
                 {2, 0, "a", "2 rows of 16"}};
    start("16x2", NULL);
    for (size_t i = 0; i < COUNT(wrong); i++) {
        assert_int_not_equal(
            dg_host_print(lcd, &now, wrong[i].row, wrong[i].column, wrong[i].text, &error), DG_OK);
        assert_contains(error.message, wrong[i].cause);
    }
    assert_int_equal(dg_host_goto(lcd, &now, 0, 16, NULL), DG_ERROR_ARGUMENT);
    assert_int_equal(lit_dots(), 0);
    power("EG7504C", NULL);
    assert_int_equal(dg_host_print(lcd, &now, 0, 0, "a", NULL), DG_ERROR_CHARACTER);
}

TEST(row_text_is_cut_between_characters) {
    char text[4];
    start("8x1", "rom=cyrillic");
    data("41 00 D0");
    assert_int_equal(dg_row_text(lcd, 0, text, sizeof text), 12);
    assert_string_equal(text, "A");
    assert_row(0, "A₀\xEF\xBF\xBD     ");
    assert_false(dg_row_shows(lcd, 0, "A"));
    assert_false(dg_row_shows(lcd, 0, "A₀\xEF\xBF\xBD     x"));
    assert_false(dg_row_shows(lcd, 1, ""));
}

TEST(a_font_file) {
    write_text("my.font", "; mine\r\nDOTGLASS-FONT 1\r\nbase a00\r\n\r\nCode 80 u+20ac ; "
                          "euro\r\n..###\n.#...\n####.\n.#...\n####.\n.#...\n..###\n");
    start("16x2", "rom=my.font");
    assert_int_equal(dg_host_print(lcd, &now, 0, 0, "H€", NULL), DG_OK);
    assert_cell(0, 0, LETTER_H);
    assert_cell(0, 1, "07 08 1E 08 1E 08 07 00");
    assert_row(0, "H€");
    power("16x2", "rom=my.font rom=a02");
    assert_false(dg_set_glyph(lcd, 0x80, &(dg_glyph){{0}, {0}}));
}

TEST(faulty_font_files) {
    static const char *const wrong[][2] = {
        {"", "bad.font: the font file is empty"},
        {"code 41\n", ":1: a font file starts with"},
        {"dotglass-font 2\n", "newer"},
        {"dotglass-font 1\ncode 100\n", ":2: `code` needs a byte"},
        {"dotglass-font 1\ncode 41 U+001B\n", "no printable character"},
        {"dotglass-font 1\n#####\n", "`code` line is missing"},
        {"dotglass-font 1\ncode 41\n####\n", ":3: '####' is neither"},
        {"dotglass-font 1\ncode 41\n#####\n", ":2: code 41 has 1 rows"},
        {"dotglass-font 1\nbase a99\n", ":2: 'a99' is not a valid value for rom"},
        {"dotglass-font 1\ncode 41\nbase a00\n", "before the first code"},
        {"dotglass-font 1\ncode 41\n.....\n.....\n.....\n.....\n.....\n.....\n.....\ncode 41\n",
         "on line 2 already"}};
    for (size_t i = 0; i < COUNT(wrong); i++) {
        write_text("bad.font", wrong[i][0]);
        assert_null(dg_open("16x2", "rom=bad.font", &error));
        assert_contains(error.message, wrong[i][1]);
    }
    assert_null(dg_open("16x2", "rom=none.font", &error));
    assert_contains(error.message, "none.font: cannot read");
}

TEST(inspection) {
    size_t size;
    size_t row_length;
    dg_byte byte;
    start("16x2", NULL);
    cmd("18 C1");
    assert_string_equal(dg_memory(lcd, 0, &size, &row_length), "DDRAM");
    assert_int_equal(size, 80);
    for (size_t offset = 0; dg_peek(lcd, 0, 0, offset, &byte); offset++) {
        assert_int_equal(byte.visible, offset % 40 >= 1 && offset % 40 <= 16);
        assert_int_equal(byte.pointed, byte.address == 0x41);
    }
    assert_null(dg_memory(lcd, 2, &size, &row_length));
    assert_false(dg_peek(lcd, 1, 0, 0, &byte));
    power("EG7504C", NULL);
    assert_true(dg_peek(lcd, 0, 0, 25 * 320 - 1, &byte) && byte.visible);
    assert_true(dg_peek(lcd, 0, 0, (size_t)25 * 320, &byte) && !byte.visible);
}

static void keep_event(void *user, const dg_event *event) {
    char *lines = user;
    (void)snprintf(lines + strlen(lines), 200, "%s: %s%s%s\n", event->name, event->detail,
                   event->after != NULL ? " after " : "", event->after != NULL ? event->after : "");
}

TEST(events_use_the_datasheets_words) {
    char lines[2000] = "";
    start("16x2", NULL);
    dg_on_event(lcd, keep_event, lines);
    cmd("0E C5 38");
    (void)dg_read(lcd, now, 0);
    dg_write(lcd, now + MS, 1, 'A');
    assert_string_equal(lines, "Display On/Off Control: display on, cursor on, blink off\nSet "
                               "DDRAM Address: 45\nFunction Set: 8-bit, 2 lines, F=0\n"
                               "Read Busy Flag: busy\nWrite Data: 41 after Function Set\n");
}

TEST(pin_names) {
    power("DIP204-4", "interface=serial");
    assert_int_equal(dg_pin_find(lcd, "R/W"), DG_PIN_SI);
    assert_int_equal(dg_pin_find(lcd, "/res"), DG_PIN_RESET);
    assert_string_equal(dg_pin_name(lcd, DG_PIN_SCK), "SCLK");
    power("EA-C20017AR", NULL);
    assert_int_equal(dg_pin_find(lcd, "DB3"), 0x08);
    assert_int_equal(dg_pin_find(lcd, "D4"), 0);
    assert_string_equal(dg_pin_name(lcd, DG_PIN_A0), "A0");
    assert_null(dg_pin_name(lcd, DG_PIN_E));
}

RUN_TESTS(CASE(caller_memory), CASE(cycles_to_nanoseconds), CASE(times_and_frequencies_as_text),
          CASE(the_frame_says_what_changed), CASE(text_to_codes),
          CASE(text_that_cannot_be_shown_is_not_sent), CASE(row_text_is_cut_between_characters),
          CASE(a_font_file), CASE(faulty_font_files), CASE(inspection),
          CASE(events_use_the_datasheets_words), CASE(pin_names))
