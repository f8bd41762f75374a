/* Modules by name, and their settings. */
#include "tests/support/rig.h"

/* Every part number of the five datasheets, with its geometry and viewing area. */
TEST(part_numbers) {
    static const struct {
        const char *names, *controller;
        uint16_t columns, rows;
        uint32_t view_width_um;
    } parts[] = {
        {"EA-D16015AR,EA-D16015AR-S,EA-D16015RR-Y", "SED1278", 16, 1, 64500},
        {"EA-D16025AR,EA-D16025AR-S,EA-D16025RR-Y", "SED1278", 16, 2, 61000},
        {"EA-D20025AR,EA-D20025AR-S,EA-D20025RR-Y", "SED1278", 20, 2, 83000},
        {"EA-D20040AR,EA-D20040AR-S", "SED1278", 20, 4, 76000},
        {"EA-D24016AR", "SED1278", 24, 1, 100000},
        {"EA-D24025AR,EA-D24025AR-S", "SED1278", 24, 2, 93500},
        {"EA-D40016AR", "SED1278", 40, 1, 154400},
        {"EA-D40025AR,EA-D40025AR-S,EA-D40025RR-Y", "SED1278", 40, 2, 154400},
        {"EA-X16017AR", "SED1300", 16, 1, 61000},
        {"EA-X16027AR", "SED1300", 16, 2, 61000},
        {"EA-X20017AR", "SED1300", 20, 1, 88200},
        {"EA-X20027AR", "SED1300", 20, 2, 88200},
        {"EA-X24017AR", "SED1300", 24, 1, 93000},
        {"EA-X40017AR", "SED1300", 40, 1, 156000},
        {"EA-X40027AR", "SED1300", 40, 2, 156000},
        {"EA-N16015AR", "uPD7228", 16, 1, 61000},
        {"EA-N16025AR", "uPD7228", 16, 2, 61000},
        {"EA-N20016AR", "uPD7228", 20, 1, 88200},
        {"EA-N20025AR", "uPD7228", 20, 2, 88200},
        {"EA-C20017AR", "SED1200", 20, 1, 70000},
        {"EA-C20017AR-B", "SED1200", 20, 1, 97000},
        {"EA P204-3NLED", "KS0073", 20, 4, 46000},
        {"EA DIP204-4NLED,EA DIP204-4HNLED,EA DIP204B-4NLW,EA DIP204B-6NLW", "KS0073", 20, 4,
         61000},
        {"EA P204-4N,EA P204-4NLED", "HD44780", 20, 4, 60000},
        {"EA P204-N,EA P204-NLED,EA E204-NLW", "HD44780", 20, 4, 76000},
        {"EA W204-NLED", "HD44780", 20, 4, 77000},
        {"EA P204-BHNLED,EA T204B-BNLW,EA W204-BNLED", "HD44780", 20, 4, 123000},
        {"EA 8204-CN,EA 8204-CNLED", "HD44780", 20, 4, 147000},
    };
    for (size_t i = 0; i < COUNT(parts); i++) {
        char names[100];
        char *rest = NULL;
        (void)snprintf(names, sizeof names, "%s", parts[i].names);
        for (char *name = strtok_r(names, ",", &rest); name != NULL;
             name = strtok_r(NULL, ",", &rest)) {
            power(name, NULL);
            const dg_module *module = dg_module_of(lcd);
            assert_string_equal(module->name, name);
            assert_string_equal(module->controller, parts[i].controller);
            assert_true(module->columns == parts[i].columns && module->rows == parts[i].rows &&
                        module->view.width_um == parts[i].view_width_um);
        }
    }
}

