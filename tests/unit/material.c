/* Recordings of real buses, and the makers' font charts. They are not part of this project, so
 * the folder comes from the CMake option DOTGLASS_MATERIAL. */
#include "tests/support/rig.h"

static const char *material(const char *part, const char *name) {
    static char path[4096];
    (void)snprintf(path, sizeof path, "%s/%s%s", getenv("DOTGLASS_MATERIAL"), part, name);
    return path;
}

#define ALPHABET                                                                                   \
    {"0123456789!'\"$%&/()=", "abcdefghijklmnopqrst", "uvwxyzABCDEFGHIJKLMN",                      \
     "OPQRSTUVWXYZ,;.:-_+*"},                                                                      \
        0x00

TEST(each_capture_gives_its_screen) {
    static const struct {
        const char *file, *module, *rows[4];
        int address;
    } captures[] = {
        {"sigrok-20x4.sr", "20x4", ALPHABET},
        {"sigrok-20x4.vcd", "20x4", ALPHABET},
        {"sigrok-20x4-changes.csv", "20x4", ALPHABET},
        {"sigrok-20x4-samples.csv", "20x4", ALPHABET},
        {"sigrok-customchar.sr", "16x2", {"I ₀ Arduino! ₁", "    ₃"}, 0x45},
        {"sigrok-customchar.vcd", "16x2", {"I ₀ Arduino! ₁", "    ₃"}, 0x45},
        {"sigrok-scroll.sr", "16x2", {"d!", ""}, 0x0D},
        {"sigrok-scroll.vcd", "16x2", {"d!", ""}, 0x0D},
        {"sigrok-reset-init-hello.sr", "16x2", {"Hello LCD", "00unter 0x0"}, -1},
        {"kingst-fpga-hello.csv", "20x4", {"       Hello,", "", "        ﾄﾄﾛ!", ""}, -1},
        {"gen-fleury-busyflag.vcd", "16x2", {"LCD Test Line 1", "Line 2 :"}, 0x48},
        {"gen-i2c-pcf8574.sr", "16x2", {"Hello, Arduino", "₀₁₂₃₄₅₆₇"}, -1},
    };
    for (size_t i = 0; i < COUNT(captures); i++) {
        const char *file = captures[i].file;
        if (play_file(material("captures/", file),
                      (dg_player_options){.module = captures[i].module}, DG_NEVER) != DG_OK)
            fail_msg("%s", error.message);
        for (uint16_t row = 0; row < dg_module_of(lcd)->rows; row++)
            assert_row(row, captures[i].rows[row]);
        if (captures[i].address >= 0) assert_int_equal(address(), captures[i].address);
        assert_reported(WRITE_WHILE_BUSY, 0);
        assert_null(strstr(notices, "--assume-init"));
        if (strstr(file, "customchar") != NULL) assert_cell(0, 2, "00 0A 1F 1F 1F 0E 04 00");
        if (strstr(file, "reset-init") != NULL)
            assert_true(dg_diagnostic_count(lcd, DG_DIAG_INVALID_ADDRESS) > 0);
        else if (strstr(file, "i2c") != NULL)
            assert_true(reports > 0 && reports == dg_diagnostic_count(lcd, DG_DIAG_ADDRESS_SETUP) +
                                                      dg_diagnostic_count(lcd, DG_DIAG_I2C_CLOCK));
        else assert_quiet();
    }
}

TEST(the_wiring_of_a_real_capture_needs_no_names) {
    static char copy[1 << 22];
    const char *original = read_file(material("captures/", "kingst-fpga-hello.csv"), NULL);
    (void)snprintf(copy, sizeof copy, "Time[s],D0,D1,D2,D3,D4,D5,D6%s", strchr(original, '\n'));
    assert_int_equal(play(copy), DG_OK);
    assert_contains(notices, "--map RS=D4,E=D5,D4=D0,D5=D1,D6=D2,D7=D3");
}

