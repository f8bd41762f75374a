/* The pictures that a script names: its goldens, and those that it draws. */
#include "lib/io/system.h"
#include "lib/script/script.h"

dg_status dg_script_name_picture(dg_script *script, bool golden, dg_string *path, dg_error *error) {
    const dg_player_options *options = &script->input->options;
    char *name = NULL;
    dg_status status = DG_OK;
    if (golden) status = dg_script_rest(script, "the golden's file name", &name, error);
    else if (dg_script_at_end(script))
        status = SCRIPT_FAIL(script, "the PNG's file name is missing");
    else if (*script->rest == '"') status = dg_script_quoted(script, &name, error);
    else name = dg_script_word(script);
    if (status != DG_OK) return status;

    dg_path_beside(path, script->input->path, name);
    if (path->failed) return dg_io_no_memory(error);
    if (options->on_picture != NULL) options->on_picture(options->user, path->bytes, golden);
    return golden ? DG_OK
                  : dg_ledger_add(&script->pictures, path->bytes, (dg_ledger_entry){.source = true},
                                  error);
}

static void pictures_on_notice(void *user, dg_notice_kind kind, const char *account) {
    const dg_script *script = user;
    const bool at_a_line = kind == DG_NOTICE_FAILURE && !script->input->state.finished;
    dg_string text = at_a_line ? dg_script_start_notice(script) : (dg_string){0};
    dg_string_add(&text, "%s", account);
    dg_input_notify(script->input, kind, &text);
}

static dg_status pictures_may_update(void *user, const char *path, dg_error *error) {
    dg_golden_options given;
    (void)dg_copy_options(&given, sizeof given, ((dg_script *)user)->input->options.golden, NULL);
    return given.may_update != NULL ? given.may_update(given.user, path, error) : DG_OK;
}

static dg_status pictures_options(dg_script *script, dg_golden_options *options, dg_error *error) {
    const dg_status status =
        dg_copy_options(options, sizeof *options, script->input->options.golden, error);
    options->on_notice = pictures_on_notice;
    options->may_update = pictures_may_update;
    options->user = script;
    return status;
}

/* Whether the part of `path` that exists lies in the script's folder, links followed, and the rest
 * only goes down from there. */
static bool pictures_stays_inside(const char *script_path, dg_string *path) {
    char home[PATH_MAX];
    char real[PATH_MAX];
    dg_string folder = {0};
    dg_path_beside(&folder, script_path, ".");
    const bool found = !folder.failed && dg_file_resolve(folder.bytes, home);
    dg_string_free(&folder);
    if (!found) return false;
    while (!dg_file_resolve(path->length > 0 ? path->bytes : ".", real)) {
        const char *slash = strrchr(path->bytes, '/');
        if (path->length == 0 || slash == path->bytes ||
            strcmp(slash != NULL ? slash + 1 : path->bytes, "..") == 0)
            return false;
        dg_string_cut(path, slash != NULL ? (size_t)(slash - path->bytes) : 0);
    }
    const size_t length = strcmp(home, "/") == 0 ? 0 : strlen(home);
    return strncmp(real, home, length) == 0 && (real[length] == '/' || real[length] == '\0');
}

static dg_status pictures_check_place(dg_script *script, const char *path, bool updating,
                                      dg_error *error) {
    if (!dg_has_suffix(path, ".png"))
        return SCRIPT_FAIL(script, "a golden's name ends in .png, and '%.200s' does not", path);
    if (!updating) return DG_OK;

    dg_string copy = {0};
    dg_string_add(&copy, "%s", path);
    dg_status status = copy.failed ? dg_io_no_memory(error) : DG_OK;
    if (status == DG_OK && !pictures_stays_inside(script->input->path, &copy))
        status = SCRIPT_FAIL(script,
                             "'%.200s' is outside the script's folder, so it is not updated", path);
    dg_string_free(&copy);
    return status;
}

static dg_status pictures_compare(dg_script *script, const char *path, dg_error *error) {
    dg_golden_options options;
    dg_status status = pictures_options(script, &options, error);
    if (status == DG_OK)
        status = pictures_check_place(script, path, dg_golden_updating(&options), error);
    if (status != DG_OK) return status;

    dg_string masks = {0};
    dg_string_add(&masks, "%s %s", options.masks != NULL ? options.masks : "",
                  script->input->state.masks);
    options.masks = masks.bytes;
    status = masks.failed ? dg_io_no_memory(error)
                          : dg_golden_enter(&script->pictures, script->lcd, script->now_ns, path,
                                            &options, error);
    dg_string_free(&masks);
    return dg_script_locate(script, status, error);
}

/* A mismatch is a failed check, and the script goes on. */
static dg_status pictures_count(dg_script *script, dg_status status) {
    script->input->state.failures += status == DG_ERROR_MISMATCH;
    return status == DG_ERROR_MISMATCH ? DG_OK : status;
}

dg_status dg_script_expect_image(dg_script *script, dg_error *error) {
    dg_string path = {0};
    dg_status status = dg_script_name_picture(script, true, &path, error);
    if (status == DG_OK && !script->input->options.skip_checks)
        status = pictures_compare(script, path.bytes, error);

    dg_string_free(&path);
    return pictures_count(script, status);
}

dg_status dg_script_conclude(dg_script *script, dg_error *error) {
    dg_golden_options options;
    if (script->pictures.count == 0 || script->lcd == NULL) return DG_OK;

    const char *objection = script->input->state.failures > 0 ? "the script failed" : NULL;
    dg_status status = pictures_options(script, &options, error);
    if (status == DG_OK)
        status = dg_ledger_write(&script->pictures, script->lcd, objection, &options, error);
    return pictures_count(script, status);
}
