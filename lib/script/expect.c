/* A script's checks. A failed one is counted and told, and the script goes on. */
#include "lib/core/lcd.h"
#include "lib/script/script.h"

enum { EXPECT_MAX_SKIMMED_LINES = 10000000 }; /* of a pipe, which may never end */

dg_string dg_script_start_notice(const dg_script *script) {
    dg_string text = {0};
    dg_string_add(&text, "%s:%" PRIu64 ": ", script->input->source.name,
                  script->input->source.line);
    return text;
}

static dg_status expect_failed(dg_script *script, dg_string *text) {
    script->input->state.failures += !script->input->options.skip_checks;
    if (script->input->options.skip_checks) dg_string_free(text);
    else dg_input_notify(script->input, DG_NOTICE_FAILURE, text);
    return DG_OK;
}

/* Only escapes go through the ROM: an expected character that it lacks is a failure, not a fault.
 */
static dg_status expect_unescape(dg_script *script, const char *text, dg_string *plain,
                                 dg_error *error) {
    while (*text != '\0') {
        char character[9];
        uint8_t codes[2] = {0};
        size_t cells = 0;
        if (text[0] != '\\' || text[1] == '\\' || text[1] == '"') {
            text += *text == '\\';
            dg_string_bytes(plain, text++, 1);
            continue;
        }
        const dg_status status = dg_script_character(script, &text, codes, &cells, error);
        if (status != DG_OK) return status;
        dg_string_bytes(plain, character,
                        dg_decode(script->lcd, codes[0], character, sizeof character));
    }
    return plain->failed ? dg_io_no_memory(error) : DG_OK;
}

static dg_status expect_row(dg_script *script, dg_error *error) {
    const dg_module *module = dg_module_of(script->lcd);
    uint32_t row = 0;
    char *quoted = NULL;
    dg_string wanted = {0};
    if (module->rows == 0)
        return SCRIPT_FAIL(script, "the %s has no rows of text; use `expect image`", module->name);
    dg_status status =
        dg_script_number(script, dg_script_word(script), "the row", module->rows - 1U, &row, error);
    if (status == DG_OK) status = dg_script_quoted(script, &quoted, error);
    if (status == DG_OK) status = expect_unescape(script, quoted, &wanted, error);
    if (status == DG_OK) dg_review(script->lcd, script->now_ns, false);
    if (status == DG_OK && !dg_row_shows(script->lcd, (uint16_t)row, dg_string_text(&wanted))) {
        char shown[DG_ROW_TEXT_SIZE];
        dg_string text = dg_script_start_notice(script);
        (void)dg_row_text(script->lcd, (uint16_t)row, shown, sizeof shown);
        dg_string_add(&text, "row %" PRIu32 " differs\n  expected \"%.700s\"\n       got \"%s\"",
                      row, dg_string_text(&wanted), shown);
        status = expect_failed(script, &text);
    }
    dg_string_free(&wanted);
    return status;
}

static dg_status expect_read(dg_script *script, dg_error *error) {
    char *word = dg_script_word(script);
    char *slash = word != NULL ? strchr(word, '/') : NULL;
    uint8_t wanted = 0;
    uint8_t mask = 0xFF;
    if (slash != NULL) *slash = '\0';
    dg_status status = dg_script_byte(script, word, &wanted, error);
    if (status == DG_OK && slash != NULL) status = dg_script_byte(script, slash + 1, &mask, error);
    if (status != DG_OK) return status;
    if (script->reads.length == 0)
        return SCRIPT_FAIL(script, "`expect read` needs a `read` before it");
    const uint8_t got = (uint8_t)script->reads.bytes[script->reads.length - 1];
    if (((got ^ wanted) & mask) == 0) return DG_OK;
    dg_string text = dg_script_start_notice(script);
    dg_string_add(&text, "expected the read to give %02X", wanted);
    if (slash != NULL) dg_string_add(&text, " under the mask %02X", mask);
    dg_string_add(&text, ", got %02X", got);
    return expect_failed(script, &text);
}

