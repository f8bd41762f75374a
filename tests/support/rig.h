/* One module on the bench, and short words for driving it and looking at it. */
#ifndef DG_TESTS_RIG_H
#define DG_TESTS_RIG_H

#include <dotglass/cmocka.h>

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define COUNT(array) (sizeof(array) / sizeof((array)[0]))
#define US UINT64_C(1000)
#define MS UINT64_C(1000000)
#define SECOND UINT64_C(1000000000)

#define TEST(name) static void name(void **state __attribute__((unused)))
#define CASE(name) cmocka_unit_test_teardown(name, rig_stop)
#define RUN_TESTS(...)                                                                             \
    int main(void) {                                                                               \
        const struct CMUnitTest tests[] = {__VA_ARGS__};                                           \
        return cmocka_run_group_tests_name(__FILE__, tests, scratch_enter, scratch_leave);         \
    }

#define assert_contains(text, part) assert_contains_at(text, part, __FILE__, __LINE__)
#define assert_row(row, text) dg_assert_row(lcd, row, text)
#define assert_cell(row, column, rows) assert_string_equal(cell(row, column), rows)
#define assert_quiet() assert_int_equal(reports, 0)
#define assert_reported(id, times) assert_int_equal(dg_diagnostic_count(lcd, DG_DIAG_##id), times)

#define BLANK "00 00 00 00 00 00 00 00"
#define SOLID "1F 1F 1F 1F 1F 1F 1F 1F"
#define LETTER_H "11 11 11 1F 11 11 11 00" /* in every ROM but A02 */

extern dg_lcd *lcd;
extern uint64_t now;
extern dg_pins pins;
extern uint32_t reports;
extern dg_diagnostic report; /* the latest; its message is kept too */

void power(const char *module, const char *settings);
void start(const char *module, const char *settings); /* ...and dg_host_init */
int rig_stop(void **state);

/* As a well-behaved host. Bytes are hex, separated by spaces. */
void cmd(const char *bytes);
void data(const char *bytes);
void text(const char *codes);
void ready(void);
void put(bool select, uint8_t levels); /* one strobe, once ready */
uint8_t get(bool select);

uint32_t address(void);
uint32_t reg(const char *name);
int ram(size_t memory, uint32_t wanted);         /* of the selected chip; -1 if there is none */
const char *cell(uint16_t row, uint16_t column); /* its dot rows in hex */
uint8_t column_byte(uint16_t x, uint16_t top);   /* eight dots down, the top one in bit 0 */
uint8_t row_byte(uint16_t left, uint16_t y);     /* eight across, the left one in bit 7 */
size_t lit_dots(void);

/* Moves the clock on, then sets some pins. Returns what dg_drive does. */
dg_pins pin(uint64_t after_ns, dg_pins mask, dg_pins levels);

/* A waveform given in any order; `at_ns` counts from now. */
void plan(uint64_t at_ns, dg_pins mask, dg_pins levels);
void play_plan(void);

/* Tests run in a temporary folder of their own. */
int scratch_enter(void **state);
int scratch_leave(void **state);
void write_file(const char *path, const void *bytes, size_t size);
void write_text(const char *path, const char *content);
const char *read_file(const char *path, size_t *size); /* holds until the next call */
size_t count_files(void);

/* Plays a file to its end or to until_ns, and leaves its module on the bench. */
extern dg_error error;
extern const dg_playback *playback;
extern char notices[8192];
dg_status play_file(const char *path, dg_player_options options, uint64_t until_ns);
dg_status play(const char *content);
void on_notice(void *user, dg_notice_kind kind, const char *message);

void assert_contains_at(const char *whole, const char *part, const char *file, int line);

#endif
