#include "modules.h"

/* The wiring of the EA-N modules is assumed. `part` counts only in the HD44780 and ST7032 families.
 */
/* clang-format off */
const module modules[] = {
    {"16x2", &hd44780_model, 16, 2, 80, 16, 1, HD44780U, 270000, 0,
     {{0, 0, 80, 16, 0, 0, 0, STRAIGHT}}},
    {"40x2", &hd44780_model, 40, 2, 200, 16, 1, HD44780U, 270000, 0,
     {{0, 0, 200, 16, 0, 0, 0, STRAIGHT}}},
    {"16x1", &hd44780_model, 16, 1, 80, 8, 1, HD44780U, 270000, 0,
     {{0, 0, 40, 8, 0, 0, 0, STRAIGHT}, {40, 0, 40, 8, 0, 8, 0, STRAIGHT}}},
    {"16x1-linear", &hd44780_model, 16, 1, 80, 8, 1, HD44780U, 270000, 0,
     {{0, 0, 80, 8, 0, 0, 0, STRAIGHT}}},
    {"80x1", &hd44780_model, 80, 1, 400, 8, 1, HD44780U, 270000, 0,
     {{0, 0, 400, 8, 0, 0, 0, STRAIGHT}}},
    {"20x4", &hd44780_model, 20, 4, 100, 32, 1, HD44780U, 270000, 0,
     {{0, 0, 100, 16, 0, 0, 0, STRAIGHT}, {0, 16, 100, 16, 0, 0, 100, STRAIGHT}}},
    {"16x4", &hd44780_model, 16, 4, 80, 32, 1, HD44780U, 270000, 0,
     {{0, 0, 80, 16, 0, 0, 0, STRAIGHT}, {0, 16, 80, 16, 0, 0, 80, STRAIGHT}}},
    {"40x4", &hd44780_model, 40, 4, 200, 32, 2, HD44780U, 270000, 0,
     {{0, 0, 200, 16, 0, 0, 0, STRAIGHT}, {0, 16, 200, 16, 1, 0, 0, STRAIGHT}}},
    {"EA-D24016AR", &hd44780_model, 24, 1, 120, 11, 1, SED1278, 270000, 0,
     {{0, 0, 120, 11, 0, 0, 0, STRAIGHT}}},
    {"EA-D16015AR", &hd44780_model, 16, 1, 80, 8, 1, SED1278, 270000, 0,
     {{0, 0, 40, 8, 0, 0, 0, STRAIGHT}, {40, 0, 40, 8, 0, 8, 0, STRAIGHT}}},
    {"EA W204-NLED", &hd44780_model, 20, 4, 100, 32, 1, HD44780, 250000, 0,
     {{0, 0, 100, 16, 0, 0, 0, STRAIGHT}, {0, 16, 100, 16, 0, 0, 100, STRAIGHT}}},
    {"EA DIP204-4NLED", &ks0073_model, 20, 4, 100, 32, 1, HD44780U, 270000, 0,
     {{0, 0, 100, 32, 0, 0, 0, STRAIGHT}}},
    {"EA DIP204B-6NLW", &ks0073_model, 20, 4, 100, 32, 1, HD44780U, 270000, 0,
     {{0, 0, 100, 32, 0, 0, 0, STRAIGHT}}},
    {"EA P204-3NLED", &ks0073_model, 20, 4, 100, 32, 1, HD44780U, 270000, 0,
     {{0, 0, 100, 32, 0, 0, 0, STRAIGHT}}},
    {"EA-C20017AR", &sed1200_model, 20, 1, 100, 8, 1, HD44780U, 100000, 2000000,
     {{0, 0, 50, 8, 0, 0, 0, STRAIGHT}, {50, 0, 50, 8, 0, 8, 0, STRAIGHT}}},
    {"EA-X40017AR", &sed1300_model, 40, 1, 200, 8, 1, HD44780U, 100000, 1000000,
     {{0, 0, 200, 8, 0, 0, 0, STRAIGHT}}},
    {"EA-X16017AR", &sed1300_model, 16, 1, 80, 8, 1, HD44780U, 100000, 1000000,
     {{0, 0, 80, 8, 0, 0, 0, STRAIGHT}}},
    {"EA-X20027AR", &sed1300_model, 20, 2, 100, 16, 1, HD44780U, 100000, 1000000,
     {{0, 0, 100, 16, 0, 0, 0, STRAIGHT}}},
    {"EG7504C-RS", &eg7504c_model, 0, 0, 320, 200, 1, HD44780U, 0, 0,
     {{0, 0, 320, 200, 0, 0, 0, STRAIGHT}}},
    {"EA-N16015AR", &upd7228_model, 16, 1, 80, 8, 1, HD44780U, 0, 250000,
     {{0, 0, 40, 8, 0, 0, 39, SEGMENTS_FALL}, {40, 0, 40, 8, 0, 8, 39, SEGMENTS_FALL}}},
    {"EA-N16025AR", &upd7228_model, 16, 2, 80, 16, 2, HD44780U, 0, 250000,
     {{0, 0, 50, 16, 0, 0, 49, SEGMENTS_FALL}, {50, 0, 30, 16, 1, 0, 49, SEGMENTS_FALL}}},
    {"EA-N20016AR", &upd7228_model, 20, 1, 100, 11, 2, HD44780U, 0, 250000,
     {{0, 0, 50, 11, 0, 0, 49, SEGMENTS_FALL}, {50, 0, 50, 11, 1, 0, 49, SEGMENTS_FALL}}},
    {"EA-N20025AR", &upd7228_model, 20, 2, 100, 16, 2, HD44780U, 0, 250000,
     {{0, 0, 50, 16, 0, 0, 49, SEGMENTS_FALL}, {50, 0, 50, 16, 1, 0, 49, SEGMENTS_FALL}}},
    {"AQM0802", &st7032_model, 8, 2, 40, 16, 1, ST7032, 540000, 0,
     {{0, 0, 40, 16, 0, 0, 0, STRAIGHT}}},
    {"AQM1602", &st7032_model, 16, 2, 80, 16, 1, ST7032, 540000, 0,
     {{0, 0, 80, 16, 0, 0, 0, STRAIGHT}}},
    {"EA DOGM081", &st7032_model, 8, 1, 40, 8, 1, ST7036, 540000, 0,
     {{0, 0, 40, 8, 0, 0, 0, STRAIGHT}}},
    {"EA DOGM162", &st7032_model, 16, 2, 80, 16, 1, ST7036, 540000, 0,
     {{0, 0, 80, 16, 0, 0, 0, STRAIGHT}}},
    {"EA DOGM163", &st7032_model, 16, 3, 80, 24, 1, ST7036, 540000, 0,
     {{0, 0, 80, 24, 0, 0, 0, STRAIGHT}}},
    {"grove-rgb", &hd44780_model, 16, 2, 80, 16, 1, AIP31068, 270000, 0,
     {{0, 0, 80, 16, 0, 0, 0, STRAIGHT}}},
};
/* clang-format on */

const size_t module_count = sizeof modules / sizeof modules[0];

void module_draw(const module *glass, void *const chips[MAX_CHIPS], uint8_t *dots) {
    for (const patch *p = glass->patches; p < glass->patches + MAX_PATCHES; p++) {
        for (unsigned y = 0; y < p->height; y++) {
            for (unsigned x = 0; x < p->width; x++) {
                unsigned com = p->order == COMMONS_FALL ? p->com - y : p->com + y;
                unsigned seg = p->order == SEGMENTS_FALL ? p->seg - x : p->seg + x;
                dots[(p->y + y) * glass->width + p->x + x] =
                    glass->controller->lit(chips[p->chip], com, seg);
            }
        }
    }
}
