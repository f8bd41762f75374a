#include "graphic_modules.h"

/* The contrast that each glass is made for is assumed, from what its maker or drivers send. */
/* clang-format off */
const graphic_module graphic_modules[] = {
    {{"ks0108-128x64", &ks0108_model, 0, 0, 128, 64, 2, HD44780U, 250000, 0,
      {{0, 0, 64, 64, 0, 0, 0, STRAIGHT},
       {64, 0, 64, 64, 1, 0, 0, STRAIGHT}}},
     PARALLEL_ONLY, {0}},
    {{"ks0108-192x64", &ks0108_model, 0, 0, 192, 64, 3, HD44780U, 250000, 0,
      {{0, 0, 64, 64, 0, 0, 0, STRAIGHT},
       {64, 0, 64, 64, 1, 0, 0, STRAIGHT},
       {128, 0, 64, 64, 2, 0, 0, STRAIGHT}}},
     PARALLEL_ONLY, {0}},
    {{"st7920-128x64", &st7920_model, 0, 0, 128, 64, 1, HD44780U, 540000, 0,
      {{0, 0, 128, 32, 0, 0, 0, STRAIGHT},
       {0, 32, 128, 32, 0, 0, 128, STRAIGHT}}},
     PARALLEL_OR_SERIAL, {0}},
    {{"EA DOGM128-6", &st7565r_model, 0, 0, 128, 64, 1, HD44780U, 0, 0,
      {{0, 0, 128, 64, 0, 0, 131, SEGMENTS_FALL}}},
     SERIAL_ONLY, {.bias = 0, .ratio = 7, .volume = 22}},
    {{"st7565r-128x64", &st7565r_model, 0, 0, 128, 64, 1, HD44780U, 0, 0,
      {{0, 0, 128, 64, 0, 0, 131, SEGMENTS_FALL}}},
     SERIAL_8080_OR_6800, {.bias = 0, .ratio = 7, .volume = 22}},
    {{"NHD-C12864", &st7565r_model, 0, 0, 128, 64, 1, HD44780U, 0, 0,
      {{0, 0, 128, 64, 0, 0, 127, SEGMENTS_FALL}}},
     SERIAL_8080_OR_6800, {.bias = 0, .ratio = 5, .volume = 32}},
    {{"ERC12864", &st7565r_model, 0, 0, 128, 64, 1, HD44780U, 0, 0,
      {{0, 0, 128, 64, 0, 63, 0, COMMONS_FALL}}},
     SERIAL_8080_OR_6800, {.bias = 0, .ratio = 7, .volume = 21}},
    {{"adafruit-st7565", &st7565r_model, 0, 0, 128, 64, 1, HD44780U, 0, 0,
      {{0, 0, 128, 32, 0, 31, 1, COMMONS_FALL},
       {0, 32, 128, 32, 0, 63, 1, COMMONS_FALL}}},
     SERIAL_8080_OR_6800, {.bias = 1, .ratio = 7, .volume = 24}},
    {{"pcd8544-84x48", &pcd8544_model, 0, 0, 84, 48, 1, HD44780U, 0, 0,
      {{0, 0, 84, 48, 0, 0, 0, STRAIGHT}}},
     SERIAL_ONLY, {.bias = 3, .volume = 64}},
    {{"sed1520-122x32", &sed1520_model, 0, 0, 122, 32, 2, HD44780U, 0, 0,
      {{0, 0, 61, 32, 0, 0, 0, STRAIGHT},
       {61, 0, 61, 32, 1, 0, 0, STRAIGHT}}},
     PARALLEL_ONLY, {0}},
};
/* clang-format on */

const size_t graphic_module_count = sizeof graphic_modules / sizeof graphic_modules[0];