TEST(each_rom_is_its_chart) {
    static const char *const roms[] = {"a00",    "a02",        "cyrillic",   "european",
                                       "ks0073", "sed1200-0a", "sed1200-0b", "st7032"};
    for (size_t i = 0; i < COUNT(roms); i++) {
        char text[32];
        uint8_t chart[256][10] = {{0}};
        (void)snprintf(text, sizeof text, "%s.txt", roms[i]);
        for (const char *line = read_file(material("reference/roms/", text), NULL); *line != '\0';
             line += strcspn(line, "\n") + 1) {
            for (size_t at = 4; line[0] != ';' && at < strcspn(line, "\n"); at += 3)
                chart[strtoul(line, NULL, 16)][at / 3 - 1] = (uint8_t)strtoul(line + at, NULL, 16);
        }
        (void)snprintf(text, sizeof text, "rom=%s", roms[i]);
        power("1x1", text);
        assert_int_not_equal(chart['A'][3], 0);
        for (int code = 0; code < 256; code++) {
            dg_glyph glyph;
            assert_true(dg_get_glyph(lcd, code, &glyph));
            assert_memory_equal(glyph.rows, chart[code], 10);
        }
    }
}

TEST(the_half_width_rom_is_its_chart) {
    size_t glyphs = 0;
    start("st7920-128x64", NULL);
    for (const char *line = read_file(material("reference/roms/", "st7920-half-width.txt"), NULL);
         *line != '\0'; line += strcspn(line, "\n") + 1) {
        if (line[0] == ';') continue;

        cmd("80");
        dg_host_data(lcd, &now, (uint8_t)strtoul(line, NULL, 16));
        for (uint16_t y = 0; y < 16; y++)
            assert_int_equal(row_byte(0, y), strtoul(line + 4 + (size_t)3 * y, NULL, 16));
        glyphs++;
    }
    assert_int_equal(glyphs, 127);
}

TEST(u8g2_gives_its_frame_buffer) {
    static const struct {
        const char *name, *module;
        bool turned;
    } captures[] = {{"ks0108-a", "ks0108-128x64", false}, {"st7920-a", "st7920-128x64", false},
                    {"st7565r-a", "EA DOGM128-6", false}, {"st7565r-c", "st7565r-128x64", true},
                    {"pcd8544-a", "nokia5110", false},    {"sed1520-a", "sed1520-122x32", false}};

    for (size_t i = 0; i < COUNT(captures); i++) {
        char file[32];
        (void)snprintf(file, sizeof file, "%s.vcd", captures[i].name);
        assert_int_equal(play_file(material("captures/graphic/", file),
                                   (dg_player_options){.module = captures[i].module}, DG_NEVER),
                         DG_OK);
        dg_review(lcd, now, true);
        assert_quiet();

        (void)snprintf(file, sizeof file, "%s.dots", captures[i].name);
        const char *wanted = read_file(material("captures/graphic/", file), NULL);
        const dg_frame *frame = dg_frame_at(lcd, now);
        const size_t count = (size_t)frame->width * frame->height;
        for (size_t dot = 0; dot < count; dot++)
            assert_int_equal(frame->dots[captures[i].turned ? count - 1 - dot : dot],
                             wanted[dot + dot / frame->width] == '#');
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        CASE(each_capture_gives_its_screen), CASE(the_wiring_of_a_real_capture_needs_no_names),
        CASE(each_rom_is_its_chart), CASE(the_half_width_rom_is_its_chart),
        CASE(u8g2_gives_its_frame_buffer)};
    const char *folder = getenv("DOTGLASS_MATERIAL");
    if (folder != NULL && folder[0] != '\0')
        return cmocka_run_group_tests(tests, scratch_enter, scratch_leave);
    (void)puts("skipped: the CMake option DOTGLASS_MATERIAL names no folder");
    return 77;
}
