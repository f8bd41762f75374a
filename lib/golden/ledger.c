/* When a golden may be written, and the writing. */
#include "lib/core/lcd.h"
#include "lib/golden/golden.h"
#include "lib/io/outfile.h"
#include "lib/io/system.h"

bool dg_golden_updating(const dg_golden_options *options) {
    static const char *const yeses[] = {"1", "true", "yes", "on", "y"};
    const char *update = getenv("DOTGLASS_UPDATE");

    bool updating = options->update;
    for (size_t i = 0; i < DG_COUNT(yeses) && update != NULL; i++)
        updating |= update[0] != '-' && dg_same_name(update, yeses[i]);
    return updating;
}

/* A source, if the file is one. */
const dg_ledger_entry *dg_ledger_find(const dg_ledger *ledger, const char *path) {
    const dg_ledger_entry *found = NULL;
    for (size_t i = 0; i < ledger->count; i++) {
        const dg_ledger_entry *entry = &ledger->entries[i];
        if ((found == NULL || entry->source) && dg_file_same(entry->path, path)) found = entry;
    }
    return found;
}

dg_status dg_ledger_add(dg_ledger *ledger, const char *path, dg_ledger_entry entry,
                        dg_error *error) {
    const dg_ledger_entry *known = dg_ledger_find(ledger, path);
    if (known != NULL && (known->source || !entry.source) && entry.draft.pixels == NULL)
        return DG_OK;

    dg_ledger_entry *entries =
        dg_grow(ledger->entries, ledger->count, &ledger->capacity, sizeof entry);
    if (entries != NULL) ledger->entries = entries;
    entry.path = entries != NULL ? strdup(path) : NULL;
    if (entry.path == NULL) {
        dg_image_free(&entry.draft);
        return dg_io_no_memory(error);
    }

    entries[ledger->count++] = entry;
    return DG_OK;
}

static dg_status ledger_permit(const dg_ledger *ledger, const char *path, const char *objection,
                               const dg_golden_options *options, dg_error *error) {
    if (dg_ledger_find(ledger, path)->source)
        return dg_io_fail(error, DG_ERROR_ARGUMENT,
                          "%s: the script draws this picture, so it is not replaced; give the "
                          "golden another name",
                          path);

    dg_status status = dg_outfile_may_replace(path, DG_OUTPUT_PNG, error);
    if (status == DG_OK && options->may_update != NULL)
        status = options->may_update(options->user, path, error);
    if (status == DG_OK && objection != NULL)
        status = dg_io_fail(error, DG_ERROR_MISMATCH, "%s", objection);
    if (status != DG_ERROR_MISMATCH) return status;

    const dg_error reason = *error;
    dg_string text = {0};
    (void)dg_io_fail(error, status, "%s: not written, as %s", path, reason.message);
    dg_string_add(&text, "%s", error->message);
    dg_notify(options->on_notice, options->user, DG_NOTICE_FAILURE, &text);
    return status;
}

static dg_status ledger_save(const dg_ledger_entry *entry, const dg_lcd *lcd,
                             const dg_golden_options *options, dg_error *error) {
    dg_status status = dg_make_folder_for(entry->path, error);
    if (status == DG_OK)
        status = dg_png_save_flat(&entry->draft, entry->path, dg_module_of(lcd)->name, entry->scale,
                                  error);
    if (status != DG_OK) return status;

    dg_string text = {0};
    dg_string_add(&text, "%s", entry->path);
    dg_notify(options->on_notice, options->user, DG_NOTICE_UPDATED, &text);
    return DG_OK;
}

dg_status dg_ledger_write(dg_ledger *ledger, const dg_lcd *lcd, const char *objection,
                          const dg_golden_options *options, dg_error *error) {
    dg_error found = {0};
    dg_status status = DG_OK;
    if (objection == NULL && !lcd->context.reached) objection = "nothing reached the module";

    for (size_t i = 0; i < ledger->count && (status == DG_OK || status == DG_ERROR_MISMATCH); i++) {
        const dg_ledger_entry *entry = &ledger->entries[i];
        if (entry->draft.pixels == NULL) continue;

        dg_error refusal;
        if (ledger_permit(ledger, entry->path, objection, options, &refusal) == DG_OK) continue;
        found = refusal;
        status = refusal.status;
    }

    for (size_t i = 0; i < ledger->count; i++) {
        dg_ledger_entry *entry = &ledger->entries[i];
        if (status == DG_OK && entry->draft.pixels != NULL)
            status = ledger_save(entry, lcd, options, &found);
        dg_image_free(&entry->draft);
    }

    if (status != DG_OK && error != NULL) *error = found;
    return status;
}

void dg_ledger_free(dg_ledger *ledger) {
    for (size_t i = 0; i < ledger->count; i++) {
        free(ledger->entries[i].path);
        dg_image_free(&ledger->entries[i].draft);
    }
    free(ledger->entries);
    *ledger = (dg_ledger){0};
}