TEST(millimetres_fluid_and_backlight) {
    power("EA-D16015RR-Y", NULL);
    const dg_module *module = dg_module_of(lcd);
    assert_true(module->dot.width_um == 550 && module->dot.height_um == 750 &&
                module->depth_um == 12300 && module->duty == 16);
    assert_string_equal(module->backlight, "yellow-green");
    power("EA-D40016AR", NULL);
    module = dg_module_of(lcd);
    assert_true(module->duty == 11 && module->cell_height == 11 && module->backlight == NULL);
    power("EA-X16017AR", NULL);
    module = dg_module_of(lcd);
    assert_int_equal(
        7 * module->dot_pitch.height_um + module->cursor_gap_um + module->dot.height_um, 6200);
    assert_int_equal(module->duty, 8);
    power("EG7504C-RS", NULL);
    module = dg_module_of(lcd);
    assert_true(module->width == 320 && module->height == 200 && module->dot.width_um == 165 &&
                module->dot_pitch.height_um == 180);
    assert_string_equal(module->look, "ftn");
}

static void fill_graphic_panel(const dg_module *module) {
    static uint8_t dots[320 * 200];
    const size_t count = (size_t)module->width * module->height;
    for (size_t i = 0; i < count; i++) dots[i] = i * i / 7 % 3 == 0;

    assert_int_equal(
        dg_host_bitmap(lcd, &now, (dg_rect){0, 0, module->width, module->height}, dots, NULL),
        DG_OK);
    assert_memory_equal(dg_frame_at(lcd, now)->dots, dots, count);
    assert_true(module->width * module->dot_pitch.width_um < module->view.width_um);
    dg_review(lcd, now, true);
}

static void fill_cells(const dg_module *module) {
    char rows[4][81] = {""};
    for (int row = 0; row < module->rows; row++) {
        for (int column = 0; column < module->columns; column++)
            rows[row][column] = (char)('A' + (row * 7 + column) % 26);
        assert_int_equal(dg_host_print(lcd, &now, row, 0, rows[row], NULL), DG_OK);
    }
    for (int i = 0; i < module->rows * module->columns; i++) {
        dg_glyph glyph;
        assert_true(dg_get_glyph(lcd, rows[i / module->columns][i % module->columns], &glyph));
        const char *drawn = cell(i / module->columns, i % module->columns);
        for (size_t y = 0; y < 8; y++)
            assert_int_equal(strtoul(drawn + 3 * y, NULL, 16), glyph.rows[y]);
    }
    for (int row = 0; row < module->rows; row++) assert_row(row, rows[row]);
    assert_true((module->columns - 1) * module->cell_pitch.width_um +
                    5 * module->dot_pitch.width_um <
                module->view.width_um);
    assert_true((module->rows - 1) * module->cell_pitch.height_um +
                    module->cell_height * module->dot_pitch.height_um <
                module->view.height_um);
}

static void reach_every_cell(const char *name) {
    static const char *const settings[] = {"",
                                           "power=cold",
                                           "interface=serial allow=absent-pin",
                                           "interface=i2c",
                                           "open-pins=low",
                                           "interface=8080",
                                           "interface=6800 power=cold",
                                           "ram=random"};
    for (size_t i = 0; i < 2 * COUNT(settings); i++) {
        if (i >= 2 && dg_size(name, settings[i / 2], NULL) == 0) continue;
        power(name, settings[i / 2]);
        dg_host_init(lcd, &now, (dg_width)(i % 2));
        assert_int_equal(lit_dots(), 0);
        if (dg_module_of(lcd)->graphic) fill_graphic_panel(dg_module_of(lcd));
        else fill_cells(dg_module_of(lcd));
        if (reports > 0) fail_msg("%s %s: %s", name, settings[i / 2], report.message);
    }
}

TEST(every_cell_of_every_module) {
    static const char *const odd[] = {"1x1", "80x1", "7x3", "21x4", "27x4", "33x3", "10x4"};
    char name[32];
    for (size_t i = 0; dg_catalogue_name(i, name, sizeof name) > 0; i++) reach_every_cell(name);
    for (size_t i = 0; i < COUNT(odd); i++) reach_every_cell(odd[i]);
}

