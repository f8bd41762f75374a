#include "half_width.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { GLYPH_WIDTH = 8, LINE_SIZE = 512 };

static const char PATH[] = FONTS_DIR "/st7920.font";
static const char HEADING[] = "code ";

static void give_up(const char *reason) {
    fprintf(stderr, "%s: %s\n", PATH, reason);
    abort();
}

static uint8_t read_row(FILE *file) {
    char line[LINE_SIZE] = "";
    if (!fgets(line, sizeof line, file) || strspn(line, "#.") != GLYPH_WIDTH) give_up("bad row");

    uint8_t row = 0;
    for (size_t x = 0; x < GLYPH_WIDTH; x++) row = (uint8_t)(row << 1 | (line[x] == '#'));
    return row;
}

void half_width_load(half_width_font *font) {
    FILE *file = fopen(PATH, "r");
    if (!file) give_up("cannot open");

    char line[LINE_SIZE];
    unsigned glyphs = 0;
    while (fgets(line, sizeof line, file)) {
        if (strncmp(line, HEADING, strlen(HEADING)) != 0) continue;
        unsigned long code = strtoul(line + strlen(HEADING), NULL, 16);
        if (code == 0 || code >= HALF_WIDTH_CODES) continue;

        for (size_t y = 0; y < HALF_WIDTH_ROWS; y++) font->rows[code][y] = read_row(file);
        glyphs++;
    }
    if (fclose(file) != 0) give_up("cannot close");

    if (glyphs != HALF_WIDTH_CODES - 1) give_up("codes are missing");
}