static dg_status expect_diagnostic(dg_script *script, dg_error *error) {
    const char *name = dg_script_word(script);
    dg_string text = {0};
    for (dg_diagnostic_id id = 0; dg_diagnostic_name(id) != NULL; id++) {
        dg_string_add(&text, " %s", dg_diagnostic_name(id));
        if (name == NULL || !dg_same_name(name, dg_diagnostic_name(id))) continue;
        const uint32_t before = script->expected[id];
        dg_review(script->lcd, script->now_ns, id == DG_DIAG_OFF_GLASS);
        script->expected[id] = dg_diagnostic_count(script->lcd, id);
        dg_string_free(&text);
        if (script->expected[id] > before) return DG_OK;
        text = dg_script_start_notice(script);
        dg_string_add(&text, "expected the diagnostic %s, and there was none",
                      dg_diagnostic_name(id));
        return expect_failed(script, &text);
    }
    const dg_status status = SCRIPT_FAIL(script, "unknown diagnostic '%.40s'; there are%s",
                                         name != NULL ? name : "", dg_string_text(&text));
    dg_string_free(&text);
    return status;
}

dg_status dg_script_expect(dg_script *script, dg_error *error) {
    const char *word = dg_script_word(script);
    const char *what = word != NULL ? word : "";
    if (dg_same_name(what, "row")) return expect_row(script, error);
    if (dg_same_name(what, "read")) return expect_read(script, error);
    if (dg_same_name(what, "diagnostic")) return expect_diagnostic(script, error);
    if (dg_same_name(what, "image")) return dg_script_expect_image(script, error);
    return SCRIPT_FAIL(script, "`expect` takes row, read, diagnostic or image, not '%.40s'", what);
}

dg_status dg_script_mask(dg_script *script, dg_error *error) {
    const dg_frame shape = script->lcd->canvas.frame;
    char *text;
    dg_status status =
        dg_script_rest(script, "a region, such as cells:0,8,8, or `none`,", &text, error);
    if (status != DG_OK) return status;
    if (dg_same_name(text, "none")) dg_string_cut(&script->masks, 0);
    else if ((status = dg_golden_masks(text, &shape, NULL, error)) == DG_OK)
        dg_string_add(&script->masks, " %s", text);
    script->input->state.masks = dg_string_text(&script->masks);
    return script->masks.failed ? dg_io_no_memory(error) : dg_script_locate(script, status, error);
}

static void expect_skim_line(dg_script *script, const char *keyword, dg_string *first) {
    dg_playback *state = &script->input->state;
    const bool check = dg_same_name(keyword, "expect");
    const char *what = check ? dg_script_word(script) : keyword;
    if (check && !script->input->options.skip_checks && state->unreached++ == 0)
        *first = dg_script_start_notice(script);

    dg_string path = {0};
    if (what != NULL && dg_same_name(what, "image"))
        (void)dg_script_name_picture(script, check, &path, NULL);
    dg_string_free(&path);
}

dg_status dg_script_skim(dg_script *script, dg_error *error) {
    dg_input *input = script->input;
    dg_string text = {0};
    dg_status status = DG_OK;
    if (script->held_keyword != NULL) expect_skim_line(script, script->held_keyword, &text);

    for (uint64_t line = 0; input->source.size > 0 || line < EXPECT_MAX_SKIMMED_LINES; line++) {
        status = dg_source_line(&input->source, &script->rest, error);
        if (status != DG_OK || script->rest == NULL) break;

        const char *keyword = dg_script_word(script);
        if (keyword != NULL) expect_skim_line(script, keyword, &text);
    }
    if (input->state.unreached == 0) return status;

    dg_string_add(&text, "the run stops before this `expect`, so it is not checked");
    if (input->state.unreached > 1)
        dg_string_add(&text, ", nor are %" PRIu32 " more", input->state.unreached - 1);
    dg_input_notify(input, DG_NOTICE_NOTE, &text);
    return status;
}