TEST(names_as_people_type_them) {
    static const char *const names[][2] = {{"ea d16025ar s", "EA-D16025AR-S"},
                                           {"DIP204B6NLW", "EA DIP204B-6NLW"},
                                           {"eg7504c", "EG7504C-RS"},
                                           {"20 X 4", "20x4"},
                                           {"16×2", "16x2"},
                                           {"16X1 Linear", "16x1-linear"},
                                           {"20x1-linear", "20x1"}};
    for (size_t i = 0; i < COUNT(names); i++) {
        power(names[i][0], NULL);
        assert_string_equal(dg_module_of(lcd)->name, names[i][1]);
    }
}

TEST(wrong_names_and_settings_are_explained) {
    static const char *const wrong[][3] = {
        {"EA-X20028AR", "", "nearest are EA-X20027AR"},
        {"dip204", "", "nearest are EA DIP204-4NLED, EA DIP204-4HNLED"},
        {"KS0073", "", "a module that has it, such as EA P204-3NLED"},
        {"upd7228", "", "such as EA-N16015AR"},
        {"ST7066U", "", "such as 16x2, and set chip=st7066u"},
        {"1602", "", "nearest are 16x2"},
        {"41x2", "", "cannot drive 41x2"},
        {"2x16", "", "columns come first"},
        {"16x", "", "unknown module"},
        {"0x1", "", "cannot drive"},
        {"99999999999x1", "", "cannot drive"},
        {"\x1B[2J\xFF", "", "'\\x1B[2J\\xFF'"},
        {NULL, "", "no module"},
        {"16x2", "speed=1", "unknown setting 'speed'; there are chip, rom"},
        {"16x2", "chip=z80", "takes hd44780u, hd44780"},
        {"16x2", "osc", "needs a value"},
        {"16x2", "osc=0", "from 1kHz"},
        {"16x2", "osc=fast", "frequency"},
        {"16x2", "clock=1MHz", "clock does not apply"},
        {"16x2", "i2c-address=80", "7-bit"},
        {"16x2", "interface=serial", "interface=serial does not apply"},
        {"40x4", "interface=i2c", "does not apply"},
        {"EG7504C", "rom=a00", "rom=a00 does not"},
        {"EA-C20017AR", "chip=hd44780", "whose controller is the SED1200"},
        {"EA-N16025AR", "osc=1MHz", "osc does not apply"},
        {"ks0108-128x64", "chip-select=decoded", "which has no such select lines"},
        {"EA DOGM128-6", "interface=8080",
         "8080 does not apply to the EA DOGM128-6, whose connector"},
        {"AQM0802", "interface=parallel", "whose connector has another bus"},
        {"16x2", "interface=i2c backpack=adafruit-spi", "whose backpack has no I2C"},
        {"16x2", "=", "unknown setting"},
    };
    for (size_t i = 0; i < COUNT(wrong); i++) {
        assert_null(dg_new(wrong[i][0], wrong[i][1]));
        assert_int_equal(dg_size(wrong[i][0], wrong[i][1], &error), 0);
        assert_contains(error.message, wrong[i][2]);
    }
}

TEST(settings_are_given_back_in_one_spelling) {
    char settings[200];
    power("16x2", "Timing = OFF, supply=3v3; osc=\"0.19 MHz\" chip=HD44780U rom=cyrillic "
                  "interface=i2c i2c_address=0x3f");
    (void)dg_settings_text(lcd, settings, sizeof settings);
    assert_string_equal(
        settings, "rom=cyrillic osc=190000Hz supply=3.3V timing=off interface=i2c i2c-address=3F");
    power("16x2", "osc=270kHz supply=5 i2c-address=27h");
    assert_int_equal(dg_settings_text(lcd, settings, sizeof settings), 0);
    assert_string_equal(dg_setting_choice("chip", 5), "splc780d");
    assert_null(dg_setting_choice("chip", 7));
    assert_null(dg_setting_choice("osc", 0));
}

RUN_TESTS(CASE(part_numbers), CASE(millimetres_fluid_and_backlight),
          CASE(every_cell_of_every_module), CASE(names_as_people_type_them),
          CASE(wrong_names_and_settings_are_explained),
          CASE(settings_are_given_back_in_one_spelling))
