/* cmocka assertions about a module, which report the caller's line. Link dotglass::io. */
#ifndef DOTGLASS_CMOCKA_H
#define DOTGLASS_CMOCKA_H

#include <dotglass/io.h>

#include <setjmp.h>
#include <stdarg.h>

#include <cmocka.h>

/* Row `row`, from 0, shows `text`; trailing blanks are ignored. */
#define dg_assert_row(lcd, row, text) dg_assert_row_at(lcd, row, text, __FILE__, __LINE__)

/* The screen matches a golden. With DOTGLASS_UPDATE=1 in the environment, the golden is written. */
#define dg_assert_image(lcd, now_ns, path)                                                         \
    dg_assert_image_at(lcd, now_ns, path, NULL, __FILE__, __LINE__)
#define dg_assert_image_masked(lcd, now_ns, path, masks)                                           \
    dg_assert_image_at(lcd, now_ns, path, masks, __FILE__, __LINE__)

/* No error or warning has been reported. To see their words, call dg_print_diagnostics() first. */
#define dg_assert_no_diagnostics(lcd) dg_assert_no_diagnostics_at(lcd, __FILE__, __LINE__)

/* Functions whose names start with dg_cmocka_ or end in _at only serve the others. */
static inline void dg_cmocka_diagnostic(void *lcd, const dg_diagnostic *diagnostic) {
    if (dg_diagnostic_count((const dg_lcd *)lcd, diagnostic->id) > 3) return;
    print_error("%.3f ms  %s  %s  %s\n", (double)diagnostic->time_ns / 1e6,
                dg_severity_name(diagnostic->severity), dg_diagnostic_name(diagnostic->id),
                diagnostic->message);
}

/* Prints the first three reports of each id as they happen. */
static inline void dg_print_diagnostics(dg_lcd *lcd) {
    dg_on_diagnostic(lcd, dg_cmocka_diagnostic, lcd);
}

static inline void dg_assert_row_at(const dg_lcd *lcd, uint16_t row, const char *text,
                                    const char *file, int line) {
    char shown[DG_ROW_TEXT_SIZE];
    if (dg_row_shows(lcd, row, text)) return;
    (void)dg_row_text(lcd, row, shown, sizeof shown);
    print_error("row %u expected \"%s\"\n           got \"%s\"\n", (unsigned)row, text, shown);
    _fail(file, line);
}

static inline void dg_cmocka_notice(void *user, dg_notice_kind kind, const char *text) {
    (void)user;
    print_error("%s%s\n", kind == DG_NOTICE_UPDATED ? "updated " : "", text);
}

static inline void dg_assert_image_at(dg_lcd *lcd, uint64_t now_ns, const char *path,
                                      const char *masks, const char *file, int line) {
    const dg_golden_options options = {sizeof options, masks, NULL,  dg_cmocka_notice,
                                       NULL,           0,     false, NULL};
    dg_error error;
    const dg_status status = dg_golden_check(lcd, now_ns, path, &options, &error);
    if (status == DG_OK) return;
    if (status != DG_ERROR_MISMATCH) print_error("%s\n", error.message);
    _fail(file, line);
}

static inline void dg_assert_no_diagnostics_at(const dg_lcd *lcd, const char *file, int line) {
    bool any = false;
    for (int i = 0; dg_diagnostic_name((dg_diagnostic_id)i) != NULL; i++) {
        const dg_diagnostic_id id = (dg_diagnostic_id)i;
        if (dg_diagnostic_count(lcd, id) == 0 || dg_diagnostic_severity(id) == DG_SEVERITY_NOTE)
            continue;
        print_error("%s was reported %lu times\n", dg_diagnostic_name(id),
                    (unsigned long)dg_diagnostic_count(lcd, id));
        any = true;
    }
    if (any) _fail(file, line);
}

#endif
